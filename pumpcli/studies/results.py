"""How a result is declared, so that table, JSON, CSV, check and grade all follow from it.

A result is a frozen dataclass whose field names are its JSON keys. A number's annotation gives
its kind, as in `flow_m3_s: Flow` or `head_m: list[Head | None]`; records nest in lists and dicts.
`internal` and `optional` fields are passed by keyword; a line `_: KW_ONLY` tells mypy so.
"""

from __future__ import annotations

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple, get_args, get_type_hints

from pumpcli.errors import Notice
from pumpcli.quantities import Kind

Progress = Callable[[float], None]
"""Told the share of a long run that is done."""


def internal(**default: Any) -> Any:
    """A field that pictures and worked solutions draw on, and that JSON leaves out."""
    return field(metadata={"internal": True}, repr=False, compare=False, kw_only=True, **default)


def optional() -> Any:
    """A field that JSON leaves out while it is None, because it was not asked for."""
    return field(default=None, metadata={"optional": True}, kw_only=True)


@dataclass(frozen=True)
class Result:
    """The base of what a study returns."""

    warnings: tuple[Notice, ...] = field(
        default=(), kw_only=True, repr=False, compare=False, metadata={"internal": True}
    )


class Declared(NamedTuple):
    """A public field of a record. `kind` is that of the numbers in it, if it holds any."""

    name: str
    hint: Any
    kind: Kind | None
    optional: bool


@cache
def declared(record: type) -> dict[str, Declared]:
    """The public fields of a result's class, or of a record within one."""
    hints = get_type_hints(record, include_extras=True)
    return {
        item.name: Declared(
            item.name, hints[item.name], _kind(hints[item.name]), "optional" in item.metadata
        )
        for item in dataclasses.fields(record)
        if "internal" not in item.metadata
    }


def _kind(hint: Any) -> Kind | None:
    if isinstance(hint, Kind):
        return hint
    return next(filter(None, map(_kind, get_args(hint))), None)


def plain(value: Any) -> Any:
    """A result as dicts, lists and numbers, with None for what is not a finite number."""
    if isinstance(value, float):
        return float(value) if value - value == 0 else None
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    return {
        name: plain(held)
        for name, item in declared(type(value)).items()  # type: ignore[arg-type]
        if (held := getattr(value, name)) is not None or not item.optional
    }
