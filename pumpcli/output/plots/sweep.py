"""The main values of a result against the value that was swept."""

from __future__ import annotations

from itertools import cycle, product
from typing import Any

from pumpcli.output.cells import words
from pumpcli.output.plots.canvas import MACHINES, Axis, Canvas, Panel
from pumpcli.output.summary import Column, Line, Summary
from pumpcli.quantities import Kind

_MOST_PANELS = 6
_MOST_MARKERS = 40


def draw(summary: Summary, canvas: Canvas) -> None:
    """The first sweep runs along the x axis. Files, scenarios and other sweeps are lines."""
    across, *others = summary.swept
    columns = [column for column in summary.columns if _is_number(summary, column)][:_MOST_PANELS]
    given = list(dict.fromkeys(line.swept.get(across) for line in summary.lines))
    named = not all(isinstance(value, int | float) for value in given)
    places = {value: index if named else value for index, value in enumerate(given)}
    series: dict[str, list[Line]] = {}
    files = summary.several_files
    for line in summary.lines:
        series.setdefault(_name(line, others, files, canvas), []).append(line)
    x = Axis(across.path, Kind.NUMBER if named else across.kind or Kind.NUMBER)
    looks = cycle(product(("-", "--", ":"), MACHINES))
    panels = _panels(canvas, x, columns)
    for (name, lines), (dashes, colour) in zip(series.items(), looks, strict=False):
        xs = [places[line.swept.get(across)] for line in lines]
        marker = "o" if len(lines) <= _MOST_MARKERS else ""
        look = {"color": colour, "linestyle": "none" if named else dashes, "marker": marker}
        for panel, column in zip(panels, columns, strict=True):
            ys = [line.values.get(column) for line in lines]
            panel.line(xs, ys, name if panel is panels[0] else None, markersize=4.5, **look)
    for panel in panels:
        # The whole sweep stays in view, so that runs with no solution show as a gap.
        panel.axes.update_datalim([(at, 0) for at in panel.x(list(places.values()))], updatey=False)
        if named:
            labels = [words(value, canvas.display)[:24] for value in given]
            panel.axes.set_xticks(range(len(given)), labels, rotation=20, ha="right")
        elif all(isinstance(value, int) for value in given):
            panel.axes.locator_params("x", integer=True)
    canvas.title(f"As {across.path} changes")


def _is_number(summary: Summary, column: Column) -> bool:
    return not any(isinstance(line.values.get(column), str) for line in summary.lines)


def _name(line: Line, others: list[Column], files: bool, canvas: Canvas) -> str:
    def said(column: Column, value: Any) -> str:
        display = canvas.display
        amount = display.amount(value, column.kind) if column.kind else words(value, display)
        return f"{column.path} = {amount}"

    swept = [said(column, line.swept[column]) for column in others if column in line.swept]
    return ", ".join(filter(None, [line.file if files else None, line.scenario, *swept]))


def _panels(canvas: Canvas, x: Axis, columns: list[Column]) -> list[Panel]:
    wide = 2 if len(columns) > 2 else 1
    high = max(1, -(-len(columns) // wide))
    canvas.figure.set_size_inches(8.0, 2.6 + 2.0 * high)
    return [
        canvas.panel(
            canvas.figure.add_subplot(high, wide, number),
            x,
            Axis(column.label, column.kind or Kind.NUMBER),
        )
        for number, column in enumerate(columns, 1)
    ]
