"""The calc command: solving, refusing, advising, and its outputs."""

import csv
import math
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import codes, message, run_cli, run_json

from pumpcli.physics.machines import compressors, pistons

G = 9.80665
PISTON = "piston --bore 200mm --stroke 200mm --speed 60rpm --volumetric-efficiency 0.9"
PISTON_FLOW = math.pi * 0.1**2 * 0.2 * 0.9
LABYRINTH = (
    "labyrinth-screw --diameter 70mm --pitch 112mm --hydraulic-radius 1.7mm --land 0.5mm "
    "--speed 2900rpm"
)


def calc(options, exit_code=0):
    return run_json("calc", *options.split(), exit_code=exit_code)


def shown(options):
    return " ".join(run_cli("calc", *options.split()).stdout.split())


def test_json_has_the_common_envelope_and_says_where_each_value_came_from():
    output = calc(PISTON)
    result = output["result"]
    assert (output["command"], output["file"], output["status"]) == ("calc", None, "ok")
    assert result["topic"] == "piston"
    assert result["flow_m3_s"] == pytest.approx(PISTON_FLOW)
    assert result["shaft_power_w"] is None
    assert result["given"] == ["bore_m", "stroke_m", "speed_rpm", "volumetric_efficiency"]
    assert result["assumed"] == ["acting", "cylinders"]
    assert "flow_m3_s" in result["found"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        # Mandrus, problem 1.5: 5300 * 4000 / 3600 is 5889 W.
        ("fan --flow 4000m3/h --pressure 5300Pa --shaft-power 5570W", "efficiency would be 106 %"),
        ("piston --bore 1cm --stroke 1cm --speed 60rpm --flow 1L/s", "volumetric efficiency would"),
        ("piston --acting double --bore 100mm --rod 120mm", "must be below the bore"),
        ("wet-well --flow 10L/s --inflow 12L/s --starts 6", "inflow (12 L/s) must be below"),
        ("ram --supply-head 5m --delivery-head 4m --supply-flow 1L/s", "must be below"),
        ("compressor --inlet-pressure 2bar --outlet-pressure 1bar", "must be below"),
        ("trim --diameter 200mm --new-diameter 220mm", "at most 100 %"),
        ("booster-tank --cut-in 2bar --cut-out 3bar --precharge 2.5bar", "empty before"),
        (
            "piston-compressor --pressure-ratio 40 --clearance 0.1 --expansion-index 1.2",
            "nothing is delivered",
        ),
        (
            "compressor-test --inlet-pressure 1bar --outlet-pressure 4bar "
            "--inlet-temperature 20C --outlet-temperature 60C",
            "leaves too cool",
        ),
    ],
)
def test_the_impossible_is_refused_with_the_reason(options, words):
    output = calc(options, 2)
    assert output["errors"][0]["code"] == "impossible"
    assert words in message(output)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("power --flow 1L/s --head 10m --efficiency 1.2", "at most 100 %"),
        ("power --flow 12 --head 10m", "has no unit"),
        ("power --flow 12kW --head 10m", "is a power"),
        ("piston --cylinders 2.5", "whole number"),
        ("piston --acting dubble", 'did you mean "double"'),
        ("compressor --inlet-pressure 1barg", "absolute"),
        (f"{PISTON} --find flwo", 'did you mean "flow"'),
    ],
)
def test_a_bad_option_says_what_to_write(options, words):
    assert words in message(calc(options, 2))


def test_too_few_options_are_told_what_would_be_enough():
    assert "flow add --stroke, --speed and --volumetric-efficiency" in message(
        calc("piston --bore 100mm", 2)
    )
    assert "add --pressure and --efficiency" in message(calc(f"{PISTON} --find shaft-power", 2))
    assert "For the shaft power add --pressure and --efficiency." in shown(PISTON)


def test_what_the_book_lost_has_no_default():
    output = calc("jet-pump --flow 1L/s --suction-head 4m --outlet-head 18m", 2)
    assert "--flow-ratio" in message(output)


def test_another_liquid_does_not_get_the_properties_of_water():
    pipe = "pipe --flow 1L/s --length 9m --diameter 40mm --roughness 0.1mm --density 850kg/m3"
    assert "--viscosity" in message(calc(f"{pipe} --find loss", 2))


def test_surplus_options_must_agree():
    duty = "power --flow 10L/s --pressure 100kPa --efficiency 0.5 --shaft-power"
    assert not calc(f"{duty} 2kW")["warnings"]
    assert codes(calc(f"{duty} 2.01kW")) == {"inconsistent-input"}
    assert calc(f"{duty} 3kW", 2)["errors"][0]["code"] == "conflict"


def test_two_roots_are_both_told():
    """15 / x + 15 / (0.1 - x) = 625 s has its roots at 40 and 60 L/s."""
    output = calc("wet-well --flow 100L/s --volume 15m3 --cycle-time 625s")
    assert output["result"]["inflow_m3_s"] == pytest.approx(0.04)
    assert codes(output) == {"several-solutions"}
    assert "40 L/s or 60 L/s" in output["warnings"][0]["message"]


def test_two_roots_closer_than_the_search_grid_are_found():
    output = calc("wet-well --flow 100L/s --volume 15m3 --cycle-time 600.24s")
    assert output["result"]["inflow_m3_s"] == pytest.approx(0.049, rel=1e-4)


def test_no_root_is_no_solution():
    """No inflow makes the cycle shorter than 4 V / Q, which is 600 s."""
    output = calc("wet-well --flow 100L/s --volume 15m3 --cycle-time 500s", 3)
    assert "no inflow" in message(output)


def test_a_value_that_cancels_is_not_made_up():
    """Two pressures and the speeds leave the density open, so it is water's."""
    output = calc(
        "similarity --pressure 1bar --new-pressure 4bar --speed-ratio 2 --density-ratio 1"
    )
    assert output["result"]["diameter_ratio"] == pytest.approx(1)
    assert "density_kg_m3" in output["result"]["assumed"]


def test_the_highest_temperature_is_solved_through_the_properties_of_water():
    """At 80 C, by steam tables: (101325 - 47414) / (971.8 g) is 5.657 m."""
    result = calc("suction --lift 2.657m --npshr 2m --loss 1m --margin 0")["result"]
    assert result["temperature_k"] == pytest.approx(353.15, abs=0.02)


def test_the_motor_is_solved_back_through_its_table():
    result = calc("power --motor-power 36kW --pressure 5bar --efficiency 0.75")["result"]
    assert result["flow_m3_s"] == pytest.approx(36e3 / 1.2 * 0.75 / 5e5)


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ("ram --supply-flow 1L/s --supply-head 1m --delivery-head 30m", "outside-method-range"),
        ("archimedean-screw --diameter 1m --shaft-ratio 0.5 --slope 40deg", "outside-method-range"),
        (f"{LABYRINTH} --starts 40", "outside-method-range"),
        ("suction --lift 8m --npshr 3m --loss 1m", "cavitation"),
        ("trim --specific-speed 120 --cut 18% --head 30m", "trim-limit"),
        (f"{PISTON} --rod 40mm", "unused-input"),
        (f"{PISTON} --reserve-factor 1.2", "unused-input"),
        (f"{PISTON} --flow 8L/s", "not-whole"),
    ],
)
def test_a_warning_fails_under_strict(options, code):
    assert codes(calc(options)) == {code}
    assert calc(f"{options} --strict", 1)["status"] == "failed"


def test_a_duct_of_air_draws_no_warning():
    output = calc("pipe --flow 1m3/s --diameter 0.3m --k 2 --density 1.2kg/m3")
    assert not output["warnings"]
    assert output["result"]["pressure_loss_pa"] == pytest.approx(1.2 / (math.pi * 0.15**2) ** 2)


def test_a_head_typed_as_a_pressure_takes_the_given_density():
    result = calc("power --flow 1L/s --head 80kPa --density 800kg/m3")["result"]
    assert result["head_m"] == pytest.approx(100 / G)


def test_results_come_in_the_units_typed_or_asked_for():
    assert shown("power --flow 500gpm --head 100ft --efficiency 80%").startswith("Shaft power 15.7")
    assert " hp" in shown("power --flow 500gpm --head 100ft --efficiency 80%")
    assert "Flow 89.63 gpm" in shown(f"{PISTON} --units us")
    assert "2119 cfm" in shown("fan --flow 1m3/s --pressure 500Pa --units us --efficiency 0.5")


def test_explain_shows_formula_numbers_and_source():
    text = shown(f"{PISTON} --explain")
    assert "V0 = z * pi * D^2 / 4 * h_p V0 = 1 * pi * 0.2^2 / 4 * 0.2 V0 = 6283 cm3" in text
    assert "Mandrus, eq. 5.1" in text
    sizing = "piston --theoretical-flow 1L/s --speed 60rpm --stroke-ratio 1 --explain"
    assert "Check" in [step["title"] for step in calc(sizing)["explain"]]


def test_csv_has_one_row_in_si(tmp_path):
    calc(f"{PISTON} --csv {tmp_path / 'out.csv'}")
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text().splitlines())
    assert float(row["flow_m3_s"]) == pytest.approx(PISTON_FLOW)


@pytest.mark.parametrize(
    ("options", "labels"),
    [
        (LABYRINTH, ["Speed, rpm", "Helix length, mm", "Hydraulic radius of a groove, mm"]),
        ("air-chamber --cylinders 3", ["Crank angle, deg", "Mean"]),
        ("ripple --pump gear --teeth 12", ["Teeth", "Kinematic ripple, %"]),
    ],
)
def test_plots(tmp_path, options, labels):
    calc(f"{options} --plot {tmp_path / 'out.svg'}")
    picture = (tmp_path / "out.svg").read_text()
    assert all(label in picture for label in labels)


def test_the_list_of_topics_loads_no_scipy():
    script = (
        "import sys\nfrom pumpcli.cli import main\nsys.argv[1:] = ['calc', '--help']\n"
        "try:\n    main()\nfinally:\n    print('scipy' in sys.modules)"
    )
    text = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "Displacement pumps" in text
    assert text.endswith("False\n")


@given(st.floats(1.01, 100), st.floats(1.0, 1.7))
def test_work_lies_between_the_isothermal_and_that_at_constant_volume(ratio, index):
    assert math.log(ratio) * (1 - 1e-12) <= compressors.work_factor(ratio, index) < ratio - 1


@given(st.sampled_from(["single", "double", "differential"]), st.integers(1, 4), st.floats(0, 0.9))
def test_the_flow_of_a_crank_adds_up_to_the_swept_volume(acting, cylinders, rod_ratio):
    """The mean of a half sine over a turn is 1 / pi."""
    faces = 2 - rod_ratio**2 if acting == "double" else 1
    flows = [pistons.crank_flow(math.radians(a), acting, cylinders, rod_ratio) for a in range(360)]
    assert sum(flows) / 360 == pytest.approx(cylinders * faces / math.pi, rel=1e-4)


@pytest.mark.parametrize(
    ("options", "key", "expected"),
    [
        # The formulas that no book works, each by hand.
        (
            "axial-thrust --eye-diameter 120mm --shaft-diameter 40mm --diameter 300mm "
            "--pressure 300kPa --angular-speed 150rad/s --flow 40L/s --eye-velocity 4m/s "
            "--density 1000kg/m3 --stages 3",
            "thrust_n",
            3 * (math.pi * 0.0032 * (300e3 - 1000 * 150**2 * (0.0225 - 0.002) / 8) - 160),
        ),
        (
            "radial-thrust --flow 20L/s --best-flow 40L/s --pressure 3bar --diameter 0.3m "
            "--width 3cm",
            "thrust_n",
            0.36 * 0.75 * 3e5 * 0.009,
        ),
        (
            "impeller --outlet-blade-speed 30m/s --outlet-swirl 24m/s --blades 8 --slip stodola "
            "--outlet-blade-angle 30deg",
            "slip_factor",
            1 - 30 / 24 * math.pi / 16,
        ),
        (
            "booster-tank --flow 3.6m3/h --starts 18 --cut-in 2bar --cut-out 3bar "
            "--barometric-pressure 1bar",
            "tank_volume_m3",
            0.05 / (1 - 3 / 4),
        ),
        (
            "fan-test --depression 60Pa --inlet-area 0.1m2 --static-pressure 400Pa "
            "--outlet-area 0.098m2 --shaft-power 700W",
            "efficiency",
            (400 + 60) * 0.98 / 700,
        ),
        (
            "vane --acting double --major-radius 5cm --minor-radius 4cm --width 3cm",
            "displacement_m3",
            2 * math.pi * (0.05**2 - 0.04**2) * 0.03,
        ),
        (
            "screw --screws 1 --diameter 4cm --eccentricity 5mm --pitch 6cm",
            "displacement_m3",
            4 * 0.005 * 0.04 * 0.12,
        ),
        (
            "compressor --stages 2 --pressure-ratio 9 --inlet-pressure 1bar --flow 1m3/s",
            "useful_power_w",
            2 * 3.5e5 * (3 ** (2 / 7) - 1),
        ),
        ("similarity --allowable-vacuum 4m --speed-ratio 0.5", "new_allowable_vacuum_m", 8.5),
        (
            "piston --flow 1L/s --head 30m --density 800kg/m3 --efficiency 0.8",
            "shaft_power_w",
            30 * G,
        ),
        ("drive --pole-pairs 3 --slip 4%", "motor_speed_rpm", 960),
    ],
)
def test_by_hand(options, key, expected):
    assert calc(options)["result"][key] == pytest.approx(expected)
