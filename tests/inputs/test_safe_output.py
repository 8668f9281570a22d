"""Output files are whole or absent, and users' text stays text."""

import errno
import io
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pumpcli.errors import InputError
from pumpcli.output.files import write_file, writing
from pumpcli.output.text import prepare_streams, printable, spreadsheet_safe


def test_a_full_disk_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out.csv"
    path.write_text("old")
    with pytest.raises(InputError, match="free some space"), writing(path) as file:
        file.write(b"half")
        raise OSError(errno.ENOSPC, "No space left on device")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("out.csv", "old")]


def test_an_input_is_never_overwritten_under_any_name(tmp_path):
    source = tmp_path / "curve.csv"
    source.write_text("points")
    (tmp_path / "same.csv").hardlink_to(source)
    for path in source, tmp_path / "same.csv", tmp_path / ".." / tmp_path.name / "curve.csv":
        with pytest.raises(InputError, match="an input"):
            write_file(path, b"result", [source])
    found_later = []
    with pytest.raises(InputError, match="an input"), writing(source, found_later):
        found_later.append(source)
    assert source.read_text() == "points"


def test_a_missing_folder_and_a_folder_are_plain_errors(tmp_path):
    with pytest.raises(InputError, match="there is no folder"):
        write_file(tmp_path / "nowhere" / "out.csv", b"")
    with pytest.raises(InputError, match="it is a folder"):
        write_file(tmp_path, b"")


@given(st.text(st.characters(max_codepoint=0xA0) | st.characters(min_codepoint=0xD7F0)))
def test_printable_text_survives_xml_and_holds_no_escape(text):
    element = ElementTree.Element("name", id=printable(text))
    assert ElementTree.fromstring(ElementTree.tostring(element)).get("id") == printable(text)
    assert not set(printable(text)) & set("\x1b\x9b\r\n\x08")


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", " =1", "\t=1", "-1+1"])
def test_a_formula_gets_an_apostrophe(text):
    assert spreadsheet_safe(text).startswith("'")


@pytest.mark.parametrize("text", ["P1", "-2.5", "1e-06", "Насос", "a=b", ""])
def test_other_cells_stay_as_they_are(text):
    assert spreadsheet_safe(text) == text


def test_a_console_that_is_not_utf8_gets_stand_ins(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "ascii")
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    prepare_streams()
    print("η ≥ 0.8, m³, Réservoir, Д", end="", flush=True)
    assert console.buffer.getvalue() == b"eta >= 0.8, m^3, Reservoir, \\u0414"


def printing_to(descriptor):
    script = "from pumpcli.output.text import *; prepare_streams(); print(1); print(2); exit(3)"
    done = subprocess.run([sys.executable, "-c", script], stdout=descriptor, stderr=subprocess.PIPE)
    os.close(descriptor)
    return done.returncode, done.stderr.decode()


def test_a_closed_pipe_leaves_the_run_its_own_exit_code():
    reader, writer = os.pipe()
    os.close(reader)
    assert printing_to(writer) == (3, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_standard_output_on_a_full_disk_is_a_plain_error():
    code, said = printing_to(os.open("/dev/full", os.O_WRONLY))
    assert (code, said) == (2, "cannot write the output: No space left on device\n")
