"""The measured points and their curve, the tolerance cross, and joint tests over their sums."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pumpcli.errors import Message
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.output.plots.canvas import BLUE, GREEN, ORANGE, PURPLE, RED, Axis, Canvas, Panel
from pumpcli.output.plots.operating_point import FLOW, HEAD, draw_together
from pumpcli.quantities import Kind
from pumpcli.studies.rig import RigTest
from pumpcli.studies.rig.guarantee import Verdict
from pumpcli.studies.rig.reduction import ReducedPoint, efficiency_at

_JOINTS = {"parallel": PURPLE, "series": ORANGE}


def draw(result: RigTest, canvas: Canvas) -> None:
    if result.fluid.gas:  # the points are in standard air, not in that of the test
        canvas.display = replace(canvas.display, gas_density=result.density_kg_m3)
    powered = any(curve.power for curve in result.curves)
    below = [Axis("Efficiency", Kind.SHARE), Axis("Shaft power", Kind.POWER)] if powered else []
    panels = canvas.panels(FLOW, HEAD, *below)
    text = "The test" + " at {r.speed_rpm:speed}" * bool(result.speed_rpm)
    canvas.title(
        Message(text + ", in air of {r.density_kg_m3:density}" * result.fluid.gas, r=result)
    )
    singles = zip(result.curves, (result.points, result.second or ()), (BLUE, GREEN), strict=False)
    for (curve, points, colour), label in zip(singles, ("Measured", "Second"), strict=False):
        _draw_points(panels, points, label, color=colour)
        _draw_curve(panels, curve, colour)
    for name, joint in result.joints.items():
        colour, reach = _JOINTS[name], max(point.flow_m3_s for point in joint.points)
        _draw_points(panels, joint.points, f"Measured in {name}", color=colour, marker="s")
        if reach > 0:
            label = f"Sum of curves in {name}"
            draw_together(panels[0], joint.solver, reach, label=label, color=colour)
    if result.guarantee:
        _draw_guarantee(panels, result.guarantee)
    for panel in panels:
        panel.axes.set_xlim(left=0)
        panel.axes.set_ylim(min(0.0, panel.axes.dataLim.ymin), 1.1 * panel.axes.dataLim.ymax)


def _draw_points(
    panels: Sequence[Panel], points: Sequence[ReducedPoint], label: str, **style: str
) -> None:
    flows = [point.flow_m3_s for point in points]
    for panel, name in zip(panels, ("head_m", "efficiency", "shaft_power_w"), strict=False):
        values = [getattr(point, name) for point in points]
        panel.point(flows, values, label if name == "head_m" else None, markersize=5, **style)


def _draw_curve(panels: Sequence[Panel], curve: Curve, colour: str) -> None:
    lines: list[tuple[Column, Callable[[float], float | None]]] = [(curve.head, curve.head)]
    if curve.power:
        lines += [(curve.power, partial(efficiency_at, curve)), (curve.power, curve.power)]
    for panel, (listed, value) in zip(panels, lines, strict=False):
        flows = np.linspace(listed.flows[0], listed.flows[-1], 120).tolist()
        panel.line(flows, [value(flow) for flow in flows], color=colour, linewidth=1.3)


def _draw_guarantee(panels: Sequence[Panel], verdict: Verdict) -> None:
    flow, head, within = verdict.flow_m3_s, verdict.head_m, verdict.grades[verdict.grade].tolerance
    flows = flow * (1 - within.flow[0]), flow * (1 + within.flow[1])
    heads = head * (1 - within.head[0]), head * (1 + within.head[1])
    look: dict[str, Any] = {"color": RED, "linewidth": 1.4, "zorder": 6}
    panels[0].line(flows, [head, head], f"Guarantee, grade {verdict.grade}", marker="|", **look)
    panels[0].line([flow, flow], heads, marker="_", **look)
    if verdict.efficiency and verdict.judged_flow and len(panels) > 1:
        band = verdict.efficiency * (1 - within.efficiency), verdict.efficiency
        panels[1].line([verdict.judged_flow] * 2, band, marker="_", **look)
