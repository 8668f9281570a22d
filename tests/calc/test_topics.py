"""What must hold of every topic's declaration."""

import math
import re
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import run_cli

from pumpcli.batch.calc import run_topic
from pumpcli.errors import InputError
from pumpcli.studies import calc
from pumpcli.studies.calc.laws import CONSTANTS, WORD
from pumpcli.studies.calc.topics import TOPICS

EXAMPLES = [(name, question) for name, topic in TOPICS.items() for question in topic.examples]
FUNCTIONS = CONSTANTS | {
    name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "log10", "floor")
}
FUNCTIONS |= {"ln": math.log, "cot": lambda x: 1 / math.tan(x)}


@cache
def solved(name, question):
    topic = TOPICS[name]
    options = dict(zip(topic.examples, topic.example_options(), strict=True))[question]
    return options, run_topic(topic, options)


@pytest.mark.parametrize("name", TOPICS)
def test_names_are_declared_and_symbols_distinct(name):
    topic = TOPICS[name]
    declared = {*topic.values, *topic.variants}
    used = {n for law in topic.laws for n in law.names}
    assert used | {n for condition in topic.conditions for n in condition.names} <= declared
    assert set(topic.answers) <= set(topic.values) <= used
    symbols = [value.symbol for value in topic.values.values()]
    assert sorted(symbols) == sorted(set(symbols))


@pytest.mark.parametrize("name", TOPICS)
@pytest.mark.parametrize("seed", [0.61, 0.83])
def test_the_formula_that_is_shown_is_the_one_that_is_computed(name, seed):
    """Python works each formula's text, on numbers that mean nothing, beside its function."""
    topic, compared = TOPICS[name], 0
    for law in topic.laws:
        words = set(WORD.findall(law.formula))
        if words - set(FUNCTIONS) - law.names:
            assert re.match(r"\w+\(", law.formula), law.formula  # a table or a named method
            continue
        known = {n: 1.05 + seed / (1 + index) for index, n in enumerate(law.inputs)}
        try:
            shown = eval(law.formula.replace("^", "**"), {**FUNCTIONS, **known})
        except ValueError:  # the root of a negative number; the worked cases hold these
            continue
        if not isinstance(shown, complex):
            assert law(known) == pytest.approx(shown, rel=1e-4), law.formula
            compared += 1
    assert compared


@pytest.mark.parametrize(("name", "question"), EXAMPLES)
def test_an_example_in_the_help_works(name, question):
    _, outcome = solved(name, question)
    assert outcome.status == "ok"
    assert [notice.code for notice in outcome.warnings] in ([], ["not-whole"])
    assert outcome.result.headline


@pytest.mark.parametrize("name", ["gauges", "impeller", "jet-pump", "piston-compressor"])
def test_help_names_every_option(name):
    text = run_cli("calc", name, "--help").stdout
    for option, value in TOPICS[name].values.items():
        assert value.option == bool(re.search(rf"│ --{option.replace('_', '-')} ", text)), option


@settings(max_examples=100)
@given(st.sampled_from(EXAMPLES), st.data())
def test_an_input_comes_back_from_a_result(example, data):
    """Swap one given value for one found: if that is enough, the first must be found again."""
    topic = TOPICS[example[0]]
    options, outcome = solved(*example)
    truth, moves = outcome.result.known, outcome.result.moves
    taken = [move.name for move in moves if move.law.assumed and truth[move.name]]
    left_out = data.draw(st.sampled_from([name for name in options if name in topic.values]))
    found = [name for move in moves for name in move.found if topic.values[name].option]
    found = [name for name in found if truth[name]]  # a zero tells nothing of what it multiplies
    kept = {*options, *taken, data.draw(st.sampled_from(found))} - {left_out}
    values = {n: x for n, x in truth.items() if n in kept or n in topic.variants}
    try:
        again = calc.run(topic, values, [left_out])
    except InputError as error:
        assert error.problems[0].code == "missing-option"
        return
    steps = [step for move in again.moves for step in (move, *move.through)]
    defaults = [step.name for step in steps if step.law.assumed]
    if all(name in taken and name != left_out for name in defaults) and not again.warnings:
        assert again.known[left_out] == pytest.approx(truth[left_out], rel=1e-6, abs=1e-9)
