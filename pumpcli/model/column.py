"""One quantity against flow: its listed points, and the line that is drawn through them."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache, partial
from itertools import pairwise

FITS = ("pchip", "linear", "quadratic", "epanet")

Numbers = tuple[float, ...]
Shape = Callable[[float], tuple[float, float]]
"""Value and slope at a flow."""

_SAMPLES = 11


@dataclass(frozen=True)
class Column:
    """Points in order of rising flow, and a `shape` that is defined at every flow.

    `fit` is one of FITS, or names what else made the shape.
    """

    flows: Numbers
    values: Numbers
    fit: str
    shape: Shape = field(compare=False, repr=False)

    @classmethod
    def fitted(
        cls,
        flows: Sequence[float],
        values: Sequence[float],
        fit: str,
        *,
        head: bool = False,
        beside: Sequence[tuple[Numbers, Numbers]] = (),
    ) -> Column:
        """Draw `fit` through points of distinct flows, and go on along its end tangents.

        Before the first point a `head` never drops below the head there. A single head point
        gives EPANET's parabola; a single point of anything else is a constant.

        `beside` may list the flows and values of all the curve's columns. It changes no result:
        those at the same flows are fitted in one call, which takes scipy as long as one column.
        """
        x, y = zip(*sorted(zip(flows, values, strict=True)), strict=True)
        if head and len(x) == 1:
            parabola = partial(_polynomial, (4 / 3 * y[0], 0.0, -y[0] / (3 * x[0] ** 2)))
            return cls((0.0, x[0], 2 * x[0]), (4 / 3 * y[0], y[0], 0.0), "epanet", _Held(parabola))
        alike = tuple(other for at, other in beside if at == x)
        shape = _Fit(x, y, fit, head, alike if y in alike else (y,))
        return cls(x, y, fit, _Held(shape, x[0]) if head else shape)

    @classmethod
    def formula(cls, coefficients: Sequence[float], last_flow: float) -> Column:
        """A head polynomial, lowest power first, listed at even steps from 0 to `last_flow`."""
        shape = _Held(partial(_polynomial, tuple(coefficients)))
        flows = tuple(last_flow * i / (_SAMPLES - 1) for i in range(_SAMPLES))
        return cls(flows, tuple(shape(flow)[0] for flow in flows), "formula", shape)

    def __call__(self, flow: float) -> float:
        return self.shape(flow)[0]

    def scaled(self, flow_ratio: float, value_ratio: float) -> Column:
        """Every point (Q, y) moved to (flow_ratio Q, value_ratio y)."""
        if flow_ratio == 1 and value_ratio == 1:
            return self
        return Column(
            tuple(flow * flow_ratio for flow in self.flows),
            tuple(value * value_ratio for value in self.values),
            self.fit,
            partial(_scaled, self.shape, flow_ratio, value_ratio),
        )

    def covers(self, flow: float) -> bool:
        """Whether `flow` lies among the listed points, so that nothing is extrapolated."""
        slack = 1e-6 * self.flows[-1]
        return self.flows[0] - slack <= flow <= self.flows[-1] + slack

    @cached_property
    def hump(self) -> tuple[float, float] | None:
        """Where the line last stops rising, and its lowest value before that; None if it never
        rises. The flow errs to the falling side, by at most a quarter of a span between points.
        """
        knots = sorted({0.0, *self.flows})
        flows = [a + (b - a) * part / 4 for a, b in pairwise(knots) for part in range(4)]
        flows.append(knots[-1])
        samples = [self.shape(flow) for flow in flows]
        noise = 1e-9 * max(map(abs, self.values)) / (knots[-1] or 1.0)
        rising = [i for i, (_, slope) in enumerate(samples) if slope > noise]
        if not rising:
            return None
        top = min(rising[-1] + 1, len(flows) - 1)
        return flows[top], min(value for value, _ in samples[: top + 1])


class _Fit:
    """A shape that is fitted when first used, so that reading a file does not load scipy."""

    def __init__(
        self, x: Numbers, y: Numbers, fit: str, head: bool, alike: tuple[Numbers, ...]
    ) -> None:
        self.request = x, y, fit, head, alike

    @cached_property
    def shape(self) -> Shape:
        return _fit(*self.request)

    def __call__(self, flow: float) -> tuple[float, float]:
        return self.shape(flow)


class _Held:
    """A head that, below the flow `first`, never drops under its value there."""

    def __init__(self, shape: Shape, first: float = 0.0) -> None:
        self.shape, self.first = shape, first

    def __call__(self, flow: float) -> tuple[float, float]:
        here = self.shape(flow)
        if flow >= self.first:
            return here
        floor = self.shape(self.first)[0]
        return here if here[0] > floor else (floor, 0.0)


@lru_cache(maxsize=256)
def _pchip_spans(x: Numbers, columns: tuple[Numbers, ...]) -> list[list[Numbers]]:
    """For each column the cubic of each span, lowest power first."""
    from scipy.interpolate import PchipInterpolator

    cubics = PchipInterpolator(x, list(zip(*columns, strict=True))).c[::-1].T.tolist()
    return [[tuple(span) for span in column] for column in cubics]


@lru_cache(maxsize=256)
def _fit(x: Numbers, y: Numbers, fit: str, head: bool, alike: tuple[Numbers, ...]) -> Shape:
    if len(x) == 1:
        return partial(_polynomial, y)
    if fit == "quadratic" and len(x) > 2:
        import numpy as np

        basis = np.vander(np.array(x) / x[-1], 3, increasing=True)
        a, b, c = np.linalg.lstsq(basis, np.array(y), rcond=None)[0].tolist()
        return partial(_polynomial, (a, b / x[-1], c / x[-1] ** 2))
    if fit == "epanet" and head and len(x) == 3 and x[0] == 0 and y[0] > y[1] > y[2]:
        power = math.log((y[0] - y[2]) / (y[0] - y[1])) / math.log(x[2] / x[1])
        if power <= 20:
            return partial(_power_law, y[0], y[0] - y[1], x[1], power)
    if fit == "pchip" and len(x) > 2:
        spans = _pchip_spans(x, alike)[alike.index(y)]
    else:
        spans = [(y[i], (y[i + 1] - y[i]) / (x[i + 1] - x[i])) for i in range(len(x) - 1)]
    last_slope = _polynomial(spans[-1], x[-1] - x[-2])[1]
    return partial(_piecewise, x, [spans[0][:2], *spans, (y[-1], last_slope)])


# The shapes work on Python floats: a solver asks for one flow at a time, and scipy's own
# evaluation costs ten times as much for that.


def _polynomial(coefficients: Numbers, x: float) -> tuple[float, float]:
    value = slope = 0.0
    for coefficient in reversed(coefficients):
        slope = slope * x + value
        value = value * x + coefficient
    return value, slope


def _piecewise(knots: Numbers, spans: list[Numbers], flow: float) -> tuple[float, float]:
    index = bisect_right(knots, flow)
    return _polynomial(spans[index], flow - knots[index - 1 if index else 0])


def _power_law(
    shutoff: float, drop: float, at: float, power: float, flow: float
) -> tuple[float, float]:
    ratio = max(abs(flow) / at, 1e-12)
    fall = drop * ratio**power
    return shutoff - math.copysign(fall, flow), -power * fall / (ratio * at)


def _scaled(
    shape: Shape, flow_ratio: float, value_ratio: float, flow: float
) -> tuple[float, float]:
    value, slope = shape(flow / flow_ratio)
    return value * value_ratio, slope * value_ratio / flow_ratio
