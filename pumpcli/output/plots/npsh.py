"""NPSH available and required against the station's flow."""

from __future__ import annotations

import math
from itertools import cycle

import numpy as np

from pumpcli.errors import Message, NoSolution, bad_input
from pumpcli.output.plots.canvas import BLUE, GREEN, ORANGE, PURPLE, RED, SKY, Axis, Canvas, Panel
from pumpcli.output.plots.operating_point import FLOW
from pumpcli.quantities import Kind
from pumpcli.studies.npsh import Npsh
from pumpcli.studies.npsh_balance import PumpNpsh

_COLOURS = ((BLUE, RED), (GREEN, ORANGE), (SKY, PURPLE))
Sweep = list[PumpNpsh | None]


def draw(result: Npsh, canvas: Canvas) -> None:
    if result.flow_m3_s is None or not result.side.takes_flow:
        raise bad_input("the picture is of one pump", "name it with --pump", code="bad-option")
    reach = max(1.35 * result.flow_m3_s, 1.1 * (result.max_flow_m3_s or 0.0))
    flows = np.linspace(reach / 100, reach, 80).tolist()
    states = [_attempt(result, flow) for flow in flows]
    # With no elevation there is no NPSH available to draw, and the lift is the answer.
    lifts = [Axis("Highest suction lift", Kind.LENGTH)] if result.npsha_m is None else []
    main, *lower = canvas.panels(FLOW, Axis("NPSH", Kind.HEAD), *lifts)
    names = sorted(result.pumps, key=lambda name: result.pumps[name].danger)[: len(_COLOURS)]
    for name, colours in zip(names, cycle(_COLOURS)):
        sweep = [state.get(name) for state in states]
        _draw_pump(main, flows, sweep, f", {name}" if len(names) > 1 else "", colours)
        now = result.pumps[name]
        main.point([result.flow_m3_s] * 2, [now.npsha_m, now.npshr_m], "At this flow")
        for panel in lower:
            panel.line(flows, _column(sweep, "max_suction_lift_m"), color=colours[0])
            panel.point(result.flow_m3_s, now.max_suction_lift_m)
    if result.max_flow_m3_s:
        limit = _attempt(result, result.max_flow_m3_s).values()
        worst = min(limit, key=lambda pump: pump.danger)
        style = {"marker": "X", "color": RED, "markersize": 9}
        main.point(result.max_flow_m3_s, worst.npsha_m, "Cavitation begins", **style)
    main.limit((0, reach))
    main.axes.set_ylim(bottom=min(0.0, 1.2 * float(main.y(result.npsha_m or 0.0))))
    text = "NPSH at {flow:flow}" + ("" if result.margin_m is None else ": margin {margin:head}")
    canvas.title(Message(text, flow=result.flow_m3_s, margin=result.margin_m))


def _attempt(result: Npsh, flow: float) -> dict[str, PumpNpsh]:
    try:
        return result.at_flow(flow)
    except NoSolution:
        return {}


def _column(sweep: Sweep, name: str) -> list[float]:
    values = (getattr(pump, name) if pump and pump.flow_m3_s else None for pump in sweep)
    return [math.nan if value is None else value for value in values]


def _draw_pump(
    panel: Panel, flows: list[float], sweep: Sweep, suffix: str, colours: tuple[str, str]
) -> None:
    available, required = (np.array(_column(sweep, name)) for name in ("npsha_m", "npshr_m"))
    if np.isfinite(available).any():
        panel.line(flows, available, "Available" + suffix, color=colours[0])
    if not np.isfinite(required).any():
        return
    needs = [pump.requirement if pump else None for pump in sweep]
    estimated = any(need and need.origin == "rudnev" for need in needs)
    listed = np.array([bool(need and not need.extrapolated) for need in needs])
    label = "Required" + " (Rudnev's estimate)" * estimated + suffix
    panel.line(flows, np.where(listed, required, np.nan), label, color=colours[1])
    panel.line(flows, required, color=colours[1], linestyle="--", linewidth=1.1)
    wanted = panel.y(_column(sweep, "wanted_npsha_m"))
    band = panel.axes.fill_between(
        panel.x(flows), panel.y(required), wanted, color=colours[1], alpha=0.15, linewidth=0
    )
    panel.name(band, "Safety margin" + suffix)
