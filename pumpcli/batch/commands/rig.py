from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pumpcli.batch.command import Command, Option
from pumpcli.errors import Place, bad_input
from pumpcli.readers.fields import Flag, Text
from pumpcli.readers.rig import RIG_FIELDS, TABLES
from pumpcli.readers.tree import Items, Pairs, Scalar, Tree

if TYPE_CHECKING:
    from pumpcli.readers.station import Project

_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")
_HELP = """Reduce test readings to a curve, and judge it. FILE may be the table of readings itself.

The table has a row for each reading, and titles with units, like "outlet (kgf/cm2)":

Flow: flow; or volume and time; or orifice.

Head: outlet, with vacuum or inlet; or head; or a fan's static pressure or total pressure.

Power, if it was read: torque and speed; or shaft power; or electric power.
"""


def _station_of_table(path: Path, options: Mapping[str, Any]) -> Tree | None:
    """A table stands for a file that holds nothing but `rig: {readings: TABLE}`."""
    if path.suffix.casefold() not in _TABLE_ENDINGS:
        return None
    here = Place(str(path))
    rig = Pairs([(Scalar("readings", here), Scalar(path.name, here, quoted=True))], here)
    top = Pairs([(Scalar("rig", here), rig)], here)
    if options.get("fan"):
        top.pairs.append((Scalar("fans", here), Items([], here)))
    return top


def _with_trial(project: Project, options: dict[str, Any]) -> dict[str, Any]:
    from pumpcli.readers.trial import read_trial

    if options.pop("fan", False) and not project.station.fans:
        remedy = "write fluid: air in the file instead"
        raise bad_input("--fan goes with a table, not a station file", remedy, code="bad-option")
    return {"trial": read_trial(project.record, options)}


COMMAND = Command(
    "rig",
    _HELP,
    rank=80,
    options=(
        Option("fan", Flag("The table is a fan's.")),
        Option(
            "export",
            Text("Write the curve as a CSV table for a station."),
            writer="curve_table:write",
        ),
        *(
            Option(key, field, "TABLE" if key in TABLES else None)
            for key, field in RIG_FIELDS.items()
        ),
    ),
    supply=_with_trial,
    outline=_station_of_table,
)
