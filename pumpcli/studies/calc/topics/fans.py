"""Fans: their coefficients, their test, and dust in the gas."""

from dataclasses import replace

from pumpcli.physics.dust import Dust
from pumpcli.physics.geometry import circle_area
from pumpcli.physics.machines import impellers, readings, similarity
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import aside, default, given_any, law, valid_between, warn_unless
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    from_zero,
    ratio,
    reported,
    share,
    signed,
    size,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.similarity import FAN_SIMILARITY

_DUTY = Part(
    "Duty",
    common.FLOW,
    common.FAN_PRESSURE,
    Value("mass_flow", "G", Kind.MASS_FLOW, "Mass flow"),
    Value("standard_pressure", "p_0", Kind.FAN_PRESSURE, "Pressure on standard air", "1.2 kg/m3"),
    law("mass_flow = density * flow"),
    law(
        "standard_pressure = pressure * 1.2 / density",
        readings.in_standard_air,
        book("4.6"),
        value="pressure",
    ),
)

_OUTLET = Part(
    "Outlet",
    size("outlet_diameter", "d", "Outlet diameter"),
    Value("outlet_area", "S", Kind.AREA, "Outlet area"),
    Value("outlet_velocity", "v", Kind.VELOCITY, "Outlet velocity"),
    Value("dynamic_pressure", "p_d", Kind.FAN_PRESSURE, "Dynamic pressure"),
    signed("static_pressure", "p_s", Kind.FAN_PRESSURE, "Static pressure"),
    reported("static_efficiency", "eta_s", Kind.SHARE, "Static efficiency"),
    law(
        "outlet_area = pi * outlet_diameter^2 / 4",
        circle_area,
        when=given_any("outlet_diameter"),
        diameter="outlet_diameter",
    ),
    law("outlet_velocity = flow / outlet_area"),
    law(
        "dynamic_pressure = density * outlet_velocity^2 / 2",
        readings.dynamic_pressure,
        velocity="outlet_velocity",
    ),
    law("pressure = static_pressure + dynamic_pressure", source=book("4.9")),
    law("static_efficiency = static_pressure * flow / shaft_power", source=book("4.10")),
)

_SPECIFIC_SPEED = Part(
    "Speed",
    ratio("specific_speed", "n_y", "Specific speed", "in rpm, m3/s and Pa"),
    reported("fan_type", "type", None, "Type of fan"),
    law(
        "specific_speed = 5.54 * speed * sqrt(flow) / standard_pressure^0.75",
        similarity.fan_specific_speed,
        book("2.54"),
    ),
    law("fan_type = table(specific_speed)", similarity.fan_type, book("section 2.9"), one_way=True),
)

FAN = Topic(
    "fan",
    "A fan's power, static pressure, specific speed and coefficients. The coefficients of a type "
    "give the duty of any size and speed, and the other way about.",
    (
        _DUTY,
        Part(
            "Duty",
            signed("outlet_pressure", "p_out", Kind.FAN_PRESSURE, "Outlet gauge", "in like ducts"),
            signed("vacuum", "p_vac", Kind.FAN_PRESSURE, "Vacuum at the inlet", "goes with p_out"),
            aside(law("pressure = outlet_pressure + vacuum", source=book("1.4"))),
            common.VACUUM_IS_POSITIVE,
        ),
        common.AIR,
        common.POWER,
        common.TORQUE,
        _OUTLET,
        common.ROTATION,
        _SPECIFIC_SPEED,
        Part(
            "Wheel",
            size("diameter", "D", "Wheel diameter"),
            Value("tip_speed", "u", Kind.VELOCITY, "Tip speed"),
            ratio("flow_coefficient", "phi", "Flow coefficient"),
            ratio("pressure_coefficient", "psi", "Pressure coefficient"),
            ratio("power_coefficient", "lambda", "Power coefficient"),
            law("tip_speed = pi * diameter * speed / 60", impellers.blade_speed),
            law(
                "flow_coefficient = 4 * flow / (pi * diameter^2 * tip_speed)",
                similarity.flow_coefficient,
                book("section 2.11"),
            ),
            law(
                "pressure_coefficient = 2 * pressure / (density * tip_speed^2)",
                similarity.pressure_coefficient,
                book("2.17"),
            ),
            law(
                "power_coefficient = 8 * shaft_power / (pi * diameter^2 * density * tip_speed^3)",
                similarity.power_coefficient,
                book("section 2.11"),
            ),
            valid_between("tip_speed", 0, 120, "few wheels stand more than 100 to 120 m/s"),
            warn_unless(
                lambda pressure_coefficient: pressure_coefficient <= 4,
                "the pressure coefficient is {pressure_coefficient}, and even blades bent forward "
                "give under 4; check the diameter and the speed",
                "implausible-value",
            ),
        ),
        common.MOTOR,
    ),
    (
        *("shaft_power", "efficiency", "specific_speed", "static_pressure", "pressure", "speed"),
        *("tip_speed", "motor_power", "standard_pressure", "pressure_coefficient"),
    ),
    {
        "Efficiency and static pressure": "--flow 1800m3/h --pressure 440Pa --shaft-power 0.28kW "
        "--outlet-area 0.102m2",
        "The specific speed on hot air": "--flow 12000m3/h --pressure 1060Pa --temperature 75C "
        "--speed 1450rpm",
        "The speed for a pressure": "--pressure 1700Pa --diameter 0.5m --pressure-coefficient 1.8",
    },
)

FAN_TEST = Topic(
    "fan-test",
    "One reading of a fan that draws from a chamber and blows freely. A water manometer's "
    "readings are in mmH2O. For a table of readings use `pumpcli rig`.",
    (
        Part(
            "Readings",
            Value("depression", "dp", Kind.FAN_PRESSURE, "Vacuum in the rounded inlet"),
            signed(
                "static_pressure", "p_s", Kind.FAN_PRESSURE, "Static pressure", "chamber vacuum"
            ),
            size("inlet_diameter", "d_in", "Inlet diameter"),
            Value("inlet_area", "S_in", Kind.AREA, "Inlet area"),
            share("inlet_coefficient", "mu", "Discharge coefficient of the inlet"),
            law(
                "inlet_area = pi * inlet_diameter^2 / 4",
                circle_area,
                diameter="inlet_diameter",
            ),
            law(
                "flow = inlet_coefficient * inlet_area * sqrt(2 * depression / density)",
                readings.inlet_flow,
                book("4.8"),
                area="inlet_area",
                coefficient="inlet_coefficient",
            ),
        ),
        _OUTLET,
        _DUTY,
        common.AIR,
        Part("Readings", default("inlet_coefficient", readings.INLET_COEFFICIENT)),
        common.POWER,
    ),
    ("flow", "pressure", "efficiency", "standard_pressure"),
    {
        "Flow, pressure and efficiency": "--depression 6mmH2O --inlet-diameter 350mm "
        "--static-pressure 42mmH2O --outlet-area 0.08m2 --shaft-power 0.65kW --temperature 24C"
    },
)

_FINE = Dust(0.0)

DUST = Topic(
    "dust",
    "A fan and its ducts on gas that carries solids, against clean gas. The defaults are for fine "
    "dust. For particles of 0.5 to 3 mm, give k_p of 0.1 to 0.45 and k_N of 1.5 to 1.7.",
    (
        Part(
            "Solids",
            from_zero("loading", "mu", Kind.NUMBER, "Loading", "mass of solids over mass of gas"),
            from_zero("k_pressure", "k_p", Kind.NUMBER, "Coefficient of pressure"),
            from_zero("k_power", "k_N", Kind.NUMBER, "Coefficient of power"),
            from_zero("k_loss", "k_l", Kind.NUMBER, "Coefficient of duct loss"),
            default("k_loss", _FINE.k_loss),
            default("k_pressure", _FINE.k_pressure),
            default("k_power", _FINE.k_power),
        ),
        Part(
            "On clean gas",
            common.FLOW,
            replace(common.FAN_PRESSURE, label="Pressure on clean gas"),
            replace(common.EFFICIENCY, label="Efficiency on clean gas", hint=""),
            replace(common.SHAFT_POWER, label="Power on clean gas", hint=""),
            Value("loss", "dp", Kind.FAN_PRESSURE, "Duct loss on clean gas"),
            law("shaft_power = pressure * flow / efficiency", source=book("1.8")),
        ),
        Part(
            "With the solids",
            Value("dusty_pressure", "p_m", Kind.FAN_PRESSURE, "Pressure with solids"),
            share("dusty_efficiency", "eta_m", "Efficiency with solids"),
            Value("dusty_power", "N_m", Kind.POWER, "Power with solids"),
            Value("dusty_loss", "dp_m", Kind.FAN_PRESSURE, "Duct loss with solids"),
            law(
                "dusty_pressure = pressure * (1 - k_pressure * loading)",
                lambda pressure, k_pressure, loading: (
                    pressure * Dust(loading, k_pressure=k_pressure).pressure_factor
                ),
                book("3.25"),
            ),
            law(
                "dusty_power = shaft_power * (1 + k_power * loading)",
                lambda shaft_power, k_power, loading: (
                    shaft_power * Dust(loading, k_power=k_power).power_factor
                ),
                book("3.26"),
            ),
            law(
                "dusty_efficiency = efficiency * (1 - k_pressure * loading) / (1 + "
                "k_power * loading)",
                lambda efficiency, k_pressure, k_power, loading: (
                    efficiency
                    * Dust(loading, k_pressure=k_pressure, k_power=k_power).efficiency_factor
                ),
                book("3.27"),
            ),
            law(
                "dusty_loss = loss * (1 + k_loss * loading)",
                lambda loss, k_loss, loading: loss * Dust(loading, k_loss).loss_factor,
                book("3.24"),
            ),
        ),
        Part("On clean gas", *_DUTY.items),
        common.AIR,
        common.ROTATION,
        _SPECIFIC_SPEED,
    ),
    ("dusty_pressure", "dusty_power", "dusty_efficiency", "dusty_loss"),
    {
        "Power on sawdust": "--flow 6300m3/h --pressure 1700Pa --efficiency 0.7 --loading 0.23 "
        "--k-pressure 0.3 --k-power 1.6",
        "A fan for flue gas": "--flow 8m3/s --dusty-pressure 1400Pa --density 0.92kg/m3 "
        "--loading 0.01 --k-pressure 0.45 --specific-speed 70",
    },
)

TOPICS = (FAN, FAN_SIMILARITY, FAN_TEST, DUST)
