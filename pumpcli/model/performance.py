"""A pump's curve as it runs: after trim, speed, stages, density and viscosity."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model import viscous
from pumpcli.model.characteristic import Best, Characteristic
from pumpcli.model.column import Column
from pumpcli.model.fluid import Fluid
from pumpcli.model.options import Options
from pumpcli.model.pump import Pump, ViscosityFactors
from pumpcli.model.trimming import suction_column, trimmed
from pumpcli.physics.affinity import loss_growth, trim_limit
from pumpcli.physics.viscosity import COLD_WATER

# A root find or a diameter typed to the limit lands a rounding error to either side of it.
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Performance:
    """One copy of `pump` on `fluid`. `water` is its curve before `correction`, if it has one."""

    pump: Pump
    fluid: Fluid
    running: Characteristic
    water: Characteristic
    correction: viscous.Correction | None = None

    @property
    def head(self) -> Column:
        return self.running.head

    def efficiency(self, flow: float) -> float | None:
        """None too where the machine is no pump: in backflow, and past run-out."""
        return None if flow < 0 or self.head(flow) < 0 else self.running.efficiency(flow)

    def shaft_power(self, flow: float) -> float | None:
        power = None if flow < 0 else self.running.power(flow)
        return None if power is None else power * self.fluid.weight

    def npshr(self, flow: float) -> float | None:
        column = npshr_column(self.pump)
        return None if column is None else max(column(flow), 0.0)

    @cached_property
    def best(self) -> Best | None:
        return self.running.best()

    @property
    def speed(self) -> float | None:
        return self.pump.speed

    @property
    def impeller(self) -> float | None:
        return self.pump.impeller

    @property
    def specific_speed(self) -> float | None:
        """n_s of the full impeller on water."""
        return self.pump.need_curve().specific_speed

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        pump = self.pump
        own = (replace(notice, subject=pump.id) for notice in pump.need_curve().notices)
        return (*own, *_speed_notices(pump), *_trim_notices(pump), *self._viscosity_notices())

    def _viscosity_notices(self) -> tuple[Notice, ...]:
        if self.correction:
            return self.correction.notices
        if not _wants_correction(self.pump, self.fluid):
            return ()
        message = Message(
            "the curve of {pump} is for water and is used as it is at {viscosity:viscosity}, so "
            "flow and head come out too high and power too low; add {lacking} to the curve",
            pump=self.pump.id,
            viscosity=self.fluid.viscosity,
            lacking=viscous.lacking(self.pump, self.water.best()),
        )
        return (Notice("viscosity-uncorrected", self.pump.id, message),)


def performance(pump: Pump, fluid: Fluid, options: Options) -> Performance:
    """Raises NoSolution for a liquid that is too thick for the pump's method of correction."""
    speed, stages = pump.speed_ratio, pump.stage_count / pump.need_curve().stages
    if displacement := pump.need_curve().displacement:
        if pump.trim_ratio != 1:
            message = f"{pump.id} is a displacement pump, and has no impeller to trim"
            raise bad_input(message, "change its speed", pump.place, "conflict")
        line = Characteristic.of(displacement.curve(speed)).similar(1.0, stages)
        return Performance(pump, fluid, line, line)
    water = trimmed(pump, options.efficiency_loss).similar(speed, speed**2 * stages)
    if options.efficiency_loss and speed > 0:
        water = water.with_losses(loss_growth(speed_ratio=speed))
    if _wants_correction(pump, fluid):
        correction = viscous.correction(pump, water.best(), fluid.viscosity)
        if correction:
            return Performance(pump, fluid, water.viscous(correction.factors), water, correction)
    return Performance(pump, fluid, water, water)


def npshr_column(pump: Pump) -> Column | None:
    """NPSH required at the running speed. A value on the pump itself overrides its curve's."""
    if pump.npshr is not None:
        column: Column | None = Column.fitted([0.0], [pump.npshr], "linear")
    else:
        column = None if pump.allowable_vacuum is not None else suction_column(pump, "npshr")
    return column and column.scaled(pump.speed_ratio, pump.speed_ratio**2)


def _wants_correction(pump: Pump, fluid: Fluid) -> bool:
    if pump.fan or fluid.gas or pump.displaces or pump.viscosity_correction == "none":
        return False
    if fluid.viscosity is None:
        return isinstance(pump.viscosity_correction, ViscosityFactors)
    return fluid.viscosity > COLD_WATER * (1 + _ROUNDING)


def _speed_notices(pump: Pump) -> Iterator[Notice]:
    if pump.speed_ratio > 1 + _ROUNDING:
        message = Message(
            "{pump} runs at {ratio:share} of its curve's speed, which needs the maker's consent",
            pump=pump.id,
            ratio=pump.speed_ratio,
        )
        yield Notice("overspeed", pump.id, message)


def _trim_notices(pump: Pump) -> Iterator[Notice]:
    cut = 1 - pump.trim_ratio
    if abs(cut) <= _ROUNDING:
        return
    specific_speed = pump.trim_specific_speed
    limit = trim_limit(specific_speed)
    if cut < 0:
        text = "the impeller of {pump} is {ratio:share} of its curve's, and may not fit the casing"
    elif cut <= limit + _ROUNDING:
        return
    elif specific_speed is None:
        text = "the impeller of {pump} is cut by {cut:share}, past the usual limit of {limit:share}"
    elif limit:
        text = (
            "the impeller of {pump} is cut by {cut:share}, past the limit of {limit:share} for "
            "its specific speed of {n_s:number}"
        )
    else:
        text = (
            "the impeller of {pump} is cut by {cut:share}, but at a specific speed of "
            "{n_s:number} it is mixed-flow or axial, and should not be trimmed"
        )
    message = Message(text, pump=pump.id, ratio=1 - cut, cut=cut, limit=limit, n_s=specific_speed)
    yield Notice("trim-limit", pump.id, message)
