"""Jet pumps, airlifts, hydraulic rams and Archimedean screws.

Equation and table numbers are those of Mandrus, Hydraulic and Aerodynamic Machines.
"""

import math

from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.machines.tables import read_band, read_between

BEST_JET = {"flow_ratio": 0.87, "head_ratio": 0.30, "area_ratio": 2.8, "chamber_ratio": 7.4}
"""The point of best efficiency on the chart of jet pumps, as example 6.1 reads it."""

_AIRLIFT_LIFTS = (20, 40, 60, 80, 100)
_AIRLIFT_FLOWS = tuple(1e-3 * flow for flow in (2, 3, 6, 9, 12, 18, 21, 30, 45, 65))
_RAM_RATIOS = (2, 4, 6, 8, 10, 12, 14, 16, 18, 20)
_RAM_EFFICIENCIES = (0.85, 0.72, 0.63, 0.57, 0.52, 0.47, 0.44, 0.40, 0.37, 0.34)
_SCREW_SHAFT_RATIOS = (0.40, 0.45, 0.50, 0.55, 0.60)
_SCREW_FILLS = {
    22: (0.0058, 0.0058, 0.0057, 0.0055, 0.0053),
    26: (0.0053, 0.0053, 0.0053, 0.0050, 0.0048),
    30: (0.0045, 0.0047, 0.0048, 0.0047, 0.0045),
}


def jet_head_ratio(useful_head: float, drive_head: float) -> float:
    """The share of the whole drop across the nozzle that the lifted flow gains: Hu / (Hu + Hp)."""
    return useful_head / (useful_head + drive_head)


def jet_efficiency(flow_ratio: float, head_ratio: float) -> float:
    """Hu Q0 / (Hp Q1) = beta h / (1 - h).

    >>> round(jet_efficiency(0.87, 0.3), 3)
    0.373
    """
    return flow_ratio * head_ratio / (1 - head_ratio)


def jet_area_ratio(chamber_diameter: float, nozzle_diameter: float) -> float:
    """The ring round the jet over the jet's own area: (d2^2 - d1^2) / d1^2."""
    return (chamber_diameter / nozzle_diameter) ** 2 - 1


def jet_velocity(
    useful_head: float,
    drive_head: float,
    flow_ratio: float,
    area_ratio: float,
    nozzle_loss: float,
    suction_loss: float,
) -> float:
    """In m/s: sqrt(2 g (Hu + Hp) / (1 + zeta_n - (beta / K)^2 (1 + zeta_s))) (6.14).

    >>> round(jet_velocity(37, 86.3, 0.87, 2.8, 0.06, 0.1), 1)
    50.4
    """
    spent = 1 + nozzle_loss - (flow_ratio / area_ratio) ** 2 * (1 + suction_loss)
    return math.sqrt(2 * GRAVITY * (useful_head + drive_head) / spent)


def cone_length(diameter: float, chamber_diameter: float, diffuser_angle: float) -> float:
    """Of a diffuser in m, from its full angle in rad: (D - d) / (2 tan(gamma / 2))."""
    return (diameter - chamber_diameter) / (2 * math.tan(diffuser_angle / 2))


def airlift_submergence_ratio(lift: float) -> float:
    """The mixer's depth over the lift, by table 6.2, read as example 6.2 reads it."""
    return read_between(lift, _AIRLIFT_LIFTS, (2.5, 2.0, 1.5, 1.2, 1.0))


def airlift_air_ratio(lift: float) -> float:
    """Free air over water, by table 6.2: the top of its range to 40 m, the middle beyond.

    The bottom of the range at 40 m would mean an efficiency of 0.9.
    """
    return read_between(lift, _AIRLIFT_LIFTS, (2.0, 3.5, 5.25, 6.75, 8.5))


def airlift_riser(flow: float) -> float:
    """Bore in m of the pipe that the mixture rises in, for 1 to 75 L/s (table 6.3)."""
    return read_band(flow, _AIRLIFT_FLOWS, (40, 50, 63, 75, 88, 100, 113, 125, 150, 175, 200)) / 1e3


def airlift_air_pipe(flow: float) -> float:
    """Bore in m of the air pipe: the larger of the two that table 6.3 gives."""
    return read_band(flow, _AIRLIFT_FLOWS, (12, 20, 25, 30, 30, 38, 38, 50, 63, 63, 75)) / 1e3


def airlift_borehole(flow: float) -> float:
    """Bore in m of the narrowest well that takes both pipes (table 6.3)."""
    bores = (100, 125, 150, 150, 200, 200, 200, 250, 300, 350, 350)
    return read_band(flow, _AIRLIFT_FLOWS, bores) / 1e3


def free_air_loss(
    friction_factor: float, length: float, diameter: float, air_flow: float, air_density: float
) -> float:
    """Loss in Pa of an air line, were its air not compressed: 8 rho lambda l Q^2 / (pi^2 d^5)."""
    return 8 * air_density * friction_factor * length * air_flow**2 / (math.pi**2 * diameter**5)


def compressed_air_loss(free_air_loss: float, mixer_pressure: float, atmosphere: float) -> float:
    """The same line's loss in Pa with its air compressed, at one temperature.

    p_in^2 = p_out^2 + 2 p_a dp, in absolute pressures.

    >>> round(compressed_air_loss(60.1e3, 776.2e3, 100e3), -2)
    7700.0
    """
    return math.sqrt(mixer_pressure**2 + 2 * atmosphere * free_air_loss) - mixer_pressure


def ram_efficiency(head_ratio: float) -> float:
    """q H / (Q h) of a hydraulic ram, for H / h from 2 to 20 (table 6.4).

    >>> ram_efficiency(10)
    0.52
    """
    return read_between(head_ratio, _RAM_RATIOS, _RAM_EFFICIENCIES)


def screw_fill(slope: float, shaft_ratio: float) -> float:
    """q of (6.1), for slopes of 22 to 30 degrees and shafts of 0.4 to 0.6 D (table 6.1).

    >>> round(screw_fill(math.radians(30), 0.5), 5)
    0.0048
    """
    fills = [read_between(shaft_ratio, _SCREW_SHAFT_RATIOS, row) for row in _SCREW_FILLS.values()]
    return read_between(math.degrees(slope), list(_SCREW_FILLS), fills)


def screw_starts_factor(starts: float) -> float:
    """What one, two or three starts deliver, against three."""
    return read_band(starts, (1, 2), (0.64, 0.8, 1.0))


def screw_flow(starts_factor: float, fill: float, speed: float, diameter: float) -> float:
    """Of an Archimedean screw in m3/s, with the speed in rpm: f q n D^3 (6.1)."""
    return starts_factor * fill * speed * diameter**3


def screw_speed(diameter: float) -> float:
    """Its usual speed in rpm: 50 / D^(2/3) (6.2).

    >>> round(screw_speed(0.4)), round(screw_speed(4.5))
    (92, 18)
    """
    return 50 / math.pow(diameter, 2 / 3)


def screw_gap(diameter: float) -> float:
    """Between screw and trough, in m: 0.0045 sqrt(D) (6.3)."""
    return 0.0045 * math.sqrt(diameter)


def screw_pitch(diameter: float, slope: float) -> float:
    """In m: 1.2 D on a slope under 30 degrees, and D from there."""
    return diameter * (1.2 if round(math.degrees(slope), 6) < 30 else 1.0)
