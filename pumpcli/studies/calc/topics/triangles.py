"""Velocity triangles and Euler's head of a radial impeller."""

import math
from dataclasses import replace

from pumpcli.physics.machines import impellers, similarity
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Known,
    When,
    aside,
    chosen,
    default,
    given_any,
    given_none,
    law,
    smaller,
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
    signed,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book


def _is_right(name: str) -> When:
    """At 90 degrees a cotangent is 0, and the velocity that it multiplies is not needed."""
    return lambda given: math.isclose(given.get(name, 0.0), math.pi / 2, rel_tol=1e-6)


def _no_inlet_swirl(given: Known) -> bool:
    """So it is, unless the options fix the inlet triangle otherwise."""
    if "inlet_flow_angle" in given:
        return _is_right("inlet_flow_angle")(given)
    velocities = ("inlet_velocity", "inlet_radial_velocity", "inlet_relative_velocity")
    flow = "impeller_flow" in given or {"flow", "volumetric_efficiency"} <= given.keys()
    through = given_any(*velocities)(given) or ("inlet_width" in given and flow)
    fixed = through and "inlet_blade_angle" in given and "inlet_diameter" in given
    fixed = fixed and given_any("speed", "angular_speed")(given)
    return "inlet_swirl" not in given and not fixed


def _triangle(end: str, index: int, no_swirl: When) -> Part:
    """The triangle at the inlet or the outlet, and the flow through that rim."""
    title, velocity = end.capitalize(), Kind.VELOCITY
    diameter, width, open_share = f"{end}_diameter", f"{end}_width", f"{end}_blockage"
    u, v, w = f"{end}_blade_speed", f"{end}_velocity", f"{end}_relative_velocity"
    radial, swirl = f"{end}_radial_velocity", f"{end}_swirl"
    alpha, beta = f"{end}_flow_angle", f"{end}_blade_angle"
    radial_tips = _is_right(beta)
    return Part(
        title,
        size(diameter, f"D{index}", f"{title} diameter"),
        size(width, f"b{index}", f"{title} width"),
        angle(beta, f"beta{index}", f"{title} blade angle", "under 90 is bent back"),
        angle(alpha, f"alpha{index}", f"{title} flow angle", "between u and v"),
        Value(u, f"u{index}", velocity, f"{title} blade speed"),
        Value(v, f"v{index}", velocity, f"{title} absolute velocity"),
        Value(w, f"w{index}", velocity, f"{title} relative velocity"),
        Value(radial, f"vr{index}", velocity, f"{title} radial velocity"),
        signed(swirl, f"vu{index}", velocity, f"{title} swirl"),
        share(open_share, f"psi{index}", f"{title} blockage factor", "the open share"),
        law(f"{u} = pi * {diameter} * speed / 60", impellers.blade_speed, diameter=diameter),
        aside(
            law(
                f"{radial} = {v} * sin({alpha})",
                impellers.through_velocity,
                velocity=v,
                angle=alpha,
            )
        ),
        aside(
            law(f"{radial} = {w} * sin({beta})", impellers.through_velocity, velocity=w, angle=beta)
        ),
        aside(
            law(
                f"{swirl} = {radial} * cot({alpha})",
                impellers.swirl_of_flow_angle,
                when=lambda given: not (no_swirl(given) and alpha in given),
                radial_velocity=radial,
                flow_angle=alpha,
            )
        ),
        law(f"{swirl} = {u}", source="radial blades", when=radial_tips),
        law(
            f"{swirl} = {u} - {radial} * cot({beta})",
            impellers.swirl_of_blade_angle,
            book("2.18"),
            when=lambda given: not radial_tips(given),
            blade_speed=u,
            radial_velocity=radial,
            blade_angle=beta,
        ),
        law(
            f"{open_share} = 1 - blades * blade_thickness / (pi * {diameter} * sin({beta}))",
            impellers.blockage,
            book("2.2"),
            when=given_any("blade_thickness"),
            diameter=diameter,
            blade_angle=beta,
        ),
        law(
            f"impeller_flow = pi * {diameter} * {width} * {open_share} * {radial}",
            source=book("2.1"),
        ),
        default(open_share, 1.0, given_none("blade_thickness")),
    )


_WHEEL = (
    Part(
        "Impeller",
        common.FLOW,
        common.VOLUMETRIC,
        Value("impeller_flow", "Q_k", Kind.FLOW, "Flow through the impeller", "with the leakage"),
        count("blades", "z", "Blades"),
        from_zero("blade_thickness", "delta", Kind.BORE, "Blade thickness", "thin by default"),
        law("flow = volumetric_efficiency * impeller_flow", source=book("1.9")),
        default("inlet_swirl", 0.0, _no_inlet_swirl),
        smaller("inlet_diameter", "outlet_diameter"),
    ),
    common.ROTATION,
    _triangle("outlet", 2, lambda given: False),
    _triangle("inlet", 1, _no_inlet_swirl),
    Part(
        "Head and pressure",
        Value("euler_head", "H_T", Kind.HEAD, "Euler head", "the theoretical one"),
        common.HYDRAULIC,
        ratio("swirl_coefficient", "phi2", "Swirl coefficient", "vu2 / u2"),
        reported("reaction", "R", Kind.NUMBER, "Degree of reaction"),
        reported("euler_torque", "M_T", Kind.TORQUE, "Theoretical torque"),
        reported("euler_power", "N_T", Kind.POWER, "Theoretical power"),
        law(
            "euler_head = outlet_blade_speed * outlet_swirl / g",
            impellers.euler_head,
            book("2.10") + ", as the inflow is radial",
            when=_is_right("inlet_flow_angle"),
        ),
        law(
            "euler_head = outlet_blade_speed * outlet_swirl / g",
            impellers.euler_head,
            book("2.10"),
            when=lambda given: _no_inlet_swirl(given) and "inlet_flow_angle" not in given,
        ),
        law(
            "euler_head = (outlet_blade_speed * outlet_swirl - inlet_blade_speed * "
            "inlet_swirl) / g",
            impellers.euler_head,
            book("2.8"),
            when=lambda given: not _no_inlet_swirl(given),
        ),
        law("euler_pressure = density * g * euler_head", source=book("2.9")),
        law("euler_power = euler_pressure * impeller_flow", source=book("2.7")),
        law("euler_torque = euler_power / angular_speed", source=book("2.6")),
        law("swirl_coefficient = outlet_swirl / outlet_blade_speed", source=book("2.4")),
        law(
            "reaction = 1 - outlet_swirl / (2 * outlet_blade_speed)",
            impellers.reaction,
            book("section 2.4"),
            when=_no_inlet_swirl,
            one_way=True,
        ),
    ),
)
EULER_PRESSURE = Value("euler_pressure", "p_T", Kind.PRESSURE, "Theoretical pressure")
_TRIANGLE_ANSWERS = ("euler_head", "flow", "outlet_swirl", "inlet_blade_angle")

IMPELLER = Topic(
    "impeller",
    "Velocity triangles, flow and Euler's head of a centrifugal pump. The inflow has no swirl "
    "unless the inlet options give it one. The slip factor k is given, or Pfleiderer's from "
    "--slip-coefficient, or Stodola's with --slip stodola.",
    (
        *_WHEEL,
        Part(
            "Head and pressure",
            EULER_PRESSURE,
            share("slip_factor", "k", "Slip factor", "for the number of blades; about 0.8"),
            Variant("slip", "The formula for k", ("pfleiderer", "stodola")),
            ratio(
                "slip_coefficient",
                "phi'",
                "Pfleiderer's coefficient",
                "0.8 to 1 with guide vanes, 1 to 1.3 without",
            ),
            common.HEAD,
            common.PRESSURE,
            law(
                "slip_factor = 1 / (1 + 2 * slip_coefficient / "
                "(blades * (1 - (inlet_diameter / outlet_diameter)^2)))",
                impellers.pfleiderer_slip,
                book("2.14"),
                when=chosen("slip", "pfleiderer"),
            ),
            law(
                "slip_factor = 1 - outlet_blade_speed / outlet_swirl * pi / blades * "
                "sin(outlet_blade_angle)",
                impellers.stodola_slip,
                book("2.15"),
                when=chosen("slip", "stodola"),
            ),
            law("head = hydraulic_efficiency * slip_factor * euler_head", source=book("2.13")),
            common.HEAD_AS_PRESSURE,
        ),
        common.LIQUID,
    ),
    ("head", *_TRIANGLE_ANSWERS),
    {
        "The flow": "--outlet-diameter 180mm --outlet-width 12mm --speed 3200rpm "
        "--outlet-relative-velocity 5m/s --outlet-blade-angle 25deg --blades 8 "
        "--blade-thickness 4mm --volumetric-efficiency 0.9",
        "The head": "--inlet-diameter 0.15m --outlet-diameter 0.35m --inlet-velocity 4m/s "
        "--outlet-velocity 24m/s --inlet-flow-angle 75deg --outlet-flow-angle 12deg "
        "--angular-speed 145rad/s --blades 8 --slip-coefficient 0.9 --hydraulic-efficiency 0.85",
        "The speed for a pressure": "--pressure 200kPa --outlet-diameter 150mm "
        "--outlet-blade-angle 90deg --slip-factor 0.7 --hydraulic-efficiency 0.8",
    },
)

FAN_IMPELLER = Topic(
    "fan-impeller",
    "Velocity triangles and pressure of a radial fan. Its many blades leave no slip to speak of. "
    "The inflow has no swirl unless the inlet options give it one.",
    (
        *_WHEEL,
        Part(
            "Head and pressure",
            replace(EULER_PRESSURE, kind=Kind.FAN_PRESSURE),
            common.FAN_PRESSURE,
            ratio("pressure_coefficient", "psi", "Pressure coefficient"),
            law("pressure = hydraulic_efficiency * euler_pressure", source=book("2.16")),
            law(
                "pressure_coefficient = 2 * pressure / (density * outlet_blade_speed^2)",
                similarity.pressure_coefficient,
                book("2.17"),
                tip_speed="outlet_blade_speed",
            ),
        ),
        common.AIR,
    ),
    ("pressure", "euler_pressure", *_TRIANGLE_ANSWERS[1:], "pressure_coefficient"),
    {
        "The pressure": "--outlet-diameter 400mm --angular-speed 150rad/s "
        "--outlet-radial-velocity 2.7m/s --outlet-blade-angle 135deg --hydraulic-efficiency 0.67",
        "The speed for a pressure": "--pressure 1000Pa --outlet-diameter 500mm "
        "--outlet-blade-angle 90deg --hydraulic-efficiency 0.73",
    },
)

TOPICS = (IMPELLER, FAN_IMPELLER)
