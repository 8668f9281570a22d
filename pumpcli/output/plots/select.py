"""The best few choices over the system curve, with their efficiencies below."""

from __future__ import annotations

import numpy as np

from pumpcli.errors import Message
from pumpcli.output.plots.canvas import MACHINES, RED, Axis, Canvas, Panel
from pumpcli.output.plots.operating_point import FLOW, HEAD, draw_system, draw_together
from pumpcli.output.views.select import name_of, setting_of
from pumpcli.quantities import Kind
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.select import Candidate, Selection

_FEW = 4


def draw(result: Selection, canvas: Canvas) -> None:
    few = result.candidates[:_FEW]
    below = [Axis("Efficiency", Kind.SHARE)] if any(c.efficiency for c in few) else []
    main, *lower = canvas.panels(FLOW, HEAD, *below)
    text = "The best choices for {r.flow_m3_s:flow} at {r.head_m:head}"
    canvas.title(Message(text + " (* estimated curve)" * any(c.estimated for c in few), r=result))
    reach, heads = 1.5 * result.flow_m3_s, [result.head_m]
    for rank, (candidate, colour) in enumerate(zip(few, MACHINES, strict=False), 1):
        label = Message(
            "{n}. {name}, {how}", n=rank, name=name_of(candidate), how=setting_of(candidate)
        )
        heads += draw_together(main, candidate.solver, reach, label=label, color=colour)
        for panel in lower:
            _draw_efficiency(panel, candidate, colour)
    if result.has_system:
        draw_system(main, StationSolver(result.vacancy.station), reach)
    main.guide(result.flow_m3_s, result.head_m)
    main.point(result.flow_m3_s, result.head_m, "Duty", marker="D", color=RED)
    main.limit((0, reach), (0, 1.12 * max(heads)))
    for panel in lower:
        panel.axes.set_ylim(bottom=0)


def _draw_efficiency(panel: Panel, candidate: Candidate, colour: str) -> None:
    running = candidate.pump.performance
    abreast = 1 if candidate.lineup.series else candidate.count
    flows = np.linspace(running.head.flows[0], running.head.flows[-1], 80).tolist()
    panel.line([flow * abreast for flow in flows], [*map(running.efficiency, flows)], color=colour)
    flow = candidate.pump.flow_m3_s * abreast
    panel.point(flow, candidate.efficiency, color=colour, markeredgecolor="white")
