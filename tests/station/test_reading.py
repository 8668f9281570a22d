"""What the station reader takes, and what it says about mistakes."""

import pytest
from pytest import approx
from support import message, run_cli, run_json, write

from pumpcli.model.pipe import pipes_of
from pumpcli.readers.overrides import parse_override
from pumpcli.readers.station import load_project

STATION = """\
pumps:
  - {id: A, model: K 80-50-200}
source: {level: 0 m}
destination: {level: 20 m}
discharge:
  - {id: main, length: 100 m, diameter: 150 mm, roughness: 0.1 mm}
"""


@pytest.mark.parametrize(
    ("old", "new", "line", "said"),
    [
        ("length", "lenght", 6, 'did you mean "length"'),
        ("150 mm", "150 kW", 6, "power"),
        ("150 mm", "150", 6, "unit"),
        ("150 mm", "-150 mm", 6, "above 0"),
        ("0.1 mm", "0.1 mm, manning: 0.012", 6, "roughness and manning"),
        (", roughness: 0.1 mm", "", 6, "friction law"),
        ("diameter: 150 mm, ", "", 6, "diameter"),
        ("length: 100 m, ", "", 6, "length"),
        ("0.1 mm", "0.2 m", 6, "as large as the bore"),
        ("0.1 mm", "0.1 mm, fittings: [elbo 90]", 6, "elbow 90"),
        ("diameter: 150 mm", "nps: 90", 6, "NPS 90"),
        ("id: main", "id: A", 6, "already taken on line 2"),
        ("80-50-200", "80-50-201", 2, "80-50-200"),
        ("id: A,", "id: A, from: X,", 2, "no nodes"),
        (", model: K 80-50-200", "", 2, "no curve"),
        ("source:", "arrangement: {series: [A, B]}\nsource:", 3, '"B"'),
        ("source:", "arrangement: {series: [A, A]}\nsource:", 3, "twice"),
        ("source:", "system: {static_head: 1 m, resistance: 0}\nsource:", 3, "source and system"),
        ("{level: 0 m}", "{level: 0 m, pressure: -2 bar}", 3, "vacuum"),
        ("destination: {level: 20 m}", "destination: {pressure: 1 bar}", 4, "level"),
        ("pumps:", "format: 2\npumps:", 1, "format"),
        ("pumps:", "units: {flow: kW}\npumps:", 1, "is a power"),
    ],
)
def test_a_mistake_has_its_line_and_remedy(tmp_path, old, new, line, said):
    output = run_json("operating-point", write(tmp_path, STATION.replace(old, new)), exit_code=2)
    assert [error["line"] for error in output["errors"]] == [line]
    assert said in message(output)


def test_the_copies_of_all_pumps_have_a_limit(tmp_path):
    text = STATION.replace("pumps:\n", "pumps:\n" + "  - {model: K 80-50-200, count: 100}\n" * 10)
    assert "1001 machines" in message(run_json("npsh", write(tmp_path, text), exit_code=2))


def test_several_mistakes_are_told_in_one_go(tmp_path):
    text = STATION.replace("K 80", "Z 80").replace("20 m", "20 L/s").replace("length", "lenght")
    output = run_json("operating-point", write(tmp_path, text), exit_code=2)
    assert [error["line"] for error in output["errors"]] == [2, 4, 6]


def test_an_error_points_at_the_value(tmp_path):
    done = run_cli("operating-point", write(tmp_path, STATION.replace("150 mm", "150 kW")))
    heading, quoted, mark = done.stderr.splitlines()[:3]
    assert "station.yaml:6: " in heading
    assert quoted[mark.index("^") : mark.rindex("^") + 1] == "150 kW"
    assert done.stdout == ""


def pipe(tmp_path, keys):
    text = STATION.replace("diameter: 150 mm, roughness: 0.1 mm", keys)
    return next(pipes_of(load_project(write(tmp_path, text)).station.discharge))


@pytest.mark.parametrize(
    "fittings", ["[entrance, 2 x gate valve, exit]", "{entrance: 1, gate valve: 2, exit: 1}"]
)
def test_fittings_add_to_k(tmp_path, fittings):
    """Crane gives a gate valve 8 f_T, with f_T = 0.015 at 6 in."""
    read = pipe(tmp_path, f"nps: 6, material: cast iron, k: 1, fittings: {fittings}")
    assert read.k == approx(1 + 0.5 + 2 * 8 * 0.015 + 1, abs=0.005)
    assert read.diameter == approx(6.065 * 0.0254, rel=1e-3)  # schedule 40
    assert read.coefficient == approx((0.25e-3 + 1e-3) / 2)


@pytest.mark.parametrize(
    ("setting", "path", "value"),
    [
        ("discharge.main.length=2 km", "length", 2000),
        ("discharge[main].diameter [in]=10", "diameter", 0.254),
        ("Discharge.main.count=3", "count", 3),
    ],
)
def test_set_reaches_list_items_by_id(tmp_path, setting, path, value):
    project = load_project(write(tmp_path, STATION), [parse_override(setting, "station.yaml")])
    assert getattr(project.station.discharge[0], path) == approx(value)


@pytest.mark.parametrize(
    ("setting", "said"),
    [("discharge.mian.length=1 m", '"main"'), ("source.levl=1 m", '"level"'), ("source", "PATH=")],
)
def test_a_setting_that_names_nothing_is_an_error(tmp_path, setting, said):
    output = run_json("operating-point", write(tmp_path, STATION), "--set", setting, exit_code=2)
    assert said in message(output)
