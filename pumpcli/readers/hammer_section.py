"""The `hammer` section: its settings and events."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from pumpcli import limits
from pumpcli.errors import bad_input
from pumpcli.model.surge import Hammer, PipeSurge, PumpSurge
from pumpcli.model.surge_events import DemandChange, Event, Start, Stroke, Trip
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Integer, Key, ListOf, Quantity, Raw, Text
from pumpcli.readers.hammer import (
    PIPE_SURGE_FIELDS,
    PUMP_SURGE_FIELDS,
    column,
    pipe_surge,
    points,
    pump_surge,
)
from pumpcli.readers.hammer_devices import DEVICE
from pumpcli.readers.kinds import Kinds
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree

_LONGEST = 1e7  # s
_OPENING = Quantity("The opening at the end of the stroke.", Kind.SHARE, least=0, most=1)
_DEMAND = Quantity("The new demand.", Kind.FLOW)
_OVER = Quantity("How long it takes. Default: at once.", Kind.TIME, least=0, most=_LONGEST)

_STROKE_KEYS = ("over", "from", "to", "stages", "time", "opening")
_KEYS = {
    "trip": ("count", "over"),
    "start": ("count", "over"),
    "close": _STROKE_KEYS,
    "open": _STROKE_KEYS,
    "stroke": _STROKE_KEYS,
    "demand": ("to", "over"),
}


class _Goal(Raw):
    """A flow or an opening, as the rest of its event tells. It keeps the unit in its title."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        return tree, key


def _event(record: Record) -> Event:
    action = record.one_of(*_KEYS)
    if action is None:
        remedy = "add one of " + ", ".join(_KEYS) + ", like trip: P1"
        raise record.error(None, "the event does not say what happens", remedy, "missing-key")
    shared = {
        "target": record[action],
        "at": record.get("at", 0.0),
        "over": record.get("over", 0.0),
        "place": record.places[action],
    }
    if action in ("trip", "start"):
        return (Trip if action == "trip" else Start)(**shared, count=record.get("count"))
    if action == "demand":
        return DemandChange(**shared, to=_to(record, _DEMAND, "like to: 0 L/s"))
    return _stroke(record, action, shared)


def _to(record: Record, field: Quantity, example: str) -> float:
    if "to" not in record:
        raise record.error(None, "the event has no to", f"add it, {example}", "missing-key")
    tree, key = record["to"]
    return field.read(tree, record.context, key)


def _stroke(record: Record, action: str, shared: dict[str, Any]) -> Stroke:
    initial = record.get("from", 0.0 if action == "open" else None)
    record.one_of("over", "stages", "time")
    record.one_of("to", "stages", "opening")
    if "time" in record or "opening" in record:
        record.one_of("from", "opening")
        path = points(record, "time", "opening")
        initial = path[0][1]
    elif "stages" in record:
        if not record["stages"]:
            raise record.error("stages", "stages is empty", "add one, like {to: 20 %, over: 3 s}")
        elapsed = 0.0
        path = tuple((elapsed := elapsed + s["over"], s["to"]) for s in record["stages"])
    elif "to" in record or action == "stroke":
        path = ((shared["over"], _to(record, _OPENING, "like to: 20 %")),)
    else:
        path = ((shared["over"], float(action == "open")),)
    shared["over"] = path[-1][0]
    return Stroke(**shared, path=path, initial=initial)


_EVENT = Kinds(
    "One thing that happens.",
    {
        "trip": Text("The pump that loses its power, or all."),
        "start": Text("The pump that starts, or all."),
        "close": Text("The valve that closes."),
        "open": Text("The valve that opens, from shut."),
        "stroke": Text("The valve that moves."),
        "demand": Text("The node whose demand changes."),
        "at": Quantity("When it begins. Default: 0.", Kind.TIME, least=0, most=_LONGEST),
        "over": _OVER,
        "count": Integer("How many of the pump's copies. Default: all.", most=limits.COUNT),
        "from": replace(_OPENING, help="The valve's opening in the steady state."),
        "to": _Goal("The new demand, or the opening at the end of the stroke."),
        "stages": ListOf(
            "The parts of a stroke, one after another.",
            Section("One part.", {"to": _OPENING, "over": _OVER}, required=("to", "over")),
            most=limits.ITEMS,
        ),
        "time": column("Times of a stroke's table, after at.", Kind.TIME, least=0, most=_LONGEST),
        "opening": column("The opening at each time.", Kind.SHARE, least=0, most=1),
    },
    _event,
    keys={action: (action, "at", *keys) for action, keys in _KEYS.items()},
)

_RATED_SPEED = Quantity("The speed of a curve that names none.", Kind.SPEED, least=1)
_PIPE = Section(
    "Surge data of one pipe or valve.",
    {"id": Text("The pipe's id."), **PIPE_SURGE_FIELDS},
    lambda record: (record["id"], pipe_surge(record) or PipeSurge(place=record.place)),
    required=("id",),
)
_PUMP = Section(
    "Surge data of one pump.",
    {"id": Text("The pump's id."), **PUMP_SURGE_FIELDS, "rated_speed": _RATED_SPEED},
    lambda record: (record["id"], pump_surge(record) or PumpSurge(place=record.place)),
    required=("id",),
)


def _by_id(items: Any) -> dict[str, Any]:
    found = {}
    for name, item in items:
        if name in found:
            message = f'the id "{name}" is used twice'
            raise bad_input(message, "give each its own", item.place, "repeated-id")
        found[name] = item
    return found


def _hammer(record: Record) -> Hammer:
    _by_id((device.id, device) for device in record.get("devices", ()))
    plain = ("duration", "time_step", "cavities", "friction", "events", "devices", "watch", "route")
    return Hammer(
        **{key: record[key] for key in plain if key in record},
        every_pipe=pipe_surge(record),
        every_pump=pump_surge(record),
        pipes=_by_id(record.get("pipes", ())),
        pumps=_by_id(record.get("pumps", ())),
        places=record.places,
    )


_DEFAULTS = {
    key: replace(field, help=f"{field.help} For each that has none of its own.")
    for key, field in {
        **PIPE_SURGE_FIELDS,
        **PUMP_SURGE_FIELDS,
        "rated_speed": _RATED_SPEED,
    }.items()
    if key not in ("profile", "bends", "characteristic", "slam", "four_quadrant")
}

SECTION = Section(
    "The events and devices of a water hammer analysis.",
    {
        "duration": Quantity(
            "Time to follow. Default: past the extremes.", Kind.TIME, least=1e-6, most=_LONGEST
        ),
        "time_step": Quantity("Default: fine enough for the extremes.", Kind.TIME, least=1e-9),
        "cavities": Choice("How the column separates. Default: gas.", ("gas", "vapour", "none")),
        "friction": Choice("Default: steady.", ("steady", "unsteady")),
        "events": ListOf("What happens. Default: all pumps trip.", _EVENT, most=limits.ITEMS),
        "devices": ListOf("What protects the line.", DEVICE, most=limits.ITEMS),
        "watch": ListOf("Nodes whose histories are wanted.", Text("A node."), most=limits.ITEMS),
        "route": ListOf("Nodes that the drawn profile passes.", Text("A node."), most=limits.ITEMS),
        **_DEFAULTS,
        "pipes": ListOf("Surge data of pipes and valves, by id.", _PIPE, most=limits.NODES),
        "pumps": ListOf("Surge data of pumps, by id.", _PUMP, most=limits.ITEMS),
    },
    _hammer,
)
