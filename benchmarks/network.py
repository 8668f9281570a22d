"""Networks beside EPANET and WNTR's own simulator, and how time and memory grow with size."""

import json
import math
import os
import sys
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path

from epanet import toolkit
from timing import PUMPCLI, Figure, Growth, growth, process, side_by_side

from pumpcli.readers.station import load_project
from pumpcli.studies.network import run

sys.path.append(str(Path(__file__).resolve().parent.parent / "tests" / "network"))
from epanet_reference import run_epanet

EPANET = """\
import json, os, sys
from epanet import toolkit as t
p = t.createproject()
t.open(p, sys.argv[1], os.devnull, "")
t.openH(p), t.initH(p, 0), t.runH(p)
count = t.getcount(p, t.NODECOUNT)
print(json.dumps({t.getnodeid(p, n): t.getnodevalue(p, n, t.HEAD) for n in range(1, count + 1)}))
"""


def grid(folder: Path, side: int) -> Path:
    """A square grid of 300 mm pipes that draws 200 L/s in all, fed at one corner."""
    lines = ["[JUNCTIONS]", *(f"{n} 0 {200 / side**2:.6g}" for n in range(side**2))]
    lines += ["[RESERVOIRS]", "R 80", "[PIPES]", "feed R 0 100 600 120"]
    for n in range(side**2):
        lines += [f"h{n} {n - 1} {n} {100 + n % 7 * 10} 300 120"] if n % side else []
        lines += [f"v{n} {n - side} {n} {100 + n % 5 * 10} 300 120"] if n >= side else []
    path = folder / f"grid{side}.inp"
    path.write_text("\n".join([*lines, "[OPTIONS]", "UNITS LPS"]))
    return path


def _epanet(path: Path, period: bool) -> None:
    """At the file's own accuracy, and without reading out any result."""
    project = toolkit.createproject()
    with warnings.catch_warnings(action="ignore"):
        toolkit.open(project, str(path), os.devnull, "")
        toolkit.openH(project)
        toolkit.initH(project, 0)
        toolkit.runH(project)
        while period and toolkit.nextH(project):
            toolkit.runH(project)
    toolkit.deleteproject(project)


def _wntr(path: Path) -> dict[str, float]:
    import wntr

    model = wntr.network.WaterNetworkModel(str(path))
    model.options.time.duration = 0
    return dict(wntr.sim.WNTRSimulator(model).run_sim().node["head"].iloc[0])


def _within(error: float) -> str:
    return f"heads within {1000 * error:.2g} mm"


def _net6(path: Path) -> Iterator[Figure]:
    def ours(period: bool = False):
        return run(load_project(path).station, period=period)

    heads = {name: node.head_m for name, node in ours().nodes.items()}
    times = side_by_side(ours, lambda: _epanet(path, False), rounds=15)
    error = run_epanet(path, 0).head_error(heads)
    yield Figure("Net6 at time zero, in process", "EPANET 2.3.5", *times, 15, _within(error))

    error = max(abs(head - heads[name]) for name, head in _wntr(path).items())
    times = side_by_side(ours, lambda: _wntr(path), rounds=2)
    yield Figure("Net6 at time zero, in process", "WNTR's simulator", *times, 1, _within(error))

    times = side_by_side(lambda: ours(True), lambda: _epanet(path, True), rounds=3)
    error = run_epanet(path, every=3600).period_error(ours(True))
    yield Figure("Net6 over its period, in process", "EPANET 2.3.5", *times, 10, _within(error))


def _grids(folder: Path) -> Iterator[Figure | Growth]:
    path = grid(folder, 120)
    commands = (PUMPCLI, "network", path, "--json"), (sys.executable, "-c", EPANET, path)
    times = side_by_side(lambda: process(*commands[0]), lambda: process(*commands[1]), rounds=3)
    ours, theirs = (json.loads(process(*command)) for command in commands)
    error = max(abs(node["head_m"] - theirs[n]) for n, node in ours["result"]["nodes"].items())
    yield Figure("Grid of 14,400 nodes, whole process", "EPANET 2.3.5", *times, 1, _within(error))

    rows = [
        growth("Grid, nodes", side**2, (PUMPCLI, "network", grid(folder, side), "--json"))
        for side in (32, 100, 317)
    ]
    yield from rows
    middle, large = rows[1:]
    work, allowed = f"Grid of {large.size:,} nodes", math.pow(large.size / middle.size, 1.5)
    yield Figure(f"{work}, memory", "1 GB", large.megabytes, 1000, 1, unit="MB")
    yield Figure(work, f"{middle.size:,} nodes (n^1.5)", large.seconds, middle.seconds, allowed)


def figures(data: Path) -> Iterator[Figure | Growth]:
    # First, while this process is small: a child's peak memory counts what it is forked with.
    with tempfile.TemporaryDirectory() as folder:
        yield from _grids(Path(folder))
    for hours in (24, 240, 2400):
        command = (PUMPCLI, "network", data / "networks" / "Net3.inp", "--duration", f"{hours}h")
        yield growth("Net3, hours", hours, command)
    yield from _net6(data / "networks" / "Net6.inp")
