"""Liquid through a throttle, and air through an air valve."""

import math

from pumpcli.physics.constants import GRAVITY, ROOM_TEMPERATURE
from pumpcli.physics.geometry import circle_area

DISCHARGE_COEFFICIENT = 0.6  # a sharp-edged orifice
AIR_WORK = 287.0 * ROOM_TEMPERATURE
"""R T of air in J/kg. The air in a pocket is taken to stay at 20 C."""

_CHOKED = (2 / 2.4) ** 3.5


def loss_resistance(k: float, diameter: float) -> float:
    """r in s2/m5 of a loss r Q^2 that is `k` velocity heads in a bore.

    >>> round(loss_resistance(1 / 0.61**2, 0.08))
    5423
    """
    return k / (2 * GRAVITY * circle_area(diameter) ** 2)


def air_mass_flow(area: float, upstream: float, downstream: float) -> float:
    """kg/s of air through an effective `area`, Cd A, between two absolute pressures.

    Isentropic nozzle flow, choked below a pressure ratio of 0.528.
    Source: Wylie and Streeter, Fluid Transients in Systems.

    >>> round(air_mass_flow(0.6 * 0.0019635, 101325, 0.9 * 101325), 4)
    0.1739
    """
    ratio = max(downstream / upstream, _CHOKED)
    expansion = max(ratio ** (2 / 1.4) - ratio ** (2.4 / 1.4), 0.0)
    return area * upstream * math.sqrt(7 * expansion / AIR_WORK)
