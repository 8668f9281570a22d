"""The loss in valves, and when a regulating one holds its setting, stands open or shuts."""

from __future__ import annotations

import math
from typing import NamedTuple

from pumpcli.model.column import Column
from pumpcli.model.network import Network, Valve
from pumpcli.solvers.steady.pipes import CREEP, first_flow, local_resistance
from pumpcli.solvers.steady.state import ACTIVE, OPEN, SHUT

REGULATING = ("prv", "psv", "fcv")
_LEAST_SHARE = 1e-6


class Tolerance(NamedTuple):
    """How far a head or a flow must pass a limit to change a link's status."""

    head: float
    flow: float


def loss_coefficient(valve: Valve, setting: float | None) -> float:
    """The velocity heads that a valve loses at a setting, unless it regulates."""
    if setting is None or valve.type not in ("throttle", "pcv"):
        return valve.k
    if valve.type == "throttle":
        return setting
    if setting >= 1:
        return valve.k
    share = setting
    if valve.curve:
        points = {0.0: 0.0, 1.0: 1.0, **dict(valve.curve)}
        share = Column.fitted(list(points), list(points.values()), "linear")(setting)
    return valve.k / min(max(share, _LEAST_SHARE), 1.0) ** 2


class SetValve:
    """A valve at one setting. A prv or psv keeps the node `held` at the head `target`."""

    def __init__(self, valve: Valve, setting: float | None, network: Network) -> None:
        self.type, self.setting = valve.type, setting or 0.0
        self.regulates = setting is not None and valve.type in REGULATING
        k = loss_coefficient(valve, setting)
        self.resistance = local_resistance(k, valve.diameter, epanet=network.like_epanet)
        self.creep = CREEP * first_flow(valve.diameter)
        self.held: int | None = None
        self.target = 0.0
        if self.regulates and valve.type != "fcv":
            self.held = network.node_index[valve.end if valve.type == "prv" else valve.start]
            self.target = network.nodes[self.held].elevation + self.setting
        if valve.type == "gpv":
            flows, losses = zip(*valve.curve, strict=True)
            self.curve = Column.fitted(flows, losses, "linear")

    def loss(self, flow: float) -> tuple[float, float]:
        """The loss while it does not regulate, and the slope of that."""
        size = max(abs(flow), self.creep)
        if self.type == "gpv":
            loss, slope = self.curve.shape(size)
            secant = loss / size
        else:
            secant = self.resistance * size
            slope = 2 * secant
        if self.type == "pbv" and secant * size < self.setting:
            return self.setting, 0.0
        return secant * flow, slope if size > self.creep else secant

    def excess(self, head: float) -> float:
        """How far a head is past the target, on the side that makes the valve throttle."""
        return head - self.target if self.type == "prv" else self.target - head

    def next_status(
        self, status: int, flow: float, upstream: float, downstream: float, slack: Tolerance
    ) -> int:
        """The status that these heads and this flow call for. Source: Rossman, EPANET 2."""
        if math.isnan(upstream + downstream):
            return status
        drop, open_loss = upstream - downstream, self.resistance * flow**2
        reverse = flow < -slack.flow
        if self.type == "fcv":
            if reverse or drop < (open_loss if status == ACTIVE else 0.0) - slack.head:
                return OPEN
            return ACTIVE if flow > self.setting else status
        near, far = self.excess(downstream), self.excess(upstream)
        if self.type == "psv":
            near, far = far, near
        if status == SHUT:
            if drop <= slack.head or near >= -slack.head:
                return SHUT
            return OPEN if far < -slack.head else ACTIVE
        if reverse:
            return SHUT
        if status == ACTIVE:
            return OPEN if far - open_loss < -slack.head else ACTIVE
        return ACTIVE if near >= slack.head else OPEN
