"""The cells of an Excel workbook."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Place, bad_input, suggest
from pumpcli.readers.tables.delimited import (
    PREAMBLE_ROWS,
    Rows,
    share_decimal_mark,
    too_many_cells,
    too_many_rows,
)
from pumpcli.readers.tree import Scalar

_FORMULA_WITHOUT_VALUE = re.compile(rb"(?:</f>|<f [^<>]{0,200}/>)(?:<v ?/>|<v></v>|</c>)")
_SAVE = "save it as .xlsx or as CSV"
_EXCEL_ROWS = 2**20


def read_workbook(
    content: bytes, file: str, sheet: Scalar | None, most_rows: int
) -> dict[str, Rows]:
    """The rows that hold anything, of `sheet` or else of every visible sheet."""
    try:
        uncalculated = _inspect(content, file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and drawings that it skips
            sheets = dict(_sheets(content, file, sheet, most_rows, formulas=False))
            if uncalculated:
                for name, rows in _sheets(content, file, sheet, most_rows, formulas=True):
                    _show_formulas(sheets[name], rows)
    except InputError:
        raise
    except Exception:  # a damaged archive fails anywhere in zipfile, the XML parser or openpyxl
        message = "this file is damaged, or is no Excel workbook"
        raise bad_input(message, _SAVE, Place(file), "bad-table") from None
    placed = {
        name: [_placed(row, file, number) for number, row in rows.items()]
        for name, rows in sheets.items()
        if rows
    }
    for cells in placed.values():
        share_decimal_mark(cells, "")  # for numbers that are stored as text
    return placed


def _inspect(content: bytes, file: str) -> bool:
    """Hold the archive to the limits, and tell whether some formula was never worked out."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:
            remedy = f"the limit is {limits.WORKBOOK_BYTES // 10**6} MB unpacked"
            raise bad_input("this workbook is too large", remedy, Place(file), "limit")
        if "mimetype" in archive.namelist():
            raise bad_input("this is an OpenDocument file", _SAVE, Place(file), "bad-table")
        cells, uncalculated = 0, False
        for part in archive.infolist():
            if "worksheets/" in part.filename:
                with archive.open(part) as packed:
                    xml = packed.read(part.file_size)
                cells += xml.count(b"<c ") + xml.count(b"<c>")
                uncalculated |= _FORMULA_WITHOUT_VALUE.search(xml) is not None
    if cells > limits.CELLS:
        raise too_many_cells(file)
    return uncalculated


def _sheets(
    content: bytes, file: str, wanted: Scalar | None, most_rows: int, *, formulas: bool
) -> Iterator[tuple[str, dict[int, list[Any]]]]:
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(content), read_only=True, data_only=not formulas, keep_links=False
    )
    with closing(book):
        sheets: list[Any] = book.worksheets
        visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"]
        room = limits.CELLS
        for sheet in [_chosen(sheets, wanted)] if wanted else visible:
            sheet.reset_dimensions()  # the size that a file declares is often wrong
            rows = {}
            for number, cells in enumerate(sheet.iter_rows(), 1):
                room -= len(cells) or 1
                if room < 0 or number > _EXCEL_ROWS:
                    raise too_many_cells(file)
                if any(cell.value is not None and str(cell.value).strip() for cell in cells):
                    rows[number] = [_value(cell) for cell in cells]
                if len(rows) > most_rows + PREAMBLE_ROWS:
                    raise too_many_rows(file, most_rows)
            yield sheet.title, rows


def _chosen(sheets: list[Any], wanted: Scalar) -> Any:
    name = wanted.text.strip().casefold()
    by_number = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
    by_name = {sheet.title.strip().casefold(): sheet for sheet in sheets}
    if name not in by_number | by_name:
        remedy = suggest(name, [sheet.title for sheet in sheets])
        message = f'the workbook has no sheet "{wanted.text}"'
        raise bad_input(message, remedy, wanted.place, "unknown-name")
    return (by_number | by_name)[name]


def _value(cell: Any) -> tuple[str, bool]:
    """A cell as Excel shows it, and whether it is a number."""
    value = cell.value
    if isinstance(value, bool):
        return str(value).lower(), False
    if isinstance(value, int | float):
        # A per cent sign in quotes or after a backslash is only drawn, and scales nothing.
        if "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
            return f"{value * 100:.15g} %", True
        return f"{value:.15g}", True
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00"), False
    return "" if value is None else str(value).strip().replace("\xa0", " "), False


def _show_formulas(values: dict[int, list[Any]], formulas: dict[int, list[Any]]) -> None:
    """Leave a formula that has no value as its text, which is refused where a number is needed."""
    for number, row in formulas.items():
        known = values.get(number, row)
        values[number] = [old if old[0] else new for old, new in zip(known, row, strict=False)]


def _placed(row: list[tuple[str, bool]], file: str, number: int) -> list[Scalar]:
    line = " | ".join(text for text, _ in row)
    cells, at = [], 0
    for text, numeric in row:
        place = Place(file, number, at, len(text), line)
        cells.append(Scalar(text, place, decimal="." if numeric else ""))
        at += len(text) + 3
    return cells
