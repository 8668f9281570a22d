"""Velocity triangles, Euler's head, and the forces on an impeller.

A flow angle alpha lies between the blade speed u and the absolute velocity. A blade angle beta is
measured from the direction opposite to u, so that under 90 degrees is backward-curved. Angles are
in rad and speeds of rotation in rpm. Equation numbers are those of Mandrus, Hydraulic and
Aerodynamic Machines.
"""

import math

from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.machines.readings import angular_speed

RADIAL_THRUST_FACTOR = 0.36
"""Stepanoff's, for a rough estimate in a single volute."""


def blade_speed(diameter: float, speed: float) -> float:
    """Peripheral speed in m/s: pi D n / 60.

    >>> round(blade_speed(0.18, 3200), 2)
    30.16
    """
    return math.pi * diameter * speed / 60


def through_velocity(velocity: float, angle: float) -> float:
    """The radial or axial part of a velocity in m/s: v sin(alpha), or w sin(beta)."""
    return velocity * math.sin(angle)


def swirl_of_flow_angle(radial_velocity: float, flow_angle: float) -> float:
    """The peripheral part of the absolute velocity in m/s: v_r cot(alpha)."""
    return radial_velocity / math.tan(flow_angle)


def swirl_of_blade_angle(blade_speed: float, radial_velocity: float, blade_angle: float) -> float:
    """The same for a flow that follows the blade: u - v_r cot(beta) (2.18).

    >>> round(swirl_of_blade_angle(30, 2.7, math.radians(135)), 1)
    32.7
    """
    return blade_speed - radial_velocity / math.tan(blade_angle)


def blockage(blades: float, blade_thickness: float, diameter: float, blade_angle: float) -> float:
    """The share of the rim that the blades leave open: 1 - z t / (pi D sin(beta)) (2.2).

    >>> round(blockage(8, 0.004, 0.18, math.radians(25)), 3)
    0.866
    """
    return 1 - blades * blade_thickness / (math.pi * diameter * math.sin(blade_angle))


def euler_head(
    outlet_blade_speed: float,
    outlet_swirl: float,
    inlet_blade_speed: float = 0.0,
    inlet_swirl: float = 0.0,
) -> float:
    """Head in m of endlessly many blades without loss: (u2 vu2 - u1 vu1) / g (2.8).

    >>> round(euler_head(25.375, 23.476, 10.875, 1.035), 1)
    59.6
    """
    return (outlet_blade_speed * outlet_swirl - inlet_blade_speed * inlet_swirl) / GRAVITY


def pfleiderer_slip(
    slip_coefficient: float, blades: float, inlet_diameter: float, outlet_diameter: float
) -> float:
    """The share of Euler's head that z blades give: 1 / (1 + 2 c / (z (1 - (D1/D2)^2))) (2.14).

    c is 0.8 to 1.0 with guide vanes and 1.0 to 1.3 without.

    >>> round(pfleiderer_slip(0.9, 8, 0.15, 0.35), 3)
    0.784
    """
    return 1 / (1 + 2 * slip_coefficient / (blades * (1 - (inlet_diameter / outlet_diameter) ** 2)))


def stodola_slip(
    outlet_blade_speed: float, outlet_swirl: float, blades: float, outlet_blade_angle: float
) -> float:
    """The same by Stodola: 1 - (u2 / vu2) (pi / z) sin(beta2) (2.15)."""
    lost = outlet_blade_speed * math.pi / blades * math.sin(outlet_blade_angle)
    return 1 - lost / outlet_swirl


def reaction(outlet_swirl: float, outlet_blade_speed: float) -> float:
    """The static share of Euler's head: 1 - vu2 / (2 u2), from (2.25) and (2.26).

    It holds without inlet swirl, and with the same radial velocity at inlet and outlet.
    """
    return 1 - outlet_swirl / (2 * outlet_blade_speed)


def annulus_area(diameter: float, inner_diameter: float) -> float:
    """In m2: pi (D^2 - d^2) / 4."""
    return math.pi * (diameter**2 - inner_diameter**2) / 4


def axial_swirl_gain(
    axial_velocity: float, inlet_blade_angle: float, outlet_blade_angle: float
) -> float:
    """What an axial blade adds to the swirl, in m/s: v_a (cot(beta1) - cot(beta2)) (2.32).

    >>> round(axial_swirl_gain(1.842, math.radians(15), math.radians(38)), 2)
    4.52
    """
    return axial_velocity * (1 / math.tan(inlet_blade_angle) - 1 / math.tan(outlet_blade_angle))


def lomakin_volumetric_efficiency(specific_speed: float) -> float:
    """A designer's estimate for a centrifugal pump: 1 / (1 + 0.68 n_s^(-2/3)) (1.12).

    >>> round(lomakin_volumetric_efficiency(125), 3)
    0.974
    """
    return 1 / (1 + 0.68 * math.pow(specific_speed, -2 / 3))


def eye_diameter(flow_per_eye: float, speed: float, eye_coefficient: float = 4.25) -> float:
    """The bore in m with the eye's area, hub left out: K (Q / n)^(1/3), K from 4 to 4.5."""
    return eye_coefficient * math.cbrt(flow_per_eye / speed)


def lomakin_hydraulic_efficiency(eye_diameter: float) -> float:
    """A designer's estimate: 1 - 0.42 / (log10(D in mm) - 0.172)^2 (1.13).

    >>> round(lomakin_hydraulic_efficiency(eye_diameter(0.0875, 1450)), 3)
    0.9
    """
    return 1 - 0.42 / (math.log10(1000 * eye_diameter) - 0.172) ** 2


def side_gap_relief(
    density: float, speed: float, diameter: float, eye_diameter: float, shaft_diameter: float
) -> float:
    """How far the mean pressure behind the eye lies under the outlet's, in Pa (4.2).

    The liquid there turns at half the speed: rho omega^2 (R2^2 - (R1^2 + Rs^2) / 2) / 8.
    """
    squares = diameter**2 - (eye_diameter**2 + shaft_diameter**2) / 2
    return density * angular_speed(speed) ** 2 * squares / 32


def static_thrust(eye_area: float, pressure: float, relief: float = 0.0) -> float:
    """Force in N towards the inlet: pi (R1^2 - Rs^2) (p2 - p1 - relief) (4.1), (4.2)."""
    return eye_area * (pressure - relief)


def radial_thrust(
    flow: float, best_flow: float, pressure: float, diameter: float, width: float, factor: float
) -> float:
    """Side force in N in a single volute: k (1 - (Q / Q_opt)^2) rho g H D2 b2, by Stepanoff.

    It reverses, and is negative, above the best-efficiency flow.
    """
    return factor * (1 - (flow / best_flow) ** 2) * pressure * diameter * width
