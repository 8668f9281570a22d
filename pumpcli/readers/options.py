"""Command-line options, read by the same fields as a file's values."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pumpcli.errors import InputError, Place, Problem
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Field, Key
from pumpcli.readers.tree import Scalar


def read_options(
    given: Mapping[str, str | bool], fields: Mapping[str, Field], context: Context, file: str = ""
) -> dict[str, Any]:
    """The value of each option that was given. Its units win over the file's in what is shown."""
    values: dict[str, Any] = {}
    problems: list[Problem] = []
    earlier = dict(context.typed)
    context.typed.clear()
    for name, text in given.items():
        if isinstance(text, bool):
            values[name] = text
            continue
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
