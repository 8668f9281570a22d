"""Water hammer against closed forms, a measured column separation and a measured pump."""

import math
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from comparison import Comparison

from pumpcli.model.surge import Hammer
from pumpcli.readers.station import load_project
from pumpcli.solvers.surge.quadrants import Suter
from pumpcli.studies.hammer import run
from pumpcli.studies.hammer.result import HammerResult

WYLIE = "Wylie and Streeter, *Fluid Transients in Systems*"
SAMPLES = Path(__file__).resolve().parent.parent / "sample_projects"
LINE = """
nodes: [{id: R, head: %s m}, {id: J, elevation: 0 m, demand: %s m3/s}]
pipes: [{id: P, from: R, to: J, length: 1000 m, diameter: 500 mm, friction_factor: 0,
         wave_speed: 1000 m/s}]
hammer: {%s}
"""
AREA = math.pi * 0.25**2
# The rig as Bergant and Simpson describe it. Its friction factor is Blasius's, and the level of
# its second tank and the valve's law are assumed.
ADELAIDE = """
nodes:
  - {id: R, head: 22 m}
  - {id: J, elevation: 2.03 m}
  - {id: out, head: 4.03 m, elevation: 2.03 m}
pipes:
  - {id: P, from: R, to: J, length: 37.23 m, diameter: 22.1 mm, friction_factor: 0.024,
     wave_speed: 1319 m/s}
valves: [{id: V, from: J, to: out, diameter: 22.1 mm, k: 139.4}]
hammer: {duration: 0.8 s, events: [{close: V, over: 0.009 s}], %s}
"""
# A pump at its rated point of 0.1 m3/s and 40 m, with no check valve and no friction.
RUNAWAY = """
pumps:
  - check_valve: false
    inertia: 1 kg m2
    curve: {speed: 1450 rpm, flow (L/s): %s, head (m): %s, efficiency (%%): %s}
    %s
source: {level: 0 m}
destination: {level: 40 m}
discharge: [{length: 100 m, diameter: 400 mm, friction_factor: 0, wave_speed: 1000 m/s}]
hammer: {duration: 30 s, time_step: 0.01 s, cavities: none}
"""


def _solve(text: str, **options: bool) -> HammerResult:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "station.yaml")
        path.write_text(text)
        return run(load_project(path).station, **options)


def _gap(found: float | None, expected: float) -> float:
    return 100 * abs((found or 0.0) / expected - 1)


def _closed_forms() -> Iterator[Comparison]:
    method = ("Method of characteristics", WYLIE, "full pipes with elastic walls")
    cut = "events: [{demand: J, to: 0 L/s, over: %s s}]"
    tank = cut % 0 + ", devices: [{id: T, type: surge_tank, node: J, area: 5 m2}]"
    for case, section, rise in (
        ("Joukowsky's rise", cut % 0, 1000 / 9.80665),
        ("Michaud's rise for a linear cut", cut % 10, 200 / 9.80665),
        ("the swing of a surge tank", tank, math.sqrt(1000 * AREA / 9.80665 / 5)),
    ):
        found = _solve(LINE % (150, AREA, section)).nodes["J"].max_head_m - 150
        yield Comparison(*method, f"closed form: {case}", "rise in head", _gap(found, rise), 0.05)
    for name in ("water-main-vessel", "trip-over-summit", "valve-closure"):
        yield Comparison(
            *method,
            f"the sample `{name}` at half the default step",
            "largest change of an extreme, over the swing",
            _halved(SAMPLES / f"{name}.yaml"),
            1,
        )


def _halved(path: Path) -> float:
    station = load_project(path).station
    first = run(station)
    finer = replace(station.hammer or Hammer(), time_step=first.time_step_s / 2)
    second = run(replace(station, hammer=finer))
    heads = [
        np.array([(node.max_head_m, node.min_head_m) for node in result.nodes.values()])
        for result in (first, second)
    ]
    return float(100 * abs(heads[0] - heads[1]).max() / np.ptp(heads[0], axis=1).max())


def _features(times: np.ndarray, pressures: np.ndarray) -> list[float]:
    """The first peak, the time of the collapse, and the next peak after a 4 ms running median."""
    collapse = times[(times > 0.2) & (pressures > 1000)][0]
    second = times[(times > collapse) & (times < collapse + 0.055)]
    smooth = max(np.median(pressures[abs(times - time) <= 0.002]) for time in second)
    return [pressures[times < 0.1].max(), collapse, smooth]


def _adelaide(data: Path) -> Iterator[Comparison]:
    times, pressures = np.loadtxt(
        data / "surge" / "adelaide_v140_valve_trace.csv", delimiter=",", skiprows=1
    ).T
    drawn = (times > 0.445) & (times < 0.48) & (pressures > 2000)  # a ruled line in the figure
    measured = _features(times[~drawn], pressures[~drawn])
    names = ("first peak", "time of the collapse", "second peak, smoothed over 4 ms")
    for model, section in (
        ("gas cavities", "cavities: gas"),
        ("vapour cavities", "cavities: vapour"),
        ("gas cavities and unsteady friction", "friction: unsteady"),
    ):
        result = _solve(ADELAIDE % section, series=True)
        heads = np.array(result.nodes["J"].head_m) - 2.03
        found = _features(np.array(result.times_s), heads * result.case.weight / 1e3 + 101.325)
        for name, ours, theirs, limit in zip(names, found, measured, (3, 5, 5), strict=True):
            yield Comparison(
                "Column separation",
                WYLIE,
                "cavities that are short beside their pipe",
                f"Bergant and Simpson's Adelaide rig at 1.4 m/s, as digitised; {model}",
                name,
                _gap(ours, theirs),
                limit,
            )


def _four_quadrants(data: Path) -> Iterator[Comparison]:
    table = np.loadtxt(data / "surge" / "suter_radial.csv", delimiter=",", skiprows=1).T
    angles, heads, torques = table.tolist()
    head, torque = (Suter(np.radians(angles).tolist(), values) for values in (heads, torques))
    flows = (0, 0.25, 0.5, 0.75, 1, 1.25, 1.5)
    own = (
        [100 * u for u in flows],
        [40 * head(1, u)[0] for u in flows],
        # Listed so that the best efficiency is at the table's rated point.
        [80 * min(u * head(1, u)[0] / torque(1, u)[0], 1) for u in flows],
    )
    given = f"four_quadrant: {{angle (deg): {angles}, head: {heads}, torque: {torques}}}"
    measured, estimated = (_solve(RUNAWAY % (*own, key), series=True) for key in (given, ""))
    ends = [
        (pump.speed_ratio[-1], pump.flow_m3_s[-1] / 0.1)
        for pump in (measured.pumps["P1"], estimated.pumps["P1"])
    ]
    method = ("A pump in four quadrants", f"Suter's curves; {WYLIE}", "radial pumps")
    source = "the radial pump in EDF's ThermoSysPro"
    runaway = "runaway speed and flow, the worse"
    errors = [max(_gap(speed, -1.152), _gap(flow, -0.653)) for speed, flow in ends]
    yield Comparison(*method, f"where the torque of {source} is zero", runaway, errors[0], 0.3)
    guess = f"curves estimated from its pumping zone alone (their constants come from {source} too)"
    yield Comparison(*method, guess, runaway, errors[1], 5)
    swings = [
        (r.nodes["outlet"].max_head_m, r.nodes["outlet"].min_head_m) for r in (measured, estimated)
    ]
    error = 100 * max(abs(np.subtract(*swings))) / (swings[0][0] - swings[0][1])
    yield Comparison(*method, "the same", "extremes of head, over the swing", float(error), 15)


def comparisons(data: Path) -> list[Comparison]:
    return [*_closed_forms(), *_adelaide(data), *_four_quadrants(data)]
