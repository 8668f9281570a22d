"""Tanks, controls and energy over time, against closed forms."""

import math

import pytest
from support import codes, message, run_json, write

PUMP = "curve: {head (m): {coefficients: [50, 0, -0.004], flow_unit: L/s}}"
DRAIN = """
nodes:
  - {id: T, elevation: 1 m, level: 3 m, area: 20 m2}
  - {id: R, head: 0 m}
pipes: [{id: p, from: T, to: R, resistance: 10000 s2/m5}]
"""


def period(tmp_path, text, duration="4h"):
    return run_json("network", write(tmp_path, text), "--duration", duration)


def test_a_tank_drains_in_torricellis_time_and_then_supplies_nothing(tmp_path):
    """t = 2 A sqrt(S) (sqrt(H1) - sqrt(H2))."""
    output = period(tmp_path, DRAIN)
    assert output["result"]["tanks"]["T"]["time_to_empty_s"] == pytest.approx(4000, abs=2)
    assert output["result"]["links"]["p"]["flow_m3_s"][2:] == [0, 0, 0]
    assert codes(output) == {"tank-empty"}


def test_a_station_fills_its_destination(tmp_path):
    """t = 2 A sqrt(S + B) (sqrt(H0 - z1) - sqrt(H0 - z2))."""
    text = f"""
        pumps: [{{{PUMP}}}]
        source: {{level: 0 m}}
        destination: {{level: 14 m, area: 10 m2, max_level: 41 m}}
        discharge: [{{resistance: 6000 s2/m5}}]
    """
    tank = period(tmp_path, text)["result"]["tanks"]["destination"]
    assert tank["time_to_fill_s"] == pytest.approx(2 * 10 * 100 * (6 - 3), abs=2)
    assert tank["level_m"][-1] == 41


def test_a_station_pumps_its_source_down(tmp_path):
    text = f"""
        pumps: [{{{PUMP}}}]
        source: {{level: 6 m, area: 10 m2, min_level: -5 m}}
        destination: {{level: 20 m}}
        discharge: [{{resistance: 6000 s2/m5}}]
    """
    tank = period(tmp_path, text)["result"]["tanks"]["source"]
    assert tank["time_to_empty_s"] == pytest.approx(2 * 10 * 100 * (6 - 5), abs=2)


WELL = """
nodes:
  - {id: W, level: 1 m, area: 9 m2, demand: -10 L/s}
  - {id: A}
  - {id: R, head: 20 m}
pumps:
  - id: P
    from: W
    to: A
    status: closed
    curve: {flow (L/s): [0, 40], head (m): [40, 40], efficiency (%): [80, 80]}
valves: [{id: V, from: A, to: R, diameter: 100 mm, type: fcv, setting: 20 L/s}]
fluid: {density: 1000 kg/m3}
economics: {price_per_kwh: 0.5}
"""
LEVELS = "controls: [{open: P, when: W, above: 2 m}, {close: P, when: W, below: 1 m}]\n"


def test_a_wet_well_cycles_in_four_volumes_over_the_pumps_flow(tmp_path):
    result = period(tmp_path, WELL + LEVELS)["result"]
    use, power = result["pumps"]["P"], 9806.65 * 0.02 * 40 / 0.8
    assert use["shortest_cycle_s"] == 4 * 9 / 0.02
    assert (use["starts"], use["starts_per_hour"], use["running_time_s"]) == (8, 2, 7200)
    assert use["energy_j"] == pytest.approx(power * 7200)
    assert result["cost"] == pytest.approx(0.5 * power * 2 / 1000)
    assert result["events"][0] == {"time_s": 900, "link": "P", "status": "open"}
    assert result["links"]["V"]["max_velocity_m_s"] == pytest.approx(0.02 / (math.pi * 0.05**2))


def test_a_tariff_follows_its_pattern_and_charges_for_the_peak(tmp_path):
    tariff = "period: {price_pattern: t, demand_charge: 2}\npatterns: [{id: t, factors: [1, 3]}]"
    result = period(tmp_path, WELL + LEVELS + tariff)["result"]
    kilowatts = 9.80665
    assert result["cost"] == pytest.approx(0.5 * kilowatts * 2 * 2 + 2 * kilowatts)


def test_rules_join_conditions_and_the_higher_priority_wins(tmp_path):
    rules = """
period: {start_clock: "23:00", rule_step: 1 min}
rules:
  - if:
      - {value: level, of: W, above: 1.5 m}
      - any: [{value: clock, below: "01:00"}, {value: time, above: 99 h}]
    then: {open: P}
    else: {close: P}
  - {if: {value: time, at_least: 90 min}, then: {close: P}, priority: 1}
"""
    events = period(tmp_path, WELL + rules)["result"]["events"]
    assert [(event["time_s"], event["status"]) for event in events] == [
        (3600, "open"),
        (5400, "closed"),
    ]


def test_a_full_wet_well_spills_its_inflow(tmp_path):
    output = period(tmp_path, WELL.replace("level: 1 m", "level: 1 m, max_level: 3 m"))
    assert output["result"]["tanks"]["W"]["spilled_m3"] == pytest.approx(0.01 * 4 * 3600 - 18)
    assert "tank-overflow" in codes(output)


def test_a_pump_at_an_empty_well_passes_no_more_than_comes_in(tmp_path):
    result = period(tmp_path, WELL.replace("    status: closed\n", ""), "1h")["result"]
    assert result["pumps"]["P"]["volume_m3"] == pytest.approx(9 + 36, abs=0.3)
    assert result["tanks"]["W"]["lowest_level_m"] == 0


def test_a_speed_pattern_follows_the_similarity_laws(tmp_path):
    text = f"""
        pumps: [{{pattern: drive, {PUMP}}}]
        system: {{static_head: 0 m, resistance: 1000 s2/m5}}
        patterns: [{{id: drive, factors: [1, 0.5, 0]}}]
    """
    result = period(tmp_path, text, "150min")["result"]
    assert result["times_s"] == [0, 3600, 7200, 9000]
    assert result["links"]["P1"]["flow_m3_s"] == pytest.approx([0.1, 0.05, 0, 0])
    assert result["energy_j"] is None


def test_a_volume_curve_sets_the_level(tmp_path):
    text = """
        nodes:
          - {id: T, level: 0 m, volume_curve: {level (m): [0, 1, 3], volume (m3): [0, 18, 162]}}
          - {id: J, demand: -10 L/s}
        pipes: [{from: J, to: T, resistance: 10 s2/m5}]
    """
    levels = period(tmp_path, text, "2h")["result"]["tanks"]["T"]["level_m"]
    assert levels == pytest.approx([0, 1.25, 1.75])


def test_controls_that_undo_each_other_are_named(tmp_path):
    text = """
        nodes: [{id: R, head: 50 m}, {id: J}, {id: S, head: 0 m}]
        pipes:
          - {id: a, from: R, to: J, resistance: 100 s2/m5}
          - {id: b, from: J, to: S, resistance: 100 s2/m5}
        controls: [{close: b, when: J, below: 30 m}, {open: b, when: J, above: 40 m}]
    """
    output = run_json("network", write(tmp_path, text), "--period", exit_code=3)
    assert "at 0 h" in message(output)
    assert "status of b keeps switching" in message(output)


def test_a_period_of_too_many_steps_is_refused(tmp_path):
    path = write(tmp_path, DRAIN + "period: {step: 1 s, report_step: 1 h}")
    assert "too many" in message(run_json("network", path, "--duration", "900h", exit_code=2))


def test_two_tanks_on_a_short_pipe_rise_as_one(tmp_path):
    text = """
        nodes:
          - {id: A, level: 3 m, area: 30 m2, demand: -10 L/s}
          - {id: B, level: 1 m, area: 10 m2}
        pipes: [{id: p, from: A, to: B, resistance: 5 s2/m5}]
    """
    result = period(tmp_path, text)["result"]
    assert result["tanks"]["B"]["level_m"][1:] == pytest.approx([3.4, 4.3, 5.2, 6.1], abs=1e-4)
    assert result["links"]["p"]["flow_m3_s"][2:] == pytest.approx([0.0025] * 3, rel=1e-2)


def test_a_tank_fed_through_another_never_rises_above_that_ones_brim(tmp_path):
    text = """
        nodes:
          - {id: R, head: 20 m}
          - {id: A, level: 4 m, diameter: 8 m, max_level: 5 m}
          - {id: B, level: 1 m, diameter: 4 m, demand: 5 L/s}
        pipes:
          - {from: R, to: A, resistance: 15000 s2/m5}
          - {from: A, to: B, resistance: 3 s2/m5}
    """
    tanks = period(tmp_path, text, "6h")["result"]["tanks"]
    assert tanks["B"]["highest_level_m"] == pytest.approx(5, abs=2e-3)


HUMPED = """
nodes:
  - {id: R, head: 0 m}
  - {id: T, elevation: 39 m, level: 0.5 m, area: 100 m2, demand: DRAW L/s}
pumps:
  - {id: P, from: R, to: T, curve: {head (m): {coefficients: [40, 0.4, -0.01], flow_unit: L/s}}}
"""


def test_a_humped_pump_fills_a_tank_to_its_peak_and_stops(tmp_path):
    """The curve peaks at 44 m, so 450 m3 go in."""
    result = period(tmp_path, HUMPED.replace("DRAW", "0"), "6h")["result"]
    assert result["nodes"]["T"]["head_m"][-1] == pytest.approx(44, abs=2e-3)
    assert result["links"]["P"]["flow_m3_s"][-2:] == [0, 0]
    assert result["pumps"]["P"]["volume_m3"] == pytest.approx(450, rel=1e-3)


def test_a_humped_pump_starts_again_only_at_its_shut_off_head(tmp_path):
    """From the peak at 44 m to 40 m the tank gives 400 m3, which at 10 L/s takes 11.1 h."""
    result = period(tmp_path, HUMPED.replace("DRAW", "10"), "20h")["result"]
    assert result["links"]["P"]["flow_m3_s"].count(0) == 11
    assert min(result["nodes"]["T"]["head_m"][1:]) > 40 - 2e-3
    assert result["links"]["P"]["flow_m3_s"][-1] > 0.02


@pytest.mark.parametrize(("level", "warned"), [("0.5 m", False), ("2 m", True)])
def test_a_humped_pump_switched_on_above_its_shut_off_head_is_warned_of(tmp_path, level, warned):
    text = HUMPED.replace("DRAW", "0").replace("0.5 m", level)
    text += "controls: [{close: P, at: 0}, {open: P, at: 1 h}]"
    assert ("cannot-start" in codes(period(tmp_path, text, "2h"))) == warned


@pytest.mark.parametrize(("start", "stop", "says"), [(31, 34, "outside"), (3, 2, "both apply")])
def test_controls_that_cannot_work_are_warned_of(tmp_path, start, stop, says):
    text = DRAIN.replace("area: 20 m2", "area: 20 m2, max_level: 5 m") + "controls:\n"
    text += f"- {{close: p, when: T, below: {start} m}}\n- {{open: p, when: T, above: {stop} m}}"
    warning = run_json("network", write(tmp_path, text))["warnings"][0]
    assert warning["code"] == "doubtful-control"
    assert says in warning["message"]
