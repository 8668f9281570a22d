"""A class's answers marked against each student's variant."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

from pumpcli.batch.asking import read_answer, said, typed_amount
from pumpcli.batch.check import add_warnings
from pumpcli.batch.key import Expected, VariantKey, variant_key
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.runner import parse_settings, record_settings
from pumpcli.batch.slips import likely_slip
from pumpcli.display import Display
from pumpcli.errors import InputError, Notice, suggest
from pumpcli.quantities import Kind
from pumpcli.readers.answers import Paper, read_papers
from pumpcli.readers.checks import Typed
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Flag
from pumpcli.readers.tables import is_missing
from pumpcli.readers.tree import Scalar
from pumpcli.readers.variants import Variants
from pumpcli.studies.results import internal, optional

Answer = float | bool | str


@dataclass(frozen=True)
class Mark:
    """`answer` and `expected` are in SI. `verdict` is right, wrong, blank, unreadable or unmarked.

    `slip` is the code of the likely slip, if one gives the student's number.
    """

    score: float
    max_score: float
    verdict: str
    feedback: str
    typed: str
    answer: Answer | None = None
    expected: Answer | None = None
    slip: str | None = None


@dataclass(frozen=True)
class Student:
    """`score` is None if the student's variant has no solution to mark against."""

    scenario: str | None
    score: float | None
    max_score: float
    questions: dict[str, Mark]


@dataclass(frozen=True)
class KeyRow:
    """One variant's answers and tolerances by question, in SI. None is no solution."""

    scenario: str | None
    answers: dict[str, Answer | None]
    tolerances: dict[str, float | None]


@dataclass(frozen=True)
class Grades:
    students: dict[str, Student] | None = optional()
    mean_score: float | None = optional()
    key: list[KeyRow] | None = optional()
    kinds: dict[str, Kind | None] = internal()


def grade_file(
    file: str,
    answers: str | None,
    key: bool,
    settings: Sequence[str] = (),
    sheet: str | None = None,
) -> Outcome:
    """A variant with no solution ends the outcome as that, and the others are still marked."""
    outcome = Outcome("grade", file)
    overrides, context = [], Context()
    with caught(outcome):
        overrides = parse_settings(settings, file)
        marker = _Marker(Variants(file, overrides), outcome)
        first = marker.key(next(iter(marker.variants.scenarios), None))
        context = first.context
        students = marker.students(Path(answers), sheet, first) if answers else None
        rows = list(map(marker.key_row, marker.variants.scenarios or [None])) if key else None
        scores = [item.score for item in (students or {}).values() if item.score is not None]
        keys = marker.keys.values()
        if failure := next((item.failure for item in keys if item.failure), None):
            outcome.fail(failure)
        outcome.result = Grades(
            students=students,
            mean_score=sum(scores) / len(scores) if scores else None,
            key=rows,
            kinds={name: e.found.kind for item in keys for name, e in item.answers.items()},
        )
    record_settings(outcome, overrides, context)
    return outcome


@dataclass
class _Marker:
    variants: Variants
    outcome: Outcome
    keys: dict[str | None, VariantKey] = field(default_factory=dict)

    def key(self, scenario: str | None) -> VariantKey:
        if scenario not in self.keys:
            found = variant_key(self.variants, scenario)
            if not self.keys:
                self.outcome.take(found.subject.project)
                self.outcome.warnings = []
            self.keys[scenario] = found
            self.outcome.inputs = [*{*self.outcome.inputs, *found.context.inputs}]
            add_warnings(self.outcome, found.subject)
        return self.keys[scenario]

    def key_row(self, scenario: str | None) -> KeyRow:
        key = self.key(scenario)
        found = {question.id: key.answers.get(question.id) for question in key.questions}
        return KeyRow(
            scenario,
            {name: item.found.value if item else None for name, item in found.items()},
            {name: item.tolerance if item else None for name, item in found.items()},
        )

    def students(self, path: Path, sheet: str | None, first: VariantKey) -> dict[str, Student]:
        self.outcome.inputs.append(path)
        names = [question.id for question in first.questions]
        papers = read_papers(path, sheet, names, bool(self.variants.scenarios))
        self.check_titles(papers, first)
        students: dict[str, Student] = {}
        for paper in papers:
            name = self.name(paper.student, students)
            students[name] = self.student(name, paper, first)
        return students

    def check_titles(self, papers: list[Paper], key: VariantKey) -> None:
        """A unit that is wrong or missing in a title is the teacher's mistake, not the class's."""
        for name, expected in key.answers.items():
            if isinstance(expected.found.value, bool | str):
                continue
            typed = papers[0].answers[name]
            one = Typed(Scalar("1", (typed.key.unit or typed.scalar).place), typed.key)
            try:
                typed_amount(one, expected.found.kind, key.context)
            except InputError:
                if typed.key.unit:
                    raise
                text = f"the title of {name} has no unit, so an answer without its own scores 0"
                self.warn("untitled-unit", name, text)

    def warn(self, code: str, subject: str, text: str) -> None:
        self.outcome.warnings.append(Notice(code, subject, text))

    def name(self, cell: Scalar, taken: dict[str, Student]) -> str:
        name, line = cell.text, cell.place.line
        if name and name not in taken:
            return name
        own = f"{name} (line {line})".strip()
        while own in taken:
            own += "'"
        if name:
            self.warn("repeated-student", name, f'{name} has another row, marked as "{own}"')
        else:
            self.warn("unnamed-student", own, f'a row has no student, and is marked as "{own}"')
        return own

    def student(self, name: str, paper: Paper, first: VariantKey) -> Student:
        scenario = self.scenario(paper.scenario.text) if paper.scenario else None
        if obstacle := self.obstacle(paper, scenario):
            code, why = obstacle
            self.warn(code, name, f"{name} scores 0: {why}")
            marks = {
                q.id: Mark(0.0, q.points, "unmarked", why, paper.answers[q.id].text)
                for q in first.questions
            }
            return Student(scenario, 0.0, sum(q.points for q in first.questions), marks)
        key = self.key(scenario)
        marks = {q.id: _mark(paper.answers.get(q.id), q.id, q.points, key) for q in key.questions}
        score = None if key.failure else sum(mark.score for mark in marks.values())
        return Student(scenario, score, sum(q.points for q in key.questions), marks)

    def scenario(self, typed: str) -> str | None:
        """The id that a cell stands for, also in another case or as a spreadsheet rewrote it."""
        if typed in self.variants.scenarios:
            return typed
        alike = self.by_loose_id.get(_loose(typed), [])
        return alike[0] if len(alike) == 1 else typed or None

    @cached_property
    def by_loose_id(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in self.variants.scenarios:
            found.setdefault(_loose(name), []).append(name)
        return found

    def obstacle(self, paper: Paper, scenario: str | None) -> tuple[str, str] | None:
        """Why a row cannot be marked at all, with the code of its warning."""
        known = self.variants.scenarios
        if paper.shifted:
            return "decimal-comma", "the row has too many cells; a decimal comma needs quotes"
        if scenario is None:
            return ("unknown-scenario", "no scenario is given") if known else None
        if scenario not in known:
            near = suggest(scenario, known)
            hint = f"; {near}" if near.endswith("?") else ""
            return "unknown-scenario", f'there is no scenario "{scenario}"{hint}'
        return None


def _loose(scenario: str) -> str:
    """An id without what a spreadsheet or a student changes: 07, 7.0 and №7 are all 7."""
    number = re.fullmatch(r"[№#]? ?0*([0-9]+)(?:[.,]0+)?", scenario)
    return number[1] if number else " ".join(scenario.casefold().split())


def _mark(typed: Typed | None, name: str, points: float, key: VariantKey) -> Mark:
    text, expected = typed.text if typed else "", key.answers.get(name)
    if expected is None:
        return Mark(0.0, points, "unmarked", "this variant has no solution", text)
    blank = Mark(0.0, points, "blank", "no answer", text, expected=expected.found.value)
    in_words = isinstance(expected.found.value, bool | str)
    if typed is None or (not text if in_words else is_missing(typed.scalar)):
        return blank
    try:
        mark = (_word_mark if in_words else _number_mark)(typed, expected, key, blank)
    except InputError as error:
        why = "; ".join(str(replace(problem, place=None)) for problem in error.problems)
        return replace(blank, verdict="unreadable", feedback=f"cannot be read: {why}")
    if mark.answer is not None and expected.met_by(mark.answer):
        return replace(mark, score=points, verdict="right", feedback="right")
    return replace(mark, verdict="wrong")


def _word_mark(typed: Typed, expected: Expected, key: VariantKey, blank: Mark) -> Mark:
    answer: Answer = typed.text
    right = expected.found.value
    if isinstance(right, bool):
        answer, right = Flag("").read(typed.scalar, key.context, typed.key), ("no", "yes")[right]
    return replace(blank, answer=answer, feedback=f"the answer is {right}, not {typed.text}")


def _number_mark(typed: Typed, expected: Expected, key: VariantKey, blank: Mark) -> Mark:
    number, unit = read_answer(typed, expected.found.kind, key.context)
    answer, right = unit.to_si(number), float(expected.found.value or 0.0)
    if expected.met_by(answer):
        return replace(blank, answer=answer)
    if not unit.symbol and expected.found.kind and expected.found.kind is not Kind.SHARE:
        unit = Display().unit(expected.found.kind)  # a bare 0
    feedback = f"{said(answer, unit, right)} is not {said(right, unit, answer)}"
    if tolerance := expected.question.tolerance:
        feedback += f" within {tolerance.shown}"
    slip = likely_slip(answer, unit, expected, key.subject)
    if slip is None:
        return replace(blank, answer=answer, feedback=feedback)
    return replace(blank, answer=answer, feedback=f"{feedback}: {slip.message}", slip=slip.code)
