"""pumpcli check. The station of conftest.py runs at 61.237 L/s and 35 m."""

import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, message, run_cli, run_json

from pumpcli.cli.checking import choose_files

FLOW = "command: operating-point, value: flow_m3_s"
DESIGN = f"""
    checks:
      - {{{FLOW}, min: 55 L/s}}
    scenarios:
      - {{id: "<b> & co", set: {{system.static_head: 30 m}}}}
      - {{id: two, set: {{pumps.P1.count: 2}}}}
"""


@pytest.mark.parametrize(
    ("check", "passes"),
    [
        (f"{FLOW}, min: 220 m3/h, max: 221 m3/h", True),
        (f"{FLOW}, min: 221 m3/h", False),
        (f"{FLOW}, min: 0, max: 970 gpm", False),
        (f"{FLOW}, min (L/s): 61", True),
        (f"{FLOW}, equals: 60 L/s, tolerance: 2.1 %", True),
        (f"{FLOW}, equals: 60 L/s, tolerance: 2.05 %", False),  # a share of 60, not of 61.237
        (f"{FLOW}, equals: 60 L/s, tolerance: 1.2 L/s", False),
        ("command: operating-point, value: head_m, min: 35 m, max: 35 m", True),
        ("command: operating-point, value: head_m, max: 3.4 bar", False),
        ("command: operating-point, value: pumps.*.count, equals: 1", True),
        ("command: operating-point, value: intersections.0.stable, equals: yes", True),
        ("command: operating-point, value: intersections.-1.stable, equals: false", False),
        ("command: operating-point, value: efficiency, max: 100 %", False),  # null
        ("command: operating-point, value: pumps.P1.alone.flow_m3_s, min: 0", False),  # null
        ("command: vfd-speed --flow 40 L/s, value: ratio, equals: 0.8099, tolerance: 0.0001", True),
        ("command: vfd-speed --flow=40L/s, value: curve.head_m, max: 33 m", True),
        ("command: vfd-speed --flow=40L/s, value: curve.head_m, max: 32 m", False),
        ("command: trim --flow 40 L/s, value: law, equals: plain", True),
        ("command: trim --flow 90 L/s, value: ratio, max: 1", False),  # no solution
        ("command: operating-point --set pumps.P1.count=2, value: head_m, min: 43.9 m", True),
    ],
)
def test_a_check_passes_or_fails(station, check, passes):
    result = run_json("check", station(f"checks: [{{{check}}}]"), exit_code=1 - passes)["result"]
    assert (result["passed"], result["failed"]) == (passes, not passes)


@pytest.mark.parametrize(
    ("check", "says"),
    [
        (FLOW, "no limit"),
        (f"{FLOW}, min: 55", "no unit"),
        (f"{FLOW}, min: 55 m", "needs a flow"),
        (f"{FLOW}, equals: 55 L/s", "needs a tolerance"),
        (f"{FLOW}, min: 1 L/s, tolerance: 1 %", "goes with equals"),
        (f"{FLOW}, min: 9 L/s, max: 1 L/s", "nothing can pass"),
        (f"{FLOW}.x, min: 1 L/s", "single value"),
        ("command: operating-point, value: pumps.P9.head_m, min: 1 m", 'no "P9"'),
        ("command: operating-point, value: pumps.P1, min: 1 m", "several values"),
        ("command: operating-point, value: solver, min: 1 m", 'no "solver"'),
        ("command: operating-point, value: intersections.0.stable, min: 0", "not a number"),
        ("command: operating_pont, value: head_m, min: 1 m", 'did you mean "operating-point"'),
        ("command: trim --flwo 1 L/s, value: ratio, min: 0", 'did you mean "--flow"'),
        ("command: trim --flow 1 kW, value: ratio, min: 0", "needs a flow"),
        ("command: trim --flow, value: ratio, min: 0", "needs a value"),
        ("command: trim --flow 40 L/s, value: ratio, max: 80", "80 %"),
        ("command: trim --flow 40 L/s, value: ratio, equals: 0.5, tolerance: 3", "any share"),
        ("command: network --export a.inp, value: nodes.*.head_m, min: 0", "no option"),
        ("command: operating-point --scenario x, value: head_m, min: 0", 'no scenario "x"'),
    ],
)
def test_a_check_that_means_nothing_is_an_error_on_its_line(station, check, says):
    line = run_json("check", station(f"checks: [{{{check}}}]"), exit_code=2)
    assert says in message(line)
    assert line["errors"][0]["line"] == 9


def test_a_bare_limit_is_in_the_units_of_the_file(station):
    file = station(f"units: {{flow: L/s}}\nchecks: [{{{FLOW}, min: 61.2373}}]")
    verdict = run_json("check", file, exit_code=1)["result"]["checks"][0]
    assert verdict["message"] == "flow_m3_s is 61.2372 L/s, below the least of 61.2373 L/s"


def test_a_scenario_may_have_a_limit_or_a_check_of_its_own(station):
    more = f"""
        checks:
          - {{id: q, {FLOW}, min: 55 L/s}}
          - {{command: operating-point --scenario high, value: head_m, min: 39 m}}
        scenarios: [{{id: high, set: {{system.static_head: 30 m, checks.q.min: 49 L/s}}}}]
    """
    assert run_json("check", station(more))["result"]["passed"] == 3


def test_a_file_without_checks_must_solve_in_every_scenario(station):
    assert run_json("check", station())["result"]["failed"] == 0
    file = station("scenarios: [{id: flood, set: {system.static_head: 60 m}}]")
    assert "scenario flood" in message(run_json("check", file, exit_code=3))
    Path(file).write_text("name: nothing\n")
    assert run_json("check", file, exit_code=2)["status"] == "bad-input"


def test_strict_fails_on_a_warning(station):
    file = station()
    args = ["check", file, "--set", "system.static_head=-60 m"]
    assert run_cli(*args).exit_code == 0
    done = run_cli(*args, "--strict", "--junit", "r.xml")
    assert done.exit_code == 1
    assert "beyond-curve" in ElementTree.parse("r.xml").find(".//failure").get("message")


def test_junit_and_annotations_have_file_and_line(station):
    station(DESIGN, "a,b/design.yaml")
    Path("a,b/broken.yaml").write_text("name: x\npumps: 3\n")
    done = run_cli("check", "a,b", "--junit", "r.xml", "--github")
    assert done.exit_code == 2
    marks = [line.split(",title")[0] for line in done.stdout.splitlines() if line[:2] == "::"]
    assert marks == [
        f"::error file=a%2Cb/{at}" for at in ("broken.yaml,line=2", "design.yaml,line=10")
    ]
    top = ElementTree.parse("r.xml").getroot()
    assert [top.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]
    failed = top.find(".//testcase[failure]")
    assert (failed.get("line"), failed.get("name")[-10:]) == ("10", "[<b> & co]")


def test_a_folder_holds_other_files_and_no_broken_station_is_passed_over(station):
    station(name="site/b/good.yml")
    station(name="site/.github/hidden.yaml")
    shutil.copy(ROOT / "catalogs" / "gnom.yaml", "site/catalog.yaml")
    texts = {
        "ci.yaml": "name: CI\njobs: {test: {steps: []}}",
        "package.json": '{"name": "x", "nodes": [], "version": 1}',
        "typo.yaml": "pumsp: []",
        "unclosed.yaml": "pumps: [",
        "empty.yaml": "",
        "bare.yaml": "pumps: [{model: K 100-80-160}]",
    }
    for name, text in texts.items():
        Path("site", name).write_text(text)
    lines = run_json("check", "site", exit_code=2)
    assert [Path(line["file"]).stem for line in lines] == [
        "bare",
        "empty",
        "typo",
        "unclosed",
        "good",
    ]
    assert "catalog.yaml, site/ci.yaml" in run_cli("check", "site").stdout.replace("\\", "/")
    assert run_cli("check", "site/ci.yaml").exit_code == 2


def test_a_folder_with_no_station_is_an_error_in_every_shard(station):
    Path("empty").mkdir()
    lines = run_json("check", station(), "empty", "--shard", "1/2", exit_code=2)
    assert [line["status"] for line in lines] == ["ok", "bad-input"]
    assert "1 to" in message(run_json("check", ".", "--shard", "0/2", exit_code=2))


@given(st.integers(0, 30), st.integers(1, 12))
def test_shards_share_the_files_out_evenly(count, parts):
    files = [f"{n}.yaml" for n in range(count)]
    shards = [choose_files(files, f"{i + 1}/{parts}", False).jobs for i in range(parts)]
    assert sorted(job.file for shard in shards for job in shard) == sorted(files)
    assert max(map(len, shards)) - min(map(len, shards)) <= 1


def test_the_summary_of_many_failures_fits_one_screen(station):
    for number in range(30):
        station(f"checks: [{{{FLOW}, min: 99 L/s}}]", f"{number}.yaml")
    lines = run_cli("check", ".", "--no-github").stdout.splitlines()
    assert len(lines) < 24
    assert lines[-2:] == ["Checks: 0 passed, 30 failed", "Files: 30 failed"]


def test_the_pre_commit_hook_passes_over_other_yaml(station):
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    Path("ci.yaml").write_text("jobs: {}")
    assert run_cli(*hook["entry"].split()[1:], "ci.yaml").exit_code == 0
    assert run_cli(*hook["entry"].split()[1:], "ci.yaml", station(DESIGN)).exit_code == 1


def test_each_doubtful_value_of_a_file_is_told_once(station):
    more = "fluid: {name: water, temperature: 280 C}\nduty: {flow: 180 m3/s}\nscenarios: [{id: a}]"
    warnings = run_json("check", station(more))["warnings"]
    assert [warning["code"] for warning in warnings].count("implausible-value") == 2
