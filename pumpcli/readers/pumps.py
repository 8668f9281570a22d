"""The pumps or fans of a station, and how they are joined."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Problem, suggest
from pumpcli.model.curve import Curve
from pumpcli.model.options import TRIM_LAWS
from pumpcli.model.pump import Motor, Pump
from pumpcli.model.station import Group
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.curves import CURVE, CURVE_FILE
from pumpcli.readers.design import MOTOR, VISCOSITY_CORRECTION
from pumpcli.readers.displacement import DISPLACEMENT
from pumpcli.readers.fields import (
    Choice,
    Either,
    Field,
    Flag,
    Integer,
    Key,
    Later,
    ListOf,
    Portion,
    Quantity,
    Raw,
    Text,
    scalar,
)
from pumpcli.readers.graph import CONSTANT_POWER_CURVE, PUMP_LINK_FIELDS
from pumpcli.readers.hammer import PUMP_SURGE_FIELDS, pump_surge
from pumpcli.readers.pipes import LINE, named
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Scalar, Tree


@dataclass(frozen=True)
class _Model(Text):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        from pumpcli.readers.catalogs import find_model

        return find_model(scalar(tree, key), context)


_CURVES: dict[str, Field] = {
    "model": _Model("A name from a catalog."),
    "file": CURVE_FILE,
    "curve": CURVE,
    "displacement": DISPLACEMENT,
    "constant_power": CONSTANT_POWER_CURVE,
}


def _settle(record: Record) -> Record:
    """Check what needs only this record, so that every pump's mistakes are told in one go."""
    source = record.one_of(*_CURVES)
    record.one_of("npshr", "allowable_vacuum")
    curve: Curve | None = record[source] if source else None
    record["curve"] = curve
    if curve is None and "speed" in record and not record["speed"].relative:
        record["bare_speed"] = record.pop("speed").value
    for key in ("speed", "impeller"):
        if key in record:
            record[key] = record[key].ratio(getattr(curve, key, None), key)
    return record


PUMP = Section(
    "A pump or fan.",
    {
        "id": Text("Its name; P1, P2, ... by default."),
        **_CURVES,
        "count": Integer("How many like ones run.", most=limits.COUNT),
        "speed": Portion("The running speed, in rpm or as % of the curve's.", Kind.SPEED),
        "impeller": Portion("The fitted diameter, as a length or as % of the curve's.", Kind.BORE),
        "trim_law": Choice("How the curve moves with the diameter.", TRIM_LAWS),
        "stages": Integer("The number of stages; the curve's by default.", most=limits.STAGES),
        "elevation": Quantity("The elevation of its axis.", Kind.LENGTH),
        "inlet_diameter": Quantity("The bore of its inlet.", Kind.BORE, above=0),
        "suction": LINE,
        "discharge": LINE,
        "npshr": Quantity("NPSH required, the same at every flow.", Kind.HEAD, least=0),
        "allowable_vacuum": Quantity("Allowable vacuum head, the same at every flow.", Kind.HEAD),
        "motor": MOTOR,
        "viscosity_correction": VISCOSITY_CORRECTION,
        "check_valve": Flag("Whether it has a check valve; true by default."),
        **PUMP_SURGE_FIELDS,
        **PUMP_LINK_FIELDS,
    },
    _settle,
)

PUMPS = ListOf("The machines.", PUMP, most=limits.ITEMS)


def make_pump(record: Record, default_id: str) -> Pump:
    name = record.get("id", default_id)
    return Pump(
        name,
        record["curve"],
        count=record.get("count", 1),
        speed_ratio=record.get("speed", 1.0),
        bare_speed=record.get("bare_speed"),
        trim_ratio=record.get("impeller", 1.0),
        trim_law=record.get("trim_law"),
        stages=record.get("stages"),
        elevation=record.get("elevation"),
        inlet_diameter=record.get("inlet_diameter"),
        suction=named(record.get("suction", ()), f"{name}-suction"),
        discharge=named(record.get("discharge", ()), f"{name}-discharge"),
        npshr=record.get("npshr"),
        allowable_vacuum=record.get("allowable_vacuum"),
        motor=record.get("motor") or Motor(),
        viscosity_correction=record.get("viscosity_correction", "hi"),
        check_valve=record.get("check_valve", True),
        fan=record.context.fans,
        surge=pump_surge(record),
        place=record.place,
    )


def _joined(record: Record) -> Record:
    if not record.get(record.one_of("parallel", "series") or ""):
        raise record.error(
            None, "this group is empty", "write {parallel: [A, B]} or {series: [A, B]}"
        )
    return record


_MEMBERS = ListOf(
    "Pump ids and further groups.",
    Either("A member.", scalar=Raw("A pump's id."), pairs=Later("A group.", lambda: _GROUP)),
    most=limits.ITEMS,
)
_GROUP: Field = Section("A group.", {"parallel": _MEMBERS, "series": _MEMBERS}, _joined)

ARRANGEMENT = Either(
    "How the pumps are joined: parallel, series, or nested groups.",
    scalar=Choice("All joined one way.", ("parallel", "series")),
    pairs=_GROUP,
)


def make_arrangement(given: str | Record | None, pumps: Sequence[Pump]) -> Group | None:
    """The group that ARRANGEMENT read, which must name each pump once."""
    names = [pump.id for pump in pumps]
    if not isinstance(given, Record):
        return Group(True, tuple(names)) if given == "series" else None
    problems: list[Problem] = []
    unused = dict.fromkeys(names)

    def group(record: Record) -> Group:
        series = "series" in record
        members = record["series" if series else "parallel"]
        return Group(series, tuple(group(m) if isinstance(m, Record) else use(m) for m in members))

    def use(name: Scalar) -> str:
        if name.text in unused:
            del unused[name.text]
        elif name.text in names:
            message = f"{name.text} stands twice in the arrangement"
            problems.append(Problem(message, "name it once and give it a count", name.place))
        else:
            message = f'the arrangement names "{name.text}", and there is no such pump'
            problems.append(Problem(message, suggest(name.text, names), name.place, "unknown-name"))
        return name.text

    arrangement = group(given)
    if unused and not problems:
        message = "the arrangement leaves out " + ", ".join(unused)
        problems.append(Problem(message, "name every pump in it", given.place, "missing-key"))
    if problems:
        raise InputError(*problems)
    return arrangement
