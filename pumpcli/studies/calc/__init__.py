"""One-line calculators. A topic declares laws, and whichever values are left out are solved for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice

from pumpcli.errors import InputError, Message, Notice, bad_input
from pumpcli.quantities import Kind
from pumpcli.studies.calc.advice import enough_for
from pumpcli.studies.calc.laws import Known
from pumpcli.studies.calc.plan import Move, leading_to
from pumpcli.studies.calc.result import Calculation, key_of, result_class
from pumpcli.studies.calc.reverse import question_for
from pumpcli.studies.calc.solve import Solution, listed
from pumpcli.studies.calc.topic import Topic, flag

_MOST_IN_HEADLINE = 4
_MOST_ADVISED = 2


def run(topic: Topic, options: Known, find: Sequence[str] = ()) -> Calculation:
    """All that follows from `options`, which must include the values named in `find`."""
    solution = Solution(question_for(topic, options, find))
    moves = _telling(solution)
    steps = [step for move in moves for step in (move, *move.through)]
    found = [step.name for step in steps if not _is_assumption(step)]
    # A bare default is no answer to a question.
    if missing := [name for name in find if not solution.behind([name])]:
        raise _not_enough(solution, missing)
    if not find and not any(_answers(topic, move) for move in moves) and not solution.checked:
        raise _not_enough(solution, [n for n in topic.answers if n not in solution.known])
    shown = {*solution.given, *find, *(name for move in moves for name in move.found)}
    known = {name: number for name, number in solution.known.items() if name in shown}

    def keys(names: set[str]) -> list[str]:
        chosen = [name for name in topic.variants if name in names]
        return chosen + [key_of(value) for name, value in topic.values.items() if name in names]

    return result_class(topic)(
        topic.name,
        keys(set(options)),
        keys(shown - {*solution.given, *found} | _with_a_say(solution, moves) - set(options)),
        keys(set(found)),
        **{name: known.get(name) for name in topic.variants},
        **{key_of(value): known.get(name) for name, value in topic.values.items()},
        declaration=topic,
        known=known,
        moves=moves,
        headline=list(find) or _headline(solution, moves, found),
        solution=solution,
        warnings=(*solution.notices, *_notices(solution, moves, known)),
    )


def _with_a_say(solution: Solution, moves: list[Move]) -> set[str]:
    """The options and variants that chose, or went into, a law that was used."""
    choices = solution.question.choices
    laws = [law for move in moves for law in move.laws] + solution.checked
    return {
        name
        for name in solution.given
        for law in laws
        if name in law.names or not law.when({k: v for k, v in choices.items() if k != name})
    }


def _is_assumption(move: Move) -> bool:
    return move.is_forward and move.law.assumed


def _telling(solution: Solution) -> list[Move]:
    """The moves without those that only play with defaults, and the defaults that nothing used."""

    def tells(move: Move) -> bool:
        if move.name in solution.topic.answers and move.law.inputs:
            return True
        return bool(solution.behind(move.found)) and not _is_assumption(move)

    told = [name for move in solution.moves if tells(move) for name in move.found]
    return leading_to([*told, *(n for law in solution.checked for n in law.names)], solution.moves)


def _answers(topic: Topic, move: Move) -> bool:
    """Whether it gives one of the topic's answers, or works back from one."""
    return any(name in topic.answers for name in (*move.found, *(law.output for law in move.laws)))


def _headline(solution: Solution, moves: list[Move], found: list[str]) -> list[str]:
    """The inputs that were solved for, then the topic's usual answers."""
    topic = solution.topic
    outputs = {law.output for law in solution.question.laws if not law.assumed and not law.aside}
    solved = {
        name
        for move in moves
        if move.through or not (move.is_forward or move.law.aside or len(move.law.inputs) == 1)
        for name in move.found
        # A ratio that is solved for is most often only a step on the way.
        if topic.values[name].kind is not Kind.NUMBER or not move.through
    }
    first = [name for name in topic.values if name in solved - outputs]
    worked = {name for move in moves if move.law.inputs for name in move.found}
    usual = [name for name in topic.answers if name in worked]
    return list(dict.fromkeys([*first, *usual] or found))[:_MOST_IN_HEADLINE]


def _not_enough(solution: Solution, names: Sequence[str]) -> InputError:
    topic = solution.topic
    remedies = (
        f"for the {topic.values[name].noun} add {options}"
        for name in names
        if (options := enough_for(solution, name))
    )
    remedy = "; ".join(islice(remedies, _MOST_ADVISED)) or f"see pumpcli calc {topic.name} --help"
    return bad_input("these options are not enough", remedy, code="missing-option")


def _notices(solution: Solution, moves: list[Move], known: Known) -> Iterator[Notice]:
    topic = solution.topic
    used = _with_a_say(solution, moves)
    if unused := [name for name in topic.values if name in solution.given and name not in used]:
        text = f"no use was made of {listed(map(flag, unused))}: something that goes with it is "
        yield Notice("unused-input", unused[0], text + "missing, or it does not apply")
    for name, value in topic.values.items():
        if value.whole and name in known and abs(known[name] - round(known[name])) > 1e-6:
            text = "{label} would be {number:number}; choose a whole number and give it as {flag}"
            message = Message(
                text, label=f"the number of {value.noun}", number=known[name], flag=flag(name)
            )
            yield Notice("not-whole", name, message)
    for condition in topic.conditions:
        if condition.code and condition.is_broken(known):
            message = Message(condition.text, **topic.amounts(condition.names, known))
            yield Notice(condition.code, condition.names[0], message)
