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
from pumpcli.readers.curves.names import CURVE_TITLES
from pumpcli.readers.fields import Key, Quantity
from pumpcli.readers.numbers import starts_with_number
from pumpcli.readers.tables import Meaning, Table, Title, Vocabulary, is_missing, read_table
from pumpcli.readers.tree import Scalar
from pumpcli.units import find_unit

_GAUGE = (Kind.PRESSURE, Kind.HEAD)
TITLES = Vocabulary(
    {
        "flow": CURVE_TITLES.meanings["flow"],
        "volume": Meaning([Kind.VOLUME], "V, W, collected, об'єм, объем"),
        "time": Meaning([Kind.TIME], "t, τ, час, время"),
        "orifice": Meaning(
            _GAUGE,
            "orifice drop, orifice dp, orifice pressure, nozzle, venturi, inlet depression,"
            "діафрагма, перепад, перепад тиску, диафрагма, перепад давления",
        ),
        "outlet": Meaning(
            _GAUGE,
            "M, p2, p out, pd, manometer, outlet pressure, outlet gauge, discharge pressure,"
            "discharge gauge, delivery pressure, манометр, показання манометра, pм, pман,"
            "показания манометра, тиск на виході, давление на выходе",
        ),
        "inlet": Meaning(
            _GAUGE,
            "p1, p in, inlet pressure, inlet gauge, suction, suction pressure, suction gauge,"
            "тиск на вході, давление на входе",
        ),
        "vacuum": Meaning(
            _GAUGE,
            "V, vac, p vac, vacuum gauge, inlet vacuum, suction vacuum, вакуум, вакуумметр, pв,"
            "pвак, показання вакуумметра, показания вакуумметра",
        ),
        "head": Meaning(
            _GAUGE,
            CURVE_TITLES.meanings["head"].names + ",total pressure, повний тиск, полное давление",
        ),
        "static_pressure": Meaning(
            _GAUGE, "ps, chamber, chamber vacuum, статичний тиск, статическое давление"
        ),
        "speed": CURVE_TITLES.meanings["speed"],
        "torque": Meaning(
            [Kind.TORQUE], "M, T, shaft torque, момент, крутний момент, крутящий момент"
        ),
        "shaft_power": Meaning(
            [Kind.POWER], "P2, BHP, brake power, потужність на валу, мощность на валу"
        ),
        "electric_power": Meaning(
            [Kind.POWER],
            "P1, Pel, Nel, Nдв, Nел, Nэл, electrical power, motor input, wattmeter, ватметр,"
            "ваттметр, електрична потужність, электрическая мощность",
        ),
        # It is the shaft's, unless the rig gives a motor's efficiency.
        "power": Meaning([Kind.POWER], "P, N, потужність, мощность"),
        "motor_efficiency": Meaning([Kind.SHARE], "motor eff, ηдв, ККД двигуна, КПД двигателя"),
    }
)

_PRESSURES = ("orifice", "outlet", "inlet", "vacuum", "head", "static_pressure")
_BOUNDS: dict[str, dict[str, Any]] = {
    **{key: {"least": 0} for key in ("flow", "volume", "orifice")},
    **{key: {"above": 0} for key in ("speed", "torque", "power", "shaft_power", "electric_power")},
    "time": {"least": 0},
    "motor_efficiency": {"above": 0, "most": 1},
}
_FIELDS = {"orifice": "drop", "head": "rise", "static_pressure": "static"}
_POWERS = ("torque", "shaft_power", "electric_power")
_SHOWN_PROBLEMS = 8


def read_sheet(
    path: Path, rig: Mapping[str, Any], context: Context, place: Place | None, sheet: Scalar | None
) -> tuple[Reading, ...]:
    """The readings in a table. `rig` has the keys of the rig, which say what some columns mean."""
    table = read_table(path, context, TITLES.match, sheet=sheet, place=place)
    titles = _choose(table, rig, context)
    rows = [
        row
        for row in table.rows
        if not row[0].text.startswith("#")
        and any(starts_with_number(row[title.index].text) for title in titles.values())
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
    return tuple(readings)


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


def _choose(table: Table, rig: Mapping[str, Any], context: Context) -> dict[str, Title]:
    """The columns to use. Raw readings come before what a sheet has worked out from them."""
    titles: dict[str, Title] = {}
    for title in table.titles:
        if all(map(is_missing, table.column(title))):
            continue
        if match := TITLES.match(title):
            key = match[0]
            if key in titles and titles[key].name.casefold() != match[1].name.casefold():
                message = f'"{titles[key].text}" and "{title.text}" are both the {key}'
                raise bad_input(message, "rename the one not to be used", title.place, "bad-table")
            titles.setdefault(key, match[1])
        elif title.unit and any(
            TITLES.fits(key, title.unit.text) for key in ("head", "power", "torque")
        ):
            known = ", ".join(TITLES.meanings).replace("_", " ")
            text = (
                f'{title.place.file}: the column "{title.text}" is not used; the titles are {known}'
            )
            context.notices.append(Notice("unused-column", None, text))
    if "power" in titles:
        electric = "motor_efficiency" in rig or "motor_efficiency" in titles
        titles.setdefault("electric_power" if electric else "shaft_power", titles.pop("power"))
    for keys in _flow_keys(titles, rig, table), _rise_keys(titles, table, context.fans), _POWERS:
        first = next((key for key in keys if key in titles), None)
        for key in keys:
            if key != first:
                titles.pop(key, None)
    if "time" not in titles:
        titles.pop("volume", None)
    _check_power(titles, rig)
    return titles


def _lacks(table: Table, what: str, remedy: str) -> InputError:
    found = ", ".join(f'"{title.text}"' for title in table.titles[:12] if title.text)
    return bad_input(f"the table has no {what} among {found}", remedy, table.place, "bad-table")


def _flow_keys(titles: Mapping[str, Title], rig: Mapping[str, Any], table: Table) -> list[str]:
    """The columns that could give the flow, the one to use first."""
    timed = "time" in titles and ("volume" in titles or "volume" in rig)
    metered = "orifice" in titles and ("orifice_constant" in rig or "orifice_diameter" in rig)
    if timed or metered or "flow" in titles:
        first = "time" if timed else "orifice" if metered else "flow"
        return [first, *({"time", "orifice", "flow"} - {first})]
    if "orifice" in titles:
        remedy = "give --orifice-constant, or --orifice-diameter and --orifice-coefficient"
        raise bad_input(
            "the orifice is not described", remedy, titles["orifice"].place, "missing-key"
        )
    raise _lacks(table, "flow", "add flow [L/s], or volume [L] and time [s], or orifice [kPa]")


def _rise_keys(titles: dict[str, Title], table: Table, fans: bool) -> list[str]:
    if "inlet" in titles and "vacuum" in titles:
        remedy = "keep one: a vacuum is a negative inlet pressure"
        raise bad_input("there is an inlet and a vacuum column", remedy, table.place, "bad-table")
    sides = [key for key in ("outlet", "inlet", "vacuum") if key in titles]
    if not fans and "static_pressure" in titles:
        message = "a static pressure is a fan's"
        raise bad_input(message, "add --fan, or fluid: air", titles["static_pressure"].place)
    if len(sides) == 2 or (fans and sides):
        return [sides[0], "head", "static_pressure"]
    if "head" in titles or "static_pressure" in titles:
        return ["static_pressure", "head", *sides]
    if fans:
        raise _lacks(table, "pressure", "add static pressure [Pa], total pressure [Pa] or gauges")
    remedy = "add outlet [bar], with inlet [bar] or vacuum [mm Hg]; or head [m]"
    raise _lacks(table, "second gauge" if sides else "gauges", remedy)


def _check_power(titles: Mapping[str, Title], rig: Mapping[str, Any]) -> None:
    if "torque" in titles and "speed" not in titles and "speed" not in rig:
        remedy = "add a column speed [rpm], or give --speed"
        raise bad_input("a torque needs a speed", remedy, titles["torque"].place, "missing-key")
    if "electric_power" in titles and not (
        "motor_efficiency" in rig or "motor_efficiency" in titles
    ):
        message = "electric power needs the motor's efficiency"
        remedy = "give --motor-efficiency, or add a column of it; 100 % rates pump and motor as one"
        raise bad_input(message, remedy, titles["electric_power"].place, "missing-key")


def _reading(
    row: list[Scalar], titles: Mapping[str, Title], rig: Mapping[str, Any], context: Context
) -> Reading:
    values = {key: rig[key] for key in ("motor_efficiency", "volume") if key in rig}
    for key, title in titles.items():
        cell = row[title.index]
        if not is_missing(cell):
            values[key] = _value(cell, key, title, context)
        elif key not in (*_POWERS, "time"):
            message = f"this reading has no {title.name}"
            raise bad_input(message, "write it, or take the row away", cell.place, "bad-table")
    if "time" in titles and not values.get("time"):
        if "volume" in titles and values["volume"]:
            remedy = "write the time; for a shut valve, write a volume of 0"
            raise bad_input("this reading has no time", remedy, row[titles["time"].index].place)
        values["flow"] = 0.0  # against a shut valve there is nothing to time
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
