"""A machine's curve as its maker gives it."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.errors import Notice
from pumpcli.model.column import Column
from pumpcli.physics.constants import CURVE_WATER_DENSITY


@dataclass(frozen=True)
class Curve:
    """Measured at `speed`, `impeller` and `stages` on a fluid of `density`.

    A fan's pressure is held as head of that fluid. `trims` are the curves of the same pump with
    smaller impellers, largest first. `notices` come with every result on this curve.
    """

    head: Column
    efficiency: Column | None = None
    power: Column | None = None
    npshr: Column | None = None
    allowable_vacuum: Column | None = None
    speed: float | None = None
    impeller: float | None = None
    stages: int = 1
    double_suction: bool = False
    density: float = CURVE_WATER_DENSITY
    trims: tuple[Curve, ...] = ()
    name: str | None = None
    source: str | None = None
    estimated: bool = False
    notices: tuple[Notice, ...] = ()
