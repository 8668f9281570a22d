"""Every unit that pumpcli knows, by what it measures. The tests hold each against pint."""

from __future__ import annotations

from math import pi
from typing import Any, NamedTuple, TypeVar

from pumpcli.physics.constants import GRAVITY, STANDARD_PRESSURE, ZERO_CELSIUS

_Numbers = TypeVar("_Numbers")


class Unit(NamedTuple):
    """SI = typed * factor + offset. Speed is held in rpm, temperature in K and angle in rad.

    `zero` is "gauge" or "absolute" for a pressure whose symbol says which it is.
    """

    symbol: str
    factor: float
    offset: float = 0.0
    us: bool = False
    spellings: tuple[str, ...] = ()
    zero: str = ""

    def to_si(self, value: _Numbers) -> _Numbers:
        numbers: Any = value
        return numbers * self.factor + self.offset  # type: ignore[no-any-return]

    def from_si(self, value: _Numbers) -> _Numbers:
        numbers: Any = value
        return (numbers - self.offset) / self.factor  # type: ignore[no-any-return]


def _metric(symbol: str, factor: float, *spellings: str, offset: float = 0.0) -> Unit:
    return Unit(symbol, factor, offset, False, spellings)


def _us(symbol: str, factor: float, *spellings: str, offset: float = 0.0) -> Unit:
    return Unit(symbol, factor, offset, True, spellings)


_INCH, _FOOT, _POUND = 0.0254, 0.3048, 0.45359237
_GALLON, _IMPERIAL_GALLON = 231 * _INCH**3, 4.54609e-3
_POUND_FORCE = _POUND * GRAVITY
_PSI = _POUND_FORCE / _INCH**2
_WATER, _MERCURY = 1000 * GRAVITY, 13595.1 * GRAVITY  # Pa per metre of the conventional column
_BTU = 1055.056
_HOUR, _DAY = 3600.0, 86400.0

_FLOWS = (
    _metric("m3/h", 1 / _HOUR, "cmh", "m3ph", "m3h", "m3 h-1"),
    _metric("L/s", 1e-3, "lps", "dm3/s", "L s-1"),
    _metric("m3/s", 1.0, "cms", "cumecs", "m3s", "m3 s-1"),
    _metric("m3/min", 1 / 60),
    _metric("m3/day", 1 / _DAY, "cmd", "m3d"),
    _metric("L/min", 1e-3 / 60, "lpm", "dm3/min"),
    _metric("L/h", 1e-3 / _HOUR, "lph", "dm3/h"),
    _metric("L/day", 1e-3 / _DAY),
    _metric("ML/day", 1e3 / _DAY, "mld"),
    _metric("thousand m3/h", 1e3 / _HOUR),
    _metric("thousand m3/day", 1e3 / _DAY),
    _metric("cm3/s", 1e-6, "mL/s"),
    _metric("cm3/min", 1e-6 / 60, "mL/min"),
    _us("gpm", _GALLON / 60, "gal/min", "usgpm", "us gal/min"),
    _us("gph", _GALLON / _HOUR, "gal/h"),
    _us("gpd", _GALLON / _DAY, "gal/day"),
    _us("mgd", 1e6 * _GALLON / _DAY),
    _us("igpm", _IMPERIAL_GALLON / 60, "imp gpm", "uk gpm"),
    _us("cfs", _FOOT**3, "ft3/s"),
    _us("cfm", _FOOT**3 / 60, "ft3/min"),
    _us("bbl/day", 42 * _GALLON / _DAY, "bpd"),
    _us("bbl/h", 42 * _GALLON / _HOUR, "bph"),
)
_VOLUMES = (
    _metric("m3", 1.0),
    _metric("L", 1e-3, "dm3"),
    _metric("cm3", 1e-6, "mL", "cc"),
    _metric("mm3", 1e-9),
    _metric("ML", 1e3),
    _us("gal", _GALLON, "us gal"),
    _us("ft3", _FOOT**3),
    _us("in3", _INCH**3),
    _us("bbl", 42 * _GALLON),
)
_PRESSURES = (
    _metric("bar", 1e5),
    _metric("kPa", 1e3, "kN/m2"),
    _metric("Pa", 1.0, "N/m2"),
    _metric("MPa", 1e6, "N/mm2", "MN/m2"),
    _metric("GPa", 1e9),
    _metric("hPa", 1e2),
    _metric("daPa", 10.0),
    _metric("mPa", 1e-3),
    _metric("mbar", 1e2),
    _metric("atm", STANDARD_PRESSURE),
    _metric("kgf/cm2", 1e4 * GRAVITY, "kg/cm2", "at"),
    _metric("kgf/m2", GRAVITY),
    _metric("m H2O", _WATER),
    _metric("cm H2O", _WATER / 100),
    _metric("mm H2O", _WATER / 1000),
    _metric("mm Hg", _MERCURY / 1000),
    _metric("cm Hg", _MERCURY / 100),
    _metric("torr", STANDARD_PRESSURE / 760),
    _us("psi", _PSI, "lbf/in2", "lb/in2"),
    _us("ksi", 1000 * _PSI),
    _us("psf", _POUND_FORCE / _FOOT**2, "lbf/ft2"),
    _us("in H2O", _WATER * _INCH, "iwg", "iwc", '" H2O'),
    _us("ft H2O", _WATER * _FOOT),
    _us("in Hg", _MERCURY * _INCH, '" Hg'),
)
_MARKED_PRESSURES = tuple(
    unit._replace(spellings=tuple(unit.symbol + mark for mark in marks), zero=zero)
    for unit in _PRESSURES
    if unit.symbol in ("bar", "kPa", "MPa", "mbar", "psi")
    for zero, marks in (("gauge", (" g", " gauge")), ("absolute", (" a", " abs")))
) + tuple(
    Unit("kgf/cm2", 1e4 * GRAVITY, spellings=(spelling,), zero=zero)
    for spelling, zero in (("ати", "gauge"), ("ата", "absolute"))
)
_RESISTANCE_FLOWS = [
    unit for unit in _FLOWS if unit.symbol in ("m3/s", "m3/h", "m3/min", "L/s", "L/min")
]
_US_RESISTANCE_FLOWS = [unit for unit in _FLOWS if unit.symbol in ("gpm", "cfs", "cfm")]


def _per_flow_squared(symbol: str, factor: float, flows: list[Unit]) -> tuple[Unit, ...]:
    return tuple(
        Unit(f"{symbol}/({flow.symbol})^2", factor / flow.factor**2, us=flow.us) for flow in flows
    )


UNITS: dict[str, tuple[Unit, ...]] = {
    "plain number": (_metric("", 1.0, "-"),),
    "share": (_metric("%", 0.01, "percent", "pct"), _metric("", 1.0, "-", "fraction", "од.")),
    "flow": _FLOWS,
    "length": (
        _metric("m", 1.0, "mlc"),
        _metric("mm", 1e-3),
        _metric("cm", 1e-2),
        _metric("dm", 0.1),
        _metric("km", 1e3),
        _metric("um", 1e-6, "μm", "micron", "microns"),
        _us("in", _INCH, '"', "''", "”"),
        _us("ft", _FOOT, "'", "′", "’"),
        _us("yd", 3 * _FOOT),
        _us("mi", 5280 * _FOOT, "mile", "miles"),
    ),
    "area": (
        _metric("m2", 1.0),
        _metric("dm2", 1e-2),
        _metric("cm2", 1e-4),
        _metric("mm2", 1e-6),
        _us("ft2", _FOOT**2, "sq ft"),
        _us("in2", _INCH**2, "sq in"),
    ),
    "volume": tuple(
        unit._replace(spellings=(*unit.spellings, f"{unit.symbol}/rev")) for unit in _VOLUMES
    ),
    "pressure": _PRESSURES + _MARKED_PRESSURES,
    "power": (
        _metric("kW", 1e3),
        _metric("W", 1.0),
        _metric("MW", 1e6),
        _metric("PS", 75 * GRAVITY, "cv", "л.с.", "к.с."),
        _us("hp", 550 * _FOOT * _POUND_FORCE, "bhp", "horsepower", "brake horsepower"),
    ),
    "energy": (
        _metric("kWh", 3.6e6),
        _metric("Wh", 3.6e3),
        _metric("MWh", 3.6e9),
        _metric("J", 1.0),
        _metric("kJ", 1e3),
        _metric("MJ", 1e6),
        _metric("GJ", 1e9),
        _us("Btu", _BTU),
    ),
    "temperature": (
        _metric(
            "C", 1.0, "°C", "degC", "oC", "celsius", "°С", "С", "оС", "град. С", offset=ZERO_CELSIUS
        ),
        _metric("K", 1.0, "°K", "kelvin", "К"),
        _us("F", 5 / 9, "°F", "degF", "fahrenheit", offset=ZERO_CELSIUS - 32 * 5 / 9),
    ),
    "kinematic viscosity": (
        _metric("cSt", 1e-6),
        _metric("mm2/s", 1e-6),
        _metric("m2/s", 1.0),
        _metric("St", 1e-4, "cm2/s"),
        _us("ft2/s", _FOOT**2),
    ),
    "dynamic viscosity": (
        _metric("mPa s", 1e-3),
        _metric("cP", 1e-3),
        _metric("Pa s", 1.0, "N s/m2", "kg/(m s)"),
        _metric("uPa s", 1e-6, "μPa s"),
        _metric("P", 0.1, "poise"),
        _us("lb/(ft s)", _POUND / _FOOT),
        _us("lbf s/ft2", _POUND_FORCE / _FOOT**2),
    ),
    "density": (
        _metric("kg/m3", 1.0, "g/L", "kg m-3"),
        _metric("g/cm3", 1e3, "g/mL", "g/cc"),
        _metric("kg/L", 1e3, "kg/dm3", "t/m3"),
        _metric("g/m3", 1e-3),
        _us("lb/ft3", _POUND / _FOOT**3, "pcf"),
        _us("lb/gal", _POUND / _GALLON),
    ),
    "speed of rotation": (
        _metric("rpm", 1.0, "rev/min", "r/min", "1/min", "/min", "min-1", "U/min", "tr/min"),
        _metric("rev/s", 60.0, "rps", "r/s", "1/s", "s-1"),
        _metric("rad/s", 30 / pi),
    ),
    "angular speed": (
        _metric("rad/s", 1.0, "1/s", "s-1"),
        _metric("rpm", pi / 30, "rev/min"),
        _metric("rev/s", 2 * pi),
    ),
    "frequency": (
        _metric("Hz", 1.0, "1/s", "s-1"),
        _metric("kHz", 1e3),
        _metric("1/min", 1 / 60, "/min", "min-1"),
        _metric("1/h", 1 / _HOUR, "/h", "h-1"),
    ),
    "time": (
        _metric("s", 1.0),
        _metric("ms", 1e-3),
        _metric("min", 60.0),
        _metric("h", _HOUR),
        _metric("day", _DAY),
        _metric("week", 7 * _DAY, "weeks"),
        _metric("year", 365 * _DAY, "years", "yr"),
    ),
    "velocity": (
        _metric("m/s", 1.0, "m s-1"),
        _metric("cm/s", 1e-2),
        _metric("mm/s", 1e-3),
        _metric("m/min", 1 / 60),
        _metric("km/s", 1e3),
        _metric("km/h", 1 / 3.6),
        _us("ft/s", _FOOT, "fps"),
        _us("ft/min", _FOOT / 60, "fpm"),
    ),
    "acceleration": (_metric("m/s2", 1.0), _us("ft/s2", _FOOT)),
    "resistance": (
        _metric("s2/m5", 1.0),
        _metric("h2/m5", _HOUR**2),
        _us("s2/ft5", _FOOT**-5),
        *_per_flow_squared("m", 1.0, _RESISTANCE_FLOWS),
        *_per_flow_squared("ft", _FOOT, _US_RESISTANCE_FLOWS),
    ),
    "resistance in pressure": (
        *_per_flow_squared("Pa", 1.0, _RESISTANCE_FLOWS),
        *_per_flow_squared("kPa", 1e3, _RESISTANCE_FLOWS),
        *_per_flow_squared("bar", 1e5, _RESISTANCE_FLOWS),
        *_per_flow_squared("in H2O", _WATER * _INCH, _US_RESISTANCE_FLOWS),
        *_per_flow_squared("psi", _PSI, _US_RESISTANCE_FLOWS),
        _metric("kg/m7", 1.0, "Pa s2/m6", "N s2/m8"),
    ),
    "specific resistance": (
        _metric("s2/m6", 1.0),
        _metric("s2/L2", 1e6),
        _us("s2/ft6", _FOOT**-6),
    ),
    "moment of inertia": (
        _metric("kg m2", 1.0),
        _metric("kg cm2", 1e-4),
        _us("lb ft2", _POUND * _FOOT**2),
        _us("slug ft2", _POUND_FORCE * _FOOT),
    ),
    "torque": (
        _metric("N m", 1.0),
        _metric("kN m", 1e3),
        _metric("kgf m", GRAVITY),
        _us("lbf ft", _POUND_FORCE * _FOOT, "ft lbf", "lb ft", "ft lb"),
        _us("lbf in", _POUND_FORCE * _INCH, "in lbf", "lb in", "in lb"),
    ),
    "force": (
        _metric("N", 1.0),
        _metric("kN", 1e3),
        _metric("MN", 1e6),
        _metric("kgf", GRAVITY),
        _metric("tf", 1e3 * GRAVITY),
        _us("lbf", _POUND_FORCE),
    ),
    "angle": (_metric("deg", pi / 180, "°"), _metric("rad", 1.0)),
    "mass": (_metric("kg", 1.0), _metric("g", 1e-3), _metric("t", 1e3), _us("lb", _POUND)),
    "mass flow": (
        _metric("kg/s", 1.0),
        _metric("kg/min", 1 / 60),
        _metric("kg/h", 1 / _HOUR),
        _metric("g/s", 1e-3),
        _metric("t/h", 1e3 / _HOUR),
        _metric("t/day", 1e3 / _DAY),
        _us("lb/s", _POUND),
        _us("lb/min", _POUND / 60),
        _us("lb/h", _POUND / _HOUR),
    ),
    "specific work": (
        _metric("kJ/kg", 1e3),
        _metric("J/kg", 1.0, "m2/s2"),
        _us("Btu/lb", _BTU / _POUND),
        _us("ft lbf/lb", _FOOT * GRAVITY),
    ),
    "specific heat": (
        _metric("J/(kg K)", 1.0, "J/kg/K"),
        _metric("kJ/(kg K)", 1e3, "kJ/kg/K"),
        _us("Btu/(lb F)", _BTU / _POUND * 9 / 5),
    ),
}
