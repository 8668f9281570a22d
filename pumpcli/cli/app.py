"""The Typer application, put together from the commands."""

from importlib import import_module
from typing import Annotated

import typer

from pumpcli import __version__
from pumpcli.batch.commands import commands
from pumpcli.cli.calculate import register_command
from pumpcli.cli.usage import Commands

OTHER_COMMANDS = ("init", "catalog", "calc", "check", "grade", "report", "schema")
"""The commands that do not run a study on station files: each is a module with `register`."""


def _version(asked: bool) -> None:
    if asked:
        from pumpcli.solvers.surge import sweep_name

        typer.echo(f"pumpcli {__version__} (surge sweep: {sweep_name()})")
        raise typer.Exit


def _top(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_version, is_eager=True)
    ] = False,
) -> None:
    """A design calculator for pumping stations.

    Start with: pumpcli init, then pumpcli operating-point station.yaml
    """


def build_app(wanted: str | None = None) -> typer.Typer:
    """The application. If `wanted` names a command, the others are not built: that saves time."""
    app = typer.Typer(
        cls=Commands,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_top)
    every = wanted not in commands() and wanted not in OTHER_COMMANDS
    for name, command in commands().items():
        if every or name == wanted:
            register_command(app, command)
    for name in OTHER_COMMANDS:
        if every or name == wanted:
            import_module(f"pumpcli.cli.{name}").register(app)
    return app
