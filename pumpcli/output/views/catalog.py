"""Catalogs' models as tables: a list of them, one in full, and what an import found."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from pumpcli.errors import Message
from pumpcli.model.fluid import Fluid
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Note, Step, Table, columns, table
from pumpcli.output.text import counted
from pumpcli.output.views.efficiency import efficiency_step
from pumpcli.physics import typical_curve
from pumpcli.quantities import Kind
from pumpcli.studies.catalog import Imported, Model, ModelList, ModelSheet, Points

_MOST_ROWS = 30


def show(result: ModelList | ModelSheet) -> list[Block]:
    if isinstance(result, ModelSheet):
        return _sheet(result)
    if isinstance(result, Imported):
        return list(_imported(result))
    if not result.models:
        return [Answer("No model matches.")]
    blocks: list[Block] = [Answer(f"{counted(len(result.models), 'model')}, at the best point.")]
    for (catalog, _), group in groupby(result.models, lambda model: (model.catalog, model.kind)):
        models = list(group)
        kinds = {model.description for model in models}
        about = kinds.pop() if len(kinds) == 1 else None
        blocks.append(_models(f"{catalog}: {about}" if about else catalog, models))
    return blocks


def _rise(fan: bool) -> dict[str, str]:
    return {"pressure_pa": "Pressure"} if fan else {"head_m": "Head"}


def _models(title: str, models: Sequence[Model]) -> Table:
    labels = {"model": "Model", "flow_m3_s": "Flow", **_rise(models[0].kind == "fan")}
    labels |= {"efficiency": "Eff.", "speed_rpm": "Speed", "impeller_m": "Impeller"}
    numbers = table(title, models, **labels)
    rows = [[*row, _curve(model)] for row, model in zip(numbers.rows, models, strict=True)]
    return Table(title, [*numbers.headings, numbers.headings[0]._replace(label="Curve")], rows)


def _curve(model: Model) -> str:
    curve = model.entry.curve
    if curve.estimated:
        return "estimated"
    if curve.trims:
        return f"{1 + len(curve.trims)} impellers"
    return f"{len(curve.head.flows)} points"


def _sheet(sheet: ModelSheet) -> list[Block]:
    fan = sheet.kind == "fan"
    text = "{s.model}"
    if sheet.flow_m3_s:
        text += " is rated at" if sheet.entry.rated else " is at its best at"
        text += " {s.flow_m3_s:flow} and "
        text += "{s.pressure_pa:fan_pressure}" if fan else "{s.head_m:head}"
        text += ", with {s.efficiency:share} efficiency" if sheet.efficiency else ""
    else:
        text += " is listed from {s.min_flow_m3_s:flow} to {s.max_flow_m3_s:flow}"
    about = [
        Fact("Kind", sheet.description),
        Fact("Also written", sheet.aliases or None),
        Fact("Speed", sheet.speed_rpm, Kind.SPEED),
        Fact("Impeller", sheet.impeller_m, Kind.BORE),
        Fact("Stages", None if sheet.stages == 1 else sheet.stages or "not known"),
        Fact("Double suction", sheet.double_suction or None),
        Fact("Density", sheet.density_kg_m3, Kind.DENSITY),
        Fact("Motor", sheet.motor_w, Kind.POWER),
        Fact("Hottest fluid", sheet.max_temperature_k, Kind.TEMPERATURE),
        Fact("Catalog", sheet.catalog),
        Fact("Source", sheet.source),
        Fact("Note", sheet.note),
    ]
    title = "Estimated curve" if sheet.estimated else "Curve"
    if sheet.trims:
        title = "Curve at {size:bore}"
    curves = [_points(title, size, fan) for size in (sheet.curve, *sheet.trims)]
    return [Answer(Message(text + ".", s=sheet)), Facts("", about), *curves]


def _points(title: str, size: Points, fan: bool) -> Table:
    return columns(
        Message(title, size=size.impeller_m),
        size,
        flow_m3_s="Flow",
        **_rise(fan),
        efficiency="Eff.",
        shaft_power_w="Shaft power",
        npshr_m="NPSH required",
        allowable_vacuum_m="Allowable vacuum",
    )


def _imported(result: Imported) -> Iterator[Block]:
    models, wrong = result.models, result.contradictions
    what = models[0].model if len(models) == 1 else counted(len(models), "model")
    if result.output:
        yield Answer(f"Added {what} to {result.output}.")
    else:
        yield Answer(f"Read {what}. Add --output FILE.yaml to write a catalog.")
    yield _models("", models)
    if wrong:
        yield table(
            f"Contradictions, at {len(wrong)} of {counted(result.checked, 'point')}",
            wrong[:_MOST_ROWS],
            **({"model": "Model"} if len(models) > 1 else {}),
            impeller_m="Impeller",
            flow_m3_s="Flow",
            **_rise(models[0].kind == "fan"),
            shaft_power_w="Shaft power",
            efficiency="Listed eff.",
            implied_efficiency="Implied eff.",
        )
    if len(wrong) > _MOST_ROWS:
        yield Note(f"... and {len(wrong) - _MOST_ROWS} more, which --json lists.")
    elif not result.checked:
        yield Note("There is no column of power, so nothing could be checked against it.")
    elif not wrong:
        yield Note(f"None of {counted(result.checked, 'point')} contradicts itself.")


def explain(result: ModelList | ModelSheet) -> list[Step]:
    if isinstance(result, Imported):
        return [
            efficiency_step(
                Message("The efficiency of {p.model} at {p.flow_m3_s:flow}", p=point),
                Fluid(point.density, gas=point.pressure_pa is not None),
                point.flow_m3_s,
                point.head_m,
                point.shaft_power_w,
                point.implied_efficiency,
            )
            for point in result.contradictions[:_MOST_ROWS]
        ] or [Step("Each point's efficiency is held against its power", "eta = rho g Q H / P")]
    if isinstance(result, ModelSheet) and (rated := result.entry.rated):
        top = typical_curve.SHUTOFF
        return [
            Step(
                "A typical curve through the rated point, with q = Q/Q_r",
                f"H = H_r ({top:g} - {top - 1:g} q^2); eta = eta_r q (2 - q); "
                "NPSHr = NPSHr_r max(q, 1)^1.5",
                Message("Q_r = {r.flow:flow}, H_r = {r.head:head}", r=rated),
                Message("H = {head:head} at no flow", head=result.curve.head_m[0]),
            )
        ]
    return [Step("The points are as the catalog lists them; nothing is calculated")]
