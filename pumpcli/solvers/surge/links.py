"""Links with no wave in them: losses, rigid pipes, valves and check valves."""

from __future__ import annotations

import math
from collections.abc import Iterator

from pumpcli.errors import Message, Notice
from pumpcli.model.surge import Slam
from pumpcli.solvers.surge.conduits import Loss
from pumpcli.solvers.surge.events import Throttle
from pumpcli.solvers.surge.ramp import Ramp

GROUND = -1
"""The end of a device's link: a joint whose head is 0, so that its loss is the device's head."""
SLOWED = 0.99
"""A flow that has fallen to this share since a link was last asked is on its way to a stop."""


class Link:
    """Something whose flow, from the joint `start` to `end`, lies between `low` and `high`.

    At each step `begin` is called, then `loss` for trial flows, then `commit`.
    """

    def __init__(self, start: int, end: int, flow: float = 0.0) -> None:
        self.start, self.end, self.flow = start, end, flow
        self.low, self.high = -math.inf, math.inf

    def begin(self, time: float) -> None:
        """Move on to `time`."""

    def loss(self, flow: float) -> tuple[float, float]:
        """The head at its start less that at its end, and the slope of that. It changes nothing."""
        raise NotImplementedError

    def commit(self, flow: float, time: float) -> None:
        self.flow = flow

    def busy(self) -> bool:
        """Whether it is on its way to something that will send a new wave."""
        return False

    def readings(self) -> dict[str, float]:
        """What its history holds, under the keys of the result."""
        return {"flow_m3_s": self.flow}

    def summary(self) -> dict[str, float | None]:
        """What it went through, under the keys of the result."""
        return {}

    def notices(self) -> Iterator[Notice]:
        return iter(())


class CheckValve:
    """A check valve that shuts late. It lets the flow run back, and then stops it in one step."""

    def __init__(self, name: str, slam: Slam, area: float, flow: float) -> None:
        self.name, self.delay, self.area = name, slam.delay, area
        if slam.curve:
            (last, velocity), far = slam.curve[-1], 1e6
            self.curve = Ramp([(0.0, 0.0), *slam.curve, (last * far, velocity * far)])
        self.open = flow > 0 and self.delay != 0
        self.peak, self.mark = flow, (0.0, flow)
        self.previous = 0.0, flow
        self.due: tuple[float, float] | None = None
        """The time and the reverse flow at either of which it shuts."""
        self.worst = 0.0, 0.0

    def low(self, flow: float, time: float) -> float:
        """The least flow at the next step, after `flow` at `time`."""
        previous, self.previous = self.previous, (time, flow)
        if flow > 0:
            self.open, self.due = self.delay != 0, None
            self.peak = max(self.peak, flow)
            if flow > 0.2 * self.peak:
                self.mark = time, flow
        elif self.open:
            self.due = self.due or self._due(previous, flow, time)
            if time >= self.due[0] or flow <= self.due[1]:
                self.open, self.peak = False, 0.0
                self.worst = max(self.worst, (-flow / self.area, time))
        if not self.open:
            return 0.0
        return self.due[1] if self.due else -math.inf

    def _due(self, previous: tuple[float, float], flow: float, time: float) -> tuple[float, float]:
        turned = time + (time - previous[0]) * flow / (previous[1] - flow)
        if self.delay is not None:
            return turned + self.delay, -math.inf
        # The slope over the last fifth of the flow, since that of one step is a wave's stair.
        deceleration = (self.mark[1] - flow) / (time - self.mark[0]) / self.area
        velocity = self.curve(deceleration)
        return turned + 2 * velocity / deceleration, -velocity * self.area

    def notices(self) -> Iterator[Notice]:
        velocity, time = self.worst
        if velocity > 0.15:  # where a slam is commonly said to become audible
            message = Message(
                "the check valve of {name} slams at {time:time}, on a reverse flow of "
                "{velocity:velocity}",
                name=self.name,
                time=time,
                velocity=velocity,
            )
            yield Notice("check-valve-slam", self.name, message)


class Resistor(Link):
    """A local loss, or with `inertia`, L/(g A dt), a short pipe as a rigid column.

    It loses `offset` whatever the flow.
    """

    offset = 0.0
    one_way = False

    def __init__(self, start: int, end: int, flow: float, loss: Loss, inertia: float = 0.0) -> None:
        super().__init__(start, end, flow)
        self.linear, self.square, self.inertia = *loss, inertia
        self.check: CheckValve | None = None

    def loss(self, flow: float) -> tuple[float, float]:
        drag = self.square * abs(flow)
        head = (self.linear + drag) * flow + self.inertia * (flow - self.flow)
        return head + self.offset, self.linear + 2 * drag + self.inertia

    def commit(self, flow: float, time: float) -> None:
        self.flow = flow
        if self.check:
            self.low = self.check.low(flow, time)

    def notices(self) -> Iterator[Notice]:
        return self.check.notices() if self.check else iter(())


class MovingValve(Resistor):
    def __init__(self, start: int, end: int, flow: float, throttle: Throttle, stroke: Ramp) -> None:
        super().__init__(start, end, flow, Loss(0.0, 0.0))
        self.throttle, self.stroke = throttle, stroke
        self.opening = math.nan

    def begin(self, time: float) -> None:
        opening = self.stroke(time)
        if opening != self.opening:
            self.opening, resistance = opening, self.throttle(opening)
            if resistance == math.inf:
                self.high = 0.0
            else:
                self.square, self.high = resistance, math.inf
            if not self.check:
                self.low = 0.0 if self.one_way else -self.high
        if not self.high:
            self.low = 0.0


class Emitter(Link):
    """An opening that lets out `coefficient` times the pressure head to the power `exponent`."""

    def __init__(self, joint: int, elevation: float, coefficient: float, exponent: float) -> None:
        super().__init__(joint, GROUND)
        self.elevation, self.coefficient, self.power = elevation, coefficient, 1 / exponent
        self.low = 0.0

    def loss(self, flow: float) -> tuple[float, float]:
        head = math.pow(max(flow, 0.0) / self.coefficient, self.power)
        return self.elevation + head, self.power * head / flow if flow > 0 else 0.0
