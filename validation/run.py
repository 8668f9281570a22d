"""Hold every method against its reference, and make the validation page.

    python validation/run.py DATA [--write]

DATA is the folder of published measurements and networks that the page's last section lists.
Exits with 1 if an error is over its limit, or, without --write, if the page is out of date.
"""

import argparse
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path

from comparison import Comparison

HERE = Path(__file__).resolve().parent
PAGE = HERE.parent / "docs" / "validation.md"
AREAS = {
    "station": "Operating point",
    "field": "Fluids, catalogs, fans and regulation",
    "design": "Trim, speed, suction and viscosity",
    "network": "Networks",
    "hammer": "Water hammer",
    "calc": "Calculators",
    "inputs": "Units and files",
}


def compare(data: Path, area: str) -> list[Comparison]:
    rows: list[Comparison] = import_module(area).comparisons(data)
    return rows


def _found(row: Comparison) -> str:
    # Below this a figure is rounding, which differs from machine to machine.
    noise = min(1e-3, row.limit / 10)
    small = abs(row.error) < noise
    number = f"under {noise:g}" if small else f"{float(f'{row.error:.3g}'):g}"
    return f"{number} {row.unit}".strip()


def _section(title: str, rows: list[Comparison]) -> str:
    lines = [f"## {title}"]
    for method in dict.fromkeys(row.method for row in rows):
        own = [row for row in rows if row.method == method]
        sources = "; ".join(dict.fromkeys(row.source for row in own))
        ranges = "; ".join(dict.fromkeys(row.valid_for for row in own))
        lines += ["", f"### {method}", "", f"Source: {sources}. Range: {ranges}.", ""]
        lines += ["| Compared with | Measure | Found | Limit |", "|---|---|---|---|"]
        lines += [
            f"| {row.compared_with} | {row.measure} | {_found(row)} | {row.limit:g} {row.unit} |"
            for row in own
        ]
    return "\n".join(lines)


def _without_findings(page: str) -> str:
    return re.sub(r"\| [^|]* (\| [^|]* \|)$", r"\1", page, flags=re.MULTILINE)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--write", action="store_true", help="rewrite docs/validation.md")
    options = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        found = dict(zip(AREAS, pool.map(partial(compare, options.data), AREAS), strict=True))
    sections = "\n\n".join(_section(AREAS[area], rows) for area, rows in found.items())
    page = (HERE / "page.md").read_text("utf-8").replace("{sections}", sections)
    rows = [row for area in found.values() for row in area]
    over = [row for row in rows if not abs(row.error) <= row.limit]
    for row in over:
        print(f"OVER {row.method}, {row.compared_with}: {row.error:g} {row.unit} > {row.limit:g}")
    print(f"{len(rows) - len(over)} of {len(rows)} comparisons are within their limits")
    if options.write:
        PAGE.write_text(page, "utf-8")
    elif _without_findings(PAGE.read_text("utf-8")) != _without_findings(page):
        print("docs/validation.md is out of date: run this again with --write")
        return 1
    return 1 if over else 0


if __name__ == "__main__":
    sys.exit(main())
