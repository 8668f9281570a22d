"""The flows of the links that share joints, at one step.

The pipes at a joint make its head a rising function of what the links bring to it, and each
link's loss rises with its flow. So the flows are the minimum of a convex function within their
bounds, and Newton's method with a search along each step always gets there. All is on Python
floats: numpy costs ten times as much on so few numbers.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt

from pumpcli.errors import Message, NoSolution
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Arrays
from pumpcli.solvers.surge.links import GROUND, Link
from pumpcli.solvers.surge.paths import groups

_TOLERANCE = 1e-6  # m
_ROUGH_TOLERANCE = 1e-2
_LEAST_SLOPE = 1e-4
"""In m per m3/s. It keeps a link with no loss, or a pump on its hump, from a singular matrix."""
_MOST_TRIALS = 400


class Joint:
    """The head of one joint against the flow that links bring to it, as the sweep will find it."""

    def __init__(self, arrays: Arrays, index: int) -> None:
        self.index, joints = index, arrays.joints
        self.excess, self.impedance, self.inflow = (
            joints[name].data for name in (row.EXCESS, row.IMPEDANCE, row.INFLOW)
        )
        self.vapour = float(joints[row.VAPOUR, index])
        self.gas = 2 * float(joints[row.GAS, index]) / arrays.time_step
        self.separates = arrays.cavities != "none"

    def head(self, inflow: float) -> tuple[float, float]:
        impedance = self.impedance[self.index]
        excess = self.excess[self.index] + impedance * inflow
        if not self.separates:
            return self.vapour + excess, impedance
        root = sqrt(excess * excess + self.gas * impedance)
        over = 0.5 * (root + excess)
        return self.vapour + over, impedance * over / root if root else impedance


def _is_free(arrays: Arrays, joint: int) -> bool:
    return joint != GROUND and bool(arrays.joints[row.STORAGE, joint] < row.FIXED)


class Cluster:
    """Links that meet at joints other than reservoirs."""

    def __init__(self, links: Sequence[Link], arrays: Arrays) -> None:
        ends = [joint for link in links for joint in (link.start, link.end)]
        free = {j: n for n, j in enumerate(dict.fromkeys(j for j in ends if _is_free(arrays, j)))}
        heads = {j: float(arrays.joints[row.HEAD, j]) for j in ends if j not in (GROUND, *free)}
        self.links = list(links)
        self.joints = [Joint(arrays, joint) for joint in free]
        # A fixed head goes into the link's `drive`, and its end points past the last joint.
        self.ends = [(free.get(link.start, -1), free.get(link.end, -1)) for link in links]
        self.drives = [heads.get(link.start, 0.0) - heads.get(link.end, 0.0) for link in links]
        self.couplings: dict[tuple[int, ...], list[tuple[int, int, int, int]]] = {}

    def solve(self, time: float) -> None:
        for link in self.links:
            link.begin(time)
        self._finish(self._balance(time), time)

    def _finish(self, flows: list[float], time: float) -> None:
        for link, flow in zip(self.links, flows, strict=False):
            link.commit(flow, time)
        for joint, inflow in zip(self.joints, self._inflows(flows), strict=False):
            joint.inflow[joint.index] = inflow

    def _inflows(self, flows: list[float]) -> list[float]:
        inflows = [0.0] * (len(self.joints) + 1)
        for (start, end), flow in zip(self.ends, flows, strict=False):
            inflows[start] -= flow
            inflows[end] += flow
        return inflows

    def _spares(self, flows: list[float]) -> list[float]:
        """The head across each link less its loss. The slopes of both are kept for `_step`."""
        heads = [joint.head(q) for joint, q in zip(self.joints, self._inflows(flows), strict=False)]
        heads.append((0.0, 0.0))
        losses = [link.loss(flow) for link, flow in zip(self.links, flows, strict=False)]
        self.slopes = heads, losses
        return [
            drive + heads[start][0] - heads[end][0] - loss[0]
            for (start, end), drive, loss in zip(self.ends, self.drives, losses, strict=False)
        ]

    def _balance(self, time: float) -> list[float]:
        links = self.links
        flows = [min(max(link.flow, link.low), link.high) for link in links]
        spares = self._spares(flows)
        for _ in range(_MOST_TRIALS):
            free, worst = [], 0.0
            for n, link in enumerate(links):
                spare = spares[n]
                if (spare > 0 or flows[n] > link.low) and (spare < 0 or flows[n] < link.high):
                    free.append(n)
                    worst = max(worst, abs(spare))
            if worst < _TOLERANCE:
                return flows
            flows, spares = self._descend(flows, spares, self._step(flows, spares, free))
        if worst < _ROUGH_TOLERANCE:
            return flows
        message = Message(
            "the pumps, valves and devices find no balance at {time:time}; try a smaller time_step",
            time=time,
        )
        raise NoSolution(message, "no-convergence")

    def _step(self, flows: list[float], spares: list[float], free: list[int]) -> dict[int, float]:
        """Newton's step for the `free` links, less those that it would push past their bound."""
        heads, losses = self.slopes
        if len(free) == 1:
            (n,) = free
            start, end = self.ends[n]
            slope = max(losses[n][1], _LEAST_SLOPE) + heads[start][1] + heads[end][1]
            return {n: spares[n] / slope}
        matrix = [[0.0] * len(free) for _ in free]
        for i, n in enumerate(free):
            matrix[i][i] = max(abs(losses[n][1]), _LEAST_SLOPE)
        for i, k, joint, sign in self.couplings.get(tuple(free)) or self._couple(free):
            matrix[i][k] += sign * heads[joint][1]
        step = dict(
            zip(free, self.gesv(matrix, [spares[n] for n in free])[2].tolist(), strict=False)
        )
        moving = [
            n
            for n in free
            if flows[n] != (self.links[n].high if step[n] > 0 else self.links[n].low)
        ]
        return self._step(flows, spares, moving) if 0 < len(moving) < len(free) else step

    def _couple(self, free: list[int]) -> list[tuple[int, int, int, int]]:
        """Where in the matrix each joint's slope goes, and with what sign."""
        from scipy.linalg.lapack import dgesv

        self.gesv = dgesv
        touches = [
            (i, joint, sign)
            for i, n in enumerate(free)
            for joint, sign in zip(self.ends[n], (-1, 1), strict=True)
            if joint >= 0
        ]
        found = [(i, k, j, a * b) for i, j, a in touches for k, other, b in touches if j == other]
        self.couplings[tuple(free)] = found
        return found

    def _descend(
        self, flows: list[float], spares: list[float], step: dict[int, float]
    ) -> tuple[list[float], list[float]]:
        """Go along `step` to its end or the first bound, or to its lowest point if that is well
        short of these.
        """
        share, stop = 1.0, None
        for n, change in step.items():
            bound = self.links[n].high if change > 0 else self.links[n].low
            if abs(bound - flows[n]) < share * abs(change):
                share, stop = (bound - flows[n]) / change, (n, bound)

        def moved(part: float) -> list[float]:
            trial = flows.copy()
            for n, change in step.items():
                trial[n] += part * change
            return trial

        def pull(found: list[float]) -> float:
            return sum([found[n] * change for n, change in step.items()])

        trial = moved(share)
        if stop:
            trial[stop[0]] = stop[1]
        found = self._spares(trial)
        if pull(found) < -0.5 * pull(spares) < 0:
            from scipy.optimize import brentq

            def slope(part: float) -> float:
                return pull(found if part == share else self._spares(moved(part)))

            trial = moved(brentq(slope, 0.0, share, xtol=1e-300, rtol=1e-9, disp=False))
            found = self._spares(trial)
        return trial, found


class SingleLink(Cluster):
    """The common case, with none of the lists. What plain Newton cannot do goes the long way."""

    def __init__(self, link: Link, arrays: Arrays) -> None:
        super().__init__([link], arrays)
        self.link, self.drive = link, self.drives[0]
        self.start, self.end = (self.joints[n] if n >= 0 else None for n in self.ends[0])

    def solve(self, time: float) -> None:
        link, start, end = self.link, self.start, self.end
        link.begin(time)
        low, high, flow = link.low, link.high, link.flow
        for _ in range(6):
            flow = low if flow < low else high if flow > high else flow
            if low == high:
                break
            loss, slope = link.loss(flow)
            spare, slope = self.drive - loss, slope if slope > _LEAST_SLOPE else _LEAST_SLOPE
            if start:
                head, rise = start.head(-flow)
                spare, slope = spare + head, slope + rise
            if end:
                head, rise = end.head(flow)
                spare, slope = spare - head, slope + rise
            if abs(spare) < _TOLERANCE or flow == (high if spare > 0 else low):
                break
            flow += spare / slope
        else:
            flow = self._balance(time)[0]
        link.commit(flow, time)
        if start:
            start.inflow[start.index] = -flow
        if end:
            end.inflow[end.index] = flow


def make_clusters(links: Sequence[Link], arrays: Arrays) -> list[Cluster]:
    count = arrays.joints.shape[1]
    pairs = [
        (count + n, joint)
        for n, link in enumerate(links)
        for joint in (link.start, link.end)
        if _is_free(arrays, joint)
    ]
    members: dict[int, list[Link]] = {}
    for link, label in zip(links, groups(count + len(links), pairs)[count:], strict=True):
        members.setdefault(label, []).append(link)
    return [
        Cluster(group, arrays) if group[1:] else SingleLink(group[0], arrays)
        for group in members.values()
    ]
