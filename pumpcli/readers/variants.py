"""A station file that is parsed once, and read as written or with values laid over it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from pumpcli.errors import Place, bad_input, suggest
from pumpcli.readers.context import Context
from pumpcli.readers.document import read_document
from pumpcli.readers.overrides import Override, overridden, value_of
from pumpcli.readers.scenarios import Scenario, read_scenarios
from pumpcli.readers.section import split_key
from pumpcli.readers.station import STATION, Project, load_project
from pumpcli.readers.tree import Pairs, Scalar, Tree


class Variants:
    """`settings` are laid over the file and over each scenario.

    `tree` stands for the file's content. With no `file` the station is empty.
    """

    def __init__(
        self, file: str | None, settings: Sequence[Override] = (), tree: Tree | None = None
    ) -> None:
        self.file = file
        self.path = Path(file or "-")
        self._context = Context(folder=self.path.parent)
        self._settings = [item for item in settings if not _names_scenarios(item)]
        self._tree = tree
        if file is None:
            self._tree = Pairs([], Place(""))
        elif self.path.suffix.casefold() != ".inp":
            others = list(filter(_names_scenarios, settings))
            self._tree = overridden(tree or read_document(self.path), others)

    @cached_property
    def scenarios(self) -> dict[str, Scenario]:
        """They are read apart from the station, which may be incomplete without them."""
        given = value_of(self._tree, "scenarios") if isinstance(self._tree, Pairs) else None
        if given is None or (isinstance(given, Scalar) and given.null):
            return {}
        return read_scenarios(given, self._context, STATION.fields)

    def need_scenarios(self) -> dict[str, Scenario]:
        if not self.scenarios:
            remedy = "add them, like scenarios: [{id: low water, set: {source.level: 98 m}}]"
            raise bad_input("the file has no scenarios", remedy, code="missing-key")
        return self.scenarios

    def scenario(self, name: str, place: Place | None = None) -> Scenario:
        if name not in self.scenarios:
            remedy = suggest(name, self.scenarios)
            raise bad_input(f'there is no scenario "{name}"', remedy, place, "unknown-name")
        return self.scenarios[name]

    def project(self, scenario: str | None = None, changes: Sequence[Override] = ()) -> Project:
        """The station of a scenario, or as written. `changes` have the last word."""
        if scenario is None:
            return load_project(self.path, [*self._settings, *changes], self._tree)
        overrides = [*self.scenario(scenario).overrides, *self._settings, *changes]
        project = load_project(self.path, overrides, self._without_scenarios)
        project.context.inputs += self._context.inputs
        return project

    @cached_property
    def _without_scenarios(self) -> Tree:
        """Reading the whole list again for each of its items would take quadratic time."""
        assert isinstance(self._tree, Pairs)
        kept = [pair for pair in self._tree.pairs if split_key(pair[0].text)[0] != "scenarios"]
        return replace(self._tree, pairs=kept)


def _names_scenarios(override: Override) -> bool:
    return split_key(override.steps[0])[0] == "scenarios"
