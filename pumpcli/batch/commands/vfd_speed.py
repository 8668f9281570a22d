from pumpcli.batch.command import Command, Option
from pumpcli.batch.commands.trim import FLOW, HEAD, PUMP
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Portion

COMMAND = Command(
    "vfd-speed",
    "The speed that meets a duty, and what a drive saves in a year.",
    rank=30,
    options=(
        FLOW,
        HEAD,
        PUMP,
        Option("to", Portion("Give the curve at this speed, in rpm or %.", Kind.SPEED), "SPEED"),
    ),
)
