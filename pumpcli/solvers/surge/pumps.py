"""A pump in a transient: driven, or running down on its own inertia."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from pumpcli.errors import Message, Notice
from pumpcli.model.surge_events import Event, Start
from pumpcli.physics.surge.rotors import rundown_time
from pumpcli.solvers.surge.links import SLOWED, CheckValve, Link
from pumpcli.solvers.surge.quadrants import Suter
from pumpcli.solvers.surge.ramp import Ramp
from pumpcli.solvers.surge.rotors import Rotor

_SLIGHT = 0.02
"""A share of the rated flow or head that is worth no warning."""
_RUNAWAY = 5.0
"""No flow turns a free rotor faster than this, as a ratio of the two ratios."""


class PumpSet(Link):
    """`count` like copies side by side, to which the same things happen.

    Speed `a` and flow `u` are ratios to the rated point. Once the power fails,
    Tm da/dt = -torque(a, u), which is solved together with the flow.
    """

    def __init__(
        self,
        ends: tuple[int, int],
        rotor: Rotor,
        count: int,
        events: Sequence[Event],
        time_step: float,
    ) -> None:
        super().__init__(*ends)
        table = rotor.quadrants
        self.rotor, self.count, self.time_step = rotor, count, time_step
        self.head, self.torque = (
            Suter(table.angles, table.heads),
            Suter(table.angles, table.torques),
        )
        self.rated_flow, self.rated_head = rotor.rated.flow * count, rotor.rated.head
        self.events = list(reversed(events))
        self.check: CheckValve | None = None
        self.speed = self.offset = self.last_asked = 0.0
        self.drive: Ramp | None = Ramp([(0.0, 0.0)])
        self.least_speed = 0.0 if rotor.running.pump.check_valve else -math.inf
        self.low = 0.0  # one that stands still is held, with a check valve or without
        self.failed_at = self.time_constant = self.free_speed = self.give = 0.0
        self.slowest = self.lowest_flow = self.lowest_head = 0.0
        self.light = False
        self.shut_at: float | None = None

    def run_at(self, speed: float, flow: float, rise: float, shut: bool) -> None:
        """Begin in the steady state, with the head `rise` across it."""
        self.speed = self.slowest = speed
        self.flow = self.last_asked = self.lowest_flow = flow
        self.drive, self.low = Ramp([(0.0, speed)]), self.least_speed
        if not shut:
            # The table is the curve only to its last digits, and a still run must stay still.
            head = self.head(speed, flow / self.rated_flow)[0]
            self.offset = (rise / self.rated_head - head) / speed**2

    def begin(self, time: float) -> None:
        while self.events and self.events[-1].at < time:
            self._switch(self.events.pop())
        if self.drive:
            self.free_speed, self.give = self.drive(time), 0.0
            return
        # The trapezoidal rule. A rotor that would stop within a step leans to the implicit rule
        # instead, which does not overshoot.
        span = min(self.time_step, time - self.failed_at)
        weight = max(0.5, 1 - self.time_constant / (2 * span))
        torque, stiffness, _ = self.torque(self.speed, self.flow / self.rated_flow)
        inertia = self.time_constant + 1e-9 * span
        if not self.light:  # one Newton step from the old speed is then as good as the rule
            inertia += span * weight * max(stiffness, 0.0)
        ease = span / inertia
        self.free_speed, self.give = self.speed - ease * (1 - weight) * torque, ease * weight

    def _switch(self, event: Event) -> None:
        if isinstance(event, Start) or event.over:
            self.drive = Ramp([(event.at, self.speed), (event.at + event.over, 0.0)])
            if isinstance(event, Start):
                self.drive.values[-1] = 1.0
                self.low = self.low if self.check else self.least_speed
        elif self.drive:
            rotor = self.rotor
            self.drive, self.failed_at = None, event.at
            # The parabola of torque is scaled to the power that the curve gives at this point.
            fitted = self.torque(1.0, rotor.flow / rotor.rated.flow)[0]
            exact = rotor.flow > 0 and fitted > 0 and not rotor.data.four_quadrant
            power = rotor.power / fitted if exact else rotor.rated.power
            self.time_constant = rundown_time(rotor.inertia, rotor.speed, power)
            if self.least_speed:  # with no inertia, a rotor that may reverse has several speeds
                self.time_constant = max(self.time_constant, self.time_step / 2)
            self.light = self.time_constant < 3 * self.time_step

    def _speed_at(self, flow: float) -> tuple[float, float]:
        """The speed at the end of the step if the flow ratio is then `flow`, and its slope."""
        if not self.give:
            return self.free_speed, 0.0
        if self.light:
            return self._light_speed_at(flow)
        torque, _, slope = self.torque(self.speed, flow)
        change = self.give * torque
        if abs(change) > 1:  # only a wild trial flow asks for that
            return max(self.free_speed - math.copysign(1, change), self.least_speed), 0.0
        speed = self.free_speed - change
        return (speed, -self.give * slope) if speed > self.least_speed else (0.0, 0.0)

    def _light_speed_at(self, flow: float) -> tuple[float, float]:
        from scipy.optimize import brentq

        def excess(speed: float) -> float:
            return speed - self.free_speed + self.give * self.torque(speed, flow)[0]

        fastest = abs(self.speed) + _RUNAWAY * abs(flow)
        slowest = max(-fastest, self.least_speed)
        if excess(slowest) >= 0:
            return slowest, 0.0
        if excess(fastest) <= 0:
            return fastest, 0.0
        speed = brentq(excess, slowest, fastest, xtol=1e-11, disp=False)
        _, with_speed, with_flow = self.torque(speed, flow)
        return speed, -self.give * with_flow / (1 + self.give * max(with_speed, 0.0))

    def loss(self, flow: float) -> tuple[float, float]:
        flow /= self.rated_flow
        speed, follows = self._speed_at(flow)
        head, with_speed, with_flow = self.head(speed, flow)
        slope = (with_flow + with_speed * follows) / self.rated_flow
        return -self.rated_head * (head + self.offset * speed * speed), -self.rated_head * slope

    def commit(self, flow: float, time: float) -> None:
        self.speed = self._speed_at(flow / self.rated_flow)[0]
        if flow > 0:
            self.lowest_head = min(
                self.lowest_head, self.head(self.speed, flow / self.rated_flow)[0]
            )
        elif self.shut_at is None and flow == 0 != self.flow:
            self.shut_at = time
        self.flow = flow
        self.slowest, self.lowest_flow = min(self.slowest, self.speed), min(self.lowest_flow, flow)
        if self.check:
            self.low = self.check.low(flow, time)

    def busy(self) -> bool:
        before, self.last_asked = self.last_asked, self.flow
        unpowered = not (self.drive and self.speed)
        return unpowered and _SLIGHT**2 * self.rated_flow < self.flow < SLOWED * before

    def readings(self) -> dict[str, float]:
        return {"flow_m3_s": self.flow / self.count, "speed_ratio": self.speed}

    def summary(self) -> dict[str, float | None]:
        return {
            "min_speed_ratio": self.slowest,
            "min_flow_m3_s": self.lowest_flow / self.count,
            "check_valve_shut_s": self.shut_at,
            "slam_velocity_m_s": self.check.worst[0] if self.check else None,
        }

    def notices(self) -> Iterator[Notice]:
        rotor = self.rotor
        if self.check:
            yield from self.check.notices()
        if self.lowest_flow < -_SLIGHT * self.rated_flow:
            yield from rotor.reverse_notices()
        if self.lowest_head < -_SLIGHT and not rotor.data.four_quadrant:
            message = Message(
                "the flow drives {pump} past zero head, where its curve is extrapolated",
                pump=rotor.id,
            )
            yield Notice("beyond-curve", rotor.id, message)
