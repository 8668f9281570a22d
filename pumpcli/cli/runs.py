"""The runs that a command line asks for, made here or in workers, and presented in order."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, closing, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pumpcli.batch.command import Command
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.pool import FORKS, Answer, Item, Pool, worker_count
from pumpcli.batch.runner import Batch, Job
from pumpcli.cli.options import OUTPUT_OPTIONS
from pumpcli.cli.present import Presenter, Wishes
from pumpcli.cli.render import Rendered, Renderer
from pumpcli.errors import InputError
from pumpcli.studies.results import Progress

MOST_IN_FULL = 8
"""More runs than this are shown as one table, a row for each."""


def calculate(command: Command, given: dict[str, Any]) -> int:
    """Run a calculating command with the options that Typer parsed. Gives the exit code."""
    asked = [option for option in command.options if given[option.name] not in (None, False)]
    options = {option.name: given[option.name] for option in asked if not option.writer}
    exports = {option.writer: Path(given[option.name]) for option in asked if option.writer}
    wishes = Wishes(**{n: given[n] for n in OUTPUT_OPTIONS}, exports=exports, show=given["show"])
    files = given["files"] or []
    with caught(refusal := Outcome(command.name)):
        batch = Batch(command.name, options, given["settings"] or (), given["sweeps"] or ())
        cases = batch.cases(files or [None], given["scenarios"] or (), given["all_scenarios"])
    if refusal.errors:
        return refuse(refusal, wishes.as_json)
    count = batch.count(cases)
    tabled = bool(batch.swept or wishes.show) or count > MOST_IN_FULL
    many = count > 1 or given["all_scenarios"]
    presenter = Presenter(command.name, wishes, files, many, tabled=tabled, swept=batch.swept)
    if not presenter.ready():
        return presenter.finish()
    work = _Work(batch, presenter.renderer)
    if count == 1:
        with progress_bar(cases[0].file or command.name, command.long) as progress:
            outcome = batch.run(next(batch.jobs(cases)), progress)
        presenter.present(outcome)
        return presenter.finish()
    workers = worker_count(given["jobs"], count, command.long or bool(wishes.plot))
    if workers > 1 and FORKS:
        command.module("studies")
        with suppress(InputError):
            batch.open(cases[0].file)  # a pipe can be read only once
    quiet = tabled and not (wishes.as_json or wishes.explain)
    pool = Pool(work, work.lost, workers)
    run_all(pool, batch.jobs(cases), count, presenter.emit, command.name, quiet)
    return presenter.finish()


def refuse(outcome: Outcome, as_json: bool) -> int:
    """Tell why nothing was run. Gives the exit code."""
    presenter = Presenter(outcome.command, Wishes(as_json))
    presenter.tell(outcome)
    return presenter.finish()


def progress_bar(label: str, wanted: bool = True) -> AbstractContextManager[Progress | None]:
    if not (wanted and sys.stderr.isatty()):
        return nullcontext()
    from pumpcli.output import terminal

    return terminal.progress_bar(label)


def run_all(
    pool: Pool[Item, Answer],
    items: Iterable[Item],
    count: int,
    take: Callable[[Answer], None],
    label: str,
    quiet: bool,
) -> None:
    """Hand each answer to `take`, in order.

    There is a bar unless it would run into the answers: they are `quiet`, or go to a file.
    """
    with (
        progress_bar(label, quiet or not sys.stdout.isatty()) as progress,
        closing(pool.map(items, count)) as answers,
    ):
        for done, answer in enumerate(answers, 1):
            take(answer)
            if progress:
                progress(done / count)


@dataclass(frozen=True)
class _Work:
    batch: Batch
    renderer: Renderer

    def __call__(self, job: Job) -> Rendered:
        return self.renderer.render(self.batch.run(job))

    def lost(self, job: Job) -> Rendered:
        return self.renderer.render(Outcome(self.batch.command, job.file, job.scenario).lose())
