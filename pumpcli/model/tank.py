"""A tank or wet well, whose level moves over a period."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

from pumpcli.model.column import Column
from pumpcli.physics.geometry import circle_area


@dataclass(frozen=True)
class Tank:
    """`level` is that at the start, when its node has its `head`.

    `volumes` lists (level, volume) in place of a `diameter`. Once full, one that may `overflow`
    spills what comes in; any other shuts its inlets.
    """

    level: float
    min_level: float = 0.0
    max_level: float = math.inf
    diameter: float = 0.0
    volumes: tuple[tuple[float, float], ...] = ()
    overflow: bool = False

    @property
    def area(self) -> float:
        return circle_area(self.diameter)

    def area_at(self, level: float) -> float:
        """The area of the surface. Where the volume stands still it is taken as 1 mm2."""
        return max(self._curves[0].shape(level)[1], 1e-6) if self.volumes else self.area

    def volume_at(self, level: float) -> float:
        if not self.volumes:
            return self.area * level
        curve = self._curves[0]
        return curve(min(max(level, curve.flows[0]), curve.flows[-1]))

    def level_at(self, volume: float) -> float:
        if not self.volumes:
            return volume / self.area
        curve = self._curves[1]
        return curve(min(max(volume, curve.flows[0]), curve.flows[-1]))

    @cached_property
    def _curves(self) -> tuple[Column, Column]:
        levels, volumes = zip(*self.volumes, strict=True)
        # A volume that is listed twice is reached at the lower of its levels.
        lowest = {volume: level for level, volume in reversed(self.volumes)}
        return (
            Column.fitted(levels, volumes, "linear"),
            Column.fitted(list(lowest), list(lowest.values()), "linear"),
        )


@dataclass(frozen=True)
class Storage:
    """A station's source or destination as a tank, with what is drawn from it directly."""

    tank: Tank
    demand: float = 0.0
    pattern: str | None = None
