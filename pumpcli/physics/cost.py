"""Energy over a year, and what it is worth over a life."""

from __future__ import annotations

from collections.abc import Iterable


def yearly_energy(duties: Iterable[tuple[float | None, float]]) -> float | None:
    """In J, from each power in W with the seconds that it lasts; None if a power is not known.

    >>> yearly_energy([(1000.0, 3600.0), (500.0, 7200.0)])
    7200000.0
    """
    energy = 0.0
    for power, time in duties:
        if power is None:
            return None
        energy += power * time
    return energy


def present_worth(years: int, rate: float) -> float:
    """What 1 a year for N years is worth today at the real rate j: (1 - (1 + j)^-N) / j.

    >>> round(present_worth(20, 0.04), 2)
    13.59
    """
    return (1 - (1 + rate) ** -years) / rate if rate > 1e-12 else float(years)
