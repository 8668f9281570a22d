"""A long surge run beside rthym-moc, and how time and memory grow with its steps."""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import PUMPCLI, Figure, Growth, growth, process, side_by_side

# The peer's waves run at 4000 ft/s in a rigid pipe, so this length is 10,000 reaches at 1 ms.
LINE = """\
nodes:
  - {{id: R, head: 200 ft}}
  - {{id: J, elevation: 0 ft, demand: 3000 gpm}}
pipes:
  - {{id: P, from: R, to: J, length: 40000 ft, diameter: 20 in, hazen_williams: 130,
     wave_speed: 4000 ft/s}}
hammer:
  events: [{{demand: J, to: 0 gpm}}]
  cavities: vapour
  time_step: 0.001 s
  duration: {seconds} s
"""
# Steady friction only, as ours has. It prints the highest head in m.
PEER = """\
import sys
import rthym_moc as moc

def made(kind, **values):
    item = kind()
    for key, value in values.items():
        setattr(item, key, value)
    return item

solver = moc.MOCSolver()
solver.add_node(made(moc.NodeInput, id="R", type="PressureBoundary", head=200.0))
solver.add_node(made(moc.NodeInput, id="J", type="Junction", demand=0.0, head=float(sys.argv[2])))
solver.add_pipe(made(moc.PipeInput, id="P", from_node="R", to_node="J", length=40000.0,
                     diameter=20.0, roughness=130.0, flow_gpm=3000.0))
found = solver.run(float(sys.argv[1]), 0.001, k_bru=0.0, cavitation_model=moc.CavitationModel.DVCM)
print(found["node_head"]["J"].max() * 0.3048)
"""
_BEFORE_THE_CAVITY = 19


def figures(data: Path) -> Iterator[Figure | Growth]:
    with tempfile.TemporaryDirectory() as folder:

        def ours(seconds: int) -> list[str | Path]:
            file = Path(folder, f"{seconds}.yaml")
            file.write_text(LINE.format(seconds=seconds))
            return [PUMPCLI, "hammer", file, "--json"]

        node = json.loads(process(*ours(_BEFORE_THE_CAVITY)))["result"]["nodes"]["J"]

        def theirs(seconds: int) -> list[str]:
            return [sys.executable, "-c", PEER, str(seconds), str(node["initial_head_m"] / 0.3048)]

        gap = abs(node["max_head_m"] / float(process(*theirs(_BEFORE_THE_CAVITY))) - 1)
        long = ours(100)
        result = json.loads(process(*long))["result"]
        if not result["column_separation"] or result["pipes"]["P"]["reaches"] != 10_000:
            raise RuntimeError("the run is not the one that the target names")
        times = side_by_side(lambda: process(*long), lambda: process(*theirs(100)), rounds=3)
        work = "surge, 10,000 reaches for 100,000 steps, whole process"
        yield Figure(work, "rthym-moc 0.4.1", *times, 1, f"first peaks {gap:.2%} apart")
        for seconds in (10, 100, 1000):
            yield growth("surge on 10,000 reaches, steps", 1000 * seconds, ours(seconds))
