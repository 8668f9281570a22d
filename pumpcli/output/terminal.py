"""Blocks, warnings and errors on a terminal. Nothing from a file is ever taken for markup."""

from __future__ import annotations

import sys
import textwrap
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from rich import box
from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.segment import Segment, Segments
from rich.table import Table as Grid
from rich.text import Text

from pumpcli.display import Display
from pumpcli.errors import Notice, Problem
from pumpcli.output.blocks import Answer, Block, Facts, Note, Step, Table
from pumpcli.output.cells import Worded, fact_lines, step_lines, table_columns, words
from pumpcli.output.text import printable
from pumpcli.studies.results import Progress

_GAP = 2
_WRAPPED_TEXT = 16
"""Columns of text may be wrapped down to this width before a table is split."""
_MANY_ROWS = 50
_MOST_PROBLEMS = 30
_RULED = box.Box("    \n    \n ── \n    \n    \n    \n    \n    \n")
_RULED_ASCII = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


def console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def _print(out: Console, item: RenderableType) -> None:
    """Print without the blanks that rich pads its lines with."""
    with out.capture() as capture:
        out.print(item)
    out.file.writelines(line.rstrip() + "\n" for line in capture.get().splitlines())


def show_heading(text: str) -> None:
    _print(console(), Text(printable(text), "bold cyan"))


def show_blocks(blocks: Iterable[Block], display: Display) -> None:
    out, steps, first = console(), 0, True
    for block in blocks:
        steps += isinstance(block, Step)
        parts = list(_parts(block, display, out, steps))
        if parts and not first:
            out.file.write("\n")
        for part in parts:
            _print(out, part)
            first = False
    out.file.flush()


def _parts(block: Block, display: Display, out: Console, step: int) -> Iterator[RenderableType]:
    if isinstance(block, Answer | Note):
        yield Text(words(block.text, display), "bold" if isinstance(block, Answer) else "")
        return
    title = words(block.title, display)
    body: list[RenderableType] = []
    if isinstance(block, Step):
        title = f"{step}. {title}"
        styles = {"result": "bold", "source": "dim"}
        body = [
            Padding(
                Text(f"Source: {text}" if name == "source" else text, styles.get(name, "")),
                (0, 0, 0, 3),
            )
            for name, text in step_lines(block, display)
        ]
    elif isinstance(block, Facts):
        lines = fact_lines(block, display)
        body = [_pairs(lines)] if lines else []
    elif isinstance(block, Table):
        for part in _fitted(table_columns(block, display), out.width):
            body += [Text(" "), _grid(part, out)] if body else [_grid(part, out)]
    if title and (body or isinstance(block, Step)):
        yield Text(title, "bold")
    yield from body


def _pairs(lines: Iterable[tuple[str, str]], style: str = "") -> Grid:
    grid = Grid.grid(padding=(0, _GAP, 0, 0))
    grid.add_column(style=style, overflow="fold")
    grid.add_column(overflow="fold")
    for label, value in lines:
        grid.add_row(Text(label), Text(value))
    return grid


def _full_width(column: Worded) -> int:
    """With its label wrapped, and no cell."""
    return max(map(cell_len, [*column.label.split(), column.unit, *column.cells]))


def _least_width(column: Worded) -> int:
    if column.numeric:
        return _full_width(column)
    longest_word = max(cell_len(word) for cell in column.cells for word in cell.split(" "))
    return min(_full_width(column), max(_WRAPPED_TEXT, min(longest_word, 2 * _WRAPPED_TEXT)))


def _fitted(columns: list[Worded], width: int) -> Iterator[list[Worded]]:
    """The columns as tables that fit the width, each led by the first. No number is cut."""
    part = columns[:1]
    for column in columns[1:]:
        if len(part) > 1 and sum(_least_width(c) + _GAP for c in [*part, column]) - _GAP > width:
            yield part
            part = columns[:1]
        part.append(column)
    if part:
        yield part


def _grid(columns: list[Worded], out: Console) -> RenderableType:
    rule = _RULED_ASCII if out.options.ascii_only else _RULED
    grid = Grid(box=rule, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0), header_style="")
    has_units = any(column.unit for column in columns)
    spare = out.width + _GAP - sum(_GAP + _full_width(column) for column in columns)
    # rich takes a millisecond to lay out a row, and rows that need no wrapping need only padding.
    padded = spare >= 0 and len(columns[0].cells) > _MANY_ROWS
    for column in columns:
        header = Text(column.label, "bold")
        if has_units:
            header.append("\n" + (column.unit or " "), "not bold dim")
        if column.numeric:
            width = _full_width(column)
            if (more := cell_len(column.label) - width) > 0 and more <= spare:
                width, spare = width + more, spare - more  # there is room for it on one line
            grid.add_column(header, justify="right", width=width)
        else:
            grid.add_column(header, overflow="fold", width=_full_width(column) if padded else None)
    if padded:
        cells = (_padded(c, laid.width or 0) for c, laid in zip(columns, grid.columns, strict=True))
        lines = ((" " * _GAP).join(row) + "\n" for row in zip(*cells, strict=True))
        return Group(grid, Segments(map(Segment, lines)))
    for row in zip(*(column.cells for column in columns), strict=True):
        grid.add_row(*map(Text, row))
    return grid


def _padded(column: Worded, width: int) -> Iterator[str]:
    for cell in column.cells:
        blanks = " " * (width - cell_len(cell))
        yield blanks + cell if column.numeric else cell + blanks


def show_notices(notices: Iterable[Notice], display: Display) -> None:
    """Warnings stand under the result that they qualify, so that no copy of it lacks them."""
    out = console()
    for index, notice in enumerate(notices):
        line = Text.assemble(
            (f"warning [{notice.code}]: ", "yellow"), words(notice.message, display)
        )
        out.file.write("" if index else "\n")
        _print(out, line)
    out.file.flush()


def show_problems(problems: Iterable[Problem], display: Display) -> None:
    """Each as `file:line: message`, with the line, a mark under the value, and the remedy."""
    out, found = console(stderr=True), list(problems)
    for problem in found[:_MOST_PROBLEMS]:
        place, where = problem.place, "pumpcli"
        if place and place.file:
            where = printable(place.file) + (f":{place.line}" if place.line else "")
        message, remedy = words(problem.message, display), words(problem.remedy, display)
        if place and place.text.strip():
            out.print(Text.assemble((f"{where}: ", "bold"), (message, "red")), soft_wrap=True)
            out.print(_quoted(problem, remedy, out.width), soft_wrap=True)
        else:
            said = (message, "red"), f"; {remedy}" if remedy else ""
            out.print(Text.assemble((f"{where}: ", "bold"), *said), soft_wrap=True)
    if len(found) > _MOST_PROBLEMS:
        out.print(f"... and {len(found) - _MOST_PROBLEMS} more")


def _quoted(problem: Problem, remedy: str, width: int) -> Text:
    assert problem.place
    _, line, column, span, text = problem.place
    number = f"{line or '':>5} | "
    gutter = "| ".rjust(len(number))
    room = max(width - len(number), 30)
    skip = max(0, min(column - room // 3, len(text.rstrip()) - room))
    shown = text.replace("\t", " ")[skip : skip + room]
    indent = cell_len(printable(shown[: column - skip]))
    mark = " " * indent + "^" * max(1, cell_len(printable(shown[column - skip :][:span].rstrip())))
    if len(mark) + 1 + len(remedy) > room:
        remedy = "".join(f"\n{gutter}{part}" for part in textwrap.wrap(remedy, room))
    elif remedy:
        remedy = " " + remedy
    return Text.assemble(
        (number, "dim"), printable(shown).rstrip(), ("\n" + gutter, "dim"), (mark, "red"), remedy
    )


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """A function to tell the share done, or None when nobody is watching."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeRemainingColumn(),
    )
    bar = progress.Progress(
        *columns, console=console(stderr=True), transient=True, redirect_stdout=False
    )
    task = bar.add_task(printable(label), total=1.0)

    def tell(share: float) -> None:
        bar.update(task, completed=share)
        if (bar.tasks[0].elapsed or 0.0) > 0.3:  # a short run shows nothing
            bar.start()

    try:
        yield tell
    finally:
        if bar.live.is_started:
            bar.stop()
