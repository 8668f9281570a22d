"""`pumpcli catalog`: list and show the models that a station can name, and import more."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pumpcli.cli.options import AsJson, CsvPath, Explain, PlotPath, Strict, TableName, Units

if TYPE_CHECKING:
    from pumpcli.batch.outcome import Outcome
    from pumpcli.readers.context import Context

_TABLE, _CURVE = "Reading the table", "What the table does not say"

Catalogs = Annotated[
    list[str] | None,
    typer.Option(
        "--catalog",
        metavar="NAME",
        help="Only this catalog: a built-in one's name, or a file or folder. May be repeated.",
    ),
]


def _text(metavar: str, help: str, panel: str | None = None, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=help, rich_help_panel=panel)


def register(app: typer.Typer) -> None:
    group = typer.Typer(no_args_is_help=True, help="List, show and import pump and fan models.")
    group.command("list")(list_models)
    group.command("show")(show)
    group.command("import")(import_tables)
    app.add_typer(group, name="catalog", rich_help_panel="Start")


def list_models(
    text: Annotated[
        str | None, typer.Argument(help="Only the models whose name or kind holds this.")
    ] = None,
    catalog: Catalogs = None,
    as_json: AsJson = False,
    csv: CsvPath = None,
    units: Units = None,
) -> None:
    """List the models, each at its rated or best point."""

    def work(context: "Context", _: "Outcome") -> Any:
        from pumpcli.readers.catalogs import entries_of, named_catalogs
        from pumpcli.readers.model_names import mentions
        from pumpcli.studies import catalog as study

        entries = entries_of(named_catalogs(catalog or (), context), context)
        return study.list_models(
            [e for e in entries if mentions(text or "", e.model, *e.aliases, e.description or "")]
        )

    _run("list", work, as_json=as_json, csv=csv, table=csv and "models", units=units)


def show(
    model: Annotated[list[str], typer.Argument(metavar="MODEL", help="Like K 80-50-200.")],
    catalog: Catalogs = None,
    as_json: AsJson = False,
    csv: CsvPath = None,
    plot: PlotPath = None,
    units: Units = None,
    explain: Explain = False,
    strict: Strict = False,
) -> None:
    """Show one model: its curve, and where the figures come from."""

    def work(context: "Context", _: "Outcome") -> Any:
        from pumpcli.errors import Place
        from pumpcli.readers.catalogs import find_entry, named_catalogs
        from pumpcli.readers.tree import Scalar
        from pumpcli.studies.catalog import show_model

        among = named_catalogs(catalog, context) if catalog else None
        return show_model(find_entry(Scalar(" ".join(model), Place("")), context, among))

    wishes = {"plot": plot, "units": units, "explain": explain, "strict": strict}
    _run("show", work, as_json=as_json, csv=csv, table=csv and "curve", **wishes)


def import_tables(
    tables: Annotated[
        list[Path],
        typer.Argument(metavar="TABLE", help="A CSV or xlsx table, or one for each impeller."),
    ],
    output: Annotated[
        Path | None,
        _text("PATH", "The catalog to make or add to. Without it the table is only checked."),
    ] = None,
    model: Annotated[
        str | None, _text("NAME", "The model's name; by default the table's or its file's.")
    ] = None,
    fan: Annotated[bool, typer.Option("--fan", help="It is a fan, not a pump.")] = False,
    tolerance: Annotated[
        str | None, _text("SHARE", "How far efficiency may be off the power's; 3 % by default.")
    ] = None,
    column: Annotated[
        list[str] | None,
        _text(
            "KEY=TITLE",
            'Name a column, like "flow (L/s)=Q1" or "model=id". May be repeated.',
            _TABLE,
        ),
    ] = None,
    row: Annotated[
        list[str] | None, _text("TITLE=VALUE", "Keep only such rows. May be repeated.", _TABLE)
    ] = None,
    sheet: Annotated[str | None, _text("NAME", "The sheet of a workbook.", _TABLE)] = None,
    speed: Annotated[str | None, _text("VALUE", "The speed, like 2900 rpm.", _CURVE)] = None,
    impeller: Annotated[
        list[str] | None, _text("VALUE", "The diameter; one for each table.", _CURVE)
    ] = None,
    stages: Annotated[str | None, _text("N", "The number of stages.", _CURVE)] = None,
    double_suction: Annotated[
        bool, _text("", "The impeller has two eyes.", _CURVE, "--double-suction")
    ] = False,
    density: Annotated[str | None, _text("VALUE", "The density it holds for.", _CURVE)] = None,
    fit: Annotated[str | None, _text("NAME", "pchip, linear, quadratic or epanet.", _CURVE)] = None,
    source: Annotated[str | None, _text("TEXT", "Where the figures come from.", _CURVE)] = None,
    as_json: AsJson = False,
    csv: CsvPath = None,
    table: TableName = None,
    plot: PlotPath = None,
    units: Units = None,
    explain: Explain = False,
    strict: Strict = False,
) -> None:
    """Turn tables into catalog entries, and flag the points that contradict themselves."""
    from pumpcli.readers.catalog_import import Request

    facts = {"sheet": sheet, "speed": speed, "stages": stages, "density": density, "fit": fit}
    facts |= {"source": source, "double_suction": "true" if double_suction else None}
    stated = {key: text for key, text in facts.items() if text is not None}
    request = Request(tables, model, impeller or (), column or (), row or (), stated)

    def work(context: "Context", outcome: "Outcome") -> Any:
        from pumpcli.output.catalog_file import add_entries
        from pumpcli.readers.catalog_import import read_entries, read_tolerance
        from pumpcli.studies.catalog import check_models

        context.fans, outcome.file = fan, str(tables[0])
        limit = read_tolerance(tolerance, context)
        entries = read_entries(request, context, output.stem if output else "")
        result = check_models(entries, limit)
        if output and not (strict and (result.warnings or context.notices)):
            others = [*context.inputs, *filter(None, (csv, plot))]
            add_entries(output, entries, outcome.display(units), others)
            context.inputs.append(output)
            result = replace(result, output=str(output))
        return result

    wishes = {"table": table, "plot": plot, "units": units, "explain": explain, "strict": strict}
    _run("import", work, as_json=as_json, csv=csv, **wishes)


def _run(name: str, work: Callable[["Context", "Outcome"], Any], **wishes: Any) -> None:
    from pumpcli.batch.outcome import Outcome, caught
    from pumpcli.cli.present import Presenter, Wishes
    from pumpcli.readers.context import Context

    presenter, context = Presenter("catalog", Wishes(**wishes)), Context()
    if presenter.ready():
        outcome = Outcome(f"catalog {name}", typed=context.typed, inputs=context.inputs)
        with caught(outcome):
            outcome.result = work(context, outcome)
            outcome.warnings = [*context.notices, *outcome.result.warnings]
        presenter.present(outcome)
    raise typer.Exit(presenter.finish())
