"""The four ways to hold a station at a flow. Each raises NoSolution if it cannot.

Source: Mandrus, Hydraulic and Aerodynamic Machines, section 3.4.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.station import System
from pumpcli.solvers.duty import Met, Target
from pumpcli.solvers.ratio import SPEED, TRIM, Knob
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.at_duty import met_notices, points_of
from pumpcli.studies.fans import stall_notices
from pumpcli.studies.pump_point import PumpPoint, point_notices
from pumpcli.studies.suction_side import cavitation_at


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


def throttle(target: Target) -> Regulated:
    """A valve in the delivery takes the head that the pumps have to spare."""
    found = target.throttle()
    if found is None:
        _at_head(target)  # says so if they are too weak
        text = "the machines run where their curves rise, and share {flow:flow} in no steady way"
        raise NoSolution(Message(text, flow=target.flow), "duty-not-met")
    points = points_of(target.asked, found.solver, found.state)
    head = target.head + found.valve_loss
    return Regulated(target.flow, head, points, found.solver, _notices(target, points))


def bypass(target: Target) -> Regulated:
    """The pumps run at the system's head, and a line takes their spare flow back to the inlet."""
    if target.head <= 0:
        raise NoSolution("the system needs no head, so nothing would flow back", "duty-not-met")
    met = _at_head(target)
    points = points_of(target.asked, met.solver, met.state)
    flow = max(met.solver.flow(met.state), target.flow)
    notices = _notices(target, points, flow - target.flow)
    return Regulated(flow, target.head, points, met.solver, notices)


def turn(knob: Knob, target: Target) -> Regulated:
    """The pumps' curve is moved through the wanted point, and nothing is wasted."""
    if knob == TRIM and any(pump.displaces for pump in target.changed):
        raise NoSolution("a displacement pump has no impeller", "duty-not-met")
    met = target.meet(knob)
    points = points_of(target.asked, met.solver, met.state)
    notices = tuple(met_notices(met, points, target))
    return Regulated(target.flow, target.head, points, met.solver, notices, met.ratio)


WAYS: Mapping[str, Callable[[Target], Regulated]] = {
    "throttle": throttle,
    "bypass": bypass,
    "speed": partial(turn, SPEED),
    "trim": partial(turn, TRIM),
}


def _at_head(target: Target) -> Met:
    """The unchanged pumps at the wanted head, where they must give the wanted flow or more."""
    alone = target.asked.against(target.flow, target.head).station
    solver = StationSolver(replace(alone, system=System(target.head, 0.0)))
    operation = solver.operate()
    if operation.flow < target.flow * (1 - 1e-7):
        text = "the machines do not reach {head:head} at {flow:flow}, and a valve only takes away"
        raise NoSolution(Message(text, head=target.head, flow=target.flow), "duty-not-met")
    return Met(1.0, solver, operation.state, operation)


def _notices(
    target: Target, points: Mapping[str, PumpPoint], returned: float = 0.0
) -> tuple[Notice, ...]:
    cavitating = cavitation_at(target.asked, target.flow, returned)
    return (*point_notices(points), *stall_notices(points), *cavitating)
