"""The catalogs' models as results: listed, shown one by one, and checked against themselves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from pumpcli.errors import Message, Notice
from pumpcli.model.catalog import Entry
from pumpcli.model.characteristic import Characteristic
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import (
    Bore,
    Density,
    FanPressure,
    Flow,
    Head,
    Power,
    Share,
    Speed,
    Temperature,
)
from pumpcli.studies.results import Result, internal, optional

TOLERANCE = 0.03
"""How far a listed efficiency may lie from the one that the power gives."""


@dataclass(frozen=True)
class Model:
    """Flow, head and efficiency are at the rated or best point; None if neither is known."""

    model: str
    catalog: str
    kind: str
    estimated: bool
    flow_m3_s: Flow | None
    head_m: Head | None
    efficiency: Share | None
    min_flow_m3_s: Flow
    max_flow_m3_s: Flow
    speed_rpm: Speed | None
    impeller_m: Bore | None
    description: str | None
    service: str
    source: str | None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    entry: Entry = internal()


@dataclass(frozen=True)
class ModelList(Result):
    models: list[Model]


@dataclass(frozen=True)
class Points:
    """One impeller's curve as listed. None is a point that its column does not have."""

    impeller_m: Bore | None
    flow_m3_s: list[Flow]
    head_m: list[Head | None]
    _: KW_ONLY
    pressure_pa: list[FanPressure | None] | None = optional()
    efficiency: list[Share | None] | None = optional()
    shaft_power_w: list[Power | None] | None = optional()
    npshr_m: list[Head | None] | None = optional()
    allowable_vacuum_m: list[Head | None] | None = optional()


@dataclass(frozen=True)
class ModelSheet(Model, Result):
    """`curve` is that of the largest impeller, and `trims` those of the others."""

    aliases: list[str]
    note: str | None
    stages: int | None
    double_suction: bool
    density_kg_m3: Density
    motor_w: Power | None
    max_temperature_k: Temperature | None
    curve: Points
    trims: list[Points]


@dataclass(frozen=True)
class Contradiction:
    """A point whose flow, head and power give `implied_efficiency`, and not the one listed."""

    model: str
    impeller_m: Bore | None
    flow_m3_s: Flow
    head_m: Head
    shaft_power_w: Power | None
    efficiency: Share | None
    implied_efficiency: Share
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    density: float = internal()


@dataclass(frozen=True)
class Imported(ModelList):
    """`checked` counts the points that had enough columns to contradict themselves."""

    output: str | None
    checked: int
    contradictions: list[Contradiction]
    tolerance: Share


def summary(entry: Entry) -> Model:
    curve, best = entry.curve, Characteristic.of(entry.curve).best()
    flow, head = best[:2] if best else (None, None)
    if entry.rated:
        flow, head = entry.rated.flow, entry.rated.head
    return Model(
        entry.model,
        entry.catalog,
        "fan" if entry.fan else "pump",
        curve.estimated,
        flow,
        head,
        best.efficiency if best else None,
        curve.head.flows[0],
        curve.head.flows[-1],
        curve.speed,
        curve.impeller,
        entry.description,
        entry.service,
        curve.source,
        pressure_pa=head * curve.density * GRAVITY if entry.fan and head else None,
        entry=entry,
    )


def list_models(entries: Sequence[Entry]) -> ModelList:
    return ModelList([summary(entry) for entry in entries])


def show_model(entry: Entry) -> ModelSheet:
    curve = entry.curve
    return ModelSheet(
        **vars(summary(entry)),
        aliases=list(entry.aliases),
        note=entry.note,
        stages=None if entry.unknown_stages else curve.stages,
        double_suction=curve.double_suction,
        density_kg_m3=curve.density,
        motor_w=entry.motor,
        max_temperature_k=entry.max_temperature,
        curve=points(curve, entry.fan),
        trims=[points(trim, entry.fan) for trim in curve.trims],
        warnings=curve.notices,
    )


def points(curve: Curve, fan: bool) -> Points:
    columns = curve.head, curve.efficiency, curve.power, curve.npshr, curve.allowable_vacuum
    flows = sorted({flow for column in columns if column for flow in column.flows})

    def listed(column: Column | None, factor: float = 1.0) -> list[float | None] | None:
        if column is None:
            return None
        values = dict(zip(column.flows, column.values, strict=True))
        return [values[flow] * factor if flow in values else None for flow in flows]

    return Points(
        curve.impeller,
        flows,
        listed(curve.head) or [],
        pressure_pa=listed(curve.head, curve.density * GRAVITY) if fan else None,
        efficiency=listed(curve.efficiency),
        shaft_power_w=listed(curve.power),
        npshr_m=listed(curve.npshr),
        allowable_vacuum_m=listed(curve.allowable_vacuum),
    )


def check_models(entries: Sequence[Entry], tolerance: float | None = None) -> Imported:
    """Hold each point's efficiency against rho g Q H / P."""
    tolerance = TOLERANCE if tolerance is None else tolerance
    checked = [
        point
        for entry in entries
        for curve in (entry.curve, *entry.curve.trims)
        for point in _balances(entry, curve)
    ]
    wrong = [
        point
        for point in checked
        if point.implied_efficiency > 1
        or abs((point.efficiency or point.implied_efficiency) - point.implied_efficiency)
        > tolerance
    ]
    return Imported(
        [summary(entry) for entry in entries],
        None,
        len(checked),
        wrong,
        tolerance,
        warnings=tuple(notice for entry in entries for notice in _notices(entry, wrong)),
    )


def _balances(entry: Entry, curve: Curve) -> Iterator[Contradiction]:
    """Every point that can be checked. With no flow there is no efficiency, whatever the power."""

    def read(column: Column | None, flow: float) -> float | None:
        return column(flow) if column and column.covers(flow) else None

    weight = curve.density * GRAVITY
    for flow, head in zip(curve.head.flows, curve.head.values, strict=True):
        power, efficiency = read(curve.power, flow), read(curve.efficiency, flow)
        if power or (flow == 0 and efficiency):
            yield Contradiction(
                entry.model,
                curve.impeller,
                flow,
                head,
                power,
                efficiency,
                weight * flow * head / power if power else 0.0,
                pressure_pa=weight * head if entry.fan else None,
                density=curve.density,
            )


def _notices(entry: Entry, wrong: Sequence[Contradiction]) -> Iterator[Notice]:
    for curve in entry.curve, *entry.curve.trims:
        yield from (notice for notice in curve.notices if notice.code != "inconsistent-curve")
    if count := sum(point.model == entry.model for point in wrong):
        message = Message(
            "flow, head, power and efficiency of {model} contradict each other at {count} "
            "point{s}; check those, the units, the density, and that the power is the shaft's",
            model=entry.model,
            count=count,
            s="s" * (count > 1),
        )
        yield Notice("inconsistent-curve", entry.model, message)
