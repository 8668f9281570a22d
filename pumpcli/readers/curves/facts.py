"""What a curve says besides its points, inline or beside the name of a table."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from pumpcli import limits
from pumpcli.model.column import FITS
from pumpcli.physics.constants import CURVE_AIR_DENSITY, CURVE_WATER_DENSITY
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Field, Flag, Integer, Key, Quantity, Text
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree

IMPELLER = Quantity("The diameter of the impeller that was measured.", Kind.BORE, above=0)
FACTS: dict[str, Field] = {
    "density": Quantity("The density that the curve holds for.", Kind.DENSITY, above=0),
    "speed": Quantity("The speed at which it was measured.", Kind.SPEED, above=0),
    "impeller": IMPELLER,
    "stages": Integer("The number of stages that it holds for.", most=limits.STAGES),
    "double_suction": Flag("Whether the impeller has two eyes."),
    "fit": Choice("How the head curve is drawn through its points.", FITS),
    "source": Text("Where the points come from."),
}


def own_context(context: Context) -> Context:
    """The same context, but in which a pressure is a head of the curve's fluid, not the file's."""
    return replace(context, density=CURVE_AIR_DENSITY if context.fans else CURVE_WATER_DENSITY)


def take_density(record: Record) -> None:
    record.context.density = record.get("density", record.context.density)


@dataclass(frozen=True)
class CurveSection(Section):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        return super().read(tree, own_context(context), key)
