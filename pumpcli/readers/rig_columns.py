"""The columns of a test sheet: what they may be called, and which of them are used."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pumpcli.errors import InputError, Notice, bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.curves.names import CURVE_TITLES
from pumpcli.readers.tables import (
    Meaning,
    Table,
    Title,
    Vocabulary,
    is_missing,
    plain_name,
)

_GAUGE = (Kind.PRESSURE, Kind.HEAD)
TITLES = Vocabulary(
    {
        "flow": CURVE_TITLES.meanings["flow"],
        "mass_flow": Meaning(
            [Kind.MASS_FLOW], CURVE_TITLES.meanings["flow"].names + ",G,Qm,mass flow rate"
        ),
        "volume": Meaning([Kind.VOLUME], "V, W, collected, об'єм, объем"),
        "time": Meaning([Kind.TIME], "t, τ, час, время"),
        "orifice": Meaning(
            _GAUGE,
            "flow meter, flow meter dp, orifice plate, orifice manometer, differential manometer,"
            "orifice drop, orifice dp, orifice pressure, nozzle, venturi, inlet depression,"
            "діафрагма, перепад, перепад тиску, диафрагма, перепад давления",
        ),
        "outlet": Meaning(
            _GAUGE,
            "p man, pm, p dis, p discharge, p outlet, pressure gauge, pressure out, pн, pнаг,"
            "M, p2, p out, pd, manometer, outlet pressure, outlet gauge, discharge pressure,"
            "discharge gauge, delivery pressure, манометр, показання манометра, pм, pман,"
            "показания манометра, тиск на виході, давление на выходе",
        ),
        "inlet": Meaning(
            _GAUGE,
            "p suc, p suction, p inlet, pressure in, pвс, pвх,"
            "p1, p in, inlet pressure, inlet gauge, suction, suction pressure, suction gauge,"
            "тиск на вході, давление на входе",
        ),
        "vacuum": Meaning(
            _GAUGE,
            "h vac, p vacuum, vacuum pressure, hв, hвак,"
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
            "input power, power input, Pe, Ne, Pin,"
            "P1, Pel, Nel, Nдв, Nел, Nэл, electrical power, motor input, wattmeter, ватметр,"
            "ваттметр, електрична потужність, электрическая мощность",
        ),
        # It is the shaft's, unless the rig gives a motor's efficiency.
        "power": Meaning([Kind.POWER], "P, N, потужність, мощность"),
        "motor_efficiency": Meaning([Kind.SHARE], "motor eff, ηдв, ККД двигуна, КПД двигателя"),
    }
)

POWERS = ("torque", "shaft_power", "electric_power")
_SIDES = ("outlet", "inlet", "vacuum")
_DIFFERENCES = {plain_name(name) for name in ("dp", "Δp", "delta p", "dh", "Δh", "delta h")}
_AMPERES = ("A", "А")


def choose_columns(table: Table, rig: Mapping[str, Any], context: Context) -> dict[str, Title]:
    """The columns to use. Raw readings come before what a sheet has worked out from them."""
    titles: dict[str, Title] = {}
    for title in table.titles:
        match = _match(title, rig)
        if all(map(is_missing, table.column(title))):
            if match and match[0] in _SIDES and context.fans:  # a pump is refused without it
                context.notices.append(_unused(title, "it is empty, so that side is open air"))
        elif match:
            key = match[0]
            if key in titles and titles[key].name.casefold() != match[1].name.casefold():
                message = f'"{titles[key].text}" and "{title.text}" are both the {key}'
                raise bad_input(message, "rename the one not to be used", title.place, "bad-table")
            titles.setdefault(key, match[1])
        elif title.unit and any(
            TITLES.fits(key, title.unit.text) for key in ("head", "power", "torque")
        ):
            known = ", ".join(TITLES.meanings).replace("_", " ")
            context.notices.append(_unused(title, f"to use it, call it one of {known}"))
        elif title.unit and title.unit.text in _AMPERES:
            why = (
                "for the power, add a column of electric power: U I cos(phi), by 1.732 on 3 phases"
            )
            context.notices.append(_unused(title, why))
    if "power" in titles:
        electric = "motor_efficiency" in rig or "motor_efficiency" in titles
        titles.setdefault("electric_power" if electric else "shaft_power", titles.pop("power"))
    for keys in _flow_keys(titles, rig, table), _rise_keys(titles, table, context.fans), POWERS:
        first = next((key for key in keys if key in titles), None)
        for key in keys:
            if key != first:
                titles.pop(key, None)
    if "time" not in titles:
        titles.pop("volume", None)
    _check_power(titles, rig)
    return titles


def _match(title: Title, rig: Mapping[str, Any]) -> tuple[str, Title] | None:
    """A bare difference of pressure is the orifice's, on a rig that has one."""
    if _has_orifice(rig) and plain_name(title.name) in _DIFFERENCES:
        return "orifice", title
    return TITLES.match(title)


def _has_orifice(rig: Mapping[str, Any]) -> bool:
    return "orifice_constant" in rig or "orifice_diameter" in rig


def _unused(title: Title, why: str) -> Notice:
    text = f'{title.place.file}: the column "{title.text}" is not used; {why}'
    return Notice("unused-column", None, text)


def _lacks(table: Table, what: str, remedy: str) -> InputError:
    found = ", ".join(f'"{title.text}"' for title in table.titles[:12] if title.text)
    return bad_input(f"the table has no {what} among {found}", remedy, table.place, "bad-table")


def _flow_keys(titles: Mapping[str, Title], rig: Mapping[str, Any], table: Table) -> list[str]:
    """The columns that could give the flow, the one to use first."""
    timed = "time" in titles and ("volume" in titles or "volume" in rig)
    metered = "orifice" in titles and _has_orifice(rig)
    usable = {"time": timed, "orifice": metered} | {k: k in titles for k in ("flow", "mass_flow")}
    if any(usable.values()):
        return sorted(usable, key=lambda key: not usable[key])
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
    sides = [key for key in _SIDES if key in titles]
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
