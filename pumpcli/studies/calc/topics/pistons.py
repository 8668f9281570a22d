"""Piston pumps with a crank."""

import math
from dataclasses import replace

from pumpcli.physics.machines import pistons
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Known,
    aside,
    chosen,
    default,
    estimate,
    given_any,
    given_none,
    law,
    smaller,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Chart,
    Part,
    Topic,
    Value,
    Variant,
    count,
    from_zero,
    ratio,
    reported,
    share,
    signed,
    size,
)
from pumpcli.studies.calc.topics import common, pipes, suction
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.displacement import DELIVERY, PUMP_ANSWERS, PUMPING

_ACTING = Variant("acting", "How the piston delivers", ("single", "double", "differential"))
_SIZES = (
    size("bore", "D", "Bore", "the piston's diameter"),
    size("stroke", "h_p", "Stroke"),
    size("crank_radius", "r", "Crank radius"),
    count("cylinders", "z", "Cylinders", most=24),
    aside("stroke = 2 * crank_radius"),
)
_ROD = (
    from_zero("rod", "d_r", Kind.BORE, "Rod diameter"),
    Value("rod_ratio", "d_r/D", Kind.NUMBER, "Rod over bore", above=None, least=0, most=0.99),
    aside("rod = rod_ratio * bore"),
    smaller("rod", "bore"),
    warn_unless(
        lambda rod, acting: acting != "single" or rod == 0,
        "a rod makes no difference to a single-acting piston; is it --acting double?",
        "unused-input",
    ),
)
_EVEN_ROD = default("rod_ratio", pistons.EVEN_ROD_RATIO, chosen("acting", "differential"))


def cylinder(acting: Variant = _ACTING) -> Part:
    """The sizes of a piston machine, and the volume that they sweep."""
    return Part(
        "Cylinder",
        acting,
        *_SIZES,
        *_ROD,
        ratio("stroke_ratio", "h_p/D", "Stroke over bore", "0.8 to 2 as a rule"),
        Value("piston_speed", "v_p", Kind.VELOCITY, "Mean piston speed"),
        aside("stroke = stroke_ratio * bore"),
        law("piston_speed = 2 * stroke * speed / 60", pistons.mean_piston_speed),
        law(
            "displacement = cylinders * pi * bore^2 / 4 * stroke",
            pistons.swept_volume,
            book("5.1"),
            when=chosen("acting", "single", "differential"),
        ),
        law(
            "displacement = cylinders * pi * (2 * bore^2 - rod^2) / 4 * stroke",
            pistons.double_swept_volume,
            book("5.2"),
            when=chosen("acting", "double"),
        ),
        default("cylinders", 1.0),
    )


_STROKES = Part("Speed", replace(common.SPEED, hint="double strokes a minute"))

PISTON = Topic(
    "piston",
    "Flow, size, speed and power of a piston or plunger pump. To size one, give the flow and the "
    "proportions. A differential pump's rod is by default the one that evens its two strokes.",
    (
        cylinder(),
        Part("Cylinder", _EVEN_ROD),
        _STROKES,
        *PUMPING,
        Part("Power", common.HEAD, common.HEAD_AS_PRESSURE).only(given_any("head")),
        common.LIQUID,
    ),
    ("bore", "flow", "shaft_power", "stroke", "rod", *PUMP_ANSWERS[2:], "time"),
    {
        "The flow": "--bore 0.2m --stroke 0.2m --speed 48rpm --volumetric-efficiency 0.92",
        "The sizes": "--acting double --flow 12L/s --speed 60rpm --volumetric-efficiency 0.85 "
        "--stroke-ratio 1.6 --rod-ratio 0.15",
        "The volumetric efficiency": "--acting double --bore 120mm --rod 70mm --stroke 800mm "
        "--speed 60rpm --volume 1.5m3 --time 2min",
    },
)


def _flow_over_a_turn(topic: Topic, known: Known) -> list[Chart]:
    pump = known["acting"], round(known["cylinders"]), known["rod_ratio"]
    y = reported("flow", "q", Kind.SHARE, "Flow over its mean")
    scale = 1.0
    if "theoretical_flow" in known:
        y, scale = reported("flow", "q", Kind.FLOW, "Theoretical flow"), known["theoretical_flow"]
    mean = pistons.pulsation(*pump).mean
    angles = [math.radians(step / 2) for step in range(721)]
    points = [(angle, scale * pistons.crank_flow(angle, *pump) / mean) for angle in angles]
    x = reported("angle", "theta", Kind.ANGLE, "Crank angle")
    return [Chart(x, y, points, level=("Mean", scale))]


AIR_CHAMBER = Topic(
    "air-chamber",
    "How unevenly a piston pump delivers, and the air chamber that evens it. --plot draws the flow "
    "over a turn. On its suction side a differential pump is single-acting.",
    (
        cylinder(),
        Part(
            "Cylinder",
            _EVEN_ROD,
            default("rod_ratio", 0.0, given_none("rod")),
        ),
        _STROKES,
        common.ROTATION,
        DELIVERY,
        Part(
            "Chamber",
            reported("irregularity", "sigma", Kind.NUMBER, "Irregularity of flow"),
            ratio("surplus", "psi", "Volume taken up, over S h", "by default from the flow"),
            share(
                "pressure_ripple",
                "delta",
                "Allowed swing of pressure",
                "0.02 on the discharge, 0.04 to 0.05 on the suction",
            ),
            Value("air_volume", "W", Kind.VOLUME, "Mean volume of air"),
            Value("chamber_volume", "W_c", Kind.VOLUME, "Volume of the chamber"),
            law(
                "irregularity = spread_of_flow(acting, cylinders, rod_ratio)",
                pistons.irregularity,
                "(q_max - q_min) / q_mean over a turn; " + book("5.5"),
                one_way=True,
            ),
            estimate(
                "surplus = flow_above_mean(acting, cylinders, rod_ratio)",
                pistons.surplus_share,
                book("5.4") + ", integrated",
            ),
            law(
                "air_volume = surplus * pi * bore^2 / 4 * stroke / pressure_ripple",
                pistons.chamber_air_volume,
                book("section 5.2"),
            ),
            law("chamber_volume = 1.5 * air_volume", source=book("section 5.2")),
        ),
    ),
    ("irregularity", "air_volume", "chamber_volume"),
    {
        "The irregularity": "--acting double --bore 120mm --rod 30mm",
        "The chamber": "--cylinders 3 --bore 150mm --stroke 120mm --pressure-ripple 0.02",
    },
    _flow_over_a_turn,
)

_HAS_CHAMBER = given_any("chamber_distance")

PISTON_SUCTION = Topic(
    "piston-suction",
    "The highest suction lift or speed of a piston pump. The worst moment is the start of the "
    "stroke, when the pipe's column must be set going. With an air chamber only --chamber-distance "
    "is, and --length, below it, has a steady loss.",
    (
        Part(
            "Suction",
            replace(suction.SUCTION_LIFT, hint="to the top of the cylinder"),
            Value("chamber_distance", "l_c", Kind.LENGTH, "Pipe from air chamber to cylinder"),
            Value("inertia_head", "h_i", Kind.HEAD, "Inertia head"),
            from_zero("valve_loss", "h_k", Kind.HEAD, "Loss in the suction valve"),
            signed("margin", "M", Kind.HEAD, "Margin over boiling", "a head or a pressure"),
            *(
                law(
                    f"inertia_head = {length} * (bore / diameter)^2 * stroke / 2 * "
                    "(pi * speed / 30)^2 / g",
                    pistons.inertia_head,
                    book("5.7"),
                    when=when,
                    length=length,
                )
                for length, when in (
                    ("length", given_none("chamber_distance")),
                    ("chamber_distance", _HAS_CHAMBER),
                )
            ),
            law(
                "lift = reserve_head - margin - valve_loss - inertia_head",
                source=book("5.6"),
                when=given_none("chamber_distance"),
            ),
            law(
                "lift = reserve_head - margin - valve_loss - inertia_head - loss",
                source=book("5.6") + ", with the steady loss",
                when=_HAS_CHAMBER,
            ),
            warn_unless(
                lambda margin: margin > -1e-9,
                "the margin is {margin}, so the liquid boils under the piston",
                "cavitation",
            ),
        ),
        cylinder(),
        _STROKES,
        common.ROTATION,
        DELIVERY.only(_HAS_CHAMBER),
        pipes.LINE.only(_HAS_CHAMBER),
        pipes.VISCOUS_LIQUID,
        suction.BOILING,
        common.ATMOSPHERE,
        pipes.ROOM,
        Part("Suction", default("valve_loss", 0.0), default("margin", 0.0)),
    ),
    ("lift", "margin", "inertia_head"),
    {
        "The highest lift": "--bore 220mm --stroke 220mm --speed 50rpm --length 10m "
        "--diameter 150mm --margin 10kPa",
        "With an air chamber": "--acting double --bore 220mm --rod 60mm --stroke 220mm "
        "--speed 50rpm --volumetric-efficiency 0.85 --diameter 150mm --chamber-distance 2m "
        "--length 8m --friction-factor 0.03 --k 7.3",
    },
)

TOPICS = (PISTON, AIR_CHAMBER, PISTON_SUCTION)
