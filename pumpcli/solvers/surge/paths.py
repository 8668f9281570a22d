"""The ways that waves take through a network, and how long they need."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components, dijkstra

from pumpcli.errors import bad_input
from pumpcli.model.network import Link, PumpLink
from pumpcli.solvers.surge.arrays import Floats

if TYPE_CHECKING:
    from pumpcli.solvers.surge.case import Case

_INSTANT = 1e-12
"""The travel time of a link with no length; a zero would be no edge at all."""


class Leg(NamedTuple):
    """A link of a route, and whether the route runs from its start to its end."""

    link: Link
    forward: bool


@dataclass(frozen=True)
class Paths:
    """Travel times from the first event: `reach` to the farthest node, `to_end` to the end that
    sends the main wave back. `route` is the line through it that the picture shows.

    `to_reservoir` has each node's time to the nearest fixed head without passing a pump.
    """

    reach: float
    to_end: float
    route: tuple[Leg, ...]
    to_reservoir: Floats


def groups(count: int, pairs: Sequence[tuple[int, int]]) -> list[int]:
    """A label for each of `count` items, shared by those that `pairs` join."""
    graph = _matrix(count, dict.fromkeys(pairs, 1.0))
    labels: list[int] = connected_components(graph, directed=False)[1].tolist()
    return labels


def _matrix(count: int, weights: dict[tuple[int, int], float]) -> csr_matrix:
    rows, columns = np.array(list(weights), dtype=np.int32).reshape(-1, 2).T
    return csr_matrix((list(weights.values()), (rows, columns)), shape=(count, count))


class _Graph:
    """Of links side by side it keeps the quickest."""

    def __init__(self, case: Case, links: Sequence[Link]) -> None:
        index = self.index = case.network.node_index
        times = {name: conduit.travel_time for name, conduit in case.conduits.items()}
        self.links = {
            _pair(index[link.start], index[link.end]): link
            for link in sorted(links, key=lambda link: -times.get(link.id, 0.0))
        }
        weights = {pair: times.get(link.id, _INSTANT) for pair, link in self.links.items()}
        self.matrix = _matrix(len(index), weights)

    def tree(self, origin: int) -> tuple[Floats, list[int]]:
        """The time to each node, -1 if there is no way, and the node before it on that way."""
        times, before = dijkstra(self.matrix, False, origin, return_predecessors=True)
        return np.where(np.isfinite(times), times, -1.0), before.tolist()

    def legs(self, nodes: Sequence[int]) -> list[Leg]:
        links = [(a, self.links[_pair(a, b)]) for a, b in pairwise(nodes)]
        return [Leg(link, self.index[link.start] == node) for node, link in links]


def _pair(first: int, second: int) -> tuple[int, int]:
    return min(first, second), max(first, second)


def _back(before: list[int], node: int) -> list[int]:
    """The nodes from this one back to the tree's origin."""
    way = [node]
    while before[way[-1]] >= 0:
        way.append(before[way[-1]])
    return way


def find_paths(case: Case) -> Paths:
    network, plan = case.network, case.plan
    moved = {*plan.pumps, *plan.strokes}
    links = [link for link in network.links if link.id in moved or link.id not in case.off]
    graph = _Graph(case, links)
    fixed = np.array([node.head is not None for node in network.nodes])
    longest = max(case.conduits.values(), key=lambda conduit: conduit.travel_time)
    times, before = graph.tree(graph.index[plan.origin or longest.pipe.start])
    if times.max() < 1e6 * _INSTANT:  # the event is joined to no pipe
        times, before = graph.tree(graph.index[longest.pipe.start])
    far = _end(times, fixed)
    route = _asked_route(case, graph) or _route(case, graph, times, before, fixed, far)
    unpumped = _Graph(case, [link for link in links if not isinstance(link, PumpLink)])
    to_reservoir = dijkstra(unpumped.matrix, False, np.flatnonzero(fixed), min_only=True)
    reach = max(float(times.max()), longest.travel_time)
    return Paths(reach, float(times[far]), tuple(route), to_reservoir)


def _end(times: Floats, fixed: Floats) -> int:
    """The farthest reservoir, unless dead ends lie much farther off."""
    reservoir = int(np.argmax(np.where(fixed, times, -1.0)))
    return reservoir if times[reservoir] >= times.max() / 2 else int(np.argmax(times))


def _route(
    case: Case, graph: _Graph, times: Floats, before: list[int], fixed: Floats, far: int
) -> list[Leg]:
    """From the far end through the origin, and on to the farthest end on its other side."""
    way = _back(before, far)
    behind = times.copy()
    behind[way[-2]] = -1.0
    for node in np.argsort(times).tolist():
        if before[node] >= 0 and behind[before[node]] < 0:
            behind[node] = -1.0
    way += _back(before, _end(behind, fixed))[-2::-1]
    legs = graph.legs(way)
    along = sum(
        (1 if forward else -1) * conduit.length * (1 if conduit.flow >= -1e-9 else -1)
        for link, forward in legs
        if (conduit := case.conduits.get(link.id))
    )
    return legs if along >= 0 else graph.legs(way[::-1])


def _asked_route(case: Case, graph: _Graph) -> list[Leg]:
    legs = []
    for first, second in pairwise(case.hammer.route):
        times, before = graph.tree(graph.index[second])
        if times[graph.index[first]] < 0:
            message = f"no open pipe leads from {first} to {second}"
            raise bad_input(message, "name other nodes", case.hammer.places.get("route"))
        legs += graph.legs(_back(before, graph.index[first]))
    return legs if any(leg.link.id in case.conduits for leg in legs) else []
