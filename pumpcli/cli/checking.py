"""`pumpcli check`: the files found, checked in workers, and summed up on one screen."""

from __future__ import annotations

import os
import re
import shutil
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import typer

from pumpcli.batch.check import check_file
from pumpcli.batch.commands import commands
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.pool import FORKS, Pool, worker_count
from pumpcli.batch.runner import Job
from pumpcli.cli.present import Presenter
from pumpcli.cli.render import Rendered, Renderer, Wishes
from pumpcli.cli.runs import refuse, run_all
from pumpcli.errors import InputError, bad_input
from pumpcli.output.ci import Case, Junit, annotation, cases_of, junit_suite
from pumpcli.output.text import counted, printable
from pumpcli.readers.folders import find_stations, is_station

_MOST_LINES = 10
_WORTH_A_POOL = 4  # files; one may hold many scenarios, or a water hammer
_LABELS = {"passed": ("ok", "green"), "failure": ("FAILED", "red"), "warning": ("", "yellow")}
_FILE_STATES = {
    "ok": "passed",
    "failed": "failed",
    "bad-input": "with bad input",
    "no-solution": "with no solution",
}


class Chosen(NamedTuple):
    """A job with an error is a folder that has no station. `others` are no stations either."""

    jobs: list[Job]
    others: list[str]


def choose_files(paths: Sequence[str], shard: str | None, only_stations: bool) -> Chosen:
    part, parts = _shard(shard or "1/1")
    jobs: dict[str, Job] = {}
    others: list[str] = []
    for path in paths:
        try:
            stations, passed_over = _sorted_out(path, only_stations)
        except InputError as error:
            jobs[os.path.normpath(path)] = Job(path, error=error)
            continue
        for file in stations:
            jobs.setdefault(os.path.normpath(file), Job(file))
        others += passed_over
    ours = [
        job for place, job in enumerate(jobs.values()) if job.error or place % parts == part - 1
    ]
    return Chosen(ours, others)


def _sorted_out(path: str, only_stations: bool) -> tuple[list[str], list[str]]:
    if os.path.isdir(path):
        return find_stations(path)
    return ([], [path]) if only_stations and not is_station(path) else ([path], [])


def _shard(text: str) -> tuple[int, int]:
    found = re.fullmatch(r"\s*([0-9]{1,6})\s*/\s*([0-9]{1,6})\s*", text)
    if not found or not 1 <= int(found[1]) <= int(found[2]):
        remedy = "write it like 2/4, where the first number is from 1 to the second"
        raise bad_input(f'--shard cannot be "{text}"', remedy, code="bad-option")
    return int(found[1]), int(found[2])


class _Told(NamedTuple):
    """What a worker hands back for one file. `passed` and `failed` count its checks."""

    rendered: Rendered
    cases: list[Case]
    suite: bytes
    passed: int
    failed: int


@dataclass(frozen=True)
class Checking:
    wishes: Wishes
    junit: Path | None
    github: bool
    verbose: bool
    settings: Sequence[str]

    def run(self, choose: Callable[[], Chosen], asked_workers: int | None) -> int:
        with caught(refusal := Outcome("check")):
            jobs, others = choose()
        if refusal.errors:
            return refuse(refusal, self.wishes.as_json)
        presenter = Presenter("check", self.wishes, many=True)
        if self.junit or self.wishes.csv:
            presenter.inputs.update(Path(job.file or "") for job in jobs)
        if not presenter.ready(self.junit):
            return presenter.finish()
        workers = worker_count(asked_workers, len(jobs), FORKS and len(jobs) >= _WORTH_A_POOL)
        if workers > 1 and FORKS:
            commands()["operating-point"].module("studies")
        tally = _Tally(self, presenter, alone=len(jobs) == 1)
        quiet = not (self.wishes.as_json or self.verbose)
        run_all(Pool(self.work, self.lost, workers), jobs, len(jobs), tally.add, "check", quiet)
        tally.close(others)
        return presenter.finish()

    def work(self, job: Job) -> _Told:
        if job.error:
            outcome = Outcome("check", job.file)
            outcome.fail(job.error)
            return self._told(outcome)
        return self._told(check_file(job.file or "", self.settings, self.wishes.units))

    def lost(self, job: Job) -> _Told:
        return self._told(Outcome("check", job.file).lose())

    def _told(self, outcome: Outcome) -> _Told:
        cases = list(cases_of(outcome, outcome.display(self.wishes.units), self.wishes.strict))
        suite = junit_suite(outcome.file or "", cases) if self.junit else b""
        counts = (outcome.result.passed, outcome.result.failed) if outcome.result else (0, 0)
        inputs = outcome.inputs if self.junit or self.wishes.csv else []
        rendered = Renderer("check", self.wishes, many=True, brief=True).render(outcome)
        rendered.outcome.inputs = inputs
        return _Told(rendered, cases, suite, *counts)


class _Tally:
    """The findings so far. Of a file that is checked `alone`, all that fit are listed."""

    def __init__(self, checking: Checking, presenter: Presenter, alone: bool) -> None:
        self.checking, self.presenter, self.alone = checking, presenter, alone
        self.junit = Junit()
        self.states: Counter[str] = Counter()
        self.files: Counter[str] = Counter()
        self.checks: Counter[str] = Counter()
        self.unchecked = 0
        self.failures: list[Case] = []

    def add(self, told: _Told) -> None:
        as_json = self.checking.wishes.as_json
        self.presenter.emit(told.rendered)
        self.junit.add(told.suite)
        self.states.update(case.state for case in told.cases)
        self.files[told.rendered.outcome.status] += 1
        self.checks.update(passed=told.passed, failed=told.failed)
        self.unchecked += told.rendered.outcome.exit_code < 2 and not told.passed + told.failed
        in_full = self.checking.verbose or (self.alone and len(told.cases) <= 2 * _MOST_LINES)
        for case in told.cases:
            if self.checking.github and case.state != "passed":
                print(annotation(case), file=sys.stderr if as_json else sys.stdout)
            if in_full and case.state != "error" and not as_json:
                _list(case)
            elif case.state == "failure" and len(self.failures) < _MOST_LINES:
                self.failures.append(case)

    def close(self, others: Sequence[str]) -> None:
        as_json = self.checking.wishes.as_json
        if others:
            shown = others if self.checking.verbose else others[:3]
            more = f" and {len(others) - len(shown)} more" if len(shown) < len(others) else ""
            names = printable(", ".join(shown))
            typer.echo(f"Passed over, as not stations: {names}{more}", err=as_json)
        if not as_json:
            self._sum_up()
        if self.checking.junit:
            with caught(outcome := Outcome("check")):
                self.junit.write(self.checking.junit, self.states, self.presenter.inputs)
            self.presenter.complain(outcome)

    def _sum_up(self) -> None:
        for case in self.failures:
            _list(case)
        if self.failures and (more := self.states["failure"] - len(self.failures)):
            typer.echo(f"... and {more} more; --verbose lists them all")
        files = [
            f"{self.files[key]} {word}" for key, word in _FILE_STATES.items() if self.files[key]
        ]
        checks = f"Checks: {self.checks['passed']} passed, {self.checks['failed']} failed"
        if self.unchecked:
            checks += f"; {counted(self.unchecked, 'file')} without checks solved"
        if self.states["warning"]:
            checks += f"; {counted(self.states['warning'], 'warning')}"
        colour = "green" if self.files.keys() <= {"ok"} else "red"
        typer.echo(checks)
        typer.secho("Files: " + (", ".join(files) or "none to check"), fg=colour, bold=True)


def _list(case: Case) -> None:
    label, colour = _LABELS[case.state]
    # A log has no width, and there a finding stays on one line, where grep finds it.
    room = max(shutil.get_terminal_size((sys.maxsize, 0)).columns - 7, 30)
    lines = textwrap.wrap(str(case), room, break_long_words=False, break_on_hyphens=False)
    typer.echo(typer.style(f"{label:<7}", fg=colour) + f"\n{'':7}".join(lines))
