"""The peak forces on bends and on the straight legs between them, taken at every step.

A bend of angle th bears 2 (p A + rho Q v) sin(th/2). A leg bears A (p1 - p2) less its steady
value. The pipe is taken not to move, which errs to the safe side.
"""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.conduits import Conduit
from pumpcli.solvers.surge.mesh import Laid, Mesh

_LEAST_BEND = math.radians(1)


class Load(NamedTuple):
    """The peak `force` on a bend, or with no `angle` on the leg from `start` to `end`."""

    pipe: str
    start: float
    end: float
    angle: float | None
    steady: float
    force: float = 0.0
    time: float = 0.0


def bends_of(conduit: Conduit) -> dict[float, float]:
    """The angle at each distance: the corners of its profile, and the bends that it lists."""
    slopes = [
        math.asin(max(-1.0, min(1.0, (z2 - z1) / (x2 - x1))))
        for (x1, z1), (x2, z2) in pairwise(conduit.profile)
    ]
    corners = {
        distance: abs(after - before)
        for (distance, _), (before, after) in zip(
            conduit.profile[1:], pairwise(slopes), strict=False
        )
        if abs(after - before) >= _LEAST_BEND
    }
    return corners | {min(at, conduit.length): angle for at, angle in conduit.data.bends}


class Forces:
    """It reads blocks of steps whose columns are all joints' heads, and then the `probes`, which
    are places in the flattened sections at an even step.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.probes = mesh, list[int]()
        self.loads: list[Load] = []
        points, legs, bends = [], [], []
        weight, density = mesh.case.weight, mesh.case.network.fluid.density
        for name, laid in mesh.pipes.items():
            conduit, corners = laid.conduit, bends_of(laid.conduit)
            previous = None
            for at in sorted({0.0, *corners, conduit.length}):
                points.append(self._point(laid, at))
                if previous is not None:
                    steady = conduit.head(previous) - conduit.head(at)
                    legs.append((len(self.loads), len(points) - 1, weight * conduit.area, steady))
                    self.loads.append(Load(name, previous, at, None, 0.0))
                if at in corners:
                    turn, level = 2 * math.sin(corners[at] / 2), conduit.elevation(at)
                    push, drive = turn * weight * conduit.area, turn * density / conduit.area
                    steady = push * (conduit.head(at) - level) + drive * conduit.flow**2
                    flow = self._flow(laid, at)
                    bends.append((len(self.loads), len(points) - 1, push, level, drive, *flow))
                    self.loads.append(Load(name, at, at, corners[at], steady))
                previous = at
        self.points, self.legs = np.array(points).T, np.array(legs).T
        self.bends = np.array(bends).reshape(-1, 7).T
        self.peaks = np.array([abs(load.steady) for load in self.loads])
        self.steps = np.zeros(len(self.loads))

    def _probe(self, quantity: int, column: int) -> int:
        self.probes.append(quantity * self.mesh.arrays.sections.shape[1] + column)
        return self.mesh.joint_count + len(self.probes) - 1

    def _point(self, laid: Laid, distance: float) -> tuple[int, int, float]:
        """The two columns whose heads give that at `distance`, and the second one's share."""
        place = distance / laid.conduit.length
        if not laid.reaches or place in (0, 1):
            return *laid.ends, place
        section = int(place * laid.reaches)
        first, second = (self._probe(row.HEAD, c) for c in laid.columns[section : section + 2])
        return first, second, place * laid.reaches - section

    def _flow(self, laid: Laid, distance: float) -> tuple[int, float]:
        """The column of the flow there; or for a rigid pipe -1, and its steady flow."""
        if not laid.reaches:
            return -1, laid.conduit.flow
        return self._probe(row.LEAVING, laid.columns[laid.nearest(distance)]), 0.0

    def take(self, block: Floats, first_step: int) -> None:
        first, second, share = self.points
        heads = block[:, first.astype(int)] * (1 - share) + block[:, second.astype(int)] * share
        load, point, push, steady = self.legs
        point = point.astype(int)
        self._note(load, push * (heads[:, point - 1] - heads[:, point] - steady), first_step)
        if self.bends.size:
            load, point, push, level, drive, column, steady = self.bends
            flows = np.where(column < 0, steady, block[:, column.astype(int)])
            forces = push * (heads[:, point.astype(int)] - level) + drive * flows**2
            self._note(load, forces, first_step)

    def _note(self, loads: Floats, forces: Floats, first_step: int) -> None:
        sizes, numbers = abs(forces), loads.astype(int)
        peaks = sizes.max(axis=0)
        new = peaks > self.peaks[numbers] * (1 + 1e-9)
        self.peaks[numbers[new]] = peaks[new]
        self.steps[numbers[new]] = first_step + sizes[:, new].argmax(axis=0)

    def found(self) -> list[Load]:
        times = (self.steps * self.mesh.grid.time_step).tolist()
        return [
            load._replace(force=force, time=time)
            for load, force, time in zip(self.loads, self.peaks.tolist(), times, strict=True)
        ]
