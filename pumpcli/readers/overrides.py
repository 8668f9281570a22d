"""Values set by path, from `--set` or a scenario, laid over a file before it is read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pumpcli.errors import InputError, Place, bad_input, suggest
from pumpcli.readers.document import parse_tree
from pumpcli.readers.section import split_key
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

_STEP = re.compile(r"\[([^\]]+)\]|([^.\[\]]+)|\.")
_TITLE_UNIT = re.compile(r"(.*\S)\s+([\[(][^\[\]]*[\])])\s*")
_STEMS = {"pumps": "P", "fans": "F"}


class Override(NamedTuple):
    """`path` may end in a unit, as a column's title does: `source.level [m]`."""

    path: Scalar
    value: Tree


def parse_override(text: str, file: str, flag: str = "--set") -> Override:
    """An override from `PATH=VALUE` on the command line."""
    path, equals, value = text.partition("=")
    line = f"{flag} {text}"
    place = Place(file, None, len(flag) + 1, len(path), line)
    if not equals or not path.strip():
        remedy = f'write it like {flag} "source.level=98 m"'
        raise bad_input(f"{flag} needs PATH=VALUE", remedy, place, "bad-option")
    value = value.strip()
    tree: Tree = Scalar(value, Place(file, None, len(line) - len(value), len(value), line))
    if value.startswith(("[", "{")):
        tree = parse_tree(value, flag)
    return Override(Scalar(path.strip(), place), tree)


def split_path(path: str) -> list[str]:
    """The steps of a path.

    >>> split_path("nodes[J.1].demand")
    ['nodes', 'J.1', 'demand']
    """
    steps = (bracketed or plain.strip() for bracketed, plain in _STEP.findall(path))
    return [step for step in steps if step]


def overridden(tree: Tree, overrides: Sequence[Override]) -> Tree:
    """A copy of `tree` with the overrides in it. What they do not touch is shared."""
    for path, value in overrides:
        titled = _TITLE_UNIT.fullmatch(path.text)
        steps = split_path(titled[1] if titled else path.text)
        if not steps:
            raise bad_input("this path is empty", "write it like source.level", path.place)
        if titled:
            steps[-1] += " " + titled[2]
        tree = _put(tree, "", steps, Override(path, value))
    return tree


def _put(tree: Tree | None, within: str, steps: list[str], override: Override) -> Tree:
    if not steps:
        return override.value
    if isinstance(tree, Items):
        return _put_in_list(tree, within, steps, override)
    place = override.path.place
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
        pairs[index] = (
            Scalar(steps[0], place) if unit else key,
            _put(old, name, steps[1:], override),
        )
    return Pairs(pairs, tree.place if isinstance(tree, Pairs) else place)


def _put_in_list(tree: Items, within: str, steps: list[str], override: Override) -> Tree:
    stem = _STEMS.get(within, within)
    members = {_id(item) or f"{stem}{n}": item for n, item in enumerate(_members(tree), 1)}
    if steps[0] not in members:
        raise _no_item(within, steps[0], members, override.path.place)
    old = members[steps[0]]
    return _swapped(tree, old, _put(old, steps[0], steps[1:], override))


def _no_item(within: str, name: str, members: dict[str, Pairs], place: Place) -> InputError:
    remedy = suggest(name, members) if members else "set the whole list, like [1, 2, 3]"
    return bad_input(f'{within} has no item "{name}"', remedy, place, "unknown-name")


def _value(mapping: Pairs, name: str) -> Tree | None:
    return next((value for key, value in mapping.pairs if split_key(key.text)[0] == name), None)


def _id(item: Pairs) -> str | None:
    value = _value(item, "id")
    return value.text if isinstance(value, Scalar) else None


def _members(tree: Tree) -> Iterator[Pairs]:
    """The items of a list, with those of `parallel` branches in their turn."""
    if isinstance(tree, Items):
        for item in tree.items:
            yield from _members(item)
    elif isinstance(tree, Pairs):
        branches = _value(tree, "parallel")
        yield from _members(branches) if branches else (tree,)


def _swapped(tree: Tree, old: Tree, new: Tree) -> Tree:
    if tree is old:
        return new
    if isinstance(tree, Items):
        return Items([_swapped(item, old, new) for item in tree.items], tree.place, tree.inline)
    if isinstance(tree, Pairs) and _value(tree, "parallel"):
        return Pairs([(key, _swapped(value, old, new)) for key, value in tree.pairs], tree.place)
    return tree
