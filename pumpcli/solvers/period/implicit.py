"""The tanks' mean inflows over a step, by an implicit method of second order.

Two tanks on a short pipe level out in seconds, and would hold any explicit method to steps as
short. Source: Alexander, Diagonally implicit Runge-Kutta methods for stiff ODEs (1977).
"""

from __future__ import annotations

import math
from dataclasses import replace

from pumpcli.model.network import Network
from pumpcli.solvers.period.tanks import Tanks
from pumpcli.solvers.steady import SteadySolver, SteadyState
from pumpcli.solvers.steady.conditions import Conditions

_GAMMA = 1 - math.sqrt(0.5)
_INFLOW_DRIFT = 0.03
"""The share by which a tank's inflow may change between the two stages of a step."""
_LEVEL_DRIFT = 1e-3
"""In m. A change of inflow that moves the level by less than this in a step does not matter."""
_HELD = 1e6
"""How much wider than it is a tank is taken to be, while it spills and its level cannot move."""


class ImplicitSteps:
    def __init__(self, network: Network, tanks: Tanks, conditions: Conditions) -> None:
        self.solver = SteadySolver(network, storing=True)
        self.tanks, self.conditions = tanks, conditions
        self.humped = [
            network.link_index[link.id]
            for link in network.pumps
            if network.performances[link.pump.id].head.hump
        ]

    def take(self, step: int, state: SteadyState) -> tuple[int, SteadyState]:
        """A step from `state` over which the inflows change little, and its mean state."""
        areas = {index: self._area(index) for index in self.tanks.tanks}
        while True:
            trial = self.conditions.copy()
            trial.storage = {index: area / (_GAMMA * step) for index, area in areas.items()}
            early = self.solver.balance(trial, state)
            first = self.tanks.inflows_in(early)
            for index, area in areas.items():
                trial.heads[index] += (1 - _GAMMA) * step * first[index] / area
            late = self.solver.balance(trial, early)
            second = self.tanks.inflows_in(late)
            steady = all(
                abs(second[index] - first[index])
                <= max(_INFLOW_DRIFT * abs(first[index]), _LEVEL_DRIFT * area / step)
                for index, area in areas.items()
            )
            # A long step can carry the level over a pump's hump, and lose all that it delivered.
            steady &= all(late.statuses[k] == state.statuses[k] for k in self.humped)
            given = self.conditions
            same_links = trial.closed == given.closed and trial.settings == given.settings
            if step == 1 or (steady and same_links):
                return step, _mean(early, late) if same_links else state
            step = max(step // 3, 1)

    def _area(self, index: int) -> float:
        tank, level = self.tanks.tanks[index], self.tanks.levels[index]
        inflow = self.tanks.inflows[index]
        held = level >= tank.max_level if inflow > 0 else inflow < 0 and level <= tank.min_level
        return tank.area_at(level) * (_HELD if held else 1.0)


def _mean(early: SteadyState, late: SteadyState) -> SteadyState:
    return replace(
        early,
        heads=early.heads + _GAMMA * (late.heads - early.heads),
        flows=early.flows + _GAMMA * (late.flows - early.flows),
        demands=early.demands + _GAMMA * (late.demands - early.demands),
    )
