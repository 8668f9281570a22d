"""The steady state that a transient starts from."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.network import Link, Network, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.station import Station
from pumpcli.model.surge import Hammer, PipeSurge, PumpSurge
from pumpcli.model.surge_events import Flywheel
from pumpcli.solvers.station import NO_FLOW, StationSolver
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.surge import conduits, events
from pumpcli.solvers.surge.conduits import listed
from pumpcli.solvers.surge.events import Plan, Throttle
from pumpcli.solvers.surge.paths import groups
from pumpcli.solvers.surge.quadrants import head_column
from pumpcli.solvers.surge.rotors import Rotor


def first_state(
    station: Station, network: Network, hammer: Hammer, plan: Plan, throttles: dict[str, Throttle]
) -> tuple[SteadyState, dict[str, Rotor], list[Notice]]:
    """The state before the first event: a pump that starts stands still, and a valve that opens
    is shut.
    """
    openings = {name: strokes[0].initial for name, strokes in plan.strokes.items()}
    resistances = {name: throttles[name](x) for name, x in openings.items() if x is not None}
    closed = plan.idle | {name for name, value in resistances.items() if math.isinf(value)}
    if partly := {name: value for name, value in resistances.items() if name not in closed}:
        station = replace(station, graph=events.as_set(network, partly))
    solver = StationSolver(station)
    state = solver.operate(closed).state
    rotors = _rotors(network, hammer, state)
    # A four-quadrant table meets the pump's own curve only at the rated point, and that curve
    # says nothing of a flow that runs backwards.
    curves = {
        link.id: head_column(rotor.quadrants, rotor.rated)
        for link in network.pumps
        if ((rotor := rotors[link.pump.id]).data.four_quadrant or state.flow(link.id) < -NO_FLOW)
        and not state.is_closed(link.id)
    }
    notices = [notice for rotor in rotors.values() for notice in rotor.steady_notices()]
    if not curves:
        return state, rotors, notices
    own, state = state, solver.solver.solve(curves=curves, closed=closed, start=state)
    for name in curves:
        if not math.isclose(own.flow(name), state.flow(name), rel_tol=0.02, abs_tol=1e-9):
            message = Message(
                "on its four-quadrant curves {pump} runs at {flow:flow}, and on its own curve at "
                "{own:flow}; the transient starts from the former",
                pump=name,
                flow=state.flow(name),
                own=own.flow(name),
            )
            notices.append(Notice("curves-disagree", name, message))
    return state, rotors, notices


def is_off(state: SteadyState, link: Link) -> bool:
    """Whether anything but its own check valve keeps a link shut: a control, or a full tank."""
    if not state.is_shut(link.id):
        # A regulating valve that passes nothing under a head is shut in all but name.
        drop = abs(state.head(link.start) - state.head(link.end))
        return isinstance(link, Valve) and abs(state.flow(link.id)) < NO_FLOW and drop > 0.01
    if state.is_closed(link.id) or isinstance(link, Valve):
        return True
    drive = state.head(link.start) - state.head(link.end)
    if isinstance(link, Pipe):
        return not link.check_valve or drive > 0.01
    shutoff = state.network.performances[link.pump.id].head(0.0)
    return not drive + shutoff * state.relative_speed(link.id) ** 2 <= 0.01  # or it is cut off


def _rotors(network: Network, hammer: Hammer, state: SteadyState) -> dict[str, Rotor]:
    wheels = dict.fromkeys(network.performances, 0.0)
    for device in hammer.devices:
        if isinstance(device, Flywheel):
            links = events.pumps_named(network, device.pump, device.place)
            for name in {link.pump.id for link in links}:
                wheels[name] += device.inertia or 0.0
    flows: dict[str, float] = {}
    for link in network.pumps:
        speed = 1.0 if state.is_closed(link.id) else state.relative_speed(link.id)
        flows[link.pump.id] = max(flows.get(link.pump.id, 0.0), state.flow(link.id) / speed)
    rotors = {}
    for name, running in network.performances.items():
        sources = hammer.pumps.get(name), running.pump.surge, hammer.every_pump
        data = conduits.merged(PumpSurge(), *sources)
        if data.slam and not running.pump.check_valve:
            message = f"{name} has no check valve that could slam"
            raise bad_input(message, "take slam or check_valve: false away", data.place, "conflict")
        rotors[name] = Rotor(running, data, wheels[name], flows[name])
    return rotors


def filled_heads(
    state: SteadyState,
    off: frozenset[str],
    elevations: dict[str, float],
    data: dict[str, PipeSurge],
) -> tuple[dict[str, float], list[Notice]]:
    """A part that is cut off is taken to be full, with no pressure at its highest point."""
    network = state.network
    heads = dict(zip(network.node_index, state.heads.tolist(), strict=True))
    if not np.isnan(state.heads).any():
        return heads, []
    lost = [name for name, head in heads.items() if math.isnan(head)]
    inside = [link for link in network.links if link.id not in off]
    inside = [link for link in inside if math.isnan(heads[link.start] + heads[link.end])]
    ends = [(network.node_index[link.start], network.node_index[link.end]) for link in inside]
    part = dict(zip(heads, groups(len(heads), ends), strict=True))
    levels = [(name, elevations[name]) for name in lost]
    levels += [(p.start, z) for p in inside if p.id in data for _, z in data[p.id].profile]
    tops = {part[name]: level for name, level in sorted(levels, key=lambda item: item[1])}
    heads |= {name: tops[part[name]] for name in lost}
    # The gap between a stopped pump and its shut valve is worth no warning.
    piped = {end for link in inside if link.id in data for end in (link.start, link.end)}
    lost = [name for name in lost if name in piped or state.asked[network.node_index[name]]]
    if not lost:
        return heads, []
    message = Message(
        "no reservoir sets the steady head of {nodes}; the pipes there are taken to be full and "
        "at rest, with no pressure at their highest point and no demand",
        nodes=listed(lost),
    )
    return heads, [Notice("isolated-node", lost[0], message)]
