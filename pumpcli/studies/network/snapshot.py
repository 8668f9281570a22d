"""A network at one moment."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass

from pumpcli.model.network import Network
from pumpcli.model.station import Station
from pumpcli.quantities import Flow, Head, Length, Power, Pressure, Velocity
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.network.profile import Path, ProfilePoint, grade_line
from pumpcli.studies.network.readings import STATUS_NAMES, Readings, known, link_type, node_type
from pumpcli.studies.network.watch import Watch
from pumpcli.studies.pump_point import PumpPoint, pump_point, totals
from pumpcli.studies.results import Result, internal, optional


@dataclass(frozen=True)
class NetworkResult(Result):
    """What a moment and a period have in common. `state` is that at time zero."""

    _: KW_ONLY
    station: Station = internal()
    state: SteadyState = internal()

    @property
    def network(self) -> Network:
        return self.state.network


# These two are not frozen, since that triples the time to make one for each node and link.
@dataclass(slots=True)
class NodeState:
    """The demand is all that leaves the pipes here; for a reservoir or tank, its net inflow."""

    type: str
    elevation_m: Length
    head_m: Head | None
    pressure_pa: Pressure | None
    demand_m3_s: Flow


@dataclass(slots=True)
class LinkState:
    """Flow, velocity and loss count from the link's start to its end."""

    type: str
    status: str
    flow_m3_s: Flow
    velocity_m_s: Velocity | None
    loss_m: Head | None


@dataclass(frozen=True)
class Snapshot(NetworkResult):
    """`demand_m3_s` is what all junctions draw, and `min_pressure_pa` the lowest at any of them."""

    demand_m3_s: Flow
    min_pressure_pa: Pressure | None
    max_velocity_m_s: Velocity | None
    shaft_power_w: Power | None
    nodes: dict[str, NodeState]
    links: dict[str, LinkState]
    pumps: dict[str, PumpPoint]
    profile: list[ProfilePoint] | None = optional()


def snapshot(station: Station, state: SteadyState, path: Path | None) -> Snapshot:
    network = state.network
    readings = Readings(network)
    watch, running = Watch(station, readings), readings.pump_points(state)
    watch.look(state, running)
    for node in network.nodes:
        if node.tank:
            watch.check_tank(node, node.tank.level, state)
    pressures, velocities = readings.pressures(state.heads), readings.velocities(state.flows)
    nodes = map(
        NodeState,
        map(node_type, network.nodes),
        readings.elevations.tolist(),
        known(state.heads),
        known(pressures),
        state.demands.tolist(),
    )
    links = map(
        LinkState,
        map(link_type, network.links),
        STATUS_NAMES[state.statuses],
        state.flows.tolist(),
        known(velocities),
        known(readings.losses(state.heads)),
    )
    return Snapshot(
        readings.demand(state.demands).item(),
        *readings.extremes(state.heads, state.flows),
        totals(running)[0],
        dict(zip(network.node_index, nodes, strict=True)),
        dict(zip(network.link_index, links, strict=True)),
        {
            link.id: running.get(link.id) or pump_point(network.performances[link.pump.id], 0.0, 0)
            for link in network.pumps
        },
        profile=grade_line(network, path, state.heads[None]),
        station=station,
        state=state,
        warnings=watch.notices(),
    )
