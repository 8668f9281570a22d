"""What brings a station to a duty: a speed, a trim, or a valve."""

from __future__ import annotations

import math
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.station import Station
from pumpcli.solvers.crossings import Held
from pumpcli.solvers.ratio import SPEED, Knob, find_ratio, ratio_through
from pumpcli.solvers.scope import Scope
from pumpcli.solvers.station import NO_FLOW, Operation, StationSolver
from pumpcli.solvers.steady import SteadyState

_MET = 1e-4
"""A flow within this share of the duty's is the duty's."""
_ROUGH, _FINE, _JUMP = 1e-4, 1e-10, 0.01
"""A ratio found roughly is refined, unless its flow is off by so much that it must have jumped."""


class Met(NamedTuple):
    """The station at its duty. `solver` has the changed pumps.

    `operation` is None, and `notices` say why, if the station would not stay there by itself.
    """

    ratio: float
    solver: StationSolver
    state: SteadyState
    operation: Operation | None
    notices: tuple[Notice, ...] = ()


class Throttled(NamedTuple):
    """The unchanged pumps held to the duty's flow by a valve that takes `valve_loss`."""

    valve_loss: float
    solver: StationSolver
    state: SteadyState


def shared_out(solver: StationSolver, flow: float) -> SteadyState:
    """The pumps made to deliver `flow`. Like pumps abreast share alike, on a hump too."""
    name, *others = solver.links
    if others or name in solver.layout.in_series:
        return solver.at_flow(flow)
    held = solver.held(name)
    return held.state(flow / len(held.links))


def _head_made(solver: StationSolver, state: SteadyState) -> float:
    """A pump that is held at a flow makes its curve's head, whatever the heads at its ends."""
    link = max(solver.network.pumps, key=lambda link: state.flow(link.id))
    own = solver.network.performances[link.pump.id].head(state.flow(link.id))
    return solver.head(state) + own - (state.head(link.end) - state.head(link.start))


class Target:
    """A wanted flow, at `head` or else at the system's. `pump` is as in Scope.

    `asked` is the station as it was given, and `scope` has it against `head` if there is one.
    """

    def __init__(
        self, station: Station, flow: float, head: float | None = None, pump: str | None = None
    ) -> None:
        self.asked = scope = Scope(station, pump)
        self.scope = scope if head is None else scope.against(flow, head)
        self.changed = scope.changed
        self.on_system = head is None
        self.flow = flow
        self._tried: dict[tuple[Knob, float], tuple[StationSolver, Operation]] = {}
        self.head = scope.solver.system_head(flow) if head is None else head
        if math.isnan(self.head):
            raise NoSolution("one side of the pump leads to no reservoir or tank", "duty-not-met")

    def meet(self, knob: Knob) -> Met:
        """The one ratio for the changed pumps that gives the duty, or NoSolution."""
        met = self._by_own_curve(knob)
        # Beside other pumps with humps, the curve's own answer may lie on the wrong branch.
        if met is None or (met.notices and len(self.scope.station.pumps) > 1):
            met = self._by_station_flow(knob) or met
        # A duty that is typed from the operating point lies a rounding above or below the curve.
        met = met or self._confirmed(knob, 1.0)
        if met is None:
            raise NoSolution(self._nearest(knob), "duty-not-met")
        return met

    def throttle(self) -> Throttled | None:
        """The pumps as they stand, or None if no valve brings them to the duty."""
        solver = self.scope.against(self.flow, self.head).solver
        try:
            state = shared_out(solver, self.flow)
        except NoSolution:  # unlike pumps on their humps have no steady way to share it
            return None
        loss = _head_made(solver, state) - self.head
        return Throttled(max(loss, 0.0), solver, state) if loss >= -1e-7 * abs(self.head) else None

    def _by_own_curve(self, knob: Knob) -> Met | None:
        """As by hand: find the point that is left to one pump, and move its curve through it."""
        pump, solver = self.changed[0], self.scope.solver
        if len(self.changed) > 1:
            return None
        held, station = solver.held(pump.id), self.scope.station
        flow = self._share(held) if held.links else 0.0
        if flow <= NO_FLOW:
            return None
        # Of copies in series one is held, and the others make their present head meanwhile.
        copies = pump.count if pump.id in solver.layout.in_series else 1
        head = (held.needed(flow) + (copies - 1) * held.head(flow)) / copies
        ratio = ratio_through(pump, knob, flow, head, station.fluid, station.options)
        if ratio is None:
            return None
        solver, settled = self._settled(knob, ratio)
        if self._is_met(settled.flow):
            return Met(ratio, solver, settled.state, settled)
        message = Message(
            "the curve of {pump} passes through the duty, but not where it falls more steeply "
            "than the system's, so the flow settles at {settled:flow}; a valve can hold the duty",
            pump=pump.id,
            settled=settled.flow,
        )
        notice = Notice("unstable", pump.id, message)
        return Met(ratio, solver, solver.held(pump.id).state(flow), None, (notice,))

    def _share(self, held: Held) -> float:
        """The flow of each held copy that, with what the others then give, makes the duty's."""
        from scipy.optimize import brentq

        def surplus(flow: float) -> float:
            return self.scope.solver.flow(held.state(flow)) / self.flow - 1

        whole = self.flow / len(held.links)
        if surplus(whole) < 1e-9:
            return whole
        return 0.0 if surplus(0.0) >= 0 else float(brentq(surplus, 0, whole, xtol=1e-12 * whole))

    def _by_station_flow(self, knob: Knob) -> Met | None:
        if self.head <= 0:
            return None
        # Surveying humps at every ratio is slow, so it waits until one plain solve has misled.
        if self.scope.solver.humped() and (
            met := self._confirmed(knob, self._ratio_unsurveyed(knob))
        ):
            return met
        return self._confirmed(knob, self._ratio_by_flow(knob))

    def _confirmed(self, knob: Knob, ratio: float | None) -> Met | None:
        """The station at `ratio`, if it settles at the duty and the changed pumps do some work."""
        if ratio is None:
            return None
        solver, settled = self._settled(knob, ratio)
        links = [link for pump in self.changed for link in solver.links[pump.id]]
        lifts = any(settled.state.head(link.end) > settled.state.head(link.start) for link in links)
        met = Met(ratio, solver, settled.state, settled)
        return met if lifts and self._is_met(settled.flow) else None

    def _ratio_unsurveyed(self, knob: Knob) -> float | None:
        def surplus(ratio: float) -> float:
            solver = self.scope.turned(knob, ratio)
            return solver.flow(solver.solver.solve()) / self.flow - 1

        try:
            return find_ratio(surplus, knob.highest, _FINE)
        except NoSolution:
            return None

    def _ratio_by_flow(self, knob: Knob) -> float | None:
        def surplus(ratio: float) -> float:
            return self._flow(knob, ratio) / self.flow - 1

        rough = find_ratio(surplus, knob.highest, _ROUGH)
        if rough is None or abs(surplus(rough)) > _JUMP:
            return rough
        return find_ratio(surplus, knob.highest, _FINE)

    def _settled(self, knob: Knob, ratio: float) -> tuple[StationSolver, Operation]:
        if (knob, ratio) not in self._tried:  # a search is run again to refine it, or to tell why
            solver = self.scope.turned(knob, ratio)
            self._tried[knob, ratio] = solver, solver.operate()
        return self._tried[knob, ratio]

    def _flow(self, knob: Knob, ratio: float) -> float:
        return self._settled(knob, ratio)[1].flow

    def _is_met(self, flow: float) -> bool:
        return abs(flow / self.flow - 1) < _MET

    def _nearest(self, knob: Knob) -> Message:
        """Why the duty cannot be met, and what can."""
        short = self._flow(knob, knob.highest) < self.flow
        why = self._too_much(knob) if short else self._too_little(knob)
        return Message(
            "no {name} gives {flow:flow} at {head:head}: {why}",
            name=knob.name,
            flow=self.flow,
            head=self.head,
            why=why,
        )

    def _too_much(self, knob: Knob) -> Message:
        solver, top = self._settled(knob, knob.highest)
        flow, head = max(top.flow, 0.0), top.head
        # With no system, the head made at the wanted flow is nearer, unless that is past run-out.
        if not self.on_system and (made := _head_made(solver, shared_out(solver, self.flow))) > 0:
            flow, head = self.flow, made
        text = "even at {top:share} of the curve's speed the nearest is {flow:flow} at {head:head}"
        if knob != SPEED:
            text = (
                "a trim only takes away, and with the full impeller the nearest is {flow:flow} at "
                "{head:head}; try vfd-speed, or a larger machine"
            )
        return Message(text, top=knob.highest, flow=flow, head=head)

    def _too_little(self, knob: Knob) -> Message:
        ratio = self._ratio_by_flow(knob)
        if ratio and not self._is_met(self._flow(knob, ratio)):
            below, above = (self._flow(knob, ratio + side * _ROUGH) for side in (-1, 1))
            text = (
                "at {ratio:share} a pump drops off the hump of its curve, and the flow jumps; the "
                "nearest are {below:flow} and {above:flow}, so throttle instead"
            )
            return Message(text, ratio=ratio, below=below, above=above)
        names = ", ".join(pump.id for pump in self.changed)
        text = "the nearest is {flow:flow}, with no head from {names}; throttle instead"
        return Message(text, flow=self._idle_flow(), names=names)

    def _idle_flow(self) -> float:
        """The flow with the changed pumps making no head, and losing none."""
        solver = self.scope.solver
        idle = {
            link.id: solver.network.performances[pump.id].head.scaled(1.0, 1e-6)
            for pump in self.changed
            for link in solver.links[pump.id]
        }
        return solver.flow(solver.solver.solve(curves=idle))
