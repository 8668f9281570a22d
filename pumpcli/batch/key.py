"""The right answers to a file's questions, variant by variant."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from pumpcli.batch.asking import Subject, read_call, read_tolerance
from pumpcli.batch.check import within
from pumpcli.batch.values import Value
from pumpcli.errors import NoSolution, bad_input
from pumpcli.readers.checks import Question
from pumpcli.readers.context import Context
from pumpcli.readers.section import split_key
from pumpcli.readers.variants import Variants

STUDENT, SCENARIO = "student", "scenario"


class Expected(NamedTuple):
    """A question's answer in one variant. `tolerance` is in SI."""

    question: Question
    found: Value
    tolerance: float

    def met_by(self, answer: float | bool | str) -> bool:
        value = self.found.value
        if isinstance(value, str):
            return str(answer).casefold() == value.casefold()
        return isinstance(answer, int | float) and abs(answer - (value or 0)) <= self.tolerance


@dataclass(frozen=True)
class VariantKey:
    """`failure` says why some of the `questions` have no entry in `answers`."""

    subject: Subject
    questions: tuple[Question, ...]
    answers: dict[str, Expected]
    failure: NoSolution | None

    @property
    def context(self) -> Context:
        return self.subject.project.context


def variant_key(variants: Variants, scenario: str | None) -> VariantKey:
    with within(scenario):
        subject = Subject(variants, scenario)
    questions: tuple[Question, ...] = subject.project.record.get("questions", ())
    _check_ids(questions)
    answers, failure = {}, None
    for question in questions:
        try:
            with within(scenario):
                answers[question.id] = _expected(question, subject)
        except NoSolution as error:
            failure = failure or error
    return VariantKey(subject, questions, answers, failure)


def _check_ids(questions: tuple[Question, ...]) -> None:
    if not questions:
        example = "{id: flow, command: operating-point, value: flow_m3_s, tolerance: 3 %}"
        remedy = f"add them, like questions: [{example}]"
        raise bad_input("the file has no questions", remedy, code="missing-key")
    taken = {STUDENT, SCENARIO}
    for question in questions:
        name, unit = split_key(question.id)
        if unit is not None:
            remedy = "take the brackets out: in the answers they hold the unit"
            raise bad_input(f'"{question.id}" cannot title a column', remedy, question.place)
        if name in taken:
            message = f'the id "{question.id}" is already taken'
            raise bad_input(message, "choose another", question.place, "repeated-id")
        taken.add(name)


def _expected(question: Question, subject: Subject) -> Expected:
    path = question.value
    if read_call(question.command).scenario is not None:
        message = "each student's own scenario is used, so a question cannot name one"
        raise bad_input(message, "use --set in its place", question.command.place, "bad-option")
    found, *more = subject.values(question.command, path)
    if more:
        message = f"{path.text} names {1 + len(more)} values, and an answer is one"
        raise bad_input(message, f"name one, like {found.path}", path.place)
    if found.value is None:
        remedy = "add the data that it needs, or ask for another value"
        raise bad_input(f"{path.text} is not known (null)", remedy, path.place, "missing-key")
    if isinstance(found.value, bool | str):
        return Expected(question, found, 0.0)
    context = subject.project.context
    room = read_tolerance(question.tolerance, found, found.value, context, question.place)
    return Expected(question, found, room)
