"""The four ways of regulating, against closed forms and Mandrus's examples 3.13 and 3.14."""

import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import SAMPLES, codes, run_cli, run_json, write

WEIGHT = 1000 * 9.80665
# H = 50 - 0.004 Q^2 at 80 %, against H = 20 + 0.004 Q^2, in m and L/s.
PUMP = """
fluid: {name: water, density: 1000 kg/m3}
pumps:
  - curve:
      speed: 1000 rpm
      head (m): {coefficients: [50, 0, -0.004], flow_unit: L/s}
      flow (L/s): [0, 110]
      efficiency (%): [80, 80]
"""
SYSTEM = "system: {static_head: 20 m, resistance: 4000 s2/m5}\n"


def closed_form(litres):
    """The shaft power of throttling, of a bypass, and of speed or trim."""
    needed = 20 + 0.004 * litres**2
    bypassed = math.sqrt((50 - needed) / 0.004)
    points = (litres, 50 - 0.004 * litres**2), (bypassed, needed), (litres, needed)
    return [WEIGHT * flow / 1000 * head / 0.8 for flow, head in points]


@settings(max_examples=12, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(5, 60))
def test_closed_form(tmp_path, litres):
    result = run_json("regulate", write(tmp_path, PUMP + SYSTEM), "--flow", f"{litres} L/s")[
        "result"
    ]
    throttle, bypass, speed = closed_form(litres)
    powers = [method["shaft_power_w"] for method in result["methods"].values()]
    assert powers == pytest.approx([throttle, bypass, speed, speed], rel=1e-6)
    ratio = math.sqrt((20 + 0.008 * litres**2) / 50)
    assert result["methods"]["speed"]["speed_rpm"] == pytest.approx(1000 * ratio)


def test_mandrus():
    args = ("--flow", "10.98 L/s", "--set", "fluid.density=1000 kg/m3")
    methods = run_json("regulate", SAMPLES / "regulate-flow.yaml", *args)["result"]["methods"]
    found = [
        methods["throttle"]["valve_loss_m"],
        methods["throttle"]["installation_efficiency"],
        methods["bypass"]["flow_m3_s"],
        methods["bypass"]["installation_efficiency"],
        methods["speed"]["speed_rpm"],
        methods["speed"]["shaft_power_w"],
    ]
    assert found == pytest.approx([9.98, 0.526, 0.01705, 0.427, 2678, 8180], rel=2e-3)


def test_costs(tmp_path):
    money = (
        "duty: {flow: 40 L/s, hours: 5000}\neconomics: {price_per_kwh: 0.1, years: 20, "
        "discount_rate: 4 %, investment: {speed: 3000, trim: 9000}, upkeep: {speed: 100}}"
    )
    result = run_json("regulate", write(tmp_path, PUMP + SYSTEM + money))["result"]
    throttle, _, speed = (power * 5 * 0.1 for power in closed_form(40))
    drive = result["methods"]["speed"]
    assert drive["yearly_cost"] == pytest.approx(speed + 100)
    assert drive["life_cycle_cost"] == pytest.approx(3000 + 13.5903 * (speed + 100), rel=1e-5)
    assert drive["payback_years"] == pytest.approx(3000 / (throttle - speed - 100))
    assert (result["best"], result["measured_at"]) == ("speed", "shaft")


def test_over_a_profile_the_trim_is_for_the_largest_flow(tmp_path):
    profile = "duty: {profile: [{flow: 50 L/s, hours: 1}, {flow: 20 L/s, hours: 2}]}"
    methods = run_json("regulate", write(tmp_path, PUMP + SYSTEM + profile))["result"]["methods"]
    trimmed = WEIGHT * 0.02 * (40 - 0.004 * 20**2) / 0.8  # H = 40 - 0.004 Q^2 meets it at 50 L/s
    large, small = closed_form(50), closed_form(20)
    assert methods["trim"]["yearly_energy_j"] == pytest.approx(3600 * (large[2] + 2 * trimmed))
    assert methods["bypass"]["yearly_energy_j"] == pytest.approx(3600 * (large[1] + 2 * small[1]))


def test_two_pumps_share_the_flow(tmp_path):
    path = write(tmp_path, PUMP + "    count: 2\n" + SYSTEM)
    methods = run_json("regulate", path, "--flow", "50 L/s")["result"]["methods"]
    assert methods["throttle"]["head_m"] == pytest.approx(50 - 0.004 * 25**2)
    assert methods["bypass"]["flow_m3_s"] == pytest.approx(2 * math.sqrt(20 / 4000))


def test_only_speed_gives_more_flow(tmp_path):
    path = write(tmp_path, PUMP + SYSTEM)
    output = run_json("regulate", path, "--flow", "70 L/s")
    possible = {name for name, method in output["result"]["methods"].items() if method["possible"]}
    assert (possible, codes(output)) == ({"speed"}, {"overspeed"})
    assert "cannot be done" in run_cli("regulate", path, "--flow", "70 L/s", "--explain").stdout
    run_json("regulate", path, "--flow", "700 L/s", exit_code=3)


def test_a_trim_past_its_limit_is_not_called_the_best(tmp_path):
    path = write(tmp_path, PUMP + SYSTEM)
    assert run_json("regulate", path, "--flow", "55 L/s")["result"]["best"] == "trim"
    assert run_json("regulate", path, "--flow", "10 L/s")["result"]["best"] == "speed"


def test_a_bypass_drives_the_pump_into_cavitation(tmp_path):
    place = (
        "      npshr (m): [2, 12]\n    elevation: 3 m\nsource: {level: 0 m}\n"
        "destination: {level: 20 m}\ndischarge: [{resistance: 4000 s2/m5}]"
    )
    output = run_json("regulate", write(tmp_path, PUMP + place), "--flow", "30 L/s")
    (warning,) = [item for item in output["warnings"] if item["code"] == "cavitation"]
    assert warning["message"].startswith("bypass:")


def test_a_fan_is_told_in_pressure_and_drawn(tmp_path):
    args = ("regulate", SAMPLES / "fan-dust.yaml", "--flow", "3000 m3/h")
    output = run_json(*args, "--plot", tmp_path / "fan.svg")
    result, throttle = output["result"], output["result"]["methods"]["throttle"]
    assert throttle["pressure_pa"] == pytest.approx(
        result["pressure_pa"] + throttle["valve_loss_pa"]
    )
    assert "stall" in codes(output)
    assert "Pressure, Pa" in (tmp_path / "fan.svg").read_text()


def test_a_line_that_falls_can_only_be_throttled(tmp_path):
    path = write(tmp_path, PUMP + SYSTEM.replace("20 m", "-20 m"))
    options = "--flow", "40 L/s", "--plot", tmp_path / "falling.svg"
    methods = run_json("regulate", path, *options)["result"]["methods"]
    assert [name for name, method in methods.items() if method["possible"]] == ["throttle"]
    assert methods["throttle"]["valve_loss_m"] == pytest.approx(43.6 + 13.6)


def test_a_stall_is_told_once_for_each_method(tmp_path):
    text = """
    fans: [{curve: {flow (m3/s): [0, 1, 2, 3], pressure (Pa): [400, 450, 500, 300]}}]
    system: {through: {flow: 1 m3/s, pressure: 400 Pa}}
    """
    warnings = run_json("regulate", write(tmp_path, text), "--flow", "0.9 m3/s")["warnings"]
    told = [item["message"].split(":")[0] for item in warnings if item["code"] == "stall"]
    assert told == ["throttle", "speed and trim"]


def test_a_displacement_pump_cannot_be_trimmed():
    result = run_json("regulate", SAMPLES / "displacement-pump.yaml", "--flow", "3 L/s")["result"]
    assert [method["possible"] for method in result["methods"].values()] == [True] * 3 + [False]
