"""How a topic of `calc` is declared: its values, the laws between them, and their conditions."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import NamedTuple

from pumpcli import limits
from pumpcli.errors import Message
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import Condition, Known, Law, When


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def joined(messages: Sequence[Message], between: str) -> Message:
    parts = {f"m{index}": message for index, message in enumerate(messages)}
    return Message(between.join(f"{{{key}}}" for key in parts), **parts)


@dataclass(frozen=True)
class Value:
    """A quantity that may be given, as the option of its name, or found.

    `label` names it in a table, and `hint` adds to that in --help. Bounds are in SI; unless they
    say otherwise it is above 0. One without a `kind` is a word.
    """

    name: str
    symbol: str
    kind: Kind | None
    label: str
    hint: str = ""
    _: KW_ONLY
    above: float | None = 0.0
    least: float | None = None
    most: float | None = None
    whole: bool = False
    absolute: bool = False
    option: bool = True

    @property
    def noun(self) -> str:
        """The label as it stands within a sentence."""
        is_name = self.label[1:2].isupper() or self.label.startswith(("Euler", "Reynolds"))
        noun = self.label if is_name else self.label[0].lower() + self.label[1:]
        return noun.removesuffix(", absolute")

    def amount(self, number: object) -> Message:
        if isinstance(number, tuple):
            return joined([self.amount(item) for item in number], ", ")
        return Message(f"{{x:{self.kind.value}}}" if self.kind else "{x}", x=number)

    def broken_bound(self, number: float) -> Message | None:
        """The bound that `number` breaks by more than a rounding error, if any."""
        if self.above is not None and number <= self.above:
            rule, bound = "above", self.above
        elif self.least is not None and number < self.least - 1e-9 * (abs(self.least) or 1e-3):
            rule, bound = "at least", self.least
        elif self.most is not None and number > self.most + 1e-9 * abs(self.most):
            rule, bound = "at most", self.most
        else:
            return None
        return Message("{rule} {bound}", rule=rule, bound=self.amount(bound))


def signed(name: str, symbol: str, kind: Kind, label: str, hint: str = "") -> Value:
    return Value(name, symbol, kind, label, hint, above=None)


def from_zero(name: str, symbol: str, kind: Kind, label: str, hint: str = "") -> Value:
    return Value(name, symbol, kind, label, hint, above=None, least=0.0)


def size(name: str, symbol: str, label: str, hint: str = "") -> Value:
    return Value(name, symbol, Kind.BORE, label, hint)


def ratio(name: str, symbol: str, label: str, hint: str = "") -> Value:
    return Value(name, symbol, Kind.NUMBER, label, hint)


def share(name: str, symbol: str, label: str, hint: str = "") -> Value:
    return Value(name, symbol, Kind.SHARE, label, hint, most=1.0)


def count(name: str, symbol: str, label: str, hint: str = "", most: int = limits.STAGES) -> Value:
    return Value(name, symbol, Kind.NUMBER, label, hint, most=most, whole=True)


def angle(name: str, symbol: str, label: str, hint: str = "", most: float = 179.9) -> Value:
    """`most` is in degrees."""
    return Value(name, symbol, Kind.ANGLE, label, hint, most=math.radians(most))


def absolute(name: str, symbol: str, label: str, hint: str = "") -> Value:
    return Value(name, symbol, Kind.PRESSURE, f"{label}, absolute", hint, absolute=True)


def reported(name: str, symbol: str, kind: Kind | None, label: str) -> Value:
    """A value that is only ever found."""
    return Value(name, symbol, kind, label, above=None, option=False)


class Variant(NamedTuple):
    """An option that chooses among laws. Unless it is `optional`, the default is its first choice,
    or the one that `usual` picks for the other options.
    """

    name: str
    help: str
    choices: tuple[str, ...]
    optional: bool = False
    usual: Callable[[Known], str] | None = None


Item = Value | Variant | Law | Condition


class Part:
    """Values that stand under one title in --help, with their laws. Topics share parts.

    Defaults and estimates are taken in the order declared, each only if its value does not follow
    from what is known by then. So the later one stands, the sooner it is solved for.
    """

    def __init__(self, title: str, *items: Item, gas: bool = False) -> None:
        self.title, self.items, self.gas = title, items, gas

    def only(self, when: When) -> Part:
        """This part, with laws that hold only for some options."""

        def limited(law: Law) -> Law:
            return replace(law, when=lambda given: when(given) and law.when(given))

        return Part(self.title, *(limited(i) if isinstance(i, Law) else i for i in self.items))


class Chart(NamedTuple):
    """`y` against `x`. `mark` is the case in hand, and `level` a named line across."""

    x: Value
    y: Value
    points: list[tuple[float, float]]
    mark: tuple[float, float] | None = None
    level: tuple[str, float] | None = None


@dataclass(frozen=True, eq=False)
class Topic:
    """The first sentence of `help` is its line in the list of topics.

    `answers` are the values that it is mostly asked for, and each of `examples` is a question with
    the options that answer it. Where two parts have a value of one name, the first counts.
    A topic for `any_fluid` is of a gas if the density that it is given is a gas's.
    """

    name: str
    help: str
    parts: tuple[Part, ...]
    answers: tuple[str, ...]
    examples: dict[str, str]
    charts: Callable[[Topic, Known], list[Chart]] | None = None
    any_fluid: bool = False

    @property
    def summary(self) -> str:
        return self.help.partition(". ")[0].removesuffix(".") + "."

    def _items(self) -> Iterator[Item]:
        return (item for part in self.parts for item in part.items)

    @cached_property
    def values(self) -> dict[str, Value]:
        values: dict[str, Value] = {}
        for item in self._items():
            if isinstance(item, Value):
                values.setdefault(item.name, item)
        return values

    @cached_property
    def variants(self) -> dict[str, Variant]:
        return {item.name: item for item in self._items() if isinstance(item, Variant)}

    @cached_property
    def laws(self) -> list[Law]:
        return [item for item in self._items() if isinstance(item, Law)]

    @cached_property
    def inputs(self) -> list[str]:
        """The options that no law gives, but for a default or an aside."""
        derived = {law.output for law in self.laws if not law.assumed and not law.aside}
        return [name for name, value in self.values.items() if value.option and name not in derived]

    @cached_property
    def conditions(self) -> list[Condition]:
        return [item for item in self._items() if isinstance(item, Condition)]

    @property
    def gas(self) -> bool:
        """Whether its flows are of gas, and not of a liquid."""
        return any(part.gas for part in self.parts)

    def example_options(self) -> Iterator[dict[str, str]]:
        """Each example as the text of its options, by name."""
        for words in map(str.split, self.examples.values()):
            names = (word[2:].replace("-", "_") for word in words[::2])
            yield dict(zip(names, words[1::2], strict=True))

    def with_variants(self, options: Known) -> Known:
        """The options, and the default of each variant that they leave out."""
        variants = (variant for variant in self.variants.values() if not variant.optional)
        return {v.name: v.usual(options) if v.usual else v.choices[0] for v in variants} | {
            **options
        }

    def amounts(self, names: Iterable[str], known: Known) -> dict[str, Message]:
        """Each of the values with its kind, for a message."""
        return {n: self.values[n].amount(known[n]) for n in names if n in self.values}
