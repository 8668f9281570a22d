from pumpcli.batch.command import Command, Option
from pumpcli.readers.fields import Flag, Text

COMMAND = Command(
    "operating-point",
    "Where the station runs: flow, head, efficiency and power.",
    rank=10,
    options=(
        Option("combinations", Flag("Add a table of every set of running pumps and open mains.")),
        Option("pump", Text("In a network: the pump whose point is the answer."), "ID"),
    ),
)
