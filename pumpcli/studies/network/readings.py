"""What is read off a steady state for all nodes or all links at once."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from pumpcli.model.network import Link, Network, Node, PumpLink, Valve
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pipe import Pipe
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import CLOSED
from pumpcli.studies.pump_point import PumpPoint, pump_point

STATUS_NAMES = np.array(["closed", "shut", "open", "active"], dtype=object)


def node_type(node: Node) -> str:
    return "tank" if node.tank else "junction" if node.head is None else "reservoir"


def link_type(link: Link) -> str:
    if isinstance(link, Pipe):
        return "pipe"
    return link.type if isinstance(link, Valve) else "pump"


def known(values: Array) -> list[Any]:
    """A list with None in place of NaN."""
    listed: list[Any] = np.where(np.isnan(values), np.array(None), values).tolist()
    return listed


class Readings:
    """The methods take one state's array, or several as rows."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.start, self.end = np.array(network.link_ends, np.intp)
        self.elevations: Array = np.array([node.elevation for node in network.nodes])
        self.junctions = np.array([node.head is None for node in network.nodes])
        bores = np.array([getattr(link, "diameter", None) for link in network.links], float)
        self.per_flow: Array = 4 / np.pi / bores**2
        self.per_flow[: len(network.pipes)] *= [pipe.expansion for pipe in network.pipes]
        self._running: dict[tuple[str, float], Performance] = {}

    def pressures(self, heads: Array) -> Array:
        return (heads - self.elevations) * self.network.fluid.weight

    def velocities(self, flows: Array) -> Array:
        return flows * self.per_flow

    def losses(self, heads: Array) -> Array:
        return heads[..., self.start] - heads[..., self.end]

    def demand(self, demands: Array) -> Array:
        """What all junctions draw together, without what others feed in."""
        return np.asarray(np.maximum(demands, 0.0) @ self.junctions)

    def extremes(self, heads: Array, flows: Array) -> tuple[float | None, float | None]:
        """The lowest pressure at a junction and the highest velocity, if there is any."""
        lowest = np.fmin.reduce(self.pressures(heads)[self.junctions], initial=np.nan)
        fastest = np.fmax.reduce(np.abs(self.velocities(flows)), initial=np.nan)
        first, second = known(np.array([lowest, fastest]))
        return first, second

    def pump_points(self, state: SteadyState) -> dict[str, PumpPoint]:
        """The point of each pump link that is switched on."""
        points = {}
        for index, link in enumerate(self.network.pumps, len(self.network.pipes)):
            if state.statuses[index] != CLOSED:
                running = self._performance(link, state.relative_speed(link.id))
                points[link.id] = pump_point(running, state.flows.item(index))
        return points

    def _performance(self, link: PumpLink, speed: float) -> Performance:
        key = link.pump.id, speed
        if key not in self._running:
            network, options = self.network, self.network.options
            pump = replace(link.pump, speed_ratio=link.pump.speed_ratio * speed)
            if network.like_epanet and pump.speed_ratio != 1 and pump.need_curve().best_flow:
                # EPANET lowers an efficiency with speed only where a curve gives it.
                options = replace(options, efficiency_loss=True)
            same = speed == 1 and options is network.options
            made = (
                network.performances[pump.id] if same else performance(pump, network.fluid, options)
            )
            self._running[key] = made
        return self._running[key]
