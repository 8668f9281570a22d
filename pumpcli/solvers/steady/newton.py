"""The global gradient method (Todini and Pilati, 1988), in the form that solves for corrections.

The slopes only steer: every step answers to the true residuals. So a link that loses nothing can
be given a small slope without any effect on the answer.
"""

from __future__ import annotations

import math

import numpy as np

from pumpcli.errors import Message, NoSolution
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.algebra import net_outflow
from pumpcli.solvers.steady.conditions import Conditions
from pumpcli.solvers.steady.equations import Equations
from pumpcli.solvers.steady.outlets import HELD_SLOPE
from pumpcli.solvers.steady.pumps import STALLED
from pumpcli.solvers.steady.state import ACTIVE, OPEN, Mask, SteadyState
from pumpcli.solvers.steady.status import Switchboard

MOST_ITERATIONS = 600
_EARLY_CHECKS = (2, 4, 6, 8, 10)
"""As in EPANET. After these, check valves and pumps wait until the flows have settled."""
_SETTLED = 1e-5
_CAREFUL_FROM = 40
"""The iteration from which statuses change one at a time, and only once the flows have settled."""
_SEARCH_FROM = 8
"""Iterations with the same statuses after which a step that overshoots is cut short."""
_LEAST_LOSS = 1e-6
"""In m. No link is given a slope under that of this loss at the network's usual flow."""
_BALANCED = 1e-11
_PINNED = 1e20
"""The conductance that ties a node to the head that a valve holds."""


class Newton:
    """One solve: `flows` and `heads` are the trial, and `run` improves it to the answer."""

    def __init__(
        self, equations: Equations, conditions: Conditions, start: SteadyState | None
    ) -> None:
        self.equations, self.conditions = equations, conditions
        self.demands = equations.set(conditions)
        first = equations.first_flows
        self.scale = float(first.max(initial=0.0) or np.abs(self.demands).max()) or 1.0
        self.least_slope = _LEAST_LOSS / self.scale
        self.board = Switchboard(equations, conditions, self.demands, self.scale)
        self.heads = conditions.heads.copy()
        self.tanks, self.storage = list(conditions.storage), list(conditions.storage.values())
        self.flows = first.copy()
        self.moving: Mask = np.ones(len(first), bool)
        if start is not None:
            self._start_from(start)
        self.board.begin(self.flows, self.heads, None if start is None else start.statuses)
        self._follow_statuses()

    def _start_from(self, start: SteadyState) -> None:
        equations, links = self.equations, self.equations.link_count
        known = ~np.isnan(start.heads)
        np.copyto(self.heads[:-1], start.heads, where=known & ~equations.fixed[:-1])
        self.flows[:links] = start.flows
        self.moving[:links] = start.statuses >= OPEN
        self.moving &= known[equations.start]
        if equations.outlets:
            self.flows[links:] = equations.outlets.bounded(start.outlet_flows)

    def _follow_statuses(self) -> None:
        """Set up the equations for the statuses as they now are."""
        equations, board = self.equations, self.board
        statuses = np.full(len(self.flows), OPEN)
        statuses[: equations.link_count] = board.statuses
        moving, self.free = statuses >= OPEN, (statuses == OPEN).astype(float)
        self.diagonal, self.drawn = equations.known.astype(float), self.demands
        self.diagonal[self.tanks] = self.storage
        if board.cut_off is not None:
            moving &= ~(board.cut_off[equations.start] | board.cut_off[equations.end])
            self.free *= moving
            self.diagonal[board.cut_off] = 1.0
            self.drawn = np.where(board.cut_off, 0.0, self.demands)
        self.flows = np.where(self.moving, self.flows, equations.first_flows) * moving
        self.moving = moving
        self.holding: list[int] = []
        self.held: list[int] = []
        for index in np.flatnonzero(moving & (statuses == ACTIVE)).tolist():
            if index in board.given:
                self.flows[index] = board.given[index]
            elif (held := board.regulators[index].held) is not None:
                self.holding.append(index)
                self.held.append(held)
                self.heads[held] = board.regulators[index].target
                self.diagonal[held] = _PINNED

    def run(self) -> SteadyState:
        board = self.board
        tolerance = 1e-7 if self.equations.network.like_epanet else 1e-9
        change, calm = math.inf, 0
        for iteration in range(1, MOST_ITERATIONS + 1):
            last, calm = change, calm + 1
            change = self._step(calm, change)
            if not math.isfinite(change):
                break
            # Once steps shrink fast, the next one can be told without taking it.
            small = change <= tolerance or change <= min(1e-6, math.sqrt(0.1 * tolerance * last))
            done = self._is_balanced(change, small and (calm > 1 or change <= tolerance), calm)
            careful = iteration >= _CAREFUL_FROM
            every_link = done or change <= _SETTLED or iteration in _EARLY_CHECKS or calm % 30 == 0
            due = every_link or (bool(board.regulators or self.equations.powered) and not careful)
            trial = self.flows, self.heads
            switched = due and board.review(*trial, every_link=every_link, singly=careful)
            if switched or (done and board.bar_backflows(*trial)):
                self._follow_statuses()
                change, calm = math.inf, 0
            elif done:
                return self._state(iteration)
        raise self._failure()

    def _is_balanced(self, change: float, small: bool, calm: int) -> bool:
        # Links that lose next to nothing may go on shifting flow among themselves.
        if not small and (calm < 4 or (change > 1e-3 and calm < 20)):
            return False
        lacks = self._lack(self.flows)
        lacks[self.tanks] = 0.0  # the last digit of a wide tank's head is a large flow
        lack = np.abs(lacks).max()
        if lack > 1e-7 * max(np.abs(self.flows).max(initial=0.0), 1e-3 * self.scale):
            return False
        misfit = np.abs(self.misfit).max(initial=0.0)
        if small and misfit <= 1e-4:
            return True
        return bool(misfit <= _BALANCED * max(np.abs(self.heads).max(), 10.0))

    def _step(self, calm: int, last_change: float) -> float:
        """Correct heads and flows once, and give the change of flows as a share of them."""
        equations, matrix, before = self.equations, self.equations.matrix, self.flows
        start, end = equations.start, equations.end
        for index in equations.powered:
            if self.moving[index] and before[index] < STALLED and index not in self.board.given:
                before[index] = equations.first_flows[index]
        flows = self._through_valves(before) if self.holding else before
        loss, slope = equations.losses(flows, self.heads)
        self.misfit = (loss - (self.heads[start] - self.heads[end])) * self.free
        # Far from the answer, the true slope of a rising curve would lead to unstable crossings.
        steering = np.maximum(np.abs(slope), self.least_slope)
        if last_change < 1e-2 and calm % 100 < 30:
            np.copysign(steering, slope + self.least_slope, out=steering)
        conductance = self.free / steering
        trial = flows - conductance * self.misfit
        matrix.factor(conductance, self.diagonal)
        lack = self._lack(trial)
        if self.holding:
            lack = self._couple_valves(trial, lack, exactly=calm > 4)
        fall = matrix.solve(lack)
        trial -= conductance * (fall[start] - fall[end])
        self.heads -= fall
        if equations.outlets:
            np.copyto(trial, flows, where=slope == HELD_SLOPE)
        trial = self._within_bounds(flows, trial)
        if calm > _SEARCH_FROM:
            trial = self._shortened(flows, trial)
        self.flows, step = trial, trial - before
        return math.sqrt(step.dot(step) / (trial.dot(trial) + (1e-6 * self.scale) ** 2))

    def _lack(self, flows: Array) -> Array:
        """What leaves each node beyond what comes in."""
        lack = self.equations.matrix.outflow(flows) + self.drawn
        if self.tanks:
            lack[self.tanks] += self.storage * (self.heads - self.conditions.heads)[self.tanks]
        return lack

    def _through_valves(self, flows: Array) -> Array:
        """The flows, with each pressure valve passing what the node that it holds lacks."""
        lack = self._lack(flows)
        feeds = self.equations.end[self.holding] == self.held
        flows = flows.copy()
        flows[self.holding] += np.where(feeds, 1.0, -1.0) * lack[self.held]
        return flows

    def _couple_valves(self, trial: Array, lack: Array, *, exactly: bool) -> Array:
        """What the nodes lack, with the flows of pressure valves corrected in `trial`.

        Left alone, these flows lag one step behind, which is slow where a loop leads round them.
        """
        matrix, unit = self.equations.matrix, np.zeros(len(trial))
        if not exactly:
            # A reverse flow is about to shut its valve, and must not upset the rest meanwhile.
            unit[self.holding] = np.minimum(trial[self.holding], 0.0)
            return lack - matrix.outflow(unit)
        effects = []
        for index in self.holding:
            unit[index] = 1.0
            effects.append(matrix.solve(matrix.outflow(unit))[self.held] * _PINNED)
            unit[index] = 0.0
        unmet = matrix.solve(lack)[self.held] * _PINNED
        if np.isfinite(effects).all() and np.isfinite(unmet).all():
            trial[self.holding] -= np.linalg.lstsq(np.transpose(effects), unmet, rcond=1e-9)[0]
        return self._lack(trial)

    def _within_bounds(self, flows: Array, trial: Array) -> Array:
        """The step, as far as the pumps' curves and the outlets' bounds let it be trusted."""
        equations, share = self.equations, 1.0
        for index, pump in equations.pumps.items():
            if not pump.constant_power:
                share = min(share, pump.trusted_share(flows.item(index), trial.item(index)))
            elif trial[index] < -STALLED:
                trial[index] = flows[index] / 2
        if share < 1:
            trial = flows + share * (trial - flows)
        if equations.outlets:
            links = equations.link_count
            trial[links:] = equations.outlets.bounded(trial[links:])
        return trial

    def _shortened(self, flows: Array, trial: Array) -> Array:
        """Stop a step where it stops doing good: full steps can hop over a kink for ever."""
        equations, step = self.equations, trial - flows
        drop = self.heads[equations.start] - self.heads[equations.end]

        def overshoot(share: float) -> float:
            loss = equations.losses(flows + share * step, self.heads)[0]
            return float(((loss - drop) * self.free).dot(step))

        at_start = overshoot(0.0)
        if not overshoot(1.0) > -0.2 * at_start > 0:
            return trial
        from scipy.optimize import brentq

        return flows + float(brentq(overshoot, 0.0, 1.0, rtol=1e-3, disp=False)) * step

    def _state(self, iterations: int) -> SteadyState:
        equations, board, links = self.equations, self.board, self.equations.link_count
        network, flows = equations.network, self.flows
        flows[np.abs(flows) < 1e-12 * self.scale] = 0.0
        for index, flow in self.conditions.forced.items():
            if index not in self.conditions.closed and abs(flows[index] - flow) > 1e3 * board.noise:
                text = "{link} cannot carry {flow:flow}: the links around it do not let that pass"
                raise NoSolution(Message(text, link=network.links[index].id, flow=flow))
            board.statuses[index] = min(board.statuses[index], OPEN)
        for index, way in board.ways.items():
            if way * flows[index] < board.noise:
                flows[index] = 0.0
        demands = -net_outflow(equations.start, equations.end, flows, len(self.heads))
        np.copyto(demands, self.drawn, where=~equations.fixed)
        if equations.outlets:
            demands += np.bincount(equations.outlets.nodes, flows[links:], len(demands))
        self.heads[np.abs(self.heads) < _BALANCED] = 0.0
        if board.cut_off is not None:
            self.heads[board.cut_off] = np.nan
        return SteadyState(
            network,
            self.heads[:-1],
            flows[:links],
            board.statuses,
            demands[:-1],
            self.conditions.demands[:-1].copy(),
            flows[links:],
            dict(self.conditions.settings),
            board.overrun(flows, self.heads),
            iterations,
        )

    def _failure(self) -> NoSolution:
        links = self.equations.network.links
        restless = [links[k].id for k, times in self.board.switches.most_common(8) if times > 5]
        if restless:
            return keep_switching(restless)
        misfit = np.nan_to_num(np.abs(self.misfit[: len(links)]), nan=0.0)
        worst = [links[index].id for index in np.argsort(-misfit)[:3] if misfit[index] > 0]
        text = (
            "no flows balance the heads, worst at {links}; look there for a path with no loss "
            "between two levels, a pump whose head never falls, or a size in the wrong unit"
        )
        return NoSolution(Message(text, links=", ".join(worst) or links[0].id), "no-convergence")


def keep_switching(links: list[str]) -> NoSolution:
    text = "there is no steady state: the status of {links} keeps switching back and forth"
    return NoSolution(Message(text, links=", ".join(links)), "no-convergence")
