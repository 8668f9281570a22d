"""`pumpcli grade`: a class's answers marked, and the answer key."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from pumpcli.cli.options import OUTPUT, AsJson, Settings, Strict, Units
from pumpcli.errors import InputError, bad_input

if TYPE_CHECKING:
    from pumpcli.batch.outcome import Outcome

_SHOWN = "-"

File = Annotated[str, typer.Argument(metavar="FILE", help="The station, with its questions.")]
Answers = Annotated[
    str | None, typer.Argument(metavar="ANSWERS", help="A CSV or xlsx table, a row a student.")
]
KeyPath = Annotated[
    str | None,
    typer.Option(
        "--key", metavar="[PATH]", help="Give the answers of all variants, or write them as CSV."
    ),
]
Sheet = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="The sheet that holds the answers.")
]
Gradebook = Annotated[
    Path | None,
    typer.Option("--csv", metavar="PATH", help="Write the gradebook.", rich_help_panel=OUTPUT),
]


class _Command(TyperCommand):
    """Typer has no option whose value may be left out, and that of --key may."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        bare = [
            f"--key={_SHOWN}" if word == "--key" and _is_no_key(after) else word
            for word, after in zip(args, [*args[1:], "--"], strict=False)
        ]
        return super().parse_args(ctx, bare)


def _is_no_key(word: str) -> bool:
    return word.startswith("--") or word.casefold().endswith((".yaml", ".yml", ".json"))


def register(app: typer.Typer) -> None:
    app.command("grade", cls=_Command, rich_help_panel="Check, mark and report")(grade)


def grade(
    file: File,
    answers: Answers = None,
    key: KeyPath = None,
    sheet: Sheet = None,
    as_json: AsJson = False,
    csv: Gradebook = None,
    units: Units = None,
    strict: Strict = False,
    settings: Settings = None,
) -> None:
    """Mark a class's answers against each student's variant, and name the likely slips."""
    from pumpcli.batch.grade import grade_file
    from pumpcli.batch.outcome import Outcome, caught
    from pumpcli.cli.present import Presenter, Wishes

    presenter = Presenter("grade", Wishes(as_json, units=units, strict=strict))
    presenter.inputs.update(map(Path, filter(None, (file, answers))))
    key_path = Path(key) if key and key != _SHOWN else None
    if presenter.ready(csv, key_path):
        with caught(outcome := Outcome("grade", file)):
            _check_options(answers, key, key_path)
            outcome = grade_file(file, answers, key is not None, settings or (), sheet)
        if outcome.result:
            with caught(outcome):
                _write(outcome, csv, key_path, presenter.units)
        presenter.present(outcome)
    raise typer.Exit(presenter.finish())


def _check_options(answers: str | None, key: str | None, key_path: Path | None) -> None:
    from pumpcli.readers.answers import names_students

    if answers is None and key is None:
        remedy = "name the table of answers, or ask for the --key"
        raise bad_input("there is nothing to mark", remedy, code="bad-option")
    if key_path is None:
        return
    theirs = False
    with suppress(InputError):
        theirs = key_path.is_file() and names_students(key_path)
    if theirs:  # `grade FILE --key ANSWERS`, typed by one who took --key for a switch
        message = f"{key_path} has a column of students, and the key would be written over it"
        raise bad_input(message, "name the answers before --key", code="cannot-write")


def _write(outcome: "Outcome", csv: Path | None, key_path: Path | None, units: str | None) -> None:
    from pumpcli.display import Display
    from pumpcli.output.csv import CsvTable
    from pumpcli.output.files import check_writable
    from pumpcli.output.views.grade import gradebook, key_rows
    from pumpcli.units import shown_units

    result, tables = outcome.result, {}
    if key_path:
        tables[key_path] = key_rows(result, outcome.display(units))
    if csv and result.students:
        tables[csv] = gradebook(result.students)
    elif csv:
        tables[csv] = key_rows(result, Display(shown_units("si")))
    for path in tables:
        check_writable(path, outcome.inputs)
    for path, rows in tables.items():
        table = CsvTable()
        table.add(rows)
        table.write(path, outcome.inputs)
