"""Timing two things side by side. Each benchmark module has `figures(data)`, which yields rows.

`data` is the folder that holds `networks/`. The modules run in a venv that has pumpcli and its
peers, which `run.py` makes.
"""

import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

PUMPCLI = str(Path(sys.executable).with_name("pumpcli"))


@dataclass(frozen=True)
class Figure:
    """`ours` and `theirs` are seconds, or what `unit` says; `answers` says how results agreed."""

    work: str
    against: str
    ours: float
    theirs: float
    at_most: float
    answers: str = ""
    unit: str = "s"


@dataclass(frozen=True)
class Growth:
    """Seconds and peak megabytes of a whole process at one size of one kind of work."""

    work: str
    size: int
    seconds: float
    megabytes: float


def side_by_side(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """The best time of each, taken in turns so that all meet the same load on the machine."""
    best = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def process(*command: str | Path, cwd: Path | None = None) -> str:
    """Run a command that must succeed, and give what it printed."""
    return subprocess.run(command, cwd=cwd, check=True, capture_output=True, text=True).stdout


# A child's peak memory starts at its parent's, so a fresh, small process starts the command.
_WATCHER = """\
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def growth(work: str, size: int, command: Sequence[str | Path]) -> Growth:
    """Time a command that must succeed, and take the peak memory of its largest process."""
    seconds, peak = map(float, process(sys.executable, "-c", _WATCHER, *command).split())
    return Growth(work, size, seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))
