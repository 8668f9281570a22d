"""A network rebuilt so that EPANET takes it, with short pipes where it refuses a joint."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from pumpcli.model.network import Network, Node, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.output.export.common import Remarks
from pumpcli.output.export.inp_pipes import epanet_pipes, joint
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.valves import REGULATING

_LONGEST_ID = 31
_UNFIT = re.compile(r'[\s;"\x00-\x1f\x7f]|^\[')


def unused(name: str, taken: Collection[str]) -> str:
    """An id like `name` that EPANET can read, and that is not taken."""
    clean = _UNFIT.sub("_", name).encode("utf-8", "replace")
    found, tries = clean[:_LONGEST_ID].decode("utf-8", "ignore"), 1
    while found in taken:
        tries += 1
        found = clean[: _LONGEST_ID - 8].decode("utf-8", "ignore") + f"~{tries}"
    return found


def legal_ids(names: Iterable[str], remarks: Remarks) -> dict[str, str]:
    """Each id as it is written. Those that are fit keep their place."""
    wanted = list(names)
    ids = {name: name for name in wanted if unused(name, ()) == name}
    taken = set(ids)
    for name in wanted:
        if name not in ids:
            ids[name] = unused(name, taken)
            taken.add(ids[name])
            remarks.add("an id is changed to one that EPANET reads", f"{name} to {ids[name]}")
    return ids


class Rebuilt:
    def __init__(self, network: Network, flows: Array, law: str, remarks: Remarks) -> None:
        self.original, self.law, self.remarks = network, law, remarks
        self.flow = float(np.abs(flows).max())
        self.nodes = {node.id: node for node in network.nodes}
        self.positions = dict(network.positions)
        self.taken = {*self.nodes, *network.link_index}
        self.added: list[Pipe] = []
        schedule = network.schedule
        actions = [control.action for control in schedule.controls]
        actions += [action for rule in schedule.rules for action in (*rule.then, *rule.otherwise)]
        self.switched = {action.link for action in actions}
        regulating = [valve for valve in network.valves if valve.type in REGULATING]
        self.valves_at = Counter(end for valve in regulating for end in (valve.start, valve.end))
        self.pipes = list(map(self._pipe, epanet_pipes(network, flows, law, remarks)))
        self.valves = tuple(map(self._valve, network.valves))
        self._mend_nodes()

    def network(self) -> Network:
        return replace(
            self.original,
            nodes=tuple(self.nodes.values()),
            pipes=(*self.pipes, *self.added),
            valves=self.valves,
            positions=self.positions,
        )

    def _join(self, start: str, end: str, name: str, **changes: bool) -> None:
        self.added.append(replace(joint(name, start, end, self.law, self.flow), **changes))  # type: ignore[arg-type]

    def _beside(self, node: str, subject: str, **changes: bool) -> str:
        """A new junction, from which a short pipe leads to `node`."""
        name = unused(f"{subject}-joint", self.taken)
        self.taken.add(name)
        self.nodes[name] = Node(name, self.nodes[node].elevation)
        if node in self.positions:
            self.positions[name] = self.positions[node]
        self._join(name, node, name, **changes)
        self.remarks.add("a junction and a short pipe are added, as EPANET needs, beside", subject)
        return name

    def _pipe(self, pipe: Pipe) -> Pipe:
        if not pipe.check_valve or not (pipe.closed or pipe.id in self.switched):
            return pipe
        return replace(
            pipe, check_valve=False, end=self._beside(pipe.end, pipe.id, check_valve=True)
        )

    def _valve(self, valve: Valve) -> Valve:
        def end(node: str, holds: bool) -> str:
            crowded = self.nodes[node].head is not None or self.valves_at[node] > 1
            return self._beside(node, valve.id) if crowded and not holds else node

        if valve.type not in REGULATING:
            return valve
        start = end(valve.start, valve.type == "psv")
        return replace(valve, start=start, end=end(valve.end, valve.type == "prv"))

    def _mend_nodes(self) -> None:
        """EPANET's tanks have no demand, and it refuses a node that has no link."""
        linked = {end for link in self.original.links for end in (link.start, link.end)}
        for node in self.original.nodes:
            if node.tank and (node.demand or node.more_demands):
                name = self._beside(node.id, node.id)
                self.nodes[name] = replace(node, id=name, head=None, tank=None)
            elif node.id not in linked:
                name = unused(f"{node.id}-joint", self.taken)
                self.taken.add(name)
                self._join(node.id, self.original.links[0].start, name, closed=True)
                self.remarks.add("a closed pipe is added, as EPANET needs, to", node.id)
