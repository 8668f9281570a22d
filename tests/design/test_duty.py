"""trim and vfd-speed. The pump is H = 50 - 4000 Q^2 and the system H = 20 + 4000 Q^2, so the
expected values are closed forms, unless a test names its source.
"""

import math

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from support import SAMPLES, codes, message, run_cli, run_json, write

from pumpcli.errors import NoSolution
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import TRIM_LAWS
from pumpcli.model.pump import Pump
from pumpcli.model.station import Group, Station, System
from pumpcli.solvers.ratio import SPEED, TRIM
from pumpcli.studies import operating_point, trim, vfd_speed

WEIGHT = 998.2 * 9.80665
CURVE = """{flow (L/s): [0, 50, 100], head (m): [50, 40, 10], efficiency (%): [75, 75, 75],
    fit: quadratic, speed: 2900 rpm, impeller: 200 mm}"""
SYSTEM = "system: {static_head: 20 m, resistance: 4000 s2/m5}\n"
ONE = f"pumps: [{{curve: {CURVE}}}]\n"
TWO = f"pumps: [{{curve: {CURVE}}}, {{curve: {CURVE}}}]\n"
HUMP = "pumps: [{curve: {head (m): {coefficients: [40, 0.4, -0.01], flow_unit: L/s}}}]\n"


@pytest.fixture
def solve(tmp_path):
    def solve(command, text, *options, exit_code=0):
        path = write(tmp_path, text)
        assert run_cli(command, path, *options, "--explain").exit_code == exit_code
        return run_json(command, path, *options, exit_code=exit_code)

    return solve


def test_a_speed_against_static_head(solve):
    result = solve("vfd-speed", ONE + SYSTEM, "--flow", "40 L/s")["result"]
    ratio = math.sqrt((26.4 + 6.4) / 50)
    assert (result["ratio"], result["head_m"]) == approx((ratio, 26.4))
    assert (result["speed_rpm"], result["frequency_hz"]) == approx((2900 * ratio, 50 * ratio))
    assert result["min_ratio"] == approx(math.sqrt(20 / 50))
    assert result["throttled"]["valve_loss_m"] == approx(43.6 - 26.4)
    assert result["saved_power_w"] == approx(WEIGHT * 0.04 * 17.2 / 0.75, rel=1e-4)
    assert result["curve"] == result["pumps"]["P1"]["curve"]
    assert result["input_power_w"] is None


def test_the_square_law_and_its_homologous_point(solve):
    result = solve("trim", ONE + SYSTEM, "--flow", "50 L/s", "--law", "square")["result"]
    squared = (30 + math.sqrt(30**2 + 4 * 50 * 10)) / 100  # 50 x - 10 / x = 30
    assert result["impeller_m"] == approx(0.2 * math.sqrt(squared))
    similar = result["pumps"]["P1"]["homologous"]
    assert similar["head_m"] == approx(50 - 4000 * similar["flow_m3_s"] ** 2)
    assert similar["head_m"] / similar["flow_m3_s"] == approx(30 / 0.05)


@pytest.mark.parametrize(
    ("rest", "options", "head"),
    [
        (SYSTEM + "duty: {flow: 40 L/s, head: 30 m}", (), 30),
        (SYSTEM + "duty: {flow: 50 L/s, head: 35 m}", ("--flow", "40 L/s"), 26.4),
        (SYSTEM + "duty: {flow: 40 L/s}", ("--head", "33 m"), 33),
        ("duty: {flow: 50 L/s, head: 35 m}", ("--flow", "40 L/s"), 35),
    ],
)
def test_where_the_head_comes_from(solve, rest, options, head):
    result = solve("vfd-speed", ONE + rest, *options)["result"]
    assert (result["head_m"], result["ratio"]) == approx((head, math.sqrt((head + 6.4) / 50)))


def test_a_duty_under_the_system_is_warned_of(solve):
    output = solve("trim", ONE + SYSTEM + "duty: {flow: 50 L/s, head: 25 m}")
    assert "duty-below-system" in codes(output)


def test_one_of_two_in_parallel(solve):
    result = solve("vfd-speed", TWO + SYSTEM, "--flow", "70 L/s", "--pump", "P2")["result"]
    left = 0.07 - math.sqrt((50 - 39.6) / 4000)
    assert result["ratio"] == approx(math.sqrt((39.6 + 4000 * left**2) / 50))
    assert result["pumps"]["P1"]["ratio"] == 1
    assert result["min_ratio"] == approx(math.sqrt(20 / 50))
    assert result["pumps"]["P2"]["cutout_ratio"] == approx(math.sqrt(35 / 50))


def test_one_of_two_in_series(solve):
    text = TWO + "arrangement: series\nsystem: {static_head: 60 m, resistance: 4000 s2/m5}"
    result = solve("vfd-speed", text, "--flow", "50 L/s", "--pump", "P2")["result"]
    assert result["ratio"] == approx(math.sqrt((70 - 40 + 10) / 50))
    assert result["min_ratio"] == approx(math.sqrt(10 / 50))


def test_copies_in_series(solve):
    text = f"pumps: [{{count: 2, curve: {CURVE}}}]\narrangement: series\n"
    result = solve("trim", text + "duty: {flow: 50 L/s, head: 61 m}")["result"]
    assert (result["ratio"], result["throttled"]["head_m"]) == approx((0.9, 80))


def test_unlike_pumps_share_a_ratio_and_no_diameter(solve):
    other = CURVE.replace("200 mm", "250 mm").replace("50, 100]", "100, 200]")
    text = f"pumps: [{{curve: {CURVE}}}, {{curve: {other}}}]\nduty: {{flow: 150 L/s, head: 30.5 m}}"
    result = solve("trim", text)["result"]
    assert result["ratio"] == approx(0.9)
    assert (result["impeller_m"], result["curve"]) == (None, None)
    assert result["pumps"]["P2"]["impeller_m"] == approx(0.225)


def test_to_gives_the_curve_and_the_point(solve):
    result = solve("trim", ONE + SYSTEM, "--to", "180 mm")["result"]
    assert result["curve"]["head_m"] == approx([40.5, 32.4, 8.1])
    assert result["flow_m3_s"] == approx(math.sqrt(20.5 / 8000))
    assert solve("vfd-speed", ONE, "--to", "50 %")["result"]["flow_m3_s"] is None
    stalled = solve("vfd-speed", ONE + SYSTEM, "--to", "50 %")
    assert (stalled["result"]["flow_m3_s"], codes(stalled)) == (0, {"dead-headed"})


@pytest.mark.parametrize(
    ("command", "text", "options", "nearest"),
    [
        ("trim", ONE + SYSTEM, ("--flow", "70 L/s"), "61.24 L/s at 35 m"),
        ("trim", ONE, ("--flow", "50 L/s", "--head", "45 m"), "50 L/s at 40 m"),
        ("vfd-speed", TWO + SYSTEM, ("--flow", "50 L/s", "--pump", "P2"), "61.24 L/s"),
        ("vfd-speed", ONE + SYSTEM, ("--flow", "500 L/s"), "231.8 L/s"),
    ],
)
def test_a_duty_that_cannot_be_met_names_the_nearest(solve, command, text, options, nearest):
    assert nearest in message(solve(command, text, *options, exit_code=3))


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (ONE + SYSTEM, (), "--flow"),
        (ONE, ("--flow", "40 L/s"), "--head"),
        (ONE, ("--to", "250 mm"), "125 %"),
        (ONE, ("--to", "180 mm", "--flow", "40 L/s"), "keep one"),
        (ONE, ("--to", "180 mm", "--law", "interpolate"), "one diameter"),
        (HUMP, ("--to", "180 mm"), "percentage"),
        (ONE, ("--to", "90 %", "--pump", "P9"), "P1"),
        (ONE + "duty: {profile: [{flow: 0, hours: 5000}, {flow: 0, hours: 5000 h}]}", (), "10000"),
    ],
)
def test_bad_questions(solve, text, options, words):
    assert words in message(solve("trim", text, *options, exit_code=2))


def test_a_duty_on_a_hump_is_met_or_warned_of(solve):
    steep = solve("vfd-speed", HUMP + "duty: {flow: 10 L/s, head: 35 m}")
    assert steep["result"]["ratio"] == approx(0.9)  # 40 r^2 + 4 r - 1 = 35
    assert "unstable" not in codes(steep)
    flat = solve(
        "vfd-speed", HUMP + "system: {static_head: 35 m, resistance: 0}", "--flow", "10L/s"
    )
    assert flat["result"]["ratio"] == approx(0.9)
    assert "26 L/s" in next(w["message"] for w in flat["warnings"] if w["code"] == "unstable")


@pytest.mark.parametrize(("duty", "options"), [(", pressure: 1", ()), ("", ("--head", "1"))])
def test_a_fans_bare_pressure_is_in_the_unit_of_fan_pressure(solve, duty, options):
    text = f"""units: us
fluid: {{density: 1.2 kg/m3}}
fans: [{{curve: {{flow: [0, 1000, 2000], pressure: [2, 1.6, 0.4], fit: quadratic}}}}]
duty: {{flow: 800{duty}}}"""
    result = solve("vfd-speed", text, *options)["result"]
    assert result["pressure_pa"] == approx(249.089, rel=1e-5)  # an inch of water
    assert result["ratio"] == approx(math.sqrt((1 + 0.4 * 0.8**2) / 2))


def test_a_duty_that_is_the_operating_point_rounded_needs_no_trim(solve):
    assert solve("trim", ONE + SYSTEM, "--flow", "61.24 L/s")["result"]["ratio"] == 1


def test_an_allowable_vacuum_at_another_speed(solve):
    """Shevchenko's table 1.4."""
    result = solve("vfd-speed", "pumps: [{model: D 6300-80}]", "--to", "650 rpm")["result"]
    assert result["curve"]["allowable_vacuum_m"][-3:] == approx([5.24, 4.05, 2.86], abs=0.006)


def test_copies_in_series_on_their_hump(solve):
    text = HUMP.replace("{curve", "{count: 2, curve") + "arrangement: series\n"
    text += "system: {static_head: 70 m, resistance: 0}"
    output = solve("vfd-speed", text, "--flow", "10 L/s")
    # 40 r^2 + 4 r - 1 = 35
    assert output["result"]["ratio"] == approx(0.9)
    assert "unstable" in codes(output)


def unlike_humps(flow):
    curves = (HUMP[9:-3].replace("[40,", f"[{shutoff},") for shutoff in (40, 41))
    pumps = ", ".join(f"{{{curve}}}" for curve in curves)
    return f"pumps: [{pumps}]\nsystem: {{static_head: 30 m, resistance: 0}}\nduty: {{flow: {flow}}}"


def test_unlike_humped_pumps_on_their_falling_branches(solve):
    result = solve("vfd-speed", unlike_humps("60 L/s"))["result"]
    r = result["ratio"]
    flows = [20 * r + math.sqrt(400 * r**2 + 100 * (top * r**2 - 30)) for top in (40, 41)]
    assert [pump["flow_m3_s"] * 1000 for pump in result["pumps"].values()] == approx(flows)
    assert sum(flows) == approx(60)


def test_a_flow_that_unlike_humped_pumps_jump_over(solve):
    assert "the flow jumps" in message(solve("vfd-speed", unlike_humps("8 L/s"), exit_code=3))


def test_a_fan(solve):
    text = """
        fans: [{curve: {flow (m3/s): [0, 1, 2], pressure (Pa): [500, 400, 100], fit: quadratic}}]
        fluid: {density: 1.2 kg/m3}
        duty: {flow: 1 m3/s, pressure: 305 Pa}
    """
    for command in ("trim", "vfd-speed"):
        result = solve(command, text)["result"]
        assert "pumps" not in result
        assert (result["ratio"], result["fans"]["F1"]["pressure_pa"]) == approx((0.9, 305))
        assert result["curve"]["pressure_pa"][0] == approx(405)


def test_a_displacement_pump_goes_with_its_speed(tmp_path):
    from pumpcli.model.displacement import Displacement

    gear = Displacement(1e-4, 1500, 1e6, 0.00025, 0.9, 1000).curve()  # 2.5 L/s, less 10 %
    station = Station(Fluid(1000), (Pump("G", gear),), system=System(1e6 / 9806.65, 0))
    result = vfd_speed.run(station, flow=0.001)
    assert (result.ratio, result.min_ratio) == approx((0.5, 0.1))


NETWORK = """
[RESERVOIRS]
low 0
high 20
[JUNCTIONS]
J 0
K 0
[PIPES]
main J high 1000 200 130
side K high 1000 200 130
[PUMPS]
A low J HEAD c
B low K HEAD c
[CURVES]
c 0 50
c 50 40
c 100 10
[CONTROLS]
LINK B CLOSED AT TIME 0
[OPTIONS]
UNITS LPS
"""


@pytest.mark.parametrize("pump", ["A", "B"])
def test_a_pump_of_an_epanet_network_even_if_stopped(tmp_path, pump):
    path = write(tmp_path, NETWORK, "two.inp")
    output = run_json("vfd-speed", path, "--pump", pump, "--flow", "40 L/s")
    head = 20 + 10.667 * 1000 * 0.04**1.852 / (130**1.852 * 0.2**4.871)  # Hazen and Williams
    assert output["result"]["ratio"] == approx(math.sqrt((head + 6.4) / 50), rel=1e-4)
    assert list(output["result"]["pumps"]) == [pump]
    assert not output["warnings"]
    assert "--pump" in message(run_json("trim", path, "--flow", "40 L/s", exit_code=2))


def test_a_profile_picks_the_pumps_and_sums_the_year(solve):
    curve = CURVE.replace("75, 75, 75", "0, 80, 0").replace("quadratic", "linear")
    motor = "{efficiency: 0.9, drive_efficiency: 0.95}"
    text = f"""pumps: [{{count: 2, motor: {motor}, curve: {curve}}}]
duty:
  head: 25.6 m
  profile: [{{flow: 0, hours: 760}}, {{flow: 40 L/s, hours: 5000}}, {{flow: 80 L/s, hours: 3000}}]
economics: {{price_per_kwh: 0.1, years: 20, discount_rate: 4 %}}"""
    result = solve("vfd-speed", text)["result"]
    # Each pump at 40 L/s and 25.6 m is at its best point at 80 % of its speed.
    assert [step["running"] for step in result["profile"]] == [{}, {"P1": 1}, {"P1": 2}]
    assert result["profile"][2]["ratio"] == approx(0.8)
    driven = WEIGHT * 0.04 * 25.6 / (0.8 * 0.9 * 0.95) * 11000 * 3600
    throttled = WEIGHT * 0.04 * 42 / (0.64 * 0.9) * 11000 * 3600
    year = result["year"]
    assert (year["energy_j"], year["throttled_energy_j"]) == approx((driven, throttled), rel=1e-4)
    assert year["life_saving"] == approx(13.59 * 0.1 * (throttled - driven) / 3.6e6, rel=1e-3)


def test_a_profile_keeps_the_drive_running_beside_a_fixed_pump(solve):
    text = TWO + SYSTEM + "duty: {profile: [{flow: 30 L/s, hours: 1}, {flow: 70 L/s, hours: 1}]}"
    result = solve("vfd-speed", text, "--pump", "P2")["result"]
    assert [list(step["running"]) for step in result["profile"]] == [["P2"], ["P1", "P2"]]
    assert result["year"]["measured_at"] == "shaft"


def test_the_curve_as_csv(tmp_path):
    table = tmp_path / "curve.csv"
    run_cli(
        "trim", SAMPLES / "trim-to-duty.yaml", "--to", "50%", "--csv", table, "--table", "curve"
    )
    header, first, *_ = (line.split(",") for line in table.read_text().splitlines())
    assert float(first[header.index("head_m")]) == approx(24.5 / 4)


def _curve(size, shutoff, impeller=0.3):
    flows = [size * part for part in (0, 0.25, 0.5, 0.75, 1)]
    heads = [40 * part * (impeller / 0.3) ** 2.2 for part in (shutoff, 1, 0.93, 0.78, 0.5)]
    return Curve(
        Column.fitted(flows, heads, "pchip", head=True),
        Column.fitted(flows, (0, 0.5, 0.75, 0.8, 0.6), "pchip"),
        speed=1450,
        impeller=impeller,
        trims=(_curve(0.8 * size, shutoff, 0.25),) if impeller == 0.3 else (),
    )


@st.composite
def stations(draw):
    pumps = tuple(
        Pump(name, _curve(draw(st.floats(0.05, 0.3)), draw(st.floats(0.95, 1.1))), draw(counts))
        for name, counts in [("A", st.integers(1, 2)), ("B", st.just(1))][: draw(st.integers(1, 2))]
    )
    return Station(
        Fluid(1000, draw(st.sampled_from([1e-6, 80e-6]))),
        pumps,
        arrangement=Group(draw(st.booleans()), tuple(pump.id for pump in pumps)),
        system=System(draw(st.floats(0, 20)), draw(st.floats(200, 3000))),
    )


@pytest.mark.parametrize("law", [*TRIM_LAWS, None])
@settings(max_examples=20)
@given(station=stations(), share=st.floats(0.75, 0.99), pump=st.sampled_from([None, "A"]))
def test_the_answer_put_back_into_operating_point_gives_the_duty(law, station, share, pump):
    flow = share * operating_point.run(station).flow_m3_s
    try:
        if law:
            result, knob = trim.run(station, flow=flow, pump=pump, law=law), TRIM
        else:
            result, knob = vfd_speed.run(station, flow=flow, pump=pump), SPEED
    except NoSolution:  # the other pump gives too much alone, or one drops off its hump
        assert len(station.pumps) > 1
        assume(False)
    assume(result.met.operation)
    changed = (knob.turned(item, result.ratio) for item in result.scope.changed)
    back = operating_point.run(result.scope.station.with_pumps(*changed))
    assert (back.flow_m3_s, back.head_m) == approx((flow, result.head_m), rel=2e-4)
