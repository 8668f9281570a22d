"""Each device against a closed form, or against a rigid column integrated by scipy."""

import math

import numpy as np
import pytest
from hammer.surge_rigs import (
    AREA,
    ATMOSPHERE,
    CUT,
    IMPEDANCE,
    INERTANCE,
    JOUKOWSKY,
    PIPE,
    G,
    at,
    head_at,
    line,
    solve,
    station,
    warned,
)
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from pumpcli.physics.surge.orifices import air_mass_flow

STIFF = PIPE.replace("1000 m/s", "10000 m/s")
"""So fast a wave that the column is rigid."""


def protected(device, head=50, velocity=-1.0, more="", pipe=PIPE):
    """A flow into the reservoir, or out of it, that stops at once beside the device."""
    return line(f"{CUT}, {more} devices: [{{id: D, node: J, {device}}}]", head, velocity, pipe)


def rigid(device_head, reservoir, flow, time):
    """The volume that has gone into a device at the dead end of a rigid column."""

    def rates(_, state):
        return [(reservoir - device_head(state[1], state[0])) / INERTANCE, state[0]]

    return solve_ivp(rates, (0, time), [flow, 0], max_step=time / 500, rtol=1e-8).y[1]


def test_an_air_vessel_stores_the_columns_energy():
    result = solve(protected("type: air_vessel, air_volume: 5 m3"), series=True)
    vessel, node = result.devices["D"], result.nodes["J"]
    # The work on the gas equals the kinetic energy of a rigid column.
    assert (vessel.max_air_volume_m3, vessel.min_air_volume_m3) == approx((6.280, 3.923), rel=3e-3)
    assert (node.min_head_m, node.max_head_m) == approx((35.56, 70.39), abs=0.25)
    assert max(vessel.air_volume_m3) == vessel.max_air_volume_m3


def test_a_small_swing_has_the_vessels_period():
    result = solve(protected("type: air_vessel, air_volume: 5 m3", velocity=-0.02))
    period = math.tau * math.sqrt(INERTANCE * 5 / (1.2 * (50 + ATMOSPHERE)))
    assert result.nodes["J"].max_time_s % period == approx(0.75 * period, rel=0.03)


def test_a_throttled_vessel_with_a_shape():
    device = (
        "type: air_vessel, air_volume: 4 m3, volume: 10 m3, area: 2 m2, bottom: 1 m, "
        "polytropic: 1.4, inflow_diameter: 150 mm, outflow_resistance: 50 s2/m5"
    )
    result = solve(protected(device, more="duration: 40 s, time_step: 0.01 s,", pipe=STIFF))
    orifice = 1 / (2 * G * (0.6 * math.pi * 0.075**2) ** 2)

    def head(stored, flow):
        air = (50 - 4 + ATMOSPHERE) * (4 / (4 - stored)) ** 1.4 - ATMOSPHERE
        return air + 4 + stored / 2 + (orifice if flow > 0 else 50) * flow * abs(flow)

    stored = rigid(head, 50, -AREA, 40)
    vessel = result.devices["D"]
    assert 4 - vessel.max_air_volume_m3 == approx(stored.min(), rel=2e-3)
    assert 4 - vessel.min_air_volume_m3 == approx(stored.max(), rel=5e-3)


def test_a_bladder_starts_from_its_precharge():
    precharge = (50 + ATMOSPHERE) / 2 - ATMOSPHERE
    device = f"type: air_vessel, volume: 10 m3, precharge: {precharge * 1000 * G} Pa"
    vessel = solve(protected(device, more="duration: 15 s,")).devices["D"]
    # Boyle's law gives 5 m3, which is the vessel of the test of energy.
    assert (vessel.initial_air_volume_m3, vessel.max_air_volume_m3) == approx((5, 6.280), rel=3e-3)


@pytest.mark.parametrize(
    ("filling", "most"),
    [("air_volume: 5 m3", 6.280), (f"precharge: {(60.332 / 1.1 - 10.332) * 1000 * G} Pa", 5.5)],
)
def test_a_vessel_that_runs_empty_says_when(filling, most):
    result = solve(
        protected(f"type: air_vessel, volume: 5.5 m3, {filling}", more="duration: 15 s,")
    )
    # Half a cubic metre takes a little over 0.5/Q. A plain vessel goes on; a bladder stops.
    assert result.devices["D"].drained_s == approx(0.5 / AREA * 1.03, rel=0.03)
    assert result.devices["D"].max_air_volume_m3 == approx(most, rel=3e-3)
    assert "vessel-drained" in warned(result) and result.within_limits is False


def test_a_surge_tank_swings_as_a_pendulum():
    result = solve(protected("type: surge_tank, area: 5 m2", 150, 1, "time_step: 0.1 s,"))
    # v sqrt(L A/(g As)), and a period of 2 pi sqrt(L As/(g A)) = 320.1 s.
    tank, node = result.devices["D"], result.nodes["J"]
    assert (tank.max_level_m, tank.min_level_m) == approx((152.001, 147.999), abs=0.002)
    assert (node.max_time_s % 320.1, node.min_time_s % 320.1) == approx((80, 240.1), abs=1.5)


def test_a_standpipe_overflows_and_empties():
    device = "type: standpipe, area: 5 m2, top: 151 m, bottom: 149.5 m"
    result = solve(protected(device, 150, 1, "time_step: 0.1 s, duration: 330 s,"))
    tank = result.devices["D"]
    # It reaches half its swing after a twelfth of a period, with 3/4 of the energy left, and
    # that goes into spilling against 1 m.
    assert tank.overflowed_s == approx(320.1 / 12, abs=1)
    assert tank.discharged_m3 == approx(0.75 * INERTANCE * AREA**2 / 2, rel=0.01)
    assert (tank.min_level_m, tank.max_level_m) == (149.5, 151)
    assert {"tank-overflow", "vessel-drained"} <= warned(result)


def test_a_one_way_tank_feeds_the_column_and_takes_nothing_back():
    device = "type: one_way_tank, area: 2 m2, level: 45 m"
    result = solve(
        protected(device, more="duration: 25 s, time_step: 0.01 s,", pipe=STIFF), series=True
    )
    stored = rigid(lambda stored, _: 45 + stored / 2, 50, -AREA, 25)
    assert result.devices["D"].discharged_m3 == approx(-stored.min(), rel=3e-3)
    assert max(result.devices["D"].flow_m3_s) == 0


@pytest.mark.parametrize(
    ("upstream", "downstream", "mass_flow"), [(1, 0.9, 0.1739), (1, 0.3, 0.2818), (1.5, 1, 0.4043)]
)
def test_air_through_an_orifice(upstream, downstream, mass_flow):
    # The nozzle formulas by hand, for 50 mm and Cd 0.6; pressures are in atmospheres.
    area = 0.6 * math.pi * 0.025**2
    assert air_mass_flow(area, upstream * 101325, downstream * 101325) == approx(mass_flow, 5e-4)


def test_a_large_air_valve_holds_the_atmosphere_and_then_slams():
    result = solve(protected("type: air_valve, diameter: 300 mm", 5, more="duration: 42 s,"))
    # The column is thrown against 5 m, and comes back as fast as it left.
    assert result.devices["D"].max_air_volume_m3 == approx(INERTANCE * AREA**2 / 10, rel=0.01)
    assert result.nodes["J"].min_head_m == approx(0, abs=0.01)
    assert result.nodes["J"].max_head_m == approx(5 + JOUKOWSKY, rel=0.06)


def test_a_small_air_valve_draws_a_vacuum():
    result = solve(
        protected("type: air_valve, diameter: 50 mm", 5, more="duration: 1.9 s,"), series=True
    )

    def excess(head):  # the air that comes in fills the room that the column leaves
        pressure, room = (head + ATMOSPHERE) * 1000 * G, AREA - (5 - head) / IMPEDANCE
        return air_mass_flow(0.6 * math.pi * 0.025**2, 101325, pressure) - pressure * room / 84134

    assert head_at(result, "J", 1.5) == approx(brentq(excess, -9, 0), abs=1e-3)


def test_a_vacuum_breaker_keeps_its_air():
    device = "type: air_valve, inflow_diameter: 300 mm, outflow_diameter: 0"
    result = solve(protected(device, 5, more="duration: 45 s, time_step: 0.02 s,", pipe=STIFF))
    volume = INERTANCE * AREA**2 / 10

    def work(ratio):  # the reservoir's work on the way back has all gone into isothermal air
        return (5 + ATMOSPHERE) * (1 - 1 / ratio) - ATMOSPHERE * math.log(ratio)

    assert result.devices["D"].max_air_volume_m3 == approx(volume, rel=0.01)
    assert result.nodes["J"].max_head_m == approx(ATMOSPHERE * (brentq(work, 1.1, 9) - 1), rel=0.02)


def relief(more, duration=1.9):
    device = f"type: relief_valve, set_pressure: {180 * 1000 * G} Pa, {more}"
    return solve(protected(device, 150, 1, f"duration: {duration} s,"), series=True)


def test_a_relief_valve_holds_its_setting():
    result = relief("diameter: 200 mm")
    assert result.nodes["J"].max_head_m == approx(180, abs=1e-4)
    assert result.devices["D"].discharged_m3 == approx(1.9 * (AREA - 30 / IMPEDANCE), rel=1e-3)


@pytest.mark.parametrize(
    ("times", "time", "opening"), [("", 1, 1), (", opening_time: 2 s", 1, 0.5)]
)
def test_a_small_or_slow_relief_valve_is_an_orifice(times, time, opening):
    orifice = opening * 0.6 * math.pi * 0.025**2 * math.sqrt(2 * G)
    head = max(np.roots([1, IMPEDANCE * orifice, -150 - JOUKOWSKY])) ** 2
    assert head_at(relief("diameter: 50 mm" + times), "J", time) == approx(head, abs=0.01)


def test_a_relief_valve_shuts_no_faster_than_its_closing_time():
    result = relief("diameter: 50 mm, closing_time: 100 s", duration=12)
    head, flow = head_at(result, "J", 11), at(result, result.devices["D"].flow_m3_s, 11)
    opening = flow / (0.6 * math.pi * 0.025**2 * math.sqrt(2 * G * head))
    assert head < 180 and 1 - 11 / 100 < opening < 1


def test_a_bypass_holds_the_outlet_near_the_sump():
    text = station(
        "duration: 1.9 s, devices: [{id: D, type: bypass, resistance: 100 s2/m5}]", lift=10
    )
    result = solve(text, series=True)
    # The stopped pump, 1000 s2/m5, and the bypass share what the wave leaves of 0.2 m3/s.
    both = (1000**-0.5 + 100**-0.5) ** -2
    flow = max(np.roots([both, IMPEDANCE, 10 - IMPEDANCE * 0.2]))
    assert head_at(result, "outlet", 1) == approx(-both * flow**2, abs=0.01)
    assert result.devices["D"].max_flow_m3_s == approx(flow * math.sqrt(both / 100), rel=1e-3)


def test_a_device_along_a_pipe_is_one_at_a_node_there():
    vessel = "devices: [{id: D, type: air_vessel, air_volume: 1 m3, %s}], duration: 20 s"
    whole = solve(line(f"{CUT}, " + vessel % "pipe: P, distance: 700 m"))
    first, second = (PIPE.replace("1000 m,", f"{length} m,") for length in (700, 300))
    text = line(f"{CUT}, " + vessel % "node: K", pipe=second).replace("from: R", "from: K")
    text = text.replace("pipes: [", f"pipes: [{{id: A, from: R, to: K, {first}}}, ")
    parts = solve(text.replace("nodes: [", "nodes: [{id: K}, "))
    assert whole.nodes["J"].max_head_m == approx(parts.nodes["J"].max_head_m, abs=0.01)
    assert whole.devices["D"].min_air_volume_m3 == approx(
        parts.devices["D"].min_air_volume_m3, 1e-4
    )
