"""Where each way of regulating puts the machines, and the power that each takes."""

from __future__ import annotations

from pumpcli.errors import Message
from pumpcli.output.cells import words
from pumpcli.output.plots.canvas import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    RED,
    Axis,
    Canvas,
    Panel,
)
from pumpcli.output.plots.operating_point import FLOW, HEAD, draw_system, draw_together
from pumpcli.quantities import Kind
from pumpcli.studies.regulate import Regulation

_COLOURS = {"throttle": ORANGE, "bypass": PURPLE, "speed": GREEN, "trim": BLUE}


def draw(result: Regulation, canvas: Canvas) -> None:
    text = "Regulating to {flow:flow} at {head:head}"
    canvas.title(Message(text, flow=result.flow_m3_s, head=result.head_m))
    if not any(method.shaft_power_w for method in result.methods.values()):
        _draw_curves(result, canvas.panels(FLOW, HEAD)[0])
        return
    canvas.figure.set_size_inches(8.0, 7.0)
    upper, lower = canvas.figure.subplots(2, height_ratios=[3, 1])
    _draw_curves(result, canvas.panel(upper, FLOW, HEAD))
    _draw_powers(
        result, canvas.panel(lower, Axis("Shaft power", Kind.POWER), Axis("", Kind.NUMBER))
    )


def _draw_curves(result: Regulation, panel: Panel) -> None:
    flow, head, free = result.flow_m3_s, result.head_m, result.unregulated
    flows = [method.flow_m3_s or flow for method in result.methods.values()]
    reach = 1.2 * max(*flows, free.flow_m3_s if free else 0.0)
    as_filed = result.scope.against(flow, head).solver
    heads = [head, *draw_together(panel, as_filed, reach, label="Unregulated curve")]
    if result.scope.station.has_system:
        heads += draw_system(panel, result.scope.solver, reach)[:1]
    for name, method in result.methods.items():
        found, colour = method.regulated, _COLOURS[name]
        if found is None:
            continue
        if found.ratio is None:
            label: str | Message = (
                "Lost in the valve" if name == "throttle" else "Sent back by the bypass"
            )
            panel.line([flow, found.flow], [head, found.head], label, color=colour, linewidth=3.5)
            panel.point(found.flow, found.head, color=colour, markeredgecolor="white")
        else:
            # A plain trim and a speed give one curve, so the first is drawn wide under the second.
            look = {"linewidth": 4.0, "alpha": 0.55} if name == "speed" else {"linewidth": 1.3}
            label = Message(f"{name.capitalize()} {{ratio:share}}", ratio=found.ratio)
            heads += draw_together(panel, found.solver, reach, label=label, color=colour, **look)
    if free:
        panel.point(free.flow_m3_s, free.head_m, "Unregulated point", color=BLACK)
    panel.point(flow, head, "Wanted point", marker="D", color=RED)
    panel.limit((0, reach), (min(0.0, 1.1 * min(heads)), 1.12 * max(heads)))


def _draw_powers(result: Regulation, panel: Panel) -> None:
    """Each bar is the shaft power, and its grey part what the system gets of it."""
    methods = {name: method for name, method in result.methods.items() if method.shaft_power_w}
    powers = [method.shaft_power_w for method in methods.values()]
    colours = [_COLOURS[name] for name in methods]
    bars = panel.axes.barh(list(methods), panel.x(powers), 0.65, color=colours)
    labels = [
        Message("{m.shaft_power_w:power}, whole efficiency {m.installation_efficiency:share}", m=m)
        for m in methods.values()
    ]
    panel.axes.bar_label(bars, [words(text, panel.display) for text in labels], padding=4, size=8.5)
    useful = max(result.scope.station.fluid.weight * result.flow_m3_s * result.head_m, 0.0)
    panel.axes.barh(list(methods), panel.x(useful), 0.65, color=GREY)
    panel.axes.set_xlabel(panel.axes.get_xlabel() + " (grey: what the system gets)")
    panel.axes.invert_yaxis()
    panel.axes.grid(axis="y", visible=False)
    panel.limit((0, 1.55 * max(filter(None, powers))))
