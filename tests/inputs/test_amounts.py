"""Numbers with units. Expected values are worked by hand from the units' definitions."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcli.errors import InputError, Place
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key, Quantity
from pumpcli.readers.tree import Scalar
from pumpcli.units import PRESETS


def read(text, kind, name="value", context=None, **declared):
    field = Quantity("", Kind(kind), **declared)
    return field.read(Scalar(text, Place("a.yaml", 7)), context or Context(), Key(name))


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("180m³/h", "flow", 0.05),
        ("2,5 м", "length", 2.5),
        ("0,125 m", "length", 0.125),
        ("1234,567 m", "length", 1234.567),
        ("1.250 m", "length", 1.25),
        ("−3.5 m", "length", -3.5),
        ("– 3.5 m", "length", -3.5),
        ("+.5 m", "length", 0.5),
        ("11\u202f250 m", "length", 11250),
        ("1 250,500 m", "length", 1250.5),
        ("1,250.5 m", "length", 1250.5),
        ("1.250,5 m", "length", 1250.5),
        ("1,250,000 Pa", "pressure", 1.25e6),
        ("1'250 m", "length", 1250),
        ("2.05e1m", "length", 20.5),
        ("1,004E-06 m2/s", "viscosity", 1.004e-6),
        ("1,5·10⁻⁶ м²/с", "viscosity", 1.5e-6),
        ("2 x 10^5 Pa", "pressure", 2e5),
        ("1,5·10-6 м2/с", "viscosity", 1.5e-6),
        ("10^-6 m2/s", "viscosity", 1e-6),
        ("Ø150 mm", "bore", 0.15),
        ('6"', "bore", 0.1524),
        ('1 1/2"', "bore", 0.0381),
        ("1-1/2 in", "bore", 0.0381),
        ('1½"', "bore", 0.0381),
        ("3/4 in", "bore", 0.01905),
        ("1450 1/min", "speed", 1450),
        ("68 °F", "temperature", 293.15),
        ("0", "temperature", 273.15),
        ("0", "flow", 0),
        ("80 %", "share", 0.8),
        ("0.8", "share", 0.8),
        ("2 barg", "pressure", 2e5),
    ],
)
def test_ways_to_write_a_quantity(text, kind, value):
    assert read(text, kind) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "kind", "code", "says"),
    [
        ("11,250 m", "length", "ambiguous-number", "write 11.250 or 11250"),
        ("1,25,0 m", "length", "not-a-number", "group digits"),
        ("12 34 m", "length", "unknown-unit", "34 m"),
        ("10² m", "length", "unknown-unit", "² m"),
        ("5'6\"", "length", "not-a-number", "5'6"),
        ("20-25 m", "length", "unknown-unit", "-25 m"),
        ("100/80 mm", "bore", "unknown-unit", "/80"),
        ("50/40 mm", "bore", "unknown-unit", "/40"),
        (".nan", "length", "not-a-number", ".nan"),
        ("inf m", "length", "not-a-number", "inf"),
        ("1e400 m", "length", "out-of-range", "too large"),
        ("150", "bore", "missing-unit", "150 mm or 150 in"),
        ("150 kW", "bore", "wrong-unit", 'needs a length, and "150 kW" is a power'),
        ("180 m3/hh", "flow", "unknown-unit", 'did you mean "m3/h"?'),
        ("180 м3/г", "flow", "unknown-unit", "write it like 180 m3/h"),
        ("2024-05-30", "length", "not-a-number", "is a date"),
        ("2 ата", "pressure", "wrong-unit", "gauge"),
        ("30 psia", "pressure", "wrong-unit", "gauge"),
        ("2 m", "number", "wrong-unit", "no unit"),
    ],
)
def test_refusals(text, kind, code, says):
    with pytest.raises(InputError) as caught:
        read(text, kind)
    assert caught.value.problems[0].code == code
    assert says in str(caught.value)


def test_density_turns_a_pressure_into_a_head_and_a_viscosity_into_a_kinematic_one():
    oil = Context(density=800)
    assert read("1 bar", "head", context=oil) == pytest.approx(1e5 / 800 / 9.80665)
    assert read("40 cP", "viscosity", context=oil) == pytest.approx(50e-6)
    assert read("8 Pa/(m3/s)^2", "resistance", context=oil) == pytest.approx(0.01 / 9.80665)
    assert Kind.HEAD not in oil.typed


def test_an_absolute_pressure_takes_only_absolute_units():
    assert read("1 bara", "pressure", absolute=True) == 1e5
    with pytest.raises(InputError, match="absolute"):
        read("1 barg", "pressure", absolute=True)


def test_a_bare_number_takes_the_files_unit():
    assert read("6", "bore", context=Context(bare=PRESETS["us"])) == pytest.approx(0.1524)


def test_a_share_over_one_is_told_to_add_its_sign():
    with pytest.raises(InputError, match="write 92 %"):
        read("92", "share", most=1)


@pytest.mark.parametrize(
    ("name", "kind", "text", "likely"),
    [
        ("diameter", "bore", "200 m", "200 mm"),
        ("diameter", "bore", "0.2 mm", "0.2 m"),
        ("roughness", "bore", "0.1 m", "0.1 mm"),
        ("roughness", "bore", "0.1 ft", "0.1 in"),
        ("temperature", "temperature", "293 C", "293 K"),
        ("temperature", "temperature", "20 K", "20 C"),
        ("density", "density", "0.85 kg/m3", "0.85 g/cm3"),
        ("viscosity", "viscosity", "30 m2/s", "30 cSt"),
        ("pressure", "pressure", "0.4 mPa", "0.4 MPa"),
        ("flow", "flow", "180 m3/s", "180 m3/h"),
        ("diameter", "bore", "3 m", None),
        ("diameter", "bore", "72 in", None),
        ("diameter", "length", "40 m", None),
        ("roughness", "bore", "0.0015 mm", None),
        ("roughness", "bore", "0", None),
        ("temperature", "temperature", "180 C", None),
        ("viscosity", "viscosity", "5000 cSt", None),
    ],
)
def test_a_value_far_from_plausible_names_the_likely_unit(name, kind, text, likely):
    context = Context()
    read(text, kind, name, context)
    said = [(notice.code, notice.message) for notice in context.notices]
    sentence = f"a.yaml:7: {name} of {text} is far from plausible; did you mean {likely}?"
    assert said == ([("implausible-value", sentence)] if likely else [])


def test_hot_gas_is_plausible():
    context = Context(fans=True)
    read("293 C", "temperature", "temperature", context)
    assert not context.notices


@given(
    st.integers(-(10**11), 10**11),
    st.sampled_from([("", "."), ("", ","), (" ", ","), ("\xa0", ","), (",", "."), (".", ",")]),
)
def test_any_grouping_gives_the_same_number(hundredths, marks):
    text = f"{hundredths / 100:,.2f}".translate({ord(","): marks[0], ord("."): marks[1]})
    assert read(text, "number") == hundredths / 100
