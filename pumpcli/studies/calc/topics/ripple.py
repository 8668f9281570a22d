"""Flow ripple, with its charts."""

import math

from pumpcli.errors import bad_input
from pumpcli.physics.machines import ripple
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import (
    Known,
    chosen,
    default,
    law,
    valid_between,
    warn_unless,
)
from pumpcli.studies.calc.topic import (
    Chart,
    Part,
    Topic,
    Value,
    Variant,
    angle,
    count,
    from_zero,
    reported,
    size,
)
from pumpcli.studies.calc.topics import common

_PAPER = "the Kharkiv Polytechnic paper on the labyrinth-screw pump"
_RIPPLE = Value("ripple", "delta", Kind.SHARE, "Ripple", "(q_max - q_min) / q_mean")
_FREQUENCY = Value("frequency", "f", Kind.FREQUENCY, "Frequency of the pulses")
_PAPERS_SPEEDS = (480.0, 3780.0)


def _need_for_chart(known: Known, *names: str) -> None:
    if not all(name in known for name in names):
        remedy = "give the options that --help has in its first example"
        raise bad_input("these options leave nothing to draw", remedy, code="missing-option")


def _ripple_by_count(topic: Topic, known: Known) -> list[Chart]:
    gear = known["pump"] == "gear"
    name = "teeth" if gear else "pistons"
    _need_for_chart(known, name, "kinematic_ripple")
    counts = range(5 if gear else 3, max(25 if gear else 13, math.ceil(known[name]) + 2) + 1)
    points = [
        (
            float(z),
            ripple.gear_ripple(z, known["pressure_angle"])
            if gear
            else ripple.axial_piston_ripple(z),
        )
        for z in counts
    ]
    mark = known[name], known["kinematic_ripple"]
    return [Chart(topic.values[name], topic.values["kinematic_ripple"], points, mark)]


RIPPLE = Topic(
    "ripple",
    "Flow ripple of an axial piston, gear, vane or screw pump. What squeezing the liquid adds is "
    "an input: 1.5 to 9 % in a vane pump and 0.7 to 6 % in a screw pump, which have no other. "
    "--plot draws it against the number of pistons or teeth. For a crank see `air-chamber`.",
    (
        Part(
            "Pump",
            Variant("pump", "Its kind", ("axial-piston", "gear", "vane", "screw")),
            count("pistons", "z_p", "Pistons"),
            count("teeth", "z", "Teeth"),
            angle("pressure_angle", "alpha", "Pressure angle of the teeth", most=45),
            common.SPEED,
            common.FLOW,
        ),
        Part(
            "Ripple",
            from_zero("kinematic_ripple", "delta_k", Kind.SHARE, "Kinematic ripple"),
            from_zero("compression_ripple", "delta_c", Kind.SHARE, "Ripple from compression"),
            _RIPPLE,
            Value("flow_swing", "dq", Kind.FLOW, "Swing of the flow"),
            _FREQUENCY,
            law("ripple = kinematic_ripple + compression_ripple", source=_PAPER),
            law("flow_swing = ripple * flow"),
            default("kinematic_ripple", 0.0, chosen("pump", "vane", "screw")),
            default("pressure_angle", math.radians(20), chosen("pump", "gear")),
            default("compression_ripple", 0.0, chosen("pump", "axial-piston", "gear")),
        ),
        Part(
            "Ripple",
            law(
                "kinematic_ripple = piston_ripple(pistons)",
                ripple.axial_piston_ripple,
                f"1.25 / z^2 for odd z and 5 / z^2 for even z; {_PAPER}",
                one_way=True,
            ),
            law(
                "frequency = pulses_a_turn(pistons) * speed / 60",
                lambda pistons, speed: ripple.piston_pulses(pistons) * speed / 60,
                "z pulses a turn for even z, and 2 z for odd z",
                one_way=True,
            ),
            valid_between("pistons", 3, math.inf, "the formula holds from 3; see `air-chamber`"),
        ).only(chosen("pump", "axial-piston")),
        Part(
            "Ripple",
            law(
                "kinematic_ripple = pi^2 * cos(pressure_angle)^2 / (4 * (teeth + 1.276))",
                ripple.gear_ripple,
                _PAPER,
            ),
            law("frequency = teeth * speed / 60"),
        ).only(chosen("pump", "gear")),
    ),
    ("ripple", "frequency"),
    {
        "Of an axial piston pump": "--pistons 7 --speed 1500rpm",
        "The teeth for a ripple": "--pump gear --ripple 14%",
    },
    _ripple_by_count,
)


def _labyrinth_charts(topic: Topic, known: Known) -> list[Chart]:
    """The paper's three figures: ripple against speed, helix length and hydraulic radius."""
    names = ("speed", "helix_length", "hydraulic_radius")
    _need_for_chart(known, *names, "land", "leak", "ripple")

    def ripple_at(case: Known) -> float:
        width = ripple.ridge_width(case["hydraulic_radius"], case["land"])
        found = ripple.labyrinth_ripple(width, case["helix_length"], case["speed"], case["leak"])
        return found if found > 0 else math.nan

    charts = []
    for name in names:
        low, high = known[name] / 2, known[name] * 2
        if name == "speed":
            low, high = min(_PAPERS_SPEEDS[0], known[name]), max(_PAPERS_SPEEDS[1], known[name])
        xs = [low + (high - low) * step / 80 for step in range(81)]
        points = [(x, ripple_at({**known, name: x})) for x in xs]
        mark = known[name], known["ripple"]
        charts.append(Chart(topic.values[name], topic.values["ripple"], points, mark))
    return charts


LABYRINTH_SCREW = Topic(
    "labyrinth-screw",
    "Flow and flow ripple of a labyrinth-screw pump. --plot draws the ripple against the speed, "
    "the helix length and the groove's hydraulic radius. The leak is an input; without it the "
    "ripple is the least that there can be, and the flow the most.",
    (
        Part(
            "Screw",
            size("diameter", "d", "Diameter of the screw"),
            size("pitch", "s", "Pitch of a groove"),
            count("starts", "z", "Starts", "the number of grooves"),
            size("hydraulic_radius", "R", "Hydraulic radius of a groove"),
            from_zero("land", "b", Kind.BORE, "Width of a land"),
            size("helix_length", "L", "Helix length", "of one turn"),
            Value("ridge_width", "w", Kind.BORE, "Groove and land together", option=False),
            reported("most_starts", "z_max", Kind.NUMBER, "Most starts for this method"),
            law("helix_length = sqrt((pi * diameter)^2 + pitch^2)", ripple.helix_length, _PAPER),
            law("ridge_width = 4 * hydraulic_radius + land", ripple.ridge_width),
            law(
                "most_starts = floor(helix_length / ridge_width)", ripple.most_starts, one_way=True
            ),
            warn_unless(
                lambda starts, most_starts: starts <= most_starts,
                "with {starts} starts, over {most_starts}, two ridges pass the outlet at once and "
                "the ripple is greater than this",
            ),
        ),
        common.ROTATION,
        Part(
            "Flow",
            Value(
                "leak",
                "e",
                Kind.SHARE,
                "Leak",
                "of a groove's flow",
                above=None,
                least=0,
                most=0.999,
            ),
            Value("groove_flow", "q1", Kind.FLOW, "Flow of one groove", option=False),
            common.FLOW,
            _RIPPLE,
            _FREQUENCY,
            law(
                "groove_flow = hydraulic_radius^2 * (4 * pi * (helix_length + 2 * "
                "hydraulic_radius) "
                "- 8 * ridge_width) * speed / 60",
                ripple.groove_flow,
                "the same paper, eqs. 3 to 5",
            ),
            law(
                "flow = starts * groove_flow * (1 - leak)",
                lambda starts, groove_flow, leak: starts * groove_flow * (1 - leak),
                "the same paper, eq. 2",
            ),
            law(
                "ripple = 2 * ridge_width / "
                "(pi * helix_length * speed / 60 * (1 - leak) - ridge_width)",
                ripple.labyrinth_ripple,
                "the same paper, eqs. 16 and 17",
            ),
            law("frequency = starts * speed / 60"),
            default("leak", 0.0),
            valid_between("ripple", 0, 1, "the formula is meant for a small one"),
        ),
    ),
    ("ripple", "flow", "frequency"),
    {
        "The ripple": "--diameter 70mm --pitch 112mm --starts 10 --hydraulic-radius 1.7mm "
        "--land 0.5mm --speed 2900rpm",
        "The speed for a ripple": "--diameter 70mm --pitch 112mm --hydraulic-radius 1.7mm "
        "--land 0.5mm --leak 0.5 --ripple 0.1%",
    },
    _labyrinth_charts,
)

TOPICS = (RIPPLE, LABYRINTH_SCREW)
