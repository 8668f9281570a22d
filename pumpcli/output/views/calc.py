"""What `calc` found, and how."""

from __future__ import annotations

import math
from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Note, Step
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import WORD, Law
from pumpcli.studies.calc.plan import Move
from pumpcli.studies.calc.result import Calculation, key_of
from pumpcli.studies.calc.topic import Value, joined

_MOST_ADVISED = 2


def show(result: Calculation) -> list[Block]:
    values = result.declaration.values
    answers = [
        Message("{noun} {amount}", noun=values[name].noun, amount=_amount(result, name))
        if index
        else Message("{label} {amount}", label=values[name].label, amount=_amount(result, name))
        for index, name in enumerate(result.headline)
    ]
    blocks: list[Block] = [
        Answer(Message("{all}.", all=joined(answers, "; "))) if answers else Answer("They agree."),
        Facts("Found", list(_facts(result, result.found))),
        Facts("Assumed or estimated", [*_variants(result, False), *_facts(result, result.assumed)]),
        Facts("Given", [*_variants(result, True), *_facts(result, result.given)]),
    ]
    advice = list(result.advice().items())[:_MOST_ADVISED]
    if lines := [f"For the {values[name].noun} add {options}." for name, options in advice]:
        blocks.append(Note(" ".join(lines)))
    return blocks


def _amount(result: Calculation, name: str) -> Message:
    return result.declaration.values[name].amount(result.known[name])


def _facts(result: Calculation, keys: list[str]) -> Iterator[Fact]:
    for name, value in result.declaration.values.items():
        if key_of(value) in keys and result.known[name] is not None:
            yield Fact(
                f"{value.label}, {value.symbol}" if value.kind else value.label,
                _amount(result, name),
            )


def _variants(result: Calculation, given: bool) -> Iterator[Fact]:
    """The choices that were made, or that were left to their default and had a say."""
    for name in result.declaration.variants:
        if name in (result.given if given else result.assumed):
            yield Fact(name.replace("_", " ").capitalize(), result.known[name])


def explain(result: Calculation) -> list[Step]:
    given = [
        name for name, value in result.declaration.values.items() if key_of(value) in result.given
    ]
    steps = [Step("Given", numbers=joined([_equals(result, name) for name in given], "; "))]
    for move in result.moves:
        if result.known[move.name] is not None:
            steps += _loop(result, move) if move.through else [_step(result, move)]
    return steps


def _equals(result: Calculation, name: str) -> Message:
    symbol = result.declaration.values[name].symbol
    return Message("{symbol} = {amount}", symbol=symbol, amount=_amount(result, name))


def _step(result: Calculation, move: Move) -> Step:
    value, law = result.declaration.values[move.name], move.law
    answer = _equals(result, move.name)
    if not law.inputs:
        return Step(f"{value.label}, taken as", result=answer, source=law.source)
    if move.is_forward:
        title = f"{value.label}, estimated" if law.assumed else value.label
    else:
        title = f"{value.label}, by solving for {value.symbol}"
    return Step(title, _formula(result, law), _numbers(result, law, move.name), answer, law.source)


def _loop(result: Calculation, move: Move) -> Iterator[Step]:
    """Equations that hold only together: the root, and then that it satisfies each."""
    value = result.declaration.values[move.name]
    yield Step(
        f"{value.label}, from the next {len(move.laws)} equations together",
        f"{value.symbol} is varied until the last of them holds",
        result=_equals(result, move.name),
    )
    yield from (_step(result, inner) for inner in move.through)
    law = move.law
    yield Step(
        "Check",
        _formula(result, law),
        _numbers(result, law),
        _equals(result, law.output),
        law.source,
    )


def _formula(result: Calculation, law: Law) -> str:
    values = result.declaration.values

    def symbol(name: str) -> str:
        if name not in law.names:
            return name
        text = values[name].symbol if name in values else result.known[name]
        return f"({text})" if {"/", "*"} & set(text) else str(text)

    return f"{values[law.output].symbol} = " + WORD.sub(lambda word: symbol(word[0]), law.formula)


def _numbers(result: Calculation, law: Law, unknown: str = "") -> str:
    """The equation with its numbers in SI, and the symbol of the `unknown` left standing."""
    values = result.declaration.values

    def number(name: str) -> str:
        if name not in law.names:
            return "9.80665" if name == "g" else name
        if name == unknown:
            return values[name].symbol
        return (
            _number(values[name], result.known[name]) if name in values else str(result.known[name])
        )

    return f"{number(law.output)} = " + WORD.sub(lambda word: number(word[0]), law.formula)


def _number(value: Value, number: float) -> str:
    if value.kind is Kind.ANGLE:
        return f"{math.degrees(number):.5g} deg"
    text = f"{number:.0f}" if 1e5 <= abs(number) < 1e10 else f"{number:.5g}"
    return f"({text})" if number < 0 else text
