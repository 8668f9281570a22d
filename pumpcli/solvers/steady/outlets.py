"""Outflows that depend on pressure, each as a link from its node to the open air."""

from __future__ import annotations

import math
from collections import defaultdict

import numpy as np

from pumpcli.model.network import Network
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.friction import EPANET_GRAVITY, Array

EMITTER, LEAK, DEMAND = range(3)
_DISCHARGE_COEFFICIENT = 0.6
HELD_SLOPE = 1e9
"""The slope given to an outlet at one of its bounds; only the way to the answer depends on it."""
_CREEP = 1e-9


def leak_areas(network: Network) -> dict[int, Array]:
    """Each junction's share of its pipes' crack area, and of its growth with pressure head."""
    shares: dict[int, Array] = defaultdict(lambda: np.zeros(2))
    for name, leak in network.outflows.leaks.items():
        pipe = network.links[network.link_index[name]]
        ends = [network.node_index[node] for node in (pipe.start, pipe.end)]
        junctions = [index for index in ends if network.nodes[index].head is None]
        for index in junctions:
            shares[index] += np.array(leak) / len(junctions)
    return shares


class Outlets:
    """Each lets out `coefficient` (head - `base`)^`power`, held between `least` and `most`."""

    def __init__(self, rows: list[tuple[float, ...]]) -> None:
        kinds, nodes, self.base, self.coefficient, self.power, self.least = np.array(rows).T
        self.kinds, self.nodes = kinds.astype(np.intp), nodes.astype(np.intp)
        self.most = np.full(len(rows), math.inf)
        self.demands = np.flatnonzero(self.kinds == DEMAND)
        self.per_demand = self.coefficient[self.demands]

    @classmethod
    def of(cls, network: Network) -> Outlets | None:
        outflows, nodes = network.outflows, network.nodes
        least = -math.inf if outflows.emitter_backflow else 0.0
        rows: list[tuple[float, ...]] = [
            (EMITTER, index, node.elevation, node.emitter, outflows.emitter_exponent, least)
            for index, node in enumerate(nodes)
            if node.emitter and node.head is None
        ]
        if outflows.leaks:
            gravity = EPANET_GRAVITY if network.like_epanet else GRAVITY
            orifice = _DISCHARGE_COEFFICIENT * math.sqrt(2 * gravity)
            for index, areas in leak_areas(network).items():
                rows += [
                    (LEAK, index, nodes[index].elevation, orifice * area, power, 0.0)
                    for area, power in zip(areas, (0.5, 1.5), strict=True)
                    if area > 0
                ]
        if law := outflows.pressure_demand:
            share = (law.required - law.minimum) ** -law.exponent
            rows += [
                (DEMAND, index, node.elevation + law.minimum, share, law.exponent, 0.0)
                for index, node in enumerate(nodes)
                if node.head is None and (node.demand or node.more_demands)
            ]
        return cls(rows) if rows else None

    def take_over(self, demands: Array) -> None:
        """Move the demands that depend on pressure out of `demands`, to their outlets."""
        nodes = self.nodes[self.demands]
        wanted = np.maximum(demands[nodes], 0.0)
        demands[nodes] -= wanted
        self.most[self.demands] = wanted
        self.coefficient[self.demands] = self.per_demand * np.where(wanted > 0, wanted, 1.0)

    def first_flows(self) -> Array:
        usual_pressure = 30.0
        usual = self.coefficient * usual_pressure**self.power
        return np.where(self.kinds == DEMAND, self.most, usual)

    def bounded(self, flows: Array) -> Array:
        return np.clip(flows, self.least, self.most)

    def __call__(self, flows: Array, heads: Array) -> tuple[Array, Array]:
        """The head that each flow needs, and its slope. At a bound any head past it will do."""
        share = np.maximum(np.abs(flows) / self.coefficient, _CREEP)
        secant = share ** (1 / self.power - 1) / self.coefficient
        needed = self.base + secant * flows
        slope = np.where(share > _CREEP, secant / self.power, secant)
        here = heads[self.nodes]
        # Near no flow the tangent is all but level, and would lead far past the answer.
        gain = self.coefficient * np.maximum(here - self.base, 0.0) ** self.power - flows
        far = (gain > np.abs(flows)) & (here > needed)
        np.divide(here - needed, gain, out=slope, where=far)
        held = ((flows <= self.least) & (here <= needed)) | (
            (flows >= self.most) & (here >= needed)
        )
        return np.where(held, here, needed), np.where(held, HELD_SLOPE, slope)
