"""The worked solution of a network: its equations, and that the answer meets them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from pumpcli.errors import Message
from pumpcli.model.network import Network
from pumpcli.output.blocks import Step
from pumpcli.output.views.network import count
from pumpcli.output.views.working import fluid_step, pipe_steps, power_step
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import ACTIVE, OPEN
from pumpcli.solvers.steady.valves import loss_coefficient
from pumpcli.studies.network.period import Period
from pumpcli.studies.network.snapshot import NetworkResult, Snapshot

_MOST = 10
"""Of each kind of item, the working shows this many, those of largest flow."""
_HOLDS = {
    "prv": ("H after it = z + setting", "setting = {setting:head}"),
    "psv": ("H before it = z + setting", "setting = {setting:head}"),
    "fcv": ("Q = setting", "setting = {setting:flow}"),
    "pbv": ("h = setting, or k v^2/(2g) if that is more", "setting = {setting:head}"),
}


def steps(result: NetworkResult) -> list[Step]:
    network, state = result.network, result.state
    carrying = [pipe for pipe in network.pipes if state.flow(pipe.id) and not pipe.implied]
    pipes = sorted(carrying, key=lambda pipe: -abs(state.flow(pipe.id)))[:_MOST]
    found = [fluid_step(network.fluid), _method(state, len(carrying))]
    for pipe in pipes:
        found += pipe_steps({pipe.id: (pipe, state.flow(pipe.id))}, network)
        found.append(_across(state, pipe.id, "The heads across {link} differ by that loss"))
    found += list(_valves(state))[:_MOST]
    if isinstance(result, Snapshot):
        found += _pumps(result)
    found += _balances(network, state)
    if isinstance(result, Period):
        found += _over_time(result)
    return found


def _method(state: SteadyState, pipes: int) -> Step:
    network = state.network
    junctions = sum(node.head is None for node in network.nodes)
    result = f"Newton's method meets them all in {count(state.iterations, 'step')}"
    if pipes > _MOST:
        result += f"; the {_MOST} pipes and junctions of largest flow are checked below"
    return Step(
        "The equations at time zero",
        "each link: H_start - H_end = h(Q); each junction: sum Q_in - sum Q_out = demand",
        f"unknown: {count(len(network.links), 'flow')} and {count(junctions, 'head')}",
        result,
        "Todini and Pilati, A gradient algorithm for the analysis of pipe networks",
    )


def _across(state: SteadyState, name: str, title: str, *, rise: bool = False) -> Step:
    link = state.network.links[state.network.link_index[name]]
    forward = state.flow(name) >= 0 and not rise
    high, low = (link.start, link.end) if forward else (link.end, link.start)
    values = {"high": high, "low": low, "a": state.head(high), "b": state.head(low)}
    return Step(
        Message(title, link=name),
        numbers=Message("H({high}) - H({low}) = {a:head} - {b:head}", **values),
        result=Message("{difference:head}", difference=state.head(high) - state.head(low)),
    )


def _valves(state: SteadyState) -> Iterator[Step]:
    for valve in state.network.valves:
        index, flow = state.network.link_index[valve.id], state.flow(valve.id)
        if state.statuses[index] < OPEN or not flow:
            continue
        setting = state.settings[index]
        formula, numbers = "h = k v^2/(2g)", "h = {k:number} x ({v:velocity})^2/(2g)"
        if state.statuses[index] == ACTIVE or (valve.type == "pbv" and setting):
            formula, numbers = _HOLDS[valve.type]
        elif valve.type == "gpv":
            formula, numbers = "h = h(Q), from its curve", ""
        velocity, k = abs(flow) / (np.pi / 4 * valve.diameter**2), loss_coefficient(valve, setting)
        yield Step(
            Message("The valve {valve} at {flow:flow}", valve=valve.id, flow=abs(flow)),
            formula,
            Message(numbers, setting=setting, k=k, v=velocity),
            Message("h = {h:head}", h=abs(state.head(valve.start) - state.head(valve.end))),
        )


def _pumps(result: Snapshot) -> Iterator[Step]:
    running = [item for item in result.pumps.items() if item[1].flow_m3_s]
    for name, point in sorted(running, key=lambda item: -item[1].flow_m3_s)[:_MOST]:
        title = Message("The head of {pump} at {flow:flow}", pump=name, flow=point.flow_m3_s)
        head = Message("H = {head:head}", head=point.head_m)
        yield Step(title, "H = H(Q), from its curve", result=head)
        yield _across(result.state, name, "The heads across {link} differ by that", rise=True)
        if point.shaft_power_w is not None:
            yield power_step(name, point)


def _balances(network: Network, state: SteadyState) -> Iterator[Step]:
    arriving: dict[str, list[float]] = {}
    for link, flow in zip(network.links, state.flows.tolist(), strict=True):
        if flow:
            arriving.setdefault(link.end, []).append(flow)
            arriving.setdefault(link.start, []).append(-flow)
    junctions = [node.id for node in network.nodes if node.head is None and node.id in arriving]
    for name in sorted(junctions, key=lambda name: -sum(map(abs, arriving[name])))[:_MOST]:
        flows = sorted(arriving[name], reverse=True)
        terms = [f"{'+' if flow > 0 else '-'} {{q{n}:flow}}" for n, flow in enumerate(flows)]
        yield Step(
            Message("The flows balance at {node}", node=name),
            "sum Q_in - sum Q_out = demand",
            Message(" ".join(terms).lstrip("+ "), **{f"q{n}": abs(q) for n, q in enumerate(flows)}),
            Message("demand = {flow:flow}", flow=state.demands[network.node_index[name]]),
        )


def _over_time(result: Period) -> Iterator[Step]:
    first, network = result.first, result.network
    when = "at the start of" if network.like_epanet else "on average over"
    for column, (index, level) in enumerate(
        list(first.levels.items())[: _MOST if first.step else 0]
    ):
        values = {"tank": network.nodes[index].id, "step": first.step, "before": level}
        inflow = first.mean.demands[index] - first.mean.asked[index]
        yield Step(
            Message("The first step of {tank}, from a level of {before:length}", **values),
            f"dV = Q dt, with its net inflow {when} the step",
            Message("dV = {flow:flow} x {step:time}", flow=inflow, **values),
            Message("level = {after:length}", after=result.trace.levels[1, column]),
        )
    yield Step(
        "And so on to the end",
        "a step ends early where a pattern changes, a tank fills or empties, or a link is switched",
        result=count(len(result.trace.times) - 1, "step"),
        source="Rossman, EPANET 2 Users Manual",
    )
    if result.energy_j:
        energy = Message("E = {energy:energy}", energy=result.energy_j)
        yield Step(
            "The energy", "E = sum of rho g Q H / eta x dt, over pumps and steps", "", energy
        )
