"""Throttling, a bypass, speed and trim compared at one flow, and over a year."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.station import Station
from pumpcli.physics.cost import present_worth, yearly_energy
from pumpcli.quantities import (
    Bore,
    Energy,
    FanPressure,
    Flow,
    Head,
    LongTime,
    Number,
    Power,
    Share,
    Speed,
)
from pumpcli.solvers.duty import Target
from pumpcli.solvers.ratio import TRIM
from pumpcli.solvers.scope import Scope
from pumpcli.studies.at_duty import (
    input_power,
    metered_at,
    metered_power,
    points_of,
    shared,
    wanted_point,
)
from pumpcli.studies.pump_point import PumpPoint, fan_pressure, totals
from pumpcli.studies.regulation import WAYS, Regulated, throttle
from pumpcli.studies.results import Result, internal, optional

_FAULTS = {"cavitation", "motor-overload", "overspeed", "stall", "trim-limit", "unstable"}
"""Warnings for which a method is not called the best while there is one without."""


@dataclass(frozen=True)
class Method:
    """Flow and head are the pumps' together. All is None if the method is not `possible`.

    `installation_efficiency` is the power that the system gets over the shaft power.
    `payback_years` is against throttling, and is not discounted.
    """

    possible: bool
    flow_m3_s: Flow | None = None
    head_m: Head | None = None
    shaft_power_w: Power | None = None
    input_power_w: Power | None = None
    efficiency: Share | None = None
    installation_efficiency: Share | None = None
    valve_loss_m: Head | None = None
    bypass_flow_m3_s: Flow | None = None
    ratio: Share | None = None
    speed_rpm: Speed | None = None
    impeller_m: Bore | None = None
    yearly_energy_j: Energy | None = None
    yearly_cost: Number | None = None
    life_cycle_cost: Number | None = None
    payback_years: Number | None = None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    valve_loss_pa: FanPressure | None = optional()
    pumps: dict[str, PumpPoint] | None = optional()
    fans: dict[str, PumpPoint] | None = optional()
    regulated: Regulated | None = internal(default=None)
    why_not: str | Message = internal(default="")


@dataclass(frozen=True)
class Unregulated:
    """The station as the file has it."""

    flow_m3_s: Flow
    head_m: Head
    shaft_power_w: Power | None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()


@dataclass(frozen=True)
class Regulation(Result):
    """`best` names the method of least cost, else of least energy or power, among the sound ones.

    `measured_at` is where energy is counted: "supply" if the file describes every motor, and
    else "shaft".
    """

    flow_m3_s: Flow
    head_m: Head
    best: str | None
    methods: dict[str, Method]
    unregulated: Unregulated | None
    yearly_time_s: LongTime | None
    measured_at: str
    currency: str | None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    scope: Scope = internal()
    target: Target = internal()
    judged_by: str | None = internal()
    worth: float | None = internal()


def run(
    station: Station,
    *,
    flow: float | None = None,
    head: float | None = None,
    pump: str | None = None,
) -> Regulation:
    target = Target(station, *wanted_point(station, flow, head), pump)
    scope, economics, year = target.asked, station.economics, _Year(target)
    worth = present_worth(economics.years, economics.discount_rate) if economics.years else None
    methods = {name: _method(name, year) for name in WAYS}
    if not any(method.possible for method in methods.values()):
        raise NoSolution(methods["speed"].why_not, "duty-not-met")
    methods = {name: _costed(name, methods, station, worth) for name in methods}
    best, judged_by = _best(methods, station.fans)
    return Regulation(
        target.flow,
        target.head,
        best,
        methods,
        _unregulated(scope),
        sum(time for at, time in station.duty.profile if at) or None,
        metered_at(scope),
        economics.currency or None,
        pressure_pa=fan_pressure(station, target.head),
        scope=scope,
        target=target,
        judged_by=judged_by,
        worth=worth,
        warnings=(*_notices(methods), *year.notices),
    )


def _method(name: str, year: _Year) -> Method:
    scope, target, station = year.scope, year.target, year.scope.station
    try:
        found = WAYS[name](target)
    except NoSolution as error:
        return Method(False, why_not=error.message)
    shaft, efficiency = totals(found.points)
    changed = [found.points[pump.id] for pump in scope.changed]
    useful = station.fluid.weight * target.flow * target.head
    return Method(
        True,
        found.flow,
        found.head,
        shaft,
        input_power(found.points, year.driven(name)),
        efficiency,
        useful / shaft if shaft and useful > 0 else None,
        found.head - target.head,
        found.flow - target.flow,
        found.ratio,
        shared(point.speed_rpm for point in changed),
        shared(point.impeller_m for point in changed),
        year.energy(name, found),
        pressure_pa=fan_pressure(station, found.head),
        valve_loss_pa=fan_pressure(station, found.head - target.head),
        pumps=None if station.fans else found.points,
        fans=found.points if station.fans else None,
        regulated=found,
    )


class _Year:
    """The energy of a year's duty. A single flow's hours go to the flow that is asked for."""

    def __init__(self, target: Target) -> None:
        self.scope, self.target = target.asked, target
        self.steps = [(flow, time) for flow, time in self.scope.station.duty.profile if flow]
        self.notices: list[Notice] = []

    def driven(self, name: str) -> list[str]:
        return [pump.id for pump in self.scope.changed] if name == "speed" else []

    def energy(self, name: str, asked: Regulated) -> float | None:
        if not self.steps:
            return None
        try:
            found = [asked] if len(self.steps) == 1 else self._at_each_flow(name)
        except NoSolution as error:
            text = "{method} cannot serve the whole profile, so it has no yearly figure: {why}"
            message = Message(text, method=name, why=error.message)
            self.notices.append(Notice("profile-not-met", None, message))
            return None
        known = {notice.code for notice in asked.notices} | {"off-bep"}
        for step, (flow, _) in zip(found, self.steps, strict=True):
            for notice in step.notices:
                if notice.code not in known:
                    known.add(notice.code)
                    self.notices.append(_told(notice, Message(f"{name} to {{q:flow}}", q=flow)))
        where = metered_at(self.scope)
        powers = [metered_power(step.points, where, self.driven(name)) for step in found]
        return yearly_energy(zip(powers, (time for _, time in self.steps), strict=True))

    def _at_each_flow(self, name: str) -> list[Regulated]:
        scope, way = self.scope, WAYS[name]
        if name == "trim":  # it is done once, for the largest flow, and a valve gives the others
            ratio = self._target(scope, max(self.steps)[0]).meet(TRIM).ratio
            cut = scope.station.with_pumps(*(TRIM.turned(pump, ratio) for pump in scope.changed))
            scope, way = Scope(cut, scope.pump), throttle
        return [way(self._target(scope, flow)) for flow, _ in self.steps]

    def _target(self, scope: Scope, flow: float) -> Target:
        head = None if self.target.on_system else self.target.head
        return Target(scope.station, flow, head, scope.pump)


def _costed(
    name: str, methods: Mapping[str, Method], station: Station, worth: float | None
) -> Method:
    economics = station.economics

    def yearly(way: str) -> float | None:
        energy, price = methods[way].yearly_energy_j, economics.energy_price
        if energy is None or price is None:
            return None
        return energy * price + economics.upkeep.get(way, 0.0)

    cost, base = yearly(name), yearly("throttle")
    if cost is None:
        return methods[name]
    investment = economics.investment.get(name, 0.0)
    extra = investment - economics.investment.get("throttle", 0.0)
    return replace(
        methods[name],
        yearly_cost=cost,
        life_cycle_cost=None if worth is None else investment + worth * cost,
        payback_years=extra / (base - cost) if base and base > cost and extra > 0 else None,
    )


def _best(methods: Mapping[str, Method], fans: bool) -> tuple[str | None, str | None]:
    """The best method, and the field by which it is."""
    # Speed and a plain trim tie on power. A pump's trim needs no drive; a fan is seldom trimmed.
    order = list(methods.items())[:: 1 if fans else -1]
    for field in "life_cycle_cost", "yearly_cost", "yearly_energy_j", "shaft_power_w":
        ranks = {
            name: (any(n.code in _FAULTS for n in m.regulated.notices), float(f"{value:.6g}"))
            for name, m in order
            if m.regulated and (value := getattr(m, field)) is not None
        }
        if ranks:
            return min(ranks, key=ranks.__getitem__), field
    return None, None


def _unregulated(scope: Scope) -> Unregulated | None:
    station = scope.station
    if not station.has_system:
        return None
    operation = scope.solver.operate()
    if math.isnan(operation.flow):
        return None
    own = points_of(scope, scope.solver, operation.state)
    pressure = fan_pressure(station, operation.head)
    return Unregulated(operation.flow, operation.head, totals(own)[0], pressure_pa=pressure)


def _notices(methods: Mapping[str, Method]) -> Iterator[Notice]:
    """Each method's warnings, told once if they are word for word the same for several."""
    said: dict[tuple[str, str], tuple[Notice, list[str]]] = {}
    for name, method in methods.items():
        for notice in method.regulated.notices if method.regulated else ():
            said.setdefault((notice.code, str(notice.message)), (notice, []))[1].append(name)
    possible = sum(method.possible for method in methods.values())
    for notice, names in said.values():
        yield notice if 1 < len(names) == possible else _told(notice, " and ".join(names))


def _told(notice: Notice, when: str | Message) -> Notice:
    return replace(notice, message=Message("{when}: {what}", when=when, what=notice.message))
