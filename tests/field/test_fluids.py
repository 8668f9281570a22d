"""Fluids and the site, against IAPWS-95 and printed tables."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from iapws import IAPWS95
from support import write

from pumpcli.errors import InputError
from pumpcli.physics import water
from pumpcli.physics.atmosphere import standard_pressure
from pumpcli.readers.station import load_project


def read(folder, text):
    project = load_project(write(folder, text))
    return project.station.fluid, {notice.code for notice in project.context.notices}


@settings(max_examples=15)
@given(st.floats(0.01, 200))
def test_water_is_iapws_95(celsius):
    kelvin = max(273.15 + celsius, 273.16)
    boiling = IAPWS95(T=kelvin, x=0)
    liquid = boiling.Liquid if boiling.P > 0.101 else IAPWS95(T=kelvin, P=0.101325)
    assert water.density(kelvin) == pytest.approx(liquid.rho, rel=2e-4)
    assert water.viscosity(kelvin) == pytest.approx(liquid.nu, rel=2e-4)
    assert water.vapour_pressure(kelvin) == pytest.approx(1e6 * boiling.P, rel=2e-4)
    assert water.bulk_modulus(kelvin) == pytest.approx(liquid.rho * liquid.w**2, rel=2e-4)


def test_very_hot_water_warns_and_is_still_right(tmp_path):
    fluid, warned = read(tmp_path, "fluid: {temperature: 293 C}")
    liquid = IAPWS95(T=566.15, x=0).Liquid
    assert (fluid.density, fluid.viscosity) == pytest.approx((liquid.rho, liquid.nu), rel=1e-3)
    assert fluid.bulk_modulus is None
    assert "outside-method-range" in warned


@pytest.mark.parametrize(("altitude", "kpa"), [(0, 101.3), (1000, 89.9), (5000, 54.0)])
def test_standard_atmosphere(altitude, kpa):  # the table of ISO 2533
    assert standard_pressure(altitude) / 1000 == pytest.approx(kpa, abs=0.05)


@pytest.mark.parametrize(
    ("text", "density", "cst"),
    [
        ("name: x", 998.2, 1.003),  # IAPWS
        ("fluid: Water", 998.2, 1.003),
        ("fluid: {temperature: 60 C}", 983.2, 0.474),
        ("fluid: {name: glycerol, temperature: 40 C}", 1245, 330),  # Mandrus, table I.1
        ("fluid: {name: kerosene, temperature: 60 C}", 825, 1.2),
        ("fluid: {name: ethyl alcohol}", 790, 1.51),  # and not his misprint, 2.5
        ("fluid: {name: glycol, density: 1100 kg/m3, viscosity: 22 mPa s}", 1100, 20),
        ("fluid: {name: water, density: 1000 kg/m3, viscosity: 2 cP}", 1000, 2),
        ("fans: []", 1.204, 15.11),  # CoolProp
        ("fluid: {name: air, temperature: 80 C}", 0.9996, 21.02),
        ("fans: []\nfluid: {temperature: 60 C}\nsite: {pressure: 101 kPa}", 1.057, 19.03),
        ("fluid: natural gas", 0.665, 16.4),  # Mandrus: 0.66 and 16.5
    ],
)
def test_properties(tmp_path, text, density, cst):
    fluid, _ = read(tmp_path, text)
    assert (fluid.density, fluid.viscosity * 1e6) == pytest.approx((density, cst), rel=2e-3)


def test_a_tabled_value_lies_between_its_neighbours_and_warns_past_them(tmp_path):
    fluid, warned = read(tmp_path, "fluid: {name: petrol, temperature: 30 C, density: 720 kg/m3}")
    assert 0.59e-6 < fluid.viscosity < 0.73e-6
    assert 16.3e3 < fluid.vapour_pressure < 33.2e3
    assert not warned
    _, warned = read(tmp_path, "fluid: {name: petrol, temperature: 0 C}")
    assert warned == {"assumed-density", "outside-method-range"}


@pytest.mark.parametrize("fluid", ["turpentine", "crude oil", "{density: 900 kg/m3}"])
def test_what_is_not_known_is_not_guessed(tmp_path, fluid):
    found, _ = read(tmp_path, f"fluid: {fluid}")
    assert (found.viscosity, found.bulk_modulus) == (None, None)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("fluid: watr", 'did you mean "water"'),
        ("fluid: {viscosity: 30 cSt}", "needs its density"),
        ("fluid: {temperature: -5 C}", "from 0 C"),
        ("fluid: air\npumps: []", "under fans"),
        ("fluid: water\nfans: []", "cannot move water"),
        ("fluid: {name: water, dust: 0.1}", "fan's gas only"),
        ("fluid: {name: air, dust: {loading: 5, k_pressure: 0.4}}", "no pressure"),
        ("site: {altitude: 100 m, pressure: 1 bar}", "cannot go together"),
        ("site: {pressure: 1 barg}", "absolute"),
    ],
)
def test_mistakes(tmp_path, text, says):
    with pytest.raises(InputError, match=says):
        read(tmp_path, text)
