"""A number with its unit, turned into SI."""

from __future__ import annotations

from pumpcli.errors import InputError, bad_input
from pumpcli.physics.constants import GRAVITY, ZERO_CELSIUS
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.numbers import split_number
from pumpcli.readers.tree import Scalar
from pumpcli.units import Unit, find_unit, measure_of, measured_by, nearest_unit, shown_units

# A kind that may be given as another, and what besides the density divides the other to give it.
_BY_DENSITY = {
    Kind.HEAD: (Kind.PRESSURE, GRAVITY),
    Kind.VISCOSITY: (Kind.DYNAMIC_VISCOSITY, 1.0),
    Kind.RESISTANCE: (Kind.FAN_RESISTANCE, GRAVITY),
}
_EXAMPLES = {
    Kind.NUMBER: "2.5, with no unit",
    Kind.SHARE: "80 % or 0.8",
    Kind.FLOW: "180 m3/h, 50 L/s or 800 gpm",
    Kind.BORE: "150 mm or 6 in",
    Kind.PRESSURE: "2 bar, 200 kPa or 30 psi",
    Kind.FAN_PRESSURE: "500 Pa or 2 in H2O",
    Kind.VISCOSITY: "30 cSt or 25 mPa s",
    Kind.TEMPERATURE: "20 C or 68 F",
    Kind.DENSITY: "850 kg/m3 or 53 lb/ft3",
    Kind.SPEED: "1450 rpm",
    Kind.RESISTANCE: "2000 s2/m5 or 0.002 m/(L/s)^2",
}


def read_amount(
    scalar: Scalar,
    kind: Kind,
    context: Context,
    name: str,
    title_unit: Scalar | None = None,
    *,
    absolute: bool = False,
) -> float:
    """The value in SI. Its unit is its own, else its title's, else that of the file's `units:`.

    A pressure is gauge unless `absolute`, and a unit that says the opposite (psia) is refused.
    """
    number, unit = read_typed(scalar, kind, context, name, title_unit, absolute=absolute)
    return unit.to_si(number)


def read_typed(
    scalar: Scalar,
    kind: Kind,
    context: Context,
    name: str,
    title_unit: Scalar | None = None,
    *,
    absolute: bool = False,
) -> tuple[float, Unit]:
    """The number as typed, and the unit that turns it into `kind`."""
    number, text = split_number(scalar, name)
    source = scalar
    if not text and title_unit is not None:
        source, text = title_unit, title_unit.text
    if not text:
        return number, _bare_unit(number, scalar, kind, context, name)
    unit = _unit(text, source, kind, context, name)
    if unit.zero and (unit.zero == "absolute") != (absolute or name == "vapour_pressure"):
        wanted, change = ("a gauge", "less") if unit.zero == "absolute" else ("an absolute", "plus")
        raise bad_input(
            f'{name} is {wanted} pressure, and "{text}" is {unit.zero}',
            f"write it in {unit.symbol}, {change} the pressure of the atmosphere",
            source.place,
            "wrong-unit",
        )
    return number, unit


def read_unit(scalar: Scalar, kind: Kind, context: Context, name: str) -> Unit:
    """A unit that stands by itself, as in `flow_unit: L/s`."""
    return _unit(scalar.text.strip(), scalar, kind, context, name)


def _unit(text: str, source: Scalar, kind: Kind, context: Context, name: str) -> Unit:
    if unit := find_unit(text, kind):
        if unit.symbol:
            context.typed.setdefault(kind, unit)
        return unit
    if kind in _BY_DENSITY:
        other, divisor = _BY_DENSITY[kind]
        if unit := find_unit(text, other):
            if kind is not Kind.HEAD:
                context.typed.setdefault(other, unit)
            return unit._replace(factor=unit.factor / (context.density * divisor))
    raise _wrong_unit(text, source, kind, name)


def _bare_unit(number: float, scalar: Scalar, kind: Kind, context: Context, name: str) -> Unit:
    if kind in context.bare:
        context.typed.setdefault(kind, context.bare[kind])
        return context.bare[kind]
    if kind is Kind.NUMBER or kind is Kind.SHARE or number == 0:
        return Unit("", 1.0, ZERO_CELSIUS if kind is Kind.TEMPERATURE else 0.0)
    typed = scalar.text.strip()
    choice = " or ".join(f"{typed} {symbol}" for symbol in usual_symbols(kind, context.fans))
    raise bad_input(f"{name} has no unit", f"write it like {choice}", scalar.place, "missing-unit")


def usual_symbols(kind: Kind, fans: bool = False) -> list[str]:
    """The metric and the US unit of a kind, for examples."""
    return list(dict.fromkeys(shown_units(name, fans)[kind].symbol for name in ("metric", "us")))


def _wrong_unit(text: str, source: Scalar, kind: Kind, name: str) -> InputError:
    example = _EXAMPLES.get(kind) or " or ".join(f"12 {symbol}" for symbol in usual_symbols(kind))
    remedy = f"write it like {example}"
    needs, typed = f"{name} needs {_a(measure_of(kind))}", source.text.strip()[:60]
    if measure := measured_by(text):
        if (measure, measure_of(kind)) == ("length", "pressure") and text in ("m", "mm", "in"):
            remedy += f"; for a column of water write {typed} H2O"
        return bad_input(
            f'{needs}, and "{typed}" is {_a(measure)}', remedy, source.place, "wrong-unit"
        )
    if not any(character.isalpha() for character in text) or kind is Kind.NUMBER:
        return bad_input(f'{needs}, and "{typed}" is not one', remedy, source.place, "not-a-number")
    near = nearest_unit(text, kind, _BY_DENSITY.get(kind, (kind,))[0])
    if near and near.symbol:
        remedy = f'did you mean "{near.symbol}"?'
    return bad_input(f'unknown unit "{text[:60]}" in {name}', remedy, source.place, "unknown-unit")


def _a(measure: str) -> str:
    return f"{'an' if measure[0] in 'aeiou' else 'a'} {measure}"
