"""One topic of `calc` run on options as they were typed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pumpcli.batch.outcome import Outcome, caught
from pumpcli.display import Display
from pumpcli.errors import Notice, bad_input, suggest
from pumpcli.physics import water
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Field, Integer, Quantity
from pumpcli.readers.options import read_options
from pumpcli.studies import calc
from pumpcli.studies.calc.topic import Topic, Value, flag
from pumpcli.units import shown_units

_HEAVIEST_GAS = 50.0  # kg/m3
_PER_SECOND = re.compile(r"[\d ]/[sс]$|[\d ][sс]\^?[-⁻][1¹]$")


class _OfGas(Outcome):
    def display(self, preset: str | None = None) -> Display:
        """US units count gas in cfm, and not in gpm."""
        display = super().display(preset)
        if display.units[Kind.FLOW] != shown_units("us")[Kind.FLOW]:
            return display
        return Display({**display.units, Kind.FLOW: shown_units("us", fans=True)[Kind.FLOW]})


def run_topic(topic: Topic, options: Mapping[str, str], find: Sequence[str] = ()) -> Outcome:
    """`find` names the values that must come out, with or without the dashes of an option."""
    outcome, context = (_OfGas if topic.gas else Outcome)("calc"), Context(fans=topic.gas)
    outcome.typed = context.typed
    with caught(outcome):
        values = _read(topic, options, context)
        outcome.result = calc.run(topic, values, [_wanted(topic, name) for name in find])
        outcome.warnings = [*context.notices, *_doubts(topic, options), *outcome.result.warnings]
    return outcome


def _doubts(topic: Topic, options: Mapping[str, str]) -> Iterator[Notice]:
    """Books write 1/s both for turns and for radians, and the two are 6.28 times apart."""
    for name, text in options.items():
        is_speed = name in topic.values and topic.values[name].kind is Kind.SPEED
        if is_speed and _PER_SECOND.search(text):
            message = (
                f"{flag(name)} {text} is taken as turns a second; write rev/s for that, or rad/s "
                "for an angular speed"
            )
            yield Notice("ambiguous-unit", name, message)


def _read(topic: Topic, options: Mapping[str, str], context: Context) -> dict[str, Any]:
    fields = {name: _field(value) for name, value in topic.values.items() if name in options}
    fields |= {name: Choice(it.help, it.choices) for name, it in topic.variants.items()}
    values = read_options(options, fields, context)
    # A head may be typed as a pressure, and a viscosity as a dynamic one: both need the density.
    density = values.get("density")
    if density is None and water.COLDEST <= values.get("temperature", 0) <= water.HOTTEST:
        density = water.density(values["temperature"])
    if density is not None:
        context.density = density
        context.fans |= topic.any_fluid and density < _HEAVIEST_GAS
        context.notices.clear()
        values = read_options(options, fields, context)
    return {name: float(it) if isinstance(it, int) else it for name, it in values.items()}


def _field(value: Value) -> Field:
    if value.whole:
        return Integer(value.label, most=int(value.most or 0))
    return Quantity(
        value.label,
        value.kind or Kind.NUMBER,
        above=value.above,
        least=value.least,
        most=value.most,
        absolute=value.absolute,
    )


def _wanted(topic: Topic, text: str) -> str:
    name = text.strip("- ").casefold().replace("-", "_").replace(" ", "_")
    if name not in topic.values:
        remedy = suggest(text, (known.replace("_", "-") for known in topic.values))
        raise bad_input(f'--find cannot be "{text}"', remedy, code="bad-option")
    return name
