"""A station made ready for a transient: its steady state, pipes, rotors and events."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.layout import build_network
from pumpcli.model.network import Link, Network, PumpLink, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.station import Station
from pumpcli.model.surge import Hammer, PipeSurge, PumpSurge
from pumpcli.model.surge_events import Flywheel
from pumpcli.physics.surge.waves import with_free_gas
from pumpcli.solvers.station import NO_FLOW, StationSolver
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.surge import conduits, events
from pumpcli.solvers.surge.conduits import Conduit, Wave, listed
from pumpcli.solvers.surge.events import Plan, Throttle
from pumpcli.solvers.surge.paths import groups
from pumpcli.solvers.surge.quadrants import head_column
from pumpcli.solvers.surge.rotors import Rotor


@dataclass(frozen=True)
class Case:
    """`heads` are the steady ones, with a level filled in for nodes that are cut off.

    `off` are the links that are closed or switched off, and `demands` are in the order of the
    nodes. `throttles` has the valves that move, and `rotors` each pump by its id. `atmosphere` is
    the absolute pressure as a head.
    """

    station: Station
    hammer: Hammer
    network: Network
    state: SteadyState
    plan: Plan
    off: frozenset[str]
    demands: list[float]
    heads: dict[str, float]
    elevations: dict[str, float]
    conduits: dict[str, Conduit]
    throttles: dict[str, Throttle]
    rotors: dict[str, Rotor]
    notices: tuple[Notice, ...]

    @property
    def weight(self) -> float:
        return self.network.fluid.weight

    @property
    def atmosphere(self) -> float:
        return self.station.site.pressure / self.weight

    @property
    def vapour_pressure(self) -> float:
        """Gauge, in Pa. With no cavities, a full vacuum stands in for one that is not known."""
        fluid, absolute = self.network.fluid, 0.0
        if fluid.vapour_pressure is not None or self.hammer.cavities != "none":
            absolute = fluid.need("vapour_pressure", "column separation")
        return absolute - self.station.site.pressure

    @cached_property
    def tripped(self) -> dict[str, Rotor]:
        """The pumps that are running, or are started, and then lose their power."""
        return {
            link.pump.id: self.rotors[link.pump.id]
            for link in self.network.pumps
            if self.plan.trips(link.id) and (link.id in self.plan.idle or link.id not in self.off)
        }


def prepare(station: Station) -> Case:
    hammer = station.hammer or Hammer()
    network = _network(station, hammer)
    data = {p.id: conduits.pipe_data(p, hammer) for p in network.pipes if p.length and not p.closed}
    speeds = conduits.liquid_wave_speeds(network, data)
    plan = events.make_plan(network, hammer)
    throttles = {
        link.id: events.throttle(link, network, hammer)
        for link in network.links
        if link.id in plan.strokes and not isinstance(link, PumpLink)
    }
    state, rotors, notices = _steady(station, network, hammer, plan, throttles)
    off = frozenset(link.id for link in network.links if _is_off(state, link))
    data = {name: item for name, item in data.items() if name not in off}
    if not data:
        remedy = "give the suction or discharge a pipe with length, diameter and wave_speed"
        raise bad_input("there is no open pipe for a wave to run in", remedy, code="missing-key")
    elevations, assumed = conduits.node_elevations(network, data, station.graph is None)
    heads, isolated = _heads(state, off, elevations, data)
    case = Case(
        station,
        hammer,
        network,
        state,
        plan,
        off,
        np.where(np.isnan(state.heads), 0.0, state.demands).tolist(),
        heads,
        elevations,
        {},
        throttles,
        rotors,
        (*notices, *assumed, *isolated),
    )
    return replace(case, conduits=_conduits(case, data, speeds))


def _network(station: Station, hammer: Hammer) -> Network:
    if station.fans or station.fluid.gas:
        remedy = "pumpcli hammer takes pumps and liquids only"
        raise bad_input(
            "water hammer is not worked out for a gas", remedy, station.places.get("fans")
        )
    if station.system:
        raise bad_input(
            "a system given as one curve has no pipes for a wave to run in",
            "write source, destination and discharge in place of system",
            station.places.get("system"),
            "missing-key",
        )
    network = build_network(station)
    pipes = {name for pipe in network.pipes for name in (pipe.id, pipe.origin or pipe.id)}
    for name, item in hammer.pipes.items():
        if name not in pipes and all(valve.id != name for valve in network.valves):
            raise events.unknown("pipe or valve", name, sorted(pipes), item.place)
    for name, rotor in hammer.pumps.items():
        if name not in network.performances:
            raise events.unknown("pump", name, network.performances, rotor.place)
    for key in ("watch", "route"):
        for name in getattr(hammer, key):
            if name not in network.node_index:
                raise events.unknown("node", name, network.node_index, hammer.places.get(key))
    return network


def _steady(
    station: Station, network: Network, hammer: Hammer, plan: Plan, throttles: dict[str, Throttle]
) -> tuple[SteadyState, dict[str, Rotor], list[Notice]]:
    """The state before the first event: a pump that starts stands still, and a valve that opens
    is shut.
    """
    openings = {name: strokes[0].initial for name, strokes in plan.strokes.items()}
    resistances = {name: throttles[name](x) for name, x in openings.items() if x is not None}
    closed = plan.idle | {name for name, value in resistances.items() if math.isinf(value)}
    if partly := {name: value for name, value in resistances.items() if name not in closed}:
        station = replace(station, graph=events.as_set(network, partly))
    solver = StationSolver(station)
    state = solver.operate(closed).state
    rotors = _rotors(network, hammer, state)
    # A four-quadrant table meets the pump's own curve only at the rated point, and that curve
    # says nothing of a flow that runs backwards.
    curves = {
        link.id: head_column(rotor.quadrants, rotor.rated)
        for link in network.pumps
        if ((rotor := rotors[link.pump.id]).data.four_quadrant or state.flow(link.id) < -NO_FLOW)
        and not state.is_closed(link.id)
    }
    notices = [notice for rotor in rotors.values() for notice in rotor.steady_notices()]
    if not curves:
        return state, rotors, notices
    own, state = state, solver.solver.solve(curves=curves, closed=closed, start=state)
    for name in curves:
        if not math.isclose(own.flow(name), state.flow(name), rel_tol=0.02, abs_tol=1e-9):
            message = Message(
                "on its four-quadrant curves {pump} runs at {flow:flow}, and on its own curve at "
                "{own:flow}; the transient starts from the former",
                pump=name,
                flow=state.flow(name),
                own=own.flow(name),
            )
            notices.append(Notice("curves-disagree", name, message))
    return state, rotors, notices


def _is_off(state: SteadyState, link: Link) -> bool:
    """Whether anything but its own check valve keeps a link shut: a control, or a full tank."""
    if not state.is_shut(link.id):
        # A regulating valve that passes nothing under a head is shut in all but name.
        drop = abs(state.head(link.start) - state.head(link.end))
        return isinstance(link, Valve) and abs(state.flow(link.id)) < NO_FLOW and drop > 0.01
    if state.is_closed(link.id) or isinstance(link, Valve):
        return True
    drive = state.head(link.start) - state.head(link.end)
    if isinstance(link, Pipe):
        return not link.check_valve or drive > 0.01
    shutoff = state.network.performances[link.pump.id].head(0.0)
    return not drive + shutoff * state.relative_speed(link.id) ** 2 <= 0.01  # or it is cut off


def _rotors(network: Network, hammer: Hammer, state: SteadyState) -> dict[str, Rotor]:
    wheels = dict.fromkeys(network.performances, 0.0)
    for device in hammer.devices:
        if isinstance(device, Flywheel):
            links = events.pumps_named(network, device.pump, device.place)
            for name in {link.pump.id for link in links}:
                wheels[name] += device.inertia
    flows: dict[str, float] = {}
    for link in network.pumps:
        speed = 1.0 if state.is_closed(link.id) else state.relative_speed(link.id)
        flows[link.pump.id] = max(flows.get(link.pump.id, 0.0), state.flow(link.id) / speed)
    rotors = {}
    for name, running in network.performances.items():
        sources = hammer.pumps.get(name), running.pump.surge, hammer.every_pump
        data = conduits.merged(PumpSurge(), *sources)
        if data.slam and not running.pump.check_valve:
            message = f"{name} has no check valve that could slam"
            raise bad_input(message, "take slam or check_valve: false away", data.place, "conflict")
        rotors[name] = Rotor(running, data, wheels[name], flows[name])
    return rotors


def _heads(
    state: SteadyState,
    off: frozenset[str],
    elevations: dict[str, float],
    data: dict[str, PipeSurge],
) -> tuple[dict[str, float], list[Notice]]:
    """A part that is cut off is taken to be full, with no pressure at its highest point."""
    network = state.network
    heads = dict(zip(network.node_index, state.heads.tolist(), strict=True))
    if not np.isnan(state.heads).any():
        return heads, []
    lost = [name for name, head in heads.items() if math.isnan(head)]
    inside = [link for link in network.links if link.id not in off]
    inside = [link for link in inside if math.isnan(heads[link.start] + heads[link.end])]
    ends = [(network.node_index[link.start], network.node_index[link.end]) for link in inside]
    part = dict(zip(heads, groups(len(heads), ends), strict=True))
    levels = [(name, elevations[name]) for name in lost]
    levels += [(p.start, z) for p in inside if p.id in data for _, z in data[p.id].profile]
    tops = {part[name]: level for name, level in sorted(levels, key=lambda item: item[1])}
    heads |= {name: tops[part[name]] for name in lost}
    # The gap between a stopped pump and its shut valve is worth no warning.
    piped = {end for link in inside if link.id in data for end in (link.start, link.end)}
    lost = [name for name in lost if name in piped or state.asked[network.node_index[name]]]
    if not lost:
        return heads, []
    message = Message(
        "no reservoir sets the steady head of {nodes}; the pipes there are taken to be full and "
        "at rest, with no pressure at their highest point and no demand",
        nodes=listed(lost),
    )
    return heads, [Notice("isolated-node", lost[0], message)]


def _conduits(
    case: Case, data: dict[str, PipeSurge], speeds: dict[str, Wave]
) -> dict[str, Conduit]:
    pipes = [pipe for pipe in case.network.pipes if pipe.id in data]
    flows = [case.state.flow(pipe.id) for pipe in pipes]
    # A check valve stands at its pipe's start, so while it is shut the pipe has the far head.
    heads = [
        (case.heads[pipe.end if case.state.is_shut(pipe.id) else pipe.start], case.heads[pipe.end])
        for pipe in pipes
    ]
    losses = conduits.fitted_losses(case.network, pipes, flows, [a - b for a, b in heads])
    made = {}
    for pipe, flow, ends, loss in zip(pipes, flows, heads, losses, strict=True):
        item, speed, pressure = data[pipe.id], speeds[pipe.id].speed, None
        profile = conduits.whole_profile(pipe, item, case.elevations)
        if item.free_gas:
            distances, levels = np.array(profile).T
            level = np.interp(np.linspace(0, distances[-1], 101), distances, levels).mean()
            pressure = max(sum(ends) / 2 - float(level) + case.atmosphere, 1.0) * case.weight
            speed = with_free_gas(speed, item.free_gas, case.network.fluid.density, pressure)
        sizes = pipe.length or 0.0, pipe.diameter or 0.0
        made[pipe.id] = Conduit(
            pipe, item, *sizes, *speeds[pipe.id], pressure, speed, flow, ends, loss, profile
        )
    return made
