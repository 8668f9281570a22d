"""Bad input, no solution and warnings, with their stable codes."""

from __future__ import annotations

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

# Scripts match on these, so a code is never renamed or given another meaning.
_WARNINGS = """
    ambiguous-unit assumed-density assumed-elevation assumed-sharing beyond-curve
    beyond-curve-alone boiling-source cannot-start cavitation check-valve-slam column-separation
    curves-disagree dead-headed decimal-comma demand-not-met doubtful-control doubtful-sign
    draught-ignored duty-below-system emitter-backflow estimated-curve estimated-inertia
    estimated-npshr estimated-torque frozen-valve guarantee-not-judged guarantee-not-met
    implausible-value impossible-reading inconsistent-curve inconsistent-input isolated-node
    long-detention low-npsh-margin mixed-readings motor-overload negative-head negative-pressure
    no-crossing no-period no-rating not-exported not-whole npshr-unknown off-bep
    outside-method-range over-rating over-temperature overspeed profile-mismatch profile-not-met
    repeated-flow repeated-student resonance reverse-flow rising-curve several-solutions
    short-duration skipped-sections special-service stall surge switched-on tank-empty
    tank-overflow tank-swinging trim-limit under-pressure unknown-scenario unknown-stages
    unnamed-student unstable untitled-unit unused-column unused-input unverified-tolerance
    valve-off-setting vessel-drained viscosity-uncorrected wave-speed-adjusted zero-as-missing
"""
_ERRORS = """
    ambiguous-number bad-curve bad-encoding bad-option bad-table bad-value bad-yaml cannot-write
    conflict decimal-comma duty-not-met empty-file file-exists impossible internal-error limit
    missing-column missing-file missing-key missing-option missing-unit no-convergence
    no-crossing no-size no-solution not-a-number nothing-fits out-of-range repeated-id
    repeated-key runaway-head steady-cavitation too-viscous unknown-key unknown-model
    unknown-name unknown-unit wrong-shape wrong-unit
"""
WARNING_CODES, ERROR_CODES = tuple(_WARNINGS.split()), tuple(_ERRORS.split())


class Message:
    """A sentence whose numbers get their units when it is shown.

    A field's format is the name of a `Kind`. Users' text goes in as a value, never as template.

    >>> str(Message("{pump} gives {flow:flow}", pump="P1", flow=0.05))
    'P1 gives 180 m3/h'
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        from pumpcli.display import Display

        return Display().say(self)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"


class Place(NamedTuple):
    """Where a value stands. `line` counts from 1 and `column` from 0; `text` is the whole line."""

    file: str
    line: int | None = None
    column: int = 0
    width: int = 0
    text: str = ""


@dataclass(frozen=True)
class Problem:
    """One mistake in the input: what is wrong, and what to write instead."""

    message: str | Message
    remedy: str | Message = ""
    place: Place | None = None
    code: str = "bad-value"

    def __str__(self) -> str:
        where = ""
        if self.place:
            where = self.place.file + (f":{self.place.line}: " if self.place.line else ": ")
        return f"{where}{self.message}" + (f"; {self.remedy}" if self.remedy else "")


@dataclass(frozen=True)
class Notice:
    """A warning that comes with a result. `subject` is the id of what it is about, if any."""

    code: str
    subject: str | None
    message: str | Message


class PumpcliError(Exception):
    """The base of the two errors that a calculation can end in."""


class InputError(PumpcliError):
    """The input is wrong or incomplete. `problems` lists every mistake that was found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class NoSolution(PumpcliError):
    """The input is sound and the physics has no answer."""

    def __init__(self, message: str | Message, code: str = "no-solution") -> None:
        super().__init__(message, code)
        self.message = message
        self.code = code

    def __str__(self) -> str:
        return str(self.message)


def bad_input(
    message: str | Message,
    remedy: str | Message,
    place: Place | None = None,
    code: str = "bad-value",
) -> InputError:
    """An error for one mistake, to be raised."""
    return InputError(Problem(message, remedy, place, code))


def suggest(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest known one, or else the choice.

    >>> suggest("lenght", ["length", "diameter"])
    'did you mean "length"?'
    """
    names = {name.casefold(): name for name in known}
    close = difflib.get_close_matches(word[:80].casefold(), names, n=1, cutoff=0.6)
    if close:
        return f'did you mean "{names[close[0]]}"?'
    if not names:
        return "there is none to choose from"
    shown = list(names.values())
    return "write one of " + ", ".join(shown[:24]) + (", ..." if len(shown) > 24 else "")
