"""What is kept of a run. Only the full histories grow with its length."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pumpcli.errors import Message, NoSolution, bad_input
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.forces import Forces
from pumpcli.solvers.surge.links import Link
from pumpcli.solvers.surge.mesh import Laid, Mesh

MOST_SAMPLES = 2e7
_SKETCH = 1500
"""Spans of time in a sketch. Each keeps its highest and lowest head, so no peak is lost."""
_WILD_HEAD = 1e6


class Extremes(NamedTuple):
    """Heads with their times, and the largest cavity, at each of some sections or joints."""

    high: Floats
    low: Floats
    high_at: Floats
    low_at: Floats
    cavity: Floats


def joint_extremes(mesh: Mesh) -> Extremes:
    return _timed(mesh.arrays.joints[row.HIGH : row.LARGEST + 1], mesh)


def pipe_extremes(mesh: Mesh, laid: Laid) -> Extremes:
    kept = slice(row.HIGH, row.LARGEST + 1)
    values = mesh.arrays.sections[kept, laid.columns] if laid.reaches else np.empty((5, 2))
    values[:, list(laid.joints)] = mesh.arrays.joints[kept, list(laid.joints.values())]
    return _timed(values, mesh)


def _timed(values: Floats, mesh: Mesh) -> Extremes:
    step = mesh.grid.time_step
    return Extremes(*(values * np.array([[1.0], [1.0], [step], [step], [1.0]])))


class Sketch:
    """The heads of a few joints over time, thinned to what a picture can show."""

    def __init__(self, joints: Mapping[str, int]) -> None:
        self.joints = joints
        self.times, self.heads = np.zeros(0), np.zeros((0, len(joints)))

    def take(self, times: Floats, block: Floats) -> None:
        self.times = np.concatenate([self.times, times])
        self.heads = np.concatenate([self.heads, block[:, list(self.joints.values())]])
        if len(self.times) < 6 * _SKETCH:
            return
        spans = (self.times * (_SKETCH / self.times[-1])).astype(int)
        starts = np.flatnonzero(np.diff(spans, prepend=-1))
        ends = np.append(starts[1:], len(spans)) - 1
        low, high = (kind.reduceat(self.heads, starts) for kind in (np.minimum, np.maximum))
        rising = self.heads[ends] >= self.heads[starts]
        pairs = np.stack([np.where(rising, low, high), np.where(rising, high, low)], axis=1)
        self.heads = pairs.reshape(2 * len(starts), -1)
        self.times = np.stack([self.times[starts], self.times[ends]], axis=1).ravel()


class Series:
    """The head of some nodes, and the readings of pumps and devices, at every step."""

    def __init__(self, mesh: Mesh, links: list[Link]) -> None:
        self.mesh, self.links = mesh, links
        self.nodes = list(dict.fromkeys(mesh.case.hammer.watch or mesh.joint_of))
        self.width = 1 + len(self.nodes) + 2 * len(links)
        self.blocks: list[Floats] = []
        self.readings = {link: {key: list[float]() for key in link.readings()} for link in links}
        self.check_size(mesh.grid.steps(mesh.grid.expected))

    def check_size(self, steps: int) -> None:
        if steps * self.width > MOST_SAMPLES:
            raise bad_input(
                f"--series would hold {steps * self.width:.2g} numbers, and the limit is "
                f"{MOST_SAMPLES:.0e}",
                "name a few nodes with watch: [...] under hammer, or shorten its duration",
                code="limit",
            )

    def read_links(self) -> None:
        for link, lists in self.readings.items():
            for key, value in link.readings().items():
                lists[key].append(value)

    def take(self, block: Floats, last_step: int) -> None:
        self.check_size(last_step)
        self.blocks.append(block[:, [self.mesh.joint_of[node] for node in self.nodes]])

    def heads(self) -> dict[str, list[float]]:
        return dict(zip(self.nodes, np.concatenate(self.blocks).T.tolist(), strict=True))


class Recorder:
    """Copies a row at each step, and works on whole blocks of them."""

    def __init__(self, mesh: Mesh, sketch: Sketch, series: Series | None) -> None:
        self.mesh, self.sketch, self.series = mesh, sketch, series
        self.forces = Forces(mesh)
        arrays, count = mesh.arrays, mesh.joint_count
        probes = np.array(self.forces.probes, dtype=np.intp)
        self.probes = (probes, probes + arrays.sections.shape[1]) if len(probes) else None
        self.sections, self.heads = arrays.sections.reshape(-1), list(arrays.joints[:2])
        width = count + len(probes)
        self.block = np.zeros((max(1, min(512, 200_000 // width)), width))
        self.joint_rows, self.probe_rows = list(self.block[:, :count]), list(self.block[:, count:])

    def note(self, step: int, slot: int) -> None:
        self.joint_rows[slot][:] = self.heads[step & 1]
        if self.probes:
            self.sections.take(self.probes[step & 1], out=self.probe_rows[slot], mode="clip")
        if self.series:
            self.series.read_links()

    def flush(self, first_step: int, count: int) -> None:
        block = self.block[:count]
        times = np.arange(first_step, first_step + count, dtype=float) * self.mesh.grid.time_step
        self._refuse_wild(block[:, : self.mesh.joint_count], times)
        self.forces.take(block, first_step)
        self.sketch.take(times, block)
        if self.series:
            self.series.take(block, first_step + count)

    def _refuse_wild(self, heads: Floats, times: Floats) -> None:
        tame = abs(heads) < _WILD_HEAD
        if not tame.all():
            slot, joint = np.argwhere(~tame)[0]
            nodes = [name for name, found in self.mesh.joint_of.items() if found == joint]
            message = Message(
                "at {time:time} the head at {node} runs away: a demand there has no open way to "
                "or from a pipe",
                time=times[slot],
                node=nodes[0] if nodes else "a device",
            )
            raise NoSolution(message, "runaway-head")
