"""A file's content as it was typed: text, lists and mappings that know where they stand."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pumpcli.errors import Place

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})


@dataclass(slots=True)
class Scalar:
    """`decimal` is the decimal mark of the table that holds it, where the other cells show one,
    and "?" where they leave even a point in doubt.
    """

    text: str
    place: Place
    quoted: bool = False
    decimal: str = ""

    @property
    def null(self) -> bool:
        return not self.quoted and self.text in _NULLS


@dataclass(slots=True)
class Items:
    """A list. `inline` is one written in square brackets."""

    items: list[Tree]
    place: Place
    inline: bool = False


@dataclass(slots=True)
class Pairs:
    """A mapping, in the order typed. `inline` is one written in braces."""

    pairs: list[tuple[Scalar, Tree]]
    place: Place
    inline: bool = False


Tree = Scalar | Items | Pairs


@contextmanager
def collector_paused() -> Iterator[None]:
    """A tree has no cycles, and searching a large one for them takes longer than building it."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
