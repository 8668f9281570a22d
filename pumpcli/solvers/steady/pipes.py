"""The loss in pipes, and its slope against flow."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.physics import friction
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.state import Indices

FIRST_VELOCITY = friction.FOOT
CREEP = 1e-4
"""Below this share of its first flow a loss is a straight line, so that zero can be reached."""


def first_flow(diameter: float) -> float:
    """The flow that a pipe or valve is first tried with."""
    return FIRST_VELOCITY * math.pi / 4 * diameter**2


def fixed_resistance(pipe: Pipe, *, epanet: bool) -> float:
    """S in the friction loss S Q^2, for the laws of that form; else 0."""
    length, diameter = pipe.length or 0.0, pipe.diameter or 1.0
    match pipe.law:
        case "resistance":
            return pipe.coefficient
        case "specific_resistance":
            return pipe.coefficient * length
        case "friction_factor":
            one_head: float = friction.velocity_head_resistance(diameter)
            return pipe.coefficient * length / diameter * one_head
        case "manning":
            n = pipe.coefficient
            return float(friction.manning_resistance(length, diameter, n, epanet=epanet))
    return 0.0


def local_resistance(k: float, diameter: float | None, *, epanet: bool) -> float:
    return k * friction.velocity_head_resistance(diameter, epanet=epanet) if k and diameter else 0.0


class _Law:
    """The pipes of one law whose resistance changes with the flow."""

    def __init__(self, pipes: Sequence[Pipe], fluid: Fluid, options: Options) -> None:
        self.name, self.formula = pipes[0].law, options.friction
        sizes = [
            (p.length, p.loss_factor, p.diameter, p.coefficient, p.viscosity_ratio) for p in pipes
        ]
        length, loss_factor, self.diameter, coefficient, thickening = np.array(sizes, float).T
        length = length * loss_factor
        if self.name == "hazen_williams":
            self.resistance = friction.hazen_williams_resistance(length, self.diameter, coefficient)
            return
        like_epanet = self.name == "roughness" and self.formula == "epanet"
        gravity = friction.EPANET_GRAVITY if like_epanet else GRAVITY
        self.resistance = 8 / (math.pi**2 * gravity) * length / self.diameter**5
        if self.name == "roughness":
            viscosity = fluid.need("viscosity", "friction from a pipe's roughness")
            self.reynolds = 4 / (math.pi * viscosity) / (self.diameter * thickening)
            self.roughness = coefficient / self.diameter
        else:
            kinds = [friction.SHEVELEV_KINDS[pipe.kind or ""] for pipe in pipes]
            self.kind = friction.Shevelev(*np.array(kinds).T)
            self.velocity = 4 / math.pi / self.diameter**2

    def __call__(self, flow: Array) -> tuple[Array, Array | float]:
        """Loss over flow at positive flows, and the power of the flow that the loss goes with."""
        if self.name == "hazen_williams":
            power = friction.HAZEN_WILLIAMS_EXPONENT
            return self.resistance * flow ** (power - 1), power
        if self.name == "roughness":
            factor, slope = friction.darcy_factor(
                self.reynolds * flow, self.roughness, self.formula
            )
        else:
            factor, slope = friction.shevelev_factor(self.velocity * flow, self.diameter, self.kind)
        return self.resistance * factor * flow, 2 + slope


class PipeLosses:
    """Many pipes at once. Calling it gives each one's loss and the slope of that."""

    def __init__(self, pipes: Sequence[Pipe], fluid: Fluid, options: Options) -> None:
        epanet = options.friction == "epanet"
        square = []
        by_law: dict[str, list[int]] = {}
        for index, pipe in enumerate(pipes):
            resistance = pipe.k and local_resistance(pipe.k, pipe.diameter, epanet=epanet)
            if pipe.law in ("hazen_williams", "roughness", "shevelev"):
                by_law.setdefault(pipe.law, []).append(index)
            else:
                resistance += fixed_resistance(pipe, epanet=epanet)
            square.append(resistance * pipe.loss_factor)
        self.square = np.array(square)
        self.first_flows = np.array(
            [
                first_flow(pipe.diameter) if pipe.diameter else min(s**-0.5, 1.0) if s else 0.0
                for pipe, s in zip(pipes, square, strict=True)
            ]
        )
        self.creep = CREEP * self.first_flows
        self.laws: list[tuple[Indices | slice, _Law]] = [
            (_span(members), _Law([pipes[index] for index in members], fluid, options))
            for members in by_law.values()
        ]

    def __call__(self, flows: Array) -> tuple[Array, Array]:
        size = np.abs(flows)
        creeping = size < self.creep
        np.maximum(size, self.creep, out=size)
        secant = self.square * size
        slope = secant + secant
        for members, law in self.laws:
            more, power = law(size[members])
            secant[members] += more
            slope[members] += more * power
        np.copyto(slope, secant, where=creeping)
        return secant * flows, slope


def _span(indices: list[int]) -> Indices | slice:
    """A slice where one will do, since it spares a copy at every use."""
    whole = indices[-1] - indices[0] + 1 == len(indices)
    return slice(indices[0], indices[-1] + 1) if whole else np.array(indices)


class PipeWorking(NamedTuple):
    """Velocity and losses have the sign of the flow. `friction_factor` is Darcy's, or for another
    law the one that would lose as much. None is what the pipe's description does not tell.
    """

    velocity: float | None
    reynolds: float | None
    friction_factor: float | None
    friction_loss: float
    local_loss: float


def pipe_loss(pipe: Pipe, flow: float, fluid: Fluid, options: Options) -> float:
    """The head that one pipe loses, with the sign of the flow."""
    return float(PipeLosses((pipe,), fluid, options)(np.array([flow], dtype=float))[0][0])


def pipe_working(pipe: Pipe, flow: float, fluid: Fluid, options: Options) -> PipeWorking:
    """The steps to a pipe's loss, for a worked solution."""
    epanet = options.friction == "epanet"
    local = local_resistance(pipe.k, pipe.diameter, epanet=epanet) * flow * abs(flow)
    local *= pipe.loss_factor
    loss = pipe_loss(pipe, flow, fluid, options) - local if pipe.law else 0.0
    reynolds = factor = None
    if pipe.area and pipe.diameter:
        velocity = flow / pipe.area
        if fluid.viscosity:
            reynolds = abs(velocity) * pipe.diameter / (fluid.viscosity * pipe.viscosity_ratio)
        if pipe.law == "friction_factor":
            factor = pipe.coefficient
        elif pipe.length and abs(velocity) > 1e-12:
            gravity = friction.EPANET_GRAVITY if epanet else GRAVITY
            gradient = abs(loss) / (pipe.length * pipe.loss_factor)
            factor = gradient * pipe.diameter * 2 * gravity / velocity**2
    return PipeWorking(pipe.velocity(flow), reynolds, factor, loss, local)
