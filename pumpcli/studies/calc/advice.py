"""Which further options would be enough to find a value."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from itertools import combinations

from pumpcli.studies.calc.plan import Move, Plan, leading_to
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

    @cache
    def moves_with(more: frozenset[str]) -> list[Move]:
        given = {**solution.given, **dict.fromkeys(more, math.nan)}
        plan = Plan(replace(solution.question, options=given), solution.barred)
        return leading_to([name], plan.moves)

    examples = [[n for n in example if n in options] for example in topic.example_options()]
    natural = [*examples, *([*first, *primary] for first in examples), *([o] for o in primary)]
    for pools in natural, [[*first, *options] for first in examples]:
        unknown = ([o for o in pool if o != name and o not in solution.known] for pool in pools)
        if sets := [pared for pool in unknown if (pared := _pared(pool, moves_with))]:
            best = max(sets, key=lambda pool: _merit(solution, pool, moves_with(pool)))
            return listed(flag(option) for option in options if option in best)
    return None


def _pared(options: list[str], gives: Callable[[frozenset[str]], object]) -> frozenset[str]:
    """The options less all that can be spared, the last first; none if they are not enough."""
    pool = frozenset(options)
    if not gives(pool):
        return frozenset()
    # Two options may need each other and nothing else need either, like a length and a roughness.
    for size in 1, 2:
        kept = [option for option in dict.fromkeys(options) if option in pool]
        for spared in combinations(kept[::-1], size):
            if pool.issuperset(spared) and gives(rest := pool.difference(spared)):
                pool = rest
    return pool


def _merit(solution: Solution, more: frozenset[str], moves: list[Move]) -> float:
    """It adds few options, puts many of the given to use, and goes by no aside."""
    used = sum(any(given in move.needs for move in moves) for given in solution.given)
    asides = [
        move.law.aside for move in moves if move.law.inputs and move.name not in solution.known
    ]
    if all(asides):  # such as the head from the pressure, which is the same thing said again
        return -math.inf
    return used - len(more) - _DETOUR * sum(asides)
