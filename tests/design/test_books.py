"""Problems of two books, as whole stations.

Shevchenko's exercises (Hydraulic and Aerodynamic Machines: Guidance for Practical Classes) have no
printed answers; theirs are from scipy's PchipInterpolator and brentq on the sums of curves.
Those of Mandrus (Hydraulic and Aerodynamic Machines) are recomputed without his slips.
"""

import pytest
from pytest import approx
from support import codes, run_json, write

THOUSANDS = [0, 1000, 2000, 3000, 4000, 5000, 6000]
LOW = THOUSANDS, [30, 28, 26.5, 24.5, 20.5, 17, 13]
HIGH = THOUSANDS, [45, 43.5, 40.5, 38, 35.5, 32, 25]
STEEP = [0, 1000, 1500, 2000, 2500, 3000, 3500], [46, 41, 38, 36, 35, 32.5, 30.5]
SMALL = [0, 400, 800, 1200, 1600, 2000, 2200], [32, 31.5, 29.5, 27, 24.5, 21.5, 18]


@pytest.fixture
def solve(tmp_path):
    return lambda command, text, *options: run_json(command, write(tmp_path, text), *options)


def pumps(*curves, unit="m3/h", facts=""):
    items = (f"{{curve: {{flow ({unit}): {q}, head (m): {h}, {facts}}}}}" for q, h in curves)
    return f"pumps: [{', '.join(items)}]\n"


def lifting(level, *pipes):
    ends = f"source: {{level: 0 m}}\ndestination: {{level: {level} m}}\n"
    return ends + f"discharge: [{', '.join(pipes)}]\n"


def main(length, resistance, count=1):
    return f"{{length: {length} m, specific_resistance: {resistance} s2/m6, count: {count}}}"


UNLIKE_MAINS = f"{{parallel: [{main(1000, 0.001699)}, {main(1000, 0.005514)}]}}"
SERIES = "arrangement: series\n"


@pytest.mark.parametrize(
    ("text", "key", "expected"),
    [
        (pumps(HIGH, HIGH) + lifting(15, UNLIKE_MAINS), "flow_m3_s", 3.440301),
        (pumps(HIGH, STEEP) + lifting(15, main(3000, 0.005514, 2)), "head_m", 33.24124),
        (pumps(LOW, SMALL) + SERIES + lifting(35, main(2000, 0.02262)), "flow_m3_s", 0.5452489),
        (pumps(LOW, LOW) + SERIES + lifting(35, main(2000, 0.001699)), "flow_m3_s", 1.164563),
    ],
    ids=["20", "21", "24", "25"],
)
def test_shevchenko_pumps_together(solve, text, key, expected):
    assert solve("operating-point", text)["result"][key] == approx(expected, rel=1e-6)


def test_shevchenko_5(solve):
    text = """
    fluid: {name: water, temperature: 40 C}
    site: {altitude: 2000 m}
    pumps: [{allowable_vacuum: 4.5 m, inlet_diameter: 800 mm}]
    suction: [{resistance: 1.2e-8 m/(m3/h)^2}]
    """
    result = solve("npsh", text, "--flow", "1500 L/s", "--method", "textbook")["result"]
    by_hand = 4.5 - 10 + 8.4 + 0.24 - 0.75 - 0.35 - 0.454
    assert result["max_suction_lift_m"] == approx(by_hand, abs=1e-3)


def test_shevchenko_12(solve):
    curve = [0, 55, 110, 220, 330, 440, 485], [108, 107.5, 107, 105, 99, 90, 82]
    text = pumps(curve, unit="L/s") + "duty: {flow: 1380 m3/h, head: 70 m}"
    assert solve("vfd-speed", text)["result"]["ratio"] == approx(0.8795537)


def test_shevchenko_16(solve):
    curve = [0, 400, 800, 1000, 1400, 2000, 2600], [27, 25, 23.5, 22.5, 21, 19, 14]
    text = pumps(curve) + "duty: {flow: 610 L/s, head: 11 m}"
    assert solve("trim", text)["result"]["ratio"] == approx(0.8657307)


@pytest.mark.parametrize(
    ("viscosity", "flow", "head"),
    [(1.31, 15, 29.55), (1.31, 18, 33.65), (0.47, 18, 33.35), (28, 14, 32.07)],
)
def test_mandrus_3_9_and_3_11(solve, viscosity, flow, head):
    text = f"fluid: {{density: 1000 kg/m3, viscosity: {viscosity} cSt}}\n"
    text += "options: {friction: altshul}\n" + pumps(([0, 20, 40], [50, 45, 30]), unit="L/s")
    text += lifting(20, "{length: 200 m, diameter: 100 mm, roughness: 0.25 mm}")
    assert solve("trim", text, "--flow", f"{flow} L/s")["result"]["head_m"] == approx(head, 1e-3)


def test_mandrus_3_13_with_the_pipe_as_stated(solve):
    curve = [0, 8.3, 12.5, 16.7, 19.5], [60, 62, 57, 50, 44.5]
    text = pumps(curve, unit="L/s", facts="efficiency (%): [0, 54.4, 65.5, 66.3, 63]")
    text += lifting(47, "{diameter: 150 mm, k: 18}") + "fluid: {density: 1000 kg/m3}"
    methods = solve("regulate", text, "--flow", "12.46 L/s")["result"]["methods"]
    powers = [methods[name]["shaft_power_w"] for name in ("throttle", "bypass", "speed")]
    assert powers == approx([10650, 12860, 8810], rel=1e-3)


def test_mandrus_3_17(solve):
    text = """
    fluid: {density: 1.2 kg/m3}
    units: metric
    fans:
      - curve: {flow: [0, 1000, 2000, 3000, 4000], pressure: [610, 580, 510, 400, 230]}
        discharge: [{resistance: 15e-6 Pa/(m3/h)^2}]
        id: A
      - curve: {flow: [0, 1000, 2000, 3000], pressure: [300, 270, 200, 100]}
        discharge: [{resistance: 42e-6 Pa/(m3/h)^2}]
        id: B
      - {id: C, curve: {flow: [0, 1000, 2000, 3000], pressure: [420, 360, 270, 150]}}
    arrangement: {parallel: [A, {series: [B, C]}]}
    system: {resistance: 20e-6 Pa/(m3/h)^2}
    """
    fans = solve("operating-point", text)["result"]["fans"]
    assert [fan["pressure_pa"] for fan in fans.values()] == approx([462, 216.1, 289.7], abs=0.1)


def test_mandrus_3_19_the_longest_suction_pipe_leaves_no_margin(solve):
    text = """
    fluid: {density: 998 kg/m3, viscosity: 1 cSt, vapour_pressure: 2400 Pa}
    site: {pressure: 98100 Pa}
    options: {friction: altshul}
    pumps: [{speed: 2900 rpm, elevation: 5.9 m}]
    source: {level: 0 m}
    suction: [{length: 14.13 m, diameter: 125 mm, roughness: 0.2 mm, k: 5.3}]
    """
    result = solve("npsh", text, "--flow", "15 L/s")["result"]
    assert (result["npshr_m"], result["margin_m"]) == approx((3.27, 0), abs=0.005)


def test_mandrus_3_20(solve):
    text = """
    fluid: {density: 972 kg/m3, vapour_pressure: 48200 Pa}
    site: {pressure: 98728 Pa}
    pumps: [{speed: 3000 rpm, elevation: 0.5 m}]
    source: {level: 0 m}
    suction: [{diameter: 60 mm, k: 1.2}]
    """
    result = solve("npsh", text, "--flow", "10 L/s", "--rudnev-c", "900")["result"]
    assert (result["npsha_m"], result["npshr_m"]) == approx((4.034, 3.005), abs=0.003)


def test_mandrus_ii_2(solve):
    facts = "efficiency (%): [74.7, 83, 74.7], speed: 1450 rpm, impeller: 250 mm, fit: quadratic"
    text = pumps(([62.3, 87.5, 104], [22, 20, 16]), unit="L/s", facts=facts)
    text += "duty: {flow: 66 L/s, head: 14 m}"
    assert solve("vfd-speed", text)["result"]["speed_rpm"] == approx(1183.6, abs=0.05)
    trim = solve("trim", text, "--law", "specific-speed")
    assert trim["result"]["impeller_m"] == approx(0.21283, abs=1e-5)
    assert "trim-limit" in codes(trim)
