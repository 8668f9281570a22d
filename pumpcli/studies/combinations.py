"""A station with every set of its pumps running and of its mains open."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pumpcli import limits
from pumpcli.errors import NoSolution, bad_input
from pumpcli.model.pipe import Line, Parallel, Pipe, pipes_of
from pumpcli.model.station import Group, Station
from pumpcli.quantities import FanPressure, Flow, Head, Power, Share
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.pump_point import PumpPoint, fan_pressure, point_notices, pump_points, totals
from pumpcli.studies.results import optional
from pumpcli.studies.stability import stability_notices
from pumpcli.studies.suction import cavitation_notices


@dataclass(frozen=True)
class Combination:
    """`running` counts each pump's copies, and `open` those of each main that has a neighbour.

    `warnings` are codes. A set that delivers nothing has a flow of 0 and no head.
    """

    running: dict[str, int]
    open: dict[str, int]
    flow_m3_s: Flow
    head_m: Head | None
    shaft_power_w: Power | None
    efficiency: Share | None
    warnings: list[str]
    pressure_pa: FanPressure | None = optional()
    pumps: dict[str, PumpPoint] | None = optional()
    fans: dict[str, PumpPoint] | None = optional()


def combinations(station: Station) -> list[Combination]:
    """Fewest pumps first. A pump of a series that does not run is taken as bypassed."""
    if station.graph:
        remedy = "give a scenario for each case, with status: closed on pumps and pipes"
        raise bad_input("--combinations needs the station shorthand", remedy, code="bad-option")
    total = (math.prod(pump.count + 1 for pump in station.pumps) - 1) * _ways(station.discharge)
    if total > limits.COMBINATIONS:
        raise bad_input(
            f"there are {total} combinations, and the limit is {limits.COMBINATIONS}",
            "list like pumps once, with a count, or give a scenario for each case that matters",
            code="limit",
        )
    counts = sorted(itertools.product(*(range(p.count, -1, -1) for p in station.pumps)), key=sum)
    return [
        _solve(station, dict(zip((pump.id for pump in station.pumps), running, strict=True)), line)
        for line in _open_lines(station.discharge)
        for running in counts[1:]
    ]


def _ways(line: Line) -> int:
    return math.prod(
        item.count
        if isinstance(item, Pipe)
        else math.prod(_ways(branch) + 1 for branch in item.branches) - 1
        for item in line
    )


def _open_lines(line: Line) -> Iterator[Line]:
    """The line with every choice of open pipes that still carries flow, the fullest first."""
    return itertools.product(*map(_open_items, line))


def _open_items(item: Pipe | Parallel) -> Iterator[Pipe | Parallel]:
    if isinstance(item, Pipe):
        yield from (replace(item, count=count) for count in range(item.count, 0, -1))
        return
    for choice in itertools.product(*([*_open_lines(branch), ()] for branch in item.branches)):
        if any(choice):
            yield Parallel(tuple(filter(None, choice)))


def _without_idle(group: Group, running: dict[str, int]) -> Group:
    members = (_without_idle(m, running) if isinstance(m, Group) else m for m in group.members)
    kept = (m for m in members if (m.members if isinstance(m, Group) else running[m]))
    return Group(group.series, tuple(kept))


def _solve(station: Station, running: dict[str, int], line: Line) -> Combination:
    variant = replace(
        station,
        pumps=tuple(replace(p, count=running[p.id]) for p in station.pumps if running[p.id]),
        arrangement=station.arrangement and _without_idle(station.arrangement, running),
        discharge=line,
    )
    counts = {pipe.id: pipe.count for pipe in pipes_of(line)}
    mains = {
        pipe.id: counts.get(pipe.id, 0)
        for item in station.discharge
        if isinstance(item, Parallel) or item.count > 1
        for pipe in pipes_of((item,))
    }
    solver = StationSolver(variant)
    try:
        operation = solver.deliver()
    except NoSolution as failure:
        return Combination(running, mains, 0.0, None, None, None, [failure.code])
    points = pump_points(solver.network, operation.state)
    notices = [
        *point_notices(points),
        *stability_notices(solver, operation),
        *cavitation_notices(variant, solver.network, operation.state),
    ]
    return Combination(
        running,
        mains,
        operation.flow,
        operation.head,
        *totals(points),
        list(dict.fromkeys(notice.code for notice in notices if notice.code != "estimated-curve")),
        pressure_pa=fan_pressure(station, operation.head),
        pumps=None if station.fans else points,
        fans=points if station.fans else None,
    )
