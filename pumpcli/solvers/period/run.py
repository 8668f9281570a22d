"""The steps of a period. Source: Rossman, EPANET 2 Users Manual, appendix D.

A network that is solved like EPANET takes EPANET's steps, at the inflows of each step's start.
Any other takes each step's mean inflows, and shorter steps where these change fast.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from pumpcli import limits
from pumpcli.errors import Message, NoSolution, bad_input
from pumpcli.model.network import Network
from pumpcli.model.schedule import DAY, Control
from pumpcli.solvers.period.implicit import ImplicitSteps
from pumpcli.solvers.period.rules import Rulebook
from pumpcli.solvers.period.tanks import Tanks
from pumpcli.solvers.steady import SteadySolver, SteadyState
from pumpcli.solvers.steady.state import ACTIVE, OPEN, SHUT

_LEAVING_A_LIMIT = 0.02
"""The share of its depth that a full or empty tank moves before its links are tried again."""


class Moment(NamedTuple):
    """The `state` at `time`. `mean` stands for the `step` that follows, which at the end is 0.

    `levels` are the tanks' at `time`, and `spilled` what they have lost by the step's end.
    """

    time: int
    state: SteadyState
    step: int
    mean: SteadyState
    levels: dict[int, float]
    spilled: dict[int, float]


def report_times(network: Network, duration: int) -> list[int]:
    """The times at which the state is reported. The end is always one of them."""
    times = network.schedule.times
    first = times.report_start if times.report_start <= duration else 0
    count = (duration - first) // times.report_step + 1
    if count * (len(network.nodes) + len(network.links)) > limits.PERIOD_VALUES:
        remedy = "shorten the period, or lengthen the report step"
        raise bad_input(f"this period has {count} report times, too many", remedy, code="limit")
    return [*range(first, duration, times.report_step), duration]


def simulate(network: Network, duration: int) -> Iterator[Moment]:
    """Every moment at which the network is solved, from 0 to `duration` seconds."""
    return _Run(network, duration).moments()


class _Run:
    def __init__(self, network: Network, duration: int) -> None:
        self.network, self.duration, self.times = network, duration, network.schedule.times
        self.solver = SteadySolver(network)
        self.timetable = self.solver.timetable
        self.conditions = self.timetable.start()
        self.tanks = Tanks(network)
        self.rules = Rulebook(self.timetable, self.tanks, self.conditions)
        self.implicit = None
        if self.tanks.tanks and not network.like_epanet:
            self.implicit = ImplicitSteps(network, self.tanks, self.conditions)
        self.longest = min(self.times.step, self.times.pattern_step, self.times.report_step)
        self.rule_step = max(min(self.times.rule_step or self.longest // 10, self.longest), 1)
        self.time = 0
        if duration / self.longest > limits.PERIOD_STEPS:
            remedy = f"the limit is {limits.PERIOD_STEPS}: shorten the period, or lengthen its step"
            raise bad_input("this period has too many steps", remedy, code="limit")

    def moments(self) -> Iterator[Moment]:
        try:
            yield from self._moments()
        except NoSolution as error:
            message = Message("at {time:long_time}, {why}", time=self.time, why=error.message)
            raise NoSolution(message, error.code) from None

    def _moments(self) -> Iterator[Moment]:
        mean, tanks = None, self.tanks
        for _ in range(limits.PERIOD_STEPS + 1):
            state = mean = self.solver.balance(self.conditions, mean)
            tanks.inflows = tanks.inflows_in(state)
            time, levels = self.time, dict(tanks.levels)
            if time >= self.duration:
                yield Moment(time, state, 0, state, levels, tanks.spilled)
                return
            step = self._until_event(self._until_timetable(), state)
            if self.implicit:
                step, mean = self.implicit.take(self._until_free(step, state), state)
                tanks.inflows = tanks.inflows_in(mean)
                step = self._until_event(step, state)
            self._advance(step, mean)
            yield Moment(time, state, self.time - time, mean, levels, tanks.spilled)
            self.timetable.set_levels(self.conditions, tanks.levels)
            self.timetable.set_time(self.conditions, self.time, tanks.levels, tanks.inflows)
        raise NoSolution("the links have switched too often to go on", "no-convergence")

    def _until_timetable(self) -> int:
        times, now = self.times, self.time
        pattern = times.pattern_step - (now + times.pattern_start) % times.pattern_step
        if self.network.like_epanet:
            pattern += times.pattern_start  # EPANET looks for the end of a pattern step late
        report = times.report_step - now % times.report_step
        offset_report = times.report_step - (now - times.report_start) % times.report_step
        return min(self.longest, pattern, report, offset_report, self.duration - now)

    def _until_event(self, step: int, state: SteadyState) -> int:
        """The step, cut short where a tank fills or empties or a control changes its link."""
        for index in self.tanks.tanks:
            if seconds := self.tanks.time_to_limit(index):
                step = _sooner(step, max(seconds, 1))
        for control in self.timetable.before_solving:
            sooner = _sooner(step, self._until(control))
            if sooner < step and self._matters(control, state):
                step = sooner
        return step

    def _until(self, control: Control) -> float:
        if control.trigger == "time":
            return control.value - self.time
        if control.trigger == "clock":
            return (control.value - self.time - self.times.start_clock) % DAY
        index = self.network.node_index[control.node or ""]
        approach = self.tanks.inflows.get(index, 0.0) * (1 if control.trigger == "above" else -1)
        return self.tanks.time_to(index, control.value) if approach > 0 else math.inf

    def _matters(self, control: Control, state: SteadyState) -> bool:
        if self.timetable.changes(self.conditions, control.action):
            return True
        # EPANET also stops where the heads have given the link another status than the control's.
        index = self.network.link_index[control.action.link]
        valve = self.solver.equations.valves.get(index)
        wanted = ACTIVE if valve and valve.regulates else OPEN
        return index not in self.conditions.closed and bool(state.statuses[index] != wanted)

    def _until_free(self, step: int, state: SteadyState) -> int:
        """The step, cut short where a tank has left the limit at which it shut its links."""
        tanks, conditions = self.tanks, self.conditions
        for index in conditions.full | conditions.empty:
            tank, links = tanks.tanks[index], self.solver.equations.tank_links[index]
            if any(state.statuses[link] == SHUT for link, _ in links):
                depth = tank.max_level - tank.min_level
                way = _LEAVING_A_LIMIT * (max(depth, 1.0) if math.isfinite(depth) else 1.0)
                level = tanks.levels[index] + (-way if index in conditions.full else way)
                step = _sooner(step, max(tanks.time_to(index, level), 1))
        return step

    def _advance(self, step: int, state: SteadyState) -> None:
        """Move the clock and the tanks on, as far as the first rule that changes a link."""
        end = self.time + step
        while self.time < end:
            since = self.time
            next_test = since + self.rule_step - since % self.rule_step
            self.time = min(next_test, end) if self.rules.rules else end
            self.tanks.advance(self.time - since)
            if self.rules.apply(state, since, self.time):
                return


def _sooner(step: int, seconds: float) -> int:
    """The step, or the whole seconds to an event that falls within it."""
    return math.floor(seconds + 0.5) if 0.5 <= seconds < step else step
