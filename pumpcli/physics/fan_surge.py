"""Kazakevich's test of whether a fan will surge.

The gas in the suction duct is a mass and that in the delivery duct a spring, so that a small
disturbance q of the flow obeys L q'' + (L/(k C) - k') q' + (k - k')/(k C) q = 0. Here k is the
slope of the system's pressure against flow and k' that of the fan's, both in Pa/(m3/s).
Source: Mandrus, Hydraulic and Aerodynamic Machines, section 3.6.
"""

import math


def inertance(length: float, area: float, density: float) -> float:
    """L = rho l / A of a duct, in kg/m4."""
    return density * length / area


def compliance(volume: float, bulk_modulus: float) -> float:
    """C = V / (rho c^2) of a duct, in m3/Pa."""
    return volume / bulk_modulus


def critical_slope(system_slope: float, inertance: float, compliance: float) -> float:
    """The fan's slope at which a disturbance stops dying away: the lesser of k and L / (k C).

    >>> critical_slope(400.0, 40.0, 1e-3)
    100.0
    """
    spring = system_slope * compliance
    return min(system_slope, inertance / spring) if spring > 0 else system_slope


def frequency(
    fan_slope: float, system_slope: float, inertance: float, compliance: float
) -> float | None:
    """Of the swing in Hz, without damping: sqrt((k - k') / (k L C)) / (2 pi). None if none."""
    mass = system_slope * inertance * compliance
    if mass <= 0 or fan_slope >= system_slope:
        return None
    return math.sqrt((system_slope - fan_slope) / mass) / (2 * math.pi)
