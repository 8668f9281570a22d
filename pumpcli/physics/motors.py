"""The motor that a machine needs."""

from __future__ import annotations

# fmt: off
IEC_RATINGS = (
    370, 550, 750, 1100, 1500, 2200, 3000, 4000, 5500, 7500, 11e3, 15e3, 18.5e3, 22e3, 30e3, 37e3,
    45e3, 55e3, 75e3, 90e3, 110e3, 132e3, 160e3, 200e3, 250e3, 315e3, 355e3, 400e3, 450e3, 500e3,
    560e3, 630e3, 710e3, 800e3, 900e3, 1000e3,
)
# fmt: on

_MOST_SLIP = 0.08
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
    return standard_rating(shaft_power * reserve_factor(shaft_power))


def standard_rating(power: float) -> float | None:
    """The smallest IEC rating in W that is not under `power`; None above 1 MW."""
    return next((float(rating) for rating in IEC_RATINGS if rating >= power), None)


def supply_frequency(speed: float) -> float | None:
    """50 or 60 Hz, if an induction motor runs at `speed` in rpm on only one of the two.

    >>> supply_frequency(1450), supply_frequency(1750), supply_frequency(590)
    (50.0, 60.0, None)
    """
    fitting = {
        frequency
        for frequency in (50.0, 60.0)
        for pole_pairs in range(1, 9)
        if 0 <= 1 - speed * pole_pairs / (60 * frequency) <= _MOST_SLIP
    }
    return fitting.pop() if len(fitting) == 1 else None


def typical_motor_efficiency(rating: float, load: float) -> float:
    """Of an enclosed four-pole high-efficiency motor, from the tables of the fluids library.

    >>> round(typical_motor_efficiency(74570, 0.25), 3)  # 100 hp: 0.954 x 0.980
    0.935
    """
    from fluids.pump import CSA_motor_efficiency, motor_efficiency_underloaded

    full = CSA_motor_efficiency(rating, closed=True, poles=4, high_efficiency=True)
    # The fit for part load runs to nothing under a tenth of the rating.
    return float(full * motor_efficiency_underloaded(rating, max(load, 0.1)))


def typical_drive_efficiency(rating: float, load: float) -> float:
    """Of a pulse-width-modulated frequency converter, from the tables of the fluids library.

    >>> typical_drive_efficiency(74570, 0.5)
    0.96
    """
    from fluids.pump import VFD_efficiency

    return float(VFD_efficiency(rating, min(load, 1.0)))
