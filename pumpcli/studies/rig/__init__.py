"""A test of a pump or fan: its curve, its guarantee, and its work beside another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from statistics import fmean

from pumpcli.errors import Message, Notice
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.rig import Trial
from pumpcli.model.station import Station
from pumpcli.physics.viscosity import COLD_WATER
from pumpcli.quantities import Density, Speed
from pumpcli.studies.results import Result, internal, optional
from pumpcli.studies.rig.guarantee import Verdict, judge, verdict_notices
from pumpcli.studies.rig.joint import Joint, compare
from pumpcli.studies.rig.reduction import ReducedPoint, Reducer, reading_notices


@dataclass(frozen=True)
class RigTest(Result):
    """`points` are in the table's order, and `best` is the one of highest efficiency.

    They hold for `density_kg_m3`: the liquid's, or for a fan 1.2.
    """

    speed_rpm: Speed | None
    density_kg_m3: Density
    best: ReducedPoint | None
    points: list[ReducedPoint]
    _: KW_ONLY
    guarantee: Verdict | None = optional()
    second: list[ReducedPoint] | None = optional()
    parallel: Joint | None = optional()
    series: Joint | None = optional()
    curves: list[Curve] = internal()
    trial: Trial = internal()
    fluid: Fluid = internal()

    @property
    def joints(self) -> dict[str, Joint]:
        named = {"parallel": self.parallel, "series": self.series}
        return {name: joint for name, joint in named.items() if joint}


def run(station: Station, *, trial: Trial) -> RigTest:
    fluid = station.fluid
    speeds = [reading.speed for reading in trial.readings if reading.speed]
    reducer = Reducer(trial.rig, fluid, trial.speed or (fmean(speeds) if speeds else None))
    points, second = reducer.points(trial.readings), reducer.points(trial.second)
    curves = [reducer.curve(single, trial.fit) for single in (points, second) if single]
    copies = 1 if second else trial.count
    joints = {
        name: compare(reducer.points(readings), curves, copies, name == "series", fluid.gas)
        for name, readings in trial.joint.items()
    }
    verdict = judge(curves[0], trial.guarantee, fluid.gas) if trial.guarantee else None
    possible = [point for point in points if point.efficiency and point.efficiency <= 1]
    tables: list[Sequence[ReducedPoint]] = [
        points,
        second,
        *(joint.points for joint in joints.values()),
    ]
    return RigTest(
        reducer.speed,
        reducer.density,
        max(possible, key=lambda point: point.efficiency or 0.0, default=None),
        points,
        guarantee=verdict,
        second=second or None,
        parallel=joints.get("parallel"),
        series=joints.get("series"),
        curves=curves,
        trial=trial,
        fluid=fluid,
        warnings=(
            *(notice for table in tables for notice in reading_notices(table)),
            *(verdict_notices(verdict) if verdict else ()),
            *_fluid_notices(fluid),
        ),
    )


def _fluid_notices(fluid: Fluid) -> Iterator[Notice]:
    if not fluid.gas and fluid.viscosity and fluid.viscosity > COLD_WATER:
        message = Message(
            "the test was at {viscosity:viscosity}, so its curve is not one for water; a station "
            "that pumps this liquid should use it with viscosity_correction: none",
            viscosity=fluid.viscosity,
        )
        yield Notice("viscosity-uncorrected", None, message)
