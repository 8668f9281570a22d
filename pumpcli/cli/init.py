"""`pumpcli init`: a first station file, copied from a sample."""

import re
from pathlib import Path
from typing import Annotated

import typer

from pumpcli.cli.options import AsJson
from pumpcli.readers.shipped import shipped

DEFAULT_TEMPLATE = "station"
_RUN = re.compile(r"^# Run: (.*)$", re.MULTILINE)


def templates() -> dict[str, Path]:
    """The samples by name: those that say how they are run."""
    found = sorted(shipped("sample_projects").rglob("*.yaml"))
    return {path.stem: path for path in found if _RUN.search(path.read_text("utf-8"))}


def register(app: typer.Typer) -> None:
    app.command("init", rich_help_panel="Start")(init)


def init(
    file: Annotated[
        Path | None, typer.Argument(help="The file to write; by default the template's name.")
    ] = None,
    template: Annotated[
        str,
        typer.Option(
            metavar="NAME", help="The sample to copy.", autocompletion=lambda: list(templates())
        ),
    ] = DEFAULT_TEMPLATE,
    listing: Annotated[bool, typer.Option("--list", help="List the templates.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write a commented station file that solves as it stands. Nothing is overwritten."""
    from pumpcli.batch.outcome import Outcome, caught
    from pumpcli.cli.present import Presenter, Wishes

    outcome = Outcome("init")
    with caught(outcome):
        if listing:
            outcome.result = {"templates": {name: _about(p) for name, p in templates().items()}}
        else:
            outcome.result = _copy(template, file)
    presenter = Presenter("init", Wishes(as_json))
    presenter.tell(outcome)
    raise typer.Exit(presenter.finish())


def _about(sample: Path) -> str:
    """The first sentence of a sample's opening comment."""
    comment = sample.read_text("utf-8").partition("\n# Run:")[0]
    text = " ".join(line.lstrip("# ") for line in comment.splitlines())
    return re.split(r"(?<=[.?])\s", text.strip())[0]


def _copy(template: str, file: Path | None) -> dict[str, list[str]]:
    import shlex

    from pumpcli.errors import bad_input, suggest
    from pumpcli.output.files import check_writable, write_file

    known = templates()
    if template not in known:
        remedy = suggest(template, known) + " (pumpcli init --list tells what each is)"
        raise bad_input(f'there is no template "{template}"', remedy, code="bad-option")
    sample = known[template]
    target = file or Path(sample.name)
    own_name = re.compile(rf"(?<![\w-]){re.escape(sample.name)}")
    text = _RUN.sub(
        lambda line: own_name.sub(lambda _: shlex.quote(target.name), line[0]),
        sample.read_text("utf-8"),
    )
    files = {target: text.encode()}
    for other in sorted(sample.parent.iterdir()):
        named = re.search(rf"(?<![\w-]){re.escape(other.name)}(?![\w.-]*\w)", text)
        if named and other != sample and other.is_file():
            beside = target.with_name(other.name)
            if not (beside.is_file() and beside.read_bytes() == other.read_bytes()):
                files[beside] = other.read_bytes()
    for path in files:
        if path.exists() or path.is_symlink():
            remedy = "name another file or folder; init overwrites nothing"
            raise bad_input(f"{path} is already there", remedy, code="file-exists")
        check_writable(path, ())
    for path, content in files.items():
        write_file(path, content)
    return {"files": [str(path) for path in files], "run": _RUN.findall(text)}
