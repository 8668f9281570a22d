"""The volume in m3 that a rotary pump or compressor displaces in one turn.

Equation numbers are those of Mandrus, Hydraulic and Aerodynamic Machines.
"""

import math

from pumpcli.physics.geometry import circle_area
from pumpcli.physics.machines.tables import read_band


def theoretical_flow(displacement: float, speed: float) -> float:
    """Flow in m3/s without leakage, at a speed in rpm: V0 n / 60."""
    return displacement * speed / 60


def slip_flow(rated_leakage: float, pressure: float, rated_pressure: float) -> float:
    """Leakage in m3/s. It runs through narrow gaps, laminar, and so goes with the pressure."""
    return rated_leakage * pressure / rated_pressure


def swash_plate_stroke(circle_diameter: float, tilt: float) -> float:
    """Stroke in m of pistons on a circle of the cylinder block: D tan(alpha) (5.9)."""
    return circle_diameter * math.tan(tilt)


def bent_axis_stroke(circle_diameter: float, tilt: float) -> float:
    """Stroke in m of pistons whose joints lie on a circle of the disc: D sin(alpha) (5.9)."""
    return circle_diameter * math.sin(tilt)


def vane_displacement(
    eccentricity: float, width: float, stator_diameter: float, total_thickness: float = 0.0
) -> float:
    """Of a single-acting vane machine: 2 e a (pi D - z t) (5.10), (7.36).

    >>> round(vane_displacement(0.005, 0.04, 0.1, 5 * 0.003) * 1e6, 1)
    119.7
    """
    return 2 * eccentricity * width * (math.pi * stator_diameter - total_thickness)


def double_vane_displacement(
    major_radius: float, minor_radius: float, width: float, total_thickness: float = 0.0
) -> float:
    """Of a double-acting vane pump: 2 a (R2 - R1) (pi (R2 + R1) - z t) (5.11)."""
    rim = math.pi * (major_radius + minor_radius) - total_thickness
    return 2 * width * (major_radius - minor_radius) * rim


def usual_eccentricity(displacement: float, volumetric_efficiency: float) -> float:
    """A first size in m for a vane pump: k (V0 / eta_v)^(1/3), as in example 5.6.

    k is 0.1 up to 200 cm3, 0.08 up to 500 cm3, and 0.06 up to 4000 cm3.
    """
    factor = read_band(displacement, (200e-6, 500e-6), (0.1, 0.08, 0.06))
    return factor * math.cbrt(displacement / volumetric_efficiency)


def gear_displacement(pitch_diameter: float, addendum: float, width: float) -> float:
    """Of two like gears, as the ring that their teeth sweep: 2 pi D h b (5.12)."""
    return math.tau * pitch_diameter * addendum * width


def gear_displacement_by_teeth(module: float, teeth: float, width: float) -> float:
    """The same, allowing for gaps larger than the teeth: 2 pi m^2 (z + 1) b (5.13).

    >>> round(gear_displacement_by_teeth(0.004, 9, 0.016) * 1e6, 2)
    16.08
    """
    return math.tau * module**2 * (teeth + 1) * width


def three_screw_displacement(root_diameter: float, pitch: float) -> float:
    """1.243 d^2 t (5.14). d is the drive screw's root diameter, and the idlers' outer one."""
    return 1.243 * root_diameter**2 * pitch


def two_screw_displacement(diameter: float, root_diameter: float, pitch: float) -> float:
    """0.614 (D^2 - d^2) t (5.15), (7.38)."""
    return 0.614 * (diameter**2 - root_diameter**2) * pitch


def single_screw_displacement(diameter: float, eccentricity: float, pitch: float) -> float:
    """Of a progressing cavity pump, whose stator has twice the rotor's pitch: 8 t e D (5.16)."""
    return 8 * pitch * eccentricity * diameter


def roots_displacement(diameter: float, width: float, area_factor: float) -> float:
    """Of a Roots blower: 2 k pi R^2 b, for its two rotors.

    k is the share of a rotor's circle that the rotor leaves free. (7.37) has the number of lobes
    for the 2, which agrees for two lobes and is half as much again for three.
    """
    return 2 * area_factor * circle_area(diameter) * width


def liquid_ring_displacement(
    diameter: float, hub_diameter: float, immersion: float, width: float, total_thickness: float
) -> float:
    """(pi ((D2/2 - a)^2 - (D1/2)^2) - z t (l - a)) b: blades l long, a deep in the ring (7.39)."""
    outer, inner = diameter / 2 - immersion, hub_diameter / 2
    return (math.pi * (outer**2 - inner**2) - total_thickness * (outer - inner)) * width
