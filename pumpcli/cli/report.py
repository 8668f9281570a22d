"""`pumpcli report`: its options."""

from pathlib import Path
from typing import Annotated

import typer

from pumpcli.cli.calculate import Files
from pumpcli.cli.options import OUTPUT, VARIANTS, AsJson, Explain, Jobs, Settings, Units

Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        metavar="PATH",
        help="The file or folder to write to; by default beside FILE, ending in .html.",
    ),
]
Scenario = Annotated[
    str | None,
    typer.Option(metavar="ID", help="Report on this scenario alone.", rich_help_panel=VARIANTS),
]
Strict = Annotated[
    bool,
    typer.Option(
        "--strict", help="Exit with 1 on any warning or failed check.", rich_help_panel=OUTPUT
    ),
]


def register(app: typer.Typer) -> None:
    app.command("report", rich_help_panel="Check, mark and report")(report)


def report(
    files: Files,
    output: Output = None,
    as_json: AsJson = False,
    units: Units = None,
    explain: Explain = False,
    strict: Strict = False,
    settings: Settings = None,
    scenario: Scenario = None,
    jobs: Jobs = None,
) -> None:
    """Write a printable HTML report: inputs, results, pictures, checks and methods."""
    from pumpcli.cli.render import Wishes
    from pumpcli.cli.reporting import Reporting

    wishes = Wishes(as_json, units=units, strict=strict)
    reporting = Reporting(wishes, explain, scenario, tuple(settings or ()))
    raise typer.Exit(reporting.run(files, output, jobs))
