"""Mistakes in how a network is joined up, whichever kind of file it came from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pumpcli.errors import InputError, Message, Notice, Place, Problem
from pumpcli.model.network import Link, Network, Node, PumpLink, Valve
from pumpcli.model.schedule import Control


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


def doubtful_controls(controls: Sequence[Control], network: Network) -> Iterator[Notice]:
    """Controls on a tank's level that cannot do what their writer meant."""
    seen: dict[tuple[str, str, str], Control] = {}
    for control in controls:
        link, level = control.action.link, control.value
        if not control.node or not (tank := network.nodes[network.node_index[control.node]].tank):
            continue
        values = {"link": link, "tank": control.node, "level": level}
        if not tank.min_level <= level <= tank.max_level:
            text = "a control of {link} waits for {tank} to pass {level:length}, outside its range"
            text += "; count that from the same zero as the tank's level"
            yield Notice("doubtful-control", link, Message(text, **values))
        seen[link, control.node, control.trigger] = control
        low, high = (seen.get((link, control.node, side)) for side in ("below", "above"))
        if low and high and low.value >= high.value and low.action != high.action:
            text = "two controls of {link} both apply when {tank} is at {level:length}"
            text += ", so the time step decides; leave a gap between their levels"
            yield Notice("doubtful-control", link, Message(text, **values))
