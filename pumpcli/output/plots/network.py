"""A network's map, its grade line if one was asked for, or its levels over time."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from pumpcli.errors import Message
from pumpcli.output.plots.canvas import BLUE, GREY, MACHINES, RED, SKY, Axis, Canvas
from pumpcli.output.plots.network_map import draw_map
from pumpcli.quantities import Kind
from pumpcli.studies.network.profile import ProfilePoint
from pumpcli.studies.network.snapshot import NetworkResult, Snapshot

if TYPE_CHECKING:
    from pumpcli.studies.network.period import Period

_MOST_NAMED = 12
_DASHES = ("-", "--", ":")


def draw(result: Snapshot | Period, canvas: Canvas) -> None:
    if result.profile:
        _grade_line(result, result.profile, canvas)
    elif isinstance(result, Snapshot):
        draw_map(result, canvas)
    else:
        _over_time(result, canvas)


def _grade_line(result: NetworkResult, points: list[ProfilePoint], canvas: Canvas) -> None:
    title = "Hydraulic grade line from {first} to {last}"
    canvas.title(Message(title, first=points[0].node, last=points[-1].node))
    along, x = Axis("Distance", Kind.LENGTH), [point.distance_m for point in points]
    if not x[-1]:
        along, x = Axis("Node, counted along the way", Kind.NUMBER), list(range(len(points)))
    (panel,) = canvas.panels(along, Axis("Head", Kind.HEAD))
    heads = [point.head_m for point in points]
    over_time = any(point.min_head_m is not None for point in points)
    if over_time:
        low, high = [p.min_head_m for p in points], [p.max_head_m for p in points]
        band = panel.axes.fill_between(
            panel.x(x), panel.y(low), panel.y(high), color=SKY, alpha=0.4
        )
        panel.name(band, "Range over the period")
    label = "Grade line at the start" if over_time else "Grade line"
    panel.line(x, heads, label, color=BLUE, marker="o", markersize=3)
    if not result.network.fluid.gas:
        panel.line(x, [point.elevation_m for point in points], "Elevation", color=GREY)
    named: list[tuple[float, float]] = []
    known = [head for head in heads if head is not None] or [0.0]
    for distance, point in zip(x, points, strict=True):
        if point.head_m is None:
            continue
        spot = distance / x[-1], point.head_m / (max(known) - min(known) or 1.0)
        if all(abs(spot[0] - a) > 1 / _MOST_NAMED or abs(spot[1] - b) > 0.3 for a, b in named):
            named.append(spot)
            panel.note(distance, point.head_m, point.node, xytext=(3, 6))
    panel.axes.margins(0.06, 0.1)


def _over_time(result: Period, canvas: Canvas) -> None:
    trace, flow = result.trace, Axis("Flow", Kind.FLOW)
    if result.tanks:
        canvas.title("Levels and flows over time")
        top, flows = canvas.panels(Axis("Time", Kind.LONG_TIME), Axis("Level", Kind.LENGTH), flow)
        for number, name in enumerate(result.tanks):
            label = name if len(result.tanks) <= len(MACHINES) * len(_DASHES) else None
            dashes = _DASHES[number // len(MACHINES) % len(_DASHES)]
            top.line(trace.times, trace.levels[:, number], label, linestyle=dashes)
    else:
        canvas.title("Pressure and flows over time")
        pressure = Axis("Pressure", Kind.PRESSURE)
        top, flows = canvas.panels(Axis("Time", Kind.LONG_TIME), pressure, flow)
        series = [node.pressure_pa for node in result.nodes.values() if node.type == "junction"]
        for label, reduce in (("Highest", np.fmax), ("Lowest", np.fmin)) if series else ():
            extreme = reduce.reduce(np.array(series, float))
            top.line(result.times_s, extreme, f"{label} at a junction", drawstyle="steps-post")
    held = {"drawstyle": "steps-post", "linewidth": 1.2}
    if len(result.pumps) > len(MACHINES):
        flows.line(trace.times, trace.pump_flows.sum(axis=1), "All pumps", **held)
    else:
        for number, name in enumerate(result.pumps):
            flows.line(trace.times, trace.pump_flows[:, number], name, **held)
    if trace.demands.any():
        flows.line(trace.times, trace.demands, "Demand", color=RED, **held)
    flows.legend_above = True
    if result.duration_s:
        top.limit(x=(0, result.duration_s))
    else:  # a line of one point cannot be seen
        for line in (*top.axes.lines, *flows.axes.lines):
            line.set_marker("o")
