"""Variants of a station: listed in its file, or in a table with a column for each path."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Either, Field, Key, ListOf, Placed, Text, wrong_shape
from pumpcli.readers.overrides import Override
from pumpcli.readers.section import Record, Section
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Pairs, Scalar, Tree


class Scenario(NamedTuple):
    id: str
    overrides: tuple[Override, ...]
    place: Place


@dataclass(frozen=True)
class Changes(Field):
    """Values by path. What each means is known only once it is laid over the file."""

    def read(self, tree: Tree, context: Context, key: Key) -> tuple[Override, ...]:
        if not isinstance(tree, Pairs):
            raise wrong_shape(tree, key, "paths with values", "write it like {source.level: 98 m}")
        return tuple(Override(path, value) for path, value in tree.pairs)


@dataclass(frozen=True)
class _TableName(Placed):
    """The table is read only when a scenario is asked for, but no output may overwrite it."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        name = super().read(tree, context, key)
        context.inputs.append(locate(context.folder, name.text))
        return name


def _scenario(record: Record) -> Scenario:
    return Scenario(record["id"], record.get("set", ()), record.places["id"])


_TABLE = _TableName("A CSV or xlsx table: an id column, then a column for each path.")
SCENARIOS = Either(
    "Variants of the station: a list, or the name of a table.",
    scalar=_TABLE,
    pairs=Section(
        "One sheet of a workbook.",
        {"path": _TABLE, "sheet": Placed("The sheet, by its name or its number.")},
        required=("path",),
    ),
    items=ListOf(
        "The variants.",
        Section(
            "One variant.",
            {
                "id": Text("Its name, like low water."),
                "set": Changes("The values that differ, by path, like source.level: 98 m."),
            },
            _scenario,
            required=("id",),
        ),
        most=limits.SCENARIOS,
    ),
)


def read_scenarios(tree: Tree, context: Context, keys: Container[str]) -> dict[str, Scenario]:
    """The scenarios by id, from the value of the key `scenarios`. Paths start in `keys`."""
    given = SCENARIOS.read(tree, context, Key("scenarios"))
    found: dict[str, Scenario] = {}
    problems = []
    for scenario in given if isinstance(given, tuple) else _from_table(given, context, keys):
        first = found.setdefault(scenario.id, scenario)
        if first is not scenario:
            message = f'the scenario "{scenario.id}" is already on line {first.place.line}'
            problems.append(Problem(message, "give each its own id", scenario.place, "repeated-id"))
    if problems:
        raise InputError(*problems[: limits.PROBLEMS])
    return found


def _from_table(
    given: Scalar | Record, context: Context, keys: Container[str]
) -> Iterable[Scenario]:
    from pumpcli.readers.scenario_table import read_rows

    table, sheet = (
        (given, None) if isinstance(given, Scalar) else (given["path"], given.get("sheet"))
    )
    for name, overrides in read_rows(table, sheet, context, keys):
        yield Scenario(name.text, overrides, name.place)
