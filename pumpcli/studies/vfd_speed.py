"""The speed that meets a duty, and a year of running on a drive."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli.errors import NoSolution
from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.layout import arrangement_of
from pumpcli.model.pump import Supply
from pumpcli.model.setting import Setting
from pumpcli.model.station import Group, Station
from pumpcli.physics.motors import supply_frequency
from pumpcli.quantities import Frequency, Power, Share, Speed
from pumpcli.solvers.ratio import SPEED
from pumpcli.solvers.scope import Scope
from pumpcli.studies.adjustment import AdjustedPump, Adjustment, adjust
from pumpcli.studies.at_duty import input_power, shared
from pumpcli.studies.duty_profile import ProfileStep, Year, run_profile
from pumpcli.studies.results import internal, optional


@dataclass(frozen=True, kw_only=True)
class DrivenPump(AdjustedPump):
    """`cutout_ratio` is where a pump on its own drive stops delivering beside the others."""

    frequency_hz: Frequency | None
    input_power_w: Power | None
    losses_estimated: bool
    cutout_ratio: Share | None
    supply: Supply | None = internal()


class Standstill(NamedTuple):
    """The heads at zero flow: the system's, that of the driven pumps at a ratio of 1, and that
    of the pumps in series with them. The driven head goes with the ratio to the `power` 2, or for
    a displacement pump, which then only leaks, 1.
    """

    static: float
    driven: float
    fixed: float
    power: int = 2

    @property
    def ratio(self) -> float | None:
        if math.isnan(self.static) or self.driven <= 0:
            return None
        return math.pow(max(self.static - self.fixed, 0.0) / self.driven, 1 / self.power)


@dataclass(frozen=True, kw_only=True)
class VfdSpeed(Adjustment):
    """Speeds and frequency are None unless all the driven pumps share them."""

    speed_rpm: Speed | None
    frequency_hz: Frequency | None
    min_ratio: Share | None
    min_speed_rpm: Speed | None
    input_power_w: Power | None
    pumps: dict[str, DrivenPump] | None = optional()
    fans: dict[str, DrivenPump] | None = optional()
    profile: list[ProfileStep] | None = optional()
    year: Year | None = optional()
    standstill: Standstill | None = internal()

    @property
    def driven(self) -> dict[str, DrivenPump]:
        machines = self.fans or self.pumps or {}
        return {name: pump for name, pump in machines.items() if pump.changed}


def run(
    station: Station,
    *,
    flow: float | None = None,
    head: float | None = None,
    pump: str | None = None,
    to: Setting | None = None,
) -> VfdSpeed:
    scope = Scope(station, pump)
    found = adjust(scope, SPEED, flow, head, to)
    machines = {name: _driven(scope, item) for name, item in found.machines.items()}
    changed = [machines[name] for name in found.changed]
    standstill = _standstill(found)
    lowest = standstill.ratio if standstill else None
    rated = shared(item.full.speed for item in changed)
    points = {name: item.point for name, item in machines.items() if item.point}
    profile = run_profile(scope, head) if station.duty.profile and not (flow or to) else None
    if profile:
        found = replace(found, warnings=found.warnings + profile.notices)
    return VfdSpeed(
        **vars(found),
        speed_rpm=shared(item.speed_rpm for item in changed),
        frequency_hz=shared(item.frequency_hz for item in changed),
        min_ratio=lowest,
        min_speed_rpm=None if rated is None or lowest is None else rated * lowest,
        input_power_w=input_power(points, found.changed) if points else None,
        pumps=None if station.fans else machines,
        fans=machines if station.fans else None,
        profile=profile.steps if profile else None,
        year=profile.year if profile else None,
        standstill=standstill,
    )


def _driven(scope: Scope, item: AdjustedPump) -> DrivenPump:
    motor, rated = item.performance.pump.motor, item.full.speed
    frequency = motor.frequency or (supply_frequency(rated) if rated else None)
    supply = motor.supply(item.shaft_power_w, on_drive=item.changed)
    return DrivenPump(
        **vars(item),
        frequency_hz=frequency * item.ratio if frequency and item.changed else None,
        input_power_w=supply.power if supply else None,
        losses_estimated=bool(supply and supply.estimated),
        cutout_ratio=_cutout(scope, item) if item.changed else None,
        supply=supply,
    )


def _cutout(scope: Scope, item: AdjustedPump) -> float | None:
    station, name = scope.station, item.performance.pump.id
    beside = len(station.pumps) > len(scope.changed) and station.has_system and not station.graph
    if not beside or name in scope.solver.layout.in_series:
        return None
    needed = scope.solver.held(name).needed(0.0)
    return Standstill(needed, item.full.head(0.0), 0.0, _power(item)).ratio


def _power(item: AdjustedPump) -> int:
    return 1 if item.full.pump.displaces else 2


def _standstill(found: Adjustment) -> Standstill | None:
    station = found.scope.station
    if not station.has_system or not (station.graph is None or found.scope.solver.focus):
        return None
    if any(item.full.head.fit == CONSTANT_POWER for item in found.changed.values()):
        return None  # its head has no limit, so its flow never stops
    try:
        static = found.scope.solver.system_head(0.0)
    except NoSolution:  # the pump is all that feeds some demand, so its flow cannot stop
        return None

    def of(member: Group | str, series: bool) -> Standstill:
        if isinstance(member, str):
            item = found.machines[member]
            copies = item.count if series else 1
            if item.changed:
                return Standstill(static, copies * item.full.head(0.0), 0.0, _power(item))
            return Standstill(static, 0.0, copies * item.performance.head(0.0))
        parts = [of(part, member.series) for part in member.members]
        if member.series:
            heads = sum(part.driven for part in parts), sum(part.fixed for part in parts)
            return Standstill(static, *heads, min(part.power for part in parts))
        driven = [part for part in parts if part.ratio is not None]
        return min(driven, key=lambda part: part.ratio or 0.0) if driven else max(parts)

    abreast = Group(False, tuple(found.changed))
    return of(abreast if station.graph else arrangement_of(station), False)
