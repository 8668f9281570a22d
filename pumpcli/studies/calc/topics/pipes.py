"""A pipe's loss, and the head that a line asks of a pump."""

from pumpcli.model.options import FRICTION_FORMULAS
from pumpcli.physics import affinity, friction, water
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.machines.readings import mean_velocity, velocity_head
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Known,
    aside,
    default,
    estimate,
    given_any,
    given_none,
    law,
    smaller,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    from_zero,
    ratio,
    reported,
    signed,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

_FORMULAS = tuple(name for name in FRICTION_FORMULAS if name != "epanet")
_SHEVELEV = {name.replace(" ", "-"): kind for name, kind in friction.SHEVELEV_KINDS.items()}
_FRICTION = (
    *("length", "roughness", "friction_factor", "friction_loss"),
    *("hazen_williams", "manning", "specific_resistance", "shevelev"),
)
_NO_BORE = ("specific_resistance", "friction_loss")


def _darcy_factor(reynolds: float, roughness: float, diameter: float, formula: str) -> float:
    if not 0 <= roughness < diameter:
        raise ValueError
    return float(friction.darcy_factor(reynolds, roughness / diameter, formula)[0])


def _shevelev_factor(velocity: float, diameter: float, shevelev: str) -> float:
    return float(friction.shevelev_factor(velocity, diameter, _SHEVELEV[shevelev])[0])


def _hazen_williams(length: float, flow: float, hazen_williams: float, diameter: float) -> float:
    resistance = friction.hazen_williams_resistance(length, diameter, hazen_williams)
    return float(resistance * flow**friction.HAZEN_WILLIAMS_EXPONENT)


def _manning(length: float, flow: float, manning: float, diameter: float) -> float:
    return float(friction.manning_resistance(length, diameter, manning) * flow**2)


def is_water(given: Known) -> bool:
    """A density alone describes another liquid, whose other properties are not water's."""
    return "density" not in given or "temperature" in given


def _needs_viscosity(given: Known) -> bool:
    return is_water(given) and given_none("friction_factor", *_FRICTION[4:])(given)


VISCOSITY = Value("viscosity", "nu", Kind.VISCOSITY, "Viscosity", "water's by default")
VISCOUS_LIQUID = Part(
    "Liquid",
    common.LIQUID_DENSITY,
    VISCOSITY,
    common.WATER_TEMPERATURE,
    common.WATER_DENSITY,
    estimate("viscosity = water(temperature)", water.viscosity, "IAPWS", _needs_viscosity),
    warn_unless(
        lambda density, temperature: abs(density / water.density(temperature) - 1) < 0.05,
        "a density of {density} is not that of water at {temperature}, whose other properties "
        "were taken where none was given",
        "inconsistent-input",
    ),
)
ROOM = Part("Liquid", common.AT_ROOM_TEMPERATURE)

LINE = Part(
    "Pipe",
    Value("length", "l", Kind.LENGTH, "Length of the pipe"),
    size("diameter", "d", "Bore of the pipe"),
    Value("velocity", "v", Kind.VELOCITY, "Velocity"),
    Value("velocity_head", "h_v", Kind.HEAD, "Velocity head", option=False),
    ratio("friction_factor", "lambda", "Friction factor", "Darcy's"),
    from_zero("roughness", "Delta", Kind.BORE, "Roughness", "in place of lambda"),
    Variant("friction", "The formula for a roughness", _FORMULAS),
    ratio("reynolds", "Re", "Reynolds number"),
    from_zero(
        "k", "zeta", Kind.NUMBER, "Loss coefficients", "their sum, the exit too; 0 by default"
    ),
    from_zero("friction_loss", "h_f", Kind.HEAD, "Friction loss"),
    from_zero("local_loss", "h_l", Kind.HEAD, "Local loss"),
    from_zero("loss", "h", Kind.HEAD, "Head loss", "all of it"),
    law("velocity = 4 * flow / (pi * diameter^2)", mean_velocity),
    law("velocity_head = velocity^2 / (2 * g)", velocity_head),
    law("reynolds = velocity * diameter / viscosity"),
    law(
        "friction_factor = darcy_factor(friction, reynolds, roughness / diameter)",
        _darcy_factor,
        "64 / Re while the flow is laminar",
        when=given_none(*_FRICTION[4:]),
        formula="friction",
    ),
    law(
        "friction_loss = friction_factor * length / diameter * velocity_head",
        source="Darcy and Weisbach",
    ),
    aside(law("local_loss = k * velocity_head", source="Weisbach")),
    law("loss = friction_loss + local_loss"),
    default("friction_loss", 0.0, lambda given: "k" in given and given_none(*_FRICTION)(given)),
    default("local_loss", 0.0, lambda given: "k" not in given and given_any(*_NO_BORE)(given)),
    default("k", 0.0, lambda given: given_any(*_FRICTION)(given) and given_none(*_NO_BORE)(given)),
    smaller("roughness", "diameter"),
    warn_unless(
        lambda reynolds, roughness: not friction.LAMINAR_LIMIT < reynolds < 4000,
        "at a Reynolds number of {reynolds} the flow may be laminar or turbulent, and the friction "
        "factor is uncertain",
    ),
)

_OTHER_LAWS = Part(
    "Other laws of friction",
    ratio("hazen_williams", "C", "Hazen-Williams coefficient"),
    ratio("manning", "n_M", "Manning coefficient"),
    Value("specific_resistance", "A", Kind.SPECIFIC_RESISTANCE, "Specific resistance"),
    Variant("shevelev", "Shevelev's formula for a kind of pipe", tuple(_SHEVELEV), optional=True),
    law(
        "friction_loss = 10.667 * length * flow^1.852 / (hazen_williams^1.852 * diameter^4.871)",
        _hazen_williams,
        "Hazen and Williams",
        when=given_any("hazen_williams"),
    ),
    law(
        "friction_loss = 10.294 * manning^2 * length * flow^2 / diameter^(16 / 3)",
        _manning,
        "Manning",
        when=given_any("manning"),
    ),
    law(
        "friction_loss = specific_resistance * length * flow^2",
        lambda specific_resistance, length, flow: specific_resistance * length * flow**2,
        when=given_any("specific_resistance"),
    ),
    law(
        "friction_factor = shevelev_factor(shevelev, velocity, diameter)",
        _shevelev_factor,
        "Shevelev",
        when=given_any("shevelev"),
    ),
)

_RESISTANCE = Part(
    "Pipe",
    from_zero("resistance", "S", Kind.RESISTANCE, "Resistance", "of the whole line"),
    aside(law("loss = resistance * flow^2", lambda resistance, flow: resistance * flow**2)),
)

PIPE = Topic(
    "pipe",
    "A pipe's or a duct's loss, flow or bore. Give one law of friction. For a gas, give its "
    "density and viscosity.",
    (
        Part(
            "Pipe",
            common.FLOW,
            from_zero("pressure_loss", "dp", Kind.PRESSURE, "Pressure loss"),
            law("pressure_loss = density * g * loss"),
        ),
        VISCOUS_LIQUID,
        ROOM,
        LINE,
        _RESISTANCE,
        _OTHER_LAWS,
    ),
    ("loss", "flow", "diameter", "velocity"),
    {
        "The loss": "--flow 15L/s --length 80m --diameter 100mm --roughness 0.04mm --k 9.2",
        "The flow": "--loss 4m --length 80m --diameter 100mm --friction-factor 0.02",
        "The bore": "--flow 50L/s --loss 5m --length 1km --hazen-williams 130",
    },
    any_fluid=True,
)


def _static_head(
    lift: float, destination_pressure: float, source_pressure: float, density: float
) -> float:
    return lift + (destination_pressure - source_pressure) / (density * GRAVITY)


def _has_levels(given: Known) -> bool:
    """A static head that is given alone may hold a free head, and is then no lift."""
    ends = given_any("lift", "source_pressure", "destination_pressure")
    return ends(given) or "static_head" not in given


def line_ends(head: Value = common.HEAD) -> Part:
    """What a line between two tanks asks of a pump. It goes with LINE."""
    return Part(
        "Ends of the line",
        signed("lift", "H_g", Kind.LENGTH, "Lift", "from level to level; negative if down"),
        signed("source_pressure", "p_1", Kind.PRESSURE, "Pressure over the source", "gauge"),
        signed("destination_pressure", "p_2", Kind.PRESSURE, "Pressure at the end", "gauge"),
        signed("static_head", "H_st", Kind.HEAD, "Static head", "with any free head"),
        head,
        law(
            "static_head = lift + (destination_pressure - source_pressure) / (density * g)",
            _static_head,
            book("3.2"),
        ),
        law("head = static_head + loss", source=book("3.17")),
        default("source_pressure", 0.0, _has_levels),
        default("destination_pressure", 0.0, _has_levels),
    )


SYSTEM_HEAD = Topic(
    "system-head",
    "The head and power that a line between two tanks asks of a pump. With --head 0 it is the "
    "flow without a pump. For several pipes add up their losses from `pipe` and give --loss, or "
    "write a station file.",
    (
        Part(
            "Duty",
            common.FLOW,
            signed("head", "H", Kind.HEAD, "Head"),
            signed("pressure", "p", Kind.PRESSURE, "Pressure rise"),
            common.HEAD_AS_PRESSURE,
            common.SPEED,
            reported("specific_speed", "n_s", Kind.NUMBER, "Specific speed"),
            law(
                "specific_speed = 3.65 * speed * sqrt(flow) / head^0.75",
                affinity.specific_speed,
                book("2.53"),
                flow_per_eye="flow",
                head_per_stage="head",
            ),
            warn_unless(
                lambda head: head >= 0,
                "the head is {head}: the line passes this flow without a pump",
                "negative-head",
            ),
        ),
        VISCOUS_LIQUID,
        ROOM,
        LINE,
        _RESISTANCE,
        _OTHER_LAWS,
        line_ends(),
        Part("Power", signed("useful_power", "N_u", Kind.POWER, "Useful power")),
        common.POWER,
        common.MOTOR,
    ),
    ("head", "flow", "shaft_power", "efficiency", "specific_speed", "motor_power", "useful_power"),
    {
        "The power": "--flow 12L/s --lift 35m --length 100m --diameter 100mm "
        "--friction-factor 0.025 --k 29 --efficiency 0.8",
        "The flow from a tank under pressure": "--head 0 --source-pressure 1.5kgf/cm2 --lift 10m "
        "--length 24m --diameter 40mm --roughness 0.1mm --k 4.5 --density 720kg/m3 "
        "--viscosity 0.7cSt",
    },
    any_fluid=True,
)


TOPICS = (PIPE, SYSTEM_HEAD)
