"""The charts of a `calc` topic, side by side."""

from pumpcli.errors import Message
from pumpcli.output.plots.canvas import BLUE, RED, Axis, Canvas, Panel
from pumpcli.quantities import Kind
from pumpcli.studies.calc.result import Calculation
from pumpcli.studies.calc.topic import Chart, Value


def draw(result: Calculation, canvas: Canvas) -> None:
    charts = result.charts()
    canvas.title(result.declaration.help.partition(". ")[0])
    if len(charts) > 1:
        canvas.figure.set_size_inches(3.6 * len(charts), 4.2)
    row = canvas.figure.subplots(1, len(charts), squeeze=False)[0]
    for axes, chart in zip(row, charts, strict=True):
        _draw(chart, canvas.panel(axes, _axis(chart.x), _axis(chart.y)))


def _axis(value: Value) -> Axis:
    return Axis(value.label, value.kind or Kind.NUMBER)


def _draw(chart: Chart, panel: Panel) -> None:
    xs, ys = zip(*chart.points, strict=True)
    if chart.x.whole:
        panel.line(xs, ys, color=BLUE, marker="o", markersize=4, linewidth=0.8)
        panel.axes.locator_params(axis="x", integer=True)
    else:
        panel.line(xs, ys, color=BLUE)
    if chart.x.kind is Kind.ANGLE:
        panel.axes.set_xticks(range(0, 361, 45))
    if chart.level:
        label, level = chart.level
        panel.line([xs[0], xs[-1]], [level, level], label, color=RED, linestyle="--", linewidth=1.1)
    if chart.mark:
        x, y = chart.mark
        panel.point(x, y, Message("{y} at {x}", x=chart.x.amount(x), y=chart.y.amount(y)))
    panel.axes.set_ylim(bottom=0)
