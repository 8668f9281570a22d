"""A curve's head, efficiency and power, and the ways in which the three move together."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.physics.affinity import efficiency_kept
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.viscosity import Factors

Reading = Callable[[float], float | None]
"""A value at a flow, or None where it is not known."""

_NO_HEAD = 1e-9


class Best(NamedTuple):
    """The best-efficiency point."""

    flow: float
    head: float
    efficiency: float


@dataclass(frozen=True)
class Characteristic:
    """Power is held per unit of the fluid's specific weight, so that it serves any fluid.

    `listed_power` counts only where efficiency cannot give the power: at shut-off and past
    run-out. `best_flow` is a function because finding it may take a search, which few runs need.
    """

    head: Column
    efficiency: Reading
    listed_power: Reading
    best_flow: Callable[[], float | None]

    @classmethod
    def of(cls, curve: Curve) -> Characteristic:
        def power(flow: float) -> float | None:
            listed = curve.power(flow) if curve.power else 0.0
            return listed / (curve.density * GRAVITY) if listed > 0 else None

        def efficiency(flow: float) -> float | None:
            if flow == 0:
                return 0.0 if curve.efficiency or curve.power else None
            if curve.efficiency and 0 < (listed := curve.efficiency(flow)) <= 1:
                return listed
            shaft = power(flow)
            return None if shaft is None else flow * curve.head(flow) / shaft

        return cls(curve.head, efficiency, power, lambda: curve.best_flow)

    def power(self, flow: float) -> float | None:
        head, efficiency = self.head(flow), self.efficiency(flow)
        if flow > 0 and head > _NO_HEAD and efficiency:
            return flow * head / efficiency
        return self.listed_power(flow)

    def best(self) -> Best | None:
        flow = self.best_flow()
        if not flow or not (efficiency := self.efficiency(flow)) or self.head(flow) <= 0:
            return None
        return Best(flow, self.head(flow), efficiency)

    def similar(self, flow_ratio: float, head_ratio: float) -> Characteristic:
        """Every point moved by the two ratios, at the same efficiency."""
        if flow_ratio == 1 and head_ratio == 1:
            return self
        return Characteristic(
            self.head.scaled(flow_ratio, head_ratio),
            lambda flow: self.efficiency(flow / flow_ratio),
            lambda flow: _times(self.listed_power(flow / flow_ratio), flow_ratio * head_ratio),
            lambda: _times(self.best_flow(), flow_ratio),
        )

    def with_losses(self, growth: float) -> Characteristic:
        """The same heads, with 1 - efficiency multiplied by `growth`."""
        if growth == 1:
            return self

        def kept(flow: float) -> float:
            return efficiency_kept(self.efficiency(flow) or 0.0, growth)

        return replace(
            self,
            efficiency=lambda flow: _times(self.efficiency(flow), kept(flow)),
            listed_power=lambda flow: _times(self.listed_power(flow), 1 / kept(flow)),
        )

    def blended(self, other: Characteristic, share: float) -> Characteristic:
        """`share` of the way to `other` at each flow, listed at the nearer one's flows."""

        def mix(ours: float | None, theirs: float | None) -> float | None:
            if ours is None or theirs is None:
                return theirs if ours is None else ours
            return ours + share * (theirs - ours)

        return Characteristic(
            blend(self.head, other.head, share),
            lambda flow: mix(self.efficiency(flow), other.efficiency(flow)),
            lambda flow: mix(self.listed_power(flow), other.listed_power(flow)),
            lambda: mix(self.best_flow(), other.best_flow()),
        )

    def viscous(self, factors: Factors) -> Characteristic:
        """This water curve on a viscous liquid. Past its last point it follows its tangent,
        bent as much as the water curve is.
        """
        water, c_q = self.head, factors.c_q
        best = self.best_flow() or water.flows[-1]

        def shape(flow: float) -> tuple[float, float]:
            on_water = flow / c_q
            listed = min(on_water, water.flows[-1])
            head, slope = water.shape(on_water)
            factor, change = factors.head_factor(listed / best)
            fade = (head if listed == on_water else water(listed)) * change / best
            return head * factor + fade * (on_water - listed), (slope * factor + fade) / c_q

        def power(flow: float) -> float | None:
            c_h = factors.head_factor(flow / c_q / best)[0]
            return _times(self.listed_power(flow / c_q), c_q * c_h / factors.c_eta)

        flows = tuple(flow * c_q for flow in water.flows)
        points = zip(water.flows, water.values, strict=True)
        heads = tuple(head * factors.head_factor(flow / best)[0] for flow, head in points)
        return Characteristic(
            Column(flows, heads, "viscous", shape),
            lambda flow: _times(self.efficiency(flow / c_q), factors.c_eta),
            power,
            lambda: _times(self.best_flow(), c_q),
        )


def blend(first: Column, second: Column, share: float) -> Column:
    """`share` of the way from `first` to `second`, listed at the nearer one's flows."""

    def shape(flow: float) -> tuple[float, float]:
        (a, a_slope), (b, b_slope) = first.shape(flow), second.shape(flow)
        return a + share * (b - a), a_slope + share * (b_slope - a_slope)

    flows = first.flows if share < 0.5 else second.flows
    return Column(flows, tuple(shape(flow)[0] for flow in flows), "blend", shape)


def _times(value: float | None, factor: float) -> float | None:
    return None if value is None else value * factor
