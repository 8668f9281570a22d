"""What both kinds of export need."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from pumpcli.errors import Message, Notice
from pumpcli.model.network import Network, Node, PumpLink
from pumpcli.model.performance import Performance, performance
from pumpcli.model.schedule import Premise

Points = list[tuple[float, float]]

_MOST_NAMED = 8
_SAMPLES = 25
_NO_LIMIT = 100.0
"""In m: how far the level of a tank that has no limit is let move."""


class Remarks:
    """What the file does not say as the original did, each with the things that it applies to."""

    def __init__(self) -> None:
        self.found: dict[str, dict[str, None]] = {}

    def add(self, what: str, subject: str) -> None:
        self.found.setdefault(what, {})[subject] = None

    def notices(self) -> list[Notice]:
        notices = []
        for what, subjects in self.found.items():
            names, more = list(subjects)[:_MOST_NAMED], len(subjects) - _MOST_NAMED
            listed = ", ".join(names) + (f" and {more} more" if more > 0 else "")
            message = Message("in the export, {what}: {names}", what=what, names=listed)
            notices.append(Notice("not-exported", None, message))
        return notices


def number(value: float) -> str:
    return f"{value:z.10g}"


def clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + (f":{second:02}" if second else "")


def unscheduled(link: PumpLink, network: Network) -> Performance:
    """How a pump runs when a pattern or a control gives it the speed 1."""
    pump = replace(link.pump, speed_ratio=link.pump.speed_ratio / link.speed)
    return performance(pump, network.fluid, network.options)


def sample_flows(running: Performance, flow: float) -> list[float]:
    """Flows from zero to past the curve's end, close enough for straight lines, with `flow`."""
    even = np.linspace(0, max(running.head.flows[-1], 1.1 * flow), _SAMPLES).tolist()
    if flow < 0.01 * even[1]:
        return list(even)
    return sorted([0.0, flow, *(other for other in even[1:] if abs(other - flow) > 0.2 * even[1])])


def efficiency_points(running: Performance, flows: list[float]) -> Points:
    given = running.pump.need_curve().efficiency
    if given and given.fit == "linear" and running.head is running.pump.need_curve().head:
        flows = sorted({*given.flows, running.head.flows[-1]})  # its own points say it exactly
        return [(flow, given(flow)) for flow in flows]
    points = [(flow, running.efficiency(flow)) for flow in flows]
    return [(flow, value) for flow, value in points if value is not None]


def with_bounded_tanks(network: Network, remarks: Remarks) -> Network:
    """The network with each tank's levels finite, not negative, and counted from its elevation."""
    nodes, floors = [], {}
    for node in network.nodes:
        if node.tank:
            node, floors[node.id] = _bounded(node, remarks)
        nodes.append(node)

    def lowered(premise: Premise) -> Premise:
        floor = floors.get(premise.subject or "") if premise.variable == "level" else None
        return replace(premise, value=float(premise.value) - floor) if floor else premise

    schedule = network.schedule
    controls = [replace(c, value=c.value - floors.get(c.node or "", 0)) for c in schedule.controls]
    rules = [
        replace(rule, premises=tuple(tuple(map(lowered, group)) for group in rule.premises))
        for rule in schedule.rules
    ]
    schedule = replace(schedule, controls=tuple(controls), rules=tuple(rules))
    return replace(network, nodes=tuple(nodes), schedule=schedule)


def _bounded(node: Node, remarks: Remarks) -> tuple[Node, float]:
    assert node.tank and node.head is not None
    tank, datum = node.tank, node.head - node.tank.level
    low, high = tank.min_level, tank.max_level
    if math.isinf(low) or math.isinf(high):
        remarks.add(f"a level with no limit may move by {_NO_LIMIT:g} m", node.id)
        low = tank.level - _NO_LIMIT if math.isinf(low) else low
        high = tank.level + _NO_LIMIT if math.isinf(high) else high
    floor = 0.0 if low >= 0 and math.isclose(datum, node.elevation, abs_tol=1e-9) else low
    volumes = tuple((level - floor, volume) for level, volume in tank.volumes)
    levels = {"level": tank.level - floor, "min_level": low - floor, "max_level": high - floor}
    tank = replace(tank, volumes=volumes, **levels)  # type: ignore[arg-type]
    return replace(node, elevation=datum + floor, tank=tank), floor
