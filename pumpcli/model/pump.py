"""A pump or fan as it is installed."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from pumpcli.errors import Place, bad_input
from pumpcli.model.curve import Curve
from pumpcli.model.pipe import Line
from pumpcli.physics.motors import typical_drive_efficiency, typical_motor_efficiency

if TYPE_CHECKING:
    from pumpcli.model.surge import PumpSurge


class Supply(NamedTuple):
    """The electric power taken. It is `estimated` if an efficiency is only a typical one."""

    power: float
    motor_efficiency: float
    drive_efficiency: float
    estimated: bool


@dataclass(frozen=True)
class Motor:
    """`power` is the rating at the shaft; `frequency` is the supply's at the curve's speed."""

    power: float | None = None
    efficiency: float | None = None
    drive_efficiency: float | None = None
    frequency: float | None = None

    @property
    def described(self) -> bool:
        """Whether the file says enough of the motor for its losses to be counted."""
        return bool(self.power or self.efficiency or self.drive_efficiency)

    def supply(self, shaft_power: float | None, on_drive: bool) -> Supply | None:
        """An efficiency that is given holds at every load; for one that is not, a typical one."""
        if not shaft_power or not self.described:
            return None
        rating = self.power or shaft_power
        motor = self.efficiency or typical_motor_efficiency(rating, shaft_power / rating)
        drive = self.drive_efficiency if on_drive else 1.0
        estimated = not (self.efficiency and drive)
        drive = drive or typical_drive_efficiency(rating, shaft_power / rating)
        return Supply(shaft_power / (motor * drive), motor, drive, estimated)


@dataclass(frozen=True)
class ViscosityFactors:
    """The maker's viscous over water values of flow, head and efficiency, for the whole curve."""

    c_q: float
    c_h: float
    c_eta: float


@dataclass(frozen=True)
class Pump:
    """`count` like machines. The two ratios are to the curve's own speed and impeller.

    Each copy has its own `suction` and `discharge`. Only `npsh` can do without a `curve`;
    `bare_speed` is the running speed of a pump that has no curve's speed to hold a ratio to.
    """

    id: str
    curve: Curve | None = None
    count: int = 1
    speed_ratio: float = 1.0
    bare_speed: float | None = None
    trim_ratio: float = 1.0
    trim_law: str | None = None
    stages: int | None = None
    elevation: float | None = None
    inlet_diameter: float | None = None
    suction: Line = ()
    discharge: Line = ()
    npshr: float | None = None
    allowable_vacuum: float | None = None
    motor: Motor = Motor()
    viscosity_correction: str | ViscosityFactors = "hi"
    check_valve: bool = True
    fan: bool = False
    surge: PumpSurge | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def speed(self) -> float | None:
        if self.curve is None or self.curve.speed is None:
            return self.bare_speed
        return self.curve.speed * self.speed_ratio

    @property
    def impeller(self) -> float | None:
        if self.curve is None or self.curve.impeller is None:
            return None
        return self.curve.impeller * self.trim_ratio

    @property
    def stage_count(self) -> int:
        return self.stages or (self.curve.stages if self.curve else 1)

    @property
    def displaces(self) -> bool:
        return bool(self.curve and self.curve.displacement)

    @property
    def trim_specific_speed(self) -> float | None:
        """The n_s that the limit of a trim goes by. That fit is for pumps, so a fan has none."""
        return None if self.fan or self.curve is None else self.curve.specific_speed

    def need_curve(self) -> Curve:
        if self.curve is None:
            raise bad_input(
                f"{self.id} has no curve",
                "give it one of model, file and curve",
                self.place,
                "missing-key",
            )
        return self.curve
