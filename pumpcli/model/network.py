"""The graph that every input becomes, and that the solvers work on."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

from pumpcli.errors import Place
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pipe import Pipe
from pumpcli.model.pump import Pump
from pumpcli.model.schedule import NO_SCHEDULE, Schedule
from pumpcli.model.tank import Tank

if TYPE_CHECKING:
    from pumpcli.model.surge import Characteristic

VALVE_TYPES = ("throttle", "prv", "psv", "fcv", "pbv", "gpv", "pcv")


@dataclass(frozen=True, slots=True)
class Node:
    """A junction, or with `head` a fixed head, which for a `tank` is that at the start.

    A negative demand is an inflow. `pattern` multiplies the demand or a reservoir's head, and each
    of `more_demands` has its own. An `emitter` lets out that flow at 1 m of pressure head.
    """

    id: str
    elevation: float = 0.0
    head: float | None = None
    demand: float = 0.0
    assumed_elevation: bool = False
    pattern: str | None = None
    more_demands: tuple[tuple[float, str | None], ...] = ()
    emitter: float = 0.0
    tank: Tank | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def demands(self) -> tuple[tuple[float, str | None], ...]:
        return ((self.demand, self.pattern), *self.more_demands)


@dataclass(frozen=True, slots=True)
class PumpLink:
    """One copy of `pump`, drawing from `start` and delivering to `end`.

    Patterns and controls set a relative speed. At the setting `speed` it runs as `pump`
    describes it, and at any other in proportion.
    """

    id: str
    start: str
    end: str
    pump: Pump
    closed: bool = False
    speed: float = 1.0


@dataclass(frozen=True, slots=True)
class Valve:
    """Fully open it loses `k` velocity heads, and so it stays while it has no `setting`.

    The setting is, by `type`: throttle, the loss coefficient in place of k; prv and psv, the
    pressure head held after or before it; fcv, the flow; pbv, the head that it takes away; pcv,
    the opening from 0 to 1. `curve` lists a gpv's (flow, loss), or a pcv's (opening, share of
    its full flow coefficient).
    """

    id: str
    start: str
    end: str
    diameter: float
    k: float = 0.0
    type: str = "throttle"
    setting: float | None = None
    closed: bool = False
    characteristic: Characteristic | None = None
    curve: tuple[tuple[float, float], ...] = ()
    place: Place | None = field(default=None, compare=False)


Link = Pipe | PumpLink | Valve


@dataclass(frozen=True)
class PressureDemand:
    """A demand D draws D ((p - minimum) / (required - minimum))^exponent, from 0 to D."""

    minimum: float
    required: float
    exponent: float = 0.5


@dataclass(frozen=True)
class Outflows:
    """How what leaves the nodes depends on their pressure head p.

    `leaks` has for a pipe the area of all its cracks, and how that grows with each metre of p.
    """

    pressure_demand: PressureDemand | None = None
    emitter_exponent: float = 0.5
    emitter_backflow: bool = True
    leaks: Mapping[str, tuple[float, float]] = field(default_factory=dict)


Point = tuple[float, float]


@dataclass(frozen=True)
class Network:
    """`positions` places nodes on a map, and `bends` lists the corners of links there."""

    nodes: tuple[Node, ...]
    pipes: tuple[Pipe, ...]
    pumps: tuple[PumpLink, ...]
    valves: tuple[Valve, ...]
    fluid: Fluid
    options: Options
    schedule: Schedule = NO_SCHEDULE
    outflows: Outflows = field(default_factory=Outflows)
    positions: Mapping[str, Point] = field(default_factory=dict, compare=False)
    bends: Mapping[str, Sequence[Point]] = field(default_factory=dict, compare=False)

    @property
    def like_epanet(self) -> bool:
        """Whether EPANET's rounded constants and its tolerances apply."""
        return self.options.friction == "epanet"

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Pipes, then pumps, then valves: the order of every array of links."""
        return (*self.pipes, *self.pumps, *self.valves)

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {node.id: index for index, node in enumerate(self.nodes)}

    @cached_property
    def link_index(self) -> dict[str, int]:
        return {link.id: index for index, link in enumerate(self.links)}

    @cached_property
    def link_ends(self) -> tuple[list[int], list[int]]:
        """The index of the node at which each link starts, and of that at which each ends."""
        index, links = self.node_index, self.links
        return [index[link.start] for link in links], [index[link.end] for link in links]

    @cached_property
    def performances(self) -> dict[str, Performance]:
        """How each pump runs on this fluid, by the pump's id."""
        pumps = {link.pump.id: link.pump for link in self.pumps}
        return {name: performance(pump, self.fluid, self.options) for name, pump in pumps.items()}
