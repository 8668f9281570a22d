"""Reading, solving and writing `.inp` files, with EPANET 2.3.5 as the reference."""

import contextlib
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from random_networks import random_network
from support import SAMPLES, codes, message, run_cli, run_json, write

from pumpcli.errors import PumpcliError
from pumpcli.readers.station import load_project
from pumpcli.studies.network import run

SMALL = """
[JUNCTIONS]
J 5 10
K 5 0
[RESERVOIRS]
R 10
[TANKS]
T 40 3 0 6 8
[PIPES]
a J K 500 200 120
b K T 500 200 120
[PUMPS]
P R J HEAD c
[CURVES]
c 40 40
[OPTIONS]
UNITS LPS
"""


def run_epanet(*args, **options):
    """Skips the test on a Python for which EPANET is not built."""
    return pytest.importorskip("epanet_reference").run_epanet(*args, **options)


def heads(output):
    return {name: node["head_m"] for name, node in output["result"]["nodes"].items()}


@pytest.mark.parametrize("seed", range(11, 22))
def test_a_random_network_agrees_at_time_zero_and_over_a_day(tmp_path, seed):
    path = write(tmp_path, random_network(seed), "net.inp")
    reference, station = run_epanet(path, every=3600), load_project(path).station
    now, day = run(station), run(station, period=True)
    assert reference.balanced
    assert reference.head_error({name: node.head_m for name, node in now.nodes.items()}) < 1e-3
    flows = {name: link.flow_m3_s for name, link in now.links.items()}
    assert flows == pytest.approx(reference.flows[0], abs=1e-6)
    assert reference.period_error(day) < 5e-3
    energy = {name: use.energy_j for name, use in day.pumps.items()}
    assert energy == pytest.approx(reference.energy, rel=2e-3)


@pytest.mark.parametrize("seed", [5, 8])
@pytest.mark.parametrize("ending", ["inp", "yaml"])
def test_an_export_of_every_element_runs_the_same_day(tmp_path, seed, ending):
    path, copy = write(tmp_path, random_network(seed), "net.inp"), tmp_path / f"copy.{ending}"
    assert "not-exported" not in codes(run_json("network", path, "--export", copy))
    day = run(load_project(copy).station, period=True)
    assert run_epanet(path if ending == "yaml" else copy, every=3600).period_error(day) < 5e-3
    assert day.cost == pytest.approx(run(load_project(path).station, period=True).cost, rel=1e-5)


@pytest.mark.parametrize(
    "extra",
    [
        "[options]\nunitxx lpsyy\nHeadl h-w ; any case, and stems",
        "[DEMANDS]\nJ 3\nJ 4",
        "[PATTERNS]\n1 0.5 2\n[TIMES]\nPATTERN START 90 MIN",
        "[STATUS]\nP 0.9",
        "[STATUS]\nP CLOSED\n[CONTROLS]\nPump P Open IF Tank T below 3",
        "[STATUS]\nP CLOSED\n[CONTROLS]\nLINK P 1.1 IF NODE J BELOW 60",
        "[CONTROLS]\nLINK P CLOSED AT CLOCKTIME 12 AM",
        "[CONTROLS]\nLINK P CLOSED AT TIME 0 DISABLED",
        "[RULES]\nRULE 1\nIF TANK T LEVEL > 1\nTHEN PUMP P STATUS IS CLOSED",
        "[PIPES]\nc J T\n7 J T 900 100 100 CV\n8 J T 900 99 99\n[STATUS]\n7 9 Closed",
        "[PUMPS]\nQ R J HEAD d\n[CURVES]\nd 10 50\nd 20 45\nd 30 30",
        "[PUMPS]\nQ R J HEAD d\n[CURVES]\nd 20 30\nd 30 10",
        "[TANKS]\nU 60 0 0 6 8\nV 1 6 0 6 8\n[PIPES]\nc U K 9 99 99\nd K V 9 99 99",
        "[END]\nwhatever follows",
    ],
)
def test_the_state_at_time_zero_follows_epanet(tmp_path, extra):
    path = write(tmp_path, SMALL + extra + "\n", "net.inp")
    assert run_epanet(path).head_error(heads(run_json("network", path))) < 1e-3


@pytest.mark.parametrize(
    ("extra", "says"),
    [
        ("[PIPES]\nc J K 1,5 200 120", "decimal point"),
        ("[PIPES]\nc J K nan 200 120", "needs a number"),
        ("[PIPES]\nc J K 10 0 120", "above 0"),
        ("[PIPES]\nc J j 10 200 120", 'did you mean "J"'),
        ("[PIPES]\na J K 10 200 120", "already taken"),
        ("[PIPES]\nc J J 10 200 120", "starts and ends"),
        ("\n[PIPE]", "[PIPES]"),
        ("[OPTIONS]\nUNITS LITRES", "UNITS cannot be"),
        ("[TANKS]\nU 0 9 0 6 8", "not between"),
        ("[PUMPS]\nQ R J", "no curve"),
        ("[CURVES]\nc 30 50", "do not rise"),
        ("[VALVES]\nV K T 100 PRV 5", "head is fixed"),
        ("[TIMES]\nDURATION 3 WEEKS", "not a time"),
        ("[RULES]\nTHEN PUMP P STATUS IS OPEN", "out of place"),
    ],
)
def test_a_mistake_is_told_with_its_line(tmp_path, extra, says):
    output = run_json("network", write(tmp_path, SMALL + extra, "net.inp"), exit_code=2)
    assert says in message(output)
    assert output["errors"][0]["line"] == 18


WORDS = st.sampled_from(["", "0", "-1", "1e29", "1e-29", "x", '"', "J", "CLOSED", "[PIPES]", "1:2"])


@given(st.lists(st.tuples(st.integers(0, 10**6), WORDS), min_size=1, max_size=2))
def test_a_damaged_file_is_solved_or_refused(tmp_path_factory, changes):
    lines = [line.split() for line in random_network(7).splitlines()]
    for number, word in changes:
        line = lines[-1 - number % 130] or [""]
        line[number // 130 % len(line)] = word
    path = write(tmp_path_factory.mktemp("damaged"), "\n".join(map(" ".join, lines)), "net.inp")
    with contextlib.suppress(PumpcliError):
        assert run(load_project(path).station).nodes


def test_constant_power_in_kilowatts_is_the_physical_one(tmp_path):
    """EPANET 2.2 gives 51.01 L/s for 10 kW against 20 m."""
    text = "[RESERVOIRS]\nA 0\nB 20\n[PUMPS]\nP A B POWER 10\n[OPTIONS]\nUNITS LPS"
    result = run_json("network", write(tmp_path, text, "net.inp"))["result"]
    assert result["links"]["P"]["flow_m3_s"] == pytest.approx(0.05101, rel=1e-4)


def test_a_humped_curve_is_accepted(tmp_path):
    text = "[RESERVOIRS]\nA 0\nB 42\n[PUMPS]\nP A B HEAD c\n[OPTIONS]\nUNITS LPS\n[CURVES]\n"
    path = write(tmp_path, text + "c 0 40\nc 10 44\nc 20 44\nc 30 40", "net.inp")
    flow = run_json("network", path)["result"]["links"]["P"]["flow_m3_s"]
    assert flow == pytest.approx(0.025, rel=1e-4)


TWO_TANKS = """
[JUNCTIONS]
J 0 5
[TANKS]
T 40 11 0 30 10
U 40 10 0 30 10
[PIPES]
a T J {length} 300 120
b J U {length} 300 120
[OPTIONS]
UNITS LPS
[TIMES]
HYDRAULIC TIMESTEP {step}
"""


@pytest.mark.parametrize(
    ("length", "step", "swings"), [(20, "1:00", True), (300, "1:00", True), (3000, "0:05", False)]
)
def test_tanks_that_zigzag_under_epanets_steps_are_named(tmp_path, length, step, swings):
    """In nature both only fall, once level: nothing can lift T above its first 11 m."""
    path = write(tmp_path, TWO_TANKS.format(length=length, step=step), "net.inp")
    output = run_json("network", path, "--duration", "6:00")
    assert (output["result"]["tanks"]["T"]["highest_level_m"] > 11) == swings
    assert ("tank-swinging" in codes(output)) == swings


def test_a_tank_that_follows_the_demand_does_not_swing(tmp_path):
    path = write(tmp_path, SMALL + "[PATTERNS]\n1 2 7\n", "net.inp")
    output = run_json("network", path, "--duration", "8h")
    inflows = output["result"]["nodes"]["T"]["demand_m3_s"]
    assert all(first * second < 0 for first, second in pairwise(inflows))
    assert not codes(output)


def test_an_empty_tank_stops_where_epanet_draws_on_it_for_another_step(tmp_path):
    """U gains what T held, and no more. EPANET rounds T's time to empty down."""
    text = "[JUNCTIONS]\nJ 0 0\n[TANKS]\nU 0 1 0 9 20\nT 10 1 0 9 7.2\n[OPTIONS]\nUNITS LPS\n"
    text += "[PIPES]\na T J 500 200 120\nb J U 500 200 120\n"
    path = write(tmp_path, text, "net.inp")
    day = run(load_project(path).station, duration=7200)
    assert day.tanks["U"].level_m[-1] == pytest.approx(1 + (7.2 / 20) ** 2, abs=1e-4)
    assert run_epanet(path, 7200).period_error(day, day.tanks) > 0.1
    assert "EPANET" in str(day.warnings[0].message)


def test_a_file_without_a_period_says_so(tmp_path):
    path = write(tmp_path, SMALL, "net.inp")
    output = run_json("network", path, "--period")
    assert output["result"]["times_s"] == [0]
    assert codes(output) == {"no-period"}
    assert not codes(run_json("network", path, "--duration", "1h"))


def test_a_speed_in_per_cent_is_warned_of_before_it_acts(tmp_path):
    path = write(tmp_path, SMALL + "[CONTROLS]\nLINK P 75 AT TIME 5", "net.inp")
    assert codes(run_json("network", path)) == {"overspeed"}


def test_water_quality_is_noted_once(tmp_path):
    path = write(tmp_path, SMALL + "[QUALITY]\nJ 1\nK 1\n[MIXING]\nT FIFO", "net.inp")
    (warning,) = run_json("network", path)["warnings"]
    assert warning["code"] == "skipped-sections"
    assert "[QUALITY], [MIXING]" in warning["message"]


def test_other_commands_take_a_pump_of_an_inp_file(tmp_path):
    path = write(tmp_path, SMALL + "[STATUS]\nP 0.9\n", "net.inp")
    flow = run_epanet(path).flows[0]["P"]
    point = run_json("operating-point", path, "--pump", "P")["result"]
    assert point["flow_m3_s"] == pytest.approx(flow, rel=1e-5)
    speed = run_json("vfd-speed", path, "--pump", "P", "--flow", f"{flow} m3/s")["result"]
    assert speed["ratio"] == pytest.approx(0.9, rel=1e-5)


STATION = """
options: {{friction: {formula}}}
pumps:
  - id: pump one
    count: 2
    speed: 95 %
    curve: {{flow (L/s): [0, 20, 40, 60], head (m): {heads}}}
source: {{level: 0 m}}
destination: {{level: 18 m}}
suction: [{{diameter: 200 mm, k: 3}}]
discharge:
  - {{id: main, length: 1500 m, diameter: 200 mm, {law}}}
  - {{length: 100 m, diameter: 200 mm, roughness: 0.5 mm}}
"""


@pytest.mark.parametrize("formula", ["colebrook", "altshul"])
@pytest.mark.parametrize("heads", ["[50, 48, 40, 25]", "[40, 44, 46, 30]"])
@pytest.mark.parametrize(
    "law",
    [
        "roughness: 0 mm",
        "roughness: 2 mm",
        "hazen_williams: 110",
        "manning: 0.012",
        "shevelev: used steel",
        "friction_factor: 0",
        "specific_resistance: 5 s2/m6",
    ],
)
def test_epanet_gives_an_exported_stations_flow(tmp_path, formula, heads, law):
    path = write(tmp_path, STATION.format(formula=formula, heads=heads, law=law))
    output = run_json("network", path, "--export", tmp_path / "s.inp")
    ours = output["result"]["links"]["main"]["flow_m3_s"]
    assert run_epanet(tmp_path / "s.inp").flows[0]["main"] == pytest.approx(ours, rel=1e-3)
    assert "pump one#1 to pump_one#1" in " ".join(w["message"] for w in output["warnings"])


def test_joints_that_epanet_refuses_are_rebuilt(tmp_path):
    text = """
        nodes:
          - {id: R, head: 90 m}
          - {id: A, demand: 1 L/s}
          - {id: "B;2", demand: 5 L/s}
          - {id: T, level: 2 m, area: 30 m2, demand: 1 L/s}
          - {id: alone}
        valves:
          - {id: V1, from: R, to: A, diameter: 100 mm, type: prv, setting: 60 m}
          - {id: V2, from: A, to: "B;2", diameter: 100 mm, type: prv, setting: 30 m}
        pipes:
          - {id: p, from: "B;2", to: T, resistance: 70000 s2/m5, check_valve: true}
        controls: [{close: p, at: 70 min}]
    """
    run_json("network", write(tmp_path, text), "--export", tmp_path / "s.inp")
    reference = run_epanet(tmp_path / "s.inp", 7200)
    assert reference.flows[0]["V1"] == pytest.approx(0.026, rel=1e-3)
    assert reference.flows[4200]["V1"] == pytest.approx(0.006, rel=1e-3)


@pytest.mark.parametrize("ending", ["inp", "yaml"])
def test_an_exported_wet_well_keeps_its_levels_and_controls(tmp_path, ending):
    copy = tmp_path / f"well.{ending}"
    ours = run_json("network", SAMPLES / "wet-well.yaml", "--period", "--export", copy)["result"]
    theirs = run_json("network", copy, "--period")["result"]
    assert theirs["pumps"]["duty"]["starts"] == pytest.approx(
        ours["pumps"]["duty"]["starts"], abs=1
    )
    assert theirs["energy_j"] == pytest.approx(ours["energy_j"], rel=0.02)


def test_an_export_never_replaces_its_input_or_guesses_a_format(tmp_path):
    path = write(tmp_path, SMALL, "net.inp")
    assert run_cli("network", path, "--export", path).exit_code == 2
    assert path.read_text() == SMALL.lstrip()
    assert ".inp or .yaml" in message(
        run_json("network", path, "--export", tmp_path / "a.txt", exit_code=2)
    )
