"""The parts that many topics have: speed, the fluid, power and the motor."""

from dataclasses import replace

from pumpcli.physics import atmosphere, motors, water
from pumpcli.physics.constants import CURVE_AIR_DENSITY, ROOM_TEMPERATURE
from pumpcli.physics.fluids import gas_density
from pumpcli.physics.machines.readings import angular_speed, torque_power
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    aside,
    default,
    estimate,
    given_any,
    given_none,
    law,
    warn_unless,
)
from pumpcli.studies.calc.topic import Part, Value, absolute, count, reported, share


def book(place: str) -> str:
    """A source for --explain: a bare number is an equation's."""
    return f"Mandrus, {'eq. ' if place[0] in '123456789I' else ''}{place}"


FLOW = Value("flow", "Q", Kind.FLOW, "Flow")
HEAD = Value("head", "H", Kind.HEAD, "Head")
PRESSURE = Value("pressure", "p", Kind.PRESSURE, "Pressure rise")
FAN_PRESSURE = Value("pressure", "p", Kind.FAN_PRESSURE, "Total pressure")
DENSITY = Value("density", "rho", Kind.DENSITY, "Density")
SPEED = Value("speed", "n", Kind.SPEED, "Speed")
SHAFT_POWER = Value("shaft_power", "N", Kind.POWER, "Shaft power", "the power consumed")
EFFICIENCY = share("efficiency", "eta", "Efficiency", "useful power over shaft power")
VOLUMETRIC = share("volumetric_efficiency", "eta_v", "Volumetric efficiency")
HYDRAULIC = share("hydraulic_efficiency", "eta_h", "Hydraulic efficiency")
MECHANICAL = share("mechanical_efficiency", "eta_m", "Mechanical efficiency")
EYES = count("eyes", "eyes", "Impeller eyes", "2 for double suction", most=2)

HEAD_AS_PRESSURE = aside(law("pressure = density * g * head", source=book("1.2")))
VACUUM_IS_POSITIVE = warn_unless(
    lambda vacuum: vacuum >= 0,
    "a vacuum of {vacuum} is taken as a pressure above the atmosphere's; if it is one below, "
    "leave the minus out",
    "doubtful-sign",
)

ROTATION = Part(
    "Speed",
    SPEED,
    Value("angular_speed", "omega", Kind.ANGULAR_SPEED, "Angular speed"),
    law("angular_speed = pi * speed / 30", angular_speed),
)

FILLING = Part(
    "Flow from a filled volume",
    Value("volume", "W", Kind.VOLUME, "Volume moved"),
    Value("time", "t", Kind.TIME, "Time taken"),
    aside("flow = volume / time"),
)

WATER_TEMPERATURE = Value(
    "temperature",
    "T",
    Kind.TEMPERATURE,
    "Temperature of the water",
    above=None,
    least=water.COLDEST,
    most=water.HOTTEST,
)
LIQUID_DENSITY = replace(DENSITY, hint="water's by default")
WATER_DENSITY = estimate("density = water(temperature)", water.density, "IAPWS")
AT_ROOM_TEMPERATURE = default("temperature", ROOM_TEMPERATURE)
LIQUID = Part("Liquid", LIQUID_DENSITY, WATER_TEMPERATURE, WATER_DENSITY, AT_ROOM_TEMPERATURE)

ATMOSPHERE = Part(
    "Site",
    absolute("barometric_pressure", "p_a", "Barometric pressure"),
    Value(
        "altitude",
        "z_a",
        Kind.LENGTH,
        "Altitude",
        "for the standard atmosphere",
        above=None,
        least=atmosphere.LOWEST,
        most=atmosphere.HIGHEST,
    ),
    estimate(
        "barometric_pressure = 101325 * (1 - 2.25577e-5 * altitude)^5.25588",
        atmosphere.standard_pressure,
        "ISO 2533",
    ),
    default("altitude", 0.0),
)

_AIR_STATE = ("temperature", "barometric_pressure", "altitude")
AIR = Part(
    "Air",
    replace(DENSITY, hint="or give the air's temperature and pressure"),
    Value("temperature", "T", Kind.TEMPERATURE, "Temperature of the air"),
    default("density", CURVE_AIR_DENSITY, given_none(*_AIR_STATE)),
    *ATMOSPHERE.items,
    estimate(
        "density = barometric_pressure / (287.05 * temperature)",
        gas_density,
        "the ideal gas",
        given_any(*_AIR_STATE),
        pressure="barometric_pressure",
    ),
    AT_ROOM_TEMPERATURE,
    gas=True,
)

POWER = Part(
    "Power",
    Value("useful_power", "N_u", Kind.POWER, "Useful power", "what the fluid gains"),
    EFFICIENCY,
    SHAFT_POWER,
    law("useful_power = pressure * flow", source=book("1.5")),
    law("shaft_power = useful_power / efficiency", source=book("1.8")),
)

TORQUE = Part(
    "Power",
    Value("torque", "M", Kind.TORQUE, "Torque at the shaft"),
    aside(law("shaft_power = torque * pi * speed / 30", torque_power, book("1.6"))),
)


def motor(power: str) -> Part:
    """The motor that drives the value called `power`."""
    return Part(
        "Motor",
        share("drive_efficiency", "eta_d", "Drive efficiency", "0.9 for a belt"),
        Value("motor_load", "N_l", Kind.POWER, "Load on the motor", option=False),
        Value(
            "reserve_factor",
            "m_r",
            Kind.NUMBER,
            "Reserve factor",
            "by default 1.25 under 20 kW, 1.2 to 60, 1.15 to 300, then 1.1",
            above=None,
            least=1.0,
        ),
        Value("motor_power", "N_m", Kind.POWER, "Motor power needed"),
        reported("standard_motor", "N_s", Kind.POWER, "Standard motor"),
        law(f"motor_load = {power} / drive_efficiency"),
        law("motor_power = reserve_factor * motor_load", source=book("1.14")),
        law(
            "standard_motor = next_rating(motor_power)",
            motors.standard_rating,
            "IEC ratings",
            one_way=True,
            power="motor_power",
        ),
        default("drive_efficiency", 1.0),
        estimate(
            f"reserve_factor = table({power})",
            motors.reserve_factor,
            book("section 1.3"),
            shaft_power=power,
        ),
    )


MOTOR = motor("shaft_power")

ELECTRIC = Part(
    "Motor",
    Value("electric_power", "N_e", Kind.POWER, "Electric power", "what the motor draws"),
    share("motor_efficiency", "eta_e", "Motor efficiency"),
    law("electric_power = motor_load / motor_efficiency", source=book("4.7")),
)
