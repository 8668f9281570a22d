"""Euler's head of an axial impeller."""

from pumpcli.physics.machines import impellers
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    chosen,
    law,
    smaller,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    angle,
    from_zero,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.triangles import EULER_PRESSURE

AXIAL_IMPELLER = Topic(
    "axial-impeller",
    "Euler's head of an axial pump or fan. The blade speed is the tip's, as Mandrus takes it; "
    "--at mean takes it half way along the blade, and gives less.",
    (
        Part(
            "Impeller",
            size("diameter", "D", "Tip diameter"),
            from_zero("hub_diameter", "d", Kind.BORE, "Hub diameter"),
            angle("inlet_blade_angle", "beta1", "Inlet blade angle"),
            angle("outlet_blade_angle", "beta2", "Outlet blade angle"),
            Variant("at", "Where along the blade", ("tip", "mean")),
            common.FLOW,
            common.VOLUMETRIC,
            Value("area", "S", Kind.AREA, "Area between hub and tip", option=False),
            Value("blade_speed", "u", Kind.VELOCITY, "Blade speed"),
            Value("axial_velocity", "v_a", Kind.VELOCITY, "Axial velocity"),
            Value("swirl_gain", "dv_u", Kind.VELOCITY, "Swirl gained"),
            law(
                "area = pi * (diameter^2 - hub_diameter^2) / 4",
                impellers.annulus_area,
                inner_diameter="hub_diameter",
            ),
            law("axial_velocity = flow / area / volumetric_efficiency", source=book("2.33")),
            law(
                "blade_speed = pi * diameter * speed / 60",
                impellers.blade_speed,
                when=chosen("at", "tip"),
            ),
            law(
                "blade_speed = pi * (diameter + hub_diameter) / 2 * speed / 60",
                lambda diameter, hub_diameter, speed: impellers.blade_speed(
                    (diameter + hub_diameter) / 2, speed
                ),
                when=chosen("at", "mean"),
            ),
            law(
                "swirl_gain = axial_velocity * (cot(inlet_blade_angle) - cot(outlet_blade_angle))",
                impellers.axial_swirl_gain,
            ),
            smaller("hub_diameter", "diameter"),
            smaller("inlet_blade_angle", "outlet_blade_angle"),
        ),
        common.ROTATION,
        Part(
            "Head and pressure",
            Value("euler_head", "H_T", Kind.HEAD, "Euler head", "the theoretical one"),
            common.HYDRAULIC,
            common.HEAD,
            EULER_PRESSURE,
            common.PRESSURE,
            law("euler_head = blade_speed * swirl_gain / g", source=book("2.32")),
            law("head = hydraulic_efficiency * euler_head"),
            law("euler_pressure = density * g * euler_head"),
            common.HEAD_AS_PRESSURE,
        ),
        common.LIQUID,
    ),
    ("euler_head", "head", "swirl_gain"),
    {
        "The theoretical head": "--diameter 100mm --hub-diameter 60mm --inlet-blade-angle 15deg "
        "--outlet-blade-angle 38deg --angular-speed 300rad/s --flow 30m3/h "
        "--volumetric-efficiency 0.9"
    },
    any_fluid=True,
)

TOPICS = (AXIAL_IMPELLER,)
