"""A station made ready for a transient: its steady state, pipes, rotors and events."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pumpcli.errors import Notice, bad_input
from pumpcli.model.layout import build_network
from pumpcli.model.network import Network, PumpLink
from pumpcli.model.station import Station
from pumpcli.model.surge import Hammer, PipeSurge
from pumpcli.physics.surge.waves import with_free_gas
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.surge import conduits, events
from pumpcli.solvers.surge.conduits import Conduit, Wave
from pumpcli.solvers.surge.events import Plan, Throttle
from pumpcli.solvers.surge.initial import filled_heads, first_state, is_off
from pumpcli.solvers.surge.profiles import node_elevations, whole_profile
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
    state, rotors, notices = first_state(station, network, hammer, plan, throttles)
    off = frozenset(link.id for link in network.links if is_off(state, link))
    data = {name: item for name, item in data.items() if name not in off}
    if not data:
        remedy = "give the suction or discharge a pipe with length, diameter and wave_speed"
        raise bad_input("there is no open pipe for a wave to run in", remedy, code="missing-key")
    elevations, assumed = node_elevations(network, data, station.graph is None)
    heads, isolated = filled_heads(state, off, elevations, data)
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
        profile = whole_profile(pipe, item, case.elevations)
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
