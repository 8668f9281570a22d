"""The wait for one station, for --help and for a bad file."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import PUMPCLI, Figure, process, side_by_side

IMPORTS = "import numpy, scipy.optimize, scipy.interpolate, typer, rich, yaml"
STATION = """\
pumps:
  - id: P1
    count: 2
    elevation: 102 m
    curve:
      speed: 2900 rpm
      flow [m3/h]: [0, 40, 80, 120, 160]
      head [m]: [38, 37.5, 35, 30, {last}]
      efficiency [%]: [0, 52, 74, 77, {last_efficiency}]
      npshr [m]: [null, 2.2, 3.1, 4.9, {last_npshr}]
source: {{level: 100 m}}
destination: {{level: 124 m}}
suction: [{{length: 8 m, diameter: 250 mm, hazen_williams: 130, k: 3.5}}]
discharge: [{{id: main, length: 650 m, diameter: 200 mm, hazen_williams: 130, k: 6}}]
"""
WNTR = """\
import wntr
model = wntr.network.WaterNetworkModel()
model.add_reservoir("source", base_head=100)
model.add_reservoir("destination", base_head=124)
model.add_junction("inlet", elevation=102)
model.add_junction("outlet", elevation=102)
model.add_curve("curve", "HEAD", [(0, 38), (80 / 3600, 35), (120 / 3600, 30)])
for name in "AB":
    model.add_pump(name, "inlet", "outlet", "HEAD", "curve")
model.add_pipe("suction", "source", "inlet", 8, 0.25, 130, 3.5)
model.add_pipe("main", "outlet", "destination", 650, 0.2, 130, 6)
print(wntr.sim.WNTRSimulator(model).run_sim().link["flowrate"]["main"].iloc[0])
"""
_FURTHER = 500


def _station(number: int) -> str:
    """Each has curves of its own, so that no fit is reused."""
    step = number / 1000
    return STATION.format(last=22 + step, last_efficiency=64 + step, last_npshr=8 + step)


def figures(data: Path) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.yaml") for number in range(_FURTHER + 1)]
        for number, file in enumerate(files):
            file.write_text(_station(number))
        bad = Path(folder, "bad.yaml")
        bad.write_text(_station(0).replace("650 m", "650 kW"))
        command = (PUMPCLI, "operating-point")
        imports, table, helping, refusing, one, many, serial = side_by_side(
            lambda: process(sys.executable, "-c", IMPORTS),
            lambda: process(*command, files[0]),
            lambda: process(PUMPCLI, "--help"),
            lambda: subprocess.run([*command, bad], capture_output=True),
            lambda: process(*command, files[0], "--json"),
            lambda: process(*command, *files, "--json"),
            lambda: process(*command, *files, "--json", "--jobs", "1"),
            rounds=9,
        )
        ours, wntr = side_by_side(
            lambda: process(*command, files[0]), lambda: process(sys.executable, "-c", WNTR)
        )
        flow = json.loads(process(*command, files[0], "--json"))["result"]["flow_m3_s"]
        gap = abs(flow / float(process(sys.executable, "-c", WNTR)) - 1)
    against = "importing numpy, scipy.optimize, scipy.interpolate, typer, rich, yaml"
    yield Figure("one station, whole process", against, table, imports, 1.25)
    yield Figure("the same", "WNTR's own simulator", ours, wntr, 0.4, f"flows {gap:.2%} apart")
    yield Figure("`--help`", "that import", helping, imports, 0.35)
    yield Figure("a bad file", "that import", refusing, imports, 1)
    for work, batch in ("each further file", many), ("the same with `--jobs 1`", serial):
        yield Figure(work, "that import", (batch - one) / _FURTHER, imports, 0.005)
