"""The general form, and what the command shows of it."""

import csv

import pytest
from random_networks import random_network
from support import SAMPLES, codes, message, run_cli, run_json, write

TOWN = SAMPLES / "network-town.yaml"
LINE = """
nodes:
  - {id: R, head: 50 m}
  - {id: J, elevation: 10 m, demand: 100 L/s}
pipes:
  - {id: a, from: R, to: J, resistance: 1000 s2/m5}
"""


def test_heads_pressures_and_flows(tmp_path):
    text = LINE + "fluid: {density: 800 kg/m3}\n"
    result = run_json("network", write(tmp_path, text.replace("{id: a,", "{id: a, count: 2,")))
    nodes, links = result["result"]["nodes"], result["result"]["links"]
    assert nodes["J"]["head_m"] == pytest.approx(47.5)
    assert nodes["J"]["pressure_pa"] == pytest.approx(37.5 * 800 * 9.80665)
    assert nodes["R"]["demand_m3_s"] == pytest.approx(-0.1)
    assert links["a#2"]["flow_m3_s"] == pytest.approx(0.05)
    assert links["a#2"]["velocity_m_s"] is None


def test_a_node_cut_off_is_named_and_has_no_head(tmp_path):
    output = run_json(
        "network", write(tmp_path, LINE.replace("{id: a,", "{id: a, status: closed,"))
    )
    assert output["result"]["nodes"]["J"]["head_m"] is None
    assert [(w["code"], w["subject"]) for w in output["warnings"]] == [("isolated-node", "J")]


@pytest.mark.parametrize(("backflow", "flow"), [("true", -0.005), ("false", 0)])
def test_an_emitter_that_sucks_is_warned_of(tmp_path, backflow, flow):
    text = LINE.replace("10 m, demand: 100 L/s", "51 m, emitter: {flow: 5 L/s, pressure: 1 m}")
    text = text.replace("1000 s2", "0 s2") + f"emitters: {{backflow: {backflow}}}"
    output = run_json("network", write(tmp_path, text))
    assert output["result"]["nodes"]["J"]["demand_m3_s"] == pytest.approx(flow)
    assert codes(output) == {"negative-pressure", *["emitter-backflow"] * (flow < 0)}


def test_a_valve_that_cannot_hold_back_the_demand_says_so(tmp_path):
    text = LINE.replace("pipes", "valves").replace(
        "resistance: 1000 s2/m5", "diameter: 200 mm, type: fcv, setting: 50 L/s"
    )
    assert codes(run_json("network", write(tmp_path, text))) == {"valve-off-setting"}


def test_many_warnings_of_a_kind_are_gathered(tmp_path):
    alone = "".join(f"  - {{id: X{n}}}\n" for n in range(30))
    warnings = run_json("network", write(tmp_path, LINE.replace("pipes:", alone + "pipes:")))
    assert len(warnings["warnings"]) == 11
    assert "20 more: X10, " in warnings["warnings"][-1]["message"]


def test_a_humped_station_runs_where_operating_point_says():
    path = SAMPLES / "humped-curve.yaml"
    point, output = run_json("operating-point", path), run_json("network", path)
    assert output["result"]["links"]["P1"]["flow_m3_s"] == point["result"]["flow_m3_s"]
    assert codes(output) == codes(point) >= {"cannot-start", "unstable"}


def test_a_links_status_has_its_own_column_in_a_table(tmp_path):
    run_cli("network", write(tmp_path, LINE), "--csv", tmp_path / "t.csv", "--table", "links")
    (row,) = csv.DictReader((tmp_path / "t.csv").read_text().splitlines())
    assert (row["status"], row["links.status"]) == ("ok", "open")


@pytest.mark.parametrize(
    ("old", "new", "says", "line"),
    [
        ("to: J", "to: j", 'did you mean "J"', 5),
        ("to: J", "to: R", "starts and ends", 5),
        ("head: 50 m", "demand: 0", "nothing fixes its heads", 2),
        ("head: 50 m", "level: 2 m", "no size", 2),
        ("head: 50 m", "level: 2 m, area: 9 m2, max_level: 1 m", "not between", 2),
        ("head: 50 m", "head: 50 m, demand: 1 L/s", "cannot go together", 2),
        ("100 L/s", "100 L/s, pattern: day", 'no pattern "day"', 3),
        ("pipes:", "controls: [{close: b, at: 1 h}]\npipes:", 'no link "b"', 4),
        ("pipes:", "controls: [{close: a}]\npipes:", "when to act", 4),
        ("pipes:", "controls: [{set: a, to: 1, at: 0}]\npipes:", "has no setting", 4),
        ("pipes:", "controls: [{open: a, daily: noon}]\npipes:", "time of day", 4),
        ("pipes:", "valves: [{from: R, to: J, diameter: 1 m, type: prv}]\npipes:", "setting", 4),
    ],
)
def test_a_mistake_is_told_with_its_line(tmp_path, old, new, says, line):
    output = run_json("network", write(tmp_path, LINE.replace(old, new)), exit_code=2)
    assert says in message(output)
    assert output["errors"][0]["line"] == line


def test_the_grade_line_takes_the_shortest_way():
    points = run_json("network", TOWN, "--profile", "works, hill")["result"]["profile"]
    assert [(point["node"], point["distance_m"]) for point in points] == [
        ("works", 0),
        ("market", 1400),
        ("school", 2000),
        ("hill", 2450),
    ]
    assert "two nodes" in message(run_json("network", TOWN, "--profile", "hill", exit_code=2))


def test_a_large_network_is_summed_up_and_whole_in_csv(tmp_path):
    path, table = write(tmp_path, random_network(0), "net.inp"), tmp_path / "nodes.csv"
    shown = run_cli("network", path).stdout
    assert "Lowest pressures" in shown
    assert max(map(len, shown.splitlines())) <= 80
    run_cli("network", path, "--duration", "2h", "--csv", table, "--table", "nodes")
    rows = list(csv.DictReader(table.read_text().splitlines()))
    assert len(rows) == 3 * 44
    assert {"id", "time_s", "head_m"} <= set(rows[0])


def test_the_worked_solution_shows_that_the_equations_hold(tmp_path):
    shown = run_cli("network", write(tmp_path, LINE), "--explain").stdout
    assert "h = 10 m" in shown
    assert "H(R) - H(J) = 50 m - 40 m" in shown


def test_the_map_names_its_nodes_as_typed(tmp_path):
    path = write(tmp_path, LINE.replace("J", '"$J<"') + "name: Map")
    assert run_cli("network", path, "--plot", tmp_path / "map.svg").exit_code == 0
    assert "$J&lt;" in (tmp_path / "map.svg").read_text()


@pytest.mark.parametrize(("units", "pascals"), [("us", 6894.757), ("metric", 1e5)])
def test_a_bare_pressure_is_in_the_files_unit_of_pressure(tmp_path, units, pascals):
    text = f"""
        units: {units}
        nodes:
          - {{id: R, head: 90 m}}
          - {{id: J, emitter: {{flow: 2 L/s, pressure: 12}}}}
          - {{id: K, demand: 1 L/s}}
        valves:
          - {{id: V, from: R, to: J, diameter: 100 mm, type: prv, setting: 3}}
          - {{id: W, from: J, to: K, diameter: 100 mm, type: tcv, status: closed}}
        pressure_demand: {{required: 12}}
        controls: [{{open: W, when: J, below: 3.1}}]
    """
    nodes = run_json("network", write(tmp_path, text))["result"]["nodes"]
    assert nodes["J"]["pressure_pa"] == pytest.approx(3 * pascals)
    assert nodes["J"]["demand_m3_s"] == pytest.approx(0.002 * (3 / 12) ** 0.5)
    assert nodes["K"]["demand_m3_s"] == pytest.approx(0.001 * (3 / 12) ** 0.5)


@pytest.mark.parametrize(("typed", "seconds"), [("1:30", 5400), ("0:01:05", 65), ("2 h", 7200)])
def test_a_duration_has_a_unit_or_is_hours_and_minutes(tmp_path, typed, seconds):
    path = write(tmp_path, LINE)
    assert run_json("network", path, "--duration", typed)["result"]["times_s"][-1] == seconds
    assert "24h" in message(run_json("network", path, "--duration", "24", exit_code=2))
