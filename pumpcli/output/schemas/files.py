"""The schema of an input file. It knows keys, shapes and choices, and not units."""

from __future__ import annotations

import re

from pumpcli.output.schemas import DIALECT, Schema
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import usual_symbols
from pumpcli.readers.checks import Unread
from pumpcli.readers.fields import (
    Choice,
    Either,
    Field,
    Flag,
    Integer,
    Later,
    ListOf,
    Portion,
    Quantity,
    Text,
)
from pumpcli.readers.scenarios import Changes
from pumpcli.readers.section import Section

# Text is kept as typed, but an editor's YAML parser has already made a number of 010.
_SCALAR = ["string", "number", "boolean"]
_UNIT = r"( *(\[.*\]|\(.*\)))?"
_AMERICAN = {"vapour": "vapou?r", "metre": "met(re|er)", "diameter": "diamet(re|er)"}


def file_schema(top: Section, title: str) -> Schema:
    walker = _Walker()
    root = walker.section(top, "#")
    return {"$schema": DIALECT, "title": title, **root, "$defs": walker.definitions}


def _loosely(name: str) -> str:
    """A pattern for a name in any case, with blanks for its marks. JSON Schema has no flags.

    >>> _loosely("c_q")
    '[cC][ _-]*[qQ]'
    """
    words = (_AMERICAN.get(word, word) for word in re.findall(r"[^\W_]+", name.lower()))
    cased = (re.sub(r"[^\W\d]", lambda c: f"[{c[0]}{c[0].upper()}]", word) for word in words)
    return "[ _-]*".join(cased)


class _Walker:
    """Each section is defined once, under the key that first holds it. Some hold themselves."""

    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}
        self._names: dict[int, str] = {}

    def of(self, field: Field, key: str) -> Schema:
        return {"description": field.help, **self._shape(field, key)}

    def _shape(self, field: Field, key: str) -> Schema:
        if isinstance(field, Later):
            return self._shape(field.find(), key)
        if isinstance(field, Section):
            return {"$ref": self._defined(field, key)}
        if isinstance(field, Either):
            shapes = filter(None, (field.scalar, field.items, field.pairs))
            return {"anyOf": [self.of(shape, key) for shape in shapes]}
        if isinstance(field, ListOf):
            item = self.of(field.item, key)
            if field.gaps:
                item = {"anyOf": [item, {"enum": [None, "-", "–", "—"]}]}
            return {"type": "array", "items": item, "maxItems": field.most}
        return _single(field)

    def _defined(self, section: Section, key: str) -> str:
        if id(section) not in self._names:
            name = key if key not in self.definitions else f"{key}_{len(self.definitions)}"
            self._names[id(section)] = place = f"#/$defs/{name}"
            self.definitions[name] = {}
            self.definitions[name] = self.section(section, place)
        return self._names[id(section)]

    def section(self, section: Section, place: str) -> Schema:
        """The usual spellings are properties, which editors offer. The others are patterns."""
        patterns = {name: f"^{_loosely(name)}{_UNIT}$" for name in section.fields}
        schema: Schema = {
            "description": section.help,
            "type": "object",
            "properties": {
                name: self.of(field, name) if name in section.required else self._maybe(field, name)
                for name, field in section.fields.items()
            },
            "patternProperties": {
                pattern: {"$ref": f"{place}/properties/{name}"}
                for name, pattern in patterns.items()
            },
            "additionalProperties": False,
        }
        if section.required:
            schema["allOf"] = [_required(name, patterns[name]) for name in section.required]
        return schema

    def _maybe(self, field: Field, key: str) -> Schema:
        """A key that is left empty counts as absent."""
        return {"description": field.help, "anyOf": [self._shape(field, key), {"type": "null"}]}


def _required(name: str, pattern: str) -> Schema:
    spelt_otherwise = {"not": {"propertyNames": {"not": {"pattern": pattern}}}}
    return {"anyOf": [{"required": [name]}, spelt_otherwise]}


def _single(field: Field) -> Schema:
    if isinstance(field, Choice):
        numbers = [int(choice) for choice in field.choices if choice.isdecimal()]
        loose = {"type": "string", "pattern": f"^({'|'.join(map(_loosely, field.choices))})$"}
        return {"anyOf": [{"enum": [*field.choices, *numbers]}, loose]}
    if isinstance(field, Flag):
        words = "|".join(map(_loosely, ("true", "false", "yes", "no", "on", "off")))
        return {"type": ["boolean", "string"], "pattern": f"^({words})$"}
    if isinstance(field, Integer):
        bounds = {"minimum": field.least, "maximum": field.most}
        return {"type": ["integer", "string"], "pattern": "^[0-9 ]+$", **bounds}
    if isinstance(field, Quantity | Portion):
        amount: Schema = {"type": ["number", "string"], "pattern": "[0-9¼½¾⅛⅜⅝⅞]"}
        if field.kind is not Kind.NUMBER:
            amount["examples"] = [f"1 {symbol}" for symbol in usual_symbols(field.kind)]
        return amount
    if isinstance(field, Text | Unread):
        return {"type": _SCALAR}
    return {"type": "object"} if isinstance(field, Changes) else {}
