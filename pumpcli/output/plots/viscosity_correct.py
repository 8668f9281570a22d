"""The water and the viscous curve, with efficiency and power below."""

from __future__ import annotations

from itertools import cycle
from typing import Any

from pumpcli.errors import Message
from pumpcli.model.characteristic import Reading
from pumpcli.model.performance import Performance
from pumpcli.output.plots.canvas import BLUE, GREEN, ORANGE, PURPLE, RED, SKY, Axis, Canvas, Panel
from pumpcli.output.plots.operating_point import FLOW, HEAD, draw_system, draw_together
from pumpcli.quantities import Kind
from pumpcli.studies.viscosity_correct import ViscosityCorrection
from pumpcli.studies.water_duty import Selection


def draw(result: ViscosityCorrection, canvas: Canvas) -> None:
    if result.selection:
        _draw_inverse(result.selection, canvas)
        return
    pump = next(iter((result.pumps or {}).values()))
    below = [Axis("Efficiency", Kind.SHARE), Axis("Shaft power", Kind.POWER)]
    panels = canvas.panels(FLOW, HEAD, *(below if pump.curve.efficiency else []))
    _draw_curve(panels, pump.on_water, "Water", color=BLUE)
    _draw_curve(panels, pump.performance, f"Viscous, {pump.method}", color=ORANGE, linewidth=2.2)
    others = {name: item for name, item in (result.methods or {}).items() if name != pump.method}
    for (name, item), colour in zip(others.items(), cycle((GREEN, PURPLE, SKY, "black"))):
        if item.performance:
            _draw_curve(panels, item.performance, f"Viscous, {name}", color=colour, linewidth=1.1)
    if pump.motor_w and len(panels) == 3:
        panels[2].name(panels[2].axes.axhline(panels[2].y(pump.motor_w), color=RED), "Motor")
    main, water, point = panels[0], pump.on_water.head, result.operating_point
    reach, top = 1.05 * water.flows[-1], max(water.values)
    if point and result.solver:
        solver, reach = result.solver, max(reach, 1.2 * point.flow_m3_s)
        draw_system(main, solver, reach)
        if len(solver.layout.machine_links if solver.whole else solver.focus) > 1:
            top = max(top, *draw_together(main, solver, reach))
        main.guide(point.flow_m3_s, point.head_m)
        main.point(point.flow_m3_s, point.head_m, "Operating point", markersize=8)
    main.limit((0, reach), (0, 1.15 * top))
    for panel in panels[1:]:
        panel.axes.set_ylim(bottom=0)
    liquid = "at {nu:viscosity}" if result.viscosity_m2_s else "on the viscous liquid"
    text = f"{{pump}} on water and {liquid}"
    canvas.title(Message(text, pump=result.pump, nu=result.viscosity_m2_s))


def _draw_curve(panels: list[Panel], running: Performance, label: str, **style: Any) -> None:
    flows, best = running.head.flows, running.best
    readings: tuple[Reading, ...] = (running.head, running.efficiency, running.shaft_power)
    for panel, reading in zip(panels, readings, strict=False):
        main = panel is panels[0]
        panel.curve(reading, flows[-1], flows, label if main else None, **style)
        if best:
            name, look = "Best efficiency" if main else None, {"markerfacecolor": "white"}
            panel.point(best.flow, reading(best.flow), name, color=style["color"], **look)


def _draw_inverse(found: Selection, canvas: Canvas) -> None:
    (panel,) = canvas.panels(FLOW, HEAD)
    for duty, label, colour in (
        (found.duty, "Wanted on the viscous liquid", ORANGE),
        (found.water_duty, "To be picked for on water", BLUE),
    ):
        panel.guide(duty.flow_m3_s, duty.head_m)
        panel.point(duty.flow_m3_s, duty.head_m, label, color=colour, marker="D")
    panel.limit((0, 1.3 * found.water_duty.flow_m3_s), (0, 1.3 * found.water_duty.head_m))
    canvas.title("The viscous duty and its equivalent on water")
