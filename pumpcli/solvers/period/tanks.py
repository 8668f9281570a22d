"""What the tanks hold, and how long it takes them to reach a level."""

from __future__ import annotations

import math

from pumpcli.model.network import Network
from pumpcli.physics.friction import FOOT
from pumpcli.solvers.steady import SteadyState

_STILL = 1e-6 * FOOT**3
"""A net inflow that EPANET takes for none."""


class Tanks:
    """Each mapping is by node index. `inflows` are net, and `spilled` is what has overflowed."""

    def __init__(self, network: Network) -> None:
        self.tanks = {index: node.tank for index, node in enumerate(network.nodes) if node.tank}
        self.levels = {index: tank.level for index, tank in self.tanks.items()}
        self.volumes = {index: tank.volume_at(tank.level) for index, tank in self.tanks.items()}
        self.least = {index: tank.volume_at(tank.min_level) for index, tank in self.tanks.items()}
        self.most = {index: tank.volume_at(tank.max_level) for index, tank in self.tanks.items()}
        self.inflows = dict.fromkeys(self.tanks, 0.0)
        self.spilled = dict.fromkeys(self.tanks, 0.0)
        self.still = _STILL if network.like_epanet else 1e-12

    def inflows_in(self, state: SteadyState) -> dict[int, float]:
        net = {index: state.demands.item(index) - state.asked.item(index) for index in self.tanks}
        return {index: flow if abs(flow) > self.still else 0.0 for index, flow in net.items()}

    def time_to(self, index: int, level: float) -> float:
        """Seconds until a tank reaches a level at its present inflow; infinite if it never does."""
        inflow = self.inflows[index]
        if not inflow:
            return math.inf
        time = (self.tanks[index].volume_at(level) - self.volumes[index]) / inflow
        return time if time >= 0 else math.inf

    def time_to_limit(self, index: int) -> float:
        tank = self.tanks[index]
        return self.time_to(index, tank.max_level if self.inflows[index] > 0 else tank.min_level)

    def advance(self, seconds: int) -> None:
        """Steps are whole seconds, so a tank within a second of a limit has reached it.

        EPANET allows that only for filling. Half of its tanks that run empty are left with a few
        drops, and then give water that they do not have for the whole of the next step.
        """
        for index, tank in self.tanks.items():
            inflow = self.inflows[index]
            if not inflow:
                continue
            volume = self.volumes[index] + inflow * seconds
            if inflow > 0 and volume + inflow >= self.most[index]:
                if self.levels[index] >= tank.max_level:
                    self.spilled[index] += inflow * seconds
                volume, level = self.most[index], tank.max_level
            elif inflow < 0 and volume + inflow / 2 <= self.least[index]:
                volume, level = self.least[index], tank.min_level
            else:
                level = tank.level_at(volume)
            self.volumes[index], self.levels[index] = volume, level
