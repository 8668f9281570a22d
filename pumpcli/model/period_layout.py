"""A station's network with what only a run over time sees: its tanks and its schedule."""

from __future__ import annotations

from dataclasses import replace

from pumpcli.model.layout import DESTINATION, SOURCE
from pumpcli.model.network import Network
from pumpcli.model.schedule import NO_SCHEDULE
from pumpcli.model.station import Station


def with_storage(network: Network, station: Station) -> Network:
    """The network of a station in shorthand, with its source and destination as tanks."""
    stored = any(end and end.storage for end in (station.source, station.destination))
    if station.graph is not None or (station.schedule is NO_SCHEDULE and not stored):
        return network
    nodes = list(network.nodes)
    for name, end in ((SOURCE, station.source), (DESTINATION, station.destination)):
        if end and (held := end.storage):
            index = network.node_index[name]
            nodes[index] = replace(
                nodes[index],
                tank=held.tank,
                demand=held.demand,
                pattern=held.pattern,
                place=end.place,
            )
    return replace(network, nodes=tuple(nodes), schedule=station.schedule)
