"""Devices that store liquid: air vessels, surge tanks and one-way tanks.

Each is a link from its joint to GROUND, so its flow is that into it. Volumes follow the
trapezoidal rule. Source: Wylie and Streeter, Fluid Transients in Systems.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from pumpcli.errors import Message, Notice
from pumpcli.model.surge_events import AirVessel, OneWayTank, Storage, SurgeTank
from pumpcli.solvers.surge.links import GROUND, Link
from pumpcli.solvers.surge.seats import Seat, misfit


class Store(Link):
    """`stored` is the liquid that has come in since the steady state."""

    def __init__(self, device: Storage, seat: Seat) -> None:
        super().__init__(seat.joint, GROUND)
        self.name, self.half_step = device.id, seat.time_step / 2
        self.inflow_resistance = device.inflow_resistance
        self.outflow_resistance = device.outflow_resistance
        self.bottom = seat.elevation if device.bottom is None else device.bottom
        self.stored = self.least = self.most = 0.0
        self.stock = math.inf
        """The liquid in it in the steady state."""
        self.seals = False
        """Whether it shuts itself off when empty, where another lets air into the main."""
        self.drained_at: float | None = None

    @property
    def capacitance(self) -> float:
        """The volume that raises its head by 1 m, in the steady state."""
        return 1 / self.surface(0.0)[1]

    def surface(self, stored: float) -> tuple[float, float]:
        """The head inside it, and the slope of that."""
        raise NotImplementedError

    def begin(self, time: float) -> None:
        if self.seals:
            self.low = -(self.stock + self.stored) / (2 * self.half_step)

    def loss(self, flow: float) -> tuple[float, float]:
        head, slope = self.surface(self.stored + self.half_step * (flow + self.flow))
        drag = (self.inflow_resistance if flow > 0 else self.outflow_resistance) * abs(flow)
        return head + drag * flow, slope * self.half_step + 2 * drag

    def commit(self, flow: float, time: float) -> None:
        stored = self.stored + self.half_step * (flow + self.flow)
        if stored <= -self.stock:
            stored = -self.stock if self.seals else stored
            self.drained_at = time if self.drained_at is None else self.drained_at
        self.stored, self.flow = stored, flow
        if stored < self.least:
            self.least = stored
        elif stored > self.most:
            self.most = stored

    def notices(self) -> Iterator[Notice]:
        if self.drained_at is None:
            return
        then = "and protects the line no longer"
        if not self.seals:
            then = "and lets air into the main; what is computed after that does not hold"
        text = "{name} runs empty at {time:time} " + then
        yield Notice(
            "vessel-drained", self.name, Message(text, name=self.name, time=self.drained_at)
        )


class Vessel(Store):
    """(H - level + atmosphere) V^n stays constant. Without a shape, the level is the pipe's."""

    def __init__(self, device: AirVessel, seat: Seat) -> None:
        super().__init__(device, seat)
        self.exponent, self.area = device.polytropic, device.area or math.inf
        whole, self.atmosphere = device.volume or math.inf, seat.atmosphere
        self.air = device.air_volume or whole
        self.level = self.bottom + ((whole - self.air) / self.area if device.area else 0.0)
        self.pressure = seat.head - self.level + seat.atmosphere
        if self.pressure <= 0:
            raise misfit(
                device,
                "the liquid in {name} stands at {level:length}, too far over the head of "
                "{head:head} for any air pressure to hold it",
                "check its elevation and its shape",
                level=self.level,
                head=seat.head,
            )
        if device.precharge is not None:  # the bladder was filled slowly, so isothermally
            precharge = device.precharge / seat.weight + seat.atmosphere
            self.air = whole * min(precharge / self.pressure, 1.0)
            self.pressure, self.seals = max(self.pressure, precharge), True
        self.stock = whole - self.air

    def surface(self, stored: float) -> tuple[float, float]:
        # A trial flow may squeeze the air to nothing; the tangent leads it back.
        air = max(self.air - stored, 1e-3 * (self.air - self.stored))
        pressure = self.pressure * math.pow(self.air / air, self.exponent)
        stiffness = self.exponent * pressure / air
        pressure += stiffness * (air - self.air + stored)
        head = pressure - self.atmosphere + self.level + stored / self.area
        return head, stiffness + 1 / self.area

    def readings(self) -> dict[str, float]:
        return {"flow_m3_s": self.flow, "air_volume_m3": self.air - self.stored}

    def summary(self) -> dict[str, float | None]:
        return {
            "initial_air_volume_m3": self.air,
            "min_air_volume_m3": self.air - self.most,
            "max_air_volume_m3": self.air - self.least,
            "drained_s": self.drained_at,
        }


class Tank(Store):
    """An open surface, between a floor and perhaps an overflow."""

    def __init__(self, device: SurgeTank | OneWayTank, seat: Seat) -> None:
        super().__init__(device, seat)
        self.area, self.level, self.top = device.area or 1.0, seat.head, math.inf
        values = {"head": seat.head, "bottom": self.bottom}
        if isinstance(device, OneWayTank):
            self.level, self.high, self.seals = device.level, 0.0, True
            if device.level > seat.head:
                text = "the level of {name} is above the steady head of {head:head}, so it drains"
                raise misfit(device, text, "a one-way tank stands below the grade line", **values)
        elif device.top is not None:
            self.top = device.top
            if device.top < seat.head:
                text = "the top of {name} is below the steady head of {head:head}, so it spills"
                raise misfit(device, text, "top is an elevation: raise it", **values)
        if self.level <= self.bottom:
            text = "{name} is empty from the start: its level, {level:length}, is not above its "
            text += "floor at {bottom:length}"
            remedy = "level and bottom are elevations, not depths"
            raise misfit(device, text, remedy, level=self.level, **values)
        self.stock = (self.level - self.bottom) * self.area
        self.room = (self.top - self.level) * self.area
        self.spilled = 0.0
        self.overflowed_at: float | None = None

    def surface(self, stored: float) -> tuple[float, float]:
        if -self.stock <= stored <= self.room:
            return self.level + stored / self.area, 1 / self.area
        return self.top if stored > 0 else self.bottom, 0.0

    def commit(self, flow: float, time: float) -> None:
        super().commit(flow, time)
        if self.stored > self.room:
            self.spilled += self.stored - self.room
            self.stored = self.room
            self.overflowed_at = self.overflowed_at or time

    def busy(self) -> bool:
        return self.seals and self.flow < 0

    def readings(self) -> dict[str, float]:
        return {"flow_m3_s": self.flow, "level_m": self.surface(self.stored)[0]}

    def summary(self) -> dict[str, float | None]:
        return {
            "min_level_m": self.surface(self.least)[0],
            "max_level_m": self.surface(self.most)[0],
            "discharged_m3": -self.least if self.seals else self.spilled or None,
            "drained_s": self.drained_at,
            "overflowed_s": self.overflowed_at,
        }

    def notices(self) -> Iterator[Notice]:
        yield from super().notices()
        if self.overflowed_at is not None:
            message = Message(
                "{name} overflows at {time:time}, and spills {volume:volume}",
                name=self.name,
                time=self.overflowed_at,
                volume=self.spilled,
            )
            yield Notice("tank-overflow", self.name, message)
