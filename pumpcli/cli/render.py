"""An outcome turned into all that was asked for, as text and bytes.

A result holds solvers and cannot leave the process that made it. What is rendered from it can.
"""

from __future__ import annotations

import io
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, TextIO

from pumpcli.batch.outcome import Outcome, caught
from pumpcli.display import Display
from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Note
from pumpcli.output.csv import Row, outcome_rows
from pumpcli.output.json import json_line
from pumpcli.units import PRESETS

if TYPE_CHECKING:
    from pumpcli.output.summary import Line


@dataclass(frozen=True)
class Wishes:
    """The output options. `exports` has a path for each `Option.writer` that was given one."""

    as_json: bool = False
    csv: Path | None = None
    table: str | None = None
    plot: Path | None = None
    units: str | None = None
    explain: bool = False
    strict: bool = False
    exports: Mapping[str, Path] = field(default_factory=dict)
    show: Sequence[str] | None = None

    @property
    def paths(self) -> list[Path]:
        return [path for path in (self.csv, self.plot, *self.exports.values()) if path]

    @property
    def picture_kind(self) -> str:
        return self.plot.suffix[1:].lower() if self.plot else ""


@dataclass
class Rendered:
    """`outcome` has lost its result. `mistakes` tells the same errors of two runs from others."""

    outcome: Outcome
    stdout: str = ""
    stderr: str = ""
    mistakes: str = ""
    rows: list[Row] = field(default_factory=list)
    files: list[tuple[Path, bytes]] = field(default_factory=list)
    line: Line | None = None


class _Capture(io.StringIO):
    """Stands in for a stream, so that what is printed has the colours and signs that suit it."""

    def __init__(self, stream: TextIO) -> None:
        super().__init__()
        self._stream = stream

    def isatty(self) -> bool:
        return self._stream.isatty()

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return self._stream.encoding


@dataclass(frozen=True)
class Renderer:
    """`view` names the modules under output.views and output.plots.

    With `tabled`, each run is a line of one table in place of its own tables. `swept` are the
    paths of --vary, whose runs also share one picture. With `brief`, a person is shown only the
    errors, and the rest is the caller's to tell.
    """

    view: str
    wishes: Wishes
    many: bool = False
    tabled: bool = False
    swept: Sequence[str] = ()
    brief: bool = False

    @property
    def units(self) -> str | None:
        return self.wishes.units if self.wishes.units in PRESETS else None

    def module(self, package: str) -> ModuleType:
        return import_module(f"pumpcli.output.{package}.{self.view.replace('-', '_')}")

    def render(self, outcome: Outcome) -> Rendered:
        wishes, done = self.wishes, Rendered(outcome)
        blocks: list[Block] = []
        with caught(outcome):
            if outcome.result is not None:
                done.files = list(self._files(outcome))
                outcome.judge(wishes.strict)
                if wishes.explain or not (wishes.as_json or self.tabled or self.brief):
                    blocks = self._blocks(outcome)
            self._tabulate(done)
            self._word(done, blocks)
            return self._light(done)
        done = Rendered(outcome)
        self._tabulate(done)
        self._word(done, [])
        return self._light(done)

    def tell(self, outcome: Outcome) -> Rendered:
        """Only what is printed."""
        wishes = replace(self.wishes, csv=None, plot=None, exports={}, strict=False)
        return Renderer(self.view, wishes, self.many).render(outcome)

    def _light(self, done: Rendered) -> Rendered:
        typed = done.outcome.typed if done.line else {}
        inputs = done.outcome.inputs if self.wishes.paths else []
        done.outcome = replace(
            done.outcome, result=None, warnings=[], errors=[], typed=typed, inputs=inputs
        )
        return done

    def _tabulate(self, done: Rendered) -> None:
        outcome, wishes = done.outcome, self.wishes
        if wishes.csv:
            done.rows = outcome_rows(outcome, wishes.table)
        if (self.tabled and not wishes.as_json) or (self.swept and wishes.plot):
            from pumpcli.output.summary import line_of

            done.line = line_of(outcome, outcome.display(self.units), self.swept, wishes.show or ())

    def _word(self, done: Rendered, blocks: list[Block]) -> None:
        outcome = done.outcome
        if self.wishes.as_json:
            steps = blocks if self.wishes.explain else None
            done.stdout = json_line(outcome, self.units, steps) + "\n"
        elif blocks or outcome.errors:
            with (
                redirect_stdout(_Capture(sys.stdout)) as stdout,
                redirect_stderr(_Capture(sys.stderr)) as stderr,
            ):
                self._show(outcome, blocks)
            done.stdout, done.stderr = stdout.getvalue(), stderr.getvalue()
            if self.many and outcome.status == "bad-input":
                done.mistakes = "\n".join(map(str, outcome.errors))

    def _blocks(self, outcome: Outcome) -> list[Block]:
        view = self.module("views")
        blocks: list[Block] = view.show(outcome.result)
        if self.wishes.explain:
            blocks += [Answer("Worked solution"), *view.explain(outcome.result)]
        return blocks

    def _show(self, outcome: Outcome, blocks: list[Block]) -> None:
        from pumpcli.output import terminal

        display = outcome.display(self.units)
        if blocks:
            if heading := self._heading(outcome, display):
                terminal.show_heading(heading)
            if outcome.status == "failed" and self.wishes.strict and outcome.warnings:
                blocks.append(Note("Failed: under --strict a warning is a failure."))
            terminal.show_blocks(blocks, display)
        errors = outcome.errors
        if self.many and (variant := self._variant(outcome, display)):
            said = partial(Message, "{what} (in {variant})", variant=variant)
            errors = [replace(error, message=said(what=error.message)) for error in errors]
        terminal.show_problems(errors, display)
        if blocks or not (self.tabled or self.brief):
            terminal.show_notices(outcome.warnings, display)

    def _variant(self, outcome: Outcome, display: Display) -> str:
        """What sets a run apart from the others of its file."""
        parts = [] if outcome.scenario is None else [f"scenario {outcome.scenario}"]
        for path in filter(outcome.set.__contains__, self.swept):
            value, kind = outcome.set[path], outcome.set_kinds[path]
            parts.append(f"{path} = {display.amount(value, kind) if kind else value}")
        return ", ".join(parts)

    def _heading(self, outcome: Outcome, display: Display) -> str:
        file = outcome.file if self.many else None
        return " - ".join(filter(None, (file, outcome.title, self._variant(outcome, display))))

    def _files(self, outcome: Outcome) -> Iterator[tuple[Path, bytes]]:
        for writer, path in self.wishes.exports.items():
            module, function = writer.split(":")
            write = getattr(import_module(f"pumpcli.output.{module}"), function)
            content, notices = write(outcome.result, path)
            outcome.warnings += notices
            yield path, content
        if self.wishes.plot and not self.swept:
            from pumpcli.output.plots.canvas import picture

            draw, display = self.module("plots").draw, outcome.display(self.units)
            heading, kind = self._heading(outcome, display), self.wishes.picture_kind
            yield self.wishes.plot, picture(partial(draw, outcome.result), kind, display, heading)
