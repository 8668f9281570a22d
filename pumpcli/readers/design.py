"""The keys that the design questions add: motor, duty, economics and viscosity correction."""

from __future__ import annotations

from dataclasses import dataclass, replace

from pumpcli import limits
from pumpcli.model.options import VISCOSITY_METHODS
from pumpcli.model.pump import Motor, ViscosityFactors
from pumpcli.model.station import Duty, Economics
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.design_fields import PressureAsHead, ViscosityMethod
from pumpcli.readers.fields import Either, Integer, Key, ListOf, Quantity, Text, scalar
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Tree

_HOUR = 3600.0
_KILOWATT_HOUR = 3.6e6
_HOURS_A_YEAR = 8784  # of a leap year


@dataclass(frozen=True)
class _Hours(Quantity):
    """A number of hours. The key names the unit, but writing it too does no harm."""

    def read(self, tree: Tree, context: Context, key: Key) -> float:
        typed = scalar(tree, key)
        number = replace(typed, text=typed.text.removesuffix("h").strip())
        return super().read(number, context, Key(key.name))


@dataclass(frozen=True)
class _Rating(Quantity):
    def read(self, tree: Tree, context: Context, key: Key) -> Motor:  # type: ignore[override]
        return Motor(power=super().read(tree, context, key))


def _fraction(help: str) -> Quantity:
    return Quantity(help, Kind.SHARE, above=0, most=1)


def _duty(record: Record) -> Duty:
    record.one_of("head", "pressure")
    profile = tuple((item["flow"], item["hours"] * _HOUR) for item in record.get("profile", ()))
    if record.one_of("profile", "hours") == "hours":
        if "flow" not in record:
            raise record.error("hours", "duty has hours but no flow", "add flow", "missing-key")
        profile = ((record["flow"], record["hours"] * _HOUR),)
    hours = sum(time for _, time in profile) / _HOUR
    if hours > _HOURS_A_YEAR + 1e-6:
        message = f"the profile adds up to {hours:g} hours"
        raise record.error("profile", message, "give the hours of one year, 8760", "out-of-range")
    return Duty(record.get("flow"), record.get("head", record.get("pressure")), profile)


def _economics(record: Record) -> Economics:
    price = record.get("price_per_kwh")
    return Economics(
        None if price is None else price / _KILOWATT_HOUR,
        record.get("currency", ""),
        record.get("years"),
        record.get("discount_rate", 0.0),
        record.get("investment", {}),
        record.get("upkeep", {}),
    )


def _by_method(help: str) -> Section:
    methods = ("throttle", "bypass", "speed", "trim")
    return Section(
        help, {name: Quantity(f"For {name} control.", least=0) for name in methods}, dict
    )


_MOTOR_HELP = "The motor: its rated power, or a mapping with its losses too."
MOTOR = Either(
    _MOTOR_HELP,
    scalar=_Rating(_MOTOR_HELP, Kind.POWER, above=0),
    pairs=Section(
        _MOTOR_HELP,
        {
            "power": Quantity("Rated power at the shaft, like 15 kW.", Kind.POWER, above=0),
            "efficiency": _fraction("The motor's efficiency, like 92 %."),
            "drive_efficiency": _fraction("The frequency converter's efficiency, like 97 %."),
            "frequency": Quantity(
                "The supply's frequency at the curve's speed, like 50 Hz.", Kind.FREQUENCY, above=0
            ),
        },
        lambda record: Motor(**record),
    ),
)

_HOURS = _Hours("Hours a year at this flow, like 3000.", above=0, most=_HOURS_A_YEAR)
DUTY = Section(
    "The wanted point.",
    {
        "flow": Quantity("The station's flow, like 180 m3/h.", Kind.FLOW, above=0),
        "head": Quantity("The head, if it is not the system's at that flow.", Kind.HEAD, above=0),
        "pressure": PressureAsHead("A fan's pressure, in place of head.", above=0),
        "hours": _HOURS,
        "profile": ListOf(
            "The flows of a year, each with its hours.",
            Section(
                "One flow and how long it lasts.",
                {
                    "flow": Quantity("The station's flow, like 180 m3/h.", Kind.FLOW, least=0),
                    "hours": _HOURS,
                },
                required=("flow", "hours"),
            ),
            most=limits.ITEMS,
        ),
    },
    _duty,
)

ECONOMICS = Section(
    "What energy costs.",
    {
        "price_per_kwh": Quantity("The price of a kilowatt-hour, like 0.15.", least=0),
        "currency": Text("The name of the money, like EUR."),
        "years": Integer("The life over which costs are summed.", most=200),
        "discount_rate": Quantity("The real yearly rate, like 4 %.", Kind.SHARE, least=0, most=1),
        "investment": _by_method("What each way of regulating costs to buy and fit."),
        "upkeep": _by_method("What each way of regulating costs a year besides energy."),
    },
    _economics,
)

_CORRECTION_HELP = "How the curve is corrected for a viscous liquid."
VISCOSITY_CORRECTION = Either(
    _CORRECTION_HELP,
    scalar=ViscosityMethod(_CORRECTION_HELP, VISCOSITY_METHODS),
    pairs=Section(
        "The maker's own factors, for the whole curve.",
        {
            "c_q": _fraction("Viscous flow over water flow, like 0.94."),
            "c_h": _fraction("Viscous head over water head, like 0.92."),
            "c_eta": _fraction("Viscous efficiency over water efficiency, like 0.7."),
        },
        lambda record: ViscosityFactors(**record),
        required=("c_q", "c_h", "c_eta"),
    ),
)
