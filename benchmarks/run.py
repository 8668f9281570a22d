"""Time pumpcli beside its peers, and compare their answers.

    python benchmarks/run.py DATA [AREA...]

DATA holds networks/Net6.inp, from WNTR's library. This installs the checkout and the peers in
benchmarks/.venv, and prints the tables of docs/speed.md. Run it on an idle machine.
"""

import argparse
import os
import subprocess
import sys
import venv
from importlib import import_module
from pathlib import Path

from timing import Figure, Growth

HERE = Path(__file__).resolve().parent
# WNTR imports six without asking for it.
PEERS = ("owa-epanet==2.3.5", "wntr==1.5.0", "six", "rthym-moc==0.4.1")
AREAS = ("station", "batch", "network", "hammer", "inputs")


def install(folder: Path) -> Path:
    python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not python.exists():
        venv.create(folder, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", HERE.parent, *PEERS], check=True)
    return python


def measure(data: Path, areas: list[str]) -> None:
    growths = []
    print("| Work | Against | Ours | Theirs | Ratio | At most | Answers |\n" + "|---" * 7 + "|")
    for area in areas:
        for row in import_module(area).figures(data):
            if isinstance(row, Growth):
                growths.append(row)
            else:
                print(_line(row), flush=True)
    print("\n| Work | Size | Time, s | Peak memory, MB |\n" + "|---" * 4 + "|")
    for row in growths:
        print(f"| {row.work} | {row.size:,} | {row.seconds:.2f} | {row.megabytes:.0f} |")


def _three(value: float) -> str:
    return f"{float(f'{value:.3g}'):g}"


def _line(row: Figure) -> str:
    ratio = row.ours / row.theirs
    missed = "" if ratio <= row.at_most else ", **missed**"
    return (
        f"| {row.work} | {row.against} | {_three(row.ours)} {row.unit} "
        f"| {_three(row.theirs)} {row.unit} | {ratio:.3g} | {row.at_most:.3g}{missed} "
        f"| {row.answers} |"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("areas", nargs="*", help=f"some of {', '.join(AREAS)}; default: all")
    options = parser.parse_args()
    folder = HERE / ".venv"
    if Path(sys.prefix).resolve() == folder.resolve():
        measure(options.data.resolve(), options.areas or list(AREAS))
    else:
        sys.exit(subprocess.run([install(folder), __file__, *sys.argv[1:]]).returncode)


if __name__ == "__main__":
    main()
