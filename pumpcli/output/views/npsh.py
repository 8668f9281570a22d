"""NPSH as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.model.pipe import pipes_of
from pumpcli.output.blocks import Answer, Block, Note, Step, facts, table
from pumpcli.output.views.working import MANDRUS, fluid_step, pipe_steps
from pumpcli.studies.npsh import Npsh
from pumpcli.studies.npsh_balance import PumpNpsh

_COURSE = "Shevchenko, Hydraulic and Aerodynamic Machines: Guidance for Practical Classes"
_FLOWS = {"option": "", "operating-point": " (the operating point)", "duty": " (the duty)"}


def show(result: Npsh) -> list[Block]:
    heads = {"npsha_m": "Available", "npshr_m": "Required", "margin_m": "Margin"}
    lifts = {
        "suction_loss_m": "Suction loss",
        "inlet_velocity_m_s": "Inlet velocity",
        "suction_lift_m": "Lift now",
        "max_suction_lift_m": "Highest",
        "safe_suction_lift_m": "Highest safe",
    }
    counts = {name: pump.inlet.link.pump.count for name, pump in result.pumps.items()}
    pumps = {
        name if counts[name] == 1 else f"{counts[name]} x {name}": pump
        for name, pump in result.pumps.items()
    }
    title = "NPSH" + ", each copy" * (max(counts.values()) > 1)
    blocks: list[Block] = [
        Answer(_answer(result)),
        table(title, pumps, "Pump", flow_m3_s="Flow", **heads, margin_ratio="Ratio"),
        table("Suction lift: the axis above the liquid", pumps, "Pump", **lifts),
    ]
    if result.max_flow_m3_s or result.max_temperature_k:
        limits = {"max_flow_m3_s": "Largest flow", "max_temperature_k": "Hottest liquid"}
        blocks.append(facts("Before cavitation", result, **limits))
    return [*blocks, *map(Note, _notes(result))]


def _answer(result: Npsh) -> Message:
    lift = result.max_suction_lift_m
    if result.margin_m is not None:
        text = "{pump} has {available:head} of NPSH and needs {required:head}: "
        text += (
            "a margin of {margin:head}." if result.margin_m >= 0 else "it is {margin:head} short."
        )
    elif lift is not None:
        text = "{pump} needs {required:head} of NPSH, so its axis "
        text += (
            "may stand at most {lift:length} above"
            if lift >= 0
            else "must stand at least {lift:length} below"
        )
        text += " the liquid."
    elif result.npsha_m is not None:
        text = "{pump} has {available:head} of NPSH."
    elif result.npshr_m is not None:
        text = "{pump} needs {required:head} of NPSH."
    else:
        text = "neither NPSH is known for {pump}."
    where = "In this network " if result.flow_m3_s is None else "At {flow:flow}{origin}, "
    return Message(
        where + text,
        flow=result.flow_m3_s,
        origin=_FLOWS[result.flow_from],
        pump=result.worst_pump,
        available=result.npsha_m,
        required=result.npshr_m,
        margin=abs(result.margin_m or 0.0),
        lift=abs(lift or 0.0),
    )


def _notes(result: Npsh) -> Iterator[str | Message]:
    station, worst = result.side.station, result.pumps[result.worst_pump]
    if worst.safe_suction_lift_m is not None:
        yield Message(
            "The highest lift leaves no margin; the safe one leaves the larger of {ratio:number} "
            "times NPSH required and {margin:head} more.",
            ratio=station.options.npsh_ratio,
            margin=station.options.npsh_margin,
        )
    if any(pump.npsha_m is None for pump in result.pumps.values()):
        level = "" if station.graph else " and the source's level"
        yield f"NPSH available needs the pump's elevation{level}."
    if not (station.graph or station.suction or any(pump.suction for pump in station.pumps)):
        yield "The file has no suction pipe, so no suction loss is counted."
    if result.method == "textbook":
        yield "As in the course, the inlet's velocity head is taken off NPSH available."


def explain(result: Npsh) -> list[Step]:
    side = result.side
    steps = [fluid_step(side.station.fluid), *_surface_steps(result)]
    own = (pipe for pump in side.scope.changed for pipe in pipes_of(pump.suction))
    names = {pipe.id for pipe in (*pipes_of(side.station.suction), *own)}
    laid = (pipe for pipe in side.solver.network.pipes if pipe.origin in names)
    pipes = {pipe.origin or pipe.id: (pipe, side.state.flow(pipe.id)) for pipe in laid}
    steps += pipe_steps(pipes, side.solver.network)
    for name, pump in result.pumps.items():
        steps += _required_steps(result, name, pump)
        steps += _balance_steps(result, name, pump)
    return steps


def _surface_steps(result: Npsh) -> Iterator[Step]:
    station, above = result.side.station, result.balance.surface
    for title, symbol, pressure, head, tabled in (
        ("atmosphere", "H_atm", station.site.pressure, above.atmosphere, above.tabled_atmosphere),
        (
            "vapour pressure",
            "h_vap",
            station.fluid.vapour_pressure,
            above.vapour,
            above.tabled_vapour,
        ),
    ):
        answer = Message(symbol + " = {head:head}", head=head)
        if tabled:
            yield Step(f"The {title} as a head, read from the table", result=answer, source=_COURSE)
        else:
            text = symbol + " = {p:pressure} / ({rho:density} x 9.80665 m/s2)"
            numbers = Message(text, p=pressure, rho=station.fluid.density)
            yield Step(f"The {title} as a head", symbol + " = p / (rho g)", numbers, answer)


def _required_steps(result: Npsh, name: str, pump: PumpNpsh) -> Iterator[Step]:
    needs, given = pump.requirement, pump.inlet.link.pump
    if needs is None:
        return
    textbook, slowed = result.balance.textbook, given.speed_ratio != 1
    formula, numbers, source = "NPSHr is the maker's, at this flow", "", ""
    if needs.origin == "rudnev":
        formula = "NPSHr = phi x 10 (n sqrt(Q) / C)^(4/3), with Q for one eye: an estimate"
        numbers = "{phi:number} x 10 x ({n:speed} x sqrt({q:flow}) / {c:number})^(4/3)"
        source = f"Rudnev, in {MANDRUS}, eq. 3.39 and 3.40"
    elif needs.origin == "npshr" and slowed:
        formula, numbers = "NPSHr = r^2 NPSHr(Q/r), r the speed ratio", "{r:number}^2 x {x:head}"
    elif needs.origin == "allowable-vacuum" and textbook:
        formula = "NPSHr = (10 - H_vac)" + " r^2" * slowed + " - 0.24"
        numbers = "(10 m - {x:head})" + " x {r:number}^2" * slowed + " - 0.24 m"
        source = _COURSE + ", eq. 1.10 and 1.11"
    elif needs.origin == "allowable-vacuum":
        formula = "NPSHr = (10 - 0.24 - H_vac)" + " r^2" * slowed + " + v^2/(2g)"
        numbers = (
            "(10 m - 0.24 m - {x:head})" + " x {r:number}^2" * slowed + " + ({v:velocity})^2/(2g)"
        )
    phi, c = result.balance.rudnev.reserve, result.balance.rudnev.coefficient
    eye = pump.flow_m3_s / (2 if given.curve and given.curve.double_suction else 1)
    values = {"x": needs.listed, "r": given.speed_ratio, "v": pump.inlet_velocity_m_s}
    yield Step(
        Message("The NPSH that {name} requires at {flow:flow}", name=name, flow=pump.flow_m3_s),
        formula,
        numbers and Message("NPSHr = " + numbers, phi=phi, c=c, n=given.speed, q=eye, **values),
        Message("NPSHr = {npshr:head}", npshr=needs.npshr),
        source,
    )


def _balance_steps(result: Npsh, name: str, pump: PumpNpsh) -> Iterator[Step]:
    way, textbook = pump.approach, result.balance.textbook
    if way is None:
        return
    terms = [
        ("H_atm", "{air:head}", True),
        (" + p_tank/(rho g)", " + {tank:head}", bool(way.tank)),
        (" + H_upstream pumps", " + {boost:head}", bool(way.boost)),
        (" - h_vap", " - {vapour:head}", True),
        (" - h_suction", " - {loss:head}", True),
        (" - v^2/(2g)", " - ({v:velocity})^2/(2g)", textbook),
    ]
    formula = "".join(symbol for symbol, _, present in terms if present)
    numbers = "".join(number for _, number, present in terms if present)
    values = way._asdict() | {"air": result.atmosphere_m, "vapour": result.vapour_head_m}
    values |= {"v": pump.inlet_velocity_m_s, "z": pump.suction_lift_m, "name": name}
    values |= {"a": pump.npsha_m, "r": pump.npshr_m, "top": pump.max_suction_lift_m}
    if pump.npsha_m is not None:
        yield Step(
            Message("The NPSH available to {name}, whose axis is z above the liquid", **values),
            f"NPSHa = {formula} - z",
            Message(f"NPSHa = {numbers} - ({{z:length}})", **values),
            Message("NPSHa = {a:head}", **values),
            "" if textbook else MANDRUS + ", eq. 3.42",
        )
    if pump.margin_m is not None:
        text = "margin = {margin:head}; a safe NPSHa is {wanted:head} or more"
        yield Step(
            Message("The margin of {name}", **values),
            "margin = NPSHa - NPSHr",
            Message("margin = {a:head} - {r:head}", **values),
            Message(text, margin=pump.margin_m, wanted=pump.wanted_npsha_m),
            "the larger of a ratio and a difference, as in ANSI/HI 9.6.1",
        )
    if pump.max_suction_lift_m is not None:
        yield Step(
            Message("The highest suction lift of {name}, where the margin is nothing", **values),
            f"z_max = {formula} - NPSHr",
            Message(f"z_max = {numbers} - {{r:head}}", **values),
            Message("z_max = {top:length}", **values),
            _COURSE + ", eq. 1.9" if textbook else MANDRUS + ", eq. 3.41",
        )
