"""Which further options would be enough to find a value."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations

from pumpcli.studies.calc.plan import Plan, leading_to
from pumpcli.studies.calc.solve import Solution, listed
from pumpcli.studies.calc.topic import flag

_DETOUR = 2


def enough_for(solution: Solution, name: str) -> str | None:
    """Such as "--speed and --stroke": options that give `name`, and of which none can be spared.

    Many sets would do. The topic's examples show the natural ones, so those are tried first, and
    then the values that no law gives. Each of these is also tried alone.
    """
    topic = solution.topic
    options = [n for n, value in topic.values.items() if value.option]
    primary = topic.inputs
    examples = [[n for n in example if n in options] for example in topic.example_options()]
    natural = [*examples, *([*first, *primary] for first in examples), *([o] for o in primary)]
    for pools in natural, [[*first, *options] for first in examples]:
        if sets := [pared for pool in pools if (pared := _pared(solution, name, pool))]:
            best = max(sets, key=lambda pool: _merit(solution, name, pool))
            return listed(flag(option) for option in options if option in best)
    return None


def _plan(solution: Solution, more: Iterable[str]) -> Plan:
    options = {**solution.given, **dict.fromkeys(more, math.nan)}
    return Plan(replace(solution.question, options=options), solution.barred)


def _pared(solution: Solution, name: str, options: list[str]) -> list[str]:
    """The options less all that can be spared, the last first; none if they are not enough."""
    pool = [o for o in dict.fromkeys(options) if o != name and o not in solution.known]
    if name not in _plan(solution, pool).known:
        return []
    # Two options may need each other and nothing else need either, like a length and a roughness.
    for size in 1, 2:
        for spared in combinations(pool[::-1], size):
            rest = [other for other in pool if other not in spared]
            if len(rest) < len(pool) and name in _plan(solution, rest).known:
                pool = rest
    return pool


def _merit(solution: Solution, name: str, more: list[str]) -> float:
    """It adds few options, puts many of the given to use, and goes by no aside."""
    moves = leading_to([name], _plan(solution, more).moves)
    used = sum(any(given in move.needs for move in moves) for given in solution.given)
    asides = [
        move.law.aside for move in moves if move.law.inputs and move.name not in solution.known
    ]
    if all(asides):  # such as the head from the pressure, which is the same thing said again
        return -math.inf
    return used - len(more) - _DETOUR * sum(asides)
