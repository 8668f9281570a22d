"""What piston and rotary compressors deliver."""

from pumpcli.physics.machines import compressors, rotary
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    estimate,
    given_none,
    law,
    refuse_unless,
)
from pumpcli.studies.calc.topic import Part, Topic, Value, Variant, from_zero, reported, share, size
from pumpcli.studies.calc.topics import common, compression, displacement, pistons, turbo
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.rotary import ECCENTRIC_ROTOR, TWO_SCREWS, VANES

_ANSWERS = ("flow", "shaft_power", "displacement")


def _delivery(hint: str) -> Part:
    return Part(
        "Flow",
        *displacement.DISPLACED.items,
        share("delivery_factor", "lambda", "Delivery factor", hint),
        compression.INLET_FLOW,
        law("flow = delivery_factor * theoretical_flow", source=book("7.32")),
    )


def _compressing(usual: str) -> tuple[Part, ...]:
    return (
        common.ROTATION,
        compression.PRESSURES,
        compression.GAS,
        compression.work(usual),
        common.MOTOR,
        compression.FROM_THE_ROOM,
    )


PISTON_COMPRESSOR = Topic(
    "piston-compressor",
    "Delivery, size, speed and power of one stage of a piston compressor. Pressures are absolute. "
    "Give the delivery factor, or its three parts, or the clearance that they follow from.",
    (
        pistons.cylinder(Variant("acting", "How the piston delivers", ("single", "double"))),
        _delivery("the three factors together"),
        *_compressing("isothermal"),
        Part(
            "Flow",
            Value(
                "clearance",
                "a",
                Kind.SHARE,
                "Clearance",
                "over the swept volume; 0.025 to 0.06 with valves in the head",
                most=1,
            ),
            Value(
                "expansion_index", "m_e", Kind.NUMBER, "Index of re-expansion", above=None, least=1
            ),
            share("clearance_factor", "lambda_0", "Volumetric factor", "0.7 to 0.9"),
            share("heating_factor", "lambda_T", "Heating factor", "0.9 to 0.95"),
            share("leakage_factor", "lambda_L", "Leakage factor", "0.95 to 0.98"),
            share(
                "loss_factor", "lambda_TL", "Heating and leakage together", "by default estimated"
            ),
            reported("intake", "V_in", Kind.DISPLACEMENT, "Intake in one turn"),
            reported("limiting_ratio", "epsilon_max", Kind.NUMBER, "Ratio at which delivery stops"),
            law(
                "clearance_factor = 1 - clearance * (pressure_ratio^(1 / expansion_index) - 1)",
                compressors.clearance_factor,
                book("7.30"),
            ),
            law(
                "limiting_ratio = (1 + 1 / clearance)^expansion_index",
                compressors.limiting_ratio,
                one_way=True,
            ),
            law("intake = clearance_factor * displacement"),
            law("loss_factor = heating_factor * leakage_factor"),
            law("delivery_factor = clearance_factor * loss_factor"),
            estimate(
                "loss_factor = 1.01 - 0.022 * pressure_ratio",
                compressors.usual_loss_factor,
                book("7.33"),
                given_none("heating_factor", "leakage_factor"),
            ),
            refuse_unless(
                lambda pressure_ratio, clearance, expansion_index: (
                    pressure_ratio < compressors.limiting_ratio(clearance, expansion_index)
                ),
                "at a pressure ratio of {pressure_ratio} the gas in a clearance of {clearance} "
                "fills the whole stroke again, and nothing is delivered",
            ),
        ),
    ),
    ("bore", *_ANSWERS, "stroke", "intake"),
    {
        "The delivery": "--bore 250mm --stroke 300mm --speed 400rpm --pressure-ratio 3.5 "
        "--clearance 0.06 --expansion-index 1.3",
        "The sizes": "--flow 0.1m3/s --speed 240rpm --stroke-ratio 2 --clearance-factor 0.8 "
        "--heating-factor 0.92 --leakage-factor 0.97",
    },
)

VANE_COMPRESSOR = Topic(
    "vane-compressor",
    "Delivery and power of a sliding-vane compressor. Pressures are absolute. Its efficiency is "
    "0.5 to 0.6 against --process isothermal if it is water-cooled, else 0.6 to 0.7.",
    (VANES, ECCENTRIC_ROTOR, _delivery("0.5 to 0.8"), *_compressing("adiabatic")),
    _ANSWERS,
    {
        "Delivery and power": "--stator-diameter 270mm --eccentricity 8mm --width 50mm "
        "--speed 900rpm --delivery-factor 0.7 --inlet-pressure 0.95bar --outlet-pressure 5.3bar "
        "--process isothermal --efficiency 0.6"
    },
)

SCREW_COMPRESSOR = Topic(
    "screw-compressor",
    "Delivery and power of a twin-screw compressor. Pressures are absolute.",
    (
        Part(
            "Screws",
            size("diameter", "D", "Outer diameter"),
            size("root_diameter", "d", "Root diameter"),
        ),
        TWO_SCREWS,
        _delivery(""),
        *_compressing("adiabatic"),
    ),
    _ANSWERS,
    {
        "The delivery": "--diameter 200mm --root-diameter 120mm --pitch 270mm --speed 3000rpm "
        "--delivery-factor 0.85"
    },
)

ROOTS_BLOWER = Topic(
    "roots-blower",
    "Delivery and power of a Roots blower. Pressures are absolute. The volume is that of two "
    "rotors; Mandrus multiplies by the lobes instead, which with three gives half as much again.",
    (
        Part(
            "Rotors",
            size("diameter", "D", "Rotor diameter", "twice the casing's radius"),
            size("width", "b", "Rotor length"),
            share(
                "area_factor",
                "k_a",
                "Free share of a rotor's circle",
                "0.53 to 0.59 with two lobes, 0.49 to 0.53 with three",
            ),
            law(
                "displacement = 2 * area_factor * pi * diameter^2 / 4 * width",
                rotary.roots_displacement,
                book("7.37"),
            ),
        ),
        _delivery("0.65 to 0.85"),
        *_compressing("adiabatic"),
    ),
    _ANSWERS,
    {
        "The delivery": "--diameter 300mm --width 400mm --area-factor 0.55 --speed 1450rpm "
        "--delivery-factor 0.8"
    },
)

LIQUID_RING = Topic(
    "liquid-ring",
    "Delivery and power of a liquid-ring compressor or vacuum pump. Pressures are absolute.",
    (
        Part(
            "Wheel",
            size("diameter", "D2", "Wheel diameter"),
            size("hub_diameter", "D1", "Hub diameter"),
            from_zero("immersion", "a_i", Kind.BORE, "Least depth of a vane in the ring"),
            law(
                "displacement = (pi * ((diameter / 2 - immersion)^2 - (hub_diameter / 2)^2) - "
                "total_thickness * ((diameter - hub_diameter) / 2 - immersion)) * width",
                rotary.liquid_ring_displacement,
                book("7.39"),
            ),
            refuse_unless(
                lambda diameter, hub_diameter, immersion: hub_diameter + 2 * immersion < diameter,
                "a hub of {hub_diameter} and a ring {immersion} deep leave no room for gas in a "
                "wheel of {diameter}",
            ),
        ),
        VANES,
        _delivery(""),
        *_compressing("isothermal"),
    ),
    _ANSWERS,
    {
        "The delivery": "--diameter 200mm --hub-diameter 100mm --immersion 5mm --width 150mm "
        "--vanes 12 --vane-thickness 4mm --speed 1450rpm --delivery-factor 0.7"
    },
)

TOPICS = (
    compression.COMPRESSOR,
    compression.STAGING,
    turbo.COMPRESSOR_TEST,
    turbo.COMPRESSOR_SPEED,
    PISTON_COMPRESSOR,
    VANE_COMPRESSOR,
    SCREW_COMPRESSOR,
    ROOTS_BLOWER,
    LIQUID_RING,
    compression.GAS_STATE,
)
