"""How reading grows with a file, and how soon a file past a limit is refused."""

import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import openpyxl
from timing import Growth, growth

from pumpcli import limits

READ = """
import sys
from pathlib import Path
from pumpcli.errors import InputError
from pumpcli.readers.station import load_project
try:
    load_project(Path(sys.argv[1]))
    outcome = "read"
except InputError as error:
    outcome = error.problems[0].code
sys.exit(outcome != sys.argv[2])
"""
STATION = "pumps: [{file: %s}]\nsystem: {static_head: 20 m, resistance: 9000 s2/m5}\n"


def _network(folder: Path, nodes: int) -> str:
    lines = ["nodes:", "  - {id: J0, head: 50 m}"]
    lines += [f"  - {{id: J{n}, elevation: {n % 9} m, demand: 0.01 L/s}}" for n in range(1, nodes)]
    pipe = "  - {{id: P{0}, from: J{1}, to: J{0}, length: 90 m, diameter: 200 mm, roughness: 1 mm}}"
    return "\n".join([*lines, "pipes:", *(pipe.format(n, n // 2) for n in range(1, nodes))])


def _rows(count: int) -> list[tuple[object, ...]]:
    return [("pump", "Q [L/s]", "H [m]"), *((n // 10, n % 10, 40.5 - n % 10) for n in range(count))]


def _table(folder: Path, rows: int, choice: str = ", rows: {pump: 1}") -> str:
    text = "\n".join(";".join(map(str, row)) for row in _rows(rows))
    (folder / "curve.csv").write_text(text.replace(".", ","))
    return STATION % f"{{path: curve.csv{choice}}}"


def _workbook(folder: Path, rows: int) -> str:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in _rows(rows):
        sheet.append(row)
    book.save(folder / "curve.xlsx")
    return STATION % "{path: curve.xlsx, rows: {pump: 1}}"


def _packed(folder: Path, size: int) -> str:
    with (
        zipfile.ZipFile(folder / "curve.xlsx", "w", zipfile.ZIP_DEFLATED) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as part,
    ):
        for _ in range(size // 10**6):
            part.write(b" " * 10**6)
    return STATION % "curve.xlsx"


def _large(folder: Path, size: int) -> str:
    with open(folder / "curve.csv", "wb") as file:
        file.truncate(size)
    return STATION % "curve.csv"


def _aliases(folder: Path, levels: int) -> str:
    return "a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(levels))


def _points(folder: Path, count: int) -> str:
    return "pumps: [{curve: {flow (L/s): [" + "1, " * count + "]}}]"


Maker = Callable[[Path, int], str]
READINGS: list[tuple[str, Maker, tuple[int, ...]]] = [
    ("reading a YAML network, nodes", _network, (1000, 10_000, 100_000)),
    ("reading a CSV table, rows", _table, (1000, 10_000, 100_000)),
    ("reading a workbook, rows", _workbook, (500, 5000, 50_000)),
]
REFUSALS: list[tuple[str, Maker, int]] = [
    ("refusing a file, bytes", _large, 10 * limits.FILE_BYTES),
    ("refusing a workbook, bytes unpacked", _packed, 4 * limits.WORKBOOK_BYTES),
    ("refusing nesting, levels", lambda _, levels: "a: " + "[" * levels, 1_000_000),
    ("refusing aliases, doublings", _aliases, 40),
    ("refusing a typed curve, points", _points, 1_000_000),
    ("refusing a tabled curve, points", lambda folder, rows: _table(folder, rows, ""), 200_000),
]


def figures(data: Path) -> Iterator[Growth]:
    runs = [(work, make, size, "read") for work, make, sizes in READINGS for size in sizes]
    runs += [(*refusal, "limit") for refusal in REFUSALS]
    with tempfile.TemporaryDirectory() as folder:
        station = Path(folder, "station.yaml")
        for work, make, size, outcome in runs:
            station.write_text(make(Path(folder), size))
            yield growth(work, size, [sys.executable, "-c", READ, station, outcome])
