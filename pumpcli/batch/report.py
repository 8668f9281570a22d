"""Everything that a file has the data for, gathered for its report."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from pumpcli.batch.asking import Call, Subject, read_call
from pumpcli.batch.check import Verdict, add_warnings, judge, subjects, within
from pumpcli.batch.commands import commands
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.purpose import applicable, solve
from pumpcli.batch.runner import parse_settings, record_settings
from pumpcli.errors import InputError, NoSolution
from pumpcli.readers.context import Context
from pumpcli.readers.station import Project
from pumpcli.readers.variants import Variants
from pumpcli.studies.results import internal

_COMPARED = ("operating-point", "network", "npsh")
"""Scenarios are compared by the first of these that solves, and by what their checks run."""


@dataclass(frozen=True)
class Part:
    """One command's section. With the status bad-input, the file lacks its data."""

    command: str
    status: str
    outcome: Outcome = internal()


@dataclass(frozen=True)
class Report:
    """`path` is the HTML file. `passed` and `failed` count the checks."""

    path: str
    sections: list[Part]
    passed: int
    failed: int
    project: Project = internal()
    checks: list[Verdict] = internal()
    compared: dict[str, list[Outcome]] = internal()


def report_file(
    file: str, path: str, scenario: str | None, settings: Sequence[str], units: str | None
) -> Outcome:
    """The report of one scenario, or of the file as written with its scenarios beside it.

    A station with no solution still has one, which says why.
    """
    outcome = Outcome("report", file, scenario)
    overrides, context = [], Context()
    with caught(outcome):
        overrides = parse_settings(settings, file)
        variants = Variants(file, overrides)
        everyone = subjects(variants) if scenario is None else iter([Subject(variants, scenario)])
        main = next(everyone)
        context = main.project.context
        outcome.take(main.project)
        try:
            solve(main)
        except NoSolution as error:
            outcome.fail(error)
        parts = {call: _part(main, call) for call in _calls(main.project)}
        outcome.warnings = []
        add_warnings(outcome, main)
        checks = _checks(main, outcome, units)
        compared = {
            call: [replace(parts[call].outcome, scenario="as written")]
            for call in _to_compare(main.project, parts)
            if scenario is None and variants.scenarios
        }
        for subject in everyone:
            checks += _checks(subject, outcome, units)
            outcome.inputs = [*{*outcome.inputs, *subject.project.context.inputs}]
            for call, outcomes in compared.items():
                outcomes.append(_part(subject, call).outcome)
        failed = sum(not verdict.passed for verdict in checks)
        outcome.result = Report(
            path,
            list(parts.values()),
            len(checks) - failed,
            failed,
            project=main.project,
            checks=checks,
            compared={parts[call].command: outcomes for call, outcomes in compared.items()},
        )
    record_settings(outcome, overrides, context)
    return outcome


def _asked(project: Project) -> Iterator[Call]:
    for item in (*project.record.get("checks", ()), *project.record.get("questions", ())):
        if (call := read_call(item.command)).scenario is None:
            yield call


def _calls(project: Project) -> list[Call]:
    """What the file has the data for, and what its checks and questions ask."""
    calls, order = dict.fromkeys([*applicable(project), *_asked(project)]), list(commands())
    return sorted(calls, key=lambda call: order.index(call.command))


def _to_compare(project: Project, parts: dict[Call, Part]) -> list[Call]:
    usual = [call for call in map(Call, _COMPARED) if call in parts and parts[call].status == "ok"]
    return list(dict.fromkeys([*usual[:1], *_asked(project)]))


def _checks(subject: Subject, outcome: Outcome, units: str | None) -> list[Verdict]:
    if not subject.project.record.get("checks"):
        return []
    with within(subject.scenario):
        try:
            return judge(subject, outcome.display(units), units is not None)
        except NoSolution:  # no check is for this variant, and its own section tells of that
            return []


def _part(subject: Subject, call: Call) -> Part:
    outcome = Outcome(call.command, subject.variants.file, subject.scenario)
    outcome.take(subject.project)
    outcome.warnings = []
    try:
        outcome.result = subject.result(call)
        outcome.warnings = list(outcome.result.warnings)
    except (InputError, NoSolution) as error:
        outcome.fail(error)
    words = [call.command]
    for name, value in (*call.options, *(("set", setting) for setting in call.settings)):
        words += ["--" + name.replace("_", "-")] + ([value] if isinstance(value, str) else [])
    return Part(shlex.join(words), outcome.status, outcome=outcome)
