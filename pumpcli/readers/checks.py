"""The checks that a design is held to, and the questions that a class is asked about it.

Their limits stay as typed here: what kind of quantity each is follows from the result's path.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli import limits
from pumpcli.errors import Place
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Field, Key, ListOf, Quantity, Text, scalar
from pumpcli.readers.numbers import is_number
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Scalar, Tree


class Typed(NamedTuple):
    """A value as it was typed, with its key, whose title may hold its unit."""

    scalar: Scalar
    key: Key

    @property
    def text(self) -> str:
        return self.scalar.text

    @property
    def place(self) -> Place:
        return self.scalar.place

    @property
    def shown(self) -> str:
        """The text, with the unit of its title if it is a bare number."""
        unit = self.key.unit
        return (
            f"{self.text} {unit.text}"
            if unit and is_number(self.text) and "%" not in self.text
            else self.text
        )

    def without(self, lead: re.Pattern[str]) -> Typed:
        """The value less the signs or words that `lead` finds at its start."""
        found = lead.match(self.text)
        return (
            Typed(replace(self.scalar, text=self.text[found.end() :]), self.key) if found else self
        )


@dataclass(frozen=True)
class Unread(Field):
    """A single value whose meaning is known only later."""

    def read(self, tree: Tree, context: Context, key: Key) -> Typed:
        return Typed(scalar(tree, key), key)


@dataclass(frozen=True)
class Check:
    place: Place
    command: Typed
    value: Typed
    id: str | None = None
    min: Typed | None = None
    max: Typed | None = None
    equals: Typed | None = None
    tolerance: Typed | None = None


@dataclass(frozen=True)
class Question:
    place: Place
    id: str
    command: Typed
    value: Typed
    tolerance: Typed | None = None
    points: float = 1.0


def _check(record: Record) -> Check:
    record.one_of("min", "equals")
    record.one_of("max", "equals")
    if not record.keys() & {"min", "max", "equals"}:
        remedy = "add min, max, or equals with a tolerance"
        raise record.error(None, "this check has no limit", remedy, "missing-key")
    if "tolerance" in record and "equals" not in record:
        raise record.error("tolerance", "tolerance goes with equals", "take it out")
    return Check(record.place, **record)


_ASKING: dict[str, Field] = {
    "command": Unread("A command with its options, like npsh or trim --pump P2."),
    "value": Unread("A path into its result, like flow_m3_s or pumps.P1.head_m."),
}
_TOLERANCE = Unread("How far off it may be: an amount like 0.5 m, or a share of it like 3 %.")

CHECKS = ListOf(
    "What pumpcli check holds the station and its scenarios to.",
    Section(
        "One check.",
        {
            "id": Text("Its name in reports."),
            **_ASKING,
            "min": Unread("The least that passes, like 1 m."),
            "max": Unread("The most that passes, like 2.5 m/s."),
            "equals": Unread("What it must be: a quantity with a tolerance, true, false or text."),
            "tolerance": _TOLERANCE,
        },
        _check,
        required=("command", "value"),
    ),
    most=limits.ITEMS,
)

QUESTIONS = ListOf(
    "What pumpcli grade marks.",
    Section(
        "One question.",
        {
            "id": Text("The title of its column in the answers, like flow."),
            **_ASKING,
            "tolerance": _TOLERANCE,
            "points": Quantity("What a right answer earns; 1 by default.", least=0),
        },
        lambda record: Question(record.place, **record),
        required=("id", "command", "value"),
    ),
    most=limits.ITEMS,
)
