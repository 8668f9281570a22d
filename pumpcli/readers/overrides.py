"""Values set by path, from `--set` or a scenario, laid over a file before it is read."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from pumpcli.errors import InputError, Place, bad_input, suggest
from pumpcli.readers.document import parse_tree
from pumpcli.readers.section import split_key
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

_STEP = re.compile(r"\[([^\]]+)\]|([^.\[\]]+)|\.")
_TITLE_UNIT = re.compile(r"(.*\S)\s+([\[(][^\[\]]*[\])])\s*")
_STEMS = {"pumps": "P", "fans": "F"}
# What a key holds when it is written as a single value: `fluid: water` is `fluid: {name: water}`.
_SHORT_FOR = {"fluid": "name", "motor": "power", "file": "path", "scenarios": "path"}


class Override(NamedTuple):
    """`path` may end in a unit, as a column's title does: `source.level [m]`."""

    path: Scalar
    value: Tree

    @property
    def name(self) -> str:
        """The path without its unit."""
        titled = _TITLE_UNIT.fullmatch(self.path.text)
        return titled[1] if titled else self.path.text

    @property
    def steps(self) -> list[str]:
        """The steps of the path. The last has the unit, as a key would."""
        steps = split_path(self.name)
        if not steps:
            raise bad_input("this path is empty", "write it like source.level", self.path.place)
        steps[-1] += self.path.text[len(self.name) :]
        return steps


def parse_override(text: str, file: str, flag: str = "--set") -> Override:
    """An override from `PATH=VALUE` on the command line."""
    path, equals, value = text.partition("=")
    line = f"{flag} {text}"
    place = Place(file, None, len(flag) + 1, len(path), line)
    if not equals or not path.strip():
        remedy = f'write it like {flag} "source.level=98 m"'
        raise bad_input(f"{flag} needs PATH=VALUE", remedy, place, "bad-option")
    value = value.strip()
    typed = Scalar(value, Place(file, None, len(line) - len(value), len(value), line))
    return Override(Scalar(path.strip(), place), value_tree(typed))


def value_tree(typed: Scalar) -> Tree:
    """A value from the command line or a cell, where a list or a mapping is written as in YAML."""
    if not typed.text.startswith(("[", "{")):
        return typed
    try:
        return _placed(parse_tree(typed.text, typed.place.file), typed.place)
    except InputError as error:
        raise InputError(*(replace(p, place=typed.place) for p in error.problems)) from None


def _placed(tree: Tree, place: Place) -> Tree:
    if isinstance(tree, Items):
        return Items([_placed(item, place) for item in tree.items], place)
    if isinstance(tree, Pairs):
        return Pairs([(replace(k, place=place), _placed(v, place)) for k, v in tree.pairs], place)
    return replace(tree, place=place)


def join_path(path: str, step: str) -> str:
    """A path with one more step, which stands in brackets if it has a dot."""
    if "." in step:
        return f"{path}[{step}]"
    return f"{path}.{step}" if path else step


def suggest_step(path: str, step: str, known: Collection[str]) -> str:
    """A remedy for a step that names nothing, which may be the start of an id with a dot."""
    if dotted := next((name for name in known if name.startswith(f"{step}.")), None):
        return f"put an id that holds a dot in brackets, like {join_path(path, dotted)}"
    return suggest(step, known)


def split_path(path: str) -> list[str]:
    """The steps of a path.

    >>> split_path("nodes[J.1].demand")
    ['nodes', 'J.1', 'demand']
    """
    steps = (bracketed or plain.strip() for bracketed, plain in _STEP.findall(path))
    return [step for step in steps if step]


def overridden(tree: Tree, overrides: Sequence[Override]) -> Tree:
    """A copy of `tree` with the overrides in it. What they do not touch is shared."""
    for override in overrides:
        tree = _put(tree, "", override.steps, override)
    return tree


def _put(tree: Tree | None, within: str, steps: list[str], override: Override) -> Tree:
    if not steps:
        return override.value
    if isinstance(tree, Items):
        return _put_in_list(tree, within, steps, override)
    place = override.path.place
    if isinstance(tree, Scalar) and not tree.null and within in _SHORT_FOR:
        tree = Pairs([(Scalar(_SHORT_FOR[within], tree.place), tree)], tree.place)
    if isinstance(tree, Pairs) and within in ("suction", "discharge") and len(steps) > 1:
        # A line of one pipe need not be written as a list, and that pipe still has its name.
        line = Items([tree], tree.place)
        if steps[0] in _named(line, within):
            return _put_in_list(line, within, steps, override)
    if isinstance(tree, Scalar) and not tree.null:
        message = f"{override.path.text} leads into {within or 'the file'}, which is a single value"
        raise bad_input(message, f"set {within} itself", place, "unknown-name")
    pairs = list(tree.pairs) if isinstance(tree, Pairs) else []
    name, unit = split_key(steps[0])
    index = next((i for i, (key, _) in enumerate(pairs) if split_key(key.text)[0] == name), None)
    if index is None:
        pairs.append((Scalar(steps[0], place), _put(None, name, steps[1:], override)))
    else:
        key, old = pairs[index]
        if unit or (len(steps) == 1 and split_key(key.text)[1]):
            key = Scalar(steps[0], place)  # the unit in the old title goes with the old value
        pairs[index] = key, _put(old, name, steps[1:], override)
    return Pairs(pairs, tree.place if isinstance(tree, Pairs) else place)


def _named(tree: Items, within: str) -> dict[str, Pairs]:
    stem = _STEMS.get(within, within)
    return {_id(item) or f"{stem}{n}": item for n, item in enumerate(_members(tree), 1)}


def _put_in_list(tree: Items, within: str, steps: list[str], override: Override) -> Tree:
    members = _named(tree, within)
    if steps[0] not in members:
        raise _no_item(within, steps[0], members, override.path.place)
    old = members[steps[0]]
    return _swapped(tree, old, _put(old, steps[0], steps[1:], override))


def _no_item(within: str, name: str, members: dict[str, Pairs], place: Place) -> InputError:
    remedy = suggest_step(within, name, members) if members else "set the whole list, like [1, 2]"
    return bad_input(f'{within} has no item "{name}"', remedy, place, "unknown-name")


def value_of(mapping: Pairs, name: str) -> Tree | None:
    return next((value for key, value in mapping.pairs if split_key(key.text)[0] == name), None)


def _id(item: Pairs) -> str | None:
    value = value_of(item, "id")
    return value.text if isinstance(value, Scalar) else None


def _members(tree: Tree) -> Iterator[Pairs]:
    """The items of a list, with those of `parallel` branches in their turn."""
    if isinstance(tree, Items):
        for item in tree.items:
            yield from _members(item)
    elif isinstance(tree, Pairs):
        branches = value_of(tree, "parallel")
        yield from _members(branches) if branches else (tree,)


def _swapped(tree: Tree, old: Tree, new: Tree) -> Tree:
    if tree is old:
        return new
    if isinstance(tree, Items):
        return Items([_swapped(item, old, new) for item in tree.items], tree.place, tree.inline)
    if isinstance(tree, Pairs) and value_of(tree, "parallel"):
        return Pairs([(key, _swapped(value, old, new)) for key, value in tree.pairs], tree.place)
    return tree
