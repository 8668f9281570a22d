"""The linear system of one Newton step: a graph's Laplacian, weighted by its links' conductances.

A node of fixed head keeps a row, which holds nothing but its diagonal.
"""

from __future__ import annotations

from typing import Any, Protocol

import numpy as np

from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.state import Indices, Mask

DENSE_UP_TO = 40
"""Nodes. Below this a sparse matrix costs more to set up than it saves."""


class Laplacian(Protocol):
    def outflow(self, flows: Array) -> Array:
        """What the links carry away from each node; 0 for a fixed head."""

    def factor(self, conductances: Array, diagonal: Array) -> None: ...

    def solve(self, right: Array) -> Array: ...


def laplacian(start: Indices, end: Indices, fixed: Mask) -> Laplacian:
    small = len(fixed) <= DENSE_UP_TO and len(start) <= 10 * DENSE_UP_TO
    return (_Dense if small else _Sparse)(start, end, fixed)


def net_outflow(start: Indices, end: Indices, flows: Array, size: int) -> Array:
    balance: Any = np.bincount(start, flows, size) - np.bincount(end, flows, size)
    return np.asarray(balance, dtype=float)


class _Dense:
    def __init__(self, start: Indices, end: Indices, fixed: Mask) -> None:
        from scipy.linalg.lapack import dgesv

        self.dgesv = dgesv
        unit = np.diag(1.0 - fixed)
        self.incidence = unit[start] - unit[end]
        self.stride = len(fixed) + 1

    def outflow(self, flows: Array) -> Array:
        return flows.dot(self.incidence)  # type: ignore[no-any-return]

    def factor(self, conductances: Array, diagonal: Array) -> None:
        self.matrix = (self.incidence.T * conductances).dot(self.incidence)
        self.matrix.ravel()[:: self.stride] += diagonal

    def solve(self, right: Array) -> Array:
        *_, answer, singular = self.dgesv(self.matrix, right)
        return np.full_like(right, np.nan) if singular else answer


class _Sparse:
    """The upper triangle is ordered and analysed once; each step only factors it again."""

    def __init__(self, start: Indices, end: Indices, fixed: Mask) -> None:
        import qdldl
        from scipy.sparse import csc_matrix, csr_matrix

        size, links, free = len(fixed), np.arange(len(start)), 1.0 - fixed
        ends, twice = np.concatenate((start, end)), np.concatenate((links, links))
        signs = np.concatenate((free[start], -free[end]))
        self.incidence = csr_matrix((signs, (ends, twice)), (size, len(start)))

        inner = links[~(fixed[start] | fixed[end])]
        low, high = np.minimum(start, end)[inner], np.maximum(start, end)[inner]
        cells = np.concatenate((np.arange(size) * (size + 1), high * size + low))
        cells, slots = np.unique(cells, return_inverse=True)
        self.diagonal = slots[:size]
        weights = np.concatenate((np.abs(signs), -np.ones(len(inner))))
        where = np.concatenate((self.diagonal[ends], slots[size:])), np.concatenate((twice, inner))
        self.assembly = csr_matrix((weights, where), (len(cells), len(start)))

        columns = np.searchsorted(cells, np.arange(size + 1) * size)
        self.matrix = csc_matrix((np.zeros(len(cells)), cells % size, columns), (size, size))
        self.matrix.data[self.diagonal] = 1.0
        self.factors = qdldl.Solver(self.matrix, upper=True)

    def outflow(self, flows: Array) -> Array:
        return self.incidence @ flows  # type: ignore[no-any-return]

    def factor(self, conductances: Array, diagonal: Array) -> None:
        self.matrix.data = self.assembly @ conductances
        self.matrix.data[self.diagonal] += diagonal
        self.factors.update(self.matrix, upper=True)

    def solve(self, right: Array) -> Array:
        return self.factors.solve(right)  # type: ignore[no-any-return]
