"""The choices of method that a file makes for every command."""

from dataclasses import dataclass

FRICTION_FORMULAS = ("colebrook", "swamee-jain", "altshul", "epanet")
"""The last is Swamee-Jain with EPANET's rounded constants and tolerances, as an .inp has."""


@dataclass(frozen=True)
class Options:
    """NPSH available should pass NPSH required by `npsh_ratio` and also by `npsh_margin`."""

    friction: str = "colebrook"
    efficiency_loss: bool = False
    npsh_ratio: float = 1.1
    npsh_margin: float = 0.6
