"""The pump that is nearest to cavitation, and the flow and temperature at which it begins."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

from pumpcli.errors import NoSolution
from pumpcli.model.fluid import Fluid
from pumpcli.model.station import Station
from pumpcli.physics import water
from pumpcli.physics.fluids import LIQUIDS
from pumpcli.solvers.station import ALL_OFF
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.npsh_balance import Balance, PumpNpsh, is_plain_water, surface
from pumpcli.studies.suction_side import SuctionSide


def balances(side: SuctionSide, balance: Balance, state: SteadyState) -> dict[str, PumpNpsh]:
    found = {}
    for pump in side.scope.changed:
        inlets = side.inlets(state, pump)
        copies = [balance.of(inlet, side.approach(inlet), side.headless) for inlet in inlets]
        if copies:
            found[pump.id] = min(copies, key=lambda copy: copy.danger)
    if not found:
        raise NoSolution(ALL_OFF)
    running = {name: item for name, item in found.items() if item.flow_m3_s}
    # In a network, a pump at rest is most often one that its controls have stopped.
    return running if running and side.station.graph else found


def worst_pump(pumps: dict[str, PumpNpsh]) -> str:
    return min(pumps, key=lambda name: pumps[name].danger)


def _falling_root(margin: Callable[[float], float], low: float, high: float) -> float | None:
    from scipy.optimize import brentq

    if not margin(low) >= 0 >= margin(high):
        return None
    return float(brentq(margin, low, high, xtol=1e-10 * high))


def largest_flow(side: SuctionSide, balance: Balance) -> float | None:
    """The nearest flow at which the margin falls through zero, as far as the head curves go."""

    def worst(flow: float) -> PumpNpsh:
        pumps = balances(side, balance, side.at_flow(flow))
        return pumps[worst_pump(pumps)]

    def margin(flow: float) -> float:
        found = worst(flow).margin_m
        return math.nan if found is None else found

    if not side.takes_flow:
        return None
    try:
        flow, safe = side.flow, margin(side.flow) >= 0
        for _ in range(16):
            before, flow = flow, flow * (1.25 if safe else 0.8)
            if (margin(flow) >= 0) != safe:
                root = _falling_root(margin, min(before, flow), max(before, flow))
                return root if root and not (safe and _past_curve(side, worst(root))) else None
    except NoSolution:
        pass
    return None


def _past_curve(side: SuctionSide, item: PumpNpsh) -> bool:
    curve = side.solver.network.performances[item.inlet.link.pump.id].head
    return not side.headless and item.flow_m3_s > curve.flows[-1] * (1 + 1e-6)


def hottest(station: Station, balance: Balance, worst: PumpNpsh) -> float | None:
    """With the flow, the losses and the pressure over the liquid as they are now."""
    fluid, margin = station.fluid, worst.margin_m
    warmed = _warming(fluid)
    if margin is None or warmed is None:
        return None
    tank = worst.approach.tank if worst.approach else 0.0

    def margin_at(temperature: float) -> float:
        other = warmed(temperature)
        gain = surface(station.site, other, balance.textbook).head - balance.surface.head
        return margin + gain + tank * (fluid.density / other.density - 1)

    return _falling_root(margin_at, water.COLDEST, water.HOTTEST)


def _warming(fluid: Fluid) -> Callable[[float], Fluid] | None:
    """The same liquid at any temperature, if its vapour pressure is from a table of ours."""
    if is_plain_water(fluid):
        return lambda t: replace(
            fluid, density=water.density(t), vapour_pressure=water.vapour_pressure(t), temperature=t
        )
    table = LIQUIDS[fluid.name].vapour_pressure if fluid.name in LIQUIDS else None
    if table and fluid.temperature and table(fluid.temperature) == fluid.vapour_pressure:
        return lambda t: replace(fluid, vapour_pressure=table(t), temperature=t)
    return None
