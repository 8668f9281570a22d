"""An `.inp` file as sections of rows, and the values in a row."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import TypeVar

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input, suggest

T = TypeVar("T")

QUALITY_SECTIONS = ("QUALITY", "SOURCES", "REACTIONS", "MIXING")
_IGNORED = ("TAGS", "LABELS", "BACKDROP", "REPORT", "ROUGHNESS")
_SECTIONS = (
    *("TITLE", "JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "EMITTERS"),
    *("LEAKAGE", "DEMANDS", "STATUS", "PATTERNS", "CURVES", "CONTROLS", "RULES", "ENERGY"),
    *("TIMES", "OPTIONS", "COORDINATES", "VERTICES", "END", *QUALITY_SECTIONS, *_IGNORED),
)
_FIELD = re.compile(r'"([^"]*)"?|(\S+)')
_MOST_FIELDS = 40
_MOST_PROBLEMS = 50
_HOURS_IN = {"SEC": 1 / 3600, "MIN": 1 / 60, "HOU": 1.0, "DAY": 24.0}


@dataclass(slots=True)
class Row:
    fields: list[str]
    file: str
    line: int
    text: str

    @property
    def place(self) -> Place:
        return Place(self.file, self.line, 0, 0, self.text)

    def error(self, at: int, message: str, remedy: str, code: str = "bad-value") -> InputError:
        """An error that points at one field."""
        found = list(_FIELD.finditer(self.text.partition(";")[0]))
        start, end = found[at].span() if at < len(found) else (0, 0)
        return bad_input(
            message, remedy, self.place._replace(column=start, width=end - start), code
        )

    def need(self, count: int, form: str) -> None:
        if len(self.fields) < count:
            raise bad_input("this line is too short", f"write {form}", self.place, "missing-key")

    def number(self, at: int, name: str, default: float = 0.0) -> float:
        if at >= len(self.fields):
            return default
        text = self.fields[at]
        value = to_number(text)
        if value is None:
            remedy = (
                "write a decimal point" if "," in text else "write a plain number, with no unit"
            )
            raise self.error(at, f'{name} needs a number, and "{text}" is not one', remedy)
        return value

    def positive(self, at: int, name: str, default: float = 1.0) -> float:
        value = self.number(at, name, default)
        if value < 1 / _LARGEST:
            raise self._out_of_range(at, name, "above 0")
        return value

    def plain_sizes(self, at: int) -> tuple[float, float, float] | None:
        """Three positive numbers at once, as nearly every pipe has; None if there is any doubt."""
        try:
            first, second, third = map(float, self.fields[at : at + 3])
        except ValueError:
            return None
        plain = min(first, second, third) > 1e-9 and first + second + third < 1e9
        return (first, second, third) if plain else None

    def not_negative(self, at: int, name: str, default: float = 0.0) -> float:
        value = self.number(at, name, default)
        if value < 0:
            raise self._out_of_range(at, name, "at least 0")
        return value

    def _out_of_range(self, at: int, name: str, rule: str) -> InputError:
        message = f"{name} cannot be {self.fields[at]}"
        return self.error(at, message, f"it must be {rule}", "out-of-range")

    def starts(self, at: int, *stems: str) -> bool:
        """Whether a field is there and begins with one of `stems`, whatever its case."""
        return at < len(self.fields) and self.fields[at].upper().startswith(stems)

    def find(self, at: int, words: Collection[str]) -> str | None:
        """The word that a field begins with. Its capitals are enough: "UNITs" matches UNIT."""
        for word in words:
            if self.starts(at, word.rstrip("abcdefghijklmnopqrstuvwxyz")):
                return word.upper()
        return None

    def word(self, at: int, name: str, words: Collection[str]) -> str:
        found = self.find(at, words)
        if found is None:
            text = self.fields[at] if at < len(self.fields) else ""
            remedy = suggest(text, [word.upper() for word in words])
            raise self.error(at, f'{name} cannot be "{text}"', remedy, "unknown-name")
        return found

    def lookup(self, at: int, kind: str, known: Mapping[str, T]) -> T:
        """What the id in a field names."""
        name = self.fields[at]
        if name not in known:
            near = [other for other in known if other[:1].casefold() == name[:1].casefold()]
            remedy = suggest(name, near[:2000])
            if not remedy.endswith("?"):
                remedy = f"add that {kind}, or correct the id"
            raise self.error(at, f'there is no {kind} "{name}"', remedy, "unknown-name")
        return known[name]

    def hours(self, at: int) -> float:
        """A time in decimal hours or h:mm:ss, with the unit or AM or PM that may follow it."""
        parts = [to_number(part) for part in self.fields[at].split(":") if part]
        hours = sum((-math.inf if v is None else v) / 60**n for n, v in enumerate(parts[:3]))
        unit = self.find(at + 1, _HOURS_IN)
        if unit and len(parts) == 1:
            hours *= _HOURS_IN[unit]
        elif self.starts(at + 1, "AM", "PM") and 0 <= hours < 13:
            hours = hours - 12 * (hours >= 12) + 12 * self.starts(at + 1, "PM")
        elif at + 1 < len(self.fields):
            hours = -1.0
        if not parts or not 0 <= hours * 3600 <= limits.PERIOD:
            message = f'"{" ".join(self.fields[at:])}" is not a time from 0 to ten years'
            raise self.error(at, message, "write it like 1.5, 1:30, 90 MIN or 1:30 PM")
        return hours


_LARGEST = 1e30


def to_number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if abs(value) < _LARGEST else None


class Sections:
    """The rows of each section, and the mistakes found in them so far."""

    def __init__(self, text: str, file: str) -> None:
        self.file = file
        self.rows: dict[str, list[Row]] = defaultdict(list)
        self.problems: list[Problem] = []
        rows: list[Row] | None = None
        for number, line in enumerate(text.split("\n"), 1):
            data = line.partition(";")[0]
            fields = data.split()
            if not fields:
                continue
            if fields[0][0] == "[":
                name = self._header(Row(fields, file, number, line))
                if name == "END":
                    break
                rows = None if name is None or name in _IGNORED else self.rows[name]
            elif rows is not None:
                if '"' in data:
                    fields = [quoted or plain for quoted, plain in _FIELD.findall(data)]
                del fields[_MOST_FIELDS:]
                rows.append(Row(fields, file, number, line))

    def _header(self, row: Row) -> str | None:
        name, bracket, _ = row.fields[0][1:].upper().partition("]")
        if bracket and name in _SECTIONS:
            return name
        remedy = suggest(row.fields[0], [f"[{known}]" for known in _SECTIONS])
        self._note(row.error(0, f"unknown section {row.fields[0]}", remedy, "unknown-key"))
        return None

    def each(self, section: str, read: Callable[[Row], T]) -> list[T]:
        """What `read` makes of each row, leaving out those in which it finds a mistake."""
        found = []
        for row in self.rows[section]:
            try:
                found.append(read(row))
            except InputError as error:
                self._note(error)
        return found

    def _note(self, error: InputError) -> None:
        self.problems += error.problems
        if len(self.problems) >= _MOST_PROBLEMS:
            self.raise_problems()

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))
