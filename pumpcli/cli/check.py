"""`pumpcli check`: its options."""

from pathlib import Path
from typing import Annotated

import typer

from pumpcli.cli.options import OUTPUT, AsJson, CsvPath, Jobs, Settings, Strict, TableName, Units

Paths = Annotated[
    list[str], typer.Argument(metavar="PATH", help="Station files, or folders to search.")
]
JunitPath = Annotated[
    Path | None,
    typer.Option("--junit", metavar="PATH", help="Write JUnit XML.", rich_help_panel=OUTPUT),
]
Github = Annotated[
    bool,
    typer.Option(
        "--github/--no-github",
        envvar="GITHUB_ACTIONS",
        show_envvar=False,
        show_default=False,
        help="Mark the lines on GitHub; by default in GitHub Actions.",
        rich_help_panel=OUTPUT,
    ),
]
Verbose = Annotated[
    bool,
    typer.Option("--verbose", "-v", help="List every check and warning.", rich_help_panel=OUTPUT),
]
Shard = Annotated[
    str | None, typer.Option(metavar="I/N", help="Check only the I-th of N equal parts.")
]
OnlyStations = Annotated[
    bool,
    typer.Option(
        "--only-stations", help="Pass over named files that are not stations, as in a folder."
    ),
]


def register(app: typer.Typer) -> None:
    app.command("check", rich_help_panel="Check, mark and report")(check)


def check(
    paths: Paths,
    shard: Shard = None,
    only_stations: OnlyStations = False,
    as_json: AsJson = False,
    junit: JunitPath = None,
    github: Github = False,
    csv: CsvPath = None,
    table: TableName = None,
    units: Units = None,
    verbose: Verbose = False,
    strict: Strict = False,
    settings: Settings = None,
    jobs: Jobs = None,
) -> None:
    """Hold each file and its scenarios to its checks. One without checks must solve."""
    from pumpcli.cli.checking import Checking, choose_files
    from pumpcli.cli.render import Wishes

    wishes = Wishes(as_json, csv, table, units=units, strict=strict)
    checking = Checking(wishes, junit, github, verbose, tuple(settings or ()))
    raise typer.Exit(checking.run(lambda: choose_files(paths, shard, only_stations), jobs))
