"""A pump's `file`: the name of a table, alone or with what the table does not say."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pumpcli import limits
from pumpcli.errors import Place
from pumpcli.model.curve import Curve
from pumpcli.readers.context import Context
from pumpcli.readers.curves.facts import FACTS, IMPELLER, CurveSection, own_context, take_density
from pumpcli.readers.curves.points import VALUES, family
from pumpcli.readers.fields import (
    Either,
    Field,
    Key,
    ListOf,
    Placed,
    Raw,
    Text,
    scalar,
    wrong_shape,
)
from pumpcli.readers.section import Record, Section
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Pairs, Tree


def _read(given: Mapping[str, Any], context: Context, place: Place) -> list[tuple[Curve, Place]]:
    from pumpcli.readers.curves.tabled import read_curves

    return read_curves(locate(context.folder, given["path"]), given, context, place)


@dataclass(frozen=True)
class _Name(Text):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        given = {"path": super().read(tree, context, key)}
        return family(_read(given, own_context(context), tree.place))


@dataclass(frozen=True)
class _Column(Placed):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        from pumpcli.readers.curves.columns import Named

        return Named(super().read(tree, context, key), key.unit)


@dataclass(frozen=True)
class _Rows(Raw):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        if not isinstance(tree, Pairs):
            raise wrong_shape(tree, key, "titles with values", "write it like {pump: K 20/30}")
        return [(title, scalar(value, key)) for title, value in tree.pairs]


def _build(record: Record) -> Curve:
    place = record.places["path"]
    curves = []
    for item in record.get("diameters") or [{}]:
        given = record | item
        given["columns"] = {**record.get("columns", {}), **item.get("columns", {})}
        given["rows"] = [*record.get("rows", ()), *item.get("rows", ())]
        curves += _read(given, record.context, place)
    return family(curves)


_PART: dict[str, Field] = {
    "sheet": Placed("The sheet of a workbook, by its name or its number."),
    "columns": Section(
        "Which column holds what, by its title or its number; a key may carry the unit.",
        {name: _Column(f"The column of {name}.") for name in (*VALUES, "impeller", "speed")},
    ),
    "rows": _Rows("Keeps only the rows that have these values under these titles."),
}
_DIAMETER = Section(
    "Where the curve of one impeller is.", {"impeller": IMPELLER, **_PART}, required=["impeller"]
)
CURVE_FILE = Either(
    "A CSV or xlsx table of the machine's curve.",
    scalar=_Name("The table's file."),
    pairs=CurveSection(
        "A table, with what it does not say itself.",
        {
            "path": Text("The table's file."),
            **FACTS,
            **_PART,
            "diameters": ListOf("The curves of several impellers.", _DIAMETER, most=limits.COUNT),
        },
        _build,
        required=["path"],
        then={"density": take_density},
    ),
)
