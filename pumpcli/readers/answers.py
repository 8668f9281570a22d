"""A class's answers: a row for each student, and a column for each question."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pumpcli.errors import bad_input, suggest
from pumpcli.readers.checks import Typed
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key
from pumpcli.readers.numbers import starts_with_number
from pumpcli.readers.section import split_key
from pumpcli.readers.tables import Table, Title, read_table
from pumpcli.readers.tree import Scalar

_OTHER_TITLES = {"student": ("name",), "scenario": ("variant",)}


class Paper(NamedTuple):
    """One row. `scenario` is None if the table has no such column; `answers` are by question.

    It is `shifted` if an unquoted decimal comma has made two cells of one.
    """

    student: Scalar
    scenario: Scalar | None
    answers: dict[str, Typed]
    shifted: bool


def read_papers(
    path: Path, questions: Sequence[str], context: Context, need_scenario: bool
) -> list[Paper]:
    """Other columns, such as an address or a time, are passed over."""
    wanted = {split_key(name)[0] for name in (*_OTHER_TITLES, *questions)}
    table = read_table(path, context, lambda title: _name(title) in wanted, cut_rows=True)
    student = _column(table, "student")
    has_scenario = need_scenario or any(_name(title) == "scenario" for title in table.titles)
    scenario = _column(table, "scenario") if has_scenario else None
    columns = {name: _column(table, name) for name in questions}
    if not table.rows:
        remedy = "write a row for each student under the titles"
        raise bad_input("there are no answers in this table", remedy, table.place, "empty-file")
    return [
        Paper(
            row[student.index],
            row[scenario.index] if scenario else None,
            {name: Typed(_own(row[at.index]), Key(name, at.unit)) for name, at in columns.items()},
            _shifted(row, table),
        )
        for row in table.rows
    ]


def _shifted(row: list[Scalar], table: Table) -> bool:
    longer = row[0].place.text.count(",") > table.place.text.count(",")
    untitled = (row[title.index] for title in table.titles if not title.text)
    return longer and any(starts_with_number(cell.text) for cell in untitled)


def _own(cell: Scalar) -> Scalar:
    """Students have habits of their own: one's decimal mark says nothing of the next one's."""
    return cell if cell.decimal == "," and "." not in cell.text else replace(cell, decimal="")


def names_students(path: Path) -> bool:
    """Whether a table has a column of students."""
    table = read_table(path, Context(), lambda title: _name(title) in _OTHER_TITLES, cut_rows=True)
    return any(_name(title) in ("student", "name") for title in table.titles)


def _name(title: Title) -> str:
    return split_key(title.name)[0]


def _column(table: Table, name: str) -> Title:
    for wanted in (split_key(name)[0], *_OTHER_TITLES.get(name, ())):
        found = [title for title in table.titles if _name(title) == wanted]
        if len(found) > 1:
            raise bad_input(f"{name} has two columns", "keep one", found[1].place, "repeated-key")
        if found:
            return found[0]
    near = suggest(name, (title.name for title in table.titles if title.name))
    remedy = f'title one "{name}"' + (f" ({near})" if near.endswith("?") else "")
    raise bad_input(f'the answers have no column "{name}"', remedy, table.place, "missing-key")
