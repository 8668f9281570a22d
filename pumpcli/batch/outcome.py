"""What came of one command on one file and scenario."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pumpcli.display import Display
from pumpcli.errors import InputError, NoSolution, Notice, Place, Problem, PumpcliError
from pumpcli.quantities import Kind
from pumpcli.units import Unit

if TYPE_CHECKING:
    from pumpcli.readers.station import Project

EXIT_CODES = {"ok": 0, "failed": 1, "bad-input": 2, "no-solution": 3}


@dataclass
class Outcome:
    """`typed` and `gas_density` are what its numbers are shown by; `inputs` the files it read."""

    command: str
    file: str | None = None
    scenario: str | None = None
    set: dict[str, Any] = field(default_factory=dict)
    status: str = "ok"
    result: Any = None
    warnings: list[Notice] = field(default_factory=list)
    errors: list[Problem] = field(default_factory=list)
    title: str | None = None
    typed: Mapping[Kind, Unit] = field(default_factory=dict)
    gas_density: float | None = None
    inputs: list[Path] = field(default_factory=list)
    set_kinds: dict[str, Kind | None] = field(default_factory=dict)

    @property
    def exit_code(self) -> int:
        return EXIT_CODES[self.status]

    def display(self, preset: str | None = None) -> Display:
        return Display.choose(preset, self.typed, self.gas_density)

    def take(self, project: Project) -> None:
        """Keep what the reading of the file found out."""
        station, context = project.station, project.context
        self.title, self.typed, self.inputs = station.name, context.typed, context.inputs
        self.gas_density = station.fluid.density if station.fans else None
        self.warnings = context.notices

    def lose(self) -> Outcome:
        """End as a run whose process died."""
        message = "the process that worked on this was killed, most likely for lack of memory"
        remedy = "run it by itself, and report it if it happens again"
        self.fail(InputError(Problem(message, remedy, Place(self.file or ""), "internal-error")))
        return self

    def fail(self, error: Exception) -> None:
        """End in this error. One that is not ours is a fault of the program, and says so."""
        self.result = None
        here = Place(self.file) if self.file else None
        if isinstance(error, NoSolution):
            self.status = "no-solution"
            self.errors = [Problem(error.message, "", here, error.code)]
            return
        self.status = "bad-input"
        if isinstance(error, InputError):
            top = here._replace(line=1) if here else None
            found = [Problem(p.message, p.remedy, p.place or top, p.code) for p in error.problems]
            self.errors = sorted(found, key=lambda p: (p.place and p.place.line) or 0)
        elif isinstance(error, OverflowError | ZeroDivisionError | FloatingPointError):
            message = "a number is too large or too small to calculate with"
            self.errors = [Problem(message, "check the values and units", here, "out-of-range")]
        else:
            message = f"pumpcli failed on this input ({type(error).__name__}: {error})"
            remedy = "this is a fault in pumpcli; please report it with the input"
            self.errors = [Problem(message, remedy, here, "internal-error")]

    def judge(self, strict: bool) -> None:
        """Under --strict a warning is a failure."""
        if strict and self.warnings and self.status == "ok":
            self.status = "failed"


@contextmanager
def raising(file: str | None) -> Iterator[None]:
    """For Python's callers: raise what the command line would tell as bad input."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (InputError, OverflowError, ZeroDivisionError, FloatingPointError) as error:
        outcome = Outcome("", file)
        outcome.fail(error)
        raise InputError(*outcome.errors) from None


@contextmanager
def caught(outcome: Outcome) -> Iterator[None]:
    """Turn any error into the outcome's. PUMPCLI_DEBUG=1 lets a fault show its traceback."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # numpy's; a result that is not finite becomes null
            yield
    except BrokenPipeError:
        raise
    except Exception as error:
        if os.environ.get("PUMPCLI_DEBUG") and not isinstance(error, PumpcliError):
            raise
        outcome.fail(error)
