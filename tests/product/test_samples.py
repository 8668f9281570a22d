"""Every sample is a template, and runs as its opening comment says."""

import shlex

import pytest
from support import SAMPLES, message, run_cli, run_json

from pumpcli.cli.init import templates


@pytest.mark.parametrize("name", templates())
def test_a_sample_runs_in_an_empty_folder(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = run_json("init", "--template", name)["result"]["run"]
    assert lines
    for line in lines:
        done = run_cli(*shlex.split(line, comments=True)[1:])
        assert done.exit_code == 0, f"{line}\n{done.stdout}{done.stderr}"
        assert max(map(len, done.stdout.splitlines()), default=0) <= 80, done.stdout


def test_every_station_among_the_samples_says_how_it_is_run():
    stations = {path for path in SAMPLES.rglob("*.yaml") if "\nchecks:" in path.read_text("utf-8")}
    assert stations <= set(templates().values())


def test_init_names_the_new_file_and_overwrites_nothing(tmp_path):
    path = tmp_path / "my intake.yaml"
    run_json("init", path)
    written = path.read_text("utf-8")
    assert "operating-point 'my intake.yaml'" in written
    assert run_json("operating-point", path)["warnings"] == []
    assert "already there" in message(
        run_json("init", path, "--template", "us-booster", exit_code=2)
    )
    assert [file.name for file in tmp_path.iterdir()] == [path.name]
    assert path.read_text("utf-8") == written
