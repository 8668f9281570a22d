"""What the tables and worked solutions of trim and vfd-speed share."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Block, Fact, Facts, Note, Step, Table, columns, table
from pumpcli.output.views.working import MANDRUS, pipe_steps, power_step
from pumpcli.solvers.ratio import SPEED
from pumpcli.studies.adjustment import AdjustedPump, Adjustment
from pumpcli.studies.listed_curve import ListedCurve

_MOST_CURVES = 4


def _who(result: Adjustment) -> str:
    """The changed pumps, as the object of a sentence."""
    if len(result.changed) == 1:
        return next(iter(result.changed))
    return "every fan" if result.scope.station.fans else "every pump"


def answer(result: Adjustment, verb: str, state: Message, order: Message) -> Message:
    """The first sentence. The setting is told as an `order` after `verb`, or as a `state`."""
    text = "With {who} {state}{outcome}."
    if result.target:
        text = "{verb} {who} {order}{outcome}."
    elif result.flow_m3_s is None:
        text = "This is {who} {state}."
    parts = {"who": _who(result), "outcome": _outcome(result)}
    return Message(text, verb=verb, state=state, order=order, **parts)


def _outcome(result: Adjustment) -> Message:
    """The end of the answer's sentence: what then flows, if there is a system or a duty."""
    if result.flow_m3_s is None:
        return Message("")
    if not result.flow_m3_s:
        return Message(", nothing flows")
    text = " for" if result.target else ", the flow is"
    text += " {flow:flow} at {head:head}"
    if result.shaft_power_w is not None:
        text += ", taking {power:power} at {efficiency:share} efficiency"
    return Message(
        text,
        flow=result.flow_m3_s,
        head=result.head_m,
        power=result.shaft_power_w,
        efficiency=result.efficiency,
    )


def curve_table(title: str | Message, curve: ListedCurve) -> Table:
    labels = {"efficiency": "Eff.", "shaft_power_w": "Shaft power", "npshr_m": "NPSHr"}
    labels["allowable_vacuum_m"] = "Allowable vacuum"
    return columns(title, curve, flow_m3_s="Flow", head_m="Head", **labels)


def machine_tables(result: Adjustment, **setting: str) -> Iterator[Block]:
    """Each pump's point with its `setting`, and the new curves."""
    word = "Fan" if result.scope.station.fans else "Pump"
    machines = {
        name if pump.count == 1 else f"{pump.count} x {name}": pump
        for name, pump in result.machines.items()
    }
    if result.met or len(machines) > 1:
        point = {"flow_m3_s": "Flow", "head_m": "Head", "efficiency": "Eff."}
        point |= {"shaft_power_w": "Shaft power", "bep_share": "Of best flow"}
        if all(getattr(pump, key) is None for pump in machines.values() for key in setting):
            setting = {"ratio": next(iter(setting.values()))}
        copies = any(pump.count > 1 for pump in machines.values())
        yield table(f"{word}s" + ", each copy" * copies, machines, word, **setting, **point)
    curves = {_who(result): result.curve} if result.curve else {}
    curves = curves or {name: pump.curve for name, pump in result.changed.items()}
    for name, curve in list(curves.items())[:_MOST_CURVES]:
        yield curve_table(Message("The new curve of {name}", name=name), curve)
    if len(curves) > _MOST_CURVES:
        yield Note("The other curves are in the output of --json.")


def against_throttling(result: Adjustment) -> Iterator[Block]:
    throttled = result.throttled
    if throttled is None or throttled.valve_loss_m < 1e-6:
        return
    saved = None
    if result.saved_power_w is not None and throttled.shaft_power_w:
        share = result.saved_power_w / throttled.shaft_power_w
        saved = Message("{power:power}, or {share:share}", power=result.saved_power_w, share=share)
    valve = "damper" if result.scope.station.fans else "valve"
    yield Facts(
        "Against throttling to the same flow",
        [
            Fact(f"Lost in the {valve}", Message("{loss:head}", loss=throttled.valve_loss_m)),
            Fact("Shaft power, throttled", _power(throttled.shaft_power_w)),
            Fact("Saved", saved),
        ],
    )


def _power(power: float | None) -> Message | None:
    return None if power is None else Message("{power:power}", power=power)


def adjustment_steps(result: Adjustment) -> Iterator[Step]:
    """From the duty to the ratio, and on to the new curve."""
    symbol = "n" if result.knob == SPEED else "D"
    if result.target:
        yield from _duty_steps(result)
    for name, pump in result.changed.items():
        if result.target and pump.homologous and len(result.changed) == 1:
            yield from _similarity_steps(name, pump, symbol)
        elif result.target and pump.point:
            yield _search_step(name, pump, symbol)
        yield _setting_step(name, pump, symbol, solved=result.target is not None)
        if pump.flow_exponent:
            yield _curve_step(name, pump)
    if result.met and result.flow_m3_s and not result.target:
        yield Step(
            "The operating point: Newton's method finds where the new curve meets the system's",
            "H_pumps(Q) = H_system(Q)",
            result=Message("Q = {q:flow}, H = {h:head}", q=result.flow_m3_s, h=result.head_m),
        )


def _duty_steps(result: Adjustment) -> Iterator[Step]:
    duty = Message("Q = {q:flow}, H = {h:head}", q=result.flow_m3_s, h=result.head_m)
    met, target = result.met, result.target
    if not (met and target and target.on_system):
        yield Step("The duty, as given", result=duty)
    elif not met.solver.whole:
        yield Step("The duty: the network is solved with the pump held at its flow", result=duty)
    else:
        state, network = met.state, met.solver.network
        common = (pipe for pipe in network.pipes if pipe.id not in met.solver.layout.machine_links)
        pipes = {p.origin or p.id: (p, state.flow(p.id)) for p in common if not p.implied}
        yield from pipe_steps(pipes, network)
        static = state.head("destination") - state.head("source")
        numbers = Message("H = {static:head} + {h:head}", static=static, h=target.head - static)
        title = "The duty: the head that the system needs at the wanted flow"
        yield Step(title, "H = H_st + losses", numbers, duty, MANDRUS + ", eq. 3.17")
    if len(result.machines) > 1 or any(pump.count > 1 for pump in result.machines.values()):
        yield _sharing_step(result)


def _sharing_step(result: Adjustment) -> Step:
    text = "{count} x {name} at {q:flow} and {h:head}"
    parts = {
        f"p{index}": Message(text, count=pump.count, name=name, q=pump.flow_m3_s, h=pump.head_m)
        for index, (name, pump) in enumerate(result.machines.items())
    }
    return Step(
        "What falls to each of them",
        "in parallel, flows add at equal head; in series, heads add at equal flow",
        result=Message("; ".join(f"{{{key}}}" for key in parts), **parts),
        source=MANDRUS + ", eq. 3.32 and 3.33",
    )


def _similarity_steps(name: str, pump: AdjustedPump, symbol: str) -> Iterator[Step]:
    assert pump.homologous is not None
    values = {"q": pump.flow_m3_s, "h": pump.head_m, "r": pump.ratio, "name": name}
    values |= {"qb": pump.homologous.flow_m3_s, "hb": pump.homologous.head_m}
    square = pump.flow_exponent == 2
    locus, power = ("straight line", "") if square else ("parabola", "^2")
    yield Step(
        Message(
            f"Points similar to the duty A of {{name}} lie on a {locus} from the origin", **values
        ),
        f"H = H_A (Q/Q_A){power}; it meets the listed curve at the homologous point B",
        Message(f"H_B = {{h:head}} x ({{qb:flow}} / {{q:flow}}){power} = {{hb:head}}", **values),
        Message("Q_B = {qb:flow}, H_B = {hb:head}", **values),
        MANDRUS + (", section 3.4.3" if symbol == "n" else ", section 3.4.4"),
    )
    flows = "sqrt({})" if square else "{}"
    yield Step(
        "The ratio that carries B to A",
        f"r = {symbol}'/{symbol} = {flows.format('Q_A/Q_B')} = sqrt(H_A/H_B)",
        Message(
            "r = " + flows.format("{q:flow} / {qb:flow}") + " = sqrt({h:head} / {hb:head})",
            **values,
        ),
        Message("r = {r:number}", **values),
    )


def _search_step(name: str, pump: AdjustedPump, symbol: str) -> Step:
    if pump.flow_exponent:
        moved = "H'(Q) = r^2 H(Q/r" + "^2" * (pump.flow_exponent == 2) + ")"
    elif pump.performance.pump.displaces:
        moved = "H'(Q) is the line Q = r V0 n - leakage(H)"
    elif pump.performance.correction:
        moved = "H'(Q) is the water curve moved by r, then corrected for viscosity"
    else:
        moved = "H'(Q) is a blend of the two nearest listed diameters, each moved by the plain law"
    values = {"q": pump.flow_m3_s, "h": pump.head_m, "r": pump.ratio, "name": name}
    return Step(
        Message(f"Brent's method finds the r = {symbol}'/{symbol} of {{name}}", **values),
        moved + ", and it must pass through the pump's part of the duty",
        Message("at r = {r:number}, H'({q:flow}) = {h:head}", **values),
        Message("r = {r:number}", **values),
    )


def _setting_step(name: str, pump: AdjustedPump, symbol: str, solved: bool) -> Step:
    word, kind, old, new = "diameter", "bore", pump.full.impeller, pump.impeller_m
    if symbol == "n":
        word, kind, old, new = "speed", "speed", pump.full.speed, pump.speed_rpm
    values = {"old": old, "new": new, "r": pump.ratio, "name": name}
    title = Message(f"The new {word} of {{name}}", **values)
    if old is None:
        return Step(title, result=Message(f"{{r:share}} of its curve's {word}", **values))
    if solved:
        formula, numbers = f"{symbol}' = r {symbol}", f"{symbol}' = {{r:number}} x {{old:{kind}}}"
        answer = f"{symbol}' = {{new:{kind}}}"
    else:
        formula, numbers = f"r = {symbol}'/{symbol}", f"r = {{new:{kind}}} / {{old:{kind}}}"
        answer = "r = {r:number}"
    return Step(title, formula, Message(numbers, **values), Message(answer, **values))


def _curve_step(name: str, pump: AdjustedPump) -> Step:
    old, new = pump.full.head, pump.curve
    middle = len(old.flows) // 2
    values = {"q": old.flows[middle], "h": old.values[middle], "r": pump.ratio}
    values |= {"q2": new.flow_m3_s[middle], "h2": new.head_m[middle]}
    flow, power = ("^2", 4) if pump.flow_exponent == 2 else ("", 3)
    return Step(
        Message("The new curve of {name}, point by point; here one of them", name=name),
        f"Q' = r{flow} Q; H' = r^2 H; P' = r^{power} P",
        Message(
            f"Q' = {{r:number}}{flow} x {{q:flow}}; H' = {{r:number}}^2 x {{h:head}}", **values
        ),
        Message("Q' = {q2:flow}, H' = {h2:head}", **values),
    )


def power_steps(result: Adjustment) -> Iterator[Step]:
    for name, pump in result.machines.items():
        if pump.point and pump.count and pump.shaft_power_w is not None:
            yield power_step(name, pump.point)
    if result.throttled and result.saved_power_w is not None:
        before = result.throttled.shaft_power_w
        yield Step(
            Message(
                "The saving against throttling, where {loss:head} would be lost",
                loss=result.throttled.valve_loss_m,
            ),
            "saving = P_throttled - P",
            Message("saving = {a:power} - {b:power}", a=before, b=result.shaft_power_w),
            Message("saving = {saved:power}", saved=result.saved_power_w),
            MANDRUS + ", section 3.4.1",
        )
