"""Pipes, junctions, valves and cavities against closed forms. Each test names its own."""

import math

import numpy as np
import pytest
from hammer.surge_rigs import (
    AREA,
    CUT,
    FLUID,
    JOUKOWSKY,
    PIPE,
    G,
    head_at,
    line,
    solve,
    valved,
    warned,
)
from pytest import approx

from pumpcli.physics.surge import waves


@pytest.mark.parametrize("cavities", ["gas", "vapour", "none"])
def test_joukowskys_square_wave_does_not_decay(cavities):
    result = solve(line(f"{CUT}, duration: 41 s, cavities: {cavities}"), series=True)
    for time, sign in ((1, 1), (3, -1), (39, -1), (40.9, 1)):
        assert head_at(result, "J", time) == approx(150 + sign * JOUKOWSKY, abs=0.02)
    assert result.column_separation is False


def test_a_linear_cut_gives_michauds_rise():
    result = solve(line("events: [{demand: J, to: 0 L/s, over: 10 s}]"))
    assert result.nodes["J"].max_head_m == approx(150 + 2 * 1000 / (G * 10), abs=0.001)
    assert result.nodes["J"].max_time_s == approx(2, abs=0.02)


@pytest.mark.parametrize(
    "event",
    [
        "close: V, over: 6 s",
        "close: V, time (s): [0, 3, 6], opening (%): [100, 50, 0]",
        "close: V, stages: [{to: 50 %, over: 3 s}, {to: 0, over: 3 s}]",
        "stroke: V, to: 50 %, over: 3 s}, {close: V, at: 3 s, over: 3 s",
    ],
)
def test_a_stroke_follows_allievis_chain(event):
    result = solve(valved(f"events: [{{{event}}}], duration: 9 s"), series=True)
    found = [head_at(result, "J", time) for time in (2, 4, 6, 8)]
    # Allievi's interlocking equations for tau falling linearly in 6 s, solved with g = 9.81.
    assert found == approx([177.92, 160.90, 174.29, 125.71], abs=0.02)


@pytest.mark.parametrize(
    ("valve", "opening", "k"),
    [
        ("k: 0.2, characteristic: gate", 0.3, 18),
        ("k: 0, characteristic: gate", 0.3, 17.8),
        ("k: 9, characteristic: globe", 0.5, 36),
        ("k: 0.24, characteristic: butterfly", 1 / 3, 118),
        ("k: 2, characteristic: {opening: [1, 0.5, 0.1], k: [2, 50, 900]}", 0.5, 50),
    ],
)
def test_a_valve_has_the_loss_of_its_table(valve, opening, k):
    text = valved(f"events: [{{close: V, from: {opening}}}]", valve)
    velocity = solve(text, screen=True).screening.pipes["P"].velocity_m_s
    assert velocity == approx(math.sqrt(2 * G * 150 / k), rel=1e-6)


def test_a_valve_that_opens_starts_shut():
    result = solve(valved("events: [{open: V}], duration: 1.9 s"))
    # H = 150 v^2 through the valve, and H = 150 - a v/g along the wave.
    velocity = max(np.roots([150, JOUKOWSKY, -150]))
    assert result.nodes["J"].min_head_m == approx(150 * velocity**2, abs=0.01)
    assert "rising-flow" in result.screening.reasons


@pytest.mark.parametrize(("others", "share"), [([250], 1.6), ([500, 500], 2 / 3)])
def test_a_junction_passes_its_share_of_a_wave(others, share):
    pipes = ", ".join(
        f"{{id: P{n}, from: R, to: K, {PIPE.replace('500 mm', f'{bore} mm')}, k: 1e-6}}"
        for n, bore in enumerate(others)
    )
    text = f"""
nodes: [{{id: R, head: 150 m}}, {{id: K}}, {{id: J, demand: 20 L/s}}]
pipes: [{pipes}, {{id: P, from: K, to: J, {PIPE}}}]
hammer: {{{CUT}, duration: 2.5 s}}
"""
    # 2 (A1/a1) / sum(A/a)
    assert solve(text).nodes["K"].max_head_m - 150 == approx(share * JOUKOWSKY * 0.02 / AREA, 1e-4)


@pytest.mark.parametrize("cavities", ["vapour", "gas"])
def test_a_cavitys_collapse_exceeds_joukowsky(cavities):
    text = line(f"{CUT}, duration: 7 s, cavities: {cavities}", head=40, velocity=0.75)
    result = solve(text, series=True)
    # By following the waves by hand, with g = 9.81.
    for time, head in ((1, 116.45), (3, -10), (4.65, -10), (5.2, 63.55), (6.3, 163.55)):
        assert head_at(result, "J", time) == approx(head, abs=0.1 if cavities == "vapour" else 1.5)
    assert result.pipes["P"].max_cavity_m3 == approx(
        0.1019, rel=0.02 if cavities == "vapour" else 0.05
    )
    assert result.column_separation and "column-separation" in warned(result)


def test_without_cavities_the_head_falls_below_vapour_and_says_so():
    result = solve(line(f"{CUT}, cavities: none", head=40))
    assert result.nodes["J"].min_head_m == approx(40 - JOUKOWSKY)
    assert result.column_separation


def test_the_default_duration_waits_for_a_long_cavity():
    result = solve(line(f"{CUT}, cavities: vapour", head=0.5, velocity=2))
    # A rigid column under 10.5 m comes back after 2 L v/(g dH) = 38.8 s.
    assert result.duration_s > 2 * 1000 * 2 / (G * 10.5)
    cut_short = solve(line(f"{CUT}, duration: 20 s", head=0.5, velocity=2))
    assert "short-duration" in warned(cut_short)


def test_line_packing_adds_the_friction_loss():
    pipe = "length: 20 km, diameter: 300 mm, friction_factor: 0.0181, wave_speed: 1100 m/s"
    text = line("events: [{demand: J, to: 0 L/s}], duration: 37 s", 997.06, 0.25 / AREA, pipe)
    result = solve(text, series=True)
    # KSB's oil line, 900 kg/m3, recomputed: 20, 55.4 and 111.1 bar.
    found = [head_at(result, "J", time) * 900 * G / 1e5 for time in (0, 0.1, 36.3)]
    assert found == approx([20, 55.4, 111.1], abs=0.5)


def test_laminar_friction_damps_a_wave_at_its_known_rate():
    text = line(f"{CUT}, duration: 60 s, cavities: none", velocity=0.5)
    text = text.replace("1 cSt", "1000 cSt").replace("friction_factor: 0", "roughness: 0.1 mm")
    result = solve(text, series=True)
    # Every mode of the linear equations decays as exp(-16 nu t/D^2).
    heads = np.array(result.nodes["J"].head_m) - 150
    early, late = (heads[(np.array(result.times_s) // 4) == n].std() for n in (2, 12))
    assert late / early == approx(math.exp(-16e-3 * 40 / 0.25), rel=0.02)


def test_unsteady_friction_spares_the_first_peak_and_damps_the_later():
    result = solve(line(f"{CUT}, duration: 41 s, friction: unsteady"), series=True)
    assert head_at(result, "J", 1) == approx(150 + JOUKOWSKY, rel=0.003)
    # The term adds k/2 to the inertia of a flow that speeds up, which it does twice a period.
    kept = (1 + waves.brunone_coefficient(5e5) / 2) ** -20
    assert 1 - (head_at(result, "J", 41) - 150) / JOUKOWSKY == approx(1 - kept, rel=0.06)


@pytest.mark.parametrize("length", [0.05, 2, 4.9])
def test_a_short_pipe_is_rigid_and_adds_no_false_peak(length):
    text = f"""{FLUID}
nodes: [{{id: R, head: 150 m}}, {{id: K}}, {{id: J, demand: {AREA} m3/s}}]
pipes:
  - {{id: P, from: R, to: K, {PIPE}}}
  - {{id: stub, from: K, to: J, {PIPE.replace("1000 m,", f"{length} m,")}}}
hammer: {{{CUT}, duration: 1.5 s}}
"""
    result = solve(text)
    assert result.time_step_s == approx(0.01)
    assert result.pipes["stub"].reaches == 0
    assert result.nodes["J"].max_head_m == approx(150 + JOUKOWSKY, rel=0.015)


def test_a_summit_between_two_sections_is_not_missed():
    profile = "profile: {distance: [495 m, 503 m, 509 m], elevation: [0, 30 m, 0]}"
    result = solve(line(f"{CUT}, duration: 5 s", pipe=f"{PIPE}, {profile}"))
    assert result.min_pressure_pa == approx((120 - JOUKOWSKY) * 1000 * G, rel=1e-3)
    assert result.pipes["P"].min_distance_m == approx(503, abs=5)


def test_forces_on_a_bend_and_a_leg():
    bends = "bends: {distance: [400 m, 700 m], angle: [90 deg, 60 deg]}"
    result = solve(line(f"{CUT}, duration: 1.9 s", pipe=f"{PIPE}, {bends}"))
    forces = {(force.part, force.start_m): force for force in result.forces}
    pressure, rise = 150 * 1000 * G, 1e6
    # 2 (p A + rho Q v) sin(th/2), and A dp while the front is inside the leg.
    assert forces["bend", 400].steady_force_n == approx(math.sqrt(2) * (pressure + 1000) * AREA)
    assert forces["bend", 700].max_force_n == approx((pressure + rise) * AREA, rel=1e-4)
    assert forces["leg", 400].max_force_n == approx(rise * AREA, rel=1e-3)


@pytest.mark.parametrize(
    ("restraint", "speed"), [("joints", 1199.8), ("upstream", 1231.8), ("anchored", 1218.7)]
)
def test_the_wave_speed_from_a_wall(restraint, speed):
    wall = f"wall: {{thickness: 10 mm, modulus: 210 GPa, poisson: 0.3, restraint: {restraint}}}"
    text = line(CUT, pipe=PIPE.replace("wave_speed: 1000 m/s", wall))
    text = text.replace("1 cSt", "1 cSt, bulk_modulus: 2.19 GPa")
    # Korteweg's formula by hand.
    assert solve(text, screen=True).screening.pipes["P"].wave_speed_m_s == approx(speed, abs=0.05)


def test_a_thick_wall_gives_the_adelaide_rigs_measured_wave_speed():
    factor = waves.restraint_factor("anchored", 0.34, 0.0221, 0.00163)
    assert waves.wave_speed(998.2, 2.19e9, 0.0221, 0.00163, 117e9, factor) == approx(
        1319, rel=0.005
    )


def test_free_gas_slows_the_wave():
    pipe = PIPE.replace("1000 m/s", "1250 m/s, free_gas: 0.8 %")
    result = solve(line(CUT, head=(4e5 - 101325) / (1000 * G), pipe=pipe), screen=True)
    # KSB's table prints 250 m/s; the mixture formula gives 241 at 4 bar absolute.
    assert result.screening.pipes["P"].wave_speed_m_s == approx(241, abs=0.6)


@pytest.mark.parametrize(
    ("reynolds", "k"), [(500, 0.0345), (1e4, 0.01672), (1e5, 0.00742), (1e6, 0.00370)]
)
def test_brunones_coefficient(reynolds, k):
    # Vardy's formula by hand.
    assert waves.brunone_coefficient(reynolds) == approx(k, rel=2e-3)


def test_screening_gives_ksbs_first_example():
    pipe = PIPE.replace("1000 m,", "8000 m,") + ", rating: 64 bar"
    found = solve(line(CUT, head=300, velocity=2, pipe=pipe), screen=True).screening
    estimate = found.pipes["P"]
    assert (found.reflection_time_s, found.natural_frequency_hz) == approx((16, 1 / 32))
    assert (estimate.joukowsky_pressure_pa, estimate.shut_valve_force_n) == approx((20e5, 392699))
    assert not found.analysis_needed
