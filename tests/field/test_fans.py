"""Hot ducts, dust, stall and surge, against closed forms and Mandrus's example 3.10."""

import math

import pytest
from fluids.friction import Colebrook
from support import SAMPLES, codes, message, run_cli, run_json, write

# p = 1000 - 100 Q^2 in Pa and m3/s, at 50 %.
PARABOLA = """
fans:
  - curve:
      pressure (Pa): {coefficients: [1000, 0, -100], flow_unit: m3/s}
      flow (m3/s): [1, 2]
      efficiency (%): [50, 50]
"""
# p = 1000 + 400 Q - 100 Q^2, whose peak is at 2 m3/s.
HUMPED = """
fluid: {name: air, density: 1.2 kg/m3}
fans: [{curve: {pressure (Pa): {coefficients: [1000, 400, -100], flow_unit: m3/s}}}]
"""


def solve(folder, text):
    return run_json("operating-point", write(folder, text))


def test_heater_after_the_fan():
    result = run_json("operating-point", SAMPLES / "fan-heater.yaml")["result"]
    assert [result["flow_m3_s"], result["pressure_pa"]] == pytest.approx([2.409, 742], rel=2e-3)
    hot_flow = 2.409 * 333.15 / 273.15
    velocity = result["pipes"]["hot"]["velocity_m_s"]
    assert velocity == pytest.approx(hot_flow / (math.pi * 0.3**2), rel=1e-3)


def test_a_hot_duct_has_its_own_reynolds_number(tmp_path):
    duct = "discharge: [{id: d, length: 80 m, diameter: 300 mm, roughness: 0, temperature: 200 C}]"
    duct = solve(tmp_path, PARABOLA + duct)["result"]["pipes"]["d"]
    density, viscosity, velocity = 0.7458, 2.6046e-5, duct["velocity_m_s"]  # CoolProp, at 200 C
    friction = Colebrook(density * velocity * 0.3 / viscosity, 0.0)
    expected = friction * 80 / 0.3 * density * velocity**2 / 2
    assert duct["loss_pa"] == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    "system",
    [
        "system: {resistance: 200 Pa/(m3/s)^2}",
        "discharge: [{resistance: 200 Pa/(m3/s)^2}]",
        "    from: A\n    to: B\nnodes: [{id: A, head: 0}, {id: B}, {id: C, head: 0}]\n"
        "pipes: [{id: d, from: B, to: C, resistance: 200 Pa/(m3/s)^2}]",
    ],
)
@pytest.mark.parametrize(
    ("dust", "k_p", "k_n"),
    [("0.2", 0, 1), ("{loading: 20 %, k_pressure: 0.3, k_power: 1.6}", 0.3, 1.6)],
)
def test_dust(tmp_path, system, dust, k_p, k_n):  # Mandrus, eqs. 3.23 to 3.26
    fluid = f"fluid: {{density: 1.2 kg/m3, dust: {dust}}}\n"
    result = solve(tmp_path, fluid + PARABOLA + system)["result"]
    kept = 1 - k_p * 0.2
    flow = math.sqrt(1000 * kept / (100 * kept + 200 * (1 + 1.4 * 0.2)))
    assert result["flow_m3_s"] == pytest.approx(flow)
    clean_power = flow * (1000 - 100 * flow**2) / 0.5
    assert result["shaft_power_w"] == pytest.approx(clean_power * (1 + k_n * 0.2))


def ducts(suction, resistance=1300):
    """They lose nothing but in the damper, so that 1300 puts the fan at 1 m3/s."""
    return (
        f"suction: [{{length: {suction} m, diameter: 0.5 m, friction_factor: 0}}]\n"
        "discharge: [{length: 100 m, diameter: 0.5 m, friction_factor: 0},"
        f" {{diameter: 0.5 m, resistance: {resistance} Pa/(m3/s)^2}}]"
    )


@pytest.mark.parametrize(("suction", "stable"), [(5, False), (20, True)])
def test_kazakevich(tmp_path, suction, stable):
    """Mandrus's form of the limit, rho^2 c^2 l1 / (k A1 A2 l2), with k = 2600 and k' = 200."""
    output = solve(tmp_path, HUMPED + ducts(suction))
    area, sound_squared = math.pi / 16, 1.4 * 101325 / 1.2
    limit = 1.2**2 * sound_squared * suction / (2600 * area**2 * 100)
    helmholtz = math.sqrt(sound_squared / (suction * 100)) / (2 * math.pi)
    assert output["result"]["surge"] == pytest.approx(
        {
            "stable": stable,
            "fan_slope_pa_s_m3": 200,
            "system_slope_pa_s_m3": 2600,
            "critical_slope_pa_s_m3": limit,
            "frequency_hz": helmholtz * math.sqrt(1 - 200 / 2600),
        },
        rel=1e-4,
    )
    assert codes(output) == ({"stall"} if stable else {"stall", "surge"})


def test_past_the_peak_there_is_neither_stall_nor_surge(tmp_path):
    output = solve(tmp_path, HUMPED + ducts(1, resistance=100))
    assert output["result"]["surge"]["stable"] is True
    assert not codes(output)


def test_without_sizes_the_surge_test_does_not_guess(tmp_path):
    path = write(tmp_path, HUMPED + "system: {resistance: 1300 Pa/(m3/s)^2}")
    assert run_json("operating-point", path)["result"]["surge"]["stable"] is None
    assert "needs the length" in run_cli("operating-point", path).stdout


def test_a_chimney_says_that_its_draught_is_left_out(tmp_path):
    chimney = "destination: {level: 40 m}\ndischarge: [{resistance: 100 Pa/(m3/s)^2}]\n"
    assert "draught-ignored" not in codes(solve(tmp_path, PARABOLA + chimney))
    hot = "fluid: {temperature: 200 C}"
    assert "draught-ignored" in codes(solve(tmp_path, PARABOLA + chimney + hot))


def test_a_hot_duct_needs_the_fans_temperature(tmp_path):
    duct = "fluid: {density: 1 kg/m3}\ndischarge: [{resistance: 9 Pa/(m3/s)^2, temperature: 60 C}]"
    output = run_json("operating-point", write(tmp_path, PARABOLA + duct), exit_code=2)
    assert "add temperature under fluid" in message(output)
