"""The calculating commands. Each module here declares one as COMMAND, and loads no numpy."""

import pkgutil
from functools import cache
from importlib import import_module

from pumpcli.batch.command import Command


@cache
def commands() -> dict[str, Command]:
    found = [import_module(f"{__name__}.{m.name}").COMMAND for m in pkgutil.iter_modules(__path__)]
    return {command.name: command for command in sorted(found, key=lambda command: command.rank)}
