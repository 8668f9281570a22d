"""What checks and questions share: a command line put to a station, and amounts to hold it to."""

from __future__ import annotations

import re
import shlex
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from pumpcli.batch.commands import commands
from pumpcli.batch.runner import parse_settings, run_study
from pumpcli.batch.values import Value, find_values
from pumpcli.errors import InputError, NoSolution, Notice, Place, bad_input, suggest
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_typed
from pumpcli.readers.checks import Typed
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Flag
from pumpcli.readers.station import Project
from pumpcli.readers.variants import Variants
from pumpcli.units import Unit, units_of

ROUNDING = 1e-9
"""The share by which a solved value may miss a limit that it meets exactly."""
_LARGEST_BARE_SHARE = 5.0
_PLUS_OR_MINUS = re.compile(r"±|\+/?-")
_LEAD = re.compile(r"[^\W\d]\w{0,9} ?[=≈]|[≈~]")
"""What a student puts before a number: Q = 180, ≈180, ~180."""


class Call(NamedTuple):
    """A command with its options as typed. With a `scenario` it is for that one alone."""

    command: str
    options: tuple[tuple[str, str | bool], ...] = ()
    settings: tuple[str, ...] = ()
    scenario: str | None = None


def read_call(typed: Typed) -> Call:
    try:
        return _parse(typed.text)
    except InputError as error:
        raise _moved(error, typed.place) from None


@lru_cache(maxsize=256)
def _parse(text: str) -> Call:
    name, flags = _words(text)
    if name not in commands():
        remedy = suggest(name, commands())
        raise bad_input(f'there is no calculating command "{name}"', remedy, code="unknown-name")
    known = {option.flag: option for option in commands()[name].options if not option.writer}
    options: dict[str, str | bool] = {}
    for flag, value in flags:
        if flag not in known and flag not in ("--set", "--scenario"):
            remedy = suggest(flag, [*known, "--set", "--scenario"])
            raise bad_input(f"{name} has no option {flag} here", remedy, code="bad-option")
        switch = flag in known and isinstance(known[flag].field, Flag)
        if switch == bool(value):
            needs, remedy = ("takes no", f"take {value} out") if switch else ("needs a", "add it")
            raise bad_input(f"{flag} {needs} value", remedy, code="bad-option")
        if flag in known:
            options[known[flag].name] = switch or value
    settings = tuple(value for flag, value in flags if flag == "--set")
    return Call(name, tuple(options.items()), settings, dict(flags).get("--scenario"))


def _words(text: str) -> tuple[str, list[tuple[str, str]]]:
    """The command, and each option with all the words after it: `--flow 40 L/s` needs no quotes."""
    try:
        words = shlex.split(text)
    except ValueError:
        raise bad_input("a quote is not closed", "close it", code="bad-option") from None
    name, *rest = (words[1:] if words[:1] == ["pumpcli"] else words) or [""]
    flags: list[tuple[str, str]] = []
    for word in rest:
        if word.startswith("--"):
            flags.append(word.partition("=")[::2])
        elif flags:
            flags[-1] = flags[-1][0], f"{flags[-1][1]} {word}".strip()
        else:
            remedy = "write the command and its options, without a file"
            raise bad_input(f'"{word}" is no option', remedy, code="bad-option")
    return name, flags


def _moved(error: InputError, place: Place) -> InputError:
    """The error with the mistakes that have no line of their own pointing at `place`."""
    return InputError(
        *(p if p.place and p.place.line else replace(p, place=place) for p in error.problems)
    )


@dataclass
class Subject:
    """One variant of a file, on which each command line is run at most once."""

    variants: Variants
    scenario: str | None = None
    results: dict[Call, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.project: Project = self.variants.project(self.scenario)

    @property
    def warnings(self) -> list[Notice]:
        solved = (item for item in self.results.values() if not isinstance(item, NoSolution))
        return [*self.project.context.notices, *(n for result in solved for n in result.warnings)]

    def result(self, call: Call) -> Any:
        call = call._replace(scenario=None)
        if call not in self.results:
            project = self.project
            if call.settings:
                changes = parse_settings(call.settings, self.variants.file)
                project = self.variants.project(self.scenario, changes)
            try:
                self.results[call] = run_study(
                    commands()[call.command], project, dict(call.options)
                )
            except NoSolution as error:
                self.results[call] = error
        if isinstance(self.results[call], NoSolution):
            raise self.results[call]
        return self.results[call]

    def values(self, command: Typed, path: Typed) -> list[Value]:
        """What a check or a question asks for."""
        try:
            result = self.result(read_call(command))
        except InputError as error:
            raise _moved(error, command.place) from None
        return find_values(result, path.text, path.place)


def read_limit(typed: Typed, kind: Kind | None, context: Context) -> tuple[float, Unit]:
    """A number to compare with a value of `kind`, in SI, and the unit that it was typed in."""
    number, unit = typed_amount(typed, kind, context)
    if _is_bare_per_cent(number, unit, kind):
        message = f"{typed.key.name} is {typed.text}, and a share runs from 0 to 1"
        raise bad_input(message, f"write {typed.text} %", typed.place, "out-of-range")
    return unit.to_si(number), unit


def read_answer(typed: Typed, kind: Kind | None, context: Context) -> tuple[float, Unit]:
    """A student's number and its unit. A share may be a fraction, or per cent with no sign."""
    number, unit = typed_amount(typed.without(_LEAD), kind, context)
    return number, units_of(Kind.SHARE)[0] if _is_bare_per_cent(number, unit, kind) else unit


def _is_bare_per_cent(number: float, unit: Unit, kind: Kind | None) -> bool:
    return kind is Kind.SHARE and not unit.symbol and abs(number) > _LARGEST_BARE_SHARE


def typed_amount(typed: Typed, kind: Kind | None, context: Context) -> tuple[float, Unit]:
    """The number as typed and its unit. Any ratio may be in per cent."""
    if kind in (None, Kind.NUMBER) and _in_per_cent(typed):
        kind = Kind.SHARE
    apart = replace(context, typed={})  # a limit's unit is no wish for how results are shown
    return read_typed(typed.scalar, kind or Kind.NUMBER, apart, typed.key.name, typed.key.unit)


def _in_per_cent(typed: Typed) -> bool:
    return "%" in typed.text or (typed.key.unit is not None and "%" in typed.key.unit.text)


def read_tolerance(
    typed: Typed | None, found: Value, expected: float, context: Context, place: Place
) -> float:
    """How far from `expected` a value may be, in SI. Only a count can do without a tolerance."""
    if typed is None:
        if isinstance(found.value, int):
            return 0.0
        message = f"{found.path} is calculated, so it needs a tolerance"
        raise bad_input(message, "add one, like tolerance: 2 %", place, "missing-key")
    typed = typed.without(_PLUS_OR_MINUS)
    share = _in_per_cent(typed)
    number, unit = typed_amount(typed, Kind.SHARE if share else found.kind, context)
    if number < 0:
        raise bad_input("a tolerance cannot be negative", "take the sign out", typed.place)
    if found.kind is Kind.SHARE and not share and number >= 1:
        message = f"a tolerance of {typed.text} lets any share pass"
        remedy = f"write {number:g} % for a share of the value, or {number / 100:g} for points"
        raise bad_input(message, remedy, typed.place, "out-of-range")
    return number * unit.factor * (abs(expected) if share else 1.0) + ROUNDING * abs(expected)


def said(value: float, unit: Unit, *apart_from: float) -> str:
    """An amount with four digits, or with as many as tell it from the others.

    >>> said(0.0549999, Unit("L/s", 1e-3), 0.055), said(0.05, Unit("L/s", 1e-3), 0.055)
    ('54.9999 L/s', '50 L/s')
    """
    number, others = unit.from_si(value), [unit.from_si(x) for x in apart_from if x != value]
    for digits in range(4, 13):
        if all(f"{number:.{digits}g}" != f"{other:.{digits}g}" for other in others):
            break
    return f"{float(f'{number:.{digits}g}'):z.12g} {unit.symbol}".rstrip()
