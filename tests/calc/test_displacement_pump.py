"""A displacement pump in a station. Expected values are the closed form of Q = V0 n - c p."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SAMPLES, codes, message, run_json, write

WEIGHT = 900 * 9.80665
DISPLACED = 200e-6 * 25
SLIP = 0.1 * DISPLACED / 2e6 * WEIGHT  # m3/s for each metre of head
PUMP = (
    "displacement: {volume: 200 cm3, speed: 1500 rpm, pressure: 2 MPa, "
    "volumetric_efficiency: 90 %, mechanical_efficiency: 80 %}"
)


def station(folder, head=100, more="", pump=PUMP):
    text = f"""
        fluid: {{density: 900 kg/m3, viscosity: 300 cSt}}
        pumps: [{{{pump}{more}}}]
        system: {{static_head: {head} m, resistance: 0}}
    """
    return write(folder, text)


def test_mandrus_problem_5_7():
    """He prints 3.5 L/s and 360 kPa."""
    result = run_json("operating-point", SAMPLES / "displacement-pump.yaml")["result"]
    assert result["flow_m3_s"] == pytest.approx(0.0035, rel=0.015)
    assert result["head_m"] * 998.2 * 9.80665 == pytest.approx(360e3, rel=0.005)


@given(st.integers(10, 220), st.integers(30, 100))
def test_speed_moves_the_flow_and_leaves_the_leakage(tmp_path, head, percent):
    output = run_json("operating-point", station(tmp_path, head, f", speed: {percent} %"))
    displaced = DISPLACED * percent / 100
    assert output["result"]["flow_m3_s"] == pytest.approx(displaced - SLIP * head, rel=1e-5)
    assert output["result"]["shaft_power_w"] == pytest.approx(displaced * WEIGHT * head / 0.8, 1e-4)
    assert not output["warnings"]  # none for the viscosity, and none for a best-efficiency flow


def test_two_side_by_side_double_the_flow(tmp_path):
    result = run_json("operating-point", station(tmp_path, more=", count: 2"))["result"]
    assert result["flow_m3_s"] == pytest.approx(2 * (DISPLACED - SLIP * 100), rel=1e-5)


def test_above_the_rated_pressure_it_warns(tmp_path):
    assert codes(run_json("operating-point", station(tmp_path, 300))) == {"beyond-curve"}


def test_the_speed_for_a_flow(tmp_path):
    result = run_json("vfd-speed", station(tmp_path), "--flow", "3 L/s")["result"]
    assert result["ratio"] == pytest.approx((0.003 + SLIP * 100) / DISPLACED, rel=1e-5)
    assert result["min_ratio"] == pytest.approx(SLIP * 100 / DISPLACED, rel=1e-4)


def test_it_cannot_be_trimmed(tmp_path):
    output = run_json("trim", station(tmp_path), "--flow", "3 L/s", exit_code=2)
    assert "no impeller" in message(output)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("", "what leaks"),
        (", leakage: 9 L/s", "leaks more"),
        (", volumetric_efficiency: 1.2", "100"),
    ],
)
def test_bad_leakage(tmp_path, keys, words):
    pump = f"displacement: {{volume: 200 cm3, speed: 1500 rpm, pressure: 2 MPa{keys}}}"
    assert words in message(run_json("operating-point", station(tmp_path, pump=pump), exit_code=2))
