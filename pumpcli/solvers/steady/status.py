"""Which links are open, shut or regulating, and which nodes that leaves cut off."""

from __future__ import annotations

import math
from collections import Counter

import numpy as np

from pumpcli.physics.friction import FOOT, Array
from pumpcli.solvers.steady.conditions import HEAD_SLACK, Conditions
from pumpcli.solvers.steady.equations import Equations
from pumpcli.solvers.steady.pumps import STALLED
from pumpcli.solvers.steady.state import ACTIVE, CLOSED, OPEN, SHUT, Indices, Mask
from pumpcli.solvers.steady.valves import Tolerance

_EPANET_SLACK = Tolerance(HEAD_SLACK, 1e-4 * FOOT**3)
_UNDECIDED = 4
"""Switches after which a pump is let run above the first point of its curve."""


class Switchboard:
    """The statuses during one solve.

    `ways` has the links that pass flow one way only: 1 forward, -1 backward, 0 neither. `given`
    has the flow of each link that holds one while it is ACTIVE.
    """

    def __init__(
        self, equations: Equations, conditions: Conditions, demands: Array, scale: float
    ) -> None:
        self.equations, self.conditions, self.demands = equations, conditions, demands
        exact = Tolerance(1e-9, 1e-9 * scale)
        self.slack = _EPANET_SLACK if equations.network.like_epanet else exact
        self.noise = exact.flow
        self.regulators = {k: valve for k, valve in equations.valves.items() if valve.regulates}
        self.given = {k: v.setting for k, v in self.regulators.items() if v.type == "fcv"}
        self.given.update(conditions.forced)
        self.ways = self._ways()
        self.switches: Counter[int] = Counter()
        self.overrun: set[int] = set()
        self.cut_off: Mask | None = None
        self.statuses: Indices = np.full(equations.link_count, OPEN)

    def _ways(self) -> dict[int, int]:
        equations, conditions = self.equations, self.conditions
        ways = dict.fromkeys(equations.check_valves, 1)
        ways.update((index, 1) for index, pump in equations.pumps.items() if pump.check_valve)
        for tanks, allowed in ((conditions.full, -1), (conditions.empty, 1)):
            for tank in tanks:
                for index, filling in equations.tank_links[tank]:
                    way = allowed * filling
                    holds = index in self.regulators and index not in self.given
                    ways[index] = way if ways.get(index, 1 if holds else way) == way else 0
        for index in (*conditions.closed, *conditions.forced):
            ways.pop(index, None)
        return ways

    def begin(self, flows: Array, before: Indices | None) -> None:
        """Set the first statuses, keeping those from `before` that are still possible."""
        statuses, forced = self.statuses, self.conditions.forced
        for index, valve in self.regulators.items():
            kept = before is not None and before[index] != CLOSED
            status = before[index] if before is not None and kept else ACTIVE
            statuses[index] = OPEN if status == SHUT and valve.held is None else status
        for index, way in self.ways.items():
            if way == 0 or (before is not None and before[index] == SHUT):
                statuses[index] = SHUT
        for index in forced:
            statuses[index] = ACTIVE
        for index in self.conditions.closed:
            statuses[index] = CLOSED
        self._connect(flows)

    def review(self, flows: Array, heads: Array, *, every_link: bool, singly: bool) -> bool:
        """Change the statuses that this trial shows to be wrong, and say whether any was.

        Pressure valves are always looked at. Changing one link at a time (`singly`) ends most of
        the rounds in which several links undo each other.
        """
        if self.cut_off is not None:
            heads = np.where(self.cut_off, np.nan, heads)
        before, start, end = self.statuses, self.equations.start, self.equations.end
        wanted = {}
        for index, valve in self.regulators.items():
            if (every_link or valve.held is not None) and index not in self.conditions.forced:
                trial = flows.item(index), heads.item(start[index]), heads.item(end[index])
                wanted[index] = valve.next_status(before.item(index), *trial, self.slack)
        for index in self.ways if every_link else ():
            drop = heads.item(start[index]) - heads.item(end[index])
            if self._is_blocked(index, flows.item(index), drop):
                wanted[index] = SHUT
            elif index not in wanted:
                wanted[index] = OPEN
        changes = [index for index, status in wanted.items() if status != before[index]]
        changes.sort(key=self.switches.__getitem__)
        for batch in [[index] for index in changes] if singly else [changes] * bool(changes):
            self.statuses = before.copy()
            self.statuses[batch] = [wanted[index] for index in batch]
            self._connect(flows)
            changed = np.flatnonzero(self.statuses != before).tolist()
            if changed:
                self.switches.update(changed)
                return True
        return False

    def _is_blocked(self, index: int, flow: float, drop: float) -> bool:
        """Whether a one-way link should be shut. `drop` is NaN beside a node that is cut off."""
        way, shut = self.ways[index], self.statuses[index] == SHUT
        pump = self.equations.pumps.get(index)
        if way == 0:
            return True
        if pump and pump.constant_power:
            return not shut and flow < STALLED
        push = way * (drop + (pump.shutoff if pump else 0.0))
        if pump and self.switches[index] < _UNDECIDED and -drop > pump.most + self.slack.head:
            return True
        if shut:
            return not push > self.slack.head
        if pump is None and push < -self.slack.head:
            return True
        return way * flow < -(self.noise if pump else self.slack.flow)

    def _connect(self, flows: Array) -> None:
        """Find the nodes whose head nothing fixes, after opening every link that would help."""
        equations = self.equations
        while True:
            zones = equations.reach.zones(self.statuses == OPEN)
            anchored = np.zeros(len(zones), bool)
            anchored[zones[equations.fixed]] = True
            if anchored[zones].all():
                self.cut_off = None
                return
            surplus = self._surplus(zones, flows)
            self._anchor(anchored, zones, surplus)
            adrift = ~anchored[zones]
            self.cut_off = adrift if adrift.any() else None
            if self.cut_off is None or not self._open_a_way(anchored, zones, surplus):
                return

    def _surplus(self, zones: Indices, flows: Array) -> Array:
        """What each zone is given, by inflows and by regulating links, beyond its demands."""
        start, end = self.equations.start, self.equations.end
        surplus = np.asarray(np.bincount(zones, -self.demands, len(zones)), float)
        for index in np.flatnonzero(self.statuses == ACTIVE).tolist():
            flow = self.given.get(index, max(flows[index], 0.0))
            surplus[zones[start[index]]] -= flow
            surplus[zones[end[index]]] += flow
        return surplus

    def _anchor(self, anchored: Mask, zones: Indices, surplus: Array) -> None:
        """Add the zones whose head is set by their outlets, or by a pressure valve."""
        start, end, outlets = self.equations.start, self.equations.end, self.equations.outlets
        if outlets:
            room = np.bincount(zones[outlets.nodes], outlets.most, len(zones))
            anchored |= (surplus > self.noise) & (surplus < room)
        holding = [
            (zones[valve.held], zones[start[index]], zones[end[index]])
            for index, valve in self.regulators.items()
            if valve.held is not None and self.statuses[index] == ACTIVE
        ]
        while reached := [
            held for held, *sides in holding if not anchored[held] and anchored[sides].any()
        ]:
            anchored[reached] = True

    def _open_a_way(self, anchored: Mask, zones: Indices, surplus: Array) -> bool:
        """Open links between the zones that are adrift and the rest; say whether there were any.

        The head of such a zone would fall without end if it lacks water, and rise if it has too
        much, until a check valve opens or a regulating valve gives way.
        """
        start, end = self.equations.start, self.equations.end
        best: dict[int, tuple[tuple[int, float], list[int]]] = {}
        for index in np.flatnonzero((self.statuses == SHUT) | (self.statuses == ACTIVE)).tolist():
            upstream, downstream = zones[start[index]], zones[end[index]]
            if anchored[upstream] == anchored[downstream]:
                continue
            zone, inward = (downstream, 1) if anchored[upstream] else (upstream, -1)
            excess = surplus[zone] if abs(surplus[zone]) > self.noise else 0.0
            rank = self._rank(index, inward, excess)
            if rank is None:
                continue
            if zone not in best or rank < best[zone][0]:
                best[zone] = rank, [index]
            elif rank == best[zone][0] and self.statuses[index] == SHUT:
                best[zone][1].append(index)
        for (order, _), links in best.values():
            for index in links:
                holds = index in self.regulators and self.statuses[index] == SHUT
                self.statuses[index] = ACTIVE if holds and index not in self.given else OPEN
                (self.overrun.add if order == 3 else self.overrun.discard)(index)
        return bool(best)

    def _rank(self, index: int, inward: int, excess: float) -> tuple[int, float] | None:
        """How well a link suits to join a zone that has `excess` flow: the lower the better."""
        if self.statuses[index] == ACTIVE:
            gives_way = inward * excess >= 0
            return 1 if gives_way else 3, -self.given.get(index, math.inf)
        inward *= self.ways.get(index, 1)
        pump = self.equations.pumps.get(index)
        if inward == 0 or inward * excess > 0 or (pump and pump.constant_power and not excess):
            return None
        return 0 if excess or inward > 0 else 2, 0.0
