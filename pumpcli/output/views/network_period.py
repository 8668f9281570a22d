"""A network over a period, as tables."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pumpcli.errors import Message
from pumpcli.model.schedule import HOUR
from pumpcli.output.blocks import Answer, Block, Heading, Table, table
from pumpcli.output.views.network import ALL_OF_IT, first_rows, least, profile_table
from pumpcli.quantities import Kind
from pumpcli.studies.network.period import Period
from pumpcli.studies.network.snapshot import NetworkResult

_TANKS_IN_ANSWER = 3
_MOST_EVENTS = 10


def show_period(result: NetworkResult) -> list[Block]:
    assert isinstance(result, Period)
    events = table("Switching", result.events, time_s="Time", link="Link", status="Status")
    tables = [
        first_rows(_tanks(result)),
        first_rows(_pumps(result)),
        first_rows(events, _MOST_EVENTS),
        *_extremes(result),
    ]
    return [_answer(result), *map(_with_clocks, tables), profile_table(result.profile), ALL_OF_IT]


def _with_clocks(shown: Table) -> Table:
    """The table with its times as h:mm:ss, since a wet well's are small parts of an hour."""
    timed = [heading.kind is Kind.LONG_TIME for heading in shown.headings]
    headings = [
        Heading(heading.label) if is_time else heading
        for heading, is_time in zip(shown.headings, timed, strict=True)
    ]
    rows = [
        [_clock(cell) if is_time else cell for cell, is_time in zip(row, timed, strict=True)]
        for row in shown.rows
    ]
    return Table(shown.title, headings, rows)


def _clock(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}:{second:02}"


def _spoken(seconds: float) -> str:
    """A time in its two largest units.

    >>> _spoken(11758), _spoken(133), _spoken(7200)
    ('3 h 16 min', '2 min 13 s', '2 h')
    """
    long = seconds >= HOUR
    parts = divmod(round(seconds / 60 if long else seconds), 60)
    units = ("h", "min") if long else ("min", "s")
    return " ".join(f"{n} {unit}" for n, unit in zip(parts, units, strict=True) if n) or "0 s"


def _tanks(result: Period) -> Table:
    levels = {"lowest_level_m": "Lowest level", "highest_level_m": "Highest level"}
    times = {"time_to_fill_s": "Full after", "time_to_empty_s": "Empty after"}
    spills = {"spilled_m3": "Spilled"} if any(t.spilled_m3 for t in result.tanks.values()) else {}
    return table("Tanks", result.tanks, "Tank", **levels, **times, **spills)


def _pumps(result: Period) -> Table:
    return table(
        "Pumps that ran",
        {name: use for name, use in result.pumps.items() if use.running_time_s},
        "Pump",
        running_time_s="Running",
        starts="Starts",
        starts_per_hour="Starts an hour",
        shortest_cycle_s="Shortest cycle",
        volume_m3="Volume",
        energy_j="Energy",
        cost="Cost",
    )


def _answer(result: Period) -> Answer:
    text = "Over {duration}"
    if result.energy_j:
        text += " the pumps use {energy:energy}"
        text += "." if result.cost is None else ", which costs {cost:number}{currency}."
    elif any(use.volume_m3 for use in result.pumps.values()):
        text += " the pumps move {volume:volume}."
    else:
        text += " the junctions draw {drawn:volume}."
    trace, currency = result.trace, result.station.economics.currency
    limits = [
        (time, name, state)
        for name, tank in result.tanks.items()
        for time, state in ((tank.time_to_fill_s, "full"), (tank.time_to_empty_s, "empty"))
        if time is not None
    ]
    reached = [
        Message(" {tank} is {state} after {time}.", tank=name, state=state, time=_spoken(time))
        for time, name, state in sorted(limits)[:_TANKS_IN_ANSWER]
    ]
    return Answer(
        Message(
            text + "".join(f"{{tank{number}}}" for number in range(len(reached))),
            duration=_spoken(result.duration_s),
            energy=result.energy_j,
            cost=result.cost,
            currency=f" {currency}".rstrip(),
            volume=sum(use.volume_m3 for use in result.pumps.values()),
            drawn=float(np.diff(trace.times) @ trace.demands[:-1]),
            **{f"tank{number}": message for number, message in enumerate(reached)},
        )
    )


def _extremes(result: Period) -> Iterator[Table]:
    lowest = least(result.nodes, lambda n: n.min_pressure_pa if n.type == "junction" else None)
    yield table(
        "Lowest pressures", lowest, "Node", min_pressure_pa="Pressure", min_pressure_time_s="Time"
    )
    fastest = least(result.links, lambda k: -k.max_velocity_m_s if k.max_velocity_m_s else None)
    yield table(
        "Highest velocities",
        fastest,
        "Link",
        max_velocity_m_s="Velocity",
        max_velocity_time_s="Time",
    )
