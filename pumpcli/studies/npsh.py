"""NPSH available against required, and how far a station is from cavitation."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pumpcli.errors import Message, NoSolution, Notice, bad_input
from pumpcli.model.station import Station
from pumpcli.quantities import Flow, Head, Length, Number, Temperature
from pumpcli.solvers.scope import Scope
from pumpcli.studies.npsh_balance import Balance, PumpNpsh, Rudnev, is_plain_water, surface
from pumpcli.studies.npsh_limits import balances, hottest, largest_flow, worst_pump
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
        return balances(self.side, self.balance, self.side.at_flow(flow))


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
    side, flow_from, idle = _suction_side(station, pump, flow)
    pumps = balances(side, balance, side.state)
    name = worst_pump(pumps)
    worst = pumps[name]
    _check_known(station, name, worst)
    return Npsh(
        npsha_m=worst.npsha_m,
        npshr_m=worst.npshr_m,
        margin_m=worst.margin_m,
        margin_ratio=worst.margin_ratio,
        max_suction_lift_m=worst.max_suction_lift_m,
        safe_suction_lift_m=worst.safe_suction_lift_m,
        max_flow_m3_s=largest_flow(side, balance) if worst.margin_m is not None else None,
        max_temperature_k=hottest(station, balance, worst),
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
            *idle,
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


def _suction_side(
    station: Station, pump: str | None, flow: float | None
) -> tuple[SuctionSide, str, list[Notice]]:
    """At `flow`, else at the operating point, else at the duty; and which of them it is."""
    if flow:
        return SuctionSide(station, pump, flow), "option", []
    notices, ends = [], (station.source, station.destination)
    levels = all(end is not None and end.level is not None for end in ends)
    if (levels or station.system or station.graph) and all(item.curve for item in station.pumps):
        try:
            return SuctionSide(station, pump, None), "operating-point", []
        except NoSolution as failure:
            if failure.code != "no-crossing" or not station.duty.flow:
                raise
            message = Message("{why}; the figures are for the duty flow", why=failure.message)
            notices.append(Notice("no-crossing", None, message))
    if station.duty.flow is None:
        raise bad_input(
            "there is no flow to work at",
            "give --flow, or add duty: {flow: ...}, or a curve and both levels for an operating "
            "point",
            station.places.get("duty"),
            "missing-key",
        )
    return SuctionSide(station, pump, station.duty.flow), "duty", notices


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
