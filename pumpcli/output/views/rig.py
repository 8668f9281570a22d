"""A test as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Heading, Note, Step, Table, table
from pumpcli.output.views.efficiency import efficiency_step
from pumpcli.output.views.working import MANDRUS, fluid_step
from pumpcli.quantities import Kind
from pumpcli.studies.rig import RigTest
from pumpcli.studies.rig.guarantee import Verdict
from pumpcli.studies.rig.joint import Joint
from pumpcli.studies.rig.reduction import ReducedPoint

_MOST_ROWS = 60
_VERDICTS = {True: "meets", False: "does not meet", None: "cannot be judged on"}
_MARKS = {True: "passes", False: "fails", None: None}


def show(result: RigTest) -> list[Block]:
    blocks: list[Block] = [*_answer(result), *_points(_title(result), result.points)]
    if not result.trial.rig.outlet_area and result.points[0].reading.rise is None:
        blocks.append(Note("No bores are given, so the two velocity heads are taken to cancel."))
    if result.second:
        blocks += _points("The second machine", result.second)
    if result.guarantee:
        blocks += _guarantee(result.guarantee)
    for name, joint in result.joints.items():
        blocks += _joint(name, joint)
    return blocks


def _rise(point: ReducedPoint) -> str:
    return "{p.head_m:head}" if point.pressure_pa is None else "{p.pressure_pa:fan_pressure}"


def _answer(result: RigTest) -> Iterator[Block]:
    machine = "fan" if result.fluid.gas else "pump"
    if verdict := result.guarantee:
        by = "the given tolerances" if verdict.grade == "custom" else f"grade {verdict.grade}"
        yield Answer(f"The {machine} {_VERDICTS[verdict.passed]} its guarantee by {by}.")
    if best := result.best:
        text = "The best reading is {p.flow_m3_s:flow} at " + _rise(best)
        text += ", taking {p.shaft_power_w:power} at {p.efficiency:share} efficiency."
        yield (Note if verdict else Answer)(Message(text, p=best))
    elif not verdict:
        flows = result.curves[0].head.flows
        text = "The curve of the {machine} is measured from {first:flow} to {last:flow}."
        yield Answer(Message(text, machine=machine, first=flows[0], last=flows[-1]))


def _title(result: RigTest) -> Message:
    text = "The readings" + " at {r.speed_rpm:speed}" * bool(result.speed_rpm)
    return Message(text + ", in air of {r.density_kg_m3:density}" * result.fluid.gas, r=result)


def _labels(point: ReducedPoint) -> dict[str, str]:
    rise = {"head_m": "Head"} if point.pressure_pa is None else {"pressure_pa": "Total pressure"}
    return {"flow_m3_s": "Flow", **rise, "shaft_power_w": "Shaft power", "efficiency": "Eff."}


def _points(title: str | Message, points: Sequence[ReducedPoint]) -> Iterator[Block]:
    static = {"static_pressure_pa": "Static pressure", "static_efficiency": "Static eff."}
    yield table(title, points[:_MOST_ROWS], **_labels(points[0]), **static)
    if len(points) > _MOST_ROWS:
        yield Note(f"... and {len(points) - _MOST_ROWS} more; --csv with --table lists them.")


def _span(tolerance: tuple[float, float]) -> str:
    below, above = (f"{100 * share:g}" for share in tolerance)
    return f"-{below} to +{above}" if tolerance[0] else f"0 to +{above}"


def _guarantee(verdict: Verdict) -> Iterator[Block]:
    fan = verdict.pressure_pa is not None
    word = "pressure" if fan else "head"
    title = "Against the guarantee of {v.flow_m3_s:flow} at "
    title += "{v.pressure_pa:fan_pressure}" if fan else "{v.head_m:head}"
    yield Facts(
        Message(title + " and {v.efficiency:share}" * bool(verdict.efficiency), v=verdict),
        [
            Fact(f"Flow at that {word} is off by", verdict.flow_deviation, Kind.SHARE),
            Fact(f"{word.capitalize()} at that flow is off by", verdict.head_deviation, Kind.SHARE),
            Fact("Efficiency is", verdict.measured_efficiency, Kind.SHARE),
            Fact("Efficiency is off by", verdict.efficiency_deviation, Kind.SHARE),
        ],
    )
    labels = "Grade", "Flow %", f"{word.capitalize()} %", "Eff. %", "Curve", "Efficiency"
    rows = [
        [
            name + "*" * (not grade.verified),
            _span(grade.tolerance.flow),
            _span(grade.tolerance.head),
            f"{-100 * grade.tolerance.efficiency:zg}",
            _MARKS[grade.curve_passed],
            _MARKS[grade.efficiency_passed],
        ]
        for name, grade in verdict.grades.items()
    ]
    title = "By each grade (* tolerances not checked against the standard)"
    yield Table(title, [Heading(label) for label in labels], rows)


def _joint(name: str, joint: Joint) -> Iterator[Block]:
    fan = joint.points[0].pressure_pa is not None
    summed = {"summed_pressure_pa" if fan else "summed_head_m": "Sum of curves"}
    points = joint.points[:_MOST_ROWS]
    yield table(
        f"{joint.count} in {name}", points, **_labels(points[0]), **summed, deviation="Off by"
    )
    if joint.mean_deviation is None:
        yield Note("No point lies within the flows at which the single curves were measured.")
        return
    text = "In {name} the test is off the sum by {j.mean_deviation:share} on average, and by "
    yield Note(Message(text + "{j.largest_deviation:share} at most.", name=name, j=joint))


def explain(result: RigTest) -> list[Step]:
    """One reading is worked through: the best, or else the middle one."""
    point = result.best or result.points[len(result.points) // 2]
    steps = [fluid_step(result.fluid), _flow_step(result, point), _head_step(result, point)]
    steps += _power_steps(result, point)
    if point.ratio != 1 or result.fluid.gas:
        steps.append(_similarity_step(result, point))
    if result.guarantee:
        steps += _guarantee_steps(result.guarantee)
    for name, joint in result.joints.items():
        formula = "H_sum(Q) = sum of H_i(Q)" if name == "series" else "Q = sum of Q_i at equal head"
        outcome = Message("mean deviation {j.mean_deviation:share}", j=joint)
        title = f"The single curves are summed in {name}, and read at each flow of the joint test"
        steps.append(Step(title, formula + "; deviation = H / H_sum - 1", result=outcome))
    return steps


def _flow_step(result: RigTest, point: ReducedPoint) -> Step:
    row, rig = point.reading, result.trial.rig
    formula, numbers = "", ""
    if row.volume is not None and row.time:
        formula, numbers = "Q = V / t", "Q = {r.volume:volume} / {r.time:time}"
    elif row.constant:
        formula, numbers = "Q = k sqrt(dp)", "Q = {r.constant:number} x sqrt({r.drop:pressure})"
    elif row.drop is not None:
        formula = "Q = c S sqrt(2 dp / rho)"
        numbers = (
            "Q = {g.orifice_coefficient:number} x {g.orifice_area:area} x "
            "sqrt(2 x {r.drop:pressure} / {rho:density})"
        )
    return Step(
        Message("The flow of the reading on line {r.place.line}", r=row),
        formula,
        Message(numbers, r=row, g=rig, rho=result.fluid.density),
        Message("Q = {m.flow_m3_s:flow}", m=point.measured),
    )


def _head_step(result: RigTest, point: ReducedPoint) -> Step:
    row, at, fan = point.reading, point.measured, result.fluid.gas
    answer = Message(("p = " if fan else "H = ") + _rise(point), p=at)
    if row.rise is not None:
        return Step(f"Its {'pressure' if fan else 'head'}, as the table gives it", result=answer)
    formula = "H = z + (p_out - p_in)/(rho g) + (v_out^2 - v_in^2)/(2g)"
    numbers = (
        "H = {z:length} + ({out:pressure} - ({into:pressure}))/({rho:density} x 9.80665 m/s2) + "
        "(({m.outlet_velocity:velocity})^2 - ({m.inlet_velocity:velocity})^2)/(2g)"
    )
    if fan:
        formula = "p = p_out - p_in + rho (v_out^2 - v_in^2)/2"
        numbers = (
            "p = {out:pressure} - ({into:pressure}) + {rho:density} x "
            "(({m.outlet_velocity:velocity})^2 - ({m.inlet_velocity:velocity})^2)/2"
        )
    title = "Its total pressure" if fan else "Its head, from the gauges"
    if not result.trial.rig.outlet_area:
        title += "; with no bores given, the two velocity heads are taken to cancel"
    values = {"out": row.outlet or row.static or 0.0, "into": row.inlet or 0.0, "m": at}
    message = Message(numbers, z=result.trial.rig.gauge_height, rho=result.fluid.density, **values)
    return Step(title, formula, message, answer, f"{MANDRUS}, eq. {'4.9' if fan else '1.4'}")


def _power_steps(result: RigTest, point: ReducedPoint) -> Iterator[Step]:
    row, at = point.reading, point.measured
    if not at.shaft_power_w:
        return
    formula, numbers = "", ""
    if row.torque:
        formula, numbers = (
            "P = M pi n / 30",
            "P = {r.torque:torque} x pi x {m.speed_rpm:speed} / 30",
        )
    elif row.electric_power:
        formula = "P = P_el eta_motor eta_drive"
        numbers = "P = {r.electric_power:power} x {r.motor_efficiency:number} x {drive:number}"
    message = Message(numbers, r=row, m=at, drive=result.trial.rig.drive_efficiency)
    yield Step("Its shaft power", formula, message, Message("P = {m.shaft_power_w:power}", m=at))
    point_of_test = at.flow_m3_s, at.head_m, at.shaft_power_w
    yield efficiency_step("Its efficiency", result.fluid, *point_of_test, point.efficiency)


def _similarity_step(result: RigTest, point: ReducedPoint) -> Step:
    fan = result.fluid.gas
    outcome = "{p.flow_m3_s:flow} at " + _rise(point)
    return Step(
        "The same point at the common speed" + ", in standard air" * fan,
        "Q r, p r^2 d and P r^3 d, with r = n / n_test and d = 1.2 / rho"
        if fan
        else "Q r, H r^2 and P r^3, with r = n / n_test",
        Message(
            "r = {p.ratio:number}" + ", d = {d:number}" * fan,
            p=point,
            d=result.density_kg_m3 / result.fluid.density,
        ),
        Message(outcome + ", {p.shaft_power_w:power}" * bool(point.shaft_power_w), p=point),
        f"{MANDRUS}, section 2.10",
    )


def _guarantee_steps(verdict: Verdict) -> Iterator[Step]:
    grade, source = (
        verdict.grades[verdict.grade],
        'KSB, Centrifugal Pump Lexicon, "Total tolerance"',
    )
    within = grade.tolerance
    yield Step(
        "The curve has to touch one bar of the tolerance cross",
        f"flow within {_span(within.flow)} %, or head within {_span(within.head)} %",
        Message(
            "flow is off by {v.flow_deviation:share}, head by {v.head_deviation:share}", v=verdict
        ),
        _MARKS[grade.curve_passed] or "the readings do not reach it",
        source,
    )
    if grade.efficiency_passed is not None:
        yield Step(
            "Efficiency, where the curve meets the line from the origin through the guarantee",
            "eta >= eta_G (1 - t)",
            Message(
                "at {v.judged_flow:flow}: {v.measured_efficiency:share} against "
                "{v.efficiency:share} x (1 - {t:number})",
                v=verdict,
                t=within.efficiency,
            ),
            _MARKS[grade.efficiency_passed] or "",
            source,
        )
