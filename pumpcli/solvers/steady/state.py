"""The answer of the steady solver."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pumpcli.model.network import Network
from pumpcli.physics.friction import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# The status of a link. CLOSED is what the file or a control says, and SHUT what the heads do to
# a check valve. An ACTIVE link holds a flow or a pressure, at whatever loss that takes.
CLOSED, SHUT, OPEN, ACTIVE = range(4)


@dataclass(frozen=True, eq=False)
class SteadyState:
    """Arrays in the order of `network.nodes` and `network.links`.

    A node that is cut off has a NaN head. `demands` is all that leaves at each node, which for a
    fixed head is its net inflow, and `asked` the demand that it was given. `settings` has the
    speed setting of each pump and the setting of each valve, by link index. `overrun` lists the
    regulating valves that stand open only because the nodes beyond them have no other way.
    """

    network: Network
    heads: Array
    flows: Array
    statuses: Indices
    demands: Array
    asked: Array
    outlet_flows: Array
    settings: Mapping[int, float | None]
    overrun: frozenset[int]
    iterations: int

    def head(self, node_id: str) -> float:
        return float(self.heads[self.network.node_index[node_id]])

    def flow(self, link_id: str) -> float:
        return float(self.flows[self.network.link_index[link_id]])

    def is_closed(self, link_id: str) -> bool:
        """Whether the file, a control or the caller has closed the link: a pump is then off."""
        return bool(self.statuses[self.network.link_index[link_id]] == CLOSED)

    def is_shut(self, link_id: str) -> bool:
        """Whether the link is closed, or is a pump or check valve that passes nothing."""
        index = self.network.link_index[link_id]
        if self.statuses[index] < OPEN:
            return True
        link = self.network.links[index]
        return not self.flows[index] and getattr(getattr(link, "pump", link), "check_valve", False)

    def relative_speed(self, link_id: str) -> float:
        """A pump's speed over that which its Pump describes; 1 unless a schedule changed it."""
        index = self.network.link_index[link_id]
        link = self.network.pumps[index - len(self.network.pipes)]
        return (self.settings[index] or 0.0) / link.speed
