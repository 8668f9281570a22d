"""Every value of one unknown at which the two sides of an equation meet."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from itertools import pairwise

from pumpcli.quantities import Kind
from pumpcli.studies.calc.topic import Value

Sides = Callable[[float], tuple[float, float]]
Gap = Callable[[float], float]

_POSITIVE = [10 ** (step / 6) for step in range(-66, 67)]
_EVEN_STEPS = 180
_HALVINGS = 45


class Indifferent(Exception):
    """The unknown cancels out of the equation, which so says nothing about it."""


def roots(sides: Sides, unknown: Value) -> list[float]:
    """In rising order. `sides` may raise, or give NaN, where the equation has no meaning.

    The search goes past the bounds of `unknown`, so that an efficiency can be found to be 1.07.
    """
    from scipy.optimize import brentq

    def gap(x: float) -> float:
        left, right = _safely(sides, x)
        return left - right

    grid = _grid(unknown)
    pairs = [_safely(sides, x) for x in grid]
    _check_dependence(pairs)
    samples = {x: left - right for x, (left, right) in zip(grid, pairs, strict=True)}
    samples |= dict(_edges(gap, samples))
    samples |= dict(_dips(gap, sorted(samples.items())))
    found = [x for x, y in samples.items() if y == 0]
    for (a, ya), (b, yb) in pairwise(sorted(samples.items())):
        if ya < 0 < yb or yb < 0 < ya:
            try:
                x = brentq(gap, a, b, xtol=1e-15 * max(abs(a), abs(b)), maxiter=200, disp=False)
            except ValueError:
                continue
            if abs(gap(x)) <= 1e-7 * max(abs(ya), abs(yb)):  # else it is a pole or a jump
                found.append(float(x))
    return sorted(found)


def _safely(sides: Sides, x: float) -> tuple[float, float]:
    try:
        left, right = sides(x)
        if math.isfinite(left - right):
            return left, right
    except (ArithmeticError, ValueError, TypeError):  # a root of a negative number is complex
        pass
    return math.nan, math.nan


def _grid(unknown: Value) -> list[float]:
    low = unknown.least if unknown.above is None else unknown.above
    if low is not None and unknown.most and unknown.kind in (Kind.ANGLE, Kind.TEMPERATURE):
        return [low + (unknown.most - low) * i / _EVEN_STEPS for i in range(_EVEN_STEPS + 1)]
    if unknown.above is not None and unknown.above >= 0:
        return _POSITIVE
    return [*(-x for x in reversed(_POSITIVE)), 0.0, *_POSITIVE]


def _check_dependence(pairs: list[tuple[float, float]]) -> None:
    misses = [(a - b) / (abs(a) + abs(b) or 1) for a, b in pairs if not math.isnan(a)]
    # A sum drowns in rounding at the far ends of the grid, so not every sample need agree.
    met = sum(abs(miss) < 1e-12 for miss in misses)
    constant = len(misses) > 1 and max(misses) - min(misses) < 1e-9 and abs(misses[0]) < 1
    if constant or met > max(len(misses) / 2, 2):
        raise Indifferent


def _edges(gap: Gap, samples: dict[float, float]) -> Iterator[tuple[float, float]]:
    """Samples that close in on each place where the equation stops having a meaning."""
    for a, b in pairwise(samples):
        if math.isnan(samples[a]) != math.isnan(samples[b]):
            inside, outside = (b, a) if math.isnan(samples[a]) else (a, b)
            for _ in range(_HALVINGS):
                middle = (inside + outside) / 2
                if math.isnan(y := gap(middle)):
                    outside = middle
                else:
                    inside = middle
                    yield middle, y


def _dips(gap: Gap, samples: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """The bottom of each dip towards zero, which may hide two roots between two samples."""
    from scipy.optimize import minimize_scalar

    for (a, ya), (_, y), (b, yb) in zip(samples, samples[1:], samples[2:], strict=False):
        if y and min(ya / y, yb / y) > 1 + 1e-6 and not math.isnan(ya + yb):
            close = {"xatol": 1e-10 * (b - a)}
            x = minimize_scalar(lambda x, y=y: gap(x) / y, bounds=(a, b), options=close).x
            yield float(x), gap(x)
