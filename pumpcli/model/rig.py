"""A test of a pump or fan: the rig, and what its instruments showed."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.errors import Place
from pumpcli.physics.acceptance import Tolerance


@dataclass(frozen=True)
class Reading:
    """One row of a test sheet, in SI. What the rig has no instrument for is None.

    `inlet` and `outlet` are gauge pressures, a vacuum negative. `rise` is a total pressure rise
    that is given outright, `static` a fan's static pressure, and `drop` that over an orifice.
    `constant` is the k of a calibrated orifice, which passes k sqrt(drop).
    """

    place: Place
    flow: float | None = None
    volume: float | None = None
    time: float | None = None
    drop: float | None = None
    constant: float | None = None
    inlet: float | None = None
    outlet: float | None = None
    rise: float | None = None
    static: float | None = None
    speed: float | None = None
    torque: float | None = None
    shaft_power: float | None = None
    electric_power: float | None = None
    motor_efficiency: float | None = None


@dataclass(frozen=True)
class Rig:
    """`gauge_height` is that of the outlet gauge over the inlet gauge."""

    inlet_area: float | None = None
    outlet_area: float | None = None
    gauge_height: float = 0.0
    orifice_area: float | None = None
    orifice_coefficient: float | None = None
    drive_efficiency: float = 1.0


@dataclass(frozen=True)
class Guarantee:
    """What the maker promised. `grade` is "custom" if a tolerance was given outright."""

    flow: float
    head: float
    efficiency: float | None
    grade: str
    tolerance: Tolerance


@dataclass(frozen=True)
class Trial:
    """The `readings` of one machine, to be brought to `speed`.

    `joint` has the readings of several together, under "parallel" or "series": `count` of this
    machine, or this one and the `second`.
    """

    rig: Rig
    readings: tuple[Reading, ...]
    speed: float | None
    fit: str
    guarantee: Guarantee | None
    joint: dict[str, tuple[Reading, ...]]
    second: tuple[Reading, ...]
    count: int
