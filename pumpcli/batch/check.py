"""A file's checks, on the file as written and on each of its scenarios."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli.batch.asking import ROUNDING, Subject, read_call, read_limit, read_tolerance, said
from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.purpose import solve
from pumpcli.batch.runner import parse_settings, record_settings
from pumpcli.batch.values import Value
from pumpcli.display import Display
from pumpcli.errors import InputError, Message, NoSolution, Problem, bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.checks import Check, Typed
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Flag
from pumpcli.readers.variants import Variants
from pumpcli.units import Unit


@dataclass(frozen=True)
class Verdict:
    """One check on one scenario. `found` is in SI; of several values it is the worst."""

    id: str
    scenario: str | None
    command: str
    value: str
    found: float | bool | str | None
    passed: bool
    message: str
    line: int | None


@dataclass(frozen=True)
class Checked:
    """The counts of a file's checks, over the file as written and its `scenarios`."""

    passed: int
    failed: int
    scenarios: int
    checks: list[Verdict]


def check_file(file: str, settings: Sequence[str] = (), units: str | None = None) -> Outcome:
    """`units` is the preset for amounts in messages; by default they are in the limit's unit."""
    outcome = Outcome("check", file)
    overrides, context = [], Context()
    with caught(outcome):
        overrides = parse_settings(settings, file)
        variants = Variants(file, overrides)
        verdicts: list[Verdict] = []
        for subject in subjects(variants):
            if subject.scenario is None:
                outcome.take(subject.project)
                outcome.warnings, context = [], subject.project.context
            with within(subject.scenario):
                verdicts += judge(subject, outcome.display(units), units is not None)
            outcome.inputs = [*{*outcome.inputs, *subject.project.context.inputs}]
            add_warnings(outcome, subject)
        failed = sum(not verdict.passed for verdict in verdicts)
        outcome.result = Checked(len(verdicts) - failed, failed, len(variants.scenarios), verdicts)
        outcome.status = "failed" if failed else "ok"
    record_settings(outcome, overrides, context)
    return outcome


def subjects(variants: Variants) -> Iterator[Subject]:
    """The file as written, then each scenario."""
    yield Subject(variants)
    for name in variants.scenarios:
        with within(name):
            subject = Subject(variants, name)
        yield subject


def in_scenario(message: str | Message, scenario: str | None) -> str | Message:
    if scenario is None:
        return message
    return Message("{what} (in scenario {name})", what=message, name=scenario)


@contextmanager
def within(scenario: str | None) -> Iterator[None]:
    """Make an error say which scenario it is of."""
    try:
        yield
    except NoSolution as error:
        raise NoSolution(in_scenario(error.message, scenario), error.code) from None
    except InputError as error:
        named = (replace(p, message=in_scenario(p.message, scenario)) for p in error.problems)
        raise InputError(*named) from None


def add_warnings(outcome: Outcome, subject: Subject) -> None:
    """Each code is told once of each thing, where it is first met.

    The reader's warnings have no subject, so those of the first variant to have any are all told.
    """
    before = {(notice.code, notice.subject) for notice in outcome.warnings}
    told = set(before)
    for notice in subject.warnings:
        key = notice.code, notice.subject
        if key not in (before if notice in subject.project.context.notices else told):
            told.add(key)
            message = in_scenario(notice.message, subject.scenario)
            outcome.warnings.append(replace(notice, message=message))


def judge(subject: Subject, display: Display, converted: bool = False) -> list[Verdict]:
    """The verdicts on one variant. One that has no checks must at least solve.

    Amounts are told in the unit of their limit, or if `converted` in the display's.
    """
    verdicts: list[Verdict] = []
    problems: list[Problem] = []
    for check in subject.project.record.get("checks", ()):
        try:
            only = read_call(check.command).scenario
            if only is not None:
                subject.variants.scenario(only, check.command.place)
            if only in (None, subject.scenario):
                verdicts.append(_verdict(check, subject, display, converted))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    if not verdicts:
        solve(subject)
    return verdicts


def _verdict(check: Check, subject: Subject, display: Display, converted: bool) -> Verdict:
    context = subject.project.context
    try:
        values = subject.values(check.command, check.value)
    except NoSolution as error:
        why = f"{check.value.text} has no solution: {display.say(error.message)}"
        worst = _Finding(-math.inf, Value(check.value.text, None), why)
    else:
        shown = display if converted else None
        findings = (_finding(check, value, context, shown) for value in values)
        worst = min(findings, key=lambda finding: finding.margin)
    return Verdict(
        check.id or _name(check),
        subject.scenario,
        check.command.text,
        worst.value.path,
        worst.value.value,
        worst.margin >= 0,
        worst.message,
        check.place.line,
    )


def _name(check: Check) -> str:
    limits = {">=": check.min, "<=": check.max, "=": check.equals, "+/-": check.tolerance}
    stated = " ".join(f"{sign} {typed.shown}" for sign, typed in limits.items() if typed)
    return f"{check.command.text}: {check.value.text} {stated}"


class _Finding(NamedTuple):
    """`margin` is how far inside its limits the value is: negative if it fails."""

    margin: float
    value: Value
    message: str


def _finding(check: Check, found: Value, context: Context, display: Display | None) -> _Finding:
    if found.value is None:
        why = f"{found.path} is not known (null): the file lacks the data for it"
        return _Finding(-math.inf, found, why)
    if isinstance(found.value, bool | str):
        return _word_finding(check, found, context)

    def limit(typed: Typed) -> tuple[float, Unit]:
        bound, unit = read_limit(typed, found.kind, context)
        if found.kind and (display or (not unit.symbol and found.kind is not Kind.SHARE)):
            unit = (display or Display()).unit(found.kind)
        return bound, unit

    value = found.value
    if check.equals:
        expected, unit = limit(check.equals)
        room = read_tolerance(check.tolerance, found, expected, context, check.place)
        margin = room - abs(value - expected)
        wanted = said(expected, unit)
        if check.tolerance:
            wanted = f"within {check.tolerance.shown} of {wanted}"
        amount = said(value, unit, expected - room, expected + room)
        verb = "which is" if margin >= 0 else "not"
        return _Finding(margin, found, f"{found.path} is {amount}, {verb} {wanted}")
    sides = [(sign, *limit(typed)) for sign, typed in ((1, check.min), (-1, check.max)) if typed]
    if len(sides) == 2 and sides[0][1] > sides[1][1]:
        raise bad_input("min is above max, so nothing can pass", "swap them", check.place)
    sign, bound, unit = min(sides, key=lambda side: side[0] * (value - side[1]))
    margin = sign * (value - bound) + ROUNDING * abs(bound)
    words = ("at least", "below the least of") if sign > 0 else ("at most", "above the most of")
    amount = said(value, unit, bound) if margin < 0 else said(value, unit)
    text = f"{found.path} is {amount}, {words[margin < 0]} {said(bound, unit, value)}"
    return _Finding(margin, found, text)


def _word_finding(check: Check, found: Value, context: Context) -> _Finding:
    if check.equals is None or check.tolerance:
        example = str(found.value).lower() if isinstance(found.value, bool) else found.value
        remedy = f"use equals alone, like equals: {example}"
        raise bad_input(f"{found.path} is not a number", remedy, check.place, "conflict")
    expected: bool | str = check.equals.text
    shown = str(found.value)
    if isinstance(found.value, bool):
        expected = Flag("").read(check.equals.scalar, context, check.equals.key)
        shown = shown.lower()
    if found.value == expected:
        return _Finding(0.0, found, f"{found.path} is {shown}")
    return _Finding(-1.0, found, f"{found.path} is {shown}, not {check.equals.text}")
