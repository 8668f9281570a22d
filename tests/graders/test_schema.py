"""The schemas, held against the samples and real results by the jsonschema library."""

import json
from functools import cache

import pytest
import yaml
from jsonschema import Draft202012Validator
from support import ROOT, SAMPLES, run_cli, run_json

from pumpcli.output.schemas.results import result_names
from pumpcli.readers.folders import find_stations

STATIONS = [name for name in find_stations(str(SAMPLES))[0] if name.endswith(".yaml")]
RUNS = [
    ("operating-point", "station.yaml", "--combinations", "--explain"),
    ("trim", "station.yaml"),
    ("vfd-speed", "drive-profile.yaml"),
    ("npsh", "station.yaml"),
    ("regulate", "regulate-flow.yaml"),
    ("select", "station.yaml", "--catalog", "k", "--count", "2"),
    ("viscosity-correct", "viscous-oil.yaml", "--compare"),
    ("network", "station.yaml"),
    ("network", "fill-tank.yaml", "--duration", "2h"),
    ("hammer", "valve-closure.yaml"),
    ("rig", "pump-test.yaml"),
    ("check", "design-review.yaml"),
    ("grade", "course/course.yaml", SAMPLES / "course/course-answers.csv"),
    ("report", "humped-curve.yaml", "-o", "report.html"),
]


@cache
def validator(name):
    return Draft202012Validator(json.loads(run_cli("schema", name).stdout))


def test_the_schema_of_results_is_a_schema():
    Draft202012Validator.check_schema(validator("result").schema)
    assert {run[0] for run in RUNS} == set(result_names())


@pytest.mark.parametrize("file", STATIONS, ids=lambda name: name.rpartition("/")[2])
def test_a_sample_fits_the_station_schema(file):
    with open(file, encoding="utf-8") as text:
        validator("station").validate(yaml.safe_load(text))


def test_a_catalog_fits_its_schema():
    validator("catalog").validate(yaml.safe_load((ROOT / "catalogs/k.yaml").read_text("utf-8")))


@pytest.mark.parametrize(
    ("text", "fits"),
    [
        ("Fluid: {Vapor Pressure (kPa): 2.3, density: 998 kg/m3}", True),
        ("pumps: [{id: 010, curve: {flow (L/s): [0, 1], head (m): [2, null], fit: PCHIP}}]", True),
        ("suction: [{parallel: [[{resistance: 0}], {nps: 6, schedule: 40, k: 1}]}]", True),
        ("checks: [{Command: npsh, value: margin_m, min: 1 m}]\nduty:", True),
        ("checks: [{value: margin_m, min: 1 m}]", False),
        ("discharge: [{lenght: 1 m}]", False),
        ("discharge: [{length: long}]", False),
        ("pumps: [{count: 0}]", False),
        ("options: {friction: moody}", False),
        ("hammer: {events: [{tripp: P1}]}", False),
    ],
)
def test_the_station_schema_takes_what_the_reader_takes(text, fits):
    assert validator("station").is_valid(yaml.safe_load(text)) == fits


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run[0])
def test_a_result_fits_its_schema_and_has_no_key_beyond_it(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    line = run_json(run[0], SAMPLES / run[1], *run[2:])
    schema = validator("result").schema
    closed = {name: one | {"additionalProperties": False} for name, one in schema["$defs"].items()}
    Draft202012Validator(schema | {"$defs": closed}).validate(line)
    assert not validator("result").is_valid(line | {"result": {"flow_m3_s": "1", "students": 1}})


def test_an_error_fits_too():
    validator("result").validate(run_json("schema", "stations", exit_code=2))
