"""A design calculator for pumping stations.

`load` reads a station file, and each calculating command is a function of the same name.
"""

from pumpcli.api import (
    StationFile,
    hammer,
    load,
    network,
    npsh,
    operating_point,
    regulate,
    rig,
    select,
    trim,
    vfd_speed,
    viscosity_correct,
)
from pumpcli.errors import InputError, NoSolution, PumpcliError

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "NoSolution",
    "PumpcliError",
    "StationFile",
    "hammer",
    "load",
    "network",
    "npsh",
    "operating_point",
    "regulate",
    "rig",
    "select",
    "trim",
    "vfd_speed",
    "viscosity_correct",
]
