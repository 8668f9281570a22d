"""Liquid water from 0 to 200 C, by IAPWS. Temperatures are in K.

It stands at one atmosphere up to 100 C, and above that at its own vapour pressure, as in a
closed system. Ten bar more would add 0.05 % to its density.
"""

import math

from pumpcli.physics.constants import STANDARD_PRESSURE, ZERO_CELSIUS

COLDEST = ZERO_CELSIUS
HOTTEST = ZERO_CELSIUS + 200.0
LIMIT = ZERO_CELSIUS + 350.0
"""All but the speed of sound and the bulk modulus hold this far, short of the critical point."""

_CRITICAL_TEMPERATURE = 647.096  # K
_CRITICAL_PRESSURE = 22.064e6  # Pa
_CRITICAL_DENSITY = 322.0  # kg/m3

# Coefficient and exponent: IAPWS SR1-86(1992), saturation properties, equations 1 and 2.
_PRESSURE_TERMS = (
    (-7.85951783, 1.0),
    (1.84408259, 1.5),
    (-11.7866497, 3.0),
    (22.6807411, 3.5),
    (-15.9618719, 4.0),
    (1.80122502, 7.5),
)
_DENSITY_TERMS = (
    (1.99274064, 1 / 3),
    (1.09965342, 2 / 3),
    (-0.510839303, 5 / 3),
    (-1.75493479, 16 / 3),
    (-45.5170352, 43 / 3),
    (-6.74694450e5, 110 / 3),
)

# H_i and H_ij: IAPWS R12-08, viscosity, tables 1 and 2.
_DILUTE_TERMS = (1.67752, 2.20462, 0.6366564, -0.241605)
_DENSE_TERMS = (
    (0.520094, 0.222531, -0.281378, 0.161913, -0.0325372),
    (0.0850895, 0.999115, -0.906851, 0.257399),
    (-1.08374, 1.88797, -0.772479),
    (-0.289555, 1.26613, -0.489837, 0.0, 0.0698452, 0.0, -0.00435673),
    (0.0, 0.0, -0.257040, 0.0, 0.0, 0.00872102),
    (0.0, 0.120573, 0.0, 0.0, 0.0, 0.0, -0.000593264),
)

# m/s against powers of t / 100 C: our least-squares fit to IAPWS-95, good to 0.004 %.
_SOUND_TERMS = (1402.466, 501.435, -566.17, 302.12, -123.055, 29.559, -3.166)


def vapour_pressure(temperature: float) -> float:
    """Absolute, in Pa.

    >>> round(vapour_pressure(373.1243))  # the normal boiling point
    101325
    """
    tau = 1 - temperature / _CRITICAL_TEMPERATURE
    total = sum(a * tau**n for a, n in _PRESSURE_TERMS)
    return _CRITICAL_PRESSURE * math.exp(total * _CRITICAL_TEMPERATURE / temperature)


def density(temperature: float) -> float:
    """In kg/m3: that of the saturated liquid, squeezed by what the atmosphere adds.

    >>> round(density(293.15), 1)
    998.2
    """
    tau = 1 - temperature / _CRITICAL_TEMPERATURE
    saturated = _CRITICAL_DENSITY * (1 + sum(b * math.pow(tau, n) for b, n in _DENSITY_TERMS))
    excess = STANDARD_PRESSURE - vapour_pressure(temperature)
    return saturated + excess / sound_speed(temperature) ** 2 if excess > 0 else saturated


def viscosity(temperature: float) -> float:
    """Kinematic, in m2/s.

    >>> round(viscosity(293.15) * 1e6, 3)
    1.003
    """
    rho = density(temperature)
    t, d = temperature / _CRITICAL_TEMPERATURE, rho / _CRITICAL_DENSITY
    dilute = 100 * math.sqrt(t) / sum(h / t**i for i, h in enumerate(_DILUTE_TERMS))
    dense = sum(
        h * (1 / t - 1) ** i * (d - 1) ** j
        for i, row in enumerate(_DENSE_TERMS)
        for j, h in enumerate(row)
    )
    return 1e-6 * dilute * math.exp(d * dense) / rho


def sound_speed(temperature: float) -> float:
    """In m/s, in water without bounds."""
    t = (temperature - ZERO_CELSIUS) / 100
    return sum(c * t**i for i, c in enumerate(_SOUND_TERMS))


def bulk_modulus(temperature: float) -> float:
    """In Pa: the isentropic one, rho c^2, which is what a pressure wave meets.

    >>> round(bulk_modulus(293.15) / 1e9, 2)
    2.19
    """
    return density(temperature) * sound_speed(temperature) ** 2
