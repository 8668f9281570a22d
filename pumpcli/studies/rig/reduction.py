"""Readings reduced to flow, head, power and efficiency at one speed, and a curve through them.

Source: Mandrus, Hydraulic and Aerodynamic Machines, sections 4.16 and 4.17.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from itertools import groupby
from statistics import fmean

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.rig import Reading, Rig
from pumpcli.physics.constants import CURVE_AIR_DENSITY, GRAVITY
from pumpcli.physics.machines import readings as formulas
from pumpcli.quantities import FanPressure, Flow, Head, Power, Share, Speed
from pumpcli.studies.results import internal, optional

_NEAR_SPEED = 0.2
"""Past this share of the speed, the similarity laws begin to miss power and efficiency."""


@dataclass(frozen=True)
class Measured:
    """A point at the speed and on the fluid of the test."""

    flow_m3_s: Flow
    head_m: Head
    shaft_power_w: Power | None
    speed_rpm: Speed | None
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    inlet_velocity: float = internal()
    outlet_velocity: float = internal()


@dataclass(frozen=True)
class ReducedPoint:
    """A point at the common speed; a fan's is also in air of 1.2 kg/m3."""

    flow_m3_s: Flow
    head_m: Head
    shaft_power_w: Power | None
    efficiency: Share | None
    measured: Measured
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    static_pressure_pa: FanPressure | None = optional()
    static_efficiency: Share | None = optional()
    reading: Reading = internal()
    ratio: float = internal()


@dataclass(frozen=True)
class Reducer:
    rig: Rig
    fluid: Fluid
    speed: float | None

    @property
    def density(self) -> float:
        """What the results hold for."""
        return CURVE_AIR_DENSITY if self.fluid.gas else self.fluid.density

    def points(self, readings: Sequence[Reading]) -> list[ReducedPoint]:
        return [self._point(reading) for reading in readings]

    def _point(self, reading: Reading) -> ReducedPoint:
        at = self._measured(reading)
        ratio = self.speed / at.speed_rpm if self.speed and at.speed_rpm else 1.0
        flow, head = at.flow_m3_s * ratio, at.head_m * ratio**2
        pressure = self.density * GRAVITY * head
        power = at.shaft_power_w and at.shaft_power_w * ratio**3 * self.density / self.fluid.density
        static = None
        if self.fluid.gas and self.rig.outlet_area:
            static = pressure - formulas.dynamic_pressure(flow / self.rig.outlet_area, self.density)
        return ReducedPoint(
            flow,
            head,
            power,
            flow * pressure / power if power else None,
            at,
            pressure_pa=pressure if self.fluid.gas else None,
            static_pressure_pa=static,
            static_efficiency=flow * static / power if power and static is not None else None,
            reading=reading,
            ratio=ratio,
        )

    def _measured(self, reading: Reading) -> Measured:
        rig, flow, speed = self.rig, self._flow(reading), reading.speed or self.speed
        # Without an inlet gauge a fan draws from still air, or from the chamber.
        inlet = flow / rig.inlet_area if rig.inlet_area and reading.inlet is not None else 0.0
        outlet = flow / rig.outlet_area if rig.outlet_area else 0.0
        if reading.rise is None:
            head = formulas.head_from_gauges(
                reading.outlet or reading.static or 0.0,
                reading.inlet or 0.0,
                self.fluid.density,
                rig.gauge_height,
                outlet,
                inlet,
            )
        else:
            head = reading.rise / self.fluid.weight
        power = reading.shaft_power
        if reading.torque and speed:
            power = formulas.torque_power(reading.torque, speed)
        elif reading.electric_power and reading.motor_efficiency:
            power = reading.electric_power * reading.motor_efficiency * rig.drive_efficiency
        return Measured(
            flow,
            head,
            power,
            speed,
            pressure_pa=head * self.fluid.weight if self.fluid.gas else None,
            inlet_velocity=inlet,
            outlet_velocity=outlet,
        )

    def _flow(self, reading: Reading) -> float:
        area, coefficient = self.rig.orifice_area, self.rig.orifice_coefficient
        if reading.volume is not None and reading.time:
            return reading.volume / reading.time
        if reading.drop is not None and reading.constant:
            return reading.constant * math.sqrt(reading.drop)
        if reading.drop is not None and area and coefficient:
            return formulas.inlet_flow(reading.drop, area, self.fluid.density, coefficient)
        return reading.flow or 0.0

    def curve(self, points: Sequence[ReducedPoint], fit: str) -> Curve:
        """Readings at one flow are averaged."""
        if not any(point.head_m > 0 and point.flow_m3_s > 0 for point in points):
            remedy = "check the gauges' columns: a vacuum is positive, an inlet pressure is signed"
            message = "no reading has both a flow and a head"
            raise bad_input(message, remedy, points[0].reading.place, "bad-table")
        heads = _averaged([(point.flow_m3_s, point.head_m) for point in points])
        powers = _averaged([(p.flow_m3_s, p.shaft_power_w) for p in points if p.shaft_power_w])
        head = Column.fitted(list(heads), list(heads.values()), fit, head=len(heads) > 1)
        power = Column.fitted(list(powers), list(powers.values()), fit) if powers else None
        return Curve(head, power=power, speed=self.speed, density=self.density)


def _averaged(pairs: list[tuple[float, float]]) -> dict[float, float]:
    groups = groupby(sorted(pairs), key=lambda pair: float(f"{pair[0]:.7g}"))
    return {flow: fmean(value for _, value in same) for flow, same in groups}


def efficiency_at(curve: Curve, flow: float) -> float | None:
    """None outside the flows at which the power was read."""
    if curve.power is None or not curve.power.covers(flow) or curve.power(flow) <= 0:
        return None
    return curve.density * GRAVITY * flow * curve.head(flow) / curve.power(flow)


def reading_notices(points: Sequence[ReducedPoint]) -> Iterator[Notice]:
    """One warning of each kind for a table, at the first row that calls for it."""
    checks: tuple[tuple[str, Callable[[ReducedPoint], bool], str], ...] = (
        (
            "impossible-reading",
            lambda point: (point.efficiency or 0.0) > 1,
            "the efficiency comes to {p.efficiency:share}; check this row and the columns' units",
        ),
        (
            "negative-head",
            lambda point: point.head_m < 0,
            "the rise comes to {p.measured.head_m:head}; check the signs of the gauges",
        ),
        (
            "outside-method-range",
            lambda point: abs(1 / point.ratio - 1) > _NEAR_SPEED + 1e-9,
            "{p.measured.speed_rpm:speed} is so far from the common speed that power and "
            "efficiency may not follow the similarity laws",
        ),
    )
    for code, wrong, text in checks:
        if found := [point for point in points if wrong(point)]:
            more = f" ({len(found)} rows are like this)" if len(found) > 1 else ""
            template = "{at.file}:{at.line}: " + text + more
            yield Notice(code, None, Message(template, at=found[0].reading.place, p=found[0]))
