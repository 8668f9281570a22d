"""Command-line options, read by the same fields as a file's values."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real
from typing import Any

from pumpcli.errors import InputError, Place, Problem
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Field, Flag, Key
from pumpcli.readers.tree import Scalar
from pumpcli.units import shown_units

OptionValue = str | bool | float
"""Text as typed, a flag, or from Python a number in SI."""


def read_options(
    given: Mapping[str, OptionValue], fields: Mapping[str, Field], context: Context, file: str = ""
) -> dict[str, Any]:
    """The value of each option that was given. Its units win over the file's in what is shown."""
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    earlier = dict(context.typed)
    context.typed.clear()
    for name, value in given.items():
        if isinstance(value, bool) and isinstance(fields[name], Flag):
            values[name] = value
            continue
        text = as_text(value, fields[name])
        flag = "--" + name.replace("_", "-")
        place = Place(file, None, len(flag) + 1, len(text), f"{flag} {text}")
        try:
            values[name] = fields[name].read(Scalar(text, place), context, Key(flag))
        except InputError as error:
            problems += error.problems
    context.typed.update(earlier | context.typed)
    if problems:
        raise InputError(*problems)
    return values


def as_text(value: object, field: Field | None) -> str:
    """A value from Python as it would be typed for `field`. A number is in SI."""
    kind = getattr(field, "kind", None)
    if isinstance(value, str | bool) or not isinstance(value, Real) or not isinstance(kind, Kind):
        return str(value)
    unit = shown_units("si")[kind]
    return f"{unit.from_si(float(value))!r} {unit.symbol}".strip()
