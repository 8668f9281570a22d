"""The kinds of value that a file or an option can hold.

A format is declared once from these, and reading, "did you mean" and the JSON Schema all follow
from the declaration. `read` gives the value in SI, or raises an InputError with every mistake.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

from pumpcli import limits
from pumpcli.errors import InputError, Message, Problem, bad_input, suggest
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_amount, read_typed
from pumpcli.readers.context import Context
from pumpcli.readers.plausible import check_plausible
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


class Key(NamedTuple):
    """What a value is called in messages, and the unit in its title (`flow [L/s]`), if any."""

    name: str
    unit: Scalar | None = None
    listed: bool = False

    @property
    def holder(self) -> str:
        return f"this item of {self.name}" if self.listed else self.name


@dataclass(frozen=True)
class Field:
    help: str

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        raise NotImplementedError


def scalar(tree: Tree, key: Key) -> Scalar:
    if not isinstance(tree, Scalar):
        raise wrong_shape(
            tree, key, "a single value", "take the brackets or the indented lines away"
        )
    return tree


def wrong_shape(tree: Tree, key: Key, wanted: str, remedy: str) -> InputError:
    found = "a list" if isinstance(tree, Items) else "a mapping"
    if isinstance(tree, Scalar):
        found = "empty" if tree.null else f'"{tree.text[:60]}"'
        if re.match(r"\w[\w ]{1,40}:[^ /\\]", tree.text):
            remedy = "put a blank after the colon"
    return bad_input(
        f"{key.name} needs {wanted}, and this is {found}", remedy, tree.place, "wrong-shape"
    )


@dataclass(frozen=True)
class Text(Field):
    """Text as typed."""

    def read(self, tree: Tree, context: Context, key: Key) -> str:
        text = scalar(tree, key).text
        if not text.strip():
            raise bad_input(f"{key.name} is empty", "write it, or leave the key out", tree.place)
        return text


@dataclass(frozen=True)
class Placed(Text):
    """Text with its place, for a name that is looked up later."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        super().read(tree, context, key)
        return tree


@dataclass(frozen=True)
class Choice(Field):
    """One of `choices`, whatever its case and whether it has `-`, `_` or a blank."""

    choices: Sequence[str]

    def read(self, tree: Tree, context: Context, key: Key) -> str:
        text = scalar(tree, key).text
        for choice in self.choices:
            if _squeezed(choice) == _squeezed(text):
                return choice
        raise bad_input(
            f'{key.name} cannot be "{text}"',
            suggest(text, self.choices),
            tree.place,
            "unknown-name",
        )


def _squeezed(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold().replace("vapor", "vapour")))


@dataclass(frozen=True)
class Flag(Field):
    def read(self, tree: Tree, context: Context, key: Key) -> bool:
        text = scalar(tree, key).text
        if text.casefold() not in _TRUTH:
            raise bad_input(f'{key.name} cannot be "{text}"', "write true or false", tree.place)
        return _TRUTH[text.casefold()]


@dataclass(frozen=True)
class Quantity(Field):
    """A number with a unit of `kind`, within bounds that are in SI.

    A pressure is gauge unless `absolute`. A value far from plausible for its key draws a warning.
    """

    kind: Kind = Kind.NUMBER
    _: KW_ONLY
    above: float | None = None
    least: float | None = None
    most: float | None = None
    absolute: bool = False

    def read(self, tree: Tree, context: Context, key: Key) -> float:
        typed = scalar(tree, key)
        number, unit = read_typed(
            typed, self.kind, context, key.name, key.unit, absolute=self.absolute
        )
        value = unit.to_si(number)
        if self.above is not None and value <= self.above:
            rule, bound = "above", self.above
        elif self.least is not None and value < self.least:
            rule, bound = "at least", self.least
        elif self.most is not None and value > self.most:
            rule, bound = "at most", self.most
        else:
            check_plausible(typed, number, unit, self.kind, key.name, context)
            return value
        template = f"it must be {rule} {{bound:{self.kind.value}}}"
        if self.kind is Kind.SHARE and not unit.symbol and 1 < number <= 100:
            template += f"; if this is in per cent, write {number:g} %"
        remedy = Message(template, bound=bound)
        raise bad_input(f"{key.name} cannot be {typed.text}", remedy, tree.place, "out-of-range")


@dataclass(frozen=True)
class Integer(Field):
    _: KW_ONLY
    most: int
    least: int = 1

    def read(self, tree: Tree, context: Context, key: Key) -> int:
        typed = scalar(tree, key)
        value = read_amount(typed, Kind.NUMBER, context, key.name, key.unit)
        if value != int(value) or not self.least <= value <= self.most:
            raise bad_input(
                f"{key.name} cannot be {typed.text}",
                f"write a whole number from {self.least} to {self.most}",
                tree.place,
                "out-of-range",
            )
        return int(value)


@dataclass(frozen=True)
class Portion(Field):
    """A positive quantity of `kind`, or a percentage of some other: a `Setting`."""

    kind: Kind

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        from pumpcli.model.setting import Setting

        relative = "%" in scalar(tree, key).text or (key.unit is not None and "%" in key.unit.text)
        amount = Quantity(self.help, Kind.SHARE if relative else self.kind, above=0)
        return Setting(amount.read(tree, context, key), relative, tree.place)


@dataclass(frozen=True)
class ListOf(Field):
    """A tuple of at most `most` items. With `gaps`, null stands for a missing one."""

    item: Field
    _: KW_ONLY
    most: int
    gaps: bool = False

    def entries(self, tree: Tree, key: Key) -> list[Tree]:
        if not isinstance(tree, Items):
            raise wrong_shape(tree, key, "a list", 'start each item with "- ", or write [a, b]')
        if len(tree.items) > self.most:
            raise bad_input(
                f"{key.name} has {len(tree.items)} items",
                f"the limit is {self.most}",
                tree.place,
                "limit",
            )
        return tree.items

    def read(self, tree: Tree, context: Context, key: Key) -> tuple[Any, ...]:
        values: list[Any] = []
        problems: list[Problem] = []
        each = Key(key.name, key.unit, listed=True)
        for item in self.entries(tree, key):
            if len(problems) >= limits.PROBLEMS:
                break
            try:
                missing = self.gaps and isinstance(item, Scalar) and item.null
                values.append(None if missing else self.item.read(item, context, each))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return tuple(values)


@dataclass(frozen=True)
class Either(Field):
    """A value that may be written in several shapes, each with a field of its own."""

    _: KW_ONLY
    scalar: Field | None = None
    items: Field | None = None
    pairs: Field | None = None

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        by_shape = {Scalar: self.scalar, Items: self.items, Pairs: self.pairs}
        chosen = by_shape[type(tree)] or next(filter(None, by_shape.values()))
        return chosen.read(tree, context, key)


@dataclass(frozen=True)
class Later(Field):
    """A field that `find` gives when it is needed: one that holds itself, or is slow to import."""

    find: Callable[[], Field]

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        return self.find().read(tree, context, key)


@dataclass(frozen=True)
class Raw(Field):
    """The tree itself, for a value whose meaning is known only later."""

    def read(self, tree: Tree, context: Context, key: Key) -> Tree:
        return tree
