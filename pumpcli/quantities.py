"""The kinds of quantity, and the annotations with which a result field declares its kind."""

from enum import Enum
from typing import Annotated


class Kind(Enum):
    """What a number measures. Kinds of one dimension differ in the unit that suits them."""

    __hash__ = object.__hash__  # Enum's own is slow, and a kind keys a look-up for every number

    NUMBER = "number"
    SHARE = "share"
    FLOW = "flow"
    LENGTH = "length"
    HEAD = "head"
    BORE = "bore"
    AREA = "area"
    VOLUME = "volume"
    DISPLACEMENT = "displacement"
    PRESSURE = "pressure"
    FAN_PRESSURE = "fan_pressure"
    MODULUS = "modulus"
    POWER = "power"
    ENERGY = "energy"
    TEMPERATURE = "temperature"
    VISCOSITY = "viscosity"
    DYNAMIC_VISCOSITY = "dynamic_viscosity"
    DENSITY = "density"
    SPEED = "speed"
    ANGULAR_SPEED = "angular_speed"
    FREQUENCY = "frequency"
    TIME = "time"
    LONG_TIME = "long_time"
    VELOCITY = "velocity"
    ACCELERATION = "acceleration"
    RESISTANCE = "resistance"
    FAN_RESISTANCE = "fan_resistance"
    SPECIFIC_RESISTANCE = "specific_resistance"
    INERTIA = "inertia"
    TORQUE = "torque"
    FORCE = "force"
    ANGLE = "angle"
    MASS = "mass"
    MASS_FLOW = "mass_flow"
    SPECIFIC_WORK = "specific_work"
    SPECIFIC_HEAT = "specific_heat"


Number = Annotated[float, Kind.NUMBER]
Share = Annotated[float, Kind.SHARE]
Flow = Annotated[float, Kind.FLOW]
Length = Annotated[float, Kind.LENGTH]
Head = Annotated[float, Kind.HEAD]
Bore = Annotated[float, Kind.BORE]
Area = Annotated[float, Kind.AREA]
Volume = Annotated[float, Kind.VOLUME]
Pressure = Annotated[float, Kind.PRESSURE]
FanPressure = Annotated[float, Kind.FAN_PRESSURE]
Power = Annotated[float, Kind.POWER]
Energy = Annotated[float, Kind.ENERGY]
Temperature = Annotated[float, Kind.TEMPERATURE]
Viscosity = Annotated[float, Kind.VISCOSITY]
Density = Annotated[float, Kind.DENSITY]
Speed = Annotated[float, Kind.SPEED]
Frequency = Annotated[float, Kind.FREQUENCY]
Time = Annotated[float, Kind.TIME]
LongTime = Annotated[float, Kind.LONG_TIME]
Velocity = Annotated[float, Kind.VELOCITY]
Inertia = Annotated[float, Kind.INERTIA]
Force = Annotated[float, Kind.FORCE]
