"""A year of flows: which pumps run and how fast, and what that saves against throttling."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.layout import arrangement_of
from pumpcli.model.station import Group, Station
from pumpcli.physics.cost import present_worth, yearly_energy
from pumpcli.quantities import (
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
from pumpcli.solvers.ratio import SPEED
from pumpcli.solvers.scope import Scope
from pumpcli.studies.at_duty import metered_at, metered_power, shared
from pumpcli.studies.pump_point import fan_pressure, totals
from pumpcli.studies.regulation import Regulated, throttle, turn
from pumpcli.studies.results import optional

_MOST_LINEUPS = 64
_FAULTS = {
    "beyond-curve",
    "cavitation",
    "dead-headed",
    "motor-overload",
    "overspeed",
    "unstable",
    "stall",
}
"""Warnings for which a line-up is passed over while there is one without."""


@dataclass(frozen=True, kw_only=True)
class ProfileStep:
    """One flow of the profile. Its powers are measured where the year's energy is."""

    flow_m3_s: Flow
    time_s: LongTime
    head_m: Head | None = None
    pressure_pa: FanPressure | None = optional()
    running: dict[str, int]
    ratio: Share | None = None
    speed_rpm: Speed | None = None
    efficiency: Share | None = None
    power_w: Power | None = 0.0
    throttled_running: dict[str, int] | None
    throttled_power_w: Power | None = 0.0


@dataclass(frozen=True)
class Year:
    """`measured_at` is "supply" if the file describes every motor, and else "shaft".

    `life_saving` is today's worth of the saving over the years that the file gives.
    """

    measured_at: str
    energy_j: Energy | None
    throttled_energy_j: Energy | None
    saved_energy_j: Energy | None
    cost: Number | None
    throttled_cost: Number | None
    saved_cost: Number | None
    life_saving: Number | None
    currency: str | None


class Profile(NamedTuple):
    steps: list[ProfileStep]
    year: Year
    notices: tuple[Notice, ...]


class _Choice(NamedTuple):
    """One line-up at one flow."""

    found: Regulated
    power: float | None

    @property
    def running(self) -> dict[str, int]:
        return {name: point.count for name, point in self.found.points.items()}

    @property
    def faults(self) -> list[Notice]:
        return [notice for notice in self.found.notices if notice.code in _FAULTS]

    @property
    def rank(self) -> tuple[float, ...]:
        """Least overspeed, then no fault, then least power, then fewest pumps."""
        power = math.inf if self.power is None else self.power
        overspeed = round(max(self.found.ratio or 1, 1), 6)
        return overspeed, bool(self.faults), power, sum(self.running.values())


def run_profile(scope: Scope, head: float | None = None) -> Profile:
    """Each flow at the system's head, or at one `head` that the drive holds."""
    station, duty = scope.station, scope.station.duty
    where = metered_at(scope)
    lineups = [Scope(lineup, scope.pump) for lineup in _lineups(station)]
    steps, notices = [], []
    for flow, time in duty.profile:
        if flow == 0:
            steps.append(ProfileStep(flow_m3_s=0.0, time_s=time, running={}, throttled_running={}))
            continue
        own = duty.head if flow == duty.flow or not station.has_system else None
        driven = _best_driven(lineups, flow, head or own, where)
        throttled = _best_throttled(lineups, flow, driven.found.head, where)
        steps.append(_step(scope, flow, time, driven, throttled))
        for fault in driven.faults:
            message = Message(
                "at {flow:flow} of the profile, {fault}", flow=flow, fault=fault.message
            )
            notices.append(replace(fault, message=message))
    return Profile(steps, _year(station, steps, where), tuple(notices))


def _lineups(station: Station) -> Iterator[Station]:
    """Every choice of pumps to run, all of them first. Only pumps abreast can be stopped."""
    group = arrangement_of(station)
    if station.graph or group.series or any(isinstance(part, Group) for part in group.members):
        yield station
        return
    counts = [pump.count for pump in station.pumps]
    if math.prod(count + 1 for count in counts) <= _MOST_LINEUPS + 1:
        choices = list(product(*(range(count, -1, -1) for count in counts)))[:-1]
    else:  # too many to try: they start in the order listed
        choices = [
            tuple(max(min(count, total - sum(counts[:i])), 0) for i, count in enumerate(counts))
            for total in range(sum(counts), 0, -1)
        ]
    for choice in choices:
        pumps = (replace(p, count=n) for p, n in zip(station.pumps, choice, strict=True) if n)
        yield replace(station, pumps=tuple(pumps), arrangement=None)


def _best_driven(lineups: list[Scope], flow: float, head: float | None, where: str) -> _Choice:
    choices, failures = [], []
    for lineup in lineups:
        if lineup.pump and all(pump.id != lineup.pump for pump in lineup.station.pumps):
            continue
        try:
            found = turn(SPEED, Target(lineup.station, flow, head, lineup.pump))
        except NoSolution as failure:
            failures.append(failure)
            continue
        driven = [pump.id for pump in lineup.changed]
        choices.append(_Choice(found, metered_power(found.points, where, driven)))
    if not choices:
        raise failures[0]
    return min(choices, key=lambda choice: choice.rank)


def _best_throttled(lineups: list[Scope], flow: float, head: float, where: str) -> _Choice | None:
    choices = []
    for lineup in lineups:
        station = lineup.station
        with suppress(NoSolution):
            found = throttle(Target(station, flow, head, lineup.pump if station.graph else None))
            choices.append(_Choice(found, metered_power(found.points, where)))
    return min(choices, key=lambda choice: choice.rank, default=None)


def _step(
    scope: Scope, flow: float, time: float, driven: _Choice, throttled: _Choice | None
) -> ProfileStep:
    found = driven.found
    return ProfileStep(
        flow_m3_s=flow,
        time_s=time,
        head_m=found.head,
        running=driven.running,
        ratio=found.ratio,
        speed_rpm=shared(
            p.speed_rpm for name, p in found.points.items() if scope.pump in (None, name)
        ),
        efficiency=totals(found.points)[1],
        power_w=driven.power,
        throttled_running=throttled.running if throttled else None,
        throttled_power_w=throttled.power if throttled else None,
        pressure_pa=fan_pressure(scope.station, found.head),
    )


def _year(station: Station, steps: list[ProfileStep], where: str) -> Year:
    economics = station.economics
    driven = yearly_energy((step.power_w, step.time_s) for step in steps)
    throttled = yearly_energy((step.throttled_power_w, step.time_s) for step in steps)
    saved = None if driven is None or throttled is None else throttled - driven

    def cost(energy: float | None) -> float | None:
        price = economics.energy_price
        return None if energy is None or price is None else energy * price

    life = None
    if saved is not None and economics.years:
        life = cost(saved * present_worth(economics.years, economics.discount_rate))
    return Year(
        where,
        driven,
        throttled,
        saved,
        cost(driven),
        cost(throttled),
        cost(saved),
        life,
        economics.currency or None,
    )
