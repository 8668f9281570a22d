"""The family of curves at several speeds, over the system curve."""

from __future__ import annotations

from pumpcli.errors import Message, NoSolution
from pumpcli.model.layout import arrangement_of
from pumpcli.output.plots.adjustment import FAINT, draw_adjustment, setting_of
from pumpcli.output.plots.canvas import GREEN, GREY, Canvas
from pumpcli.studies.vfd_speed import VfdSpeed

_FAMILY = (0.9, 0.8, 0.7, 0.6, 0.5)


def draw(result: VfdSpeed, canvas: Canvas) -> None:
    steps = [step for step in result.profile or () if step.flow_m3_s]
    panel = draw_adjustment(result, canvas, max((step.flow_m3_s for step in steps), default=0.0))
    first = next(iter(result.driven.values()))
    speed = setting_of(result, first.performance)
    if result.speed_rpm is None:
        speed = Message("{ratio:share} of the curve's speed", ratio=first.ratio)
    canvas.title(Message("On the drive at {speed}", speed=speed))
    # Like pumps together are one larger pump, and it is its family that meets the system.
    flows, heads = 1, 1
    if len(result.machines) == 1:
        series = arrangement_of(result.scope.station).series
        flows, heads = (1, first.count) if series else (first.count, 1)
    label = "Other speeds" + (", together" if flows * heads > 1 else "")
    for ratio in _FAMILY:
        try:
            head = result.at_ratio(first, ratio).head.scaled(flows, heads)
        except NoSolution:  # slower still, the liquid is too viscous for its correction
            break
        panel.curve(head, head.flows[-1], head.flows, label, **FAINT)
        panel.note(0.0, head(0.0), Message("{r:share}", r=ratio), xytext=(4, -11), color=GREY)
    if steps:
        points = [step.flow_m3_s for step in steps], [step.head_m for step in steps]
        panel.point(*points, "Duty profile", marker="s", color=GREEN, markersize=5.5)
