"""YAML or JSON as a Tree.

The tree is built from the parser's events, so that depth and the growth of aliases are bounded as
it is read, every value keeps its place, and `no` and `010` stay the text that they are.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input
from pumpcli.readers.section import split_key
from pumpcli.readers.text import read_text
from pumpcli.readers.traps import TOO_DEEP, repeated_keys, split_numbers, syntax_error
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree, collector_paused

_Parser: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
# Blanks that come with text pasted from a page, and characters that YAML alone takes for line ends.
_ODD_BLANKS = re.compile("[\xa0\u2000-\u200a\u202f\u3000\x85\u2028\u2029]")
_DIGITS_AROUND_COMMA = re.compile(r"[0-9],[0-9]")
_IDLE_TABS = re.compile(r"(?m)^ *+\t[ \t]*+(?=#|$)")  # before a comment, or on an empty line
_PLAIN_TAG = re.compile(r"tag:yaml.org,2002:(?:str|int|float|bool|null|map|seq)")
_SURROGATE_PAIR = re.compile(r"\\\\|\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})", re.IGNORECASE)
_TOP_KEY = re.compile(r"\n\w")
_LONG_LISTS = {"scenarios": limits.SCENARIOS, "nodes": limits.NODES, "pipes": limits.NODES}
"""Their readers hold them to these limits too, but only after many seconds of parsing."""


def read_document(path: Path, place: Place | None = None) -> Tree:
    return parse_tree(read_text(path, place), str(path))


def parse_tree(text: str, file: str) -> Tree:
    """The one document in `text`. `file` names it in messages."""
    if not text.isascii():
        text = _ODD_BLANKS.sub(" ", text)
    if "\t" in text:
        text = _IDLE_TABS.sub("", text)
    if "\\u" in text:
        text = _SURROGATE_PAIR.sub(_one_escape, text)
    _check_size(text, file)
    lines = text.split("\n")
    try:
        with collector_paused():
            builder = _Builder(_Parser(text).get_event, file, lines)
            builder.suspect_commas = _DIGITS_AROUND_COMMA.search(text) is not None
            return builder.document()
    except (yaml.YAMLError, UnicodeError) as error:
        raise syntax_error(error, file, lines) from None


def _one_escape(pair: re.Match[str]) -> str:
    """JSON writes a character past U+FFFF as two escapes, which YAML refuses."""
    if not pair[1]:  # an escaped backslash
        return pair[0]
    character = bytes.fromhex(pair[1] + pair[2]).decode("utf-16-be")
    return f"\\U{ord(character):08x}"


def _check_size(text: str, file: str) -> None:
    """Count the marks that part values and items, which is far quicker than parsing them."""
    if len(text) > limits.VALUES and sum(map(text.count, ",:\n[")) > limits.VALUES:
        remedy = f"the limit is {limits.VALUES} values and lines"
        raise bad_input("this file holds too much", remedy, Place(file), "limit")
    for name, most in _LONG_LISTS.items():
        start = re.search(rf"(?m)^{name}:.*\n( *- )", text) if len(text) > 4 * most else None
        if start:
            after = _TOP_KEY.search(text, start.end())
            count = text.count(f"\n{start[1]}", start.start(), after.start() if after else None)
            if count > most:
                place = Place(file, text.count("\n", 0, start.start()) + 1)
                raise bad_input(f"{name} has {count} items", f"the limit is {most}", place, "limit")


class _Builder:
    def __init__(self, next_event: Callable[[], Any], file: str, lines: list[str]) -> None:
        self.next_event = next_event
        self.file = file
        self.lines = [*lines, ""]
        self.suspect_commas = True
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Tree, int, int]] = {}
        """Each anchor's tree, with how many values and how many levels it holds."""
        self.typed = self.copied = self.deepest = 0

    def document(self) -> Tree:
        trees = []
        while not isinstance(event := self.next_event(), yaml.StreamEndEvent):
            if isinstance(event, yaml.NodeEvent):
                tree = self.value(event, 0)
                if not (isinstance(tree, Scalar) and tree.null):
                    trees.append(tree)
            if len(trees) > 1:
                message = "a second document starts here"
                remedy = "take the --- away, or give each document a file of its own"
                raise bad_input(message, remedy, trees[1].place, "bad-yaml")
        if self.problems:
            raise InputError(*self.problems[: limits.PROBLEMS])
        if not trees:
            remedy = "`pumpcli init` writes a station to start from"
            raise bad_input("the file is empty", remedy, Place(self.file, 1), "empty-file")
        return trees[0]

    def value(self, event: Any, depth: int) -> Tree:
        start, end = event.start_mark, event.end_mark
        row, column = start.line, start.column
        line = self.lines[row]
        width = (end.column if end.line == row else len(line)) - column
        place = tuple.__new__(
            Place, (self.file, row + 1, column, width, line)
        )  # skips a Python call
        self.typed += 1
        shape = type(event)
        if shape is yaml.AliasEvent:
            return self.alias(str(event.anchor), place, depth)
        if event.tag and not _PLAIN_TAG.fullmatch(event.tag):
            remedy = "take it away, or put text that starts with ! in quotes"
            raise bad_input("YAML tags are not supported", remedy, place, "bad-yaml")
        if shape is yaml.ScalarEvent:
            scalar = Scalar(event.value, place, bool(event.style))
            if event.anchor:
                self.anchors[event.anchor] = scalar, 1, 0
            return scalar
        outer_deepest, self.deepest = self.deepest, 0
        self.reach(depth + 1, place)
        before = self.typed + self.copied
        read = self.items if shape is yaml.SequenceStartEvent else self.pairs
        tree = read(place, bool(event.flow_style), depth + 1)
        if event.anchor:
            size = self.typed + self.copied - before + 1
            self.anchors[event.anchor] = tree, size, self.deepest - depth
        self.deepest = max(self.deepest, outer_deepest)
        return tree

    def reach(self, depth: int, place: Place) -> None:
        self.deepest = max(self.deepest, depth)
        if depth > limits.DEPTH:
            raise bad_input(*TOO_DEEP, place, "limit")

    def alias(self, name: str, place: Place, depth: int) -> Tree:
        if name not in self.anchors:
            remedy = f"mark a value above with &{name}, or put text that starts with * in quotes"
            raise bad_input(f"the alias *{name} has no anchor before it", remedy, place, "bad-yaml")
        tree, size, levels = self.anchors[name]
        self.reach(depth + levels, place)
        self.copied += size
        if self.copied > limits.ALIAS_VALUES + limits.ALIAS_GROWTH * self.typed:
            remedy = f"the limit is {limits.ALIAS_VALUES} copied values"
            raise bad_input("the aliases of this file expand too far", remedy, place, "limit")
        return tree

    def items(self, place: Place, inline: bool, depth: int) -> Tree:
        items = []
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            items.append(self.value(event, depth))
            if len(items) > limits.LIST_VALUES and type(event) is yaml.ScalarEvent:
                remedy = f"the limit is {limits.LIST_VALUES}, and {limits.POINTS} points in a curve"
                raise bad_input("this list has too many values", remedy, place, "limit")
        tree = Items(items, place, inline)
        if inline and self.suspect_commas:
            self.problems += split_numbers(tree)
        return tree

    def pairs(self, place: Place, inline: bool, depth: int) -> Tree:
        pairs: list[tuple[Scalar, Tree]] = []
        while type(event := self.next_event()) is not yaml.MappingEndEvent:
            key = self.value(event, depth)
            if not isinstance(key, Scalar):
                remedy = "write name: value, and put a name that has brackets in quotes"
                raise bad_input("a key must be plain text", remedy, key.place, "bad-yaml")
            pairs.append((key, self.value(self.next_event(), depth)))
            if len(pairs) > limits.LIST_VALUES:
                remedy = f"the limit is {limits.LIST_VALUES}"
                raise bad_input("this mapping has too many keys", remedy, key.place, "limit")
        tree = Pairs(pairs, place if inline or not pairs else pairs[0][0].place, inline)
        split = split_numbers(tree) if inline and self.suspect_commas else []
        self.problems += split
        names = {key.text for key, _ in pairs}
        if len(names) < len(pairs) and not split:
            self.problems += repeated_keys(tree)
        if "<<" in names:
            tree.pairs = _merged(pairs)
        return tree


def _merged(pairs: list[tuple[Scalar, Tree]]) -> list[tuple[Scalar, Tree]]:
    """The mapping's own keys, and those under `<<` that it does not override."""
    kept = [pair for pair in pairs if pair[0].text != "<<"]
    names = {split_key(key.text)[0] for key, _ in kept}
    for value in (value for key, value in pairs if key.text == "<<"):
        for source in value.items if isinstance(value, Items) else [value]:
            if not isinstance(source, Pairs):
                remedy = "write <<: *name, where &name marks a mapping"
                raise bad_input("<< needs a mapping to merge", remedy, source.place, "bad-yaml")
            new = [pair for pair in source.pairs if split_key(pair[0].text)[0] not in names]
            names.update(split_key(key.text)[0] for key, _ in new)
            kept += new
    return kept
