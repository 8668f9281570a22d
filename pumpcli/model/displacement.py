"""A displacement pump as a curve: a steep, straight line."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.machines.rotary import theoretical_flow


@dataclass(frozen=True)
class Displacement:
    """It displaces `volume` a turn, and `leakage` flows back at a rise of `pressure`.

    The leakage goes with the pressure and not with the speed, so Q = V0 n - leakage p / pressure.
    It is that on the liquid in hand, whose `density` turns pressure into head.
    """

    volume: float
    speed: float
    pressure: float
    leakage: float
    mechanical_efficiency: float | None
    density: float

    def curve(self, speed_ratio: float = 1.0) -> Curve:
        """The line at a share of its speed. Its points run from `pressure` down to none."""
        speed = self.speed * speed_ratio
        displaced = theoretical_flow(self.volume, speed)
        leakage = min(self.leakage, displaced)
        pressure = self.pressure * leakage / self.leakage
        flows, head = (displaced - leakage, displaced), pressure / (self.density * GRAVITY)
        efficiency = power = None
        if mechanical := self.mechanical_efficiency:
            efficiency = Column.fitted((0.0, displaced), (0.0, mechanical), "linear")
            power = Column.fitted(flows, (displaced * pressure / mechanical, 0.0), "linear")
        return Curve(
            Column.fitted(flows, (head, 0.0), "linear"),
            efficiency,
            power,
            speed=speed,
            density=self.density,
            displacement=self,
        )
