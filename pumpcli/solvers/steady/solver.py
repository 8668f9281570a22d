"""The one steady solver that every command uses."""

from __future__ import annotations

from collections.abc import Collection, Mapping

import numpy as np

from pumpcli.model.column import Column
from pumpcli.model.network import Network
from pumpcli.solvers.steady.conditions import Conditions, Timetable
from pumpcli.solvers.steady.equations import Equations
from pumpcli.solvers.steady.newton import Newton, keep_switching
from pumpcli.solvers.steady.state import SteadyState

_MOST_REACTIONS = 20


class SteadySolver:
    """Made once for a network, and then asked as often as needed.

    One that is `storing` lets the tanks' heads move with their inflows, for a step of a period.
    """

    def __init__(self, network: Network, *, storing: bool = False) -> None:
        self.network = network
        self.equations = Equations(network, storing)
        self.timetable = Timetable(network)
        self._at_start = self.timetable.start()

    def solve(
        self,
        *,
        curves: Mapping[str, Column] | None = None,
        flows: Mapping[str, float] | None = None,
        closed: Collection[str] = (),
        demands: Mapping[str, float] | None = None,
        start: SteadyState | None = None,
    ) -> SteadyState:
        """The state at time zero, or NoSolution.

        `curves` replaces pumps' head curves, `flows` forces links to carry a flow, `closed`
        closes links, `demands` adds to nodes' demands, and `start` is the first guess.
        """
        links, conditions = self.network.link_index, self._at_start.copy()
        conditions.curves = {links[name]: curve for name, curve in (curves or {}).items()}
        conditions.forced = {links[name]: flow for name, flow in (flows or {}).items()}
        for index in conditions.closed.intersection(conditions.forced):
            self.timetable.switch_on(conditions, index)
        for name, demand in (demands or {}).items():
            conditions.demands[self.network.node_index[name]] += demand
        return self.balance(conditions, start, [links[name] for name in closed])

    def balance(
        self, conditions: Conditions, start: SteadyState | None, locked: Collection[int] = ()
    ) -> SteadyState:
        """The state under `conditions`, which controls on pressure may change on the way.

        The `locked` links stay closed whatever a control says.
        """
        conditions.closed.update(locked)
        for _ in range(_MOST_REACTIONS):
            with np.errstate(all="ignore"):  # a trial that runs away ends in NoSolution
                start = Newton(self.equations, conditions, start).run()
            changed = self.timetable.react(conditions, start.heads, locked)
            if not changed:
                return start
        raise keep_switching(changed)
