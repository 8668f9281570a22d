"""Many runs as one table, a row for each."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from pumpcli.batch.outcome import Outcome
from pumpcli.batch.values import Value, find_values
from pumpcli.display import Display
from pumpcli.errors import InputError
from pumpcli.output.blocks import Block, Heading, Note, Table
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind

_POINT = "flow_m3_s head_m shaft_power_w efficiency"
MAIN_VALUES = {
    "operating-point": _POINT,
    "trim": f"impeller_m ratio {_POINT}",
    "vfd-speed": f"speed_rpm ratio {_POINT}",
    "npsh": "flow_m3_s npsha_m npshr_m margin_m max_suction_lift_m",
    "regulate": "best methods.*.shaft_power_w",
    "select": "best.model best.count best.control best.shaft_power_w best.efficiency",
    "viscosity-correct": "b c_q c_h c_eta water_duty.flow_m3_s water_duty.head_m "
    "operating_point.flow_m3_s",
    "network": "demand_m3_s min_pressure_pa max_velocity_m_s shaft_power_w energy_j",
    "hammer": "screening.joukowsky_head_m max_pressure_pa min_pressure_pa column_separation "
    "sizing.air_volume_m3 sizing.area_m2 sizing.inertia_kg_m2 sizing.stroke_time_s",
    "rig": "best.flow_m3_s best.head_m best.efficiency",
}
"""The paths that sum up each command's result, unless --show names others."""

_UNIT_ENDING = re.compile(r"_(m3_s|m2_s|m_s|kg_m3|m3|m2|kg_m2|m|pa|w|s|j|k|rpm|hz|n)$")
_CAPITALS = {"npsha": "NPSHa", "npshr": "NPSHr", "joukowsky": "Joukowsky"}
_UNSAID = ("pumps", "fans", "pipes", "nodes", "links", "methods", "screening", "sizing", "best")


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
        owners = [owner.replace("_", " ") for owner in owners if owner not in _UNSAID]
        if self.kind is Kind.FAN_PRESSURE:
            words = ["pressure" if word == "head" else word for word in words]
        text = " ".join([*owners, *words])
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
    """`shown` are the paths of the values; by default the command's main ones."""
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


def _main_values(outcome: Outcome) -> Iterator[Value]:
    for path in MAIN_VALUES[outcome.command].split():
        with suppress(InputError):  # which keys a result has depends on its options
            found = find_values(outcome.result, path)
            # The path of a value under a record that is null stops at that record.
            yield from (value for value in found if value.kind or value.value is not None)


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
        if line.status in ("ok", "failed") and not self.solved:
            self.display, self.title, self.solved = Display(display.units), title, True
        # A worker's columns are copies, and thousands of lines can do with one set of them.
        values = {self._columns.setdefault(c, c): value for c, value in line.values.items()}
        self.lines.append(line._replace(values=values))

    @property
    def columns(self) -> list[Column]:
        """Those that have a value in some line."""
        return [c for c in self._columns if any(x.values.get(c) is not None for x in self.lines)]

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
        for line in reversed(self.lines):
            first |= line.warnings
        notes = [
            Note(f"warning [{code}], where first met: {first[code]}") for code in sorted(first)
        ]
        return [Table(title, headings, rows), *notes]


def _notes(line: Line) -> list[str]:
    return ([] if line.status == "ok" else [line.status]) + sorted(line.warnings)
