"""What a station works against: its two reservoirs, or a system curve given whole."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.model.station import Reservoir, System
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Field, Key, Quantity
from pumpcli.readers.graph.tank import STORAGE_FIELDS, make_storage
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree


@dataclass(frozen=True)
class _Pressure(Quantity):
    """A pressure, which for fans is a fan pressure: under `units:` that is another unit."""

    def read(self, tree: Tree, context: Context, key: Key) -> float:
        kind = Kind.FAN_PRESSURE if context.fans else Kind.PRESSURE
        return Quantity(self.help, kind).read(tree, context, key)


def _reservoir(record: Record) -> Reservoir:
    pressure, free_head = record.get("pressure", 0.0), record.get("free_head", 0.0)
    return Reservoir(record.get("level"), pressure, free_head, record.place, make_storage(record))


_SURFACE: dict[str, Field] = {
    "level": Quantity("The elevation of the liquid's surface, like 100 m.", Kind.LENGTH),
    "pressure": _Pressure("The gauge pressure over it; 0 by default.", Kind.PRESSURE),
    **STORAGE_FIELDS,
}
SOURCE = Section("Where the station draws from.", _SURFACE, _reservoir)
DESTINATION = Section(
    "Where it delivers to.",
    {**_SURFACE, "free_head": Quantity("Head to be left at the outlet.", Kind.HEAD, least=0)},
    _reservoir,
)


def _head(record: Record, head: str, pressure: str) -> float | None:
    """The one of the two keys that is given, as a head."""
    if record.one_of(head, pressure) == pressure:
        return float(record[pressure] / (record.context.density * GRAVITY))
    return record.get(head)


def _system(record: Record) -> System:
    static = _head(record, "static_head", "static_pressure")
    if static is None and not record.context.fans:
        remedy = "add it, like static_head: 20 m, or 0 for a closed loop"
        raise record.error(None, "system has no static_head", remedy, "missing-key")
    static = static or 0.0
    given = record.one_of("resistance", "through")
    if given != "through":
        if given is None:
            remedy = "add resistance (0 if it loses nothing), or through: {flow: ..., head: ...}"
            raise record.error(None, "system has no resistance", remedy, "missing-key")
        return System(static, record["resistance"])
    point: Record = record["through"]
    head = _head(point, "head", "pressure")
    if head is None or head < static:
        message = "through needs a head that is not below the static head"
        raise point.error("head", message, "give the whole head at that flow, static head included")
    return System(static, (head - static) / point["flow"] ** 2)


SYSTEM = Section(
    "The system curve, in place of source, destination, suction and discharge.",
    {
        "static_head": Quantity("The head at zero flow.", Kind.HEAD),
        "static_pressure": Quantity("The same for a fan.", Kind.FAN_PRESSURE),
        "resistance": Quantity("S in H = static head + S Q^2.", Kind.RESISTANCE, least=0),
        "through": Section(
            "A point of the system curve.",
            {
                "flow": Quantity("Its flow, like 180 m3/h.", Kind.FLOW, above=0),
                "head": Quantity("Its head.", Kind.HEAD),
                "pressure": Quantity("The same for a fan.", Kind.FAN_PRESSURE),
            },
            required=("flow",),
        ),
    },
    _system,
)
