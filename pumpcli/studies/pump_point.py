"""What each pump does in a steady state, and what is wrong with that."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace

from pumpcli.errors import Message, Notice
from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.network import Network
from pumpcli.model.performance import Performance, performance
from pumpcli.model.station import Station
from pumpcli.physics.constants import CURVE_AIR_DENSITY, GRAVITY
from pumpcli.quantities import Bore, FanPressure, Flow, Head, Number, Power, Share, Speed
from pumpcli.solvers.station import NO_FLOW, STALLED
from pumpcli.solvers.steady import SteadyState
from pumpcli.studies.results import internal, optional

# ANSI/HI 9.6.3's preferred operating region, which narrows above n_q 87.
_PREFERRED, _PREFERRED_FAST, _FAST = (0.7, 1.2), (0.8, 1.2), 3.65 * 87


@dataclass(frozen=True)
class PumpPoint:
    """One of `count` running copies. `bep_share` is its flow over its best-efficiency flow.

    `specific_speed` is n_s for a pump and n_y for a fan.
    """

    flow_m3_s: Flow
    head_m: Head
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    shaft_power_w: Power | None
    efficiency: Share | None
    count: int
    bep_share: Share | None
    specific_speed: Number | None
    speed_rpm: Speed | None
    impeller_m: Bore | None
    performance: Performance = internal()

    @property
    def water_power(self) -> float:
        return self.performance.fluid.weight * self.flow_m3_s * self.head_m


def pump_point(running: Performance, flow: float, count: int = 1) -> PumpPoint:
    """A pump at `flow`. With a `count` of 0 it is switched off."""
    flow = flow if abs(flow) > NO_FLOW else 0.0
    # A pump of constant power has no shut-off head: at no flow it is as good as off.
    turning = bool(count) and (flow != 0 or running.head.fit != CONSTANT_POWER)
    head, best = running.head(flow) if turning else 0.0, running.best
    return PumpPoint(
        flow,
        head,
        shaft_power_w=running.shaft_power(flow) if turning else 0.0,
        efficiency=running.efficiency(flow) if turning else None,
        count=count,
        bep_share=flow / best.flow if best and count else None,
        specific_speed=_specific_speed(running),
        speed_rpm=running.speed,
        impeller_m=running.impeller,
        pressure_pa=head * running.fluid.weight if running.pump.fan else None,
        performance=running,
    )


def _specific_speed(running: Performance) -> float | None:
    if not running.pump.fan:
        return running.specific_speed
    from pumpcli.physics.machines.similarity import fan_specific_speed

    best, eyes = running.best, 1 + running.pump.need_curve().double_suction
    if not (best and running.speed):
        return None
    pressure = best.head * CURVE_AIR_DENSITY * GRAVITY
    return fan_specific_speed(running.speed, best.flow / eyes, pressure)


def pump_points(network: Network, state: SteadyState) -> dict[str, PumpPoint]:
    """Each pump's point by its id, at the speed that any schedule has given it."""
    links: dict[str, list[str]] = {name: [] for name in network.performances}
    for link in network.pumps:
        if not state.is_closed(link.id):
            links[link.pump.id].append(link.id)
    points = {}
    for name, running in network.performances.items():
        on = links[name]
        if on and (speed := state.relative_speed(on[0])) != 1:
            pump = replace(running.pump, speed_ratio=running.pump.speed_ratio * speed)
            running = performance(pump, network.fluid, network.options)
        points[name] = pump_point(running, state.flow(on[0]) if on else 0.0, len(on))
    return points


def fan_pressure(station: Station, head: float | None) -> float | None:
    """A head as the pressure that a fan's result adds beside it. A pump's has none."""
    return head * station.fluid.weight if station.fans and head is not None else None


def totals(points: Mapping[str, PumpPoint]) -> tuple[float | None, float | None]:
    """The shaft power of all running pumps, and their water power over it; None if not known."""
    shaft = water = 0.0
    for point in points.values():
        if point.shaft_power_w is None:
            return None, None
        shaft += point.count * point.shaft_power_w
        water += point.count * point.water_power
    return shaft, water / shaft if shaft else None


def preferred_region(specific_speed: float | None) -> tuple[float, float]:
    """The least and greatest share of best-efficiency flow."""
    return _PREFERRED_FAST if specific_speed and specific_speed > _FAST else _PREFERRED


def point_notices(points: Mapping[str, PumpPoint]) -> list[Notice]:
    """The warnings of the running pumps: of their curves, and of where they run on them."""
    return [
        notice
        for name, point in points.items()
        if point.count
        for notice in (*point.performance.notices, *_notices(name, point))
    ]


def _notices(name: str, point: PumpPoint) -> Iterator[Notice]:
    def notice(code: str, template: str, **values: object) -> Notice:
        values |= {"pump": name, "flow": point.flow_m3_s, "head": point.head_m}
        return Notice(code, name, Message(template, **values))

    flow, curve = point.flow_m3_s, point.performance.head
    if flow == 0 and curve.fit == CONSTANT_POWER:
        yield notice("dead-headed", STALLED)
        return
    if flow == 0:
        yield notice(
            "dead-headed",
            "{pump} delivers nothing and only heats up: its shut-off head of {head:head} is "
            "not above the head across it",
        )
    elif flow < 0:
        yield notice(
            "reverse-flow",
            "{back:flow} runs backwards through {pump}, which has no check valve; its curve says "
            "nothing of that, so this is a rough figure",
            back=-flow,
        )
    if not curve.covers(flow):
        yield notice(
            "beyond-curve",
            "{pump} runs at {flow:flow}, outside its curve's points from {first:flow} to "
            "{last:flow}; its head there is extrapolated",
            first=curve.flows[0],
            last=curve.flows[-1],
        )
    elif flow > 0 and point.shaft_power_w is not None and not _power_covered(point):
        yield notice(
            "beyond-curve",
            "{pump} runs at {flow:flow}, outside the points of its efficiency or power, which is "
            "extrapolated",
        )
    if point.head_m < 0:
        yield notice("negative-head", "{pump} is driven past run-out, and only hinders the flow")
    low, high = preferred_region(point.performance.specific_speed)
    if flow > 0 and point.bep_share and not low - 1e-9 <= point.bep_share <= high + 1e-9:
        yield notice(
            "off-bep",
            "{pump} runs at {share:share} of its best-efficiency flow; the preferred region is "
            "{low:share} to {high:share}",
            share=point.bep_share,
            low=low,
            high=high,
        )
    yield from overload_notices(name, point)


def _power_covered(point: PumpPoint) -> bool:
    """Whether the column that gives the power has points on both sides of the flow."""
    curve = point.performance.pump.need_curve()
    column = curve.efficiency or curve.power
    if (
        column is None
        or len(column.flows) == 1
        or (curve.trims and point.impeller_m != curve.impeller)
    ):
        return True
    similar = point.flow_m3_s * curve.head.flows[-1] / point.performance.head.flows[-1]
    return column.covers(similar)


def overload_notices(name: str, point: PumpPoint, when: str = "") -> Iterator[Notice]:
    rating = point.performance.pump.motor.power
    if rating and point.shaft_power_w and point.shaft_power_w > rating:
        message = Message(
            "{pump} takes {power:power}{when}, more than its motor's {rating:power}",
            pump=name,
            power=point.shaft_power_w,
            when=when,
            rating=rating,
        )
        yield Notice("motor-overload", name, message)
