"""Many stations in one run: the time beside that of one, and how time and memory grow."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from station import STATION
from timing import PUMPCLI, Figure, Growth, growth, process, side_by_side

CHECKS = """\
checks:
  - {command: operating-point, value: flow_m3_s, min: 150 m3/h}
  - {command: operating-point, value: pipes.main.velocity_m_s, max: 2.5 m/s}
"""
SIZES = (100, 1000, 10_000)


def write_stations(folder: Path, count: int) -> list[str]:
    """Each has curves of its own, so that no fit is reused. Gives their names."""
    folder.mkdir()
    for number in range(count):
        step = number / count
        text = STATION.format(last=22 + step, last_efficiency=64 + step, last_npshr=8 + step)
        (folder / f"{number}.yaml").write_text(text + CHECKS)
    return [f"{number}.yaml" for number in range(count)]


def figures(data: Path) -> Iterator[Figure | Growth]:
    with tempfile.TemporaryDirectory() as scratch:
        folders = {size: Path(scratch, str(size)) for size in SIZES}
        names = {size: write_stations(folder, size) for size, folder in folders.items()}
        yield from _times(folders, names)
        check = [
            growth("`check`, files", size, (PUMPCLI, "check", folders[size])) for size in SIZES
        ]
        yield from check
        first, output = folders[100] / "0.yaml", Path(scratch, "sweep.csv")
        for size in SIZES:
            sweep = ("--vary", f"destination.level=115 m..128 m:{size}", "--csv", output, "--json")
            yield growth("`--vary`, values", size, (PUMPCLI, "operating-point", first, *sweep))
    memory = check[-1].megabytes, check[0].megabytes
    yield Figure("`check`, memory for 10,000 stations", "100 stations", *memory, 1.2, unit="MB")


def _times(folders: dict[int, Path], names: dict[int, list[str]]) -> Iterator[Figure]:
    def solve(size: int, count: int, *options: str) -> str:
        files = names[size][:count]
        return process(PUMPCLI, "operating-point", *files, "--json", *options, cwd=folders[size])

    one, thousand, check_one, check_thousand = side_by_side(
        lambda: solve(1000, 1),
        lambda: solve(1000, 1000),
        lambda: process(PUMPCLI, "check", folders[1000] / "0.yaml"),
        lambda: process(PUMPCLI, "check", folders[1000]),
    )
    most, tenth = side_by_side(lambda: solve(10_000, 10_000), lambda: solve(1000, 1000), rounds=3)
    lines = solve(1000, 1000)
    assert [json.loads(line)["status"] for line in lines.splitlines()] == ["ok"] * 1000
    same = "same bytes as" if lines == solve(1000, 1000, "--jobs", "1") else "DIFFERS from"
    work = "`operating-point --json`, 1000 stations"
    yield Figure(work, "one station", thousand, one, 5, f"{same} `--jobs 1`")
    yield Figure("`check`, 1000 stations", "one station", check_thousand, check_one, 5)
    yield Figure("`operating-point --json`, 10,000 stations", "1000 stations", most, tenth, 10)
