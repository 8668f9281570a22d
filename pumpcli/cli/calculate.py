"""The commands that run a study on station files, each built from its declaration."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer

from pumpcli.batch.command import Command
from pumpcli.cli.options import OUTPUT_OPTIONS, Settings, own_parameter, parameter

_FILES_HELP = "Station files, or EPANET .inp files."
Files = Annotated[list[str], typer.Argument(metavar="FILE...", help=_FILES_HELP)]
OptionalFiles = Annotated[list[str] | None, typer.Argument(metavar="[FILE]...", help=_FILES_HELP)]


def register_command(app: typer.Typer, command: Command) -> None:
    def invoke(**given: Any) -> None:
        raise typer.Exit(_calculate(command, given))

    invoke.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            parameter("files", *((OptionalFiles, None) if command.file_optional else (Files,))),
            *map(own_parameter, command.options),
            *(parameter(name, *declared) for name, declared in OUTPUT_OPTIONS.items()),
            parameter("settings", Settings, None),
        ]
    )
    app.command(command.name, help=command.help, rich_help_panel="Calculate on a station")(invoke)


def _calculate(command: Command, given: dict[str, Any]) -> int:
    from pumpcli.batch.runner import Job, run_job
    from pumpcli.cli.present import Presenter, Wishes

    asked = [option for option in command.options if given[option.name] not in (None, False)]
    options = {option.name: given[option.name] for option in asked if not option.writer}
    exports = {option.writer: Path(given[option.name]) for option in asked if option.writer}
    files = given["files"] or []
    wishes = Wishes(**{name: given[name] for name in OUTPUT_OPTIONS}, exports=exports)
    presenter = Presenter(command.name, wishes, files, many=len(files) > 1)
    if presenter.ready():
        for file in files or [None]:
            job = Job(command.name, file, options, given["settings"] or ())
            if command.long:
                from pumpcli.output.terminal import progress_bar

                with progress_bar(file or command.name) as progress:
                    outcome = run_job(job, progress)
            else:
                outcome = run_job(job)
            presenter.present(outcome)
    return presenter.finish()
