"""A trim as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Note, Step, table
from pumpcli.output.views.adjustment import (
    adjustment_steps,
    against_throttling,
    answer,
    machine_tables,
    power_steps,
)
from pumpcli.output.views.working import MANDRUS
from pumpcli.studies.trim import Trim, TrimmedPump


def show(result: Trim) -> list[Block]:
    limits = {"cut": "Cut", "max_cut": "Allowed", "min_impeller_m": "Smallest"}
    limits |= {"specific_speed": "n_y" if result.fans else "n_s", "efficiency_drop": "Eff. lost"}
    word = "Fan" if result.fans else "Pump"
    return [
        Answer(_answer(result)),
        table("The trim", result.trimmed, word, law="Law", **limits),
        *_loss_note(result),
        *against_throttling(result),
        *machine_tables(result, impeller_m="Impeller"),
    ]


def _answer(result: Trim) -> Message:
    if result.impeller_m is None:
        size = "{ratio:share} of its diameter"
    else:
        size = "{impeller:bore}" + (" ({ratio:share})" if result.ratio else "")
    setting = Message("to " + size, impeller=result.impeller_m, ratio=result.ratio)
    return answer(result, "Trim", Message("trimmed {to}", to=setting), setting)


def _loss_note(result: Trim) -> Iterator[Block]:
    unapplied = (p.efficiency_drop and p.law != "interpolate" for p in result.trimmed.values())
    if any(unapplied) and not result.scope.station.options.efficiency_loss:
        yield Note(
            "The loss of efficiency is Moody's estimate. The other figures leave it out, unless "
            "the file has options: {efficiency_loss: true}."
        )


def explain(result: Trim) -> list[Step]:
    limits = [step for name, pump in result.trimmed.items() for step in _limit_steps(name, pump)]
    return [*adjustment_steps(result), *limits, *power_steps(result)]


def _limit_steps(name: str, pump: TrimmedPump) -> Iterator[Step]:
    n_s, curve = pump.full.pump.trim_specific_speed, pump.full.pump.need_curve()
    if n_s is not None and curve.best_flow:
        yield Step(
            Message("The specific speed of {name}, for one stage and one eye", name=name),
            "n_s = 3.65 n sqrt(Q) / H^0.75, at best efficiency",
            Message(
                "n_s = 3.65 x {n:speed} x sqrt({q:flow}) / ({h:number} m)^0.75",
                n=curve.speed,
                q=curve.best_flow / (2 if curve.double_suction else 1),
                h=curve.head(curve.best_flow) / curve.stages,
            ),
            Message("n_s = {n_s:number}", n_s=n_s),
            MANDRUS + ", eq. 2.53",
        )
    formula, numbers = (
        "20 % if n_s is under 60 or not known, and for a fan; none if it is over 300",
        "",
    )
    if n_s is not None and 60 <= n_s <= 300:
        formula = "limit = 0.2519 - 0.0009624 n_s + 1.195e-6 n_s^2"
        numbers = "limit = 0.2519 - 0.0009624 x {n_s:number} + 1.195e-6 x {n_s:number}^2"
    yield Step(
        Message("The cut that is allowed for {name}", name=name),
        formula,
        Message(numbers, n_s=n_s),
        Message(
            "the limit is {limit:share}, the cut {cut:share}", limit=pump.max_cut, cut=pump.cut
        ),
        MANDRUS + ", eq. II.7",
    )
    best = pump.full.best
    if best and pump.efficiency_drop and pump.law != "interpolate":
        yield Step(
            Message("The efficiency that {name} loses at its best point", name=name),
            "eta' = 1 - (1 - eta) r^-0.25",
            Message(
                "eta' = 1 - (1 - {e:number}) x {r:number}^-0.25", e=best.efficiency, r=pump.ratio
            ),
            Message("eta - eta' = {drop:share}", drop=pump.efficiency_drop),
            "Moody",
        )
