"""Flow ripple, (q_max - q_min) / q_mean, of rotary and labyrinth-screw pumps.

Source: Determining the Flow Non-uniformity of a Labyrinth-Screw Pump (in Ukrainian), Kharkiv
Polytechnic Institute. Equation numbers are the paper's.
"""

import math


def axial_piston_ripple(pistons: float) -> float:
    """1.25 / z^2 for an odd number of pistons, 5 / z^2 for an even one.

    >>> round(axial_piston_ripple(3), 3), axial_piston_ripple(4)
    (0.139, 0.3125)
    """
    return (1.25 if round(pistons) % 2 else 5.0) / pistons**2


def piston_pulses(pistons: float) -> float:
    """Pulses of flow in a turn: z for an even number of pistons, 2 z for an odd one."""
    return 2 * pistons if round(pistons) % 2 else pistons


def gear_ripple(teeth: float, pressure_angle: float) -> float:
    """pi^2 cos^2(alpha) / (4 (z + 1.276)), with the pressure angle in rad.

    >>> round(gear_ripple(20, math.radians(20)), 2)
    0.1
    """
    return (math.pi * math.cos(pressure_angle)) ** 2 / (4 * (teeth + 1.276))


def helix_length(diameter: float, pitch: float) -> float:
    """Of one turn of a groove, in m: sqrt((pi d)^2 + s^2) (6).

    >>> round(helix_length(0.07, 0.112), 5)
    0.24679
    """
    return math.hypot(math.pi * diameter, pitch)


def ridge_width(hydraulic_radius: float, land: float) -> float:
    """Of a groove and the land beside it, in m: 4 R + b."""
    return 4 * hydraulic_radius + land


def groove_flow(
    helix_length: float, hydraulic_radius: float, ridge_width: float, speed: float
) -> float:
    """What one groove carries in m3/s, at a speed in rpm: k A L n (3), with A = 4 pi R^2.

    k A L = A L - 8 R^2 w + 8 pi R^3 (4) is the groove less what the sleeve's ridge takes of it.
    """
    length = 4 * math.pi * (helix_length + 2 * hydraulic_radius) - 8 * ridge_width
    return hydraulic_radius**2 * length * speed / 60


def labyrinth_ripple(
    ridge_width: float, helix_length: float, speed: float, leak: float = 0.0
) -> float:
    """2 w / (pi L n (1 - e) - w), which is (16) without a leak and (17) at e = 0.5.

    e is the share of a groove's flow that leaks back. The paper takes n as a pure number, its
    value in rev/s.

    >>> round(labyrinth_ripple(0.0073, 0.24679, 2900) * 1e4, 3)
    3.897
    """
    return 2 * ridge_width / (math.pi * helix_length * speed / 60 * (1 - leak) - ridge_width)


def most_starts(helix_length: float, ridge_width: float) -> int:
    """Past floor(L / w) starts, two ridges pass the outlet at once and the ripple is more (15)."""
    return math.floor(helix_length / ridge_width)
