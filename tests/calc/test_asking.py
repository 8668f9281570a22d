"""What a newcomer types: other words, units apart, and questions that run a formula backwards."""

import math

import pytest
from support import codes, message, run_cli, run_json

G = 9.80665
LINE = "--flow 12L/s --length 100m --diameter 100mm --friction-factor 0.025"
VELOCITY_HEAD = (0.012 / (math.pi * 0.05**2)) ** 2 / (2 * G)


def calc(options, exit_code=0):
    return run_json("calc", *options.split(), exit_code=exit_code)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("npsh", '"suction"'),
        ("ejector", '"jet-pump"'),
        ("gear-pump", 'mean "gear"?'),
        ("airlfit", '"airlift"'),
        ("xyzzy", "--help lists them"),
        ("pipe --zeta 3", "mean --k?"),
        ("power -Q 1L/s", "mean --flow?"),
        ("power --N 1kW", "mean --shaft-power?"),
        ("power --n 1rpm", "mean --speed?"),
        ("power --sg 0.8", "mean --density?"),
        ("power --jsn", "mean --json?"),
        ("gauges --manometer 1bar", "mean --outlet-pressure?"),
        ("similarity --n2 1rpm", "mean --new-speed?"),
        ("impeller --diameter 1m", "--inlet-diameter or --outlet-diameter"),
        ("power --pole-pairs 2", "an option of drive"),
        ("power --standard-motor 2kW", "only ever found"),
        ("power --flow --head 2m", "--flow needs a value"),
        ("system-head --flow 1L/s --lift 3m --lift 19m --loss 2m", "--lift is given twice"),
    ],
)
def test_a_wrong_word_is_told_the_right_one(typed, words):
    done = run_cli("calc", *typed.split())
    assert done.exit_code == 2
    assert words in " ".join(done.stderr.replace("│", " ").split())


def test_a_unit_may_stand_apart_without_quotes():
    result = calc("gauges --inlet-pressure -20 kPa --outlet-pressure 1 bar --flow 10 L/s")["result"]
    assert result["useful_power_w"] == pytest.approx(1200)


@pytest.mark.parametrize(
    ("options", "key", "expected"),
    [
        # H = lift + (lambda l / d + k) v^2 / 2g
        (f"system-head {LINE} --lift 35m --head 41m --find k", "k", 6 / VELOCITY_HEAD - 25),
        (f"system-head {LINE} --head 41m", "lift_m", 41 - 25 * VELOCITY_HEAD),
        ("gauges --outlet-pressure 1bar --pressure 1.3bar --find vacuum", "vacuum_pa", 30e3),
        # N goes with D^5 at one speed, and with n^3 at one size.
        (
            "fan-similarity --diameter 1m --shaft-power 1kW --new-shaft-power 32kW "
            "--find new-diameter",
            "new_diameter_m",
            2,
        ),
        # The same mass at twice the speed is air of twice the temperature.
        (
            "fan-similarity --speed 1000rpm --new-speed 2000rpm --temperature 300K "
            "--mass-flow-ratio 1 --find new-temperature",
            "new_temperature_k",
            600,
        ),
        # Steam tables: at 60 C, 19.95 kPa and 983.2 kg/m3, which is 8.44 m under 101.325 kPa.
        ("suction --npshr 4m --lift 3.44m --loss 1m --find temperature", "temperature_k", 333.15),
    ],
)
def test_an_input_with_a_default_is_solved_for(options, key, expected):
    assert calc(options)["result"][key] == pytest.approx(expected, rel=2e-4)


def test_a_default_is_no_answer():
    assert "not enough" in message(calc(f"pipe {LINE} --find k", 2))


def test_advice_names_no_option_that_can_be_spared():
    """Mandrus, problem 3.23, gives all friction as one coefficient, and 1.1 has like bores."""
    pump = "--flow 100m3/h --speed 2280rpm --cavitation-coefficient 800"
    assert "lift add --safety-factor;" in message(calc(f"suction {pump} --diameter 0.1m --k 9", 2))
    gauges = "gauges --outlet-pressure 1MPa --vacuum 50kPa --flow 15L/s --find shaft-power"
    assert message(calc(gauges, 2)).endswith("add --efficiency")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("gauges --outlet-pressure 1bar --vacuum -0.2bar", {"doubtful-sign"}),
        ("similarity --flow 1L/s --speed 145rad/s --new-speed 95s-1", {"ambiguous-unit"}),
        ("similarity --flow 1L/s --speed 145rad/s --new-speed 15rev/s", set()),
        # Mandrus, problem 2.29: a tip speed of 15 m/s cannot give 2495 Pa.
        ("fan --pressure 2495Pa --angular-speed 300rad/s --diameter 100mm", {"implausible-value"}),
        (
            "impeller --outlet-blade-speed 30m/s --outlet-swirl 20m/s --inlet-flow-angle 90deg",
            set(),
        ),
    ],
)
def test_a_likely_slip_is_warned_of_and_nothing_else(options, expected):
    assert codes(calc(options)) == expected
