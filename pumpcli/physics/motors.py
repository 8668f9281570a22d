"""The motor that a machine needs."""

from __future__ import annotations

# fmt: off
IEC_RATINGS = (
    370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500, 11e3, 15e3, 18.5e3, 22e3, 30e3, 37e3,
    45e3, 55e3, 75e3, 90e3, 110e3, 132e3, 160e3, 200e3, 250e3, 315e3, 355e3, 400e3, 450e3, 500e3,
    560e3, 630e3, 710e3, 800e3, 900e3, 1000e3,
)
# fmt: on

_RESERVES = ((20e3, 1.25), (60e3, 1.20), (300e3, 1.15))


def reserve_factor(shaft_power: float) -> float:
    """Motor rating over shaft power in W. Source: Mandrus, eq. 1.14 and II.13.

    >>> reserve_factor(7500), reserve_factor(400e3)
    (1.25, 1.1)
    """
    return next((factor for below, factor in _RESERVES if shaft_power < below), 1.10)


def standard_motor(shaft_power: float) -> float | None:
    """The smallest IEC rating in W that holds `shaft_power` and its reserve; None above 1 MW.

    >>> standard_motor(7508)
    11000.0
    """
    needed = shaft_power * reserve_factor(shaft_power)
    return next((float(rating) for rating in IEC_RATINGS if rating >= needed), None)
