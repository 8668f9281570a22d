"""The pressure of the air at a site."""

from pumpcli.physics.constants import STANDARD_PRESSURE

LOWEST = -5000.0  # m
HIGHEST = 11000.0  # m, the top of the troposphere


def standard_pressure(altitude: float) -> float:
    """Absolute pressure in Pa at `altitude` in m: 101325 (1 - 2.25577e-5 z)^5.25588.

    Source: the standard atmosphere of ISO 2533, from LOWEST to HIGHEST.

    >>> round(standard_pressure(1000))
    89875
    """
    return float(STANDARD_PRESSURE * (1 - 2.25577e-5 * altitude) ** 5.25588)
