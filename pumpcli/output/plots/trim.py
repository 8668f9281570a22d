"""The full and the trimmed curve, with the similarity parabola and the homologous point."""

from __future__ import annotations

from pumpcli.errors import Message
from pumpcli.model.trimming import listed_sizes
from pumpcli.output.plots.adjustment import FAINT, draw_adjustment, setting_of
from pumpcli.output.plots.canvas import Canvas
from pumpcli.studies.trim import Trim


def draw(result: Trim, canvas: Canvas) -> None:
    panel = draw_adjustment(result, canvas)
    first = next(iter(result.trimmed.values()))
    size = setting_of(result, first.performance)
    if result.impeller_m is None:
        size = Message("{ratio:share}", ratio=first.ratio)
    canvas.title(Message("The impeller trimmed to {size}", size=size))
    if first.law == "interpolate" and len(result.trimmed) == 1:
        for ratio, _ in listed_sizes(first.full.pump.need_curve())[1:]:
            listed = result.at_ratio(first, ratio)
            head = listed.head
            panel.curve(head, head.flows[-1], head.flows, "Other listed diameters", **FAINT)
            panel.note(head.flows[-1], head.values[-1], setting_of(result, listed), xytext=(3, -9))
