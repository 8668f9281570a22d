"""One command run over files, scenarios and swept values, with what goes wrong in each outcome."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from pumpcli import limits
from pumpcli.batch.command import Command
from pumpcli.batch.commands import commands
from pumpcli.batch.outcome import Outcome, caught, raising
from pumpcli.errors import InputError, bad_input
from pumpcli.readers.context import Context
from pumpcli.readers.options import OptionValue, read_options
from pumpcli.readers.overrides import Override, parse_override
from pumpcli.readers.settings import given_value
from pumpcli.readers.station import Project
from pumpcli.readers.sweeps import in_file, parse_sweep
from pumpcli.readers.variants import Variants
from pumpcli.studies.results import Progress


def run_study(
    command: Command,
    project: Project,
    options: Mapping[str, OptionValue],
    progress: Progress | None = None,
) -> Any:
    """The command's result for a file that has been read."""
    fields = {option.name: option.field for option in command.options}
    values = read_options(options, fields, project.context, project.record.place.file)
    if command.supply:
        values = command.supply(project, values)
    if command.long:
        values["progress"] = progress
    return command.module("studies").run(project.station, **values)


def calculate(name: str, source: Project | str | None, options: Mapping[str, OptionValue]) -> Any:
    """One result with all its warnings, from a file or from one that has been read."""
    with raising(str(source.path) if isinstance(source, Project) else source):
        if isinstance(source, Project):  # what this run notes must not reach the next
            old = source.context
            context = replace(old, typed={**old.typed}, notices=[*old.notices], inputs=[])
            project = replace(source, context=context)
        else:
            project = Batch(name, options).open(source).project()
        result = run_study(commands()[name], project, options)
    return replace(result, warnings=(*project.context.notices, *result.warnings))


def parse_settings(settings: Sequence[str], file: str | None) -> list[Override]:
    """The PATH=VALUE of each --set."""
    return [parse_override(setting, file or "") for setting in settings]


def record_settings(outcome: Outcome, overrides: Sequence[Override], context: Context) -> None:
    for override in overrides:
        outcome.set[override.name], outcome.set_kinds[override.name] = given_value(
            override, context
        )


class Job(NamedTuple):
    """One run. `point` has the place of its value in each sweep.

    One with an `error` stands for a file whose scenarios could not be listed.
    """

    file: str | None
    scenario: str | None = None
    point: tuple[int, ...] = ()
    error: InputError | None = None


@dataclass
class Batch:
    """The command's own `options`, the `settings` of --set and the `sweeps` of --vary, as typed."""

    command: str
    options: Mapping[str, OptionValue] = field(default_factory=dict)
    settings: Sequence[str] = ()
    sweeps: Sequence[str] = ()

    def __post_init__(self) -> None:
        self.axes = list(map(parse_sweep, self.sweeps))
        self.swept = [axis[0].name for axis in self.axes]
        self.points = math.prod(map(len, self.axes))
        self._open: Variants | None = None
        if len(set(self.swept)) < len(self.swept):
            raise bad_input("--vary names one path twice", "keep one", code="bad-option")
        if self.points > limits.SCENARIOS:
            message = f"the sweeps make {self.points} runs together"
            raise bad_input(message, f"the limit is {limits.SCENARIOS}", code="limit")

    def cases(
        self, files: Sequence[str | None], scenarios: Sequence[str] = (), every: bool = False
    ) -> list[Job]:
        """Each file as written, or with the `scenarios` that are named, or with `every` one."""
        if every and scenarios:
            message = "--scenario and --all-scenarios cannot go together"
            raise bad_input(message, "keep one", code="bad-option")
        found = []
        for file in files:
            with caught(listing := Outcome(self.command, file)):
                names = self.open(file).need_scenarios() if every else scenarios
                found += [Job(file, name) for name in names] or [Job(file)]
            if listing.errors:
                found.append(Job(file, error=InputError(*listing.errors)))
        return found

    def count(self, cases: Sequence[Job]) -> int:
        return sum(1 if case.error else self.points for case in cases)

    def jobs(self, cases: Sequence[Job]) -> Iterator[Job]:
        """Each case at each point of the sweeps. The last sweep changes fastest."""
        for case in cases:
            for point in product(*(() if case.error else (range(len(a)) for a in self.axes))):
                yield case._replace(point=point)

    def open(self, file: str | None) -> Variants:
        """The runs of one file follow one another, so only the last file is kept."""
        if self._open is None or self._open.file != file:
            outline = commands()[self.command].outline
            tree = outline(Path(file), self.options) if outline and file else None
            self._open = Variants(file, parse_settings(self.settings, file), tree)
        return self._open

    def run(self, job: Job, progress: Progress | None = None) -> Outcome:
        outcome = Outcome(self.command, job.file, job.scenario)
        swept = [in_file(self.axes[n][i], job.file or "") for n, i in enumerate(job.point)]
        settings, context = [], Context()
        with caught(outcome):
            settings = parse_settings(self.settings, job.file)
            if job.error:
                raise job.error
            project = self.open(job.file).project(job.scenario, swept)
            context = project.context
            outcome.take(project)
            outcome.result = run_study(commands()[self.command], project, self.options, progress)
            outcome.warnings = [*context.notices, *outcome.result.warnings]
        record_settings(outcome, [*settings, *swept], context)
        return outcome
