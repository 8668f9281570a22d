"""A user's tables, with what the command line says of them, read as catalog entries."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pumpcli import limits
from pumpcli.errors import InputError, Message, Place, bad_input, suggest
from pumpcli.model.catalog import Entry
from pumpcli.model.curve import Curve
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.curves import CURVE_FILE
from pumpcli.readers.curves.names import CURVE_TITLES
from pumpcli.readers.curves.points import family
from pumpcli.readers.fields import Key, Quantity
from pumpcli.readers.model_names import spellings
from pumpcli.readers.tables import Table, Title, read_table
from pumpcli.readers.tree import Pairs, Scalar, Tree

_FILE_KEYS = re.compile(r"(?:file: \{path: \.\.\., )?(column|row)s: \{(.*?)\}+(?: to file)?")
_COLUMN = "flow (m3/h)=Q"
_SHEET_KEY = re.compile(r"like sheet: (.*)")


@dataclass(frozen=True)
class Request:
    """The options as typed. `facts` are keys of a curve's file, such as speed and sheet."""

    tables: Sequence[Path]
    model: str | None = None
    impellers: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[str] = ()
    facts: Mapping[str, str] = field(default_factory=dict)


def read_entries(request: Request, context: Context, catalog: str) -> list[Entry]:
    """One entry; or, from one table that names several models, one for each."""
    tables = request.tables
    if len(request.impellers) not in (0, len(tables)):
        remedy = "give one --impeller for each table, in the same order"
        message = f"there are {len(tables)} tables and {len(request.impellers)} impellers"
        raise bad_input(message, remedy, code="bad-option")
    if request.model is not None and not request.model.strip():
        raise bad_input("--model is empty", "give the model's name", code="bad-option")
    source = request.facts.get("source") or ", ".join(table.name for table in tables)
    entries = []
    try:
        for model, rows in _models(request, context).items():
            curve = replace(_curve(request, rows, context), name=model, source=source)
            entries.append(Entry(model, curve, catalog, context.fans))
    except InputError as error:
        problems = (replace(p, remedy=_for_options(p.remedy)) for p in error.problems)
        raise InputError(*problems) from None
    notices = dict.fromkeys(context.notices)  # the table is read once for each model
    context.notices[:] = [replace(n, message=_for_options(n.message)) for n in notices]
    return entries


def read_tolerance(text: str | None, context: Context) -> float | None:
    share = Quantity("", Kind.SHARE, least=0, most=0.5)
    return (
        None if text is None else share.read(_typed("tolerance", text), context, Key("--tolerance"))
    )


def _typed(flag: str, text: str, whole: str | None = None) -> Scalar:
    line = f"--{flag.replace('_', '-')} {whole or text}"
    return Scalar(text, Place("", None, line.rfind(text), len(text), line), quoted=True)


def _pairs(flag: str, given: Sequence[str], example: str) -> list[tuple[Scalar, Tree]]:
    pairs: list[tuple[Scalar, Tree]] = []
    for text in given:
        key, equals, value = (part.strip() for part in text.partition("="))
        if not (key and equals and value):
            remedy = f'write it like --{flag} "{example}"'
            raise bad_input(f'--{flag} cannot be "{text}"', remedy, code="bad-option")
        pairs.append((_typed(flag, key, text), _typed(flag, value, text)))
    return pairs


def _models(request: Request, context: Context) -> dict[str, list[tuple[Scalar, Tree]]]:
    """The name of each model, with what picks its rows."""
    rows = _pairs("row", request.rows, "pump=K 20/30")
    path, own = request.tables[0], request.model or request.tables[0].stem
    if len(request.tables) > 1:
        return {own: rows}
    sheet = _typed("sheet", request.facts["sheet"]) if "sheet" in request.facts else None
    table = read_table(path, context, CURVE_TITLES.match, sheet=sheet)
    column = _model_column(request, table)
    if not column:
        return {own: rows}
    title = Scalar(column.text, column.place)
    for key, value in rows:
        if isinstance(value, Scalar) and key.text.casefold() == title.text.casefold():
            return {request.model or value.text: rows}
    cells = {cell.text.casefold(): cell for cell in table.column(column) if cell.text}
    if len(cells) > limits.ITEMS:
        message = f"the table names {len(cells)} models"
        raise bad_input(message, f"the limit is {limits.ITEMS}", title.place, "limit")
    if request.model:
        wanted = spellings(request.model)
        same = [cell for cell in cells.values() if wanted & spellings(cell.text)]
        return {own: [*rows, (title, same[0])] if same else rows}
    return {cell.text: [*rows, (title, cell)] for cell in cells.values()} or {own: rows}


def _model_column(request: Request, table: Table) -> Title | None:
    for key, name in _pairs("column", request.columns, _COLUMN):
        if key.text == "model" and isinstance(name, Scalar):
            for title in table.titles:
                if name.text.casefold() in (title.text.casefold(), str(title.index + 1)):
                    return title
            remedy = suggest(name.text, (title.text for title in table.titles))
            raise bad_input(f'there is no column "{name.text}"', remedy, name.place, "bad-option")
    matches = ((title, CURVE_TITLES.match(title)) for title in table.titles)
    return next((title for title, match in matches if match and match[0] == "model"), None)


def _curve(request: Request, rows: list[tuple[Scalar, Tree]], context: Context) -> Curve:
    columns = [
        pair for pair in _pairs("column", request.columns, _COLUMN) if pair[0].text != "model"
    ]
    sized: list[tuple[Curve, Place]] = []
    for index, path in enumerate(request.tables):
        here = Place(str(path))
        given: dict[str, Tree] = {"path": Scalar(str(path), here, quoted=True)}
        given |= {key: _typed(key, text) for key, text in request.facts.items()}
        given |= {"columns": Pairs(columns, here), "rows": Pairs(rows, here)}
        if request.impellers:
            given["impeller"] = _typed("impeller", request.impellers[index])
        tree = Pairs([(Scalar(key, here), value) for key, value in given.items()], here)
        curve: Curve = CURVE_FILE.read(tree, context, Key("the table"))
        if len(request.tables) > 1 and curve.impeller is None:
            message = "several tables are one model's impellers, and this one has no diameter"
            raise bad_input(message, "give one --impeller for each table", here, "bad-option")
        sized += [(size, here) for size in (replace(curve, trims=()), *curve.trims)]
    if len({curve.speed for curve, _ in sized}) > 1:
        remedy = "import each speed as a model of its own"
        raise bad_input("the tables are for different speeds", remedy, sized[-1][1], "conflict")
    return family(sized)


def _for_options(advice: str | Message) -> str | Message:
    """The curve reader's advice, with this command's options in place of a station file's keys."""

    def options(found: re.Match[str]) -> str:
        pairs = [pair.replace('"', "").replace(": ", "=", 1) for pair in found[2].split(", ")]
        return " ".join(f'--{found[1]} "{pair}"' for pair in pairs)

    if not isinstance(advice, str):
        return advice
    return _SHEET_KEY.sub(r'like --sheet "\1"', _FILE_KEYS.sub(options, advice))
