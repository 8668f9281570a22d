"""The liquid or gas that is moved."""

from __future__ import annotations

from dataclasses import dataclass, field

from pumpcli.errors import Place, bad_input
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.dust import Dust

_EXAMPLES = {"viscosity": "30 cSt", "vapour_pressure": "2.3 kPa", "bulk_modulus": "1.5 GPa"}


@dataclass(frozen=True)
class Fluid:
    """`viscosity` is kinematic and `vapour_pressure` absolute. None is not known."""

    density: float
    viscosity: float | None = None
    vapour_pressure: float | None = None
    bulk_modulus: float | None = None
    name: str | None = None
    temperature: float | None = None
    gas: bool = False
    dust: Dust | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def weight(self) -> float:
        """Specific weight in N/m3: the pressure of one metre of head."""
        return self.density * GRAVITY

    def need(self, name: str, purpose: str) -> float:
        """The property called `name`, or an error saying that `purpose` cannot do without it."""
        value: float | None = getattr(self, name)
        if value is None:
            raise bad_input(
                f"{purpose} needs the fluid's {name}, which is not known",
                f"add it under fluid, like {name}: {_EXAMPLES[name]}",
                self.place,
                "missing-key",
            )
        return value
