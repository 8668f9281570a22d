"""A catalog's model as its maker would draw it."""

from __future__ import annotations

from itertools import cycle

from pumpcli.errors import Message
from pumpcli.model.characteristic import Characteristic
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.output.plots.canvas import MACHINES, RED, Axis, Canvas, Panel
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.studies.catalog import Imported, Model, ModelSheet

_MOST_DOTS = 40


def draw(result: ModelSheet | Imported, canvas: Canvas) -> None:
    """Of several imported models, the first is drawn."""
    model: Model = result.models[0] if isinstance(result, Imported) else result
    curve, fan = model.entry.curve, model.kind == "fan"
    sizes = (curve, *curve.trims)
    axes = {"head": Axis("Pressure", Kind.FAN_PRESSURE) if fan else Axis("Head", Kind.HEAD)}
    if any(size.efficiency or size.power for size in sizes):
        axes["efficiency"] = Axis("Efficiency", Kind.SHARE)
        axes["power"] = Axis("Shaft power", Kind.POWER)
    for name, label in ("npshr", "NPSH required"), ("allowable_vacuum", "Allowable vacuum"):
        if any(getattr(size, name) for size in sizes):
            axes[name] = Axis(label, Kind.HEAD)
    panels = dict(zip(axes, canvas.panels(Axis("Flow", Kind.FLOW), *axes.values()), strict=True))
    text = "{m.model}" + " at {m.speed_rpm:speed}" * bool(model.speed_rpm)
    canvas.title(Message(text + ", estimated from its rated point" * model.estimated, m=model))
    for size, colour in zip(sizes, cycle(MACHINES)):
        _draw_size(size, fan, colour, panels)
    if model.flow_m3_s:
        label = "Rated point" if model.entry.rated else "Best efficiency"
        rise = model.pressure_pa or model.head_m
        panels["head"].point(model.flow_m3_s, rise, label, marker="D", color=RED)
    if isinstance(result, Imported):
        for point in result.contradictions:
            if point.model == model.model and "efficiency" in panels:
                where = point.flow_m3_s, point.implied_efficiency
                panels["efficiency"].point(*where, "Implied by the power", marker="x", color=RED)
    for panel in panels.values():
        panel.axes.set_xlim(left=0)
        low, high = panel.axes.get_ylim()
        panel.axes.set_ylim(min(0.0, panel.axes.dataLim.ymin), max(high, low) * 1.08)


def _draw_size(curve: Curve, fan: bool, colour: str, panels: dict[str, Panel]) -> None:
    weight, shape = curve.density * GRAVITY, Characteristic.of(curve)
    head = curve.head.scaled(1.0, weight if fan else 1.0)
    readings = {
        "efficiency": shape.efficiency,
        "power": lambda flow: (power := shape.power(flow)) and power * weight,
    }
    for name, panel in panels.items():
        listed: Column | None = head if name == "head" else getattr(curve, name)
        known = listed or (name in readings and (curve.efficiency or curve.power))
        if not known:
            continue
        first, last = known.flows[0], known.flows[-1]
        flows = [first + (last - first) * step / 100 for step in range(101)]
        reading = listed or readings[name]
        label = Message("{size:bore}", size=curve.impeller) if curve.impeller else None
        style = "--" if curve.estimated else "-"
        values = [reading(flow) for flow in flows]
        panel.line(flows, values, label if name == "head" else None, color=colour, linestyle=style)
        if listed and not curve.estimated and len(listed.flows) <= _MOST_DOTS:
            panel.point(listed.flows, listed.values, marker=".", color=colour, zorder=3)
