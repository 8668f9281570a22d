"""A plan carried out on numbers, refusing what is impossible or contradicts itself."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator
from typing import Any

from pumpcli.errors import InputError, Message, NoSolution, Notice, bad_input
from pumpcli.studies.calc.laws import Chain, Known, Law
from pumpcli.studies.calc.plan import Move, Plan, Question, leading_to
from pumpcli.studies.calc.roots import Indifferent, roots
from pumpcli.studies.calc.topic import flag, joined

# Values copied from a book disagree in their last digit. Past these shares a surplus of options
# draws a warning, and then is refused.
_ROUNDED, _CONTRADICTED = 0.001, 0.02


def listed(words: Iterable[str], last: str = "and") -> str:
    """Words as a sentence lists them.

    >>> listed("abc", "or")
    'a, b or c'
    """
    *first, final = list(words) or [""]
    return f"{', '.join(first)} {last} {final}" if first else final


class Solution:
    """All that follows from `given`: `known` values, the `moves` that gave them, and warnings."""

    def __init__(self, question: Question) -> None:
        self.question, self.topic, self.given = question, question.topic, question.given
        self.barred: set[Move] = set()
        while not self._follow(Plan(question, self.barred)):
            pass

    def _follow(self, plan: Plan) -> bool:
        """False if a move turns out to say nothing of its value; it is barred from then on."""
        self.plan = plan
        self.known: dict[str, Any] = dict(self.given)
        self.moves: list[Move] = []
        self.notices: list[Notice] = []
        self.checked: list[Law] = []
        if fault := self._fault([], self.known):
            raise self._impossible(fault, self.given)
        for move in plan.moves:
            try:
                self._make(move)
            except Indifferent:
                self.barred.add(move)
                return False
            self._compare()
        self._compare()
        return True

    def _make(self, move: Move) -> None:
        ways = list(self._ways(move, self.known))
        if not ways:
            raise self._none(move.name, move.needs)
        sound = [way for way in ways if not self._fault(move.found, way)]
        if not sound:
            raise self._impossible(self._fault(move.found, ways[-1]) or "", move.needs)
        self.known = sound[0]
        self.moves.append(move)
        if len(sound) > 1:
            self.notices.append(self._several(move.name, [way[move.name] for way in sound]))

    def _ways(self, move: Move, known: Known) -> Iterator[dict[str, Any]]:
        """`known` with what the move finds, once for each root."""
        for number in self._numbers(move, known):
            yield self._through(move, {**known, move.name: number})

    def _numbers(self, move: Move, known: Known) -> list[Any]:
        law = move.law
        if move.is_search:
            return self._search(move, known)
        if isinstance(law.function, Chain) and not move.is_forward:
            try:
                return [law.function.solve(move.name, known[law.output], known)]
            except ZeroDivisionError:
                raise Indifferent from None
        try:
            return [law(known)]
        except (ValueError, ZeroDivisionError):
            return []

    def _search(self, move: Move, known: Known) -> list[float]:
        telling = False

        def sides(number: float) -> tuple[float, float]:
            nonlocal telling
            try:
                trial = self._through(move, {**known, move.name: number})
            except Indifferent:
                return math.nan, math.nan
            telling = True
            return trial[move.law.output], move.law(trial)

        found = roots(sides, self.topic.values[move.name])
        if not telling:
            raise Indifferent
        return found

    def _through(self, loop: Move, trial: dict[str, Any]) -> dict[str, Any]:
        """Add the rest of a loop's values to a trial. They are NaN where it leads nowhere."""
        for move in loop.through:
            value, numbers = self.topic.values[move.name], self._numbers(move, trial)
            trial[move.name] = min(
                numbers, key=lambda x: value.broken_bound(x) is not None, default=math.nan
            )
        return trial

    def _fault(self, found: Iterable[str], known: Known) -> Message | None:
        """Why these values cannot be, if they cannot."""
        for condition in self.topic.conditions:
            if not condition.code and condition.is_broken(known):
                return Message(condition.text, **self.topic.amounts(condition.names, known))
        for name in found:
            value, number = self.topic.values[name], known[name]
            if isinstance(number, float) and not math.isfinite(number):
                return Message("the {noun} is too large to calculate", noun=value.noun)
            if isinstance(number, float) and (bound := value.broken_bound(number)):
                text = "the {noun} would be {amount}, and it must be {bound}"
                return Message(text, noun=value.noun, amount=value.amount(number), bound=bound)
        return None

    def _impossible(self, fault: str | Message, names: Collection[str]) -> InputError:
        return bad_input(fault, f"check {self.options_behind(names)}", code="impossible")

    def _several(self, name: str, numbers: list[float]) -> Notice:
        value = self.topic.values[name]
        message = Message(
            "the {noun} may be {amounts}; the first is taken, and {flag} in place of a result "
            "follows another",
            noun=value.noun,
            amounts=joined([value.amount(number) for number in numbers], " or "),
            flag=flag(name),
        )
        return Notice("several-solutions", name, message)

    def _compare(self) -> None:
        """Hold the values against each law that was not needed to find them."""
        for law in self.plan.spare:
            if law in self.checked or law.assumed or not law.names <= self.known.keys():
                continue
            self.checked.append(law)
            held, computed = self.known[law.output], self._forward(law)
            miss = abs(held - computed) / max(abs(held), abs(computed), 1e-9)
            if miss <= _ROUNDED or (law.shortcut and self.notices):
                continue
            value = self.topic.values[law.output]
            message = Message(
                "{options} disagree: the {noun} is {held} one way and {computed} another",
                options=self.options_behind(law.names),
                noun=value.noun,
                held=value.amount(held),
                computed=value.amount(computed),
            )
            if miss > _CONTRADICTED:
                raise bad_input(message, "leave out the one to be found", code="conflict")
            self.notices.append(Notice("inconsistent-input", law.output, message))

    def _forward(self, law: Law) -> float:
        if numbers := self._numbers(Move(law.output, law), self.known):
            return float(numbers[0])
        raise self._none(law.output, law.inputs)

    def _none(self, name: str, needs: Collection[str]) -> NoSolution:
        noun = self.topic.values[name].noun
        return NoSolution(f"there is no {noun} that goes with {self.options_behind(needs)}")

    def behind(self, names: Collection[str]) -> list[str]:
        """The given values that those called `names` rest on."""
        needed = set(names).union(*(move.needs for move in leading_to(names, self.moves)))
        return [name for name in self.topic.values if name in needed and name in self.given]

    def options_behind(self, names: Collection[str]) -> str:
        return listed(map(flag, self.behind(names))) or "the defaults"
