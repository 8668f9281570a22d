"""Outcomes handed to the outputs that were asked for: terminal, JSON, CSV, picture, export."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from pumpcli.batch.outcome import Outcome, caught
from pumpcli.cli.render import Rendered, Renderer, Wishes
from pumpcli.errors import bad_input, suggest
from pumpcli.output.csv import CsvTable
from pumpcli.output.files import check_writable, write_file
from pumpcli.units import PRESETS

if TYPE_CHECKING:
    from pumpcli.output.summary import Summary

__all__ = ["Presenter", "Wishes"]

PICTURE_KINDS = ("png", "svg", "pdf")
_NOT_FOR_RESULTS = (".yaml", ".yml", ".inp", ".xlsx", ".xls")


class Presenter:
    """Call `ready`, then `present` for each outcome, then `finish` for the exit code.

    With `many` outcomes, each picture or export has its file's and scenario's name added to its
    own. `view`, `tabled` and `swept` are the Renderer's.
    """

    def __init__(
        self,
        view: str,
        wishes: Wishes,
        files: Iterable[str] = (),
        many: bool = False,
        *,
        tabled: bool = False,
        swept: Sequence[str] = (),
    ) -> None:
        self.view, self.wishes, self.many = view, wishes, many
        self.renderer = Renderer(view, wishes, many, tabled, swept)
        self.units = self.renderer.units
        self.inputs = {Path(file) for file in files} if wishes.paths else set()
        self.exit_code = 0
        self._csv: CsvTable | None = None
        self._summary: Summary | None = None
        self._written: set[Path] = set()
        self._shown = False
        self._mistakes = ""

    def ready(self, *others: Path | None) -> bool:
        """Whether the options can be met. It is told now, and not after a long run.

        `others` are paths that the caller writes itself.
        """
        outcome = Outcome(self.view)
        with caught(outcome):
            self._check([*self.wishes.paths, *filter(None, others)])
            for path in filter(None, (self.wishes.csv, *others)):
                _check_ending(path)
            self._csv = CsvTable() if self.wishes.csv else None
        if outcome.errors:
            self.tell(outcome)
        return not outcome.errors

    def _check(self, paths: list[Path]) -> None:
        wishes, wrong = self.wishes, partial(bad_input, code="bad-option")
        if wishes.units and not self.units:
            raise wrong(f'--units cannot be "{wishes.units}"', suggest(wishes.units, PRESETS))
        if wishes.table and not wishes.csv:
            raise wrong("--table chooses what --csv writes", "add --csv PATH")
        if wishes.plot and wishes.picture_kind not in PICTURE_KINDS:
            raise wrong(f"cannot draw {wishes.plot}", "end its name in .png, .svg or .pdf")
        if len({path.absolute() for path in paths}) < len(paths):
            raise wrong("two outputs have the same path", "give each a name of its own")
        for path in paths:
            check_writable(path, self.inputs)

    def present(self, outcome: Outcome) -> None:
        self.emit(self.renderer.render(outcome))

    def tell(self, outcome: Outcome) -> None:
        """Print the outcome, as JSON or for a person."""
        self._print(self.renderer.tell(outcome))

    def emit(self, done: Rendered) -> None:
        """Write and print what the renderer made, here or in a worker."""
        outcome = done.outcome
        self.inputs.update(outcome.inputs)
        if done.files or (self._csv and not self.many):
            with caught(outcome):
                self._write_files(done)
            if outcome.errors:
                done = self.renderer.render(outcome)
        if not self.many:
            self._csv = None
        if self._csv:
            self._csv.add(done.rows)
        if done.line:
            from pumpcli.output.summary import Summary

            self._summary = self._summary or Summary()
            self._summary.add(done.line, outcome.display(self.units), outcome.title)
        self._print(done)

    def finish(self) -> int:
        outcome = Outcome(self.view)
        with caught(outcome):
            if self._summary and self._summary.solved:
                self._sum_up(self._summary)
            if self._csv and self.wishes.csv:
                self._csv.write(self.wishes.csv, self.inputs)
        self.complain(outcome)
        return self.exit_code

    def complain(self, outcome: Outcome) -> None:
        """Tell of an error that belongs to no run, and so has no line of JSON."""
        if outcome.errors:
            self._print(Renderer(self.view, Wishes(), brief=True).render(outcome))

    def _print(self, done: Rendered) -> None:
        if done.stdout:
            sys.stdout.write("\n" * (self._shown and not self.wishes.as_json) + done.stdout)
            sys.stdout.flush()
            self._shown = True
        # A mistake in a file would be told again for each of its scenarios and swept values.
        if done.stderr and not (done.mistakes and done.mistakes == self._mistakes):
            sys.stderr.write(done.stderr)
            sys.stderr.flush()
        self._mistakes = done.mistakes
        self.exit_code = max(self.exit_code, done.outcome.exit_code)

    def _sum_up(self, summary: Summary) -> None:
        title = None if summary.several_files else summary.title
        if self.renderer.tabled and not self.wishes.as_json:
            from pumpcli.output import terminal

            sys.stdout.write("\n" * self._shown)
            if title:
                terminal.show_heading(title)
            terminal.show_blocks(summary.blocks(), summary.display)
        if self.renderer.swept and self.wishes.plot:
            from pumpcli.output.plots import canvas, sweep

            draw = partial(sweep.draw, summary)
            content = canvas.picture(draw, self.wishes.picture_kind, summary.display, title)
            write_file(self.wishes.plot, content, self.inputs)

    def _write_files(self, done: Rendered) -> None:
        """The table of a single run is written now, so that its line can tell of a full disk.

        A run that failed leaves an earlier table as it was.
        """
        csv = None if self.many else self.wishes.csv
        if csv:
            check_writable(csv, self.inputs)
        for path, content in done.files:
            own = self._own_path(path, done.outcome) if self.many else path
            write_file(own, content, self.inputs)
        if csv and self._csv and done.outcome.status in ("ok", "failed"):
            self._csv.add(done.rows)
            self._csv.write(csv, self.inputs)

    def _own_path(self, path: Path, outcome: Outcome) -> Path:
        parts = filter(None, (path.stem, Path(outcome.file or "").stem, outcome.scenario))
        stem = re.sub(r"[^\w.-]+", "-", "-".join(parts))[:120]
        own, number = path.with_name(stem + path.suffix), 1
        while own in self._written:
            number += 1
            own = path.with_name(f"{stem}-{number}{path.suffix}")
        self._written.add(own)
        return own


def _check_ending(path: Path) -> None:
    """`--csv *.yaml` would put a table in the place of the first station."""
    if path.suffix.casefold() in _NOT_FOR_RESULTS:
        message = f"{path} would hold results, and be no {path.suffix} file"
        raise bad_input(
            message, "give it the ending of what it holds, like .csv", code="bad-option"
        )
