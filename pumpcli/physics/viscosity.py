"""What a viscous liquid does to a pump's flow, head and efficiency.

Every method starts from the best-efficiency point on water, with the head of one stage. The KSB
and Gülich formulas are as given by Monte Verde et al., Geoenergy Science and Engineering 238
(2024) 212871, who also made the refit to submersible stages.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from pumpcli.physics.constants import GRAVITY

COLD_WATER = 1.8e-6
"""Curves were measured on cold water, so nothing is corrected up to this viscosity, in m2/s."""
HI_LIMIT = 40.0
"""ANSI/HI 9.6.7 gives no factors from this B on."""


class Stage(NamedTuple):
    """One stage at its best efficiency on water."""

    flow: float
    head: float
    speed: float

    @property
    def nq(self) -> float:
        """n sqrt(Q) / H^0.75, in rpm, m3/s and m."""
        return self.speed * math.sqrt(self.flow) / math.pow(self.head, 0.75)


@dataclass(frozen=True)
class Factors:
    """Viscous over water values at best efficiency, with the number that the method goes by.

    `c_q` and `c_eta` hold along the whole curve. With x the water flow over its best, the head
    factor is 1 - (1 - c_h) x^0.75 if it `fades` towards shut-off, else c_h (1 - tilt (x - 1)).
    """

    c_q: float
    c_h: float
    c_eta: float
    b: float | None = None
    b0: float | None = None
    reynolds: float | None = None
    fades: bool = False
    tilt: float = 0.0

    def head_factor(self, x: float) -> tuple[float, float]:
        """The head factor at x, and its slope with x."""
        if not self.fades:
            value, slope = self.c_h * (1 - self.tilt * (x - 1)), -self.c_h * self.tilt
        else:
            value = 1 - (1 - self.c_h) * math.pow(max(x, 0.0), 0.75)
            slope = -0.75 * (1 - self.c_h) * math.pow(max(x, 1e-6), -0.25) if x >= 0 else 0.0
        # Far past best efficiency both forms would turn the head negative.
        return (value, slope) if value > 0.05 else (0.05, 0.0)


UNCHANGED = Factors(1.0, 1.0, 1.0)


def hydraulic_institute(stage: Stage, viscosity: float) -> Factors:
    """ANSI/HI 9.6.7: B = 16.5 nu^0.5 H^0.0625 / (Q^0.375 n^0.25), in cSt, m, m3/h and rpm.

    >>> found = hydraulic_institute(Stage(110 / 3600, 77, 2950), 120e-6)
    >>> round(found.b, 2), round(found.c_q, 3), round(found.c_eta, 3)
    (5.52, 0.938, 0.738)
    """
    b = 16.5 * math.sqrt(viscosity * 1e6) * stage.head**0.0625
    return _hi_factors(b / ((stage.flow * 3600) ** 0.375 * stage.speed**0.25))


def hydraulic_institute_inverse(flow: float, head_per_stage: float, viscosity: float) -> Factors:
    """ANSI/HI 9.6.7 from the viscous duty: B = 2.80 nu^0.5 / (Q^0.25 H^0.125), in cSt, m3/h, m.

    >>> round(hydraulic_institute_inverse(100 / 3600, 70, 120e-6).b, 2)
    5.7
    """
    b = 2.80 * math.sqrt(viscosity * 1e6) / ((flow * 3600) ** 0.25 * head_per_stage**0.125)
    return _hi_factors(b)


def _hi_factors(b: float) -> Factors:
    """C_Q = C_H = 2.71^(-0.165 (lg B)^3.15) and C_eta = B^(-0.0547 B^0.69); all 1 up to B = 1."""
    held = max(b, 1.0)
    c_q = 2.71 ** (-0.165 * math.log10(held) ** 3.15)
    return Factors(c_q, c_q, held ** (-0.0547 * held**0.69), b=b, fades=True)


class KsbConstants(NamedTuple):
    a: float
    b: float
    c: float
    d: float
    e: float
    f: float
    k: float
    h: float
    i: float


KSB_ORIGINAL = KsbConstants(15, 0.013, 0.165, 4, 0.25, 0.75, 0.083, 0.59, 0.005)
KSB_REFIT = KsbConstants(10.41, 0.039, 0.113, 5.323, 0.390, 0.643, 0.153, 0.547, 0.004)


def ksb(stage: Stage, viscosity: float, constants: KsbConstants = KSB_ORIGINAL) -> Factors:
    """KSB's method, in SI: B0 = 480 nu^0.5 / (Q^0.25 (g H)^0.125) and B = B0 (a/nq)^0.5.

        C_Q = (a/nq)^(b B) exp(-c (lg B)^d)
        C_H = (e + f C_Q) (1 - 0.014 (B0 - 1) (x - 1))
        C_eta = B^(-k B^h) - i (how far nq lies outside 25 to 30)

    The refit does not return to water as the liquid thins, so no factor is let past 1.

    >>> found = ksb(Stage(80 / 86400, 4.75, 2910), 50e-6, KSB_REFIT)
    >>> round(found.c_q, 3), round(found.c_h, 3), round(found.c_eta, 3)
    (0.716, 0.85, 0.4)
    """
    a, b, c, d, e, f, k, h, i = constants
    nq = stage.nq
    b0 = 480 * math.sqrt(viscosity) / (stage.flow**0.25 * (GRAVITY * stage.head) ** 0.125)
    number = b0 * math.sqrt(a / nq)
    held = max(number, 1.0)
    c_q = math.exp(min(b * number * math.log(a / nq) - c * math.log10(held) ** d, 0.0))
    c_eta = held ** (-k * held**h) - i * max(25 - nq, nq - 30, 0.0)
    tilt = 0.014 * max(b0 - 1, 0.0)
    return Factors(c_q, min(e + f * c_q, 1.0), c_eta, b=number, b0=b0, tilt=tilt)


def gulich(stage: Stage, viscosity: float, impeller: float) -> Factors:
    """Gülich's method: C_Q = C_H = Re^(-6.7/Re^0.735) and C_eta = Re^(-19/Re^0.705).

    Re = (omega R^2 / nu) w^1.5, with R the impeller's radius and w = omega Q^0.5 / (g H)^0.75.
    """
    omega = math.pi * stage.speed / 30
    shape = omega * math.sqrt(stage.flow) / (GRAVITY * stage.head) ** 0.75
    reynolds = omega * (impeller / 2) ** 2 / viscosity * shape**1.5
    # Under about 4 the formulas turn round, and a thicker liquid would seem to do less harm.
    held = max(reynolds, 4.0)
    c_q = held ** (-6.7 / held**0.735)
    return Factors(c_q, c_q, held ** (-19 / held**0.705), reynolds=reynolds, fades=True)
