"""The speed or impeller of a pump as one number to turn, and the search for its value."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from pumpcli.errors import NoSolution
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.performance import performance
from pumpcli.model.pump import Pump

_LOWEST = 0.01
_STEP = 1.25


class Knob(NamedTuple):
    """`name` is the key of a pump and of its curve; `highest` is the largest ratio to try."""

    name: str
    highest: float

    def of(self, pump: Pump) -> float:
        return pump.speed_ratio if self == SPEED else pump.trim_ratio

    def turned(self, pump: Pump, ratio: float) -> Pump:
        if self == SPEED:
            bare = pump.bare_speed and pump.bare_speed * ratio / pump.speed_ratio
            return replace(pump, speed_ratio=ratio, bare_speed=bare)
        return replace(pump, trim_ratio=ratio)


SPEED = Knob("speed", 3.0)
TRIM = Knob("impeller", 1.0)


def find_ratio(
    surplus: Callable[[float], float], highest: float, tolerance: float = 1e-13
) -> float | None:
    """The root nearest to 1 of a `surplus` that rises with the ratio and is about 1 in size.

    None if there is none from 1 % to `highest`.
    """
    from scipy.optimize import brentq

    ratio, here = 1.0, surplus(1.0)
    if abs(here) < 1e-9:
        return ratio
    step = 1 / _STEP if here > 0 else _STEP
    while (further := min(max(ratio * step, _LOWEST), highest)) != ratio:
        try:
            there = surplus(further)
        except NoSolution:
            # A step may pass the root and leave the range of the viscosity correction.
            step = math.sqrt(step)
            if abs(step - 1) < 1e-3:
                raise
            continue
        if there * here <= 0:
            return float(brentq(surplus, ratio, further, xtol=tolerance))
        ratio, here = further, there
    return None


def ratio_through(
    pump: Pump, knob: Knob, flow: float, head: float, fluid: Fluid, options: Options
) -> float | None:
    """The ratio at which the curve of one copy of `pump` passes through a point."""

    def surplus(ratio: float) -> float:
        return performance(knob.turned(pump, ratio), fluid, options).head(flow) / head - 1

    return find_ratio(surplus, knob.highest) if head > 0 else None
