"""The four ways to hold a station at a flow. Each raises NoSolution if it cannot.

Source: Mandrus, Hydraulic and Aerodynamic Machines, section 3.4.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.layout import INLET, OUTLET
from pumpcli.model.station import System
from pumpcli.solvers.duty import Met, Scope, Target
from pumpcli.solvers.ratio import SPEED, TRIM, Knob
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.adjustment import met_notices, points_of
from pumpcli.studies.fans import stall_notices
from pumpcli.studies.pump_point import PumpPoint, point_notices
from pumpcli.studies.suction import cavitation_notices


@dataclass(frozen=True)
class Regulated:
    """The pumps together give `flow` at `head`, of which the system may get less.

    `ratio` is that of the speed or the impeller, and `solver` has the pumps as they then are.
    """

    flow: float
    head: float
    points: dict[str, PumpPoint]
    solver: StationSolver
    notices: tuple[Notice, ...]
    ratio: float | None = None


def throttle(scope: Scope, target: Target) -> Regulated:
    """A valve in the delivery takes the head that the pumps have to spare."""
    found = target.throttle()
    if found is None:
        raise NoSolution(_too_weak(target), "duty-not-met")
    points = points_of(scope, found)
    notices = [*point_notices(points), *stall_notices(points), *_cavitation(scope, target.flow)]
    head = target.head + found.valve_loss
    return Regulated(target.flow, head, points, found.solver, tuple(notices))


def bypass(scope: Scope, target: Target) -> Regulated:
    """The pumps run at the system's head, and a line takes their spare flow back to the inlet."""
    if target.head <= 0:
        raise NoSolution("the system needs no head, so nothing would flow back", "duty-not-met")
    alone = scope.against(target.flow, target.head).station
    solver = StationSolver(replace(alone, system=System(target.head, 0.0)))
    operation = solver.operate()
    if operation.flow < target.flow * (1 - 1e-7):
        raise NoSolution(_too_weak(target), "duty-not-met")
    points = points_of(scope, Met(1.0, solver, operation.state, operation))
    spare = max(operation.flow - target.flow, 0.0)
    notices = [*point_notices(points), *stall_notices(points)]
    notices += _cavitation(scope, target.flow, spare)
    return Regulated(target.flow + spare, target.head, points, solver, tuple(notices))


def turn(knob: Knob, scope: Scope, target: Target) -> Regulated:
    """The pumps' curve is moved through the wanted point, and nothing is wasted."""
    if knob == TRIM and any(pump.need_curve().displacement for pump in scope.changed):
        raise NoSolution("a displacement pump has no impeller", "duty-not-met")
    met = target.meet(knob)
    points = points_of(scope, met)
    notices = (*met_notices(met, points, target.on_system), *stall_notices(points))
    return Regulated(target.flow, target.head, points, met.solver, notices, met.ratio)


WAYS: Mapping[str, Callable[[Scope, Target], Regulated]] = {
    "throttle": throttle,
    "bypass": bypass,
    "speed": partial(turn, SPEED),
    "trim": partial(turn, TRIM),
}


def _too_weak(target: Target) -> Message:
    text = "the machines do not reach {head:head} at {flow:flow}, and a valve only takes away"
    return Message(text, head=target.head, flow=target.flow)


def _cavitation(scope: Scope, flow: float, spare: float = 0.0) -> list[Notice]:
    """The suction line carries `flow`, and the pumps `spare` more."""
    station = scope.station
    if station.graph or station.fans or not (station.source and station.destination):
        return []
    solver = scope.solver
    past = {OUTLET, *solver.layout.downstream}
    mains = [link.id for link in solver.network.links if link.start in past]
    try:
        state = solver.solver.solve(closed=mains, demands={OUTLET: flow + spare, INLET: -spare})
    except NoSolution:
        return []
    return cavitation_notices(station, solver.network, state)
