"""A warning for a value that was most likely typed with the wrong unit.

It goes by a key's name and kind, so every reader gets it without asking.
"""

from __future__ import annotations

from typing import NamedTuple

from pumpcli.errors import Notice
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.tree import Scalar
from pumpcli.units import Unit, find_unit


class _Range(NamedTuple):
    """What is plausible, in SI, and the units to try in turn on a value that is not."""

    low: float
    high: float
    units: str


_BORE = _Range(0.002, 12, "mm, m")
_HEAD = _Range(0, 20_000, "mm")
_ANY_FLUID = {
    (Kind.BORE, "diameter"): _BORE,
    (Kind.BORE, "inlet_diameter"): _BORE,
    (Kind.BORE, "impeller"): _Range(0.015, 12, "mm, m, in"),
    (Kind.BORE, "roughness"): _Range(2e-7, 0.03, "mm, m, um"),
    (Kind.BORE, "thickness"): _Range(2e-4, 1.0, "mm, m"),
    (Kind.LENGTH, "length"): _Range(0, 3e6, "m"),
    (Kind.LENGTH, "level"): _Range(0, 9000, "m, mm"),
    (Kind.LENGTH, "elevation"): _Range(0, 9000, "m, mm"),
    (Kind.SPEED, ""): _Range(0, 60_000, "rpm"),
    (Kind.VELOCITY, "wave_speed"): _Range(10, 6000, "m/s, km/s"),
    (Kind.VISCOSITY, ""): _Range(2e-8, 0.2, "cSt, m2/s"),
    (Kind.MODULUS, "modulus"): _Range(1e6, 1.2e12, "GPa, MPa, Pa"),
    (Kind.PRESSURE, ""): _Range(0, 3e8, "kPa, Pa"),
    (Kind.POWER, ""): _Range(0, 5e8, "kW"),
}
_LIQUID = _ANY_FLUID | {
    (Kind.FLOW, ""): _Range(0, 100, "m3/h"),
    (Kind.HEAD, ""): _HEAD,
    (Kind.DENSITY, ""): _Range(50, 20_000, "kg/m3, g/cm3"),
    (Kind.TEMPERATURE, ""): _Range(200, 523, "K, C"),
    (Kind.MODULUS, "bulk_modulus"): _Range(1e7, 1e11, "GPa, MPa, Pa"),
}
_GAS = _ANY_FLUID | {
    (Kind.FLOW, ""): _Range(0, 1500, "m3/h"),
    (Kind.DENSITY, ""): _Range(0.01, 200, "kg/m3"),
    (Kind.TEMPERATURE, ""): _Range(200, 1500, "C"),
    (Kind.FAN_PRESSURE, ""): _Range(0, 2e5, "Pa"),
}


def check_plausible(
    scalar: Scalar, number: float, unit: Unit, kind: Kind, name: str, context: Context
) -> None:
    """Warn if `number` in `unit` is far from plausible and would be plausible in another unit."""
    likely = "MPa" if unit.symbol == "mPa" and number else None
    ranges = _GAS if context.fans else _LIQUID
    if span := ranges.get((kind, name)) or ranges.get((kind, "")):
        likely = likely or _likely_unit(number, unit, kind, span)
    if likely:
        place = scalar.place
        where = f"{place.file}:{place.line}: " if place.line else ""
        message = (
            f"{where}{name} of {number:g} {unit.symbol} is far from plausible; "
            f"did you mean {number:g} {likely}?"
        )
        notice = Notice("implausible-value", None, message)
        if notice not in context.notices[-50:]:
            context.notices.append(notice)


def _likely_unit(number: float, unit: Unit, kind: Kind, span: _Range) -> str | None:
    if not number or span.low <= abs(unit.to_si(number)) <= span.high:
        return None
    symbols = span.units.split(", ")
    if unit.us and kind is Kind.BORE:
        symbols = ["in", "ft", *symbols]
    for symbol in symbols:
        other = find_unit(symbol, kind)
        if (
            other
            and span.low <= other.to_si(abs(number) if not other.offset else number) <= span.high
        ):
            return symbol
    return None
