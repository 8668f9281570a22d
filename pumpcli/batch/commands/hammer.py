from pumpcli.batch.command import Command, Option
from pumpcli.readers.fields import Flag, Text

COMMAND = Command(
    "hammer",
    "Water hammer: the highest and lowest pressures, and the protection that they need.",
    rank=70,
    options=(
        Option("screen", Flag("Only the hand estimates, and whether a full analysis is needed.")),
        Option("series", Flag("Add the heads, speeds and volumes at every time step.")),
        Option("compare", Flag("Also run the line without its devices.")),
        Option(
            "size",
            Text("Find the smallest air vessel, tank or flywheel, or a valve's shortest stroke."),
            "ID",
        ),
    ),
    long=True,
)
