"""The pumps of a station that a question is about, and the station with those changed."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from pumpcli.errors import bad_input
from pumpcli.model.network import Network
from pumpcli.model.pump import Pump
from pumpcli.model.station import Station, System
from pumpcli.solvers.ratio import Knob
from pumpcli.solvers.station import StationSolver


def _by_hand(network: Network, pump: str) -> Network:
    """With `pump` switched on and taken off its controls, since to ask about it is to run it."""
    own = {link.id for link in network.pumps if link.pump.id == pump}
    links = (replace(link, closed=False) if link.id in own else link for link in network.pumps)
    schedule = replace(
        network.schedule,
        controls=tuple(item for item in network.schedule.controls if item.action.link not in own),
        speeds={link: name for link, name in network.schedule.speeds.items() if link not in own},
    )
    return replace(network, pumps=tuple(links), schedule=schedule)


@dataclass(frozen=True)
class Scope:
    """A station, and the pumps of it that may be changed: all, or the one named `pump`.

    Flow and head are the station's; in a network they are that pump's.
    """

    station: Station
    pump: str | None = None

    @cached_property
    def changed(self) -> tuple[Pump, ...]:
        if not self.station.pumps:
            raise bad_input("the file has no pumps", "add pumps or fans", code="missing-key")
        if self.pump is not None:
            return (self.station.pump(self.pump),)
        links = self.station.graph.pumps if self.station.graph else ()
        running = {link.pump.id for link in links if not link.closed}
        return tuple(pump for pump in self.station.pumps if pump.id in running or not running)

    @property
    def concerned(self) -> tuple[Pump, ...]:
        """The pumps that give the flow: a station's all, and a network's changed ones."""
        return self.changed if self.station.graph else self.station.pumps

    @cached_property
    def solver(self) -> StationSolver:
        return self.solver_with()

    def solver_with(self, *pumps: Pump) -> StationSolver:
        station = self.station.with_pumps(*pumps)
        if station.graph is None:
            return StationSolver(station)
        if self.pump is not None:
            station = replace(station, graph=_by_hand(station.graph, self.pump))
        return StationSolver(station, self.changed[0].id if len(self.changed) == 1 else None)

    def turned(self, knob: Knob, ratio: float) -> StationSolver:
        return self.solver_with(*(knob.turned(pump, ratio) for pump in self.changed))

    def against(self, flow: float, head: float) -> Scope:
        """The pumps alone, on a parabola through a point in place of their system."""
        station = self.station
        alone = replace(
            station,
            pumps=self.concerned,
            system=System(0.0, max(head, 0.0) / flow**2),
            source=None,
            destination=None,
            suction=(),
            discharge=(),
            graph=None,
        )
        return Scope(alone, self.pump)
