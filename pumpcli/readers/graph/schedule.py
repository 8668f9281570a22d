"""A station file's period, patterns, controls and rules, with their names looked up."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, TypeVar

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
from pumpcli.readers.fields import Key
from pumpcli.readers.graph.checks import doubtful_controls
from pumpcli.readers.graph.items import SETTINGS
from pumpcli.readers.graph.schedule_keys import LIMITS, RELATIONS, TIMES, VARIABLES
from pumpcli.readers.section import Record

T = TypeVar("T")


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
    listed = tuple(control for group in controls for control in group)
    top.context.notices += doubtful_controls(listed, network)
    times = {"report_step": period.get("step", HOUR)} | {k: period[k] for k in TIMES if k in period}
    return Schedule(
        Times(**times),
        patterns,
        listed,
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
            trigger = _need_one(record, "at what level to act", *LIMITS)
            field = VARIABLES["head" if watched.tank else "pressure"]
            value = field.read(record[trigger], record.context, Key(trigger))
        else:
            record.one_of(key, *LIMITS)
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
