"""A report as one HTML page that needs no other file, no script and no network."""

from __future__ import annotations

import base64
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib.resources import files
from itertools import count
from typing import Any

import jinja2

from pumpcli import __version__
from pumpcli.batch.commands import commands
from pumpcli.batch.outcome import Outcome
from pumpcli.batch.report import Part, Report
from pumpcli.display import Display
from pumpcli.errors import PumpcliError
from pumpcli.output.blocks import Answer, Block, Facts, Note, Step, Table
from pumpcli.output.cells import fact_lines, step_lines, table_columns, words
from pumpcli.output.plots.canvas import picture
from pumpcli.output.summary import Summary, line_of
from pumpcli.output.text import printable
from pumpcli.output.views import station
from pumpcli.readers.text import read_text

_TITLES = {
    "trim": "Trim",
    "vfd-speed": "Speed",
    "npsh": "Suction",
    "regulate": "Regulation",
    "select": "Selection",
    "viscosity-correct": "Viscosity correction",
    "hammer": "Water hammer",
    "rig": "Test",
}
_MOST_LINES_LISTED = 400

Worded = dict[str, Any]
"""A block with its values put into words, as the template takes it."""


@dataclass
class _Section:
    title: str
    command: str
    blocks: list[Worded] = field(default_factory=list)
    picture: str = ""
    warnings: list[tuple[str, str]] = field(default_factory=list)
    steps: list[Worded] = field(default_factory=list)


def report_page(
    outcome: Outcome, settings: Sequence[str], units: str | None, explain: bool
) -> bytes:
    """It has no date in it, so that the same input gives the same bytes."""
    report: Report = outcome.result
    display = outcome.display(units)
    sections = [_section(part, display) for part in report.sections if part.status != "bad-input"]
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["text"] = partial(words, display=display)
    template = files("pumpcli.output").joinpath("report.html").read_text("utf-8")
    page = environment.from_string(template).render(
        title=outcome.title or report.project.path.name,
        file=report.project.path.name,
        scenario=outcome.scenario,
        settings=settings,
        version=__version__,
        report=report,
        warnings=[(notice.code, notice.message) for notice in outcome.warnings],
        inputs=list(_worded(station.show(report.project.station), display)),
        sections=sections,
        compared=list(_worded(_compared(report, units), display)),
        lacking=[(p.command, _why(p, display)) for p in report.sections if p.status == "bad-input"],
        methods=_methods(sections),
        listing=_listing(report),
        explain=explain,
    )
    return page.encode("utf-8", "xmlcharrefreplace")


def _why(part: Part, display: Display) -> str:
    problem = part.outcome.errors[0]
    return "; ".join(words(text, display) for text in (problem.message, problem.remedy) if text)


def _section(part: Part, display: Display) -> _Section:
    name, result = part.outcome.command, part.outcome.result
    section = _Section(_TITLES.get(name, name.replace("-", " ").capitalize()), part.command)
    if result is None:
        section.blocks = [{"kind": "answer", "text": f"No solution: {_why(part, display)}."}]
        return section
    view = commands()[name].module("output.views")
    section.blocks = list(_worded(view.show(result), display))
    section.steps = list(_worded(view.explain(result), display))
    section.warnings = [(n.code, words(n.message, display)) for n in part.outcome.warnings]
    try:
        drawn = picture(
            partial(commands()[name].module("output.plots").draw, result), "svg", display
        )
    except PumpcliError:  # some results have nothing to draw
        return section
    section.picture = base64.b64encode(drawn).decode()
    return section


def _worded(blocks: Iterable[Block], display: Display) -> Iterator[Worded]:
    numbers = count(1)
    for block in blocks:
        if isinstance(block, Answer | Note):
            kind = "answer" if isinstance(block, Answer) else "note"
            yield {"kind": kind, "text": words(block.text, display)}
            continue
        title = words(block.title, display)
        if isinstance(block, Step):
            lines = dict(step_lines(block, display))
            yield {"kind": "step", "title": title, "number": next(numbers), "lines": lines}
        elif isinstance(block, Facts) and (rows := fact_lines(block, display)):
            yield {"kind": "facts", "title": title, "rows": rows}
        elif isinstance(block, Table) and (columns := table_columns(block, display)):
            yield {"kind": "table", "title": title, "columns": columns}


def _compared(report: Report, units: str | None) -> Iterator[Block]:
    for command, outcomes in report.compared.items():
        summary = Summary()
        for outcome in outcomes:
            display = outcome.display(units)
            summary.add(line_of(outcome, display), display)
        yield from summary.blocks(command)


def _methods(sections: Iterable[_Section]) -> list[tuple[str, str, str]]:
    """The steps of the worked solutions that name a source: each formula once, with its title."""
    found: dict[tuple[str, str], str] = {}
    for step in (step for section in sections for step in section.steps):
        if source := step.get("lines", {}).get("source"):
            found.setdefault((step["lines"].get("formula", ""), source), step["title"])
    return [(title, formula, source) for (formula, source), title in found.items()]


def _listing(report: Report) -> list[str]:
    path = report.project.path
    lines = read_text(path).rstrip().split("\n") if path.is_file() else []
    return [printable(line) for line in lines] if len(lines) <= _MOST_LINES_LISTED else []
