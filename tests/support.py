"""Running the command line in process."""

import json
import textwrap
from pathlib import Path

from typer.testing import CliRunner

from pumpcli.cli.app import build_app
from pumpcli.errors import ERROR_CODES, WARNING_CODES

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "sample_projects"


def run_cli(*args):
    """The result has exit_code, stdout and stderr. The terminal is 80 columns wide."""
    words = [str(arg) for arg in args]
    app = build_app(words[0] if words else None)
    return CliRunner().invoke(app, words, env={"COLUMNS": "80"}, catch_exceptions=False)


def run_json(*args, exit_code=0):
    """The one JSON object that a command prints, or a list if it prints several."""
    done = run_cli(*args, "--json")
    assert done.exit_code == exit_code, done.stdout + done.stderr
    lines = [json.loads(line) for line in done.stdout.splitlines()]
    for line in lines:
        assert "internal-error" not in [error["code"] for error in line["errors"]], line["errors"]
        assert {error["code"] for error in line["errors"]} <= set(ERROR_CODES)
        assert codes(line) <= set(WARNING_CODES)
    return lines[0] if len(lines) == 1 else lines


def write(folder, text, name="station.yaml"):
    path = folder / name
    path.write_text(textwrap.dedent(text).lstrip("\n"), "utf-8")
    return path


def codes(output):
    """The warning codes in a JSON object."""
    return {warning["code"] for warning in output["warnings"]}


def message(output):
    """The error messages in a JSON object, as one text."""
    return " | ".join(error["message"] for error in output["errors"])
