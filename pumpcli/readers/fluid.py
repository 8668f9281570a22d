"""The `fluid` and `site` keys."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from pumpcli.errors import Message, Notice, suggest
from pumpcli.model.fluid import Fluid
from pumpcli.model.station import Site
from pumpcli.physics import atmosphere, water
from pumpcli.physics.constants import ROOM_TEMPERATURE, ZERO_CELSIUS
from pumpcli.physics.dust import Dust
from pumpcli.physics.fluids import GASES, LIQUID_RANGE, LIQUIDS
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Either, Key, Quantity, Text
from pumpcli.readers.section import Record, Section, split_key
from pumpcli.readers.tree import Pairs, Scalar, Tree

NAMES = ("water", *LIQUIDS, *GASES)
_ALSO_CALLED = {
    "gasoline": "petrol",
    "kerosine": "kerosene",
    "diesel fuel": "diesel",
    "crude": "crude oil",
    "glycerin": "glycerine",
    "glycerol": "glycerine",
    "ethyl alcohol": "ethanol",
    "alcohol": "ethanol",
    "methane": "natural gas",
}
_PROPERTIES = ("density", "viscosity", "vapour_pressure", "bulk_modulus")


def _site(record: Record) -> Site:
    if record.one_of("altitude", "pressure") == "altitude":
        return Site(atmosphere.standard_pressure(record["altitude"]), record["altitude"])
    return Site(**record)


SITE = Section(
    "Where the station stands, which sets the pressure of the atmosphere.",
    {
        "altitude": Quantity(
            "Height above the sea.", Kind.LENGTH, least=atmosphere.LOWEST, most=atmosphere.HIGHEST
        ),
        "pressure": Quantity("The atmosphere's, absolute.", Kind.PRESSURE, above=0, absolute=True),
    },
    _site,
)


@dataclass(frozen=True)
class _Viscosity(Quantity):
    """Read as a function of the density, which a dynamic viscosity needs and is known later."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        def kinematic(density: float) -> float:
            return Quantity.read(self, tree, replace(context, density=density), key)

        kinematic(context.density)  # so that a mistake is reported along with the others
        return kinematic


@dataclass(frozen=True)
class _NameAlone(Text):
    """`fluid: water`, read as `fluid: {name: water}`."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        record = Record(tree.place, context)
        record["name"] = super().read(tree, context, key)
        return record


def _dust(record: Record) -> Dust:
    dust = Dust(**record)
    if dust.pressure_factor <= 0:
        message = "this much dust would leave the fan no pressure"
        raise record.error("loading", message, "give the mass of solids over that of the gas")
    return dust


@dataclass(frozen=True)
class _FineDust(Quantity):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        return Dust(super().read(tree, context, key))


_LOADING_HELP = "The mass of solids over the mass of gas, like 0.2."
_DUST = Either(
    "Solids that a fan's gas carries.",
    scalar=_FineDust(_LOADING_HELP, Kind.SHARE, least=0, most=10),
    pairs=Section(
        "The loading, with the factors of coarser particles.",
        {
            "loading": Quantity(_LOADING_HELP, Kind.SHARE, least=0, most=10),
            "k_loss": Quantity("Losses grow by this times the loading; 1.4.", least=0),
            "k_pressure": Quantity("The fan's pressure falls by this times it; 0.", least=0),
            "k_power": Quantity("The fan's power grows by this times it; 1.", least=0),
        },
        _dust,
        required=["loading"],
    ),
)

_NAME_HELP = f"One of {', '.join(NAMES)}; with a density, any name."
FLUID = Either(
    "The liquid or gas: a name and a temperature, or its properties.",
    scalar=_NameAlone(_NAME_HELP),
    pairs=Section(
        "The liquid or gas: a name and a temperature, or its properties.",
        {
            "name": Text(_NAME_HELP),
            "temperature": Quantity("Its temperature; 20 C.", Kind.TEMPERATURE, above=0),
            "density": Quantity("Its density, like 850 kg/m3.", Kind.DENSITY, above=0),
            "viscosity": _Viscosity("Kinematic or dynamic.", Kind.VISCOSITY, above=0),
            "vapour_pressure": Quantity("Absolute.", Kind.PRESSURE, least=0, absolute=True),
            "bulk_modulus": Quantity("For the speed of a wave.", Kind.MODULUS, above=0),
            "dust": _DUST,
        },
    ),
)


def names_gas(tree: Tree) -> bool:
    """Whether the value of a `fluid` key is a named gas, told before anything is read."""
    if isinstance(tree, Pairs):
        return any(split_key(key.text)[0] == "name" and names_gas(v) for key, v in tree.pairs)
    return isinstance(tree, Scalar) and _usual_name(tree.text) in GASES


def _usual_name(typed: str) -> str:
    name = " ".join(typed.casefold().replace("_", " ").replace("-", " ").split())
    return _ALSO_CALLED.get(name, name)


def make_fluid(given: Record | None, site: Site, fans: bool) -> Fluid:
    """The fluid that FLUID read, or the default. Stated properties replace a named fluid's."""
    if given is None:
        return _gas("air", ROOM_TEMPERATURE, site.pressure) if fans else _water(ROOM_TEMPERATURE)
    name = _name(given, fans)
    temperature = given.get("temperature", ROOM_TEMPERATURE)
    if name == "water":
        _check_temperature(given, name, water.COLDEST, water.LIMIT)
        fluid = _water(temperature)
        if temperature > water.HOTTEST + 1e-9:
            message = Message(
                "water at {temperature:temperature} stays liquid only under {pressure:pressure} "
                "absolute, and its properties are checked only up to {hottest:temperature}",
                temperature=temperature,
                pressure=fluid.vapour_pressure,
                hottest=water.HOTTEST,
            )
            given.context.notices.append(Notice("outside-method-range", None, message))
    elif name in LIQUIDS:
        _check_temperature(given, name, *LIQUID_RANGE)
        fluid = _liquid(name, temperature, given)
    elif name in GASES:
        _check_temperature(given, name, ZERO_CELSIUS - 100, ZERO_CELSIUS + 1000)
        fluid = _gas(name, temperature, site.pressure, given.get("density"))
    else:
        fluid = Fluid(given["density"], name=name, temperature=given.get("temperature"), gas=fans)
    stated = {key: given[key] for key in _PROPERTIES if key in given}
    if "viscosity" in stated:
        kinematic: Callable[[float], float] = stated["viscosity"]
        stated["viscosity"] = kinematic(stated.get("density", fluid.density))
    if "dust" in given and not fans:
        remedy = "for a slurry give the mixture's density and viscosity"
        raise given.error("dust", "dust is carried by a fan's gas only", remedy)
    return replace(fluid, **stated, dust=given.get("dust"), place=given.place)


def _name(given: Record, fans: bool) -> str | None:
    """One of NAMES; or else the user's own or None, for a fluid that has its density stated."""
    usual = "air" if fans else "water"
    if "name" not in given:
        if "density" in given:
            return None
        if not any(key in given for key in _PROPERTIES):
            return usual
        raise given.error(
            None,
            "a fluid without a name needs its density",
            f"add density, or add name: {usual} to change only what you have given",
            "missing-key",
        )
    typed: str = given["name"]
    name = _usual_name(typed)
    if name not in NAMES:
        if "density" in given:
            return typed
        nearest = suggest(name, NAMES)
        remedy = nearest + (" Or" if nearest.endswith("?") else ", or") + " add its density"
        raise given.error("name", f'there is no table of "{typed}"', remedy, "unknown-name")
    if fans and name not in GASES:
        raise given.error("name", f"a fan cannot move {name}", "name a gas, like air")
    if name in GASES and not fans:
        raise given.error("name", f"{name} is a gas", "list the machines under fans, not pumps")
    return name


def _check_temperature(given: Record, name: str, coldest: float, hottest: float) -> None:
    if not coldest - 1e-9 <= given.get("temperature", coldest) <= hottest + 1e-9:
        raise given.error(
            "temperature",
            Message(
                "{name} is known from {coldest:temperature} to {hottest:temperature}, "
                "and this is {temperature:temperature}",
                name=name,
                coldest=coldest,
                hottest=hottest,
                temperature=given["temperature"],
            ),
            "correct the temperature, or give density and viscosity in place of the name",
            "out-of-range",
        )


@lru_cache(maxsize=64)
def _water(temperature: float) -> Fluid:
    return Fluid(
        water.density(temperature),
        water.viscosity(temperature),
        water.vapour_pressure(temperature),
        water.bulk_modulus(temperature) if temperature <= water.HOTTEST + 1e-9 else None,
        "water",
        temperature,
    )


def _gas(name: str, temperature: float, pressure: float, density: float | None = None) -> Fluid:
    gas = GASES[name]
    density = density or gas.density(pressure, temperature)
    viscosity = gas.dynamic_viscosity(temperature) / density
    return Fluid(density, viscosity, None, gas.heat_ratio * pressure, name, temperature, gas=True)


def _liquid(name: str, temperature: float, given: Record) -> Fluid:
    """A tabled liquid, with a warning for each property that the table does not settle."""
    liquid, notices = LIQUIDS[name], given.context.notices
    lightest, heaviest = liquid.densities
    density = (lightest + heaviest) / 2
    if "density" not in given and (lightest < heaviest or abs(temperature - ROOM_TEMPERATURE) > 10):
        tabled = "{lightest:density} to " * (lightest < heaviest) + "{heaviest:density}"
        message = Message(
            "{name} is tabled as " + tabled + " at 20 C, and {density:density} was taken; "
            "give fluid.density if you know it",
            name=name,
            lightest=lightest,
            heaviest=heaviest,
            density=density,
        )
        notices.append(Notice("assumed-density", None, message))
    found: dict[str, Any] = {}
    for key, table in ("viscosity", liquid.viscosity), ("vapour_pressure", liquid.vapour_pressure):
        if table is None or key in given:
            continue
        found[key] = table(temperature)
        if not table.covers(temperature):
            message = Message(
                "the {what} of {name} is tabled from {coldest:temperature} to "
                "{hottest:temperature} and was extrapolated; give fluid.{key} if you know it",
                what=key.replace("_", " "),
                name=name,
                coldest=table.temperatures[0],
                hottest=table.temperatures[-1],
                key=key,
            )
            notices.append(Notice("outside-method-range", None, message))
    return Fluid(density, **found, name=name, temperature=temperature)
