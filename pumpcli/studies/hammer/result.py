"""What `pumpcli hammer` reports."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import Annotated

from pumpcli.quantities import (
    Area,
    Flow,
    Force,
    Head,
    Inertia,
    Kind,
    Length,
    Pressure,
    Share,
    Time,
    Velocity,
    Volume,
)
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.paths import Paths
from pumpcli.solvers.surge.transient import Transient
from pumpcli.studies.hammer.screening import Screening
from pumpcli.studies.results import Result, internal, optional


@dataclass(frozen=True)
class NodeSurge:
    elevation_m: Length
    initial_head_m: Head
    max_head_m: Head
    max_time_s: Time
    min_head_m: Head
    min_time_s: Time
    max_pressure_pa: Pressure
    min_pressure_pa: Pressure
    head_m: list[Head] | None = optional()


@dataclass(frozen=True)
class PipeVerdict:
    """The worst of a pipe's copies. Distances run from its start; pressures are gauge.

    `grid_wave_speed_m_s` is the speed at which a wave crosses it in a whole number of steps. A
    pipe of no `reaches` is too short for one, and is a rigid column.
    """

    wave_speed_m_s: Velocity
    grid_wave_speed_m_s: Velocity | None
    wave_speed_adjustment: Share | None
    reaches: int
    max_pressure_pa: Pressure
    max_distance_m: Length
    max_time_s: Time
    rating_pa: Pressure | None
    min_pressure_pa: Pressure
    min_distance_m: Length
    min_time_s: Time
    lowest_allowed_pa: Pressure
    column_separation: bool
    max_cavity_m3: Volume
    max_leg_force_n: Force
    max_bend_force_n: Force | None
    within_limits: bool


@dataclass(frozen=True)
class PumpRun:
    """One copy. Speeds are ratios to its running speed, and negative backwards."""

    min_speed_ratio: Share
    min_flow_m3_s: Flow
    check_valve_shut_s: Time | None
    slam_velocity_m_s: Velocity | None
    flow_m3_s: list[Flow] | None = optional()
    speed_ratio: list[Share] | None = optional()


@dataclass(frozen=True)
class DeviceRun:
    """Each type has the figures that apply to it. `flow_m3_s` is that into it, or through it."""

    type: str
    initial_air_volume_m3: Volume | None = optional()
    min_air_volume_m3: Volume | None = optional()
    max_air_volume_m3: Volume | None = optional()
    min_level_m: Length | None = optional()
    max_level_m: Length | None = optional()
    max_flow_m3_s: Flow | None = optional()
    discharged_m3: Volume | None = optional()
    inertia_kg_m2: Inertia | None = optional()
    opened_s: Time | None = optional()
    drained_s: Time | None = optional()
    overflowed_s: Time | None = optional()
    flow_m3_s: list[Flow] | None = optional()
    air_volume_m3: list[Volume] | None = optional()
    level_m: list[Length] | None = optional()


@dataclass(frozen=True)
class PeakForce:
    """On a bend at `start_m`, or on the straight leg from there to `end_m`."""

    pipe: str
    part: str
    start_m: Length
    end_m: Length
    angle_rad: Annotated[float, Kind.ANGLE] | None
    steady_force_n: Force
    max_force_n: Force
    time_s: Time


@dataclass(frozen=True)
class Envelope:
    """Points along all pipes: enough to draw them, and each pipe's extremes among them."""

    pipe: list[str]
    distance_m: list[Length]
    elevation_m: list[Length]
    initial_head_m: list[Head]
    max_head_m: list[Head]
    min_head_m: list[Head]


@dataclass(frozen=True)
class Verdict:
    """One run. `within_limits` is None if no limit is broken but some pipe has no rating."""

    within_limits: bool | None
    column_separation: bool
    max_pressure_pa: Pressure
    min_pressure_pa: Pressure
    duration_s: Time
    time_step_s: Time
    nodes: dict[str, NodeSurge]
    pipes: dict[str, PipeVerdict]
    pumps: dict[str, PumpRun]
    devices: dict[str, DeviceRun]
    forces: list[PeakForce]
    envelope: Envelope
    times_s: list[Time] | None = optional()
    transient: Transient = internal()


@dataclass(frozen=True)
class Sizing:
    """The size that was found, in the keys that apply. It is 0 if nothing is `needed`.

    `governed_by` is the limit that the next smaller size broke.
    """

    id: str
    type: str
    needed: bool
    _: KW_ONLY
    air_volume_m3: Volume | None = optional()
    volume_m3: Volume | None = optional()
    area_m2: Area | None = optional()
    inertia_kg_m2: Inertia | None = optional()
    stroke_time_s: Time | None = optional()
    governed_by: str | None
    runs: int


@dataclass(frozen=True)
class HammerResult(Result):
    """With `--screen` there is only the screening. The rest is as in Verdict."""

    screening: Screening
    sizing: Sizing | None = optional()
    within_limits: bool | None = None
    column_separation: bool | None = None
    max_pressure_pa: Pressure | None = None
    min_pressure_pa: Pressure | None = None
    duration_s: Time | None = None
    time_step_s: Time | None = None
    nodes: dict[str, NodeSurge] | None = optional()
    pipes: dict[str, PipeVerdict] | None = optional()
    pumps: dict[str, PumpRun] | None = optional()
    devices: dict[str, DeviceRun] | None = optional()
    forces: list[PeakForce] | None = optional()
    envelope: Envelope | None = optional()
    times_s: list[Time] | None = optional()
    unprotected: Verdict | None = optional()
    case: Case = internal()
    paths: Paths = internal()
    verdict: Verdict | None = internal(default=None)
