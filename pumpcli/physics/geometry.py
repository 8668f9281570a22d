"""Shapes that every part of the calculation meets."""

import math


def circle_area(diameter: float) -> float:
    """Area in m2 of a round bore: pi d^2 / 4."""
    return math.pi * diameter**2 / 4
