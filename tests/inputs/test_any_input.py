"""Whatever a file holds, a run ends in exit 0 to 3 with an answer or a reason."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run_cli

STATION = """\
fluid: {name: water, temperature: 15 C}
pumps:
  - id: P1
    count: 2
    elevation: 2 m
    curve:
      speed: 2900 rpm
      impeller: 170 mm
      flow [L/s]: [0, 20, 40, 60]
      head [m]: [40.5, 40, 37, 30]
      efficiency [%]: [0, 55, 75, 70]
      npshr [m]: [null, 2, 3, 5]
  - {id: P2, file: curve.csv, elevation: 2 m}
source: {level: 0 m}
destination: {level: 20 m, pressure: 0.5 bar}
suction:
  - {length: 8 m, diameter: 250 mm, roughness: 0.1 mm, k: 3.5}
discharge:
  - {id: main, length: 650 m, diameter: 250 mm, hazen_williams: 120}
duty: {flow: 200 m3/h}
"""
TABLE = "Made up\nQ, л/с;H, м;N, кВт\n0;40,5;5\n20;38,5;11\n40;30;15\n"
NETWORK = """\
[JUNCTIONS]
J 10 5
[RESERVOIRS]
R 20
[TANKS]
T 40 2 0.5 5 10 0
[PIPES]
A J T 800 200 120 0 Open
[PUMPS]
P R J HEAD C
[CURVES]
C 30 35
[OPTIONS]
Units LPS
"""
ODD = st.sampled_from(
    [
        *["", "0", "-1", "1e-30", "1e15", "1e999", "nan", "0,5", "1,000", "null", "P1", "Ж"],
        *["[]", "{}", "[[1]]", "*a", "&a", '"', "\t", "\n", ": ", "[/b]", "$^$", "\x1b[2J", "%"],
    ]
)


@st.composite
def damaged(draw, text):
    """`text` with a few of its words, numbers or marks swapped for odd ones."""
    pieces = re.findall(r"[\d.]+|\w+|\s+|.", text)
    for _ in range(draw(st.integers(1, 3))):
        numbers = [index for index, piece in enumerate(pieces) if piece[:1].isdigit()]
        at = draw(st.sampled_from(numbers) | st.integers(0, len(pieces) - 1))
        pieces[at] = draw(ODD)
    return "".join(pieces).encode()


def assert_ends_well(command, path):
    done = run_cli(command, path, "--json")
    output = json.loads(done.stdout, parse_constant=pytest.fail)
    assert done.exit_code == ["ok", "failed", "bad-input", "no-solution"].index(output["status"])
    assert bool(output["errors"]) == (done.exit_code > 1)
    assert "internal-error" not in [error["code"] for error in output["errors"]], output["errors"]
    shown = run_cli(command, path)
    assert shown.exit_code == done.exit_code, shown.stderr
    assert "\x1b" not in shown.stdout + shown.stderr


@settings(max_examples=60)
@given(
    damaged(STATION) | st.binary(max_size=40),
    st.sampled_from(["operating-point", "trim", "vfd-speed", "npsh", "network"]),
)
def test_any_station(tmp_path, content, command):
    (tmp_path / "curve.csv").write_text(TABLE, "utf-8")
    (tmp_path / "a.yaml").write_bytes(content)
    assert_ends_well(command, tmp_path / "a.yaml")


@given(damaged(TABLE) | st.binary(max_size=40))
def test_any_table(tmp_path, content):
    (tmp_path / "curve.csv").write_bytes(content)
    (tmp_path / "a.yaml").write_text(STATION, "utf-8")
    assert_ends_well("operating-point", tmp_path / "a.yaml")


@given(damaged(NETWORK) | st.binary(max_size=40))
def test_any_inp_file(tmp_path, content):
    (tmp_path / "a.inp").write_bytes(content)
    assert_ends_well("network", tmp_path / "a.inp")


def test_the_undamaged_files_solve(tmp_path):
    for name, text in {"curve.csv": TABLE, "a.yaml": STATION, "a.inp": NETWORK}.items():
        (tmp_path / name).write_text(text, "utf-8")
    assert run_cli("operating-point", tmp_path / "a.yaml").exit_code == 0
    assert run_cli("network", tmp_path / "a.inp").exit_code == 0
