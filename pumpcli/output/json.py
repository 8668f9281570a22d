"""An outcome as one line of JSON."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from pumpcli.batch.outcome import Outcome
from pumpcli.display import Display
from pumpcli.errors import Problem
from pumpcli.output.blocks import Block, Step
from pumpcli.output.cells import step_lines, words
from pumpcli.studies.results import plain


def envelope(outcome: Outcome, units: str | None = None) -> dict[str, Any]:
    """Numbers are SI. `units` names the preset for those within messages."""
    display = outcome.display(units) if outcome.warnings or outcome.errors else Display({})
    return {
        "command": outcome.command,
        "file": outcome.file,
        "scenario": outcome.scenario,
        "set": outcome.set,
        "status": outcome.status,
        "result": plain(outcome.result),
        "warnings": [
            {"code": notice.code, "subject": notice.subject, "message": display.say(notice.message)}
            for notice in outcome.warnings
        ],
        "errors": [_error(problem, display) for problem in outcome.errors],
    }


def _error(problem: Problem, display: Display) -> dict[str, Any]:
    parts = filter(None, map(display.say, (problem.message, problem.remedy)))
    return {
        "code": problem.code,
        "message": "; ".join(parts),
        "file": (problem.place.file or None) if problem.place else None,
        "line": problem.place.line if problem.place else None,
    }


def json_line(
    outcome: Outcome, units: str | None = None, explained: Sequence[Block] | None = None
) -> str:
    """ASCII only, so that it survives any pipe. The steps among `explained` become `explain`."""
    content = envelope(outcome, units)
    if explained is not None:
        display = outcome.display(units)
        content["explain"] = [
            {"title": words(step.title, display), **dict(step_lines(step, display))}
            for step in explained
            if isinstance(step, Step)
        ]
    return json.dumps(content, allow_nan=False, check_circular=False)
