"""Head from gauges, power, and the motor."""

from dataclasses import replace

from pumpcli.physics.machines.readings import head_from_gauges, mean_velocity, velocity_head
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import aside, default, given_any, given_none, law
from pumpcli.studies.calc.topic import Part, Topic, Value, count, from_zero, share, signed, size
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

_BORES = ("inlet_diameter", "outlet_diameter", "inlet_velocity", "outlet_velocity")
_DRIVEN = (common.POWER, common.TORQUE, common.ROTATION, common.MOTOR, common.ELECTRIC)


def _velocity_gain(outlet_velocity: float, inlet_velocity: float) -> float:
    return velocity_head(outlet_velocity) - velocity_head(inlet_velocity)


def _head(
    height: float, outlet_pressure: float, inlet_pressure: float, density: float, gain: float
) -> float:
    return head_from_gauges(outlet_pressure, inlet_pressure, density, height) + gain


GAUGES = Topic(
    "gauges",
    "Head, power and efficiency from a pump's gauges. Pressures are gauge, in any unit: kPa, "
    "kgf/cm2, mmHg, mH2O. Without the two bores they are taken as equal.",
    (
        common.LIQUID,
        Part(
            "Readings",
            signed("outlet_pressure", "p_out", Kind.PRESSURE, "Outlet pressure", "the manometer"),
            signed("inlet_pressure", "p_in", Kind.PRESSURE, "Inlet pressure", "a vacuum negative"),
            signed("vacuum", "p_vac", Kind.PRESSURE, "Vacuum at the inlet", "in place of p_in"),
            signed("height", "z", Kind.LENGTH, "Height of the outlet gauge", "over the inlet one"),
            size("inlet_diameter", "d_in", "Inlet bore"),
            size("outlet_diameter", "d_out", "Outlet bore"),
            Value("inlet_velocity", "v_in", Kind.VELOCITY, "Inlet velocity"),
            Value("outlet_velocity", "v_out", Kind.VELOCITY, "Outlet velocity"),
            Value(
                "velocity_gain", "h_v", Kind.HEAD, "Velocity head gained", above=None, option=False
            ),
            common.FLOW,
            common.HEAD,
            common.PRESSURE,
            law("inlet_pressure = 0 - vacuum", when=given_any("vacuum")),
            *(
                law(
                    f"{end}_velocity = 4 * flow / (pi * {end}_diameter^2)",
                    mean_velocity,
                    diameter=f"{end}_diameter",
                )
                for end in ("inlet", "outlet")
            ),
            law(
                "velocity_gain = (outlet_velocity^2 - inlet_velocity^2) / (2 * g)",
                _velocity_gain,
            ),
            law(
                "head = height + (outlet_pressure - inlet_pressure) / (density * "
                "g) + velocity_gain",
                _head,
                book("1.4"),
                gain="velocity_gain",
            ),
            common.HEAD_AS_PRESSURE,
            default("velocity_gain", 0.0, given_none(*_BORES)),
            default("height", 0.0),
            common.VACUUM_IS_POSITIVE,
        ),
        common.FILLING,
        *_DRIVEN,
    ),
    ("head", "pressure", "shaft_power", "efficiency", "useful_power", "motor_power"),
    {
        "The head": "--outlet-pressure 0.4MPa --vacuum 36kPa --height 0.4m --flow 20L/s "
        "--inlet-diameter 200mm --outlet-diameter 150mm",
        "The efficiency in a test": "--outlet-pressure 0.35MPa --vacuum 294mmHg --flow 6.5L/s "
        "--torque 41Nm --speed 800rpm",
    },
    any_fluid=True,
)

POWER = Topic(
    "power",
    "Useful, shaft and motor power, efficiency and torque. It serves a pump, by head or pressure, "
    "and a fan, by pressure.",
    (
        Part("Duty", common.FLOW, common.HEAD, common.PRESSURE, common.HEAD_AS_PRESSURE),
        common.FILLING,
        # A fan's pressure is not to be shown as a head of water.
        common.LIQUID.only(lambda given: "pressure" not in given or "temperature" in given),
        *_DRIVEN,
        Part(
            "Partial efficiencies",
            common.VOLUMETRIC,
            common.HYDRAULIC,
            common.MECHANICAL,
            from_zero("leakage", "q", Kind.FLOW, "Leakage"),
            from_zero("internal_loss", "h", Kind.HEAD, "Head lost inside the pump"),
            Value("theoretical_flow", "Q_t", Kind.FLOW, "Theoretical flow"),
            Value("theoretical_head", "H_t", Kind.HEAD, "Theoretical head"),
            aside(
                law(
                    "efficiency = volumetric_efficiency * hydraulic_efficiency * "
                    "mechanical_efficiency",
                    source=book("1.11"),
                )
            ),
            law("volumetric_efficiency = flow / theoretical_flow", source=book("1.9")),
            law("hydraulic_efficiency = head / theoretical_head", source=book("1.10")),
            aside("theoretical_flow = flow + leakage"),
            aside("theoretical_head = head + internal_loss"),
        ),
    ),
    (
        *("shaft_power", "efficiency", "useful_power", "pressure", "motor_power"),
        *("volumetric_efficiency", "hydraulic_efficiency", "time"),
    ),
    {
        "The motor for a duty": "--flow 40m3/h --head 29.4m --efficiency 0.72",
        "The efficiency from a test": "--volume 18m3 --time 4h --head 3000m --shaft-power 55kW",
        "The pressure from the torque": "--flow 12L/s --efficiency 0.78 --torque 28Nm "
        "--speed 2250rpm",
    },
    any_fluid=True,
)

DRIVE = Topic(
    "drive",
    "A motor's speed from its poles, and what a fluid coupling loses. The coupling passes the "
    "torque on unchanged, so its efficiency is the ratio of the speeds.",
    (
        Part(
            "Motor",
            Value("frequency", "f", Kind.FREQUENCY, "Frequency of the supply"),
            count("pole_pairs", "z_p", "Pairs of poles"),
            Value("synchronous_speed", "n_0", Kind.SPEED, "Synchronous speed"),
            Value("motor_speed", "n_m", Kind.SPEED, "Speed of the motor"),
            Value("slip", "s", Kind.SHARE, "Slip of the motor", above=None, least=0, most=1),
            law("synchronous_speed = 60 * frequency / pole_pairs", source=book("section 3.4.3")),
            law(
                "motor_speed = synchronous_speed * (1 - slip)",
                lambda synchronous_speed, slip: synchronous_speed * (1 - slip),
            ),
            default("frequency", 50.0),
        ),
        Part(
            "Fluid coupling",
            replace(common.SPEED, label="Speed of the machine"),
            common.SHAFT_POWER,
            share("coupling_efficiency", "eta_c", "Efficiency of the coupling"),
            Value("motor_load", "N_l", Kind.POWER, "Load on the motor"),
            law("coupling_efficiency = speed / motor_speed", source=book("section 3.4.3")),
            law("motor_load = shaft_power / coupling_efficiency"),
        ),
    ),
    ("synchronous_speed", "motor_speed", "coupling_efficiency", "motor_load"),
    {
        "The speed of a four-pole motor": "--pole-pairs 2 --slip 3.3%",
        "The load behind a coupling": "--motor-speed 2900rpm --speed 2680rpm --shaft-power 8.2kW",
    },
)

TOPICS = (GAUGES, POWER, DRIVE)
