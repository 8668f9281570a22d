"""Warnings of the columns of a table that a curve leaves out, though they may matter."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterator, Mapping

from pumpcli.errors import Notice
from pumpcli.readers.curves.columns import match_title
from pumpcli.readers.curves.names import CURVE_TITLES
from pumpcli.readers.curves.points import VALUES
from pumpcli.readers.tables import Table, Title, is_missing, plain_name

Chosen = Mapping[str, list[Title]]


def overlooked(table: Table, chosen: Chosen) -> list[Notice]:
    used = {title.index for titles in chosen.values() for title in titles}
    left = [title for title in table.titles if title.index not in used]
    return [*_lacking(table, chosen, left), *_other_flows(chosen, left)]


def _lacking(table: Table, chosen: Chosen, left: list[Title]) -> Iterator[Notice]:
    """The columns that look like one that the curve lacks."""
    for key in ("efficiency", "power", "npshr"):
        if key in chosen or (key == "npshr" and "allowable_vacuum" in chosen):
            continue
        names = [n for n, keys in CURVE_TITLES.keys_by_name.items() if key in keys and len(n) > 2]
        for title in left:
            if _resembles(title, key, names) and not all(map(is_missing, table.column(title))):
                remedy = f"if it is the {key}, add columns: {{{key}: {title.index + 1}}} to file"
                yield _unused(title, remedy)
                break


def _other_flows(chosen: Chosen, left: list[Title]) -> Iterator[Notice]:
    """The unknown flows among the values: those on their right may go with them."""
    values = [titles[0].index for key, titles in chosen.items() if key in VALUES and key != "flow"]
    for title in left:
        is_flow = title.unit and CURVE_TITLES.fits("flow", title.unit.text)
        if is_flow and min(values) < title.index < max(values) and not match_title(title):
            yield _unused(title, "if the columns after it are listed against it, title it flow")


def _unused(title: Title, remedy: str) -> Notice:
    where = f"{title.place.file}:{title.place.line}"
    return Notice(
        "unused-column", None, f'{where}: the column "{title.text}" is not used; {remedy}'
    )


def _resembles(title: Title, key: str, names: list[str]) -> bool:
    name = plain_name(title.name[:80])
    if key != "npshr" and title.unit and CURVE_TITLES.fits(key, title.unit.text):
        return True
    words = set(map(plain_name, re.split(r"[\s,_(]+", title.name[:80])))
    within = any(known in words or (len(known) > 3 and known in name) for known in names)
    return within or bool(difflib.get_close_matches(name, names, n=1, cutoff=0.8))
