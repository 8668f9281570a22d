"""The steady solver put to a station's questions: where it runs, and what a flow takes."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, bad_input
from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.layout import DESTINATION, INLET, OUTLET, arrangement_of, build_layout
from pumpcli.model.network import PumpLink
from pumpcli.model.station import Group, Station
from pumpcli.solvers.crossings import Held, balances
from pumpcli.solvers.steady import SteadySolver, SteadyState

NO_FLOW = 1e-10
"""A flow in m3/s that is only rounding."""
ALL_OFF = "every pump is switched off; name one with --pump to start it"
STALLED = "{pump}, a pump of constant power, has stalled against a link that is shut"


class Crossing(NamedTuple):
    flow: float
    head: float
    stable: bool
    state: SteadyState


@dataclass(frozen=True)
class Operation:
    """The stable state of largest flow. `crossings` are all that deliver, by rising flow."""

    state: SteadyState
    flow: float
    head: float
    crossings: tuple[Crossing, ...]


class StationSolver:
    """Flow and head are the station's, from inlet to outlet, or with `pump` that pump's.

    In a network with no `pump` named they are those of all its pumps if these stand abreast
    between two nodes, and otherwise NaN.
    """

    def __init__(self, station: Station, pump: str | None = None) -> None:
        self.station = station
        self.layout = build_layout(station)
        self.network = self.layout.network
        self.solver = SteadySolver(self.network)
        self.links: dict[str, list[PumpLink]] = {}
        for link in self.network.pumps:
            self.links.setdefault(link.pump.id, []).append(link)
        self.focus: list[PumpLink] = []
        if pump is not None:
            self.focus = self.abreast(station.pump(pump).id)
        elif station.graph and len({(link.start, link.end) for link in self.network.pumps}) == 1:
            self.focus = list(self.network.pumps)
        self.whole = pump is None and station.graph is None

    def abreast(self, pump: str) -> list[PumpLink]:
        """The copies of a pump whose flows add up: all in parallel, the first in series."""
        return self.links[pump][:1] if pump in self.layout.in_series else self.links[pump]

    @cached_property
    def _delivering(self) -> list[str]:
        if self.whole:
            return [link.id for link in self.network.links if link.end == DESTINATION]
        return [link.id for link in self.focus]

    def flow(self, state: SteadyState) -> float:
        return sum(map(state.flow, self._delivering)) if self._delivering else math.nan

    def head(self, state: SteadyState) -> float:
        if self.whole:
            return state.head(OUTLET) - state.head(INLET)
        if not self.focus:
            return math.nan
        return state.head(self.focus[0].end) - state.head(self.focus[0].start)

    def held(self, pump: str, closed: Collection[str] = ()) -> Held:
        links = [link for link in self.abreast(pump) if not link.closed and link.id not in closed]
        return Held(self.solver, links, self.network.performances[pump].head, closed)

    def humped(self, closed: Collection[str] = ()) -> list[Held]:
        """The running pumps whose head rises somewhere with flow."""
        names = [name for name, running in self.network.performances.items() if running.head.hump]
        return [held for name in names if (held := self.held(name, closed)).links]

    def operate(self, closed: Collection[str] = ()) -> Operation:
        """Where the station settles with the links `closed`. Its flow may be nothing."""
        found = [
            Crossing(self.flow(state), self.head(state), stable, state)
            for state, stable in balances(self.solver, self.humped(closed), closed)
        ]
        found.sort(key=self._pumped)
        best = next((crossing for crossing in reversed(found) if crossing.stable), found[-1])
        crossings = tuple(crossing for crossing in found if crossing.flow > NO_FLOW)
        return Operation(best.state, best.flow, best.head, crossings)

    def _pumped(self, crossing: Crossing) -> float:
        if math.isnan(crossing.flow):
            return sum(crossing.state.flow(link.id) for link in self.network.pumps)
        return crossing.flow

    def deliver(self) -> Operation:
        """The same, but a station that delivers nothing has no solution."""
        if not self.station.pumps:
            raise bad_input(
                "the file has no pumps",
                "add pumps or fans, or solve it with pumpcli network",
                code="missing-key",
            )
        operation = self.operate()
        # Flow goes with the root of the spare head, so a rounding of that gives far over NO_FLOW.
        smallest = min(running.head.flows[-1] for running in self.network.performances.values())
        if operation.flow <= max(NO_FLOW, 1e-6 * smallest):
            raise NoSolution(self._shortfall(), "no-crossing")
        return operation

    def system_state(self, flow: float) -> SteadyState:
        """The network with a fixed `flow` in place of the pumps."""
        if self.whole:
            demands = {INLET: flow, OUTLET: -flow}
            return self.solver.solve(closed=self.layout.machine_links, demands=demands)
        if not self.focus:
            raise bad_input(
                "this network has pumps in several places",
                "name one with --pump: " + ", ".join(list(self.links)[:12]),
                code="bad-option",
            )
        running = [link for link in self.focus if not link.closed] or self.focus
        return self.solver.solve(flows={link.id: flow / len(running) for link in running})

    def system_head(self, flow: float) -> float:
        return self.head(self.system_state(flow))

    def at_flow(self, flow: float) -> SteadyState:
        """The station made to deliver `flow`, as by a valve just past its outlet."""
        system = self.system_state(flow)
        if not self.whole:
            return system
        past = {OUTLET, *self.layout.downstream}
        mains = [link.id for link in self.network.links if link.start in past]
        pumps = self.solver.solve(closed=mains, demands={OUTLET: flow})
        heads, flows = pumps.heads.copy(), pumps.flows.copy()
        nodes = [self.network.node_index[name] for name in self.layout.downstream]
        links = [self.network.link_index[name] for name in mains]
        heads[nodes], flows[links] = system.heads[nodes], system.flows[links]
        return replace(pumps, heads=heads, flows=flows)

    def shutoff_head(self, group: Group | None = None) -> float:
        """The head that the pumps make together at zero flow."""
        performances = self.network.performances
        if not self.whole:
            return max(performances[link.pump.id].head(0.0) for link in self.focus)
        group = group or arrangement_of(self.station)
        heads = [
            self.shutoff_head(member)
            if isinstance(member, Group)
            else performances[member].head(0.0) * (len(self.links[member]) if group.series else 1)
            for member in group.members
        ]
        return sum(heads) if group.series else max(heads)

    def _shortfall(self) -> Message:
        if self.focus and all(link.closed for link in self.focus):
            return Message(ALL_OFF)
        for link in self.focus or self.network.pumps:
            if self.network.performances[link.pump.id].head.fit == CONSTANT_POWER:
                return Message(STALLED, pump=link.pump.id)
        static, shutoff = self.system_head(0.0), self.shutoff_head()
        if math.isnan(static):
            return Message("nothing flows: one side of the pump leads to no reservoir or tank")
        spares = [spare for held in self.humped() for _, spare in held.survey()]
        missing = -max([shutoff - static, *spares])
        nearest = " even where the curves come nearest" if missing < static - shutoff else ""
        return Message(
            "nothing flows: the system needs {static:head} at zero flow and the shut-off head is "
            "{shutoff:head}, so {missing:head} is missing{nearest}",
            static=static,
            shutoff=shutoff,
            missing=missing,
            nearest=nearest,
        )
