"""The ways of regulating as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Note, Step, Table, table
from pumpcli.output.views.efficiency import efficiency_step
from pumpcli.output.views.working import MANDRUS, fluid_step, power_step
from pumpcli.quantities import Kind
from pumpcli.studies.regulate import Method, Regulation

_NAMES = {
    "throttle": "throttling",
    "bypass": "a bypass",
    "speed": "speed control",
    "trim": "a trim",
}
_MEASURES = {
    "life_cycle_cost": "costs least over its life",
    "yearly_cost": "costs least a year",
    "yearly_energy_j": "takes the least energy a year",
    "shaft_power_w": "takes the least power",
}
_ADVISED_WASTE = 0.1
"""Mandrus's limit for the share of the head lost in a valve, or of the flow in a bypass."""


def show(result: Regulation) -> list[Block]:
    possible = {name: method for name, method in result.methods.items() if method.possible}
    numbers = table(
        "",
        list(possible.values()),
        flow_m3_s="Flow",
        head_m="Head",
        efficiency="Eff.",
        shaft_power_w="Shaft power",
        installation_efficiency="Whole eff.",
        input_power_w="Input",
    )
    rows = [
        [name, _setting(name, method), *cells]
        for (name, method), cells in zip(possible.items(), numbers.rows, strict=True)
    ]
    return [
        *_answer(result),
        Table("At the machines", [Heading("Method"), Heading("Setting"), *numbers.headings], rows),
        *_costs(result, possible),
        *_advice(result),
    ]


def _answer(result: Regulation) -> Iterator[Block]:
    text, values = "For {flow:flow} at {head:head}", {}
    if result.best and result.judged_by:
        best, throttled = result.methods[result.best], result.methods["throttle"].shaft_power_w
        text += f", {_NAMES[result.best]} {_MEASURES[result.judged_by]}"
        least = min(filter(None, (getattr(m, result.judged_by) for m in result.methods.values())))
        if getattr(best, result.judged_by) > least * (1 + 1e-5):
            text += " of the methods that draw no grave warning"
        text += ". It takes {power:power}"
        if throttled and result.best != "throttle":
            text += ", against {throttled:power} throttled"
        values = {"power": best.shaft_power_w, "throttled": throttled}
    else:
        text += " the settings are below; the curve has no efficiency or power to compare them by"
    yield Answer(Message(text + ".", flow=result.flow_m3_s, head=result.head_m, **values))
    if free := result.unregulated:
        text = "Unregulated, the flow is {free.flow_m3_s:flow} at {free.head_m:head}"
        text += ", for {free.shaft_power_w:power}." if free.shaft_power_w else "."
        yield Note(Message(text, free=free))


def _setting(name: str, method: Method) -> Message:
    texts = {
        "throttle": "{m.valve_loss_m:head} lost",
        "bypass": "{m.bypass_flow_m3_s:flow} back",
        "speed": "{m.speed_rpm:speed}" if method.speed_rpm else "{m.ratio:share}",
        "trim": "{m.impeller_m:bore}" if method.impeller_m else "{m.ratio:share}",
    }
    return Message(texts[name], m=method)


def _costs(result: Regulation, methods: dict[str, Method]) -> Iterator[Block]:
    if not result.yearly_time_s:
        if result.best:
            yield Note("For yearly and life-cycle cost, add duty.hours and economics to the file.")
        return
    if not any(method.yearly_energy_j for method in methods.values()):
        return
    economics = result.scope.station.economics
    title = Message(
        "{time:long_time} a year"
        + " for {years} years" * bool(result.worth)
        + ", counted at the {where}"
        + ", in {money}" * bool(result.currency),
        years=economics.years,
        money=result.currency,
        time=result.yearly_time_s,
        where=result.measured_at,
    )
    headings = [
        Heading("Method"),
        Heading("Energy a year", Kind.ENERGY),
        Heading("Cost a year", Kind.NUMBER),
        Heading("Investment", Kind.NUMBER),
        Heading("Life-cycle cost", Kind.NUMBER),
        Heading("Payback"),
    ]
    rows = [
        [
            name,
            method.yearly_energy_j,
            method.yearly_cost,
            economics.investment.get(name, 0.0) if economics.investment else None,
            method.life_cycle_cost,
            method.payback_years and f"{method.payback_years:.1f} years",
        ]
        for name, method in methods.items()
    ]
    yield Table(title, headings, rows)
    if "trim" in methods and sum(flow > 0 for flow, _ in result.scope.station.duty.profile) > 1:
        yield Note("Over the year the trim is for the largest flow, and a valve gives the others.")


def _advice(result: Regulation) -> Iterator[Note]:
    for name, method in result.methods.items():
        if not method.possible:
            text = "By {name} it cannot be done: {why}."
            yield Note(Message(text, name=_NAMES[name], why=method.why_not))
    wastes = []
    valve, bypass = result.methods["throttle"].regulated, result.methods["bypass"].regulated
    useful = max(result.head_m, 0.0)
    if valve and valve.head > 0 and (share := 1 - useful / valve.head) > _ADVISED_WASTE:
        what = "pressure" if result.pressure_pa is not None else "head"
        wastes.append(
            Message("the valve wastes {share:share} of the {what}", share=share, what=what)
        )
    if bypass and (share := 1 - result.flow_m3_s / bypass.flow) > _ADVISED_WASTE:
        wastes.append(Message("the bypass wastes {share:share} of the flow", share=share))
    if wastes:
        text = "Past the advised {limit:share}, " + " and ".join(
            ["{first}", "{last}"][: len(wastes)]
        )
        yield Note(Message(text + ".", limit=_ADVISED_WASTE, first=wastes[0], last=wastes[-1]))


def explain(result: Regulation) -> list[Step]:
    given = "from the system curve" if result.target.on_system else "as given"
    steps = [
        fluid_step(result.scope.station.fluid),
        Step(
            f"What the system needs at the wanted flow, {given}",
            "H2 = H_sys(Q2)",
            result=Message("Q2 = {r.flow_m3_s:flow}, H2 = {r.head_m:head}", r=result),
        ),
    ]
    for name, method in result.methods.items():
        if method.regulated:
            steps.append(_setting_step(name, method, result))
            points = method.regulated.points.items()
            steps += [power_step(pump, point) for pump, point in points if point.shaft_power_w]
            steps += _outcome_steps(name, method, result)
    return steps


def _setting_step(name: str, method: Method, result: Regulation) -> Step:
    if name == "throttle":
        return Step(
            "Throttling: the machines run at Q2, and the valve takes the rest of their head",
            "h_valve = H(Q2) - H2",
            Message("h_valve = {m.head_m:head} - {r.head_m:head}", m=method, r=result),
            Message("h_valve = {m.valve_loss_m:head}", m=method),
            f"{MANDRUS}, section 3.4.1",
        )
    if name == "bypass":
        return Step(
            "A bypass: the machines run at H2, and the rest of their flow goes back",
            "H(Q_p) = H2; q = Q_p - Q2",
            Message("q = {m.flow_m3_s:flow} - {r.flow_m3_s:flow}", m=method, r=result),
            Message("q = {m.bypass_flow_m3_s:flow}", m=method),
            f"{MANDRUS}, section 3.4.2",
        )
    speed, ratio = name == "speed", method.ratio or 1.0
    rated = {"flow": result.flow_m3_s / ratio, "head": result.head_m / ratio**2}
    similar = "; the similar point at the curve's speed is {flow:flow} at {head:head}"
    points = method.regulated.points.values() if method.regulated else ()
    # One similar point stands for the station only if every head in it goes with r^2.
    alike = (
        speed
        and result.scope.changed == result.scope.concerned
        and not any(
            each.correction or each.pump.displaces or each.pump.suction or each.pump.discharge
            for each in (point.performance for point in points)
        )
    )
    moved = "H(Q2) = H2 on the curve " + ("at r times its speed" if speed else "trimmed by r")
    return Step(
        f"{_NAMES[name].capitalize()}: the ratio r that moves the curve through (Q2, H2)",
        "r^2 H(Q2/r) = H2" if alike else moved,
        Message("r = {m.ratio:number}" + similar * alike, m=method, **rated),
        _setting(name, method),
        f"{MANDRUS}, section 3.4.{3 if speed else 4}",
    )


def _outcome_steps(name: str, method: Method, result: Regulation) -> Iterator[Step]:
    station = result.scope.station
    if method.installation_efficiency:
        yield efficiency_step(
            f"The efficiency of the whole installation with {_NAMES[name]}",
            station.fluid,
            result.flow_m3_s,
            result.head_m,
            method.shaft_power_w,
            method.installation_efficiency,
        )
    if method.life_cycle_cost is not None:
        yield Step(
            f"The life-cycle cost of {_NAMES[name]}",
            "LCC = investment + (energy x price + upkeep) x (1 - (1 + j)^-N)/j",
            Message(
                "LCC = {investment:number} + {m.yearly_cost:number} x {worth:number}",
                investment=station.economics.investment.get(name, 0.0),
                m=method,
                worth=result.worth,
            ),
            Message(
                "LCC = {m.life_cycle_cost:number} {money}", m=method, money=result.currency or ""
            ),
        )
