"""Lines whose transients are known in closed form, and a way to run them."""

import math
import tempfile
from bisect import bisect_left
from pathlib import Path

from pumpcli.readers.station import load_project
from pumpcli.studies.hammer import run

G = 9.80665
AREA = math.pi * 0.25**2
INERTANCE = 1000 / (G * AREA)
IMPEDANCE = 1000 / (G * AREA)
JOUKOWSKY = 1000 / G
ATMOSPHERE = 101325 / (1000 * G)
FLUID = "fluid: {density: 1000 kg/m3, viscosity: 1 cSt, vapour_pressure: 3258.5 Pa}\n"
"""Its vapour head is -10 m."""
PIPE = "length: 1000 m, diameter: 500 mm, friction_factor: 0, wave_speed: 1000 m/s"
CUT = "events: [{demand: J, to: 0 L/s}]"
CURVE = (
    "curve: {speed: 1450 rpm, flow (L/s): [0, 100, 200], head (m): [50, 40, 10], fit: quadratic, "
    "power (kW): [30, 50, 70], density: 1000 kg/m3}"
)
"""H = 50 - 1000 Q^2."""


def line(hammer, head=150, velocity=1.0, pipe=PIPE):
    """A reservoir, a level pipe with no friction, and a demand at its end J."""
    return f"""{FLUID}
nodes: [{{id: R, head: {head} m}}, {{id: J, elevation: 0 m, demand: {velocity * AREA!r} m3/s}}]
pipes: [{{id: P, from: R, to: J, {pipe}}}]
hammer: {{{hammer}}}
"""


def valved(hammer, valve="k: 2941.995", pipe=PIPE):
    """The same line, with a valve V that lets 1 m/s out to the air."""
    return f"""{FLUID}
nodes: [{{id: R, head: 150 m}}, {{id: J, elevation: 0 m}}, {{id: out, head: 0 m}}]
pipes: [{{id: P, from: R, to: J, {pipe}}}]
valves: [{{id: V, from: J, to: out, diameter: 500 mm, {valve}}}]
hammer: {{{hammer}}}
"""


def station(hammer, pump="inertia: 0 kg m2", lift=40, pipe=PIPE, more=""):
    """A pump that lifts 0.1 m3/s by 40 m through that pipe."""
    return f"""{FLUID}
pumps: [{{id: P1, elevation: 0 m, {CURVE}, {pump}}}]
source: {{level: 0 m}}
destination: {{level: {lift} m}}
discharge: [{{id: P, {pipe}, profile: {{distance: [0, 1000 m], elevation: [0, 0]}}}}]
hammer: {{{hammer}}}
{more}
"""


def load(text):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "station.yaml")
        path.write_text(text)
        return load_project(path).station


def solve(text, **options):
    return run(load(text), **options)


def at(result, values, time):
    return values[bisect_left(result.times_s, time - 1e-9)]


def head_at(result, node, time):
    return at(result, result.nodes[node].head_m, time)


def warned(result):
    return {notice.code for notice in result.warnings}
