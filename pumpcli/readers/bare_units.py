"""The `units:` key, which gives bare numbers their units."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pumpcli.errors import bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Either, Key, Text
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree
from pumpcli.units import PRESETS, find_unit, shown_units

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
        text = super().read(tree, context, key)
        unit = find_unit(text, self.kind)
        if unit is None:
            usual = dict.fromkeys(preset[self.kind].symbol for preset in PRESETS.values())
            message = f'"{text}" is not a unit of {key.name}'
            raise bad_input(message, "write one like " + " or ".join(usual), tree.place, "bad-unit")
        return unit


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
    bare = dict(PRESETS[preset])
    bare[Kind.FLOW] = shown_units(preset, top.context.fans)[Kind.FLOW]
    if not isinstance(given, str):
        bare.update({kind: unit for key, unit in given.items() for kind in _KINDS[key]})
    top.context.bare = bare
    top.context.typed.update(bare)
