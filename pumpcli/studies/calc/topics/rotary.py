"""Gear, vane, screw, and axial and radial piston pumps."""

from pumpcli.physics.machines import pistons, rotary
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    aside,
    chosen,
    default,
    estimate,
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
    size,
)
from pumpcli.studies.calc.topics.common import book
from pumpcli.studies.calc.topics.displacement import PUMP_ANSWERS, PUMPING

GEAR = Topic(
    "gear",
    "Flow, size and power of a gear pump. Two approximate formulas are in use, which differ by "
    "(z + 1) / z: ring is 2 pi D h b, and teeth is 2 pi m^2 (z + 1) b.",
    (
        Part(
            "Gears",
            Variant("formula", "The formula for the displacement", ("ring", "teeth")),
            size("pitch_diameter", "D", "Pitch diameter"),
            size("tip_diameter", "D_e", "Tip diameter"),
            size("addendum", "h", "Addendum", "the height of a tooth's head; by default m"),
            size("module", "m", "Module"),
            count("teeth", "z", "Teeth"),
            size("width", "b", "Width"),
            ratio("width_ratio", "b/m", "Width over module"),
            aside("pitch_diameter = module * teeth"),
            law(
                "tip_diameter = pitch_diameter + 2 * addendum",
                lambda pitch_diameter, addendum: pitch_diameter + 2 * addendum,
            ),
            aside("width = width_ratio * module"),
            law(
                "displacement = 2 * pi * pitch_diameter * addendum * width",
                rotary.gear_displacement,
                book("5.12"),
                when=chosen("formula", "ring"),
            ),
            law(
                "displacement = 2 * pi * module^2 * (teeth + 1) * width",
                rotary.gear_displacement_by_teeth,
                book("5.13"),
                when=chosen("formula", "teeth"),
            ),
            law(
                "addendum = module",
                source="standard teeth",
                when=lambda given: (
                    given_none("addendum", "tip_diameter")(given)
                    and given_any("module", "teeth", "width_ratio")(given)
                ),
            ),
            smaller("pitch_diameter", "tip_diameter"),
        ),
        *PUMPING,
    ),
    (*PUMP_ANSWERS, "module", "pitch_diameter", "width"),
    {
        "The power": "--pitch-diameter 28mm --module 2.8mm --width 16mm --speed 2240rpm "
        "--pressure 10MPa --volumetric-efficiency 0.85 --efficiency 0.8",
        "The sizes": "--formula teeth --theoretical-flow 0.4L/s --speed 25rev/s --teeth 9 "
        "--width-ratio 4",
    },
)

VANES = Part(
    "Vanes",
    size("width", "a", "Width of the vanes"),
    count("vanes", "z", "Vanes"),
    from_zero("vane_thickness", "Delta", Kind.BORE, "Thickness of a vane", "thin by default"),
    Value(
        "total_thickness", "z_Delta", Kind.BORE, "Thickness of all vanes", above=None, option=False
    ),
    law("total_thickness = vanes * vane_thickness"),
    default("total_thickness", 0.0, given_none("vane_thickness")),
)
ECCENTRIC_ROTOR = Part(
    "Rotor and stator",
    size("stator_diameter", "D", "Stator diameter", "inside"),
    size("rotor_diameter", "d", "Rotor diameter"),
    size("eccentricity", "e", "Eccentricity"),
    from_zero("clearance", "c", Kind.BORE, "Least gap between the two"),
    ratio("width_ratio", "a/D", "Width over stator diameter"),
    aside("width = width_ratio * stator_diameter"),
    law(
        "displacement = 2 * eccentricity * width * (pi * stator_diameter - total_thickness)",
        rotary.vane_displacement,
        book("5.10"),
    ),
    law(
        "rotor_diameter = stator_diameter - 2 * (eccentricity + clearance)",
        lambda stator_diameter, eccentricity, clearance: (
            stator_diameter - 2 * (eccentricity + clearance)
        ),
    ),
    default("clearance", 0.0),
)

VANE = Topic(
    "vane",
    "Flow, size and power of a vane pump. To size a single-acting one give --width-ratio; the "
    "eccentricity is then estimated, unless it is given.",
    (
        Part("Vanes", Variant("acting", "Strokes of a vane in a turn", ("single", "double"))),
        VANES,
        ECCENTRIC_ROTOR.only(chosen("acting", "single")),
        Part(
            "Rotor and stator",
            size("major_radius", "R2", "Largest radius of the stator", "if double-acting"),
            size("minor_radius", "R1", "Smallest radius of the stator", "if double-acting"),
            law(
                "displacement = 2 * width * (major_radius - minor_radius) * "
                "(pi * (major_radius + minor_radius) - total_thickness)",
                rotary.double_vane_displacement,
                book("5.11"),
                when=chosen("acting", "double"),
            ),
            estimate(
                "eccentricity = usual_eccentricity(displacement, volumetric_efficiency)",
                rotary.usual_eccentricity,
                "k (V0 / eta_v)^(1/3); " + book("example 5.6"),
                given_any("width_ratio"),
            ),
            smaller("minor_radius", "major_radius"),
        ),
        *PUMPING,
    ),
    PUMP_ANSWERS,
    {
        "The flow": "--stator-diameter 100mm --eccentricity 5mm --width 40mm --vanes 5 "
        "--vane-thickness 3mm --speed 1450rpm --volumetric-efficiency 0.95",
        "The sizes": "--flow 75L/min --speed 1200rpm --volumetric-efficiency 0.9 "
        "--width-ratio 0.32 --clearance 1mm",
    },
)

TWO_SCREWS = Part(
    "Screws",
    size("diameter", "D", "Outer diameter", "of the drive screw or rotor"),
    size("root_diameter", "d", "Root diameter", "with three screws, the idlers' outer one"),
    size("pitch", "t_s", "Pitch"),
    law(
        "displacement = 0.614 * (diameter^2 - root_diameter^2) * pitch",
        rotary.two_screw_displacement,
        book("5.15"),
    ),
    smaller("root_diameter", "diameter"),
)

SCREW = Topic(
    "screw",
    "Flow, size and power of a pump with three screws, two or one. Three screws have standard "
    "proportions, so that the idlers' outer diameter, --root-diameter, is enough.",
    (
        Part("Screws", Variant("screws", "How many", ("3", "2", "1"))),
        TWO_SCREWS.only(chosen("screws", "2")),
        Part(
            "Screws",
            reported("idler_root_diameter", "d_i", Kind.BORE, "Root diameter of the idlers"),
            law(
                "displacement = 1.243 * root_diameter^2 * pitch",
                rotary.three_screw_displacement,
                book("5.14"),
            ),
            law("diameter = 5 * root_diameter / 3"),
            law("idler_root_diameter = root_diameter / 3"),
            law("pitch = 10 * root_diameter / 3", when=given_none("pitch")),
        ).only(chosen("screws", "3")),
        Part(
            "Screws",
            size("eccentricity", "e", "Eccentricity", "of a single screw"),
            law(
                "displacement = 8 * pitch * eccentricity * diameter",
                rotary.single_screw_displacement,
                book("5.16"),
                when=chosen("screws", "1"),
            ),
        ),
        *PUMPING,
    ),
    PUMP_ANSWERS,
    {
        "The flow": "--root-diameter 40mm --speed 2900rpm --volumetric-efficiency 0.89",
        "The sizes": "--theoretical-flow 4.75L/s --speed 25rev/s",
    },
)

_PISTONS = Part(
    "Pistons",
    size("bore", "d", "Piston diameter"),
    size("stroke", "h", "Stroke"),
    count("pistons", "z", "Pistons", "in all rows together"),
    reported("piston_displacement", "V_1", Kind.DISPLACEMENT, "Displacement of one piston"),
    law("piston_displacement = pi * bore^2 / 4 * stroke", pistons.swept_volume),
)

AXIAL_PISTON = Topic(
    "axial-piston",
    "Flow, size and power of an axial piston pump. To size one give --circle-ratio.",
    (
        _PISTONS,
        Part(
            "Pistons",
            Variant("drive", "What tilts", ("swash-plate", "bent-axis")),
            size(
                "circle_diameter",
                "D",
                "Diameter of the pistons' circle",
                "in the block; with a bent axis, on the disc",
            ),
            angle("tilt", "alpha", "Tilt", most=60),
            ratio("circle_ratio", "c", "Circle over z d", "0.35 to 0.4 as a rule"),
            aside(
                law("circle_diameter = circle_ratio * pistons * bore", source=book("example 5.5"))
            ),
            law(
                "stroke = circle_diameter * tan(tilt)",
                rotary.swash_plate_stroke,
                when=chosen("drive", "swash-plate"),
            ),
            law(
                "stroke = circle_diameter * sin(tilt)",
                rotary.bent_axis_stroke,
                when=chosen("drive", "bent-axis"),
            ),
            law("displacement = pistons * piston_displacement", source=book("5.9")),
        ),
        *PUMPING,
    ),
    ("bore", *PUMP_ANSWERS),
    {
        "The flow": "--bore 18mm --pistons 7 --circle-diameter 80mm --tilt 30deg --speed 2500rpm "
        "--volumetric-efficiency 0.97",
        "The sizes": "--flow 162L/min --speed 900rpm --volumetric-efficiency 0.95 --pistons 7 "
        "--tilt 20deg --circle-ratio 0.4",
    },
)

RADIAL_PISTON = Topic(
    "radial-piston",
    "Flow, size and power of a radial piston pump. To size one give --stroke-ratio.",
    (
        _PISTONS,
        Part(
            "Pistons",
            size("eccentricity", "e", "Eccentricity"),
            ratio("stroke_ratio", "i", "Stroke over piston diameter", "1 to 1.5 as a rule"),
            count("lobes", "m", "Strokes of a piston in a turn", "the lobes of a cam"),
            law("stroke = 2 * eccentricity"),
            aside("stroke = stroke_ratio * bore"),
            law("displacement = lobes * pistons * piston_displacement", source=book("5.8")),
            default("lobes", 1.0),
        ),
        *PUMPING,
    ),
    ("bore", *PUMP_ANSWERS),
    {
        "The flow": "--bore 20mm --eccentricity 10mm --pistons 7 --speed 1000rpm "
        "--volumetric-efficiency 0.95",
        "The sizes": "--flow 75L/min --speed 1200rpm --volumetric-efficiency 0.925 --pistons 7 "
        "--stroke-ratio 1",
    },
)

TOPICS = (GEAR, VANE, SCREW, AXIAL_PISTON, RADIAL_PISTON)
