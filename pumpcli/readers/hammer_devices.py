"""The devices of the `hammer` section."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from pumpcli.model.surge_events import (
    AirValve,
    AirVessel,
    Bypass,
    Device,
    Flywheel,
    OneWayTank,
    ReliefValve,
    SurgeTank,
)
from pumpcli.physics.surge.orifices import DISCHARGE_COEFFICIENT, loss_resistance
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Field, Quantity, Text
from pumpcli.readers.hammer import Among
from pumpcli.readers.kinds import Kinds
from pumpcli.readers.section import Record

_BYPASS_K = 2.0  # an open swing check valve


def _need(record: Record, *keys: str) -> str:
    """Which one of `keys` is given."""
    key = record.one_of(*keys)
    if key is None:
        remedy = f"add {keys[0]}: {_FIELDS[keys[0]].help[0].lower()}{_FIELDS[keys[0]].help[1:-1]}"
        message = f"{record['id']} has no " + " and no ".join(keys)
        raise record.error(None, message, remedy, "missing-key")
    return key


def _take(record: Record, *keys: str) -> dict[str, Any]:
    return {key: record[key] for key in ("id", *keys) if key in record} | {"place": record.place}


def _placed(record: Record, *keys: str) -> dict[str, Any]:
    if _need(record, "node", "pipe") == "pipe":
        _need(record, "distance")
    record.one_of("node", "distance")
    return _take(record, "node", "pipe", "distance", *keys)


def _storage(record: Record, *keys: str) -> dict[str, Any]:
    values = _placed(record, "area", "bottom", *keys)
    if record.one_of("area", "diameter") == "diameter":
        values["area"] = math.pi * record["diameter"] ** 2 / 4
    k = record.get("discharge_coefficient", DISCHARGE_COEFFICIENT) ** -2
    for way in ("inflow", "outflow"):
        if key := record.one_of("resistance", f"{way}_resistance", f"{way}_diameter"):
            orifice = key.endswith("diameter")
            values[f"{way}_resistance"] = (
                loss_resistance(k, record[key]) if orifice else record[key]
            )
    return values


def _air_vessel(record: Record) -> Device:
    record.one_of("air_volume", "precharge")
    if {"precharge", "area", "diameter"} & {*record}:
        _need(record, "air_volume", "precharge")
        _need(record, "volume")
    for key in ("area", "diameter", "bottom"):
        record.one_of("precharge", key)
    if "bottom" in record:
        _need(record, "diameter", "area")
    if record.get("air_volume", 0) >= record.get("volume", math.inf):
        remedy = "volume is the whole vessel's, air and liquid: make it the larger"
        raise record.error("air_volume", "the air fills the whole vessel", remedy)
    return AirVessel(**_storage(record, "volume", "air_volume", "precharge", "polytropic"))


def _surge_tank(record: Record) -> Device:
    return SurgeTank(**_storage(record, "top"))


def _one_way_tank(record: Record) -> Device:
    _need(record, "level")
    return OneWayTank(**_storage(record, "level"))


def _air_valve(record: Record) -> Device:
    inflow = record[_need(record, "diameter", "inflow_diameter")]
    return AirValve(
        **_placed(record, "discharge_coefficient"),
        inflow_diameter=inflow,
        outflow_diameter=record.get("outflow_diameter", inflow),
    )


def _relief_valve(record: Record) -> Device:
    return ReliefValve(
        **_placed(record, _need(record, "set_pressure"), _need(record, "diameter"), *_RELIEF)
    )


def _bypass(record: Record) -> Device:
    record.one_of("resistance", "k")
    record.one_of("pump", "from")
    end = record.one_of("pump", "node", "to")
    resistance = record.get("resistance", 0.0)
    if record.one_of("resistance", "diameter") == "diameter" or "k" in record:
        resistance = loss_resistance(record.get("k", _BYPASS_K), record[_need(record, "diameter")])
    return Bypass(
        **_take(record, "pump"),
        start=record.get("from"),
        node=record[end] if end in ("node", "to") else None,
        resistance=resistance,
    )


def _flywheel(record: Record) -> Device:
    record.one_of("inertia", "diameter")
    record.one_of("inertia", "mass")
    if not {"mass", "diameter"} & {*record}:
        return Flywheel(**_take(record, "pump", "inertia"))
    disc = record[_need(record, "mass")] * record[_need(record, "diameter")] ** 2 / 8
    return Flywheel(**_take(record, "pump"), inertia=disc)


_WHERE = ("node", "pipe", "distance")
_SHAPE = ("area", "diameter", "bottom", "discharge_coefficient")
_OUT = ("resistance", "outflow_resistance", "outflow_diameter")
_TANK = (*_WHERE, *_SHAPE, "inflow_resistance", "inflow_diameter", *_OUT)
_RELIEF = ("discharge_coefficient", "opening_time", "closing_time")
_ORIFICES = ("diameter", "inflow_diameter", "outflow_diameter", "discharge_coefficient")

_TYPES: dict[str, tuple[Callable[[Record], Device], tuple[str, ...]]] = {
    "air_vessel": (_air_vessel, ("volume", "air_volume", "precharge", "polytropic", *_TANK)),
    "surge_tank": (_surge_tank, (*_TANK, "top")),
    "standpipe": (_surge_tank, (*_TANK, "top")),
    "one_way_tank": (_one_way_tank, (*_WHERE, *_SHAPE, *_OUT, "level")),
    "air_valve": (_air_valve, (*_WHERE, *_ORIFICES)),
    "relief_valve": (_relief_valve, (*_WHERE, "set_pressure", "diameter", *_RELIEF)),
    "bypass": (_bypass, ("pump", "from", "to", "node", "diameter", "k", "resistance")),
    "flywheel": (_flywheel, ("pump", "inertia", "mass", "diameter")),
}

_FIELDS: dict[str, Field] = {
    "id": Text("The device's name."),
    "type": Among("What it is.", tuple(_TYPES)),
    "node": Text("The node that it stands at."),
    "pipe": Text("The pipe that it stands on."),
    "distance": Quantity("How far along that pipe.", Kind.LENGTH, least=0),
    "pump": Text("The pump of a flywheel or a bypass. Default: all."),
    "from": Text("The node that a bypass draws from."),
    "to": Text("The node that a bypass delivers to."),
    "volume": Quantity("The whole vessel's volume, like 10 m3.", Kind.VOLUME, least=1e-9),
    "air_volume": Quantity("Its air in the steady state, like 4 m3.", Kind.VOLUME, least=1e-9),
    "precharge": Quantity("A bladder's pressure while it holds no liquid.", Kind.PRESSURE, least=0),
    "polytropic": Quantity("The air's exponent. Default: 1.2.", least=1, most=1.7),
    "area": Quantity("The area of the liquid's surface, like 5 m2.", Kind.AREA, least=1e-8),
    "diameter": Quantity("The diameter, like 100 mm.", Kind.BORE, least=1e-4),
    "bottom": Quantity("Elevation of its floor. Default: the pipe's.", Kind.LENGTH),
    "top": Quantity("Elevation at which a tank overflows.", Kind.LENGTH),
    "level": Quantity("The elevation of the liquid in it.", Kind.LENGTH),
    "inflow_resistance": Quantity("Throttles the flow into it.", Kind.RESISTANCE, least=0),
    "outflow_resistance": Quantity("Throttles the flow out of it.", Kind.RESISTANCE, least=0),
    "inflow_diameter": Quantity("The orifice for flow into it.", Kind.BORE, least=1e-4),
    "outflow_diameter": Quantity("The orifice for flow out of it.", Kind.BORE, least=0),
    "discharge_coefficient": Quantity("Of its orifices. Default: 0.6.", least=0.01, most=1),
    "set_pressure": Quantity("The pressure at which it opens.", Kind.PRESSURE, above=0),
    "opening_time": Quantity("A relief valve's time to open fully.", Kind.TIME, least=0),
    "closing_time": Quantity("A relief valve's time to shut.", Kind.TIME, least=0),
    "k": Quantity("A bypass's loss coefficient. Default: 2.", least=0),
    "resistance": Quantity("A loss that is the same both ways.", Kind.RESISTANCE, least=0),
    "inertia": Quantity("The flywheel's inertia, like 20 kg m2.", Kind.INERTIA, least=0),
    "mass": Quantity("The mass of a flywheel that is a solid disc.", Kind.MASS, above=0),
}


def _device(record: Record) -> Device:
    if record.get("outflow_diameter") == 0 and record["type"] != "air_valve":
        raise record.error("outflow_diameter", "nothing can flow out", "give it an opening")
    return _TYPES[record["type"]][0](record)


DEVICE = Kinds(
    "One device.",
    _FIELDS,
    _device,
    required=("id", "type"),
    keys={name: ("id", "type", *keys) for name, (_, keys) in _TYPES.items()},
    told_by="type",
)
