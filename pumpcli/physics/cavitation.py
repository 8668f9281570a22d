"""Net positive suction head: what a pump needs, and the tables of the station course.

The course is Shevchenko, Hydraulic and Aerodynamic Machines: Guidance for Practical Classes.
"""

from __future__ import annotations

import math

TEST_ATMOSPHERE = 10.0
TEST_VAPOUR_HEAD = 0.24
"""A catalog's allowable vacuum holds for this atmosphere and for water at 20 C, in m."""

# As printed, by altitude in m and by temperature in C. The standard atmosphere gives 8.1 m at
# 2000 m, but graders mark against 8.4.
# fmt: off
COURSE_ATMOSPHERE = {
    -600: 11.3, 0: 10.3, 100: 10.2, 200: 10.1, 300: 10.0, 400: 9.8, 500: 9.7, 600: 9.6, 700: 9.5,
    800: 9.4, 900: 9.3, 1000: 9.2, 1500: 8.6, 2000: 8.4,
}
COURSE_VAPOUR_HEAD = {
    5: 0.09, 10: 0.12, 20: 0.24, 30: 0.43, 40: 0.75, 50: 1.25, 60: 2.02, 70: 3.17, 80: 4.82,
    90: 7.14, 100: 10.33,
}
# fmt: on


def critical_npsh(speed: float, flow_per_eye: float, coefficient: float) -> float:
    """NPSH in m at which head starts to fall, by Rudnev: 10 (n sqrt(Q) / C)^(4/3).

    Speed in rpm, flow in m3/s. C is 800 to 1000 for an ordinary impeller.
    Source: Mandrus, Hydraulic and Aerodynamic Machines, eq. 3.40.

    >>> round(critical_npsh(1450, 0.0472, 1000), 2)
    2.14
    """
    return 10 * math.pow(speed * math.sqrt(flow_per_eye) / coefficient, 4 / 3)


def npshr_from_vacuum(vacuum: float, velocity_head: float, speed_ratio: float = 1.0) -> float:
    """The NPSH that an allowable vacuum stands for: (10 - 0.24 - H_vac) (n'/n)^2 + v^2/(2g).

    `vacuum` is the catalog's, at the similar flow; `velocity_head` is at the running one.

    >>> round(npshr_from_vacuum(4.9, 0.46), 2)
    5.32
    """
    return (TEST_ATMOSPHERE - TEST_VAPOUR_HEAD - vacuum) * speed_ratio**2 + velocity_head


def vacuum_at_speed(vacuum: float, speed_ratio: float) -> float:
    """H_vac' = 10 - (10 - H_vac) (n'/n)^2. Source: the course, eq. 1.15.

    >>> vacuum_at_speed(4.0, 0.5)
    8.5
    """
    return TEST_ATMOSPHERE - (TEST_ATMOSPHERE - vacuum) * speed_ratio**2


def wanted_npsh(required: float, ratio: float, difference: float) -> float:
    """The NPSH available that keeps both of ANSI/HI 9.6.1's margins.

    >>> wanted_npsh(3.0, 1.1, 0.6), wanted_npsh(10.0, 1.1, 0.6)
    (3.6, 11.0)
    """
    return max(required * ratio, required + difference)
