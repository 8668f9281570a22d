"""A wrong command line under --json still gives a script its one line."""

import pytest
from support import message, run_cli, run_json


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("npsh a.yaml --flw 3L/s", "--flow"),
        ("npsh a.yaml --jobs many", "--jobs"),
        ("npsh", "FILE"),
        ("check", "PATH"),
        ("nsph a.yaml", "nsph"),
        ("--verbose npsh a.yaml", "--verbose"),
    ],
)
def test_wrong_usage_is_bad_input(words, says):
    line = run_json(*words.split(), exit_code=2)
    assert (line["status"], line["errors"][0]["code"]) == ("bad-input", "bad-option")
    assert says in message(line)


def test_a_person_gets_the_usage():
    done = run_cli("npsh")
    assert (done.exit_code, done.stdout) == (2, "")
    assert "Usage" in done.stderr
