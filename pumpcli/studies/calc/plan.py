"""The order in which a topic's laws give its values. Only names are looked at, no numbers.

A law with one unknown gives it. When none is left, one value is guessed, the laws are followed
from there, and a law that then has no unknown closes the loop: a root find in that one value.
When there is no loop either, the next default is taken.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from pumpcli.studies.calc.laws import Chain, Known, Law
from pumpcli.studies.calc.topic import Topic


class Move(NamedTuple):
    """`law` gives `name`. In a loop, the moves `through` lead from `name` to the law's values."""

    name: str
    law: Law
    through: tuple[Move, ...] = ()

    @property
    def found(self) -> list[str]:
        return [self.name, *(move.name for move in self.through)]

    @property
    def laws(self) -> list[Law]:
        return [*(move.law for move in self.through), self.law]

    @property
    def needs(self) -> set[str]:
        return {name for law in self.laws for name in law.names} - set(self.found)

    @property
    def is_forward(self) -> bool:
        return not self.through and self.name == self.law.output

    @property
    def is_search(self) -> bool:
        """Whether it takes a root find."""
        return bool(self.through) or not (self.is_forward or isinstance(self.law.function, Chain))


@dataclass(frozen=True)
class Question:
    """A topic with its `options`. The `sought` choose among its laws as if they had been given,
    and the default that is `withheld` is not taken.
    """

    topic: Topic
    options: Known
    sought: tuple[str, ...] = ()
    withheld: Law | None = None

    @cached_property
    def choices(self) -> Known:
        """What a law's `when` is told."""
        return self.topic.with_variants({**dict.fromkeys(self.sought, math.nan), **self.options})

    @cached_property
    def given(self) -> Known:
        """The options, and the default of each variant that they leave out."""
        return {k: v for k, v in self.choices.items() if k in self.options or k not in self.sought}

    @cached_property
    def laws(self) -> list[Law]:
        return [it for it in self.topic.laws if it.when(self.choices) and it is not self.withheld]


class Plan:
    """`moves` in order, and the `spare` laws that gave nothing. `barred` moves are not made."""

    def __init__(self, question: Question, barred: Collection[Move] = ()) -> None:
        self.barred = barred
        self.known = set(question.given)
        self.moves: list[Move] = []
        laws = question.laws
        self.spare = [law for law in laws if not law.assumed and not law.shortcut]
        self._settle()
        for law in laws:
            if law.assumed and law.output not in self.known:
                self.spare.append(law)
                self._settle()
        # With a law that repeats the others, every guess would close a loop.
        self.spare += [law for law in laws if law.shortcut]
        self._settle(loops=False)

    def _settle(self, loops: bool = True) -> None:
        while move := self._next(self.known, self.spare) or (loops and self._loop()):
            self.moves.append(move)
            self.known.update(move.found)
            self.spare = [law for law in self.spare if law not in move.laws]

    def _next(self, known: set[str], laws: Sequence[Law]) -> Move | None:
        """A law with one unknown; if there is a choice, one that is followed forwards."""
        backward = None
        for law in laws:
            if len(unknown := law.names - known) == 1:
                move = Move(min(unknown), law)
                if move.is_forward:
                    return move
                if not backward and not law.one_way and move not in self.barred:
                    backward = move
        return backward

    def _loop(self) -> Move | None:
        """Of the loops that one guess closes, that with the least searching inside it."""
        pairs = (law.names - self.known for law in self.spare)
        guesses = sorted({name for pair in pairs if len(pair) == 2 for name in pair})
        return min(
            (loop for guess in guesses for loop in self._loops_from(guess)),
            key=lambda loop: (
                sum(move.is_search for move in loop.through),
                sum(not move.is_forward for move in loop.through),
                len(loop.through),
            ),
            default=None,
        )

    def _loops_from(self, guess: str) -> Iterator[Move]:
        known, moves = self.known | {guess}, []
        laws = [law for law in self.spare if not law.names <= self.known]
        while move := self._next(known, laws):
            moves.append(move)
            known.add(move.name)
            laws.remove(move.law)
        for law in laws:
            if law.names <= known and not law.one_way:
                loop = Move(guess, law, tuple(leading_to(law.names, moves)))
                if loop.through and loop not in self.barred:
                    yield loop


def leading_to(names: Collection[str], moves: Sequence[Move]) -> list[Move]:
    """Those of `moves` that the values called `names` rest on."""
    wanted, kept = set(names), []
    for move in reversed(moves):
        if wanted.intersection(move.found):
            kept.append(move)
            wanted |= move.needs
    return kept[::-1]
