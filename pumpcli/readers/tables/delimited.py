"""The cells of a text table, parted by commas, semicolons or tabs."""

from __future__ import annotations

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from pumpcli import limits
from pumpcli.errors import InputError, Place, bad_input
from pumpcli.readers.numbers import decimal_mark, is_number
from pumpcli.readers.tree import Scalar

Rows = list[list[Scalar]]

PREAMBLE_ROWS = 100
"""How far down the header may stand."""

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_AMOUNT = re.compile(r"[-+−]?[0-9]+(?:[.,][0-9]+)? ?[^,;\t|]*")
_EXCEL_TEXT = re.compile(r'="([^"]*)"')
_SAMPLE_ROWS, _SAMPLE_CELLS = 200, 100


def read_delimited(text: str, file: str, most_rows: int) -> tuple[Rows, str]:
    """The rows that hold anything, and the separator."""
    if text.count("\n") > limits.CELLS:
        raise too_many_cells(file)
    lines = text.split("\n")
    if declared := _DECLARED.fullmatch(lines[0]):
        separator, lines[0] = declared[1], ""
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fitness(lines, candidate))
    if text.count(separator) > limits.CELLS:
        raise too_many_cells(file)
    rows = []
    start = 0
    try:
        for end, texts in _records(lines, separator):
            if any(map(str.strip, texts[most_rows + PREAMBLE_ROWS :])):  # it may lie on its side
                raise too_many_rows(file, most_rows, "columns")
            if any(map(str.strip, texts)):
                rows.append(_cells(texts, file, start + 1, lines[start]))
            if len(rows) > most_rows + PREAMBLE_ROWS:
                raise too_many_rows(file, most_rows)
            start = end
    except (csv.Error, ValueError):
        place = Place(file, start + 1, 0, 1, lines[start])
        remedy = "close the quote, or write a quote inside a cell twice"
        raise bad_input(
            "a quoted cell never ends, or a cell is too long", remedy, place, "bad-table"
        ) from None
    share_decimal_mark(rows, separator)
    return rows, separator


def too_many_cells(file: str) -> InputError:
    remedy = f"the limit is {limits.CELLS} cells"
    return bad_input("this table is too large", remedy, Place(file), "limit")


def too_many_rows(file: str, most: int, what: str = "rows") -> InputError:
    remedy = f"the limit is {most}"
    return bad_input(f"this table has too many {what}", remedy, Place(file), "limit")


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with the number of its last line. A quote that is left open raises csv.Error."""
    ended = (line + "\n" for line in [*lines, ""])
    reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
    for texts in reader:
        if texts and reader.line_num > len(lines):
            raise csv.Error
        yield reader.line_num, texts


def _fitness(lines: list[str], separator: str) -> tuple[int, int]:
    """How many whole numbers a separator leaves, and how many rows it gives one width."""
    sample = [line[:5000] for line in islice(filter(str.strip, lines), _SAMPLE_ROWS)]
    try:
        rows = [texts[:_SAMPLE_CELLS] for _, texts in _records(sample, separator)]
    except csv.Error:
        rows = [line.split(separator)[:_SAMPLE_CELLS] for line in sample]
    rows = [row for row in rows if len(row) > 1]
    numbers = sum(
        bool(_AMOUNT.fullmatch(text.strip())) or is_number(text) for row in rows for text in row
    )
    return numbers, max(Counter(map(len, rows)).values(), default=0)


def _cells(texts: list[str], file: str, number: int, line: str) -> list[Scalar]:
    cells = []
    at = 0
    for typed in texts:
        text = typed.strip().replace("\xa0", " ")
        found = line.find(text, at, at + len(typed) + 40)
        start = found if found >= 0 else min(at, len(line))
        at = start + len(text) + 1
        if text.startswith('="') and (wrapped := _EXCEL_TEXT.fullmatch(text)):
            text = wrapped[1]
        cells.append(Scalar(text, Place(file, number, start, len(text), line)))
    return cells


def share_decimal_mark(rows: Rows, separator: str) -> None:
    """Let the plain cells settle whether 1,250 is a thousand and more or one and a quarter."""
    cells = [cell for row in rows for cell in row if not cell.decimal]
    texts = {cell.text for cell in cells if "," in cell.text or "." in cell.text}
    marks = set(map(decimal_mark, texts)) - {""}
    hundreds = (len(cell.text) == 3 and cell.text.isdecimal() for cell in cells)
    if separator != "," and (len(marks) > 1 or (not marks and texts and any(hundreds))):
        marks = {"?"}  # beside both marks, or in 500; 1.000; 1.500, the point is in doubt too
    if len(marks) == 1:
        (mark,) = marks
        for cell in cells:
            cell.decimal = mark
