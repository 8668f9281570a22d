"""The keys with which a station file speaks of time: period, patterns, controls and rules."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

from pumpcli import limits
from pumpcli.errors import bad_input
from pumpcli.model.schedule import HOUR
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.design_fields import PressureAsHead
from pumpcli.readers.fields import Choice, Either, Field, Key, ListOf, Quantity, Raw, Text, scalar
from pumpcli.readers.section import Section
from pumpcli.readers.tree import Tree

_CLOCK = re.compile(r"\s*(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s*")


@dataclass(frozen=True)
class _Seconds(Quantity):
    def read(self, tree: Tree, context: Context, key: Key) -> int:
        return round(super().read(tree, context, key))


@dataclass(frozen=True)
class _Clock(Text):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        text = scalar(tree, key).text
        clock = _CLOCK.fullmatch(text)
        if not clock or int(clock[1]) > 23:
            remedy = "write it like 06:30, from 00:00 to 23:59"
            raise bad_input(f'"{text}" is not a time of day', remedy, tree.place)
        return int(clock[1]) * HOUR + int(clock[2]) * 60 + int(clock[3] or 0)


def _time(text: str, least: float = 0) -> _Seconds:
    return _Seconds(text, Kind.TIME, least=least, most=limits.PERIOD)


TIMES: dict[str, Field] = {
    "duration": _time("How long it lasts, like 24 h."),
    "step": _time("The longest step between two solves; 1 h by default.", 1),
    "pattern_step": _time("How long each factor of a pattern lasts; 1 h by default.", 1),
    "pattern_start": _time("How far into their first round the patterns are at the start."),
    "report_step": _time("The time between two reported states; step by default.", 1),
    "report_start": _time("The time of the first reported state."),
    "rule_step": _time("The time between two tests of the rules; a tenth of step.", 1),
    "start_clock": _Clock("The time of day at the start; 00:00 by default."),
}
PERIOD = Section(
    "A run over time.",
    {
        **TIMES,
        "price_pattern": Text("The pattern that multiplies the price of energy."),
        "demand_charge": Quantity("The price of each kW of the pumps' peak power.", least=0),
    },
)

PATTERNS = ListOf(
    "The patterns.",
    Section(
        "A pattern.",
        {
            "id": Text("Its name."),
            "factors": ListOf("One for each step.", Quantity("A factor."), most=limits.NODES),
        },
        required=("id", "factors"),
    ),
    most=limits.NODES,
)

_ACTION_FIELDS: dict[str, Field] = {
    "open": Text("The link to open, or the pump to start."),
    "close": Text("The link to close, or the pump to stop."),
    "set": Text("The pump whose speed, or the valve whose setting, changes."),
    "to": Raw("With set: the new setting, or a share of the pump's speed."),
}
LIMITS = {"above": Raw("The value that it passes."), "below": Raw("The value that it is under.")}
CONTROLS = ListOf(
    "The controls.",
    Section(
        "A control.",
        {
            **_ACTION_FIELDS,
            "at": _time("The time from the start at which it acts."),
            "daily": _Clock("The time of day at which it acts, like 06:30."),
            "when": Text("The tank whose level, or the junction whose pressure, it watches."),
            **LIMITS,
        },
    ),
    most=limits.NODES,
)

RELATIONS = {
    "above": ">",
    "below": "<",
    "at_least": ">=",
    "at_most": "<=",
    "equals": "=",
    "differs_from": "!=",
}
VARIABLES: dict[str, Field] = {
    "level": Quantity("A level.", Kind.LENGTH),
    "head": Quantity("A head.", Kind.HEAD),
    "pressure": PressureAsHead("A pressure."),
    "demand": Quantity("A demand.", Kind.FLOW),
    "fill_time": Quantity("A time.", Kind.TIME),
    "drain_time": Quantity("A time.", Kind.TIME),
    "flow": Quantity("A flow.", Kind.FLOW),
    "setting": Quantity("A share of a pump's speed.", Kind.SHARE, least=0),
    "status": Choice("A status.", ("open", "closed", "active")),
    "time": _time("A time from the start."),
    "clock": _Clock("A time of day."),
}
_PREMISE_FIELDS: dict[str, Field] = {
    "value": Choice("What is looked at.", tuple(VARIABLES)),
    "of": Text("The node or link whose value it is."),
    **{key: Raw(f"True if the value is {relation} this.") for key, relation in RELATIONS.items()},
}


def _some(text: str, item: Section) -> Field:
    """A list of items, or a single one."""
    alone = replace(item, build=lambda record: (record,))
    return Either(text, items=ListOf(text, item, most=limits.ITEMS), pairs=alone)


_ANY = _some("Conditions of which one is enough.", Section("A condition.", _PREMISE_FIELDS))
_ACTIONS = _some("What is done.", Section("An action.", _ACTION_FIELDS))
RULES = ListOf(
    "The rules.",
    Section(
        "A rule.",
        {
            "id": Text("Its name."),
            "if": _some("Conditions.", Section("A condition.", {**_PREMISE_FIELDS, "any": _ANY})),
            "then": _ACTIONS,
            "else": _ACTIONS,
            "priority": Quantity("Of two rules on one link, the higher wins."),
        },
        required=("if",),
    ),
    most=limits.NODES,
)
