"""pumpcli grade, on the closed form of conftest.py.

Variant 1 runs at 220.45 m3/h and 35 m, and variant 2, with two pumps, at 278.85 m3/h and 44 m.
For 40 L/s variant 1 needs 1500 sqrt(32.8 / 50) = 1214.9 rpm.
"""

import csv
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SAMPLES, codes, message, run_cli, run_json

COURSE = """
    scenarios: [{id: 1}, {id: 2, set: {pumps.P1.count: 2}}]
    questions:
      - {id: flow, command: operating-point, value: flow_m3_s, tolerance: 3 %, points: 2}
      - {id: speed, command: vfd-speed --flow 40 L/s, value: speed_rpm, tolerance: 10 rpm}
"""
TITLES = "student,scenario,flow [m3/h],speed [rpm]\n"


@pytest.fixture
def grade(station):
    def run(rows, *args, more=COURSE, titles=TITLES, exit_code=0):
        Path("answers.csv").write_text(titles + rows + "\n", "utf-8")
        return run_json("grade", station(more), "answers.csv", *args, exit_code=exit_code)

    return run


def marks(line, student="a"):
    return line["result"]["students"][student]["questions"]


@given(st.floats(-0.06, 0.06).filter(lambda off: abs(abs(off) - 0.03) > 1e-4))
def test_the_tolerance_is_a_share_of_the_right_answer(grade, off):
    student = grade(f"a,1,{220.454 * (1 + off):.4f},1215")["result"]["students"]["a"]
    assert (student["score"], student["max_score"]) == (3 if abs(off) < 0.03 else 1, 3)


@pytest.mark.parametrize(
    ("row", "question", "slip", "says"),
    [
        ("1,61.2,", "flow", "unit", "right in L/s"),
        ("1,971,", "flow", "unit", "right in gpm"),
        ("1,2200,", "flow", "power-of-ten", "10 times too large"),
        ("2,441,", "flow", "flows-added", "doubled for two"),
        ("2,220,", "flow", "pump-alone", "alone"),
        ("2,139,", "flow", "one-pump", "one pump"),
        ("1,,980", "speed", "flow-ratio", "flow ratio"),  # 1500 x 40 / 61.24
        ("1,,781", "speed", "flow-ratio", "flow ratio"),  # the curve has 26.4 m at 76.8 L/s
        ("1,,1303", "speed", "head-ratio", "head ratio"),  # 1500 sqrt(26.4 / 35)
        ("1,300,", "flow", None, "300 m3/h is not 220.5 m3/h within 3 %"),
    ],
)
def test_feedback_names_the_slip(grade, row, question, slip, says):
    mark = marks(grade(f"a,{row}"))[question]
    assert (mark["score"], mark["verdict"], mark["slip"]) == (0, "wrong", slip)
    assert says in mark["feedback"]


@pytest.mark.parametrize(
    ("cell", "verdict"),
    [
        ("61 L/s", "right"),
        ('"220,5"', "right"),
        ("Q = 220 м3/год", "right"),
        ("≈220", "right"),
        ("", "blank"),
        ("-", "blank"),
        ("0", "wrong"),
        ("about 220", "unreadable"),
        ("220 kW", "unreadable"),
        ("=220", "unreadable"),
        ("1e999", "unreadable"),
    ],
)
def test_no_answer_stops_the_marking(grade, cell, verdict):
    line = grade(f"a,1,{cell},1215\nb,1,220.4,1215")
    assert marks(line)["flow"]["verdict"] == verdict
    scores = [student["score"] for student in line["result"]["students"].values()]
    assert scores == [3 if verdict == "right" else 1, 3]


def test_a_row_that_a_decimal_comma_has_shifted_is_not_guessed_at(grade):
    line = grade("a,1,220,5,1215\nb,1,220,1215")
    assert [student["score"] for student in line["result"]["students"].values()] == [0, 3]
    assert "comma" in marks(line)["speed"]["feedback"]


def test_a_fraction_for_per_cent_is_a_slip_of_unit(grade):
    more = COURSE.replace("speed_rpm, tolerance: 10 rpm", "ratio, tolerance: 0.01")
    line = grade("a,1,,0.81\nb,1,,81", more=more, titles=TITLES.replace("rpm", "%"))
    assert "right as a fraction" in marks(line)["speed"]["feedback"]
    assert marks(line, "b")["speed"]["verdict"] == "right"


def test_odd_rows_are_marked_and_warned_of(grade):
    line = grade("a,1,220,\na,2,279,\nb,9,220,1215\n,1,220,1215\nc,,220,1215")
    scores = {name: student["score"] for name, student in line["result"]["students"].items()}
    assert scores == {"a": 2, "a (line 3)": 2, "b": 0, "(line 5)": 3, "c": 0}
    assert codes(line) >= {"repeated-student", "unknown-scenario", "unnamed-student"}


def test_a_variant_with_no_solution_leaves_the_others_marked(grade):
    more = COURSE.replace("pumps.P1.count: 2", "system.static_head: 60 m")
    line = grade("a,2,1,1\nb,1,220,1215", "--csv", "m.csv", more=more, exit_code=3)
    assert "scenario 2" in message(line)
    assert [student["score"] for student in line["result"]["students"].values()] == [None, 3]
    assert Path("m.csv").read_text().splitlines()[1].startswith("a,2,,3")


@pytest.mark.parametrize(
    ("changes", "says"),
    [
        ({"titles": TITLES.replace("speed", "sped")}, 'no column "speed"'),
        ({"titles": TITLES.replace("m3/h", "kW")}, "needs a flow"),
        ({"more": COURSE.replace(", tolerance: 3 %", "")}, "needs a tolerance"),
        ({"more": COURSE.replace("flow_m3_s", "efficiency")}, "not known"),
        ({"more": COURSE.replace("id: speed", "id: Flow")}, "already taken"),
        ({"more": ""}, "no questions"),
    ],
)
def test_the_teachers_mistakes_are_errors(grade, changes, says):
    assert says in message(grade("a,1,220,1215", exit_code=2, **changes))


def test_a_workbook_with_other_columns_and_no_scenarios(station):
    question = "{id: stable, command: operating-point, value: intersections.0.stable}"
    file, book = station(f"questions: [{question}]"), openpyxl.Workbook()
    for row in (["Time", "Student", "Stable"], ["9:30", 1001, "Yes"], ["9:31", 1002, "no"]):
        book.active.append(row)
    book.save("answers.xlsx")
    students = run_json("grade", file, "answers.xlsx")["result"]["students"]
    assert {name: student["score"] for name, student in students.items()} == {"1001": 1, "1002": 0}


def test_students_text_stays_text(grade):
    grade("=cmd(),1,@x,[red]\x1b[2J", "--csv", "marks.csv")
    (row,) = csv.DictReader(Path("marks.csv").read_text().splitlines())
    assert (row["student"], row["score"], row["max_score"]) == ("'=cmd()", "0", "3")
    shown = run_cli("grade", "station.yaml", "answers.csv").stdout
    assert "[red]" in shown
    assert "\x1b" not in shown


def test_the_key_earns_full_marks(station, grade):
    key = run_json("grade", station(COURSE), "--key", "key.csv", "--units", "us")["result"]["key"]
    assert key[1]["answers"]["flow"] == pytest.approx(278.855 / 3600, rel=1e-5)
    assert run_json("grade", "station.yaml", "--key")["result"]["key"] == key
    titles, *rows = Path("key.csv").read_text().splitlines()
    assert titles == "scenario,flow [gpm],speed [rpm]"
    line = grade("\n".join(f"s{row[0]},{row}" for row in rows), titles=f"student,{titles}\n")
    assert line["result"]["mean_score"] == 3


@pytest.mark.parametrize(
    "args", [("--key", "answers.csv"), ("answers.csv", "--csv", "answers.csv")]
)
def test_the_answers_are_never_overwritten(grade, args):
    grade("a,1,220,1215")
    before = Path("answers.csv").read_text()
    assert (
        run_json("grade", "station.yaml", *args, exit_code=2)["errors"][0]["code"] == "cannot-write"
    )
    assert Path("answers.csv").read_text() == before


def test_the_sample_course_has_25_variants_and_its_slips_are_found():
    folder = SAMPLES / "course"
    result = run_json("grade", folder / "course.yaml", folder / "course-answers.csv", "--key")
    students = result["result"]["students"]
    slips = {mark["slip"] for item in students.values() for mark in item["questions"].values()}
    assert len(result["result"]["key"]) == 25
    assert all(re.fullmatch(r"\d+", name) for name in students)
    assert slips == {None, "unit", "flows-added", "flow-ratio"}


def test_slips_of_power_and_suction(tmp_path, monkeypatch):
    """By hand: 9.789 kN/m3 x 0.05 m3/s x 40 m = 19.58 kW, over 80 %. The lift is 10.3 - 0.24 - 3 m
    less the inlet's velocity head of 2.07 m, by eq. 1.9 of Shevchenko's course.
    """
    monkeypatch.chdir(tmp_path)
    Path("s.yaml").write_text("""
        pumps:
          - npshr: 3 m
            inlet_diameter: 100 mm
            curve:
              flow [L/s]: [0, 50, 100]
              head [m]: [50, 40, 10]
              efficiency [%]: [0, 80, 50]
        system: {static_head: 40 m, resistance: 0}
        questions:
          - {id: power, command: operating-point, value: shaft_power_w, tolerance: 2 %}
          - {id: lift, command: npsh --method textbook, value: max_suction_lift_m, tolerance: 0.1 m}
    """)
    Path("a.csv").write_text("student,power [kW],lift [m]\na,19.6,7.06\nb,24.5,4.99\nc,15.7,5.23\n")
    students = run_json("grade", "s.yaml", "a.csv")["result"]["students"]
    assert [
        [mark["slip"] for mark in item["questions"].values()] for item in students.values()
    ] == [
        ["efficiency-left-out", "velocity-head"],
        [None, None],
        ["efficiency-multiplied", "vapour-left-out"],
    ]
    assert students["b"]["score"] == 2


@pytest.mark.parametrize("labels", ["ПІБ;№ варіанта", "ФИО;Вариант", "Student ID;Variant"])
def test_titles_and_variants_as_a_spreadsheet_has_them(grade, labels):
    line = grade("a;02;278,9;\nb;1,0;220,5;", titles=labels + ";flow, м3/год;speed, об/хв\n")
    students = line["result"]["students"].values()
    assert [(item["scenario"], item["score"]) for item in students] == [("2", 2), ("1", 2)]


def test_a_title_may_be_typed_in_cyrillic_and_a_tolerance_with_its_sign(grade):
    more = COURSE.replace("id: speed", "id: H").replace("3 %", "±3 %")
    line = grade("a,1,226,1215", more=more, titles=TITLES.replace("speed", "Н"))
    assert line["result"]["students"]["a"]["score"] == 3


def test_the_sheet_of_answers_can_be_chosen(station):
    name, book = station(COURSE), openpyxl.Workbook()
    for group in "AB":
        book.create_sheet(group).append(TITLES.strip().split(","))
        book[group].append([f"of {group}", 1, 220, 1215])
    book.save("answers.xlsx")
    assert '--sheet "A"' in message(run_json("grade", name, "answers.xlsx", exit_code=2))
    line = run_json("grade", name, "answers.xlsx", "--sheet", "B")
    assert list(line["result"]["students"]) == ["of B"]


def test_the_key_may_be_asked_for_before_the_file(station):
    assert len(run_json("grade", "--key", station(COURSE))["result"]["key"]) == 2


@pytest.mark.parametrize(("cell", "score"), [("0.81", 1), ("81", 1), ("81 %", 1), ("8.1", 0)])
def test_a_share_is_a_fraction_or_in_per_cent(grade, cell, score):
    more = "questions: [{id: r, command: vfd-speed --flow 40 L/s, value: ratio, tolerance: 1 %}]"
    assert marks(grade(f"a,{cell}", more=more, titles="student,r\n"))["r"]["score"] == score
