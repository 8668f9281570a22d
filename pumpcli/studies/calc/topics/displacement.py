"""What all displacement pumps have in common, and any of them from its displacement."""

from pumpcli.physics.machines import rotary
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    aside,
    default,
    given_any,
    law,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    from_zero,
    signed,
)
from pumpcli.studies.calc.topics import common, pipes
from pumpcli.studies.calc.topics.common import book

DISPLACED = Part(
    "Flow",
    Value("displacement", "V0", Kind.DISPLACEMENT, "Displacement", "in one turn"),
    Value("theoretical_flow", "Q_t", Kind.FLOW, "Theoretical flow"),
    law("theoretical_flow = displacement * speed / 60", rotary.theoretical_flow),
)
DELIVERY = Part(
    "Flow",
    *DISPLACED.items,
    common.VOLUMETRIC,
    from_zero("leakage", "q", Kind.FLOW, "Leakage"),
    common.FLOW,
    law("flow = volumetric_efficiency * theoretical_flow", source=book("5.3")),
    aside("theoretical_flow = flow + leakage"),
)
_PRESSURES = Part(
    "Power",
    common.PRESSURE,
    signed("outlet_pressure", "p_out", Kind.PRESSURE, "Outlet pressure"),
    signed("inlet_pressure", "p_in", Kind.PRESSURE, "Inlet pressure"),
    aside("pressure = outlet_pressure - inlet_pressure"),
    default("inlet_pressure", 0.0, given_any("outlet_pressure")),
)
_LOSSES = Part(
    "Power",
    common.MECHANICAL,
    aside("efficiency = volumetric_efficiency * mechanical_efficiency"),
    law("shaft_power = pressure * theoretical_flow / mechanical_efficiency", shortcut=True),
)
PUMPING = (
    common.ROTATION,
    DELIVERY,
    common.FILLING,
    _PRESSURES,
    common.POWER,
    _LOSSES,
    common.TORQUE,
    common.MOTOR,
)
"""What follows from a displacement, whatever the machine."""
PUMP_ANSWERS = ("flow", "shaft_power", "displacement", "volumetric_efficiency", "pressure")


_ON_A_LINE = given_any("lift", "static_head")

DISPLACEMENT = Topic(
    "displacement",
    "Flow, power and torque of any pump from its displacement. Given a lift, it works on a line; "
    "its leakage may then go with the pressure. In a station file this is a pump's `displacement`.",
    (
        *PUMPING,
        Part(
            "Flow",
            Value("rated_leakage", "q_r", Kind.FLOW, "Leakage at the rated pressure"),
            Value("rated_pressure", "p_r", Kind.PRESSURE, "Rated pressure", "goes with q_r"),
            law("leakage = rated_leakage * pressure / rated_pressure", rotary.slip_flow),
        ),
        Part("Ends of the line", common.HEAD_AS_PRESSURE).only(
            given_any("head", "lift", "static_head")
        ),
        pipes.VISCOUS_LIQUID,
        pipes.ROOM,
        pipes.LINE.only(_ON_A_LINE),
        pipes.line_ends().only(_ON_A_LINE),
    ),
    PUMP_ANSWERS,
    {
        "The power": "--displacement 94cm3 --speed 1000rpm --pressure 10MPa "
        "--volumetric-efficiency 0.96 --mechanical-efficiency 0.94",
        "On a line": "--displacement 6.8L --speed 40rpm --rated-leakage 0.3L/s "
        "--rated-pressure 100kPa --lift 30m --length 500m --diameter 75mm "
        "--friction-factor 0.028 --k 28",
    },
)

TOPICS = (DISPLACEMENT,)
