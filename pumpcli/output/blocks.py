"""What a view is made of. The terminal and the report each know how to show these."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pumpcli.errors import Message
from pumpcli.quantities import Kind
from pumpcli.studies.results import declared


@dataclass(frozen=True)
class Answer:
    """The sentence that comes first."""

    text: str | Message


@dataclass(frozen=True)
class Note:
    text: str | Message


class Fact(NamedTuple):
    label: str
    value: Any
    kind: Kind | None = None


@dataclass(frozen=True)
class Facts:
    """Labelled values, one to a line. One that is None is left out."""

    title: str | Message
    rows: Sequence[Fact]


class Heading(NamedTuple):
    label: str
    kind: Kind | None = None


@dataclass(frozen=True)
class Table:
    """Cells are SI numbers, text, messages or None. A column of nothing but None is left out."""

    title: str | Message
    headings: Sequence[Heading]
    rows: Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Step:
    """One step of a worked solution. `numbers` is shown in SI, so that it can be followed on a
    calculator, and `result` in the user's units.
    """

    title: str | Message
    formula: str = ""
    numbers: str | Message = ""
    result: str | Message = ""
    source: str = ""


Block = Answer | Note | Facts | Table | Step


def facts(title: str | Message, record: Any, **labels: str) -> Facts:
    """Fields of one record, as `field_name="Label"`."""
    fields = declared(type(record))  # type: ignore[arg-type]
    return Facts(
        title,
        [Fact(label, getattr(record, name), fields[name].kind) for name, label in labels.items()],
    )


def table(
    title: str | Message, records: Mapping[str, Any] | Sequence[Any], key: str = "", **labels: str
) -> Table:
    """A row for each record and a column for each `field_name="Label"`.

    The ids of a mapping make a first column, headed `key`.
    """
    items = list(records.values() if isinstance(records, Mapping) else records)
    if not items:
        return Table(title, [], [])
    fields = declared(type(items[0]))  # type: ignore[arg-type]
    headings = [Heading(label, fields[name].kind) for name, label in labels.items()]
    rows = [[getattr(item, name) for name in labels] for item in items]
    if isinstance(records, Mapping):
        headings.insert(0, Heading(key))
        rows = [[name, *row] for name, row in zip(records, rows, strict=True)]
    return Table(title, headings, rows)


def columns(title: str | Message, record: Any, **labels: str) -> Table:
    """A table of one record whose fields are lists of equal length, such as a curve."""
    lists = [row for row in facts(title, record, **labels).rows if row.value is not None]
    headings = [Heading(row.label, row.kind) for row in lists]
    return Table(title, headings, list(zip(*(row.value for row in lists), strict=True)))
