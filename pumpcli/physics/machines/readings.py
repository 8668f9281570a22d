"""Head, flow and power from what the instruments of a pump or fan test show."""

import math

from pumpcli.physics.constants import CURVE_AIR_DENSITY, GRAVITY
from pumpcli.physics.geometry import circle_area

INLET_COEFFICIENT = 0.98
"""Discharge coefficient of a fan rig's rounded inlet (Mandrus, eq. 4.8)."""


def mean_velocity(flow: float, diameter: float) -> float:
    """Velocity in m/s in a round bore that runs full: 4 Q / (pi d^2).

    >>> round(mean_velocity(0.02, 0.15), 3)
    1.132
    """
    return flow / circle_area(diameter)


def velocity_head(velocity: float) -> float:
    """Kinetic energy as head in m: v^2 / (2 g)."""
    return velocity**2 / (2 * GRAVITY)


def head_from_gauges(
    outlet_pressure: float,
    inlet_pressure: float,
    density: float,
    height: float = 0.0,
    outlet_velocity: float = 0.0,
    inlet_velocity: float = 0.0,
) -> float:
    """A pump's head in m: z + (p_out - p_in)/(rho g) + (v_out^2 - v_in^2)/(2 g).

    Gauge pressures in Pa, a vacuum negative. `height` is that of the outlet gauge over the inlet
    gauge, or over its tapping if its tube holds air.
    Source: Mandrus, Hydraulic and Aerodynamic Machines, eq. 1.4.

    >>> round(head_from_gauges(400e3, -36e3, 1000, 0.4, 1.132, 0.637), 1)
    44.9
    """
    kinetic = velocity_head(outlet_velocity) - velocity_head(inlet_velocity)
    return height + (outlet_pressure - inlet_pressure) / (density * GRAVITY) + kinetic


def angular_speed(speed: float) -> float:
    """Rad/s from rpm: pi n / 30."""
    return math.pi * speed / 30


def torque_power(torque: float, speed: float) -> float:
    """Shaft power in W from torque in N m and speed in rpm: M omega. Source: Mandrus, eq. 1.6.

    >>> round(torque_power(160, 1427))
    23910
    """
    return torque * angular_speed(speed)


def dynamic_pressure(velocity: float, density: float) -> float:
    """Kinetic energy as pressure in Pa: rho v^2 / 2."""
    return density * velocity**2 / 2


def inlet_flow(
    depression: float, area: float, density: float, coefficient: float = INLET_COEFFICIENT
) -> float:
    """Flow in m3/s through a rounded inlet, nozzle or orifice: c S sqrt(2 dp / rho).

    `depression` is the pressure drop in Pa, which a manometer gives as rho_m g h.
    Source: Mandrus, eq. 4.8.

    >>> round(inlet_flow(60, 0.1, 1.2), 3)
    0.98
    """
    return coefficient * area * math.sqrt(2 * depression / density)


def in_standard_air(value: float, density: float) -> float:
    """A fan's pressure or power, found on a gas of `density`, as it is on air of 1.2 kg/m3.

    Source: Mandrus, eqs. 4.6 and 4.9.

    >>> round(in_standard_air(1060, 0.98))
    1298
    """
    return value * CURVE_AIR_DENSITY / density
