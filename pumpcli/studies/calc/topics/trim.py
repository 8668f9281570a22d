"""A trimmed impeller."""

from dataclasses import replace

from pumpcli.physics import affinity
from pumpcli.physics.machines import similarity
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    chosen,
    given_any,
    law,
    valid_between,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    reported,
    share,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.similarity import DIAMETER, PER_STAGE, changed

TRIM = Topic(
    "trim",
    "One point of a curve after the impeller is cut, and the deepest cut. Flow goes with the "
    "diameter, or with its square under --law square, which suits n_s from 150. To meet a duty on "
    "a whole curve use `pumpcli trim`.",
    (
        Part(
            "Trim",
            Variant("law", "How the flow falls", tuple(affinity.FLOW_EXPONENTS)),
            share("diameter_ratio", "r_D", "Ratio of diameter", "new over old"),
            *changed(DIAMETER, "diameter"),
            Value("cut", "cut", Kind.SHARE, "Cut", "(D - D') / D", above=None, least=0, most=1),
            reported("greatest_cut", "cut_max", Kind.SHARE, "Deepest advisable cut"),
            law("cut = 1 - diameter_ratio"),
            law(
                "greatest_cut = trim_limit(specific_speed)",
                affinity.trim_limit,
                book("II.7"),
                one_way=True,
            ),
            warn_unless(
                lambda cut, greatest_cut: cut <= greatest_cut,
                "a cut of {cut} is past the limit of {greatest_cut} for this specific speed",
                "trim-limit",
            ),
            replace(
                valid_between("cut", 0, 0.2, "no impeller should lose over 20 %"), code="trim-limit"
            ),
            warn_unless(
                lambda specific_speed, law: (
                    law == "square" or specific_speed < affinity.SQUARE_LAW_FROM
                ),
                "at a specific speed of {specific_speed} Mandrus takes --law square",
            ),
        ),
        Part(
            "Point",
            *changed(common.FLOW),
            *changed(common.HEAD),
            *changed(common.SHAFT_POWER),
            common.EFFICIENCY,
            share("new_efficiency", "eta'", "New efficiency, by Moody"),
            reported(
                "efficiency_drop", "d_eta", Kind.SHARE, "Drop in efficiency, by rule of thumb"
            ),
            law(
                "efficiency_drop = usual_drop(cut, specific_speed)",
                similarity.trim_efficiency_drop,
                "a tenth of the cut under n_s 200, else a quarter; " + book("section 2.12"),
                one_way=True,
            ),
            law("flow_ratio = diameter_ratio", source=book("2.58"), when=chosen("law", "plain")),
            law(
                "flow_ratio = diameter_ratio^2",
                lambda diameter_ratio: diameter_ratio**2,
                book("2.59"),
                when=chosen("law", "square"),
            ),
            law(
                "head_ratio = diameter_ratio^2",
                lambda diameter_ratio: diameter_ratio**2,
                book("2.57"),
            ),
            law("shaft_power_ratio = flow_ratio * head_ratio", source="at the same efficiency"),
            law(
                "new_efficiency = 1 - (1 - efficiency) / diameter_ratio^0.25",
                lambda efficiency, diameter_ratio: (
                    1 - (1 - efficiency) * affinity.loss_growth(trim_ratio=diameter_ratio)
                ),
                "Moody",
            ),
        ),
        Part("Specific speed", replace(common.SPEED, hint="if the point is the best one")),
        PER_STAGE.only(given_any("speed")),
    ),
    ("new_flow", "new_head", "new_diameter", "greatest_cut"),
    {
        "The point after a cut": "--flow 48L/s --head 60m --speed 2900rpm --cut 15%",
        "The diameter for a head": "--diameter 270mm --head 24.38m --new-head 20.42m",
    },
)

TOPICS = (TRIM,)
