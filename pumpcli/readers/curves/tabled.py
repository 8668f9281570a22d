"""The curve in a table, or the curves of its several impellers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input, suggest
from pumpcli.model.curve import Curve
from pumpcli.readers.context import Context
from pumpcli.readers.curves.columns import (
    Named,
    choose_columns,
    find_titles,
    flows_for,
    match_title,
)
from pumpcli.readers.curves.facts import FACTS
from pumpcli.readers.curves.points import VALUES, Value, make_curve, paired, read_values
from pumpcli.readers.curves.unused import Chosen, overlooked
from pumpcli.readers.fields import Key
from pumpcli.readers.tables import (
    Table,
    Title,
    is_missing,
    plain_name,
    read_table,
    stands_for_number,
)
from pumpcli.readers.tables.delimited import Rows
from pumpcli.readers.tree import Scalar

_ONE_SPEED = 0.005


def read_curves(
    path: Path, given: Mapping[str, Any], context: Context, place: Place
) -> list[tuple[Curve, Place]]:
    """`given` holds what stands beside the file's name: sheet, columns, rows, and FACTS."""
    named: Mapping[str, Named] = given.get("columns", {})

    def known(title: Title) -> bool:
        return any(name.matches(title) for name in named.values()) or (
            (match := match_title(title)) is not None and match[0] in VALUES
        )

    most = limits.SCENARIOS if given.get("rows") else limits.POINTS
    table = read_table(path, context, known, sheet=given.get("sheet"), place=place, most_rows=most)
    for column, value in given.get("rows", ()):
        table = _only_rows(table, column, value)
    chosen = choose_columns(table, named)
    table = replace(table, rows=_without_notes(table, chosen))
    if not table.rows:
        raise bad_input("the table has no points", "list them under the titles", table.place)
    if "diameters" not in given:
        context.notices += overlooked(table, chosen)
    _check_one_model(table, chosen)
    facts = _speed(table, chosen, given, context) | dict(given)
    return [
        (_curve(part, chosen, facts | size, context), part.rows[0][0].place)
        for size, part in _by_impeller(table, chosen, given, context)
    ]


def _filled_down(table: Table, title: Title) -> list[Scalar]:
    """A column of labels, in which an empty or merged cell repeats the one above."""
    cells: list[Scalar] = []
    for cell in table.column(title):
        cells.append(cells[-1] if cells and not cell.text else cell)
    return cells


def _only_rows(table: Table, column: Scalar, value: Scalar) -> Table:
    cells = _filled_down(table, find_titles(table, Named(column))[0])
    wanted = value.text.strip().casefold()
    rows = [row for row, c in zip(table.rows, cells, strict=True) if c.text.casefold() == wanted]
    if not rows:
        remedy = suggest(value.text, list(dict.fromkeys(cell.text for cell in cells))[:1000])
        message = f'no row has "{value.text}" under {column.text}'
        raise bad_input(message, remedy, value.place, "unknown-name")
    return replace(table, rows=rows)


def _without_notes(table: Table, chosen: Chosen) -> Rows:
    """The rows that hold points. Text may follow them; among them it may start another curve."""
    used = [title.index for key, titles in chosen.items() if key in VALUES for title in titles]
    rows: Rows = []
    note: Scalar | None = None
    for row in table.uncommented():
        cells = [row[index] for index in used if not is_missing(row[index])]
        if not cells:
            continue
        if not any(map(stands_for_number, cells)):
            # Above the first point, text under several titles is a row of units that are not known.
            note = note or (cells[0] if rows or len(cells) > 1 else None)
        elif note:
            remedy = "take the row away or start it with #, and keep each curve in its own table"
            if not rows:
                remedy = "if this is a row of units, check their spelling; else take it away"
            message = f'"{note.text[:60]}" stands among the points, where a number is needed'
            raise bad_input(message, remedy, note.place, "bad-table")
        else:
            rows.append(row)
    return rows


def _check_one_model(table: Table, chosen: Chosen) -> None:
    for title in chosen.get("model", ()):
        labels = {plain_name(cell.text): cell for cell in table.column(title) if cell.text}
        if len(labels) > 1:
            raise _several(title, list(labels.values()), "machines")


def _several(title: Title, cells: list[Scalar], what: str) -> InputError:
    name, value = title.name if set(title.text) & set(",[") else title.text, cells[0].text
    remedy = f'choose one, like file: {{path: ..., rows: {{{name}: "{value}"}}}}'
    message = f'the table holds several {what}: "{value}", "{cells[1].text}"'
    return bad_input(message + ", ..." * (len(cells) > 2), remedy, cells[1].place, "bad-table")


def _speed(
    table: Table, chosen: Chosen, given: Mapping[str, Any], context: Context
) -> dict[str, Any]:
    for title in chosen.get("speed", ()):
        cells = {cell.text: cell for cell in table.column(title) if not is_missing(cell)}
        key = Key("speed", title.unit or Scalar("rpm", title.place))
        speeds = {FACTS["speed"].read(cell, context, key): cell for cell in cells.values()}
        if not speeds:
            break
        low, high = min(speeds), max(speeds)
        if high - low > _ONE_SPEED * high:
            raise _several(title, [speeds[high], speeds[low]], "speeds")
        if abs(given.get("speed", high) - high) > _ONE_SPEED * high:
            message = "this speed differs from the one beside the file's name"
            remedy = "take that one away; the running speed goes on the pump, not under file"
            raise bad_input(message, remedy, speeds[high].place, "conflict")
        return {"speed": (low + high) / 2}
    return {}


def _by_impeller(
    table: Table, chosen: Chosen, given: Mapping[str, Any], context: Context
) -> list[tuple[dict[str, Any], Table]]:
    title = chosen.get("impeller", [None])[0]
    if title is None or all(map(is_missing, table.column(title))):
        return [({}, table)]
    groups: dict[float, Rows] = {}
    for row, cell in zip(table.rows, _filled_down(table, title), strict=True):
        size = FACTS["impeller"].read(cell, context, Key("impeller", title.unit))
        groups.setdefault(size, []).append(row)
    if len(groups) > limits.COUNT:
        message = f"the table has {len(groups)} impellers"
        raise bad_input(message, f"the limit is {limits.COUNT}", title.place, "limit")
    if "impeller" in given:
        groups = {d: rows for d, rows in groups.items() if abs(d / given["impeller"] - 1) < 1e-3}
    if not groups:
        message = "no row is for the impeller that stands beside the file's name"
        remedy = "take that away; the fitted impeller goes on the pump, not under file"
        raise bad_input(message, remedy, title.place, "conflict")
    return [({"impeller": size}, replace(table, rows=rows)) for size, rows in groups.items()]


def _curve(table: Table, chosen: Chosen, facts: Mapping[str, Any], context: Context) -> Curve:
    if len(table.rows) > limits.POINTS:
        message = f"the curve has {len(table.rows)} points"
        raise bad_input(message, f"the limit is {limits.POINTS}", table.place, "limit")
    titles = {key: chosen[key][0] for key in VALUES if key in chosen and key != "flow"}
    flows = flows_for(titles, chosen["flow"])
    values: dict[int, list[Value | None]] = {}
    problems: list[Problem] = []
    for key, title in [*(("flow", flow) for flow in flows.values()), *titles.items()]:
        if title.index not in values:
            try:
                values[title.index] = _column(table, key, title, context)
            except InputError as error:
                values[title.index] = []
                problems += error.problems
    if problems:
        raise InputError(*problems)
    listed = {
        key: paired(key, values[flows[key].index], values[title.index])
        for key, title in titles.items()
    }
    return make_curve(listed, facts, context.density, table.place)


def _column(table: Table, key: str, title: Title, context: Context) -> list[Value | None]:
    cells = [None if is_missing(cell) else cell for cell in table.column(title)]
    try:
        return read_values(cells, Key(key, title.unit), title.place, context)
    except InputError as error:
        first = error.problems[0]
        if first.code != "missing-unit":
            raise
        unit = str(first.remedy).partition("[")[2].partition("]")[0]
        column = title.text if title.text.isalnum() else title.index + 1
        remedy = (
            f"{first.remedy}, or write file: {{path: ..., columns: {{{key} ({unit}): {column}}}}}"
        )
        raise InputError(replace(first, remedy=remedy)) from None
