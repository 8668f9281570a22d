"""The inertia of a pump set, and how fast it runs down."""

import math

from pumpcli.physics.machines.readings import angular_speed


def rundown_time(inertia: float, speed: float, power: float) -> float:
    """Tm = J w^2/P in s: the time to stop at constant torque. The real speed is then about half.

    >>> round(rundown_time(20, 1440, 9806.65 * 0.3 * 40 / 0.9), 2)
    3.48
    """
    return inertia * angular_speed(speed) ** 2 / power


def typical_inertia(power: float, speed: float) -> tuple[float, float]:
    """kg m2 of a pump with its liquid, and of its motor, from shaft power in W and rpm.

    Regressions that are ascribed to Thorley. Real sets lie at half to twice these.

    >>> [round(part, 3) for part in typical_inertia(100e3, 1450)]
    [1.059, 2.263]
    """
    kilowatts, thousands = power / 1000, speed / 1000
    pump = 0.03768 * math.pow(kilowatts / thousands**3, 0.9556)
    return pump, 0.0043 * math.pow(kilowatts / thousands, 1.48)
