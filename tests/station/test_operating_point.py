"""Stations whose answers are closed forms or printed examples."""

import math

import pytest
from pytest import approx
from support import codes, message, run_json, write

PARABOLA = "curve: {head (m): {coefficients: [50, 0, -0.004], flow_unit: L/s}}"  # 50 - 4000 Q^2
HUMP = "curve: {head (m): {coefficients: [40, 0.2, -0.005], flow_unit: L/s}}"  # 42 m at 20 L/s
SYSTEM = "system: {static_head: 20 m, resistance: 4000 s2/m5}"


@pytest.fixture
def solve(tmp_path):
    def run(text, *options, exit_code=0):
        return run_json("operating-point", write(tmp_path, text), *options, exit_code=exit_code)

    return run


@pytest.mark.parametrize(
    ("pump", "arrangement", "shutoff", "steepness"),
    [
        ("count: 1", "parallel", 50, 4000),
        ("count: 2", "parallel", 50, 1000),
        ("count: 3", "series", 150, 12000),
        ("speed: 80 %", "parallel", 32, 4000),
        ("impeller: 90 %", "parallel", 40.5, 4000),
        ("stages: 2", "parallel", 100, 8000),
        ("count: 2, discharge: [{resistance: 2000 s2/m5}]", "parallel", 50, 1500),
    ],
)
def test_parabolas_cross_where_algebra_says(solve, pump, arrangement, shutoff, steepness):
    result = solve(f"pumps: [{{{pump}, {PARABOLA}}}]\narrangement: {arrangement}\n{SYSTEM}")[
        "result"
    ]
    flow = math.sqrt((shutoff - 20) / (steepness + 4000))
    assert result["flow_m3_s"] == approx(flow, rel=1e-8)
    assert result["head_m"] == approx(20 + 4000 * flow**2, rel=1e-8)


@pytest.mark.parametrize("flow", [1e-4, 0.05, 10.0])
@pytest.mark.parametrize("static", [-15.0, 0.0, 20.0])
def test_any_size_and_any_static_head(solve, flow, static):
    result = solve(f"""
        units: si
        pumps: [{{curve: {{flow: [0, {flow}, {2 * flow}], head: [50, 40, 10], fit: quadratic}}}}]
        system: {{static_head: {static}, through: {{flow: {flow}, head: 40}}}}
    """)["result"]
    assert result["flow_m3_s"] == approx(flow, rel=1e-8)


def test_closed_tanks_and_free_head_add_to_the_lift(solve):
    result = solve(f"""
        fluid: {{density: 800 kg/m3}}
        pumps: [{{{PARABOLA}}}]
        source: {{level: 100 m, pressure: -0.2 bar}}
        destination: {{level: 105 m, pressure: 1 bar, free_head: 2 m}}
    """)["result"]
    assert result["head_m"] == approx(7 + 1.2e5 / (800 * 9.80665))


def test_mandrus_example_3_7(solve):
    """Recomputed from the book's inputs with PCHIP: 32.41 L/s, 91.18 m, efficiency 0.697."""
    result = solve("""
        pumps:
          - curve:
              flow [L/s]: [0, 5, 10, 15, 20, 25, 30, 35]
              head [m]: [140, 140, 136, 130, 121, 110, 98, 83]
              efficiency [%]: [0, 34, 55, 68, 75, 77, 73, 65]
        source: {level: 0 m}
        destination: {level: 16 m}
        discharge:
          - {length: 6 m, diameter: 100 mm, friction_factor: 0.025, k: 4}
          - {length: 40 m, diameter: 90 mm, friction_factor: 0.035, k: 10}
          - {diameter: 40 mm, k: 1.08}
    """)["result"]
    assert result["flow_m3_s"] == approx(0.03241, rel=5e-4)
    assert result["head_m"] == approx(91.18, rel=5e-4)
    assert result["efficiency"] == approx(0.697, abs=1e-3)
    assert result["pipes"]["discharge3"]["velocity_m_s"] == approx(0.03241 / 0.0012566, rel=1e-3)
    assert result["pumps"]["P1"]["motor_w"] == 55e3  # 41.5 kW and a reserve of 20 %


def test_unlike_mains_share_the_flow_by_their_resistances(solve):
    pipes = solve(f"""
        pumps: [{{{PARABOLA}}}]
        source: {{level: 0 m}}
        destination: {{level: 20 m}}
        discharge:
          - parallel:
              - {{id: a, resistance: 9000 s2/m5}}
              - [{{id: b, resistance: 20000 s2/m5}}, {{id: c, count: 2, resistance: 64000 s2/m5}}]
    """)["result"]["pipes"]
    flow = math.sqrt(30 / 8000)  # 9000 beside 36000 is 4000
    assert pipes["a"]["flow_m3_s"] == approx(flow * 2 / 3)
    assert pipes["c"]["flow_m3_s"] == approx(flow / 6)
    assert pipes["a"]["loss_m"] == approx(15)
    assert pipes["a"]["velocity_m_s"] is None


def test_a_weak_pump_is_held_shut_and_still_takes_power(solve):
    output = solve(f"""
        pumps:
          - curve: {{flow (L/s): [0, 50, 100], head (m): [50, 40, 10], fit: quadratic,
                    power (kW): [30, 30, 30]}}
          - curve: {{flow (L/s): [0, 25, 50], head (m): [30, 27.5, 20], power (kW): [5, 9, 13]}}
        fluid: {{density: 998.2 kg/m3}}
        {SYSTEM}
    """)
    assert output["result"]["pumps"]["P2"]["flow_m3_s"] == 0
    assert output["result"]["shaft_power_w"] == approx(35e3)
    assert "dead-headed" in codes(output)


def test_a_weak_pump_without_a_check_valve_runs_backwards(solve):
    weak = "curve: {flow (L/s): [0, 25, 50], head (m): [30, 27.5, 20], fit: linear}"
    output = solve(f"pumps: [{{{PARABOLA}}}, {{check_valve: false, {weak}}}]\n{SYSTEM}")
    assert output["result"]["pumps"]["P2"]["flow_m3_s"] < 0
    assert "reverse-flow" in codes(output)


def test_the_motor_is_sized_for_running_alone(solve):
    output = solve(f"""
        pumps:
          - count: 2
            motor: 22 kW
            curve: {{flow (L/s): [0, 50, 100], head (m): [50, 40, 10], fit: quadratic,
                    power (kW): [12, 24, 36]}}
        fluid: {{density: 998.2 kg/m3}}
        {SYSTEM}
    """)
    pump, alone = output["result"]["pumps"]["P1"], math.sqrt(30 / 8000)
    assert pump["shaft_power_w"] < 22e3
    assert pump["alone"]["shaft_power_w"] == approx(12e3 + 240e3 * alone)
    assert pump["motor_w"] == 37e3  # 26.7 kW and a reserve of 20 %
    assert "motor-overload" in codes(output)


def test_no_crossing_says_what_is_missing(solve):
    text = f"pumps: [{{count: 2, {PARABOLA}}}]\narrangement: series\n{SYSTEM}"
    said = message(solve(text, "--set", "system.static_head=107 m", exit_code=3))
    assert "107 m" in said and "100 m" in said and "7 m is missing" in said


def test_a_static_head_equal_to_the_shut_off_head_delivers_nothing(solve):
    text = """
        pumps: [{curve: {flow (L/s): [0, 50, 100], head (m): [50, 40, 10], fit: quadratic}}]
        system: {static_head: 50 m, resistance: 10 s2/m5}
    """
    assert "nothing flows" in message(solve(text, exit_code=3))


def roots(a, b, c):
    root = math.sqrt(b * b - 4 * a * c)
    return sorted([(-b + root) / (2 * a), (-b - root) / (2 * a)])


@pytest.mark.parametrize("static", [40.01, 41, 41.6, 41.66666])
@pytest.mark.parametrize("count", [1, 2])
def test_both_crossings_of_a_hump_are_found_however_close(solve, static, count):
    system = f"system: {{static_head: {static} m, resistance: {1000 / count**2} s2/m5}}"
    output = solve(f"pumps: [{{count: {count}, {HUMP}}}]\n{system}")
    low, high = (count * flow for flow in roots(-6000, 200, 40 - static))
    found = [(point["flow_m3_s"], point["stable"]) for point in output["result"]["intersections"]]
    assert found == [(approx(low, rel=1e-5), False), (approx(high, rel=1e-5), True)]
    assert output["result"]["flow_m3_s"] == approx(high, rel=1e-5)
    assert {"cannot-start", "unstable"} <= codes(output)


def test_a_steep_system_is_stable_on_the_rising_branch(solve):
    output = solve(f"pumps: [{{{HUMP}}}]\nsystem: {{static_head: 30 m, resistance: 1e5 s2/m5}}")
    assert output["result"]["flow_m3_s"] == approx(roots(-105000, 200, 10)[1])
    assert codes(output) == {"rising-curve"}


def test_humped_pumps_in_series(solve):
    system = "system: {static_head: 82 m, resistance: 2000 s2/m5}"
    result = solve(f"pumps: [{{{HUMP}}}, {{{HUMP}}}]\narrangement: series\n{system}")["result"]
    flows = [point["flow_m3_s"] for point in result["intersections"]]
    assert flows == approx(roots(-12000, 400, -2))


def test_a_hump_that_falls_short_is_measured_from_its_nearest_point(solve):
    text = f"pumps: [{{{HUMP}}}]\nsystem: {{static_head: 45 m, resistance: 0}}"
    assert "3 m is missing" in message(solve(text, exit_code=3))


def test_combinations_cover_every_set_of_pumps_and_mains(solve):
    rows = solve(
        f"""
        pumps: [{{count: 2, {PARABOLA}}}]
        source: {{level: 0 m}}
        destination: {{level: 20 m}}
        discharge: [{{id: main, count: 2, resistance: 16000 s2/m5}}]
        """,
        "--combinations",
    )["result"]["combinations"]
    flows = {(row["running"]["P1"], row["open"]["main"]): row["flow_m3_s"] for row in rows}
    assert flows == {
        (pumps, mains): approx(math.sqrt(30 / (4000 / pumps**2 + 16000 / mains**2)))
        for pumps in (1, 2)
        for mains in (1, 2)
    }


def test_a_combination_that_cannot_lift_delivers_nothing(solve):
    text = f"pumps: [{{count: 2, {PARABOLA}}}]\narrangement: series\n{SYSTEM}"
    rows = solve(text, "--set", "system.static_head=70 m", "--combinations")["result"][
        "combinations"
    ]
    assert [row["flow_m3_s"] for row in rows] == [0, approx(math.sqrt(30 / 12000))]


@pytest.mark.parametrize(("static", "warned"), [(30, False), (46, True), (5, True)])
def test_off_bep_is_outside_70_to_120_per_cent(solve, static, warned):
    output = solve(f"""
        pumps:
          - curve: {{flow (L/s): [0, 50, 100], head (m): [50, 40, 10], fit: quadratic,
                    efficiency (%): [0, 80, 40]}}
        system: {{static_head: {static} m, resistance: 4000 s2/m5}}
    """)
    share = math.sqrt((50 - static) / 8000) / 0.05
    assert output["result"]["pumps"]["P1"]["bep_share"] == approx(share)
    assert ("off-bep" in codes(output)) == warned


def test_a_pump_of_a_network_is_named_with_pump(solve):
    text = f"""
        nodes: [{{id: R, head: 0 m}}, {{id: A}}, {{id: B}}, {{id: T, head: 40 m}}]
        pumps: [{{id: one, from: R, to: A, {PARABOLA}}}, {{id: two, from: A, to: B, {PARABOLA}}}]
        pipes: [{{id: main, from: B, to: T, resistance: 4000 s2/m5}}]
    """
    assert solve(text)["result"]["flow_m3_s"] is None
    result = solve(text, "--pump", "two")["result"]
    assert (result["flow_m3_s"], result["head_m"]) == approx((math.sqrt(60 / 12000), 30))
    started = solve(text, "--pump", "two", "--set", "pumps.two.status=closed")
    assert started["result"]["head_m"] == approx(30)
    assert "switched-on" in codes(started)
