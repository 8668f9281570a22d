"""The calculators against printed examples, the fluids library and exact sums."""

import math
from pathlib import Path

from comparison import Comparison
from fluids.compressible import isentropic_work_compression, isothermal_work_compression

from pumpcli.batch.calc import run_topic
from pumpcli.physics.machines import pistons, ripple
from pumpcli.studies.calc.topics import TOPICS

MANDRUS = "Mandrus, *Hydraulic and Aerodynamic Machines*"
PAPER = "the Kharkiv Polytechnic paper on the flow ripple of a labyrinth-screw pump"

# Method, range and limit in %; then each example's number, topic, options, key and printed value.
# Only examples that the book works without a slip stand here.
# fmt: off
PRINTED = {
    ("Head, power and efficiency", "any pump or fan", 0.5): [
        ("1.2", "gauges", "flow=20L/s outlet_pressure=0.4MPa vacuum=36kPa height=0.4m "
         "outlet_diameter=150mm inlet_diameter=200mm", "head_m", 44.88),
        ("1.4", "fan", "efficiency=0.55 shaft_power=25.9kW pressure=150mmH2O", "flow_m3_s", 9.68),
        ("1.5", "fan", "flow=10000m3/h pressure=5250Pa efficiency=0.61 torque=160Nm",
         "angular_speed_rad_s", 149),
    ],
    ("Velocity triangles and Euler's head", "radial and axial impellers", 0.5): [
        ("2.1", "impeller", "outlet_diameter=180mm outlet_width=12mm speed=3200rpm blades=8 "
         "outlet_relative_velocity=5m/s outlet_blade_angle=25deg blade_thickness=4mm "
         "volumetric_efficiency=0.9", "flow_m3_s", 0.0112),
        ("2.3", "impeller", "inlet_diameter=0.15m outlet_diameter=0.35m inlet_velocity=4m/s "
         "outlet_velocity=24m/s inlet_flow_angle=75deg outlet_flow_angle=12deg blades=8 "
         "angular_speed=145rad/s slip_coefficient=0.9 hydraulic_efficiency=0.85", "head_m", 39.7),
        ("2.4", "axial-impeller", "diameter=100mm hub_diameter=60mm inlet_blade_angle=15deg "
         "outlet_blade_angle=38deg angular_speed=300rad/s volumetric_efficiency=0.9 flow=30m3/h",
         "euler_head_m", 6.9),
    ],
    ("Displacement pumps", "leakage given; a long connecting rod", 1.0): [
        ("5.2", "piston", "acting=differential bore=0.2m stroke=0.2m angular_speed=7.5rad/s "
         "volumetric_efficiency=0.75", "flow_m3_s", 0.00563),
        ("5.3", "piston-suction", "bore=200mm stroke=180mm speed=60rpm length=6m diameter=120mm "
         "density=850kg/m3 vapour_pressure=13.7kPa surface_pressure=98.1kPa valve_loss=0.7m",
         "lift_m", 3.4),
        ("5.4", "radial-piston", "flow=75L/min speed=1200rpm volumetric_efficiency=0.925 "
         "pistons=7 stroke_ratio=1", "bore_m", 0.02308),
        ("5.7", "gear", "formula=teeth theoretical_flow=0.4L/s speed=25rev/s teeth=9 "
         "width_ratio=4", "module_m", 0.00399),
        ("5.8", "screw", "theoretical_flow=4.75L/s speed=25rev/s", "root_diameter_m", 0.0358),
    ],
    ("Jet pump and airlift", "liquids of one density; lifts to 100 m", 1.0): [
        ("6.1", "jet-pump", "point=best flow=10m3/h suction_head=7m lift=40m length=50m k=2 "
         "diameter=62mm friction_factor=0.021 nozzle_loss=0.06 suction_loss=0.1",
         "chamber_diameter_m", 0.0175),
        ("6.2", "airlift", "flow=15L/s lift=30m submergence_ratio=2.3 air_ratio=2.8 air_line=free "
         "friction_factor=0.0255 compressor_efficiency=0.8 barometric_pressure=100kPa",
         "plant_efficiency", 0.396),
    ],
    ("Compressors", "an ideal gas, to 10 MPa", 0.5): [
        ("7.1", "compressor", "flow=0.75m3/s inlet_pressure=0.08MPa outlet_pressure=0.16MPa "
         "index=1.35", "useful_power_w", 45568),
        ("7.4", "compressor-test", "inlet_total_pressure=95kPa inlet_temperature=290K "
         "inlet_velocity=159.4m/s outlet_pressure=116.6kPa outlet_temperature=323K "
         "outlet_velocity=94.3m/s specific_heat=1000J/(kgK)", "adiabatic_efficiency", 0.917),
        ("7.6", "compressor-speed", "pressure_ratio=1.8 speed_ratio=0.5 heat_ratio=1.41",
         "new_pressure_ratio", 1.169),
        ("7.7", "piston-compressor", "bore=200mm stroke=250mm outlet_pressure=0.4MPa "
         "expansion_index=1.35 clearance=0.04", "intake_m3", 0.0073),
    ],
}
# fmt: on


def _found(topic: str, options: str, key: str) -> float:
    given = dict(word.split("=") for word in options.split())
    return float(getattr(run_topic(TOPICS[topic], given).result, key))


def _worst(pairs: list[tuple[float, float]]) -> float:
    return max(100 * abs(ours / theirs - 1) for ours, theirs in pairs)


def _printed() -> list[Comparison]:
    return [
        Comparison(
            method,
            MANDRUS,
            valid_for,
            "his examples " + ", ".join(case[0] for case in cases),
            "greatest difference",
            _worst([(_found(*case[1:4]), case[4]) for case in cases]),
            limit,
        )
        for (method, valid_for, limit), cases in PRINTED.items()
    ]


def _compression() -> Comparison:
    molar_mass = 8.314462618 / 287.05  # kg/mol of air
    pairs = []
    for ratio in (1.2, 3, 10, 60):
        options = f"inlet_pressure=1bar pressure_ratio={ratio} inlet_temperature=300K process="
        theirs = {
            "adiabatic": isentropic_work_compression(300, 1.4, P1=1e5, P2=ratio * 1e5, eta=1),
            "isothermal": isothermal_work_compression(1e5, ratio * 1e5, 300),
        }
        pairs += [
            (_found("compressor", options + process, "work_j_kg"), work / molar_mass)
            for process, work in theirs.items()
        ]
    return Comparison(
        "Compressors",
        MANDRUS,
        "an ideal gas, to 10 MPa",
        "the fluids library, adiabatic and isothermal, ratios 1.2 to 60",
        "greatest difference in work",
        _worst(pairs),
        0.01,
    )


def _ripple() -> list[Comparison]:
    screw = "diameter=70mm pitch=112mm hydraulic_radius=1.7mm land=0.5mm speed=48.33rev/s"
    summed = [
        (ripple.axial_piston_ripple(z), pistons.irregularity("single", z)) for z in range(3, 12)
    ]
    gears = [(ripple.gear_ripple(z, math.radians(20)), to) for z, to in ((5, 0.41), (20, 0.1))]
    rows = {
        "its labyrinth-screw pump": ([(_found("labyrinth-screw", screw, "ripple"), 3.897e-4)], 0.1),
        "the summed flows of 3 to 11 pistons": (summed, 5.0),
        "the figures that it quotes for 5 and 20 teeth, taken as of 20 degrees": (gears, 20.0),
    }
    valid_for = "3 or more pistons; spur gears; a small ripple in a labyrinth-screw pump"
    return [
        Comparison(
            "Flow ripple", PAPER, valid_for, what, "greatest difference", _worst(pairs), most
        )
        for what, (pairs, most) in rows.items()
    ]


def comparisons(data: Path) -> list[Comparison]:
    return [*_printed(), _compression(), *_ripple()]
