"""A station file that is parsed once, and read as written or with values laid over it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from pumpcli.errors import InputError, Place, bad_input, suggest
from pumpcli.model.setting import Setting
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_amount
from pumpcli.readers.context import Context
from pumpcli.readers.document import read_document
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
from pumpcli.readers.overrides import Override, overridden, split_path, value_of, value_tree
from pumpcli.readers.scenarios import Scenario, read_scenarios
from pumpcli.readers.section import Section, split_key
from pumpcli.readers.station import STATION, Project, load_project
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree


class Variants:
    """`settings` are laid over the file and over each scenario.

    `tree` stands for the file's content. With no `file` the station is empty.
    """

    def __init__(
        self, file: str | None, settings: Sequence[Override] = (), tree: Tree | None = None
    ) -> None:
        self.file = file
        self.path = Path(file or "-")
        self._context = Context(folder=self.path.parent)
        self._settings = [item for item in settings if not _names_scenarios(item)]
        self._tree = tree
        if file is None:
            self._tree = Pairs([], Place(""))
        elif self.path.suffix.casefold() != ".inp":
            others = list(filter(_names_scenarios, settings))
            self._tree = overridden(tree or read_document(self.path), others)

    @cached_property
    def scenarios(self) -> dict[str, Scenario]:
        """They are read apart from the station, which may be incomplete without them."""
        given = value_of(self._tree, "scenarios") if isinstance(self._tree, Pairs) else None
        if given is None or (isinstance(given, Scalar) and given.null):
            return {}
        return read_scenarios(given, self._context, STATION.fields)

    def need_scenarios(self) -> dict[str, Scenario]:
        if not self.scenarios:
            remedy = "add them, like scenarios: [{id: low water, set: {source.level: 98 m}}]"
            raise bad_input("the file has no scenarios", remedy, code="missing-key")
        return self.scenarios

    def scenario(self, name: str, place: Place | None = None) -> Scenario:
        if name not in self.scenarios:
            remedy = suggest(name, self.scenarios)
            raise bad_input(f'there is no scenario "{name}"', remedy, place, "unknown-name")
        return self.scenarios[name]

    def project(self, scenario: str | None = None, changes: Sequence[Override] = ()) -> Project:
        """The station of a scenario, or as written. `changes` have the last word."""
        if scenario is None:
            return load_project(self.path, [*self._settings, *changes], self._tree)
        overrides = [*self.scenario(scenario).overrides, *self._settings, *changes]
        project = load_project(self.path, overrides, self._without_scenarios)
        project.context.inputs += self._context.inputs
        return project

    @cached_property
    def _without_scenarios(self) -> Tree:
        """Reading the whole list again for each of its items would take quadratic time."""
        assert isinstance(self._tree, Pairs)
        kept = [pair for pair in self._tree.pairs if split_key(pair[0].text)[0] != "scenarios"]
        return replace(self._tree, pairs=kept)


def _names_scenarios(override: Override) -> bool:
    return split_key(override.steps[0])[0] == "scenarios"


def override_of(path: str, value: object, file: str) -> Override:
    """An override from Python, where a number is in SI and None takes the key out."""
    fields = _fields_at(STATION, split_path(path))
    field = next((field for field in fields if isinstance(field, Quantity | Portion)), None)
    text = "null" if value is None else as_text(value, field)
    place = Place(file, None, len(path) + 2, len(text), f"{path}: {text}")
    return Override(Scalar(path, place), value_tree(Scalar(text, place)))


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
