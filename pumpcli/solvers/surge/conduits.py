"""The pipes that carry waves, as they stand in the steady state."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np

from pumpcli.errors import InputError, Problem
from pumpcli.model.network import Network
from pumpcli.model.pipe import Pipe
from pumpcli.model.surge import Hammer, PipeSurge, Points, PumpSurge
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.geometry import circle_area
from pumpcli.physics.surge import waves
from pumpcli.solvers.steady.pipes import PipeLosses
from pumpcli.solvers.surge.arrays import Floats

_Data = TypeVar("_Data", PipeSurge, PumpSurge)
_SLOW = 0.3
"""Under this velocity in m/s, the steady friction factor is no guide to that in a transient."""
_MOST_PROBLEMS = 5


class Loss(NamedTuple):
    """A loss of (linear + square |Q|) Q."""

    linear: float
    square: float


class Wave(NamedTuple):
    speed: float
    restraint: float | None


@dataclass(frozen=True)
class Conduit:
    """A pipe with a length. `profile` covers it from end to end, and `heads` are at its ends.

    `liquid_wave_speed` is the wave speed without free gas, `restraint` the factor of its wall,
    and `mean_pressure` the absolute pressure that its free gas is taken at.
    """

    pipe: Pipe
    data: PipeSurge
    length: float
    diameter: float
    liquid_wave_speed: float
    restraint: float | None
    mean_pressure: float | None
    wave_speed: float
    flow: float
    heads: tuple[float, float]
    loss: Loss
    profile: Points

    @property
    def ends(self) -> tuple[str, str]:
        return self.pipe.start, self.pipe.end

    @property
    def name(self) -> str:
        """The id in the file, which the copies of a pipe share."""
        return self.pipe.origin or self.pipe.id

    @property
    def area(self) -> float:
        return circle_area(self.diameter)

    @property
    def impedance(self) -> float:
        return self.wave_speed / (GRAVITY * self.area)

    @property
    def travel_time(self) -> float:
        return self.length / self.wave_speed

    @property
    def inertance(self) -> float:
        return self.length / (GRAVITY * self.area)

    def elevation(self, distance: float) -> float:
        return float(self.elevations(np.array(distance)))

    def elevations(self, distances: Floats) -> Floats:
        along, levels = np.array(self.profile).T
        return np.interp(distances, along, levels)

    def head(self, distance: float) -> float:
        return self.heads[0] + (self.heads[1] - self.heads[0]) * distance / self.length


def merged(blank: _Data, *sources: _Data | None) -> _Data:
    """Each value from the first of `sources` that has it."""
    given = [source for source in sources if source]
    if len(given) < 2:
        return given[0] if given else blank
    values: dict[str, Any] = {}
    for source in reversed(given):
        own = {item.name: getattr(source, item.name) for item in fields(source)}
        if own.get("wall"):  # a wall goes before a wave speed that is only a default
            values["wave_speed"] = None
        values |= {key: value for key, value in own.items() if value not in (None, ())}
    return replace(blank, **values)


def pipe_data(pipe: Pipe, hammer: Hammer) -> PipeSurge:
    named = hammer.pipes.get(pipe.id), hammer.pipes.get(pipe.origin or pipe.id)
    return merged(PipeSurge(), *named, pipe.surge, hammer.every_pipe)


def liquid_wave_speeds(network: Network, data: Mapping[str, PipeSurge]) -> dict[str, Wave]:
    """The wave speed of each pipe in `data`; what is missing is told for all at once."""
    speeds, problems = {}, {}
    for pipe in (pipe for pipe in network.pipes if pipe.id in data):
        name, wall, given = pipe.origin or pipe.id, data[pipe.id].wall, data[pipe.id].wave_speed
        if pipe.diameter is None:
            message, remedy = f"{name} has no diameter, which a wave needs", "add its bore"
            problems[name] = Problem(message, remedy, pipe.place, "missing-key")
        elif given:
            speeds[pipe.id] = Wave(given, None)
        elif wall:
            bulk = network.fluid.need("bulk_modulus", "the wave speed from a wall")
            sizes = pipe.diameter, wall.thickness
            factor = waves.restraint_factor(wall.restraint, wall.poisson, *sizes)
            speed = waves.wave_speed(network.fluid.density, bulk, *sizes, wall.modulus, factor)
            speeds[pipe.id] = Wave(speed, factor)
        else:
            problems[name] = Problem(
                f"{name} has no wave_speed and no wall",
                "add wave_speed: 1000 m/s or wall: {thickness: 8 mm, material: steel}, to the "
                "pipe or, for all pipes, under hammer",
                pipe.place,
                "missing-key",
            )
    if problems:
        raise InputError(*list(problems.values())[:_MOST_PROBLEMS])
    return speeds


def fitted_losses(
    network: Network, pipes: Sequence[Pipe], flows: Sequence[float], drops: Sequence[float]
) -> list[Loss]:
    """Losses that give each pipe's steady drop at its steady flow, so that a still run stays so.

    Brisk turbulent flow keeps its friction factor. Slow or laminar flow gets a linear part as
    well, so that the loss is also right at a brisk flow.
    """
    if not pipes:
        return []
    law = PipeLosses(pipes, network.fluid, network.options)
    areas = np.array([pipe.area or 1.0 for pipe in pipes])
    steady = np.maximum(np.abs(flows), 1e-4 * areas)
    brisk = np.maximum(areas, 2 * steady)
    slope, brisk_slope = law(steady)[0] / steady, law(brisk)[0] / brisk
    found = np.array(drops) / np.copysign(steady, flows)
    slope = np.where(abs(found - slope) < 0.2 * slope, found, slope)
    reynolds = steady / np.sqrt(math.pi * areas / 4) / (network.fluid.viscosity or 1e-6)
    square = np.clip((brisk_slope - slope) / (brisk - steady), 0.0, slope / steady)
    square = np.where((steady > _SLOW * areas) & (reynolds > waves.LAMINAR), slope / steady, square)
    return list(map(Loss, np.maximum(slope - square * steady, 0.0).tolist(), square.tolist()))


def listed(names: Iterable[str], most: int = 6) -> str:
    names = list(dict.fromkeys(names))
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")
