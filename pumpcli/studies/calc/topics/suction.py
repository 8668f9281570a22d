"""The suction lift of a centrifugal pump."""

from dataclasses import replace

from pumpcli.physics import cavitation, water
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    default,
    estimate,
    given_any,
    law,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    absolute,
    ratio,
    signed,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.pipes import LINE, ROOM, VISCOUS_LIQUID, is_water


def _reserve_head(surface_pressure: float, vapour_pressure: float, density: float) -> float:
    return (surface_pressure - vapour_pressure) / (density * GRAVITY)


BOILING = Part(
    "Liquid",
    replace(absolute("vapour_pressure", "p_v", "Vapour pressure"), above=None, least=0.0),
    absolute("surface_pressure", "p_0", "Pressure over the source", "barometric by default"),
    Value("reserve_head", "H_0", Kind.HEAD, "Head above boiling", above=None, option=False),
    law("reserve_head = (surface_pressure - vapour_pressure) / (density * g)", _reserve_head),
    estimate("vapour_pressure = water(temperature)", water.vapour_pressure, "IAPWS", is_water),
    estimate("surface_pressure = barometric_pressure", None, "an open source"),
    warn_unless(
        lambda reserve_head: reserve_head >= 0,
        "the liquid boils at its surface: its vapour pressure is above the pressure over it",
        "cavitation",
    ),
)
SUCTION_LIFT = signed("lift", "H_s", Kind.LENGTH, "Suction lift", "negative if flooded")

SUCTION = Topic(
    "suction",
    "The highest suction lift, flow, speed or pipe length without cavitation. Leave that one out; "
    "give them all for the margin. The pump's need is --npshr, or --allowable-vacuum, or "
    "Rudnev's estimate from its speed. For the highest temperature add --find temperature.",
    (
        Part(
            "Pump",
            common.FLOW,
            SUCTION_LIFT,
            Value("npshr", "NPSHr", Kind.HEAD, "NPSH required", "the allowable one"),
            signed("allowable_vacuum", "H_vac", Kind.HEAD, "Allowable vacuum", "the catalog's"),
            signed("npsha", "NPSHa", Kind.HEAD, "NPSH available"),
            signed("margin", "M", Kind.HEAD, "Margin", "NPSHa less NPSHr"),
            law("npsha = reserve_head - lift - loss", source=book("3.42")),
            law("margin = npsha - npshr", source=book("3.43")),
            law(
                "npshr = 10 - 0.24 - allowable_vacuum + velocity_head",
                cavitation.npshr_from_vacuum,
                when=given_any("allowable_vacuum"),
                vacuum="allowable_vacuum",
            ),
            warn_unless(
                lambda margin: margin > -1e-9,
                "the margin is {margin}, so the pump cavitates",
                "cavitation",
            ),
        ),
        Part(
            "Rudnev's estimate",
            common.SPEED,
            ratio("cavitation_coefficient", "C", "Cavitation coefficient", "800 to 1000 as a rule"),
            Value(
                "safety_factor",
                "phi",
                Kind.NUMBER,
                "Safety factor",
                "1.1 to 1.3",
                above=None,
                least=1,
            ),
            common.EYES,
            Value("flow_per_eye", "Q_e", Kind.FLOW, "Flow through one eye", option=False),
            Value("critical_npsh", "NPSHc", Kind.HEAD, "Critical NPSH"),
            law("flow_per_eye = flow / eyes", when=given_any("speed", "cavitation_coefficient")),
            law(
                "critical_npsh = 10 * (speed * sqrt(flow_per_eye) / "
                "cavitation_coefficient)^(4 / 3)",
                cavitation.critical_npsh,
                book("3.40"),
                coefficient="cavitation_coefficient",
            ),
            law("npshr = safety_factor * critical_npsh", source=book("3.39")),
            default("eyes", 1.0),
        ),
        VISCOUS_LIQUID,
        BOILING,
        LINE,
        common.ATMOSPHERE,
        ROOM,
        Part("Pump", default("margin", 0.0)),
    ),
    ("lift", "margin", "npsha", "npshr"),
    {
        "The highest lift": "--flow 47.2L/s --speed 1450rpm --cavitation-coefficient 1000 "
        "--safety-factor 1.3 --temperature 40C --length 15m --diameter 250mm --roughness 0.2mm "
        "--k 9",
        "The highest flow": "--lift 6.8m --npshr 2m --temperature 10C --length 35m "
        "--diameter 100mm --friction-factor 0.025 --k 5.5",
    },
)

TOPICS = (SUCTION,)
