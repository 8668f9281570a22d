"""Outcomes handed to the outputs that were asked for: terminal, JSON, CSV, picture, export."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType

from pumpcli.batch.outcome import Outcome, caught
from pumpcli.errors import bad_input, suggest
from pumpcli.output.blocks import Answer, Block, Note
from pumpcli.output.csv import CsvTable, outcome_rows
from pumpcli.output.files import check_writable, write_file
from pumpcli.output.json import json_line
from pumpcli.units import PRESETS

PICTURE_KINDS = ("png", "svg", "pdf")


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

    @property
    def paths(self) -> list[Path]:
        return [path for path in (self.csv, self.plot, *self.exports.values()) if path]


class Presenter:
    """Call `ready`, then `present` for each outcome, then `finish` for the exit code.

    `view` names the modules under output.views and output.plots. With `many` outcomes, each
    picture or export has its file's and scenario's name added to its own.
    """

    def __init__(
        self, view: str, wishes: Wishes, files: Iterable[str] = (), many: bool = False
    ) -> None:
        self.view, self.wishes, self.many = view, wishes, many
        self.inputs = {Path(file) for file in files} if wishes.paths else set()
        self.units = wishes.units if wishes.units in PRESETS else None
        self.exit_code = 0
        self._csv: CsvTable | None = None
        self._written: set[Path] = set()
        self._shown = False

    def ready(self) -> bool:
        """Whether the options can be met. It is told now, and not after a long run."""
        outcome = Outcome(self.view)
        with caught(outcome):
            self._check()
            self._csv = CsvTable() if self.wishes.csv else None
        if outcome.errors:
            self.tell(outcome)
        return not outcome.errors

    def _check(self) -> None:
        wishes, wrong = self.wishes, partial(bad_input, code="bad-option")
        if wishes.units and not self.units:
            raise wrong(f'--units cannot be "{wishes.units}"', suggest(wishes.units, PRESETS))
        if wishes.table and not wishes.csv:
            raise wrong("--table chooses what --csv writes", "add --csv PATH")
        if wishes.plot and wishes.plot.suffix[1:].lower() not in PICTURE_KINDS:
            raise wrong(f"cannot draw {wishes.plot}", "end its name in .png, .svg or .pdf")
        if len({path.absolute() for path in wishes.paths}) < len(wishes.paths):
            raise wrong("two outputs have the same path", "give each a name of its own")
        for path in wishes.paths:
            check_writable(path, self.inputs)

    def present(self, outcome: Outcome) -> None:
        if self.wishes.paths:
            self.inputs.update(outcome.inputs)
        if outcome.result is not None:
            with caught(outcome):
                self._write_files(outcome)
        outcome.judge(self.wishes.strict)
        if self._csv:
            rows = []
            with caught(outcome):
                rows = outcome_rows(outcome, self.wishes.table)
            if outcome.errors and not self.many:
                self._csv = None  # a run that failed leaves an earlier table as it was
            else:
                self._csv.add(outcome_rows(outcome) if outcome.errors else rows)
        self.tell(outcome)

    def finish(self) -> int:
        outcome = Outcome(self.view)
        with caught(outcome):
            if self._csv and self.wishes.csv:
                self._csv.write(self.wishes.csv, self.inputs)
        if outcome.errors:
            self._show(outcome, [])
        return max(self.exit_code, outcome.exit_code)

    def tell(self, outcome: Outcome) -> None:
        """Print the outcome, as JSON or for a person."""
        blocks: list[Block] = []
        if outcome.result is not None and (self.wishes.explain or not self.wishes.as_json):
            with caught(outcome):
                blocks = self._blocks(outcome)
        if self.wishes.as_json:
            steps = blocks if self.wishes.explain else None
            sys.stdout.write(json_line(outcome, self.units, steps) + "\n")
            sys.stdout.flush()
        else:
            self._show(outcome, blocks)
        self.exit_code = max(self.exit_code, outcome.exit_code)

    def _module(self, package: str) -> ModuleType:
        return import_module(f"pumpcli.output.{package}.{self.view.replace('-', '_')}")

    def _blocks(self, outcome: Outcome) -> list[Block]:
        view = self._module("views")
        blocks: list[Block] = view.show(outcome.result)
        if self.wishes.explain:
            blocks += [Answer("Worked solution"), *view.explain(outcome.result)]
        return blocks

    def _show(self, outcome: Outcome, blocks: list[Block]) -> None:
        from pumpcli.output import terminal

        display = outcome.display(self.units)
        if blocks:
            if self._shown:
                sys.stdout.write("\n")
            self._shown = True
            if heading := self._heading(outcome):
                terminal.show_heading(heading)
            if outcome.status == "failed" and self.wishes.strict and outcome.warnings:
                blocks.append(Note("Failed: under --strict a warning is a failure."))
            terminal.show_blocks(blocks, display)
        terminal.show_problems(outcome.errors, display)
        terminal.show_notices(outcome.warnings, display)

    def _heading(self, outcome: Outcome) -> str:
        file = outcome.file if self.many else None
        return " - ".join(filter(None, (file, outcome.title, outcome.scenario)))

    def _write_files(self, outcome: Outcome) -> None:
        for writer, path in self.wishes.exports.items():
            module, function = writer.split(":")
            write = getattr(import_module(f"pumpcli.output.{module}"), function)
            content, notices = write(outcome.result, path)
            write_file(self._own_path(path, outcome), content, self.inputs)
            outcome.warnings += notices
        if self.wishes.plot:
            from pumpcli.output.plots.canvas import picture

            draw = partial(self._module("plots").draw, outcome.result)
            kind = self.wishes.plot.suffix[1:].lower()
            content = picture(draw, kind, outcome.display(self.units), self._heading(outcome))
            write_file(self._own_path(self.wishes.plot, outcome), content, self.inputs)

    def _own_path(self, path: Path, outcome: Outcome) -> Path:
        if not self.many:
            return path
        parts = filter(None, (path.stem, Path(outcome.file or "").stem, outcome.scenario))
        stem = re.sub(r"[^\w.-]+", "-", "-".join(parts))[:120]
        own, number = path.with_name(stem + path.suffix), 1
        while own in self._written:
            number += 1
            own = path.with_name(f"{stem}-{number}{path.suffix}")
        self._written.add(own)
        return own
