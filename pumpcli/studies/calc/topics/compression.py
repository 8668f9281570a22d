"""The work of compressing a gas, in one stage or several, and the state of a gas."""

from dataclasses import replace
from functools import partial

from pumpcli.physics.constants import ROOM_TEMPERATURE, STANDARD_PRESSURE
from pumpcli.physics.fluids import GASES
from pumpcli.physics.machines import compressors
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Known,
    aside,
    chosen,
    default,
    estimate,
    given_any,
    law,
    smaller,
    valid_between,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Part,
    Topic,
    Value,
    Variant,
    absolute,
    count,
    ratio,
    reported,
    share,
)
from pumpcli.studies.calc.topics import common
from pumpcli.studies.calc.topics.common import book

NAMED_GASES = {name.replace(" ", "-"): gas for name, gas in GASES.items()}


def constant_of(gas: str) -> float:
    return NAMED_GASES[gas].constant


GAS = Part(
    "Gas",
    Variant("gas", "It sets R and k, unless they are given", tuple(NAMED_GASES)),
    Value("gas_constant", "R", Kind.SPECIFIC_HEAT, "Gas constant"),
    Value("heat_ratio", "k", Kind.NUMBER, "Adiabatic index", "cp / cv", above=1, most=2),
    estimate("gas_constant = table(gas)", constant_of, ""),
    estimate("heat_ratio = table(gas)", lambda gas: NAMED_GASES[gas].heat_ratio, ""),
    gas=True,
)

INLET_PRESSURE = absolute("inlet_pressure", "p1", "Inlet pressure")
OUTLET_PRESSURE = absolute("outlet_pressure", "p2", "Outlet pressure")
PRESSURE_RATIO = Value("pressure_ratio", "epsilon", Kind.NUMBER, "Pressure ratio", above=1)
INLET_TEMPERATURE = Value("inlet_temperature", "T1", Kind.TEMPERATURE, "Inlet temperature")
OUTLET_TEMPERATURE = Value("outlet_temperature", "T2", Kind.TEMPERATURE, "Outlet temperature")
INLET_FLOW = replace(common.FLOW, hint="at the inlet's state")

PRESSURES = Part(
    "Pressures",
    INLET_PRESSURE,
    OUTLET_PRESSURE,
    PRESSURE_RATIO,
    aside("outlet_pressure = pressure_ratio * inlet_pressure"),
    smaller("inlet_pressure", "outlet_pressure"),
)
FROM_THE_ROOM = Part(
    "Pressures",
    default("inlet_temperature", ROOM_TEMPERATURE),
    default("inlet_pressure", STANDARD_PRESSURE),
)


def work(usual: str, ratio_name: str = "pressure_ratio", stages: str = "") -> Part:
    """Work and power. `usual` is the process that this kind of machine is held against."""

    def process(given: Known) -> str:
        return "polytropic" if given_any("index", "outlet_temperature")(given) else usual

    of = partial(chosen, "process")
    return Part(
        "Work and power",
        Variant(
            "process",
            f"By default {usual}, or polytropic if --index or --outlet-temperature is given",
            ("polytropic", "adiabatic", "isothermal"),
            usual=process,
        ),
        Value(
            "index", "m", Kind.NUMBER, "Polytropic index", "of the compression", above=None, least=1
        ),
        INLET_TEMPERATURE,
        OUTLET_TEMPERATURE,
        Value("density", "rho", Kind.DENSITY, "Density at the inlet"),
        Value("mass_flow", "G", Kind.MASS_FLOW, "Mass flow"),
        reported("work_factor", "w", Kind.NUMBER, "Work over p1 / rho"),
        Value("work", "L", Kind.SPECIFIC_WORK, "Specific work"),
        Value("useful_power", "N_u", Kind.POWER, "Useful power", "of the chosen process"),
        share("process_efficiency", "eta_p", "Efficiency against that process"),
        common.MECHANICAL,
        replace(common.EFFICIENCY, hint="the two together"),
        common.SHAFT_POWER,
        law("index = heat_ratio", source="an adiabatic process", when=of("adiabatic")),
        replace(
            default("index", 1.0, of("isothermal")), assumed=False, source="an isothermal process"
        ),
        law(
            f"work_factor = index / (index - 1) * ({ratio_name}^((index - 1) / index) - 1)",
            compressors.work_factor,
            book("7.6"),
            when=of("polytropic", "adiabatic"),
            pressure_ratio=ratio_name,
        ),
        law(
            f"work_factor = ln({ratio_name})",
            compressors.work_factor,
            book("7.8"),
            when=of("isothermal"),
            pressure_ratio=ratio_name,
        ),
        law(
            f"outlet_temperature = inlet_temperature * {ratio_name}^((index - 1) / index)",
            lambda inlet_temperature, pressure_ratio, index: (
                inlet_temperature * compressors.temperature_ratio(pressure_ratio, index)
            ),
            pressure_ratio=ratio_name,
        ),
        law("density = inlet_pressure / gas_constant / inlet_temperature", source="the ideal gas"),
        law("mass_flow = density * flow"),
        law(f"work = {stages}work_factor * gas_constant * inlet_temperature"),
        law(f"useful_power = {stages}work_factor * inlet_pressure * flow", source=book("7.9")),
        aside("efficiency = process_efficiency * mechanical_efficiency"),
        law("shaft_power = useful_power / efficiency", source=book("7.13")),
        default("mechanical_efficiency", 1.0, given_any("process_efficiency")),
        valid_between("inlet_pressure", 0, 10e6, "above 10 MPa a gas is far from ideal"),
    )


_STAGES = count("stages", "z", "Stages", most=30)
_STAGE_RATIO = (
    Value("stage_ratio", "epsilon_i", Kind.NUMBER, "Pressure ratio of a stage", above=1),
    law("stage_ratio = pressure_ratio^(1 / stages)", compressors.stage_ratio, book("7.21")),
)

COMPRESSOR = Topic(
    "compressor",
    "Work, outlet temperature and power of any compressor or blower. Pressures are absolute. "
    "Several --stages have equal ratios, with the gas cooled back to T1 between them.",
    (
        PRESSURES,
        Part("Pressures", _STAGES, *_STAGE_RATIO, INLET_FLOW, default("stages", 1.0)),
        GAS,
        work("adiabatic", "stage_ratio", "stages * "),
        common.MOTOR,
        FROM_THE_ROOM,
    ),
    ("outlet_pressure", "useful_power", "shaft_power", "outlet_temperature", "work"),
    {
        "The power": "--flow 0.75m3/s --inlet-pressure 0.08MPa --outlet-pressure 0.16MPa "
        "--index 1.35",
        "The pressure for a power": "--gas natural-gas --flow 25m3/min --inlet-pressure 0.52MPa "
        "--inlet-temperature 22C --index 1.32 --shaft-power 96kW --efficiency 0.87",
        "The motor of a cooled machine": "--process isothermal --flow 0.33m3/s "
        "--inlet-pressure 1bar --outlet-pressure 8bar --process-efficiency 0.75 "
        "--mechanical-efficiency 0.87 --reserve-factor 1.15",
    },
)

STAGING = Topic(
    "staging",
    "The number of a compressor's stages, and the pressure after each. Equal ratios take the "
    "least work; for that work see `compressor`.",
    (
        PRESSURES,
        Part(
            "Stages",
            replace(_STAGES, hint="by default as in a piston compressor"),
            *_STAGE_RATIO,
            reported("stage_pressures", "p_i", Kind.PRESSURE, "Pressure after each stage"),
            law(
                "stage_pressures = each_stage(inlet_pressure, stage_ratio, stages)",
                compressors.stage_pressures,
                "p1 epsilon_i^i",
                one_way=True,
            ),
            default("inlet_pressure", STANDARD_PRESSURE),
            estimate("stages = table(pressure_ratio)", compressors.usual_stages, book("table 7.3")),
        ),
    ),
    ("stages", "stage_ratio", "stage_pressures"),
    {"The stages": "--inlet-pressure 0.1MPa --outlet-pressure 6.4MPa"},
)

GAS_STATE = Topic(
    "gas",
    "A gas's density, and its flow at the inlet from that at a standard state. Pressures are "
    "absolute.",
    (
        GAS,
        Part(
            "State",
            absolute("pressure", "p", "Pressure"),
            Value("temperature", "T", Kind.TEMPERATURE, "Temperature"),
            ratio(
                "compressibility", "Z", "Compressibility factor", "about 1.02 at 10 MPa, 1.26 at 40"
            ),
            common.DENSITY,
            common.FLOW,
            Value("mass_flow", "G", Kind.MASS_FLOW, "Mass flow"),
            law("density = pressure / compressibility / gas_constant / temperature"),
            law("mass_flow = density * flow"),
            default("compressibility", 1.0),
            default("pressure", STANDARD_PRESSURE),
            default("temperature", ROOM_TEMPERATURE),
            warn_unless(
                lambda pressure, compressibility: pressure <= 10e6 or compressibility != 1,
                "at {pressure} a gas is far from ideal; give --compressibility",
            ),
        ),
        Part(
            "Standard state",
            Value("standard_flow", "Q_n", Kind.FLOW, "Flow at the standard state"),
            absolute("standard_pressure", "p_n", "Standard pressure"),
            Value("standard_temperature", "T_n", Kind.TEMPERATURE, "Standard temperature"),
            law(
                "mass_flow = standard_flow * standard_pressure / gas_constant / "
                "standard_temperature"
            ),
            default("standard_pressure", STANDARD_PRESSURE),
            default("standard_temperature", ROOM_TEMPERATURE),
        ),
    ),
    ("density", "flow", "mass_flow", "standard_flow"),
    {
        "The density": "--temperature 75C --pressure 98.1kPa",
        "The flow at the inlet": "--gas natural-gas --standard-flow 130m3/min --pressure 0.52MPa",
    },
)
