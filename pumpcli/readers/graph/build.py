"""The items of the general form, joined into a Network."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pumpcli.errors import InputError, Problem, suggest
from pumpcli.model.fluid import Fluid
from pumpcli.model.layout import copies
from pumpcli.model.network import Network, Node, Outflows, PumpLink
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.model.pump import Pump
from pumpcli.readers.graph.checks import check_network
from pumpcli.readers.graph.schedule import build_schedule
from pumpcli.readers.section import Record

_MOST_SUGGESTIONS = 20


def build(
    top: Record, pumps: Sequence[tuple[Pump, Record]], fluid: Fluid, options: Options
) -> Network:
    if not top.get("nodes"):
        remedy = "list them under nodes, like - {id: R, head: 50 m}"
        raise top.error("nodes", "the network has no nodes", remedy, "missing-key")
    records = [record for _, record in (*top.get("pipes", ()), *pumps, *top.get("valves", ()))]
    if problems := list(_loose_ends(records, {node.id for node, _ in top["nodes"]})):
        raise InputError(*problems)
    emitters = top.get("emitters", {})
    exponent = emitters.get("exponent", 0.5)
    pipes = list(_pipes(top.get("pipes", ())))
    leaks = {pipe.id: record["leakage"] for pipe, record in pipes if "leakage" in record}
    network = Network(
        tuple(_node(node, record, exponent, fluid) for node, record in top["nodes"]),
        tuple(pipe for pipe, _ in pipes),
        tuple(
            PumpLink(name, record["from"], record["to"], pump, record.get("status") == "closed")
            for pump, record in pumps
            for name in copies(pump)
        ),
        tuple(
            replace(valve, id=valve.id or f"valve{number}")
            for number, (valve, _) in enumerate(top.get("valves", ()), 1)
        ),
        fluid,
        options,
        outflows=Outflows(
            top.get("pressure_demand"), exponent, emitters.get("backflow", True), leaks
        ),
        positions={n.id: record["position"] for n, record in top["nodes"] if "position" in record},
    )
    check_network(network, top.places["nodes"])
    return replace(network, schedule=build_schedule(top, pumps, network))


def _loose_ends(links: Sequence[Record], nodes: set[str]) -> Iterator[Problem]:
    told = 0
    for record in links:
        for key in ("from", "to"):
            if key not in record:
                remedy = "in a network each pump has from and to, which name nodes"
                yield Problem(f"this pump has no {key}", remedy, record.place, "missing-key")
            elif record[key] not in nodes:
                told += 1
                few = told <= _MOST_SUGGESTIONS
                remedy = suggest(record[key], sorted(nodes)) if few else "add it under nodes"
                message = f'there is no node "{record[key]}"'
                yield Problem(message, remedy, record.places[key], "unknown-name")


def _node(node: Node, record: Record, exponent: float, fluid: Fluid) -> Node:
    if "emitter" in record:
        given = record["emitter"]
        node = replace(node, emitter=given["flow"] / given["pressure"] ** exponent)
    # A gas is as heavy as the air around it, so a height costs it nothing.
    return replace(node, elevation=0.0) if fluid.gas else node


def _pipes(given: Sequence[tuple[Pipe, Record]]) -> Iterator[tuple[Pipe, Record]]:
    for number, (pipe, record) in enumerate(given, 1):
        named = pipe if pipe.id else replace(pipe, id=f"pipe{number}")
        start, end, closed = record["from"], record["to"], record.get("status") == "closed"
        for name in copies(named):
            laid = replace(
                named, id=name, start=start, end=end, closed=closed, count=1, origin=named.id
            )
            yield laid, record
