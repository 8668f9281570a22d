"""A test sheet: a table with a row of instrument readings for each point."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Notice, Place, Problem, bad_input
from pumpcli.model.rig import Reading
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key, Quantity
from pumpcli.readers.rig_columns import POWERS, TITLES, choose_columns
from pumpcli.readers.tables import (
    Table,
    Title,
    is_missing,
    read_table,
    stands_for_number,
)
from pumpcli.readers.tree import Scalar
from pumpcli.units import find_unit

_PRESSURES = ("orifice", "outlet", "inlet", "vacuum", "head", "static_pressure")
_BOUNDS: dict[str, dict[str, Any]] = {
    **{key: {"least": 0} for key in ("flow", "mass_flow", "volume", "orifice")},
    **{key: {"above": 0} for key in ("speed", "torque", "power", "shaft_power", "electric_power")},
    "time": {"least": 0},
    "motor_efficiency": {"above": 0, "most": 1},
}
_FIELDS = {"orifice": "drop", "head": "rise", "static_pressure": "static"}
_SHOWN_PROBLEMS = 8


def read_sheet(
    path: Path, rig: Mapping[str, Any], context: Context, place: Place | None, sheet: Scalar | None
) -> tuple[Reading, ...]:
    """The readings in a table. `rig` has the keys of the rig, which say what some columns mean."""
    table = read_table(
        path, context, TITLES.match, sheet=sheet, place=place, most_rows=limits.POINTS
    )
    titles = choose_columns(table, rig, context)
    rows = [
        row
        for row in table.uncommented()
        if any(stands_for_number(row[title.index]) for title in titles.values())
    ]
    if not 0 < len(rows) <= limits.POINTS:
        remedy = f"list from 1 to {limits.POINTS} under the titles"
        raise bad_input(f"the table has {len(rows)} readings", remedy, table.place, "bad-table")
    readings, problems = [], list[Problem]()
    for row in rows:
        try:
            readings.append(_reading(row, titles, rig, context))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*list(dict.fromkeys(problems))[:_SHOWN_PROBLEMS])
    _check_sign(titles, readings, context)
    _check_parts(table, rows, context)
    return tuple(readings)


def _check_parts(table: Table, readings: list[list[Scalar]], context: Context) -> None:
    """A course's sheet has the joint test and the single one under two headings of one table."""
    taken, rows = set(map(id, readings)), table.uncommented()
    places = [index for index, row in enumerate(rows) if id(row) in taken]
    between = (row for row in rows[places[0] : places[-1]] if id(row) not in taken)
    if heading := next((c for row in between for c in row if c.text[:1].isalpha()), None):
        text = (
            f'{heading.place.file}:{heading.place.line}: the readings above and below "'
            f'{heading.text[:60]}" are taken as one test; that of several machines needs a table '
            "of its own, under --parallel or --series"
        )
        context.notices.append(Notice("mixed-readings", None, text))


def _check_sign(titles: Mapping[str, Title], readings: list[Reading], context: Context) -> None:
    """A vacuum that is read with the wrong sign gives a head that looks sound, and is not."""
    title = titles.get("vacuum") or titles.get("inlet")
    inlets = [reading.inlet or 0.0 for reading in readings]
    if title is None or min(inlets) < 0 or not any(inlets):
        return
    if "vacuum" in titles:
        why, other = "is negative", "inlet"
    elif title.unit and "Hg" in getattr(find_unit(title.unit.text, Kind.PRESSURE), "symbol", ""):
        why, other = "is positive", "vacuum"
    else:
        return
    text = (
        f'{title.place.file}: "{title.text}" {why}, and is taken as a pressure above the '
        f"atmosphere's; if it is one below, call the column {other}"
    )
    context.notices.append(Notice("doubtful-sign", None, text))


def _reading(
    row: list[Scalar], titles: Mapping[str, Title], rig: Mapping[str, Any], context: Context
) -> Reading:
    values = {key: rig[key] for key in ("motor_efficiency", "volume") if key in rig}
    for key, title in titles.items():
        cell = row[title.index]
        if not is_missing(cell):
            values[key] = _value(cell, key, title, context)
        elif key not in (*POWERS, "time"):
            message = f"this reading has no {title.name}"
            raise bad_input(message, "write it, or take the row away", cell.place, "bad-table")
    if "time" in titles and not values.get("time"):
        if "volume" in titles and values["volume"]:
            remedy = "write the time; for a shut valve, write a volume of 0"
            raise bad_input("this reading has no time", remedy, row[titles["time"].index].place)
        values["flow"] = 0.0  # against a shut valve there is nothing to time
    if "mass_flow" in values:
        values["flow"] = values.pop("mass_flow") / context.density
    if "vacuum" in values:
        values["inlet"] = -values.pop("vacuum")
    if "orifice" in titles and "orifice_constant" in rig:
        title = titles["orifice"]
        one = _value(Scalar("1", title.place), "orifice", title, context)
        values["constant"] = rig["orifice_constant"] / math.sqrt(one)
    place = row[min(title.index for title in titles.values())].place
    return Reading(place, **{_FIELDS.get(key, key): value for key, value in values.items()})


def _kind(key: str, context: Context) -> Kind:
    """A pump's gauge may be in metres of its liquid. Millimetres of a fan's gas are a slip."""
    if key in _PRESSURES:
        return Kind.FAN_PRESSURE if context.fans else Kind.HEAD
    return TITLES.meanings[key].kinds[0]


def _to_pascal(context: Context) -> float:
    return 1.0 if context.fans else context.density * GRAVITY


def _value(cell: Scalar, key: str, title: Title, context: Context) -> float:
    kind = _kind(key, context)
    if key in _PRESSURES and key != "head" and not context.fans:
        # A gauge's unit is not the one to show heads in, and under `units:` it is a pressure's.
        bare = context.bare.get(Kind.PRESSURE)
        as_head = {kind: bare._replace(factor=bare.factor / _to_pascal(context))} if bare else {}
        context = replace(context, typed={}, bare=as_head)
    field = Quantity("", kind, **_BOUNDS.get(key, {}))
    value = field.read(cell, context, Key(title.name, title.unit))
    return value * _to_pascal(context) if key in _PRESSURES else value
