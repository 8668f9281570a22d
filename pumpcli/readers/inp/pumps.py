"""[PUMPS] and [ENERGY]."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from pumpcli.model.column import Column, Shape
from pumpcli.model.constant_power import constant_power_head
from pumpcli.model.curve import Curve
from pumpcli.model.network import PumpLink
from pumpcli.model.pump import Pump
from pumpcli.model.schedule import KILOWATT_HOUR, Tariff
from pumpcli.physics.friction import EPANET_HORSEPOWER
from pumpcli.readers.inp.options import InpOptions
from pumpcli.readers.inp.rows import Row, Sections
from pumpcli.readers.inp.tables import Points, Tables

_KILOWATTS_PER_HP = 0.7457
_SHUTOFF_RATIO = 1.33334


@dataclass
class Energy:
    """What [ENERGY] says. The key None stands for all pumps."""

    efficiency: float = 0.75
    curves: dict[str, Points] = field(default_factory=dict)
    tariffs: dict[str | None, Tariff] = field(default_factory=dict)
    demand_charge: float = 0.0


class PumpReader:
    def __init__(self, sections: Sections, options: InpOptions, tables: Tables) -> None:
        self.options, self.tables = options, tables
        self.density = options.fluid().density
        self.ids = {row.fields[0]: row.fields[0] for row in sections.rows["PUMPS"]}
        self.speeds: dict[str, str] = {}
        self.energy = Energy()
        sections.each("ENERGY", self._read_energy)

    def _read_energy(self, row: Row) -> None:
        energy = self.energy
        row.need(3, "GLOBAL or PUMP and its id, then PRICE, PATTERN or EFFIC, and the value")
        scope = row.word(0, "an energy option", ("GLOBal", "PUMP", "DEMANd"))
        if scope == "DEMAND":
            energy.demand_charge = row.not_negative(2, "the demand charge") / 1000
            return
        pump = row.lookup(1, "pump", self.ids) if scope == "PUMP" else None
        tariff, last = energy.tariffs.get(pump, Tariff()), len(row.fields) - 1
        match row.word(last - 1, "an energy option", ("PRICE", "PATTern", "EFFIciency")):
            case "PRICE":
                price = row.not_negative(last, "the price") / KILOWATT_HOUR
                energy.tariffs[pump] = replace(tariff, price=price or None)
            case "PATTERN":
                energy.tariffs[pump] = replace(tariff, pattern=self.tables.pattern(row, last))
            case _ if pump is None:
                energy.efficiency = row.positive(last, "the efficiency") / 100
            case _:
                energy.curves[pump or ""] = self.tables.curve(row, last, self.options.flow, 0.01)

    def pump(self, row: Row, start: str, end: str) -> PumpLink:
        name, curve, power, speed = row.fields[0], None, None, 1.0
        for at in range(4, len(row.fields), 2):
            match row.word(at - 1, "a pump's keyword", ("HEAD", "POWER", "SPEEd", "PATTern")):
                case "HEAD":
                    curve = self._head(row, at)
                case "POWER":
                    # EPANET 2.3.5 turns kW into hp twice; this is the physical answer, as in 2.2.
                    unit = 1 / _KILOWATTS_PER_HP if self.options.metric else 1.0
                    product = row.positive(at, "the power") * unit * EPANET_HORSEPOWER
                    power = constant_power_head(product)
                case "SPEED":
                    speed = row.not_negative(at, "the speed")
                case _ if pattern := self.tables.pattern(row, at):
                    if min(self.tables.patterns[pattern], default=0.0) < 0:
                        raise row.error(at, "this pattern has a negative speed", "0 stops the pump")
                    self.speeds[name] = pattern
        head = curve or power
        if head is None:
            remedy = "add HEAD and a curve's id, or POWER and its value"
            raise row.error(0, f"pump {name} has no curve and no power", remedy, "missing-key")
        given = Curve(head, self._efficiency(name, head), density=self.density)
        pump = Pump(name, given, viscosity_correction="none", place=row.place)
        return PumpLink(name, start, end, pump, speed == 0, speed)

    def _head(self, row: Row, at: int) -> Column:
        points = self.tables.curve(row, at, self.options.flow, self.options.length)
        flows, heads = zip(*points, strict=True)
        if flows[0] < 0 or flows[-1] <= 0 or max(heads) <= 0:
            message = f"curve {row.fields[at]} is not that of a pump"
            raise row.error(at, message, "give it flows and heads above 0", "out-of-range")
        if len(points) == 1:
            flows, heads = (0.0, flows[0], 2 * flows[0]), (_SHUTOFF_RATIO * heads[0], heads[0], 0.0)
        return Column.fitted(flows, heads, "epanet", head=True)

    def _efficiency(self, pump: str, head: Column) -> Column:
        points = self.energy.curves.get(pump) or ((0.0, self.energy.efficiency),)
        if len(points) == 1:  # the same at all flows, so that no flow is taken for the best
            points = ((0.0, points[0][1]), (head.flows[-1], points[0][1]))
        line = Column.fitted(*zip(*points, strict=True), "linear")  # type: ignore[call-arg, arg-type]
        return replace(line, shape=partial(_level_ends, line.shape, points[0][0], points[-1][0]))


def _level_ends(shape: Shape, first: float, last: float, flow: float) -> tuple[float, float]:
    """An efficiency as EPANET reads it: level past its ends, and from 1 % to 100 %."""
    value, slope = shape(min(max(flow, first), last))
    inside = first < flow < last and 0.01 < value < 1
    return min(max(value, 0.01), 1.0), slope if inside else 0.0


def as_started(link: PumpLink, speed: float, elevations: Mapping[str, float]) -> PumpLink:
    """The link with a Pump that runs at `speed`, which is what the other commands then see."""
    pump = replace(link.pump, speed_ratio=speed or 1.0, elevation=elevations.get(link.start))
    return replace(link, pump=pump, closed=speed == 0, speed=pump.speed_ratio)
