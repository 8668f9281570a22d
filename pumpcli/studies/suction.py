"""NPSH available and required at a pump's inlet, in a network that has been solved."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from pumpcli.errors import Message, Notice
from pumpcli.model.network import Network, PumpLink
from pumpcli.model.options import Options
from pumpcli.model.performance import npshr_column
from pumpcli.model.pipe import pipes_of
from pumpcli.model.pump import Pump
from pumpcli.model.station import Station
from pumpcli.model.trimming import suction_column
from pumpcli.physics import cavitation
from pumpcli.physics.constants import GRAVITY
from pumpcli.physics.geometry import circle_area
from pumpcli.solvers.station import NO_FLOW
from pumpcli.solvers.steady import SteadyState


class Requirement(NamedTuple):
    """NPSH required, and whether it is from "npshr", "allowable-vacuum" or "rudnev".

    `listed` is what it was worked out from: the catalog's figure at the similar flow, or Rudnev's
    critical NPSH. It is `extrapolated` if that flow lies outside the catalog's points.
    """

    npshr: float
    origin: str
    listed: float
    extrapolated: bool = False


@dataclass(frozen=True)
class Inlet:
    """The suction side of one copy of a pump."""

    station: Station
    network: Network
    state: SteadyState
    link: PumpLink

    @property
    def flow(self) -> float:
        return max(self.state.flow(self.link.id), 0.0)

    @property
    def axis(self) -> float | None:
        """The pump's elevation. In a network, that of the junction it draws from will do."""
        if self.link.pump.elevation is not None or self.station.graph is None:
            return self.link.pump.elevation
        node = self.network.nodes[self.network.node_index[self.link.start]]
        return None if node.head is not None or node.assumed_elevation else node.elevation

    @property
    def head_over_axis(self) -> float | None:
        """The total head at the inlet, gauge; None unless the file gives the levels for it."""
        station, axis = self.station, self.axis
        levelled = station.graph or (station.source and station.source.level is not None)
        head = self.state.head(self.link.start)
        return None if axis is None or not levelled or math.isnan(head) else head - axis

    @property
    def velocity(self) -> float | None:
        bore = self.link.pump.inlet_diameter or self._last_bore()
        return None if bore is None else self.flow / circle_area(bore)

    @property
    def velocity_head(self) -> float | None:
        velocity = self.velocity
        return None if velocity is None else velocity**2 / (2 * GRAVITY)

    def _last_bore(self) -> float | None:
        if self.station.graph is None:
            pipes = list(pipes_of(self.station.suction + self.link.pump.suction))
        else:
            pipes = [
                pipe for pipe in self.network.pipes if self.link.start in (pipe.start, pipe.end)
            ]
            pipes.sort(key=lambda pipe: abs(self.state.flow(pipe.id)))
        return next((pipe.diameter for pipe in reversed(pipes) if pipe.diameter), None)

    def requirement(self, textbook: bool = False) -> Requirement | None:
        """What the maker's data ask for. The course leaves the velocity head out of it."""
        pump = self.link.pump
        speed = pump.speed_ratio
        if (column := npshr_column(pump)) is not None:
            npshr = max(column(self.flow), 0.0)
            beyond = len(column.flows) > 1 and not column.covers(self.flow)
            return Requirement(npshr, "npshr", npshr / speed**2, beyond)
        vacuum, beyond = allowable_vacuum(pump, self.flow)
        if vacuum is None or (velocity_head := self.velocity_head) is None:
            return None
        if textbook:
            npshr = cavitation.npshr_from_vacuum(cavitation.vacuum_at_speed(vacuum, speed), 0.0)
        else:
            npshr = cavitation.npshr_from_vacuum(vacuum, velocity_head, speed)
        return Requirement(npshr, "allowable-vacuum", vacuum, beyond)


def allowable_vacuum(pump: Pump, flow: float) -> tuple[float | None, bool]:
    """The catalog's figure at the flow similar to `flow`, and whether it is extrapolated."""
    column = suction_column(pump, "allowable_vacuum")
    if pump.allowable_vacuum is not None or column is None:
        return pump.allowable_vacuum, False
    similar = flow / pump.speed_ratio
    return column(similar), len(column.flows) > 1 and not column.covers(similar)


def cavitation_notices(station: Station, network: Network, state: SteadyState) -> list[Notice]:
    """A warning for each running pump that is short of NPSH, as far as the file has the data."""
    fluid = station.fluid
    if fluid.gas or fluid.vapour_pressure is None:
        return []
    over_vapour = (station.site.pressure - fluid.vapour_pressure) / fluid.weight
    worst: dict[str, tuple[float, float, float | None]] = {}
    for link in network.pumps:
        inlet = Inlet(station, network, state, link)
        if inlet.flow > NO_FLOW and (head := inlet.head_over_axis) is not None:
            available, needs = over_vapour + head, inlet.requirement()
            required = needs.npshr if needs else None
            margin = available - (required or 0.0)
            if link.pump.id not in worst or margin < worst[link.pump.id][0]:
                worst[link.pump.id] = margin, available, required
    found = (margin_notice(name, *npsh[1:], station.options) for name, npsh in worst.items())
    return [notice for notice in found if notice]


def margin_notice(
    pump: str, available: float, required: float | None, options: Options
) -> Notice | None:
    if required is None:
        text = "{pump} cavitates: NPSH available is {available:head}, so the liquid boils in it"
        message = Message(text, pump=pump, available=available)
        return Notice("cavitation", pump, message) if available <= 0 else None
    wanted = cavitation.wanted_npsh(required, options.npsh_ratio, options.npsh_margin)
    if available >= wanted:
        return None
    code, verdict = "low-npsh-margin", "has little NPSH to spare"
    if available < required:
        code, verdict = "cavitation", "cavitates"
    message = Message(
        "{pump} {verdict}: {available:head} is available and {required:head} required; for a "
        "safe margin lower it by {short:head}, or cut the suction loss or the flow",
        pump=pump,
        verdict=verdict,
        available=available,
        required=required,
        short=wanted - available,
    )
    return Notice(code, pump, message)
