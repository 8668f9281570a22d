"""Pressure waves in a pipe: their speed, their size, and the forces that they make."""

import math

from pumpcli.physics.constants import GRAVITY

_THICK_WALL = 25  # bore over thickness
_POLYTROPIC = 1.2
LAMINAR = 2000


def restraint_factor(restraint: str, poisson: float, diameter: float, thickness: float) -> float:
    """c in the wave speed: 1 with expansion joints, 1 - mu/2 anchored at the upstream end, and
    1 - mu^2 anchored throughout; for a thick wall, 2 (e/D)(1 + mu) + c D/(D + e).

    Source: Wylie and Streeter, Fluid Transients in Systems.
    """
    thin = {"joints": 1.0, "upstream": 1 - poisson / 2, "anchored": 1 - poisson**2}[restraint]
    if diameter / thickness >= _THICK_WALL:
        return thin
    return 2 * thickness / diameter * (1 + poisson) + thin * diameter / (diameter + thickness)


def wave_speed(
    density: float,
    bulk_modulus: float,
    diameter: float,
    thickness: float,
    modulus: float,
    restraint: float,
) -> float:
    """Korteweg's a = 1/sqrt(rho/K + rho D c/(E e)), in m/s.

    >>> round(wave_speed(1000, 2.19e9, 0.5, 0.01, 210e9, 1.0), 1)
    1199.8
    """
    return 1 / math.sqrt(
        density * (1 / bulk_modulus + diameter * restraint / (modulus * thickness))
    )


def with_free_gas(speed: float, share: float, density: float, pressure: float) -> float:
    """1/a^2 = (1 - x)(1/a0^2 + rho x/(1.2 p)), for a share x of gas at the absolute pressure p.

    >>> round(with_free_gas(1250, 0.002, 1000, 4e5))
    457
    """
    return 1 / math.sqrt((1 - share) * (speed**-2 + density * share / (_POLYTROPIC * pressure)))


def joukowsky(speed: float, velocity: float) -> float:
    """The head a dv/g, in m, of stopping a flow within one reflection time.

    >>> round(joukowsky(1000, 2), 1)
    203.9
    """
    return speed * abs(velocity) / GRAVITY


def nearest_mode(travel_time: float, frequency: float) -> tuple[int, float]:
    """The number k and the frequency (2k - 1) a/(4L) of the mode nearest to `frequency`, in a line
    that is closed at one end and open at the other.

    >>> nearest_mode(0.01, 70.0)
    (2, 75.0)
    """
    number = max(1, round(2 * travel_time * frequency + 0.5))
    return number, (2 * number - 1) / (4 * travel_time)


def brunone_coefficient(reynolds: float) -> float:
    """k = sqrt(C*)/2, with Vardy's shear decay coefficient C* for a smooth pipe.

    >>> round(brunone_coefficient(1e5), 5)
    0.00742
    """
    if reynolds <= LAMINAR:
        return math.sqrt(0.00476) / 2
    return math.sqrt(7.41 / reynolds ** math.log10(14.3 / reynolds**0.05)) / 2
