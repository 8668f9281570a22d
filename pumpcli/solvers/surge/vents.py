"""Devices that open by themselves: air valves, relief valves and bypasses."""

from __future__ import annotations

import math

from pumpcli.model.surge_events import AirValve, ReliefValve
from pumpcli.physics.geometry import circle_area
from pumpcli.physics.surge.orifices import AIR_WORK, air_mass_flow, loss_resistance
from pumpcli.solvers.surge.conduits import Loss
from pumpcli.solvers.surge.links import GROUND, SLOWED, Link, Resistor
from pumpcli.solvers.surge.seats import Seat, misfit

_MOST_PRESSURE = 1e9  # Pa


class AirPocket(Link):
    """The air that an air valve has let in. It stays at the valve, and p V = m R T.

    Its flow is the liquid that takes the air's place.
    Source: Wylie and Streeter, Fluid Transients in Systems.
    """

    def __init__(self, device: AirValve, seat: Seat) -> None:
        from scipy.optimize import brentq

        super().__init__(seat.joint, GROUND)
        if seat.head < seat.elevation - 1e-6:
            text = "{name} stands where the steady pressure is below the atmosphere's, so it "
            text += "would break the siphon"
            raise misfit(device, text, "move it, or raise the head at the far end")
        self.find_root, self.seat = brentq, seat
        self.outside = seat.atmosphere * seat.weight
        self.inlet, self.outlet = (
            device.discharge_coefficient * circle_area(diameter)
            for diameter in (device.inflow_diameter, device.outflow_diameter)
        )
        self.volume = self.mass = self.largest = self.high = 0.0
        self.opened_at: float | None = None

    def _intake(self, pressure: float) -> float:
        """The mass that comes in during a step."""
        if pressure < self.outside:
            return self.seat.time_step * air_mass_flow(self.inlet, self.outside, pressure)
        return -self.seat.time_step * air_mass_flow(self.outlet, pressure, self.outside)

    def _pressure(self, volume: float) -> float:
        def excess(pressure: float) -> float:
            return pressure * volume - AIR_WORK * (self.mass + self._intake(pressure))

        if excess(self.outside) >= 0:
            return float(self.find_root(excess, 0.0, self.outside, xtol=1e-6))
        high = 2 * self.outside
        while excess(high) < 0:
            if high > _MOST_PRESSURE:
                return high
            high *= 4
        return float(self.find_root(excess, self.outside, high, xtol=1e-6))

    def loss(self, flow: float) -> tuple[float, float]:
        seat = self.seat
        volume = max(self.volume - flow * seat.time_step, 0.0)
        if not volume and not self.mass:
            return seat.elevation, 0.0
        pressure = self._pressure(volume)
        nudge = 1e-3 * abs(pressure - self.outside) + 1e-4
        leak = AIR_WORK * (self._intake(pressure) - self._intake(pressure + nudge)) / nudge
        slope = pressure * seat.time_step / (volume + leak + 1e-300) / seat.weight
        return seat.elevation + (pressure - self.outside) / seat.weight, slope

    def commit(self, flow: float, time: float) -> None:
        step = self.seat.time_step
        if flow < self.high or (self.mass and not self.outlet):
            self.volume -= flow * step
            self.mass = self._pressure(self.volume) * self.volume / AIR_WORK
            self.largest, self.opened_at = max(self.largest, self.volume), self.opened_at or time
        else:
            self.volume = self.mass = 0.0
        # Air that cannot get out is only squeezed.
        trapped = 0.0 if self.outlet else self.mass * AIR_WORK / _MOST_PRESSURE
        self.flow, self.high = flow, (self.volume - trapped) / step

    def busy(self) -> bool:
        return self.volume > 0.01 * self.largest and self.outlet > 0

    def readings(self) -> dict[str, float]:
        return {"flow_m3_s": self.flow, "air_volume_m3": self.volume}

    def summary(self) -> dict[str, float | None]:
        return {"max_air_volume_m3": self.largest, "opened_s": self.opened_at}


class _Passage(Link):
    """It keeps count of what it lets through."""

    passed = largest = 0.0
    time_step: float
    opened_at: float | None = None

    def commit(self, flow: float, time: float) -> None:
        if flow > 0:
            self.passed += flow * self.time_step
            self.largest, self.opened_at = max(self.largest, flow), self.opened_at or time
        self.flow = flow

    def summary(self) -> dict[str, float | None]:
        return {
            "max_flow_m3_s": self.largest,
            "discharged_m3": self.passed,
            "opened_s": self.opened_at,
        }


class Relief(_Passage):
    """It opens as far as holds the set pressure, but moves no faster than its two times allow."""

    def __init__(self, device: ReliefValve, seat: Seat) -> None:
        super().__init__(seat.joint, GROUND)
        self.elevation, self.setting = seat.elevation, device.set_pressure / seat.weight
        if seat.head > self.elevation + self.setting:
            text = "{name} is set below the steady pressure of {pressure:pressure}"
            pressure = (seat.head - seat.elevation) * seat.weight
            raise misfit(device, text, "raise set_pressure", pressure=pressure)
        self.resistance = loss_resistance(device.discharge_coefficient**-2, device.diameter)
        self.time_step, self.low, self.opening = seat.time_step, 0.0, 0.0
        self.opens, self.closes = (
            seat.time_step / max(time, seat.time_step)
            for time in (device.opening_time, device.closing_time)
        )

    def loss(self, flow: float) -> tuple[float, float]:
        full = self.resistance * flow * flow
        head = full / min(self.opening + self.opens, 1.0) ** 2
        if head <= self.setting:
            narrowest = self.opening - self.closes
            if narrowest <= 0 or full >= self.setting * narrowest**2:
                return self.elevation + self.setting, 0.0
            head = full / narrowest**2
        return self.elevation + head, 2 * head / flow if flow else 0.0

    def commit(self, flow: float, time: float) -> None:
        head = self.loss(flow)[0] - self.elevation
        needed = flow * math.sqrt(self.resistance / head) if head > 0 else 0.0
        self.opening = max(needed, self.opening - self.closes)
        super().commit(flow, time)


class BypassValve(_Passage, Resistor):
    """A check valve round the pumps."""

    def __init__(self, start: int, end: int, resistance: float, time_step: float) -> None:
        Resistor.__init__(self, start, end, 0.0, Loss(0.0, resistance))
        self.time_step, self.low, self.last_asked = time_step, 0.0, math.inf

    def busy(self) -> bool:
        before, self.last_asked = self.last_asked, self.flow
        return 1e-3 * self.largest < self.flow < SLOWED * before
