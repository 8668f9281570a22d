"""The options that commands share, declared once."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer

from pumpcli.batch.command import Option
from pumpcli.readers.fields import Choice, Flag

OUTPUT, VARIANTS = "Output", "Variants of the file"

AsJson = Annotated[
    bool, typer.Option("--json", help="One JSON object a line, in SI.", rich_help_panel=OUTPUT)
]
CsvPath = Annotated[
    Path | None,
    typer.Option("--csv", metavar="PATH", help="Write a CSV table, in SI.", rich_help_panel=OUTPUT),
]
TableName = Annotated[
    str | None,
    typer.Option(
        "--table",
        metavar="NAME",
        help="Write this list of the result as the CSV table, like pumps.",
        rich_help_panel=OUTPUT,
    ),
]
PlotPath = Annotated[
    Path | None,
    typer.Option(
        "--plot", metavar="PATH", help="Draw it: .png, .svg or .pdf.", rich_help_panel=OUTPUT
    ),
]
Units = Annotated[
    str | None,
    typer.Option(
        "--units",
        metavar="NAME",
        help="Show metric, us or si units in place of those typed.",
        rich_help_panel=OUTPUT,
        autocompletion=lambda: ["metric", "us", "si"],
    ),
]
Explain = Annotated[
    bool, typer.Option("--explain", help="Add the worked solution.", rich_help_panel=OUTPUT)
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Exit with 1 on any warning.", rich_help_panel=OUTPUT)
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="PATH=VALUE",
        help='Change a value, like "source.level=98 m". May be repeated.',
        rich_help_panel=VARIANTS,
    ),
]
ScenarioIds = Annotated[
    list[str] | None,
    typer.Option(
        "--scenario",
        metavar="ID",
        help="Run this scenario in place of the file as written. May be repeated.",
        rich_help_panel=VARIANTS,
    ),
]
AllScenarios = Annotated[
    bool, typer.Option("--all-scenarios", help="Run each scenario.", rich_help_panel=VARIANTS)
]
Sweeps = Annotated[
    list[str] | None,
    typer.Option(
        "--vary",
        metavar="PATH=FROM..TO:N",
        help='Sweep a value, like "source.level=98 m..102 m:5". May be repeated, for a grid.',
        rich_help_panel=VARIANTS,
    ),
]
Shown = Annotated[
    list[str] | None,
    typer.Option(
        "--show",
        metavar="PATH",
        help="Show this value of the result, a row for each run. May be repeated.",
        rich_help_panel=VARIANTS,
    ),
]
Jobs = Annotated[
    int | None,
    typer.Option(
        "--jobs",
        "-j",
        metavar="N",
        min=0,
        help="Use N processes; by default every core, for a large batch.",
        rich_help_panel=VARIANTS,
    ),
]

BATCH_OPTIONS: dict[str, tuple[Any, Any]] = {
    "settings": (Settings, None),
    "scenarios": (ScenarioIds, None),
    "all_scenarios": (AllScenarios, False),
    "sweeps": (Sweeps, None),
    "show": (Shown, None),
    "jobs": (Jobs, None),
}
"""The annotation and default of each option that says which runs to make."""

OUTPUT_OPTIONS: dict[str, tuple[Any, Any]] = {
    "as_json": (AsJson, False),
    "csv": (CsvPath, None),
    "table": (TableName, None),
    "plot": (PlotPath, None),
    "units": (Units, None),
    "explain": (Explain, False),
    "strict": (Strict, False),
}
"""The annotation and default of each field of `present.Wishes`."""


def parameter(
    name: str, annotation: Any, default: Any = inspect.Parameter.empty
) -> inspect.Parameter:
    """For the signature of a function that is given to Typer."""
    kind = inspect.Parameter.KEYWORD_ONLY
    return inspect.Parameter(name, kind, annotation=annotation, default=default)


def own_parameter(option: Option) -> inspect.Parameter:
    """One of a command's own options. It is taken as text, and read with the file's units."""
    field = option.field
    if isinstance(field, Flag):
        flag = typer.Option(option.flag, help=field.help)
        return parameter(option.name, Annotated[bool, flag], False)
    choices = list(field.choices) if isinstance(field, Choice) else []
    untold = not all(choice in field.help for choice in choices)
    info = typer.Option(
        option.flag,
        metavar=option.metavar or ("PATH" if option.writer else "NAME" if choices else "VALUE"),
        help=field.help + (f" One of {', '.join(choices)}." if untold else ""),
        autocompletion=(lambda: choices) if choices else None,
    )
    return parameter(option.name, Annotated[str | None, info], None)
