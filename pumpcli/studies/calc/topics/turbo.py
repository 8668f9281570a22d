"""Turbo-compressors: efficiency from a test, and another speed or gas."""

from dataclasses import replace

from pumpcli.physics.machines import compressors, similarity
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    aside,
    default,
    estimate,
    given_any,
    given_none,
    law,
    refuse_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    absolute,
    from_zero,
    reported,
)
from pumpcli.studies.calc.topics import common, compression
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.similarity import SAME_SPEED, SPEEDS, changed


def _state(end: str, index: int) -> Part:
    """The static and the total state at one end."""
    title = end.capitalize()
    p, t, c = f"{end}_pressure", f"{end}_temperature", f"{end}_velocity"
    total_p, total_t = f"{end}_total_pressure", f"{end}_total_temperature"
    return Part(
        title,
        absolute(p, f"p{index}", f"{title} static pressure"),
        Value(t, f"T{index}", Kind.TEMPERATURE, f"{title} static temperature"),
        from_zero(c, f"c{index}", Kind.VELOCITY, f"{title} velocity"),
        absolute(total_p, f"p{index}*", f"{title} total pressure"),
        Value(total_t, f"T{index}*", Kind.TEMPERATURE, f"{title} total temperature"),
        law(
            f"{total_t} = {t} + {c}^2 / (2 * specific_heat)",
            compressors.total_temperature,
            book("7.15"),
            temperature=t,
            velocity=c,
        ),
        aside(
            law(
                f"{total_p} = {p} * ({total_t} / {t})^(heat_ratio / (heat_ratio - 1))",
                compressors.total_pressure,
                book("7.16"),
                pressure=p,
                temperature=t,
                total_temperature=total_t,
            )
        ),
        default(c, 0.0),
    )


COMPRESSOR_TEST = Topic(
    "compressor-test",
    "A compressor's efficiency from the pressures and temperatures at its ends. Pressures are "
    "absolute; give the static or the total of each. All the work is taken to stay in the gas, so "
    "this flatters a cooled machine.",
    (
        compression.GAS,
        Part(
            "Gas",
            Value(
                "specific_heat", "cp", Kind.SPECIFIC_HEAT, "Specific heat", "by default from R, k"
            ),
            estimate(
                "specific_heat = heat_ratio * gas_constant / (heat_ratio - 1)",
                compressors.specific_heat,
                "the ideal gas",
            ),
        ),
        _state("inlet", 1),
        _state("outlet", 2),
        Part(
            "Efficiency",
            replace(compression.PRESSURE_RATIO, hint="of total pressures"),
            Value("warming", "tau", Kind.NUMBER, "Temperature ratio", "of total ones", above=1),
            Value("adiabatic_efficiency", "eta_a", Kind.SHARE, "Adiabatic efficiency"),
            Value("polytropic_efficiency", "eta_p", Kind.SHARE, "Polytropic efficiency"),
            Value("isothermal_efficiency", "eta_i", Kind.SHARE, "Isothermal efficiency"),
            reported("index", "m", Kind.NUMBER, "Polytropic index"),
            law("pressure_ratio = outlet_total_pressure / inlet_total_pressure"),
            law("warming = outlet_total_temperature / inlet_total_temperature"),
            law(
                "adiabatic_efficiency = (pressure_ratio^((heat_ratio - 1) / heat_ratio) - 1) / "
                "(warming - 1)",
                compressors.adiabatic_efficiency,
                book("7.14"),
            ),
            law(
                "polytropic_efficiency = (heat_ratio - 1) / heat_ratio * ln(pressure_ratio) / "
                "ln(warming)",
                compressors.polytropic_efficiency,
                book("7.18"),
            ),
            law(
                "isothermal_efficiency = gas_constant * ln(pressure_ratio) / "
                "(specific_heat * (warming - 1))",
                compressors.isothermal_efficiency,
                book("7.17"),
            ),
            law(
                "index = 1 / (1 - ln(warming) / ln(pressure_ratio))",
                compressors.measured_index,
                book("7.19"),
                one_way=True,
            ),
            refuse_unless(
                lambda adiabatic_efficiency: adiabatic_efficiency <= 1 + 1e-9,
                "the adiabatic efficiency would be {adiabatic_efficiency}: the gas leaves too "
                "cool, so a reading is wrong, or the machine is cooled and needs `compressor`",
            ),
        ),
    ),
    ("adiabatic_efficiency", "polytropic_efficiency", "isothermal_efficiency"),
    {
        "The efficiency": "--inlet-total-pressure 95kPa --inlet-temperature 290K "
        "--inlet-velocity 159.4m/s --outlet-pressure 116.6kPa --outlet-temperature 323K "
        "--outlet-velocity 94.3m/s",
        "The outlet temperature": "--inlet-pressure 1bar --inlet-temperature 20C "
        "--outlet-pressure 3bar --adiabatic-efficiency 0.82",
    },
)

_NEW_GAS = ("new_gas", "new_gas_constant")

COMPRESSOR_SPEED = Topic(
    "compressor-speed",
    "A centrifugal or axial compressor at another speed, or on another gas. Pressures are "
    "absolute. Its efficiency and k are taken to stay, as is all that is not said to change.",
    (
        SPEEDS,
        Part(
            "Duty",
            *changed(compression.INLET_FLOW),
            *changed(common.SHAFT_POWER),
            law("flow_ratio = speed_ratio", source=book("7.22")),
            law(
                "shaft_power_ratio = density_ratio * speed_ratio^3",
                similarity.power_ratio,
                book("7.24"),
            ),
        ),
        compression.PRESSURES,
        Part(
            "Pressures",
            absolute("new_inlet_pressure", "p1'", "New inlet pressure"),
            absolute("new_outlet_pressure", "p2'", "New outlet pressure"),
            Value("new_pressure_ratio", "epsilon'", Kind.NUMBER, "New pressure ratio", above=1),
            Value(
                "inlet_pressure_ratio", "r_p", Kind.NUMBER, "Ratio of inlet pressure", option=False
            ),
            aside("new_inlet_pressure = inlet_pressure * inlet_pressure_ratio"),
            law("new_outlet_pressure = new_pressure_ratio * new_inlet_pressure"),
            law(
                "new_pressure_ratio = (1 + speed_ratio^2 / energy_ratio * "
                "(pressure_ratio^((heat_ratio - 1) / heat_ratio) - 1))^(heat_ratio / "
                "(heat_ratio - 1))",
                compressors.rescaled_ratio,
                book("7.26"),
            ),
            default("inlet_pressure_ratio", 1.0, given_none("new_inlet_pressure")),
        ),
        compression.GAS,
        Part(
            "Gas",
            Variant("new_gas", "The gas after the change", tuple(compression.NAMED_GASES), True),
            Value("new_gas_constant", "R'", Kind.SPECIFIC_HEAT, "New gas constant"),
            compression.INLET_TEMPERATURE,
            Value("new_inlet_temperature", "T1'", Kind.TEMPERATURE, "New inlet temperature"),
            Value("constant_ratio", "r_R", Kind.NUMBER, "Ratio of gas constant", option=False),
            Value("temperature_ratio", "r_T", Kind.NUMBER, "Ratio of temperature", option=False),
            Value("energy_ratio", "r_RT", Kind.NUMBER, "Ratio of R T1", option=False),
            Value("density_ratio", "r_rho", Kind.NUMBER, "Ratio of density", option=False),
            law("constant_ratio = new_gas_constant / gas_constant", when=given_any(*_NEW_GAS)),
            law(
                "temperature_ratio = new_inlet_temperature / inlet_temperature",
                when=given_any("new_inlet_temperature"),
            ),
            law("energy_ratio = constant_ratio * temperature_ratio", source=book("7.27")),
            law("density_ratio = inlet_pressure_ratio / energy_ratio"),
            estimate(
                "new_gas_constant = table(new_gas)", compression.constant_of, "", gas="new_gas"
            ),
            default("constant_ratio", 1.0, given_none(*_NEW_GAS)),
            default("temperature_ratio", 1.0, given_none("new_inlet_temperature")),
        ),
        compression.FROM_THE_ROOM,
        Part("Speed", SAME_SPEED),
        common.motor("new_shaft_power"),
    ),
    ("new_outlet_pressure", "new_flow", "new_shaft_power", "new_speed", "new_pressure_ratio"),
    {
        "At another speed": "--speed 1500rpm --new-speed 2000rpm --flow 2m3/s "
        "--inlet-pressure 0.1MPa --outlet-pressure 0.4MPa",
        "On another gas": "--shaft-power 31kW --new-gas natural-gas",
    },
)
