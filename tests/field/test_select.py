"""Selection, against Mandrus's examples and against operating-point on what was chosen."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import SAMPLES, codes, message, run_cli, run_json, write


def select(*args, **expected):
    return run_json("select", *args, **expected)


def test_a_rated_point_finds_its_pump():  # Mandrus, table 4.1
    best = select("--flow", "50 m3/h", "--head", "50 m")["result"]["best"]
    assert (best["model"], best["count"], best["control"]) == ("K 80-50-200", 1, "none")
    assert [best["efficiency"], best["npshr_m"], best["motor_w"]] == pytest.approx(
        [0.65, 3.5, 15e3]
    )


@pytest.mark.parametrize(
    ("control", "key", "expected"), [("trim", "impeller_m", 0.1779), ("speed", "speed_rpm", 2579)]
)
def test_two_in_series_on_petrol(control, key, expected):
    """Mandrus, example 4.1, recomputed for 40 m each: 177.9 mm or 2579 rpm, and 5.11 kW each."""
    duty = ("--flow", "12 L/s", "--head", "80 m", "--set", "fluid.density=700 kg/m3")
    only = ("--catalog", "k", "--count", "2", "--arrangement", "series", "--control", control)
    listed = select(*duty, *only)["result"]["candidates"]
    (found,) = [candidate for candidate in listed if candidate["model"] == "K 80-50-200"]
    assert found[key] == pytest.approx(expected, rel=2e-3)
    assert found["shaft_power_w"] == pytest.approx(2 * 5110, rel=0.01)


@settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(60, 250), st.floats(15, 45), st.sampled_from(["parallel", "series"]))
def test_what_is_chosen_runs_at_the_duty(tmp_path, flow, lift, arrangement):
    own = (
        "elevation: 2 m, suction: [{length: 5 m, diameter: 200 mm, roughness: 0.1 mm, k: 4}], "
        "discharge: [{diameter: 150 mm, k: 3}]"
    )
    system = (
        f"source: {{level: 0 m}}\ndestination: {{level: {lift} m}}\nduty: {{flow: {flow} m3/h}}\n"
        f"discharge: [{{length: 400 m, diameter: 200 mm, roughness: 0.1 mm}}]\n"
    )
    path = write(tmp_path, f"pumps: [{{{own}}}]\n{system}")
    best = select(path, "--arrangement", arrangement, "--catalog", "k,sm")["result"]["best"]
    key = "impeller" if best["control"] == "trim" else "speed"
    pump = f"model: {best['model']}, count: {best['count']}, {key}: {100 * best['ratio']} %"
    path = write(tmp_path, f"pumps: [{{{pump}, {own}}}]\narrangement: {arrangement}\n{system}")
    tolerance = 0.03 if best["control"] == "none" else 1e-6
    running = run_json("operating-point", path)["result"]
    assert running["flow_m3_s"] == pytest.approx(flow / 3600, rel=tolerance)
    assert running["shaft_power_w"] == pytest.approx(best["shaft_power_w"], rel=tolerance)
    margin = run_json("npsh", path, "--flow", f"{flow} m3/h")["result"]["margin_m"]
    assert best["npsh_margin_m"] == pytest.approx(margin)
    assert best["motor_w"] >= (running["pumps"]["P1"]["alone"] or best["pump"])["shaft_power_w"]


def test_a_pump_that_would_cavitate_ranks_last():
    high = ("--set", "pumps.P1.elevation=105.5 m", "--top", "99", "--catalog", "k,d")
    listed = select(SAMPLES / "select-pump.yaml", *high)["result"]["candidates"]
    cavitating = [candidate["npsh_margin_m"] < 0 for candidate in listed if candidate["npshr_m"]]
    assert cavitating == sorted(cavitating)
    assert set(cavitating) == {False, True}


def test_estimates_are_marked_and_can_be_left_out():
    duty = ("--flow", "2000 m3/h", "--head", "21 m")
    output = select(*duty)
    assert (output["result"]["best"]["model"], output["result"]["best"]["estimated"]) == (
        "D 2000-21",
        True,
    )
    assert "estimated-curve" in codes(output)
    assert "D 2000-21*" in run_cli("select", *duty, "--explain").stdout
    assert "estimated-curve" not in codes(select(*duty, "--no-estimates"))


def test_a_giant_of_unknown_efficiency_is_not_offered_for_a_trickle():
    listed = select("--flow", "50 m3/h", "--head", "50 m", "--top", "999")["result"]["candidates"]
    assert not {candidate["catalog"] for candidate in listed} & {"vc", "d"}


def test_hot_water_leaves_out_the_models_that_do_not_stand_it():
    duty = ("--flow", "500 m3/h", "--head", "65 m", "--set", "fluid.temperature=150 C")
    listed = select(*duty)["result"]["candidates"]
    assert {candidate["catalog"] for candidate in listed} == {"se"}


def test_nothing_fits():
    assert "nearest is CVC 2.5-2" in message(
        select("--flow", "1 L/h", "--head", "1 m", exit_code=3)
    )
    assert "--flow" in message(select(exit_code=2))


def test_a_fan_on_hot_air(tmp_path):
    """p = 1000 - 100 Q^2 at 1.2 kg/m3 gives, at 0.6 kg/m3, 500 r^2 - 50 Q^2: 270 Pa at r = 0.8."""
    curve = (
        "flow (m3/s): [0, 1.25, 3], pressure (Pa): [1000, 843.75, 100], efficiency (%): [0, 70, 20]"
    )
    write(tmp_path, f"fans: [{{model: V, curve: {{fit: quadratic, {curve}}}}}]", "fans.yaml")
    station = "fluid: {name: air, density: 0.6 kg/m3}\nduty: {flow: 1 m3/s, pressure: 270 Pa}\n"
    assert "lists fans" in message(select(write(tmp_path, station), exit_code=2))
    path = write(tmp_path, station + "catalogs: fans.yaml")
    best = select(path, "--plot", tmp_path / "fans.svg")["result"]["best"]
    assert (best["control"], best["ratio"]) == ("speed", pytest.approx(0.8))
    assert best["shaft_power_w"] == pytest.approx(270 / 0.7)


def test_in_a_network_the_duty_is_that_of_the_pump(tmp_path):
    network = """
        nodes: [{id: A, head: 0 m}, {id: B}, {id: C, head: 50 m}]
        pipes: [{id: p, from: B, to: C, resistance: 0}]
        pumps: [{id: old, from: A, to: B, model: K 100-65-250}]
    """
    result = select(write(tmp_path, network), "--flow", "50 m3/h", "--catalog", "k")["result"]
    assert (result["head_m"], result["best"]["model"]) == (pytest.approx(50), "K 80-50-200")


def test_new_pumps_are_corrected_for_viscosity_though_the_old_one_was_not(tmp_path):
    oil = "fluid: {density: 900 kg/m3, viscosity: 100 cSt}\nduty: {flow: 45 m3/h, head: 42 m}\n"
    path = write(tmp_path, oil + "pumps: [{viscosity_correction: none}]")
    best = select(path, "--catalog", "k")["result"]["best"]
    assert best["model"] == "K 80-50-200"
    assert best["efficiency"] < 0.5  # 65 % on water; HI's B is 7 here, which keeps two thirds


def test_a_pump_of_a_special_service_comes_first_only_if_asked_for_or_warned_of():
    duty = ("--flow", "25 m3/h", "--head", "100 m")  # the rated point of a borehole pump
    assert select(*duty, "--catalog", "k,ecv")["result"]["best"]["service"] == "clean"
    warned = select(*duty, "--catalog", "k,ecv", "--count", "1")
    asked = select(*duty, "--service", "borehole", "--catalog", "k,ecv")
    assert warned["result"]["best"]["service"] == asked["result"]["best"]["service"] == "borehole"
    assert codes(warned) - codes(asked) == {"special-service"}
    assert "trim" not in {candidate["control"] for candidate in asked["result"]["candidates"]}
