"""Which columns of a table hold a curve: those that the user names, and the usual titles."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from pumpcli.errors import InputError, bad_input, suggest
from pumpcli.readers.amounts import read_amount
from pumpcli.readers.context import Context
from pumpcli.readers.curves.names import CURVE_TITLES
from pumpcli.readers.numbers import starts_with_number
from pumpcli.readers.tables import Table, Title, plain_name
from pumpcli.readers.tree import Scalar
from pumpcli.units import measured_by

_RIVALS = (("head", "pressure"), ("npshr", "allowable_vacuum"))
_ROUNDING = 0.02
"""How far a column may differ from its twin in another unit, as a share of its largest value."""


class Named(NamedTuple):
    """A column as the user names it, by title or by number, and the unit that they give it."""

    column: Scalar
    unit: Scalar | None = None

    def matches(self, title: Title) -> bool:
        wanted = plain_name(Title.of(self.column).name)
        return bool(wanted) and wanted in (plain_name(title.name), plain_name(title.text))


def choose_columns(table: Table, named: Mapping[str, Named]) -> dict[str, list[Title]]:
    """The titles under each key. Only flow can have several, one for each curve."""
    chosen = {key: _find(table, key, name) for key, name in named.items()}
    taken = {title.index for titles in chosen.values() for title in titles}
    if len(taken) < sum(map(len, chosen.values())):
        place = next(iter(named.values())).column.place
        raise bad_input("one column is named twice", "give each its own", place, "conflict")
    settled = {*named, *(key for pair in _RIVALS if set(pair) & set(named) for key in pair)}
    for title in table.titles:
        match = ("flow", title) if title.text.upper() == "X" else match_title(title)
        if not match or match[0] in settled or title.index in taken:
            continue
        if not _numbers_rows(table, title):
            chosen.setdefault(match[0], []).append(match[1])
    for key, titles in chosen.items():  # beside a flow, "Discharge [bar]" is something else
        fitting = [t for t in titles if not t.unit or CURVE_TITLES.fits(key, t.unit.text)]
        chosen[key] = fitting or titles
    for first, second in _RIVALS:
        if first in chosen:
            chosen.pop(second, None)
    if "flow" not in chosen or not {"head", "pressure"} & set(chosen):
        raise _not_found(table, "head" if "flow" in chosen else "flow")
    return {key: _without_twins(table, key, titles) for key, titles in chosen.items()}


def match_title(title: Title) -> tuple[str, Title] | None:
    """The key of a usual title, or of the flow of one curve: Q_eta, Flow (head), Q2."""
    if match := CURVE_TITLES.match(title):
        return match
    if title.unit and CURVE_TITLES.fits("flow", title.unit.text):
        first, *others = re.findall(r"[^\W\d_]+", title.name) or [""]
        keys = CURVE_TITLES.keys_by_name
        rest = plain_name("".join(others))
        if "flow" in keys.get(plain_name(first), ()) and (not rest or rest in keys):
            return "flow", title
    return None


def _without_twins(table: Table, key: str, titles: list[Title]) -> list[Title]:
    """Makers list one column in two units. Columns that differ leave the choice to the user."""
    kept = titles[:1]
    for before, title in pairwise(titles):
        in_two_units = before.unit and title.unit and before.unit.text != title.unit.text
        if key == "flow" and title.index != before.index + 1:
            kept.append(title)
        elif not (in_two_units and _agree(_in_si(table, key, before), _in_si(table, key, title))):
            raise _several(key, [before, title])
    return kept


def _in_si(table: Table, key: str, title: Title) -> list[float]:
    """A column's numbers, to be compared and no more. Empty if they cannot be read."""
    cells = [cell for cell in table.column(title) if starts_with_number(cell.text)]
    try:
        kind = CURVE_TITLES.meanings[key].kinds[0]
        return [read_amount(cell, kind, Context(), key, title.unit) for cell in cells]
    except (InputError, IndexError):
        return []


def _agree(ours: list[float], theirs: list[float]) -> bool:
    slack = _ROUNDING * max(map(abs, ours), default=0)
    gaps = (abs(one - other) for one, other in zip(ours, theirs, strict=True))
    return 0 < len(ours) == len(theirs) and max(gaps) <= slack


def flows_for(titles: Mapping[str, Title], flows: list[Title]) -> dict[str, Title]:
    """The flow column that each column goes with: the nearest on its left, or on its right in a
    table that starts with a value and ends with a flow."""
    at = [title.index for title in titles.values()]
    if min(at) < flows[0].index and max(at) < flows[-1].index:
        return {key: next(f for f in flows if f.index > t.index) for key, t in titles.items()}
    return {
        key: next((flow for flow in reversed(flows) if flow.index < title.index), flows[0])
        for key, title in titles.items()
    }


def _numbers_rows(table: Table, title: Title) -> bool:
    """Whether a column called N or n only counts the points."""
    texts = [cell.text for cell in table.column(title) if cell.text]
    counted = texts == [str(number) for number in range(1, len(texts) + 1)]
    return counted and title.text.casefold() == "n" and title.unit is None


def find_titles(table: Table, name: Named) -> list[Title]:
    text = " ".join(name.column.text.split())
    found = [title for title in table.titles if title.text == text]
    found = found or [title for title in table.titles if plain_name(title.text) == plain_name(text)]
    found = found or [title for title in table.titles if name.matches(title)]
    if not found and text.isdecimal() and len(text) < 7 and int(text) > 0:
        found = table.titles[int(text) - 1 : int(text)]
    if not found:
        titles = [title.text for title in table.titles if title.text]
        remedy = suggest(text, titles) if titles else f"write 1 to {len(table.titles)}"
        message = f'the table has no column "{text}"'
        raise bad_input(message, remedy, name.column.place, "unknown-name")
    return found


def _find(table: Table, key: str, name: Named) -> list[Title]:
    titles = []
    for title in find_titles(table, name):
        match = CURVE_TITLES.match(title)
        own = match[1].unit if match else title.unit
        if own and not measured_by(own.text) and not match:
            own = None  # a remark in brackets
        titles.append(replace(title, unit=name.unit or own or Title.of(name.column).unit))
    return titles


def _not_found(table: Table, key: str) -> InputError:
    titles = list(dict.fromkeys(title.text for title in table.titles if title.text))
    if len(table.titles) == 1:
        remedy = "part its cells with commas, semicolons or tabs"
        return bad_input("this table has only one column", remedy, table.place, "bad-table")
    among = ", ".join(f'"{text[:40]}"' for text in titles[:12]) + (", ..." * (len(titles) > 12))
    message = f"no column of {key} is among {among}" if titles else "the table has no titles"
    remedy = (
        'title them like "flow [m3/h]" and "head [m]", or name them by title or number, like '
        "file: {path: ..., columns: {flow (m3/h): 1, head (m): 2}}"
    )
    if sum("pressure" in text.casefold() for text in titles) > 1:
        remedy += "; readings of gauges need `pumpcli rig` first"
    elif any("static" in text.casefold() for text in titles):
        remedy += "; a fan's curve is of total pressure: `pumpcli rig --fan` finds that"
    return bad_input(message, remedy, table.place, "missing-column")


def _several(key: str, titles: list[Title]) -> InputError:
    listed = " and ".join(f'{title.index + 1} ("{title.text}")' for title in titles[:2])
    remedy = f"choose one, like file: {{path: ..., columns: {{{key}: {titles[0].index + 1}}}}}"
    return bad_input(f"columns {listed} both hold {key}", remedy, titles[1].place, "bad-table")
