"""Compressing an ideal gas. Pressures are absolute, and flows are at the inlet's state.

`index` is m in p v^m = constant: 1 at one temperature, the ratio of specific heats k without
cooling or loss. Equation numbers are those of Mandrus, Hydraulic and Aerodynamic Machines.
"""

import math

from pumpcli.physics.machines.tables import read_band


def temperature_ratio(pressure_ratio: float, index: float) -> float:
    """T2 / T1 = ratio^((m - 1) / m).

    >>> round(293 * temperature_ratio(1.8, 1.4), 1)
    346.6
    """
    return math.pow(pressure_ratio, (index - 1) / index)


def work_factor(pressure_ratio: float, index: float = 1.0) -> float:
    """Work over R T1, and power over p1 Q: m / (m - 1) (ratio^((m - 1) / m) - 1) (7.6).

    At m = 1 that is ln(ratio) (7.8).

    >>> round(80e3 * 0.75 * work_factor(2, 1.35)), round(80e3 * 0.75 * work_factor(2))
    (45560, 41589)
    """
    exponent, log = (index - 1) / index, math.log(pressure_ratio)
    return math.expm1(exponent * log) / exponent if exponent else log


def isothermal_power(pressure: float, flow: float, outlet_pressure: float) -> float:
    """In W, to compress a flow at one temperature, and what it can give back: p1 Q ln(p2 / p1)."""
    return pressure * flow * work_factor(outlet_pressure / pressure)


def stage_ratio(pressure_ratio: float, stages: float) -> float:
    """Of each stage, for the least work: ratio^(1 / z) (7.21).

    >>> round(stage_ratio(64, 4), 2)
    2.83
    """
    return math.pow(pressure_ratio, 1 / stages)


def stage_pressures(inlet_pressure: float, stage_ratio: float, stages: float) -> tuple[float, ...]:
    """At the outlet of each whole stage, in Pa."""
    return tuple(inlet_pressure * stage_ratio ** (i + 1) for i in range(round(stages)))


def usual_stages(pressure_ratio: float) -> int:
    """Of a piston compressor (table 7.3). Past a ratio of 150 the table says 6 or more."""
    return read_band(round(pressure_ratio, 9), (5, 10, 30, 100, 150), (1, 2, 3, 4, 5, 6))


def specific_heat(gas_constant: float, heat_ratio: float) -> float:
    """At constant pressure, in J/(kg K): k R / (k - 1)."""
    return heat_ratio * gas_constant / (heat_ratio - 1)


def total_temperature(temperature: float, velocity: float, specific_heat: float) -> float:
    """Of the gas brought to rest, in K: T + c^2 / (2 cp) (7.15).

    >>> round(total_temperature(290, 159.4, 1000), 1)
    302.7
    """
    return temperature + velocity**2 / (2 * specific_heat)


def total_pressure(
    pressure: float, temperature: float, total_temperature: float, heat_ratio: float
) -> float:
    """Of the gas brought to rest without loss, in Pa: p (T* / T)^(k / (k - 1)) (7.16)."""
    return pressure * math.pow(total_temperature / temperature, heat_ratio / (heat_ratio - 1))


def adiabatic_efficiency(pressure_ratio: float, warming: float, heat_ratio: float) -> float:
    """(ratio^((k - 1) / k) - 1) / (T2 / T1 - 1), of total states (7.14). `warming` is T2 / T1."""
    return (temperature_ratio(pressure_ratio, heat_ratio) - 1) / (warming - 1)


def isothermal_efficiency(
    pressure_ratio: float, warming: float, gas_constant: float, specific_heat: float
) -> float:
    """R ln(ratio) / (cp (T2 / T1 - 1)) (7.17). It counts only the heat left in the gas."""
    return gas_constant * math.log(pressure_ratio) / (specific_heat * (warming - 1))


def polytropic_efficiency(pressure_ratio: float, warming: float, heat_ratio: float) -> float:
    """m / (m - 1) (k - 1) / k (7.18), with m / (m - 1) = ln(ratio) / ln(T2 / T1) (7.19)."""
    return (heat_ratio - 1) / heat_ratio * math.log(pressure_ratio) / math.log(warming)


def measured_index(pressure_ratio: float, warming: float) -> float:
    """The polytropic index that joins two states: 1 / (1 - ln(T2 / T1) / ln(ratio)) (7.19)."""
    return 1 / (1 - math.log(warming) / math.log(pressure_ratio))


def rescaled_ratio(
    pressure_ratio: float, speed_ratio: float, energy_ratio: float, heat_ratio: float
) -> float:
    """A turbo-compressor's pressure ratio at another speed, or on another gas (7.26), (7.27).

    Its head goes with speed squared. `energy_ratio` is the new R T1 over the old.

    >>> round(rescaled_ratio(1.8, 0.5, 1, 1.41), 2)
    1.17
    """
    rise = (temperature_ratio(pressure_ratio, heat_ratio) - 1) * speed_ratio**2 / energy_ratio
    return math.pow(1 + rise, heat_ratio / (heat_ratio - 1))


def clearance_factor(clearance: float, pressure_ratio: float, expansion_index: float) -> float:
    """The share of the stroke left once the clearance has re-expanded: 1 - a (ratio^(1/m) - 1).

    >>> round(clearance_factor(0.06, 3.5, 1.3), 3)  # (7.30), example 7.8
    0.903
    """
    return 1 - clearance * (math.pow(pressure_ratio, 1 / expansion_index) - 1)


def limiting_ratio(clearance: float, expansion_index: float) -> float:
    """The pressure ratio at which a piston compressor stops delivering: (1 + 1 / a)^m."""
    return math.pow(1 + 1 / clearance, expansion_index)


def usual_loss_factor(pressure_ratio: float) -> float:
    """What heating and leakage together leave of the intake: 1.01 - 0.022 ratio (7.33)."""
    return 1.01 - 0.022 * pressure_ratio
