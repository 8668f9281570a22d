"""`pumpcli report`: one HTML file of everything that a station file has the data for."""

from pathlib import Path
from typing import Annotated

import typer

from pumpcli.cli.calculate import Files
from pumpcli.cli.options import OUTPUT, VARIANTS, AsJson, Explain, Settings, Units
from pumpcli.errors import bad_input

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
) -> None:
    """Write a printable HTML report: inputs, results, pictures, checks and methods."""
    from pumpcli.batch.outcome import Outcome, caught
    from pumpcli.batch.report import report_file
    from pumpcli.cli.present import Presenter, Wishes
    from pumpcli.output.files import check_writable, write_file

    presenter = Presenter(
        "report", Wishes(as_json, units=units, strict=strict), many=len(files) > 1
    )
    taken: set[Path] = set()
    inputs = list(map(Path, files))
    for file in files if presenter.ready() else ():
        with caught(outcome := Outcome("report", file, scenario)):
            path = _path(file, output, len(files) > 1, taken)
            check_writable(path, inputs)
            outcome = report_file(file, str(path), scenario, settings or (), units)
        if outcome.result:
            from pumpcli.output.report import report_page

            with caught(outcome):
                page = report_page(outcome, settings or (), units, explain)
                write_file(path, page, [*inputs, *outcome.inputs])
                if strict and outcome.result.failed and outcome.status == "ok":
                    outcome.status = "failed"
        presenter.present(outcome)
    raise typer.Exit(presenter.finish())


def _path(file: str, output: Path | None, several: bool, taken: set[Path]) -> Path:
    path = Path(file).parent / f"{Path(file).stem}.html"
    if output and output.is_dir():
        path = output / path.name
    elif output and several:
        message = f"there is no folder {output}, and each file has a report of its own"
        raise bad_input(message, "name a folder that is there", code="bad-option")
    elif output:
        path = output
    if (path.is_file() and path.suffix.casefold() not in (".html", ".htm")) or path.suffix == ".pdf":
        remedy = "end its name in .html; a browser prints that to PDF"
        raise bad_input(f"the report cannot be written as {path}", remedy, code="bad-option")
    if path.absolute() in taken:
        message = f"{path} is already the report of another file"
        raise bad_input(message, "report on them one at a time, with --output", code="bad-option")
    taken.add(path.absolute())
    return path
