"""SI numbers as a person reads them: in their units, to sensible digits."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from string import Formatter
from typing import Any

from pumpcli.errors import Message
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.units import Unit, shown_units, system_of

UNKNOWN = "-"

_KINDS = {kind.value: kind for kind in Kind}
_DIGITS = 4
# Finer than this, in SI, is rounding noise: it is shown as 0 and adds no decimals to a column.
_NOISE = {Kind.HEAD: 1e-6, Kind.FLOW: 1e-11, Kind.VELOCITY: 1e-6, Kind.PRESSURE: 1e-3}
# Kinds that are shown as the user typed them. A time or a share is not: 0.5 s, or 24 h.
_AS_TYPED = (
    Kind.FLOW,
    Kind.LENGTH,
    Kind.HEAD,
    Kind.BORE,
    Kind.VOLUME,
    Kind.PRESSURE,
    Kind.FAN_PRESSURE,
    Kind.POWER,
    Kind.TEMPERATURE,
    Kind.VISCOSITY,
    Kind.DENSITY,
)


@dataclass(frozen=True)
class Display:
    """The unit for each kind of quantity.

    With `gas_density` a head is shown as the pressure of that much gas, as fans are spoken of.
    """

    units: Mapping[Kind, Unit] = field(default_factory=lambda: shown_units("metric"))
    gas_density: float | None = None

    @classmethod
    def choose(
        cls, preset: str | None, typed: Mapping[Kind, Unit], gas_density: float | None = None
    ) -> Display:
        """The `preset` if one is asked for; else what was typed, and its system for the rest."""
        fans = gas_density is not None
        if preset:
            return cls(shown_units(preset, fans), gas_density)
        kept = {kind: typed[kind] for kind in _AS_TYPED if kind in typed}
        systems = [system_of(unit) for kind, unit in kept.items() if kind is not Kind.BORE]
        system = "us" if 2 * systems.count("us") > len(systems) else "metric"
        return cls({**shown_units(system, fans), **kept}, gas_density)

    def unit(self, kind: Kind) -> Unit:
        if self.gas_density and kind is Kind.HEAD:
            pressure = self.units[Kind.FAN_PRESSURE]
            return pressure._replace(factor=pressure.factor / (self.gas_density * GRAVITY))
        if self.gas_density and kind is Kind.PRESSURE:
            return self.units[Kind.FAN_PRESSURE]
        return self.units[kind]

    def numbers(self, values: Iterable[float | None], kind: Kind) -> list[str]:
        """A column of numbers with the same decimals, without their unit."""
        unit, noise = self.unit(kind), _NOISE.get(kind, 0.0)
        shown = [
            None
            if value is None or not math.isfinite(value)
            else unit.from_si(value if abs(value) > noise else 0.0)
            for value in values
        ]
        sizes = [abs(value) for value in shown if value]
        largest = max(sizes, default=0.0)
        if largest >= 1e10 or 0 < largest < 1e-4:
            return [UNKNOWN if value is None else f"{value:.{_DIGITS}g}" for value in shown]
        digits = _DIGITS - 1 if kind is Kind.SHARE else _DIGITS
        decimals = _decimals(largest, digits)
        decimals = min(max(decimals, _decimals(min(sizes, default=0.0), 2)), decimals + 2)
        if kind in (Kind.HEAD, Kind.LENGTH) and not self.gas_density:
            # A level stands on a far datum, so its size says nothing of the digits that matter.
            decimals = max(decimals, 2 if largest < 1000 else 1) if sizes else 0
        return [UNKNOWN if value is None else f"{value:z.{decimals}f}" for value in shown]

    def number(self, value: float | None, kind: Kind) -> str:
        """One number without its unit, and without zeros at the end of its decimals."""
        text = self.numbers([value], kind)[0]
        return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text

    def amount(self, value: float | None, kind: Kind) -> str:
        """A number with its unit.

        >>> Display().amount(0.061237, Kind.FLOW)
        '220.5 m3/h'
        """
        text = self.number(value, kind)
        return text if text == UNKNOWN else f"{text} {self.unit(kind).symbol}".rstrip()

    def say(self, message: str | Message) -> str:
        if isinstance(message, str):
            return message
        return _Speaker(self).vformat(message.template, (), message.values)


def _decimals(size: float, digits: int) -> int:
    """The decimals that give a number of this size so many significant digits."""
    if not size:
        return 0
    return max(0, digits - 1 - math.floor(math.log10(float(f"{size:.{digits}g}"))))


class _Speaker(Formatter):
    def __init__(self, display: Display) -> None:
        self.display = display

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return self.display.say(value)
        if format_spec in _KINDS:
            return self.display.amount(value, _KINDS[format_spec])
        return format(value, format_spec)
