"""One look for every picture. What is drawn is in SI; the axes are in the user's units."""

from __future__ import annotations

import io
import textwrap
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

from pumpcli.display import Display
from pumpcli.errors import Message
from pumpcli.output.cells import words
from pumpcli.quantities import Kind

# Okabe and Ito's colours, which stay apart in colour-blind eyes and in grey print.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, GREY, BLACK = "#CC79A7", "#56B4E9", "#7F7F7F", "#1A1A1A"
MACHINES = (BLUE, GREEN, PURPLE, ORANGE, SKY)
"""For pumps and other things of a kind, in turn. The system, and any limit, is RED."""

_STYLE = {
    "font.family": "DejaVu Sans",  # it comes with matplotlib, and has Cyrillic
    "font.size": 9.5,
    "text.parse_math": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=MACHINES),
    "grid.color": "#E4E4E4",
    "lines.linewidth": 1.7,
    "legend.fontsize": 8.5,
    "legend.framealpha": 0.9,
    "legend.edgecolor": "#E4E4E4",
    "svg.hashsalt": "pumpcli",
}
_MOST_IN_LEGEND = 14
_ABOVE: dict[str, Any] = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "ncols": 4,
    "frameon": False,
    "borderaxespad": 0.2,
}
_NO_DATE: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}

Label = str | Message | None


class Axis(NamedTuple):
    label: str
    kind: Kind


class Panel:
    """One pair of axes. For what its methods do not draw, use `axes` with `x()` and `y()`."""

    def __init__(self, axes: Axes, x: Axis, y: Axis, display: Display) -> None:
        self.axes, self.display, self._x, self._y = axes, display, x, y
        self.legend_above = False  # for a drawing that leaves no room within
        self._legend: dict[str, Any] = {}
        axes.set_ylabel(self.title_of(y))

    def title_of(self, axis: Axis) -> str:
        label, symbol = axis.label, self.display.unit(axis.kind).symbol
        if self.display.gas_density and axis.kind is Kind.HEAD:
            label = label.replace("Head", "Pressure")
        return words(f"{label}, {symbol}" if symbol else label, self.display)

    def x(self, values: Any) -> Any:
        return self.display.unit(self._x.kind).from_si(np.asarray(values, dtype=float))

    def y(self, values: Any) -> Any:
        return self.display.unit(self._y.kind).from_si(np.asarray(values, dtype=float))

    def name(self, artist: Any, label: Label) -> None:
        """Put something in the legend, once for each label."""
        if label:
            text = textwrap.shorten(words(label, self.display), 60, placeholder="...")
            self._legend.setdefault(text, artist)

    def line(self, x: Any, y: Any, label: Label = None, **style: Any) -> None:
        """None or NaN leaves a gap. `style` is matplotlib's."""
        self.name(self.axes.plot(self.x(x), self.y(y), **style)[0], label)

    def curve(
        self,
        value: Callable[[float], float | None],
        reach: float,
        known: Sequence[float],
        label: Label = None,
        start: float = 0.0,
        **style: Any,
    ) -> None:
        """A function from `start` to `reach`: solid over the flows `known`, dashed beyond them."""
        first, last = min(known[0], reach), min(known[-1], reach)
        for low, high, solid in ((first, last, True), (start, first, False), (last, reach, False)):
            if high > low:
                x = np.linspace(low, high, 120 if solid else 30).tolist()
                look = style if solid else style | {"linestyle": "--", "linewidth": 1.1}
                self.line(x, [value(flow) for flow in x], label, **look)

    def point(self, x: Any, y: Any, label: Label = None, **style: Any) -> None:
        look = {"marker": "o", "color": BLACK, "markersize": 6.5, "zorder": 5} | style
        self.line(x, y, label, linestyle="none", **look)

    def note(self, x: float, y: float, text: str | Message, **style: Any) -> None:
        """Words beside a point."""
        look: dict[str, Any] = {"xytext": (8, 8), "textcoords": "offset points", "fontsize": 8.5}
        look |= style
        pad = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": "none", "alpha": 0.8}
        where = float(self.x(x)), float(self.y(y))
        self.axes.annotate(words(text, self.display), where, bbox=pad, zorder=6, **look)

    def guide(self, x: float, y: float) -> None:
        """Thin lines from a point to the axes, for reading it off."""
        self.line([0, x, x], [y, y, 0], color=GREY, linewidth=0.7, linestyle=":")

    def limit(
        self, x: tuple[float, float] | None = None, y: tuple[float, float] | None = None
    ) -> None:
        if x and x[0] != x[1]:
            self.axes.set_xlim(*self.x(x))
        if y and y[0] != y[1]:
            self.axes.set_ylim(*self.y(y))

    def finish(self) -> None:
        entries = list(self._legend.items())[:_MOST_IN_LEGEND]
        if entries:
            # Labels go in after the legend is made, which would drop one that starts with "_".
            place = _ABOVE if self.legend_above else {"ncols": 1 + len(entries) // 8}
            legend = self.axes.legend([art for _, art in entries], [" "] * len(entries), **place)
            for text, (label, _) in zip(legend.get_texts(), entries, strict=True):
                text.set_text(label)


class Canvas:
    """A page. `heading` says which station it is about; `title` adds what it shows."""

    def __init__(self, display: Display, heading: str | None = None) -> None:
        self.display, self.heading = display, heading
        self.figure = Figure(figsize=(8.0, 5.2), layout="constrained")
        self._panels: list[Panel] = []

    def title(self, text: str | Message) -> None:
        lines = [words(line, self.display) for line in (self.heading, text) if line]
        wrapped = [textwrap.fill(line, 85, max_lines=2) for line in lines]
        self.figure.suptitle("\n".join(wrapped), x=0.015, ha="left", fontsize=11)

    def panel(self, axes: Axes, x: Axis, y: Axis) -> Panel:
        """A panel on axes that the caller has laid out on `figure`."""
        panel = Panel(axes, x, y, self.display)
        axes.set_xlabel(panel.title_of(x))
        self._panels.append(panel)
        return panel

    def panels(self, x: Axis, *ys: Axis) -> list[Panel]:
        """A main panel, and smaller ones under it that share its x axis."""
        heights = [2.4] + [1.0] * (len(ys) - 1)
        self.figure.set_size_inches(8.0, 5.2 + 1.6 * (len(ys) - 1))
        grid = self.figure.subplots(len(ys), sharex=True, squeeze=False, height_ratios=heights)
        made = [self.panel(axes, x, y) for axes, y in zip(grid[:, 0], ys, strict=True)]
        for panel in made[:-1]:
            panel.axes.set_xlabel("")
        self.figure.align_ylabels()
        return made

    def save(self, kind: str) -> bytes:
        for panel in self._panels:
            panel.finish()
        content = io.BytesIO()
        self.figure.savefig(content, format=kind, dpi=130, metadata=_NO_DATE.get(kind))
        return content.getvalue()


def picture(
    draw: Callable[[Canvas], None], kind: str, display: Display, heading: str | None = None
) -> bytes:
    """What `draw` puts on a canvas, as a png, svg or pdf file."""
    with matplotlib.rc_context(matplotlib.rcParamsDefault | _STYLE):  # type: ignore[arg-type]
        canvas = Canvas(display, heading)
        draw(canvas)
        return canvas.save(kind)
