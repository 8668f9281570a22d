"""What is read off a steady state for all nodes or all links at once."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np

from pumpcli.model.network import Link, Network, Node, PumpLink, Valve
from pumpcli.model.performance import Performance, performance
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import CLOSED
from pumpcli.studies.pump_point import PumpPoint, pump_point

STATUS_NAMES = np.array(["closed", "shut", "open", "active"], dtype=object)


def node_type(node: Node) -> str:
    return "tank" if node.tank else "junction" if node.head is None else "reservoir"


def link_type(link: Link) -> str:
    return (
        "pump" if isinstance(link, PumpLink) else link.type if isinstance(link, Valve) else "pipe"
    )


def known(values: Array) -> list[Any]:
    """A list with None in place of NaN."""
    return [None if value != value else value for value in values.tolist()]


class Readings:
    """The methods take one state's array, or several as rows."""

    def __init__(self, network: Network) -> None:
        self.network = network
        index = network.node_index
        self.start = np.array([index[link.start] for link in network.links], np.intp)
        self.end = np.array([index[link.end] for link in network.links], np.intp)
        self.elevations: Array = np.array([node.elevation for node in network.nodes])
        self.junctions = np.array([node.head is None for node in network.nodes])
        valves = [np.pi / 4 * valve.diameter**2 for valve in network.valves]
        self.per_flow: Array = np.array(
            [pipe.velocity(1.0) for pipe in network.pipes]
            + [None] * len(network.pumps)
            + [1 / area for area in valves],
            dtype=float,
        )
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
        pressures, speeds = (
            self.pressures(heads)[..., self.junctions],
            np.abs(self.velocities(flows)),
        )
        lowest = np.fmin.reduce(pressures, None, initial=np.nan)
        first, second = known(np.array([lowest, np.fmax.reduce(speeds, None, initial=np.nan)]))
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
