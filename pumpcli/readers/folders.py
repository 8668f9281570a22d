"""The station files in a folder, told from the other YAML that lives beside them."""

from __future__ import annotations

import difflib
import os
import re
from collections.abc import Iterator
from pathlib import Path

from pumpcli.errors import InputError, Place, bad_input
from pumpcli.readers.catalog_format import CATALOG
from pumpcli.readers.document import parse_tree
from pumpcli.readers.overrides import value_of
from pumpcli.readers.section import split_key
from pumpcli.readers.station import STATION
from pumpcli.readers.text import read_text
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

_ENDINGS = (".yaml", ".yml", ".inp", ".json")
_NOT_OURS = ("node_modules", "site-packages", "__pycache__")
# Keys that files of every kind have say nothing about which kind this is.
_TELLING = sorted(STATION.fields.keys() - {"name", "format", "options", "source", "site", "units"})
_SURE = re.compile(r"^(system|destination|discharge|suction|nodes|duty|hammer|checks):", re.M)


def find_stations(folder: str) -> tuple[list[str], list[str]]:
    """The station files under a folder, sorted, and the YAML files that are something else."""
    stations, others = [], []
    for file in _files(folder):
        if is_station(file):
            stations.append(file)
        elif not file.casefold().endswith(".json"):
            others.append(file)
    if not stations:
        remedy = "name a folder with .yaml, .yml or .inp station files in it"
        raise bad_input(
            "there is no station file in this folder", remedy, Place(folder), "missing-file"
        )
    return stations, others


def _files(folder: str) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        message = f'cannot read the folder "{error.filename}": {error.strerror}'
        raise bad_input(message, "check that you may read it", Place(folder), "missing-file")

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(n for n in folders if not n.startswith(".") and n not in _NOT_OURS)
        for name in sorted(names):
            if name.casefold().endswith(_ENDINGS) and not name.startswith("."):
                yield os.path.normpath(os.path.join(parent, name))


def is_station(file: str) -> bool:
    """False only for a file that is plainly something else, so a broken station is not skipped.

    Most JSON is other programs' data, so there it takes a station's key at the top to count.
    """
    ending = os.path.splitext(file)[1].casefold()
    if ending == ".inp":
        return True
    try:
        text = read_text(Path(file))
        if _SURE.search(text):
            return True
        if ending == ".json" and not re.search(r'"(pumps|fans|nodes)"\s*:\s*\[', text):
            return False
        tree = parse_tree(text, file)
    except InputError:
        return ending != ".json"
    if isinstance(tree, Scalar):
        return True
    keys = _keys(tree)
    if ending == ".json":
        return isinstance(tree, Pairs) and keys <= STATION.fields.keys() and not _is_catalog(tree)
    near = any(difflib.get_close_matches(key[:40], _TELLING, 1, 0.8) for key in keys)
    return (near or keys <= STATION.fields.keys()) and not _is_catalog(tree)


def _keys(tree: Tree) -> set[str]:
    if isinstance(tree, Items):
        return {key for item in tree.items for key in _keys(item)}
    return {split_key(key.text)[0] for key, _ in tree.pairs} if isinstance(tree, Pairs) else set()


def _is_catalog(tree: Tree) -> bool:
    """A catalog's machines have both a model's name and its data. A station's have one or other."""
    if not isinstance(tree, Pairs) or not _keys(tree) <= CATALOG.fields.keys():
        return False
    machines = value_of(tree, "pumps") or value_of(tree, "fans")
    return isinstance(machines, Items) and any(
        "model" in (keys := _keys(item)) and keys & {"curve", "file", "rated"} and "id" not in keys
        for item in machines.items
    )
