"""A network as tables: whole if it is small, and else its extremes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from heapq import nsmallest
from typing import Any

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Note, Step, Table, table
from pumpcli.quantities import Kind
from pumpcli.studies.network.profile import ProfilePoint
from pumpcli.studies.network.snapshot import LinkState, NetworkResult, NodeState, Snapshot

WHOLE_UP_TO = 40
EXTREMES = 5
MOST_ROWS = 20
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


def first_rows(title: str, records: Mapping[str, Any], key: str, **labels: str) -> Table:
    """A table of no more than MOST_ROWS, whose title says so."""
    if len(records) > MOST_ROWS:
        title += f" (the first {MOST_ROWS} of {len(records)})"
    return table(title, dict(list(records.items())[:MOST_ROWS]), key, **labels)


def profile_table(profile: list[ProfilePoint] | None) -> Table:
    heads = {"head_m": "Head", "min_head_m": "Lowest head", "max_head_m": "Highest head"}
    labels = {"node": "Node", "distance_m": "Distance", "elevation_m": "Elevation", **heads}
    return table("Hydraulic grade line", profile or [], **labels)


def _snapshot(result: Snapshot) -> Iterator[Block]:
    nodes = result.nodes
    joints = {pipe.id for pipe in result.network.pipes if pipe.implied}
    links = {name: link for name, link in result.links.items() if name not in joints}
    junctions = {n: v for n, v in nodes.items() if v.type == "junction" and v.head_m is not None}
    lowest = dict(nsmallest(EXTREMES, junctions.items(), key=lambda item: item[1].pressure_pa or 0))
    moving = (item for item in links.items() if item[1].velocity_m_s)
    fastest = dict(nsmallest(EXTREMES, moving, key=lambda item: -abs(item[1].velocity_m_s or 0)))
    yield _answer(result, len(links), next(iter(lowest), None), next(iter(fastest), None))
    whole = max(len(nodes), len(links)) <= WHOLE_UP_TO
    yield _nodes("Nodes" if whole else "Lowest pressures", nodes if whole else lowest, result)
    yield _links("Links" if whole else "Highest velocities", links if whole else fastest)
    running = {name: pump for name, pump in result.pumps.items() if pump.count}
    word = "Fan" if result.station.fans else "Pump"
    labels = {"flow_m3_s": "Flow", "head_m": "Head", "efficiency": "Eff."}
    yield first_rows(f"{word}s running", running, word, **labels, shaft_power_w="Shaft power")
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
    nodes = [node for node in result.network.nodes if node.head is not None]
    title = "Reservoirs and tanks"
    if len(nodes) > MOST_ROWS:
        title += f" (the first {MOST_ROWS} of {len(nodes)})"
    headings = [Heading("Node"), Heading("Head", Kind.HEAD), Heading("Level", Kind.LENGTH)]
    rows = [
        [node.id, state.head_m, node.tank.level if node.tank else None, state.demand_m3_s]
        for node in nodes[:MOST_ROWS]
        for state in [result.nodes[node.id]]
    ]
    return Table(title, [*headings, Heading("Inflow", Kind.FLOW)], rows)
