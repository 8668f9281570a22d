"""[OPTIONS] and [TIMES], and the units that the first sets for the rest of the file."""

from __future__ import annotations

from dataclasses import dataclass, replace

from pumpcli.model.fluid import Fluid
from pumpcli.model.network import Outflows, PressureDemand
from pumpcli.model.schedule import DAY, HOUR, Times
from pumpcli.model.station import Site
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.friction import EPANET_VISCOSITY, EPANET_WEIGHT, FOOT
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fluid import make_fluid
from pumpcli.readers.inp.rows import Row, Sections, to_number
from pumpcli.units import find_unit

# How many of each make 1 ft3/s. EPANET's rounded figures are kept, since its heads follow them.
_US_FLOWS = {"CFS": 1.0, "GPM": 448.831, "MGD": 0.64632, "IMGD": 0.5382, "AFD": 1.9837}
_SI_FLOWS = {"LPS": 28.317, "LPM": 1699.0, "MLD": 2.4466, "CMH": 101.94, "CMD": 2446.6}
FLOWS = {**_US_FLOWS, **_SI_FLOWS, "CMS": 0.028317, "SI": 28.317}
_FLOW_SYMBOLS = {
    "CFS": "cfs",
    "GPM": "gpm",
    "MGD": "MGD",
    "IMGD": "MGD",
    "AFD": "cfs",
    "LPS": "L/s",
    "LPM": "L/min",
    "MLD": "L/s",
    "CMH": "m3/h",
    "CMD": "m3/d",
    "CMS": "m3/s",
    "SI": "L/s",
}
_PSI_PER_FOOT = 0.4333
_PER_PSI = {"PSI": 1.0, "KPA": 6.895, "BAR": 0.068948}
_PRESSURE_SYMBOLS = {"PSI": "psi", "KPA": "kPa", "BAR": "bar"}
_LAWS = {"H-W": "hazen_williams", "D-W": "roughness", "C-M": "manning"}
_LEAST_PRESSURE_RANGE = 0.1

# These steer EPANET's iteration, its files or its water quality, and not the answer.
_WITHOUT_EFFECT = (
    *("HYDRaulics", "QUALity", "MAP", "VERIfy", "UNBAlanced", "SEGMents", "TOLERance", "HTOL"),
    *("DIFFusivity", "DAMPLIMIT", "FLOWCHANGE", "HEADERROR", "TRIALs", "ACCUracy", "QTOL"),
    *("RQTOL", "CHECKFREQ", "MAXCHECK"),
)
_OPTIONS = (
    *("UNITs", "PRESSURE", "HEADLoss", "PATTern", "DEMAND", "BACKflow", "SPECific", "EMITter"),
    *("MINImum", "REQuired", "VISCosity", *_WITHOUT_EFFECT),
)


@dataclass
class InpOptions:
    """As the file gives them. The properties are what one of its units is in SI."""

    flow_unit: str = "GPM"
    pressure_unit: str | None = None
    law: str = "hazen_williams"
    viscosity: float = 1.0
    specific_gravity: float = 1.0
    default_pattern: str = "1"
    demand_multiplier: float = 1.0
    pressure_driven: bool = False
    minimum_pressure: float = 0.0
    required_pressure: float | None = None
    pressure_exponent: float = 0.5
    emitter_exponent: float = 0.5
    emitter_backflow: bool = True

    @property
    def metric(self) -> bool:
        return self.flow_unit not in _US_FLOWS

    @property
    def flow(self) -> float:
        return FOOT**3 / FLOWS[self.flow_unit]

    @property
    def length(self) -> float:
        return 1.0 if self.metric else FOOT

    @property
    def bore(self) -> float:
        return 0.001 if self.metric else FOOT / 12

    @property
    def pressure(self) -> float:
        """In metres of head."""
        return self.head_of(self.pressure_unit)

    def head_of(self, unit: str | None) -> float:
        unit = unit or ("METERS" if self.metric else "PSI")
        if unit in _PER_PSI:
            return FOOT / (_PER_PSI[unit] * _PSI_PER_FOOT * self.specific_gravity)
        return 1.0 if unit == "METERS" else FOOT

    def setting(self, valve_type: str) -> float:
        by_type = {"fcv": self.flow, "pcv": 0.01, "throttle": 1.0}
        return by_type.get(valve_type, self.pressure)

    def fluid(self) -> Fluid:
        relative = self.viscosity > 1e-3
        viscosity = self.viscosity * (EPANET_VISCOSITY if relative else self.length**2)
        density = self.specific_gravity * EPANET_WEIGHT / GRAVITY
        if abs(self.specific_gravity - 1) > 0.05 or viscosity > 2 * EPANET_VISCOSITY:
            return Fluid(density, viscosity)
        return replace(make_fluid(None, Site(), False), density=density, viscosity=viscosity)

    def outflows(self, leaks: dict[str, tuple[float, float]]) -> Outflows:
        low = self.minimum_pressure
        high = self.required_pressure or low + _LEAST_PRESSURE_RANGE
        law = PressureDemand(low * self.pressure, high * self.pressure, self.pressure_exponent)
        demand = law if self.pressure_driven else None
        return Outflows(demand, self.emitter_exponent, self.emitter_backflow, leaks)

    def show_in(self, context: Context) -> None:
        """Have results shown in the file's own units."""
        length, bore, pressure = ("m", "mm", "bar") if self.metric else ("ft", "in", "psi")
        for kind, symbol in (
            (Kind.FLOW, _FLOW_SYMBOLS[self.flow_unit]),
            (Kind.LENGTH, length),
            (Kind.HEAD, length),
            (Kind.BORE, bore),
            (Kind.PRESSURE, _PRESSURE_SYMBOLS.get(self.pressure_unit or "", pressure)),
        ):
            if unit := find_unit(symbol, kind):
                context.typed.setdefault(kind, unit)


def read_options(sections: Sections) -> InpOptions:
    options = InpOptions()
    sections.each("OPTIONS", lambda row: _read_option(row, options))
    return options


def _read_option(row: Row, options: InpOptions) -> None:
    count = len(row.fields)
    if count < 2:
        return
    match row.word(0, "an option", _OPTIONS):
        case "UNITS":
            options.flow_unit = row.word(1, "UNITS", FLOWS)
        case "PRESSURE" if row.starts(1, "EXP"):
            options.pressure_exponent = row.positive(2, "PRESSURE EXPONENT", 0.5)
        case "PRESSURE":
            options.pressure_unit = row.word(1, "PRESSURE", (*_PER_PSI, "METERS", "FEET"))
        case "HEADLOSS":
            options.law = _LAWS[row.word(1, "HEADLOSS", _LAWS)]
        case "PATTERN":
            options.default_pattern = row.fields[1]
        case "VISCOSITY":
            options.viscosity = row.positive(1, "VISCOSITY")
        case "DEMAND" if count > 2 and row.starts(1, "MODEL"):
            options.pressure_driven = row.word(2, "DEMAND MODEL", ("DDA", "PDA")) == "PDA"
        case "DEMAND" if count > 2:
            options.demand_multiplier = row.positive(2, "DEMAND MULTIPLIER")
        case "BACKFLOW" if count > 2:
            options.emitter_backflow = row.word(2, "BACKFLOW ALLOWED", ("YES", "NO")) == "YES"
        case "SPECIFIC":
            options.specific_gravity = row.positive(2, "SPECIFIC GRAVITY")
        case "EMITTER":
            options.emitter_exponent = row.positive(2, "EMITTER EXPONENT", 0.5)
        case "MINIMUM" | "REQUIRED" as name if count > 2:
            value = row.not_negative(2, f"{name} PRESSURE")
            setattr(options, f"{name.lower()}_pressure", value)
            high = options.required_pressure
            if high is not None and high - options.minimum_pressure < _LEAST_PRESSURE_RANGE - 1e-9:
                message = "the required pressure is not above the minimum pressure"
                raise row.error(2, message, "keep them at least 0.1 apart", "out-of-range")


_TIMES = ("DURAtion", "HYDRaulic", "RULE", "PATTern", "REPOrt", "STARt", "QUALity", "MINImum")


def read_times(sections: Sections) -> Times:
    given = dict(sections.each("TIMES", _read_time))
    pattern_step = given.get("PATTERN TIMESTEP") or HOUR
    return Times(
        given.get("DURATION", 0),
        given.get("HYDRAULIC") or HOUR,
        pattern_step,
        given.get("PATTERN START", 0),
        given.get("REPORT TIMESTEP", HOUR) or pattern_step,
        given.get("REPORT START", 0),
        given.get("RULE") or None,
        given.get("START", 0) % DAY,
    )


def _read_time(row: Row) -> tuple[str, int]:
    row.need(2, "a name and a time, like DURATION 24:00")
    name = row.word(0, "a time", (*_TIMES, "STATistic"))
    if name == "STATISTIC":
        return name, 0
    if name in ("PATTERN", "REPORT"):
        name += " " + row.word(1, f"the word after {name}", ("TIMEstep", "STARt"))
    last = len(row.fields) - 1
    has_unit = last > 1 and to_number(row.fields[last].replace(":", "")) is None
    return name, int(HOUR * row.hours(last - has_unit) + 0.5)
