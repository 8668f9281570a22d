"""The keys that water hammer adds to pipes and pumps. Its own section is read only if present."""

from __future__ import annotations

import math
from dataclasses import dataclass
from importlib import import_module
from itertools import pairwise
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, bad_input
from pumpcli.model.surge import (
    RESTRAINTS,
    VALVE_TYPES,
    FourQuadrants,
    PipeSurge,
    Points,
    PumpSurge,
    Slam,
    Wall,
)
from pumpcli.physics.surge.walls import WALL_MATERIALS
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import (
    Choice,
    Either,
    Field,
    Integer,
    Key,
    Later,
    ListOf,
    Quantity,
    scalar,
)
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree

HAMMER = Later(
    "The events and devices of a water hammer analysis.",
    lambda: import_module("pumpcli.readers.hammer_section").SECTION,
)


@dataclass(frozen=True)
class Among(Choice):
    """A choice that guesses no nearest name: cast iron is no slip for ductile iron."""

    otherwise: str = ""

    def read(self, tree: Tree, context: Context, key: Key) -> str:
        message = f'{key.name} cannot be "{scalar(tree, key).text}"'
        try:
            return super().read(tree, context, key)
        except InputError:
            remedy = "write one of " + ", ".join(self.choices) + self.otherwise
            raise bad_input(message, remedy, tree.place, "unknown-name") from None


def column(text: str, kind: Kind, **bounds: Any) -> ListOf:
    return ListOf(text, Quantity(text, kind, **bounds), most=limits.POINTS)


def points(record: Record, first: str, second: str, *, fewest: int = 2) -> Points:
    """Two columns as pairs, of which the first numbers must rise."""
    for key in (first, second):
        if key not in record:
            raise record.error(None, f"the table has no {key}", f"add {key}: [...]", "missing-key")
    x, y = record[first], record[second]
    if len(x) != len(y):
        message = f"{first} has {len(x)} values and {second} has {len(y)}"
        raise record.error(second, message, "give both the same number")
    if len(x) < fewest:
        raise record.error(first, f"{first} is too short", f"give at least {fewest} values")
    if any(a >= b for a, b in pairwise(x)):
        raise record.error(first, f"{first} does not rise", "list the values from low to high")
    return tuple(zip(x, y, strict=True))


def _wall(record: Record) -> Wall:
    if "material" not in record and "modulus" not in record:
        remedy = "add one, like material: steel or modulus: 207 GPa"
        raise record.error(None, "the wall has no material and no modulus", remedy, "missing-key")
    modulus, poisson = WALL_MATERIALS[record.get("material", "steel")]
    return Wall(
        record["thickness"],
        record.get("modulus", modulus),
        record.get("poisson", poisson),
        record.get("restraint", "anchored"),
    )


def _characteristic(record: Record) -> Points:
    if list(record["opening"]) == sorted(record["opening"], reverse=True):
        record["opening"], record["k"] = record["opening"][::-1], record["k"][::-1]
    table = points(record, "opening", "k")
    if table[0][0] == 0 or table[-1][0] != 1:
        remedy = "list it up to 100 %, and leave out 0 %, where the valve is shut"
        raise record.error("opening", "opening does not cover the stroke", remedy)
    if any(a < b for a, b in pairwise(record["k"])):
        raise record.error("k", "k rises as the valve opens", "check the order of the values")
    return table


def _slam(record: Record) -> Slam:
    if record.one_of("delay", "deceleration") == "delay":
        return Slam(delay=record["delay"])
    return Slam(curve=points(record, "deceleration", "reverse_velocity", fewest=1))


def _four_quadrants(record: Record) -> FourQuadrants:
    points(record, "angle", "head", fewest=9)
    points(record, "angle", "torque")
    if record["angle"][0] > 1e-3 or record["angle"][-1] < 1.5 * math.pi - 1e-3:
        remedy = "list it from 0 deg to 270 deg at least; 225 deg is the best-efficiency point"
        raise record.error("angle", "angle does not cover what a trip goes through", remedy)
    return FourQuadrants(record["angle"], record["head"], record["torque"])


CHARACTERISTIC = Either(
    "How a valve's loss follows its stroke: a valve type, or columns of opening and k.",
    scalar=Among("A valve type.", VALVE_TYPES, ", or columns of opening and k"),
    pairs=Section(
        "The loss coefficient at each opening.",
        {
            "opening": column("Share of the stroke.", Kind.SHARE, least=0, most=1),
            "k": column("Loss coefficient at that opening.", Kind.NUMBER, above=0),
        },
        _characteristic,
        required=("opening", "k"),
    ),
)

_SLAM = Section(
    "How late the check valve shuts: a delay, or the maker's curve. Default: at zero flow.",
    {
        "delay": Quantity("Time from the turn of the flow to the closure.", Kind.TIME, least=0),
        "deceleration": column("Deceleration of the flow.", Kind.ACCELERATION, above=0),
        "reverse_velocity": column("Reverse velocity at closure.", Kind.VELOCITY, least=0),
    },
    _slam,
)

_WALL = Section(
    "The pipe's wall, from which the wave speed follows.",
    {
        "thickness": Quantity("Thickness of the wall, like 8 mm.", Kind.BORE, least=1e-6),
        "material": Among(
            "What it is made of.", tuple(WALL_MATERIALS), ", or give its modulus instead"
        ),
        "modulus": Quantity("Young's modulus.", Kind.MODULUS, least=1e5),
        "poisson": Quantity("Poisson's ratio. Default: the material's, or 0.3.", least=0, most=0.5),
        "restraint": Choice("How it is held lengthwise. Default: anchored.", RESTRAINTS),
    },
    _wall,
    required=("thickness",),
)

_DISTANCE = column("Distance along the pipe from its start.", Kind.LENGTH, least=0)

PIPE_SURGE_FIELDS: dict[str, Field] = {
    "wave_speed": Quantity("Speed of a pressure wave.", Kind.VELOCITY, least=1, most=1e4),
    "wall": _WALL,
    "free_gas": Quantity(
        "Share of free gas by volume at working pressure.", Kind.SHARE, least=0, most=0.1
    ),
    "rating": Quantity("Highest pressure allowed.", Kind.PRESSURE, above=0),
    "min_pressure": Quantity("Lowest pressure allowed. Default: vapour pressure.", Kind.PRESSURE),
    "profile": Section(
        "The pipe's elevation along its length. Default: straight between its nodes.",
        {"distance": _DISTANCE, "elevation": column("Elevation of its axis.", Kind.LENGTH)},
        lambda record: points(record, "distance", "elevation", fewest=1),
        required=("distance", "elevation"),
    ),
    "bends": Section(
        "Bends whose forces are wanted.",
        {
            "distance": _DISTANCE,
            "angle": column("Change of direction.", Kind.ANGLE, above=0, most=math.pi + 1e-9),
        },
        lambda record: points(record, "distance", "angle", fewest=1),
        required=("distance", "angle"),
    ),
    "characteristic": CHARACTERISTIC,
    "slam": _SLAM,
}

PUMP_SURGE_FIELDS: dict[str, Field] = {
    "inertia": Quantity("Inertia of pump, liquid, coupling and motor.", Kind.INERTIA, least=0),
    "blades": Integer("Number of impeller blades.", most=100),
    "four_quadrant": Section(
        "Suter's curves, for reverse flow and rotation. Default: estimated from the curve.",
        {
            "angle": column(
                "180 deg + atan2(flow, speed).", Kind.ANGLE, least=0, most=math.tau + 1e-6
            ),
            "head": column("WH, head over speed^2 + flow^2.", Kind.NUMBER, least=-100, most=100),
            "torque": column("WB, torque over the same.", Kind.NUMBER, least=-100, most=100),
        },
        _four_quadrants,
        required=("angle", "head", "torque"),
    ),
    "slam": _SLAM,
}


def pipe_surge(record: Record) -> PipeSurge | None:
    """What a pipe's record says for water hammer, if anything."""
    given = {key: record[key] for key in PIPE_SURGE_FIELDS if key in record}
    if not given:
        return None
    record.one_of("wave_speed", "wall")
    return PipeSurge(**given, place=record.place)


def pump_surge(record: Record) -> PumpSurge | None:
    """What a pump's record says for water hammer, if anything."""
    given = {key: record[key] for key in (*PUMP_SURGE_FIELDS, "rated_speed") if key in record}
    return PumpSurge(**given, place=record.place) if given else None
