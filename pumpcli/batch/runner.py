"""One command run on one file, with whatever goes wrong caught in its outcome."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pumpcli.batch.command import Command
from pumpcli.batch.commands import commands
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.errors import Place
from pumpcli.readers.options import read_options
from pumpcli.readers.overrides import parse_override
from pumpcli.readers.station import Project, load_project
from pumpcli.readers.tree import Pairs
from pumpcli.studies.results import Progress


@dataclass(frozen=True)
class Job:
    """`options` are the command's own, as typed; `settings` are the PATH=VALUE of --set."""

    command: str
    file: str | None
    options: Mapping[str, str | bool] = field(default_factory=dict)
    settings: Sequence[str] = ()


def run_study(
    command: Command,
    project: Project,
    options: Mapping[str, str | bool],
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


def run_job(job: Job, progress: Progress | None = None) -> Outcome:
    outcome = Outcome(job.command, job.file)
    outcome.set = {
        path.strip(): value.strip() for path, _, value in (s.partition("=") for s in job.settings)
    }
    with caught(outcome):
        overrides = [parse_override(setting, job.file or "") for setting in job.settings]
        empty = Pairs([], Place("")) if job.file is None else None
        project = load_project(Path(job.file or "-"), overrides, empty)
        station, context = project.station, project.context
        outcome.title, outcome.typed, outcome.inputs = station.name, context.typed, context.inputs
        outcome.gas_density = station.fluid.density if station.fans else None
        outcome.warnings = context.notices
        outcome.result = run_study(commands()[job.command], project, job.options, progress)
        outcome.warnings = [*context.notices, *outcome.result.warnings]
    return outcome
