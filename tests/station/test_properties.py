"""What must hold on any station."""

import json
import math
import random

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import PchipInterpolator

from pumpcli.readers.station import load_project
from pumpcli.solvers.station import StationSolver

G = 9.80665
FLUID = {"density": "1000 kg/m3", "viscosity": "1 cSt"}
SI = {"flow": ("m3/s", 1), "length": ("m", 1), "bore": ("m", 1)}
OTHER = {"flow": ("gpm", 3.785411784e-3 / 60), "length": ("ft", 0.3048), "bore": ("in", 0.0254)}


def numbers(low, high):
    return st.floats(low, high).map(lambda value: round(value, 4))


@st.composite
def stations(draw):
    """Sizes in SI. Each pump is H = shutoff (1 - (Q/runout)^2), given as three points."""
    scale = 10 ** draw(numbers(-4, 0.5))

    def pipe():
        law = draw(st.sampled_from(["friction_factor", "hazen_williams", "roughness"]))
        return {
            "length": draw(numbers(1, 500)),
            "diameter": math.sqrt(scale) * draw(numbers(0.8, 2)),
            "k": draw(numbers(0, 10)),
            "count": draw(st.integers(1, 2)),
            law: {"friction_factor": 0.02, "hazen_williams": 120, "roughness": 1e-5}[law],
        }

    def line():
        return [pipe() for _ in range(draw(st.integers(0, 2)))]

    pumps = [
        {
            "id": f"pump{n}",
            "shutoff": draw(numbers(20, 60)),
            "runout": scale * draw(numbers(0.5, 2)),
            "count": draw(st.integers(1, 2)),
            "discharge": line(),
        }
        for n in range(draw(st.integers(1, 4)))
    ]
    return {
        "pumps": pumps,
        "in_series": draw(st.integers(0, len(pumps))),
        "lift": draw(numbers(-10, 19)),
        "suction": line(),
        "mains": [[pipe(), *line()] for _ in range(draw(st.integers(1, 2)))],
    }


def solved(folder, plan, units=SI, shuffle=None):
    def amount(value, kind):
        return f"{value / units[kind][1]!r} {units[kind][0]}"

    def mixed(items):
        return shuffle.sample(items, len(items)) if shuffle else items

    def line(pipes):
        kinds = {"length": "length", "diameter": "bore", "roughness": "bore"}
        return mixed(
            [{k: amount(v, kinds[k]) if k in kinds else v for k, v in p.items()} for p in pipes]
        )

    def pump(item):
        curve = {
            "flow": [amount(item["runout"] * share, "flow") for share in (0, 0.5, 1)],
            "head": [amount(item["shutoff"] * share, "length") for share in (1, 0.75, 0)],
            "fit": "quadratic",
        }
        own = {"id": item["id"], "count": item["count"], "discharge": line(item["discharge"])}
        return own | {"curve": curve}

    ids, split = [item["id"] for item in plan["pumps"]], plan["in_series"]
    groups = ids[split:] + ([{"series": mixed(ids[:split])}] if split else [])
    content = {
        "fluid": FLUID,
        "pumps": mixed([pump(item) for item in plan["pumps"]]),
        "arrangement": {"parallel": mixed(groups)},
        "source": {"level": amount(0, "length")},
        "destination": {"level": amount(plan["lift"], "length")},
        "suction": line(plan["suction"]),
        "discharge": [{"parallel": mixed([line(main) for main in plan["mains"]])}],
    }
    path = folder / "random.yaml"
    path.write_text(json.dumps(dict(mixed(list(content.items()))), indent=1))
    solver = StationSolver(load_project(path).station)
    return solver, solver.deliver()


def pipe_loss(pipe, flow):
    """By the textbook formulas. None in the transition, where no textbook has one."""
    velocity = 4 * flow / (math.pi * pipe.diameter**2)
    head = velocity**2 / (2 * G)
    if pipe.law == "hazen_williams":
        slope = 10.667 * flow**1.852 / (pipe.coefficient**1.852 * pipe.diameter**4.871)
        return slope * pipe.length + pipe.k * head
    factor, reynolds = pipe.coefficient, velocity * pipe.diameter / 1e-6
    if pipe.law == "roughness" and flow:
        if 2000 < reynolds < 4000:
            return None
        factor = 64 / reynolds
        for _ in range(50 * (reynolds >= 4000)):
            inside = pipe.coefficient / pipe.diameter / 3.7 + 2.51 / reynolds / math.sqrt(factor)
            factor = (2 * math.log10(inside)) ** -2
    return (factor * pipe.length / pipe.diameter + pipe.k) * head


@given(plan=stations())
def test_flow_balances_at_every_node_and_head_round_every_path(tmp_path, plan):
    solver, operation = solved(tmp_path, plan)
    network, state = solver.network, operation.state
    for node in network.nodes:
        if node.head is None:
            net = sum(
                state.flow(link.id) * ((link.end == node.id) - (link.start == node.id))
                for link in network.links
            )
            assert net == approx(0, abs=1e-8 * operation.flow)
    # Each node has one head, so paths balance if each link's law holds between its two.
    for pipe in network.pipes:
        loss = 0 if pipe.implied else pipe_loss(pipe, abs(state.flow(pipe.id)))
        if loss is not None:
            drop = state.head(pipe.start) - state.head(pipe.end)
            assert drop == approx(loss, rel=1e-4, abs=1e-6)
    plans = {item["id"]: item for item in plan["pumps"]}
    for link in network.pumps:
        item, flow = plans[link.pump.id], state.flow(link.id)
        rise = state.head(link.end) - state.head(link.start)
        head = item["shutoff"] * (1 - (flow / item["runout"]) ** 2)
        assert rise == approx(head, abs=1e-6) if flow else rise >= head - 1e-6
        assert flow >= 0


@given(plan=stations(), seed=st.integers(0, 1000))
def test_the_answer_depends_on_neither_units_nor_order(tmp_path, plan, seed):
    _, plain = solved(tmp_path, plan)
    _, other = solved(tmp_path, plan, OTHER, random.Random(seed))
    assert other.flow == approx(plain.flow, rel=1e-7)
    assert other.head == approx(plain.head, abs=1e-6)


@given(
    heads=st.lists(numbers(30, 45), min_size=4, max_size=4),
    static=numbers(25, 44),
    resistance=numbers(0, 8000),
)
def test_every_crossing_of_a_wavy_curve_is_found(tmp_path, heads, static, resistance):
    """Against a dense table of scipy's PCHIP."""
    flows, heads = [0, 0.01, 0.02, 0.03, 0.05, 0.08], [*heads, 24, 0]
    path = tmp_path / "wavy.yaml"
    path.write_text(
        f"units: si\npumps: [{{curve: {{flow: {flows}, head: {heads}}}}}]\n"
        f"system: {{static_head: {static}, resistance: {resistance} s2/m5}}"
    )
    dense = np.linspace(0, 0.08, 8001)
    spare = PchipInterpolator(flows, heads)(dense) - static - resistance * dense**2
    turns = np.flatnonzero(np.diff(np.sign(np.diff(spare)))) + 1
    if np.abs(spare[[0, *turns]]).min() < 1e-2:
        return  # the curves touch, and the table cannot count the crossings
    found = StationSolver(load_project(path).station).operate().crossings
    changes = np.flatnonzero(np.diff(spare > 0))
    assert [crossing.flow for crossing in found] == approx(dense[changes].tolist(), abs=2e-5)
    assert [crossing.stable for crossing in found] == (spare[changes] > 0).tolist()
