"""A pump as a link whose loss is minus its head."""

from __future__ import annotations

import math

from pumpcli.model.column import Column
from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.physics.friction import FOOT

_CUBIC_FOOT = FOOT**3
_STEEPEST = 1e8
STALLED = 1e-6 * _CUBIC_FOOT
"""The flow below which a pump of constant power, whose head has no limit, counts as shut."""


class RunningPump:
    """`shutoff` is the most head against which it starts to deliver."""

    def __init__(self, curve: Column, check_valve: bool, *, epanet: bool) -> None:
        self.curve = curve
        self.check_valve = check_valve
        self.constant_power = curve.fit == CONSTANT_POWER
        flows = curve.flows
        if self.constant_power:
            self.shutoff, self.first_flow, self.steepness = math.inf, _CUBIC_FOOT, 0.0
            return
        self.shutoff = curve(0.0)
        # EPANET trusts a curve of straight segments no higher than its first point.
        self.most = curve.values[0] if epanet and not curve.hump else math.inf
        self.steepness = max(map(abs, curve.values)) / flows[-1]
        three_points = len(flows) == 3 and flows[0] == 0
        self.first_flow = flows[1] if three_points else (flows[0] + flows[-1]) / 2
        if curve.hump:
            # From the falling side, Newton's method meets the crossing of largest flow first.
            self.first_flow = max(self.first_flow, (curve.hump[0] + flows[-1]) / 2)

    def loss(self, flow: float) -> tuple[float, float]:
        """The loss, and its slope, which is negative where the curve rises."""
        if self.constant_power:
            head, slope = self.curve.shape(max(flow, STALLED))
            slope = max(slope, -_STEEPEST)
        elif flow < 0 and self.check_valve:
            # Only the sign of such a flow matters: it shuts the check valve.
            head, slope = self.shutoff - self.steepness * flow, -self.steepness
        else:
            head, slope = self.curve.shape(flow)
        return -head, -slope

    def trusted_share(self, flow: float, trial: float) -> float:
        """How much of a step from `flow` to `trial` may be taken on the strength of one tangent.

        That of a flat stretch leads far off, and one may pass over a hump with its crossing.
        """
        hump, step = self.curve.hump, abs(trial - flow)
        if hump and trial < hump[0] < 0.999 * flow:
            return (flow - hump[0]) / step
        longest = 2 * max(self.curve.flows[-1], abs(flow))
        return longest / step if step > longest else 1.0
