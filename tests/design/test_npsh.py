"""npsh. The liquid and the site make the atmosphere 10 m and the vapour head 0.5 m, so the
expected values are sums by hand, unless a test names its source.
"""

import math

import pytest
from iapws import IAPWS97
from pytest import approx
from support import codes, message, run_cli, run_json, write

ROUND = """
fluid: {density: 1000 kg/m3, viscosity: 1 cSt, vapour_pressure: 4903.325 Pa}
site: {pressure: 98066.5 Pa}
"""
SUCTION = "suction: [{resistance: 400 s2/m5}]\n"
CURVE = """curve: {flow (L/s): [0, 50, 100], head (m): [50, 40, 10], npshr (m): [1, 3, 9],
    fit: linear}"""
LEVELS = "source: {level: 100 m}\ndestination: {level: 139 m}\n"
DUTY = "duty: {flow: 50 L/s}\n"
VELOCITY_HEAD = (0.05 / (math.pi * 0.01)) ** 2 / (2 * 9.80665)  # 50 L/s in 200 mm


@pytest.fixture
def solve(tmp_path):
    def solve(text, *options, exit_code=0, command="npsh"):
        path = write(tmp_path, text)
        assert run_cli(command, path, *options, "--explain").exit_code == exit_code
        return run_json(command, path, *options, exit_code=exit_code)

    return solve


def whole(elevation):
    return f"{ROUND}pumps: [{{elevation: {elevation} m, {CURVE}}}]\n{LEVELS}{SUCTION}"


def test_at_the_operating_point_before_the_duty(solve):
    result = solve(whole(103) + "duty: {flow: 20 L/s}")["result"]
    assert (result["flow_from"], result["flow_m3_s"]) == ("operating-point", approx(0.05))
    assert (result["npsha_m"], result["npshr_m"], result["margin_m"]) == approx((5.5, 3, 2.5))
    assert (result["max_suction_lift_m"], result["safe_suction_lift_m"]) == approx((5.5, 4.9))
    # 6.5 - 400 Q^2 = 120 Q - 3
    assert result["max_flow_m3_s"] == approx((math.sqrt(120**2 + 1600 * 9.5) - 120) / 800)
    assert result["max_temperature_k"] is None


@pytest.mark.parametrize("command", ["npsh", "operating-point"])
@pytest.mark.parametrize(
    ("elevation", "options", "expected"),
    [
        (104.8, (), set()),
        (105, (), {"low-npsh-margin"}),
        (105.6, (), {"cavitation"}),
        (105, ("--set", "options.npsh_margin=0.2 m"), set()),
        (104, ("--set", "options.npsh_ratio=1.6"), {"low-npsh-margin"}),
    ],
)
def test_the_margins(solve, command, elevation, options, expected):
    assert codes(solve(whole(elevation), *options, command=command)) == expected


def test_without_an_elevation_nothing_is_guessed(solve):
    text = f"{ROUND}pumps: [{{elevation: 103 m, {CURVE}}}, {{{CURVE}}}]\n{LEVELS}{SUCTION}"
    second = solve(text, "--flow", "100 L/s")["result"]["pumps"]["P2"]
    assert (second["npsha_m"], second["margin_m"]) == (None, None)
    assert second["max_suction_lift_m"] == approx(9.5 - 4 - 3)


def test_no_curve_and_no_levels_but_own_and_shared_losses(solve):
    pumps = "pumps: [{count: 2, npshr: 3 m, elevation: 2 m, suction: [{resistance: 800 s2/m5}]}]\n"
    result = solve(ROUND + pumps + SUCTION + DUTY)["result"]
    assert result["max_suction_lift_m"] == approx(9.5 - 1 - 0.5 - 3)
    assert result["npsha_m"] is None


def test_a_closed_tank(solve):
    text = ROUND + "pumps: [{npshr: 3 m, elevation: 0 m}]\n" + SUCTION + DUTY
    result = solve(text + "source: {level: 4 m, pressure: -49033.25 Pa}")["result"]
    assert (result["npsha_m"], result["max_suction_lift_m"]) == approx((7.5, 0.5))


def test_the_second_in_series_has_the_head_of_the_first(solve):
    rest = "arrangement: series\nsource: {level: 0 m}\n" + SUCTION + DUTY
    result = solve(f"{ROUND}pumps: [&p {{elevation: 2 m, {CURVE}}}, *p]\n{rest}")["result"]
    assert [pump["npsha_m"] for pump in result["pumps"].values()] == approx([6.5, 46.5])
    assert result["worst_pump"] == "P1"
    headless = solve(f"{ROUND}pumps: [&p {{elevation: 2 m, npshr: 3 m}}, *p]\n{rest}")["result"]
    assert [pump["npsha_m"] for pump in headless["pumps"].values()] == [approx(6.5), None]


@pytest.mark.parametrize(("speed", "npshr"), [("100 %", 4.76), ("80 %", 4.76 * 0.64)])
def test_an_allowable_vacuum_under_iso(solve, speed, npshr):
    text = f"{ROUND}pumps: [{{allowable_vacuum: 5 m, speed: {speed}}}]\n{DUTY}"
    assert "inlet_diameter" in message(solve(text, exit_code=2))
    result = solve(text + "suction: [{diameter: 200 mm, k: 0}]")["result"]
    assert result["npshr_m"] == approx(npshr + VELOCITY_HEAD)


def test_the_textbook_reads_its_tables_linearly(solve):
    # Shevchenko: 8.9 m at 1250 m, 1.0 m at 45 C, and H_vac' = 10 - (10 - 5) x 0.64 = 6.8 m
    text = "fluid: {name: water, temperature: 45 C}\nsite: {altitude: 1250 m}\n" + SUCTION + DUTY
    text += "pumps: [{allowable_vacuum: 5 m, speed: 80 %, inlet_diameter: 200 mm}]"
    lift = solve(text, "--method", "textbook")["result"]["max_suction_lift_m"]
    assert lift == approx(6.8 - 10 + 8.9 + 0.24 - 1.0 - 1 - VELOCITY_HEAD)
    beyond = solve(text.replace("1250", "3000"), "--method", "textbook")
    assert codes(beyond) == {"outside-method-range"}


def test_rudnevs_estimate_says_that_it_is_one(solve):
    # Mandrus, example 3.18: 1450 rpm and 47.2 L/s allow 2.787 m
    output = solve("pumps: [{speed: 1450 rpm}]\nduty: {flow: 47.2 L/s}")
    assert output["result"]["npshr_m"] == approx(2.787, abs=1e-3)
    assert codes(output) == {"estimated-npshr"}


def test_the_hottest_water_against_iapws(solve):
    text = "pumps: [{npshr: 3 m, elevation: 2 m}]\nsource: {level: 0 m}\n" + SUCTION + DUTY
    boiling = IAPWS97(T=solve(text)["result"]["max_temperature_k"], x=0)
    assert (101325 - boiling.P * 1e6) / (boiling.rho * 9.80665) == approx(6, abs=0.005)


def test_an_open_tank_cannot_hold_water_over_its_boiling_point(solve):
    text = "fluid: {name: water, temperature: 120 C}\npumps: [{npshr: 3 m}]\n" + DUTY
    assert codes(solve(text)) == {"boiling-source"}


def test_with_no_operating_point_it_works_at_the_duty(solve):
    text = whole(103).replace("139 m", "190 m")
    assert "40 m is missing" in message(solve(text, exit_code=3))
    output = solve(text + DUTY)
    assert (output["result"]["npsha_m"], codes(output)) == (approx(5.5), {"no-crossing"})


@pytest.mark.parametrize("command", ["trim", "vfd-speed", "regulate"])
@pytest.mark.parametrize(("elevation", "cavitates"), [(105, False), (107, True)])
@pytest.mark.parametrize("network", [False, True])
def test_a_duty_with_its_own_head_is_checked(solve, command, elevation, cavitates, network):
    """At 50 L/s there are 108.5 m less the elevation, and 3 m or a little more are needed."""
    text = whole(elevation)
    if network:
        text = f"""{ROUND}
nodes: [{{id: R, head: 100 m}}, {{id: J, elevation: {elevation} m}}, {{id: T, head: 139 m}}]
pipes: [{{id: S, from: R, to: J, resistance: 400 s2/m5}}]
pumps: [{{id: P, from: J, to: T, {CURVE}}}]
"""
    output = solve(text + "duty: {flow: 50 L/s, head: 39.5 m}", command=command)
    told = [item["message"] for item in output["warnings"] if item["code"] == "cavitation"]
    assert bool(told) == cavitates
    assert all("1.5 m is available" in text for text in told)
    if command == "regulate" and cavitates:
        assert all(way in " ".join(told) for way in output["result"]["methods"])


def test_a_network_whose_other_pump_is_switched_off(solve):
    text = f"""{ROUND}
nodes: [{{id: R, head: 100 m}}, {{id: J, elevation: 103 m}}, {{id: T, head: 139 m}}]
pipes: [{{id: S, from: R, to: J, resistance: 400 s2/m5}}]
pumps: [{{from: J, to: T, {CURVE}}}, {{from: R, to: T, status: closed, {CURVE}}}]"""
    assert solve(text)["result"]["margin_m"] == approx(2.5)


def test_a_pump_in_a_network(solve):
    text = f"""{ROUND}
nodes: [{{id: R, head: 100 m}}, {{id: J, elevation: 103 m}}, {{id: T, head: 139 m}}]
pipes: [{{id: S, from: R, to: J, resistance: 400 s2/m5}}]
pumps: [{{id: P, from: J, to: T, {CURVE}}}]"""
    result = solve(text)["result"]
    assert (result["npsha_m"], result["max_suction_lift_m"]) == approx((5.5, 5.5))
    told = solve(text, "--pump", "P", "--flow", "100 L/s", "--npshr", "2m", "--elevation", "99m")
    assert told["result"]["margin_m"] == approx(9.5 - 4 + 1 - 2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("fluid: {density: 900 kg/m3}\npumps: [{npshr: 3 m}]\n" + DUTY, "vapour_pressure"),
        ("pumps: [{npshr: 3 m}]", "--flow"),
        ("pumps: [{id: P1}]\n" + DUTY, "npshr"),
        ("fans: [{id: F1}]\n" + DUTY, "fan"),
    ],
)
def test_what_is_missing_is_named(solve, text, words):
    assert words in message(solve(text, exit_code=2))
