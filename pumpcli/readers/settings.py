"""What a value that is set by path means: from Python into a file, and from a file into SI."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from pumpcli.errors import InputError, Place
from pumpcli.model.setting import Setting
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_amount
from pumpcli.readers.context import Context
from pumpcli.readers.fields import (
    Either,
    Field,
    Flag,
    Integer,
    Key,
    Later,
    ListOf,
    Portion,
    Quantity,
)
from pumpcli.readers.options import as_text
from pumpcli.readers.overrides import Override, value_tree
from pumpcli.readers.section import Section, split_key
from pumpcli.readers.station import STATION
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree


def override_of(path: str, value: object, file: str) -> Override:
    """An override from Python, where a number is in SI and None takes the key out."""
    shown = str(value)
    name = Scalar(path, Place(file, None, len(path) + 2, len(shown), f"{path}: {shown}"))
    return Override(name, _tree_of(value, Override(name, name).steps, name.place))


def _tree_of(value: object, steps: list[str], place: Place) -> Tree:
    if isinstance(value, Mapping):
        keys = ((Scalar(str(key), place), item) for key, item in value.items())
        return Pairs(
            [(key, _tree_of(item, [*steps, key.text], place)) for key, item in keys], place
        )
    if isinstance(value, Iterable) and not isinstance(value, str):
        return Items([_tree_of(item, [*steps, "item"], place) for item in value], place)
    titled = any(split_key(step)[1] for step in steps)  # then a number is in the title's unit
    fields = () if titled else _fields_at(STATION, steps)
    field = next((field for field in fields if isinstance(field, Quantity | Portion)), None)
    return value_tree(Scalar("null" if value is None else as_text(value, field), place))


class Given(NamedTuple):
    """A value that was set. A quantity is in SI, and has its kind."""

    value: Any
    kind: Kind | None = None


def given_value(override: Override, context: Context) -> Given:
    """What an override sets, as the reader takes it; as typed if it is no quantity or a bad one."""
    tree = override.value
    if isinstance(tree, Scalar) and not tree.null:
        with suppress(InputError, ArithmeticError):
            name, unit = split_key(override.steps[-1])
            key = Key(name, Scalar(unit, tree.place) if unit else None)
            for field in _fields_at(STATION, override.steps):
                if isinstance(field, Quantity | Portion | Integer | Flag):
                    return _read(field, tree, replace(context, typed={}, notices=[]), key)
    return Given(_as_typed(tree))


def _read(field: Field, tree: Scalar, context: Context, key: Key) -> Given:
    value = None
    with suppress(InputError):  # one that is out of range still has its place in a sweep
        value = field.read(tree, context, key)
    if not isinstance(field, Quantity | Portion):
        return Given(tree.text if value is None else value)
    if isinstance(value, Setting):
        return Given(value.value, Kind.SHARE if value.relative else field.kind)
    if not isinstance(value, float):
        value = read_amount(tree, field.kind, context, key.name, key.unit)
    return Given(value, field.kind)


def _fields_at(field: Field | None, steps: Sequence[str]) -> Iterator[Field]:
    """The declarations that a path may lead to."""
    if isinstance(field, Later):
        yield from _fields_at(field.find(), steps)
    elif isinstance(field, Either):
        for shape in (field.scalar, field.items, field.pairs):
            yield from _fields_at(shape, steps)
    elif field and not steps:
        yield field
    elif isinstance(field, ListOf):
        yield from _fields_at(field.item, steps[1:])
    elif isinstance(field, Section):
        yield from _fields_at(field.fields.get(split_key(steps[0])[0]), steps[1:])


def _as_typed(tree: Tree) -> str:
    if isinstance(tree, Items):
        return "[" + ", ".join(map(_as_typed, tree.items)) + "]"
    if isinstance(tree, Pairs):
        return "{" + ", ".join(f"{k.text}: {_as_typed(v)}" for k, v in tree.pairs) + "}"
    return tree.text
