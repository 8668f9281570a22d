"""Water hammer as tables. The screening comes first, then the transient."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import TypeVar

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Note, facts, table
from pumpcli.output.views.hammer_working import explain, size_words
from pumpcli.solvers.surge.conduits import listed
from pumpcli.studies.hammer.result import HammerResult, NodeSurge, PipeVerdict, Sizing, Verdict
from pumpcli.studies.hammer.screening import LOW_MODES, Screening
from pumpcli.studies.hammer.verdict import LIMITS, broken_limits

__all__ = ["explain", "show"]

_Item = TypeVar("_Item")
_MOST_ROWS = 20
_MOST_FORCES = 6
_REASONS = {
    "over-rating": "Joukowsky's rise passes a rating",
    "column-separation": "the same fall reaches vapour pressure",
    "under-pressure": "the same fall passes the lowest pressure allowed",
    "fast-rundown": "a pump runs down within the reflection time",
    "rising-flow": "an event raises the flow, which these estimates do not cover",
    "no-rating": "a pipe has no rating to judge it by",
}
_DEVICE_FACTS = {
    "initial_air_volume_m3": "Air at the start",
    "min_air_volume_m3": "Least air",
    "max_air_volume_m3": "Most air",
    "min_level_m": "Lowest level",
    "max_level_m": "Highest level",
    "max_flow_m3_s": "Largest flow",
    "discharged_m3": "Let out",
    "inertia_kg_m2": "Inertia",
    "opened_s": "Opens at",
    "drained_s": "Empty at",
    "overflowed_s": "Overflows at",
}


def show(result: HammerResult) -> list[Block]:
    blocks: list[Block] = [Answer(_called_for(result.screening)), *_screening(result.screening)]
    if (verdict := result.verdict) is None:
        return blocks
    if result.sizing:
        blocks += _sized(result.sizing)
    blocks.append(Answer(Message("The transient: {range}", range=_range(verdict))))
    if result.unprotected:
        blocks.append(Note(Message("Without the devices: {bare}", bare=_range(result.unprotected))))
    return [*blocks, *_pressures(verdict), *_machines(verdict), *_forces(verdict), *_grid(verdict)]


def _worst(
    title: str, items: Mapping[str, _Item], badness: Callable[[_Item], float]
) -> tuple[str, Mapping[str, _Item]]:
    """All items, or of a large network the worst, with a title that says so."""
    if len(items) <= _MOST_ROWS:
        return title, items
    ranked = sorted(items.items(), key=lambda item: -badness(item[1]))[:_MOST_ROWS]
    return f"{title}: the worst {_MOST_ROWS} of {len(items)}", dict(ranked)


def _sized(sizing: Sizing) -> Iterator[Block]:
    if not sizing.needed:
        text = "The line keeps within its limits " + {
            "valve": "even if {name} moves at once.",
            "flywheel": "with no flywheel ({name}).",
        }.get(sizing.type, "without {name}.")
        yield Answer(Message(text, name=sizing.id))
        return
    yield Answer(Message("{name} needs {size}.", name=sizing.id, size=size_words(sizing)))
    then = LIMITS.get(sizing.governed_by or "", "a limit is passed")
    yield Note(f"With less, {then}. The run below has that size.")


def _range(verdict: Verdict) -> Message:
    if verdict.within_limits is None:
        outcome = "no limit is passed, but not every pipe has a rating"
    elif verdict.within_limits:
        outcome = "the line keeps within its limits"
    else:
        broken = {notice.code for notice in broken_limits(verdict)}
        outcome = " and ".join(text for code, text in LIMITS.items() if code in broken)
    return Message(
        "the pressure ranges from {low:pressure} to {high:pressure}; {outcome}.",
        low=verdict.min_pressure_pa,
        high=verdict.max_pressure_pa,
        outcome=outcome,
    )


def _called_for(screening: Screening) -> str:
    if not screening.analysis_needed:
        return "Screening: the hand estimates stay within the limits, and call for no more."
    reasons = "; ".join(text for code, text in _REASONS.items() if code in screening.reasons)
    return f"Screening calls for a full analysis: {reasons}."


def _screening(screening: Screening) -> Iterator[Block]:
    title = "Screening, if the flow stops at once"
    yield table(
        *_worst(title, screening.pipes, lambda pipe: pipe.joukowsky_head_m),
        "Pipe",
        wave_speed_m_s="Wave speed",
        velocity_m_s="Velocity",
        joukowsky_head_m="Joukowsky",
        joukowsky_pressure_pa="Rise",
        reflection_time_s="2L/a",
        shut_valve_force_n="Valve force",
    )
    labels = {"reflection_time_s": "Reflection time", "natural_frequency_hz": "Natural frequency"}
    yield facts("Screening, the whole line", screening, **labels)
    tripped = {
        name: pump for name, pump in screening.pumps.items() if pump.inertia_kg_m2 is not None
    }
    yield table(
        *_worst("Screening, the run-down", tripped, lambda pump: -(pump.rundown_time_s or 0.0)),
        "Pump",
        inertia_kg_m2="Inertia",
        inertia_estimated="Estimated",
        rundown_time_s="Run-down time",
    )
    excitations = {
        f"{name}, {what}": found
        for name, pump in screening.pumps.items()
        for what, found in (("running", pump.running), ("blade passing", pump.blade_passing))
        if found
    }
    yield table(
        *_worst("Screening, resonance", excitations, lambda found: found.resonant),
        "Pump",
        frequency_hz="Frequency",
        natural_frequency_hz="Nearest natural",
        mode="Mode",
        resonant="Resonant",
    )
    if any((found.mode or 0) > LOW_MODES for found in excitations.values()):
        yield Note(f"Only the first {LOW_MODES} modes count; higher ones are dense and damped.")


def _load(pipe: PipeVerdict) -> float:
    return pipe.max_pressure_pa / (pipe.rating_pa or 1e7)


def _swing(node: NodeSurge) -> float:
    return node.max_head_m - node.min_head_m


def _pressures(verdict: Verdict) -> Iterator[Block]:
    yield table(
        *_worst("Highest pressure", verdict.pipes, _load),
        "Pipe",
        max_pressure_pa="Pressure",
        rating_pa="Rating",
        max_distance_m="At",
        max_time_s="When",
    )
    cavities = {"max_cavity_m3": "Cavity"} if verdict.column_separation else {}
    yield table(
        *_worst("Lowest pressure", verdict.pipes, lambda pipe: -pipe.min_pressure_pa),
        "Pipe",
        min_pressure_pa="Pressure",
        lowest_allowed_pa="Limit",
        min_distance_m="At",
        min_time_s="When",
        **cavities,
    )
    watch = verdict.transient.case.hammer.watch
    moving = {name: node for name, node in verdict.nodes.items() if _swing(node) > 0}
    nodes = {name: verdict.nodes[name] for name in watch} or moving or verdict.nodes
    yield table(
        *_worst("Heads", nodes, _swing),
        "Node",
        initial_head_m="Steady",
        max_head_m="Highest",
        max_time_s="When",
        min_head_m="Lowest",
        min_time_s="When",
    )


def _machines(verdict: Verdict) -> Iterator[Block]:
    moved = verdict.transient.case.plan.pumps
    pumps = {
        name: pump
        for name, pump in verdict.pumps.items()
        if name in moved or pump.check_valve_shut_s
    }
    yield table(
        *_worst("Pumps", pumps, lambda pump: -pump.min_speed_ratio),
        "Pump",
        min_speed_ratio="Lowest speed",
        min_flow_m3_s="Lowest flow",
        check_valve_shut_s="Check valve shuts",
        slam_velocity_m_s="Slam",
    )
    for name, device in verdict.devices.items():
        title = Message("{name}, {type}", name=name, type=device.type.replace("_", " "))
        if device.type in ("air_valve", "relief_valve", "bypass") and device.opened_s is None:
            yield Facts(title, [Fact("Opens", "never")])
        else:
            yield facts(title, device, **_DEVICE_FACTS)


def _forces(verdict: Verdict) -> Iterator[Block]:
    ranked = sorted(verdict.forces, key=lambda force: -force.max_force_n)
    legs = [force for force in ranked if force.part == "leg"][:_MOST_FORCES]
    bends = [force for force in ranked if force.part == "bend"][:_MOST_FORCES]
    peak = {"max_force_n": "Peak", "time_s": "When"}
    labels = {"start_m": "From", "end_m": "To"}
    yield table("Largest forces along straight legs", legs, pipe="Pipe", **labels, **peak)
    labels = {"start_m": "At", "angle_rad": "Angle", "steady_force_n": "Steady"}
    yield table("Largest forces on bends", bends, pipe="Pipe", **labels, **peak)


def _grid(verdict: Verdict) -> Iterator[Block]:
    yield Note(
        Message(
            "Followed for {duration:time} in steps of {step:time}, on {reaches} reaches.",
            duration=verdict.duration_s,
            step=verdict.time_step_s,
            reaches=sum(verdict.transient.grid.reaches.values()),
        )
    )
    if rigid := [name for name, pipe in verdict.pipes.items() if not pipe.reaches]:
        yield Note(Message("Too short for a step, and so rigid: {pipes}.", pipes=listed(rigid)))
    moved = {name: pipe for name, pipe in verdict.pipes.items() if pipe.wave_speed_adjustment}
    yield table(
        *_worst(
            "Wave speeds fitted to the step",
            moved,
            lambda pipe: abs(pipe.wave_speed_adjustment or 0.0),
        ),
        "Pipe",
        reaches="Reaches",
        wave_speed_m_s="Wave speed",
        grid_wave_speed_m_s="On the grid",
        wave_speed_adjustment="Change",
    )
