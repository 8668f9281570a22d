"""A mapping whose keys depend on what kind of thing it is."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key
from pumpcli.readers.section import Section, split_key
from pumpcli.readers.tree import Pairs, Tree


@dataclass(frozen=True, kw_only=True)
class Kinds(Section):
    """Each kind takes only its own `keys` of the `fields`, so a wrong key is answered with those.

    The kind is the value of the key `told_by`, or with None the key that has its name.
    """

    keys: Mapping[str, Sequence[str]]
    told_by: str | None = None

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        kind = self._kind(tree, context) if isinstance(tree, Pairs) else None
        if kind is None:
            return super().read(tree, context, key)
        own = {name: field for name, field in self.fields.items() if name in self.keys[kind]}
        section = Section(self.help, own, self.build, required=self.required)
        return section.read(tree, context, key._replace(name=kind))

    def _kind(self, tree: Pairs, context: Context) -> str | None:
        given = {split_key(title.text)[0]: value for title, value in tree.pairs}
        if self.told_by in given:
            field = self.fields[self.told_by]
            return str(field.read(given[self.told_by], context, Key(self.told_by)))
        named = [] if self.told_by else [name for name in given if name in self.keys]
        return named[0] if len(named) == 1 else None
