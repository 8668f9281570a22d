"""The `units:` key, which gives bare numbers their units."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_unit
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Either, Key, Text, scalar
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree
from pumpcli.units import PRESETS, bare_units

# A key sets every kind in its column of the presets, unless a later key names that kind.
_KINDS = {
    "flow": (Kind.FLOW,),
    "length": (Kind.LENGTH, Kind.HEAD),
    "head": (Kind.HEAD,),
    "bore": (Kind.BORE,),
    "diameter": (Kind.BORE,),
    "pressure": (Kind.PRESSURE,),
    "fan_pressure": (Kind.FAN_PRESSURE,),
    "power": (Kind.POWER,),
    "temperature": (Kind.TEMPERATURE,),
    "viscosity": (Kind.VISCOSITY,),
    "density": (Kind.DENSITY,),
}


@dataclass(frozen=True)
class _UnitName(Text):
    kind: Kind

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        return read_unit(scalar(tree, key), self.kind, context, key.name)


UNITS = Either(
    "The units of bare numbers: a preset, or a mapping laid over metric.",
    scalar=Choice("A preset.", tuple(PRESETS)),
    pairs=Section(
        "A unit for each kind of quantity.",
        {key: _UnitName(f"The unit of {key}.", kinds[0]) for key, kinds in _KINDS.items()},
    ),
)


def use_units(top: Record) -> None:
    """Put what UNITS read into the context."""
    given = top.get("units")
    if given is None:
        return
    preset = given if isinstance(given, str) else "metric"
    bare = dict(bare_units(preset, top.context.fans))
    if not isinstance(given, str):
        bare.update({kind: unit for key, unit in given.items() for kind in _KINDS[key]})
    top.context.bare = bare
    top.context.typed.update(bare)
