"""Tables as they were found in other projects, against their cells read with no cleverness."""

import csv
from pathlib import Path

from comparison import Comparison

from pumpcli.errors import InputError
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.readers.context import Context
from pumpcli.readers.curves import CURVE_FILE
from pumpcli.readers.document import parse_tree
from pumpcli.readers.fields import Key

KSB = "KSB_MEGALINE_40-250_0_1750_pump_data.csv"
SIZES = (261, 249, 233, 215, 197)
GPM, FOOT, HORSEPOWER = 3.785411784e-3 / 60, 0.3048, 745.69987158227

Points = list[tuple[float, float]]


def _load(folder: Path, text: str) -> Curve:
    return CURVE_FILE.read(parse_tree(text, "station"), Context(folder), Key("file"))


def _cells(path: Path, skip: int, x: int, y: int, units: tuple[float, float], mark=",") -> Points:
    rows = list(csv.reader(path.read_text("utf-8-sig").splitlines(), delimiter=mark))[skip:]
    return sorted((float(r[x]) * units[0], float(r[y]) * units[1]) for r in rows if r[y])


def _error(column: Column, points: Points) -> float:
    """The worst gap in flow or value, in per cent of the largest."""
    return 100 * max(
        abs(found - cell) / max(cells)
        for read, cells in zip(
            (column.flows, column.values), zip(*points, strict=True), strict=True
        )
        for found, cell in zip(read, cells, strict=True)
    )


def _errors(folder: Path) -> dict[str, float]:
    teaching = _load(folder, "pc-data.csv")
    power = _cells(folder / "pc-data.csv", 3, 1, 4, (GPM, HORSEPOWER))
    sizes = ", ".join(
        f"{{impeller: {d} mm, columns: {{head (m): {d}_1_headxflow}}}}" for d in SIZES
    )
    ksb = _load(folder, f"{{path: {KSB}, columns: {{flow (m3/h): X}}, diameters: [{sizes}]}}")
    bar = 1e5 / (998.2 * 9.80665)
    return {
        "the Hydraulic Institute's teaching table: a row above the header, US units": max(
            _error(teaching.head, _cells(folder / "pc-data.csv", 2, 1, 2, (GPM, FOOT))),
            _error(teaching.power, power),
        ),
        "a pump of pandapipes: semicolons, ragged rows, bar": _error(
            _load(folder, "P1.csv").head, _cells(folder / "P1.csv", 1, 0, 1, (1 / 3600, bar), ";")
        ),
        "five KSB impellers as Toguti digitised them, with their columns named": max(
            _error(curve.head, _cells(folder / KSB, 2, 2 * i, 2 * i + 1, (1 / 3600, 1)))
            for i, curve in enumerate((ksb, *ksb.trims))
        ),
    }


def _unhelpful(folder: Path) -> int:
    """How many of the tables that are no curve by themselves fail to say what to add."""
    remedies = {
        KSB: "columns:",
        "P47_water.xlsx": "sheet:",
        "{path: P47_water.xlsx, sheet: 1}": "pumpcli rig",
    }
    failures = 0
    for text, remedy in remedies.items():
        try:
            _load(folder, text)
            failures += 1
        except InputError as error:
            failures += remedy not in str(error)
    return failures


def comparisons(data: Path) -> list[Comparison]:
    folder = data / "curves" / "as-found"
    about = "Reading tables", "[Curves](curves.md)", "CSV and xlsx"
    rows = [
        Comparison(*about, table, "worst error of a point", round(error, 9), 1e-6)
        for table, error in _errors(folder).items()
    ]
    refused = "three tables that need a sheet, named columns or a test rig's reduction"
    measure = "not refused with that remedy"
    return [*rows, Comparison(*about, refused, measure, _unhelpful(folder), 0, "tables")]
