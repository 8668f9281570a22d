"""Mistakes in how a network is joined up, whichever kind of file it came from."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import InputError, Place, Problem
from pumpcli.model.network import Link, Network, Node, PumpLink, Valve


def place_of(item: Node | Link) -> Place | None:
    return item.pump.place if isinstance(item, PumpLink) else item.place


def check_network(network: Network, place: Place | None) -> None:
    """Raise an InputError for a network whose links all name nodes, but that cannot be solved."""
    problems = [*_repeated(network), *_held_twice(network)]
    problems += [
        Problem(f"{link.id} starts and ends at {link.start}", "join two nodes", place_of(link))
        for link in network.links
        if link.start == link.end
    ]
    if all(node.head is None for node in network.nodes):
        message = "the network has no reservoir and no tank, so nothing fixes its heads"
        problems.append(Problem(message, "give one node a fixed head", place, "missing-key"))
    if not network.links:
        problems.append(Problem("the network has no links", "add pipes", place, "missing-key"))
    if problems:
        raise InputError(*problems)


def _repeated(network: Network) -> Iterator[Problem]:
    for items, index, kind in (
        (network.nodes, network.node_index, "node"),
        (network.links, network.link_index, "pipe, pump and valve"),
    ):
        seen: dict[str, Node | Link] = {}
        for item in items if len(index) < len(items) else ():
            first = seen.setdefault(item.id, item)
            if first is not item:
                place = place_of(first)
                where = f" on line {place.line}" if place and place.line else ""
                message = f'the id "{item.id}" is already taken{where}'
                yield Problem(
                    message, f"give each {kind} its own id", place_of(item), "repeated-id"
                )


def _held_twice(network: Network) -> Iterator[Problem]:
    holders: dict[str, Valve] = {}
    for valve in network.valves:
        if valve.type not in ("prv", "psv"):
            continue
        held = valve.end if valve.type == "prv" else valve.start
        first = holders.setdefault(held, valve)
        remedy = "put a short pipe and a junction between them"
        if network.nodes[network.node_index[held]].head is not None:
            message = f"{valve.id} cannot hold the pressure at {held}, whose head is fixed"
            yield Problem(message, remedy, valve.place, "conflict")
        elif first is not valve:
            message = f"{first.id} and {valve.id} both hold the pressure at {held}"
            yield Problem(message, remedy, valve.place, "conflict")
