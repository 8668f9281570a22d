"""viscosity-correct, on the two examples of ANSI/HI 9.6.7, worked from its equations apart."""

import pytest
from pytest import approx
from support import codes, message, run_cli, run_json, write

OIL = "fluid: {density: 900 kg/m3, viscosity: 120 cSt}\n"
PUMP = """
pumps:
  - motor: 35 kW
    curve:
      flow [m3/h]: [0, 66, 88, 110, 132]
      head [m]: [95, 87.3, 83, 77, 69.7]
      efficiency [%]: [0, 60, 66, 68, 66]
      speed: 2950 rpm
"""
SYSTEM = "system: {static_head: 40 m, through: {flow: 103.15 m3/h, head: 72.21 m}}\n"
MAKER = "pumps.P1.viscosity_correction={c_q: 0.9, c_h: 0.8, c_eta: 0.5}"


@pytest.fixture
def solve(tmp_path):
    def solve(text, *options, exit_code=0):
        path = write(tmp_path, text)
        assert run_cli("viscosity-correct", path, *options, "--explain").exit_code == exit_code
        return run_json("viscosity-correct", path, *options, exit_code=exit_code)

    return solve


def test_example_1_along_the_curve_and_in_its_system(solve):
    output = solve(OIL + PUMP + SYSTEM)
    result = output["result"]
    heads = zip(result["curve"]["head_m"], result["water_curve"]["head_m"], strict=True)
    assert [a / b for a, b in heads] == approx([1, 0.9576, 0.9474, 0.9378, 0.9286], abs=1e-4)
    assert result["operating_point"]["shaft_power_w"] == approx(36400, rel=1e-3)
    assert result["pumps"]["P1"]["motor_serves"] is False
    assert codes(output) == {"motor-overload"}


def test_each_pump_of_a_network_has_its_own_points(solve):
    """Each lifts through the head of the best point, on oil for one and on water for the other."""
    pump = PUMP.removeprefix("\npumps:\n")
    pumps = (pump.replace("motor: 35 kW", f"from: R\n    to: {tank}") for tank in "AB")
    nodes = "nodes: [{id: R, head: 0 m}, {id: A, head: 72.21 m}, {id: B, head: 77 m}]\n"
    result = solve(OIL + nodes + "pumps:\n" + "".join(pumps))["result"]
    first, second = result["pumps"].values()
    assert result["operating_point"] is None
    assert first["operating_point"]["flow_m3_s"] == approx(103.15 / 3600, rel=1e-3)
    assert second["water_operating_point"]["flow_m3_s"] == approx(110 / 3600)


def test_an_epanet_file_is_told_how_to_get_a_speed(tmp_path):
    text = "[RESERVOIRS]\nR 0\nT 30\n[JUNCTIONS]\nJ 0\n[PIPES]\nA J T 100 12 100\n"
    text += "[PUMPS]\nP R J HEAD C\n[CURVES]\nC 100 40\n"
    output = run_json("viscosity-correct", write(tmp_path, text, "a.inp"), exit_code=2)
    assert "network --export" in message(output)


def test_example_2_with_its_power(solve):
    result = solve(OIL + PUMP + "duty: {flow: 100 m3/h, head: 70 m}", "--inverse")["result"]
    assert result["water_duty"]["flow_m3_s"] == approx(107.06 / 3600, rel=1e-4)
    assert result["duty"]["shaft_power_w"] == approx(34650, rel=1e-3)


def test_the_inverse_goes_by_one_stage_of_one_pump(solve):
    staged = solve(OIL, "--inverse", "--flow", "100 m3/h", "--head", "210 m", "--stages", "3")
    twin = solve(OIL + "pumps: [{count: 2}]\nduty: {flow: 200 m3/h, head: 70 m}", "--inverse")
    assert (staged["result"]["b"], twin["result"]["b"]) == approx((5.703, 5.703), abs=1e-3)
    assert staged["result"]["water_duty"]["head_m"] == approx(3 * 74.94, rel=1e-4)


def test_the_esp_refit_on_a_small_stage(solve):
    # ESP5-80 at 50 cSt, from the formulas of Monte Verde et al.
    text = """
        fluid: {density: 900 kg/m3, viscosity: 50 cSt}
        pumps:
          - stages: 200
            curve: {flow (m3/day): [0, 80, 140], head (m): [6, 4.75, 1], speed: 2910 rpm,
                    efficiency (%): [0, 52, 20]}
    """
    output = solve(text, "--method", "esp")
    factors = [output["result"][name] for name in ("c_q", "c_h", "c_eta")]
    assert factors == approx([0.716, 0.850, 0.400], abs=6e-4)
    assert codes(output) == {"outside-method-range"}


def test_compare_sets_every_method_side_by_side(solve):
    result = solve(OIL + PUMP + SYSTEM, "--compare", "--set", MAKER)["result"]
    methods = result["methods"]
    assert (result["method"], result["b"], result["curve"]["head_m"][0]) == ("maker", None, 76)
    assert methods["hi"]["flow_m3_s"] == approx(103.15 / 3600, rel=1e-3)
    assert (methods["hi"]["in_range"], methods["esp"]["in_range"]) == (True, False)
    assert methods["gulich"]["refused"] == "needs impeller"
    assert methods["maker"]["c_eta"] == 0.5


def test_water_needs_no_correction(solve):
    result = solve(PUMP)["result"]
    assert (result["c_q"], result["c_h"], result["c_eta"]) == (1, 1, 1)


@pytest.mark.parametrize(
    ("text", "options", "exit_code", "words"),
    [
        (OIL + PUMP, ("--method", "Antonenko"), 2, "esp"),
        (OIL + PUMP, ("--set", "pumps.P1.viscosity_correction=antonenko"), 2, "equations"),
        (OIL + PUMP, ("--method", "maker"), 2, "c_q"),
        (OIL + PUMP, ("--method", "Gülich"), 2, "impeller"),
        (OIL + PUMP, ("--inverse", "--method", "esp"), 2, "inverse"),
        (OIL + PUMP.replace("      speed: 2950 rpm\n", ""), (), 2, "speed"),
        ("fluid: {density: 900 kg/m3}" + PUMP, (), 2, "viscosity"),
        (OIL.replace("120", "9000") + PUMP, (), 3, "6299 cSt"),  # 120 x (40 / 5.521)^2
    ],
)
def test_refusals_say_what_to_do(solve, text, options, exit_code, words):
    assert words in message(solve(text, *options, exit_code=exit_code))
