"""The jet pump."""

from dataclasses import replace

from pumpcli.physics.machines import lifts
from pumpcli.physics.machines.readings import mean_velocity, velocity_head
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import chosen, default, given_any, law, smaller, valid_between
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    angle,
    from_zero,
    ratio,
    share,
    signed,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book


def _outlet_head(
    lift: float, friction_factor: float, length: float, diameter: float, k: float, velocity: float
) -> float:
    return lift + (1 + friction_factor * length / diameter + k) * velocity_head(velocity)


_RATIOS = Part(
    "Ratios",
    Variant("point", "Take all four from the chart's best point", ("best",), optional=True),
    ratio("flow_ratio", "beta", "Flow ratio", "Q0 / Q1"),
    Value("head_ratio", "h", Kind.NUMBER, "Head ratio", "Hu / (Hu + Hp)", most=0.999),
    ratio("area_ratio", "K", "Area ratio", "(d2^2 - d1^2) / d1^2"),
    ratio("chamber_ratio", "L/d2", "Chamber length over its diameter"),
    share("efficiency", "eta", "Efficiency"),
    law("efficiency = flow_ratio * head_ratio / (1 - head_ratio)", lifts.jet_efficiency),
    *(
        replace(default(name, value, chosen("point", "best")), source=book("example 6.1"))
        for name, value in lifts.BEST_JET.items()
    ),
    valid_between("efficiency", 0, 0.45, "real jet pumps reach 20 to 40 %"),
)

_FLOWS = Part(
    "Flows and heads",
    Value("flow", "Q0", Kind.FLOW, "Lifted flow"),
    Value("drive_flow", "Q1", Kind.FLOW, "Drive flow"),
    Value("total_flow", "Q2", Kind.FLOW, "Flow at the outlet"),
    signed("suction_head", "Ha", Kind.HEAD, "Head at the suction", "over the pump's axis"),
    signed("outlet_head", "Hc", Kind.HEAD, "Head at the outlet"),
    signed("supply_head", "Hb", Kind.HEAD, "Head before the nozzle"),
    Value("useful_head", "Hu", Kind.HEAD, "Useful head", "Hc - Ha"),
    Value("drive_head", "Hp", Kind.HEAD, "Drive head", "Hb - Hc"),
    law("flow_ratio = flow / drive_flow"),
    law("total_flow = flow + drive_flow"),
    law("useful_head = outlet_head - suction_head"),
    law("supply_head = outlet_head + drive_head"),
    law("head_ratio = useful_head / (useful_head + drive_head)", lifts.jet_head_ratio),
)

_DELIVERY = Part(
    "Delivery pipe",
    signed("lift", "z", Kind.LENGTH, "Height of its end", "over the pump"),
    Value("length", "l", Kind.LENGTH, "Length of the pipe"),
    size("diameter", "d", "Bore of the pipe"),
    Value("velocity", "v", Kind.VELOCITY, "Velocity in the pipe"),
    ratio("friction_factor", "lambda", "Friction factor"),
    from_zero("k", "zeta", Kind.NUMBER, "Loss coefficients", "without the exit"),
    law("velocity = 4 * total_flow / (pi * diameter^2)", mean_velocity, flow="total_flow"),
    law(
        "outlet_head = lift + (1 + friction_factor * length / diameter + k) * velocity^2 / (2 * g)",
        _outlet_head,
    ),
    default("k", 0.0, given_any("length")),
)

_SIZES = Part(
    "Sizes",
    from_zero(
        "nozzle_loss", "zeta_n", Kind.NUMBER, "Loss coefficient of the nozzle", "0.04 to 0.06"
    ),
    from_zero(
        "suction_loss", "zeta_s", Kind.NUMBER, "Loss coefficient of the suction", "0.07 to 0.1"
    ),
    Value("jet_velocity", "v1", Kind.VELOCITY, "Velocity of the jet"),
    size("nozzle_diameter", "d1", "Nozzle diameter"),
    size("chamber_diameter", "d2", "Mixing chamber diameter"),
    size("chamber_length", "L", "Mixing chamber length"),
    angle("diffuser_angle", "gamma", "Full angle of the diffuser", "6 to 8 degrees"),
    size("diffuser_length", "L_d", "Diffuser length"),
    law(
        "jet_velocity = sqrt(2 * g * (useful_head + drive_head) / "
        "(1 + nozzle_loss - (flow_ratio / area_ratio)^2 * (1 + suction_loss)))",
        lifts.jet_velocity,
        book("6.14"),
    ),
    law(
        "jet_velocity = 4 * drive_flow / (pi * nozzle_diameter^2)",
        mean_velocity,
        flow="drive_flow",
        diameter="nozzle_diameter",
    ),
    law("area_ratio = (chamber_diameter / nozzle_diameter)^2 - 1", lifts.jet_area_ratio),
    law("chamber_length = chamber_ratio * chamber_diameter"),
    law(
        "diffuser_length = (diameter - chamber_diameter) / (2 * tan(diffuser_angle / 2))",
        lifts.cone_length,
    ),
    smaller("nozzle_diameter", "chamber_diameter"),
)

JET_PUMP = Topic(
    "jet-pump",
    "Flows, heads, efficiency and sizes of a jet pump or ejector. Heads are total, and both "
    "liquids alike. The ratios come from a maker's or a book's chart; --point best is the one of "
    "best efficiency: beta 0.87, h 0.3, K 2.8, L/d2 7.4.",
    (_FLOWS, _RATIOS, _SIZES, _DELIVERY, common.FILLING),
    (
        "drive_flow",
        "supply_head",
        "nozzle_diameter",
        "efficiency",
        "area_ratio",
        "drive_head",
        "time",
    ),
    {
        "A design": "--point best --flow 10m3/h --suction-head 7m --lift 40m --length 50m "
        "--velocity 2m/s --friction-factor 0.021 --k 2 --nozzle-loss 0.06 --suction-loss 0.1 "
        "--diffuser-angle 8deg",
        "The time to prime a line": "--drive-flow 2L/s --flow-ratio 1.5 --volume 322L "
        "--nozzle-diameter 10mm --chamber-diameter 25mm",
        "The drive that it needs": "--flow 12L/s --drive-flow 8L/s --head-ratio 0.2 "
        "--suction-head -4m --outlet-head 15m",
    },
)

TOPICS = (JET_PUMP,)
