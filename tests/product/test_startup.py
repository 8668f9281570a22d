"""What a run must not load, since imports are most of a user's wait."""

import subprocess
import sys

import pytest
from support import ROOT, SAMPLES, write


def loaded(*args):
    command = [sys.executable, "-X", "importtime", "-m", "pumpcli", *map(str, args)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    names = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in names
    return done.returncode, names


@pytest.mark.parametrize("args", [["--help"], ["--version"], ["hammer", "--help"]])
def test_help_loads_no_numpy(args):
    code, names = loaded(*args)
    assert code == 0
    assert not names & {"numpy", "scipy", "matplotlib", "pumpcli.model.station"}


def test_a_bad_file_loads_no_scipy(tmp_path):
    text = (SAMPLES / "station.yaml").read_text("utf-8").replace("650 m", "650 kW")
    code, names = loaded("operating-point", write(tmp_path, text), "--plot", tmp_path / "a.png")
    assert code == 2
    assert not names & {"scipy", "matplotlib"}


def test_a_run_without_a_picture_loads_no_matplotlib():
    code, names = loaded("operating-point", SAMPLES / "humped-curve.yaml")
    assert code == 0
    assert not names & {"matplotlib", "fluids", "openpyxl", "jinja2"}
