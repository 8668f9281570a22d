from pumpcli import limits
from pumpcli.batch.command import Command, Option
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Flag, Quantity, Text

COMMAND = Command(
    "network",
    "Heads and flows in any pipe network or EPANET file, at one moment or over time.",
    rank=60,
    options=(
        Option("period", Flag("Run over the file's period: tank levels, controls and energy.")),
        Option(
            "duration",
            Quantity("Run over this time, like 48h.", Kind.TIME, least=0, most=limits.PERIOD),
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
