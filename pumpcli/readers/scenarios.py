"""Variants of a station: listed in its file, or in a table with a column for each path."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Either, Field, Key, ListOf, Text, wrong_shape
from pumpcli.readers.overrides import Override, split_path, value_tree
from pumpcli.readers.section import Record, Section, split_key
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Pairs, Scalar, Tree

if TYPE_CHECKING:
    from pumpcli.readers.tables import Table, Title

_ID_TITLES = ("id", "scenario", "variant")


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
class _TableName(Text):
    """The table is read only when a scenario is asked for, but no output may overwrite it."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        name = super().read(tree, context, key)
        context.inputs.append(locate(context.folder, name))
        return Scalar(name, tree.place)


def _scenario(record: Record) -> Scenario:
    return Scenario(record["id"], record.get("set", ()), record.places["id"])


SCENARIOS = Either(
    "Variants of the station: a list, or the name of a table.",
    scalar=_TableName("A CSV or xlsx table: an id column, then a column for each path."),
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
    for scenario in _from_table(given, context, keys) if isinstance(given, Scalar) else given:
        first = found.setdefault(scenario.id, scenario)
        if first is not scenario:
            message = f'the scenario "{scenario.id}" is already on line {first.place.line}'
            problems.append(Problem(message, "give each its own id", scenario.place, "repeated-id"))
    if problems:
        raise InputError(*problems[: limits.PROBLEMS])
    return found


def _is_id(title: Title) -> bool:
    return title.name.casefold() in _ID_TITLES


def _is_path(title: Title, keys: Container[str]) -> bool:
    first, *others = split_path(title.name) or [""]
    return bool(others) and split_key(first)[0] in keys


def _from_table(name: Scalar, context: Context, keys: Container[str]) -> Iterable[Scenario]:
    from pumpcli.readers.tables import read_table

    table = read_table(
        locate(context.folder, name.text),
        context,
        lambda title: _is_id(title) or _is_path(title, keys),
        place=name.place,
    )
    ids = next(filter(_is_id, table.titles), None)
    if ids is None:
        remedy = "title its first column id, and the others by path, like source.level [m]"
        raise bad_input("the scenarios have no id column", remedy, table.place, "missing-key")
    if len(table.rows) > limits.SCENARIOS:
        remedy = f"the limit is {limits.SCENARIOS}"
        raise bad_input(f"there are {len(table.rows)} scenarios", remedy, table.place, "limit")
    paths = _paths(table, ids)
    for row in table.rows:
        name = row[ids.index]
        if not name.text:
            raise bad_input("this scenario has no id", "give it one", name.place, "missing-key")
        cells = ((path, row[index]) for index, path in paths.items() if row[index].text)
        yield Scenario(name.text, tuple(Override(p, value_tree(c)) for p, c in cells), name.place)


def _paths(table: Table, ids: Title) -> dict[int, Scalar]:
    """The path of each column, with its unit in the form that a key has."""
    paths: dict[int, Scalar] = {}
    names = set()
    for title in table.titles:
        if title is ids or not (title.name or any(cell.text for cell in table.column(title))):
            continue
        if not title.name:
            remedy = "title it by its path, like source.level [m]"
            raise bad_input("this column has no title", remedy, title.place, "missing-key")
        if title.name in names:
            raise bad_input(
                f"{title.name} has two columns", "keep one", title.place, "repeated-key"
            )
        names.add(title.name)
        path = Scalar(title.name, title.place)
        paths[title.index] = (
            replace(path, text=f"{title.name} [{title.unit.text}]") if title.unit else path
        )
    return paths
