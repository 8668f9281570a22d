"""A water curve corrected for a viscous liquid, and the water duty that a viscous one asks for."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from pumpcli.errors import NoSolution, Notice, bad_input
from pumpcli.model import viscous
from pumpcli.model.fluid import Fluid
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pump import Pump, ViscosityFactors
from pumpcli.model.station import Station
from pumpcli.physics import water
from pumpcli.physics.constants import ROOM_TEMPERATURE
from pumpcli.physics.motors import standard_motor
from pumpcli.physics.viscosity import UNCHANGED, Factors
from pumpcli.quantities import Flow, Head, Number, Power, Share, Viscosity
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.at_duty import points_of
from pumpcli.studies.listed_curve import ListedCurve, listed_curve
from pumpcli.studies.pump_point import (
    PumpPoint,
    overload_notices,
    point_notices,
    pump_point,
    totals,
)
from pumpcli.studies.results import Result, internal, optional
from pumpcli.studies.water_duty import DutyPoint, Selection, select_for

WATER = Fluid(water.density(ROOM_TEMPERATURE), water.viscosity(ROOM_TEMPERATURE), name="water")


@dataclass(frozen=True, kw_only=True)
class CorrectedPump:
    """One copy. Its motor is judged on `load_w`: the shaft power at the operating point, or without
    one the most on its curve.
    """

    method: str
    b: Number | None
    c_q: Number
    c_h: Number
    c_eta: Number
    bep: DutyPoint | None
    water_bep: DutyPoint | None
    operating_point: DutyPoint | None
    water_operating_point: DutyPoint | None
    curve: ListedCurve
    water_curve: ListedCurve
    load_w: Power | None
    motor_w: Power | None
    motor_serves: bool | None
    standard_motor_w: Power | None
    correction: viscous.Correction = internal()
    performance: Performance = internal()
    on_water: Performance = internal()


@dataclass(frozen=True, kw_only=True)
class Compared:
    """One method on the first pump. If it cannot be used, `refused` says why in a word or two."""

    b: Number | None = None
    c_q: Number | None = None
    c_h: Number | None = None
    c_eta: Number | None = None
    bep: DutyPoint | None = None
    flow_m3_s: Flow | None = None
    head_m: Head | None = None
    shaft_power_w: Power | None = None
    efficiency: Share | None = None
    in_range: bool | None = None
    refused: str | None = None
    performance: Performance | None = internal(default=None)


@dataclass(frozen=True, kw_only=True)
class ViscosityCorrection(Result):
    """The figures of `pump`, the first or the one named; the operating points are the station's."""

    method: str
    viscosity_m2_s: Viscosity | None
    b: Number | None
    c_q: Number
    c_h: Number
    c_eta: Number
    pump: str | None = None
    bep: DutyPoint | None = None
    water_bep: DutyPoint | None = None
    operating_point: DutyPoint | None = None
    water_operating_point: DutyPoint | None = None
    curve: ListedCurve | None = None
    water_curve: ListedCurve | None = None
    pumps: dict[str, CorrectedPump] | None = optional()
    methods: dict[str, Compared] | None = optional()
    duty: DutyPoint | None = optional()
    water_duty: DutyPoint | None = optional()
    solver: StationSolver | None = internal(default=None)
    selection: Selection | None = internal(default=None)


def run(
    station: Station,
    *,
    pump: str | None = None,
    method: str | None = None,
    compare: bool = False,
    inverse: bool = False,
    flow: float | None = None,
    head: float | None = None,
    stages: int | None = None,
) -> ViscosityCorrection:
    if station.fans:
        message, remedy = "fans are not corrected for viscosity", "try operating-point"
        raise bad_input(message, remedy, station.places.get("fans"), "bad-option")
    if inverse and (compare or method not in (None, "hi")):
        message = "only ANSI/HI 9.6.7 has an inverse"
        raise bad_input(message, "leave out --method and --compare", code="bad-option")
    if inverse:
        return _inverse(station, select_for(station, pump, flow, head, stages))
    if flow or head or stages:
        message = "--flow, --head and --stages are the duty of --inverse"
        raise bad_input(message, "add --inverse, or leave them out", code="bad-option")
    return _forward(_with_method(Scope(station, pump), method), compare)


def _figures(factors: Factors) -> dict[str, Any]:
    return {"b": factors.b, "c_q": factors.c_q, "c_h": factors.c_h, "c_eta": factors.c_eta}


def _inverse(station: Station, found: Selection) -> ViscosityCorrection:
    factors = found.factors
    return ViscosityCorrection(
        method="hi",
        viscosity_m2_s=station.fluid.viscosity,
        **_figures(factors),
        duty=found.duty,
        water_duty=found.water_duty,
        selection=found,
        warnings=found.notices,
    )


def _with_method(scope: Scope, method: str | None) -> Scope:
    """To run this command is to ask for a correction, even of a pump whose file says none."""

    def chosen(pump: Pump) -> Pump:
        own = pump.viscosity_correction
        if method == "maker" and not isinstance(own, ViscosityFactors):
            remedy = "add viscosity_correction: {c_q: ..., c_h: ..., c_eta: ...} to it"
            raise bad_input(f"{pump.id} has no maker's factors", remedy, pump.place, "missing-key")
        if method == "maker" or (method is None and own != "none"):
            return pump
        return replace(pump, viscosity_correction=method or "hi")

    return Scope(scope.station.with_pumps(*map(chosen, scope.changed)), scope.pump)


def _forward(scope: Scope, compare: bool) -> ViscosityCorrection:
    station = scope.station
    running = {pump.id: _usable(station, pump) for pump in scope.changed}
    point, points = _operate(scope)
    water_point, water_points = _operate(Scope(replace(station, fluid=WATER), scope.pump))
    pumps = {
        name: _corrected(station, item, points.get(name), water_points.get(name))
        for name, item in running.items()
    }
    name, first = next(iter(pumps.items()))
    return ViscosityCorrection(
        method=first.method,
        viscosity_m2_s=station.fluid.viscosity,
        **_figures(first.correction.factors),
        pump=name,
        bep=first.bep,
        water_bep=first.water_bep,
        operating_point=point,
        water_operating_point=water_point,
        curve=first.curve,
        water_curve=first.water_curve,
        pumps=pumps,
        methods=_compare(scope) if compare else None,
        solver=scope.solver if point else None,
        warnings=tuple(point_notices(points) if points else _curve_notices(pumps)),
    )


def _usable(station: Station, pump: Pump) -> Performance:
    if pump.displaces:
        message = f"{pump.id} is a displacement pump, and no correction applies to it"
        raise bad_input(message, "give its leakage on this liquid", pump.place, "conflict")
    running = performance(pump, station.fluid, station.options)
    if not isinstance(pump.viscosity_correction, ViscosityFactors):
        station.fluid.need("viscosity", "a viscosity correction")
    if lacking := viscous.lacking(pump, running.water.best()):
        message = f"the correction needs the {lacking} of the curve of {pump.id}"
        remedy = "add that to the curve, or give the maker's factors as viscosity_correction"
        if pump.place and pump.place.file.casefold().endswith(".inp"):
            remedy = "write a station file with pumpcli network --export, and there " + remedy
        raise bad_input(message, remedy, pump.place, "missing-key")
    return running


def _operate(scope: Scope) -> tuple[DutyPoint | None, dict[str, PumpPoint]]:
    """The station's point and its pumps', as far as it has a system and delivers into it."""
    station = scope.station
    if not station.has_system:
        return None, {}
    operation = scope.solver.operate()
    points = points_of(scope, scope.solver, operation.state)
    if math.isnan(operation.flow) or not operation.crossings:
        return None, points
    power, efficiency = totals(points)
    return DutyPoint(operation.flow, operation.head, efficiency, power), points


def _best(running: Performance) -> DutyPoint | None:
    best = running.best
    return DutyPoint(*best, running.shaft_power(best.flow)) if best else None


def _correction(running: Performance) -> viscous.Correction:
    """A liquid as thin as cold water is not corrected, but still has its B."""
    if running.correction:
        return running.correction
    found = viscous.correction(running.pump, running.best, running.fluid.viscosity)
    assert found is not None, "the curve was checked for what the method needs"
    factors = replace(UNCHANGED, b=found.factors.b)
    return viscous.Correction(found.method, factors, found.stage)


def _corrected(
    station: Station, running: Performance, point: PumpPoint | None, water_point: PumpPoint | None
) -> CorrectedPump:
    on_water = performance(running.pump, WATER, station.options)
    correction, curve = _correction(running), listed_curve(running)
    factors, rating = correction.factors, running.pump.motor.power
    load = point.shaft_power_w if point and point.flow_m3_s else _peak(running).shaft_power_w
    return CorrectedPump(
        method=correction.method,
        **_figures(factors),
        bep=_best(running),
        water_bep=_best(on_water),
        operating_point=_delivered(point),
        water_operating_point=_delivered(water_point),
        curve=curve,
        water_curve=listed_curve(on_water),
        load_w=load,
        motor_w=rating,
        motor_serves=load <= rating if load and rating else None,
        standard_motor_w=standard_motor(load) if load else None,
        correction=correction,
        performance=running,
        on_water=on_water,
    )


def _delivered(point: PumpPoint | None) -> DutyPoint | None:
    if point is None or not point.flow_m3_s:
        return None
    return DutyPoint(point.flow_m3_s, point.head_m, point.efficiency, point.shaft_power_w)


def _peak(running: Performance) -> PumpPoint:
    points = (pump_point(running, flow) for flow in running.head.flows)
    return max(points, key=lambda point: point.shaft_power_w or 0.0)


def _curve_notices(pumps: dict[str, CorrectedPump]) -> Iterator[Notice]:
    for name, pump in pumps.items():
        yield from pump.performance.notices
        yield from overload_notices(name, _peak(pump.performance), " at the most on its curve")


def _compare(scope: Scope) -> dict[str, Compared]:
    maker = all(isinstance(item.viscosity_correction, ViscosityFactors) for item in scope.changed)
    methods = [*viscous.METHODS, *["maker"] * maker]
    return {method: _compared(_with_method(scope, method), method) for method in methods}


def _compared(scope: Scope, method: str) -> Compared:
    station = scope.station
    try:
        running = performance(scope.changed[0], station.fluid, station.options)
        point = _operate(scope)[0]
    except NoSolution as failure:
        return Compared(refused=failure.code)
    lacking = viscous.lacking(running.pump, running.water.best())
    if lacking or (method != "maker" and station.fluid.viscosity is None):
        return Compared(refused=f"needs {lacking or 'viscosity'}")
    found = _correction(running)
    return Compared(
        **_figures(found.factors),
        bep=_best(running),
        **(vars(point) if point else {}),
        in_range=not found.notices,
        performance=running,
    )
