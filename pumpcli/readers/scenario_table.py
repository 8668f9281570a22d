"""Scenarios in a table: a column of ids, and a column for each path."""

from __future__ import annotations

from collections.abc import Container, Iterator
from dataclasses import replace

from pumpcli import limits
from pumpcli.errors import bad_input
from pumpcli.readers.context import Context
from pumpcli.readers.overrides import Override, split_path, value_tree
from pumpcli.readers.section import split_key
from pumpcli.readers.tables import Table, Title, is_missing, plain_name, read_table
from pumpcli.readers.tables.labels import NOTES, SCENARIO, STUDENT, titled
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Scalar

_IDS = ("id", *SCENARIO)
_ROW_NUMBERS = ("№", "№ п/п", "№ з/п", "#", "no", "no.")
_VALUES = ("null", "~", "none")
"""They look like missing cells, but the first two take a key out and the third is a choice."""


def read_rows(
    name: Scalar, sheet: Scalar | None, context: Context, keys: Container[str]
) -> Iterator[tuple[Scalar, tuple[Override, ...]]]:
    """Each row's id and what it sets. Paths start in `keys`."""
    table = read_table(
        locate(context.folder, name.text),
        context,
        lambda title: plain_name(title.name) in _IDS or _is_path(title, keys),
        sheet=sheet,
        choose_sheet="scenarios: {{path: ..., sheet: {}}}",
        place=name.place,
    )
    ids = next(iter(titled(table.titles, _IDS) or filter(_numbers_rows, table.titles)), None)
    if ids is None:
        remedy = "title its first column id, and the others by path, like source.level [m]"
        raise bad_input("the scenarios have no id column", remedy, table.place, "missing-key")
    if len(table.rows) > limits.SCENARIOS:
        remedy = f"the limit is {limits.SCENARIOS}"
        raise bad_input(f"there are {len(table.rows)} scenarios", remedy, table.place, "limit")
    paths = _paths(table, ids, keys)
    for row in table.rows:
        if not row[ids.index].text:
            place = row[ids.index].place
            raise bad_input("this scenario has no id", "give it one", place, "missing-key")
        cells = ((path, row[index]) for index, path in paths.items() if _sets(row[index]))
        yield row[ids.index], tuple(Override(path, value_tree(cell)) for path, cell in cells)


def _sets(cell: Scalar) -> bool:
    return not is_missing(cell) or cell.text.casefold() in _VALUES


def _numbers_rows(title: Title) -> bool:
    return title.text.casefold() in _ROW_NUMBERS


def _is_path(title: Title, keys: Container[str]) -> bool:
    first, *others = split_path(title.name) or [""]
    return bool(others) and split_key(first)[0] in keys


def _is_note(title: Title, keys: Container[str]) -> bool:
    """Only known titles are passed over: any other may be a path that is misspelt."""
    labels = plain_name(title.name) in (*NOTES, *STUDENT) or _numbers_rows(title)
    return labels and split_key(title.name)[0] not in keys


def _paths(table: Table, ids: Title, keys: Container[str]) -> dict[int, Scalar]:
    """The path of each column, with its unit in the form that a key has."""
    paths: dict[int, Scalar] = {}
    names = set()
    for title in table.titles:
        empty = not (title.name or any(cell.text for cell in table.column(title)))
        if empty or title is ids or _is_note(title, keys):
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
