"""NPSH available against required, and how far a station is from cavitation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from pumpcli.errors import Message, NoSolution, Notice, bad_input
from pumpcli.model.fluid import Fluid
from pumpcli.model.station import Station
from pumpcli.physics import water
from pumpcli.physics.fluids import LIQUIDS
from pumpcli.quantities import Flow, Head, Length, Number, Temperature
from pumpcli.solvers.duty import Scope
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.npsh_balance import Balance, PumpNpsh, Rudnev, is_plain_water, surface
from pumpcli.studies.results import Result, internal
from pumpcli.studies.suction import margin_notice
from pumpcli.studies.suction_side import SuctionSide

_THICK = 20e-6
"""A viscosity from which NPSH required, measured on water, is said to be too low."""


@dataclass(frozen=True, kw_only=True)
class Npsh(Result):
    """The figures of the `worst_pump`, at the station's flow.

    `flow_from` is "option", "operating-point" or "duty". The largest flow and the highest
    temperature are at zero margin, and None if the data reach none.
    """

    npsha_m: Head | None
    npshr_m: Head | None
    margin_m: Head | None
    margin_ratio: Number | None
    max_suction_lift_m: Length | None
    safe_suction_lift_m: Length | None
    max_flow_m3_s: Flow | None
    max_temperature_k: Temperature | None
    worst_pump: str
    flow_m3_s: Flow | None
    flow_from: str
    method: str
    atmosphere_m: Head
    vapour_head_m: Head
    pumps: dict[str, PumpNpsh]
    side: SuctionSide = internal()
    balance: Balance = internal()

    def at_flow(self, flow: float) -> dict[str, PumpNpsh]:
        return _pumps(self.side, self.balance, self.side.at_flow(flow))


def run(
    station: Station,
    *,
    flow: float | None = None,
    method: str = "iso",
    pump: str | None = None,
    npshr: float | None = None,
    elevation: float | None = None,
    rudnev_c: float = Rudnev().coefficient,
    rudnev_reserve: float = Rudnev().reserve,
) -> Npsh:
    if station.fans:
        remedy = "npsh is for pumps; try operating-point"
        raise bad_input("a fan does not cavitate", remedy, station.places.get("fans"), "bad-option")
    station = _told(Scope(station, pump), npshr, elevation)
    textbook = method == "textbook"
    above = surface(station.site, station.fluid, textbook)
    balance = Balance(above, textbook, Rudnev(rudnev_c, rudnev_reserve))
    flow, flow_from = (flow, "option") if flow else _default_flow(station)
    side = SuctionSide(station, pump, flow)
    pumps = _pumps(side, balance, side.state)
    name = _worst(pumps)
    worst = pumps[name]
    _check_known(station, name, worst)
    return Npsh(
        npsha_m=worst.npsha_m,
        npshr_m=worst.npshr_m,
        margin_m=worst.margin_m,
        margin_ratio=worst.margin_ratio,
        max_suction_lift_m=worst.max_suction_lift_m,
        safe_suction_lift_m=worst.safe_suction_lift_m,
        max_flow_m3_s=_largest_flow(side, balance) if worst.margin_m is not None else None,
        max_temperature_k=_hottest(station, balance, worst),
        worst_pump=name,
        flow_m3_s=None if math.isnan(side.flow) else side.flow,
        flow_from=flow_from,
        method=method,
        atmosphere_m=above.atmosphere,
        vapour_head_m=above.vapour,
        pumps=pumps,
        side=side,
        balance=balance,
        warnings=(
            *(notice for item in pumps.values() for notice in _pump_notices(side, balance, item)),
            *side.notices,
            *_surface_notices(station, balance),
        ),
    )


def _told(scope: Scope, npshr: float | None, elevation: float | None) -> Station:
    """The station with what the options say of its pumps, for an .inp file has no place for it."""
    pumps = scope.changed
    if npshr is not None:  # as it runs, where the file's is at the curve's speed
        pumps = tuple(replace(pump, npshr=npshr / pump.speed_ratio**2) for pump in pumps)
    if elevation is not None:
        pumps = tuple(replace(pump, elevation=elevation) for pump in pumps)
    return scope.station.with_pumps(*pumps)


def _default_flow(station: Station) -> tuple[float | None, str]:
    """None stands for the operating point, which a station must be whole to have."""
    ends = (station.source, station.destination)
    levels = all(end is not None and end.level is not None for end in ends)
    if (levels or station.system or station.graph) and all(pump.curve for pump in station.pumps):
        return None, "operating-point"
    if station.duty.flow is None:
        raise bad_input(
            "there is no flow to work at",
            "give --flow, or add duty: {flow: ...}, or a curve and both levels for an operating "
            "point",
            station.places.get("duty"),
            "missing-key",
        )
    return station.duty.flow, "duty"


def _pumps(side: SuctionSide, balance: Balance, state: SteadyState) -> dict[str, PumpNpsh]:
    found = {}
    for pump in side.scope.changed:
        inlets = side.inlets(state, pump)
        copies = [balance.of(inlet, side.approach(inlet), side.headless) for inlet in inlets]
        if copies:
            found[pump.id] = min(copies, key=lambda copy: copy.danger)
    if not found:
        raise NoSolution("every pump is switched off; name one with --pump to start it")
    running = {name: item for name, item in found.items() if item.flow_m3_s}
    # In a network, a pump at rest is most often one that its controls have stopped.
    return running if running and side.station.graph else found


def _worst(pumps: dict[str, PumpNpsh]) -> str:
    return min(pumps, key=lambda name: pumps[name].danger)


def _check_known(station: Station, name: str, worst: PumpNpsh) -> None:
    """A network may lack both and still be worth a table; a station's file can be mended."""
    if worst.npsha_m is None and worst.npshr_m is None and station.graph is None:
        raise bad_input(
            f"neither the NPSH that {name} needs nor what it has is known",
            "give it npshr or allowable_vacuum, or its speed for an estimate; for NPSH available, "
            "its elevation and the source's level",
            station.pump(name).place,
            "missing-key",
        )


def _falling_root(margin: Callable[[float], float], low: float, high: float) -> float | None:
    from scipy.optimize import brentq

    if not margin(low) >= 0 >= margin(high):
        return None
    return float(brentq(margin, low, high, xtol=1e-10 * high))


def _largest_flow(side: SuctionSide, balance: Balance) -> float | None:
    """The nearest flow at which the margin falls through zero, as far as the head curves go."""

    def worst(flow: float) -> PumpNpsh:
        pumps = _pumps(side, balance, side.at_flow(flow))
        return pumps[_worst(pumps)]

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


def _hottest(station: Station, balance: Balance, worst: PumpNpsh) -> float | None:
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


def _pump_notices(side: SuctionSide, balance: Balance, item: PumpNpsh) -> Iterator[Notice]:
    pump, needs = item.inlet.link.pump, item.requirement

    def notice(code: str, text: str) -> Notice:
        values = {"flow": item.flow_m3_s, "c": balance.rudnev.coefficient}
        return Notice(code, pump.id, Message(text, pump=pump.id, **values))

    running = None if side.headless else side.solver.network.performances[pump.id]
    if running:
        yield from running.notices
    if item.flow_m3_s == 0:
        yield notice("dead-headed", "{pump} delivers nothing, so its figures are for zero flow")
        return
    options = side.station.options
    if item.npsha_m is not None and (
        short := margin_notice(pump.id, item.npsha_m, item.npshr_m, options)
    ):
        yield short
    if needs is None:
        text = "the NPSH that {pump} needs is not known; give it npshr, or use --npshr"
        yield notice("npshr-unknown", text)
    elif needs.origin == "rudnev":
        text = (
            "the NPSH that {pump} needs is not given, and is estimated by Rudnev's formula with "
            "C = {c:number}; ask the maker before you build"
        )
        yield notice("estimated-npshr", text)
    elif needs.extrapolated:
        text = "{pump} runs at {flow:flow}, outside the points of its NPSH, which is extrapolated"
        yield notice("beyond-curve", text)
    if running and not running.head.covers(item.flow_m3_s) and not (needs and needs.extrapolated):
        yield notice("beyond-curve", "{pump} runs at {flow:flow}, outside its curve's points")


def _surface_notices(station: Station, balance: Balance) -> Iterator[Notice]:
    fluid, above = station.fluid, balance.surface
    tank = station.source.pressure / fluid.weight if station.source else 0.0
    if above.vapour > 1.02 * (above.atmosphere + tank) and not station.graph:
        message = Message(
            "the liquid boils at its source: its vapour pressure is {vapour:pressure} absolute; a "
            "closed tank needs a source pressure of at least {gauge:pressure}",
            vapour=fluid.vapour_pressure,
            gauge=-above.head * fluid.weight,
        )
        yield Notice("boiling-source", None, message)
    if (fluid.viscosity or 0.0) > _THICK:
        text = "NPSH required is measured on water, and is higher on a liquid as viscous as this"
        yield Notice("outside-method-range", None, text)
    given_pressure = station.site.altitude is None and fluid.name == "water"
    if balance.textbook and not (above.tabled_atmosphere or given_pressure):
        text = "the course's table is for water from -600 to 2000 m; the real atmosphere was used"
        yield Notice("outside-method-range", None, text)
    if balance.textbook and is_plain_water(fluid) and not above.tabled_vapour:
        text = "the course's table runs from 5 to 100 C; the vapour pressure is by IAPWS instead"
        yield Notice("outside-method-range", None, text)
