"""The exercises of Mandrus, Hydraulic and Aerodynamic Machines, against his printed answers.

Those that need a machine's curve are station problems. The book takes water as 1000 kg/m3 and
prints two to four digits, so the tolerance is 1 %. Where an answer is not his, a comment says why.
"""

import math

import pytest
from support import run_json

VANE = (
    "vane --stator-diameter 100mm --eccentricity 5mm --vane-thickness 3mm --width 40mm --vanes 5 "
    "--volumetric-efficiency 0.95"
)
AXIAL = (
    "axial-piston --tilt 30deg --bore 18mm --circle-diameter 80mm --pistons 7 "
    "--volumetric-efficiency 0.97"
)
ROOM = "--inlet-pressure 0.1MPa"

# fmt: off
PROBLEMS = {
    "1.1": ("gauges --outlet-pressure 1MPa --vacuum 50kPa --height 0.5m --flow 15dm3/s",
            {"useful_power_w": 15800}),
    "1.2": ("gauges --inlet-diameter 80mm --outlet-diameter 60mm --outlet-pressure 125kPa "
            "--vacuum 30kPa --flow 10L/s --torque 10Nm --speed 2000rpm --height 20cm",
            {"head_m": 16.4, "shaft_power_w": 2100, "efficiency": 0.769}),
    "1.3": ("gauges --flow 30m3/h --outlet-pressure 3.4kgf/cm2 --vacuum 0.5kgf/cm2 --height 0.8m "
            "--inlet-diameter 125mm --outlet-diameter 100mm", {"pressure_pa": 390e3}),
    "1.4": ("fan --pressure 370Pa --flow 9720m3/h --shaft-power 1350W", {"efficiency": 0.74}),
    "1.6": ("power --pressure 1830Pa --flow 95000m3/h --shaft-power 58.2kW", {"efficiency": 0.83}),
    "1.7": ("fan --flow 8000m3/h --pressure 5500Pa --efficiency 0.64", {"motor_power_w": 23900}),
    "1.8": ("fan --flow 7500m3/h --vacuum 13mmH2O --outlet-pressure 150mmH2O --efficiency 0.73",
            {"shaft_power_w": 4570}),
    "1.9": ("gauges --outlet-pressure 3.4kgf/cm2 --vacuum 285mmHg --height 0.45m --efficiency 0.72 "
            "--flow 40m3/h", {"motor_power_w": 7240}),
    "1.10": ("gauges --outlet-pressure 0.35MPa --vacuum 294mmHg --flow 6.5L/s --torque 41Nm "
            "--speed 800rpm", {"efficiency": 0.74}),
    "1.11": ("power --flow 12L/s --efficiency 0.78 --torque 28Nm --speed 2250rpm",
            {"pressure_pa": 428.8e3}),
    "2.3": ("power --flow 48L/s --head 27m --efficiency 0.78 --density 870kg/m3",
            {"pressure_pa": 230e3, "shaft_power_w": 14200}),
    # He does not say which coefficient he took, here or in 2.13; these are from his range.
    "2.4": ("impeller --flow 12L/s --outlet-diameter 180mm --inlet-diameter 60mm --speed 3200rpm "
            "--outlet-width 10mm --blades 8 --outlet-blade-angle 25deg --volumetric-efficiency 0.9 "
            "--hydraulic-efficiency 0.85 --slip-coefficient 1.3", {"pressure_pa": 0.46e6}),
    "2.5": ("similarity --speed 1200rpm --head 50m --flow 20L/s --new-speed 1500rpm "
            "--efficiency 0.7", {"new_shaft_power_w": 27300}),
    "2.7": ("similarity --diameter 60mm --head 8m --flow 6L/s --speed 3000rpm --new-flow 9L/s "
            "--new-speed 4000rpm", {"new_diameter_m": 0.0627, "new_head_m": 15.4}),
    "2.8": ("similarity --diameter 250mm --speed 1800rpm --head 12m --flow 6.4L/s --new-head 18m "
            "--new-flow 10L/s", {"new_speed_rpm": 1959, "new_diameter_m": 0.282}),
    "2.9": ("similarity --angular-speed 250rad/s --new-angular-speed 300rad/s --flow 5L/s "
            "--head 13.5m", {"new_flow_m3_s": 0.006, "new_head_m": 19.4}),
    "2.10": ("impeller --outlet-diameter 150mm --outlet-blade-angle 90deg --slip-factor 0.7 "
            "--hydraulic-efficiency 0.8 --pressure 200kPa", {"speed_rpm": 2408}),
    "2.11": ("power --flow 42L/s --head 17.9m --shaft-power 9.5kW",
            {"useful_power_w": 7380, "efficiency": 0.776}),
    "2.12": ("impeller --speed 1800rpm --outlet-diameter 310mm --outlet-velocity 22m/s "
            "--inlet-flow-angle 90deg --outlet-flow-angle 18deg", {"euler_head_m": 62.2}),
    "2.13": ("impeller --outlet-diameter 200mm --blades 7 --outlet-blade-angle 90deg "
            "--inlet-diameter 100mm --pressure 0.2MPa --hydraulic-efficiency 0.7 "
            "--slip-coefficient 1.2", {"speed_rpm": 1950}),
    "2.14": ("specific-speed --specific-speed 125 --theoretical-flow 180m3/h",
            {"volumetric_efficiency": 0.974, "flow_m3_s": 175 / 3600}),
    "2.15": ("specific-speed --head 4m --speed 750rpm --specific-speed 1100 "
            "--theoretical-flow 2m3/s", {"flow_m3_s": 1.29, "volumetric_efficiency": 0.646}),
    "2.16": ("specific-speed --shaft-power 1294.16kW --efficiency 0.86 --head 42.8m --speed 600rpm",
            {"flow_m3_s": 2.65, "specific_speed": 213}),
    "2.17": ("impeller --flow 18L/s --speed 5000rpm --inlet-diameter 60mm --inlet-width 20mm "
            "--volumetric-efficiency 0.9", {"inlet_blade_angle_rad": math.radians(18.7)}),
    "2.18": ("fan-impeller --outlet-diameter 400mm --angular-speed 150rad/s "
            "--outlet-radial-velocity 2.7m/s --hydraulic-efficiency 0.67 "
            "--outlet-blade-angle 135deg", {"pressure_pa": 789}),
    "2.21": ("fan-similarity --speed 960rpm --flow 20000m3/h --new-temperature 200C "
            "--new-barometric-pressure 740mmHg --mass-flow-ratio 1", {"new_speed_rpm": 1606}),
    "2.22": ("fan-similarity --flow 30000m3/h --pressure 300Pa --new-flow 40000m3/h "
            "--efficiency 0.82", {"new_shaft_power_w": 7220}),
    "2.23": ("fan-similarity --speed 850rpm --flow 6000m3/h --pressure 1300Pa --efficiency 0.75 "
            "--new-speed 1000rpm", {"new_shaft_power_w": 4700}),
    "2.24": ("fan-similarity --diameter 350mm --flow 3000m3/h --pressure 750Pa --efficiency 0.68 "
            "--new-diameter 500mm", {"new_shaft_power_w": 5470}),
    # His 226 Pa has the ratio of speeds once, where (2.42) has its square.
    "2.25": ("fan-similarity --diameter 250mm --speed 1450rpm --flow 750m3/h --pressure 200Pa "
            "--new-diameter 320mm --new-speed 1000rpm",
            {"new_flow_m3_s": 1085 / 3600, "new_pressure_pa": 226 * 1000 / 1450}),
    # He prints 579 Pa, which these inputs do not give: 1.2 (61.25 * 14.14 - 14.7 * 2.5) is 995.
    "2.26": ("fan-impeller --inlet-diameter 120mm --inlet-velocity 5m/s --inlet-flow-angle 60deg "
            "--outlet-diameter 500mm --outlet-velocity 20m/s --outlet-flow-angle 45deg "
            "--angular-speed 245rad/s", {"euler_pressure_pa": 995}),
    "2.27": ("fan-impeller --pressure 1700Pa --outlet-diameter 0.5m --pressure-coefficient 1.8",
            {"angular_speed_rad_s": 159}),
    "2.29": ("fan --flow 4000m3/h --angular-speed 300rad/s --shaft-power 3.85kW --efficiency 0.72 "
            "--diameter 100mm", {"pressure_pa": 2495, "specific_speed": 47, "tip_speed_m_s": 15}),
    "2.30": ("fan --outlet-area 0.102m2 --flow 1800m3/h --pressure 440Pa --shaft-power 0.28kW",
            {"efficiency": 0.79, "dynamic_pressure_pa": 14.4, "static_pressure_pa": 426}),
    "3.22": ("system-head --flow 0.2m3/s --lift -10m --length 8km --diameter 400mm "
            "--roughness 0.2mm --density 840kg/m3 --viscosity 0.8cm2/s --friction altshul",
            {"head_m": 76.3, "useful_power_w": 126e3}),
    "3.24": ("system-head --flow 40m3/h --lift 22.5m --loss 6.9m --efficiency 0.72",
            {"motor_power_w": 5500}),
    "3.26": ("system-head --density 850kg/m3 --flow 60L/s --diameter 200mm --lift 20m --k 12 "
            "--shaft-power 14.4kW --speed 1500rpm", {"specific_speed": 131, "efficiency": 0.77}),
    "3.27": ("system-head --lift -2m --destination-pressure 80kPa --diameter 150mm --length 135m "
            "--flow 36L/s --efficiency 0.7 --k 10 --roughness 0.4mm --friction altshul",
            {"shaft_power_w": 6500}),
    # His answer is the power on clean air.
    "3.30": ("dust --flow 5000m3/h --pressure 1200Pa --loading 0.2 --efficiency 0.71",
            {"shaft_power_w": 2350}),
    "3.31": ("dust --flow 6300m3/h --pressure 1700Pa --efficiency 0.7 --loading 0.23 "
            "--k-pressure 0.3 --k-power 1.6", {"dusty_power_w": 5810, "dusty_efficiency": 0.48}),
    "3.32": ("dust --flow 24.2m3/s --dusty-pressure 3800Pa --loading 0.01 --k-pressure 0.45 "
            "--k-power 1.7 --dusty-efficiency 0.69", {"pressure_pa": 3817, "efficiency": 0.7}),
    # He rounds the bore to 160 mm, and takes 103 strokes a minute where 0.5 m/s gives 94.
    "5.1": ("piston --acting double --cylinders 2 --flow 20L/s --stroke-ratio 1 --rod-ratio 0.15 "
            "--piston-speed 0.5m/s --volumetric-efficiency 0.9",
            {"bore_m": math.sqrt(0.02 / 0.9 / (math.pi / 4 * 1.9775 * 0.5))}),
    "5.2": ("piston --acting double --bore 120mm --rod 70mm --stroke 800mm --volume 1.5m3 "
            "--time 2min --speed 60rpm", {"volumetric_efficiency": 0.83}),
    "5.3": ("piston --bore 0.2m --stroke 0.2m --angular-speed 5rad/s --volumetric-efficiency 0.92",
            {"flow_m3_s": 0.0046}),
    "5.4": ("piston-suction --bore 220mm --stroke 220mm --speed 50rpm --length 10m --margin 10kPa "
            "--diameter 150mm --temperature 20C --barometric-pressure 98.1kPa", {"lift_m": 2.15}),
    "5.6": ("piston --cylinders 3 --pressure 0.6MPa --flow 12L/s --bore 150mm --crank-radius 60mm "
            "--volumetric-efficiency 0.9 --efficiency 0.8",
            {"speed_rpm": 126, "shaft_power_w": 9000}),
    "5.7": ("displacement --displacement 6.8L --lift 30m --length 500m --diameter 75mm --k 28 "
            "--speed 40rpm --friction-factor 0.028 --rated-leakage 0.3L/s --rated-pressure 100kPa",
            {"pressure_pa": 360e3, "flow_m3_s": 0.0035}),
    "5.8": ("piston --volume 7m3 --bore 220mm --crank-radius 120mm --speed 50rpm "
            "--volumetric-efficiency 0.88", {"time_s": 17.4 * 60}),
    "5.9": ("piston --acting double --bore 150mm --rod 50mm --stroke 180mm --speed 40rpm "
            "--leakage 0.25L/s", {"volumetric_efficiency": 0.938}),
    "5.10": ("air-chamber --acting double --bore 120mm --stroke 150mm --rod 30mm --speed 75rpm "
            "--volumetric-efficiency 0.92", {"irregularity": 1.62}),
    "5.11": ("air-chamber --acting differential", {"irregularity": 1.57}),
    "5.12": ("piston --acting double --flow 12L/s --speed 60rpm --volumetric-efficiency 0.85 "
            "--stroke-ratio 1.6 --rod-ratio 0.15",
            {"bore_m": 0.179, "rod_m": 0.027, "stroke_m": 0.285}),
    "5.13": ("system-head --flow 12L/s --lift 35m --length 100m --diameter 100mm --efficiency 0.8 "
            "--friction-factor 0.025 --k 29", {"shaft_power_w": 6100}),
    "5.14": ("displacement --speed 1000rpm --displacement 94cm3 --volumetric-efficiency 0.96 "
            "--mechanical-efficiency 0.94 --pressure 10MPa", {"shaft_power_w": 16600}),
    "5.15": ("radial-piston --displacement 40cm3 --volumetric-efficiency 0.95 --efficiency 0.87 "
            "--outlet-pressure 15MPa --inlet-pressure 0.5MPa --speed 1500rpm",
            {"shaft_power_w": 15800}),
    "5.16": (f"{AXIAL} --speed 2500rpm", {"flow_m3_s": 0.00332}),
    "5.17": (f"{AXIAL} --flow 3L/s", {"speed_rpm": 2255}),
    # His 2.6 L/s and 4456 rpm are 5 % from (5.10) on these inputs, which is worked here.
    "5.18": (f"{VANE} --speed 1450rpm", {"flow_m3_s": 119.66e-6 * 1450 / 60 * 0.95}),
    "5.19": (f"{VANE} --flow 8L/s", {"speed_rpm": 60 * 0.008 / 0.95 / 119.66e-6}),
    # He prints 125 mm; this is (5.10) solved by hand.
    "5.20": ("vane --flow 1.6L/s --speed 1200rpm --eccentricity 4mm --width 31mm --vanes 7 "
            "--volumetric-efficiency 0.9 --vane-thickness 3mm",
            {"stator_diameter_m": (88.89e-6 / (2 * 0.004 * 0.031) + 0.021) / math.pi}),
    "5.21": ("screw --root-diameter 40mm --speed 2900rpm --volumetric-efficiency 0.89",
            {"flow_m3_s": 0.01139}),
    "5.22": ("screw --speed 2900rpm --pressure 2.5MPa --volumetric-efficiency 0.84 "
            "--efficiency 0.76 --root-diameter 33mm", {"shaft_power_w": 19900}),
    "5.23": ("gear --pitch-diameter 28mm --width 16mm --module 2.8mm --speed 2240rpm "
            "--volumetric-efficiency 0.85 --efficiency 0.8 --pressure 10MPa",
            {"shaft_power_w": 3100}),
    "5.24": ("gear --speed 500rpm --pitch-diameter 45mm --width 35mm --addendum 7.5mm "
            "--shaft-power 0.8kW --volumetric-efficiency 0.85 --efficiency 0.78",
            {"pressure_pa": 1.19e6}),
    # The first of two steps, by hand: pi / 4 * 0.11^2 * 0.22 * 65 / 60 * 0.9.
    "5.25 piston": ("piston --bore 110mm --stroke 220mm --speed 65rpm --volumetric-efficiency 0.9",
            {"flow_m3_s": 0.002038}),
    "5.25": ("gear --pitch-diameter 88mm --width 55mm --addendum 8mm --volumetric-efficiency 0.83 "
            "--flow 2.038L/s", {"speed_rpm": 594}),
    # Chart 6.2 is not legible, so the ratios are those that his answers imply.
    "6.1": ("jet-pump --nozzle-diameter 10mm --chamber-diameter 25mm --drive-flow 2L/s "
            "--volume 322L --flow-ratio 1.5", {"area_ratio": 5.25, "time_s": 107}),
    "6.4": ("jet-pump --point best --flow 1L/s --outlet-head 18m --suction-head 4m",
            {"drive_flow_m3_s": 0.00115}),
    # The ratios are from the middle of table 6.2's ranges.
    "6.6": ("airlift --flow 28L/s --lift 15m --submergence-ratio 2.75 --air-ratio 1.8",
            {"efficiency": 0.51}),
    "7.1": ("compressor --gas natural-gas --flow 25m3/min --inlet-pressure 0.52MPa --index 1.32 "
            "--shaft-power 96kW --inlet-temperature 22C --efficiency 0.87",
            {"outlet_pressure_pa": 0.74e6, "outlet_temperature_k": 273.15 + 48.4}),
    "7.3": ("compressor-speed --shaft-power 31kW --new-gas natural-gas",
            {"new_shaft_power_w": 17100}),
    "7.4": ("compressor-speed --speed 2200rpm --shaft-power 28kW --new-speed 2900rpm",
            {"motor_power_w": 73800}),
    "7.5": ("compressor-speed --gas natural-gas --speed 2900rpm --flow 4400m3/h "
            f"--outlet-pressure 0.7MPa --new-flow 3600m3/h {ROOM}", {"new_speed_rpm": 2373}),
    "7.6": ("compressor-speed --speed 3200rpm --shaft-power 8.6kW --new-gas natural-gas "
            "--new-speed 2900rpm", {"new_shaft_power_w": 3530}),
    "7.7": ("compressor --inlet-pressure 0.9MPa --outlet-pressure 1.8MPa --index 1.42 "
            "--inlet-temperature 27C", {"work_j_kg": 66238}),
    "7.8": ("compressor --gas natural-gas --index 1.36 --inlet-temperature 18C "
            "--outlet-temperature 44C", {"work_j_kg": 51076}),
    "7.9": (f"compressor --process isothermal --flow 0.33m3/s --outlet-pressure 8e5Pa {ROOM} "
            "--process-efficiency 0.75 --mechanical-efficiency 0.87 --reserve-factor 1.15",
            {"motor_power_w": 120.9e3}),
    # He prints 0.202 MPa. By hand: (1 + 22500 / 30000 * 1.4 / 2.4)^(2.4 / 1.4) is 1.86.
    "7.10": ("compressor --flow 0.3m3/s --index 2.4 --inlet-temperature 15C --shaft-power 25kW "
            f"--efficiency 0.9 {ROOM}", {"outlet_pressure_pa": 0.186e6}),
    "7.12": (f"staging --stages 6 --outlet-pressure 1.8MPa {ROOM}",
            {"stage_pressures_pa": [0.162e6, 0.26e6, 0.424e6, 0.687e6, 1.1e6, 1.8e6]}),
    # He prints 0.856 MPa. By hand: (1 + 16 / 9 * (4^(1 / 3.5) - 1))^3.5 is 8.84.
    "7.13": ("compressor-speed --speed 1500rpm --flow 2m3/s --outlet-pressure 0.4MPa "
            f"--new-speed 2000rpm {ROOM}",
            {"new_flow_m3_s": 2.67, "new_outlet_pressure_pa": 0.884e6}),
    "7.14": (f"staging --outlet-pressure 14MPa {ROOM}",
            {"stages": 5, "stage_pressures_pa": [0.27e6, 0.72e6, 1.94e6, 5.2e6, 14e6]}),
    "7.15": ("piston-compressor --flow 0.1m3/s --stroke-ratio 2 --speed 240rpm "
            "--clearance-factor 0.8 --heating-factor 0.92 --leakage-factor 0.97",
            {"bore_m": 0.281, "stroke_m": 0.562}),
    "7.16": (f"piston-compressor --flow 0.1m3/s --outlet-pressure 1.2MPa --efficiency 0.72 {ROOM}",
            {"motor_power_w": 41400}),
    "7.17": ("piston-compressor --acting double --flow 0.2m3/s --stroke-ratio 2 --rod-ratio 0.15 "
            "--speed 480rpm --clearance-factor 0.82 --heating-factor 0.92 --leakage-factor 0.96",
            {"bore_m": 0.223, "stroke_m": 0.446}),
    "7.18": (f"piston-compressor --flow 0.2m3/s --outlet-pressure 1MPa --efficiency 0.75 {ROOM}",
            {"motor_power_w": 70600}),
    # He prints 175 rpm. By hand: 60 * 0.35 / (0.1440 * 0.9724 * 0.93 * 0.97).
    "7.19": ("piston-compressor --acting double --flow 0.35m3/s --inlet-pressure 0.09MPa "
            "--outlet-pressure 0.18MPa --bore 0.4m --stroke 0.6m --rod 0.12m --clearance 0.04 "
            "--expansion-index 1.32 --heating-factor 0.93 --leakage-factor 0.97",
            {"speed_rpm": 166.2}),
    "7.20": ("piston-compressor --bore 180mm --stroke 150mm --outlet-pressure 1.2MPa "
            "--speed 430rpm --expansion-index 1.25 --clearance 0.03 --heating-factor 0.94 "
            "--leakage-factor 0.98 "
            f"--efficiency 0.72 {ROOM}", {"flow_m3_s": 0.02, "shaft_power_w": 6900}),
    # He prints 0.294. By hand: 0.2283 * 1.5 * 0.9726 * 0.93 * 0.98.
    "7.21": ("piston-compressor --acting double --bore 0.5m --stroke 0.6m --rod 0.125m "
            "--speed 90rpm --inlet-pressure 0.08MPa --outlet-pressure 0.16MPa --clearance 0.035 "
            "--expansion-index 1.2 --heating-factor 0.93 --leakage-factor 0.98",
            {"flow_m3_s": 0.3035}),
    "7.22": ("piston-compressor --cylinders 2 --bore 250mm --stroke 0.25m --angular-speed 40rad/s "
            "--inlet-pressure 0.92e5Pa --outlet-pressure 6e5Pa --clearance 6% "
            "--expansion-index 1.2 --heating-factor 0.92 --leakage-factor 0.97",
            {"flow_m3_s": 0.108}),
    # The problem says 11.5 L/s, and the answer is for ten times that.
    "7.23": ("piston-compressor --flow 115L/s --inlet-pressure 0.92e5Pa --outlet-pressure 6e5Pa "
            "--efficiency 0.75", {"shaft_power_w": 26500}),
    "7.24": ("piston-compressor --outlet-pressure 0.16MPa --flow 0.75m3/s --inlet-pressure 0.08MPa "
            "--efficiency 0.8", {"motor_power_w": 62400}),
    "7.25": ("vane-compressor --outlet-pressure 5.3e5Pa --inlet-pressure 0.95e5Pa --speed 900rpm "
            "--stator-diameter 270mm --eccentricity 8mm --width 50mm --delivery-factor 0.7 "
            "--process isothermal --efficiency 0.6", {"flow_m3_s": 0.0071, "shaft_power_w": 1930}),
    "3.23": ("suction --temperature 40C --flow 100m3/h --diameter 150mm --k 9 --speed 2280rpm "
            "--barometric-pressure 100.1kPa --cavitation-coefficient 800 --safety-factor 1.2",
            {"lift_m": 3.9}),
    # Here and in 3.29 he gives no air pressure; elsewhere he takes 98.1 kPa.
    "3.25": ("suction --lift 6.8m --diameter 100mm --length 35m --friction-factor 0.025 --k 5.5 "
            "--temperature 10C --npshr 2m --barometric-pressure 98.1kPa", {"flow_m3_s": 0.01}),
    "3.29": ("suction --lift 2.77m --flow 100L/s --temperature 20C --diameter 260mm --length 15m "
            "--roughness 1.3mm --k 11.4 --cavitation-coefficient 1200 --safety-factor 1.2 "
            "--barometric-pressure 98.1kPa", {"speed_rpm": 1914}),
    "5.5": ("piston-suction --acting double --bore 220mm --rod 60mm --stroke 220mm --speed 50rpm "
            "--volumetric-efficiency 0.85 --diameter 150mm --chamber-distance 2m --length 8m "
            "--friction-factor 0.03 --k 7.3 --margin 10kPa", {"lift_m": 7.67}),
    "6.8": ("airlift --flow 12m3/h --lift 60m --compressor-efficiency 0.75 --air-loss 90kPa",
            {"plant_efficiency": 0.35}),
}
# fmt: on

# He reads a chart, rounds on the way, or leaves an input unsaid.
ROUGH = {"2.4", "2.21", "3.22", "3.23", "3.25", "3.27", "3.29", "5.5", "5.7", "5.25", "6.6"}
ROUGH |= {"7.1", "7.12", "7.20"}


@pytest.mark.parametrize("name", PROBLEMS)
def test_problem(name):
    options, expected = PROBLEMS[name]
    result = run_json("calc", *options.split())["result"]
    for key, value in expected.items():
        assert result[key] == pytest.approx(value, rel=0.045 if name in ROUGH else 0.01), key
