"""Water, estimated curves, fans and regulation against outside references."""

import csv
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np
from comparison import Comparison
from iapws import IAPWS95

from pumpcli.physics import typical_curve, water
from pumpcli.readers.shipped import shipped
from pumpcli.readers.station import load_project
from pumpcli.studies import operating_point, regulate

MANDRUS = "Mandrus, *Hydraulic and Aerodynamic Machines*"
BOOSTER = """
fluid: {density: 1000 kg/m3}
pumps: [{curve: {flow (L/s): [0, 8.3, 12.5, 16.7, 19.5], head (m): [60, 62, 57, 50, 44.5],
                 efficiency (%): [0, 54.4, 65.5, 66.3, 63]}}]
system: {static_head: 47 m, resistance: 19586 s2/m5}
"""


def comparisons(data: Path) -> list[Comparison]:
    return [*_water(), *_estimates(data / "curves"), _heater(), _regulation()]


def _water() -> list[Comparison]:
    errors = defaultdict(list)
    for celsius in (0.01, 4, *range(10, 201, 10)):
        kelvin = 273.15 + celsius
        boiling = IAPWS95(T=max(kelvin, 273.16), x=0)
        liquid = boiling.Liquid if celsius >= 100 else IAPWS95(T=kelvin, P=0.101325)
        errors["density"].append(water.density(kelvin) / liquid.rho - 1)
        errors["viscosity"].append(water.viscosity(kelvin) / liquid.nu - 1)
        errors["vapour pressure"].append(water.vapour_pressure(kelvin) / (1e6 * boiling.P) - 1)
        errors["bulk modulus"].append(water.bulk_modulus(kelvin) / (liquid.rho * liquid.w**2) - 1)
    return [
        Comparison(
            "Properties of water",
            "IAPWS's saturation line (1992) and viscosity (2008); sound speed fitted to IAPWS-95",
            "liquid water from 0 to 200 C, at one atmosphere or its vapour pressure",
            "IAPWS-95 as the package iapws has it, at 22 temperatures",
            f"largest error of {name}",
            100 * max(map(abs, found)),
            0.02,
        )
        for name, found in errors.items()
    ]


def _real_curves(path: Path, keys: tuple[str, ...], flow: str) -> list[np.ndarray]:
    """Flow, head and efficiency over their best values, of each curve whose peak is listed."""
    groups = defaultdict(list)
    with path.open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            if row["efficiency"]:
                point = [float(row[name]) for name in (flow, "head_m", "efficiency")]
                groups[tuple(row[key] for key in keys)].append(point)
    curves = [np.array(sorted(points)) for points in groups.values()]
    peaks = [(curve, curve[:, 2].argmax()) for curve in curves]
    return [curve / curve[peak] for curve, peak in peaks if 0 < peak < len(curve) - 1]


def _estimates(folder: Path) -> list[Comparison]:
    makers = _real_curves(folder / "trim_families.csv", ("pump", "impeller_mm"), "flow_m3h")
    stages = _real_curves(folder / "esp_stages.csv", ("id",), "flow_m3d")
    points = np.concatenate(makers + stages)
    flows = points[:, 0]
    near = (flows >= 0.7) & (flows <= 1.2) & (flows != 1)
    far = ((flows < 0.7) | (flows > 1.2)) & (flows <= typical_curve.FLOWS[-1])
    heads = 100 * np.abs([typical_curve.head(flow) for flow in flows] - points[:, 1])
    shares = 100 * np.abs([typical_curve.efficiency(flow) for flow in flows] - points[:, 2])
    rows = [
        ("mean head error at 70 to 120 % of the rated flow", heads[near].mean(), 4),
        ("largest head error there", heads[near].max(), 25),
        ("mean efficiency error there", shares[near].mean(), 4),
        ("mean head error further out", heads[far].mean(), 10),
        ("largest head error further out", heads[far].max(), 80),
    ]
    return [
        Comparison(
            "A curve estimated from a rated point",
            "two parabolas, with 125 % of the rated head at no flow",
            "radial pumps, from no flow to 140 % of the rated flow",
            f"{len(makers)} curves of end-suction pumps and {len(stages)} of borehole stages",
            f"{measure}, as a share of the rated value",
            float(error),
            limit,
        )
        for measure, error, limit in rows
    ]


def _heater() -> Comparison:
    station = load_project(shipped("sample_projects") / "fan-heater.yaml").station
    return Comparison(
        "A duct at another temperature than its fan",
        "conservation of mass, for an ideal gas",
        "pressures small beside the atmosphere's",
        f"{MANDRUS}, example 3.10, recomputed with the mass conserved",
        "flow",
        100 * abs((operating_point.run(station).flow_m3_s or 0.0) / 2.409 - 1),
        0.1,
    )


def _regulation() -> Comparison:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "station.yaml")
        path.write_text(BOOSTER)
        methods = regulate.run(load_project(path).station, flow=0.01098).methods
    expected = {"throttle": 10110, "bypass": 12470, "speed": 8180}
    errors = [(methods[name].shaft_power_w or 0.0) / power - 1 for name, power in expected.items()]
    return Comparison(
        "Throttling, bypass and speed control",
        f"{MANDRUS}, section 3.4",
        "flows within the pump's curve",
        "his examples 3.13 and 3.14, recomputed",
        "largest error of shaft power",
        100 * max(map(abs, errors)),
        0.2,
    )
