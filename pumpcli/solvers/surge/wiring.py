"""The links of a mesh: one for each pump set, valve, local loss, rigid pipe and device."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model import surge_events as devices
from pumpcli.model.layout import INLET, OUTLET
from pumpcli.model.network import PumpLink, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.surge import Slam
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.conduits import Loss, fitted_losses, listed, pipe_data
from pumpcli.solvers.surge.events import open_resistance, pumps_named
from pumpcli.solvers.surge.links import CheckValve, Emitter, Link, MovingValve, Resistor
from pumpcli.solvers.surge.mesh import Mesh
from pumpcli.solvers.surge.pumps import PumpSet
from pumpcli.solvers.surge.ramp import Ramp
from pumpcli.solvers.surge.seats import Seat, find_seat, known_node, misfit
from pumpcli.solvers.surge.tanks import Tank, Vessel
from pumpcli.solvers.surge.vents import AirPocket, BypassValve, Relief

_SEATED: dict[type, Callable[[Any, Seat], Link]] = {
    devices.AirVessel: Vessel,
    devices.SurgeTank: Tank,
    devices.OneWayTank: Tank,
    devices.AirValve: AirPocket,
    devices.ReliefValve: Relief,
}
_TRICKLE = 1e-9  # m3/s


class Wiring:
    """`pumps` has the link of each pump copy, `devices` that of each device, and `demands` the
    course of each joint's demand that changes.
    """

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.case, self.time_step = mesh, mesh.case, mesh.grid.time_step
        self.pumps = self._pumps()
        self.devices = {
            device.id: self._device(device)
            for device in self.case.hammer.devices
            if not isinstance(device, devices.Flywheel)
        }
        self.links: list[Link] = [
            *dict.fromkeys(self.pumps.values()),
            *self.devices.values(),
            *self._pipes(),
            *self._local_losses(),
            *self._emitters(),
        ]
        self.demands = list(self._demands())

    def _ends(self, link: Pipe | Valve | PumpLink) -> tuple[int, int]:
        return self.mesh.joint_of[link.start], self.mesh.joint_of[link.end]

    def _drop(self, link: Pipe | Valve | PumpLink) -> float:
        return self.case.heads[link.start] - self.case.heads[link.end]

    def _pumps(self) -> dict[str, PumpSet]:
        case, plan = self.case, self.case.plan
        alike: dict[object, list[PumpLink]] = {}
        for link in case.network.pumps:
            events = tuple(plan.pumps.get(link.id, ()))
            if link.id not in case.off or any(isinstance(e, devices.Start) for e in events):
                key = link.pump.id, self._ends(link), events, link.id in case.off
                alike.setdefault(key, []).append(link)
        sets: dict[str, PumpSet] = {}
        for copies in alike.values():
            link, rotor = copies[0], case.rotors[copies[0].pump.id]
            events = tuple(plan.pumps.get(link.id, ()))
            made = PumpSet(self._ends(link), rotor, len(copies), events, self.time_step)
            if link.id not in case.off:
                flow = sum(case.state.flow(copy.id) for copy in copies)
                shut = case.state.is_shut(link.id)
                made.run_at(case.state.relative_speed(link.id), flow, -self._drop(link), shut)
            if rotor.data.slam:
                self._slamming(made, link.pump.id, rotor.data.slam, len(copies) * self._bore(link))
            sets |= {copy.id: made for copy in copies}
        return {link.id: sets[link.id] for link in case.network.pumps if link.id in sets}

    def _bore(self, link: PumpLink) -> float:
        """The area of a pump's check valve: its share of the first pipe or valve after it."""
        network, joint = self.case.network, self.mesh.joint_of[link.end]
        sharing = sum(self.mesh.joint_of[other.end] == joint for other in network.pumps)
        after: list[Pipe | Valve] = [*network.pipes, *network.valves]
        bores = [item.diameter for item in after if joint in self._ends(item) and item.diameter]
        if not bores:
            message = f"the slam of {link.id} needs the bore of its check valve"
            remedy = "give the pump a discharge pipe with a diameter"
            raise bad_input(message, remedy, link.pump.place, "missing-key")
        return math.pi * bores[0] ** 2 / 4 / sharing

    def _slamming(self, link: Resistor | PumpSet, name: str, slam: Slam, area: float) -> None:
        link.check = CheckValve(name, slam, area, link.flow)
        link.low = -math.inf if link.check.open else 0.0

    def _checked(self, link: Resistor, pipe: Pipe) -> Resistor:
        slam = pipe_data(pipe, self.case.hammer).slam
        if slam and not (pipe.check_valve and pipe.area):
            message = f"{pipe.id} has no check valve that could slam"
            raise bad_input(message, "give it check_valve: true and a diameter", pipe.place)
        if slam and pipe.area:
            self._slamming(link, pipe.id, slam, pipe.area)
        elif pipe.check_valve:
            link.low = 0.0
        return link

    def _pipes(self) -> Iterator[Link]:
        """The rigid pipes, and the check valves of the others."""
        for laid in self.mesh.pipes.values():
            conduit, pipe = laid.conduit, laid.conduit.pipe
            if not laid.reaches:
                inertia = conduit.inertance / self.time_step
                yield self._checked(Resistor(*laid.ends, conduit.flow, conduit.loss, inertia), pipe)
            elif pipe.check_valve or conduit.data.slam:
                ends = self.mesh.joint_of[pipe.start], laid.ends[0]
                yield self._checked(Resistor(*ends, conduit.flow, Loss(0.0, 0.0)), pipe)

    def _local_losses(self) -> Iterator[Link]:
        case, network = self.case, self.case.network
        local = [pipe for pipe in network.pipes if not (pipe.length or pipe.implied)]
        flows = [case.state.flow(pipe.id) for pipe in local]
        losses = fitted_losses(network, local, flows, list(map(self._drop, local)))
        losses += [Loss(0.0, self._frozen(valve)) for valve in network.valves]
        items: list[Pipe | Valve] = [*local, *network.valves]
        for item, loss in zip(items, losses, strict=True):
            flow = case.state.flow(item.id)
            if item.id in case.throttles:
                link: Resistor = self._moving(item, flow)
            elif item.id in case.off:
                continue
            else:
                link = Resistor(*self._ends(item), flow, loss)
                if isinstance(item, Valve) and item.type == "pbv":
                    link.square, link.offset = 0.0, self._drop(item)
            if isinstance(item, Pipe):
                self._checked(link, item)
            elif item.type in ("prv", "psv") and item.setting is not None:
                link.low = 0.0
            link.one_way = link.low == 0
            yield link

    def _frozen(self, link: Pipe | Valve) -> float:
        """The resistance that a valve has in the steady state."""
        flow, drop = self.case.state.flow(link.id), self._drop(link)
        if abs(flow) > _TRICKLE and drop * math.copysign(1, flow) > 1e-6:
            return drop / (flow * abs(flow))
        return open_resistance(link, self.case.network)

    def _moving(self, item: Pipe | Valve, flow: float) -> MovingValve:
        strokes, throttle = self.case.plan.strokes[item.id], self.case.throttles[item.id]
        opening = 0.0 if item.id in self.case.off else strokes[0].initial or 1.0
        if opening == 1 and (steady := self._frozen(item)) > 0:
            scale = steady if throttle.scale == throttle.full else throttle.scale
            throttle = replace(throttle, full=steady, scale=scale)
        course = Ramp([(0.0, opening)])
        for stroke in strokes:
            course = course.then(stroke.at, stroke.path)
        return MovingValve(*self._ends(item), flow, throttle, course)

    def _emitters(self) -> Iterator[Link]:
        case, joints = self.case, self.mesh.arrays.joints
        exponent = case.network.outflows.emitter_exponent
        for node in case.network.nodes:
            pressure = case.state.head(node.id) - node.elevation
            if node.emitter and node.head is None and pressure > 0:
                link = Emitter(self.mesh.joint_of[node.id], node.elevation, node.emitter, exponent)
                link.flow = node.emitter * pressure**exponent
                joints[row.DEMAND, link.start] -= link.flow
                yield link

    def _demands(self) -> Iterator[tuple[int, Ramp]]:
        joints = self.mesh.arrays.joints
        for node, changes in self.case.plan.demands.items():
            joint = self.mesh.joint_of[node]
            course = Ramp([(0.0, float(joints[row.DEMAND, joint]))])
            for change in changes:
                course = course.then(change.at, [(change.over, change.to)])
            yield joint, course

    def _device(self, device: devices.Device) -> Link:
        if isinstance(device, devices.Bypass):
            return self._bypass(device)
        seat = find_seat(self.case, device)
        joint, joints = self.mesh.joint_at(device), self.mesh.arrays.joints
        if joints[row.STORAGE, joint] >= row.FIXED:
            text = "{name} stands at a reservoir, whose head it cannot change"
            raise misfit(device, text, "move it to a junction, or along a pipe")
        # It starts in balance with the section that stands for its place.
        head = float(joints[row.HEAD, joint])
        placed = seat._replace(head=head, joint=joint, time_step=self.time_step)
        return _SEATED[type(device)](device, placed)

    def _bypass(self, device: devices.Bypass) -> Link:
        case = self.case
        start, end = device.start, device.node
        if device.pump is None and case.station.graph is None:
            start, end = start or INLET, end or OUTLET
        elif start is None or end is None:
            pumps = pumps_named(case.network, device.pump, device.place)
            places = {(link.start, link.end) for link in pumps if end in (None, link.end)}
            if len(places) != 1:
                text = "it is not clear between which nodes {name} lies"
                raise misfit(device, text, "give it from and to, or name one copy as its pump")
            ((suction, delivery),) = places
            start, end = start or suction, end or delivery
        if case.heads[known_node(case, start, device)] > case.heads[known_node(case, end, device)]:
            text = "{name} would be open in the steady state, since {start} has the higher head"
            raise misfit(device, text, "lay it from suction to discharge", start=start)
        joints = self.mesh.joint_of
        return BypassValve(joints[start], joints[end], device.resistance, self.time_step)

    def notices(self) -> Iterator[Notice]:
        for link in self.links:
            yield from link.notices()
        regulating = [
            valve.id
            for valve in self.case.network.valves
            if valve.type in ("prv", "psv", "fcv")
            and valve.setting is not None
            and valve.id not in self.case.throttles
        ]
        if regulating:
            message = Message(
                "regulating valves are taken to be too slow to follow a wave, and keep their "
                "steady opening: {valves}",
                valves=listed(regulating),
            )
            yield Notice("frozen-valve", regulating[0], message)
