"""How a machine's curve moves with its speed and with a trim of its impeller."""

from __future__ import annotations

import math

FLOW_EXPONENTS = {"plain": 1, "square": 2}
"""Under a trim law flow goes with this power of the diameter, and head always with its square."""
SQUARE_LAW_FROM = 150.0
"""The specific speed from which Mandrus takes the square law."""

_LEAST_FITTED_EFFICIENCY = 0.3


def specific_speed(speed: float, flow_per_eye: float, head_per_stage: float) -> float:
    """n_s = 3.65 n sqrt(Q) / H^0.75 at best efficiency, in rpm, m3/s and m.

    Source: Mandrus, Hydraulic and Aerodynamic Machines, eq. 2.53.

    >>> round(specific_speed(1450, 200 / 3600, 20))
    132
    """
    return 3.65 * speed * math.sqrt(flow_per_eye) / math.pow(head_per_stage, 0.75)


def trim_limit(specific_speed: float | None) -> float:
    """The deepest advisable cut, (D - D')/D = 0.2519 - 0.0009624 n_s + 1.195e-6 n_s^2.

    The fit spans n_s from 60 to 300. Below that, or with n_s not known, the limit is 20 %; a
    faster impeller is mixed-flow or axial, and is not trimmed. Source: Mandrus, eq. II.7.

    >>> round(trim_limit(165.54), 3)
    0.125
    """
    if specific_speed is None or specific_speed < 60:
        return 0.2
    if specific_speed > 300:
        return 0.0
    return 0.2519 - 0.0009624 * specific_speed + 1.195e-6 * specific_speed**2


def loss_growth(speed_ratio: float = 1.0, trim_ratio: float = 1.0) -> float:
    """What 1 - efficiency is multiplied by: (n/n')^0.1 (D/D')^0.25.

    The first factor is Sarbu and Borza's, as EPANET 2.2 has it. The second is Moody's, from
    Shevchenko, Hydraulic and Aerodynamic Machines: Guidance for Practical Classes.
    """
    return math.pow(speed_ratio, -0.1) * math.pow(trim_ratio, -0.25)


def efficiency_kept(efficiency: float, growth: float) -> float:
    """The share of `efficiency` that is left when 1 - efficiency is multiplied by `growth`.

    Towards shut-off the formula would give a negative efficiency and an endless power, so under
    30 % the share stays what it is at 30 %.

    >>> round(0.8 * efficiency_kept(0.8, loss_growth(speed_ratio=0.7)), 4)
    0.7927
    """
    efficiency = max(efficiency, _LEAST_FITTED_EFFICIENCY)
    return max((1 - (1 - efficiency) * growth) / efficiency, 0.1)
