"""A finished run held against the limits of its pipes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from pumpcli.errors import Message, Notice
from pumpcli.model.surge_events import Flywheel
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.forces import Load
from pumpcli.solvers.surge.links import Link
from pumpcli.solvers.surge.mesh import Laid
from pumpcli.solvers.surge.record import Extremes, joint_extremes, pipe_extremes
from pumpcli.solvers.surge.transient import SEPARATED, Transient
from pumpcli.studies.hammer.result import (
    DeviceRun,
    Envelope,
    NodeSurge,
    PeakForce,
    PipeVerdict,
    PumpRun,
    Verdict,
)
from pumpcli.studies.hammer.screening import lowest_allowed

_POINTS_OF_A_PIPE, _POINTS = 200, 5000
_SLACK = 1.0
"""Pa by which a limit may be passed: a pipe's end at a reservoir is at 0 only to rounding."""
_LARGE_CAVITY = 0.1
"""Share of a pipe's volume. A longer cavity is no longer at one place, as the model has it."""
LIMITS = {
    "column-separation": "the column separates",
    "over-rating": "a pipe passes its rating",
    "under-pressure": "the pressure falls too low",
    "vessel-drained": "a vessel or tank runs empty",
    "tank-overflow": "a tank overflows",
}
"""The warnings that put a run outside its limits, each in a few words."""


def judge(transient: Transient) -> Verdict:
    mesh, loads = transient.mesh, transient.recorder.forces.found()
    extremes = {name: pipe_extremes(mesh, laid) for name, laid in mesh.pipes.items()}
    loads_of: dict[str, list[Load]] = {}
    for load in loads:
        loads_of.setdefault(load.pipe, []).append(load)
    pipes: dict[str, PipeVerdict] = {}
    for name, laid in mesh.pipes.items():
        item = _pipe(transient, laid, extremes[name], loads_of[name])
        key = laid.conduit.name
        pipes[key] = _worse(pipes[key], item) if key in pipes else item
    devices = _devices(transient)
    failed = any(item.drained_s or item.overflowed_s for item in devices.values())
    within: bool | None = not failed and all(item.within_limits for item in pipes.values())
    if within and any(item.rating_pa is None for item in pipes.values()):
        within = None
    times = np.arange(transient.step + 1) * mesh.grid.time_step if transient.series else None
    return Verdict(
        within,
        any(item.column_separation for item in pipes.values()),
        max(item.max_pressure_pa for item in pipes.values()),
        min(item.min_pressure_pa for item in pipes.values()),
        transient.time,
        mesh.grid.time_step,
        _nodes(transient),
        pipes,
        {name: PumpRun(**_told(transient, link)) for name, link in transient.wiring.pumps.items()},
        devices,
        [_force(load) for load in loads],
        _envelope(transient, extremes),
        times_s=None if times is None else times.tolist(),
        transient=transient,
    )


def _told(transient: Transient, link: Link) -> dict[str, Any]:
    return {**link.summary(), **(transient.series.readings[link] if transient.series else {})}


def _devices(transient: Transient) -> dict[str, DeviceRun]:
    return {
        device.id: DeviceRun(device.type, inertia_kg_m2=device.inertia)
        if isinstance(device, Flywheel)
        else DeviceRun(device.type, **_told(transient, transient.wiring.devices[device.id]))
        for device in transient.case.hammer.devices
    }


def _nodes(transient: Transient) -> dict[str, NodeSurge]:
    case = transient.case
    high, low, high_at, low_at, _ = (values.tolist() for values in joint_extremes(transient.mesh))
    heads = transient.series.heads() if transient.series else {}
    return {
        name: NodeSurge(
            (level := case.elevations[name]),
            case.heads[name],
            high[joint],
            high_at[joint],
            low[joint],
            low_at[joint],
            (high[joint] - level) * case.weight,
            (low[joint] - level) * case.weight,
            head_m=heads.get(name),
        )
        for name, joint in transient.mesh.joint_of.items()
    }


def _first_highest(values: Floats, times: Floats) -> int:
    """Of the sections that share the highest value, the one that had it first."""
    return int(np.where(values >= values.max() - 1e-4, times, np.inf).argmin())


def _pipe(transient: Transient, laid: Laid, found: Extremes, loads: list[Load]) -> PipeVerdict:
    case, conduit = transient.case, laid.conduit
    highs, lows = found.high - laid.troughs, found.low - laid.crests
    top, bottom = _first_highest(highs, found.high_at), _first_highest(-lows, found.low_at)
    highest, lowest = float(highs.max()) * case.weight, float(lows.min()) * case.weight
    near = SEPARATED * case.weight if case.hammer.cavities == "gas" else _SLACK
    separated = lowest <= case.vapour_pressure + near
    rating, floor = conduit.data.rating, lowest_allowed(case, conduit)
    speed = conduit.length / (laid.reaches * transient.grid.time_step) if laid.reaches else None
    return PipeVerdict(
        conduit.wave_speed,
        speed,
        speed and round(speed / conduit.wave_speed - 1, 12),
        laid.reaches,
        highest,
        float(laid.distances[top]),
        float(found.high_at[top]),
        rating,
        lowest,
        float(laid.distances[bottom]),
        float(found.low_at[bottom]),
        floor,
        separated,
        float(found.cavity.max()) if separated else 0.0,
        max(load.force for load in loads if load.angle is None),
        max((load.force for load in loads if load.angle is not None), default=None),
        not separated and lowest >= floor - _SLACK and (not rating or highest <= rating + _SLACK),
    )


def _worse(first: PipeVerdict, second: PipeVerdict) -> PipeVerdict:
    low = min(first, second, key=lambda item: item.min_pressure_pa)
    return replace(
        max(first, second, key=lambda item: item.max_pressure_pa),
        min_pressure_pa=low.min_pressure_pa,
        min_distance_m=low.min_distance_m,
        min_time_s=low.min_time_s,
        column_separation=low.column_separation,
        max_cavity_m3=max(first.max_cavity_m3, second.max_cavity_m3),
        max_leg_force_n=max(first.max_leg_force_n, second.max_leg_force_n),
        max_bend_force_n=max(first.max_bend_force_n or 0, second.max_bend_force_n or 0) or None,
        within_limits=first.within_limits and second.within_limits,
    )


def _force(load: Load) -> PeakForce:
    part = "leg" if load.angle is None else "bend"
    return PeakForce(load.pipe, part, *load[1:])


def _envelope(transient: Transient, extremes: dict[str, Extremes]) -> Envelope:
    pipes = transient.mesh.pipes
    most = max(1, min(_POINTS_OF_A_PIPE, _POINTS // len(pipes)))
    names, parts = [], []
    for name, laid in pipes.items():
        found, last = extremes[name], len(laid.distances) - 1
        top, bottom = (found.high - laid.troughs).argmax(), (found.low - laid.crests).argmin()
        corners = (laid.nearest(distance) for distance, _ in laid.conduit.profile)
        even = range(0, last, math.ceil(last / most))
        kept = sorted({*even, *corners, *laid.joints, int(top), int(bottom)})
        on_line = laid.conduit.elevations(laid.distances)
        levels = np.where(laid.crests > on_line, laid.crests, laid.troughs)
        parts.append(np.array([laid.distances, levels, laid.heads, found.high, found.low])[:, kept])
        names += [name] * len(kept)
    return Envelope(names, *np.concatenate(parts, axis=1).tolist())


def verdict_notices(verdict: Verdict) -> Iterator[Notice]:
    """Each broken limit, the worst of each kind first, and then the doubts of the run."""
    pipes = verdict.pipes.items()
    over = [(n, p) for n, p in pipes if p.rating_pa and p.max_pressure_pa > p.rating_pa + _SLACK]
    over.sort(key=lambda item: -item[1].max_pressure_pa / (item[1].rating_pa or 1.0))
    for name, pipe in over:
        text = "{pipe} reaches {high:pressure} at {far:length} and {late:time}, over its rating of "
        yield _notice("over-rating", name, pipe, text + "{rating:pressure}")
    apart = sorted((i for i in pipes if i[1].column_separation), key=lambda i: -i[1].max_cavity_m3)
    for name, pipe in apart:
        yield from _separation_notices(verdict.transient, name, pipe)
    under = [(n, p) for n, p in pipes if p.min_pressure_pa < p.lowest_allowed_pa - _SLACK]
    for name, pipe in [item for item in under if not item[1].column_separation]:
        text = "{pipe} falls to {low:pressure} at {at:length} and {time:time}, under the "
        yield _notice("under-pressure", name, pipe, text + "{floor:pressure} that it may bear")
    yield from verdict.transient.notices()


def broken_limits(verdict: Verdict) -> list[Notice]:
    return [notice for notice in verdict_notices(verdict) if notice.code in LIMITS]


def _separation_notices(transient: Transient, name: str, pipe: PipeVerdict) -> Iterator[Notice]:
    if transient.case.hammer.cavities == "none":
        text = (
            "{pipe} falls to {low:pressure} at {at:length} and {time:time}, below vapour "
            "pressure; with cavities: none, what is computed after that does not hold"
        )
    else:
        text = (
            "the column separates in {pipe}, at {at:length} and {time:time}, with cavities of up "
            "to {cavity:volume}; the peaks after a collapse are approximate"
        )
    yield _notice("column-separation", name, pipe, text)
    conduits = transient.case.conduits
    conduit = conduits.get(name) or conduits[f"{name}#1"]
    if pipe.max_cavity_m3 > _LARGE_CAVITY * conduit.area * conduit.length and pipe.reaches > 10:
        text = "a cavity takes over a tenth of {pipe}, which drains in a way that is not modelled"
        yield _notice("outside-method-range", name, pipe, text)


def _notice(code: str, name: str, pipe: PipeVerdict, text: str) -> Notice:
    message = Message(
        text,
        pipe=name,
        high=pipe.max_pressure_pa,
        far=pipe.max_distance_m,
        late=pipe.max_time_s,
        rating=pipe.rating_pa,
        low=pipe.min_pressure_pa,
        at=pipe.min_distance_m,
        time=pipe.min_time_s,
        floor=pipe.lowest_allowed_pa,
        cavity=pipe.max_cavity_m3,
    )
    return Notice(code, name, message)
