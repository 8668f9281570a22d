"""The station shorthand compiled to the one Network that the solvers know."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import pairwise

from pumpcli.errors import bad_input
from pumpcli.model.network import Network, Node, PumpLink
from pumpcli.model.pipe import Line, Parallel, Pipe
from pumpcli.model.pump import Pump
from pumpcli.model.station import Group, Reservoir, Station

SOURCE, INLET, OUTLET, DESTINATION = "source", "inlet", "outlet", "destination"


@dataclass(frozen=True)
class Layout:
    """A network, with what its graph does not tell.

    `rivals` has, for each pump, the pump links that stop when its first copy runs alone;
    `in_series` the pumps whose copies follow one another. The links from INLET to OUTLET are
    `machine_links`, and the nodes past OUTLET are `downstream`.
    """

    network: Network
    rivals: dict[str, list[str]] = field(default_factory=dict)
    in_series: frozenset[str] = frozenset()
    machine_links: tuple[str, ...] = ()
    downstream: tuple[str, ...] = ()


def copies(item: Pipe | Pump) -> list[str]:
    """The link ids of an item's copies: `P1`, or `P1#1`, `P1#2`, ..."""
    return [item.id] if item.count == 1 else [f"{item.id}#{n + 1}" for n in range(item.count)]


def arrangement_of(station: Station) -> Group:
    return station.arrangement or Group(False, tuple(pump.id for pump in station.pumps))


def build_network(station: Station) -> Network:
    return build_layout(station).network


def build_layout(station: Station) -> Layout:
    if station.graph is None:
        return _Builder(station).build()
    graph = station.graph
    pumps = {pump.id: pump for pump in station.pumps}
    same = graph.fluid is station.fluid and graph.options is station.options
    if not same or any(link.pump is not pumps[link.pump.id] for link in graph.pumps):
        links = tuple(replace(link, pump=pumps[link.pump.id]) for link in graph.pumps)
        graph = replace(graph, pumps=links, fluid=station.fluid, options=station.options)
    abreast: dict[tuple[str, str], list[PumpLink]] = {}
    for link in graph.pumps:
        abreast.setdefault((link.start, link.end), []).append(link)
    rivals: dict[str, list[str]] = {}
    for link in graph.pumps:
        others = [other.id for other in abreast[link.start, link.end] if other is not link]
        rivals.setdefault(link.pump.id, others)
    if any(pump.suction or pump.discharge for pump in station.pumps):
        graph = _Builder(station).with_own_pipes(graph)
    return Layout(graph, rivals)


def _distinct(network: Network) -> Network:
    if len(network.link_index) < len(network.links):
        taken = Counter(link.id for link in network.links).most_common(1)[0][0]
        remedy = "give the pump or pipe another id"
        raise bad_input(f'the id "{taken}" is one that the station needs itself', remedy)
    return network


def _span(line: Line) -> float:
    return sum(
        max(map(_span, item.branches)) if isinstance(item, Parallel) else item.length or 0.0
        for item in line
    )


class _Builder:
    def __init__(self, station: Station) -> None:
        self.station = station
        self.nodes: dict[str, Node] = {}
        self.pipes: list[Pipe] = []
        self.pumps: list[PumpLink] = []
        self.rivals: dict[str, list[str]] = {}
        self.in_series: set[str] = set()

    def build(self) -> Layout:
        station = self.station
        self._add_ends()
        self._lay(station.suction, SOURCE, INLET)
        suction = len(self.pipes)
        if station.pumps:
            self._join(arrangement_of(station), INLET, OUTLET)
        else:
            self._lay((), INLET, OUTLET)
        machines = slice(suction, len(self.pipes))
        upstream = len(self.nodes)
        discharge = station.discharge
        if station.system:
            discharge = (Pipe("system", law="resistance", coefficient=station.system.resistance),)
        self._lay(discharge, OUTLET, DESTINATION)
        pipes = self._numbered()
        network = Network(
            tuple(self.nodes.values()), pipes, tuple(self.pumps), (), station.fluid, station.options
        )
        return Layout(
            _distinct(network),
            self.rivals,
            frozenset(self.in_series),
            (*(pipe.id for pipe in pipes[machines]), *(link.id for link in self.pumps)),
            (DESTINATION, *list(self.nodes)[upstream:]),
        )

    def with_own_pipes(self, graph: Network) -> Network:
        """A network that was written out, with its pumps' own pipes laid."""
        self.nodes = {node.id: node for node in graph.nodes}
        for link in graph.pumps:
            self._place(link)
        nodes, pipes = tuple(self.nodes.values()), graph.pipes + self._numbered()
        return _distinct(replace(graph, nodes=nodes, pipes=pipes, pumps=tuple(self.pumps)))

    def _add_ends(self) -> None:
        station = self.station
        if station.system:
            source, destination = Reservoir(0.0), Reservoir(station.system.static_head)
        else:
            source, destination = self._reservoir(SOURCE), self._reservoir(DESTINATION)
        low, high = source.level or 0.0, destination.level or 0.0
        # A gas is as heavy as the air around it, so a height costs it nothing.
        lift = 0.0 if station.fluid.gas and not station.system else 1.0
        weight = station.fluid.weight
        given = station.pumps[0].elevation if station.pumps else None
        axis = low if given is None else given
        delivery = lift * high + destination.pressure / weight + destination.free_head
        for node in (
            Node(SOURCE, lift * min(axis, low), lift * low + source.pressure / weight),
            Node(INLET, lift * axis, assumed_elevation=given is None),
            Node(OUTLET, lift * axis, assumed_elevation=given is None),
            Node(DESTINATION, lift * high, delivery),
        ):
            self.nodes[node.id] = node

    def _reservoir(self, key: str) -> Reservoir:
        station = self.station
        given: Reservoir | None = getattr(station, key)
        if station.fans and station.has_system:
            return given or Reservoir()
        if given is None or given.level is None:
            whole = "or give system: {static_head: ..., resistance: ...} in place of the pipes"
            raise bad_input(
                f"the station has no {key} level, so there is no system to work against",
                f"add {key}: {{level: ...}}, {whole}",
                station.places.get(key),
                "missing-key",
            )
        return given

    def _node(self, name: str, elevation: float, assumed: bool) -> str:
        while name in self.nodes:
            name += "'"
        self.nodes[name] = Node(name, elevation, assumed_elevation=assumed)
        return name

    def _lay(self, line: Line, start: str, end: str) -> None:
        """Lay a line on an even slope between two nodes."""
        if not line:
            self.pipes.append(Pipe(f"{start}-{end}", start, end, implied=True))
            return
        first, last = self.nodes[start].elevation, self.nodes[end].elevation
        whole, done = _span(line), 0.0
        for item in line:
            done += _span((item,))
            reached = end
            if item is not line[-1]:
                elevation = first + (last - first) * (done / whole if whole else 0.0)
                reached = self._node(f"{_last_pipe(item).id}-end", elevation, assumed=True)
            if isinstance(item, Parallel):
                for branch in item.branches:
                    self._lay(branch, start, reached)
            else:
                link = replace(item, start=start, end=reached, count=1, origin=item.id)
                self.pipes += [link] * item.count
            start = reached

    def _numbered(self) -> tuple[Pipe, ...]:
        """The pipes, with those that were laid more than once told apart."""
        laid = Counter(pipe.id for pipe in self.pipes)
        seen: Counter[str] = Counter()
        pipes = []
        for pipe in self.pipes:
            seen[pipe.id] += 1
            once = laid[pipe.id] == 1
            pipes.append(pipe if once else replace(pipe, id=f"{pipe.id}#{seen[pipe.id]}"))
        return tuple(pipes)

    def _join(self, group: Group, start: str, end: str) -> None:
        members: list[Group | tuple[Pump, str]] = []
        for member in group.members:
            if isinstance(member, Group):
                members.append(member)
            else:
                pump = self.station.pump(member)
                members += [(pump, name) for name in copies(pump)]
                if group.series:
                    self.in_series.add(pump.id)
        marks = [len(self.pumps)]
        for item in members:
            reached = end
            if group.series and item is not members[-1]:
                reached = self._between(item, start)
            if isinstance(item, Group):
                self._join(item, start, reached)
            else:
                self._place(PumpLink(item[1], start, reached, item[0]))
            marks.append(len(self.pumps))
            start = reached if group.series else start
        if not group.series:
            self._note_rivals(marks)

    def _between(self, item: Group | tuple[Pump, str], start: str) -> str:
        """The node after one member of a series."""
        like = self.nodes[start]
        if isinstance(item, Group):
            return self._node(f"stage{len(self.nodes) - 3}", like.elevation, like.assumed_elevation)
        return self._node(f"{item[1]}-end", like.elevation, like.assumed_elevation)

    def _note_rivals(self, marks: list[int]) -> None:
        """`marks` divide the latest pump links among the branches of a parallel group."""
        for low, high in pairwise(marks):
            others = self.pumps[marks[0] : low] + self.pumps[high : marks[-1]]
            for link in self.pumps[low:high]:
                if link.id == copies(link.pump)[0]:
                    self.rivals[link.pump.id] += [other.id for other in others]

    def _place(self, link: PumpLink) -> None:
        """One copy of a pump, with its own pipes."""
        pump, name, start, end = link.pump, link.id, link.start, link.end
        like = self.nodes[start]
        assumed = pump.elevation is None and like.assumed_elevation
        axis = like.elevation if pump.elevation is None else pump.elevation
        inlet, outlet = start, end
        if pump.suction:
            inlet = self._node(f"{name}-inlet", axis, assumed)
            self._lay(pump.suction, start, inlet)
        if pump.discharge:
            outlet = self._node(f"{name}-outlet", axis, assumed)
            self._lay(pump.discharge, outlet, end)
        piped = pump.suction or pump.discharge
        self.pumps.append(replace(link, start=inlet, end=outlet) if piped else link)
        self.rivals.setdefault(pump.id, [])


def _last_pipe(item: Pipe | Parallel) -> Pipe:
    return _last_pipe(item.branches[0][-1]) if isinstance(item, Parallel) else item
