"""What only a fan's operating point calls for: stall, surge, and the draught that is left out."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass

from pumpcli.errors import Message, Notice
from pumpcli.model.column import Column
from pumpcli.model.pipe import Line, Parallel, Pipe, pipes_of
from pumpcli.model.station import Station
from pumpcli.physics import fan_surge
from pumpcli.physics.constants import GRAVITY, ROOM_TEMPERATURE
from pumpcli.physics.fluids import AIR
from pumpcli.quantities import Frequency, Number
from pumpcli.solvers.station import NO_FLOW, Operation, StationSolver
from pumpcli.studies.pump_point import PumpPoint
from pumpcli.studies.results import internal

_NUDGE = 1e-3
"""The share of the flow over which the system's slope is taken."""
_SAMPLES = 40


@dataclass(frozen=True)
class SurgeTest:
    """Slopes are of pressure against one fan's flow. What needs the ducts' sizes may be None."""

    stable: bool | None
    fan_slope_pa_s_m3: Number
    system_slope_pa_s_m3: Number
    critical_slope_pa_s_m3: Number | None
    frequency_hz: Frequency | None
    _: KW_ONLY
    inertance: float | None = internal()
    compliance: float | None = internal()


def surge_test(solver: StationSolver, operation: Operation) -> SurgeTest | None:
    """Kazakevich's test, for one fan or for like fans side by side; None for anything else."""
    station = solver.station
    if not station.fans or not solver.whole or len(station.pumps) != 1:
        return None
    fan = station.pumps[0]
    held = solver.held(fan.id)
    flow = operation.state.flow(held.links[0].id)
    if len(held.links) != fan.count or flow <= NO_FLOW:
        return None
    weight = station.fluid.weight
    own = weight * held.head.shape(flow)[1]
    rise = held.needed(flow * (1 + _NUDGE)) - held.needed(flow * (1 - _NUDGE))
    system = weight * rise / (2 * _NUDGE * flow)
    ducts = _ducts(station)
    critical = frequency = None
    stable = True if own <= 0 else False if own >= system else None
    if ducts:
        critical = fan_surge.critical_slope(system, *ducts)
        frequency = fan_surge.frequency(own, system, *ducts)
        stable = own <= 0 or own < critical
    inertance, compliance = ducts or (None, None)
    return SurgeTest(
        stable, own, system, critical, frequency, inertance=inertance, compliance=compliance
    )


def _ducts(station: Station) -> tuple[float, float] | None:
    """The inertance before one fan and the compliance after it, if the ducts have sizes."""
    fan, fluid = station.pumps[0], station.fluid
    pipes = list(pipes_of(station.suction + fan.suction + fan.discharge + station.discharge))
    if not any(pipe.length for pipe in pipes) or not all(pipe.area for pipe in pipes):
        return None
    inertance = _inertance(fan.suction, fluid.density)
    inertance += fan.count * _inertance(station.suction, fluid.density)
    volume = _volume(fan.discharge) + _volume(station.discharge) / fan.count
    modulus = fluid.bulk_modulus or AIR.heat_ratio * station.site.pressure
    return inertance, fan_surge.compliance(volume, modulus)


def _inertance(line: Line, density: float) -> float:
    total = 0.0
    for item in line:
        if isinstance(item, Parallel):
            branches = [_inertance(branch, density) for branch in item.branches]
            total += 1 / sum(1 / branch for branch in branches) if all(branches) else 0.0
        elif item.length and item.area:
            total += fan_surge.inertance(item.length, item.area * item.count, density)
    return total


def _volume(line: Line) -> float:
    """What the gas in a line would fill at the fan's density."""

    def held(pipe: Pipe) -> float:
        return (pipe.length or 0.0) * (pipe.area or 0.0) * pipe.count / pipe.expansion

    return sum(map(held, pipes_of(line)))


def stall_notices(points: Mapping[str, PumpPoint]) -> Iterator[Notice]:
    """A warning for each fan that runs to the left of a peak of its pressure."""
    for name, point in points.items():
        peak = point.count and _peak_ahead(point.performance.head, point.flow_m3_s)
        if peak and point.performance.pump.fan and point.flow_m3_s > 0:
            message = Message(
                "{fan} runs at {flow:flow}, left of its pressure's peak at about {peak:flow}, "
                "where its blades stall and it is noisy; slow it, or open a bypass",
                fan=name,
                flow=point.flow_m3_s,
                peak=peak,
            )
            yield Notice("stall", name, message)


def _peak_ahead(curve: Column, flow: float) -> float | None:
    if curve.hump is None or flow >= (top := curve.hump[0]):
        return None
    flows = [flow + (top - flow) * step / _SAMPLES for step in range(_SAMPLES + 1)]
    return max((at for at in flows if curve.shape(at)[1] > 0), default=None)


def fan_notices(
    station: Station, points: Mapping[str, PumpPoint], surge: SurgeTest | None
) -> Iterator[Notice]:
    """The warnings of a fans' operating point. There are none for pumps."""
    if not station.fans:
        return
    yield from stall_notices(points)
    if surge and surge.stable is False:
        message = Message(
            "{fan} will surge: its pressure rises with flow by {own:number} Pa per m3/s, and its "
            "ducts damp at most {critical:number}; move it past its peak, lengthen the suction "
            "duct, or bring the damper nearer",
            fan=station.pumps[0].id,
            own=surge.fan_slope_pa_s_m3,
            critical=surge.critical_slope_pa_s_m3 or 0.0,
        )
        yield Notice("surge", station.pumps[0].id, message)
    yield from _draught_notices(station, points)


def _draught_notices(station: Station, points: Mapping[str, PumpPoint]) -> Iterator[Notice]:
    """A height costs a gas nothing only while it is as heavy as the air outside."""
    low, high = ((end and end.level) or 0.0 for end in (station.source, station.destination))
    outside = AIR.density(station.site.pressure, ROOM_TEMPERATURE)
    growths = [pipe.expansion for pipe in pipes_of(station.suction + station.discharge)] or [1.0]
    lightness = max((outside - station.fluid.density / growth for growth in growths), key=abs)
    draught = lightness * GRAVITY * (high - low)
    made = max((point.pressure_pa or math.inf for point in points.values()), default=math.inf)
    if abs(draught) > 0.01 * made:
        message = Message(
            "the levels are left out, but this gas is not as heavy as air at 20 C, and their "
            "difference draws up to {draught:fan_pressure}; give a draught as a negative "
            "destination.pressure, in place of the levels",
            draught=draught,
        )
        yield Notice("draught-ignored", None, message)
