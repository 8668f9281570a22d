"""Many runs as one table, a row for each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, NamedTuple

from pumpcli.batch.outcome import Outcome
from pumpcli.batch.values import Value, find_values, single_values
from pumpcli.display import Display
from pumpcli.output.blocks import Block, Heading, Note, Table
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind

_MOST_VALUES = 6
_MOST_NOTES = 10
_UNIT_ENDING = re.compile(r"_(m3_s|m2_s|m_s|kg_m3|m3|m2|m|pa|w|s|j|k|rpm|hz|n)$")
_CAPITALS = {"npsha": "NPSHa", "npshr": "NPSHr", "bep": "BEP"}


class Column(NamedTuple):
    path: str
    kind: Kind | None

    @property
    def label(self) -> str:
        """The path in words, with its ids as they are.

        >>> Column("pumps.P1.shaft_power_w", Kind.POWER).label
        'P1 shaft power'
        """
        *owners, last = self.path.split(".")
        words = [_CAPITALS.get(word, word) for word in _UNIT_ENDING.sub("", last).split("_")]
        if self.kind is Kind.FAN_PRESSURE:
            words = ["pressure" if word == "head" else word for word in words]
        text = " ".join([*(owners[1:] or owners), *words])
        return text if owners or len(words[0]) == 1 else text[0].upper() + text[1:]


class Line(NamedTuple):
    """One run: what sets it apart, its main values, and the message of each warning code."""

    file: str | None
    scenario: str | None
    status: str
    swept: dict[Column, Any]
    values: dict[Column, Any]
    warnings: dict[str, str]


def line_of(
    outcome: Outcome, display: Display, swept: Sequence[str] = (), shown: Sequence[str] = ()
) -> Line:
    """`shown` are the paths of the values; by default those at the top of the result."""
    given = [Value(p, outcome.set[p], outcome.set_kinds[p]) for p in swept if p in outcome.set]
    values: Iterable[Value] = ()
    if outcome.result is not None:
        named = [value for path in shown for value in find_values(outcome.result, path)]
        values = named or _main_values(outcome)
    return Line(
        outcome.file,
        outcome.scenario,
        outcome.status,
        _by_column(given, outcome.gas_density),
        _by_column(values, outcome.gas_density),
        {notice.code: display.say(notice.message) for notice in reversed(outcome.warnings)},
    )


def _main_values(outcome: Outcome) -> list[Value]:
    found: list[Value] = []
    for value in single_values(outcome.result):
        nested = "." in value.path
        if len(found) == _MOST_VALUES or (nested and sum("." not in v.path for v in found) > 1):
            break
        told_twice = outcome.gas_density and value.path.endswith("head_m")  # also as pressure_pa
        if value.value is not None and not isinstance(value.value, str) and not told_twice:
            found.append(value)
    return found


def _by_column(values: Iterable[Value], gas_density: float | None) -> dict[Column, Any]:
    """A fan's heads become pressures here, since the gas may differ from one run to the next."""
    found = {}
    for path, value, kind in values:
        if gas_density and kind is Kind.HEAD and isinstance(value, float):
            value, kind = value * gas_density * GRAVITY, Kind.FAN_PRESSURE
        found[
            Column(path, Kind.FAN_PRESSURE if gas_density and kind is Kind.PRESSURE else kind)
        ] = value
    return found


class Summary:
    """The lines so far. They are shown in the units of the first that has a result."""

    def __init__(self) -> None:
        self.lines: list[Line] = []
        self.display = Display()
        self.title: str | None = None
        self.solved = False
        self._columns: dict[Column, Column] = {}

    def add(self, line: Line, display: Display, title: str | None = None) -> None:
        if line.values and not self.solved:
            self.display, self.title, self.solved = Display(display.units), title, True
        # A worker's columns are copies, and thousands of lines can do with one set of them.
        values = {self._columns.setdefault(c, c): value for c, value in line.values.items()}
        self.lines.append(line._replace(values=values))

    @property
    def columns(self) -> list[Column]:
        return list(self._columns)

    @property
    def swept(self) -> list[Column]:
        return list(dict.fromkeys(column for line in self.lines for column in line.swept))

    @property
    def several_files(self) -> bool:
        return any(line.file != self.lines[0].file for line in self.lines)

    def blocks(self, title: str = "") -> list[Block]:
        swept, columns, files = self.swept, self.columns, self.several_files
        headings = [
            Heading("File"),
            Heading("Scenario"),
            *(Heading(column.path.replace(".", " "), column.kind) for column in swept),
            *(Heading(column.label, column.kind) for column in columns),
            Heading("Notes"),
        ]
        rows = [
            [
                line.file if files else None,
                line.scenario,
                *map(line.swept.get, swept),
                *map(line.values.get, columns),
                _notes(line),
            ]
            for line in self.lines
        ]
        first: dict[str, str] = {}
        for line in self.lines:
            first = line.warnings | first if line.warnings.keys() - first.keys() else first
        notes = [Note(f"warning [{code}], at its first: {first[code]}") for code in sorted(first)]
        return [Table(title, headings, rows), *islice(notes, _MOST_NOTES)]


def _notes(line: Line) -> list[str]:
    return ([] if line.status == "ok" else [line.status]) + sorted(line.warnings)
