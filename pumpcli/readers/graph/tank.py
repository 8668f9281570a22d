"""The keys that make a node, or a station's source or destination, a tank."""

from __future__ import annotations

import math

from pumpcli.model.tank import Storage, Tank
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Field, Flag, Quantity, Text
from pumpcli.readers.hammer import column, points
from pumpcli.readers.section import Record, Section


def _volumes(record: Record) -> tuple[tuple[float, float], ...]:
    points(record, "volume", "level")
    return points(record, "level", "volume")


TANK_FIELDS: dict[str, Field] = {
    "diameter": Quantity("A tank's diameter, like 10 m.", Kind.LENGTH, above=0),
    "area": Quantity("In place of diameter: its plan area.", Kind.AREA, above=0),
    "volume_curve": Section(
        "In place of diameter: its volume at each level.",
        {
            "level": column("Levels.", Kind.LENGTH),
            "volume": column("Volumes up to those levels.", Kind.VOLUME, least=0),
        },
        _volumes,
        required=("level", "volume"),
    ),
    "min_level": Quantity("The level at which it is empty.", Kind.LENGTH),
    "max_level": Quantity("The level at which it is full.", Kind.LENGTH),
    "overflow": Flag("Whether it spills when full, instead of shutting its inlets."),
}

STORAGE_FIELDS: dict[str, Field] = {
    **TANK_FIELDS,
    "inflow": Quantity("What flows into the tank from elsewhere.", Kind.FLOW, least=0),
    "demand": Quantity("What is drawn from the tank.", Kind.FLOW),
    "pattern": Text("The pattern that multiplies that inflow or demand."),
}


def make_tank(record: Record, floor: float) -> Tank:
    """The tank that a record describes. It is empty at `floor`, unless it says otherwise."""
    size = record.one_of("diameter", "area", "volume_curve")
    if size is None:
        remedy = "add diameter, area or volume_curve"
        if "id" in record:
            remedy += "; for a level that never moves, write head in place of level"
        raise record.error(None, "this tank has no size", remedy, "missing-key")
    if "level" not in record:
        remedy = "add the level at the start, like level: 2 m"
        raise record.error(None, "this tank has no level", remedy, "missing-key")
    volumes = record.get("volume_curve", ())
    bottom, top = (volumes[0][0], volumes[-1][0]) if volumes else (floor, math.inf)
    low, high = record.get("min_level", bottom), record.get("max_level", top)
    if volumes and not bottom <= low <= high <= top:
        message = "the volume curve does not reach from min_level to max_level"
        raise record.error("volume_curve", message, "add points to it", "out-of-range")
    if not low <= record["level"] <= high:
        message = "the tank's level is not between its min_level and max_level"
        raise record.error("level", message, "all three count from the same zero", "out-of-range")
    diameter = record.get("diameter") or math.sqrt(4 * record.get("area", 0.0) / math.pi)
    return Tank(record["level"], low, high, diameter, volumes, record.get("overflow", False))


def make_storage(record: Record) -> Storage | None:
    """What a station's source or destination holds, if its record has any of STORAGE_FIELDS."""
    if not any(key in record for key in STORAGE_FIELDS):
        return None
    record.one_of("inflow", "demand")
    demand = record.get("demand", 0.0) - record.get("inflow", 0.0)
    return Storage(make_tank(record, -math.inf), demand, record.get("pattern"))
