"""The hydraulic grade line along the shortest way through some nodes."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pumpcli.errors import bad_input, suggest
from pumpcli.model.network import Network
from pumpcli.physics.friction import Array
from pumpcli.quantities import Head, Length
from pumpcli.studies.results import optional

Path = list[tuple[int, float]]
"""Nodes by index, each with its distance from the first."""

_DETOUR = 1e9
"""The length in m that a closed link counts for, so that it is taken only as the last resort."""


@dataclass(frozen=True)
class ProfilePoint:
    """`head_m` is that at time zero. Over a period the extremes are those of the report times."""

    node: str
    distance_m: Length
    elevation_m: Length
    head_m: Head | None
    min_head_m: Head | None = optional()
    max_head_m: Head | None = optional()


def find_path(network: Network, nodes: str) -> Path:
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import dijkstra

    stops, index = _stops(network, nodes), network.node_index
    shortest: dict[tuple[int, int], tuple[float, float]] = {}
    for link, *nodes_joined in zip(network.links, *network.link_ends, strict=True):
        low, high = sorted(nodes_joined)
        length = getattr(link, "length", None) or 0.0
        way = length + 1e-3 + _DETOUR * link.closed, length
        shortest[low, high] = min(way, shortest.get((low, high), way))
    ends = np.array(list(shortest), np.int32).T
    graph = coo_matrix(([cost for cost, _ in shortest.values()], ends), (len(index), len(index)))
    path = [(stops[0], 0.0)]
    for first, last in pairwise(stops):
        onward = dijkstra(graph, directed=False, indices=last, return_predecessors=True)[1]
        while (here := path[-1][0]) != last:
            there = int(onward[here])
            if there < 0:
                message = f"no pipes join {network.nodes[first].id} to {network.nodes[last].id}"
                raise bad_input(message, "name nodes of one part of the network", code="bad-option")
            path.append((there, path[-1][1] + shortest[min(here, there), max(here, there)][1]))
    return path


def _stops(network: Network, nodes: str) -> list[int]:
    names = [name if name in network.node_index else name.strip() for name in nodes.split(",")]
    if len(set(names)) < 2:
        remedy = f"write it like --profile {network.nodes[0].id},{network.nodes[-1].id}"
        raise bad_input("a profile needs two nodes or more", remedy, code="bad-option")
    for name in names:
        if name not in network.node_index:
            remedy = suggest(name, network.node_index)
            raise bad_input(f'there is no node "{name}"', remedy, code="unknown-name")
    return [network.node_index[name] for name in names]


def grade_line(network: Network, path: Path | None, heads: Array) -> list[ProfilePoint] | None:
    """`heads` has a row for each report time."""
    if path is None:
        return None
    points = []
    for index, distance in path:
        node, first = network.nodes[index], heads.item(0, index)
        series = [head for head in heads[:, index].tolist() if not math.isnan(head)]
        extremes = series if len(heads) > 1 else []
        points.append(
            ProfilePoint(
                node.id,
                distance,
                node.elevation,
                None if math.isnan(first) else first,
                min_head_m=min(extremes, default=None),
                max_head_m=max(extremes, default=None),
            )
        )
    return points
