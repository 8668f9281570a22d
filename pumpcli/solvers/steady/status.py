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
from pumpcli.solvers.steady.zones import Zones

_EPANET_SLACK = Tolerance(HEAD_SLACK, 1e-4 * FOOT**3)
_NO_PUMPS_HEAD = 2e4  # m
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
        self.barred: set[int] = set()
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

    def begin(self, flows: Array, heads: Array, before: Indices | None) -> None:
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
        self._connect(flows, heads)

    def review(self, flows: Array, heads: Array, *, every_link: bool, singly: bool) -> bool:
        """Change the statuses that this trial shows to be wrong, and say whether any was.

        Pressure valves and pumps of constant power are always looked at. Changing one link at a
        time (`singly`) ends most of the rounds in which several links undo each other.
        """
        if self.cut_off is not None:
            heads = np.where(self.cut_off, np.nan, heads)
        before, wanted = self.statuses, self._wanted(flows, heads, every_link)
        changes = [index for index, status in wanted.items() if status != before[index]]
        changes.sort(key=self.switches.__getitem__)
        batches = [[index] for index in changes] if singly else [changes] * bool(changes)
        if every_link and self.cut_off is not None:
            batches.append([])  # the heads may by now let a valve open to what is cut off
        for batch in batches:
            self.statuses = before.copy()
            self.statuses[batch] = [wanted[index] for index in batch]
            self._connect(flows, heads)
            changed = np.flatnonzero(self.statuses != before).tolist()
            if changed:
                self.switches.update(changed)
                return True
        return False

    def bar_backflows(self, flows: Array, heads: Array) -> bool:
        """Shut for good the links that were opened to reach a zone, and only let flow back."""
        ways = dict.fromkeys((k for k in self.regulators if k not in self.given), 1) | self.ways
        wrong = {k for k, way in ways.items() if way * flows[k] < -10 * self.slack.flow}
        wrong -= self.barred | self.conditions.forced.keys()
        if wrong:
            self.barred |= wrong
            self.statuses = self.statuses.copy()
            self.statuses[list(wrong)] = SHUT
            self._connect(flows, heads)
        return bool(wrong)

    def _wanted(self, flows: Array, heads: Array, every_link: bool) -> dict[int, int]:
        start, end, wanted = self.equations.start, self.equations.end, {}
        for index, valve in self.regulators.items():
            if (every_link or valve.held is not None) and index not in self.conditions.forced:
                wanted[index] = self._next_status(index, flows, heads)
        stalling = [
            k for k in self.equations.powered if k in self.ways and self.statuses[k] == OPEN
        ]
        for index in self.ways if every_link else stalling:
            drop = heads.item(start[index]) - heads.item(end[index])
            if self._is_blocked(index, flows.item(index), drop):
                wanted[index] = SHUT
            elif index not in wanted:
                wanted[index] = OPEN
        return wanted

    def _is_blocked(self, index: int, flow: float, drop: float) -> bool:
        """Whether a one-way link should be shut. `drop` is NaN beside a node that is cut off."""
        way, shut = self.ways[index], self.statuses[index] == SHUT
        pump = self.equations.pumps.get(index)
        if way == 0:
            return True
        if pump and pump.constant_power:
            return math.isnan(drop) if shut else flow < STALLED or -drop > _NO_PUMPS_HEAD
        push = way * (drop + (pump.shutoff if pump else 0.0))
        if pump and self.switches[index] < _UNDECIDED and -drop > pump.most + self.slack.head:
            return True
        if shut:
            return not push > self.slack.head
        if pump is None and push < -self.slack.head:
            return True
        return way * flow < -(self.noise if pump else self.slack.flow)

    def overrun(self, flows: Array, heads: Array) -> frozenset[int]:
        """The regulating valves that stand open only because the nodes beyond have no other way."""
        return frozenset(
            index
            for index in self.regulators
            if self.statuses[index] == OPEN
            and abs(flows[index]) > self.slack.flow
            and self._next_status(index, flows, heads) == ACTIVE
        )

    def _next_status(self, index: int, flows: Array, heads: Array) -> int:
        upstream, downstream = heads[self.equations.start[index]], heads[self.equations.end[index]]
        status, valve = self.statuses.item(index), self.regulators[index]
        return valve.next_status(status, flows.item(index), upstream, downstream, self.slack)

    def _connect(self, flows: Array, heads: Array) -> None:
        """Find the nodes whose head nothing fixes, after opening every link that would help."""
        equations = self.equations
        while True:
            zones = equations.reach.zones(self.statuses == OPEN)
            anchored = np.zeros(len(zones), bool)
            anchored[zones[equations.fixed]] = True
            if anchored[zones].all():
                self.cut_off = None
                return
            survey = Zones(self, zones, anchored, flows, heads)
            adrift = ~survey.anchored[zones]
            self.cut_off = adrift if adrift.any() else None
            ways_in = [] if self.cut_off is None else survey.links_to_open()
            if not ways_in:
                return
            for index in ways_in:
                holds = index in self.regulators and index not in self.given
                self.statuses[index] = ACTIVE if holds and self.statuses[index] == SHUT else OPEN
