"""The envelope of heads along the line, and below it their histories."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np

from pumpcli.errors import Message
from pumpcli.output.plots.canvas import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    MACHINES,
    ORANGE,
    RED,
    SKY,
    Axis,
    Canvas,
    Panel,
)
from pumpcli.quantities import Kind
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.conduits import Conduit
from pumpcli.solvers.surge.record import pipe_extremes
from pumpcli.studies.hammer.result import HammerResult, Verdict

DISTANCE, TIME = Axis("Distance along the line", Kind.LENGTH), Axis("Time", Kind.TIME)
HEAD = Axis("Head", Kind.HEAD)
_MOST_NAMES = 8


class Stretch(NamedTuple):
    """A pipe of the route, which begins `offset` along it."""

    conduit: Conduit
    offset: float
    forward: bool

    def along(self, distances: Floats) -> Floats:
        return self.offset + (distances if self.forward else self.conduit.length - distances)


def draw(result: HammerResult, canvas: Canvas) -> None:
    verdict, route = result.verdict, list(_route(result))
    if verdict is None:
        main = canvas.panel(canvas.figure.subplots(), DISTANCE, HEAD)
        _draw_estimate(result, route, main)
        canvas.title("Screening: the steady head, plus and less Joukowsky's rise")
    else:
        canvas.figure.set_size_inches(8.0, 7.4)
        upper, lower = canvas.figure.subplots(2, height_ratios=[1.8, 1])
        main = canvas.panel(upper, DISTANCE, HEAD)
        _draw_envelope(verdict, route, main)
        if result.unprotected:
            _draw_envelope(result.unprotected, route, main, bare=True)
        _draw_histories(verdict, result.unprotected, canvas.panel(lower, TIME, HEAD))
        text = "Water hammer: pressure from {low:pressure} to {high:pressure}"
        canvas.title(Message(text, low=verdict.min_pressure_pa, high=verdict.max_pressure_pa))
    _draw_line(result, route, main)
    main.legend_above = True
    main.axes.margins(x=0.01)


def _route(result: HammerResult) -> Iterator[Stretch]:
    offset = 0.0
    for link, forward in result.paths.route:
        if conduit := result.case.conduits.get(link.id):
            yield Stretch(conduit, offset, forward)
            offset += conduit.length


def _joined(route: list[Stretch], pieces: list[Floats]) -> Floats:
    """Rows of distance and heads for each pipe, as rows for the whole route."""
    parts = [
        np.array([stretch.along(piece[0]), *piece[1:]])[:, :: 1 if stretch.forward else -1]
        for stretch, piece in zip(route, pieces, strict=True)
    ]
    return np.concatenate(parts, axis=1)


def _draw_line(result: HammerResult, route: list[Stretch], panel: Panel) -> None:
    case, pieces = result.case, []
    for conduit, _, _ in route:
        distances, levels = np.array(conduit.profile).T
        limits = (conduit.data.rating, conduit.data.min_pressure, case.vapour_pressure)
        lines = [levels + (np.nan if limit is None else limit / case.weight) for limit in limits]
        pieces.append(np.array([distances, levels, [conduit.head(x) for x in distances], *lines]))
    x, level, steady, rating, floor, vapour = _joined(route, pieces)
    panel.line(x, steady, "Steady", color=GREEN, linewidth=1.2)
    panel.line(x, level, "Pipe", color=BLACK, linewidth=2.2)
    for heads, label, style in ((rating, "Rating", "--"), (floor, "Lowest allowed", "-.")):
        if np.isfinite(heads).any():
            panel.line(x, heads, label, color=RED, linestyle=style, linewidth=1.2)
    panel.line(x, vapour, "Vapour pressure", color=RED, linestyle=":", linewidth=1.4)
    for name, (at, elevation) in list(_marks(result, route).items())[:_MOST_NAMES]:
        panel.point([at], [elevation], marker="^", markersize=7)
        side = 1 if at < 0.8 * x[-1] else -1
        panel.note(at, elevation, name, xytext=(6 * side, 7), ha="left" if side > 0 else "right")


def _marks(result: HammerResult, route: list[Stretch]) -> dict[str, tuple[float, float]]:
    """Where on the route the devices and the watched nodes are."""
    hammer, places = result.case.hammer, {}
    wanted = [(device.id, device.node, device.pipe, device.distance) for device in hammer.devices]
    wanted += [(name, name, None, 0.0) for name in hammer.watch]
    for stretch in route:
        conduit = stretch.conduit
        ends = {conduit.pipe.start: 0.0, conduit.pipe.end: conduit.length}
        for name, node, pipe, distance in wanted:
            if node in ends or pipe == conduit.pipe.id:
                at = ends.get(node or "", distance)
                places[name] = float(stretch.along(np.array(at))), conduit.elevation(at)
    return places


def _draw_envelope(
    verdict: Verdict, route: list[Stretch], panel: Panel, bare: bool = False
) -> None:
    mesh = verdict.transient.mesh
    pipes = [mesh.pipes[stretch.conduit.pipe.id] for stretch in route]
    pieces = [np.array([laid.distances, *pipe_extremes(mesh, laid)[:2]]) for laid in pipes]
    x, high, low = _joined(route, pieces)
    if bare:
        for heads in (high, low):
            panel.line(x, heads, "Without devices", color=GREY, linewidth=1.0, zorder=1.5)
    else:
        _draw_band(panel, x, high, low, "Highest", "Lowest")


def _draw_band(panel: Panel, x: Floats, high: Floats, low: Floats, upper: str, lower: str) -> None:
    panel.axes.fill_between(panel.x(x), panel.y(low), panel.y(high), color=SKY, alpha=0.15, lw=0)
    panel.line(x, high, upper, color=ORANGE)
    panel.line(x, low, lower, color=BLUE)


def _draw_estimate(result: HammerResult, route: list[Stretch], panel: Panel) -> None:
    pieces = []
    for conduit, _, _ in route:
        rise = result.screening.pipes[conduit.name].joukowsky_head_m
        steady = np.array(conduit.heads)
        pieces.append(np.array([(0.0, conduit.length), steady + rise, steady - rise]))
    x, high, low = _joined(route, pieces)
    _draw_band(panel, x, high, low, "Plus Joukowsky", "Less Joukowsky")


def _draw_histories(verdict: Verdict, bare: Verdict | None, panel: Panel) -> None:
    sketch = verdict.transient.recorder.sketch
    for name, heads, colour in zip(sketch.joints, sketch.heads.T, cycle(MACHINES), strict=False):
        panel.line(sketch.times, heads, name, color=colour, linewidth=1.2)
    if bare:
        other = bare.transient.recorder.sketch
        label = Message("{node}, without devices", node=next(iter(other.joints)))
        panel.line(other.times, other.heads[:, 0], label, color=GREY, linewidth=0.8, zorder=1.5)
    panel.legend_above = True
    panel.limit(x=(0.0, verdict.duration_s))
