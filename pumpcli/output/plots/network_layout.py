"""Where the nodes go on a map when the file does not say.

Distances on the page follow the number of links between nodes: by pivot scaling (Brandes and
Pich, 2007), and for a small network then by stress majorisation (Gansner, Koren and North, 2005).
"""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.sparse import coo_matrix, identity
from scipy.sparse.csgraph import laplacian, shortest_path
from scipy.sparse.linalg import spsolve

from pumpcli.model.network import Network
from pumpcli.physics.friction import Array

_PIVOTS = 40
_REFINED_UP_TO = 400
_ROUNDS = 150


def positions(network: Network) -> tuple[Array, bool]:
    """A row of x and y for each node, and whether they are the file's own."""
    ends, size = np.array(network.link_ends, np.int32), len(network.nodes)
    graph = coo_matrix((np.ones(ends.shape[1]), ends), (size, size)).tocsr()
    graph = (graph + graph.T).sign()
    given = network.positions
    if 2 * len(set(given.values())) >= max(size, 3):
        return _completed(graph, network), True
    points = _scaled(graph)
    return _refined(graph, points) if size <= _REFINED_UP_TO else points, False


def _completed(graph: Any, network: Network) -> Array:
    """A node that has no position goes to the middle of its neighbours."""
    points = np.array([network.positions.get(node.id, (np.nan, np.nan)) for node in network.nodes])
    loose = np.isnan(points[:, 0])
    if loose.any():
        centre, springs = points[~loose].mean(axis=0), laplacian(graph).tocsr()[loose]
        among = springs[:, loose] + 1e-9 * identity(loose.sum())
        pull = springs[:, ~loose] @ (centre - points[~loose])
        points[loose] = centre + spsolve(among.tocsc(), pull).reshape(-1, 2)
    return points


def _hops(graph: Any, sources: Any = None) -> Array:
    """Parts that are not joined are put as far apart as the furthest that are."""
    hops: Array = shortest_path(graph, unweighted=True, indices=sources)
    joined = np.isfinite(hops)
    return np.where(joined, hops, hops[joined].max() + 1)


def _scaled(graph: Any) -> Array:
    rows = [_hops(graph, 0)]
    while len(rows) < min(_PIVOTS, graph.shape[0]):
        rows.append(_hops(graph, int(np.min(rows, axis=0).argmax())))
    squares = np.transpose(rows) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    vectors, values, _ = np.linalg.svd(squares, full_matrices=False)
    points: Array = vectors[:, :2] * np.sqrt(values[:2])
    return points * (-1 if points[0, 0] > 0 else 1)


def _refined(graph: Any, points: Array) -> Array:
    hops = _hops(graph)
    weights = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    inverse = np.linalg.pinv(laplacian(weights), hermitian=True)
    # A nudge, always the same, parts the nodes that have fallen on one spot.
    points = points + np.random.default_rng(0).normal(0, 1e-3 * np.ptp(points), points.shape)
    for _ in range(_ROUNDS):
        apart = np.linalg.norm(points[:, None] - points, axis=2)
        points = inverse @ laplacian(weights * hops / np.maximum(apart, 1e-12)) @ points
    return points
