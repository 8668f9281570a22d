"""Tables, CSV and pictures of the operating point."""

import csv

import pytest
from pytest import approx
from support import SAMPLES, run_cli, run_json, write

from pumpcli.display import Display
from pumpcli.quantities import Kind

STATION = """\
name: "[bold]$x^$ Насос"
pumps:
  - id: "=P[red]"
    curve:
      flow [L/s]: [0, 50, 100]
      head [m]: [50, 40, 10]
      efficiency [%]: [0, 80, 40]
      fit: quadratic
system: {static_head: 30 m, resistance: 4000 s2/m5}
"""


@pytest.fixture
def station(tmp_path):
    return write(tmp_path, STATION)


@pytest.mark.parametrize(
    ("options", "answer"),
    [((), "50 L/s and 40 m"), (("--units", "us"), "792.5 gpm and 131.23 ft")],
)
def test_the_answer_comes_first_in_the_units_typed(station, options, answer):
    heading, first = run_cli("operating-point", station, *options).stdout.splitlines()[:2]
    assert heading == "[bold]$x^$ Насос"
    assert answer in first


def test_wide_tables_fit_80_columns_with_no_number_cut():
    done = run_cli("operating-point", SAMPLES / "unlike-pumps.yaml", "--combinations", "--explain")
    assert max(map(len, done.stdout.splitlines())) <= 80
    assert "…" not in done.stdout


def test_the_worked_solution_shows_the_balance(station):
    assert "40 m = 30 m + 0 m + 10 m" in run_cli("operating-point", station, "--explain").stdout


@pytest.mark.parametrize(("formula", "joined"), [("altshul", False), ("colebrook", True)])
def test_the_worked_solution_names_the_transition_only_where_it_is_used(tmp_path, formula, joined):
    """At Re 3000 Altshul's formula, turbulent from 2320, holds as it stands; Colebrook's not."""
    text = f"""
        options: {{friction: {formula}}}
        fluid: {{density: 900 kg/m3, viscosity: 10 cSt}}
        nodes: [{{id: R, head: 10 m}}, {{id: J, demand: 2.356 L/s}}]
        pipes: [{{id: A, from: R, to: J, length: 10 m, diameter: 100 mm, roughness: 0.1 mm}}]
    """
    steps = run_json("network", write(tmp_path, text), "--explain")["explain"]
    (step,) = [step for step in steps if step["title"] == "The friction factor of A"]
    assert ("transition" in step["source"]) == joined


def test_csv_has_a_row_for_each_file_in_si(station, tmp_path):
    table = tmp_path / "out.csv"
    run_json("operating-point", station, tmp_path / "absent.yaml", "--csv", table, exit_code=2)
    good, bad = csv.DictReader(table.read_text("utf-8").splitlines())
    assert (good["status"], bad["status"]) == ("ok", "bad-input")
    assert float(good["flow_m3_s"]) == approx(0.05)


def test_table_writes_a_list_and_keeps_text_as_text(station, tmp_path):
    table = tmp_path / "out.csv"
    run_json("operating-point", station, "--csv", table, "--table", "pumps")
    (row,) = csv.DictReader(table.read_text("utf-8").splitlines())
    assert row["id"] == "'=P[red]"
    assert float(row["efficiency"]) == approx(0.8)


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_pictures_by_their_ending(station, tmp_path, kind, start):
    run_json("operating-point", station, "--plot", tmp_path / f"a.{kind}")
    assert (tmp_path / f"a.{kind}").read_bytes().startswith(start)


def test_no_output_goes_over_an_input(station):
    run_json("operating-point", station, "--csv", station, exit_code=2)
    assert station.read_text("utf-8") == STATION


def test_strict_fails_on_a_warning_and_keeps_the_result(station):
    assert run_json("operating-point", station, "--strict")["status"] == "ok"
    off = ("--set", "system.static_head=48 m")
    output = run_json("operating-point", station, "--strict", *off, exit_code=1)
    assert output["result"]["flow_m3_s"] == approx((2 / 8000) ** 0.5)


@pytest.mark.parametrize(
    ("values", "kind", "shown"),
    [
        ([0.05, 0.001234, None], Kind.FLOW, ["180.0", "4.4", "-"]),
        ([1234.567, -1e-9], Kind.HEAD, ["1234.6", "0.0"]),
        ([0.77777], Kind.SHARE, ["77.8"]),
        ([9999.6], Kind.POWER, ["10.00"]),
    ],
)
def test_sensible_digits(values, kind, shown):
    assert Display().numbers(values, kind) == shown
