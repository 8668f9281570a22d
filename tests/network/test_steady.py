"""The solver against closed forms, and against its own equations on random graphs."""

import math
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcli.errors import NoSolution
from pumpcli.model.column import Column
from pumpcli.model.constant_power import constant_power_head
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.network import Network, Node, Outflows, PressureDemand, PumpLink, Valve
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.model.pump import Pump
from pumpcli.solvers.steady import SteadySolver, pipe_loss

WATER = Fluid(998.2, 1e-6)
PARABOLA = Column.formula([50, 0, -4000], 0.1)
HUMP = Column.formula([40, 400, -8000], 0.1)


def pipe(start, end, resistance, name=None, **more):
    return Pipe(name or start + end, start, end, law="resistance", coefficient=resistance, **more)


def pump(name, start, end, head=PARABOLA):
    return PumpLink(name, start, end, Pump(name, Curve(head)))


def solver(nodes, *links, **more):
    kinds = (tuple(link for link in links if isinstance(link, k)) for k in (Pipe, PumpLink, Valve))
    return SteadySolver(Network(tuple(nodes), *kinds, WATER, Options(), **more))


def lift(height, *junctions):
    return [Node("S", head=0.0), Node("D", head=height), *map(Node, junctions)]


@pytest.mark.parametrize("scale", [1e-3, 1, 100])
def test_a_parabola_meets_its_system_to_nine_digits_at_any_size(scale):
    links = pump("P", "S", "J", PARABOLA.scaled(scale, 1)), pipe("J", "D", 4000 / scale**2)
    state = solver(lift(20, "J"), *links).solve()
    assert state.flow("P") == pytest.approx(scale * math.sqrt(30 / 8000), rel=1e-9)


def test_like_pumps_on_a_flat_stretch_share_equally():
    flat = Column.fitted([0, 0.05, 0.1], [30, 30, 10], "linear", head=True)
    pumps = pump("A", "S", "J", flat), pump("B", "S", "J", flat)
    state = solver(lift(20, "J"), *pumps, pipe("J", "D", 4000)).solve()
    assert [state.flow("A"), state.flow("B")] == pytest.approx([0.025, 0.025], rel=1e-8)


def test_a_flat_stretch_is_crossed_against_a_system_with_no_loss():
    steps = Column.fitted([0, 0.01, 0.03, 0.08], [37, 30, 30, 0], "linear", head=True)
    state = solver(lift(31, "J"), pump("P", "S", "J", steps), pipe("J", "D", 0)).solve()
    assert state.flow("P") == pytest.approx(0.06 / 7, rel=1e-9)


@pytest.mark.parametrize(("static", "flow"), [(43, (400 + math.sqrt(52_000)) / 18_000), (46, 0)])
def test_a_humped_pump_lands_on_its_falling_branch_or_is_shut(static, flow):
    state = solver(lift(static, "J"), pump("P", "S", "J", HUMP), pipe("J", "D", 1000)).solve()
    assert state.flow("P") == pytest.approx(flow, rel=1e-9)
    assert state.is_shut("P") == (flow == 0)


@pytest.mark.parametrize("flow", [0, (400 - math.sqrt(52_000)) / 18_000])
def test_a_start_that_is_a_solution_stays_even_if_unstable(flow):
    humped = solver(lift(43, "J"), pump("P", "S", "J", HUMP), pipe("J", "D", 1000))
    again = humped.solve(start=humped.solve(flows={"P": flow}))
    assert again.flow("P") == pytest.approx(flow, rel=1e-7)


@pytest.mark.parametrize(
    ("static", "flows", "between"),
    [(150, {}, 50), (20, {"A": 0.05, "B": 0.05}, 40), (20, {"B": 0.05}, 40), (20, {"B": 0}, 50)],
)
def test_the_head_between_pumps_in_series_is_the_first_ones(static, flows, between):
    links = pump("A", "S", "M"), pump("B", "M", "J"), pipe("J", "D", 4000)
    state = solver(lift(static, "M", "J"), *links).solve(flows=flows)
    assert state.head("M") == pytest.approx(between)


def test_a_forced_flow_that_cannot_pass_has_no_solution():
    station = solver(lift(20, "J"), pump("P", "S", "J"), pipe("J", "D", 4000))
    with pytest.raises(NoSolution, match="P cannot carry"):
        station.solve(flows={"P": 0.01}, closed=["JD"])


def test_a_closed_link_leaks_nothing_and_leaves_its_demand_unmet():
    nodes = [Node("R", head=500.0), Node("J", demand=1e-4), Node("X", demand=0.01)]
    state = solver(nodes, pipe("R", "J", 1e8), pipe("J", "X", 1, closed=True)).solve()
    assert state.flows.tolist() == [pytest.approx(1e-4, rel=1e-12), 0]
    assert math.isnan(state.head("X"))
    assert state.demands[2] == 0


def test_nothing_flows_between_equal_levels():
    state = solver(lift(0, "J"), pipe("S", "J", 100), pipe("J", "D", 100)).solve()
    assert state.flows.tolist() == [0, 0]


def test_two_levels_joined_without_loss_name_the_link():
    with pytest.raises(NoSolution, match="worst at SD"):
        solver(lift(5), pipe("S", "D", 0)).solve()


@pytest.mark.parametrize(
    ("kind", "setting", "flow"),
    [
        ("prv", 10, math.sqrt(10 / 1000)),
        ("prv", 45, math.sqrt(60 / 2000)),
        ("psv", 50, math.sqrt(10 / 1000)),
        ("psv", 70, 0),
        ("fcv", 0.05, 0.05),
        ("fcv", 0.5, math.sqrt(60 / 2000)),
        ("pbv", 20, math.sqrt(40 / 2000)),
    ],
)
def test_a_valve_holds_its_setting_or_gives_up(kind, setting, flow):
    valve = Valve("V", "A", "B", 0.3, type=kind, setting=setting)
    state = solver(lift(60, "A", "B"), pipe("D", "A", 1000), valve, pipe("B", "S", 1000)).solve()
    assert state.flow("V") == pytest.approx(flow, rel=1e-8)


def test_a_reducing_valve_with_a_wide_bypass_makes_up_the_rest():
    nodes = [Node("R", head=60.0), Node("A"), Node("B", demand=0.1)]
    valve = Valve("V", "A", "B", 0.3, type="prv", setting=49.9)
    state = solver(nodes, pipe("R", "A", 1000), pipe("A", "B", 20), valve).solve()
    assert state.flow("V") == pytest.approx(0.1 - math.sqrt(0.1 / 20), rel=1e-7)


def test_a_pump_of_constant_power_runs_behind_a_reducing_valve():
    valve = Valve("V", "A", "B", 0.3, type="prv", setting=30)
    links = pump("P", "S", "A", constant_power_head(5)), valve, pipe("D", "B", 1000)
    state = solver(lift(20, "A", "B"), *links).solve()
    assert [state.flow("P"), state.head("A")] == pytest.approx([0.1, 50])


def test_a_demand_falls_with_its_pressure():
    """Q = 0.1 sqrt(p / 40) with p = 30 - 2000 Q^2."""
    nodes, law = [Node("R", head=30.0), Node("J", demand=0.1)], PressureDemand(0, 40)
    state = solver(nodes, pipe("R", "J", 2000), outflows=Outflows(law)).solve()
    assert state.demands[1] == pytest.approx(math.sqrt(30 / 6000), rel=1e-8)


LAWS = [("roughness", 1e-4), ("hazen_williams", 120), ("manning", 0.012), ("shevelev", 0)]


@given(st.integers(0, 10**6).map(random.Random), st.sampled_from([4, 12, 60]))
def test_any_graph_balances_at_every_node_and_along_every_link(dice, size):
    nodes = [Node("0", head=60.0), Node("1", head=dice.uniform(20, 80))]
    for index in range(2, size):
        demand, emitter = dice.uniform(-0.002, 0.004), dice.choice([0, 0, 1e-4])
        nodes.append(Node(str(index), dice.uniform(0, 30), demand=demand, emitter=emitter))
    ends = [(dice.randrange(index), index) for index in range(1, size)]
    ends += [dice.sample(range(size), 2) for _ in range(size // 2)]
    links = []
    for number, (start, end) in enumerate(ends):
        sizes, chance = (dice.uniform(10, 900), dice.uniform(0.05, 0.3)), dice.random()
        joins = f"L{number}", str(start), str(end)
        flags = {"check_valve": chance > 0.85, "closed": chance > 0.95, "kind": "used steel"}
        links.append(
            pump(*joins) if chance < 0.1 else Pipe(*joins, *sizes, *dice.choice(LAWS), **flags)
        )
    law = dice.choice([None, PressureDemand(5, 35)])
    state = solver(nodes, *links, outflows=Outflows(law)).solve()
    balance = -state.demands
    for link in links:
        flow, drop = state.flow(link.id), state.head(link.start) - state.head(link.end)
        balance[[int(link.start), int(link.end)]] += -flow, flow
        if isinstance(link, PumpLink):
            assert -drop == pytest.approx(PARABOLA(flow), abs=1e-6) if flow else not -drop < 49.999
        elif flow or not (link.check_valve or math.isnan(drop)):
            assert drop == pytest.approx(pipe_loss(link, flow, WATER, Options()), abs=1e-6)
            assert flow > 0 or not link.check_valve
        else:
            assert link.closed or not drop > 1e-6
    assert np.abs(balance).max() < 1e-9
