"""A selection as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Heading, Note, Step, Table, table
from pumpcli.output.views.working import MANDRUS, fluid_step, power_step
from pumpcli.studies.select import Candidate, Selection

_ORDER = (
    "{found} choices from {searched} models. Those that run soundly come first; then those for "
    "clean liquids unless --service says otherwise, the fewest machines, a real curve before an "
    "estimate, and the least power."
)


def name_of(candidate: Candidate) -> str:
    """Such as `2 x K 80-50-200 series`, with a star on an estimated curve."""
    name = candidate.model + "*" * candidate.estimated
    return name if candidate.count == 1 else f"{candidate.count} x {name} {candidate.arrangement}"


def setting_of(candidate: Candidate) -> Message:
    spare = candidate.pump.head_m - candidate.lineup.head
    text = {
        "none": "as it is",
        "throttle": "valve {spare:head}",
        "trim": "trim {c.impeller_m:bore}" if candidate.impeller_m else "trim {c.ratio:share}",
        "speed": "{c.speed_rpm:speed}" if candidate.speed_rpm else "speed {c.ratio:share}",
    }[candidate.control]
    return Message(text, c=candidate, spare=spare)


def show(result: Selection) -> list[Block]:
    listed = result.candidates
    figures = {"efficiency": "Eff.", "shaft_power_w": "Shaft power", "bep_share": "Of best flow"}
    first = table("", listed, **figures)
    second = table("", listed, motor_w="Motor, each", npshr_m="NPSH required")
    margins = table("", listed, npsh_margin_m="NPSH margin")
    kinds = {c.catalog: c.entry.description for c in listed}
    ranked = list(enumerate(listed, 1))
    return [
        _answer(result),
        Table(
            "The best choices",
            [Heading(""), Heading("Model"), Heading("Setting"), *first.headings],
            [[n, name_of(c), setting_of(c), *first.rows[n - 1]] for n, c in ranked],
        ),
        Table(
            "What each needs",
            [
                Heading(""),
                Heading("Catalog"),
                *second.headings,
                *margins.headings,
                Heading("Warnings"),
            ],
            [
                [n, c.catalog, *second.rows[n - 1], *margins.rows[n - 1], _doubts(c)]
                for n, c in ranked
            ],
        ),
        Facts("Catalogs", [Fact(name, kind) for name, kind in kinds.items()]),
        *_notes(result),
    ]


def _doubts(candidate: Candidate) -> list[str]:
    shown = (code for code in candidate.warnings if code != "estimated-curve")
    return [f"{candidate.service} pump" if code == "special-service" else code for code in shown]


def _answer(result: Selection) -> Answer:
    best = result.best
    text = "For {r.flow_m3_s:flow} at {r.head_m:head} the best is "
    text += "{c.model}" if best.count == 1 else "{c.count} x {c.model} in {c.arrangement}"
    text += {
        "none": " as it is",
        "throttle": ", throttled",
        "trim": ", trimmed to " + ("{c.impeller_m:bore}" if best.impeller_m else "{c.ratio:share}"),
        "speed": " at " + ("{c.speed_rpm:speed}" if best.speed_rpm else "{c.ratio:share} speed"),
    }[best.control]
    if best.shaft_power_w:
        text += ", taking {c.shaft_power_w:power} at {c.efficiency:share} efficiency"
    return Answer(Message(text + ".", r=result, c=best))


def _notes(result: Selection) -> Iterator[Note]:
    text = _ORDER
    if any(candidate.estimated for candidate in result.candidates):
        text += " A star marks a curve that is estimated from its rated point."
    if result.pressure_pa is None and all(c.npsh_margin_m is None for c in result.candidates):
        text += " The NPSH margin needs the source's level and the pump's elevation."
    yield Note(Message(text, found=result.found, searched=result.searched))


def explain(result: Selection) -> list[Step]:
    best, vacancy = result.best, result.vacancy
    steps = [
        fluid_step(vacancy.station.fluid),
        Step(
            "The duty, " + ("from the system curve" if vacancy.on_system else "as given"),
            result=Message("Q = {r.flow_m3_s:flow}, H = {r.head_m:head}", r=result),
        ),
        Step(
            Message("The share of each of {c.count} x {c.model}", c=best),
            "in parallel Q_1 = Q/n, in series H_1 = H/n; H_1 also covers the pump's own pipes",
            result=Message("Q_1 = {l.flow:flow}, H_1 = {l.head:head}", l=best.lineup),
            source=f"{MANDRUS}, section 4.15",
        ),
        Step(
            "What brings its curve through that point: a trim within its limit, else a speed",
            "H(Q_1) = H_1 on the curve as moved by the ratio r",
            Message(
                "r = {c.ratio:number}: H({p.flow_m3_s:flow}) = {p.head_m:head}", c=best, p=best.pump
            ),
            setting_of(best),
        ),
    ]
    if best.shaft_power_w:
        steps.append(power_step(best.model, best.pump))
    if best.most_power and best.motor_w:
        own = best.motor_w == best.entry.motor
        steps.append(
            Step(
                "The motor, for the most that one takes, which in parallel is when it runs alone",
                "P_motor >= P" if own else "P_motor >= m P, with m from 1.25 down to 1.1",
                Message("P = {c.most_power:power}", c=best),
                Message(
                    ("It comes with" if own else "The next IEC rating is") + " {c.motor_w:power}",
                    c=best,
                ),
                f"{MANDRUS}, eq. 1.14",
            )
        )
    if best.npsh_margin_m is not None and best.npshr_m is not None:
        available = best.npsh_margin_m + best.npshr_m
        steps.append(
            Step(
                "The NPSH margin",
                "margin = NPSHa - NPSHr",
                Message("margin = {a:head} - {c.npshr_m:head}", a=available, c=best),
                Message("margin = {c.npsh_margin_m:head}", c=best),
            )
        )
    return steps
