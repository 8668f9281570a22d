"""What sets a transient off, and what protects the line from it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import ClassVar

from pumpcli.errors import Place
from pumpcli.model.surge import Points
from pumpcli.physics.surge.orifices import DISCHARGE_COEFFICIENT


@dataclass(frozen=True, kw_only=True)
class Event:
    """Something that happens to the pump, valve or node `target`, from the time `at` on."""

    target: str
    at: float = 0.0
    over: float = 0.0
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, kw_only=True)
class Trip(Event):
    """The power fails on `count` copies, by default all. With `over`, a drive ramps them down."""

    count: int | None = None


@dataclass(frozen=True, kw_only=True)
class Start(Event):
    count: int | None = None


@dataclass(frozen=True, kw_only=True)
class Stroke(Event):
    """`path` holds seconds after `at`, and the opening reached by then.

    The valve stands at `initial` in the steady state if this is its first stroke; None is as
    the file has it.
    """

    path: Points
    initial: float | None = None


@dataclass(frozen=True, kw_only=True)
class DemandChange(Event):
    to: float


@dataclass(frozen=True, kw_only=True)
class Device:
    """It stands at `node`, or `distance` along `pipe`. A size that is None is yet to be found."""

    type: ClassVar[str]
    id: str
    node: str | None = None
    pipe: str | None = None
    distance: float = 0.0
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True, kw_only=True)
class Storage(Device):
    """An upright cylinder of `area` whose floor lies at `bottom`, by default at the pipe."""

    area: float | None = None
    bottom: float | None = None
    inflow_resistance: float = 0.0
    outflow_resistance: float = 0.0


@dataclass(frozen=True, kw_only=True)
class AirVessel(Storage):
    """It holds `air_volume` in the steady state, or has a bladder filled to `precharge`."""

    type = "air_vessel"
    volume: float | None = None
    air_volume: float | None = None
    precharge: float | None = None
    polytropic: float = 1.2


@dataclass(frozen=True, kw_only=True)
class SurgeTank(Storage):
    type = "surge_tank"
    top: float | None = None


@dataclass(frozen=True, kw_only=True)
class OneWayTank(Storage):
    type = "one_way_tank"
    level: float


@dataclass(frozen=True, kw_only=True)
class AirValve(Device):
    type = "air_valve"
    inflow_diameter: float
    outflow_diameter: float
    discharge_coefficient: float = DISCHARGE_COEFFICIENT


@dataclass(frozen=True, kw_only=True)
class ReliefValve(Device):
    type = "relief_valve"
    set_pressure: float
    diameter: float
    discharge_coefficient: float = DISCHARGE_COEFFICIENT
    opening_time: float = 0.0
    closing_time: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Bypass(Device):
    """A check valve from the node `start` to `node`; by default round `pump`, or round all."""

    type = "bypass"
    start: str | None = None
    pump: str | None = None
    resistance: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Flywheel(Device):
    """One on each copy of `pump`, or on every pump."""

    type = "flywheel"
    pump: str | None = None
    inertia: float | None = None
