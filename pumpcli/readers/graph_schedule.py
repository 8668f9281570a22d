"""What a station file says about time: the period, patterns, controls and rules."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input, suggest
from pumpcli.model.layout import build_network
from pumpcli.model.network import Network, PumpLink, Valve
from pumpcli.model.period_layout import with_storage
from pumpcli.model.pump import Pump
from pumpcli.model.schedule import (
    HOUR,
    KILOWATT_HOUR,
    LINK_VARIABLES,
    Action,
    Control,
    Premise,
    Rule,
    Schedule,
    Tariff,
    Times,
)
from pumpcli.model.station import Station
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Either, Field, Key, ListOf, Quantity, Raw, Text, scalar
from pumpcli.readers.graph_items import SETTINGS
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree

T = TypeVar("T")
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


_TIMES: dict[str, Field] = {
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
        **_TIMES,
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
_LIMITS = {"above": Raw("The value that it passes."), "below": Raw("The value that it is under.")}
CONTROLS = ListOf(
    "The controls.",
    Section(
        "A control.",
        {
            **_ACTION_FIELDS,
            "at": _time("The time from the start at which it acts."),
            "daily": _Clock("The time of day at which it acts, like 06:30."),
            "when": Text("The tank whose level, or the junction whose pressure, it watches."),
            **_LIMITS,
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
    "pressure": Quantity("A pressure.", Kind.HEAD),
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


def station_schedule(
    top: Record, pumps: Sequence[tuple[Pump, Record]], station: Station
) -> Schedule:
    """The schedule of a file in the station shorthand."""
    return build_schedule(top, pumps, with_storage(build_network(station), station))


def build_schedule(top: Record, pumps: Sequence[tuple[Pump, Record]], network: Network) -> Schedule:
    """The keys of SCHEDULE_FIELDS, with every name in them looked up in `network`."""
    reader = _Reader(network)
    patterns = dict(reader.each(top.get("patterns", ()), reader.pattern))
    period = top.get("period", {})
    uses = [(name, node.place) for node in network.nodes for _, name in node.demands]
    uses += [
        (record[key], record.places[key])
        for record in (period, *(record for _, record in pumps))
        for key in ("pattern", "price_pattern")
        if key in record
    ]
    reader.each(uses, lambda use: use[0] is None or _known("pattern", use[0], use[1], patterns))
    controls = reader.each(top.get("controls", ()), reader.controls)
    rules = reader.each(enumerate(top.get("rules", ()), 1), lambda item: reader.rule(*item))
    speeds = reader.each(pumps, lambda item: reader.speeds(item[0], item[1], patterns))
    if reader.problems:
        raise InputError(*reader.problems)
    times = {"report_step": period.get("step", HOUR)} | {
        k: period[k] for k in _TIMES if k in period
    }
    return Schedule(
        Times(**times),
        patterns,
        tuple(control for group in controls for control in group),
        tuple(rules),
        {link: pattern for group in speeds for link, pattern in group.items()},
        Tariff(None, period.get("price_pattern")),
        {pump.id: tariff for pump, record in pumps if (tariff := _tariff(record)) != Tariff()},
        period.get("demand_charge", 0.0) / 1000,
    )


def _tariff(record: Record) -> Tariff:
    price = record["price_per_kwh"] / KILOWATT_HOUR if "price_per_kwh" in record else None
    return Tariff(price, record.get("price_pattern"))


def _known(kind: str, name: str, place: Place | None, names: Collection[str]) -> str:
    if name not in names:
        raise bad_input(f'there is no {kind} "{name}"', suggest(name, names), place, "unknown-name")
    return name


def _need_one(record: Record, what: str, *keys: str) -> str:
    key = record.one_of(*keys)
    if key is None:
        message = f"this does not say {what}"
        raise record.error(None, message, "add one of " + ", ".join(keys), "missing-key")
    return key


class _Reader:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.problems: list[Problem] = []
        self.patterns: set[str] = set()
        self.links: dict[str, list[str]] = {link.id: [link.id] for link in network.links}
        origins = [(pipe.origin, pipe.id) for pipe in network.pipes if pipe.origin]
        for origin, name in origins + [(link.pump.id, link.id) for link in network.pumps]:
            if origin != name:
                self.links.setdefault(origin, []).append(name)

    def each(self, items: Iterable[Any], read: Callable[[Any], T]) -> list[T]:
        found = []
        for item in items:
            try:
                found.append(read(item))
            except InputError as error:
                self.problems += error.problems
        return found

    def pattern(self, record: Record) -> tuple[str, tuple[float, ...]]:
        if record["id"] in self.patterns:
            message = f'the id "{record["id"]}" is already taken'
            raise record.error("id", message, "give each pattern its own id", "repeated-id")
        if not record["factors"]:
            raise record.error("factors", "factors is empty", "list them, like [0.5, 1.5]")
        self.patterns.add(record["id"])
        return record["id"], record["factors"]

    def speeds(
        self, pump: Pump, record: Record, patterns: dict[str, tuple[float, ...]]
    ) -> dict[str, str]:
        if "pattern" not in record:
            return {}
        if min(patterns.get(record["pattern"], (0.0,))) < 0:
            raise record.error("pattern", "this pattern has a negative speed", "0 stops the pump")
        return dict.fromkeys(self.links[pump.id], record["pattern"])

    def _links(self, record: Record, key: str) -> list[str]:
        return self.links[_known("link", record[key], record.places[key], self.links)]

    def _node(self, record: Record, key: str) -> str:
        return _known("node", record[key], record.places[key], self.network.node_index)

    def _setting(self, name: str, record: Record, key: str) -> float:
        link = self.network.links[self.network.link_index[name]]
        field = VARIABLES["setting"] if isinstance(link, PumpLink) else None
        if isinstance(link, Valve):
            field = SETTINGS.get(link.type)
        if field is None:
            raise record.error(key, f"{name} has no setting", "it can only be open or closed")
        setting: float = field.read(record[key], record.context, Key(key))
        return setting

    def actions(self, record: Record) -> list[Action]:
        verb = _need_one(record, "what to do", "open", "close", "set")
        names = self._links(record, verb)
        if verb != "set":
            record.one_of(verb, "to")
            return [Action(name, "open" if verb == "open" else "closed") for name in names]
        setting = self._setting(names[0], record, _need_one(record, "the new setting", "to"))
        return [Action(name, setting=setting) for name in names]

    def controls(self, record: Record) -> list[Control]:
        key = _need_one(record, "when to act", "at", "daily", "when")
        if key == "when":
            node: str | None = self._node(record, key)
            watched = self.network.nodes[self.network.node_index[record[key]]]
            if watched.head is not None and watched.tank is None:
                message = f"{node} is a reservoir, whose level does not change"
                raise record.error(key, message, "give it a diameter or an area to make it a tank")
            trigger = _need_one(record, "at what level to act", *_LIMITS)
            value = VARIABLES["head"].read(record[trigger], record.context, Key(trigger))
        else:
            record.one_of(key, *_LIMITS)
            node, trigger, value = None, "time" if key == "at" else "clock", record[key]
        return [Control(act, trigger, value, node, record.place) for act in self.actions(record)]

    def rule(self, number: int, record: Record) -> Rule:
        if not record["if"] or not (record.get("then") or record.get("else")):
            remedy = "list at least one condition under if, and one action under then"
            raise record.error(None, "this rule does nothing", remedy, "missing-key")
        groups = []
        for given in record["if"]:
            given.one_of("any", "value")
            groups.append(tuple(map(self._premise, given.get("any") or (given,))))
        then, otherwise = (
            tuple(action for given in record.get(key, ()) for action in self.actions(given))
            for key in ("then", "else")
        )
        name = record.get("id", f"rule{number}")
        return Rule(name, tuple(groups), then, otherwise, record.get("priority", 0.0), record.place)

    def _premise(self, record: Record) -> Premise:
        variable = record[_need_one(record, "what to look at", "value")]
        key = _need_one(record, "what to compare with", *RELATIONS)
        subject = None
        if variable in ("time", "clock"):
            if "of" in record:
                raise record.error("of", f"the {variable} belongs to no node", "take this key out")
        elif variable != "demand" or "of" in record:
            _need_one(record, f"whose {variable} it is", "of")
            of_link = variable in LINK_VARIABLES
            subject = self._links(record, "of")[0] if of_link else self._node(record, "of")
        if variable == "status" and key not in ("equals", "differs_from"):
            raise record.error(key, f"a status cannot be {key}", "write equals or differs_from")
        if variable == "setting" and subject:
            return Premise(variable, subject, RELATIONS[key], self._setting(subject, record, key))
        value = VARIABLES[variable].read(record[key], record.context, Key(key))
        return Premise(variable, subject, RELATIONS[key], value)
