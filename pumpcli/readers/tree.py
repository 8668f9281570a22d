"""A file's content as it was typed: text, lists and mappings that know where they stand."""

from __future__ import annotations

from dataclasses import dataclass

from pumpcli.errors import Place

_NULLS = frozenset({"", "~", "null", "Null", "NULL"})


@dataclass(slots=True)
class Scalar:
    text: str
    place: Place
    quoted: bool = False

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
