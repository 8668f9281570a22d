"""The events, tied to the pumps, valves and nodes that they name."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from pumpcli.errors import InputError, Place, bad_input, suggest
from pumpcli.model.network import Network, PumpLink, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.surge import Hammer
from pumpcli.model.surge_events import DemandChange, Event, Start, Stroke, Trip
from pumpcli.physics.surge.orifices import loss_resistance
from pumpcli.physics.surge.valves import VALVE_LOSSES
from pumpcli.solvers.steady import pipe_loss
from pumpcli.solvers.steady.valves import loss_coefficient
from pumpcli.solvers.surge.conduits import pipe_data
from pumpcli.solvers.surge.ramp import Ramp

ALL = "all"


@dataclass(frozen=True)
class Throttle:
    """A valve's resistance over its stroke: `full` + `scale` (1/tau^2 - 1).

    `scale` is `full` itself, which makes that k/tau^2, unless the valve has no loss of its own
    or a table gives its losses.
    """

    full: float
    scale: float
    tau: Ramp

    def __call__(self, opening: float) -> float:
        tau = self.tau(opening)
        return self.full + self.scale * (tau**-2 - 1) if tau > 1e-9 else math.inf


@dataclass
class Plan:
    """The events of each pump link, valve and node, in order of time.

    `idle` are the pump links that stand still until they are started.
    """

    pumps: dict[str, list[Event]] = field(default_factory=dict)
    strokes: dict[str, list[Stroke]] = field(default_factory=dict)
    demands: dict[str, list[DemandChange]] = field(default_factory=dict)
    idle: set[str] = field(default_factory=set)
    origin: str | None = None
    """The node at which the first event happens."""
    end: float = 0.0

    def trips(self, link: str) -> bool:
        """Whether the pump link is ever left to run down by itself."""
        return any(isinstance(e, Trip) and not e.over for e in self.pumps.get(link, ()))


def unknown(what: str, name: str, known: Iterable[str], place: Place | None) -> InputError:
    return bad_input(f'there is no {what} "{name}"', suggest(name, known), place, "unknown-name")


def pumps_named(network: Network, name: str | None, place: Place | None) -> list[PumpLink]:
    """The copies of a pump, one of them, or for None or "all" every pump."""
    links = [link for link in network.pumps if name in (link.id, link.pump.id)]
    if not links and (name is None or name.casefold() == ALL):
        links = list(network.pumps)
    if not links:
        raise unknown("pump", name or ALL, (link.pump.id for link in network.pumps), place)
    return links


def _valves_named(network: Network, name: str, place: Place | None) -> list[Pipe | Valve]:
    pipes = [pipe for pipe in network.pipes if name in (pipe.id, pipe.origin) and not pipe.implied]
    if pipes and pipes[0].length:
        remedy = "put a valve in line with it, like {id: V, diameter: 200 mm, k: 0.5}"
        raise bad_input(f"{name} is a pipe with a length, and cannot be stroked", remedy, place)
    found: list[Pipe | Valve] = [*pipes, *(valve for valve in network.valves if valve.id == name)]
    if not found:
        local = (p.origin or p.id for p in network.pipes if not (p.length or p.implied))
        raise unknown("valve", name, [*local, *(valve.id for valve in network.valves)], place)
    return found


def make_plan(network: Network, hammer: Hammer) -> Plan:
    events = hammer.events
    if events is None:
        events = (Trip(target=ALL),) if any(not link.closed for link in network.pumps) else ()
    plan = Plan()
    for event in sorted(events, key=lambda event: event.at):
        if isinstance(event, Stroke):
            node = _stroke(network, plan, event)
        elif isinstance(event, DemandChange):
            node = _junction(network, event)
            plan.demands.setdefault(node, []).append(event)
        else:
            node = _switch(network, plan, event)
        plan.origin = plan.origin or node
        plan.end = max(plan.end, event.at + event.over)
    return plan


def _stroke(network: Network, plan: Plan, event: Stroke) -> str:
    valves = _valves_named(network, event.target, event.place)
    opens = event.initial or any(opening for _, opening in event.path)
    if valves[0].closed and valves[0].id not in plan.strokes and not opens:
        message = f"{event.target} is closed from the start, so closing it changes nothing"
        raise bad_input(message, "take its status away, or write open", event.place, "conflict")
    for valve in valves:
        plan.strokes.setdefault(valve.id, []).append(event)
    return valves[0].start


def _junction(network: Network, event: Event) -> str:
    if event.target not in network.node_index:
        raise unknown("node", event.target, network.node_index, event.place)
    if network.nodes[network.node_index[event.target]].head is not None:
        message = f"{event.target} has a fixed head, so a demand there changes nothing"
        raise bad_input(message, "name a junction, or stroke a valve", event.place)
    return event.target


def _switch(network: Network, plan: Plan, event: Event) -> str:
    """Give a trip or a start to the copies that it can happen to."""
    links = pumps_named(network, event.target, event.place)
    count = getattr(event, "count", None)
    for link in links:
        if link.pump.need_curve().displacement:
            raise bad_input(
                f"{link.pump.id} is a displacement pump, whose trip or start is not modelled",
                "write its flow as a negative demand at a node, and change that with an event",
                event.place or link.pump.place,
            )

    def running(link: PumpLink) -> bool:
        earlier = plan.pumps.get(link.id)
        return isinstance(earlier[-1], Start) if earlier else not link.closed

    starts = isinstance(event, Start)
    chosen = [link for link in links if running(link) != starts]
    if starts and (count or not chosen):
        chosen += [link for link in links if running(link) and link.id not in plan.pumps]
    if len(chosen) < (count or 1):
        state = "stand still" if starts else "run"
        message = f"{event.target} has {len(chosen)} copies that {state} at that time"
        raise bad_input(message, "check its count and the events before this one", event.place)
    for link in chosen[:count]:
        if starts and link.id not in plan.pumps:
            plan.idle.add(link.id)
        plan.pumps.setdefault(link.id, []).append(event)
    return chosen[0].end


def open_resistance(link: Pipe | Valve, network: Network) -> float:
    if isinstance(link, Pipe):
        return pipe_loss(link, 1.0, network.fluid, network.options)
    return loss_resistance(loss_coefficient(link, link.setting), link.diameter)


def throttle(link: Pipe | Valve, network: Network, hammer: Hammer) -> Throttle:
    if isinstance(link, Pipe):
        given = pipe_data(link, hammer).characteristic
    else:
        named = hammer.pipes.get(link.id)
        given = (named and named.characteristic) or link.characteristic
    given = given or "linear"
    losses = VALVE_LOSSES[given] if isinstance(given, str) else given
    tau = Ramp([(0.0, 0.0), *((opening, math.sqrt(losses[-1][1] / k)) for opening, k in losses)])
    full = open_resistance(link, network)
    if full > 0 and isinstance(given, str):
        return Throttle(full, full, tau)
    if link.diameter is None:
        message = f"{link.id} has no diameter, which its loss over the stroke needs"
        raise bad_input(message, "give it diameter and k", link.place, "missing-key")
    return Throttle(full, loss_resistance(losses[-1][1], link.diameter), tau)


def as_set(network: Network, resistances: dict[str, float]) -> Network:
    """The network with these valves open, at these resistances."""
    pipes = tuple(
        replace(pipe, law="resistance", coefficient=resistances[pipe.id], k=0.0, closed=False)
        if pipe.id in resistances
        else pipe
        for pipe in network.pipes
    )
    plain: dict[str, Any] = {"type": "throttle", "setting": None, "closed": False}
    valves = tuple(
        replace(valve, k=resistances[valve.id] / loss_resistance(1.0, valve.diameter), **plain)
        if valve.id in resistances
        else valve
        for valve in network.valves
    )
    return replace(network, pipes=pipes, valves=valves)
