"""The commands that run a study on station files, each built from its declaration."""

import inspect
from typing import Annotated, Any

import typer

from pumpcli.batch.command import Command
from pumpcli.cli.options import BATCH_OPTIONS, OUTPUT_OPTIONS, own_parameter, parameter

_FILES_HELP = "Station files, or EPANET .inp files."
Files = Annotated[list[str], typer.Argument(metavar="FILE", help=_FILES_HELP)]
OptionalFiles = Annotated[list[str] | None, typer.Argument(metavar="FILE", help=_FILES_HELP)]


def register_command(app: typer.Typer, command: Command) -> None:
    def invoke(**given: Any) -> None:
        from pumpcli.cli.runs import calculate

        raise typer.Exit(calculate(command, given))

    invoke.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            parameter("files", *((OptionalFiles, None) if command.file_optional else (Files,))),
            *map(own_parameter, command.options),
            *(parameter(name, *declared) for name, declared in OUTPUT_OPTIONS.items()),
            *(parameter(name, *declared) for name, declared in BATCH_OPTIONS.items()),
        ]
    )
    app.command(command.name, help=command.help, rich_help_panel="Calculate on a station")(invoke)
