"""The pumps' curves over the system's, with efficiency and power below."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import cycle

import numpy as np

from pumpcli.errors import Message, NoSolution
from pumpcli.output.plots.canvas import BLACK, MACHINES, RED, Axis, Canvas, Panel
from pumpcli.quantities import Kind
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.operating_point import InstalledPump, OperatingPoint

FLOW, HEAD = Axis("Flow", Kind.FLOW), Axis("Head", Kind.HEAD)
_MOST_PUMPS = 10


def draw(result: OperatingPoint, canvas: Canvas) -> None:
    pumps = dict(list(result.machines.items())[:_MOST_PUMPS])
    powered = any(pump.performance.shaft_power(_middle(pump)) for pump in pumps.values())
    below = [Axis("Efficiency", Kind.SHARE), Axis("Shaft power", Kind.POWER)] if powered else []
    main, *lower = canvas.panels(FLOW, HEAD, *below)
    wanted = [result.flow_m3_s or 0.0, result.duty.flow_m3_s if result.duty else 0.0]
    reach = max(1.3 * max(wanted), *(1.03 * _reach(pump) for pump in pumps.values()))
    for (name, pump), colour in zip(pumps.items(), cycle(MACHINES)):
        _draw_pump(name, pump, colour, main, lower)
    heads = [head for pump in pumps.values() for head in pump.performance.head.values]
    heads += [0.0, *(pump.head_m for pump in pumps.values())]
    canvas.title("The pumps' operating points")
    if result.flow_m3_s is not None and result.head_m is not None:
        heads += _draw_station(result, main, reach)
        text = "Operating point: {flow:flow} at {head:head}"
        canvas.title(Message(text, flow=result.flow_m3_s, head=result.head_m))
    bottom = min(0.0, *(head for head in heads if head > -max(heads)))
    main.limit((0, reach), (1.1 * bottom, 1.12 * max(heads)))
    for panel in lower:
        panel.axes.set_ylim(0, 1.1 * panel.axes.get_ylim()[1])


def _middle(pump: InstalledPump) -> float:
    flows = pump.performance.head.flows
    return (flows[0] + flows[-1]) / 2


def _reach(pump: InstalledPump) -> float:
    return max(pump.performance.head.flows[-1], 1.08 * pump.flow_m3_s)


def _draw_pump(
    name: str, pump: InstalledPump, colour: str, main: Panel, lower: list[Panel]
) -> None:
    running = pump.performance
    curve = running.pump.need_curve()
    label = f"{name}: {curve.name}" if curve.name else name
    label += " (estimated)" if curve.estimated else ""
    known, reach = running.head.flows, _reach(pump)
    main.curve(running.head, reach, known, label, color=colour)
    if not curve.estimated and running.head.fit != "formula" and len(known) <= 30:
        main.point(known, running.head.values, marker=".", color=colour, markersize=5, zorder=3)
    readings = (running.efficiency, running.shaft_power)
    for panel, reading in zip(lower, readings, strict=False):
        # Towards shut-off a tangent says nothing true of these, so it goes no further than needed.
        panel.curve(reading, reach, known, start=0.9 * pump.flow_m3_s or known[0], color=colour)
    if pump.count:
        values = (pump.head_m, pump.efficiency, pump.shaft_power_w)
        for panel, value in zip([main, *lower], values, strict=False):
            panel.point(pump.flow_m3_s, value, color=colour, markeredgecolor="white")


def sampled(value: Callable[[float], float], flows: list[float]) -> list[float]:
    """A function of flow that may have no solution somewhere, with NaN there."""

    def attempt(flow: float) -> float:
        try:
            return value(flow)
        except NoSolution:
            return math.nan

    return [attempt(flow) for flow in flows]


def draw_system(panel: Panel, solver: StationSolver, reach: float) -> list[float]:
    """The system curve from zero flow to `reach`. Gives its heads."""
    flows = (reach * np.linspace(0.0, 1.0, 50) ** 1.5).tolist()  # a steep one shows only its start
    heads = sampled(solver.system_head, flows)
    panel.line(flows, heads, "System", color=RED)
    return heads


def draw_together(
    panel: Panel, solver: StationSolver, reach: float, **style: object
) -> list[float]:
    """The curve of all the pumps with their own pipes, dashed where one is off its points."""
    flows = np.linspace(1e-6 * reach, reach, 140).tolist()
    known: dict[float, bool] = {}
    links = solver.network.pumps if solver.whole else solver.focus

    def head(flow: float) -> float:
        state, running = solver.at_flow(flow), solver.network.performances
        own = [(running[link.pump.id].head, state.flow(link.id)) for link in links]
        known[flow] = all(curve.covers(part) or part == 0 for curve, part in own)
        return solver.head(state) if solver.whole else own[0][0](own[0][1])

    heads = np.array(sampled(head, flows))
    solid = np.array([known.get(flow, False) for flow in flows])
    look = {"color": BLACK, "label": "Together"} | style
    panel.line(flows, np.where(solid, heads, np.nan), **look)  # type: ignore[arg-type]
    dashed = np.convolve(~solid, [1, 1, 1], "same") > 0
    look |= {"linestyle": "--", "linewidth": 1.1}
    panel.line(flows, np.where(dashed, heads, np.nan), **look)  # type: ignore[arg-type]
    return [float(np.nanmax(heads, initial=0.0))]


def _draw_station(result: OperatingPoint, main: Panel, reach: float) -> list[float]:
    """Gives the heads that must be in view."""
    solver, operation = result.solver, result.operation
    heads = [operation.head, *draw_system(main, solver, reach)[:1]]
    if len(solver.layout.machine_links if solver.whole else solver.focus) > 1:
        heads += draw_together(main, solver, reach)
    main.guide(operation.flow, operation.head)
    main.point(operation.flow, operation.head, "Operating point", markersize=8)
    for crossing in operation.crossings:
        if crossing.state is not operation.state:
            label = "Also stable" if crossing.stable else "Unstable"
            face = "grey" if crossing.stable else "white"
            main.point(crossing.flow, crossing.head, label, markerfacecolor=face)
    if result.duty and result.duty.head_m is not None:
        heads.append(result.duty.head_m)
        main.point(result.duty.flow_m3_s, result.duty.head_m, "Duty", marker="D", color=RED)
    return [head for head in heads if math.isfinite(head)]
