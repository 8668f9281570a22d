"""A class's answers: a row for each student, and a column for each question."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pumpcli.errors import Place, bad_input, suggest
from pumpcli.readers.checks import Typed
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key
from pumpcli.readers.numbers import starts_with_number
from pumpcli.readers.section import split_key
from pumpcli.readers.tables import Table, Title, plain_name, read_table
from pumpcli.readers.tables.labels import SCENARIO, STUDENT, titled
from pumpcli.readers.tree import Scalar


class Paper(NamedTuple):
    """One row. `scenario` is None if the table has no such column; `answers` are by question.

    It is `shifted` if an unquoted decimal comma has made two cells of one.
    """

    student: Scalar
    scenario: Scalar | None
    answers: dict[str, Typed]
    shifted: bool


def read_papers(
    path: Path, sheet: str | None, questions: Sequence[str], need_scenario: bool
) -> list[Paper]:
    """Other columns, such as an address or a time, are passed over."""
    table = _read(path, sheet, questions)
    columns = {name: _only(table, name, _answers_to(name, table.titles)) for name in questions}
    if len({at.index for at in columns.values()}) < len(columns):
        remedy = "title a column for each with its id, as it is typed in the station file"
        raise bad_input("two questions have one column", remedy, table.place, "missing-key")
    others = [title for title in table.titles if title not in columns.values()]
    student = _only(table, "student", titled(others, STUDENT))
    scenarios = titled(others, SCENARIO)
    scenario = _only(table, "scenario", scenarios) if scenarios or need_scenario else None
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
    return bool(titled(_read(path, None, ()).titles, STUDENT))


def _read(path: Path, sheet: str | None, questions: Sequence[str]) -> Table:
    wanted = {*STUDENT, *SCENARIO, *map(plain_name, questions)}
    chosen = Scalar(sheet, Place(str(path))) if sheet else None
    return read_table(
        path,
        Context(),
        lambda title: plain_name(title.name) in wanted,
        sheet=chosen,
        choose_sheet='--sheet "{}"',
        cut_rows=True,
    )


def _answers_to(question: str, titles: list[Title]) -> list[Title]:
    """A title is matched as a key is, or else loosely: H may be typed in Cyrillic."""
    found = [title for title in titles if split_key(title.name)[0] == split_key(question)[0]]
    return found or titled(titles, (plain_name(question),))


def _only(table: Table, name: str, found: list[Title]) -> Title:
    if len(found) > 1:
        raise bad_input(f"{name} has two columns", "keep one", found[1].place, "repeated-key")
    if found:
        return found[0]
    near = suggest(name, (title.name for title in table.titles if title.name))
    remedy = f'title one "{name}"' + (f" ({near})" if near.endswith("?") else "")
    raise bad_input(f'the answers have no column "{name}"', remedy, table.place, "missing-key")
