import re

from pumpcli import limits
from pumpcli.batch.command import Command, Option
from pumpcli.errors import bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Flag, Key, Quantity, Text, scalar
from pumpcli.readers.tree import Scalar, Tree

_HOURS_MINUTES = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d))?")


class _Duration(Quantity):
    """A time with its unit, or as EPANET writes one: 24:00."""

    def read(self, tree: Tree, context: Context, key: Key) -> float:
        text = scalar(tree, key).text.strip()
        if clock := _HOURS_MINUTES.fullmatch(text):
            hours, minutes, seconds = map(int, clock.groups("0"))
            tree = Scalar(f"{3600 * hours + 60 * minutes + seconds} s", tree.place)
        elif text.isdecimal() and text.strip("0") and self.kind not in context.bare:
            remedy = f"write it like {text}h, {text}min or {text}s"
            raise bad_input(f"{key.name} has no unit", remedy, tree.place, "missing-unit")
        return super().read(tree, context, key)


COMMAND = Command(
    "network",
    "Heads and flows in any pipe network or EPANET file, at one moment or over time.",
    rank=60,
    options=(
        Option("period", Flag("Run over the file's period: tank levels, controls and energy.")),
        Option(
            "duration",
            _Duration(
                "Run over this time, like 48h or 1:30.", Kind.TIME, least=0, most=limits.PERIOD
            ),
            "TIME",
        ),
        Option("profile", Text("Add the hydraulic grade line through these nodes."), "A,B"),
        Option(
            "export",
            Text("Write the network as an EPANET .inp file or as .yaml."),
            writer="export:export",
        ),
    ),
    long=True,
)
