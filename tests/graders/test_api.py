"""The Python API gives what the command line gives. Expected values are conftest.py's."""

import doctest
import inspect
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, SAMPLES, message, run_cli, run_json

import pumpcli
from pumpcli.batch.commands import commands
from pumpcli.studies.results import plain


@pytest.mark.parametrize("name", commands())
def test_each_command_is_a_function_with_its_options(name):
    function = getattr(pumpcli, name.replace("-", "_"))
    options = [option.name for option in commands()[name].options if not option.writer]
    assert list(inspect.signature(function).parameters) == ["station", *options]
    assert function.__name__ in pumpcli.__all__


@pytest.mark.parametrize(
    ("name", "file"),
    [
        *((name, "station.yaml") for name in ("operating-point", "trim", "vfd-speed", "npsh")),
        *((name, "station.yaml") for name in ("network", "regulate")),
        ("viscosity-correct", "viscous-oil.yaml"),
        ("hammer", "valve-closure.yaml"),
        ("rig", "pump-test.yaml"),
    ],
)
def test_results_are_those_of_the_command_line(name, file):
    line = run_json(name, SAMPLES / file)
    result = getattr(pumpcli, name.replace("-", "_"))(pumpcli.load(SAMPLES / file))
    assert plain(result) == line["result"]
    assert [notice.code for notice in result.warnings] == [w["code"] for w in line["warnings"]]


@pytest.mark.parametrize("wanted", [0.04, "40 L/s", "144 m3/h"])
def test_a_number_is_in_si_whatever_the_units_of_the_file(station, wanted):
    result = pumpcli.vfd_speed(station("units: us"), flow=wanted)
    assert result.speed_rpm == pytest.approx(1500 * (32.8 / 50) ** 0.5)


def test_load_takes_a_scenario_and_values(station, flow):
    file = station("units: us\nscenarios: [{id: two, set: {pumps.P1.count: 2}}]")
    loaded = pumpcli.load(Path(file), scenario="two", set={"system.static_head": 30})
    assert loaded.scenarios == ("two",)
    assert pumpcli.operating_point(loaded).flow_m3_s == flow(30, 2)


def test_select_needs_no_file():
    best = pumpcli.select(flow="100 m3/h", head=50, catalog="k", count=1).best
    assert best.model == "K 100-65-200"  # whose rated point that is


def test_errors_are_those_of_the_command_line(station):
    with pytest.raises(pumpcli.NoSolution) as raised:
        pumpcli.trim(station(), flow="90 L/s")
    assert (
        raised.value.code
        == run_json("trim", "station.yaml", "--flow=90L/s", exit_code=3)["errors"][0]["code"]
    )
    file = station("duty: {flow: 1 kW}")
    with pytest.raises(pumpcli.InputError) as raised:
        pumpcli.load(file)
    assert str(raised.value) == f"{file}:9: {message(run_json('trim', file, exit_code=2))}"


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, pumpcli; print({'numpy', 'yaml', 'typer'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_the_examples_of_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run_cli("init", "--template", "design-review")
    text = (ROOT / "docs" / "python.md").read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert outcome.attempted > 5
    assert not outcome.failed


@pytest.mark.parametrize(
    "changes",
    [
        {"pumps.P1.curve.flow": [0, 0.05, 0.1]},
        {"pumps.P1.curve.flow [m3/h]": (0, 180, 360), "pumps.P1.curve.npshr": [None, 1, 2]},
        {"system": {"static_head (cm)": 2000, "resistance": 4000}},
    ],
)
def test_numbers_in_lists_and_dicts_are_in_si(station, flow, changes):
    design = pumpcli.load(station("scenarios: [{id: 1}]"), scenario=1, set=changes)
    assert pumpcli.operating_point(design).flow_m3_s == flow()
