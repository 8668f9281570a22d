"""Catalog entries as YAML, in a new file or added to one that keeps its comments."""

from __future__ import annotations

import json
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import compress
from pathlib import Path

from pumpcli.display import Display
from pumpcli.errors import InputError, Place, bad_input
from pumpcli.model.catalog import Entry
from pumpcli.model.curve import Curve
from pumpcli.output.files import write_file
from pumpcli.output.text import printable
from pumpcli.physics.constants import CURVE_AIR_DENSITY, CURVE_WATER_DENSITY
from pumpcli.quantities import Kind
from pumpcli.readers.catalogs import ENDINGS, index_catalog, read_catalog
from pumpcli.readers.document import parse_tree
from pumpcli.readers.section import split_key
from pumpcli.readers.text import read_text
from pumpcli.readers.tree import Items, Pairs
from pumpcli.studies.catalog import points

_PLAIN = re.compile(r"[^\W_][\w ./+-]*(?<! )")
_EMPTY_LIST = re.compile(r"^(\w+\s*:)\s*(?:\[\s*\]|null|~)")


def add_entries(
    path: Path, entries: Sequence[Entry], display: Display, inputs: Collection[Path]
) -> None:
    """Write the entries in the units of `display`. A model that is there already is refused."""
    if path.suffix.casefold() not in ENDINGS:
        raise bad_input("a catalog is a YAML file", "end its name in .yaml", Place(str(path)))
    key = "fans" if entries[0].fan else "pumps"
    new = [line for entry in entries for line in _entry_lines(entry, display)]
    text = read_text(path) if path.is_file() and path not in inputs else ""
    lines = text.splitlines()
    at, indent, listed = len(lines), "  ", False
    if any(line.partition("#")[0].strip() for line in lines):
        catalog = read_catalog(path)
        for entry in entries:
            if listing := catalog.find(entry.model):
                remedy = "take that entry out first, or give --model another name"
                message = f"{entry.model} is in this catalog already"
                raise bad_input(message, remedy, listing.tree.place, "repeated-id")
        at, indent, listed = _end_of_list(text, lines, key, path)
        lines = [_EMPTY_LIST.sub(r"\1", line) if line.startswith(key) else line for line in lines]
    lines[at:at] = [f"{key}:"] * (not listed) + [indent + line for line in new]
    text = "\n".join(lines) + "\n"
    try:
        index_catalog(parse_tree(text, str(path)), path)
    except InputError as error:
        message = f"the entry cannot be added to this file: {error.problems[0].message}"
        raise bad_input(message, "write it to a new file", Place(str(path))) from None
    write_file(path, text.encode(), inputs)


def _end_of_list(text: str, lines: list[str], key: str, path: Path) -> tuple[int, str, bool]:
    """The line before which an item goes, its indent, and whether the list is there at all."""
    top = parse_tree(text, str(path))
    pairs = top.pairs if isinstance(top, Pairs) else []
    for index, (title, value) in enumerate(pairs):
        if split_key(title.text)[0] == key:
            following = pairs[index + 1][0].place.line if index + 1 < len(pairs) else None
            first = value.place.text if isinstance(value, Items) and value.items else "  "
            indent = first[: len(first) - len(first.lstrip())]
            return following - 1 if following else len(lines), indent, True
    return len(lines), "  ", False


def _text(text: str) -> str:
    text = printable(text)
    plain = _PLAIN.fullmatch(text) and text.casefold() != "null"
    return text if plain else json.dumps(text, ensure_ascii=False)


def _amount(value: float, kind: Kind, display: Display) -> str:
    unit = display.units[kind]
    return f"{unit.from_si(value):.7g} {unit.symbol}"


def _entry_lines(entry: Entry, display: Display) -> Iterator[str]:
    curve = entry.curve
    yield f"- model: {_text(entry.model)}"
    if curve.source:
        yield f"  source: {_text(curve.source)}"
    yield "  curve:"
    usual = CURVE_AIR_DENSITY if entry.fan else CURVE_WATER_DENSITY
    facts = {
        "speed": curve.speed and _amount(curve.speed, Kind.SPEED, display),
        "density": curve.density != usual and _amount(curve.density, Kind.DENSITY, display),
        "stages": curve.stages > 1 and curve.stages,
        "double_suction": curve.double_suction and "true",
        "fit": not curve.estimated and curve.head.fit != "pchip" and curve.head.fit,
    }
    yield from (f"    {key}: {value}" for key, value in facts.items() if value)
    if not curve.trims:
        yield from ("    " + line for line in _size_lines(curve, entry.fan, display))
        return
    yield "    diameters:"
    for size in curve, *curve.trims:
        for index, line in enumerate(_size_lines(size, entry.fan, display)):
            yield ("        " if index else "      - ") + line


def _size_lines(curve: Curve, fan: bool, display: Display) -> Iterator[str]:
    if curve.impeller:
        yield f"impeller: {_amount(curve.impeller, Kind.BORE, display)}"
    listed = points(curve, fan)
    # Of a parabola that was drawn through one point, only that point is a fact.
    kept = [not curve.estimated or flow == curve.head.flows[1] for flow in listed.flow_m3_s]
    for name, values, kind in (
        ("flow", listed.flow_m3_s, Kind.FLOW),
        ("pressure", listed.pressure_pa, Kind.FAN_PRESSURE),
        ("head", None if fan else listed.head_m, Kind.HEAD),
        ("efficiency", listed.efficiency, Kind.SHARE),
        ("power", listed.shaft_power_w, Kind.POWER),
        ("npshr", listed.npshr_m, Kind.HEAD),
        ("allowable_vacuum", listed.allowable_vacuum_m, Kind.HEAD),
    ):
        if values:
            unit = display.units[kind]
            cells = ("null" if v is None else f"{unit.from_si(v):.7g}" for v in values)
            yield f"{name} [{unit.symbol}]: [{', '.join(compress(cells, kept))}]"
