"""One equation between a topic's values, and the conditions that are put on them."""

from __future__ import annotations

import inspect
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pumpcli.physics.constants import GRAVITY

Known = Mapping[str, Any]
"""Values in SI, and the variants that were chosen, by name."""
When = Callable[[Known], bool]
"""Whether something applies, told from the options as given."""

WORD = re.compile(r"\b[A-Za-z_]\w*")
CONSTANTS = {"g": GRAVITY, "pi": math.pi}


def always(given: Known) -> bool:
    return True


def given_any(*names: str) -> When:
    return lambda given: any(name in given for name in names)


def given_none(*names: str) -> When:
    return lambda given: not any(name in given for name in names)


def chosen(variant: str, *choices: str) -> When:
    return lambda given: given.get(variant) in choices


@dataclass(frozen=True)
class Chain:
    """Names and numbers that are only multiplied and divided, or only added and subtracted.

    That much glue needs no function of its own, and is solved for any term without a search.

    >>> Chain("2 * a / b").solve("b", 3.0, {"a": 6.0})
    4.0
    """

    text: str

    @cached_property
    def is_sum(self) -> bool:
        return bool({"+", "-"} & set(self.text.split()))

    @cached_property
    def terms(self) -> list[tuple[str, int]]:
        """Each term, with -1 if it is subtracted or divides."""
        words = self.text.split()
        signs = {"+": 1, "-": -1} if self.is_sum else {"*": 1, "/": -1}
        return list(zip(words[::2], [1, *(signs[sign] for sign in words[1::2])], strict=True))

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(t for t, _ in self.terms if WORD.fullmatch(t) and t not in CONSTANTS)

    def value(self, known: Known, without: str = "") -> float:
        total = 0.0 if self.is_sum else 1.0
        for term, sign in self.terms:
            if term != without:
                number = known[term] if term in known else CONSTANTS.get(term) or float(term)
                if self.is_sum:
                    total += sign * number
                else:
                    total = total * number if sign > 0 else total / number
        return total

    def solve(self, name: str, result: float, known: Known) -> float:
        rest, sign = self.value(known, without=name), dict(self.terms)[name]
        if self.is_sum:
            return sign * (result - rest)
        return result / rest if sign > 0 else rest / result


@dataclass(frozen=True, eq=False)
class Law:
    """`output = formula`, which `function` computes from the values named in `arguments`.

    A `one_way` law, such as a table, is never solved for an input. One that is `assumed` stands
    in for a value that was not given. A `shortcut` follows from the topic's other laws, and is
    used only for what they leave unknown. An `aside` is another way to state a value, such as a
    stroke by its ratio to the bore: it is never advised, and what it gives makes no headline.
    """

    output: str
    formula: str
    function: Callable[..., Any] | Chain
    arguments: Mapping[str, str]
    source: str = ""
    when: When = always
    one_way: bool = False
    assumed: bool = False
    shortcut: bool = False
    aside: bool = False

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.arguments.values()))

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset((self.output, *self.inputs))

    def __call__(self, known: Known) -> Any:
        if isinstance(self.function, Chain):
            return self.function.value(known)
        return self.function(**{key: known[name] for key, name in self.arguments.items()})


def law(
    equation: str,
    function: Callable[..., Any] | None = None,
    source: str = "",
    *,
    when: When = always,
    one_way: bool = False,
    assumed: bool = False,
    shortcut: bool = False,
    **renamed: str,
) -> Law:
    """A law from its equation, as --explain shows it. Without a function it must be a Chain.

    Each parameter of the function gets the value of the same name, or the one that `renamed`
    says. One that the equation does not mention keeps its default.
    """
    output, formula = equation.split(" = ")
    compute = function or Chain(formula)
    if isinstance(compute, Chain):
        arguments = {name: name for name in compute.names}
    else:
        mentioned = set(WORD.findall(formula))
        every = {key: renamed.get(key, key) for key in inspect.signature(compute).parameters}
        arguments = {key: name for key, name in every.items() if name in mentioned}
    one_way = one_way or not arguments
    return Law(output, formula, compute, arguments, source, when, one_way, assumed, shortcut)


def aside(other: Law | str) -> Law:
    """A law, or the equation of a Chain, marked as an aside."""
    return replace(law(other) if isinstance(other, str) else other, aside=True)


def default(name: str, value: float, when: When = always) -> Law:
    """The value, in SI, that is taken if `name` is not given and does not follow from the rest."""
    return Law(name, repr(value), lambda: value, {}, when=when, one_way=True, assumed=True)


def estimate(
    equation: str,
    function: Callable[..., Any] | None,
    source: str,
    when: When = always,
    **renamed: str,
) -> Law:
    """The same, for a value that is taken from a table or a correlation."""
    options: dict[str, Any] = {"when": when, "one_way": True, "assumed": True, **renamed}
    return law(equation, function, source, **options)


@dataclass(frozen=True)
class Condition:
    """What the values called `names` must satisfy, and what to say if they do not.

    `text` may name any of them in braces. With a `code` that is a warning, else a refusal.
    """

    names: tuple[str, ...]
    holds: Callable[..., bool]
    text: str
    code: str | None = None

    def is_broken(self, known: Known) -> bool:
        if not all(name in known for name in self.names):
            return False
        return not self.holds(*(known[name] for name in self.names))


def refuse_unless(holds: Callable[..., bool], text: str) -> Condition:
    """The function's parameters name the values."""
    return Condition(tuple(inspect.signature(holds).parameters), holds, text)


def warn_unless(
    holds: Callable[..., bool], text: str, code: str = "outside-method-range"
) -> Condition:
    return Condition(tuple(inspect.signature(holds).parameters), holds, text, code)


def smaller(small: str, large: str) -> Condition:
    """Refuse `small` unless it is below `large`."""
    first, second = (f"the {name.replace('_', ' ')} ({{{name}}})" for name in (small, large))
    return Condition((small, large), lambda a, b: a < b, f"{first} must be below {second}")


def valid_between(name: str, low: float, high: float, why: str) -> Condition:
    """Warn of a value outside the range, in SI, that a method was made for."""
    text = f"the {name.replace('_', ' ')} is {{{name}}}, and {why}"
    slack = 1 + 1e-9
    return Condition(
        (name,), lambda x: low / slack <= x <= high * slack, text, "outside-method-range"
    )
