"""Finding the table in a sheet: its header, its row of units, and which way it lies."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from pumpcli import limits
from pumpcli.errors import Place, bad_input
from pumpcli.readers.numbers import is_number, starts_with_number
from pumpcli.readers.tables.delimited import PREAMBLE_ROWS, Rows, too_many_cells
from pumpcli.readers.tables.titles import Title
from pumpcli.readers.tree import Scalar
from pumpcli.units import measured_by
from pumpcli.units.spelling import translated

Known = Callable[[Title], object]

_MISSING = frozenset(
    {"", "-", "--", "---", "–", "—", "−", "~", "null", "none", "nan", "na", "n/a", "#n/a", "n.a."}
    | {"н/д", "#н/д", "нет", "немає", "\\n"}
)
_COMMENT = re.compile(r"#(?!#+$|[^\sa-z]+[!?]$|N/A$|Н/Д$)")  # but not a spreadsheet's #DIV/0!
_SEARCHED_COLUMNS, _SEARCHED_CELLS = 3, 200


@dataclass(frozen=True)
class Table:
    """Every row has a cell under each title. `place` is the header's, and `known` counts the
    titles that the reader asked for."""

    titles: list[Title]
    rows: Rows
    place: Place
    known: int = 0

    def column(self, title: Title) -> list[Scalar]:
        return [row[title.index] for row in self.rows]

    def uncommented(self) -> Rows:
        """The rows that neither number the columns nor start with #.

        If all of them start with it, #1 and #2 are labels.
        """
        rows = self.rows[1:] if _numbers_columns(self.rows) else self.rows
        return [row for row in rows if not _COMMENT.match(row[0].text)] or rows


def _numbers_columns(rows: Rows) -> bool:
    """Whether the first row is the 1, 2, 3 that reports put under their titles, and no point."""
    if len(rows) < 2:
        return False
    first, second = ([cell.text for cell in row if cell.text] for row in rows[:2])
    if first != [str(number) for number in range(1, len(first) + 1)]:
        return False
    # A small pump may give 2 m at 1 m3/h, and its point 1 may be 3 m at 2 m3/h.
    return second[:1] != ["2"] if len(first) > 2 else len(first) == 2 and second[:1] == ["0"]


def stands_for_number(cell: Scalar) -> bool:
    """Whether a cell is a number, or a formula or an error in its place, rather than a note."""
    return starts_with_number(cell.text) or (cell.text[:1] in ("=", "#") and not is_missing(cell))


def is_missing(cell: Scalar) -> bool:
    """Whether a cell that should hold a number is empty, a dash, or says that there is none."""
    return len(cell.text) < 6 and cell.text.casefold() in _MISSING


def find_table(rows: Rows, known: Known | None, separator: str = "") -> Table:
    """The table whose header has the most titles that `known` accepts."""
    top = rows[:PREAMBLE_ROWS]
    counts = [_count(row[:_SEARCHED_CELLS], known) for row in top]
    # A row of titles alone is a header for sure; "Flow, 100" may be a preamble or a table's side.
    ranks = [(n > 1 and not _has_number(row), n) for n, row in zip(counts, top, strict=True)]
    at = ranks.index(max(ranks))
    if not ranks[at][0]:
        sides = [
            [i for i, row in enumerate(top) if _count(row[index : index + 1], known)]
            for index in range(_SEARCHED_COLUMNS)
        ]
        index = max(reversed(range(_SEARCHED_COLUMNS)), key=lambda index: len(sides[index]))
        if len(sides[index]) >= max(counts[at], 2):
            return _upright(_turned(rows, sides[index], index), 0, len(sides[index]))
    if not any(counts):
        return _upright(rows, _likely_header(top), 0, separator)
    while ranks[at][0] and ranks[at + 1 : at + 2] == [ranks[at]] and not _is_units(top[at + 1]):
        at += 1  # words, and under them their symbols
    return _upright(rows, at, counts[at], separator)


def _upright(rows: Rows, at: int, known: int, separator: str = "") -> Table:
    """The table under row `at`. With `at` -1 it has no header, and its titles are empty."""
    body = rows[at + 1 :]
    if at >= 0 and body and _is_pairs(body[0]):
        at, body = at + 1, body[1:]
    header = rows[at] if at >= 0 else []
    width = max(map(len, [header, *body]))
    if width * len(body) > 2 * limits.CELLS:
        raise too_many_cells(rows[0][0].place.file)
    if separator == "," and header:
        _check_widths(header, body)
    place = rows[max(at, 0)][0].place
    cells = _filled(header or [Scalar("", place)], width)
    if at > 0 and _is_pairs(header):
        cells = _named_pairs(cells, _filled(rows[at - 1], width))
    titles = [Title.of(cell, index) for index, cell in enumerate(cells)]
    if body and _is_units(body[0]):
        titles = list(map(_with_unit, titles, _filled(body[0], width)))
        body = body[1:]
    return Table(titles, [_filled(row, width) for row in body], place, known)


def _count(cells: list[Scalar], known: Known | None) -> int:
    if known is None:
        return 0
    texts = (cell for cell in cells if cell.text and not is_number(cell.text))
    return sum(bool(known(Title.of(cell))) for cell in texts)


def _has_number(row: list[Scalar]) -> bool:
    return any(is_number(cell.text) for cell in row)


def _likely_header(rows: Rows) -> int:
    """The row above the first that has numbers, or above its units."""
    filled = [[cell for cell in row if cell.text] for row in rows]
    widest = max(map(len, filled))
    for index, cells in enumerate(filled):
        numbers = sum(is_number(cell.text) for cell in cells)
        if numbers > 1 or (numbers and len(cells) == widest):
            return index - 2 if index > 1 and _is_units(rows[index - 1]) else index - 1
    return [len(cells) for cells in filled].index(widest)


def _turned(rows: Rows, titled: list[int], index: int) -> Rows:
    """The rows from the first title to the last that has numbers, as columns."""
    end = titled[-1] + 1
    while end < len(rows) and _has_number(rows[end]):
        end += 1
    block = rows[titled[0] : end]
    width = max(map(len, block))
    if width * len(block) > 2 * limits.CELLS:
        raise too_many_cells(rows[0][0].place.file)
    columns = zip(*(_filled(row, width)[index:] for row in block), strict=True)
    return [list(cells) for cells in columns if any(cell.text for cell in cells)]


def _filled(row: list[Scalar], width: int) -> list[Scalar]:
    if len(row) >= width:
        return row[:width]
    last = row[-1].place
    return row + [Scalar("", last._replace(column=len(last.text), width=1))] * (width - len(row))


def _check_widths(header: list[Scalar], body: Rows) -> None:
    for row in body:
        extra = [cell for cell in row[len(header) :] if cell.text]
        if extra and starts_with_number(extra[0].text):
            raise bad_input(
                f"this row has {len(row)} cells under {len(header)} titles; "
                "a decimal comma may have cut a number in two",
                "write decimal points, or part the cells with semicolons",
                extra[0].place,
                "decimal-comma",
            )


def _is_pairs(row: list[Scalar]) -> bool:
    """Whether this is the X, Y, X, Y that a digitiser writes under the names of its curves."""
    texts = [cell.text.upper() for cell in row if cell.text]
    return bool(texts) and texts == ["X", "Y"] * (len(texts) // 2)


def _named_pairs(cells: list[Scalar], above: list[Scalar]) -> list[Scalar]:
    named = list(cells)
    for index, cell in enumerate(cells):
        if cell.text.upper() == "Y":
            named[index] = next((c for c in (above[index], above[index - 1]) if c.text), cell)
    return named


def _bare(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()") else text


def _is_units(row: list[Scalar]) -> bool:
    texts = [cell.text for cell in row if not is_missing(cell)]
    if len(texts) > _SEARCHED_CELLS or any(
        starts_with_number(text) and not text.startswith("1/") for text in texts
    ):
        return False
    units = [text for text in texts if _bare(text) != text or measured_by(text)]
    # The first cell may be an id, and C or m is a fair id.
    return 2 * len(units) > len(texts) and (len(units) > 1 or units[0] != row[0].text)


def _with_unit(title: Title, cell: Scalar) -> Title:
    unit = _bare(cell.text)
    if is_missing(Scalar(unit, cell.place)):
        return title
    own = title.unit.text if title.unit else ""
    symbol = len(own) == 1 and own.isupper()  # as in "Head (H)"
    if own and not symbol and measured_by(own):
        if measured_by(unit) and translated(own) != translated(unit):
            message = f'"{title.text}" has another unit, {unit}, under it'
            raise bad_input(message, "keep one", cell.place, "conflict")
        return title
    return replace(title, unit=Scalar(unit, cell.place))
