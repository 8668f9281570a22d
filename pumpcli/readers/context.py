"""What the reading of one file needs to know, and what it finds out on the way."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from pumpcli.errors import Notice
from pumpcli.physics.constants import CURVE_WATER_DENSITY
from pumpcli.quantities import Kind
from pumpcli.units import Unit


@dataclass
class Context:
    folder: Path = field(default_factory=Path)
    """What the names of other files are relative to."""
    bare: Mapping[Kind, Unit] = field(default_factory=dict)
    """The unit of a bare number, from `units:`."""
    density: float = CURVE_WATER_DENSITY
    """Turns a pressure into a head, and a dynamic viscosity into a kinematic one."""
    temperature: float | None = None
    """The fluid's, for the limits of a catalog's models."""
    fans: bool = False
    catalogs: list[Path] = field(default_factory=list)

    typed: dict[Kind, Unit] = field(default_factory=dict)
    """The first unit met for each kind, in which results are shown."""
    notices: list[Notice] = field(default_factory=list)
    inputs: list[Path] = field(default_factory=list)
    """Every file that was read, so that no output overwrites one."""
