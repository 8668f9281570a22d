"""Networks against EPANET, closed forms and a printed example."""

import math
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import fluids
import numpy as np
from comparison import Comparison

from pumpcli.output.export import export
from pumpcli.physics.friction import colebrook, swamee_jain
from pumpcli.readers.station import load_project
from pumpcli.studies.network import run

ROOT = Path(__file__).resolve().parent.parent
sys.path.append(str(ROOT / "tests" / "network"))
from epanet_reference import run_epanet  # noqa: E402
from random_networks import random_network  # noqa: E402

DAY = 86400
STEADY = (
    "Steady network",
    "Todini and Pilati's global gradient, with the formulas of Rossman, EPANET 2 Users Manual",
    "any graph of full pipes",
)
PERIOD = ("Network over time", "Rossman, EPANET 2 Users Manual", "changes slower than a surge")
BRANCHED_LINE = """
fluid: {density: 880 kg/m3, viscosity: 14 cSt}
options: {friction: altshul}
nodes: [{id: A, demand: -2 L/s}, {id: B}, {id: C, head: 4 m}, {id: D, head: 6 m}]
pipes:
  - {from: A, to: B, length: 4.8 m, diameter: 30 mm, roughness: 0.1 mm, k: 9}
  - {from: B, to: C, length: 3 m, diameter: 16 mm, roughness: 0.1 mm, k: 1}
  - {from: B, to: D, length: 4 m, diameter: 20 mm, roughness: 0.1 mm, k: 1}
"""
DRAIN = """
nodes: [{id: T, elevation: 1 m, level: 9 m, area: 20 m2}, {id: R, head: 0 m}]
pipes: [{from: T, to: R, resistance: 10000 s2/m5}]
"""


def _solve(path: Path, text: str | None = None, **options):
    if text is not None:
        path.write_text(text)
    return run(load_project(path).station, **options)


def _friction() -> Iterator[Comparison]:
    points = [(re, e) for re in np.geomspace(5e3, 1e8, 30) for e in np.geomspace(1e-6, 0.01, 9)]
    for name, law, limit in (("Colebrook", colebrook, 1e-6), ("Swamee and Jain", swamee_jain, 3.5)):
        error = max(abs(law(*point)[0] / fluids.friction.Clamond(*point) - 1) for point in points)
        yield Comparison(
            f"Friction factor by {name}",
            name,
            "Re from 5000 to 1e8, e/d from 1e-6 to 0.01",
            "Colebrook's equation as the fluids package solves it",
            "largest error",
            100 * error,
            limit,
        )


def _published(folder: Path) -> Iterator[Comparison]:
    for name in ("Net1", "Net2", "Net3", "ky4", "ky10", "Net6"):
        path = folder / f"{name}.inp"
        heads = {node: state.head_m for node, state in _solve(path).nodes.items()}
        error = run_epanet(path, 0).head_error(heads)
        against = f"EPANET 2.3.5 on {name}, {len(heads)} nodes"
        yield Comparison(*STEADY, against, "largest head error", error, 0.01, "m")
    for name in ("Net1", "Net2", "Net3", "ky4", "Net6"):
        path = folder / f"{name}.inp"
        error = run_epanet(path, DAY, every=3600).period_error(_solve(path, duration=DAY))
        against = f"EPANET 2.3.5 on {name} over a day"
        yield Comparison(*PERIOD, against, "largest head error", error, 0.01, "m")
    # Six of ky10's tanks run empty, and EPANET draws water from some that they do not have.
    day = _solve(folder / "ky10.inp", duration=DAY)
    for dry, limit, how in (
        (False, 2.0, "as it runs, drawing on tanks that have run empty"),
        (True, 0.01, "with each tank that has run empty stopped through its toolkit"),
    ):
        reference = run_epanet(folder / "ky10.inp", DAY, every=3600, dry=dry)
        against = f"EPANET 2.3.5 on ky10 over a day, {how}"
        error = reference.period_error(day, day.tanks)
        yield Comparison(*PERIOD, against, "largest error of a tank's level", error, limit, "m")


def _random(folder: Path) -> Iterator[Comparison]:
    heads, energies = [], []
    for seed in range(11):
        day = _solve(folder / "random.inp", random_network(seed), period=True)
        reference = run_epanet(folder / "random.inp", every=3600)
        heads.append(reference.period_error(day))
        energies.append(abs(day.energy_j / sum(reference.energy.values()) - 1))
    against = "EPANET 2.3.5 on 11 random networks with every element, one in each flow unit"
    yield Comparison(*PERIOD, against, "largest head error over a day", max(heads), 0.01, "m")
    yield Comparison(
        *PERIOD, against, "largest error of the pumps' energy", 100 * max(energies), 0.2
    )


def _by_hand(folder: Path) -> Iterator[Comparison]:
    head = _solve(folder / "line.yaml", BRANCHED_LINE).nodes["A"].head_m
    against = "Mandrus, example 3.4, whose friction factors are read off a chart"
    yield Comparison(*STEADY, against, "head error", 100 * abs(head / 18.0 - 1), 2)
    time = _solve(folder / "drain.yaml", DRAIN, duration=DAY).tanks["T"].time_to_empty_s
    error = abs(time / (2 * 20 * 100 * (math.sqrt(10) - 1)) - 1)
    yield Comparison(*PERIOD, "Torricelli's time to drain a tank", "error", 100 * error, 0.1)


def _exports(folder: Path) -> Iterator[Comparison]:
    errors, copy = [], folder / "copy.inp"
    for name in ("network-town", "wet-well", "fill-tank", "humped-curve"):
        ours = _solve(ROOT / "sample_projects" / f"{name}.yaml")
        copy.write_bytes(export(ours, copy)[0])
        theirs = run_epanet(copy, 0).flows[0]
        errors += [abs(theirs[n] / p.flow_m3_s - 1) for n, p in ours.pumps.items() if p.count]
    yield Comparison(
        "Export to EPANET",
        "losses matched at the solved flows",
        "liquids, near the solved flows",
        "EPANET 2.3.5 on four exported samples",
        "largest error of a pump's flow",
        100 * max(errors),
        0.5,
    )


def comparisons(data: Path) -> list[Comparison]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        parts = _published(data / "networks"), _random(folder), _by_hand(folder), _exports(folder)
        return [*_friction(), *(row for part in parts for row in part)]
