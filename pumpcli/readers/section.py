"""A mapping with known keys."""

from __future__ import annotations

import difflib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import lru_cache
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input, suggest
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Either, Field, Key, wrong_shape
from pumpcli.readers.tree import Pairs, Scalar, Tree

_TITLE = re.compile(r"([^\[(]*)[\[(](.*)[\])]\s*", re.DOTALL)
_BRITISH = {"vapor": "vapour", "meter": "metre", "diametre": "diameter"}


@lru_cache(maxsize=1024)
def split_key(text: str) -> tuple[str, str | None]:
    """A key in the form that declarations use, and the unit in its title.

    >>> split_key("Vapor Pressure (kPa)")
    ('vapour_pressure', 'kPa')
    """
    titled = _TITLE.fullmatch(text) if len(text) < 200 else None
    name, unit = (titled[1], titled[2].strip()) if titled else (text, None)
    words = re.split(r"[\s_-]+", name.strip().casefold())
    return "_".join(_BRITISH.get(word, word) for word in words), unit


class Record(dict[str, Any]):
    """The values of one section, by key, with where each stands."""

    def __init__(self, place: Place, context: Context) -> None:
        self.place = place
        self.context = context
        self.places: dict[str, Place] = {}

    def error(
        self, key: str | None, message: Any, remedy: Any, code: str = "conflict"
    ) -> InputError:
        """An error that points at `key`, or at the section if the key is not there."""
        return bad_input(message, remedy, self.places.get(key or "", self.place), code)

    def one_of(self, *keys: str) -> str | None:
        """Which of `keys` is given; more than one is an error."""
        given = [key for key in keys if key in self]
        if len(given) > 1:
            raise self.error(given[1], " and ".join(given) + " cannot go together", "keep one")
        return given[0] if given else None


@dataclass(frozen=True)
class Section(Field):
    """Keys are read in the order of `fields`, and `build` turns their Record into the value.

    A key in `then` has its function called once it is read (or found absent), to set up the
    context for the keys after it. A key left empty counts as absent.
    """

    fields: Mapping[str, Field]
    build: Callable[[Record], Any] | None = None
    _: KW_ONLY
    required: Sequence[str] = ()
    then: Mapping[str, Callable[[Record], None]] = field(default_factory=dict)

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        if not isinstance(tree, Pairs):
            some = ", ".join(f"{name}: ..." for name in (self.required or list(self.fields)[:2]))
            raise wrong_shape(tree, key, "keys with values", f"write it like {{{some}}}")
        if key.unit:
            message = f"{key.name} holds several values, so it cannot have a unit"
            raise bad_input(message, "give each value its own", key.unit.place, "wrong-unit")
        given, problems = self._sort(tree, key)
        if not problems:  # a key that is missing is most often the one that was misspelt
            problems = [
                Problem(f"{key.holder} has no {name}", self._add(name), tree.place, "missing-key")
                for name in self.required
                if name not in given
            ]
        record = Record(tree.place, context)
        for name, item in self.fields.items():
            try:
                if name in given:
                    value, title = given[name]
                    record.places[name] = value.place
                    record[name] = item.read(value, context, title)
                if name in self.then:
                    self.then[name](record)
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        return self.build(record) if self.build else record

    def _add(self, name: str) -> str:
        return f"add {name}: {self.fields[name].help[:1].lower()}{self.fields[name].help[1:]}"

    def _instead(self, title: Scalar) -> str:
        name, colon, value = title.text.partition(":")
        if colon and split_key(name)[0] in self.fields:
            return f'put a blank after the colon: "{name}: {value}"'
        name, _, unit = title.text.partition(",")
        if unit and split_key(name)[0] in self.fields:
            return f'put the unit in brackets: "{name} ({unit.strip()})"'
        name = split_key(title.text)[0]
        homes = [home for home, item in self.fields.items() if name in _keys_of(item)]
        if len(homes) == 1 and not difflib.get_close_matches(name, self.fields, cutoff=0.8):
            return f"it belongs under {homes[0]}, like {homes[0]}: {{..., {name}: ...}}"
        return suggest(name, self.fields)

    def _sort(self, tree: Pairs, key: Key) -> tuple[dict[str, tuple[Tree, Key]], list[Problem]]:
        given: dict[str, tuple[Tree, Key]] = {}
        lines: dict[str, int | None] = {}
        problems: list[Problem] = []
        for title, value in tree.pairs:
            if len(problems) >= limits.PROBLEMS:
                break
            name, unit = split_key(title.text)
            if name not in self.fields:
                message = f'unknown key "{title.text}" in {key.name}'
                problems.append(Problem(message, self._instead(title), title.place, "unknown-key"))
            elif name in lines:
                message = f"{name} is given twice, here and on line {lines[name]}"
                problems.append(Problem(message, "keep one", title.place, "repeated-key"))
            else:
                lines[name] = title.place.line
                if not (isinstance(value, Scalar) and value.null):
                    given[name] = value, Key(name, Scalar(unit, title.place) if unit else None)
        return given, problems


def _keys_of(item: Field) -> Mapping[str, Field]:
    inner = item.pairs if isinstance(item, Either) else item
    return inner.fields if isinstance(inner, Section) else {}
