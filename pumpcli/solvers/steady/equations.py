"""A network as arrays, with the loss of every link under the conditions last set."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from pumpcli.model.column import Column
from pumpcli.model.network import Network
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.algebra import laplacian
from pumpcli.solvers.steady.conditions import Conditions
from pumpcli.solvers.steady.outlets import Outlets
from pumpcli.solvers.steady.pipes import PipeLosses, first_flow
from pumpcli.solvers.steady.pumps import RunningPump
from pumpcli.solvers.steady.reach import Reach
from pumpcli.solvers.steady.valves import SetValve


class Equations:
    """After the network's links come its outlets, and after its nodes the open air, at head 0.

    `pumps` and `valves` have, by link index, those that are not closed; `powered` lists the
    pumps of constant power among them.
    """

    def __init__(self, network: Network, storing: bool) -> None:
        self.network = network
        self.pipe_count, self.link_count = len(network.pipes), len(network.links)
        self.pipes = PipeLosses(network.pipes, network.fluid, network.options)
        self.outlets = Outlets.of(network)
        self.pumps: dict[int, RunningPump] = {}
        self.powered: list[int] = []
        self.valves: dict[int, SetValve] = {}
        self._made_pumps: dict[int, tuple[Column, float, RunningPump]] = {}
        self._made_valves: dict[int, tuple[float | None, SetValve]] = {}

        starts, ends = map(list, network.link_ends)
        if self.outlets:
            starts += self.outlets.nodes.tolist()
            ends += [len(network.nodes)] * len(self.outlets.nodes)
        self.start, self.end = np.array(starts, np.intp), np.array(ends, np.intp)
        self.fixed = np.array([*(node.head is not None for node in network.nodes), True])
        self.known = self.fixed.copy()  # the heads that are not solved for
        if storing:
            self.known[[index for index, node in enumerate(network.nodes) if node.tank]] = False
        self.matrix = laplacian(self.start, self.end, self.known)
        links = self.link_count
        self.reach = Reach(self.start[:links], self.end[:links], len(self.fixed))
        self.check_valves = [index for index, pipe in enumerate(network.pipes) if pipe.check_valve]

        self.first_flows = np.zeros(len(starts))
        self.first_flows[: self.pipe_count] = self.pipes.first_flows
        for link, valve in enumerate(network.valves, links - len(network.valves)):
            self.first_flows[link] = first_flow(valve.diameter)

    def set(self, conditions: Conditions) -> Array:
        """Take on these conditions, and give the demands that do not depend on pressure."""
        network, closed = self.network, conditions.closed
        self.pumps = {
            index: self._pump(index, conditions)
            for index in range(self.pipe_count, self.pipe_count + len(network.pumps))
            if index not in closed
        }
        self.powered = [index for index, pump in self.pumps.items() if pump.constant_power]
        self.valves = {
            index: self._valve(index, conditions.settings[index])
            for index in range(self.link_count - len(network.valves), self.link_count)
            if index not in closed
        }
        demands = np.where(self.known, 0.0, conditions.demands)
        if self.outlets:
            self.outlets.take_over(demands)
            self.first_flows[self.link_count :] = self.outlets.first_flows()
        return demands

    def _pump(self, index: int, conditions: Conditions) -> RunningPump:
        link = self.network.pumps[index - self.pipe_count]
        curve = conditions.curves.get(index) or self.network.performances[link.pump.id].head
        speed = (conditions.settings[index] or 0.0) / link.speed
        made = self._made_pumps.get(index)
        if made is None or made[0] is not curve or made[1] != speed:
            displacing = link.pump.curve and link.pump.curve.displacement
            running = curve.scaled(speed, speed if displacing else speed**2)
            pump = RunningPump(running, link.pump.check_valve, epanet=self.network.like_epanet)
            made = self._made_pumps[index] = curve, speed, pump
            self.first_flows[index] = pump.first_flow
        return made[2]

    def _valve(self, index: int, setting: float | None) -> SetValve:
        made = self._made_valves.get(index)
        if made is None or made[0] != setting:
            valve = self.network.valves[index - self.link_count]
            made = self._made_valves[index] = setting, SetValve(valve, setting, self.network)
        return made[1]

    def losses(self, flows: Array, heads: Array) -> tuple[Array, Array]:
        """The head that each link would lose if it were open, and its slope against flow."""
        loss, slope = np.zeros(len(flows)), np.zeros(len(flows))
        pipes, links = self.pipe_count, self.link_count
        loss[:pipes], slope[:pipes] = self.pipes(flows[:pipes])
        for family in (self.pumps, self.valves):
            for index, link in family.items():
                loss[index], slope[index] = link.loss(flows.item(index))
        if self.outlets:
            loss[links:], slope[links:] = self.outlets(flows[links:], heads)
        return loss, slope

    @cached_property
    def tank_links(self) -> dict[int, list[tuple[int, int]]]:
        """For each tank, its links, with the sign of a flow that fills it."""
        tanks = np.array([*(node.tank is not None for node in self.network.nodes), False])
        links: dict[int, list[tuple[int, int]]] = {int(at): [] for at in np.flatnonzero(tanks)}
        for ends, sign in ((self.start, -1), (self.end, 1)):
            for index in np.flatnonzero(tanks[ends]).tolist():
                links[int(ends[index])].append((index, sign))
        return links
