"""Whole lines at the default time step and duration."""

import math

import pytest
from hammer.surge_rigs import (
    AREA,
    CUT,
    FLUID,
    INERTANCE,
    JOUKOWSKY,
    PIPE,
    line,
    solve,
    station,
    warned,
)
from pytest import approx


def test_a_narrow_stub_rings_with_its_own_joukowsky_rise():
    stub = PIPE.replace("1000 m,", "4 m,").replace("500 mm", "250 mm")
    text = f"""{FLUID}
nodes: [{{id: R, head: 900 m}}, {{id: K}}, {{id: J, demand: {AREA} m3/s}}]
pipes: [{{id: P, from: R, to: K, {PIPE}}}, {{id: stub, from: K, to: J, {stub}}}]
hammer: {{{CUT}, duration: 1 s}}
"""
    assert solve(text).nodes["J"].max_head_m == approx(900 + 4 * JOUKOWSKY)
    slow = solve(text.replace("to: 0 L/s", "to: 0 L/s, over: 1 s"))
    assert slow.pipes["stub"].reaches == 0


def test_the_run_waits_for_a_bypass_to_shut():
    result = solve(station("devices: [{id: D, type: bypass}]", lift=1))
    # A rigid column that 1 m of head stops evenly, in about 19 windows of 6 s.
    flow = math.sqrt(49 / 1000)
    assert result.devices["D"].discharged_m3 == approx(INERTANCE * flow**2 / 2, rel=0.02)
    assert result.nodes["outlet"].max_head_m > 1.01 and "short-duration" not in warned(result)


def test_a_column_that_outlasts_the_run_is_told(monkeypatch):
    monkeypatch.setattr("pumpcli.solvers.surge.transient._PATIENCE", 0)
    text = station("devices: [{id: D, type: bypass}]", lift=1)
    assert "short-duration" in warned(solve(text))


def test_one_resistance_throttles_a_tank_both_ways():
    tank = "{id: T, type: surge_tank, node: J, area: 100 m2, resistance: 500 s2/m5}"
    for velocity in (1, -1):
        result = solve(line(f"{CUT}, duration: 1 s, devices: [{tank}]", velocity=velocity))
        # 500 q^2 = B (Q0 - q), where the wave meets the throttle.
        impedance, node = JOUKOWSKY / AREA, result.nodes["J"]
        flow = (math.sqrt(impedance**2 + 2000 * JOUKOWSKY) - impedance) / 1000
        assert node.max_head_m - node.min_head_m == approx(500 * flow**2, abs=0.01)


LOOP = """
units: si
nodes:
  - {id: R, head: 150}
  - {id: K}
  - {id: M, demand: 0.02}
  - {id: N, demand: 0.01}
  - {id: J, demand: 0.08}
pipes:
  - {id: A, from: R, to: K, length: 600, diameter: 0.4, friction_factor: 0.02}
  - {id: B, from: K, to: M, length: 450, diameter: 0.25, friction_factor: 0.02}
  - {id: C, from: K, to: N, length: 700, diameter: 0.3, friction_factor: 0.02}
  - {id: D, from: M, to: J, length: 520, diameter: 0.25, friction_factor: 0.02}
  - {id: E, from: J, to: N, length: 380, diameter: 0.2, friction_factor: 0.02}
  - {id: F, from: M, to: N, length: 210, diameter: 0.15, friction_factor: 0.02}
hammer: {wave_speed: 1000 m/s, duration: 20, events: [{demand: J, to: 0, at: 1, over: 1}]}
"""
STATION = """
pumps:
  - id: P1
    inertia: 3 kg m2
    count: %d
    curve: {flow (L/s): [0, 50, 100], head (m): [50, 40, 10], power (kW): [14, 24, 34],
            fit: quadratic, speed: 1450 rpm}
source: {level: 0 m}
destination: {level: 30 m}
suction: [%s]
discharge: [{length: 1500 m, diameter: 300 mm, friction_factor: 0.02}]
hammer: {wave_speed: 1000 m/s, events: [%s]}
"""
SUCTION = "{length: 300 m, diameter: 300 mm, friction_factor: 0.02}"


@pytest.mark.parametrize(
    ("text", "node", "heads"),
    [
        (LOOP, "M", (146.67, 236.00, 60.00)),
        (STATION % (3, "", "{trip: P1, count: 1}"), "outlet", (43.93, 43.93, 37.27)),
        (STATION % (1, "", "{start: P1, over: 2 s}"), "outlet", (30.00, 49.30, 30.00)),
        (STATION % (1, SUCTION, "{trip: P1}"), "inlet", (-0.78, 8.92, -4.73)),
    ],
    ids=["loop", "one of three trips", "start", "long suction"],
)
def test_against_a_separate_solver(text, node, heads):
    """The heads are from a plain method of characteristics that shares no code with this one."""
    found = solve(text).nodes[node]
    assert (found.initial_head_m, found.max_head_m, found.min_head_m) == approx(heads, abs=0.05)
