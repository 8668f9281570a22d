"""The findings of `check` for a CI service: JUnit XML, and GitHub's annotations."""

from __future__ import annotations

import shutil
import tempfile
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from pumpcli.batch.check import in_scenario
from pumpcli.batch.outcome import Outcome
from pumpcli.display import Display
from pumpcli.output.cells import words
from pumpcli.output.files import writing
from pumpcli.output.text import printable


class Case(NamedTuple):
    """A check, a warning, an error, or that a file without checks solves."""

    state: Literal["passed", "failure", "error", "warning"]
    name: str
    message: str
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file + (f":{self.line}" if self.line else "") + f": {self.message}"


def cases_of(outcome: Outcome, display: Display, strict: bool) -> Iterator[Case]:
    """All that there is to tell of one file. Under `strict` its warnings are failures."""
    file = printable(outcome.file or "")
    for number, problem in enumerate(outcome.errors, 1):
        text = "; ".join(words(part, display) for part in (problem.message, problem.remedy) if part)
        place = problem.place
        where = (printable(place.file) or file, place.line) if place else (file, None)
        yield Case("error", problem.code + (f" {number}" if number > 1 else ""), text, *where)
    if outcome.result is None:
        return
    for verdict in outcome.result.checks:
        name = verdict.id + ("" if verdict.scenario is None else f" [{verdict.scenario}]")
        text = words(in_scenario(verdict.message, verdict.scenario), display)
        yield Case(
            "passed" if verdict.passed else "failure", printable(name), text, file, verdict.line
        )
    if not outcome.result.checks:
        yield Case("passed", "solves", "it has no checks, and it solves", file)
    for notice in outcome.warnings:
        name = printable(f"{notice.code} {notice.subject or ''}".strip())
        text = f"warning [{notice.code}]: {words(notice.message, display)}"
        yield Case("failure" if strict else "warning", name, text, file)


def annotation(case: Case) -> str:
    """A workflow command that makes GitHub mark the line.

    >>> annotation(Case("failure", "flow: min", "1 % short", "a,b.yaml", 7))
    '::error file=a%2Cb.yaml,line=7,title=flow%3A min::1 %25 short'
    """

    def escaped(text: str, marks: str = "%:,") -> str:
        return "".join(f"%{ord(mark):02X}" if mark in marks else mark for mark in text)

    level = "warning" if case.state == "warning" else "error"
    where = f"file={escaped(Path(case.file).as_posix())},line={case.line or 1}"
    return f"::{level} {where},title={escaped(case.name)}::{escaped(case.message, '%')}"


def junit_suite(file: str, cases: Sequence[Case]) -> bytes:
    """One file's part of the report. It holds no times, so that two runs give the same bytes."""
    from xml.etree import ElementTree

    file = printable(file)
    counts = _counts(Counter(case.state for case in cases))
    suite = ElementTree.Element("testsuite", {"name": file, **counts, "skipped": "0"})
    for case in cases:
        if case.state != "warning":
            where = {"file": case.file} | ({"line": str(case.line)} if case.line else {})
            item = ElementTree.SubElement(suite, "testcase", where, classname=file, name=case.name)
            if case.state != "passed":
                ElementTree.SubElement(item, case.state, message=case.message).text = str(case)
    if warned := [case.message for case in cases if case.state == "warning"]:
        ElementTree.SubElement(suite, "system-out").text = "\n".join(warned)
    ElementTree.indent(suite, level=1)
    return f"  {ElementTree.tostring(suite, 'unicode')}\n".encode()


def _counts(states: Counter[str]) -> dict[str, str]:
    tests = states.total() - states["warning"]
    return {"tests": str(tests), "failures": str(states["failure"]), "errors": str(states["error"])}


class Junit:
    """The totals stand first and are known last, so the suites wait on disk."""

    def __init__(self) -> None:
        self._spool = tempfile.SpooledTemporaryFile(max_size=1 << 20)  # noqa: SIM115

    def add(self, suite: bytes) -> None:
        self._spool.write(suite)

    def write(self, path: Path, states: Counter[str], inputs: Collection[Path]) -> None:
        totals = " ".join(f'{name}="{count}"' for name, count in _counts(states).items())
        with self._spool as spool, writing(path, inputs) as file:
            file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
            file.write(f'<testsuites name="pumpcli check" {totals}>\n'.encode())
            spool.seek(0)
            shutil.copyfileobj(spool, file)
            file.write(b"</testsuites>\n")
