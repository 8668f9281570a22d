"""Pipes, and the lists of them that make a station's suction and discharge."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pumpcli import limits
from pumpcli.model.pipe import Line, Parallel, Pipe
from pumpcli.physics import fittings
from pumpcli.physics.friction import SHEVELEV_KINDS
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import (
    Choice,
    Either,
    Field,
    Flag,
    Integer,
    Key,
    Later,
    ListOf,
    Quantity,
    Text,
    scalar,
)
from pumpcli.readers.hammer import PIPE_SURGE_FIELDS, pipe_surge
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Scalar, Tree

_TIMES = re.compile(r"\s*(\d{1,4})\s*[x×*]?\s+(.*)", re.DOTALL)
_FITTING = Choice("A fitting.", fittings.FITTINGS)


@dataclass(frozen=True)
class _Fitting(Text):
    """A fitting's name, with how many there are before it: `3 x elbow 90`."""

    def read(self, tree: Tree, context: Context, key: Key) -> tuple[str, int]:  # type: ignore[override]
        text = scalar(tree, key).text
        times = _TIMES.fullmatch(text)
        name = Scalar(times[2] if times else text, tree.place)
        return _FITTING.read(name, context, Key("a fitting")), int(times[1]) if times else 1


_FITTINGS = Either(
    "Named fittings, whose loss coefficients are added to k.",
    items=ListOf("Names, like 3 x elbow 90.", _Fitting("A fitting."), most=limits.ITEMS),
    pairs=Section(
        "How many there are of each.",
        {
            name.replace(" ", "_"): Integer("How many.", least=0, most=limits.ITEMS)
            for name in fittings.FITTINGS
        },
        lambda counts: [(name.replace("_", " "), count) for name, count in counts.items()],
    ),
)

_LAWS: dict[str, Field] = {
    "roughness": Quantity("Equivalent sand roughness.", Kind.BORE, least=0),
    "friction_factor": Quantity("Darcy's friction factor.", least=0, most=10),
    "hazen_williams": Quantity("The Hazen-Williams C.", least=1, most=1000),
    "manning": Quantity("Manning's n.", above=0, most=1),
    "specific_resistance": Quantity("A in h = A L Q^2.", Kind.SPECIFIC_RESISTANCE, least=0),
    "shevelev": Choice("The kind of pipe in Shevelev's formulas.", tuple(SHEVELEV_KINDS)),
    "material": Choice("A material of tabled roughness.", tuple(fittings.ROUGHNESS)),
    "resistance": Quantity("S in h = S Q^2, for the whole loss.", Kind.RESISTANCE, least=0),
}

PIPE_FIELDS: dict[str, Field] = {
    "id": Text("The pipe's name."),
    "length": Quantity("The length, like 650 m.", Kind.LENGTH, above=0),
    "diameter": Quantity("The bore, like 200 mm.", Kind.BORE, above=0),
    "nps": Quantity("In place of diameter: the nominal size of a steel pipe, like 6.", above=0),
    "schedule": Choice("The wall of that pipe; 40 by default.", fittings.SCHEDULES),
    **_LAWS,
    "k": Quantity("The sum of the local loss coefficients.", least=0),
    "fittings": _FITTINGS,
    "check_valve": Flag("Whether it lets flow pass one way only."),
    "count": Integer("How many lie side by side.", most=limits.COUNT),
    "temperature": Quantity("A duct's gas, if not that at the fan.", Kind.TEMPERATURE, above=0),
    **PIPE_SURGE_FIELDS,
}


def make_pipe(record: Record, default_id: str = "") -> Pipe:
    """The pipe that a record of PIPE_FIELDS describes."""
    law = record.one_of(*_LAWS)
    bore = _bore(record)
    _check_complete(record, law, bore)
    k = record.get("k", 0.0) + sum(
        count * fittings.loss_coefficient(name, bore or 0.0)
        for name, count in record.get("fittings", ())
    )
    coefficient = 0.0 if law in (None, "shevelev") else record[law or ""]
    if law == "material":
        law, coefficient = "roughness", fittings.ROUGHNESS[record["material"]]
    if law == "roughness" and bore and coefficient >= bore:
        raise record.error(
            "roughness",
            "the roughness is as large as the bore",
            "check both units; 0.1 mm is usual",
        )
    return Pipe(
        record.get("id", default_id),
        length=record.get("length"),
        diameter=bore,
        law=law,
        coefficient=coefficient,
        k=k,
        check_valve=record.get("check_valve", False),
        kind=record.get("shevelev"),
        count=record.get("count", 1),
        temperature=record.get("temperature"),
        surge=pipe_surge(record),
        place=record.place,
    )


def _bore(record: Record) -> float | None:
    if record.one_of("diameter", "nps") != "nps":
        if "schedule" in record:
            raise record.error("schedule", "schedule goes with nps", "add nps, or take it out")
        return record.get("diameter")
    schedule = record.get("schedule", "40")
    bore = fittings.schedule_bore(record["nps"], schedule)
    if bore is None:
        message = f"there is no NPS {record['nps']:g} pipe in schedule {schedule}"
        raise record.error("nps", message, "write the size in inches, or give the bore as diameter")
    return bore


def _check_complete(record: Record, law: str | None, bore: float | None) -> None:
    if "temperature" in record and not record.context.fans:
        message = "only a fan's duct has a temperature of its own"
        raise record.error("temperature", message, "give it under fluid")
    local = "k" in record or "fittings" in record
    if law is None and ("length" in record or not local):
        remedy = "add one of " + ", ".join(_LAWS) + ", like roughness: 0.1 mm"
        raise record.error(None, "this pipe has no friction law", remedy, "missing-key")
    if law not in (None, "resistance") and "length" not in record:
        message = f"a pipe with {law} needs a length"
        raise record.error(None, message, "add it, like length: 100 m", "missing-key")
    sized = law not in (None, "resistance", "specific_resistance")
    if bore is None and (sized or record.get("k") or record.get("fittings") or law is None):
        message = f"a pipe with {law if sized else 'local losses'} needs a diameter"
        raise record.error(None, message, "add the bore, like diameter: 150 mm", "missing-key")


def _item(record: Record) -> Pipe | Parallel:
    if "parallel" not in record:
        return make_pipe(record)
    for key in record:
        if key != "parallel":
            raise record.error(key, f"{key} cannot stand beside parallel", "give it to each branch")
    if not record["parallel"] or not all(record["parallel"]):
        raise record.error("parallel", "parallel has an empty branch", "write [pipe, pipe]")
    return Parallel(record["parallel"])


_ITEM_FIELDS: dict[str, Field] = {
    **PIPE_FIELDS,
    "parallel": ListOf(
        "Unlike pipes side by side; a branch may be a list.",
        Later("A branch.", lambda: LINE),
        most=limits.COUNT,
    ),
}

LINE: Field = Either(
    "Pipes in series, in the direction of flow.",
    items=ListOf("Pipes in series.", Section("A pipe.", _ITEM_FIELDS, _item), most=limits.ITEMS),
    pairs=Section("A single pipe.", _ITEM_FIELDS, lambda record: (_item(record),)),
)


def named(line: Line, stem: str, numbers: Iterator[int] | None = None) -> Line:
    """The line with each unnamed pipe called after its position: `stem`1, `stem`2, ..."""
    numbers = numbers or itertools.count(1)
    items: list[Pipe | Parallel] = []
    for item in line:
        if isinstance(item, Parallel):
            items.append(Parallel(tuple(named(branch, stem, numbers) for branch in item.branches)))
        else:
            name = f"{stem}{next(numbers)}"
            items.append(item if item.id else replace(item, id=name))
    return tuple(items)
