"""What is known, and what has to be assumed, of each pump for a transient."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.column import Column
from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.performance import Performance
from pumpcli.model.surge import FourQuadrants, PumpSurge
from pumpcli.physics import typical_curve
from pumpcli.physics.surge.rotors import rundown_time, typical_inertia
from pumpcli.solvers.surge.quadrants import Rated, own_quadrants

ASSUMED_EFFICIENCY = 0.75
ASSUMED_SPEED = 1450.0
_RADIAL = 200
"""The specific speed n_s up to which an impeller is like the one that the estimate rests on."""


@dataclass(frozen=True)
class Rotor:
    """One pump with all that turns with it. `flow` is one copy's in the steady state."""

    running: Performance
    data: PumpSurge
    flywheel: float
    flow: float

    @property
    def id(self) -> str:
        return self.running.pump.id

    @cached_property
    def head(self) -> Column:
        """Its head curve. One of constant power has no shut-off head, so it gets a parabola."""
        head = self.running.head
        if head.fit != CONSTANT_POWER:
            return head
        flow = self.flow if self.flow > 0 else head.flows[len(head.flows) // 2]
        return Column.fitted([flow], [head(flow)], "epanet", head=True)

    @cached_property
    def rated(self) -> Rated:
        """The best-efficiency point, or failing that the working point or the curve's middle."""
        best, listed = self.running.best, self.head.flows
        choices = (best.flow if best else 0.0, self.flow, (listed[0] + listed[-1]) / 2, *listed)
        for flow in choices:
            if flow > 1e-3 * listed[-1] and self.head(flow) > 0:
                useful = self.running.fluid.weight * flow * self.head(flow)
                power = self.running.shaft_power(flow) or useful / ASSUMED_EFFICIENCY
                return Rated(flow, self.head(flow), power)
        message = f"the curve of {self.id} has no point with both flow and head"
        raise bad_input(message, "add one", self.running.pump.place)

    @cached_property
    def _listed_powers(self) -> list[tuple[float, float]]:
        """Power where the curve gives it well: an efficiency near 0 does not."""
        listed, rated = self.head.flows, self.rated
        flows = np.linspace(max(listed[0], 0.2 * rated.flow), listed[-1], 15).tolist()
        powers = [(flow, self.running.shaft_power(flow)) for flow in flows]
        found = [(q, power) for q, power in powers if power and self.head(q) > 0.2 * rated.head]
        flat = len({round(self.running.efficiency(q) or 0.0, 6) for q, _ in found}) < 2
        return [] if len(found) < 3 or flat else found

    @cached_property
    def quadrants(self) -> FourQuadrants:
        if self.data.four_quadrant:
            return self.data.four_quadrant
        rated = self.rated
        typical = [
            (u * rated.flow, rated.power * u * typical_curve.head(u) / typical_curve.efficiency(u))
            for u in typical_curve.FLOWS[1:]
        ]
        powers = self._listed_powers or typical
        return own_quadrants(self.head, powers, rated, self.flow, reverse=self.reversible)

    @property
    def reversible(self) -> bool:
        return not self.running.pump.check_valve or self.data.slam is not None

    @property
    def known_speed(self) -> float | None:
        bare = self.data.rated_speed
        return self.running.speed or (bare and bare * self.running.pump.speed_ratio)

    @property
    def speed(self) -> float:
        if self.known_speed is None and (self.data.inertia is not None or self.flywheel):
            raise bad_input(
                f"the run-down of {self.id} needs its speed, which its curve does not give",
                "add speed: 1450 rpm to the curve, or rated_speed: 1450 rpm under hammer",
                self.running.pump.place,
                "missing-key",
            )
        return self.known_speed or ASSUMED_SPEED

    @property
    def inertia(self) -> float:
        own = self.data.inertia
        estimate = sum(typical_inertia(self.rated.power, self.speed))
        return (estimate if own is None else own) + self.flywheel

    @property
    def power(self) -> float:
        """At the working point, or the rated one if that is not known."""
        known = self.running.shaft_power(self.flow) if self._listed_powers else None
        return known or self.rated.power

    @property
    def rundown_time(self) -> float:
        return rundown_time(self.inertia, self.speed, self.power)

    def steady_notices(self) -> Iterator[Notice]:
        if self.flow > 0 and self.head.shape(self.flow)[1] > 0:
            message = Message(
                "{pump} starts at {flow:flow}, where its head rises with flow, so the line may "
                "begin to swing by itself",
                pump=self.id,
                flow=self.flow,
            )
            yield Notice("unstable", self.id, message)

    def trip_notices(self) -> Iterator[Notice]:
        """What a power failure has to assume."""
        if self.data.inertia is None:
            speed = "" if self.known_speed else ", at an assumed {speed:speed}"
            message = Message(
                "{pump} has no inertia, so {inertia:inertia} is estimated from its power" + speed
                + "; real sets lie at half to twice that, so try both, or ask the maker",
                pump=self.id,
                inertia=self.inertia - self.flywheel,
                speed=self.speed,
            )  # fmt: skip
            yield Notice("estimated-inertia", self.id, message)
        if not self._listed_powers and not self.data.four_quadrant:
            message = Message(
                "{pump} has no curve of efficiency or power, so it runs down on a typical one "
                "with {power:power} at {flow:flow}",
                pump=self.id,
                power=self.rated.power,
                flow=self.rated.flow,
            )
            yield Notice("estimated-torque", self.id, message)

    def reverse_notices(self) -> Iterator[Notice]:
        """What has to be assumed once the flow runs backwards."""
        if self.data.four_quadrant:
            return
        message = Message(
            "flow runs backwards through {pump}, on four-quadrant curves that are estimated from "
            "its own curve and a typical radial pump; give four_quadrant if the maker has them",
            pump=self.id,
        )
        yield Notice("estimated-curve", self.id, message)
        specific_speed = self.running.specific_speed or math.nan
        if specific_speed > _RADIAL:
            message = Message(
                "with a specific speed of {n_s:number}, {pump} is no radial pump, and the "
                "estimate of its reverse flow and speed may be far out",
                pump=self.id,
                n_s=specific_speed,
            )
            yield Notice("outside-method-range", self.id, message)
