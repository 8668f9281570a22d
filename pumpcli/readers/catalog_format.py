"""What a catalog file holds."""

from __future__ import annotations

from dataclasses import replace

from pumpcli import limits
from pumpcli.errors import Message, Notice
from pumpcli.model.catalog import Entry, RatedPoint
from pumpcli.model.curve import Curve
from pumpcli.model.options import SERVICES
from pumpcli.quantities import Kind
from pumpcli.readers.curves import CURVE, CURVE_FILE
from pumpcli.readers.fields import Choice, Field, Flag, Integer, ListOf, Quantity, Text
from pumpcli.readers.section import Record, Section

NAMES = Section(
    "What a model is called.",
    {
        "model": Text("The name that a station gives."),
        "aliases": ListOf("Other names of it.", Text("A name."), most=limits.COUNT),
    },
    required=["model"],
)

_RATED = Section(
    "The rated point, when nothing else is known. A curve is estimated from it.",
    {
        "flow": Quantity("The rated flow.", Kind.FLOW, above=0),
        "head": Quantity("The head at that flow.", Kind.HEAD, above=0),
        "efficiency": Quantity("The efficiency there.", Kind.SHARE, above=0, most=1),
        "npshr": Quantity("The NPSH required there.", Kind.HEAD, above=0),
        "speed": Quantity("The rated speed.", Kind.SPEED, above=0),
        "impeller": Quantity("The impeller's diameter.", Kind.BORE, above=0),
        "stages": Integer("The number of stages.", most=limits.STAGES),
        "double_suction": Flag("Whether the impeller has two eyes."),
    },
    required=["flow", "head"],
)

# Given at the top of a catalog, these hold for every entry that has none of its own.
_SHARED: dict[str, Field] = {
    "description": Text("What kind of machine it is."),
    "source": Text("Where the figures come from."),
    "note": Text("What a user should know about the figures."),
    "max_temperature": Quantity("The hottest fluid that it takes.", Kind.TEMPERATURE, above=0),
    "service": Choice("What a pump is built for; clean liquids by default.", SERVICES),
    "unknown_stages": Flag("Whether it has several stages, and their number is not known."),
}

ENTRY = Section(
    "One model.",
    {
        **NAMES.fields,
        **_SHARED,
        "motor": Quantity("The rating of the motor that it comes with.", Kind.POWER, above=0),
        "curve": CURVE,
        "file": CURVE_FILE,
        "rated": _RATED,
    },
    required=["model"],
)

CATALOG = Section(
    "A catalog of pumps or fans.",
    {
        **_SHARED,
        "pumps": ListOf("The pumps.", ENTRY, most=limits.SCENARIOS),
        "fans": ListOf("The fans.", ENTRY, most=limits.SCENARIOS),
    },
)


def make_entry(record: Record, cover: Record, catalog: str) -> Entry:
    """The entry that ENTRY read, with what the top of its catalog says of them all."""
    shared = {key: part[key] for part in (cover, record) for key in _SHARED if key in part}
    model, fan = record["model"], record.context.fans
    given = record.one_of("curve", "file", "rated")
    if given is None:
        remedy = "give it one of curve, file and rated"
        raise record.error(None, f"{model} has no curve", remedy, "missing-key")
    rated = None
    curve: Curve = record[given]
    if given == "rated":
        if fan:
            remedy = "give it a curve or a file"
            raise record.error("rated", "a fan's curve cannot be estimated from a point", remedy)
        build = dict(record["rated"])
        rated = RatedPoint(*(build.pop(k, None) for k in ("flow", "head", "efficiency", "npshr")))
        curve = replace(rated.estimate(model), **build)
    if curve.stages > 1:
        shared.pop("unknown_stages", None)
    if shared.get("unknown_stages"):
        message = Message(
            "the number of stages of {model} is not known, and its whole head is counted as one: "
            "its specific speed is too low, a trim limit or a viscosity correction does not hold, "
            "and a pump's `stages` multiplies that whole head",
            model=model,
        )
        curve = replace(curve, notices=(*curve.notices, Notice("unknown-stages", None, message)))
    return Entry(
        model,
        replace(curve, name=model, source=shared.pop("source", None) or curve.source),
        catalog,
        fan,
        record.get("aliases", ()),
        rated=rated,
        motor=record.get("motor"),
        **shared,
    )
