"""A machine's curve as its maker gives it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from pumpcli.errors import Notice
from pumpcli.model.column import Column
from pumpcli.physics import affinity
from pumpcli.physics.constants import CURVE_WATER_DENSITY

if TYPE_CHECKING:
    from pumpcli.model.displacement import Displacement


@dataclass(frozen=True)
class Curve:
    """Measured at `speed`, `impeller` and `stages` on a fluid of `density`.

    A fan's pressure is held as head of that fluid. `trims` are the curves of the same pump with
    smaller impellers, largest first. `notices` come with every result on this curve.
    `displacement` is the pump that it is the line of, if it is one.
    """

    head: Column
    efficiency: Column | None = None
    power: Column | None = None
    npshr: Column | None = None
    allowable_vacuum: Column | None = None
    speed: float | None = None
    impeller: float | None = None
    stages: int = 1
    double_suction: bool = False
    density: float = CURVE_WATER_DENSITY
    trims: tuple[Curve, ...] = ()
    name: str | None = None
    source: str | None = None
    estimated: bool = False
    notices: tuple[Notice, ...] = ()
    displacement: Displacement | None = None

    @cached_property
    def best_flow(self) -> float | None:
        """The flow of best efficiency. An efficiency that is the same at all flows has none."""
        if self.displacement:
            return None
        if self.efficiency is not None:
            flows, values = self.efficiency.flows, self.efficiency.values
            # No fit of this column overshoots its points, so the peak is one of them.
            peak = max(values)
            top = [flow for flow, value in zip(flows, values, strict=True) if value == peak]
            flat = len(top) == len(flows) > 1
            return None if flat else (top[0] + top[-1]) / 2 or None
        return None if self.power is None else _best_by_power(self.head, self.power)

    @property
    def specific_speed(self) -> float | None:
        """n_s of one stage and one eye, which is the same at any speed."""
        if self.speed is None or not self.best_flow or (head := self.head(self.best_flow)) <= 0:
            return None
        eyes = 2 if self.double_suction else 1
        return affinity.specific_speed(self.speed, self.best_flow / eyes, head / self.stages)


def _best_by_power(head: Column, power: Column) -> float | None:
    def waste(flow: float) -> float:
        return -flow * head(flow) / power(flow) if power(flow) > 0 else 0.0

    flows = power.flows
    index = min(range(len(flows)), key=lambda i: waste(flows[i]))
    low, high = flows[max(index - 1, 0)], flows[min(index + 1, len(flows) - 1)]
    if low == high:
        return high or None
    from scipy.optimize import minimize_scalar

    found = minimize_scalar(waste, bounds=(low, high), options={"xatol": 1e-7 * high})
    return min(flows[index], float(found.x), key=waste) or None
