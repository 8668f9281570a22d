"""The liquids other than water, and the gases, that a file may name. Temperatures are in K.

The liquids are from Mandrus, Hydraulic and Aerodynamic Machines, tables I.1 and 3.12. His
viscosities of ethanol and turpentine are misprints and are left out; ethanol is from its
reference equations instead (CoolProp 8.1).
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from pumpcli.physics.constants import ROOM_TEMPERATURE, ZERO_CELSIUS


@dataclass(frozen=True)
class Tabled:
    """A property in SI at a few rising temperatures."""

    temperatures: tuple[float, ...]
    values: tuple[float, ...]

    def covers(self, temperature: float) -> bool:
        return self.temperatures[0] - 0.01 <= temperature <= self.temperatures[-1] + 0.01

    def __call__(self, temperature: float) -> float:
        """The law ln y = A + B / T through the two nearest values.

        That is Andrade's for a viscosity and Clausius and Clapeyron's for a vapour pressure.
        """
        upper = min(max(bisect_left(self.temperatures, temperature), 1), len(self.values) - 1)
        cold, warm = self.temperatures[upper - 1 : upper + 1]
        share = (1 / temperature - 1 / cold) / (1 / warm - 1 / cold)
        return self.values[upper - 1] * math.pow(self.values[upper] / self.values[upper - 1], share)


def _from_20_c(unit: float, values: Sequence[float]) -> Tabled:
    """Values at 20, 40, 60... C, each in `unit`."""
    temperatures = tuple(ROOM_TEMPERATURE + 20 * step for step in range(len(values)))
    return Tabled(temperatures, tuple(unit * value for value in values))


@dataclass(frozen=True)
class Liquid:
    """`densities` are the least and the greatest at 20 C, and `viscosity` is kinematic."""

    densities: tuple[float, float]
    viscosity: Tabled | None = None
    vapour_pressure: Tabled | None = None


_CST, _KPA = 1e-6, 1e3

LIQUIDS = {
    "petrol": Liquid(
        (680, 780), _from_20_c(_CST, (0.73, 0.59, 0.49)), _from_20_c(_KPA, (16.3, 33.2, 55.8, 103))
    ),
    "kerosene": Liquid(
        (790, 860),
        _from_20_c(_CST, (2.5, 1.8, 1.2)),
        _from_20_c(_KPA, (3.3, 5.8, 7.5, 12.1, 20.3)),
    ),
    "diesel": Liquid((830, 860), _from_20_c(_CST, (2.8, 1.2))),
    # Its viscosity is anything from 25 to 140 cSt, so the user has to give it.
    "crude oil": Liquid((850, 950), None, _from_20_c(_KPA, (7.8, 13.7, 37.2, 85.3))),
    "glycerine": Liquid((1245, 1245), _from_20_c(_CST, (970, 330, 88))),
    "ethanol": Liquid(
        (790, 790),
        _from_20_c(_CST, (1.511, 1.061, 0.775, 0.585)),
        _from_20_c(_KPA, (5.876, 17.88, 46.73, 107.8)),
    ),
    "turpentine": Liquid((870, 870)),
}
LIQUID_RANGE = (ZERO_CELSIUS - 50, ZERO_CELSIUS + 200)
"""Past these, two tabled values say nothing about a third."""


@dataclass(frozen=True)
class Gas:
    """An ideal gas: its constant in J/(kg K), and its ratio of specific heats.

    `room_viscosity` is the dynamic one at 20 C, and `sutherland` his constant in K; the two are
    fitted to the reference equations (CoolProp 8.1), within 1 % from -40 to 400 C.
    """

    constant: float
    heat_ratio: float
    room_viscosity: float
    sutherland: float

    def density(self, pressure: float, temperature: float) -> float:
        return gas_density(pressure, temperature, self.constant)

    def dynamic_viscosity(self, temperature: float) -> float:
        """In Pa s, by Sutherland: mu0 (T / T0)^1.5 (T0 + S) / (T + S)."""
        warming = math.pow(temperature / ROOM_TEMPERATURE, 1.5)
        softening = (ROOM_TEMPERATURE + self.sutherland) / (temperature + self.sutherland)
        return self.room_viscosity * warming * softening


AIR = Gas(287.05, 1.4, 1.82e-5, 120.0)
GASES = {"air": AIR, "natural gas": Gas(520.0, 1.31, 1.09e-5, 170.0)}


def gas_density(pressure: float, temperature: float, constant: float = AIR.constant) -> float:
    """In kg/m3, from the absolute pressure: p / (R T).

    >>> round(gas_density(101000, 333.15), 2)  # Mandrus, example 3.10
    1.06
    """
    return pressure / (constant * temperature)
