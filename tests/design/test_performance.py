"""The curve as it runs. Expected values are closed forms, unless a test names its source."""

import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from pumpcli.errors import InputError, NoSolution
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.performance import performance
from pumpcli.model.pump import Motor, Pump, ViscosityFactors
from pumpcli.physics.affinity import trim_limit
from pumpcli.physics.viscosity import KSB_REFIT, Stage, gulich, hydraulic_institute, ksb

G = 9.80665
WATER, OIL = Fluid(998.2, 1e-6), Fluid(900, 120e-6)
FLOWS = (0, 0.025, 0.05, 0.075)


def column(*values, flows=FLOWS):
    return Column.fitted(flows, values, "linear")


HEAD = Column.formula((50, 0, -4000), 0.1)
CURVE = Curve(HEAD, column(0, 0.6, 0.8, 0.6), npshr=column(1, 2, 3, 5), speed=2900, impeller=0.2)
POWERED = Curve(HEAD, power=column(10e3, 17.5e3, 25e3, 32.5e3), speed=2900)


def running(curve=CURVE, fluid=WATER, loss=False, **pump):
    return performance(Pump("P", curve, **pump), fluid, Options(efficiency_loss=loss))


def codes(performance):
    return {notice.code for notice in performance.notices}


def test_speed_moves_flow_head_power_and_npsh():
    slow = running(speed_ratio=0.8)
    assert slow.head(0.04) == approx(0.64 * 40)
    assert slow.efficiency(0.04) == approx(0.8)
    assert slow.shaft_power(0.04) == approx(0.8**3 * 998.2 * G * 0.05 * 40 / 0.8)
    assert slow.npshr(0.04) == approx(0.64 * 3)
    assert slow.speed == approx(2320)


@pytest.mark.parametrize(("law", "flow"), [("plain", 0.045), ("square", 0.0405)])
def test_a_trim_moves_the_curve_and_leaves_npsh(law, flow):
    cut = running(trim_ratio=0.9, trim_law=law)
    assert tuple(cut.best) == approx((flow, 0.81 * 40, 0.8))
    assert cut.npshr(0.05) == approx(3)


def test_the_specific_speed_law_changes_at_150():
    # n_s = 3.65 x 2900 x sqrt(0.05) / 40^0.75 = 148.8, and 153.9 at 3000 rpm
    for speed, flow in ((2900, 0.045), (3000, 0.0405)):
        cut = running(replace(CURVE, speed=speed), trim_ratio=0.9, trim_law="specific-speed")
        assert cut.best.flow == approx(flow)
    with pytest.raises(InputError, match="specific speed"):
        running(Curve(HEAD), trim_ratio=0.9, trim_law="specific-speed")


def test_stages_scale_head_and_power_but_not_npsh_or_specific_speed():
    two = replace(POWERED, stages=2, npshr=CURVE.npshr)
    five = running(two, stages=5)
    assert (five.head(0.05), five.shaft_power(0.05)) == approx((100, 62.5e3))
    assert five.npshr(0.05) == approx(3)
    assert five.specific_speed == running(two).specific_speed


def test_power_goes_with_the_density_over_the_curves():
    heavy = running(replace(POWERED, density=800), Fluid(1200))
    assert heavy.shaft_power(0.05) == approx(37.5e3)
    assert heavy.efficiency(0.05) == approx(800 * G * 0.05 * 40 / 25e3)


def test_efficiency_rules_where_there_is_flow_and_power_at_shut_off():
    both = running(replace(CURVE, power=column(9e3, 9e3, 9e3, 9e3)))
    assert both.shaft_power(0.05) == approx(998.2 * G * 0.05 * 40 / 0.8)
    assert both.shaft_power(0.0) == approx(9e3)
    assert running().shaft_power(0.0) is None


def test_the_best_point_of_a_power_curve_lies_between_its_points():
    # d/dQ of Q (50 - 4000 Q^2) / (1e4 + 3e5 Q) = 0
    flow = running(POWERED).best.flow
    assert 2.4e9 * flow**3 + 1.2e8 * flow**2 == approx(5e5, rel=1e-5)


def test_a_constant_efficiency_has_no_best_point():
    assert running(replace(CURVE, efficiency=column(0.7, 0.7, 0.7, 0.7))).best is None


def test_efficiency_is_lost_only_when_asked():
    assert running(speed_ratio=0.7).best.efficiency == approx(0.8)
    # Sarbu and Borza: 0.80 at 70 % of the speed becomes 0.7927
    assert running(speed_ratio=0.7, loss=True).best.efficiency == approx(0.7927, abs=5e-5)
    assert running(trim_ratio=0.85, loss=True).best.efficiency == approx(1 - 0.2 * 0.85**-0.25)


@given(st.floats(0.2, 1), st.floats(0.5, 1), st.floats(0.001, 1))
def test_a_loss_of_efficiency_costs_a_bounded_power(speed, trim, share):
    flow = 0.075 * speed * trim * share
    ideal, real = (running(speed_ratio=speed, trim_ratio=trim, loss=x) for x in (False, True))
    assert 1 - 1e-9 <= real.shaft_power(flow) / ideal.shaft_power(flow) <= 10 + 1e-9


def test_listed_diameters_are_met_and_blended():
    small = Curve(Column.formula((28, 0, -4000), 0.08), impeller=0.16)
    family = replace(CURVE, trims=(small,))
    assert running(family, trim_ratio=0.8).head(0.05) == approx(18)
    halfway = (50 * 0.9**2 + 28 * (0.9 / 0.8) ** 2) / 2 - 10
    assert running(family, trim_ratio=0.9).head(0.05) == approx(halfway)
    assert running(family, trim_ratio=0.4).head(0.0) == approx(7)
    assert running(family, trim_ratio=0.9, trim_law="plain").head(0.0) == approx(40.5)
    assert running(family, trim_ratio=0.8).efficiency(0.04) == approx(0.8)


@pytest.mark.parametrize(
    ("n_s", "limit"), [(None, 0.2), (59, 0.2), (60, 0.198), (200, 0.107), (300, 0.071), (301, 0)]
)
def test_the_trim_limit(n_s, limit):
    # Mandrus's fit II.7, evaluated
    assert trim_limit(n_s) == approx(limit, abs=6e-4)


def test_the_warnings_of_speed_and_trim():
    assert codes(running(speed_ratio=1.01)) == {"overspeed"}
    assert codes(running(trim_ratio=0.86)) == {"trim-limit"}  # 13.5 % at n_s 148.8
    assert codes(running(trim_ratio=0.87)) == set()
    assert codes(running(Curve(HEAD), trim_ratio=0.8)) == set()
    assert codes(running(trim_ratio=0.85, fan=True)) == set()


def test_nothing_is_corrected_up_to_1_8_cst():
    factors = ViscosityFactors(0.9, 0.8, 0.5)
    assert running(fluid=Fluid(1000, 1.8e-6), viscosity_correction=factors).head(0.05) == approx(40)
    thick = running(fluid=Fluid(1000, 1.9e-6), viscosity_correction=factors)
    assert (thick.head(0.0), thick.head(0.045), thick.efficiency(0.045)) == approx((40, 32, 0.4))


def test_a_curve_that_cannot_be_corrected_says_so():
    for curve in (replace(CURVE, speed=None), replace(CURVE, efficiency=None)):
        assert codes(running(curve, OIL)) == {"viscosity-uncorrected"}
        assert running(curve, OIL).head(0.05) == approx(40)
    assert codes(running(Curve(HEAD), OIL, viscosity_correction="none")) == set()
    assert running(fluid=Fluid(1.2, 15e-6, gas=True), fan=True).head(0.05) == approx(40)


def test_the_correction_goes_by_one_stage_at_the_running_speed():
    found = running(fluid=OIL, stages=4, speed_ratio=0.5).correction.factors
    assert found.b == approx(16.5 * math.sqrt(120) * 10**0.0625 / (90**0.375 * 1450**0.25))


def test_past_its_points_a_corrected_parabola_stays_under_the_water_curve():
    short = replace(CURVE, head=Column.formula((50, 0, -4000), 0.055))
    oil = running(short, OIL)
    c_q = oil.correction.factors.c_q
    on_water = 1.8 * 0.05
    by_the_standard = (50 - 4000 * on_water**2) * (1 - (1 - c_q) * 1.8**0.75)
    assert oil.head(c_q * on_water) == approx(by_the_standard, abs=0.5)


def test_b_of_40_is_refused():
    with pytest.raises(NoSolution, match="40"):
        running(fluid=Fluid(900, 0.02))


@pytest.mark.parametrize(
    ("b", "c_q", "c_eta"), [(0.5, 1, 1), (2, 0.996, 0.941), (10, 0.848, 0.540), (20, 0.686, 0.274)]
)
def test_the_factors_of_ansi_hi(b, c_q, c_eta):
    # Its equations, evaluated apart; with Q, H and n all 1, B is 16.5 sqrt(nu).
    found = hydraulic_institute(Stage(1 / 3600, 1, 1), (b / 16.5) ** 2 * 1e-6)
    assert (found.c_q, found.c_eta) == approx((c_q, c_eta), abs=6e-4)


def test_gulich_by_hand():
    # omega 308.9 rad/s and w 0.3747 give Re = 308.9 x 0.125^2 / 120e-6 x 0.3747^1.5 = 9227
    found = gulich(Stage(110 / 3600, 77, 2950), 120e-6, 0.25)
    assert (found.reynolds, found.c_q, found.c_eta) == approx((9227, 0.928, 0.757), rel=2e-3)


def test_the_esp_refit_never_beats_water_at_its_best_point():
    found = ksb(Stage(0.02, 12, 3500), 2e-6, KSB_REFIT)
    assert max(found.c_q, found.c_h, found.c_eta) <= 1


@given(st.sampled_from(["hi", "esp", "ksb", "gulich"]), st.floats(2e-6, 2e-3), st.floats(0.01, 3))
def test_a_corrected_curve_falls_and_gives_its_own_slope(method, viscosity, share):
    head = running(fluid=Fluid(900, viscosity), viscosity_correction=method).head
    flow, step = share * head.flows[-1] / 1.01, 1e-8
    slope = head.shape(flow)[1]
    assert slope == approx((head(flow + step) - head(flow - step)) / (2 * step), rel=1e-3)
    assert slope < 0


def test_motor_losses_are_given_or_typical_and_never_assumed():
    assert Motor().supply(10e3, on_drive=True) is None
    given = Motor(efficiency=0.9, drive_efficiency=0.95)
    assert given.supply(9e3, on_drive=False).power == approx(10e3)
    assert given.supply(9e3, on_drive=True) == (approx(10e3 / 0.95), 0.9, 0.95, False)
    # The tables of fluids for 20 hp at half load: motor 0.930 x 0.985, drive 0.95
    typical = Motor(power=14914).supply(7457, on_drive=True)
    assert typical.power == approx(7457 / (0.93 * 0.985 * 0.95), rel=2e-3)
    assert typical.estimated
