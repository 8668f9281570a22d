"""How a calculating command is declared. The command line, checks and the API all follow it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from pumpcli.readers.fields import Field

if TYPE_CHECKING:
    from pumpcli.readers.station import Project
    from pumpcli.readers.tree import Tree


@dataclass(frozen=True)
class Option:
    """`--name`, read by `field` in the file's units and passed to the study as a keyword.

    One with `writer` is a path instead. The study does not see it: the function of that name,
    "module:function" under pumpcli.output, is given the result and returns the file's bytes and
    its warnings, as `function(result, path) -> (bytes, notices)`.
    """

    name: str
    field: Field
    metavar: str | None = None
    _: KW_ONLY
    writer: str | None = None

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")


@dataclass(frozen=True)
class Command:
    """A command that runs `studies.NAME.run(station, **options)` on each file and scenario.

    `output.views.NAME` shows its result and `output.plots.NAME` draws it. The study of a `long`
    one also takes `progress`. `rank` is its place in `--help`. With `file_optional` it runs on an
    empty station when no file is named. `supply` turns the options into the study's keywords,
    for a study that needs more read than the station. `outline` gives the station that a file of
    another kind stands for, from its path and the options as typed, or None for a station file.
    """

    name: str
    help: str
    rank: int
    options: tuple[Option, ...] = ()
    long: bool = False
    file_optional: bool = False
    supply: Callable[[Project, dict[str, Any]], dict[str, Any]] | None = None
    outline: Callable[[Path, Mapping[str, Any]], Tree | None] | None = None

    def module(self, package: str) -> ModuleType:
        """This command's module in `package`, which is imported only now."""
        return import_module(f"pumpcli.{package}.{self.name.replace('-', '_')}")
