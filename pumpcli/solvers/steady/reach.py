"""Which nodes are joined to which."""

from __future__ import annotations

import numpy as np

from pumpcli.solvers.steady.algebra import DENSE_UP_TO
from pumpcli.solvers.steady.state import Indices, Mask

_REMEMBERED = 16


class Reach:
    """Remembers its latest answers, since most steps of a period open and close nothing."""

    def __init__(self, start: Indices, end: Indices, size: int) -> None:
        self.start, self.end, self.size = start, end, size
        self._known: dict[bytes, Indices] = {}

    def zones(self, joining: Mask) -> Indices:
        """For each node a number below `size`, shared by the nodes that `joining` links join."""
        key = joining.tobytes()
        if key not in self._known:
            if len(self._known) >= _REMEMBERED:
                del self._known[next(iter(self._known))]
            label = self._small if self.size <= DENSE_UP_TO else self._large
            self._known[key] = label(self.start[joining], self.end[joining])
        return self._known[key]

    def _small(self, start: Indices, end: Indices) -> Indices:
        """scipy's search takes as long to start as a whole station takes to solve."""
        zones = list(range(self.size))
        for first, second in zip(start.tolist(), end.tolist(), strict=True):
            kept, dropped = zones[first], zones[second]
            zones = [kept if zone == dropped else zone for zone in zones]
        return np.array(zones, np.intp)

    def _large(self, start: Indices, end: Indices) -> Indices:
        from scipy.sparse import coo_matrix
        from scipy.sparse.csgraph import connected_components

        graph = coo_matrix((np.ones(len(start)), (start, end)), (self.size, self.size))
        return np.asarray(connected_components(graph, directed=False)[1], np.intp)
