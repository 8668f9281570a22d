"""A run of the method of characteristics, from the steady state to past its extremes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count
from typing import NamedTuple

import numpy as np

from pumpcli.errors import Message, Notice
from pumpcli.physics.surge.waves import brunone_coefficient
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.cluster import make_clusters
from pumpcli.solvers.surge.grid import make_grid
from pumpcli.solvers.surge.links import GROUND
from pumpcli.solvers.surge.mesh import Laid, Mesh
from pumpcli.solvers.surge.paths import Paths
from pumpcli.solvers.surge.record import Recorder, Series, Sketch
from pumpcli.solvers.surge.sweep import UnsteadyFriction, make_sweep
from pumpcli.solvers.surge.wiring import Wiring

SEPARATED = 0.05
"""Within this head in m of vapour pressure, a gas cavity has swollen to a break in the column."""
_MOST_WINDOWS, _PATIENCE = 10, 30_000
"""Waves that beat may grow for ever. A valve that has yet to shut is worth this many steps."""
_SETTLED = 0.002
"""Growth of the envelope, as a share of the largest swing, that is no reason to go on."""
_MOST_SKETCHED = 6
_STEPS_BETWEEN_ASKING = 500


class Arrival(NamedTuple):
    """A wave at a section: head = wave - impedance * flow."""

    wave: float
    impedance: float
    flow: float
    head: float


class Transient:
    def __init__(
        self, case: Case, paths: Paths, *, series: bool = False, rough: bool = False
    ) -> None:
        self.case, self.paths, self.grid = case, paths, make_grid(case, paths, rough=rough)
        self.mesh = Mesh(case, self.grid)
        self.wiring, self.arrays = Wiring(self.mesh), self.mesh.arrays
        self.sweep = make_sweep(self.arrays)
        self.clusters = make_clusters(self.wiring.links, self.arrays)
        self.friction = self._unsteady_friction() if self.arrays.unsteady else None
        followed = [*dict.fromkeys(self.wiring.pumps.values()), *self.wiring.devices.values()]
        self.series = Series(self.mesh, followed) if series else None
        self.recorder = Recorder(self.mesh, Sketch(self._sketched()), self.series)
        self.recorder.note(0, 0)
        self.recorder.flush(0, 1)
        self.step = 0
        self.still_growing = self.still_busy = False

    @property
    def time(self) -> float:
        return self.step * self.grid.time_step

    def _unsteady_friction(self) -> UnsteadyFriction:
        viscosity = self.case.network.fluid.need("viscosity", "unsteady friction")
        conduits = [laid.conduit for laid, _, _ in self.mesh.spans]
        reynolds = [abs(c.flow) / c.area * c.diameter / viscosity for c in conduits]
        return UnsteadyFriction(self.arrays, np.array(list(map(brunone_coefficient, reynolds))))

    def _sketched(self) -> dict[str, int]:
        """The joints in the picture: those asked for, or else the event's and the devices'."""
        case, joint_of = self.case, self.mesh.joint_of
        if case.hammer.watch:
            return {name: joint_of[name] for name in case.hammer.watch}
        ends = [end for link, _ in self.paths.route for end in (link.start, link.end)]
        moved = [link for link in case.network.links if link.id in case.plan.strokes]
        nodes = [case.plan.origin, *(end for link in moved for end in (link.start, link.end))]
        found = [(name, joint_of[name]) for name in nodes if name]
        found += [(n, link.start) for n, link in self.wiring.devices.items() if link.end == GROUND]
        storage = self.arrays.joints[row.STORAGE]
        for choice in (found, [(name, joint_of[name]) for name in ends]):
            names = {joint: name for name, joint in reversed(choice) if storage[joint] < row.FIXED}
            if names:
                return {names[joint]: joint for joint in list(names)[::-1][:_MOST_SKETCHED]}
        return {ends[0]: joint_of[ends[0]]}

    def run(
        self,
        progress: Callable[[float], None] | None = None,
        hopeless: Callable[[Transient], bool] | None = None,
    ) -> Transient:
        """Run to the end, or until the run is found `hopeless`."""
        expected, asked = self.grid.steps(self.grid.expected), 0
        for last in self._goals():
            while self.step < last:
                self._march(min(len(self.recorder.block), last - self.step))
                if progress:
                    progress(self.step / max(last, expected))
                if hopeless and self.step >= asked + _STEPS_BETWEEN_ASKING:
                    asked = self.step
                    if hopeless(self):
                        return self
        return self

    def _goals(self) -> Iterator[int]:
        """The last step of each window, for as long as the one before calls for another."""
        grid = self.grid
        if grid.duration is not None:
            yield grid.steps(grid.duration)
            return
        waited, spare = 0, _PATIENCE // grid.steps(grid.window) - _MOST_WINDOWS
        for windows in count(1):
            before = self._envelope()
            yield grid.steps(self.case.plan.end + windows * grid.window)
            after = self._envelope()
            swing = (after[0] + after[1]).max()
            was_busy = self.still_busy  # then its wave may only just have set out
            self.still_growing = (after - before).max() > _SETTLED * swing + 1e-3
            self.still_busy = sum(link.busy() for link in self.wiring.links) > 0
            waited += self.still_busy and waited < spare
            unsettled = was_busy or self.still_busy or self.still_growing or self.cavity_open()
            if not unsettled or windows - waited >= _MOST_WINDOWS:
                return

    def _march(self, steps: int) -> None:
        advance, settle = self.sweep
        solvers = [cluster.solve for cluster in self.clusters]
        note, friction, time_step = self.recorder.note, self.friction, self.grid.time_step
        demands, changing = self.arrays.joints[row.DEMAND].data, self.wiring.demands
        first = self.step + 1
        with np.errstate(all="ignore"):  # the recorder reports a head that runs away
            for step in range(first, first + steps):
                time = step * time_step
                for joint, course in changing:
                    demands[joint] = course(time)
                if friction:
                    friction.prepare(step)
                advance(step)
                for solve in solvers:
                    solve(time)
                settle(step)
                note(step, step - first)
        self.step += steps
        self.recorder.flush(first, steps)

    def last_step(self, laid: Laid) -> Arrival:
        """The wave that came down to the middle of a pipe at the last step."""
        column, now = laid.columns[(laid.reaches + 1) // 2 - 1], self.step & 1
        before, here = self.arrays.sections[:, column : column + 2].T.tolist()
        span = np.searchsorted(self.arrays.ends[row.LAST], column)
        wave, base, friction = self.arrays.spans[: row.REACH_GAS, span].tolist()
        flow = before[row.LEAVING + 1 - now]
        return Arrival(
            before[row.HEAD + 1 - now] + wave * flow - before[row.AHEAD],
            base + friction * abs(flow),
            here[row.ARRIVING + now],
            here[row.HEAD + now],
        )

    def _rows(self, quantity: int) -> Floats:
        """One quantity of the joints, and of all sections but the spans' ends."""
        inner = np.ones(self.mesh.section_count, dtype=bool)
        inner[self.arrays.ends[: row.START]] = False
        sections = self.arrays.sections[quantity, : len(inner)][inner]
        return np.concatenate([self.arrays.joints[quantity], sections])

    def _envelope(self) -> Floats:
        return np.array([self._rows(row.HIGH), -self._rows(row.LOW)])

    def cavity_open(self) -> bool:
        """Whether the column stands apart somewhere, by a fair share of the most that it did."""
        if self.arrays.cavities == "none":
            return False
        over = self._rows(row.HEAD + (self.step & 1)) - self._rows(row.VAPOUR)
        cavities = self._rows(row.CAVITY + (self.step & 1))[over < SEPARATED]
        return bool(cavities.sum() > 0.25 * self._rows(row.LARGEST).max())

    def notices(self) -> Iterator[Notice]:
        yield from self.grid.notices
        yield from dict.fromkeys(self.wiring.notices())
        if self.cavity_open():
            reason = "a cavity is still open, and its collapse is not in the result"
        elif self.case.plan.end > self.time * (1 + 1e-9):
            reason = "its events are not over"
        elif self.still_busy:
            reason = "a check valve or an air valve has yet to shut"
        elif self.still_growing or self._peaks_at_the_end():
            reason = "the extremes are still growing"
        else:
            return
        remedy = "give a longer duration" + (", or leave it out" if self.grid.duration else "")
        message = Message(
            "the run ends at {time:time}, when {reason}; {remedy}",
            time=self.time,
            reason=reason,
            remedy=remedy,
        )
        yield Notice("short-duration", None, message)

    def _peaks_at_the_end(self) -> bool:
        """Whether a given duration cut off the highest or the lowest head on its way."""
        high, low = self._rows(row.HIGH), self._rows(row.LOW)
        if self.grid.duration is None or (high - low).max() < 0.01:
            return False
        times = self._rows(row.HIGH_AT)[high.argmax()], self._rows(row.LOW_AT)[low.argmin()]
        return bool(max(times) >= self.step - 1)
