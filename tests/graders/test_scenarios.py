"""Scenarios, --set and --vary. Expected flows are the closed form of conftest.py."""

import csv
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import message, run_cli, run_json

from pumpcli.batch.commands import commands
from pumpcli.output.summary import MAIN_VALUES
from pumpcli.readers.sweeps import parse_sweep

TWO = """
    scenarios:
      - {id: two pumps, set: {pumps.P1.count: 2}}
      - {id: 010, set: {system.static_head: 30 m}}
"""


def point(*args, **keywords):
    return run_json("operating-point", *args, **keywords)


def flows(lines):
    return [line["result"] and line["result"]["flow_m3_s"] for line in lines]


def rows(name):
    return list(csv.DictReader(Path(name).read_text("utf-8").splitlines()))


def test_scenarios_run_in_order_and_leave_the_file_as_written_out(station, flow):
    lines = point(station(TWO), "--all-scenarios")
    assert [line["scenario"] for line in lines] == ["two pumps", "010"]
    assert flows(lines) == [flow(n=2), flow(30)]
    assert point("station.yaml")["result"]["flow_m3_s"] == flow()


def test_set_has_the_last_word_and_is_reported_in_si(station, flow):
    line = point(station(TWO), "--scenario", "010", "--set", "system.static_head [ft]=100")
    assert line["set"] == {"system.static_head": pytest.approx(30.48)}
    assert line["result"]["flow_m3_s"] == flow(30.48)


def test_what_is_no_quantity_is_reported_as_typed(station):
    given = ["name=010", "pumps.P1.count=2", "pumps.P1.speed=90 %", "pumps.P1.check_valve=yes"]
    line = point(station(), *(word for setting in given for word in ("--set", setting)))
    assert list(line["set"].values()) == ["010", 2, 0.9, True]


def test_a_path_may_lead_into_a_short_form(station):
    file = station("fluid: water\n")
    assert point(file, "--set", "fluid.temperature=60 C")["set"] == {"fluid.temperature": 333.15}


def test_one_pipe_has_its_name_without_a_list(station, flow):
    more = "source: {level: 0 m}\ndestination: {level: 20 m}\ndischarge: {id: main, resistance: 0}"
    file = station(more, without="system: {static_head: 20 m, resistance: 4000 s2/m5}\n")
    line = point(file, "--set", "discharge.main.resistance=4000 s2/m5")
    assert line["result"]["flow_m3_s"] == flow()


def test_a_table_may_complete_the_file_and_a_blank_cell_changes_nothing(station, flow):
    Path(station("scenarios: v.csv", without="static_head: 20 m, "))
    Path("v.csv").write_text("id;system.static_head [m];pumps.P1.count\na;22,5;\nb;10 ft;2\n")
    assert flows(point("station.yaml", "--all-scenarios")) == [flow(22.5), flow(3.048, 2)]
    assert "static_head" in message(point("station.yaml", exit_code=2))


def test_ids_with_dots_are_not_taken_for_paths(station, flow):
    file = station("scenarios: v.csv")
    Path("v.csv").write_text("id,pumps.P1.count\nv1.a,1\nv1.b,2\nv2.a,3\n")
    assert flows(point(file, "--all-scenarios")) == [flow(), flow(n=2), flow(n=3)]


def test_scenarios_from_a_workbook(station, flow):
    file, book = station("scenarios: v.xlsx"), openpyxl.Workbook()
    for row in (["id", "system.static_head (m)"], [1, 25], [2, 35.5]):
        book.active.append(row)
    book.save("v.xlsx")
    assert point(file, "--scenario", "2")["result"]["flow_m3_s"] == flow(35.5)


def test_a_bad_cell_is_pointed_at_and_stops_no_other_scenario(station, flow):
    file = station("scenarios: v.csv")
    Path("v.csv").write_text("id,system.static_head [m]\na,high\nb,30\n")
    bad, good = point(file, "--all-scenarios", exit_code=2)
    assert (bad["errors"][0]["file"], bad["errors"][0]["line"]) == ("v.csv", 2)
    assert good["result"]["flow_m3_s"] == flow(30)


@pytest.mark.parametrize("scenario", [(), ("--scenario", "a")])
def test_no_output_overwrites_the_table(station, scenario):
    file, table = station("scenarios: v.csv"), "id,pumps.P1.count\na,2\n"
    Path("v.csv").write_text(table)
    assert "an input" in message(point(file, *scenario, "--csv", "v.csv", exit_code=2))
    assert Path("v.csv").read_text() == table


@pytest.mark.parametrize(
    ("more", "args", "says"),
    [
        (TWO, ["--scenario", "two pump"], 'did you mean "two pumps"'),
        ("", ["--all-scenarios"], "no scenarios"),
        (TWO, ["--all-scenarios", "--scenario", "010"], "cannot go together"),
        ("scenarios: [{id: a}, {id: a}]", ["--all-scenarios"], "already on line 9"),
        ("scenarios: [{id: a, sets: {}}]", [], 'did you mean "set"'),
        ("scenarios: [{id: a, set: {pumps.P2.count: 2}}]", ["--all-scenarios"], 'no item "P2"'),
        ("scenarios: none.csv", ["--all-scenarios"], "none.csv"),
        ("", ["--vary", "system.static_head=1 m..2 m"], "FROM..TO:N"),
        ("", ["--vary", "system.static_head=1 m..2 m:1"], "both ends"),
        ("", ["--vary", "system.static_head=1 m..2 kW:3"], "one unit"),
        ("", ["--vary", "a=1..2:1000", "--vary", "b=1..2:1000"], "limit"),
    ],
)
def test_mistakes_are_told(station, more, args, says):
    assert says in message(point(station(more), *args, exit_code=2))


@given(st.integers(-500, 500), st.integers(-500, 500), st.integers(2, 40))
def test_a_sweep_has_even_steps_and_both_its_ends(first, last, count):
    texts = [value.text for _, value in parse_sweep(f"a.b={first / 10}..{last / 10} m:{count}")]
    step = (last - first) / 10 / (count - 1)
    assert [float(text.removesuffix(" m")) for text in texts] == pytest.approx(
        [first / 10 + index * step for index in range(count)], abs=1e-9
    )


def test_a_grid_has_one_csv_and_one_picture_and_goes_on_past_no_solution(station, flow):
    sweeps = ["--vary", "system.static_head=2000 cm..60 m:3", "--vary", "pumps.P1.count=[1, 2]"]
    lines = point(station(), *sweeps, "--csv", "s.csv", "--plot", "s.svg", exit_code=3)
    assert flows(lines) == [flow(), flow(n=2), flow(40), flow(40, 2), None, None]
    table = rows("s.csv")
    assert list(table[0])[:6] == [
        *("file", "scenario", "status", "system.static_head", "pumps.P1.count", "flow_m3_s")
    ]
    assert [float(row["system.static_head"]) for row in table] == [20, 20, 40, 40, 60, 60]
    assert sorted(path.name for path in Path().iterdir()) == ["s.csv", "s.svg", "station.yaml"]
    assert "pumps.P1.count = 2" in Path("s.svg").read_text()


def test_a_sweep_is_one_table_of_the_values_asked_for(station):
    args = ["--vary", "system.static_head=10..30 m:3", "--scenario", "two pumps"]
    done = run_cli("operating-point", station(TWO), *args, "--show", "pumps.P1.head_m")
    assert [line.split()[-2:] for line in done.stdout.splitlines()[-3:]] == [
        *(["10.00", "42.00"], ["20.00", "44.00"], ["30.00", "46.00"])
    ]


def test_a_mistake_in_a_swept_path_is_told_once(station):
    done = run_cli("operating-point", station(), "--vary", "system.static=1..9 m:9")
    assert done.exit_code == 2
    assert done.stderr.count("unknown key") == 1


def test_each_scenario_has_a_picture_of_its_own(station):
    point(station(TWO), "--all-scenarios", "--plot", "p.svg")
    assert {path.name for path in Path().glob("p*")} == {
        *("p-station-two-pumps.svg", "p-station-010.svg")
    }


def test_every_command_has_values_to_sum_it_up():
    assert set(MAIN_VALUES) == set(commands())


@pytest.mark.parametrize("ids", ["Варіант", "№ варианта", "№"])
def test_a_teachers_table_has_notes_and_dashes(station, flow, ids):
    table = f"{ids};ПІБ;system.static_head, м;Примітка\n1;Іваненко;30,0;легкий\n2;Петренко;–;\n"
    name = station("scenarios: variants.csv")
    Path("variants.csv").write_text(table, "cp1251")
    assert flows(point(name, "--all-scenarios")) == [flow(30), flow(20)]


def test_the_sheet_of_scenarios_can_be_chosen(station, flow):
    name = station("scenarios: course.xlsx")
    book = openpyxl.Workbook()
    for sheet, head in ("autumn", 10), ("spring", 30):
        book.create_sheet(sheet).append(["id", "system.static_head [m]"])
        book[sheet].append([1, head])
    book.save("course.xlsx")
    assert "{path: ..., sheet: autumn}" in message(point(name, "--all-scenarios", exit_code=2))
    assert flows([point(name, "--all-scenarios", "--set", "scenarios.sheet=spring")]) == [flow(30)]


@pytest.mark.parametrize("span", ["1...5 m", "1 m...5 m", "1…5 m", "1. m..5. m"])
def test_three_dots_are_a_range_too(span):
    assert [value.text for _, value in parse_sweep(f"a={span}:2")] == ["1 m", "5 m"]


def test_an_id_with_a_dot_is_shown_its_brackets_and_quotes(station):
    line = point(station(), "--set", "pumps.P1.id=P.1", "--set", "pumps.P.1.count=2", exit_code=2)
    assert "like pumps[P.1]" in message(line)
    name = station("scenarios: [{id: a, set: {pumps[P.1].count: 2}}]")
    assert 'write "pumps[P.1].count"' in message(point(name, exit_code=2))


def test_a_table_does_not_take_the_place_of_a_station(station):
    first, second = station(name="a.yaml"), station(name="b.yaml")
    point("--csv", first, second, exit_code=2)  # --csv *.yaml
    assert Path(first).read_text() == Path(second).read_text()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_told_in_the_line_of_a_single_run(station):
    line = point(station(), "--csv", "/dev/full", exit_code=2)
    assert (line["status"], line["errors"][0]["code"]) == ("bad-input", "cannot-write")


def test_a_bare_value_does_not_take_the_unit_of_the_old_title(station, flow):
    old = "system: {static_head: 20 m, resistance: 4000 s2/m5}"
    name = station("units: us\n" + old.replace(": 20 m", " (m): 20"), without=old)
    line = point(name, "--set", "system.static_head=100")
    assert line["set"] == {"system.static_head": pytest.approx(30.48)}
    assert flows([line]) == [flow(30.48)]


@pytest.mark.parametrize(("path", "home"), [("static_head", "system"), ("pumps.P1.sheet", "file")])
def test_a_key_one_level_too_high_is_shown_its_place(station, path, home):
    assert f"belongs under {home}" in message(point(station(), "--set", f"{path}=1", exit_code=2))
