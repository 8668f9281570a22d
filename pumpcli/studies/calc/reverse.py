"""Working back to an input that --find names, which a default must then not stand in for."""

from __future__ import annotations

from collections.abc import Sequence

from pumpcli.studies.calc.laws import Known
from pumpcli.studies.calc.plan import Move, Plan, Question, leading_to
from pumpcli.studies.calc.topic import Topic


def question_for(topic: Topic, options: Known, find: Sequence[str]) -> Question:
    """Of the ways to put it, that in which the inputs to be found rest on the most options.

    Asked for the temperature at which a pump just cavitates, the plain way answers 20 C.
    """
    plain = Question(topic, options)
    inputs = tuple(name for name in find if name in topic.inputs and name not in options)
    if not inputs:
        return plain

    def moves(question: Question) -> list[Move]:
        return leading_to(inputs, Plan(question).moves)

    def merit(question: Question) -> tuple[int, int]:
        names = {name for move in moves(question) for law in move.laws for name in law.names}
        return len(names & set(inputs)), len(names & options.keys())

    questions = [plain, Question(topic, options, inputs)]
    for question in questions[:]:
        assumed = (law for move in moves(question) for law in move.laws if law.assumed)
        questions += [Question(topic, options, question.sought, law) for law in assumed]
    return max(questions, key=merit)
