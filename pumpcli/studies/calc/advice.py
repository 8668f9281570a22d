"""Which further options would be enough to find a value."""

from __future__ import annotations

import math
from collections.abc import Iterable

from pumpcli.studies.calc.plan import Plan, leading_to
from pumpcli.studies.calc.solve import Solution, listed
from pumpcli.studies.calc.topic import flag

_DETOUR = 2


def enough_for(solution: Solution, name: str) -> str | None:
    """Such as "--speed and --stroke": options that give `name`, and of which none can be spared.

    Many sets would do. The topic's examples show the natural ones, so those are tried first, and
    then the values that no law gives.
    """
    topic = solution.topic
    options = [n for n, value in topic.values.items() if value.option]
    derived = {law.output for law in topic.laws if not law.assumed and not law.aside}
    primary = [option for option in options if option not in derived]
    examples = [[n for n in example if n in options] for example in topic.example_options()]
    for further in ([], primary), (options,):
        pools = (_pared(solution, name, [*first, *more]) for more in further for first in examples)
        if sets := [pool for pool in pools if pool]:
            best = max(sets, key=lambda pool: _merit(solution, name, pool))
            return listed(flag(option) for option in options if option in best)
    return None


def _plan(solution: Solution, more: Iterable[str]) -> Plan:
    given = {**solution.given, **dict.fromkeys(more, math.nan)}
    return Plan(solution.topic, given, solution.barred)


def _pared(solution: Solution, name: str, options: list[str]) -> list[str]:
    """The options less all that can be spared, the last first; none if they are not enough."""
    pool = [o for o in dict.fromkeys(options) if o != name and o not in solution.known]
    if name not in _plan(solution, pool).known:
        return []
    for option in pool[::-1]:
        rest = [other for other in pool if other != option]
        if name in _plan(solution, rest).known:
            pool = rest
    return pool


def _merit(solution: Solution, name: str, more: list[str]) -> int:
    """It adds few options, puts many of the given to use, and goes by no aside."""
    moves = leading_to([name], _plan(solution, more).moves)
    used = sum(any(given in move.needs for move in moves) for given in solution.given)
    detours = sum(move.law.aside for move in moves if move.name not in solution.known)
    return used - len(more) - _DETOUR * detours
