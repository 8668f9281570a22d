"""The airlift, the hydraulic ram and the Archimedean screw."""

import math
from dataclasses import replace

from pumpcli.physics.constants import CURVE_AIR_DENSITY, GRAVITY
from pumpcli.physics.machines import compressors, lifts
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    aside,
    chosen,
    default,
    estimate,
    given_none,
    law,
    smaller,
    valid_between,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    angle,
    count,
    from_zero,
    ratio,
    reported,
    share,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

_LIFT = Value("lift", "H", Kind.LENGTH, "Lift")
_USEFUL_POWER = (
    Value("useful_power", "N_u", Kind.POWER, "Useful power"),
    law("useful_power = density * g * flow * lift", source=book("1.5")),
)


def _under_water(barometric_pressure: float, density: float, depth: float) -> float:
    return barometric_pressure + density * GRAVITY * depth


def _compressor_power(
    barometric_pressure: float, air_flow: float, air_pressure: float, compressor_efficiency: float
) -> float:
    outlet = barometric_pressure + air_pressure
    return (
        compressors.isothermal_power(barometric_pressure, air_flow, outlet) / compressor_efficiency
    )


_WELL = Part(
    "Water and air",
    common.FLOW,
    replace(_LIFT, hint="above the pumping level"),
    Value("submergence", "Hs", Kind.LENGTH, "Depth of the mixer", "below that level"),
    ratio("submergence_ratio", "Hs/H", "Depth over lift", "by default from a table"),
    Value("air_flow", "Qa", Kind.FLOW, "Flow of free air"),
    ratio("air_ratio", "Qa/Q", "Air over water", "by default from a table"),
    reported("mixer_pressure", "p_m", Kind.PRESSURE, "Pressure at the mixer, absolute"),
    reported("air_power", "N_a", Kind.POWER, "Power in the air"),
    share("efficiency", "eta", "Efficiency of the airlift"),
    *_USEFUL_POWER,
    aside("submergence = submergence_ratio * lift"),
    aside("air_flow = air_ratio * flow"),
    law(
        "mixer_pressure = barometric_pressure + density * g * submergence",
        _under_water,
        depth="submergence",
    ),
    law(
        "air_power = barometric_pressure * air_flow * ln(mixer_pressure / barometric_pressure)",
        compressors.isothermal_power,
        book("6.16"),
        pressure="barometric_pressure",
        flow="air_flow",
        outlet_pressure="mixer_pressure",
    ),
    law("efficiency = useful_power / air_power", source=book("6.16")),
    valid_between("efficiency", 0, 0.6, "real airlifts reach 40 to 50 %"),
)

_AIRLIFT_TABLES = Part(
    "Water and air",
    reported("riser_diameter", "D", Kind.BORE, "Bore of the riser"),
    reported("borehole_diameter", "D_b", Kind.BORE, "Least bore of the well"),
    estimate("submergence_ratio = table(lift)", lifts.airlift_submergence_ratio, book("table 6.2")),
    estimate("air_ratio = table(lift)", lifts.airlift_air_ratio, book("table 6.2")),
    law("riser_diameter = table(flow)", lifts.airlift_riser, book("table 6.3"), one_way=True),
    law("borehole_diameter = table(flow)", lifts.airlift_borehole, book("table 6.3"), one_way=True),
    estimate("air_pipe_diameter = table(flow)", lifts.airlift_air_pipe, book("table 6.3")),
    valid_between("lift", 0, 100, "the table of depth and air ends at 100 m"),
    valid_between("flow", 1e-3, 0.075, "the table of pipes is for 1 to 75 L/s"),
)

_AIR_LINE = Part(
    "Air line and compressor",
    from_zero("air_loss", "dp", Kind.PRESSURE, "Loss in the air line", "or give lambda"),
    ratio("friction_factor", "lambda", "Friction factor of the air line"),
    size("air_pipe_diameter", "d", "Bore of the air line", "by default from a table"),
    Value("air_pipe_length", "l", Kind.LENGTH, "Length of the air line", "by default 1.1 (H + Hs)"),
    Variant("air_line", "The air in it; Mandrus takes it as free", ("compressed", "free")),
    reported("free_air_loss", "dp_0", Kind.PRESSURE, "Its loss on free air"),
    Value("air_pressure", "p", Kind.PRESSURE, "Working pressure of the compressor", "gauge"),
    Value("static_submergence", "H_0", Kind.LENGTH, "Depth of the mixer at rest"),
    Value("starting_pressure", "p_0", Kind.PRESSURE, "Starting pressure", "gauge"),
    share("compressor_efficiency", "eta_c", "Efficiency of the compressor"),
    Value("compressor_power", "N", Kind.POWER, "Power of the compressor"),
    share("plant_efficiency", "eta_p", "Efficiency of the whole plant"),
    law(
        "free_air_loss = 8 * 1.2 * friction_factor * air_pipe_length * air_flow^2 / "
        "(pi^2 * air_pipe_diameter^5)",
        lambda friction_factor, air_pipe_length, air_pipe_diameter, air_flow: lifts.free_air_loss(
            friction_factor, air_pipe_length, air_pipe_diameter, air_flow, CURVE_AIR_DENSITY
        ),
        book("example 6.2"),
        when=given_none("air_loss"),
    ),
    law("air_loss = free_air_loss", when=chosen("air_line", "free")),
    law(
        "air_loss = sqrt(mixer_pressure^2 + 2 * barometric_pressure * "
        "free_air_loss) - mixer_pressure",
        lifts.compressed_air_loss,
        "isothermal flow",
        when=lambda given: given.get("air_line") == "compressed" and "air_loss" not in given,
        atmosphere="barometric_pressure",
    ),
    law("air_pressure = mixer_pressure - barometric_pressure + air_loss", source=book("6.19")),
    law(
        "starting_pressure = air_loss + density * g * static_submergence",
        _under_water,
        book("6.18"),
        barometric_pressure="air_loss",
        depth="static_submergence",
    ),
    law(
        "compressor_power = barometric_pressure * air_flow * "
        "ln(1 + air_pressure / barometric_pressure) / compressor_efficiency",
        _compressor_power,
    ),
    law("plant_efficiency = useful_power / compressor_power"),
    estimate(
        "air_pipe_length = 1.1 * (lift + submergence)",
        lambda lift, submergence: 1.1 * (lift + submergence),
        book("example 6.2"),
    ),
)

AIRLIFT = Topic(
    "airlift",
    "Depth, air, pipes, efficiency and compressor of an airlift. The flow and lift are enough for "
    "a first design, from Mandrus's tables.",
    (_WELL, common.LIQUID, common.ATMOSPHERE, _AIRLIFT_TABLES, _AIR_LINE),
    ("air_flow", "submergence", "efficiency", "air_pressure", "plant_efficiency"),
    {
        "A design": "--flow 15L/s --lift 30m --friction-factor 0.0255 --compressor-efficiency 0.8",
        "The efficiency in a test": "--flow 15L/s --lift 30m --submergence 69m --air-flow 42L/s",
    },
)

RAM = Topic(
    "ram",
    "What a hydraulic ram delivers. Both heights are measured from the ram.",
    (
        Part(
            "Ram",
            Value("supply_head", "h", Kind.HEAD, "Fall of the supply"),
            Value("delivery_head", "H", Kind.HEAD, "Height of the delivery"),
            Value("head_ratio", "H/h", Kind.NUMBER, "Ratio of the two", above=1),
            Value("supply_flow", "Q", Kind.FLOW, "Flow of the supply"),
            Value("flow", "q", Kind.FLOW, "Flow delivered"),
            Value("spill", "Q_s", Kind.FLOW, "Flow spilled"),
            share("efficiency", "eta", "Efficiency", "q H / (Q h); by default from a table"),
            law("head_ratio = delivery_head / supply_head"),
            law("flow = efficiency * supply_flow / head_ratio", source=book("6.20")),
            law("spill = supply_flow - flow"),
            estimate("efficiency = table(head_ratio)", lifts.ram_efficiency, book("table 6.4")),
            smaller("supply_head", "delivery_head"),
            valid_between("head_ratio", 2, 20, "the table of efficiency is for 2 to 20"),
            valid_between("supply_head", 0.2, math.inf, "a ram needs a fall of 0.2 m to work"),
        ),
    ),
    ("flow", "supply_flow", "efficiency"),
    {
        "The flow": "--supply-flow 10L/s --supply-head 2m --delivery-head 16m",
        "The supply for a flow": "--flow 0.5L/s --supply-head 1.5m --delivery-head 15m",
    },
)

ARCHIMEDEAN_SCREW = Topic(
    "archimedean-screw",
    "Flow, size, speed and power of an Archimedean screw.",
    (
        Part(
            "Screw",
            size("diameter", "D", "Outer diameter"),
            size("shaft_diameter", "D0", "Shaft diameter"),
            share("shaft_ratio", "D0/D", "Shaft over outer diameter", "0.4 to 0.6"),
            angle("slope", "beta", "Slope", "22 to 30 degrees", most=89),
            count("starts", "z", "Starts", most=3),
            replace(common.SPEED, hint="by default the usual one for the diameter"),
            common.FLOW,
            ratio("fill", "q", "Coefficient of flow", "by default from a table"),
            reported("starts_factor", "f", Kind.NUMBER, "Factor for the starts"),
            reported("pitch", "s", Kind.BORE, "Pitch"),
            reported("gap", "delta", Kind.BORE, "Gap to the trough"),
            aside("shaft_diameter = shaft_ratio * diameter"),
            law(
                "starts_factor = table(starts)",
                lifts.screw_starts_factor,
                book("6.1"),
                one_way=True,
            ),
            law("flow = starts_factor * fill * speed * diameter^3", lifts.screw_flow, book("6.1")),
            law("pitch = usual_pitch(diameter, slope)", lifts.screw_pitch, one_way=True),
            law("gap = 0.0045 * sqrt(diameter)", lifts.screw_gap, book("6.3")),
            default("starts", 3.0),
            estimate("fill = table(slope, shaft_ratio)", lifts.screw_fill, book("table 6.1")),
            estimate("speed = 50 / diameter^(2 / 3)", lifts.screw_speed, book("6.2")),
            valid_between(
                "slope", math.radians(22), math.radians(30), "the table is for 22 to 30 degrees"
            ),
            valid_between("shaft_ratio", 0.4, 0.6, "the table is for 40 to 60 %"),
            warn_unless(
                lambda speed, diameter: speed <= 1.1 * lifts.screw_speed(diameter),
                "at {speed} a screw of {diameter} runs well over its usual speed, and spills back",
                "overspeed",
            ),
        ),
        Part(
            "Power",
            _LIFT,
            Value("length", "L", Kind.LENGTH, "Length of the screw"),
            replace(common.EFFICIENCY, hint="0.65 to 0.8"),
            common.SHAFT_POWER,
            *_USEFUL_POWER,
            aside(
                law("lift = length * sin(slope)", lambda length, slope: length * math.sin(slope))
            ),
            law("shaft_power = useful_power / efficiency", source=book("1.8")),
            valid_between("lift", 0, 8, "one screw lifts 8 m at most; set two or three in series"),
        ),
        common.LIQUID,
        common.MOTOR,
    ),
    ("flow", "diameter", "speed", "shaft_power"),
    {
        "The flow": "--diameter 1m --shaft-ratio 0.5 --slope 30deg",
        "The size and power": "--flow 0.5m3/s --shaft-ratio 0.5 --slope 26deg --lift 5m "
        "--efficiency 0.75",
    },
)

TOPICS = (AIRLIFT, RAM, ARCHIMEDEAN_SCREW)
