"""Reading the small printed tables that the machines' formulas lean on."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeVar

Value = TypeVar("Value")


def read_between(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """The straight line between the two nearest entries; past an end, that end's value."""
    import numpy as np

    return float(np.interp(x, xs, ys))


def read_band(x: float, upper_edges: Sequence[float], values: Sequence[Value]) -> Value:
    """The value of the band that holds `x`. An edge belongs to the band below it.

    >>> read_band(5, (5, 10), ("low", "middle", "high"))
    'low'
    """
    return values[bisect_left(upper_edges, x)]
