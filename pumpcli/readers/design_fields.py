"""Fields that both a file and a command's options take. They load no model, for `--help`."""

from __future__ import annotations

from dataclasses import dataclass, replace

from pumpcli.errors import bad_input
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Choice, Key, Quantity, scalar
from pumpcli.readers.numbers import split_number
from pumpcli.readers.tree import Tree


@dataclass(frozen=True)
class ViscosityMethod(Choice):
    """A method by name, with an answer for the two that are asked for and cannot be offered."""

    def read(self, tree: Tree, context: Context, key: Key) -> str:
        typed = scalar(tree, key)
        name = typed.text.casefold()
        if "antonenko" in name or "антоненко" in name:
            why = "Antonenko's method is not offered: its working equations could not be recovered"
        elif "lyapkov" in name or "ляпков" in name:
            why = "Lyapkov's method is not offered: its constants could not be checked"
        else:
            text = typed.text.replace("ü", "u").replace("uel", "ul")
            return super().read(replace(typed, text=text), context, key)
        remedy = "write esp, the KSB method refitted to measured submersible stages"
        raise bad_input(why, remedy, tree.place, "unknown-name")


@dataclass(frozen=True)
class PressureAsHead(Quantity):
    """Read as a head, but under `units:` a bare number is a pressure; if `fans_only`, for fans."""

    kind: Kind = Kind.HEAD
    fans_only: bool = False

    def read(self, tree: Tree, context: Context, key: Key) -> float:
        bare = key.unit is None and not split_number(scalar(tree, key), key.name)[1]
        if not bare or (self.fans_only and not context.fans):
            return super().read(tree, context, key)
        kind = Kind.FAN_PRESSURE if context.fans else Kind.PRESSURE
        pressure = Quantity(self.help, kind, above=self.above, least=self.least).read(
            tree, context, key
        )
        return pressure / (context.density * GRAVITY)
