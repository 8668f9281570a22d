from pumpcli.batch.command import Command
from pumpcli.batch.commands.trim import FLOW, HEAD, PUMP

COMMAND = Command(
    "regulate",
    "Throttle, bypass, speed and trim side by side for a reduced flow.",
    rank=42,
    options=(FLOW, HEAD, PUMP),
)
