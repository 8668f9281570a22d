"""A network as tables: whole if it is small, and else its extremes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from heapq import nsmallest
from typing import TypeVar

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Note, Step, Table, table
from pumpcli.quantities import Kind
from pumpcli.studies.network.profile import ProfilePoint
from pumpcli.studies.network.snapshot import LinkState, NetworkResult, NodeState, Snapshot

T = TypeVar("T")

WHOLE_UP_TO = 40
_EXTREMES = 5
_MOST_ROWS = 20
ALL_OF_IT = Note("Every node and link is in --json, and in --csv FILE --table nodes (or links).")


def show(result: NetworkResult) -> list[Block]:
    if isinstance(result, Snapshot):
        return list(_snapshot(result))
    from pumpcli.output.views.network_period import show_period

    return show_period(result)


def explain(result: NetworkResult) -> list[Step]:
    from pumpcli.output.views.network_working import steps

    return steps(result)


def count(number: int, word: str) -> str:
    return f"{number} {word}" + ("" if number == 1 else "s")


def first_rows(whole: Table, most: int = _MOST_ROWS) -> Table:
    """The table cut short, with a title that says so."""
    if len(whole.rows) <= most:
        return whole
    title = f"{whole.title} (the first {most} of {len(whole.rows)})"
    return Table(title, whole.headings, whole.rows[:most])


def least(items: Mapping[str, T], value: Callable[[T], float | None]) -> dict[str, T]:
    """The few items of least value, among those that have one."""
    values = {name: found for name, item in items.items() if (found := value(item)) is not None}
    return {name: items[name] for name in nsmallest(_EXTREMES, values, key=values.__getitem__)}


def profile_table(profile: list[ProfilePoint] | None) -> Table:
    heads = {"head_m": "Head", "min_head_m": "Lowest head", "max_head_m": "Highest head"}
    labels = {"node": "Node", "distance_m": "Distance", "elevation_m": "Elevation", **heads}
    return table("Hydraulic grade line", profile or [], **labels)


def _snapshot(result: Snapshot) -> Iterator[Block]:
    nodes = result.nodes
    joints = {pipe.id for pipe in result.network.pipes if pipe.implied}
    links = {name: link for name, link in result.links.items() if name not in joints}
    lowest = least(nodes, lambda node: node.pressure_pa if node.type == "junction" else None)
    fastest = least(links, lambda link: -abs(link.velocity_m_s) if link.velocity_m_s else None)
    yield _answer(result, len(links), next(iter(lowest), None), next(iter(fastest), None))
    whole = max(len(nodes), len(links)) <= WHOLE_UP_TO
    yield _nodes("Nodes" if whole else "Lowest pressures", nodes if whole else lowest, result)
    yield _links("Links" if whole else "Highest velocities", links if whole else fastest)
    running = {name: pump for name, pump in result.pumps.items() if pump.count}
    word = "Fan" if result.station.fans else "Pump"
    labels = {"flow_m3_s": "Flow", "head_m": "Head", "efficiency": "Eff."}
    yield first_rows(
        table(f"{word}s running", running, word, **labels, shaft_power_w="Shaft power")
    )
    if not whole:
        yield _storage(result)
    yield profile_table(result.profile)
    if not whole:
        yield ALL_OF_IT


def _answer(result: Snapshot, links: int, lowest: str | None, fastest: str | None) -> Answer:
    supplied = sum(-node.demand_m3_s for node in result.nodes.values() if node.demand_m3_s < 0)
    text = "{supplied:flow} flows through {nodes} and {links}."
    if lowest is not None:
        text += " The lowest pressure is {pressure:pressure}, at {lowest}."
    if fastest is not None:
        text += " The highest velocity is {velocity:velocity}, in {fastest}."
    return Answer(
        Message(
            text,
            supplied=supplied,
            nodes=count(len(result.nodes), "node"),
            links=count(links, "link"),
            pressure=result.min_pressure_pa,
            lowest=lowest,
            velocity=result.max_velocity_m_s,
            fastest=fastest,
        )
    )


def _nodes(title: str, nodes: Mapping[str, NodeState], result: Snapshot) -> Table:
    heights = {} if result.network.fluid.gas else {"elevation_m": "Elevation", "head_m": "Head"}
    labels = {"type": "Type", **heights, "pressure_pa": "Pressure", "demand_m3_s": "Demand"}
    return table(title, nodes, "Node", **labels)


def _links(title: str, links: Mapping[str, LinkState]) -> Table:
    labels = {"flow_m3_s": "Flow", "velocity_m_s": "Velocity", "loss_m": "Loss"}
    return table(title, links, "Link", type="Type", status="Status", **labels)


def _storage(result: Snapshot) -> Table:
    headings = [Heading("Node"), Heading("Head", Kind.HEAD), Heading("Level", Kind.LENGTH)]
    rows = [
        [node.id, state.head_m, node.tank.level if node.tank else None, state.demand_m3_s]
        for node, state in zip(result.network.nodes, result.nodes.values(), strict=True)
        if node.head is not None
    ]
    return first_rows(
        Table("Reservoirs and tanks", [*headings, Heading("Inflow", Kind.FLOW)], rows)
    )
