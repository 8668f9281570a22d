"""The table of units against pint, and the spellings that people use."""

import re

import pint
import pytest
from support import ROOT

from pumpcli.quantities import Kind
from pumpcli.units import PRESETS, bare_units, find_unit, measure_of, shown_units
from pumpcli.units.table import UNITS

PINT = pint.UnitRegistry()
KIND_OF = {measure_of(kind): kind for kind in Kind}
IN_PINT = {
    "gpm": "gallon/min",
    "gph": "gallon/hour",
    "gpd": "gallon/day",
    "mgd": "megagallon/day",
    "igpm": "imperial_gallon/min",
    "cfs": "ft**3/s",
    "cfm": "ft**3/min",
    "bbl": "oil_barrel",
    "psf": "lbf/ft**2",
    "PS": "metric_horsepower",
    "rev": "revolution",
    "year": "common_year",
    "h": "hour",
    "thousand": "1000",
    "H2O": "inch_H2O/inch",
    "Hg": "mmHg/mm",
}
TEMPERATURES = {"C": "degC", "F": "degF", "K": "kelvin"}


def in_pint(symbol):
    symbol = symbol.replace("lb F", "lb delta_degF").replace("%", "percent")
    symbol = re.sub(r"([a-zL])(\d)", r"\1**\2", symbol)
    symbol = re.sub(r"[A-Za-z_]\w*", lambda word: f"({IN_PINT.get(word[0], word[0])})", symbol)
    return PINT(symbol.replace(" ", "*") or "1")


@pytest.mark.parametrize("measure", [name for name in UNITS if name != "temperature"])
def test_factors_agree_with_pint(measure):
    inside = {"share": "", "angle": "rad"}.get(measure, shown_units("si")[KIND_OF[measure]].symbol)
    for unit in UNITS[measure]:
        ratio = PINT.Quantity(in_pint(unit.symbol) / in_pint(inside)).to("dimensionless")
        assert unit.to_si(1.0) == pytest.approx(ratio.magnitude, rel=1e-9), unit.symbol


@pytest.mark.parametrize("symbol", TEMPERATURES)
def test_temperatures_agree_with_pint(symbol):
    unit = find_unit(symbol, Kind.TEMPERATURE)
    for degrees in (-40, 20, 300):
        kelvin = PINT.Quantity(degrees, TEMPERATURES[symbol]).to("kelvin").magnitude
        assert unit.to_si(degrees) == pytest.approx(kelvin)
        assert unit.from_si(kelvin) == pytest.approx(degrees)


def test_no_spelling_is_taken_by_another_unit():
    for measure, units in UNITS.items():
        for unit in units:
            for spelling in unit.spellings if unit.zero else (unit.symbol, *unit.spellings):
                assert find_unit(spelling, KIND_OF[measure]) == unit, spelling


@pytest.mark.parametrize(
    ("kind", "symbol", "spellings"),
    [
        ("flow", "m3/h", "m³/h; м3/год; м³/ч; M3/H; m^3/hr; m3 / hour; куб.м/час; m³·h⁻¹"),
        ("flow", "thousand m3/h", "тис. м³/год; тыс.м3/ч"),
        ("flow", "L/s", "l/s; л/с; litres per second; л/сек; дм³/с; л/c; [L/s]"),
        ("flow", "m3/day", "m3/d; м3/сут; м³/добу"),
        ("flow", "gpm", "GPM; US gpm; gallons per minute"),
        ("flow", "ML/day", "Ml/d; MLD"),
        ("speed", "rpm", "об/хв; об/мин; об./мин.; min⁻¹; 1/min; RPM; хв⁻¹"),
        ("pressure", "m H2O", "м вод. ст.; м.вод.ст.; mH₂O; mWC; м в.ст.; м.в.с.; m of water"),
        ("pressure", "mm Hg", "mmHg; мм рт. ст."),
        ("pressure", "in H2O", "inH2O; in. w.g.; inWC"),
        ("pressure", "kgf/cm2", "кгс/см²; kg/cm²; ат; ати"),
        ("pressure", "MPa", "МПа; Mpa; MPA"),
        ("pressure", "mPa", "мПа"),
        ("pressure", "GPa", "ГПа; gpa"),
        ("pressure", "hPa", "гПа"),
        ("bore", "in", '"; ″; inch; дюйм'),
        ("bore", "mm", "мм; MM"),
        ("bore", "um", "µm; мкм"),
        ("temperature", "C", "°C; °С; ºC; ℃; deg C; град. С; degrees C"),
        ("temperature", "F", "°F; ℉"),
        ("dynamic_viscosity", "mPa s", "mPa·s; mPas; мПа·с; mPa.s; mPa-s"),
        ("viscosity", "cSt", "сСт; cst"),
        ("power", "kW", "кВт; KW"),
        ("power", "MW", "МВт"),
        ("power", "PS", "л.с.; к. с."),
        ("energy", "kWh", "кВт·год; кВт*ч"),
        ("torque", "N m", "N·m; Nm; N.m; Н·м"),
        ("resistance", "s2/m5", "с²/м⁵; s^2/m^5"),
        ("resistance", "m/(L/s)^2", "m/(l/s)²; м/(л/с)2"),
    ],
)
def test_spellings(kind, symbol, spellings):
    for spelling in spellings.split("; "):
        unit = find_unit(spelling, Kind(kind))
        assert unit and unit.symbol == symbol, spelling


@pytest.mark.parametrize(
    ("kind", "text"),
    [("power", "mW"), ("dynamic_viscosity", "MPa s"), ("speed", "Hz"), ("temperature", "s")],
)
def test_a_near_miss_is_no_unit(kind, text):
    assert find_unit(text, Kind(kind)) is None


def test_presets_are_those_of_the_manual():
    kinds = [Kind.FLOW, Kind.HEAD, Kind.BORE, Kind.PRESSURE, Kind.POWER, Kind.VISCOSITY]
    assert {name: [units[kind].symbol for kind in kinds] for name, units in PRESETS.items()} == {
        "metric": ["m3/h", "m", "mm", "bar", "kW", "cSt"],
        "us": ["gpm", "ft", "in", "psi", "hp", "cSt"],
        "si": ["m3/s", "m", "m", "Pa", "W", "m2/s"],
    }
    assert bare_units("us", fans=True)[Kind.FLOW].symbol == "cfm"
    assert Kind.RESISTANCE not in PRESETS["si"]
    assert set(shown_units("us")) == set(Kind)


def test_the_manual_lists_every_unit():
    page = (ROOT / "docs" / "units.md").read_text("utf-8")
    for measure, units in UNITS.items():
        symbols = ", ".join(f"`{unit.symbol}`" for unit in units if unit.symbol and not unit.zero)
        assert not symbols or f"| {measure} | {symbols} |" in page
