"""The impeller diameter that meets a duty."""

from __future__ import annotations

from dataclasses import dataclass, replace

from pumpcli.model.performance import performance
from pumpcli.model.setting import Setting
from pumpcli.model.station import Station
from pumpcli.model.trimming import trim_law
from pumpcli.physics.affinity import trim_limit
from pumpcli.quantities import Bore, Share
from pumpcli.solvers.ratio import TRIM
from pumpcli.solvers.scope import Scope
from pumpcli.studies.adjustment import AdjustedPump, Adjustment, adjust
from pumpcli.studies.at_duty import shared
from pumpcli.studies.results import optional


@dataclass(frozen=True, kw_only=True)
class TrimmedPump(AdjustedPump):
    """`cut` is the share of the diameter that is turned off, and `max_cut` what is allowed.

    `efficiency_drop` is what the trim is expected to cost at the best point; the other figures
    hold it only under the option efficiency_loss, or where the maker's curves show it.
    """

    law: str | None
    cut: Share
    max_cut: Share
    min_impeller_m: Bore | None
    efficiency_drop: Share | None


@dataclass(frozen=True, kw_only=True)
class Trim(Adjustment):
    """Its own figures are None unless all the trimmed pumps share them."""

    impeller_m: Bore | None
    law: str | None
    cut: Share | None
    max_cut: Share | None
    efficiency_drop: Share | None
    pumps: dict[str, TrimmedPump] | None = optional()
    fans: dict[str, TrimmedPump] | None = optional()

    @property
    def trimmed(self) -> dict[str, TrimmedPump]:
        machines = self.fans or self.pumps or {}
        return {name: pump for name, pump in machines.items() if pump.changed}


def run(
    station: Station,
    *,
    flow: float | None = None,
    head: float | None = None,
    pump: str | None = None,
    to: Setting | None = None,
    law: str | None = None,
) -> Trim:
    if law:
        chosen = Scope(station, pump).changed
        station = station.with_pumps(*(replace(item, trim_law=law) for item in chosen))
    found = adjust(Scope(station, pump), TRIM, flow, head, to)
    machines = {name: _trimmed(station, item) for name, item in found.machines.items()}
    changed = [machines[name] for name in found.changed]
    return Trim(
        **vars(found),
        impeller_m=shared(item.impeller_m for item in changed),
        law=shared(item.law for item in changed),
        cut=shared(item.cut for item in changed),
        max_cut=shared(item.max_cut for item in changed),
        efficiency_drop=shared(item.efficiency_drop for item in changed),
        pumps=None if station.fans else machines,
        fans=machines if station.fans else None,
    )


def _trimmed(station: Station, item: AdjustedPump) -> TrimmedPump:
    pump = item.performance.pump
    limit = trim_limit(pump.trim_specific_speed)
    lossy = replace(station.options, efficiency_loss=True)
    before, after = (
        performance(version, station.fluid, lossy).best for version in (item.full.pump, pump)
    )
    return TrimmedPump(
        **vars(item),
        law=trim_law(pump) if item.changed else None,
        cut=1 - item.ratio,
        max_cut=limit,
        min_impeller_m=item.full.impeller and item.full.impeller * (1 - limit),
        efficiency_drop=before.efficiency - after.efficiency if before and after else None,
    )
