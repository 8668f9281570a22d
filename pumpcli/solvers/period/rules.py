"""Rules, tested between two solves with the tanks' levels moved on and all else as last solved."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable

import numpy as np

from pumpcli.model.schedule import DAY, LINK_VARIABLES, Action, Premise
from pumpcli.solvers.period.tanks import Tanks
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.conditions import Conditions, Timetable
from pumpcli.solvers.steady.state import ACTIVE, OPEN

_ORDER: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class Rulebook:
    def __init__(self, timetable: Timetable, tanks: Tanks, conditions: Conditions) -> None:
        self.timetable, self.tanks, self.conditions = timetable, tanks, conditions
        self.network, self.rules = timetable.network, timetable.schedule.rules

    def apply(self, state: SteadyState, since: int, now: int) -> bool:
        """Act on the rules for the time after `since` up to `now`; say whether a link changed."""
        chosen: dict[str, tuple[float, Action]] = {}
        for rule in self.rules:
            holds = all(
                any(self._is_true(premise, state, since, now) for premise in group)
                for group in rule.premises
            )
            for action in rule.then if holds else rule.otherwise:
                if action.link not in chosen or rule.priority > chosen[action.link][0]:
                    chosen[action.link] = rule.priority, action
        taken = [action for _, action in chosen.values() if self._would_change(action, state)]
        for action in taken:
            self.timetable.act(self.conditions, action)
        return bool(taken)

    def _would_change(self, action: Action, state: SteadyState) -> bool:
        if action.status is None:
            return self.timetable.changes(self.conditions, action)
        # To open what is open neither resets a pump's speed nor stops a valve regulating.
        # EPANET also takes a link that the heads have shut for one that is already closed.
        index = self.network.link_index[action.link]
        like_closed = self.network.like_epanet and state.statuses[index] < OPEN
        return (action.status == "open") == (like_closed or index in self.conditions.closed)

    def _is_true(self, premise: Premise, state: SteadyState, since: int, now: int) -> bool:
        relation, limit = premise.relation, premise.value
        if isinstance(limit, str):
            same = self._status(premise.subject or "", state) == limit
            return relation == ("=" if same else "!=")
        if premise.variable in ("time", "clock"):
            return self._is_time(premise.variable == "clock", relation, limit, since, now)
        value = self._value(premise, state)
        if value is None:
            return False
        if relation in ("=", "!="):
            same = math.isclose(value, limit, abs_tol=premise.allowance)
            return same == (relation == "=")
        return _ORDER[relation](value, premise.limit)

    def _is_time(self, daily: bool, relation: str, limit: float, since: int, now: int) -> bool:
        start = self.timetable.schedule.times.start_clock
        time = (now + start) % DAY if daily else now
        if relation in _ORDER:
            return _ORDER[relation](time, limit)
        ago = (time - limit) % DAY if daily and limit < DAY else time - limit
        return (0 <= ago < now - since) == (relation == "=")

    def _status(self, link: str, state: SteadyState) -> str:
        index = self.network.link_index[link]
        if state.statuses[index] < OPEN:
            return "closed"
        valve = index - self.timetable.first_valve
        throttles = valve >= 0 and self.network.valves[valve].type in ("throttle", "pbv", "pcv")
        is_set = throttles and self.conditions.settings[index] is not None
        return "active" if is_set or state.statuses[index] == ACTIVE else "open"

    def _value(self, premise: Premise, state: SteadyState) -> float | None:
        network, variable = self.network, premise.variable
        if premise.subject is None:
            return float(np.maximum(state.asked, 0.0).sum())
        if variable in LINK_VARIABLES:
            index = network.link_index[premise.subject]
            flow = abs(state.flows.item(index))
            return flow if variable == "flow" else self.conditions.settings.get(index)
        index = network.node_index[premise.subject]
        node = network.nodes[index]
        if variable == "demand":
            return float(state.demands[index])
        if variable in ("fill_time", "drain_time"):
            towards = self.tanks.inflows.get(index, 0.0) * (1 if variable == "fill_time" else -1)
            return self.tanks.time_to_limit(index) if towards > 0 else None
        head = state.heads.item(index)
        if node.tank:
            if variable == "level":
                return self.tanks.levels[index]
            head = (node.head or 0.0) + self.tanks.levels[index] - node.tank.level
        head = -math.inf if math.isnan(head) else head
        return head if variable == "head" else head - node.elevation
