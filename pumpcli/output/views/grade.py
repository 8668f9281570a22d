"""Marks and the answer key, for the terminal and as rows of a table."""

from __future__ import annotations

from collections import Counter
from typing import Any

from pumpcli.batch.grade import Grades, Student
from pumpcli.display import Display
from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Table
from pumpcli.output.csv import Row
from pumpcli.quantities import Kind


def show(result: Grades) -> list[Block]:
    blocks: list[Block] = []
    if students := result.students:
        text = "{count} marked; the mean score is {mean:number} of {most:number}."
        most = max(student.max_score for student in students.values())
        count = f"{len(students)} student" + "s" * (len(students) > 1)
        answer = Message(text, count=count, mean=result.mean_score, most=most)
        blocks += [Answer(answer), _scores(students), _questions(students), _feedback(students)]
    if result.key:
        headings = [Heading(name, result.kinds.get(name)) for name in result.key[0].answers]
        rows = [[row.scenario, *(row.answers.get(h.label) for h in headings)] for row in result.key]
        blocks.append(Table("Answer key", [Heading("Scenario"), *headings], rows))
    return blocks


def _ids(students: dict[str, Student]) -> list[str]:
    return list(dict.fromkeys(name for item in students.values() for name in item.questions))


def _scores(students: dict[str, Student]) -> Table:
    ids = _ids(students)
    rows = [
        [name, item.scenario, item.score]
        + [mark.score if (mark := item.questions.get(question)) else None for question in ids]
        for name, item in students.items()
    ]
    return Table("Scores", list(map(Heading, ["Student", "Scenario", "Score", *ids])), rows)


def _questions(students: dict[str, Student]) -> Table:
    verdicts = ("right", "wrong", "blank", "unreadable")
    rows = []
    for question in _ids(students):
        marks = [
            item.questions[question] for item in students.values() if question in item.questions
        ]
        counts = Counter(mark.verdict for mark in marks)
        slips = Counter(mark.slip for mark in marks if mark.slip).most_common()
        common = [f"{slip} ({count})" for slip, count in slips]
        rows.append([question, *(counts[verdict] for verdict in verdicts), common])
    labels = ["Question", *map(str.capitalize, verdicts), "Slips"]
    return Table("Questions", list(map(Heading, labels)), rows)


def _feedback(students: dict[str, Student]) -> Table:
    rows = [
        [name, question, mark.feedback]
        for name, item in students.items()
        for question, mark in item.questions.items()
        if mark.verdict != "right"
    ]
    return Table("Feedback", list(map(Heading, ["Student", "Question", "What is wrong"])), rows)


def gradebook(students: dict[str, Student]) -> list[Row]:
    """A row for each student: the score, then each question's score and feedback."""
    return [
        {"student": name, "scenario": item.scenario}
        | {"score": _whole(item.score), "max_score": _whole(item.max_score)}
        | {f"{question}.score": _whole(mark.score) for question, mark in item.questions.items()}
        | {f"{question}.feedback": mark.feedback for question, mark in item.questions.items()}
        for name, item in students.items()
    ]


def _whole(score: float | None) -> str | None:
    return None if score is None else f"{score:.10g}"


def key_rows(result: Grades, display: Display) -> list[Row]:
    """The key with the titles of an answers table, so that with a student column it is one."""

    def cell(name: str, value: Any) -> tuple[str, Any]:
        kind = result.kinds.get(name)
        if kind is None:
            return name, value
        unit = display.unit(kind)
        if display.gas_density and kind is Kind.HEAD:  # its density may differ between variants
            unit = display.units[kind]
        title = f"{name} [{unit.symbol}]" if unit.symbol else name
        return title, None if value is None else float(f"{unit.from_si(value):.8g}")

    return [
        {"scenario": row.scenario} | dict(cell(*item) for item in row.answers.items())
        for row in result.key or ()
    ]
