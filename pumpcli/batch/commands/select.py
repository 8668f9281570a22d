from __future__ import annotations

from typing import TYPE_CHECKING, Any

from pumpcli.batch.command import Command, Option
from pumpcli.batch.commands.trim import FLOW, HEAD
from pumpcli.model.options import SERVICES
from pumpcli.readers.fields import Choice, Flag, Integer, Text

if TYPE_CHECKING:
    from pumpcli.readers.station import Project


def _with_entries(project: Project, options: dict[str, Any]) -> dict[str, Any]:
    from pumpcli.readers.catalogs import entries_of, named_catalogs

    names = [name.strip() for name in options.pop("catalog", "").split(",") if name.strip()]
    context = project.context
    return options | {"entries": entries_of(named_catalogs(names, context), context)}


COMMAND = Command(
    "select",
    "Rank the catalogs' pumps for a duty or a station.",
    rank=44,
    options=(
        FLOW,
        HEAD,
        Option(
            "catalog",
            Text("Search only these catalogs: names, files or folders, parted by commas."),
            "NAMES",
        ),
        Option(
            "service",
            Choice(
                "Only pumps built for this; by default all, those for clean liquids first.",
                SERVICES,
            ),
        ),
        Option("count", Integer("Use just this many together; by default 1 to 3.", most=10), "N"),
        Option("arrangement", Choice("Join them only this way.", ("parallel", "series"))),
        Option(
            "control",
            Choice("Meet the duty only this way.", ("trim", "speed", "throttle")),
        ),
        Option("no_estimates", Flag("Leave out the models that have only an estimated curve.")),
        Option("top", Integer("How many to list; 8 by default.", most=1000), "N"),
        Option("pump", Text("The pump of the file whose place the new ones take."), "ID"),
    ),
    file_optional=True,
    supply=_with_entries,
)
