"""What the pumps do over a period: hours, starts, volume, energy and cost."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from pumpcli.model.network import Network, PumpLink
from pumpcli.model.schedule import HOUR, Tariff
from pumpcli.quantities import Energy, LongTime, Number, Power, Share, Volume
from pumpcli.studies.pump_point import PumpPoint


@dataclass(frozen=True)
class PumpUse:
    """Energy and power are at the shaft, or from the mains if the pump's motor is described.

    A pump that is on at time zero has not started. `starts_per_hour` is the mean over the period,
    and `shortest_cycle_s` the least time from one start to the next.
    """

    running_time_s: LongTime
    starts: int
    starts_per_hour: Number | None
    shortest_cycle_s: LongTime | None
    volume_m3: Volume
    energy_j: Energy | None
    efficiency: Share | None
    peak_power_w: Power | None
    cost: Number | None


def drawn_power(point: PumpPoint, network: Network) -> float | None:
    """None if the pump has no efficiency. Held shut, it takes what its power curve says, or 0."""
    running, power = point.performance, point.shaft_power_w
    curve, motor = running.pump.need_curve(), running.pump.motor
    if power is None:
        if not (curve.efficiency or curve.power):
            return None
        # Past run-out EPANET charges for the head that the pump takes, as if it gave it.
        past_run_out = network.like_epanet and running.running.efficiency(point.flow_m3_s)
        power = abs(point.water_power) / past_run_out if past_run_out else 0.0
    supply = motor.supply(power, on_drive=running.pump.speed_ratio != 1)
    return supply.power if supply else power


@dataclass
class _Meter:
    tariff: Tariff
    seconds: float = 0.0
    volume: float = 0.0
    useful: float = 0.0
    energy: float = 0.0
    peak: float = 0.0
    cost: float = 0.0
    power_known: bool = True
    starts: list[int] = field(default_factory=list)


class EnergyMeters:
    """`price` is money per J, for the pumps that the schedule gives no price."""

    def __init__(self, network: Network, price: float | None) -> None:
        self.network, self.schedule = network, network.schedule
        self.meters = {link.id: _Meter(self._tariff(link, price)) for link in network.pumps}
        self.on: set[str] | None = None
        self.peak = 0.0

    def _tariff(self, link: PumpLink, price: float | None) -> Tariff:
        own, common = self.schedule.tariffs.get(link.pump.id, Tariff()), self.schedule.tariff
        prices = (given for given in (own.price, common.price, price) if given is not None)
        return Tariff(next(prices, None), own.pattern or common.pattern)

    def add(self, time: int, step: int, points: Mapping[str, PumpPoint]) -> None:
        """Count a step during which the pumps that are on run at `points`."""
        total = 0.0
        for name, point in points.items():
            meter, power = self.meters[name], drawn_power(point, self.network)
            if self.on is not None and name not in self.on:
                meter.starts.append(time)
            meter.seconds += step
            meter.volume += point.flow_m3_s * step
            meter.useful += point.water_power * step
            if power is None:
                meter.power_known = False
                continue
            factor = self.schedule.factor(meter.tariff.pattern, time)
            meter.energy += power * step
            meter.cost += power * step * (meter.tariff.price or 0.0) * factor
            meter.peak = max(meter.peak, power)
            total += power
        self.on, self.peak = set(points), max(self.peak, total)

    def uses(self, duration: int) -> dict[str, PumpUse]:
        return {name: _use(meter, duration) for name, meter in self.meters.items()}

    def totals(self) -> tuple[float | None, float | None, float | None]:
        """The energy, the peak power and the cost of all pumps; None if that of any is unknown."""
        meters = self.meters.values()
        if not all(meter.power_known for meter in meters):
            return None, None, None
        priced = [meter.tariff.price is not None for meter in meters if meter.energy]
        cost = sum(meter.cost for meter in meters) + self.peak * self.schedule.demand_charge
        # In EPANET a price that is not given is 0.
        known = any(priced) and (all(priced) or self.network.like_epanet)
        return sum(meter.energy for meter in meters), self.peak, cost if known else None


def _use(meter: _Meter, duration: int) -> PumpUse:
    known = meter.power_known
    return PumpUse(
        meter.seconds,
        len(meter.starts),
        len(meter.starts) * HOUR / duration if duration else None,
        min((float(b - a) for a, b in pairwise(meter.starts)), default=None),
        meter.volume,
        meter.energy if known else None,
        meter.useful / meter.energy if known and meter.energy else None,
        meter.peak if known else None,
        meter.cost if known and meter.tariff.price is not None else None,
    )
