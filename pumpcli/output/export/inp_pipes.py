"""Pipes as EPANET can have them: each with a length and a bore, and all under one formula."""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace

import numpy as np

from pumpcli.model.network import Network
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.output.export.common import Remarks
from pumpcli.physics import friction
from pumpcli.physics.friction import Array
from pumpcli.solvers.steady.pipes import FIRST_VELOCITY, PipeLosses, fixed_resistance

_USUAL = {"hazen_williams": 130.0, "roughness": 1e-4, "manning": 0.011}
_POWERS = {"hazen_williams": -friction.HAZEN_WILLIAMS_EXPONENT, "manning": 2.0}
_EPANET = Options(friction="epanet")
_NO_LENGTH = 0.001
_SMOOTHEST = 1e-9
_CLOSE_ENOUGH = 1e-3


def common_law(network: Network) -> str:
    """EPANET's formula for most of the length. Manning's stands for every law of the form S Q^2."""
    lengths: Counter[str] = Counter({"manning": 0})
    for pipe in network.pipes:
        law = "hazen_williams" if pipe.law == "shevelev" else pipe.law or ""
        lengths[law if law in _USUAL else "manning"] += math.ceil(pipe.length or 0.0)
    return lengths.most_common(1)[0][0]


def joint(name: str, start: str, end: str, law: str, flow: float) -> Pipe:
    """A pipe that loses next to nothing at this flow."""
    bore = math.sqrt(4 / math.pi * max(abs(flow), 1e-3) / FIRST_VELOCITY)
    return Pipe(name, start, end, _NO_LENGTH, float(f"{bore:.2g}"), law, _USUAL[law])


def epanet_pipes(network: Network, flows: Array, law: str, remarks: Remarks) -> list[Pipe]:
    """Pipes that lose under EPANET's formula what the network's own do at these flows."""
    usual = float(np.abs(flows).max(initial=0.0))
    pipes = [_sized(pipe, law, usual, remarks) for pipe in network.pipes]
    # A pipe that stands still is matched at 1 m/s.
    at = np.array([abs(flow) or pipe.area for pipe, flow in zip(pipes, flows, strict=False)], float)
    wanted = PipeLosses([replace(p, k=0.0) for p in network.pipes], network.fluid, network.options)
    for index, (loss, got) in enumerate(
        zip(wanted(at)[0], _friction(pipes, at, network), strict=True)
    ):
        pipe = pipes[index]
        if pipe.length != _NO_LENGTH and abs(got / loss - 1) > _CLOSE_ENOUGH:
            pipes[index] = _matched(pipe, float(at[index]), float(loss), float(got), network)
            what = "roughness" if pipes[index].length == pipe.length else "length"
            remarks.add(f"the {what} is set to lose the same at the solved flow", pipe.id)
    return pipes


def _friction(pipes: list[Pipe], flows: Array, network: Network) -> Array:
    return PipeLosses([replace(p, k=0.0) for p in pipes], network.fluid, _EPANET)(flows)[0]


def _sized(pipe: Pipe, law: str, flow: float, remarks: Remarks) -> Pipe:
    short = joint(pipe.id, pipe.start, pipe.end, law, flow)
    bore = pipe.diameter or short.diameter
    coefficient = pipe.coefficient if pipe.law == law and pipe.coefficient else _USUAL[law]
    sized = replace(pipe, diameter=bore, law=law, coefficient=coefficient)
    resistance = fixed_resistance(pipe, epanet=False)
    if pipe.length and pipe.diameter and (resistance or pipe.law in (*_USUAL, "shevelev")):
        return sized
    if pipe.law:
        remarks.add("the loss is a local one, in a pipe 1 mm long", pipe.id)
    k = pipe.k + resistance / friction.velocity_head_resistance(bore, epanet=True)
    return replace(sized, length=_NO_LENGTH, k=k)


def _matched(pipe: Pipe, flow: float, loss: float, got: float, network: Network) -> Pipe:
    """The pipe with the roughness that gives this loss, or if there is none, with the length."""
    assert pipe.length and pipe.diameter and pipe.area and pipe.law
    if pipe.law in _POWERS:
        return replace(pipe, coefficient=pipe.coefficient * (loss / got) ** (1 / _POWERS[pipe.law]))
    velocity = flow / pipe.area
    reynolds = velocity * pipe.diameter / (network.fluid.viscosity or friction.EPANET_VISCOSITY)
    factor = loss * pipe.diameter / pipe.length * 2 * friction.EPANET_GRAVITY / velocity**2
    roughness = pipe.diameter * friction.swamee_jain_roughness(reynolds, factor)
    if reynolds >= friction.TURBULENT_FROM["epanet"] and _SMOOTHEST < roughness < pipe.diameter:
        return replace(pipe, coefficient=roughness)
    return replace(pipe, length=pipe.length * loss / got)
