"""The mistakes that YAML invites, each named for its cause."""

from __future__ import annotations

import re
from itertools import pairwise

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

_ENDS_WHOLE = re.compile(r"(?:^|[ =])[-+−]?[0-9]+$")
_ENDS_IN_DIGIT = re.compile(r"[0-9]$")
_UNIT_IN_BRACKETS = re.compile(r"(\w{1,40}) ?\[([^\[\]]{1,20})\] ?:")
_PATH_WITH_BRACKETS = re.compile(
    r"""(?<=[{, ])\w{1,40}\[[^\[\]]{1,60}\](?:\.\w{1,40})+(?!["'\w.])"""
)
_NO_BLANK = re.compile(r"^[ -]*([^\W\d][^:#'\"]{0,40}):(?=[^\s/\\])")
_WINDOWS_PATH = re.compile(r'"[^"]*\\[^"]*"')
_SECOND_COLON = re.compile(r"^[ -]*[^:#{]+: +[^{\['\"#]+?(:)(?: |$)")
_CONTROL = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_LINE = 2000
TOO_DEEP = "lists and mappings are nested too deeply", f"the limit of nesting is {limits.DEPTH}"


def split_numbers(tree: Items | Pairs) -> list[Problem]:
    """Numbers that a decimal comma cut in two, inside braces or brackets.

    In a list, `[0,20,40]` is three numbers. A comma with no blank after it is taken as decimal
    only when the list also parts items by a comma and a blank, or the number goes on to a unit.
    """
    if isinstance(tree, Pairs):
        neighbours = [
            (value, key)
            for (_, value), (key, nothing) in pairwise(tree.pairs)
            if isinstance(nothing, Scalar) and not nothing.text
        ]
        return [_comma(*pair, "braces") for pair in neighbours if _cut(*pair, _ENDS_IN_DIGIT)]
    gaps = list(pairwise(tree.items))
    cuts = [pair for pair in gaps if _cut(*pair)]
    spaced = any(_spaced(*pair) for pair in gaps)
    if not spaced:
        cuts = [pair for pair in cuts if _half(*pair)]
    return [_comma(*cuts[0], "brackets")] if cuts else []


def _cut(left: Tree, right: Tree, ending: re.Pattern[str] = _ENDS_WHOLE) -> bool:
    return (
        isinstance(left, Scalar)
        and isinstance(right, Scalar)
        and not (left.quoted or right.quoted)
        and _gap(left, right) == 1
        and right.text[:1].isdigit()
        and ending.search(left.text[-40:]) is not None
    )


def _gap(left: Tree, right: Tree) -> int:
    if left.place.line != right.place.line:
        return 0
    return right.place.column - left.place.column - left.place.width


def _spaced(left: Tree, right: Tree) -> bool:
    return _gap(left, right) > 1


def _half(_: Tree, right: Tree) -> bool:
    """Whether `right` is no number by itself, as in `[2,5 m]`, `[0,05]` or `[1,5 2,5]`."""
    return isinstance(right, Scalar) and re.match(r"0[0-9]|[0-9]+[ ;]", right.text) is not None


def _comma(left: Tree, right: Tree, inside: str) -> Problem:
    assert isinstance(left, Scalar) and isinstance(right, Scalar)
    typed, mended = f"{left.text},{right.text}", f"{left.text}.{right.text}"
    remedy = f"write {mended}"
    if re.match(r"[0-9]{3}(?![0-9])", right.text) and left.text.lstrip("-−") != "0":
        remedy += f" or {left.text}{right.text}"
    if inside == "brackets":
        remedy += ", or put a blank after every comma that parts two items"
    place = left.place._replace(width=len(typed))
    message = f'inside {inside} a comma parts values, so "{typed}" is cut in two'
    return Problem(message, remedy, place, "decimal-comma")


def repeated_keys(tree: Pairs) -> list[Problem]:
    first: dict[str, Scalar] = {}
    return [
        Problem(
            f'the key "{key.text}" is repeated: it is given twice, here and on line '
            f"{first[key.text].place.line}",
            "keep one" if tree.inline else 'keep one, or start a new item with "- "',
            key.place,
            "repeated-key",
        )
        for key, _ in tree.pairs
        if first.setdefault(key.text, key) is not key and key.text != "<<"
    ]


def syntax_error(error: Exception, file: str, lines: list[str]) -> InputError:
    """What the parser could not read, in the words of the one who typed it."""
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        return _control_character(file, lines)
    opened = getattr(error, "context_mark", None) or mark
    said = f"{getattr(error, 'problem', '')} {getattr(error, 'context', None) or ''}".strip()

    def place(line: int, column: int) -> Place:
        line = min(line, len(lines) - 1)
        return Place(file, line + 1, column, 1, lines[line])

    here, start = place(mark.line, mark.column), place(opened.line, opened.column)
    message, remedy, where = _cause(said, here, start) or _general_cause(said, here, start, lines)
    return bad_input(message, remedy, where, "limit" if "nesting" in said else "bad-yaml")


def _cause(said: str, here: Place, start: Place) -> tuple[str, str, Place] | None:
    """A cause that shows on the line at which the parser stopped."""
    if "nesting" in said:  # the parser looks ahead, and may meet its own limit before ours
        return TOO_DEEP[0], TOO_DEEP[1], here
    line = here.text[:_LONGEST_LINE]
    indent = line[: len(line) - len(line.lstrip(" \t-"))]
    if "\t" in indent or line[here.column : here.column + 1] == "\t":
        column = indent.find("\t") if "\t" in indent else here.column
        remedy = "indent with blanks, two for each level"
        return "YAML does not allow a tab for indentation", remedy, here._replace(column=column)
    if "flow" in said and (path := _PATH_WITH_BRACKETS.search(line)):
        where = here._replace(column=path.start(), width=len(path[0]))
        return "inside braces a path with square brackets needs quotes", f'write "{path[0]}"', where
    if "flow" in said and (title := _UNIT_IN_BRACKETS.search(line)) and "mapping" in said:
        where = here._replace(column=title.start(), width=len(title[0]) - 1)
        message = "inside braces a unit cannot stand in square brackets"
        return message, f"write {title[1]} ({title[2]}), in round ones", where
    if ("escape" in said or "hexdecimal" in said) and _WINDOWS_PATH.search(line):
        remedy = "write / in its place, or use single quotes"
        return "inside double quotes a backslash starts an escape", remedy, here
    if "quoted scalar" in said:
        return "this quote is never closed", "close it, or take it away", start
    if "flow" in said and "','" in said:
        bracket, closer = ("brace", "}") if "mapping" in said else ("bracket", "]")
        message = f"a comma or the closing {closer} is missing after this {bracket}"
        remedy = f"look at line {here.line}, column {here.column + 1}, and just before it"
        return message, remedy, start
    if "mapping values" in said and (colon := _SECOND_COLON.match(line)):
        remedy = "start a new line for each key, or put text that holds a colon in quotes"
        return "this line has a second colon", remedy, here._replace(column=colon.start(1))
    if "cannot start any token" in said or "anchor" in said or "alias" in said:
        character = start.text[start.column : start.column + 1]
        return f"a value cannot start with {character}", "put it in quotes", start
    return None


def _general_cause(
    said: str, here: Place, start: Place, lines: list[str]
) -> tuple[str, str, Place]:
    number = here.line or 1
    above = here._replace(line=number - 1, text=lines[number - 2]) if number > 1 else here
    for place in (start, above) if "simple key" in said or "mapping values" in said else ():
        if key := _NO_BLANK.match(place.text):
            where = place._replace(column=key.end() - 1)
            return "a blank is missing after the colon", f'write "{key[1]}: " and the value', where
    if "simple key" in said:
        return "this line has no colon", "write it as key: value", start
    if "block" in said or "mapping values" in said:
        remedy = "start keys of one level in one column, and end a key that holds others in a colon"
        return "the indentation of this line does not fit the lines above", remedy, here
    return f"this is not valid YAML: {said}", "check the brackets, quotes and indentation", here


def _control_character(file: str, lines: list[str]) -> InputError:
    place = Place(file)
    for number, line in enumerate(lines, 1):
        if found := _CONTROL.search(line):
            place = Place(file, number, found.start(), 1, line)
            break
    return bad_input("there is a control character in the text", "delete it", place, "bad-yaml")
