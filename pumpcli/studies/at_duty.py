"""The duty that is asked for, and what the pumps do and risk once they are brought to it."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from pumpcli.errors import Notice, bad_input
from pumpcli.model.station import Station
from pumpcli.solvers.duty import Met, Target
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import StationSolver
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.fans import stall_notices
from pumpcli.studies.pump_point import PumpPoint, point_notices, pump_points, totals
from pumpcli.studies.stability import stability_notices
from pumpcli.studies.suction import cavitation_notices
from pumpcli.studies.suction_side import cavitation_at

T = TypeVar("T")


def wanted_point(
    station: Station, flow: float | None, head: float | None
) -> tuple[float, float | None]:
    """The flow and head asked for by the options and the file. None is the system's head."""
    duty = station.duty
    if head is None and (flow is None or not station.has_system):
        head = duty.head
    flow = flow or duty.flow or max((flow for flow, _ in duty.profile), default=None)
    place = station.places.get("duty")
    if not flow:
        remedy = "give --flow, or add duty: {flow: ...} to the file"
        raise bad_input("no flow is asked for", remedy, place, "missing-key")
    if head is None and not station.has_system:
        key = "pressure" if station.fans else "head"
        remedy = f"give --head, or add {key} to the duty, or describe the system"
        message = f"the duty has no {key}, and there is no system to take it from"
        raise bad_input(message, remedy, place, "missing-key")
    return flow, head


def shared(values: Iterable[T]) -> T | None:
    """The value that all have, if they have one."""
    first, *others = values
    return first if all(other == first for other in others) else None


def points_of(scope: Scope, solver: StationSolver, state: SteadyState) -> dict[str, PumpPoint]:
    points = pump_points(solver.network, state)
    return {pump.id: points[pump.id] for pump in scope.concerned}


def input_power(points: Mapping[str, PumpPoint], driven: Collection[str] = ()) -> float | None:
    """The electric power of all running pumps, of which those `driven` have a drive."""
    total = 0.0
    for name, point in points.items():
        supply = point.performance.pump.motor.supply(point.shaft_power_w, name in driven)
        if point.count and supply is None:
            return None
        total += point.count * supply.power if supply else 0.0
    return total


def metered_at(scope: Scope) -> str:
    """Where energy is counted: at the "supply" if every motor is described, else the "shaft"."""
    return "supply" if all(pump.motor.described for pump in scope.concerned) else "shaft"


def metered_power(
    points: Mapping[str, PumpPoint], where: str, driven: Collection[str] = ()
) -> float | None:
    return input_power(points, driven) if where == "supply" else totals(points)[0]


def met_notices(
    met: Met, points: Mapping[str, PumpPoint], target: Target | None = None
) -> Iterator[Notice]:
    """What operating-point would warn of. Stability is a matter of the real system only."""
    solver = met.solver
    yield from met.notices
    yield from point_notices(points)
    yield from stall_notices(points)
    if target and not target.on_system:
        changed = target.asked.station.with_pumps(*solver.station.pumps)
        yield from cavitation_at(Scope(changed, target.asked.pump), target.flow)
        return
    if met.operation and met.operation.crossings:
        yield from stability_notices(solver, met.operation)
    cavitating = cavitation_notices(solver.station, solver.network, met.state)
    yield from (notice for notice in cavitating if notice.subject in points)
