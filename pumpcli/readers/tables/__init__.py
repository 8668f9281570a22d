"""A table from a CSV file or a workbook, however it was laid out and saved."""

from __future__ import annotations

from pathlib import Path

from pumpcli import limits
from pumpcli.errors import Place, bad_input
from pumpcli.readers.context import Context
from pumpcli.readers.tables.delimited import read_delimited
from pumpcli.readers.tables.layout import Known, Table, find_table, is_missing, stands_for_number
from pumpcli.readers.tables.titles import Meaning, Title, Vocabulary, plain_name
from pumpcli.readers.tables.workbook import read_workbook
from pumpcli.readers.text import decode, read_bytes
from pumpcli.readers.tree import Scalar, collector_paused

__all__ = [
    "Meaning",
    "Table",
    "Title",
    "Vocabulary",
    "is_missing",
    "plain_name",
    "read_table",
    "stands_for_number",
]


def read_table(
    path: Path,
    context: Context,
    known: Known | None = None,
    *,
    sheet: Scalar | None = None,
    choose_sheet: str = "sheet: {}",
    place: Place | None = None,
    most_rows: int = limits.SCENARIOS,
    cut_rows: bool = False,
) -> Table:
    """The table in a file, which is added to the context's inputs.

    `known` tells whether a title is one that the caller looks for. It finds the header below any
    preamble, a table that lies on its side, and the one sheet that matters. `sheet` is a name or a
    number from 1, `choose_sheet` shows the user how to give it, and `place` is where the file was
    named. Reading stops soon after `most_rows`.

    A row that a decimal comma made longer than the header is refused. With `cut_rows` it is kept,
    with its further cells under empty titles, for the caller to judge.
    """
    context.inputs.append(path)
    content, file = read_bytes(path, place), str(path)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        message = "this is an old .xls workbook, or one with a password"
        raise bad_input(message, "save it as plain .xlsx or as CSV", Place(file), "bad-table")
    with collector_paused():
        if content.startswith(b"PK\x03\x04"):
            sheets = read_workbook(content, file, sheet, most_rows)
            tables = {name: find_table(rows, known) for name, rows in sheets.items()}
        elif sheet:
            message = f'"{path.name}" is no workbook, so it has no sheets'
            raise bad_input(message, "take sheet away", sheet.place, "conflict")
        else:
            rows, separator = read_delimited(decode(content, file), file, most_rows)
            tables = {"": find_table(rows, known, "" if cut_rows else separator)} if rows else {}
    return _only(tables, place or Place(file), file, choose_sheet)


def _only(tables: dict[str, Table], place: Place, file: str, choose_sheet: str) -> Table:
    if not tables:
        remedy = "write a row of titles, and the values under it"
        raise bad_input("the table is empty", remedy, Place(file, 1), "empty-file")
    # A sheet of notes may well hold one of the titles, but hardly two.
    least = min(2, max(table.known for table in tables.values()))
    names = [name for name, table in tables.items() if table.known >= least]
    if len(names) > 1:
        message = "the workbook has several sheets: " + ", ".join(names[:20])
        remedy = "choose one, like " + choose_sheet.format(names[0])
        raise bad_input(message, remedy, place, "missing-key")
    return tables[names[0]]
