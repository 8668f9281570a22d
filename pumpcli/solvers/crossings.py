"""Every steady state of a network whose pumps have humped curves.

Newton's method finds one of several states by luck. So each pump that might be on its hump is
held at a row of fixed flows, and the head that it has to spare at each brackets the crossings.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pumpcli.errors import NoSolution
from pumpcli.model.column import Column
from pumpcli.model.network import PumpLink
from pumpcli.solvers.steady import SteadySolver, SteadyState

_SAMPLES = 24
_FURTHEST = 100
_HEAD_TOLERANCE = 1e-6


class Balance(NamedTuple):
    """A steady state. It is stable if the system's head rises faster with flow than the pump's."""

    state: SteadyState
    stable: bool


@dataclass(frozen=True)
class Held:
    """The links of one pump, held at a common flow while the rest of the network settles."""

    solver: SteadySolver
    links: Sequence[PumpLink]
    head: Column
    closed: Collection[str] = ()

    def state(self, flow: float) -> SteadyState:
        return self.solver.solve(flows={link.id: flow for link in self.links}, closed=self.closed)

    def needed(self, flow: float) -> float:
        """The head that the rest of the network asks of the pump; NaN if it has no state."""
        try:
            state = self.state(flow)
        except NoSolution:
            return math.nan
        return state.head(self.links[0].end) - state.head(self.links[0].start)

    def spare(self, flow: float) -> float:
        return self.head(flow) - self.needed(flow)

    def clear_of_hump(self, state: SteadyState) -> bool:
        """Whether `state` lies on the falling branch, under every head of the hump.

        The system's head only rises with flow, so it can then meet the curve nowhere else.
        """
        flow, hump = state.flow(self.links[0].id), self.head.hump
        return hump is None or (flow >= hump[0] and self.head(flow) < hump[1])

    def survey(self) -> list[tuple[float, float]]:
        """Flows over the hump with the spare head at each, its peaks and dips among them."""
        from scipy.optimize import minimize_scalar

        top = self.head.hump[0] if self.head.hump else 0.0
        flows = np.linspace(0.0, top, _SAMPLES + 1).tolist()
        points = [(flow, self.spare(flow)) for flow in flows]
        # A pair of crossings may hide between two samples, at a peak below zero or a dip above it.
        for index, (_, spare) in enumerate(list(points)):
            around = points[max(index - 1, 0) : min(index + 2, _SAMPLES + 1)]
            sign = math.copysign(1.0, spare)
            if all(sign * other >= sign * spare for _, other in around):
                found = minimize_scalar(
                    lambda flow, sign=sign: sign * self.spare(flow),
                    bounds=(around[0][0], around[-1][0]),
                    method="bounded",
                    options={"xatol": 1e-6 * top},
                )
                points.append((float(found.x), sign * float(found.fun)))
        return sorted(points)

    def balances(self) -> Iterator[Balance]:
        from scipy.optimize import brentq

        points = self.survey()
        while points[-1][1] > 0 and points[-1][0] < _FURTHEST * self.head.flows[-1]:
            flow = 1.5 * points[-1][0]  # past the hump the head falls, so one crossing is left
            points.append((flow, self.spare(flow)))
        if points[0][1] <= 0 and self.links[0].pump.check_valve:
            yield Balance(self.state(0.0), True)
        for (low, before), (high, after) in pairwise(points):
            if before > 0 >= after or before < 0 <= after:
                try:
                    flow = brentq(self.spare, low, high, xtol=1e-12 * high)
                except ValueError:  # the rest of the network has no state somewhere between
                    continue
                if abs(self.spare(flow)) < _HEAD_TOLERANCE:  # and not a jump of another pump
                    yield Balance(self.state(flow), before > 0)


def balances(
    solver: SteadySolver, pumps: Sequence[Held], closed: Collection[str] = ()
) -> list[Balance]:
    """The distinct steady states. `pumps` are those with a hump."""
    try:
        first = solver.solve(closed=closed)
    except NoSolution:
        found = [balance for pump in pumps for balance in pump.balances()]
        if not found:
            raise
    else:
        doubtful = [pump for pump in pumps if not pump.clear_of_hump(first)]
        found = [balance for pump in doubtful for balance in pump.balances()]
        if not any(balance.stable for balance in found):
            found.append(Balance(first, True))
    return _distinct(found) if len(found) > 1 else found


def _distinct(found: list[Balance]) -> list[Balance]:
    """One of each state. A state that any pump found unstable is unstable."""
    kept: list[Balance] = []
    for balance in sorted(found, key=lambda balance: balance.stable):
        flows = balance.state.flows
        tolerance = 1e-6 * float(np.abs(flows).max()) + 1e-12
        if all(np.abs(other.state.flows - flows).max() > tolerance for other in kept):
            kept.append(balance)
    return kept
