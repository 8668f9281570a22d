"""Where a station runs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.pipe import Pipe
from pumpcli.model.station import Station
from pumpcli.physics.motors import standard_motor
from pumpcli.quantities import FanPressure, Flow, Head, Power, Share, Velocity
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import NO_FLOW, Operation, StationSolver
from pumpcli.studies.combinations import Combination
from pumpcli.studies.combinations import combinations as every_combination
from pumpcli.studies.fans import SurgeTest, fan_notices, surge_test
from pumpcli.studies.pump_point import (
    PumpPoint,
    fan_pressure,
    overload_notices,
    point_notices,
    pump_point,
    pump_points,
    totals,
)
from pumpcli.studies.results import Result, internal, optional
from pumpcli.studies.stability import stability_notices
from pumpcli.studies.suction import cavitation_notices


@dataclass(frozen=True)
class InstalledPump(PumpPoint):
    """`alone` is its point with the pumps beside it stopped, if there are any.

    `motor_w` is the standard motor that covers both points, with its reserve.
    """

    alone: PumpPoint | None
    motor_w: Power | None


@dataclass(frozen=True)
class PipeFlow:
    """One of `count` copies."""

    flow_m3_s: Flow
    velocity_m_s: Velocity | None
    loss_m: Head | None
    _: KW_ONLY
    loss_pa: FanPressure | None = optional()
    count: int
    pipe: Pipe = internal()


@dataclass(frozen=True)
class Intersection:
    flow_m3_s: Flow
    head_m: Head
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    stable: bool


@dataclass(frozen=True)
class DutyPoint:
    """The wanted point. `share` is the station's flow over the wanted one."""

    flow_m3_s: Flow
    head_m: Head | None
    share: Share


@dataclass(frozen=True)
class OperatingPoint(Result):
    """Flow and head are None for a network with pumps in several places and none named."""

    flow_m3_s: Flow | None
    head_m: Head | None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    shaft_power_w: Power | None
    efficiency: Share | None
    pumps: dict[str, InstalledPump] | None = optional()
    fans: dict[str, InstalledPump] | None = optional()
    pipes: dict[str, PipeFlow]
    intersections: list[Intersection]
    duty: DutyPoint | None = optional()
    surge: SurgeTest | None = optional()
    combinations: list[Combination] | None = optional()
    solver: StationSolver = internal()
    operation: Operation = internal()
    pump: str | None = internal()

    @property
    def machines(self) -> dict[str, InstalledPump]:
        return self.fans or self.pumps or {}


def run(station: Station, *, combinations: bool = False, pump: str | None = None) -> OperatingPoint:
    solver, started = _solver(station, pump)
    operation = solver.deliver()
    points = pump_points(solver.network, operation.state)
    wanted = {name: point for name, point in points.items() if pump in (None, name)}
    machines = {name: _installed(solver, name, point) for name, point in wanted.items()}
    surge = surge_test(solver, operation)
    power, efficiency = totals(wanted)
    known = not math.isnan(operation.flow)
    return OperatingPoint(
        operation.flow if known else None,
        operation.head if known else None,
        shaft_power_w=power,
        efficiency=efficiency,
        pipes=_pipe_flows(solver, operation),
        intersections=[
            Intersection(flow, head, stable=stable, pressure_pa=fan_pressure(station, head))
            for flow, head, stable, _ in operation.crossings
        ],
        pressure_pa=fan_pressure(station, operation.head),
        pumps=None if station.fans else machines,
        fans=machines if station.fans else None,
        duty=_duty(solver, operation) if known else None,
        combinations=every_combination(station) if combinations else None,
        surge=surge,
        solver=solver,
        operation=operation,
        pump=pump,
        warnings=(
            *started,
            *point_notices(wanted),
            *(notice for name, item in machines.items() for notice in _alone_notices(name, item)),
            *stability_notices(solver, operation),
            *fan_notices(station, wanted, surge),
            *(
                notice
                for notice in cavitation_notices(station, solver.network, operation.state)
                if pump in (None, notice.subject)
            ),
        ),
    )


def _solver(station: Station, pump: str | None) -> tuple[StationSolver, list[Notice]]:
    """To ask about a pump of a network that is switched off is to start it."""
    solver = StationSolver(station, pump)
    if pump is None or not all(link.closed for link in solver.focus):
        return solver, []
    message = Message("{pump} is switched off in the file, and was started for this", pump=pump)
    return Scope(station, pump).solver, [Notice("switched-on", pump, message)]


def _installed(solver: StationSolver, name: str, point: PumpPoint) -> InstalledPump:
    alone = _alone(solver, name) if point.count else None
    powers = [p.shaft_power_w for p in (point, alone) if p and (p.flow_m3_s or p.shaft_power_w)]
    motor = None
    if powers and None not in powers:
        motor = standard_motor(max(filter(None, powers), default=0.0))
    return InstalledPump(**vars(point), alone=alone, motor_w=motor)


def _alone(solver: StationSolver, name: str) -> PumpPoint | None:
    rivals = solver.layout.rivals[name]
    if not rivals:
        return None
    try:
        state = solver.operate(closed=rivals).state
    except NoSolution:
        return None
    return pump_point(solver.network.performances[name], state.flow(solver.links[name][0].id))


def _alone_notices(name: str, pump: InstalledPump) -> Iterator[Notice]:
    """What goes wrong only when the pumps beside this one stop."""
    if not pump.alone or pump.alone.flow_m3_s <= NO_FLOW:
        return
    if not any(overload_notices(name, pump)):
        yield from overload_notices(name, pump.alone, " when it runs alone")
    curve = pump.performance.head
    if pump.motor_w and curve.covers(pump.flow_m3_s) and not curve.covers(pump.alone.flow_m3_s):
        message = Message(
            "alone, {pump} would run at {flow:flow}, past its curve's last point at {last:flow}; "
            "its motor is sized on extrapolated power",
            pump=name,
            flow=pump.alone.flow_m3_s,
            last=curve.flows[-1],
        )
        yield Notice("beyond-curve-alone", name, message)


def _pipe_flows(solver: StationSolver, operation: Operation) -> dict[str, PipeFlow]:
    station, state = solver.station, operation.state
    laid: dict[str, list[Pipe]] = {}
    for pipe in solver.network.pipes:
        if not pipe.implied:
            laid.setdefault(pipe.origin or pipe.id, []).append(pipe)
    flows = {}
    for name, (pipe, *others) in laid.items():
        flow = state.flow(pipe.id)
        loss = state.head(pipe.start) - state.head(pipe.end) if flow else 0.0
        flows[name] = PipeFlow(
            flow,
            pipe.velocity(flow),
            loss,
            count=1 + len(others),
            loss_pa=fan_pressure(station, loss),
            pipe=pipe,
        )
    return flows


def _duty(solver: StationSolver, operation: Operation) -> DutyPoint | None:
    duty = solver.station.duty
    if duty.flow is None:
        return None
    head = duty.head
    if head is None:
        with suppress(NoSolution):
            head = solver.system_head(duty.flow)
    return DutyPoint(duty.flow, head, operation.flow / duty.flow)
