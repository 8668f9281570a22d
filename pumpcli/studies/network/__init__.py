"""The network command: every head and flow, at time zero or over a period."""

from __future__ import annotations

from dataclasses import replace

from pumpcli.model.layout import build_network
from pumpcli.model.period_layout import with_storage
from pumpcli.model.schedule import DAY
from pumpcli.model.station import Station
from pumpcli.solvers.station import StationSolver
from pumpcli.solvers.steady import SteadySolver
from pumpcli.studies.network.profile import find_path
from pumpcli.studies.network.snapshot import NetworkResult, snapshot
from pumpcli.studies.results import Progress
from pumpcli.studies.stability import stability_notices


def run(
    station: Station,
    *,
    period: bool | None = None,
    duration: float | None = None,
    profile: str | None = None,
    progress: Progress | None = None,
) -> NetworkResult:
    """A `duration` in seconds implies `period`. `profile` lists nodes, with commas between."""
    plain = build_network(station)
    network = with_storage(plain, station)
    path = None if profile is None else find_path(network, profile)
    if period or duration is not None:
        from pumpcli.studies.network.period import over_period

        given = network.schedule.times.duration if duration is None else round(duration)
        return over_period(station, network, DAY if given is None else given, path, progress)
    if network is plain and any(pump.head.hump for pump in network.performances.values()):
        solver = StationSolver(station)
        operation = solver.operate()
        result = snapshot(station, operation.state, path)
        return replace(result, warnings=(*result.warnings, *stability_notices(solver, operation)))
    return snapshot(station, SteadySolver(network).solve(), path)
