"""A test of several machines together, laid over the sum of their single curves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from statistics import fmean

from pumpcli.errors import NoSolution
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.pump import Pump
from pumpcli.model.station import Group, Station, System
from pumpcli.quantities import FanPressure, Head, Share
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.results import internal, optional
from pumpcli.studies.rig.reduction import ReducedPoint


@dataclass(frozen=True)
class JointPoint(ReducedPoint):
    """`summed_head_m` is what the single curves give at this flow; None past their readings."""

    summed_head_m: Head | None
    deviation: Share | None
    _: KW_ONLY
    summed_pressure_pa: FanPressure | None = optional()


@dataclass(frozen=True)
class Joint:
    """A deviation is the measured head over the summed one, less 1."""

    count: int
    mean_deviation: Share | None
    largest_deviation: Share | None
    points: list[JointPoint]
    _: KW_ONLY
    solver: StationSolver = internal()


def compare(
    points: Sequence[ReducedPoint], curves: Sequence[Curve], count: int, series: bool, fans: bool
) -> Joint:
    """`count` copies of each of the `curves`."""
    pumps = tuple(Pump(f"P{n}", curve, count, fan=fans) for n, curve in enumerate(curves, 1))
    fluid, group = Fluid(curves[0].density, gas=fans), Group(series, tuple(p.id for p in pumps))
    solver = StationSolver(Station(fluid, pumps, arrangement=group, system=System(0.0, 0.0)))
    compared = []
    for point in points:
        head = _summed_head(solver, point.flow_m3_s, series)
        compared.append(
            JointPoint(
                **vars(point),
                summed_head_m=head,
                summed_pressure_pa=head * fluid.weight if fans and head is not None else None,
                deviation=point.head_m / head - 1 if head and head > 0 else None,
            )
        )
    known = [point.deviation for point in compared if point.deviation is not None]
    mean, largest = (fmean(known), max(known, key=abs)) if known else (None, None)
    return Joint(count * len(curves), mean, largest, compared, solver=solver)


def _summed_head(solver: StationSolver, flow: float, series: bool) -> float | None:
    pumps = solver.station.pumps
    curves = {pump.id: pump.need_curve().head for pump in pumps}
    if series or len(pumps) == 1 or flow == 0:
        share = flow if series else flow / pumps[0].count
        if not all(curve.covers(share) for curve in curves.values()):
            return None
        heads = [curves[pump.id](share) for pump in pumps for _ in range(pump.count)]
        return sum(heads) if series else max(heads)
    try:
        state = solver.at_flow(flow)
    except NoSolution:
        return None
    within = all(curve.covers(max(state.flow(name), 0.0)) for name, curve in curves.items())
    return solver.head(state) if within else None
