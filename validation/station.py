"""The operating point against closed forms and a textbook's examples."""

import math
import tempfile
from pathlib import Path

from comparison import Comparison

from pumpcli.readers.station import load_project
from pumpcli.studies.operating_point import OperatingPoint, run

MANDRUS = "Mandrus, *Hydraulic and Aerodynamic Machines*"
HOSES = """
pumps: [{curve: {flow (L/s): [0, 5, 10, 15, 20, 25, 30, 35],
                 head (m): [140, 140, 136, 130, 121, 110, 98, 83]}}]
source: {level: 0 m}
destination: {level: 16 m}
discharge:
  - {length: 6 m, diameter: 100 mm, friction_factor: 0.025, k: 4}
  - {length: 40 m, diameter: 90 mm, friction_factor: 0.035, k: 10}
  - {diameter: 40 mm, k: 1.08}
"""
PAIR = """
pumps: [{count: 2, curve: {flow (L/s): [0, 2, 4, 6, 8, 10], head (m): [37, 39, 36, 29, 20.5, 10]}}]
source: {level: 0 m}
destination: {level: 20 m}
discharge: [{length: 2100 m, diameter: 130 mm, friction_factor: 0.024}]
"""
HUMP = """
pumps: [{curve: {head (m): {coefficients: [40, 0.2, -0.005], flow_unit: L/s}}}]
system: {static_head: 41 m, resistance: 1000 s2/m5}
"""


def _solve(text: str) -> OperatingPoint:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "station.yaml")
        path.write_text(text)
        return run(load_project(path).station)


def _row(compared_with: str, found: float | None, expected: float, limit: float) -> Comparison:
    return Comparison(
        "Crossing of pump and system curves",
        "Todini and Pilati's global gradient method, with PCHIP through the curve's points",
        "steady flow of one fluid in full pipes, between the curve's first and last points",
        compared_with,
        "flow",
        100 * abs((found or 0.0) / expected - 1),
        limit,
    )


def comparisons(data: Path) -> list[Comparison]:
    graph = "read off its graph"
    low, high = (point.flow_m3_s for point in _solve(HUMP).intersections)
    root = math.sqrt(200**2 - 4 * 6000)
    series = PAIR + "arrangement: series"
    return [
        _row("closed form: a humped parabola, stable crossing", high, (200 + root) / 12000, 1e-4),
        _row("closed form: the same, unstable crossing", low, (200 - root) / 12000, 1e-4),
        _row(f"{MANDRUS}, example 3.7, {graph}", _solve(HOSES).flow_m3_s, 0.0325, 1),
        _row(f"example 3.15, two in parallel, {graph}", _solve(PAIR).flow_m3_s, 0.0102, 3),
        _row(f"example 3.16, two in series, {graph}", _solve(series).flow_m3_s, 0.0092, 1),
    ]
