"""What holds for any station: stillness, two sweeps with one answer, and a step fine enough."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hammer.surge_rigs import CURVE, CUT, line, load, solve, warned
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support import SAMPLES, write

from pumpcli.readers.station import load_project
from pumpcli.solvers import surge
from pumpcli.studies.hammer import run

DEVICES = [
    "type: air_vessel, node: outlet, air_volume: 0.5 m3, volume: 2 m3, diameter: 1 m",
    "type: air_vessel, pipe: main, distance: 30 m, precharge: 1 bar, volume: 1 m3",
    "type: surge_tank, node: outlet, area: 0.5 m2, inflow_diameter: 100 mm",
    "type: one_way_tank, node: outlet, area: 1 m2, level: 3 m",
    "type: air_valve, pipe: main, distance: 50 m, diameter: 50 mm",
    "type: relief_valve, node: outlet, set_pressure: 25 bar, diameter: 80 mm",
    "type: bypass, diameter: 200 mm",
    "type: flywheel, inertia: 3 kg m2",
]
LAWS = ["roughness: 0.1 mm", "hazen_williams: 120", "friction_factor: 0.02", "manning: 0.012"]


@st.composite
def stations(draw, events):
    def pipe(shortest, longest):
        length, law = draw(st.floats(shortest, longest)), draw(st.sampled_from(LAWS))
        return f"length: {length} m, diameter: 300 mm, {law}, k: 1"

    own = draw(st.sampled_from(["", "check_valve: false,", f"discharge: [{{{pipe(0.1, 20)}}}],"]))
    devices = draw(st.lists(st.sampled_from(DEVICES), max_size=3, unique=True))
    return f"""
pumps:
  - {{id: A, count: {draw(st.integers(1, 3))}, {own} {CURVE}}}
  - {{id: B, speed: {draw(st.sampled_from([60, 100]))} %, inertia: 0.5 kg m2, {CURVE}}}
arrangement: {draw(st.sampled_from(["parallel", "series"]))}
source: {{level: 0 m}}
destination: {{level: {draw(st.floats(10, 45))} m}}
suction: [{{{pipe(0.1, 20).replace("300 mm", "600 mm")}}}]
discharge:
  - {{id: V, diameter: 300 mm, k: 0.5, characteristic: gate}}
  - {{id: main, {pipe(200, 600)}}}
  - parallel: [{{{pipe(1, 300)}}}, {{{pipe(1, 300)}}}]
hammer:
  wave_speed: 1000 m/s
  duration: 2 s
  time_step: 0.02 s
  cavities: {draw(st.sampled_from(["gas", "vapour", "none"]))}
  friction: {draw(st.sampled_from(["steady", "unsteady"]))}
  events: [{draw(st.sampled_from(events))}]
  devices: [{", ".join(f"{{id: D{n}, {device}}}" for n, device in enumerate(devices))}]
"""


MOVING = stations(["{trip: all}", "{trip: A, count: 1}", "{close: V, over: 0.5 s}", "{start: A}"])


@settings(max_examples=25)
@given(stations([""]))
def test_with_no_event_nothing_moves(text):
    for node in solve(text).nodes.values():
        assert (node.min_head_m, node.max_head_m) == approx((node.initial_head_m,) * 2, abs=1e-4)


@settings(max_examples=20)
@given(MOVING.filter(lambda text: "start" not in text or "series" not in text))
def test_the_extremes_are_those_of_the_histories_and_above_vapour(text):
    result = solve(text, series=True)
    for node in result.nodes.values():
        assert (node.min_head_m, node.max_head_m) == approx(
            (min(node.head_m), max(node.head_m)), abs=2e-6
        )
    if "cavities: none" not in text:
        assert result.min_pressure_pa >= result.case.vapour_pressure - 0.1


@pytest.mark.skipif(surge.sweep_name() != "C", reason="the C extension is not built")
@settings(max_examples=20)
@given(stations(["{trip: all}", "{close: V}"]))
def test_the_two_sweeps_give_the_same_numbers(text):
    station = load(text)
    fast = run(station, series=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(surge, "sweep_name", lambda: "numpy")
        plain = run(station, series=True)
    for name, node in fast.nodes.items():
        assert node.head_m == approx(plain.nodes[name].head_m, abs=1e-7)
    assert fast.envelope.max_head_m == approx(plain.envelope.max_head_m, abs=1e-7)
    assert fast.envelope.min_head_m == approx(plain.envelope.min_head_m, abs=1e-7)
    for name, pipe in fast.pipes.items():
        assert vars(pipe) == approx(vars(plain.pipes[name]), abs=1e-3)
        assert pipe.max_cavity_m3 == approx(plain.pipes[name].max_cavity_m3)


def test_the_numpy_sweep_collapses_a_cavity(monkeypatch):
    monkeypatch.setattr(surge, "sweep_name", lambda: "numpy")
    result = solve(line(f"{CUT}, duration: 7 s, cavities: vapour", head=40, velocity=0.75))
    # By following the waves by hand.
    assert result.nodes["J"].max_head_m == approx(163.55, abs=0.05)


@pytest.mark.parametrize("name", ["water-main-vessel", "trip-over-summit", "valve-closure"])
def test_halving_the_step_moves_a_samples_extremes_by_under_a_hundredth(name):
    station = load_project(SAMPLES / f"{name}.yaml").station
    station = replace(station, hammer=replace(station.hammer, duration=50.0))
    first = run(station)
    second = run(replace(station, hammer=replace(station.hammer, time_step=first.time_step_s / 2)))
    heads = [
        np.array([(n.max_head_m, n.min_head_m) for n in r.nodes.values()]) for r in (first, second)
    ]
    assert abs(heads[0] - heads[1]).max() < 0.01 * np.ptp(heads[0], axis=1).max()


def test_memory_does_not_grow_with_the_steps():
    def peak(seconds):
        station = load(line(f"{CUT}, time_step: 0.1 s, duration: {seconds} s"))
        tracemalloc.start()
        result = run(station)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert result.verdict.transient.recorder.sketch.heads.max() == approx(251.97, abs=0.01)
        return most

    assert peak(3000) < peak(1000) + 100_000  # one more number a step would be 160 kB


NETWORK = """
[JUNCTIONS]
A 10 0
B 12 20
C 8 15
D 5 10
E 5 0
[RESERVOIRS]
R 10
[TANKS]
T 45 5 0 10 15 0
[PIPES]
1 A B 800 300 120
2 B C 500 200 120
3 A C 700 200 120 0 CV
4 B T 300 250 120
5 E D 400 150 120
6 T D 400 150 120 0 Closed
[PUMPS]
P R A HEAD H
[VALVES]
V C E 150 PRV 25
[CURVES]
H 80 45
[EMITTERS]
D 1
[OPTIONS]
UNITS LPS
"""


def network(folder, hammer):
    write(folder, NETWORK, "town.inp")
    text = f"network: town.inp\nhammer: {{wave_speed: 1000 m/s, {hammer}}}"
    return run(load_project(write(folder, text)).station, series=True)


def test_an_epanet_network_stays_still(tmp_path):
    result = network(tmp_path, "events: []")
    assert max(node.max_head_m - node.min_head_m for node in result.nodes.values()) < 1e-3
    assert "frozen-valve" in warned(result) and "6" not in result.pipes


def test_an_emitter_takes_up_part_of_a_wave(tmp_path):
    hammer = "events: [{demand: D, to: 0}], duration: 0.1 s, pipes: [{id: 5, wave_speed: 400 m/s}]"
    node = network(tmp_path, hammer).nodes["D"]
    # H - H0 = B (Q0 - C sqrt(H - z)), where Q0 = 10 L/s + C sqrt(H0 - z) and C = 1 L/s.
    impedance, before = 400 / (9.80665 * np.pi * 0.075**2), node.initial_head_m - 5
    root = max(np.roots([1, impedance / 1000, -before - impedance * (10 + before**0.5) / 1000]))
    assert node.head_m[1] == approx(5 + root**2, abs=0.02)
