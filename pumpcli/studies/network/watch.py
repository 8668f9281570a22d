"""The warnings of a network. Over a period each is given once, for when it first applies."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from pumpcli.errors import Message, Notice
from pumpcli.model.layout import INLET
from pumpcli.model.network import Node
from pumpcli.model.station import Station
from pumpcli.physics.friction import Array
from pumpcli.solvers.station import NO_FLOW
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import OPEN, SHUT, Mask
from pumpcli.studies.network.readings import Readings
from pumpcli.studies.pump_point import PumpPoint, point_notices

_MOST_OF_A_KIND = 10
_MOST_NAMED = 50
_NO_PRESSURE = 1e-6  # m
_HAZEN_WILLIAMS_VISCOSITIES = (0.4e-6, 2e-6)


class Watch:
    def __init__(self, station: Station, readings: Readings) -> None:
        self.readings, self.network = readings, readings.network
        self.found: dict[tuple[str, str | None], Notice] = {}
        self.when: int | None = None
        nodes = self.network.nodes
        self.emitters = np.array([node.emitter > 0 for node in nodes]) & readings.junctions
        self.told: dict[str, Mask] = {}
        vacuum = station.site.pressure - (self.network.fluid.vapour_pressure or 0.0)
        self.boiling = -vacuum / self.network.fluid.weight
        # A pump's suction side is meant to be below the atmosphere, and a default level is no fact.
        self.exempt = np.array([node.assumed_elevation for node in nodes])
        self.suction = np.zeros(len(nodes), bool)
        inlets = [link.start for link in self.network.pumps] + [INLET] * (station.graph is None)
        self.suction[[self.network.node_index[name] for name in inlets]] = True
        self._check_laws()

    def add(self, code: str, subject: str | None, text: str, **values: object) -> None:
        self._keep(Notice(code, subject, Message(text, it=subject, **values)))

    def _keep(self, notice: Notice) -> None:
        key = notice.code, notice.subject
        if key not in self.found:
            timed = Message("at {time:long_time}, {what}", time=self.when, what=notice.message)
            self.found[key] = notice if self.when is None else replace(notice, message=timed)

    def look(self, state: SteadyState, pumps: Mapping[str, PumpPoint]) -> None:
        self._check_nodes(state)
        self._check_valves(state)
        for point in pumps.values():
            for notice in point_notices({point.performance.pump.id: point}):
                self._keep(notice)

    def check_start(self, name: str, point: PumpPoint, before: SteadyState) -> None:
        """For a pump that has just been switched on, and was at rest in the state `before`."""
        link, head = self.network.links[self.network.link_index[name]], point.performance.head
        needed = before.head(link.end) - before.head(link.start)
        if head.hump and point.flow_m3_s > NO_FLOW and needed > head(0.0):
            text = (
                "{it} is taken to start, though it meets {needed:head} and its shut-off head is "
                "{shutoff:head}; start it against a lower head, or through a bypass"
            )
            self.add("cannot-start", name, text, needed=needed, shutoff=head(0.0))

    def check_tank(self, node: Node, level: float, state: SteadyState) -> None:
        tank = node.tank
        if tank is None or tank.min_level < level < tank.max_level:
            return
        index = self.network.node_index[node.id]
        inflow = state.demands[index] - state.asked[index]
        if level >= tank.max_level and inflow > NO_FLOW:
            self.add("tank-overflow", node.id, "{it} is full, and spills {flow:flow}", flow=inflow)
        elif level <= tank.min_level:
            joined = (self.readings.start == index) | (self.readings.end == index)
            if inflow < -NO_FLOW or (state.statuses[joined] == SHUT).any():
                text = "{it} is empty, and supplies nothing"
                if self.when and self.network.like_epanet:
                    text += "; EPANET may draw on it for one more step, and then differs"
                self.add("tank-empty", node.id, text)

    def _fresh(self, code: str, mask: Mask, order: Array) -> Iterator[tuple[int, str]]:
        """The nodes in `mask` that have not had this warning, lowest `order` first."""
        told = self.told.setdefault(code, np.zeros(len(mask), bool))
        new = np.flatnonzero(mask & ~told)
        told |= mask
        for index in new[np.argsort(order[new], kind="stable")].tolist():
            yield index, self.network.nodes[index].id

    def _check_nodes(self, state: SteadyState) -> None:
        heads, asked = state.heads - self.readings.elevations, state.asked
        for index, name in self._fresh("isolated-node", np.isnan(heads), -np.abs(asked)):
            text = "{it} is cut off from every reservoir and tank, so it has no head"
            text += ", and its demand of {flow:flow} is not met" if asked[index] else ""
            self.add("isolated-node", name, text, flow=asked[index])
        below = self.readings.junctions & (heads < -_NO_PRESSURE)
        if self.network.outflows.emitter_backflow:
            for _, name in self._fresh("emitter-backflow", below & self.emitters, heads):
                text = "the emitter at {it} sucks in, since the pressure there is negative"
                self.add("emitter-backflow", name, text)
        if self.network.outflows.pressure_demand:
            short = self.readings.junctions & (state.demands < asked * (1 - 1e-6)) & (asked > 0)
            for index, name in self._fresh("demand-not-met", short & ~np.isnan(heads), heads):
                text = "{it} gets {got:flow} of its demand of {flow:flow}, for lack of pressure"
                self.add("demand-not-met", name, text, got=state.demands[index], flow=asked[index])
        if not self.network.fluid.gas:
            matters = (asked > 0) | (~self.exempt & (~self.suction | (heads < self.boiling)))
            for index, name in self._fresh("negative-pressure", below & matters, heads):
                text = "the pressure at {it} is {pressure:pressure}"
                if heads[index] < self.boiling:
                    text += ", below the vapour pressure: the pipes cannot carry these flows"
                pressure = heads[index] * self.network.fluid.weight
                self.add("negative-pressure", name, text, pressure=pressure)

    def _check_valves(self, state: SteadyState) -> None:
        first = len(self.network.links) - len(self.network.valves)
        for index, valve in enumerate(self.network.valves, first):
            setting, flow = state.settings[index], state.flows.item(index)
            if index in state.overrun:
                text = (
                    "{it} cannot hold its setting, since {flow:flow} of demand has no other way; "
                    "it is taken as fully open, so the heads beyond it are too good"
                )
                self.add("valve-off-setting", valve.id, text, flow=abs(flow))
            elif (
                valve.type == "fcv"
                and state.statuses[index] == OPEN
                and setting
                and flow < 0.999 * setting
            ):
                text = "{it} is fully open, and passes {flow:flow} of its {setting:flow}"
                self.add("valve-off-setting", valve.id, text, flow=flow, setting=setting)

    def _check_laws(self) -> None:
        fluid, (thin, thick) = self.network.fluid, _HAZEN_WILLIAMS_VISCOSITIES
        if fluid.viscosity is None or thin <= fluid.viscosity <= thick:
            return
        for pipe in self.network.pipes:
            if pipe.law in ("hazen_williams", "manning", "shevelev"):
                text = (
                    "the friction law of {it} is for cold water and takes no account of a "
                    "viscosity of {viscosity:viscosity}; give a roughness instead"
                )
                self.add("outside-method-range", pipe.id, text, viscosity=fluid.viscosity)
                return

    def notices(self) -> tuple[Notice, ...]:
        """The first few of each kind in full, and then one that names the rest."""
        counts: Counter[str] = Counter()
        kept: list[Notice] = []
        rest: dict[str, list[str]] = {}
        for notice in self.found.values():
            counts[notice.code] += 1
            if counts[notice.code] <= _MOST_OF_A_KIND:
                kept.append(notice)
            else:
                rest.setdefault(notice.code, []).append(notice.subject or "")
        for code, names in rest.items():
            listed = ", ".join(names[:_MOST_NAMED]) + (", ..." if len(names) > _MOST_NAMED else "")
            text = Message("likewise {count} more: {names}", count=len(names), names=listed)
            kept.append(Notice(code, None, text))
        order = list(counts)
        return tuple(sorted(kept, key=lambda notice: order.index(notice.code)))
