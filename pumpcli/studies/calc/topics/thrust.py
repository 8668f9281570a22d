"""The forces on a centrifugal impeller."""

from dataclasses import replace

from pumpcli.physics.machines import impellers
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import default, estimate, given_any, given_none, law, smaller
from pumpcli.studies.calc.topic import Part, Topic, Value, count, from_zero, ratio, signed, size
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

_DIAMETER = size("diameter", "D2", "Impeller diameter")

AXIAL_THRUST = Topic(
    "axial-thrust",
    "The force along the shaft of single-entry impellers, towards the inlet. The eye, shaft and "
    "pressure give a first estimate; the speed and diameter add the turning liquid, and the flow "
    "its momentum. With double entry, or impellers back to back, it cancels.",
    (
        Part(
            "Impeller",
            size("eye_diameter", "D1", "Eye diameter"),
            from_zero("shaft_diameter", "d", Kind.BORE, "Shaft diameter"),
            _DIAMETER,
            count("stages", "i", "Stages"),
            replace(common.PRESSURE, hint="of one stage"),
            replace(common.HEAD, hint="of one stage"),
            common.FLOW,
            Value("eye_velocity", "v0", Kind.VELOCITY, "Velocity in the eye", "by default Q / S"),
            Value("eye_area", "S", Kind.AREA, "Area of the eye", option=False),
            Value("relief", "dp", Kind.PRESSURE, "Relief by rotation", above=None, option=False),
            common.HEAD_AS_PRESSURE,
            law(
                "eye_area = pi * (eye_diameter^2 - shaft_diameter^2) / 4",
                impellers.annulus_area,
                diameter="eye_diameter",
                inner_diameter="shaft_diameter",
            ),
            law(
                "relief = density * (pi * speed / 30)^2 * "
                "(diameter^2 - (eye_diameter^2 + shaft_diameter^2) / 2) / 32",
                impellers.side_gap_relief,
                book("4.2"),
            ),
            smaller("shaft_diameter", "eye_diameter"),
            smaller("eye_diameter", "diameter"),
        ),
        common.ROTATION,
        common.LIQUID,
        Part(
            "Force",
            signed("static_thrust", "T_st", Kind.FORCE, "Force of pressure", "on one impeller"),
            from_zero("momentum_thrust", "T_dyn", Kind.FORCE, "Force of momentum", "against it"),
            signed("thrust", "T_ax", Kind.FORCE, "Axial thrust"),
            law(
                "static_thrust = eye_area * (pressure - relief)",
                impellers.static_thrust,
                book("4.1"),
            ),
            law("momentum_thrust = density * flow * eye_velocity", source=book("4.3")),
            law(
                "thrust = stages * (static_thrust - momentum_thrust)",
                lambda stages, static_thrust, momentum_thrust: (
                    stages * (static_thrust - momentum_thrust)
                ),
                book("4.4"),
            ),
            estimate("eye_velocity = flow / eye_area", None, "", given_any("flow")),
            default("relief", 0.0, given_none("speed", "angular_speed", "diameter")),
            default("momentum_thrust", 0.0, given_none("flow", "eye_velocity")),
            default("stages", 1.0),
        ),
    ),
    ("thrust",),
    {
        "The thrust": "--eye-diameter 120mm --shaft-diameter 40mm --diameter 300mm --head 30m "
        "--speed 1450rpm --flow 40L/s"
    },
)

RADIAL_THRUST = Topic(
    "radial-thrust",
    "The side force on an impeller in a single volute, by Stepanoff. It is greatest at shut-off, "
    "nil at best efficiency, and negative, or reversed, above that.",
    (
        Part(
            "Pump",
            from_zero("flow", "Q", Kind.FLOW, "Flow"),
            Value("best_flow", "Q_opt", Kind.FLOW, "Best-efficiency flow"),
            replace(common.HEAD, hint="at Q"),
            common.PRESSURE,
            _DIAMETER,
            size("width", "b2", "Impeller width", "at the outlet, with its shrouds"),
            ratio("factor", "k", "Stepanoff's factor"),
            signed("thrust", "F", Kind.FORCE, "Radial thrust"),
            common.HEAD_AS_PRESSURE,
            law(
                "thrust = factor * (1 - (flow / best_flow)^2) * pressure * diameter * width",
                impellers.radial_thrust,
                "Stepanoff",
            ),
        ),
        common.LIQUID,
        Part("Pump", default("factor", impellers.RADIAL_THRUST_FACTOR)),
    ),
    ("thrust",),
    {"At half flow": "--flow 20L/s --best-flow 40L/s --head 34m --diameter 300mm --width 30mm"},
)

TOPICS = (AXIAL_THRUST, RADIAL_THRUST)
