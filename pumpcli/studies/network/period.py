"""A network over a period."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from pumpcli.model.network import Network
from pumpcli.model.station import Station
from pumpcli.physics.friction import Array
from pumpcli.quantities import (
    Energy,
    Flow,
    Head,
    Length,
    LongTime,
    Number,
    Power,
    Pressure,
    Velocity,
    Volume,
)
from pumpcli.solvers.period import Moment, report_times, simulate
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import CLOSED
from pumpcli.studies.network.energy import EnergyMeters, PumpUse
from pumpcli.studies.network.profile import Path, ProfilePoint, grade_line
from pumpcli.studies.network.readings import STATUS_NAMES, Readings, known, link_type, node_type
from pumpcli.studies.network.snapshot import NetworkResult
from pumpcli.studies.network.swing import Swings
from pumpcli.studies.network.watch import Watch
from pumpcli.studies.pump_point import PumpPoint
from pumpcli.studies.results import Progress, internal, optional

_SWINGS = (
    "the level of {it} jumps by {move:length} up and down from step to step, as in EPANET but "
    "not in nature; shorten the hydraulic time step"
)
_NO_PERIOD = "the file's duration is 0, so this is only time zero; add one, like --duration 24h"


@dataclass(frozen=True, slots=True)
class NodeSeries:
    """Here and in LinkSeries each list is a numpy array, with NaN for what is not known.

    The extremes are those of every solve, whether or not it is at a report time.
    """

    type: str
    elevation_m: Length
    min_pressure_pa: Pressure | None
    min_pressure_time_s: LongTime | None
    head_m: list[Head | None]
    pressure_pa: list[Pressure | None]
    demand_m3_s: list[Flow]


@dataclass(frozen=True, slots=True)
class LinkSeries:
    type: str
    max_velocity_m_s: Velocity | None
    max_velocity_time_s: LongTime | None
    status: list[str]
    flow_m3_s: list[Flow]
    velocity_m_s: list[Velocity | None]


@dataclass(frozen=True)
class TankSeries:
    """The two times are when it first becomes full or empty, after not being so."""

    level_m: list[Length]
    lowest_level_m: Length
    highest_level_m: Length
    time_to_fill_s: LongTime | None
    time_to_empty_s: LongTime | None
    spilled_m3: Volume


@dataclass(frozen=True)
class Event:
    """A link that a pattern, a control or a rule has switched."""

    time_s: LongTime
    link: str
    status: str


@dataclass(frozen=True)
class Trace:
    """Every solve, for pictures. Columns are the tanks, and the pumps' flows, in their order."""

    times: Array
    levels: Array
    pump_flows: Array
    demands: Array


@dataclass(frozen=True)
class Period(NetworkResult):
    """`min_pressure_pa` is the lowest at any junction, at any solve."""

    duration_s: LongTime
    min_pressure_pa: Pressure | None
    max_velocity_m_s: Velocity | None
    energy_j: Energy | None
    peak_power_w: Power | None
    cost: Number | None
    times_s: list[LongTime]
    nodes: dict[str, NodeSeries]
    links: dict[str, LinkSeries]
    tanks: dict[str, TankSeries]
    pumps: dict[str, PumpUse]
    events: list[Event]
    profile: list[ProfilePoint] | None = optional()
    trace: Trace = internal()
    first: Moment = internal()


class _Least:
    """The least that each of some values has been, and when it first was."""

    def __init__(self, size: int) -> None:
        self.values, self.times = np.full(size, np.nan), np.full(size, np.nan)

    def add(self, time: int, values: Array) -> None:
        first_known = np.isnan(self.values) & ~np.isnan(values)
        self.times[first_known | (values < self.values - 1e-9)] = time
        np.fmin(self.values, values, out=self.values)


class _Log:
    """What is kept of the moments as they pass."""

    def __init__(self, station: Station, network: Network, duration: int) -> None:
        self.network, self.readings = network, Readings(network)
        self.watch = Watch(station, self.readings)
        self.meters = EnergyMeters(network, station.economics.energy_price)
        self.times = report_times(network, duration)
        self.rows = {time: row for row, time in enumerate(self.times)}
        nodes, links = (len(self.times), len(network.nodes)), (len(self.times), len(network.links))
        self.heads, self.demands, self.flows = np.empty(nodes), np.empty(nodes), np.empty(links)
        self.statuses = np.empty(links, np.int8)
        self.pumps = slice(len(network.pipes), len(network.pipes) + len(network.pumps))
        self.solves: list[tuple[int, list[float], Array, float]] = []
        self.low_heads, self.fast_flows = _Least(len(network.nodes)), _Least(len(network.links))
        self.swings = Swings(network) if network.like_epanet else None
        self.events: list[Event] = []
        self.last: SteadyState | None = None

    def add(self, moment: Moment) -> None:
        time, state = moment.time, moment.state
        points = self.readings.pump_points(state)
        self.watch.when = time
        self.watch.look(state, points)
        for index, level in moment.levels.items():
            self.watch.check_tank(self.network.nodes[index], level, state)
        for index, move in self.swings.found(state) if self.swings else ():
            self.watch.add("tank-swinging", self.network.nodes[index].id, _SWINGS, move=move)
        if moment.step:
            mean = points if moment.mean is state else self.readings.pump_points(moment.mean)
            self.meters.add(time, moment.step, mean)
        self.low_heads.add(time, state.heads)
        self.fast_flows.add(time, -np.abs(state.flows))
        if (row := self.rows.get(time)) is not None:
            self.heads[row], self.demands[row] = state.heads, state.demands
            self.flows[row], self.statuses[row] = state.flows, state.statuses
        demand = self.readings.demand(state.demands).item()
        self.solves.append(
            (time, [*moment.levels.values()], state.flows[self.pumps].copy(), demand)
        )
        if self.last is not None:
            self._note_switching(time, self.last, state, points)
        self.last = state

    def _note_switching(
        self, time: int, before: SteadyState, state: SteadyState, points: dict[str, PumpPoint]
    ) -> None:
        closed = state.statuses == CLOSED
        for index in np.flatnonzero(closed != (before.statuses == CLOSED)).tolist():
            name = self.network.links[index].id
            self.events.append(Event(float(time), name, "closed" if closed[index] else "open"))
            if name in points:
                self.watch.check_start(name, points[name], before)

    def nodes(self) -> dict[str, NodeSeries]:
        pressures = self.readings.pressures
        lowest = known(pressures(self.low_heads.values)), known(self.low_heads.times)
        columns: Any = (*lowest, self.heads.T, pressures(self.heads).T, self.demands.T)
        return {
            node.id: NodeSeries(node_type(node), node.elevation, *series)
            for node, *series in zip(self.network.nodes, *columns, strict=True)
        }

    def links(self) -> dict[str, LinkSeries]:
        velocities = self.readings.velocities(self.flows)
        top = self.readings.velocities(np.abs(self.fast_flows.values))
        fastest = known(top), known(np.where(np.isnan(top), np.nan, self.fast_flows.times))
        columns: Any = (*fastest, STATUS_NAMES[self.statuses].T, self.flows.T, velocities.T)
        return {
            link.id: LinkSeries(link_type(link), *series)
            for link, *series in zip(self.network.links, *columns, strict=True)
        }

    def tanks(self, trace: Trace, spilled: dict[int, float]) -> dict[str, TankSeries]:
        def first_time(reached: Any) -> float | None:
            arrivals = trace.times[1:][reached[1:] & ~reached[:-1]]
            return float(arrivals[0]) if len(arrivals) else None

        reported, found = np.isin(trace.times, self.times), {}
        for (index, lost), levels in zip(spilled.items(), trace.levels.T, strict=True):
            node = self.network.nodes[index]
            assert node.tank
            found[node.id] = TankSeries(
                levels[reported].tolist(),
                float(levels.min()),
                float(levels.max()),
                first_time(levels >= node.tank.max_level),
                first_time(levels <= node.tank.min_level),
                lost,
            )
        return found


def over_period(
    station: Station, network: Network, duration: int, path: Path | None, progress: Progress | None
) -> Period:
    log, moments = _Log(station, network, duration), simulate(network, duration)
    if network.schedule.times.duration == duration == 0:
        log.watch.add("no-period", None, _NO_PERIOD)
    first = last = next(moments)
    log.add(first)
    for last in moments:
        log.add(last)
        if progress:
            progress(last.time / duration)
    trace = Trace(*(np.array(column, float) for column in zip(*log.solves, strict=True)))
    return Period(
        float(duration),
        *log.readings.extremes(log.low_heads.values, log.fast_flows.values),
        *log.meters.totals(),
        [float(time) for time in log.times],
        log.nodes(),
        log.links(),
        log.tanks(trace, last.spilled),
        log.meters.uses(duration),
        log.events,
        profile=grade_line(network, path, log.heads),
        trace=trace,
        first=first,
        station=station,
        state=first.state,
        warnings=log.watch.notices(),
    )
