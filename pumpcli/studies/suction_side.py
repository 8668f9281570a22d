"""A station's suction side at any flow, from as little as the file gives."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from pumpcli.errors import NoSolution, Notice, bad_input
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.layout import INLET, SOURCE
from pumpcli.model.network import Link, PumpLink
from pumpcli.model.pump import Pump
from pumpcli.model.station import Reservoir, Station
from pumpcli.solvers.duty import shared_out
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import NO_FLOW, StationSolver
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.suction import Inlet, cavitation_notices

_STEEP = 1e4
"""The head in m of a stand-in curve: so high that pipes cannot make its copies share unevenly."""


class Approach(NamedTuple):
    """The way from the liquid's surface to a pump's inlet, in heads.

    `tank` is the pressure over the surface, and `boost` what pumps on the way add.
    """

    level: float
    tank: float
    boost: float
    loss: float

    @property
    def head(self) -> float:
        """The total head at the inlet, over the level of the surface."""
        return self.tank + self.boost - self.loss


class SuctionSide:
    """With a `flow`, the station needs no levels, no delivery side and no head curves.

    Without one it must be whole, and `state` is its operating point.
    """

    def __init__(self, station: Station, pump: str | None, flow: float | None) -> None:
        self.station, self.scope = station, Scope(station, pump)
        self.headless = flow is not None and any(
            item.curve is None for item in self.scope.concerned
        )
        if flow is None:
            self.solver = self.scope.solver
            operation = self.solver.deliver()
            self.flow, self.state = operation.flow, operation.state
        else:
            self.solver = self._cut_short(flow)
            self.flow, self.state = flow, self.at_flow(flow)

    @property
    def takes_flow(self) -> bool:
        """Whether one flow says what each pump passes, as it does not among a network's pumps."""
        return self.station.graph is None or len(self.scope.changed) == 1

    def _cut_short(self, flow: float) -> StationSolver:
        station = self.station
        if not self.takes_flow:
            remedy = "name one with --pump: " + ", ".join(p.id for p in station.pumps[:12])
            raise bad_input("in a network a flow is that of one pump", remedy, code="bad-option")
        if self.headless:
            curve = Curve(Column.fitted([0.0, 2 * flow], [_STEEP, 0.0], "linear", head=True))
            for pump in self.scope.concerned:
                stand_in = replace(pump, curve=curve, speed_ratio=1.0, trim_ratio=1.0, stages=None)
                station = station.with_pumps(stand_in)
        if station.graph is None:
            given = station.source or Reservoir()
            source = Reservoir(given.level or 0.0, given.pressure)
            station = replace(station, source=source, destination=source, discharge=(), system=None)
        return Scope(station, self.scope.pump).solver

    def at_flow(self, flow: float) -> SteadyState:
        if self.station.graph:
            return self.solver.system_state(flow)
        return shared_out(self.solver, flow)

    def inlets(self, state: SteadyState, pump: Pump) -> list[Inlet]:
        """One for each copy of `pump` that is switched on."""
        links = (replace(link, pump=pump) for link in self.solver.links[pump.id] if not link.closed)
        return [Inlet(self.station, self.solver.network, state, link) for link in links]

    def approach(self, inlet: Inlet) -> Approach | None:
        """Followed upstream along the largest inflow. None if that leads to no surface, or through
        a pump whose head is not known.
        """
        state, network = inlet.state, self.solver.network
        node, boost, passed = inlet.link.start, 0.0, set()
        while network.nodes[network.node_index[node]].head is None and node not in passed:
            passed.add(node)
            inflows = (
                (state.flow(link.id) * (1 if link.end == node else -1), link)
                for link in self._touching[node]
            )
            flow, link = max(inflows, key=lambda inflow: inflow[0])
            if not flow > NO_FLOW:
                break
            if isinstance(link, PumpLink):
                if self.headless and link.pump.id in (pump.id for pump in self.scope.concerned):
                    return None
                boost += state.head(link.end) - state.head(link.start)
            node = link.start if link.end == node else link.end
        tank = 0.0
        if self.station.graph is None:
            source = self.station.source or Reservoir()
            node, tank = SOURCE, source.pressure / self.station.fluid.weight
        elif network.nodes[network.node_index[node]].head is None:
            return None
        loss = state.head(node) + boost - state.head(inlet.link.start)
        return Approach(state.head(node) - tank, tank, boost, loss)

    @cached_property
    def _touching(self) -> dict[str, list[Link]]:
        touching: dict[str, list[Link]] = {}
        for link in self.solver.network.links:
            touching.setdefault(link.start, []).append(link)
            touching.setdefault(link.end, []).append(link)
        return touching

    @property
    def notices(self) -> list[Notice]:
        if not self.headless or len(self.scope.concerned) == 1:
            return []
        message = "not every pump has a head curve, so those in parallel are taken to share alike"
        return [Notice("assumed-sharing", None, message)]


def cavitation_at(scope: Scope, flow: float, returned: float = 0.0) -> list[Notice]:
    """The warnings when the suction line carries `flow`, whatever holds it there.

    The pumps pass `returned` more, which a bypass brings back to their inlet.
    """
    station = scope.station
    if station.graph:
        known = len(scope.changed) == 1
    else:
        known = bool(station.source) and any(pump.elevation is not None for pump in station.pumps)
    if station.fans or not known:
        return []
    try:
        side = SuctionSide(station, scope.pump, flow + returned)
        state = side.state
        if returned:
            inlet = side.solver.focus[0].start if station.graph else INLET
            gain = side.solver.system_state(flow).head(inlet) - state.head(inlet)
            state = replace(state, heads=state.heads + gain)
    except NoSolution:
        return []
    names = {pump.id for pump in scope.concerned}
    notices = cavitation_notices(station, side.solver.network, state)
    return [notice for notice in notices if notice.subject in names]
