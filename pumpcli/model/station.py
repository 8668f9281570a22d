"""Everything that one station file describes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from pumpcli.errors import Place, bad_input, suggest
from pumpcli.model.fluid import Fluid
from pumpcli.model.network import Network
from pumpcli.model.options import Options
from pumpcli.model.pipe import Line
from pumpcli.model.pump import Pump
from pumpcli.model.schedule import NO_SCHEDULE, Schedule
from pumpcli.model.tank import Storage
from pumpcli.physics.constants import STANDARD_PRESSURE

if TYPE_CHECKING:
    from pumpcli.model.surge import Hammer


@dataclass(frozen=True)
class Site:
    """`pressure` is the atmosphere's, absolute; `altitude` is there if it was found from one."""

    pressure: float = STANDARD_PRESSURE
    altitude: float | None = None


@dataclass(frozen=True)
class Reservoir:
    """A station's source or destination. `pressure` is gauge, over the liquid.

    With `storage` it is a tank, whose level moves over a period.
    """

    level: float | None = None
    pressure: float = 0.0
    free_head: float = 0.0
    place: Place | None = field(default=None, compare=False)
    storage: Storage | None = None


@dataclass(frozen=True)
class System:
    """A system given whole: head = static_head + resistance Q^2."""

    static_head: float
    resistance: float


@dataclass(frozen=True)
class Group:
    """Pumps, named by id, and further groups, joined in series or in parallel."""

    series: bool
    members: tuple[str | Group, ...]


@dataclass(frozen=True)
class Duty:
    """The wanted point. `profile` lists flows, each with the seconds a year that it lasts."""

    flow: float | None = None
    head: float | None = None
    profile: tuple[tuple[float, float], ...] = ()


@dataclass(frozen=True)
class Economics:
    """`energy_price` is money per J. `discount_rate` is the real yearly rate over `years`.

    `investment` and the yearly `upkeep` are money for each way of regulating.
    """

    energy_price: float | None = None
    currency: str = ""
    years: int | None = None
    discount_rate: float = 0.0
    investment: Mapping[str, float] = field(default_factory=dict)
    upkeep: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Station:
    """The shorthand keys, or in `graph` a network written out; `layout` makes either a Network.

    `places` has the line of each top-level key.
    """

    fluid: Fluid
    pumps: tuple[Pump, ...] = ()
    name: str | None = None
    site: Site = field(default_factory=Site)
    arrangement: Group | None = None
    source: Reservoir | None = None
    destination: Reservoir | None = None
    suction: Line = ()
    discharge: Line = ()
    system: System | None = None
    graph: Network | None = None
    duty: Duty = field(default_factory=Duty)
    economics: Economics = field(default_factory=Economics)
    options: Options = field(default_factory=Options)
    schedule: Schedule = NO_SCHEDULE
    hammer: Hammer | None = None
    places: Mapping[str, Place] = field(default_factory=dict, compare=False)

    @property
    def fans(self) -> bool:
        return self.fluid.gas

    @property
    def has_system(self) -> bool:
        """Whether there is anything for the pumps to work against, or only their curves."""
        ducts = self.fans and (self.source or self.suction or self.discharge)
        return bool(self.graph or self.system or self.destination or ducts)

    def pump(self, name: str) -> Pump:
        for pump in self.pumps:
            if pump.id == name:
                return pump
        raise bad_input(
            f'there is no pump "{name}"',
            suggest(name, (pump.id for pump in self.pumps)),
            self.places.get("pumps"),
            "unknown-name",
        )

    def with_pumps(self, *changed: Pump) -> Station:
        """The same station with these in place of the pumps of the same ids."""
        new = {pump.id: pump for pump in changed}
        return replace(self, pumps=tuple(new.get(pump.id, pump) for pump in self.pumps))
