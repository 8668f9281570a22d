"""Outcomes as rows of a CSV table, in SI, under their JSON paths."""

from __future__ import annotations

import csv
import io
import pickle
import tempfile
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path
from typing import Any

from pumpcli.batch.outcome import Outcome
from pumpcli.errors import bad_input, suggest
from pumpcli.output.files import writing
from pumpcli.output.text import spreadsheet_safe
from pumpcli.readers.overrides import join_path
from pumpcli.studies.results import plain

Row = dict[str, Any]


def outcome_rows(outcome: Outcome, table: str | None = None) -> list[Row]:
    """One row with the result's numbers, or a row for each item of its list called `table`."""
    head = {"file": outcome.file, "scenario": outcome.scenario, "status": outcome.status}
    head |= outcome.set
    result = plain(outcome.result)
    if result is None:
        return [head]
    if table is None:
        return [head | dict(_numbers(result))]
    return [  # a link has a status too, and the run's must stay
        head | {f"{table}.{key}" if key in head else key: value for key, value in row.items()}
        for row in table_rows(result, table)
    ]


def table_rows(result: Row, name: str) -> list[Row]:
    """The rows of the list at the path `name` in a plain result."""
    tables = dict(_tables(result))
    if name not in tables:
        message = f'the result has no table "{name}"'
        raise bad_input(message, suggest(name, tables), code="bad-option")
    items = tables[name]
    times = result.get("times_s")
    if isinstance(items, list):
        return [dict(_numbers(item)) if isinstance(item, dict) else {name: item} for item in items]
    if _holds_lists(items):
        return list(_unrolled(items, times))
    return [{"id": key} | row for key, item in items.items() for row in _unrolled(item, times)]


def _holds_lists(value: Row) -> bool:
    return any(isinstance(item, list) for item in value.values())


def _tables(record: Row, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Lists, records of lists (a curve), and records by id, each with its path."""
    for key, value in record.items():
        if isinstance(value, list):
            yield join_path(prefix, key), value
        elif isinstance(value, dict):
            if _holds_lists(value) or all(isinstance(item, dict) for item in value.values()):
                yield join_path(prefix, key), value
            yield from (
                (path, found)
                for path, found in _tables(value, join_path(prefix, key))
                if isinstance(found, dict) or (found and isinstance(found[0], dict))
            )


def _unrolled(record: Row, times: list[float] | None) -> Iterator[Row]:
    """A record as one row, or as a row for each place in its lists of numbers."""
    series = {
        key: value
        for key, value in record.items()
        if isinstance(value, list) and value and not isinstance(value[0], dict)
    }
    fixed = dict(_numbers({key: value for key, value in record.items() if key not in series}))
    length = max(map(len, series.values()), default=1)
    if series and times and len(times) == length:
        series = {"time_s": times} | series
    for index in range(length):
        yield {key: value[index] for key, value in series.items() if index < len(value)} | fixed


def _numbers(record: Row, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every single value with its path. Lists have tables of their own, but for one of words."""
    for key, value in record.items():
        if isinstance(value, dict):
            yield from _numbers(value, join_path(prefix, key))
        elif not isinstance(value, list):
            yield join_path(prefix, key), value
        elif value and isinstance(value[0], str):
            yield join_path(prefix, key), " ".join(value)


def _cell(value: Any) -> Any:
    if isinstance(value, bool):
        return "true" if value else "false"
    return spreadsheet_safe(value) if isinstance(value, str) else value


class CsvTable:
    """Rows whose columns are known only at the end. They wait on disk once there are many."""

    def __init__(self) -> None:
        self._columns: dict[str, None] = {}
        self._spool = tempfile.SpooledTemporaryFile(max_size=1 << 22)  # noqa: SIM115
        self._batches = 0

    def add(self, rows: Iterable[Row]) -> None:
        rows = list(rows)
        for row in rows:
            self._columns |= dict.fromkeys(row)
        pickle.dump(rows, self._spool)
        self._batches += 1

    def write(self, path: Path, inputs: Collection[Path] = ()) -> None:
        with self._spool as spool, writing(path, inputs) as file:
            spool.seek(0)
            text = io.TextIOWrapper(file, "utf-8", "backslashreplace", newline="")
            writer = csv.writer(text)
            writer.writerow(map(_cell, self._columns))
            for _ in range(self._batches):
                for row in pickle.load(spool):
                    writer.writerow(_cell(row.get(column)) for column in self._columns)
            text.detach()
