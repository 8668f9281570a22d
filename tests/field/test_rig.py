"""Reducing test readings, against printed examples and closed forms."""

import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import SAMPLES, codes, message, run_cli, run_json, write

WATER = ("--set", "fluid.density=1000 kg/m3")
# H = 60 - 0.5 Q in m and L/s at 20 kW, so that 20 L/s gives 50 m.
LINE = "flow [L/s],head [m],shaft power [kW]\n0,60,20\n10,55,20\n30,45,20\n40,40,20\n"


def rig(folder, table, *args, **expected):
    return run_json("rig", write(folder, table, "test.csv"), *args, **expected)


def point(folder, table, *args):
    return rig(folder, table, *args)["result"]["points"][0]


def test_head_from_gauges(tmp_path):
    """Shevchenko: 1500 L/s, 0.36 MPa 4 m up, 0.06 MPa of vacuum 2 m up; recomputed, 45.8 m."""
    bores = ("--inlet-diameter", "800mm", "--outlet-diameter", "600mm", "--gauge-height", "2m")
    table = "Q [L/s],manometer [MPa],vacuum [MPa]\n1500,0.36,0.06\n"
    assert point(tmp_path, table, *bores, *WATER)["head_m"] == pytest.approx(45.8, abs=0.05)


@pytest.mark.parametrize(
    "table",
    [
        "flow [L/s],outlet [kPa],inlet [kPa],shaft power [W]\n2,196.133,-49.03325,1000",
        "Q [L/s],outlet [m],vacuum [m],torque [N m],n [rad/s]\n2,20,5,10,100",
        "W, л;T, с;Манометр, кгс/см2;Вакуумметр, мм рт. ст.;N, кВт\n100;50;2;367,78;1",
        "V [L],t [min],M [at],V [m H2O],P [kW],H [m]\n120,1,2,5,1,99",
    ],
)
def test_one_reading_in_many_forms(tmp_path, table):
    found = point(tmp_path, table, *WATER)
    values = [found[key] for key in ("flow_m3_s", "head_m", "shaft_power_w", "efficiency")]
    assert values == pytest.approx([0.002, 25, 1000, 0.4903325], rel=1e-5)


def test_orifices_and_electric_power(tmp_path):
    table = "orifice [kPa],head [m],power [kW]\n8,20,4\n"
    motor = ("--motor-efficiency", "80%", "--drive-efficiency", "90%", *WATER)
    found = point(tmp_path, table, "--orifice-constant", "3 L/s", *motor)
    assert [found["flow_m3_s"], found["shaft_power_w"]] == pytest.approx([0.003 * 8**0.5, 2880])
    plate = ("--orifice-diameter", "50mm", "--orifice-coefficient", "0.62")
    flow = 0.62 * math.pi * 0.025**2 * 4  # sqrt(2 x 8000 / 1000) = 4 m/s
    assert point(tmp_path, table, *plate, *motor)["flow_m3_s"] == pytest.approx(flow)


@settings(max_examples=10, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(0.5, 1.5))
def test_a_similar_point_comes_to_the_same(tmp_path, r):
    table = f"Q [L/s],H [m],P [kW],n [rpm]\n{20 * r},{50 * r**2},{15 * r**3},{1450 * r}\n"
    output = rig(tmp_path, table, "--speed", "1450 rpm")
    found = [output["result"]["points"][0][key] for key in ("flow_m3_s", "head_m", "shaft_power_w")]
    assert found == pytest.approx([0.02, 50, 15e3])
    assert ("outside-method-range" in codes(output)) == (abs(r - 1) > 0.2 + 1e-9)


def test_a_fan_on_a_chamber(tmp_path):
    """Mandrus, eqs. 4.8 to 4.10, by hand: at 1 kg/m3, 50 Pa at the inlet is 10 m/s."""
    bore = f"{math.sqrt(0.4 / math.pi)} m"  # 0.1 m2
    inlet = (
        "--orifice-diameter",
        bore,
        "--orifice-coefficient",
        "0.98",
        "--outlet-area",
        "0.098 m2",
    )
    table = "orifice [Pa],static pressure [Pa],shaft power [W]\n50,450,700\n"
    found = point(tmp_path, table, "--fan", *inlet, "--set", "fluid.density=1 kg/m3")
    keys = "flow_m3_s", "pressure_pa", "static_pressure_pa", "shaft_power_w", "efficiency"
    assert [found[key] for key in keys] == pytest.approx([0.98, 600, 540, 840, 0.7])
    assert found["static_efficiency"] == pytest.approx(0.63)


def test_a_fans_guarantee_is_in_standard_air(tmp_path):
    table = "Q [m3/s],total pressure [Pa]\n1,600\n3,400\n"  # 500 Pa at 2 m3/s, so 600 at 1.2 kg/m3
    promise = ("--guarantee-flow", "2 m3/s", "--guarantee-head", "600 Pa")
    output = rig(tmp_path, table, "--fan", *promise, "--set", "fluid.density=1 kg/m3")
    verdict = output["result"]["guarantee"]
    assert [verdict["pressure_pa"], verdict["head_deviation"]] == pytest.approx([600, 0])


@pytest.mark.parametrize(
    ("flow", "head", "passing"),
    [
        (20, 50, {"1U", "1E", "1B", "2U", "2B", "3B"}),
        (20, 48, {"1U", "2U", "2B", "3B"}),  # 4.2 % high
        (20, 51, {"1E", "1B", "2B", "3B"}),  # 2 % low
        (20, 53, {"3B"}),  # 5.7 % low
        (20, 56, set()),
    ],
)
def test_grades(tmp_path, flow, head, passing):
    output = rig(tmp_path, LINE, "--guarantee-flow", f"{flow} L/s", "--guarantee-head", f"{head} m")
    verdict = output["result"]["guarantee"]
    assert {name for name, grade in verdict["grades"].items() if grade["passed"]} == passing
    assert verdict["head_deviation"] == pytest.approx(50 / head - 1)
    assert ("guarantee-not-met" in codes(output)) == ("2B" not in passing)


def test_a_steep_curve_passes_on_the_flow_bar_alone(tmp_path):
    table = "Q [L/s],H [m]\n10,90\n30,10\n"  # 50 m at 20 L/s, and 46 m at 21
    promise = ("--guarantee-flow", "21 L/s", "--guarantee-head", "50 m")
    verdict = rig(tmp_path, table, *promise)["result"]["guarantee"]
    assert [verdict["head_deviation"], verdict["flow_deviation"]] == pytest.approx([-0.08, -1 / 21])
    assert (verdict["passed"], verdict["grades"]["1B"]["passed"]) == (True, False)
    tight = rig(tmp_path, table, *promise, "--flow-tolerance", "2%")["result"]["guarantee"]
    assert (tight["grade"], tight["passed"]) == ("custom", False)


@pytest.mark.parametrize(("promised", "passed"), [(51, True), (52, False)])
def test_efficiency_is_judged_on_the_line_from_the_origin(tmp_path, promised, passed):
    promise = ("--guarantee-flow", "20.4 L/s", "--guarantee-head", "51 m", *WATER)
    verdict = rig(tmp_path, LINE, *promise, "--guarantee-efficiency", f"{promised} %")["result"]
    assert verdict["guarantee"]["measured_efficiency"] == pytest.approx(0.4903325)  # at 20 L/s
    assert verdict["guarantee"]["passed"] is passed


def test_nothing_is_judged_past_the_readings(tmp_path):
    output = rig(
        tmp_path, LINE, "--guarantee-flow", "60 L/s", "--guarantee-head", "30 m", "--grade", "3b"
    )
    assert output["result"]["guarantee"]["passed"] is None
    assert codes(output) == {"guarantee-not-judged", "unverified-tolerance"}


@pytest.mark.parametrize(
    ("way", "unlike", "summed"),
    [
        ("parallel", False, 52.5),
        ("series", False, 90),
        ("parallel", True, 50),
        ("series", True, 85),
    ],
)
def test_a_joint_test_against_the_sum(tmp_path, way, unlike, summed):
    """The second pump is H = 55 - 0.5 Q; at 50 m it gives 10 L/s, and the first 20."""
    joint = write(tmp_path, f"Q [L/s],H [m]\n30,{0.9 * summed}\n500,1\n", "joint.csv")
    second = ("--second", write(tmp_path, "Q [L/s],H [m]\n0,55\n40,35\n", "b.csv")) * unlike
    found = rig(tmp_path, LINE, f"--{way}", joint, *second)["result"][way]
    assert [p["summed_head_m"] for p in found["points"]] == [pytest.approx(summed), None]
    assert found["mean_deviation"] == pytest.approx(-0.1)


@pytest.mark.parametrize("fan", [False, True])
def test_a_station_runs_on_the_exported_curve(tmp_path, fan):
    kind, unit, fluid = ("fans", "Pa", "air") if fan else ("pumps", "m", "water")
    table = f"Q [L/s],H [{unit}],P [W],n [rpm]\n0,60,9000,960\n20,50,15000,960\n40,30,20000,960\n"
    hot = ("--set", "fluid.temperature=80 C")
    rig(tmp_path, table, *["--fan"] * fan, *hot, "--export", tmp_path / "curve.csv")
    station = (
        f"fluid: {{name: {fluid}, temperature: 80 C}}\n"
        f"{kind}: [{{file: curve.csv, speed: 960 rpm}}]\n"
        f"system: {{static_head: 0, through: {{flow: 20 L/s, head: 50 {unit}}}}}"
    )
    result = run_json("operating-point", write(tmp_path, station))["result"]
    assert [result["flow_m3_s"], result["shaft_power_w"]] == pytest.approx([0.02, 15e3], rel=1e-5)


def test_an_impossible_reading_is_told_and_not_exported(tmp_path):
    table = "Q [L/s],H [m],P [kW]\n0,60,5\n20,50,5\n"
    (warning,) = rig(tmp_path, table)["warnings"]
    assert warning["code"] == "impossible-reading" and "test.csv:3" in warning["message"]
    rig(tmp_path, table, "--export", tmp_path / "curve.csv", exit_code=2)
    assert not (tmp_path / "curve.csv").exists()


@pytest.mark.parametrize(
    ("title", "value", "doubted"),
    [("vacuum [bar]", -0.2, True), ("suction [mm Hg]", 90, True), ("inlet [bar]", 0.2, False)],
)
def test_a_vacuum_of_doubtful_sign_is_told(tmp_path, title, value, doubted):
    output = rig(tmp_path, f"Q [L/s],outlet [bar],{title}\n1,2,{value}\n")
    assert ("doubtful-sign" in codes(output)) == doubted


@pytest.mark.parametrize(
    ("table", "args", "says"),
    [
        ("a,b\n1,2", (), "has no flow"),
        ("Q [L/s],outlet [bar]\n1,2", (), "second gauge"),
        ("Q [L/s],H\n1,2", (), "no unit"),
        ("Q [L/s],H [m]\n0,3\n1,", (), "this reading has no H"),
        ("orifice [Pa],H [m]\n1,2", (), "--orifice-constant"),
        ("volume [L],time [s],H [m]\n5,0,2", (), "no time"),
        ("Q [L/s],H [m],torque [N m]\n1,2,3", (), "needs a speed"),
        ("Q [L/s],H [m],electric power [W]\n1,2,3", (), "--motor-efficiency"),
        ("Q [L/s],outlet [m],inlet [m]\n1,2,5", (), "a vacuum is positive"),
        ("Q [L/s],outlet [m],inlet [m]\n1,5,2", ("--inlet-diameter", "5cm"), "both bores"),
        ("Q [L/s],static pressure [Pa]\n1,5", ("--fan",), "size of its outlet"),
        ("Q [L/s],static pressure [mm]\n1,5", ("--fan", "--outlet-area", "1m2"), "is a length"),
        (LINE, ("--guarantee-flow", "1 L/s"), "--guarantee-head"),
    ],
)
def test_mistakes(tmp_path, table, args, says):
    assert says in message(rig(tmp_path, table, *args, exit_code=2))


def test_an_option_overrides_the_file_and_the_picture_has_the_cross(tmp_path):
    args = ("--grade", "1B", "--explain", "--plot", tmp_path / "test.svg")
    done = run_cli("rig", SAMPLES / "pump-test.yaml", *args)
    assert "does not meet its guarantee by grade 1B" in done.stdout
    assert "Guarantee, grade 1B" in (tmp_path / "test.svg").read_text()


def test_a_mass_flow_and_a_bare_difference_of_pressure(tmp_path):
    by_mass = point(tmp_path, "Flow rate [kg/h],head [m]\n7200,20\n", *WATER)
    by_orifice = point(tmp_path, "dp [kPa],head [m]\n4,20\n", "--orifice-constant", "1 L/s")
    assert [by_mass["flow_m3_s"], by_orifice["flow_m3_s"]] == pytest.approx([0.002, 0.002])


def test_what_a_sheet_holds_in_vain_is_not_passed_over(tmp_path):
    titles = "flow [L/s],head [m]"
    assert codes(rig(tmp_path, f"{titles}\n1,20\nOne pump,\n1,19\n")) == {"mixed-readings"}
    assert codes(rig(tmp_path, f"{titles},I [A]\n1,20,3\n")) == {"unused-column"}
    assert "#DIV/0!" in message(rig(tmp_path, f"{titles}\n1,20\n#DIV/0!,19\n", exit_code=2))
    fan = "flow [m3/s],outlet [Pa],vacuum [Pa]\n1,300,\n"
    assert codes(rig(tmp_path, fan, "--fan", "--outlet-area", "1 m2")) == {"unused-column"}


def test_a_fans_bare_guarantee_is_a_pressure(tmp_path):
    write(tmp_path, "flow [m3/s],total pressure [Pa]\n0,500\n1,400\n2,200\n", "test.csv")
    keys = "readings: test.csv, guarantee_flow: 1 m3/s, guarantee_head: 400"
    path = write(tmp_path, f"units: si\nfluid: air\nrig: {{{keys}}}\n")
    assert run_json("rig", path)["result"]["guarantee"]["pressure_pa"] == pytest.approx(400)
