"""A case laid out on its grid: joints, spans and sections, filled with the steady state."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pumpcli.errors import Message, NoSolution
from pumpcli.model.surge_events import Device
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Arrays, Floats, Indices
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.conduits import Conduit
from pumpcli.solvers.surge.grid import Grid
from pumpcli.solvers.surge.paths import groups
from pumpcli.solvers.surge.seats import carrier

VOID_FRACTION = 1e-7
"""The gas in each section under the gas cavity model, at atmospheric pressure."""
_RIGIDITY = 1e6
"""A joint that no pipe reaches is this much stiffer than the widest pipe, not infinitely so."""


@dataclass(frozen=True)
class Laid:
    """One pipe's sections. `joints` has the joint at each section that is one, by its number.

    `crests` and `troughs` are the highest and lowest elevation that each section stands for, so
    that no summit of the profile slips between two. `columns` are the sections' places in the
    arrays; a rigid pipe has none.
    """

    conduit: Conduit
    reaches: int
    joints: dict[int, int]
    distances: Floats
    crests: Floats
    troughs: Floats
    heads: Floats
    columns: Indices

    @property
    def ends(self) -> tuple[int, int]:
        return self.joints[0], self.joints[len(self.distances) - 1]

    def nearest(self, distance: float) -> int:
        return round(distance / self.conduit.length * (len(self.distances) - 1))


class Mesh:
    def __init__(self, case: Case, grid: Grid) -> None:
        self.case, self.grid = case, grid
        network = case.network
        index = network.node_index
        implied = [(index[pipe.start], index[pipe.end]) for pipe in network.pipes if pipe.implied]
        self.joint_of = dict(zip(index, groups(len(index), implied), strict=True))
        self.joint_count = max(self.joint_of.values()) + 1
        self.section_count = 0
        cuts: dict[str, list[float]] = {}
        for device in case.hammer.devices:
            if device.pipe is not None:
                cuts.setdefault(carrier(case, device).pipe.id, []).append(device.distance)
        self.pipes = {
            name: self._lay(conduit, cuts.get(name, [])) for name, conduit in case.conduits.items()
        }
        self.spans = [
            (laid, first, last)
            for laid in self.pipes.values()
            if laid.reaches
            for first, last in pairwise(sorted(laid.joints))
        ]
        self.arrays = self._arrays()

    def joint_at(self, device: Device) -> int:
        if device.node is not None:
            return self.joint_of[device.node]
        laid = self.pipes[device.pipe or ""]
        return laid.joints[laid.nearest(device.distance)]

    def _new_joint(self) -> int:
        self.joint_count += 1
        return self.joint_count - 1

    def _lay(self, conduit: Conduit, cuts: list[float]) -> Laid:
        pipe, reaches = conduit.pipe, self.grid.reaches[conduit.pipe.id]
        last = max(reaches, 1)
        start = self._new_joint() if pipe.check_valve and reaches else self.joint_of[pipe.start]
        joints = {0: start, last: self.joint_of[pipe.end]}
        distances = np.linspace(0.0, conduit.length, last + 1)
        crests = conduit.elevations(distances)
        troughs, columns = crests.copy(), np.arange(reaches + 1 if reaches else 0)
        for ((_, before), (distance, level)), (_, (_, after)) in pairwise(
            pairwise(conduit.profile)
        ):
            section = round(distance / conduit.length * last)
            if level >= max(before, after):
                crests[section] = max(crests[section], level)
            if level <= min(before, after):
                troughs[section] = min(troughs[section], level)
        for section in sorted({round(cut / conduit.length * last) for cut in cuts} - {0, last}):
            joints[section] = self._new_joint()
            columns[section:] += 1  # the spans on both sides of a joint each have that section
        columns += self.section_count
        self.section_count = int(columns[-1]) + 1 if reaches else self.section_count
        heads = np.interp(distances, (0.0, conduit.length), conduit.heads)
        return Laid(conduit, reaches, joints, distances, crests, troughs, heads, columns)

    def _arrays(self) -> Arrays:
        hammer = self.case.hammer
        arrays = Arrays(
            row.section_rows(self.section_count),
            np.zeros((row.JOINT_ROWS, self.joint_count)),
            np.zeros((row.SPAN_ROWS, len(self.spans))),
            np.zeros((4, len(self.spans)), dtype=np.int64),
            self.grid.time_step,
            hammer.cavities,
            hammer.friction == "unsteady",
        )
        vapour = self.case.vapour_pressure / self.case.weight
        gas = VOID_FRACTION * self.case.atmosphere if hammer.cavities == "gas" else 0.0
        self._fill_spans(arrays, vapour, gas)
        self._fill_joints(arrays, vapour, gas)
        if hammer.cavities != "none":
            self._refuse_vapour(arrays, vapour)
        reach_gas = arrays.by_section(arrays.spans[row.REACH_GAS])
        for rows, held in ((arrays.sections, reach_gas), (arrays.joints, arrays.joints[row.GAS])):
            rows[[row.HEAD + 1, row.HIGH, row.LOW]] = rows[row.HEAD]
            over = np.maximum(rows[row.HEAD] - rows[row.VAPOUR], 1e-9)
            rows[row.CAVITY : row.CAVITY + 2] = held / over
        return arrays

    def _fill_spans(self, arrays: Arrays, vapour: float, gas: float) -> None:
        for number, (laid, first, last) in enumerate(self.spans):
            conduit, start = laid.conduit, int(laid.columns[first])
            stop = start + last - first
            arrays.ends[:, number] = start, stop, laid.joints[first], laid.joints[last]
            # The pipe keeps its true impedance, so fitting it to the grid shifts a wave by under
            # half a step and leaves its height alone.
            arrays.spans[: row.START_WAVE, number] = (
                conduit.impedance,
                conduit.impedance + conduit.loss.linear / laid.reaches,
                conduit.loss.square / laid.reaches,
                gas * conduit.area * conduit.length / laid.reaches,
            )
            sections = arrays.sections[:, start : stop + 1]
            sections[row.HEAD] = laid.heads[first : last + 1]
            sections[row.VAPOUR] = laid.crests[first : last + 1] + vapour
            sections[row.ARRIVING : row.LEAVING + 2] = conduit.flow

    def _fill_joints(self, arrays: Arrays, vapour: float, gas: float) -> None:
        case, joints = self.case, arrays.joints
        head, level = joints[row.HEAD], np.full(self.joint_count, -np.inf)
        for laid in self.pipes.values():
            conduit = laid.conduit
            for section, joint in laid.joints.items():
                head[joint] = laid.heads[section]
                level[joint] = max(level[joint], laid.crests[section])
                if not laid.reaches:  # half of its give at each end keeps it from overshooting
                    give = conduit.travel_time / (conduit.impedance * self.grid.time_step)
                    joints[row.STORAGE, joint] += give / 2
                    joints[row.GAS, joint] += gas * conduit.area * conduit.length / 2
        for side in (row.START, row.END):
            np.add.at(joints[row.GAS], arrays.ends[side], arrays.spans[row.REACH_GAS] / 2)
        piped = np.isin(np.arange(self.joint_count), arrays.ends[row.START :])
        joints[row.STORAGE, ~piped] += 1 / (_RIGIDITY * arrays.spans[row.WAVE].min())
        for node, demand in zip(case.network.nodes, case.demands, strict=True):
            joint = self.joint_of[node.id]
            head[joint], level[joint] = (
                case.heads[node.id],
                max(level[joint], case.elevations[node.id]),
            )
            joints[row.DEMAND, joint] += demand
            if node.head is not None:
                joints[row.STORAGE, joint] = row.FIXED
        fixed = joints[row.STORAGE] >= row.FIXED
        joints[row.VAPOUR] = np.where(fixed, head - 1, level + vapour)
        joints[row.GAS, fixed] = 0.0

    def _refuse_vapour(self, arrays: Arrays, vapour: float) -> None:
        margins = arrays.joints[row.HEAD] - arrays.joints[row.VAPOUR]
        places = [(margins[joint], Message("{node}", node=n)) for n, joint in self.joint_of.items()]
        for name, laid in self.pipes.items():
            over = laid.heads - laid.crests - vapour
            at = laid.distances[over.argmin()]
            places.append((over.min(), Message("{at:length} along {pipe}", at=at, pipe=name)))
        margin, where = min(places, key=lambda place: place[0])
        if margin <= 0:
            message = Message(
                "the line cannot run full: at {where} the steady head is {short:head} below "
                "vapour pressure; check the elevations, or write cavities: none to go on",
                where=where,
                short=-margin,
            )
            raise NoSolution(message, "steady-cavitation")
