"""The hand estimates that say whether a line needs a full analysis. They never size a device."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from pumpcli.errors import Message, Notice
from pumpcli.model.network import PumpLink
from pumpcli.physics.surge.waves import joukowsky, nearest_mode
from pumpcli.quantities import Force, Frequency, Head, Inertia, Pressure, Time, Velocity
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.conduits import Conduit
from pumpcli.solvers.surge.paths import Paths
from pumpcli.solvers.surge.rotors import Rotor
from pumpcli.studies.results import internal

# Higher modes lie so close together, and are so damped, that meeting one means nothing.
LOW_MODES, _RESONANCE = 3, 0.05


@dataclass(frozen=True)
class PipeEstimate:
    """If its steady flow stops at once. The pressures are the steady ones plus and less that."""

    wave_speed_m_s: Velocity
    velocity_m_s: Velocity
    joukowsky_head_m: Head
    joukowsky_pressure_pa: Pressure
    reflection_time_s: Time
    shut_valve_force_n: Force
    max_pressure_pa: Pressure
    min_pressure_pa: Pressure
    conduit: Conduit = internal()


@dataclass(frozen=True)
class Excitation:
    """A frequency of a pump, and the nearest natural one of its suction or discharge line."""

    frequency_hz: Frequency
    natural_frequency_hz: Frequency | None
    mode: int | None
    resonant: bool


@dataclass(frozen=True)
class PumpEstimate:
    """Inertia and run-down time are None for a pump that does not trip."""

    inertia_kg_m2: Inertia | None
    inertia_estimated: bool
    rundown_time_s: Time | None
    running: Excitation | None
    blade_passing: Excitation | None
    rotor: Rotor = internal()


@dataclass(frozen=True)
class Screening:
    """Reflection time and natural frequency are of the line from the first event to its far end.

    `reasons` are the codes of what calls for a full analysis.
    """

    analysis_needed: bool
    reasons: list[str]
    joukowsky_head_m: Head
    reflection_time_s: Time
    natural_frequency_hz: Frequency
    pipes: dict[str, PipeEstimate]
    pumps: dict[str, PumpEstimate]


def lowest_allowed(case: Case, conduit: Conduit) -> float:
    given = conduit.data.min_pressure
    return case.vapour_pressure if given is None else max(given, case.vapour_pressure)


def screen(case: Case, paths: Paths) -> Screening:
    pipes: dict[str, PipeEstimate] = {}
    for conduit in case.conduits.values():
        name = conduit.name
        if name not in pipes or abs(conduit.flow) > abs(pipes[name].conduit.flow):
            pipes[name] = _pipe(case, conduit)  # of its copies, the fastest counts
    links = {link.pump.id: link for link in reversed(case.network.pumps)}
    pumps = {name: _pump(case, paths, links[name]) for name in case.rotors}
    reflection = 2 * paths.to_end
    reasons = list(dict.fromkeys(_reasons(case, pipes, pumps, reflection)))
    rise = max(item.joukowsky_head_m for item in pipes.values())
    return Screening(bool(reasons), reasons, rise, reflection, 0.5 / reflection, pipes, pumps)


def _pipe(case: Case, conduit: Conduit) -> PipeEstimate:
    velocity = abs(conduit.flow) / conduit.area
    rise = joukowsky(conduit.wave_speed, velocity)
    heads = [conduit.head(distance) - level for distance, level in conduit.profile]
    return PipeEstimate(
        conduit.wave_speed,
        velocity,
        rise,
        rise * case.weight,
        2 * conduit.travel_time,
        rise * case.weight * conduit.area,
        (max(heads) + rise) * case.weight,
        (min(heads) - rise) * case.weight,
        conduit=conduit,
    )


def _pump(case: Case, paths: Paths, link: PumpLink) -> PumpEstimate:
    rotor, index = case.rotors[link.pump.id], case.network.node_index
    lines = [float(paths.to_reservoir[index[node]]) for node in (link.start, link.end)]
    lines = [time for time in lines if 1e-9 < time < math.inf]
    speed, blades, trips = rotor.known_speed, rotor.data.blades, rotor.id in case.tripped
    return PumpEstimate(
        rotor.inertia if trips else None,
        trips and rotor.data.inertia is None,
        rotor.rundown_time if trips else None,
        _excitation(speed / 60, lines) if speed else None,
        _excitation(blades * speed / 60, lines) if speed and blades else None,
        rotor=rotor,
    )


def _excitation(frequency: float, lines: list[float]) -> Excitation:
    """The pump closes one end of each line. A low mode goes before a nearer high one."""
    modes = [nearest_mode(time, frequency) for time in lines]
    if not modes:
        return Excitation(frequency, None, None, False)
    mode, natural = min(modes, key=lambda found: (found[0] > LOW_MODES, abs(found[1] - frequency)))
    resonant = mode <= LOW_MODES and abs(natural - frequency) <= _RESONANCE * frequency
    return Excitation(frequency, natural, mode, resonant)


def _reasons(
    case: Case, pipes: dict[str, PipeEstimate], pumps: dict[str, PumpEstimate], reflection: float
) -> Iterator[str]:
    for item in pipes.values():
        rating = item.conduit.data.rating
        if rating is not None and item.max_pressure_pa > rating:
            yield "over-rating"
        if item.min_pressure_pa < case.vapour_pressure:
            yield "column-separation"
        elif item.min_pressure_pa < lowest_allowed(case, item.conduit):
            yield "under-pressure"
    if any(item.conduit.data.rating is None for item in pipes.values()):
        yield "no-rating"
    if any(p.rundown_time_s is not None and p.rundown_time_s < reflection for p in pumps.values()):
        yield "fast-rundown"
    plan, demands = case.plan, dict(zip(case.heads, case.demands, strict=True))
    strokes = [stroke for strokes in plan.strokes.values() for stroke in strokes]
    opens = any(s.initial is not None and s.path[-1][1] > s.initial for s in strokes)
    draws = any(abs(e.to) > abs(demands[n]) for n, events in plan.demands.items() for e in events)
    if plan.idle or opens or draws:
        yield "rising-flow"


def screening_notices(case: Case, screening: Screening) -> Iterator[Notice]:
    for rotor in case.tripped.values():
        yield from rotor.trip_notices()
    for name, pump in screening.pumps.items():
        for what, found in (("running", pump.running), ("blade-passing", pump.blade_passing)):
            if found and found.resonant:
                message = Message(
                    "the {what} frequency of {pump}, {frequency:frequency}, is near mode {mode} of "
                    "the liquid in its pipework, {natural:frequency}; have that pipework checked "
                    "for vibration",
                    what=what,
                    pump=name,
                    frequency=found.frequency_hz,
                    mode=found.mode,
                    natural=found.natural_frequency_hz,
                )
                yield Notice("resonance", name, message)
