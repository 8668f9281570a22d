"""A pump's `displacement` key, which stands in place of a curve."""

from __future__ import annotations

from pumpcli.errors import Message
from pumpcli.model.curve import Curve
from pumpcli.model.displacement import Displacement
from pumpcli.physics.machines.rotary import theoretical_flow
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Quantity
from pumpcli.readers.section import Record, Section

_TIGHTEST = 0.9999
"""Without any leakage the line would be upright, and have no head at a flow."""


def _curve(record: Record) -> Curve:
    if record.context.fans:
        raise record.error(None, "a fan cannot be a displacement pump", "list it under pumps")
    displaced = theoretical_flow(record["volume"], record["speed"])
    key = record.one_of("volumetric_efficiency", "leakage")
    if key is None:
        remedy = "add volumetric_efficiency or leakage, as it is at that pressure"
        raise record.error(None, "displacement does not say what leaks", remedy, "missing-key")
    leakage = record[key] if key == "leakage" else displaced * (1 - record[key])
    if leakage >= displaced:
        message = Message(
            "the pump displaces only {flow:flow}, and this leaks more", flow=displaced
        )
        raise record.error(key, message, "check the volume, speed and leakage", "out-of-range")
    return Displacement(
        record["volume"],
        record["speed"],
        record["pressure"],
        max(leakage, displaced * (1 - _TIGHTEST)),
        record.get("mechanical_efficiency"),
        record.context.density,
    ).curve()


DISPLACEMENT = Section(
    "A piston, gear, vane or screw pump, in place of a curve.",
    {
        "volume": Quantity("What it displaces in one turn.", Kind.DISPLACEMENT, above=0),
        "speed": Quantity("Its rated speed.", Kind.SPEED, above=0),
        "pressure": Quantity("The rated rise in pressure.", Kind.PRESSURE, above=0),
        "volumetric_efficiency": Quantity(
            "At that speed and pressure, on this liquid.", Kind.SHARE, above=0, most=1
        ),
        "leakage": Quantity("What flows back at that pressure.", Kind.FLOW, least=0),
        "mechanical_efficiency": Quantity("For the shaft power.", Kind.SHARE, above=0, most=1),
    },
    _curve,
    required=("volume", "speed", "pressure"),
)
