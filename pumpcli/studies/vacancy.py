"""The place that new pumps are to fill, and how a catalog's model would do there.

Source: Mandrus, Hydraulic and Aerodynamic Machines, section 4.15.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from pumpcli.errors import NoSolution
from pumpcli.model.catalog import Entry
from pumpcli.model.ducts import laden
from pumpcli.model.performance import performance
from pumpcli.model.pump import Motor, Pump
from pumpcli.model.station import Group, Reservoir, Station, System
from pumpcli.physics.affinity import trim_limit
from pumpcli.solvers.duty import Target
from pumpcli.solvers.ratio import SPEED, TRIM, ratio_through
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.pump_point import PumpPoint, preferred_region, pump_point

AS_IT_IS = 0.005
"""A curve within this share of the wanted head needs nothing done to it."""
FASTEST, SLOWEST, SLOWEST_FAN = 1.02, 0.7, 0.25
"""Shares of the curve's speed. A fan is listed at its top speed, and belted down from that."""
_FIELD = (0.5, 1.4)
"""Outside these shares of its best-efficiency flow a model is not offered at all."""


class Lineup(NamedTuple):
    """`count` like pumps, each of which has to give `flow` at `head`."""

    count: int  # type: ignore[assignment]
    series: bool
    flow: float
    head: float


class Fit(NamedTuple):
    """`control` is none, trim, speed or throttle, and `point` is that of one pump after it."""

    control: str
    ratio: float
    point: PumpPoint


@dataclass(frozen=True)
class Vacancy:
    """A station without its pumps, which is to deliver `flow` at `head`.

    New pumps take the elevation and the own pipes of `template`. Unless `on_system`, the head
    was given, and nothing is known of where they would run at another flow.
    """

    station: Station
    template: Pump
    flow: float
    head: float
    on_system: bool

    @classmethod
    def of(cls, station: Station, flow: float, head: float | None, pump: str | None) -> Vacancy:
        if station.graph:  # a network is only asked for its head: its links cannot be multiplied
            head = head or Target(station, flow, None, pump).head
            station = Scope(station, pump).against(flow, 0.0).station
        template = station.pump(pump) if pump else next(iter(station.pumps), None) or Pump("")
        empty = replace(station, pumps=(), arrangement=None)
        if head is None:
            return cls(empty, template, flow, StationSolver(empty).system_head(flow), True)
        if station.source and station.source.level is not None and not station.destination:
            empty = replace(empty, destination=Reservoir(station.source.level))
        elif not station.system and not (station.source and station.destination):
            empty = replace(empty, system=System(0.0, 0.0), suction=(), discharge=(), source=None)
        return cls(empty, template, flow, head, False)

    def lineup(self, count: int, series: bool) -> Lineup:
        flow, head = self.flow, self.head
        flow, head = (flow, head / count) if series else (flow / count, head)
        return Lineup(count, series, flow, head + self._own_pipes.system_head(flow))

    @cached_property
    def _own_pipes(self) -> StationSolver:
        level = Reservoir(0.0)
        line = self.template.suction + self.template.discharge
        fluid, options = self.station.fluid, self.station.options
        return StationSolver(
            Station(fluid, source=level, destination=level, discharge=line, options=options)
        )

    def filled(self, pump: Pump, series: bool) -> StationSolver:
        group = Group(series, (pump.id,))
        return StationSolver(replace(self.station, pumps=(pump,), arrangement=group))

    def fit(self, entry: Entry, lineup: Lineup, control: str | None) -> Fit | None:
        """How the model meets its share of the duty; None if not, or only far off its field."""
        listed = entry.curve.head
        if lineup.flow > FASTEST * listed.flows[-1] or lineup.head > FASTEST**2 * max(
            listed.values
        ):
            return None
        if entry.unknown_stages:  # the limit of a trim follows from the head of one stage
            control = control or "speed"
        try:
            fit = self._adjusted(self._installed(entry, lineup.count), lineup, control)
        except NoSolution:  # the liquid is too thick for this model
            return None
        if fit is None or not fit.point.performance.head.covers(lineup.flow):
            return None
        share, (low, high) = fit.point.bep_share, _FIELD
        if share is None:  # no warning could tell that it is far off, so it has to be near
            share = lineup.flow / (entry.nominal[0] * fit.ratio)
            low, high = preferred_region(None)
        return fit if low <= share <= high else None

    def _installed(self, entry: Entry, count: int) -> Pump:
        old = self.template
        pump = Pump(
            entry.model,
            entry.curve,
            count,
            elevation=old.elevation,
            suction=old.suction,
            discharge=old.discharge,
            motor=Motor(entry.motor),
            fan=entry.fan,
        )
        # A maker's factors, or a curve that needs no correction, are facts of the old pump only.
        if isinstance(old.viscosity_correction, str) and old.viscosity_correction != "none":
            pump = replace(pump, viscosity_correction=old.viscosity_correction)
        return laden(pump, self.station.fluid) if entry.fan else pump

    def _adjusted(self, pump: Pump, lineup: Lineup, control: str | None) -> Fit | None:
        fluid, options = self.station.fluid, self.station.options
        full = pump_point(performance(pump, fluid, options), lineup.flow, lineup.count)
        if abs(full.head_m / lineup.head - 1) <= AS_IT_IS:
            return Fit("none", 1.0, full)
        slowest = SLOWEST_FAN if pump.fan else SLOWEST
        if control == "throttle":
            return (
                Fit(control, 1.0, full)
                if SLOWEST**2 * full.head_m <= lineup.head < full.head_m
                else None
            )
        for name, knob, least in ("trim", TRIM, _smallest(pump)), ("speed", SPEED, slowest):
            if control in (None, name) and least < 1:
                ratio = ratio_through(pump, knob, lineup.flow, lineup.head, fluid, options)
                if ratio and least - 1e-9 <= ratio <= FASTEST:
                    running = performance(knob.turned(pump, ratio), fluid, options)
                    return Fit(name, ratio, pump_point(running, lineup.flow, lineup.count))
        return None


def _smallest(pump: Pump) -> float:
    """The least ratio of diameters: the maker's smallest, or what its specific speed allows."""
    curve = pump.need_curve()
    if curve.trims and curve.impeller and (smallest := curve.trims[-1].impeller):
        return smallest / curve.impeller
    return 1.0 if pump.fan else 1 - trim_limit(curve.specific_speed)
