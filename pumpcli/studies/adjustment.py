"""What trim and vfd-speed share: a station whose pumps are changed, to a duty or to a value."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pump import Pump
from pumpcli.model.setting import Setting
from pumpcli.model.station import Station
from pumpcli.model.trimming import trim_law
from pumpcli.physics.affinity import FLOW_EXPONENTS
from pumpcli.quantities import Bore, FanPressure, Flow, Head, Number, Power, Share, Speed
from pumpcli.solvers.duty import Met, Target
from pumpcli.solvers.ratio import SPEED, Knob
from pumpcli.solvers.scope import Scope
from pumpcli.studies.at_duty import met_notices, points_of, shared, wanted_point
from pumpcli.studies.listed_curve import ListedCurve, listed_curve
from pumpcli.studies.pump_point import PumpPoint, fan_pressure, pump_point, totals
from pumpcli.studies.results import Result, internal, optional


@dataclass(frozen=True)
class Homologous:
    """The point of the curve as listed that the similarity law carries to the running point."""

    flow_m3_s: Flow
    head_m: Head
    pressure_pa: FanPressure | None = optional()


@dataclass(frozen=True, kw_only=True)
class AdjustedPump:
    """One copy. Its point is None if only a curve was asked for.

    `full` is how it would run at a ratio of 1. Its flow goes with the ratio to the power
    `flow_exponent`, which is None where no similarity law holds.
    """

    changed: bool
    ratio: Share
    speed_rpm: Speed | None
    impeller_m: Bore | None
    count: int
    flow_m3_s: Flow | None
    head_m: Head | None
    pressure_pa: FanPressure | None = optional()
    shaft_power_w: Power | None
    efficiency: Share | None
    bep_share: Share | None
    specific_speed: Number | None
    homologous: Homologous | None
    curve: ListedCurve
    performance: Performance = internal()
    full: Performance = internal()
    flow_exponent: int | None = internal()
    point: PumpPoint | None = internal()


@dataclass(frozen=True, kw_only=True)
class ThrottledPoint:
    """The same duty from the pumps as the file has them, with a valve taking the spare head."""

    head_m: Head
    pressure_pa: FanPressure | None = optional()
    valve_loss_m: Head
    shaft_power_w: Power | None
    points: dict[str, PumpPoint] = internal()


@dataclass(frozen=True, kw_only=True)
class Adjustment(Result):
    """`ratio` and `curve` are None unless all the changed pumps share them.

    `scope` is the station as the file has it. `target` is None if a value was given, and `met`
    too if there is then no system.
    """

    ratio: Share | None
    flow_m3_s: Flow | None
    head_m: Head | None
    pressure_pa: FanPressure | None = optional()
    shaft_power_w: Power | None
    efficiency: Share | None
    throttled: ThrottledPoint | None
    saved_power_w: Power | None
    curve: ListedCurve | None
    knob: Knob = internal()
    scope: Scope = internal()
    target: Target | None = internal()
    met: Met | None = internal()
    machines: Mapping[str, AdjustedPump] = internal()

    @property
    def changed(self) -> dict[str, AdjustedPump]:
        return {name: pump for name, pump in self.machines.items() if pump.changed}

    def at_ratio(self, pump: AdjustedPump, ratio: float) -> Performance:
        """How one of the pumps would run at another speed or diameter."""
        station = self.scope.station
        return performance(self.knob.turned(pump.full.pump, ratio), station.fluid, station.options)


def adjust(
    scope: Scope, knob: Knob, flow: float | None, head: float | None, to: Setting | None
) -> Adjustment:
    """Turn `knob` to the value `to`, or else until the station meets its duty."""
    for pump in scope.changed:
        pump.need_curve()
    if to is None:
        target = Target(scope.station, *wanted_point(scope.station, flow, head), scope.pump)
        met = target.meet(knob)
        pumps = [knob.turned(pump, met.ratio) for pump in scope.changed]
        return _describe(scope, knob, pumps, target, met)
    if flow is not None or head is not None:
        message = f"--to gives the {knob.name}, and --flow or --head asks for it"
        raise bad_input(message, "keep one", to.place, "bad-option")
    pumps = [knob.turned(pump, _ratio(scope, pump, knob, to)) for pump in scope.changed]
    if not scope.station.has_system:
        return _describe(scope, knob, pumps, None, None)
    solver = scope.solver_with(*pumps)
    operation = solver.operate()
    return _describe(scope, knob, pumps, None, Met(math.nan, solver, operation.state, operation))


def _ratio(scope: Scope, pump: Pump, knob: Knob, to: Setting) -> float:
    ratio = to.ratio(getattr(pump.curve, knob.name), knob.name)
    # Makers of fans offer wheels a little larger than the nominal one.
    highest = 1.1 if scope.station.fans and knob != SPEED else knob.highest
    if not 0.01 <= ratio <= highest * (1 + 1e-9):
        text = "that is {ratio:share} of the {name} of the curve of {pump}"
        message = Message(text, ratio=ratio, name=knob.name, pump=pump.id)
        remedy = Message("give from 1 % to {highest:share} of it", highest=highest)
        raise bad_input(message, remedy, to.place, "out-of-range")
    return ratio


def _describe(
    scope: Scope, knob: Knob, pumps: list[Pump], target: Target | None, met: Met | None
) -> Adjustment:
    station, new = scope.station, {pump.id: pump for pump in pumps}
    points = points_of(scope, met.solver, met.state) if met else {}
    machines = {
        pump.id: _adjusted(station, new.get(pump.id, pump), knob, pump.id in new, points)
        for pump in scope.concerned
    }
    flow = head = None
    if target:
        flow, head = target.flow, target.head
    elif met and met.operation and not math.isnan(met.operation.flow):
        flow, head = max(met.operation.flow, 0.0), met.operation.head
    shaft, efficiency = totals(points) if points else (None, None)
    throttled = _throttled(scope, target) if target else None
    before = throttled.shaft_power_w if throttled else None
    return Adjustment(
        ratio=shared(map(knob.of, pumps)),
        flow_m3_s=flow,
        head_m=head,
        shaft_power_w=shaft,
        efficiency=efficiency,
        throttled=throttled,
        saved_power_w=None if before is None or shaft is None else before - shaft,
        curve=shared(machines[name].curve for name in new),
        pressure_pa=fan_pressure(station, head),
        knob=knob,
        scope=scope,
        target=target,
        met=met,
        machines=machines,
        warnings=(
            *(met_notices(met, points, target) if met else ()),
            *(() if met else (n for pump in machines.values() for n in pump.performance.notices)),
            *(_below_system(scope, target) if target else ()),
        ),
    )


def _adjusted(
    station: Station, pump: Pump, knob: Knob, changed: bool, points: Mapping[str, PumpPoint]
) -> AdjustedPump:
    point, ratio = points.get(pump.id), knob.of(pump)
    running = point.performance if point else performance(pump, station.fluid, station.options)
    full = performance(knob.turned(pump, 1.0), station.fluid, station.options)
    exponent = homologous = None
    if changed and running.correction is None and not pump.displaces:
        exponent = 1 if knob == SPEED else FLOW_EXPONENTS.get(trim_law(pump))
    if point and point.flow_m3_s > 0 and exponent:
        flow, head = point.flow_m3_s / ratio**exponent, point.head_m / ratio**2
        homologous = Homologous(flow, head, pressure_pa=fan_pressure(station, head))
    return AdjustedPump(
        changed=changed,
        ratio=ratio,
        speed_rpm=pump.speed,
        impeller_m=pump.impeller,
        count=point.count if point else pump.count,
        flow_m3_s=point.flow_m3_s if point else None,
        head_m=point.head_m if point else None,
        shaft_power_w=point.shaft_power_w if point else None,
        efficiency=point.efficiency if point else None,
        bep_share=point.bep_share if point else None,
        specific_speed=(point or pump_point(running, 0.0)).specific_speed,
        homologous=homologous,
        curve=listed_curve(running),
        pressure_pa=point.pressure_pa if point else None,
        performance=running,
        full=full,
        flow_exponent=exponent,
        point=point,
    )


def _throttled(scope: Scope, target: Target) -> ThrottledPoint | None:
    found = target.throttle()
    if found is None:
        return None
    points, head = points_of(scope, found.solver, found.state), target.head + found.valve_loss
    pressure = fan_pressure(scope.station, head)
    return ThrottledPoint(
        head_m=head,
        valve_loss_m=found.valve_loss,
        shaft_power_w=totals(points)[0],
        pressure_pa=pressure,
        points=points,
    )


def _below_system(scope: Scope, target: Target) -> Iterator[Notice]:
    if target.on_system or not scope.station.has_system:
        return
    needed = scope.solver.system_head(target.flow)
    if needed > 1.005 * target.head:
        message = Message(
            "the duty is {head:head}, but the system needs {needed:head} at {flow:flow}, so the "
            "station will deliver less",
            head=target.head,
            needed=needed,
            flow=target.flow,
        )
        yield Notice("duty-below-system", None, message)
