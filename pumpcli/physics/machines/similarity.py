"""Similar machines, the classes that specific speed sorts them into, and a fan's coefficients.

Ratios are new over old. Equation numbers are those of Mandrus, Hydraulic and Aerodynamic Machines.
"""

import math

from pumpcli.physics.geometry import circle_area
from pumpcli.physics.machines.tables import read_band

_PUMP_TYPES = {
    40: "displacement or side-channel",
    80: "centrifugal, slow",
    150: "centrifugal, normal",
    250: "centrifugal, fast",
    300: "fast centrifugal or mixed-flow",
    500: "mixed-flow",
    math.inf: "axial",
}
_FAN_TYPES = {30: "radial, slow", 60: "radial, medium", 100: "radial, fast", math.inf: "axial"}


def flow_ratio(speed_ratio: float, diameter_ratio: float) -> float:
    """n D^3 (2.38). It is for a machine scaled in every size, not for a trimmed impeller."""
    return speed_ratio * diameter_ratio**3


def head_ratio(speed_ratio: float, diameter_ratio: float) -> float:
    """n^2 D^2 (2.40)."""
    return (speed_ratio * diameter_ratio) ** 2


def power_ratio(speed_ratio: float, diameter_ratio: float = 1, density_ratio: float = 1) -> float:
    """rho n^3 D^5 (2.44), (7.24).

    >>> round(power_ratio(100 / 150, 0.5 / 0.4, 0.98 / 1.2), 3)
    0.738
    """
    return density_ratio * speed_ratio**3 * diameter_ratio**5


def trim_efficiency_drop(cut: float, specific_speed: float) -> float:
    """1 % for each 10 % cut off an impeller, or for each 4 % from n_s 200 (section 2.12)."""
    return cut / (10 if specific_speed < 200 else 4)


def pump_type(specific_speed: float) -> str:
    """The kind of pump that is built for an n_s (table 2.3)."""
    return read_band(specific_speed, list(_PUMP_TYPES), list(_PUMP_TYPES.values()))


def fan_specific_speed(speed: float, flow: float, standard_pressure: float) -> float:
    """n_y = 5.54 n sqrt(Q) / p0^0.75, in rpm, m3/s and Pa on air of 1.2 kg/m3 (2.54).

    >>> round(fan_specific_speed(1450, 12000 / 3600, 1298), 1)
    67.8
    """
    return 5.54 * speed * math.sqrt(flow) / math.pow(standard_pressure, 0.75)


def fan_type(specific_speed: float) -> str:
    """The kind of fan that is built for an n_y (section 2.9)."""
    return read_band(specific_speed, list(_FAN_TYPES), list(_FAN_TYPES.values()))


def flow_coefficient(flow: float, diameter: float, tip_speed: float) -> float:
    """phi = 4 Q / (pi D^2 u)."""
    return flow / (circle_area(diameter) * tip_speed)


def pressure_coefficient(pressure: float, density: float, tip_speed: float) -> float:
    """psi = 2 p / (rho u^2) (2.17)."""
    return 2 * pressure / (density * tip_speed**2)


def power_coefficient(
    shaft_power: float, density: float, diameter: float, tip_speed: float
) -> float:
    """lambda = 8 N / (pi D^2 rho u^3), so that efficiency is phi psi / lambda."""
    return 2 * shaft_power / (circle_area(diameter) * density * tip_speed**3)
