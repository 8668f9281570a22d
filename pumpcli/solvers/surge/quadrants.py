"""A pump's head and torque at any speed and flow, as Suter's curves.

With speed `a`, flow `u`, head and torque all as ratios to a rated point, and the angle
x = pi + atan2(u, a): head = (a^2 + u^2) WH(x), and torque = (a^2 + u^2) WB(x).
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from pumpcli.model.column import Column
from pumpcli.model.surge import FourQuadrants

_FORWARD = np.radians(np.linspace(0, 90, 361))[:-1].tolist()
_LEAST_DRAG = -0.1
"""A stopped pump takes at least this share of its rated head from its rated flow."""
_LEAST_SHUTOFF_TORQUE = 0.15


class Suter:
    """WH or WB, with straight lines between its points."""

    def __init__(self, angles: Sequence[float], values: Sequence[float]) -> None:
        self.knots = [angle - math.pi for angle in angles]
        slopes = (np.diff(values) / np.diff(angles)).tolist()
        spans = list(zip(self.knots, values, [*slopes, 0.0], strict=True))
        self.spans = [(0.0, values[0], 0.0), *spans]

    def __call__(self, speed: float, flow: float) -> tuple[float, float, float]:
        """The head or torque, and its slopes with speed and with flow."""
        angle = math.atan2(flow, speed)
        knot, value, slope = self.spans[bisect_right(self.knots, angle)]
        value += slope * (angle - knot)
        return (
            (speed * speed + flow * flow) * value,
            2 * speed * value - flow * slope,
            2 * flow * value + speed * slope,
        )


class Rated(NamedTuple):
    """The point that the ratios refer to. `power` is at the shaft, in W."""

    flow: float
    head: float
    power: float


class _Continued(NamedTuple):
    """A curve at rated speed that goes on past `last` as a parabola, which alone stays finite
    as the speed falls to nothing.
    """

    shape: Callable[[float], tuple[float, float]]
    last: float
    curvature: float

    def suter(self) -> list[float]:
        """Its values from 180 to 270 degrees."""
        values = []
        for angle in _FORWARD:
            flow = math.tan(angle)
            value, slope = self.shape(min(flow, self.last))
            past = max(flow - self.last, 0.0)
            values.append((value + (slope + self.curvature * past) * past) * math.cos(angle) ** 2)
        return [*values, self.curvature]


def own_quadrants(
    head: Column,
    powers: Sequence[tuple[float, float]],
    rated: Rated,
    working: float,
    *,
    reverse: bool,
) -> FourQuadrants:
    """Suter's curves from a pump's head curve and some (flow, power) points.

    The similarity laws give forward flow and rotation. The other zones, which only `reverse`
    needs, are those of a typical radial pump. `working` is the steady flow.
    """
    ratios = head.scaled(1 / rated.flow, 1 / rated.head)
    last = max(ratios.flows[-1], working / rated.flow)
    flows = np.linspace(ratios.flows[0], ratios.flows[-1], 21).tolist()
    bend = polynomial.polyfit(flows, [ratios(flow) for flow in flows], 2)[2]
    heads = _Continued(ratios.shape, last, min(float(bend), _LEAST_DRAG)).suter()
    torques = _torque([(q / rated.flow, p / rated.power) for q, p in powers], last).suter()
    angles = [math.pi + angle for angle in (*_FORWARD, math.pi / 2)]
    if not reverse:
        return FourQuadrants(tuple(angles), tuple(heads), tuple(torques))
    before = np.radians(np.arange(0.0, 180, 2)).tolist()
    after = np.radians(np.arange(272.0, 361, 2)).tolist()
    shutoff, stall = heads[0], torques[0]
    # Rounded figures of the radial pump in EDF's ThermoSysPro, tied to this one's shut-off point.
    head_before = {0: 0.5 * shutoff, 30: 0.57, 50: 0.5, 90: 0.7, 135: 0.35 + shutoff / 2}
    torque_before = {0: -0.7, 15: -0.2, 30: 0.0, 60: 0.5, 95: 0.88, 135: 0.3 + stall / 2}
    return FourQuadrants(
        (*before, *angles, *after),
        (
            *_through({**head_before, 180: shutoff}, before),
            *heads,
            *_through({270: heads[-1], 290: -0.65, 315: -0.45, 360: head_before[0]}, after),
        ),
        (
            *_through({**torque_before, 155: 0.75 * stall, 180: stall}, before),
            *torques,
            *_through({270: torques[-1], 315: -1.7, 360: torque_before[0]}, after),
        ),
    )


def _torque(points: Sequence[tuple[float, float]], last: float) -> _Continued:
    """A parabola through the power, which an efficiency curve leaves unknown near shut-off."""
    flows, powers = np.array(points).T
    fit = polynomial.polyfit(flows, powers, 2)
    if fit[0] < _LEAST_SHUTOFF_TORQUE:
        rest = polynomial.polyfit(flows, powers - _LEAST_SHUTOFF_TORQUE, [1, 2])
        fit = np.array([_LEAST_SHUTOFF_TORQUE, *rest[1:]])
    return _Continued(Column.formula(fit.tolist(), last).shape, last, min(float(fit[2]), 0.0))


def _through(anchors: dict[int, float], angles: list[float]) -> list[float]:
    line = Column.fitted([math.radians(x) for x in anchors], list(anchors.values()), "pchip")
    return [line(angle) for angle in angles]


def head_column(table: FourQuadrants, rated: Rated) -> Column:
    """The head curve at rated speed that a table implies, for the steady solver."""
    suter = Suter(table.angles, table.heads)

    def shape(flow: float) -> tuple[float, float]:
        head, _, slope = suter(1.0, flow / rated.flow)
        return head * rated.head, slope * rated.head / rated.flow

    flows = (0.0, rated.flow, 2 * rated.flow)
    return Column(flows, tuple(shape(flow)[0] for flow in flows), "four-quadrant", shape)
