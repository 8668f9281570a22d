"""The worked examples of the books, through the command line.

Numbers are those of Mandrus, Hydraulic and Aerodynamic Machines, unless the name says otherwise.
Expected values are the printed ones, or where the book slips or rounds, the same inputs worked
again by hand with g = 9.81. That g is 0.03 % from ours, and the tolerance is 0.2 %.
"""

import math

import pytest
from support import run_json

W = "--density 1000kg/m3"
LINE_3_11 = "--lift 20m --length 200m --diameter 100mm --roughness 0.25mm --friction altshul"
AXIAL = (
    "axial-impeller --diameter 100mm --hub-diameter 60mm --inlet-blade-angle 15deg "
    "--outlet-blade-angle 38deg --angular-speed 300rad/s --volumetric-efficiency 0.9 --flow 30m3/h"
)
FAN_2_6 = (
    "fan-similarity --diameter 0.4m --new-diameter 0.5m --angular-speed 150rad/s "
    "--new-angular-speed 100rad/s --density 1.2kg/m3 --new-density 0.98kg/m3"
)
FAN_2_8 = (
    "fan-similarity --diameter 500mm --angular-speed 100rad/s --new-angular-speed 150rad/s "
    "--density 1.2kg/m3 --new-density 0.9kg/m3"
)
FAN_4_2 = "fan --flow 12000m3/h --pressure 1060Pa --temperature 75C --barometric-pressure 98.1kPa"
AIRLIFT = (
    "airlift --flow 15L/s --lift 30m --submergence-ratio 2.3 --air-ratio 2.8 "
    "--friction-factor 0.0255 --compressor-efficiency 0.8 --barometric-pressure 100kPa "
    "--density 999.3kg/m3"  # the book's g of 9.8
)
RUDNEV = "suction --safety-factor 1.3 --friction altshul"
SCREW = (
    "labyrinth-screw --diameter 70mm --pitch 112mm --starts 10 --hydraulic-radius 1.7mm "
    "--land 0.5mm"
)
AIR_DUCT = "--density 1.2kg/m3 --viscosity 15.7cSt --roughness 0.1mm --friction altshul"
OIL = "--viscosity 14cSt --roughness 0.1mm --friction altshul"

# fmt: off
CASES = {
    "1.1": (f"gauges --flow 100L/s --outlet-pressure 245kPa --vacuum 49kPa --efficiency 0.8 {W}",
            {"shaft_power_w": 36750}),
    "1.2": ("gauges --flow 20L/s --outlet-pressure 0.4MPa --vacuum 36kPa --height 0.4m "
            f"--outlet-diameter 150mm --inlet-diameter 200mm {W}", {"head_m": 44.889}),
    "1.3": (f"power --volume 18m3 --time 4h --head 3000m --shaft-power 55kW {W}",
            {"useful_power_w": 36790, "efficiency": 0.669}),
    "1.4": ("fan --efficiency 0.55 --shaft-power 25.9kW --pressure 150mmH2O", {"flow_m3_s": 9.681}),
    "1.5": ("fan --flow 10000m3/h --pressure 5250Pa --efficiency 0.61 --torque 160Nm",
            {"angular_speed_rad_s": 149.4}),
    "2.1": ("impeller --outlet-diameter 180mm --outlet-width 12mm --speed 3200rpm --blades 8 "
            "--outlet-relative-velocity 5m/s --outlet-blade-angle 25deg --blade-thickness 4mm "
            "--volumetric-efficiency 0.9",
            {"outlet_blade_speed_m_s": 30.16, "outlet_radial_velocity_m_s": 2.113,
             "outlet_blockage": 0.8661, "flow_m3_s": 0.01118}),
    "2.2": ("fan-impeller --outlet-diameter 500mm --outlet-blade-angle 90deg --pressure 1000Pa "
            "--hydraulic-efficiency 0.73",
            {"outlet_blade_speed_m_s": 33.79, "angular_speed_rad_s": 135.1, "speed_rpm": 1291}),
    "2.3": ("impeller --inlet-diameter 0.15m --outlet-diameter 0.35m --inlet-velocity 4m/s "
            "--outlet-velocity 24m/s --inlet-flow-angle 75deg --outlet-flow-angle 12deg --blades 8 "
            "--angular-speed 145rad/s --slip-coefficient 0.9 --hydraulic-efficiency 0.85",
            {"euler_head_m": 59.575, "slip_factor": 0.7839, "head_m": 39.70}),
    "2.4": (AXIAL, {"swirl_gain_m_s": 4.517, "euler_head_m": 6.907}),
    "2.4 mean": (f"{AXIAL} --at mean", {"euler_head_m": 5.525}),
    "2.5": ("similarity --speed 590rpm --flow 0.0089m3/s --head 0.68m --diameter-ratio 5 "
            "--new-speed 730rpm", {"new_flow_m3_s": 1.3765, "new_head_m": 26.03}),
    "2.6": (f"{FAN_2_6} --flow 4800m3/h --pressure 480Pa --shaft-power 1.1kW",
            {"flow_ratio": 1.3021, "pressure_ratio": 0.5671, "shaft_power_ratio": 0.7385,
             "new_flow_m3_s": 6250 / 3600, "new_pressure_pa": 272.2, "new_shaft_power_w": 812}),
    "2.6 coefficients": ("fan --diameter 0.4m --angular-speed 150rad/s --flow 4800m3/h "
            "--pressure 480Pa --shaft-power 1.1kW",
            {"flow_coefficient": 0.3537, "pressure_coefficient": 0.8889,
             "power_coefficient": 0.5403, "efficiency": 0.582, "specific_speed": 89.4}),
    "2.7": ("similarity --diameter 148mm --speed 1450rpm --flow 44.5L/s --head 20.1m "
            "--new-flow 47.2L/s --new-head 32.5m",
            {"new_speed_rpm": 2018.8, "new_diameter_m": 0.1352}),
    "2.8 by flow": (f"{FAN_2_8} --flow 1.5m3/s --new-flow 2m3/s", {"new_diameter_m": 0.4807}),
    "2.8 by pressure": (f"{FAN_2_8} --pressure 480Pa --new-pressure 750Pa",
            {"new_diameter_m": 0.4811}),
    "2.8 n_y": ("fan --flow 2m3/s --pressure 750Pa --angular-speed 150rad/s --density 0.9kg/m3",
            {"standard_pressure_pa": 1000, "specific_speed": 63.11}),
    "2.9": ("trim --speed 2900rpm --flow 48L/s --head 60m --cut 15%",
            {"specific_speed": 107.6, "new_flow_m3_s": 0.0408, "new_head_m": 43.35,
             "greatest_cut": 0.162, "efficiency_drop": 0.015}),
    "2.9 left end": ("trim --flow 27L/s --head 67m --cut 15%",
            {"new_flow_m3_s": 0.02295, "new_head_m": 48.41}),
    "Lomakin": ("specific-speed --flow 0.0875m3/s --speed 1450rpm --head 20m",
            {"hydraulic_efficiency": 0.900, "specific_speed": 165.54}),
    "3.1": ("system-head --flow 15L/s --length 80m --diameter 100mm --roughness 0.04mm --lift 15m "
            f"--destination-pressure 200kPa --k 9.2 --viscosity 0.8cSt --friction altshul {W}",
            {"reynolds": 238730, "friction_factor": 0.0178, "loss_m": 4.357, "head_m": 39.74}),
    "3.2": ("system-head --head 0 --source-pressure 147150Pa --lift 10m --length 24m --k 4.5 "
            "--diameter 40mm --roughness 0.1mm --density 720kg/m3 --viscosity 0.7cSt "
            "--friction altshul", {"flow_m3_s": 0.00412, "friction_factor": 0.02545}),
    "3.3 branch": (f"pipe --flow 0.3m3/s --length 5m --diameter 300mm --k 1.75 {AIR_DUCT}",
            {"reynolds": 81098, "pressure_loss_pa": 22.58}),
    "3.3 main": (f"pipe --flow 0.6m3/s --length 12m --diameter 400mm --k 0.6 {AIR_DUCT}",
            {"reynolds": 121650, "pressure_loss_pa": 15.82}),
    "3.4 main": (f"pipe --flow 2L/s --length 4.8m --diameter 30mm --k 9 {OIL}", {"loss_m": 6.166}),
    "3.4 laminar": (f"system-head --flow 0.3L/s --length 3m --diameter 16mm --k 1 --lift 4m {OIL}",
            {"head_m": 4.912}),
    "3.5": ("system-head --flow 60m3/h --length 500m --diameter 150mm --friction-factor 0.03 "
            "--static-head 30m", {"resistance_s2_m5": 16321, "head_m": 34.5}),
    "3.5 power": (f"power --flow 65m3/h --head 36m --efficiency 0.9 {W}", {"shaft_power_w": 7085}),
    "3.6": ("pipe --flow 27L/s --length 7m --diameter 100mm --friction-factor 0.04 --k 10",
            {"resistance_s2_m5": 10576}),
    "3.6 time": ("power --volume 18.75m3 --flow 25.5L/s", {"time_s": 735.3}),
    "3.8": ("fan --flow 2808m3/h --pressure 850Pa --efficiency 0.79", {"shaft_power_w": 839}),
    "3.9": ("power --flow 14L/s --head 32m --efficiency 0.7 --density 850kg/m3",
            {"shaft_power_w": 5340}),
    "3.10": ("gas --temperature 60C --pressure 101000Pa", {"density_kg_m3": 1.057}),
    "3.11 cold": (f"system-head --flow 15L/s --viscosity 1.31cSt {LINE_3_11}", {"head_m": 29.55}),
    "3.11 hot": (f"system-head --flow 18L/s --viscosity 0.47cSt {LINE_3_11}", {"head_m": 33.35}),
    "3.12": ("dust --flow 8m3/s --dusty-pressure 1400Pa --density 0.92kg/m3 --loading 0.01 "
            "--k-pressure 0.45 --specific-speed 70",
            {"pressure_pa": 1406.3, "standard_pressure_pa": 1834.3, "speed_rpm": 1252}),
    "3.18": (f"{RUDNEV} --speed 1450rpm --flow 47.2L/s --cavitation-coefficient 1000 --k 9 "
            "--density 992kg/m3 --vapour-pressure 7500Pa --viscosity 0.6626cSt --length 15m "
            "--surface-pressure 98100Pa --diameter 250mm --roughness 0.2mm",
            {"loss_m": 0.479, "critical_npsh_m": 2.144, "npshr_m": 2.787, "lift_m": 6.044}),
    "3.20": (f"{RUDNEV} --speed 3000rpm --flow 10L/s --cavitation-coefficient 900 --k 1.2 "
            "--density 972kg/m3 --vapour-pressure 48200Pa --barometric-pressure 98728Pa "
            "--lift 0.5m --diameter 60mm",
            {"loss_m": 0.765, "npsha_m": 4.034, "npshr_m": 3.005, "margin_m": 1.029}),
    "II.1 motor": (f"power --flow 12L/s --head 41m --efficiency 0.6429 {W}",
            {"shaft_power_w": 7508, "motor_power_w": 9385, "standard_motor_w": 11000}),
    "II.2 limit": ("trim --specific-speed 165.54 --law square --diameter 250mm "
            "--new-diameter 212.8mm", {"cut": 0.149, "greatest_cut": 0.1253}),
    "4.1 n_s": ("specific-speed --speed 2900rpm --flow 13.9L/s --head 50m",
            {"specific_speed": 66.37}),
    "4.2": (f"{FAN_4_2} --speed 2900rpm",
            {"density_kg_m3": 0.982, "standard_pressure_pa": 1296, "specific_speed": 135.8}),
    "4.2 chosen": (f"{FAN_4_2} --speed 1455rpm --diameter 661.5mm", {"tip_speed_m_s": 50.4}),
    "5.1": ("piston --acting double --flow 60L/s --volumetric-efficiency 0.8 --speed 40rpm "
            f"--rod-ratio {math.sqrt(0.06)} --stroke-ratio 2",
            {"bore_m": 0.333, "stroke_m": 0.666, "angular_speed_rad_s": 4.189}),
    "5.2": ("piston --acting differential --bore 0.2m --stroke 0.2m --angular-speed 7.5rad/s "
            "--volumetric-efficiency 0.75", {"flow_m3_s": 0.005625, "rod_m": 0.1414}),
    "5.3": ("piston-suction --bore 200mm --stroke 180mm --speed 60rpm --length 6m --diameter 120mm "
            "--density 850kg/m3 --vapour-pressure 13.7kPa --surface-pressure 98.1kPa "
            "--valve-loss 0.7m", {"inertia_head_m": 6.04, "lift_m": 3.385}),
    "5.4": ("radial-piston --flow 75L/min --speed 1200rpm --volumetric-efficiency 0.925 "
            "--pistons 7 --stroke-ratio 1", {"displacement_m3": 67.57e-6, "bore_m": 0.02308}),
    "5.5": ("axial-piston --flow 162L/min --pressure 7MPa --efficiency 0.9 --speed 900rpm "
            "--volumetric-efficiency 0.95 --pistons 7 --tilt 20deg --circle-ratio 0.4",
            {"shaft_power_w": 21000, "piston_displacement_m3": 27.07e-6, "bore_m": 0.0323,
             "stroke_m": 0.033}),
    "5.6": ("vane --flow 75L/min --pressure 7MPa --volumetric-efficiency 0.9 --speed 1200rpm "
            "--mechanical-efficiency 0.9 --width-ratio 0.32 --clearance 1mm",
            {"shaft_power_w": 10800, "eccentricity_m": 0.00426, "stator_diameter_m": 0.0901,
             "width_m": 0.0288, "rotor_diameter_m": 0.0796}),
    "5.7": ("gear --formula teeth --theoretical-flow 0.4L/s --speed 25rev/s --pressure 12.5MPa "
            "--teeth 9 --width-ratio 4 --volumetric-efficiency 0.9 --efficiency 0.85",
            {"module_m": 0.003993, "flow_m3_s": 0.00036, "useful_power_w": 4500,
             "shaft_power_w": 5294}),
    "5.8": ("screw --theoretical-flow 4.75L/s --speed 25rev/s --pressure 7MPa "
            "--volumetric-efficiency 0.95 --mechanical-efficiency 0.9",
            {"root_diameter_m": 0.03579, "flow_m3_s": 0.004513, "shaft_power_w": 36940}),
    "5.8 rounded": ("screw --root-diameter 36mm",
            {"diameter_m": 0.06, "idler_root_diameter_m": 0.012, "pitch_m": 0.12}),
    "6.1": ("jet-pump --point best --flow 10m3/h --suction-head 7m --lift 40m --length 50m "
            "--diameter 62mm --friction-factor 0.021 --k 2 --nozzle-loss 0.06 --suction-loss 0.1 "
            "--diffuser-angle 8deg",
            {"drive_flow_m3_s": 0.003193, "outlet_head_m": 43.97, "useful_head_m": 36.97,
             "drive_head_m": 86.27, "jet_velocity_m_s": 50.35, "nozzle_diameter_m": 0.00899,
             "chamber_diameter_m": 0.01752, "chamber_length_m": 0.1296,
             "diffuser_length_m": 0.3181, "efficiency": 0.373}),
    "6.2": (f"{AIRLIFT} --air-line free",
            {"submergence_m": 69, "air_flow_m3_s": 0.042, "riser_diameter_m": 0.1,
             "air_pipe_diameter_m": 0.038, "efficiency": 0.512, "air_loss_pa": 60100,
             "air_pressure_pa": 736e3, "compressor_power_w": 11150, "useful_power_w": 4410,
             "plant_efficiency": 0.396}),
    "6.2 compressed": (AIRLIFT,
            {"air_pressure_pa": 684e3, "compressor_power_w": 10810, "plant_efficiency": 0.408}),
    "table 6.4": ("ram --supply-flow 10L/s --supply-head 2m --delivery-head 16m",
            {"efficiency": 0.57, "flow_m3_s": 0.57 * 0.01 / 8}),
    "table 6.1": ("archimedean-screw --diameter 0.4m --shaft-ratio 0.5 --slope 26deg --starts 2",
            {"speed_rpm": 92, "flow_m3_s": 0.8 * 0.0053 * 92.1 * 0.4**3, "pitch_m": 0.48}),
    "7.1": ("compressor --flow 0.75m3/s --inlet-pressure 0.08MPa --outlet-pressure 0.16MPa "
            "--index 1.35", {"useful_power_w": 45560}),
    "7.2": ("compressor --flow 0.75m3/s --inlet-pressure 0.08MPa --outlet-pressure 0.16MPa "
            "--process isothermal --density 1.2kg/m3",
            {"useful_power_w": 41589, "work_j_kg": 46210}),
    "7.3": ("staging --inlet-pressure 0.1MPa --outlet-pressure 6.4MPa",
            {"stages": 4, "stage_ratio": 2.828,
             "stage_pressures_pa": [0.283e6, 0.8e6, 2.263e6, 6.4e6]}),
    "7.4": ("compressor-test --inlet-total-pressure 95kPa --inlet-temperature 290K "
            "--inlet-velocity 159.4m/s --outlet-pressure 116.6kPa --outlet-temperature 323K "
            "--outlet-velocity 94.3m/s --specific-heat 1000J/(kgK)",
            {"inlet_total_temperature_k": 302.7, "outlet_total_temperature_k": 327.45,
             "outlet_total_pressure_pa": 122.3e3, "adiabatic_efficiency": 0.916}),
    "7.5": ("compressor --mass-flow 1.6kg/s --inlet-pressure 100kPa --outlet-pressure 180kPa "
            "--inlet-temperature 293K", {"outlet_temperature_k": 346.58, "useful_power_w": 86113}),
    "7.6": ("compressor-speed --pressure-ratio 1.8 --speed 420rev/s --new-speed 210rev/s "
            "--heat-ratio 1.41 --inlet-pressure 100kPa",
            {"new_pressure_ratio": 1.170, "new_outlet_pressure_pa": 117e3}),
    "7.7": ("piston-compressor --bore 200mm --stroke 250mm --inlet-pressure 101325Pa "
            "--outlet-pressure 0.4MPa --expansion-index 1.35 --clearance 0.04",
            {"displacement_m3": 0.007854, "clearance_factor": 0.929, "intake_m3": 0.0073}),
    "7.8": ("piston-compressor --bore 250mm --stroke 300mm --pressure-ratio 3.5 --speed 400rpm "
            "--expansion-index 1.3 --clearance 0.06",
            {"clearance_factor": 0.903, "loss_factor": 0.933, "flow_m3_s": 0.0827}),
    # Shevchenko, Hydraulic and Aerodynamic Machines: Guidance for Practical Classes.
    "course, gauges": ("gauges --flow 1500L/s --outlet-pressure 0.36MPa --vacuum 0.06MPa "
            f"--height 2m --inlet-diameter 800mm --outlet-diameter 600mm {W}", {"head_m": 45.8}),
    "course, oil": ("gauges --flow 3200m3/h --outlet-pressure 1.06MPa --inlet-pressure 0.12MPa "
            "--inlet-diameter 700mm --outlet-diameter 500mm --density 920kg/m3",
            {"pressure_pa": 946973}),
    "course, n_s": ("specific-speed --speed 1450rpm --flow 200m3/h --head 20m",
            {"specific_speed": 131.9}),
    "course, stages": ("specific-speed --speed 3000rpm --flow 60m3/h --head 198m --stages 7",
            {"specific_speed": 115.3}),
    "course, eyes": ("specific-speed --speed 730rpm --flow 6300m3/h --head 80m --eyes 2",
            {"specific_speed": 93.2}),
    # The Kharkiv paper on the labyrinth-screw pump; the half leak is its eq. 17 by hand.
    "labyrinth": (f"{SCREW} --speed 48.33rev/s",
            {"helix_length_m": 0.24679, "ripple": 3.897e-4, "frequency_hz": 483.3}),
    "labyrinth, leak": (f"{SCREW} --speed 48.33rev/s --leak 0.5",
            {"ripple": 4 * 0.0073 / (math.pi * 0.24679 * 48.33 - 2 * 0.0073)}),
    "3 pistons": ("ripple --pistons 3", {"ripple": 0.139}),
    "4 pistons": ("ripple --pistons 4", {"ripple": 0.3125}),
    # US Army EI 11C201; the Hydraulic Institute's data library; Shevelev's table for DN600.
    "wet well": ("wet-well --flow 360m3/h --starts 6", {"volume_m3": 15}),
    "HI trim": ("trim --diameter 270mm --head 24.38m --new-head 20.42m", {"new_diameter_m": 0.247}),
    "Shevelev": ("pipe --shevelev used-steel --diameter 616mm --length 1000m --flow 500L/s",
            {"loss_m": 0.02262 * 1000 * 0.5**2}),
}
# fmt: on


@pytest.mark.parametrize("name", CASES)
def test_worked_case(name):
    options, expected = CASES[name]
    result = run_json("calc", *options.split())["result"]
    for key, value in expected.items():
        assert result[key] == pytest.approx(value, rel=0.002), key


def test_longest_suction_pipe():
    """Example 3.19: 7.5 m up and 6.63 m along. A centimetre of head is 0.7 m of this pipe."""
    options = (
        f"{RUDNEV} --speed 2900rpm --flow 15L/s --cavitation-coefficient 1000 --lift 5.9m --k 5.3 "
        "--density 998kg/m3 --viscosity 1cSt --vapour-pressure 2400Pa --surface-pressure 98100Pa "
        "--diameter 125mm --roughness 0.2mm"
    )
    result = run_json("calc", *options.split())["result"]
    assert result["loss_m"] == pytest.approx(0.605, abs=0.004)
    assert result["length_m"] == pytest.approx(7.5 + 6.63, abs=0.3)


@pytest.mark.parametrize(
    ("options", "irregularity", "surplus"),
    [
        ("--cylinders 1", 3.142, 0.551),
        ("--cylinders 2", 1.571, 0.211),
        ("--acting double", 1.571, 0.211),
        ("--acting differential", 1.571, 0.105),
        ("--acting double --cylinders 2", 0.325, 0.042),
        ("--cylinders 3", 0.140, 0.009),
    ],
)
def test_pulsation_table(options, irregularity, surplus):
    """Section 5.2's table, to its last digit."""
    sizes = "--bore 200mm --stroke 300mm --pressure-ripple 0.02"
    result = run_json("calc", "air-chamber", *options.split(), *sizes.split())["result"]
    assert result["irregularity"] == pytest.approx(irregularity, abs=6e-4)
    assert result["surplus"] == pytest.approx(surplus, abs=6e-4)
    swept = math.pi * 0.1**2 * 0.3
    assert result["chamber_volume_m3"] == pytest.approx(1.5 * result["surplus"] * swept / 0.02)
