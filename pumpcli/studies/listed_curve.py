"""A running curve as a result: its values at the flows that its head is listed at."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.model.characteristic import Reading
from pumpcli.model.performance import Performance, npshr_column
from pumpcli.physics.cavitation import vacuum_at_speed
from pumpcli.quantities import FanPressure, Flow, Head, Power, Share
from pumpcli.studies.results import optional
from pumpcli.studies.suction import allowable_vacuum


@dataclass(frozen=True)
class ListedCurve:
    """Of one copy. A column that the curve does not have is left out."""

    flow_m3_s: list[Flow]
    head_m: list[Head]
    pressure_pa: list[FanPressure] | None = optional()
    efficiency: list[Share | None] | None = optional()
    shaft_power_w: list[Power | None] | None = optional()
    npshr_m: list[Head | None] | None = optional()
    allowable_vacuum_m: list[Head | None] | None = optional()


def listed_curve(running: Performance) -> ListedCurve:
    flows, heads = list(running.head.flows), list(running.head.values)
    needs = npshr_column(running.pump)

    def column(reading: Reading) -> list[float | None] | None:
        values = [reading(flow) for flow in flows]
        return values if any(values) else None

    def npshr(flow: float) -> float | None:
        return needs(flow) if needs and (len(needs.flows) == 1 or needs.covers(flow)) else None

    def vacuum(flow: float) -> float | None:
        listed, extrapolated = allowable_vacuum(running.pump, flow)
        if listed is None or extrapolated:
            return None
        return vacuum_at_speed(listed, running.pump.speed_ratio)

    return ListedCurve(
        flows,
        heads,
        pressure_pa=[head * running.fluid.weight for head in heads] if running.pump.fan else None,
        efficiency=column(running.efficiency),
        shaft_power_w=column(running.shaft_power),
        npshr_m=column(npshr),
        allowable_vacuum_m=column(vacuum),
    )
