"""Specific speed, and similar machines."""

from dataclasses import replace

from pumpcli.physics import affinity, cavitation
from pumpcli.physics.fluids import gas_density
from pumpcli.physics.machines import impellers, similarity
from pumpcli.physics.machines.readings import angular_speed
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Law,
    aside,
    default,
    estimate,
    given_any,
    given_none,
    law,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    absolute,
    count,
    ratio,
    reported,
    signed,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

_SPECIFIC_SPEED = ratio("specific_speed", "n_s", "Specific speed", "in rpm, m3/s and m")
DIAMETER = size("diameter", "D", "Impeller diameter")

PER_STAGE = Part(
    "Specific speed",
    _SPECIFIC_SPEED,
    count("stages", "i", "Stages"),
    common.EYES,
    Value("flow_per_eye", "Q_e", Kind.FLOW, "Flow through one eye", option=False),
    Value("head_per_stage", "H_i", Kind.HEAD, "Head of one stage", option=False),
    law("flow_per_eye = flow / eyes"),
    law("head_per_stage = head / stages"),
    law(
        "specific_speed = 3.65 * speed * sqrt(flow_per_eye) / head_per_stage^0.75",
        affinity.specific_speed,
        book("2.53"),
    ),
    default("eyes", 1.0),
    default("stages", 1.0),
)

SPECIFIC_SPEED = Topic(
    "specific-speed",
    "A pump's specific speed, its type, and Lomakin's efficiencies. Give the best-efficiency "
    "point. For a fan see `fan`.",
    (
        Part("Duty", common.FLOW, common.HEAD, common.PRESSURE, common.HEAD_AS_PRESSURE),
        common.ROTATION,
        common.LIQUID,
        PER_STAGE,
        Part(
            "Specific speed",
            ratio("nq", "n_q", "European specific speed", "n_s / 3.65"),
            reported("pump_type", "type", None, "Type of pump"),
            law("nq = specific_speed / 3.65", source=book("2.52")),
            law(
                "pump_type = table(specific_speed)",
                similarity.pump_type,
                book("table 2.3"),
                one_way=True,
            ),
        ),
        common.POWER,
        Part(
            "Estimates for a design",
            replace(common.VOLUMETRIC, hint="Lomakin's by default"),
            Value("theoretical_flow", "Q_t", Kind.FLOW, "Theoretical flow", "with the leakage"),
            size("eye_diameter", "D_0", "Equivalent eye diameter", "sqrt(D_eye^2 - d_hub^2)"),
            ratio("eye_coefficient", "K", "Eye coefficient", "4 to 4.5"),
            reported("hydraulic_efficiency", "eta_h", Kind.SHARE, "Hydraulic efficiency"),
            aside(law("flow = volumetric_efficiency * theoretical_flow", source=book("1.9"))),
            law(
                "eye_diameter = eye_coefficient * (flow_per_eye / speed)^(1 / 3)",
                impellers.eye_diameter,
                book("section 1.2"),
            ),
            default("eye_coefficient", 4.25),
            estimate(
                "volumetric_efficiency = 1 / (1 + 0.68 * specific_speed^(-2 / 3))",
                impellers.lomakin_volumetric_efficiency,
                "Lomakin, in " + book("1.12"),
            ),
            estimate(
                "hydraulic_efficiency = 1 - 0.42 / (log10(1000 * eye_diameter) - 0.172)^2",
                impellers.lomakin_hydraulic_efficiency,
                "Lomakin, in " + book("1.13"),
            ),
            warn_unless(
                lambda hydraulic_efficiency, eye_diameter: eye_diameter > 0.015,
                "Lomakin's hydraulic efficiency means little for an eye of only {eye_diameter}",
            ),
        ),
    ),
    ("specific_speed", "flow", "pump_type", "volumetric_efficiency", "hydraulic_efficiency"),
    {
        "Of a multistage pump": "--speed 3000rpm --flow 60m3/h --head 198m --stages 7",
        "The flow for a specific speed": "--specific-speed 1100 --head 4m --speed 750rpm",
        "The flow less leakage": "--specific-speed 125 --theoretical-flow 180m3/h",
    },
)


def changed(value: Value, label: str | None = None) -> tuple[Value, Value, Value, Law]:
    """A value, the same after the change, the ratio of the two, and the law between them."""
    name, noun = value.name, label or value.noun
    return (
        value,
        replace(value, name=f"new_{name}", symbol=f"{value.symbol}'", label=f"New {noun}", hint=""),
        ratio(f"{name}_ratio", f"r_{value.symbol}", f"Ratio of {noun}", "new over old"),
        aside(f"new_{name} = {name} * {name}_ratio"),
    )


SPEEDS = Part(
    "Speed",
    *changed(common.SPEED),
    *common.ROTATION.items,
    Value("new_angular_speed", "omega'", Kind.ANGULAR_SPEED, "New angular speed"),
    law("new_angular_speed = pi * new_speed / 30", angular_speed, speed="new_speed"),
)
SAME_SPEED = default("speed_ratio", 1.0, given_none("new_speed", "new_angular_speed"))

_SCALING = Part(
    "Size and flow",
    *changed(DIAMETER, "diameter"),
    *changed(common.FLOW),
    law("flow_ratio = speed_ratio * diameter_ratio^3", similarity.flow_ratio, book("2.38")),
)
_POWERS = Part(
    "Power",
    *changed(common.SHAFT_POWER),
    replace(common.EFFICIENCY, hint="the same in both"),
    law("shaft_power = pressure * flow / efficiency", source=book("1.8")),
    law(
        "shaft_power_ratio = density_ratio * speed_ratio^3 * diameter_ratio^5",
        similarity.power_ratio,
        book("2.44"),
    ),
)
_UNCHANGED = Part("Speed", default("diameter_ratio", 1.0, given_none("new_diameter")), SAME_SPEED)

SIMILARITY = Topic(
    "similarity",
    "A pump at another speed, or a similar pump of another size. Give a point of the old pump "
    "and what changes; what is not said to change stays. For a cut impeller see `trim`.",
    (
        SPEEDS,
        _SCALING,
        Part(
            "Head",
            *changed(common.HEAD),
            common.PRESSURE,
            Value("new_pressure", "p'", Kind.PRESSURE, "New pressure rise"),
            law(
                "head_ratio = speed_ratio^2 * diameter_ratio^2", similarity.head_ratio, book("2.40")
            ),
            common.HEAD_AS_PRESSURE,
            aside("new_pressure = new_density * g * new_head"),
            signed("allowable_vacuum", "H_vac", Kind.HEAD, "Allowable vacuum"),
            signed("new_allowable_vacuum", "H_vac'", Kind.HEAD, "New allowable vacuum"),
            law(
                "new_allowable_vacuum = 10 - (10 - allowable_vacuum) * speed_ratio^2",
                cavitation.vacuum_at_speed,
                "Shevchenko, eq. 1.15",
                when=given_none("new_diameter", "diameter_ratio"),
                vacuum="allowable_vacuum",
            ),
        ),
        common.LIQUID,
        Part(
            "Liquid",
            *changed(common.DENSITY),
            default("density_ratio", 1.0, given_none("new_density")),
        ),
        _POWERS,
        _UNCHANGED,
    ),
    (
        *("new_flow", "new_head", "new_shaft_power", "new_speed", "new_diameter"),
        *("new_pressure", "new_allowable_vacuum", "flow_ratio"),
    ),
    {
        "At another speed": "--flow 20L/s --head 50m --efficiency 0.7 --speed 1200rpm "
        "--new-speed 1500rpm",
        "A similar pump for a duty": "--diameter 148mm --speed 1450rpm --flow 44.5L/s "
        "--head 20.1m --new-flow 47.2L/s --new-head 32.5m",
    },
)

_NEW_AIR = ("new_temperature", "new_barometric_pressure")

FAN_SIMILARITY = Topic(
    "fan-similarity",
    "A fan at another speed, of another size, or on other air. Give a point of the old fan and "
    "what changes; what is not said to change stays. The ratios carry a whole curve over.",
    (
        SPEEDS,
        _SCALING,
        Part(
            "Pressure",
            *changed(replace(common.FAN_PRESSURE, label="Pressure", hint="total or static")),
            law(
                "pressure_ratio = density_ratio * speed_ratio^2 * diameter_ratio^2",
                lambda density_ratio, speed_ratio, diameter_ratio: (
                    density_ratio * similarity.head_ratio(speed_ratio, diameter_ratio)
                ),
                book("2.42"),
            ),
        ),
        common.AIR,
        Part(
            "Air",
            *changed(common.DENSITY),
            Value("new_temperature", "T'", Kind.TEMPERATURE, "New temperature"),
            absolute("new_barometric_pressure", "p_a'", "New barometric pressure"),
            ratio("mass_flow_ratio", "r_G", "Ratio of mass flow", "1 to move the same mass"),
            law("mass_flow_ratio = density_ratio * flow_ratio"),
            law(
                "new_density = new_barometric_pressure / (287.05 * new_temperature)",
                gas_density,
                "the ideal gas",
                when=given_any(*_NEW_AIR),
                pressure="new_barometric_pressure",
                temperature="new_temperature",
            ),
            estimate(
                "new_barometric_pressure = barometric_pressure", None, "", given_any(*_NEW_AIR)
            ),
            estimate("new_temperature = temperature", None, "", given_any(*_NEW_AIR)),
            default("density_ratio", 1.0, given_none("new_density", *_NEW_AIR)),
        ),
        _POWERS,
        _UNCHANGED,
    ),
    ("new_flow", "new_pressure", "new_shaft_power", "new_speed", "new_diameter", "flow_ratio"),
    {
        "A larger fan": "--flow 3000m3/h --pressure 750Pa --efficiency 0.68 --diameter 350mm "
        "--new-diameter 500mm",
        "The speed that moves the same mass of hot air": "--speed 960rpm --new-temperature 200C "
        "--new-barometric-pressure 740mmHg --mass-flow-ratio 1",
    },
)

TOPICS = (SPECIFIC_SPEED, SIMILARITY)
