"""A network over a period, as tables."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import nsmallest

import numpy as np

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Table, table
from pumpcli.output.views.network import ALL_OF_IT, EXTREMES, MOST_ROWS, first_rows, profile_table
from pumpcli.quantities import Kind
from pumpcli.studies.network.period import Period
from pumpcli.studies.network.snapshot import NetworkResult

_TANKS_IN_ANSWER = 3


def show_period(result: NetworkResult) -> list[Block]:
    assert isinstance(result, Period)
    pumps = {name: use for name, use in result.pumps.items() if use.running_time_s}
    title = "Switching"
    if len(result.events) > MOST_ROWS // 2:
        title += f" (the first {MOST_ROWS // 2} of {len(result.events)})"
    levels = {"lowest_level_m": "Lowest level", "highest_level_m": "Highest level"}
    times = {"time_to_fill_s": "Full after", "time_to_empty_s": "Empty after"}
    spills = {"spilled_m3": "Spilled"} if any(t.spilled_m3 for t in result.tanks.values()) else {}
    return [
        *_answers(result),
        first_rows("Tanks", result.tanks, "Tank", **levels, **times, **spills),
        first_rows(
            "Pumps that ran",
            pumps,
            "Pump",
            running_time_s="Running",
            starts="Starts",
            starts_per_hour="Starts an hour",
            shortest_cycle_s="Shortest cycle",
            volume_m3="Volume",
            energy_j="Energy",
            cost="Cost",
        ),
        table(title, result.events[: MOST_ROWS // 2], time_s="Time", link="Link", status="Status"),
        *_extremes(result),
        profile_table(result.profile),
        ALL_OF_IT,
    ]


def _answers(result: Period) -> Iterator[Answer]:
    text = "Over {duration:long_time}"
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
        Message(" {tank} is {state} after {time:long_time}.", tank=name, state=state, time=time)
        for time, name, state in sorted(limits)[:_TANKS_IN_ANSWER]
    ]
    yield Answer(
        Message(
            text + "".join(f"{{tank{number}}}" for number in range(len(reached))),
            duration=result.duration_s,
            energy=result.energy_j,
            cost=result.cost,
            currency=f" {currency}".rstrip(),
            volume=sum(use.volume_m3 for use in result.pumps.values()),
            drawn=float(np.diff(trace.times) @ trace.demands[:-1]),
            **{f"tank{number}": message for number, message in enumerate(reached)},
        )
    )


def _extremes(result: Period) -> Iterator[Table]:
    pressures = {n: v.pressure_pa for n, v in result.nodes.items() if v.type == "junction"}
    slowness = {
        name: -np.abs(np.asarray(v.velocity_m_s, float)) for name, v in result.links.items()
    }
    for title, key, heading, sign, every in (
        ("Lowest pressures", "Node", Heading("Pressure", Kind.PRESSURE), 1, pressures),
        ("Highest velocities", "Link", Heading("Velocity", Kind.VELOCITY), -1, slowness),
    ):
        least = (
            (np.fmin.reduce(np.asarray(series, float)), name) for name, series in every.items()
        )
        rows = [
            [name, sign * value, result.times_s[np.nanargmin(np.asarray(every[name], float))]]
            for value, name in nsmallest(
                EXTREMES, (item for item in least if not np.isnan(item[0]))
            )
        ]
        yield Table(title, [Heading(key), heading, Heading("Time", Kind.LONG_TIME)], rows)
