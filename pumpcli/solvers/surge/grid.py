"""The time step, the reaches of each pipe, and how long a run goes on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.surge_events import AirVessel, Stroke, SurgeTank, Trip
from pumpcli.solvers.surge.arrays import Floats
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.conduits import listed
from pumpcli.solvers.surge.paths import Paths
from pumpcli.solvers.surge.seats import carrier, find_seat
from pumpcli.solvers.surge.tanks import Tank, Vessel

MOST_UPDATES = 1e11
MOST_STEPS = 1e8
MOST_REACHES = 1e7
MOST_ADJUSTMENT = 0.15
_SHORT = 0.02
"""The shortest pipes, up to this share of all travel time together, never force the step down."""
# What the default step spends on refinement, unless a coarser one would be wrong.
_USUAL_STEPS, _USUAL_UPDATES, _RINGING_UPDATES = 25_000, 1e9, 1e8
_ROUGH_STEPS = 3000


@dataclass(frozen=True)
class Grid:
    """A pipe of 0 `reaches` is a rigid column.

    With no `duration`, the run ends when a whole `window` has brought no new extreme.
    `expected` is how long it will most likely be.
    """

    time_step: float
    duration: float | None
    window: float
    expected: float
    reaches: dict[str, int]
    notices: tuple[Notice, ...]

    def steps(self, time: float) -> int:
        return max(1, math.ceil(time / self.time_step - 1e-6))


def make_grid(case: Case, paths: Paths, *, rough: bool = False) -> Grid:
    """A `rough` one is for a first trial, and gives a long run fewer steps."""
    hammer = case.hammer
    times = np.array([conduit.travel_time for conduit in case.conduits.values()])
    ordered = np.sort(times)
    shortest = float(ordered[np.searchsorted(np.cumsum(ordered), _SHORT * times.sum())])
    rundowns = [rotor.rundown_time for rotor in case.tripped.values()]
    window = max(6 * paths.reach, 1.1 * _slowest_swing(case, paths), *(2 * t for t in rundowns))
    expected = hammer.duration or case.plan.end + 2 * window
    # A device along a pipe should fall on a section too.
    cuts = [
        d.distance / carrier(case, d).wave_speed for d in hammer.devices if d.pipe and d.distance
    ]
    finest = expected / (_ROUGH_STEPS if rough else _USUAL_STEPS)
    wanted = _wanted_step(case, paths, shortest, expected, finest)
    step = hammer.time_step or _fitted(np.append(times, cuts), wanted)
    _refuse_too_much(case, float(times.sum()), step, expected)
    reaches = np.floor(times / step + 0.5)
    if not reaches.any():
        message = Message("a wave runs through every pipe in under half of {step:time}", step=step)
        remedy = Message("leave time_step out, or make it {step:time}", step=times.max() / 20)
        raise bad_input(message, remedy, hammer.places.get("time_step"), "out-of-range")
    bent = (times >= shortest) & (abs(times - reaches * step) > MOST_ADJUSTMENT * reaches * step)
    names = [name for name, far in zip(case.conduits, bent, strict=True) if far]
    counts = dict(zip(case.conduits, map(int, reaches), strict=True))
    notices = tuple(_notices(case, names, step))
    return Grid(step, hammer.duration, window, expected, counts, notices)


def _slowest_swing(case: Case, paths: Paths) -> float:
    """The period 2 pi sqrt(C L/(g A)) of the line's liquid swinging against its storage."""
    stores = [
        Vessel(device, find_seat(case, device))
        if isinstance(device, AirVessel)
        else Tank(device, find_seat(case, device))
        for device in case.hammer.devices
        if isinstance(device, AirVessel | SurgeTank)
    ]
    on_route = [case.conduits.get(leg.link.id) for leg in paths.route]
    inertance = sum(conduit.inertance for conduit in on_route if conduit)
    return math.tau * math.sqrt(inertance * sum(store.capacitance for store in stores))


def _wanted_step(
    case: Case, paths: Paths, shortest: float, duration: float, finest: float
) -> float:
    # The time in which friction takes as much from a wave as the wave carries.
    fading = min(
        (
            conduit.travel_time * conduit.impedance / drag
            for conduit in case.conduits.values()
            if conduit.travel_time >= shortest
            and (drag := conduit.loss.linear + conduit.loss.square * abs(conduit.flow))
        ),
        default=math.inf,
    )
    changes = list(_change_times(case))
    legs = [
        (b - a) / conduit.wave_speed
        for conduit in case.conduits.values()
        for (a, _), (b, _) in pairwise(conduit.data.bends)
    ]
    fine = min(
        paths.reach / 100,
        fading / 500,
        *(time / 20 for time in changes if time),
        *(time / 2 for time in legs),
    )

    def affordable(updates: float) -> float:
        travel = sum(conduit.travel_time for conduit in case.conduits.values())
        return max(paths.reach / 1000, finest, math.sqrt(travel * duration / updates))

    # A change that is quick for a short pipe makes it ring, which a rigid column cannot do.
    least = affordable(_RINGING_UPDATES)
    felt = max(least, min(changes, default=math.inf) / 50)
    fine = min([fine, *(max(time / 3, least) for time in _echo_times(case) if time >= felt)])
    coarsest = min(paths.reach / 10, fading / 20, shortest * 2 * MOST_ADJUSTMENT / 1.15)
    return min(max(fine, affordable(_USUAL_UPDATES)), coarsest)


def _echo_times(case: Case) -> Iterator[float]:
    """The travel time of each pipe that meets others unlike itself, where waves turn back."""
    admittances = dict.fromkeys(case.heads, 0.0)
    for conduit in case.conduits.values():
        for node in conduit.ends:
            admittances[node] += 1 / conduit.impedance
    for conduit in case.conduits.values():
        others = (admittances[node] * conduit.impedance - 1 for node in conduit.ends)
        if any(ratio > 1e-9 and not 0.8 < ratio < 1.25 for ratio in others):
            yield conduit.travel_time


def _change_times(case: Case) -> Iterator[float]:
    """How long each stroke, ramp and run-down takes; 0 for one that happens at once."""
    for event in case.hammer.events or ():
        if isinstance(event, Stroke) and event.over:
            yield from (b - a for a, b in pairwise([0.0, *(t for t, _ in event.path)]) if b > a)
        elif event.over or not isinstance(event, Trip):
            yield event.over
    yield from (rotor.rundown_time for rotor in case.tripped.values())


def _fitted(times: Floats, wanted: float) -> float:
    """A step of at most `wanted` that divides the longest pipe, and the others as nearly as can
    be: to 5 % of each, and 0.1 % of the longest.
    """
    longest = float(times.max())
    least = math.ceil(longest / wanted - 1e-9)
    counts = np.arange(least, min(2 * least, least + 200))
    misfits = []
    for count in counts:
        reaches = np.floor(times * count / longest + 0.5)
        errors = np.where(reaches, abs(reaches * longest / count - times), 0.0)
        misfit = max((errors / times).max() / 0.05, errors.max() / longest / 0.001)
        if misfit <= 1:
            return longest / int(count)
        misfits.append(misfit * count**2)
    return longest / int(counts[np.argmin(misfits)])


def _refuse_too_much(case: Case, travel: float, step: float, duration: float) -> None:
    reaches, steps = travel / step, duration / step
    fits = max(
        math.sqrt(travel * duration / MOST_UPDATES), duration / MOST_STEPS, travel / MOST_REACHES
    )
    if step < fits * (1 - 1e-9):
        message = Message(
            "the run would need {updates:.2g} updates ({reaches:,.0f} reaches for {steps:,.0f} "
            "steps); the limits are {most:.0e} updates, {wide:.0e} reaches and {long:.0e} steps",
            updates=reaches * steps,
            reaches=reaches,
            steps=steps,
            most=MOST_UPDATES,
            wide=MOST_REACHES,
            long=MOST_STEPS,
        )
        remedy = Message(
            "a time_step of {step:time} would fit, or a shorter duration", step=fits * 1.01
        )
        if fits > travel:
            remedy = Message("give hammer a duration well under {time:time}", time=duration)
        places = case.hammer.places
        raise bad_input(message, remedy, places.get("time_step", places.get("duration")), "limit")


def _notices(case: Case, bent: list[str], step: float) -> Iterator[Notice]:
    if bent:
        message = Message(
            "to fit a time step of {step:time}, the wave speed of {pipes} is moved by over "
            "{most:share}; leave time_step out, or make it smaller",
            step=step,
            pipes=listed(bent),
            most=MOST_ADJUSTMENT,
        )
        yield Notice("wave-speed-adjusted", bent[0], message)
