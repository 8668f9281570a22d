"""Catalog files: the user's, then those that come with the program.

Finding a model indexes the names only. An entry is read when it is asked for, so that a station
pays for one pump and not for the whole catalog.
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cache, cached_property, lru_cache
from pathlib import Path

from pumpcli import limits
from pumpcli.errors import InputError, Message, Notice, Place, Problem, bad_input
from pumpcli.model.catalog import Entry
from pumpcli.model.curve import Curve
from pumpcli.readers.catalog_format import CATALOG, ENTRY, NAMES, make_entry
from pumpcli.readers.context import Context
from pumpcli.readers.document import read_document
from pumpcli.readers.fields import Key, ListOf, Raw
from pumpcli.readers.model_names import spellings
from pumpcli.readers.section import Record, split_key
from pumpcli.readers.shipped import shipped
from pumpcli.readers.tree import Pairs, Scalar, Tree

ENDINGS = (".yaml", ".yml")
# The top of a catalog with its entries left unread.
_COVER = replace(
    CATALOG,
    fields={**CATALOG.fields}
    | dict.fromkeys(("pumps", "fans"), ListOf("Entries.", Raw("Entry."), most=limits.SCENARIOS)),
)


@dataclass
class Listing:
    """An entry that has not been read yet. `inputs` are the table files that reading it opened."""

    model: str
    fan: bool
    tree: Tree
    cover: Record
    path: Path
    inputs: list[Path] = field(default_factory=list)

    @cached_property
    def entry(self) -> Entry:
        context = Context(self.path.parent, fans=self.fan, inputs=self.inputs)
        record = ENTRY.read(self.tree, context, Key(self.model))
        entry = make_entry(record, self.cover, self.path.stem)
        if not context.notices:
            return entry
        # The entry is kept for other stations, so what its reading warns of travels with it.
        notices = (*entry.curve.notices, *context.notices)
        return replace(entry, curve=replace(entry.curve, notices=notices))


@dataclass(frozen=True)
class Catalog:
    path: Path
    listings: tuple[Listing, ...]
    by_spelling: dict[str, Listing]

    def find(self, name: str) -> Listing | None:
        return next(filter(None, map(self.by_spelling.get, sorted(spellings(name)))), None)


def read_catalog(path: Path) -> Catalog:
    """The catalog in one file, kept for as long as the file stays the same."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return _index(path)  # which says what is wrong
    return _indexed(path, path.absolute(), status.st_mtime_ns, status.st_size)


@lru_cache(maxsize=256)
def _indexed(path: Path, *_version: object) -> Catalog:
    return _index(path)


def _index(path: Path) -> Catalog:
    return index_catalog(read_document(path), path)


def index_catalog(tree: Tree, path: Path) -> Catalog:
    context = Context(path.parent)
    cover = _COVER.read(tree, context, Key("a catalog"))
    listings: list[Listing] = []
    by_spelling: dict[str, Listing] = {}
    for key in "pumps", "fans":
        for item in cover.get(key, ()):
            names = _names(item, context)
            listing = Listing(names["model"], key == "fans", item, cover, path)
            listings.append(listing)
            for name in listing.model, *names.get("aliases", ()):
                for spelling in spellings(name):
                    first = by_spelling.setdefault(spelling, listing)
                    if first is not listing:
                        message = f'"{name}" is listed here and on line {first.tree.place.line}'
                        raise bad_input(message, "keep one", item.place, "repeated-id")
    return Catalog(path, tuple(listings), by_spelling)


def _names(tree: Tree, context: Context) -> Record:
    """Only an entry that has no model is read whole, for the best account of what is wrong."""
    keyed = {split_key(p[0].text)[0]: p for p in tree.pairs} if isinstance(tree, Pairs) else {}
    if "model" in keyed:
        tree = Pairs([keyed[key] for key in NAMES.fields if key in keyed], tree.place)
    names: Record = (NAMES if "model" in keyed else ENTRY).read(tree, context, Key("an entry"))
    return names


def catalog_files(paths: Iterable[Path], place: Place | None = None) -> list[Path]:
    """The files themselves, and for a folder the YAML files in it."""
    files: list[Path] = []
    for path in paths:
        try:
            inside = sorted(path.iterdir())
        except NotADirectoryError:
            files.append(path)
        except (OSError, ValueError) as error:
            raise bad_input(
                f'cannot open the catalog "{path}": {getattr(error, "strerror", error)}',
                "name a catalog file, or a folder of them",
                place,
                "missing-file",
            ) from None
        else:
            files += [file for file in inside if file.suffix.casefold() in ENDINGS]
    return files


@cache
def built_in_files() -> tuple[Path, ...]:
    return tuple(catalog_files([shipped("catalogs")]))


@cache
def _built_in(path: Path) -> Catalog:
    return _index(path)


@lru_cache(maxsize=256)
def _likeliest_first(name: str) -> list[Path]:
    """No name is in two built-in files, so those that hold its last figures may come first."""
    tail = min(spellings(name))[-5:].encode(errors="replace")
    return sorted(built_in_files(), key=lambda path: tail not in path.read_bytes())


def catalogs(context: Context, wanted: Scalar | None = None) -> Iterator[Catalog]:
    """The user's catalogs and then the built-in ones, each read only when its turn comes."""
    for path in catalog_files(context.catalogs, wanted.place if wanted else None):
        context.inputs.append(path)
        yield read_catalog(path)
    yield from map(_built_in, _likeliest_first(wanted.text) if wanted else built_in_files())


def find_entry(name: Scalar, context: Context, among: Iterable[Catalog] | None = None) -> Entry:
    """The first entry of that name, in all the catalogs or `among` some."""
    searched = []
    for catalog in catalogs(context, name) if among is None else among:
        if listing := catalog.find(name.text):
            entry = listing.entry
            context.inputs += listing.inputs
            return entry
        searched.append(catalog)
    raise bad_input(
        f'no catalog has the model "{name.text}"',
        _nearest(name.text, searched),
        name.place,
        "unknown-model",
    )


def _nearest(name: str, searched: Sequence[Catalog]) -> str:
    models = {
        spelling: listing.model
        for catalog in searched
        for spelling, listing in catalog.by_spelling.items()
    }
    close = get_close_matches(max(spellings(name[:80])), models, n=1)
    guess = f'did you mean "{models[close[0]]}"? ' if close else ""
    return guess + '"pumpcli catalog list" shows the models'


def find_model(name: Scalar, context: Context) -> Curve:
    """The curve of the pump, or with `context.fans` the fan, that a station names."""
    entry = find_entry(name, context)
    if entry.fan != context.fans:
        kind = "fan" if entry.fan else "pump"
        raise bad_input(f"{entry.model} is a {kind}", f"list it under {kind}s", name.place)
    hottest = entry.max_temperature
    if hottest and context.temperature and context.temperature > hottest + 1e-9:
        message = Message(
            "{model} is made for up to {hottest:temperature}, and the fluid is at "
            "{temperature:temperature}",
            model=entry.model,
            hottest=hottest,
            temperature=context.temperature,
        )
        notices = (*entry.curve.notices, Notice("over-temperature", None, message))
        return replace(entry.curve, notices=notices)
    return entry.curve


def named_catalogs(names: Sequence[str], context: Context) -> list[Catalog]:
    """The catalogs of these names, or in these files and folders; for no names, all of them."""
    known = list(catalogs(context))
    found: list[Catalog] = []
    for name in names:
        if same := [
            catalog for catalog in known if catalog.path.stem.casefold() == name.casefold()
        ]:
            found += same
        elif os.path.exists(name):
            files = catalog_files([Path(name)])
            context.inputs += files
            found += map(read_catalog, files)
        else:
            stems = dict.fromkeys(catalog.path.stem for catalog in known)
            remedy = "name a catalog's file or folder, or one of " + ", ".join(stems)
            raise bad_input(f'there is no catalog "{name}"', remedy, code="bad-option")
    return found if names else known


def entries_of(found: Sequence[Catalog], context: Context) -> list[Entry]:
    """Every entry that a station can name: one that an earlier catalog hides is left out."""
    entries: list[Entry] = []
    problems: list[Problem] = []
    taken: set[str] = set()
    for catalog in found:
        for listing in catalog.listings:
            if taken.isdisjoint(spellings(listing.model)):
                try:
                    entries.append(listing.entry)
                except InputError as error:
                    problems += error.problems
                context.inputs += listing.inputs
        taken.update(catalog.by_spelling)
    if problems:
        raise InputError(*problems)
    return entries
