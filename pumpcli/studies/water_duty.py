"""ANSI/HI 9.6.7 backwards: the duty on water for which to pick a pump for a viscous one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, Notice, bad_input
from pumpcli.model import viscous
from pumpcli.model.characteristic import Characteristic
from pumpcli.model.layout import arrangement_of
from pumpcli.model.pump import Pump
from pumpcli.model.station import Station
from pumpcli.physics.viscosity import COLD_WATER, UNCHANGED, Factors, hydraulic_institute_inverse
from pumpcli.quantities import Flow, Head, Power, Share
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.at_duty import wanted_point


@dataclass(frozen=True)
class DutyPoint:
    flow_m3_s: Flow
    head_m: Head
    efficiency: Share | None = None
    shaft_power_w: Power | None = None


class Selection(NamedTuple):
    """The two duties of one pump. They have an efficiency if the file's pump has a best one."""

    duty: DutyPoint
    water_duty: DutyPoint
    factors: Factors
    stages: int
    notices: tuple[Notice, ...]


def select_for(
    station: Station, name: str | None, flow: float | None, head: float | None, stages: int | None
) -> Selection:
    """Flow and head are the station's, and the copies of its pump share them."""
    viscosity = station.fluid.need("viscosity", "a viscosity correction")
    pump = _the_pump(station, name)
    flow, head = wanted_point(station, flow, head)
    head = head or _system_head(station, name, flow)
    if pump and not station.graph and arrangement_of(station).series:
        head /= pump.count
    elif pump:
        flow /= pump.count
    stages = stages or (pump.stage_count if pump else 1)
    factors = hydraulic_institute_inverse(flow, head / stages, viscosity)
    viscous.check_usable("hi", factors, "this duty", viscosity)
    water_flow, water_head = flow / factors.c_q, head / factors.c_h
    notices = tuple(
        viscous.range_notices("hi", None, viscosity, water_flow, water_head / stages, None)
    )
    if viscosity <= COLD_WATER:
        factors, notices = replace(UNCHANGED, b=factors.b), ()
        water_flow, water_head = flow, head
    duty, water_duty = DutyPoint(flow, head), DutyPoint(water_flow, water_head)
    if pump and pump.curve and (best := Characteristic.of(pump.curve).best()):
        efficiency = best.efficiency * factors.c_eta
        duty = DutyPoint(flow, head, efficiency, station.fluid.weight * flow * head / efficiency)
        water_duty = replace(water_duty, efficiency=best.efficiency)
    return Selection(duty, water_duty, factors, stages, notices)


def _the_pump(station: Station, name: str | None) -> Pump | None:
    if name is not None and (station.pump(name) and station.graph):
        return station.pump(name)
    if len(station.pumps) > 1:
        remedy = "name one with --pump" if station.graph else "list one, with a count, or none"
        message = "--inverse picks one kind of pump, and the file has several"
        raise bad_input(message, remedy, station.places.get("pumps"), "bad-option")
    return station.pumps[0] if station.pumps else None


def _system_head(station: Station, name: str | None, flow: float) -> float:
    """The pump is yet to be picked, so a station's system is taken without it."""
    if station.graph:
        solver = Scope(station, name).solver
    else:
        solver = StationSolver(replace(station, pumps=(), arrangement=None))
    head = solver.system_head(flow)
    if not head > 0:
        text = "the system passes {flow:flow} with no pump at all"
        raise NoSolution(Message(text, flow=flow), "duty-not-met")
    return head
