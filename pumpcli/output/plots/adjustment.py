"""What the pictures of trim and vfd-speed share: the old and new curves over the system's."""

from __future__ import annotations

import math
from itertools import cycle
from typing import Any

import numpy as np

from pumpcli.errors import Message
from pumpcli.model.performance import Performance
from pumpcli.output.plots.canvas import BLACK, GREY, MACHINES, ORANGE, RED, Canvas, Panel
from pumpcli.output.plots.operating_point import FLOW, HEAD, draw_system, draw_together
from pumpcli.solvers.ratio import SPEED
from pumpcli.studies.adjustment import AdjustedPump, Adjustment

FAINT: dict[str, Any] = {"color": GREY, "linewidth": 0.7, "zorder": 1}
"""For the other curves of a family."""
_MOST_PUMPS = 5


def draw_adjustment(result: Adjustment, canvas: Canvas, more_flow: float = 0.0) -> Panel:
    """Gives the panel, to draw more on. It reaches to `more_flow` at least."""
    (panel,) = canvas.panels(FLOW, HEAD)
    pumps = sorted(result.machines.items(), key=lambda item: not item[1].changed)[:_MOST_PUMPS]
    curves = [each.head for _, pump in pumps for each in (pump.performance, pump.full)]
    wanted = max(result.flow_m3_s or 0.0, more_flow)
    reach = max(1.2 * wanted, *(1.05 * curve.flows[-1] for curve in curves))
    heads = [head for curve in curves for head in (curve(0.0), *curve.values)]
    for (name, pump), colour in zip(pumps, cycle(MACHINES)):
        _draw_pump(panel, result, name, pump, colour)
    if result.met and result.flow_m3_s is not None and result.head_m is not None:
        heads += _draw_station(panel, result, reach)
    room = 1.4 if sum(pump.count for _, pump in pumps) > 1 else 1.25  # for the legend
    panel.limit((0, reach), (0, room * max(filter(math.isfinite, heads))))
    return panel


def setting_of(result: Adjustment, running: Performance) -> Message:
    """A curve's speed or diameter, for its label."""
    value, kind = (running.speed, "speed") if result.knob == SPEED else (running.impeller, "bore")
    if value is None:
        value, kind = result.knob.of(running.pump), "share"
    return Message(f"{{value:{kind}}}", value=value)


def _draw_pump(
    panel: Panel, result: Adjustment, name: str, pump: AdjustedPump, colour: str
) -> None:
    new, old, similar = pump.performance.head, pump.full.head, pump.homologous
    reach = max(new.flows[-1], 1.05 * (pump.flow_m3_s or 0.0))
    label = Message("{name}, {at}", name=name, at=setting_of(result, pump.performance))
    if pump.changed:
        before = Message("{name}, {at}", name=name, at=setting_of(result, pump.full))
        far = max(old.flows[-1], 1.05 * similar.flow_m3_s if similar else 0.0)
        panel.curve(old, far, old.flows, before, color=colour, alpha=0.45)
    panel.curve(new, reach, new.flows, label if pump.changed else name, color=colour, linewidth=2.2)
    if pump.flow_m3_s:
        panel.point(pump.flow_m3_s, pump.head_m, color=colour, markeredgecolor="white")
    if similar and pump.flow_exponent:
        ratios = np.linspace(0.0, 1.07 * max(1.0, pump.ratio), 40)
        locus = "Similarity parabola" if pump.flow_exponent == 1 else "Line of similar points"
        flows, heads = similar.flow_m3_s * ratios**pump.flow_exponent, similar.head_m * ratios**2
        panel.line(flows, heads, locus, color=GREY, linewidth=1.0, linestyle="-.")
        point = similar.flow_m3_s, similar.head_m
        panel.point(*point, "Homologous point", markerfacecolor="white", color=BLACK)


def _draw_station(panel: Panel, result: Adjustment, reach: float) -> list[float]:
    """Gives the heads that must be in view."""
    assert result.met and result.flow_m3_s is not None and result.head_m is not None
    solver, heads = result.met.solver, [result.head_m]
    if result.scope.station.has_system:
        heads += draw_system(panel, result.scope.solver, reach)[:1]
    if len(solver.layout.machine_links if solver.whole else solver.focus) > 1:
        heads += draw_together(panel, solver, reach)
        if result.throttled and result.target:  # the curve that the valve's loss reaches up to
            before = result.scope.against(result.flow_m3_s, result.head_m).solver
            heads += draw_together(panel, before, reach, label="Together, before", alpha=0.35)
    if result.throttled and result.throttled.valve_loss_m > 1e-6:
        heads.append(result.throttled.head_m)
        span = [result.head_m, result.throttled.head_m]
        panel.line([result.flow_m3_s] * 2, span, "Lost by throttling instead", color=ORANGE)
    panel.guide(result.flow_m3_s, result.head_m)
    label = "Duty" if result.target else "Operating point"
    panel.point(result.flow_m3_s, result.head_m, label, marker="D", color=RED, zorder=6)
    return heads
