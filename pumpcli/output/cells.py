"""Blocks with their values put into words, for the terminal and the report alike."""

from __future__ import annotations

from typing import Any, NamedTuple

from pumpcli.display import UNKNOWN, Display
from pumpcli.errors import Message
from pumpcli.output.blocks import Facts, Step, Table
from pumpcli.output.text import printable
from pumpcli.quantities import Kind
from pumpcli.units import shown_units


class Worded(NamedTuple):
    """One column of a table. A `numeric` one is set flush right."""

    label: str
    unit: str
    cells: list[str]
    numeric: bool


def words(value: Any, display: Display) -> str:
    """A value that has no kind, as safe text."""
    if value is None:
        return UNKNOWN
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return display.number(value, Kind.NUMBER)
    if isinstance(value, list | tuple):
        return ", ".join(words(item, display) for item in value)
    return printable(display.say(value) if isinstance(value, Message) else str(value))


def _label(label: str, kind: Kind | None, display: Display) -> str:
    if display.gas_density and kind is Kind.HEAD:
        return label.replace("Head", "Pressure").replace("head", "pressure")
    return printable(label)


def fact_lines(block: Facts, display: Display) -> list[tuple[str, str]]:
    return [
        (
            _label(label, kind, display),
            display.amount(value, kind) if kind and _is_number(value) else words(value, display),
        )
        for label, value, kind in block.rows
        if value is not None
    ]


def _is_number(value: Any) -> bool:
    return not isinstance(value, str | Message | list | tuple | bool)


def table_columns(block: Table, display: Display) -> list[Worded]:
    worded = []
    for (label, kind), values in zip(block.headings, zip(*block.rows, strict=True), strict=False):
        if all(value is None or (isinstance(value, list | str) and not value) for value in values):
            continue
        if kind is None:
            numeric = all(type(value) in (int, float, type(None)) for value in values)
            worded.append(
                Worded(printable(label), "", [words(v, display) for v in values], numeric)
            )
            continue
        numbers = display.numbers((v if _is_number(v) else None for v in values), kind)
        cells = [
            n if _is_number(v) else words(v, display) for n, v in zip(numbers, values, strict=True)
        ]
        worded.append(Worded(_label(label, kind, display), display.unit(kind).symbol, cells, True))
    return worded


def step_lines(step: Step, display: Display) -> list[tuple[str, str]]:
    """The parts of a step that it has, each with its name."""
    parts = {
        "formula": words(step.formula, display),
        "numbers": words(step.numbers, Display(shown_units("si"), display.gas_density)),
        "result": words(step.result, display),
        "source": words(step.source, display),
    }
    return [(name, text) for name, text in parts.items() if text]
