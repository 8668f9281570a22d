"""Head loss in full round pipes. Every function takes numbers or arrays, in SI."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pumpcli.physics.constants import GRAVITY

Array = NDArray[np.float64]
Values = Any
"""A float or an Array."""

FOOT = 0.3048
EPANET_GRAVITY = 32.2 * FOOT
EPANET_VISCOSITY = 1.1e-5 * FOOT**2
EPANET_WEIGHT = 0.4333 * 6894.757293168 / FOOT
"""Of water in N/m3: EPANET's 0.4333 psi for a foot of head."""
EPANET_HORSEPOWER = 8.814 * FOOT**4
"""The flow times head, in m4/s, that one horsepower gives in EPANET."""
HAZEN_WILLIAMS_EXPONENT = 1.852

LAMINAR_LIMIT = 2000.0
TURBULENT_FROM = {"colebrook": 4000.0, "swamee-jain": 4000.0, "epanet": 4000.0, "altshul": 2320.0}
"""Where each formula takes over. The books that use Altshul's know no transition zone."""

_TWO_OVER_LN10 = 2 / math.log(10)


def velocity_head_resistance(diameter: Values, *, epanet: bool = False) -> Values:
    """S in h = S Q^2 for one velocity head: 8 / (pi^2 g d^4). EPANET rounds it.

    >>> round(velocity_head_resistance(0.1), 1)
    826.6
    """
    return (0.02517 / FOOT if epanet else 8 / (math.pi**2 * GRAVITY)) / diameter**4


def hazen_williams_resistance(length: Values, diameter: Values, c: Values) -> Values:
    """S in h = S Q^1.852: 10.667 L / (C^1.852 d^4.871). For cold water in turbulent flow.

    Source: Rossman, EPANET 2 Users Manual, table 3.1, turned from feet into metres.

    >>> round(hazen_williams_resistance(1000, 0.3, 130) * 0.1**1.852, 2)
    6.43
    """
    factor = 4.727 * FOOT ** (4.871 - 3 * HAZEN_WILLIAMS_EXPONENT)
    return factor * length / (c**HAZEN_WILLIAMS_EXPONENT * diameter**4.871)


def manning_resistance(
    length: Values, diameter: Values, n: Values, *, epanet: bool = False
) -> Values:
    """S in h = S Q^2, from v = R^(2/3) i^(1/2) / n with R = d/4. For fully rough flow.

    EPANET rounds the formula's constant and exponent, and loses 0.6 % less.

    >>> round(manning_resistance(1000, 0.3, 0.013))
    1069
    """
    per_area = length * (4 * n / (math.pi * diameter**2)) ** 2
    if epanet:
        return per_area / (1.49 * FOOT) ** 2 * (diameter / (4 * FOOT)) ** -1.333
    return per_area * (diameter / 4) ** (-4 / 3)


def colebrook(reynolds: Values, relative_roughness: Values) -> tuple[Values, Values]:
    """Darcy's f and d(ln f)/d(ln Re), from 1/sqrt(f) = -2 log10(e/3.7d + 2.51/(Re sqrt(f))).

    Solved in closed form with Wright's omega function. Source: Colebrook (1939).

    >>> round(float(colebrook(1e5, 1e-4)[0]), 6)
    0.018514
    """
    from scipy.special import wrightomega

    viscous = 2.51 * _TWO_OVER_LN10 / reynolds
    omega = wrightomega(relative_roughness / 3.7 / viscous - np.log(viscous))
    return _TWO_OVER_LN10**-2 / np.log(viscous * omega) ** 2, -2 / (1 + omega)


def swamee_jain(reynolds: Values, relative_roughness: Values) -> tuple[Values, Values]:
    """Darcy's f = 0.25 / log10(e/3.7d + 5.74/Re^0.9)^2, and d(ln f)/d(ln Re).

    Source: Swamee and Jain (1976), for Re from 5000 to 1e8 and e/d from 1e-6 to 0.01.

    >>> round(float(swamee_jain(1e5, 1e-4)[0]), 6)
    0.018452
    """
    viscous = 5.74 * reynolds**-0.9
    argument = relative_roughness / 3.7 + viscous
    logarithm = np.log(argument)
    return (_TWO_OVER_LN10 * logarithm) ** -2, 1.8 * viscous / (argument * logarithm)


def swamee_jain_roughness(reynolds: float, factor: float) -> float:
    """The e/d at which Swamee and Jain's formula gives Darcy's `factor`; negative if none does.

    >>> round(swamee_jain_roughness(1e5, 0.018452), 6)
    0.0001
    """
    return float(3.7 * (10 ** (-0.5 / math.sqrt(factor)) - 5.74 * reynolds**-0.9))


def altshul(reynolds: Values, relative_roughness: Values) -> tuple[Values, Values]:
    """Darcy's f = 0.11 (68/Re + e/d)^0.25, and d(ln f)/d(ln Re).

    Source: Mandrus, Hydraulic and Aerodynamic Machines, eq. I.3.

    >>> round(altshul(238_730, 4e-4)[0], 4)
    0.0178
    """
    viscous = 68 / reynolds
    argument = viscous + relative_roughness
    return 0.11 * argument**0.25, -0.25 * viscous / argument


_TURBULENT = {
    "colebrook": colebrook,
    "swamee-jain": swamee_jain,
    "epanet": swamee_jain,
    "altshul": altshul,
}


def darcy_factor(reynolds: Values, relative_roughness: Values, formula: str) -> tuple[Any, Any]:
    """Darcy's f at any Reynolds number above 0, and d(ln f)/d(ln Re).

    It is 64/Re up to Re 2000. From there to where `formula` takes over it is the cubic that
    meets both laws in value and slope (Dunlop's interpolation, as in EPANET).

    >>> round(float(darcy_factor(3000, 0.001, "swamee-jain")[0]), 6)
    0.033616
    """
    first = TURBULENT_FROM[formula]
    held = np.maximum(reynolds, first)
    factor, slope = _TURBULENT[formula](held, relative_roughness)
    slow = held > reynolds
    if not np.count_nonzero(slow):
        return factor, slope
    span = first - LAMINAR_LIMIT
    low = 64 / LAMINAR_LIMIT
    low_slope, high_slope = -low * span / LAMINAR_LIMIT, factor * slope * span / first
    cubic = low_slope + high_slope - 2 * (factor - low)
    square = factor - low - low_slope - cubic
    t = np.clip((reynolds - LAMINAR_LIMIT) / span, 0, 1)
    bridge = low + t * (low_slope + t * (square + t * cubic))
    bridge_slope = (low_slope + t * (2 * square + 3 * t * cubic)) * reynolds / (span * bridge)
    laminar = reynolds <= LAMINAR_LIMIT
    return (
        np.where(laminar, 64 / reynolds, np.where(slow, bridge, factor)),
        np.where(laminar, -1.0, np.where(slow, bridge_slope, slope)),
    )


class Shevelev(NamedTuple):
    """The constants of i = k (a0 + c/v)^m v^2 / d^(m+1).

    Where `rough` is not 0, it replaces k (a0 + c/v)^m from 1.2 m/s on.
    """

    m: Values
    a0: Values
    k: Values
    c: Values
    rough: Values = 0.0


_USED = Shevelev(0.3, 1.0, 0.912e-3, 0.867, 1.070e-3)
SHEVELEV_KINDS = {
    "used steel": _USED,
    "used cast iron": _USED,
    "new steel": Shevelev(0.226, 1.0, 0.810e-3, 0.684),
    "new cast iron": Shevelev(0.284, 1.0, 0.734e-3, 2.36),
    "asbestos-cement": Shevelev(0.19, 1.0, 0.561e-3, 3.51),
    "plastic": Shevelev(0.226, 0.0, 0.685e-3, 1.0),
}
_ROUGH_FROM, _BLEND = 1.2, 0.01  # m/s


def shevelev_factor(velocity: Values, diameter: Values, kind: Shevelev) -> tuple[Values, Values]:
    """Darcy's f by Shevelev's formulas for cold water, and d(ln f)/d(ln v), for v above 0.

    The two formulas for used pipes are 0.3 % apart at 1.2 m/s; that step is spread over the
    last 0.01 m/s below it. Source: Shevelev, Tables for the Hydraulic Design of Water Pipes.

    >>> f = shevelev_factor(2.0, 0.616, SHEVELEV_KINDS["used steel"])[0]
    >>> round(float(f) / 0.616 * velocity_head_resistance(0.616), 5)
    0.02262
    """
    viscous = kind.c / velocity
    smooth = kind.k * (kind.a0 + viscous) ** kind.m
    share = np.clip((velocity - _ROUGH_FROM) / _BLEND + 1, 0, 1) * (kind.rough > 0)
    blend = smooth + share * (kind.rough - smooth)
    slope = (share - 1) * kind.m * viscous / (kind.a0 + viscous)
    slope += (share > 0) * (share < 1) * (kind.rough / smooth - 1) * velocity / _BLEND
    return 2 * GRAVITY * blend / diameter**kind.m, slope
