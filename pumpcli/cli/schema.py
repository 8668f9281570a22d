"""`pumpcli schema`: JSON Schemas for editors and scripts."""

import json
from typing import Annotated, Any

import typer

from pumpcli.cli.options import AsJson
from pumpcli.errors import bad_input, suggest

_FIRST = ("station", "catalog", "result")

Name = Annotated[
    str,
    typer.Argument(
        metavar="NAME",
        help="station, catalog, result, or a command for its result alone.",
        autocompletion=lambda: list(_FIRST),
    ),
]


def register(app: typer.Typer) -> None:
    app.command("schema", rich_help_panel="Check, mark and report")(schema)


def schema(name: Name = "station", as_json: AsJson = False) -> None:
    """Print the JSON Schema of a station file, a catalog or a result."""
    from pumpcli.batch.outcome import Outcome, caught
    from pumpcli.cli.present import Presenter, Wishes

    with caught(outcome := Outcome("schema")):
        outcome.result = _schema(name)
    presenter = Presenter("schema", Wishes(as_json))
    if as_json or outcome.errors:
        presenter.tell(outcome)
    else:
        typer.echo(json.dumps(outcome.result, indent=2))
    raise typer.Exit(presenter.finish())


def _schema(name: str) -> dict[str, Any]:
    from pumpcli.output.schemas.files import file_schema
    from pumpcli.output.schemas.results import line_schema, result_names
    from pumpcli.readers.catalog_format import CATALOG
    from pumpcli.readers.station import STATION

    if name in ("station", "catalog"):
        return file_schema(STATION if name == "station" else CATALOG, f"pumpcli {name}")
    if name in ("result", "results"):
        return line_schema(result_names())
    if name in result_names():
        return line_schema([name])
    remedy = suggest(name, [*_FIRST, *result_names()])
    raise bad_input(f'there is no schema "{name}"', remedy, code="bad-option")
