"""A column's title, parted into its name and its unit."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from pumpcli.errors import Place
from pumpcli.quantities import Kind
from pumpcli.readers.tree import Scalar
from pumpcli.units import find_unit, measured_by

_BRACKETS = re.compile(r"(.*?)[\s,/]*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))")
_LOOKALIKES = str.maketrans("аеікмнорстхё∆", "aeikmhopctxeδ")
_LONGEST = 200


@dataclass(frozen=True)
class Title:
    """`text` is the title as typed and `name` is that less its unit. `index` counts from 0."""

    text: str
    name: str
    unit: Scalar | None
    place: Place
    index: int = 0

    @classmethod
    def of(cls, cell: Scalar, index: int = 0) -> Title:
        text = " ".join(cell.text.split())
        name, unit = split_title(text.removeprefix("# "))
        return cls(text, name, Scalar(unit, cell.place) if unit else None, cell.place, index)


def split_title(text: str) -> tuple[str, str]:
    """A name and its unit, which stands in brackets or after a comma.

    >>> split_title("nodes[J.1].demand [L/s]"), split_title("Q, м³/ч")
    (('nodes[J.1].demand', 'L/s'), ('Q', 'м³/ч'))
    """
    if len(text) > _LONGEST:
        return text, ""
    if (found := _BRACKETS.fullmatch(text)) and found[1]:
        return found[1], (found[2] or found[3] or "").strip()
    name, _, unit = text.rpartition(",")
    return (name.strip(), unit.strip()) if name and measured_by(unit.strip()) else (text, "")


def plain_name(name: str) -> str:
    """A name without case, blanks and marks, and with Cyrillic letters as the Latin they mimic."""
    return "".join(filter(str.isalnum, name.casefold().translate(_LOOKALIKES)))


class Meaning(NamedTuple):
    """What a column may be called, parted by commas, and the kinds that its unit may have."""

    kinds: Sequence[Kind]
    names: str

    @property
    def spellings(self) -> list[str]:
        return [name.strip() for name in self.names.split(",")]


@dataclass(frozen=True)
class Vocabulary:
    """The usual titles of some columns, by key. A name that two share is told by its unit,
    or else by its case: N is a power and n a speed.
    """

    meanings: Mapping[str, Meaning]

    @cached_property
    def keys_by_name(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for key, meaning in self.meanings.items():
            for name in dict.fromkeys(map(plain_name, (key, *meaning.spellings))):
                found.setdefault(name, []).append(key)
        return found

    def match(self, title: Title) -> tuple[str, Title] | None:
        """The key that a title stands for, and the title with the unit that it turned out to have.

        The unit may also follow a blank or an underscore, as in `flow_m3h`.
        """
        if keys := self._keys(title.name):
            if not title.unit and self.fits(keys[0], title.name):  # BHP and GPM are units too
                title = replace(title, unit=Scalar(title.name, title.place))
            fitting = [key for key in keys if title.unit and self.fits(key, title.unit.text)]
            if fitting:
                return fitting[0], title
            key = max(keys, key=lambda key: title.name in self.meanings[key].spellings)
            # A letter or a label with a unit that it cannot have is another quantity: D [%].
            if not title.unit or (len(title.name) > 2 and self.meanings[key].kinds):
                return key, title
            if self.meanings[key].kinds and not measured_by(title.unit.text):
                return key, title
        for name, unit in _loose_splits(title.name) if len(title.name) <= _LONGEST else ():
            for key in self._keys(name):
                if self.fits(key, unit) and not (title.unit and measured_by(title.unit.text)):
                    return key, replace(title, name=name, unit=Scalar(unit, title.place))
        return None

    def fits(self, key: str, unit: str) -> bool:
        return any(find_unit(unit, kind) for kind in self.meanings[key].kinds)

    def _keys(self, name: str) -> list[str]:
        """The keys of a name, which may be a word with its symbol: "Подача Q", "Head (H)"."""
        if whole := self.keys_by_name.get(plain_name(name)):
            return whole
        words = re.split(r"[\s,(/]+", name[:_LONGEST])
        for cut in range(1, min(len(words), 5)):
            first, second = (
                self.keys_by_name.get(plain_name("".join(part)), [])
                for part in (words[:cut], words[cut:])
            )
            if both := [key for key in first if key in second]:
                return both
        return []


def _loose_splits(text: str) -> Iterator[tuple[str, str]]:
    for gap in list(re.finditer(r"[\s_,/]+(?:in )?", text))[:8]:
        name, unit = text[: gap.start()], text[gap.end() :]
        yield name, unit.replace("_per_", "/").replace("_", "/")
