"""What a water hammer analysis adds to a station: pipe walls, rotors, events and devices."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pumpcli.errors import Place

if TYPE_CHECKING:
    from pumpcli.model.surge_events import Device, Event

RESTRAINTS = ("joints", "upstream", "anchored")
VALVE_TYPES = ("linear", "gate", "butterfly", "ball", "globe")

Points = tuple[tuple[float, float], ...]
"""Pairs in order of their first number, with straight lines between them."""

Characteristic = str | Points
"""One of VALVE_TYPES, or the loss coefficient at each opening."""


@dataclass(frozen=True)
class Wall:
    thickness: float
    modulus: float
    poisson: float = 0.3
    restraint: str = "anchored"


@dataclass(frozen=True)
class Slam:
    """How late a check valve shuts: `delay` after the flow turns, or at the reverse velocity
    that `curve` gives for the deceleration.
    """

    delay: float | None = None
    curve: Points = ()


@dataclass(frozen=True)
class PipeSurge:
    """`rating` and `min_pressure` are gauge. `profile` holds distance and elevation, and `bends`
    distance and angle; distances run from the pipe's start.
    """

    wave_speed: float | None = None
    wall: Wall | None = None
    free_gas: float | None = None
    rating: float | None = None
    min_pressure: float | None = None
    profile: Points = ()
    bends: Points = ()
    characteristic: Characteristic | None = None
    slam: Slam | None = None
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class FourQuadrants:
    """Suter's curves: head and torque over (speed^2 + flow^2), all as ratios to the
    best-efficiency point, at the angle pi + atan2(flow, speed).
    """

    angles: tuple[float, ...]
    heads: tuple[float, ...]
    torques: tuple[float, ...]


@dataclass(frozen=True)
class PumpSurge:
    """`inertia` is of all that turns with one pump. `rated_speed` is for a curve without one."""

    inertia: float | None = None
    rated_speed: float | None = None
    blades: int | None = None
    four_quadrant: FourQuadrants | None = None
    slam: Slam | None = None
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Hammer:
    """The `hammer` section. With `events` None, all pumps trip.

    `pipes` and `pumps` go, by id, before what those say of themselves; `every_pipe` and
    `every_pump` fill what is then still missing. `watch` names the nodes whose histories are kept,
    and `route` those that the drawn profile passes.
    """

    duration: float | None = None
    time_step: float | None = None
    cavities: str = "gas"
    friction: str = "steady"
    events: tuple[Event, ...] | None = None
    devices: tuple[Device, ...] = ()
    watch: tuple[str, ...] = ()
    route: tuple[str, ...] = ()
    every_pipe: PipeSurge | None = None
    every_pump: PumpSurge | None = None
    pipes: Mapping[str, PipeSurge] = field(default_factory=dict)
    pumps: Mapping[str, PumpSurge] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)
