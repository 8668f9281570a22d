"""The choices that a file or an option can make, and those that hold for every command."""

from dataclasses import dataclass

USUAL_SERVICE = "clean"
SERVICES = (USUAL_SERVICE, "borehole", "sewage", "drainage")
"""What a pump is built for. The first stands in a pump room, and moves a clean liquid."""
TRIM_LAWS = ("plain", "square", "specific-speed", "interpolate")
VISCOSITY_METHODS = ("hi", "esp", "ksb", "gulich", "none")
FRICTION_FORMULAS = ("colebrook", "swamee-jain", "altshul", "epanet")
"""The last is Swamee-Jain with EPANET's rounded constants and tolerances, as an .inp has."""


@dataclass(frozen=True)
class Options:
    """NPSH available should pass NPSH required by `npsh_ratio` and also by `npsh_margin`."""

    friction: str = "colebrook"
    efficiency_loss: bool = False
    npsh_ratio: float = 1.1
    npsh_margin: float = 0.6
