"""A viscosity correction as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.model.viscous import METHODS
from pumpcli.output.blocks import Answer, Block, Heading, Note, Step, Table, columns, table
from pumpcli.output.views.working import fluid_step
from pumpcli.physics.viscosity import KSB_ORIGINAL, KSB_REFIT, Factors
from pumpcli.quantities import Kind
from pumpcli.studies.viscosity_correct import Compared, CorrectedPump, ViscosityCorrection
from pumpcli.studies.water_duty import Selection

_HI = METHODS["hi"].title
_PAPER = "Monte Verde et al., Geoenergy Science and Engineering 238 (2024) 212871"
_FACTORS = {"b": "B", "c_q": "C_Q", "c_h": "C_H", "c_eta": "C_eta"}
_POINT = {
    "flow_m3_s": "Flow",
    "head_m": "Head",
    "efficiency": "Eff.",
    "shaft_power_w": "Shaft power",
}


def method_title(method: str) -> str:
    return METHODS[method].title if method in METHODS else "the maker's factors"


def show(result: ViscosityCorrection) -> list[Block]:
    if result.selection:
        return _show_inverse(result, result.selection)
    pumps = result.pumps or {}
    points = {
        "Best efficiency, water": result.water_bep,
        "Best efficiency, viscous": result.bep,
        "Operating point, water": result.water_operating_point,
        "Operating point, viscous": result.operating_point,
    }
    blocks: list[Block] = [
        Answer(_answer(result)),
        table("Correction factors", pumps, "Pump", method="Method", **_FACTORS),
        table("", {name: point for name, point in points.items() if point}, "Point", **_POINT),
    ]
    if not result.operating_point or len(pumps) > 1:
        blocks += _own_points(pumps)
    blocks += [Note(note) for name, pump in pumps.items() if (note := _motor(name, pump))]
    if result.methods:
        blocks += _comparison(result.methods)
    return [*blocks, *(_curves(name, pump) for name, pump in pumps.items())]


def _answer(result: ViscosityCorrection) -> Message:
    text = "At {nu:viscosity} {pump}" if result.viscosity_m2_s else "On this liquid {pump}"
    if result.c_q == result.c_h == result.c_eta == 1:
        text += " needs no correction."
    else:
        text += (
            " keeps {c_q:share} of its flow, {c_h:share} of its head and {c_eta:share} of its "
            "efficiency, by {method}."
        )
    factors = {"c_q": result.c_q, "c_h": result.c_h, "c_eta": result.c_eta}
    method = method_title(result.method)
    return Message(text, nu=result.viscosity_m2_s, pump=result.pump, method=method, **factors)


def _own_points(pumps: dict[str, CorrectedPump]) -> Iterator[Table]:
    points = {
        f"{name}, {fluid}": point
        for name, pump in pumps.items()
        for fluid, point in (
            ("water", pump.water_operating_point),
            ("viscous", pump.operating_point),
        )
        if point
    }
    if points:
        yield table("Where each pump runs", points, "Pump", **_POINT)


def _motor(name: str, pump: CorrectedPump) -> Message | None:
    if pump.load_w is None:
        return None
    text = "{name} takes {load:power} " + (
        "at the operating point" if pump.operating_point else "at the most on its curve"
    )
    if pump.motor_serves is not None:
        text += ", so its {motor:power} motor "
        text += "still serves" if pump.motor_serves else "is overloaded"
    if pump.standard_motor_w and pump.standard_motor_w > (pump.motor_w or 0.0):
        text += "; with the usual reserve it needs a {standard:power} motor"
    values = {"load": pump.load_w, "motor": pump.motor_w, "standard": pump.standard_motor_w}
    return Message(text + ".", name=name, **values)


def _curves(name: str, pump: CorrectedPump) -> Table:
    water = columns("", pump.water_curve, flow_m3_s="Water flow", head_m="Head", efficiency="Eff.")
    viscous = columns("", pump.curve, **_POINT | {"flow_m3_s": "Viscous flow"})
    rows = [[*left, *right] for left, right in zip(water.rows, viscous.rows, strict=True)]
    title = Message("The curve of {name}", name=name)
    return Table(title, [*water.headings, *viscous.headings], rows)


def _comparison(methods: dict[str, Compared]) -> Iterator[Block]:
    usable = {name: item for name, item in methods.items() if not item.refused}
    yield table("The methods side by side", usable, "Method", **_FACTORS, in_range="In its range")
    if any(item.flow_m3_s for item in usable.values()):
        yield table("The operating point by each", usable, "Method", **_POINT)
    for name, item in methods.items():
        if item.refused:
            why = "refuses so viscous a liquid" if item.refused == "too-viscous" else item.refused
            yield Note(f"The {name} method {why}.")


def _show_inverse(result: ViscosityCorrection, found: Selection) -> list[Block]:
    answer = Message(
        "For {flow:flow} at {head:head} on {nu:viscosity}, pick a pump whose best point on water "
        "is near {water_flow:flow} at {water_head:head}.",
        flow=found.duty.flow_m3_s,
        head=found.duty.head_m,
        nu=result.viscosity_m2_s,
        water_flow=found.water_duty.flow_m3_s,
        water_head=found.water_duty.head_m,
    )
    headings = [Heading(label, Kind.NUMBER) for label in _FACTORS.values()]
    return [
        Answer(answer),
        Table(f"Factors by {_HI}", headings, [[getattr(result, name) for name in _FACTORS]]),
        table("One pump", {"Viscous": found.duty, "Water": found.water_duty}, "Duty", **_POINT),
        Note("This is a first choice. Confirm it without --inverse once you have the curve."),
    ]


def explain(result: ViscosityCorrection) -> list[Step]:
    if result.selection:
        return list(_inverse_steps(result, result.selection))
    pumps = result.pumps or {}
    steps = [fluid_step(next(iter(pumps.values())).performance.fluid)]
    for name, pump in pumps.items():
        steps += _factor_steps(name, pump)
        steps += _point_steps(name, pump)
    if point := result.operating_point:
        answer = Message("Q = {q:flow}, H = {h:head}", q=point.flow_m3_s, h=point.head_m)
        title = "The operating point: Newton's method, with the pipes' losses on this liquid too"
        steps.append(Step(title, "H_viscous(Q) = H_system(Q)", result=answer))
    return steps


def _found(factors: Factors) -> Message:
    text = "C_Q = {c_q:number}, C_H = {c_h:number}, C_eta = {c_eta:number}"
    return Message(text, **vars(factors))


def _factor_steps(name: str, pump: CorrectedPump) -> Iterator[Step]:
    factors, stage = pump.correction.factors, pump.correction.stage
    title = Message("The factors of {name}", name=name)
    if pump.performance.correction is None:
        yield Step(
            title, "curves are measured on cold water: none up to 1.8 cSt", "", _found(factors)
        )
        return
    if stage is None:
        yield Step(title, result=_found(factors), source="the maker's, as given")
        return
    values = (
        vars(factors) | stage._asdict() | {"nq": stage.nq, "nu": pump.performance.fluid.viscosity}
    )
    number = Message("How viscous the liquid is for {name}, from one stage's best point", name=name)
    if pump.method == "hi":
        # The constant belongs to these units, so the numbers cannot be shown in SI.
        values |= {"cst": (values["nu"] or 0.0) * 1e6, "hourly": stage.flow * 3600}
        text = "B = 16.5 x {cst:number}^0.5 x {head:number}^0.0625"
        text += " / ({hourly:number}^0.375 x {speed:number}^0.25)"
        formula = "B = 16.5 nu^0.5 H^0.0625 / (Q^0.375 n^0.25), in cSt, m, m3/h and rpm"
        yield Step(
            number, formula, Message(text, **values), Message("B = {b:number}", **values), _HI
        )
        yield _hi_step(title, factors)
    elif pump.method == "gulich":
        text = "R = {d:bore}/2, n = {speed:speed}, Q = {flow:flow}, H = {head:head}, "
        text += "nu = {nu:viscosity}"
        formula = "Re = (w R^2/nu) (w Q^0.5/(g H)^0.75)^1.5, with w = pi n/30"
        numbers = Message(text, d=pump.performance.impeller, **values)
        yield Step(number, formula, numbers, Message("Re = {reynolds:number}", **values))
        formula = "C_Q = C_H = Re^(-6.7/Re^0.735); C_eta = Re^(-19/Re^0.705)"
        yield Step(title, formula, result=_found(factors), source=f"Gülich, in {_PAPER}")
    else:
        yield from _ksb_steps(number, title, pump, values)


def _hi_step(title: str | Message, factors: Factors) -> Step:
    if (factors.b or 0.0) <= 1 or factors.c_eta == 1:
        return Step(title, "all are 1 up to B = 1, and up to 1.8 cSt", "", _found(factors), _HI)
    numbers = (
        "C_Q = 2.71^(-0.165 (lg {b:number})^3.15); C_eta = {b:number}^(-0.0547 x {b:number}^0.69)"
    )
    formula = "C_Q = C_H = 2.71^(-0.165 (lg B)^3.15); C_eta = B^(-0.0547 B^0.69)"
    return Step(title, formula, Message(numbers, b=factors.b), _found(factors), _HI)


def _ksb_steps(
    number: Message, title: Message, pump: CorrectedPump, values: dict[str, object]
) -> Iterator[Step]:
    a, b, c, d, e, f, k, h, i = KSB_REFIT if pump.method == "esp" else KSB_ORIGINAL
    text = (
        "B0 = 480 x ({nu:viscosity})^0.5 / (({flow:flow})^0.25 x (g x {head:head})^0.125) = "
        f"{{b0:number}}; B = B0 x ({a}/{{nq:number}})^0.5"
    )
    formula = f"B0 = 480 nu^0.5 / (Q^0.25 (g H)^0.125); B = B0 ({a}/nq)^0.5"
    yield Step(number, formula, Message(text, **values), Message("B = {b:number}", **values))
    formula = (
        f"C_Q = ({a}/nq)^({b} B) exp(-{c} (lg B)^{d}); C_H = {e} + {f} C_Q; C_eta = "
        f"B^(-{k} B^{h}) - {i} x (how far nq is outside 25 to 30); none over 1"
    )
    source = f"{method_title(pump.method)}, in {_PAPER}"
    yield Step(title, formula, result=_found(pump.correction.factors), source=source)


def _point_steps(name: str, pump: CorrectedPump) -> Iterator[Step]:
    old, new, factors = pump.water_bep, pump.bep, pump.correction.factors
    if not (old and new and pump.performance.correction):
        return
    along = "C_H is the same all along the curve"
    if factors.fades:
        along = "at x times the best flow, the head's factor is 1 - (1 - C_H) x^0.75"
    elif factors.tilt:
        along = "at x times the best flow, the head's factor is C_H (1 - 0.014 (B0 - 1)(x - 1))"
    point = "Q = {flow_m3_s:flow}, H = {head_m:head}, eta = {efficiency:share}"
    yield Step(
        Message("The best point of {name} on this liquid", name=name),
        f"Q = C_Q Q_w; H = C_H H_w; eta = C_eta eta_w; {along}",
        Message(
            "Q = {c_q:number} x {flow_m3_s:flow}; H = {c_h:number} x {head_m:head}; "
            "eta = {c_eta:number} x {efficiency:number}",
            **vars(factors),
            **vars(old),
        ),
        Message(point, **vars(new)),
    )
    text = (
        "P = {rho:density} x 9.80665 m/s2 x {flow_m3_s:flow} x {head_m:head} / {efficiency:number}"
    )
    yield Step(
        "Its shaft power there",
        "P = rho g Q H / eta",
        Message(text, rho=pump.performance.fluid.density, **vars(new)),
        Message("P = {shaft_power_w:power}", **vars(new)),
    )


def _inverse_steps(result: ViscosityCorrection, found: Selection) -> Iterator[Step]:
    duty, factors = found.duty, found.factors
    yield Step(
        "How viscous the liquid is for this duty, with the head of one stage",
        "B = 2.80 nu^0.5 / (Q^0.25 H^0.125), in cSt, m3/h and m",
        Message(
            "B = 2.80 x {cst:number}^0.5 / ({hourly:number}^0.25 x {head:number}^0.125)",
            cst=(result.viscosity_m2_s or 0.0) * 1e6,
            hourly=duty.flow_m3_s * 3600,
            head=duty.head_m / found.stages,
        ),
        Message("B = {b:number}", b=factors.b),
        _HI,
    )
    yield _hi_step("The factors", factors)
    text = "Q_w = {flow_m3_s:flow} / {c_q:number}; H_w = {head_m:head} / {c_h:number}"
    yield Step(
        "The duty on water",
        "Q_w = Q / C_Q; H_w = H / C_H",
        Message(text, **vars(duty), **vars(factors)),
        Message("Q_w = {flow_m3_s:flow}, H_w = {head_m:head}", **vars(found.water_duty)),
    )
