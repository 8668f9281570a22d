"""A value that follows straight lines between points, and may jump."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable


class Ramp:
    """It holds its end values. At the very time of a jump it still has the old value.

    The solver asks for one value at each step, where numpy's `interp` costs five times as much.
    """

    __slots__ = ("times", "values")

    def __init__(self, points: Iterable[tuple[float, float]]) -> None:
        points = list(points)
        self.times, self.values = [x for x, _ in points], [y for _, y in points]

    def __call__(self, time: float) -> float:
        times, values = self.times, self.values
        index = bisect_left(times, time)
        if index == len(times):
            return values[-1]
        if not index:
            return values[0]
        share = (times[index] - time) / (times[index] - times[index - 1])
        return values[index] + share * (values[index - 1] - values[index])

    def then(self, at: float, path: Iterable[tuple[float, float]]) -> Ramp:
        """This up to `at`, and from there on `path`, whose times count from `at`."""
        kept = [point for point in zip(self.times, self.values, strict=True) if point[0] <= at]
        if not kept or kept[-1][0] < at:
            kept.append((at, self(at)))
        return Ramp([*kept, *((at + time, value) for time, value in path)])
