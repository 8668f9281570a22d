"""Trips, starts and check valves against closed forms and rigid columns."""

import math

import numpy as np
import pytest
from hammer.surge_rigs import (
    AREA,
    CURVE,
    FLUID,
    IMPEDANCE,
    INERTANCE,
    PIPE,
    G,
    at,
    head_at,
    solve,
    station,
    warned,
)
from pytest import approx
from scipy.integrate import solve_ivp

from pumpcli.physics.surge.rotors import typical_inertia

STIFF = PIPE.replace("1000 m/s", "10000 m/s")
OMEGA = 1450 * math.pi / 30


def test_a_dead_headed_pump_runs_down_as_a_hyperbola():
    result = solve(station("duration: 10 s", "inertia: 2 kg m2", lift=60), series=True)
    # Torque goes with speed squared, so the speed is 1/(1 + t/Tm).
    for time in (1, 10):
        speed = at(result, result.pumps["P1"].speed_ratio, time)
        assert speed == approx(1 / (1 + time * 30e3 / (2 * OMEGA**2)), rel=1e-3)


def test_a_pump_with_no_inertia_stops_at_once():
    result = solve(station("duration: 1.9 s", lift=49))
    flow = math.sqrt(1 / 1000)
    assert result.nodes["outlet"].min_head_m == approx(49 - IMPEDANCE * flow, abs=0.01)


def test_a_flywheel_follows_a_rigid_column():
    wheel = "devices: [{id: F, type: flywheel, mass: 640 kg, diameter: 1 m}], duration: 10 s"
    result = solve(station(wheel, "inertia: 20 kg m2", pipe=STIFF), series=True)

    def rates(_, state):
        flow, speed = state
        torque = (30e3 * speed**2 + 200e3 * speed * flow) / OMEGA
        return [(50 * speed**2 - 1000 * flow**2 - 40) / INERTANCE, -torque / (100 * OMEGA)]

    flow, speed = solve_ivp(rates, (0, 10), [0.1, 1], rtol=1e-9).y[:, -1]
    pump = result.pumps["P1"]
    assert (pump.flow_m3_s[-1], pump.speed_ratio[-1]) == approx((flow, speed), rel=1e-3)
    assert result.screening.pumps["P1"].rundown_time_s == approx(100 * OMEGA**2 / 50e3)


def test_a_start_opens_the_check_valve_when_the_head_is_reached():
    result = solve(station("events: [{start: P1, over: 2 s}], duration: 3.5 s"), series=True)
    flows = result.pumps["P1"].flow_m3_s
    opens = 2 * math.sqrt(40 / 50)
    assert at(result, flows, opens - 0.02) == 0 < at(result, flows, opens + 0.02)
    # The pump's curve meets the wave's line H = 40 + B Q.
    assert flows[-1] == approx(max(np.roots([1000, IMPEDANCE, -10])), rel=1e-3)


def test_a_start_against_a_shut_valve_builds_the_shut_off_head():
    text = station("events: [{start: P1, over: 1 s}, {open: V, at: 2 s, over: 5 s}], duration: 8 s")
    result = solve(
        text.replace("discharge: [", "discharge: [{id: V, diameter: 200 mm, k: 1}, "), series=True
    )
    assert (head_at(result, "outlet", 1.5), head_at(result, "V-end", 1.5)) == approx(
        (50, 40), abs=0.01
    )
    assert not {"isolated-node", "assumed-elevation"} & warned(result)


def test_a_drive_ramps_the_pump_down():
    result = solve(station("events: [{trip: P1, at: 1 s, over: 20 s}], duration: 2 s"), series=True)
    assert result.pumps["P1"].speed_ratio[-1] == approx(0.95)
    assert "short-duration" in warned(result)


@pytest.mark.parametrize("own_pipe", ["", ", discharge: [{diameter: 300 mm, k: 0}]"])
def test_one_of_two_pumps_trips(own_pipe):
    events = "events: [{trip: P1, count: 1}], duration: 1.9 s"
    result = solve(station(events, "count: 2, inertia: 0 kg m2" + own_pipe), series=True)
    flow = max(np.roots([1000, IMPEDANCE, 40 - 0.2 * IMPEDANCE - 50]))
    assert result.pumps["P1#2"].flow_m3_s[-1] == approx(flow, rel=1e-3)
    assert (result.pumps["P1#1"].flow_m3_s[-1], result.pumps["P1#2"].min_speed_ratio) == (0, 1)


def test_one_of_two_unlike_pumps_in_series_trips():
    booster = CURVE.replace("[50, 40, 10]", "[30, 25, 10]")
    text = f"""{FLUID}
pumps: [{{id: A, {CURVE}}}, {{id: B, inertia: 0 kg m2, {booster}}}]
arrangement: series
source: {{level: 0 m}}
destination: {{level: 65 m}}
discharge: [{{{PIPE}}}]
hammer: {{events: [{{trip: B}}], duration: 1.9 s}}
"""
    # A, 50 - 1000 Q^2, now drives the flow through the stopped B, which loses 500 Q^2.
    flow = max(np.roots([1500, IMPEDANCE, 65 - 0.1 * IMPEDANCE - 50]))
    assert head_at(solve(text, series=True), "outlet", 1) == approx(50 - 1500 * flow**2, abs=0.02)


@pytest.mark.parametrize(
    "slam", ["delay: 0.2 s", "deceleration (m/s2): [2, 8], reverse_velocity (m/s): [0.4, 1.6]"]
)
def test_a_late_check_valve_slams(slam):
    text = f"""{FLUID}
nodes: [{{id: J, demand: {-AREA} m3/s}}, {{id: K}}, {{id: T, head: 100 m}}]
pipes:
  - {{id: A, from: J, to: K, {STIFF.replace("1000 m,", "100 m,")},
      check_valve: true, slam: {{{slam}}}}}
  - {{id: B, from: K, to: T, diameter: 500 mm, k: 0.001}}
hammer:
  events: [{{demand: J, to: 0 L/s}}]
  devices: [{{id: D, type: surge_tank, node: J, area: 0.1 m2}}]
  duration: 3.85 s
  time_step: 0.001 s
  cavities: none
"""
    # The flow is a cosine that turns after 3.58 s. The curve amounts to the same delay.
    frequency = math.sqrt(G * AREA / (100 * 0.1))
    result = solve(text)
    velocity = math.sin(0.2 * frequency)
    # Joukowsky's rise on that velocity, and the slope of head that the tank's fall left behind.
    rise = 1e4 * velocity / G + 100 * frequency / G
    assert result.max_pressure_pa / (1000 * G) - 100 == approx(rise, rel=0.01)


def test_a_pumps_slam_is_reported():
    vessel = "devices: [{id: D, type: air_vessel, node: outlet, air_volume: 5 m3}], duration: 1 s"
    result = solve(station(vessel, "inertia: 0.05 kg m2, slam: {delay: 0.1 s}"))
    pump = result.pumps["P1"]
    assert pump.slam_velocity_m_s == approx(-pump.min_flow_m3_s / AREA, rel=0.05)
    assert {"check-valve-slam", "estimated-curve"} <= warned(result)


def test_with_no_check_valve_a_pump_settles_at_its_tables_runaway():
    # A made-up table whose torque is zero at 30 degrees, where WH = 0.6.
    table = (
        "four_quadrant: {angle (deg): [0, 30, 60, 90, 135, 180, 225, 250, 270], "
        "head: [0.6, 0.6, 0.6, 0.7, 1, 1.25, 0.5, -0.2, -0.5], "
        "torque: [-0.6, 0, 0.5, 0.8, 0.5, 0.5, 0.5, 0, -0.4]}"
    )
    pipe = PIPE.replace("500 mm", "1500 mm")
    text = station(
        "duration: 60 s, time_step: 0.05 s",
        f"inertia: 1 kg m2, check_valve: false, {table}",
        pipe=pipe,
    )
    result = solve(text, series=True)
    rated = result.case.rotors["P1"].rated
    radius = math.sqrt(40 / rated.head / 0.6)
    pump = result.pumps["P1"]
    assert np.mean(pump.speed_ratio[-80:]) == approx(-radius * math.cos(math.pi / 6), rel=2e-3)
    assert np.mean(pump.flow_m3_s[-80:]) == approx(-radius / 2 * rated.flow, rel=2e-3)
    assert "estimated-curve" not in warned(result)


def test_reverse_flow_on_estimated_curves_is_labelled():
    result = solve(station("duration: 15 s", "inertia: 1 kg m2, check_valve: false"))
    assert result.pumps["P1"].min_speed_ratio < -0.5
    assert "estimated-curve" in warned(result)


def test_with_no_section_all_pumps_trip_on_an_estimated_inertia():
    result = solve(station("", "count: 2").replace("hammer: {}", ""))
    assert all(pump.check_valve_shut_s for pump in result.pumps.values())
    assert result.screening.pumps["P1"].inertia_estimated
    assert "estimated-inertia" in warned(result)
    # The regressions by hand, for 100 kW at 1450 rpm.
    assert typical_inertia(100e3, 1450) == approx((1.059, 2.263), abs=5e-4)


def test_a_suction_line_in_tune_with_the_blades_is_flagged():
    length = 3 * 1000 / (4 * 5 * 1450 / 60)  # its second mode, 3a/4L, is the blades' frequency
    suction = f"suction: [{{{PIPE.replace('1000 m,', f'{length} m,')}}}]"
    result = solve(station("", "blades: 5", more=suction), screen=True)
    assert result.screening.pumps["P1"].blade_passing.mode == 2
    assert "resonance" in warned(result)
    assert "resonance" not in warned(solve(station("", "blades: 6", more=suction), screen=True))
