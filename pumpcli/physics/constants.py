"""Constants that more than one formula needs."""

GRAVITY = 9.80665  # m/s2
STANDARD_PRESSURE = 101325.0  # Pa
ZERO_CELSIUS = 273.15  # K
ROOM_TEMPERATURE = ZERO_CELSIUS + 20.0

# What a maker's curve holds for when it does not say.
CURVE_WATER_DENSITY = 998.2  # kg/m3
CURVE_AIR_DENSITY = 1.2  # kg/m3
