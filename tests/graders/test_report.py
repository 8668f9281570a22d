"""pumpcli report. Expected numbers are the closed form of conftest.py."""

import re
from html.parser import HTMLParser
from pathlib import Path

import pytest
from support import message, run_json

from pumpcli import __version__


class Page(HTMLParser):
    def __init__(self, name):
        super().__init__()
        self.tags, self.links, self.text = [], [], ""
        self.feed(Path(name).read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text = re.sub(r"\s+", " ", f"{self.text} {data}")


def test_a_report_has_all_that_the_file_has_data_for_and_needs_no_other_file(station):
    more = """
        name: <script>alert(1)</script>
        scenarios: [{id: "<img src=x>", set: {system.static_head: 30 m}}]
        checks: [{command: vfd-speed --flow 40 L/s, value: ratio, max: 85 %}]
    """
    result = run_json("report", station(more), "--explain")["result"]
    assert {part["command"]: part["status"] for part in result["sections"]} == {
        "operating-point": "ok",
        "npsh": "ok",
        "vfd-speed --flow '40 L/s'": "ok",
    }
    page = Page("station.html")
    assert "script" not in page.tags
    assert [link[:10] for link in page.links if link[0] != "#"] == ["data:image"] * 3
    for words in (
        *("<script>alert(1)</script>", "61.24 L/s", "1215 rpm", "<img src=x> 50.00 40.00"),
        *("1 passed, 1 failed", "Worked solution", "Methods", __version__),
    ):
        assert words in page.text
    assert run_json("report", "station.yaml", "--strict", exit_code=1)["status"] == "failed"


def test_a_station_with_no_solution_has_a_report_that_says_why(station):
    file = station(without="      speed: 1500 rpm\n")
    run_json("report", file, "--set", "system.static_head=60 m", "-o", "r.html", exit_code=3)
    assert "with system.static_head=60 m" in Page("r.html").text
    assert "10 m is missing" in Page("r.html").text


def test_several_files_have_a_report_each(station):
    files = [station(name=name, without="speed: 1500 rpm") for name in ("a/x.yaml", "y.yaml")]
    lines = run_json("report", *files, "missing.yaml", "--jobs", "1", exit_code=2)
    assert [line["status"] for line in lines] == ["ok", "ok", "bad-input"]
    assert "Not calculated npsh" in Page("a/x.html").text
    assert "y.yaml" in Page("y.html").text
    assert "another file" in message(run_json("report", "y.yaml", "y.yml", exit_code=2))


@pytest.mark.parametrize(
    ("args", "says"),
    [
        (["--set", "system.static_head=1 kW"], "power"),
        (["-o", "station.yaml"], ".html"),
        (["-o", "nowhere/r.html"], "no folder"),
        (["--scenario", "x"], 'no scenario "x"'),
    ],
)
def test_bad_input_writes_nothing(station, args, says):
    before = Path(station()).read_text()
    assert says in message(run_json("report", "station.yaml", *args, exit_code=2))
    assert [path.read_text() for path in Path().iterdir()] == [before]
