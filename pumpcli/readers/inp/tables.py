"""[PATTERNS] and [CURVES], which other sections name."""

from __future__ import annotations

from itertools import pairwise

from pumpcli.readers.inp.rows import Row, Sections

Points = tuple[tuple[float, float], ...]


class Tables:
    def __init__(self, sections: Sections) -> None:
        factors: dict[str, list[float]] = {}
        self.curves: dict[str, list[tuple[float, float, Row]]] = {}

        def read_pattern(row: Row) -> None:
            listed = factors.setdefault(row.fields[0], [])
            row.need(2, "a pattern's id and its factors")
            listed += [row.number(at, "a factor") for at in range(1, len(row.fields))]

        def read_point(row: Row) -> None:
            points = self.curves.setdefault(row.fields[0], [])
            row.need(3, "a curve's id, x and y")
            points.append((row.number(1, "x"), row.number(2, "y"), row))

        sections.each("PATTERNS", read_pattern)
        sections.each("CURVES", read_point)
        self.patterns = {name: tuple(listed) for name, listed in factors.items()}

    def pattern(self, row: Row, at: int) -> str | None:
        """The pattern that a field names, if the row has that field."""
        if at >= len(row.fields) or not row.fields[at]:
            return None
        row.lookup(at, "pattern", self.patterns)
        return row.fields[at]

    def curve(self, row: Row, at: int, x_unit: float, y_unit: float, fewest: int = 1) -> Points:
        """The curve that a field names, in SI."""
        points, name = row.lookup(at, "curve", self.curves), row.fields[at]
        for before, (x, _, where) in pairwise(points):
            if x <= before[0]:
                message = f"the x values of curve {name} do not rise"
                raise where.error(1, message, "list its points from low to high, each x once")
        if len(points) < fewest:
            raise row.error(at, f"curve {name} is too short", f"give it at least {fewest} points")
        return tuple((x * x_unit, y * y_unit) for x, y, _ in points)
