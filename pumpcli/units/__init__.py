"""The only place that knows a unit: which ones fit each kind of quantity, and which are usual."""

from __future__ import annotations

import difflib
from functools import cache, lru_cache
from typing import Literal

from pumpcli.quantities import Kind
from pumpcli.units.spelling import squeezed, translated
from pumpcli.units.table import UNITS, Unit

__all__ = [
    "PRESETS",
    "Unit",
    "bare_units",
    "find_unit",
    "measure_of",
    "measured_by",
    "nearest_unit",
    "shown_units",
    "system_of",
    "units_of",
]

# What each kind measures, and the unit that it is shown in under metric, us and si.
_KINDS: dict[Kind, tuple[str, str, str, str]] = {
    Kind.NUMBER: ("plain number", "", "", ""),
    Kind.SHARE: ("share", "%", "%", "%"),
    Kind.FLOW: ("flow", "m3/h", "gpm", "m3/s"),
    Kind.LENGTH: ("length", "m", "ft", "m"),
    Kind.HEAD: ("length", "m", "ft", "m"),
    Kind.BORE: ("length", "mm", "in", "m"),
    Kind.AREA: ("area", "m2", "ft2", "m2"),
    Kind.VOLUME: ("volume", "m3", "ft3", "m3"),
    Kind.DISPLACEMENT: ("volume", "cm3", "in3", "m3"),
    Kind.PRESSURE: ("pressure", "bar", "psi", "Pa"),
    Kind.FAN_PRESSURE: ("pressure", "Pa", "in H2O", "Pa"),
    Kind.MODULUS: ("pressure", "GPa", "ksi", "Pa"),
    Kind.POWER: ("power", "kW", "hp", "W"),
    Kind.ENERGY: ("energy", "kWh", "kWh", "J"),
    Kind.TEMPERATURE: ("temperature", "C", "F", "K"),
    Kind.VISCOSITY: ("kinematic viscosity", "cSt", "cSt", "m2/s"),
    Kind.DYNAMIC_VISCOSITY: ("dynamic viscosity", "mPa s", "cP", "Pa s"),
    Kind.DENSITY: ("density", "kg/m3", "lb/ft3", "kg/m3"),
    Kind.SPEED: ("speed of rotation", "rpm", "rpm", "rpm"),
    Kind.ANGULAR_SPEED: ("angular speed", "rad/s", "rad/s", "rad/s"),
    Kind.FREQUENCY: ("frequency", "Hz", "Hz", "Hz"),
    Kind.TIME: ("time", "s", "s", "s"),
    Kind.LONG_TIME: ("time", "h", "h", "s"),
    Kind.VELOCITY: ("velocity", "m/s", "ft/s", "m/s"),
    Kind.ACCELERATION: ("acceleration", "m/s2", "ft/s2", "m/s2"),
    Kind.RESISTANCE: ("resistance", "s2/m5", "s2/ft5", "s2/m5"),
    Kind.FAN_RESISTANCE: ("resistance in pressure", "Pa/(m3/s)^2", "in H2O/(cfm)^2", "Pa/(m3/s)^2"),
    Kind.SPECIFIC_RESISTANCE: ("specific resistance", "s2/m6", "s2/ft6", "s2/m6"),
    Kind.INERTIA: ("moment of inertia", "kg m2", "lb ft2", "kg m2"),
    Kind.TORQUE: ("torque", "N m", "lbf ft", "N m"),
    Kind.FORCE: ("force", "kN", "lbf", "N"),
    Kind.ANGLE: ("angle", "deg", "deg", "deg"),
    Kind.MASS: ("mass", "kg", "lb", "kg"),
    Kind.MASS_FLOW: ("mass flow", "kg/s", "lb/s", "kg/s"),
    Kind.SPECIFIC_WORK: ("specific work", "kJ/kg", "Btu/lb", "J/kg"),
    Kind.SPECIFIC_HEAT: ("specific heat", "J/(kg K)", "Btu/(lb F)", "J/(kg K)"),
}
_PRESET_NAMES = ("metric", "us", "si")
_MAY_BE_BARE = (
    *(Kind.FLOW, Kind.LENGTH, Kind.HEAD, Kind.BORE, Kind.PRESSURE, Kind.FAN_PRESSURE, Kind.POWER),
    *(Kind.TEMPERATURE, Kind.VISCOSITY, Kind.DENSITY, Kind.SPEED, Kind.TIME),
)
_LONGEST = 40


def measure_of(kind: Kind) -> str:
    """What a kind measures, in words: a head and a bore are both a length."""
    return _KINDS[kind][0]


def units_of(kind: Kind) -> tuple[Unit, ...]:
    """The units of a kind, the more usual first."""
    return tuple(unit for unit in UNITS[measure_of(kind)] if not unit.zero)


@lru_cache(maxsize=1024)
def find_unit(text: str, kind: Kind) -> Unit | None:
    """The unit of `kind` that `text` spells, if any.

    >>> find_unit("м³/год", Kind.FLOW).symbol
    'm3/h'
    """
    return _find(text, measure_of(kind))


def measured_by(text: str) -> str | None:
    """What `text` is a unit of, in words, if it is a unit at all."""
    return next((measure for measure in UNITS if _find(text, measure)), None)


def nearest_unit(text: str, *kinds: Kind) -> Unit | None:
    """The unit of one of `kinds` that an unknown spelling is most like, if only one is."""
    known = {key: unit for kind in kinds for key, unit in _spellings(measure_of(kind)).items()}
    typed = translated(text[:_LONGEST])
    close = difflib.get_close_matches(typed, known, cutoff=0.65)
    likeness = [difflib.SequenceMatcher(None, key, typed).ratio() for key in close]
    # m3/x is as like m3/s as m3/h, and a guess that is taken up would be 3600 times off.
    best = {known[key] for key, like in zip(close, likeness, strict=True) if like == likeness[0]}
    return best.pop() if len(best) == 1 else None


def _find(text: str, measure: str) -> Unit | None:
    if len(text) > _LONGEST:
        return None
    for unit in UNITS[measure]:
        if unit.symbol == text:  # most files never need the spellings worked out
            return unit
    known = _spellings(measure)
    key = squeezed(text)
    return (known.get(key) or known.get(translated(text))) if key else None


@cache
def _spellings(measure: str) -> dict[str, Unit]:
    return {
        squeezed(spelling): unit
        for unit in reversed(UNITS[measure])
        for spelling in (unit.symbol, *unit.spellings)
    }


def _by_symbol(kind: Kind, symbol: str) -> Unit:
    return next(unit for unit in UNITS[measure_of(kind)] if unit.symbol == symbol)


def shown_units(preset: str, fans: bool = False) -> dict[Kind, Unit]:
    """The unit in which each kind is shown."""
    return dict(_shown_units(preset, fans))


@cache
def _shown_units(preset: str, fans: bool) -> dict[Kind, Unit]:
    column = 1 + _PRESET_NAMES.index(preset)
    units = {kind: _by_symbol(kind, row[column]) for kind, row in _KINDS.items()}
    if fans and preset == "us":
        units[Kind.FLOW] = _by_symbol(Kind.FLOW, "cfm")
    return units


def bare_units(preset: str, fans: bool = False) -> dict[Kind, Unit]:
    """The unit of a bare number under `units: preset`. Other kinds always need theirs."""
    shown = _shown_units(preset, fans)
    return {kind: shown[kind] for kind in _MAY_BE_BARE} | {Kind.LONG_TIME: shown[Kind.TIME]}


PRESETS: dict[str, dict[Kind, Unit]] = {name: bare_units(name) for name in _PRESET_NAMES}


def system_of(unit: Unit) -> Literal["us", "metric"]:
    return "us" if unit.us else "metric"
