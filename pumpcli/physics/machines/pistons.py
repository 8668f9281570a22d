"""Piston pumps: what they sweep, how unevenly, and how high they can draw.

Speed is in double strokes (turns of the crank) a minute, and the connecting rod is taken as long.
Equation numbers are those of Mandrus, Hydraulic and Aerodynamic Machines.
"""

import math
from functools import lru_cache
from typing import NamedTuple

from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.geometry import circle_area
from pumpcli.physics.machines.readings import angular_speed

EVEN_ROD_RATIO = math.sqrt(0.5)
"""With this rod over its bore, a differential pump delivers as much on either stroke."""

_CRANK_STEPS = 7200


def swept_volume(bore: float, stroke: float, cylinders: float = 1) -> float:
    """In m3 a turn, of a single-acting, plunger or differential machine: z S h (5.1)."""
    return cylinders * circle_area(bore) * stroke


def double_swept_volume(bore: float, rod: float, stroke: float, cylinders: float = 1) -> float:
    """In m3 a turn, of a double-acting machine: z (2 S - S_rod) h (5.2).

    >>> round(double_swept_volume(0.12, 0.07, 0.8) * 1000, 2)
    15.02
    """
    return cylinders * (2 * circle_area(bore) - circle_area(rod)) * stroke


def mean_piston_speed(stroke: float, speed: float) -> float:
    """In m/s: 2 h n / 60. Pumps run at 0.6 to 0.9."""
    return stroke * speed / 30


def crank_flow(angle: float, acting: str, cylinders: int, rod_ratio: float) -> float:
    """Delivery at a crank angle, over the peak of one full piston face, S omega r (5.4).

    `acting` is single, double or differential, and `rod_ratio` the rod's diameter over the bore.
    The cranks are spaced to even the flow: over a whole turn, or over half of one where an even
    number of cylinders deliver on both strokes.
    """
    rod = rod_ratio**2
    out, back = {"single": (1, 0), "double": (1, 1 - rod), "differential": (rod, 1 - rod)}[acting]
    spacing = (math.pi if acting != "single" and cylinders % 2 == 0 else math.tau) / cylinders
    sines = (math.sin(angle - spacing * index) for index in range(cylinders))
    return sum(out * sine if sine > 0 else -back * sine for sine in sines)


class Pulsation(NamedTuple):
    """Flows are over the peak of one face, and `surplus` is over one face's swept volume."""

    mean: float
    highest: float
    lowest: float
    surplus: float


@lru_cache(maxsize=64)
def pulsation(acting: str, cylinders: int, rod_ratio: float) -> Pulsation:
    """The extremes of `crank_flow` over a turn, and the volume that an air chamber takes up."""
    import numpy as np

    step = math.tau / _CRANK_STEPS
    flows = np.array(
        [crank_flow(step * i, acting, cylinders, rod_ratio) for i in range(_CRANK_STEPS)]
    )
    stored = np.cumsum(flows - flows.mean()) * step / 2  # a stroke is two crank radii
    return Pulsation(*map(float, (flows.mean(), flows.max(), flows.min(), np.ptp(stored))))


def irregularity(acting: str, cylinders: float, rod_ratio: float = 0.0) -> float:
    """(q_max - q_min) / q_mean over a turn (5.5).

    >>> [round(irregularity("single", z), 2) for z in (1, 2, 3)]
    [3.14, 1.57, 0.14]
    """
    turn = pulsation(acting, round(cylinders), rod_ratio)
    return (turn.highest - turn.lowest) / turn.mean


def surplus_share(acting: str, cylinders: float, rod_ratio: float = 0.0) -> float:
    """The volume that an air chamber takes in and gives back, over S h.

    >>> round(surplus_share("single", 1), 2), round(surplus_share("double", 1), 2)
    (0.55, 0.21)
    """
    return pulsation(acting, round(cylinders), rod_ratio).surplus


def chamber_air_volume(surplus: float, bore: float, stroke: float, pressure_ripple: float) -> float:
    """Mean volume in m3 of the air in a chamber: psi S h / delta.

    delta is (p_max - p_min) / p_mean: 0.02 on the discharge, 0.04 to 0.05 on the suction.
    """
    return surplus * swept_volume(bore, stroke) / pressure_ripple


def inertia_head(length: float, bore: float, diameter: float, stroke: float, speed: float) -> float:
    """Head in m that starts the suction pipe's column: l (D / d)^2 r omega^2 / g (5.7).

    >>> round(inertia_head(6, 0.2, 0.12, 0.18, 60), 2)
    6.04
    """
    return length * (bore / diameter) ** 2 * stroke / 2 * angular_speed(speed) ** 2 / GRAVITY
