"""The parts of a network that no open link joins to a fixed head.

The head of such a zone would fall without end if it lacks water, and rise if it has too much,
until a check valve opens or a regulating valve gives way. If none can, it is cut off.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.state import ACTIVE, SHUT, Indices, Mask

if TYPE_CHECKING:
    from pumpcli.solvers.steady.status import Switchboard

Rank = tuple[int, float]


class Zones:
    """`zones` numbers the zone of each node. By that number, `surplus` is what a zone is given
    beyond its demands, and `room` the most that its outlets can let out.
    """

    def __init__(
        self, board: Switchboard, zones: Indices, anchored: Mask, flows: Array, heads: Array
    ) -> None:
        self.board, self.equations = board, board.equations
        self.zones, self.anchored, self.heads = zones, anchored, heads
        start, end, statuses = self.equations.start, self.equations.end, board.statuses
        self.borders = {
            index: (zones.item(start[index]), zones.item(end[index]))
            for index in np.flatnonzero((statuses == SHUT) | (statuses == ACTIVE)).tolist()
        }
        self.surplus = np.asarray(np.bincount(zones, -board.demands, len(zones)), float)
        self.stalled: dict[int, int] = {}
        for index, (upstream, downstream) in self.borders.items():
            if statuses[index] == ACTIVE:
                flow = board.given.get(index, max(flows[index], 2 * board.noise))
                self.surplus[upstream] -= flow
                self.surplus[downstream] += flow
            elif self._is_stalled(index):
                self.stalled |= {upstream: -1, downstream: 1}
        self.room = np.zeros(len(zones))
        if outlets := self.equations.outlets:
            self.room += np.bincount(zones[outlets.nodes], outlets.most, len(zones))
        self._anchor()

    def _is_stalled(self, index: int) -> bool:
        pump = self.equations.pumps.get(index)
        return pump is not None and pump.constant_power

    def _anchor(self) -> None:
        """Add the zones whose head is set by their outlets, or by a pressure valve."""
        board, anchored = self.board, self.anchored
        anchored |= (self.surplus > board.noise) & (self.surplus < self.room)
        holding = [
            (self.zones[valve.held], list(self.borders[index]))
            for index, valve in board.regulators.items()
            if valve.held is not None and board.statuses[index] == ACTIVE
            if index not in board.given
        ]
        while reached := [z for z, sides in holding if not anchored[z] and anchored[sides].any()]:
            anchored[reached] = True

    def links_to_open(self) -> list[int]:
        """For each zone that is adrift, the links to the rest that would give way first."""
        best: dict[int, tuple[Rank, list[int]]] = {}
        for index, (upstream, downstream) in self.borders.items():
            for zone, other, inward in ((downstream, upstream, 1), (upstream, downstream, -1)):
                if self.anchored[zone] or zone == other:
                    continue
                rank = self._rank(index, zone, other, inward)
                if rank is None:
                    continue
                if zone not in best or rank < best[zone][0]:
                    best[zone] = rank, [index]
                elif rank == best[zone][0] and self.board.statuses[index] == SHUT:
                    best[zone][1].append(index)
        return list({index: None for _, links in best.values() for index in links})

    def _rank(self, index: int, zone: int, other: int, inward: int) -> Rank | None:
        """How soon a link gives way, if ever. `inward` is the sign of a flow into the zone."""
        board = self.board
        excess = self.surplus[zone] if abs(self.surplus[zone]) > board.noise else 0.0
        if not excess and self.room[zone] and board.statuses[index] == SHUT:
            excess = -board.noise  # its outlets would draw, if they were fed
        if not self.anchored[other] and (not excess or board.statuses[index] == ACTIVE):
            return None
        if board.statuses[index] == ACTIVE:
            return 1 if inward * excess >= 0 else 3, -board.given.get(index, math.inf)
        if not excess and zone in self.stalled:
            # EPANET never restarts a pump of constant power that a pressure valve has stalled.
            stuck = self.equations.network.like_epanet and index in board.regulators
            if stuck or self._is_stalled(index):
                return None
            excess = self.stalled[zone]
        inward *= board.ways.get(index, 1)
        if inward == 0 or inward * excess > 0 or index in board.barred or self._stays_shut(index):
            return None
        return 0 if excess or inward > 0 else 2, 0.0

    def _stays_shut(self, index: int) -> bool:
        """Whether this is a pressure valve that the head of its held node keeps shut."""
        valve = self.board.regulators.get(index)
        if valve is None or valve.held is None or not self.anchored[self.zones[valve.held]]:
            return False
        return valve.excess(self.heads[valve.held]) >= -self.board.slack.head
