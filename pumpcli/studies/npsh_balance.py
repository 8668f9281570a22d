"""The NPSH balance of one pump, by the ISO definition or as the station course has it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pumpcli.errors import bad_input
from pumpcli.model.fluid import Fluid
from pumpcli.model.station import Site
from pumpcli.physics import cavitation, water
from pumpcli.physics.constants import STANDARD_PRESSURE, ZERO_CELSIUS
from pumpcli.quantities import Flow, Head, Length, Number, Velocity
from pumpcli.studies.results import internal
from pumpcli.studies.suction import Inlet, Requirement, allowable_vacuum
from pumpcli.studies.suction_side import Approach


class Rudnev(NamedTuple):
    """C in his formula, and the reserve on the critical NPSH: those of Mandrus's examples."""

    coefficient: float = 1000.0
    reserve: float = 1.3


class Surface(NamedTuple):
    """The atmosphere and the vapour pressure as heads, and which are from the course's tables."""

    atmosphere: float
    vapour: float
    tabled_atmosphere: bool = False
    tabled_vapour: bool = False

    @property
    def head(self) -> float:
        return self.atmosphere - self.vapour


@dataclass(frozen=True, kw_only=True)
class PumpNpsh:
    """One copy; of copies in series, the worst.

    `wanted_npsha_m` keeps the margins of ANSI/HI 9.6.1, and `safe_suction_lift_m` gives it. A lift
    is of the axis over the liquid's surface, so a negative one is a depth.
    """

    npsha_m: Head | None
    npshr_m: Head | None
    margin_m: Head | None
    margin_ratio: Number | None
    wanted_npsha_m: Head | None
    suction_lift_m: Length | None
    max_suction_lift_m: Length | None
    safe_suction_lift_m: Length | None
    npshr_from: str | None
    flow_m3_s: Flow
    suction_loss_m: Head | None
    inlet_velocity_m_s: Velocity | None
    inlet: Inlet = internal()
    approach: Approach | None = internal()
    requirement: Requirement | None = internal()

    @property
    def danger(self) -> tuple[bool, int, float]:
        """Least for the pump that is nearest to cavitation, by the best measure that it has."""
        measures = (self.margin_m, self.max_suction_lift_m, self.npsha_m, 0.0)
        rank, value = next((i, m) for i, m in enumerate(measures) if m is not None)
        return self.flow_m3_s == 0, rank, value


def is_plain_water(fluid: Fluid) -> bool:
    """Whether it is water whose vapour pressure the file has left to its temperature."""
    if fluid.name != "water" or fluid.temperature is None:
        return False
    return fluid.vapour_pressure == water.vapour_pressure(fluid.temperature)


def surface(site: Site, fluid: Fluid, textbook: bool) -> Surface:
    """The course's tables are in metres of water, so they serve no other liquid."""
    atmosphere = site.pressure / fluid.weight
    vapour = fluid.need("vapour_pressure", "NPSH") / fluid.weight
    if not textbook or fluid.name != "water":
        return Surface(atmosphere, vapour)
    altitude = site.altitude or (0.0 if site.pressure == STANDARD_PRESSURE else None)
    celsius = (fluid.temperature or 0.0) - ZERO_CELSIUS if is_plain_water(fluid) else None
    air = _read(cavitation.COURSE_ATMOSPHERE, altitude)
    steam = _read(cavitation.COURSE_VAPOUR_HEAD, celsius)
    return Surface(air or atmosphere, steam or vapour, air is not None, steam is not None)


def _read(table: Mapping[int, float], at: float | None) -> float | None:
    if at is None or not min(table) - 1e-6 <= at <= max(table) + 1e-6:
        return None
    return float(np.interp(at, list(table), list(table.values())))


@dataclass(frozen=True)
class Balance:
    """How NPSH is reckoned. The course takes the inlet's velocity head off what is available."""

    surface: Surface
    textbook: bool
    rudnev: Rudnev

    def of(self, inlet: Inlet, approach: Approach | None, headless: bool = False) -> PumpNpsh:
        """A pump that is `headless` and has no approach stands behind one of unknown head."""
        start = self.surface.head - (self._velocity_head(inlet) if self.textbook else 0.0)
        over_axis = None if headless and approach is None else inlet.head_over_axis
        available = None if over_axis is None else start + over_axis
        needs = self._requirement(inlet)
        margin = ratio = wanted = lift = highest = safe = None
        if needs:
            options = inlet.station.options
            wanted = cavitation.wanted_npsh(needs.npshr, options.npsh_ratio, options.npsh_margin)
            if available is not None:
                margin = available - needs.npshr
                ratio = available / needs.npshr if needs.npshr > 0 else None
            if approach:
                highest, safe = (start + approach.head - npsh for npsh in (needs.npshr, wanted))
        if approach and over_axis is not None:
            lift = approach.head - over_axis
        return PumpNpsh(
            npsha_m=available,
            npshr_m=needs.npshr if needs else None,
            margin_m=margin,
            margin_ratio=ratio,
            wanted_npsha_m=wanted,
            suction_lift_m=lift,
            max_suction_lift_m=highest,
            safe_suction_lift_m=safe,
            npshr_from=needs.origin if needs else None,
            flow_m3_s=inlet.flow,
            suction_loss_m=approach.loss if approach else None,
            inlet_velocity_m_s=inlet.velocity,
            inlet=inlet,
            approach=approach,
            requirement=needs,
        )

    def _requirement(self, inlet: Inlet) -> Requirement | None:
        pump = inlet.link.pump
        if given := inlet.requirement(self.textbook):
            return given
        if allowable_vacuum(pump, inlet.flow)[0] is not None:
            self._velocity_head(inlet)  # it is all that can be missing, and this says so
        if pump.speed is None or pump.displaces:
            return None
        eyes = 2 if pump.curve and pump.curve.double_suction else 1
        critical = cavitation.critical_npsh(pump.speed, inlet.flow / eyes, self.rudnev.coefficient)
        return Requirement(self.rudnev.reserve * critical, "rudnev", critical)

    def _velocity_head(self, inlet: Inlet) -> float:
        if inlet.velocity_head is None:
            pump = inlet.link.pump
            needer = "the textbook method" if self.textbook else "an allowable vacuum"
            raise bad_input(
                f"{needer} needs the velocity at the inlet of {pump.id}",
                "add inlet_diameter to the pump, like inlet_diameter: 200 mm",
                pump.place,
                "missing-key",
            )
        return inlet.velocity_head
