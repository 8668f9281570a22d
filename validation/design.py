"""Trim laws, speed laws and viscosity corrections against makers' curves and measurements, and
NPSH and the duty solvers against textbook examples.
"""

import csv
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import numpy as np
from comparison import Comparison

from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.performance import Performance, performance
from pumpcli.model.pump import Pump
from pumpcli.model.station import Station
from pumpcli.readers.station import load_project
from pumpcli.studies import npsh, trim, vfd_speed

Row = dict[str, str]
WATER = Fluid(998.2, 1e-6)
MANDRUS = "Mandrus, *Hydraulic and Aerodynamic Machines*"
PAPER = "Monte Verde et al., *Geoenergy Science and Engineering* 238 (2024) 212871"
STAGES = "six submersible stages measured by Monte Verde et al. (doi:10.25824/redu/AQX7SK)"
FAMILIES = "KSB, DAB and Schneider catalog curves, digitised by A. Y. Toguti and by M. T. Khater"


def _grouped(path: Path, *keys: str) -> dict[tuple[str, ...], list[Row]]:
    groups = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            groups[tuple(row[key] for key in keys)].append(row)
    return groups


def _head(rows: list[Row], fit: str = "pchip") -> Column:
    points = {float(row["flow_m3h"]) / 3600: float(row["head_m"]) for row in rows}
    return Column.fitted(list(points), list(points.values()), fit, head=True)


def _families(data: Path) -> dict[str, list[Curve]]:
    """Each pump's curves, largest first."""
    families = defaultdict(list)
    listed = _grouped(data / "curves" / "trim_families.csv", "pump", "impeller_mm")
    for (name, size), rows in listed.items():
        families[name].append(Curve(_head(rows), impeller=float(size) / 1000))
    return {name: sorted(c, key=lambda curve: -curve.impeller) for name, c in families.items()}


def _trim_errors(curves: list[Curve], law: str) -> Iterator[float]:
    """At seven flows over the middle 60 % of each smaller curve, with no curve extrapolated.

    A law predicts from the largest curve; interpolation predicts a middle one from all the others.
    """
    for index in range(1, len(curves) - (law == "interpolate")):
        true, others = curves[index], curves[:index] + curves[index + 1 :]
        given = replace(others[0], trims=tuple(others[1:]))
        pump = Pump("P", given, trim_ratio=true.impeller / given.impeller, trim_law=law)
        head = performance(pump, WATER, Options()).head
        parents = others[index - 1 : index + 1] if law == "interpolate" else others[:1]
        power = 1 if law == "interpolate" else 2  # so that both laws are tried on the same points
        first, last = true.head.flows[0], true.head.flows[-1]
        for flow in first + (last - first) * np.linspace(0.2, 0.8, 7):
            if all(c.head.covers(flow * (c.impeller / true.impeller) ** power) for c in parents):
                yield 100 * abs(head(flow) / true.head(flow) - 1)


def _trims(data: Path) -> Iterator[Comparison]:
    families = _families(data)
    for law, method, source, limits in (
        ("interpolate", "Trim between listed diameters", "both neighbours, blended", (2, 9)),
        ("plain", "Trim by the plain law", MANDRUS + ", eq. 2.57 and 2.58", (5.6, 43)),
        ("square", "Trim by the square law", MANDRUS + ", eq. 2.57 and 2.59", (6.9, 33)),
    ):
        for odd, limit in zip((False, True), limits, strict=True):
            chosen = [curves for name, curves in families.items() if ("BC21" in name) == odd]
            errors = [error for curves in chosen for error in _trim_errors(curves, law)]
            what = f"{len(chosen)} families of {FAMILIES}"
            if odd:
                what = "Schneider BC21, whose impellers may differ in more than diameter"
            valid = "radial impellers, cut by up to 25 %"
            compared = f"{what}; {len(errors)} points"
            yield Comparison(method, source, valid, compared, "mean head", fmean(errors), limit)


def _on_oil(row: Row, method: str) -> Performance:
    best = [float(row["water_flow_m3h"]) / 3600]
    curve = Curve(
        Column.fitted(best, [float(row["water_head_m"])], "linear", head=True),
        Column.fitted(best, [float(row["water_efficiency"])], "linear"),
        speed=float(row["speed_rpm"]),
        impeller=float(row["impeller_mm"]) / 1000,
    )
    oil = Fluid(1250.0, float(row["viscosity_cst"]) * 1e-6)
    return performance(Pump("P", curve, viscosity_correction=method), oil, Options())


def _viscosities(data: Path) -> Iterator[Comparison]:
    rows = _grouped(data / "viscous" / "esp_bep_factors.csv")[()]
    for method, title, source, valid, limit in (
        ("hi", "ANSI/HI 9.6.7", "public implementations of it", "radial pumps, B < 40", 25.6),
        ("esp", "the KSB refit (`esp`), fitted to these same data", PAPER, "diffuser stages", 5.3),
        ("ksb", "KSB's method", PAPER, "nq 6 to 45", 22.2),
        ("gulich", "Gülich's method", PAPER, "nq 7 to 49", 37.7),
    ):
        errors = [
            100 * abs(getattr(factors, name) / float(row[name]) - 1)
            for row in rows
            for factors in [_on_oil(row, method).correction.factors]
            for name in ("c_q", "c_h", "c_eta")
        ]
        compared = f"{len(rows)} curves at 20 to 1020 cSt of {STAGES}"
        measure = "mean of the three factors at best efficiency"
        yield Comparison(
            f"Viscosity by {title}", source, valid, compared, measure, fmean(errors), limit
        )


def _speeds(data: Path) -> Comparison:
    """Each stage's 3500 rpm curve, scaled to its lower speeds, from 0.5 to 1.2 of best flow."""
    tests = _grouped(data / "viscous" / "esp_water_points.csv", "pump", "speed_rpm")
    errors = []
    for (name, speed), rows in tests.items():
        fastest, ratio = tests[name, "3500"], float(speed) / 3500
        best = float(max(fastest, key=lambda row: float(row["efficiency"]))["flow_m3h"]) * ratio
        pump = Pump("P", Curve(_head(fastest, "linear")), speed_ratio=ratio)
        head = performance(pump, WATER, Options()).head
        errors += [
            100 * abs(head(float(row["flow_m3h"]) / 3600) / float(row["head_m"]) - 1)
            for row in rows
            if ratio < 1 and 0.5 <= float(row["flow_m3h"]) / best <= 1.2
        ]
    compared = f"{STAGES}, on water; {len(errors)} points"
    source, valid = MANDRUS + ", section 3.4.3", "35 to 100 % of the curve's speed"
    return Comparison(
        "Speed by the affinity laws", source, valid, compared, "mean head", fmean(errors), 0.8
    )


def _station(text: str) -> Station:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "station.yaml")
        path.write_text(text)
        return load_project(path).station


APPENDIX = """
pumps: [{curve: {flow (L/s): [8.9, 13.9, 18.9], head (m): [55, 50, 41], fit: quadratic,
                 speed: 2900 rpm, impeller: 200 mm}}]
duty: {flow: 12 L/s, head: 41 m}
"""
LIFT = """
fluid: {density: 992 kg/m3, viscosity: 0.663 cSt, vapour_pressure: 7500 Pa}
site: {pressure: 98100 Pa}
options: {friction: altshul}
pumps: [{speed: 1450 rpm}]
suction: [{length: 15 m, diameter: 250 mm, roughness: 0.2 mm, k: 9}]
duty: {flow: 47.2 L/s}
"""
COOLING = """
fluid: {density: 972 kg/m3, vapour_pressure: 48200 Pa}
site: {pressure: 98728 Pa}
pumps: [{speed: 3000 rpm, elevation: 0.5 m}]
source: {level: 0 m}
suction: [{diameter: 60 mm, k: 1.2}]
duty: {flow: 10 L/s}
"""


def _examples() -> Iterator[Comparison]:
    duty = "Speed or trim for a duty", MANDRUS + ", appendix II", "a duty under the curve"
    station = _station(APPENDIX)
    for measure, found, printed in (
        ("speed", vfd_speed.run(station).speed_rpm, 2606.7),
        ("diameter", trim.run(station).impeller_m, 0.1798),
    ):
        yield Comparison(*duty, "its example II.1", measure, 100 * abs(found / printed - 1), 0.05)
    balance = "NPSH, with Rudnev's estimate", MANDRUS + ", section 3.7", "steady suction flow"
    lift = npsh.run(_station(LIFT)).max_suction_lift_m
    margin = npsh.run(_station(COOLING), rudnev_c=900).margin_m
    yield Comparison(*balance, "its example 3.18", "suction lift", abs(lift - 6.05), 0.01, "m")
    yield Comparison(*balance, "its example 3.20", "margin", abs(margin - 1.03), 0.01, "m")


def comparisons(data: Path) -> list[Comparison]:
    return [*_trims(data), _speeds(data), *_viscosities(data), *_examples()]
