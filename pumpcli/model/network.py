"""The graph that every input becomes, and that the solvers work on."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from pumpcli.errors import Place
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pipe import Pipe
from pumpcli.model.pump import Pump


@dataclass(frozen=True, slots=True)
class Node:
    """A junction, or with `head` a fixed head. A negative demand is an inflow."""

    id: str
    elevation: float = 0.0
    head: float | None = None
    demand: float = 0.0
    assumed_elevation: bool = False
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class PumpLink:
    """One copy of `pump`, drawing from `start` and delivering to `end`."""

    id: str
    start: str
    end: str
    pump: Pump
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Valve:
    """Fully open it loses `k` velocity heads; a regulating `type` holds its `setting`."""

    id: str
    start: str
    end: str
    diameter: float
    k: float = 0.0
    type: str = "throttle"
    setting: float | None = None
    closed: bool = False
    characteristic: str | None = None
    place: Place | None = field(default=None, compare=False)


Link = Pipe | PumpLink | Valve


@dataclass(frozen=True)
class Network:
    nodes: tuple[Node, ...]
    pipes: tuple[Pipe, ...]
    pumps: tuple[PumpLink, ...]
    valves: tuple[Valve, ...]
    fluid: Fluid
    options: Options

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
    def performances(self) -> dict[str, Performance]:
        """How each pump runs on this fluid, by the pump's id."""
        pumps = {link.pump.id: link.pump for link in self.pumps}
        return {name: performance(pump, self.fluid, self.options) for name, pump in pumps.items()}
