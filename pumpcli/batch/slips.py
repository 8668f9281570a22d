"""The likely slip behind a wrong answer: a wrong way to it that gives the student's number."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from pumpcli.batch.asking import Call, Subject, read_call
from pumpcli.batch.key import Expected
from pumpcli.batch.values import find_values
from pumpcli.errors import PumpcliError
from pumpcli.quantities import Kind
from pumpcli.readers.overrides import split_path
from pumpcli.units import Unit, find_unit

# Among all the units of a kind, one would fit almost any number by chance. These are mistaken.
_CONFUSED = {
    Kind.FLOW: ("L/s", "m3/h", "m3/s", "L/min", "gpm", "cfm", "cfs"),
    Kind.LENGTH: ("m", "ft", "mm", "km"),
    Kind.HEAD: ("m", "ft"),
    Kind.BORE: ("mm", "m", "cm", "in"),
    Kind.PRESSURE: ("Pa", "kPa", "MPa", "bar", "psi"),
    Kind.FAN_PRESSURE: ("Pa", "kPa", "mm H2O", "in H2O"),
    Kind.POWER: ("kW", "W", "MW", "hp"),
    Kind.VELOCITY: ("m/s", "ft/s"),
    Kind.VOLUME: ("m3", "L"),
    Kind.TIME: ("s", "min", "h"),
    Kind.TEMPERATURE: ("C", "K", "F"),
    Kind.SPEED: ("rpm", "rad/s", "rev/s"),
}
_LEAST_CLOSENESS = 0.01
"""A slip carries the student's reading error too, however tight the question's tolerance."""


class Slip(NamedTuple):
    """`value` is the answer, in SI, that the slip leads to."""

    code: str
    value: float
    message: str


def likely_slip(answer: float, unit: Unit, expected: Expected, subject: Subject) -> Slip | None:
    """The slip that comes nearest to the `answer`, which was typed in `unit`, if any is near."""
    right = float(expected.found.value or 0.0)
    if not right or not answer:
        return None
    closeness = max(expected.tolerance / abs(right), _LEAST_CLOSENESS)
    slips = list(_of_units(right, unit, expected.found.kind))
    call = read_call(expected.question.command)
    for way in (_of_pumps, _of_ratio, _of_power, _of_suction):
        with suppress(PumpcliError):  # a wrong way may have no answer at all
            slips += way(_Asked(subject, call, expected.found.path, right))

    def miss(slip: Slip) -> float:
        typed, slipped = unit.from_si(answer), unit.from_si(slip.value)
        return abs(typed / slipped - 1) if slipped else math.inf

    def nearest(slips: Iterable[Slip]) -> Slip | None:
        near = (s for s in slips if miss(s) <= closeness and not expected.met_by(s.value))
        return min(near, key=miss, default=None)

    # A power of ten is told only where no unit explains it.
    return nearest(slips) or nearest(_of_digits(right))


def _of_units(right: float, unit: Unit, kind: Kind | None) -> Iterator[Slip]:
    for symbol in _CONFUSED.get(kind or Kind.NUMBER, ()):
        if kind and (other := find_unit(symbol, kind)):
            message = f"the number is right in {other.symbol}, not in {unit.symbol}"
            yield Slip("unit", unit.to_si(other.from_si(right)), message)
    if kind is Kind.SHARE and unit.symbol:
        yield Slip("unit", right / 100, "the number is right as a fraction, not in per cent")
    elif kind is Kind.SHARE:
        yield Slip("unit", right * 100, "the number is right in per cent, not as a fraction")


def _of_digits(right: float) -> Iterator[Slip]:
    for factor in (10, 100, 1000):
        yield Slip("power-of-ten", right * factor, f"it is {factor} times too large")
        yield Slip("power-of-ten", right / factor, f"it is {factor} times too small")
    yield Slip("sign", -right, "its sign is wrong")


class _Asked(NamedTuple):
    subject: Subject
    call: Call
    path: str
    right: float

    @property
    def result(self) -> Any:
        return self.subject.result(self.call)

    @property
    def steps(self) -> list[str]:
        return split_path(self.path)

    @property
    def owner(self) -> Any:
        """The pump that the value is of, or else the whole result."""
        steps = self.steps
        return self.result.machines[steps[1]] if steps[0] in ("pumps", "fans") else self.result


def _of_pumps(asked: _Asked) -> Iterator[Slip]:
    """Pumps together, taken as if each ran alone on the system."""
    if asked.call.command != "operating-point":
        return
    steps, pumps = asked.steps, [pump for pump in asked.result.machines.values() if pump.count]
    if steps in (["flow_m3_s"], ["head_m"], ["shaft_power_w"]) and sum(p.count for p in pumps) > 1:
        name = steps[0]
        word = name.removesuffix("_m3_s").removesuffix("_m").removesuffix("_w").replace("_", " ")
        alone = [getattr(pump.alone, name, None) for pump in pumps]
        if None not in alone and name != "head_m":
            total = sum(pump.count * (own or 0.0) for pump, own in zip(pumps, alone, strict=True))
            added = f"the {word} of each pump alone was added up"
            if [pump.count for pump in pumps] == [2]:
                added = f"one pump's {word} was doubled for two"
            message = (
                f"{added}; side by side they meet a higher loss in the pipes, "
                "and none runs at the point that it has alone"
            )
            yield Slip("flows-added", total, message)
        for pump, own in zip(pumps, alone, strict=True):
            if own:
                yield Slip("pump-alone", own, f"that is the {word} with one pump running alone")
            if own := getattr(pump, name):
                yield Slip("one-pump", own, f"that is the {word} of one pump, not of the station")
    elif len(steps) == 3 and steps[0] in ("pumps", "fans"):
        if own := getattr(asked.owner.alone, steps[2], None):
            yield Slip("pump-alone", own, "that is its value when it runs alone")
        if steps[2] in ("flow_m3_s", "shaft_power_w"):
            message = "that is for all its copies, not for one"
            yield Slip("all-pumps", asked.right * asked.owner.count, message)


def _of_ratio(asked: _Asked) -> Iterator[Slip]:
    """A speed or a diameter scaled between two points that are not similar."""
    word = {"vfd-speed": "speed", "trim": "diameter"}.get(asked.call.command)
    if not word or asked.steps[-1] not in ("ratio", "speed_rpm", "impeller_m", "frequency_hz"):
        return
    result, ratio = asked.result, asked.owner.ratio
    if not ratio or result.target is None:
        return
    full = asked.right / ratio
    why = "; the similarity laws hold only along the parabola through the duty point"
    by_flow = f"the {word} was scaled by the flow ratio{why}"
    by_head = f"the {word} was scaled by the root of the head ratio{why}"
    for pump in result.changed.values():
        if not (pump.flow_m3_s and pump.head_m):
            continue
        curve = pump.full.head
        if flow := _flow_at(curve, pump.head_m, pump.flow_m3_s, 1.5 * curve.flows[-1]):
            yield Slip("flow-ratio", full * pump.flow_m3_s / flow, by_flow)
        if (share := pump.head_m / curve(pump.flow_m3_s)) > 0:
            yield Slip("head-ratio", full * math.sqrt(share), by_head)
    before = asked.subject.result(Call("operating-point", (), asked.call.settings))
    if before.flow_m3_s and before.head_m > 0:
        for pump in result.changed.values():
            start = full * result.knob.of(result.scope.station.pump(pump.full.pump.id))
            yield Slip("flow-ratio", start * result.flow_m3_s / before.flow_m3_s, by_flow)
            yield Slip("head-ratio", start * math.sqrt(result.head_m / before.head_m), by_head)


def _flow_at(curve: Callable[[float], float], head: float, low: float, high: float) -> float | None:
    from scipy.optimize import brentq

    if (curve(low) - head) * (curve(high) - head) >= 0:
        return None
    return float(brentq(lambda flow: curve(flow) - head, low, high))


def _of_power(asked: _Asked) -> Iterator[Slip]:
    if asked.steps[-1] == "shaft_power_w" and len(asked.steps) in (1, 3):
        path = asked.path.removesuffix("shaft_power_w") + "efficiency"
        efficiency = find_values(asked.result, path)[0].value
        if isinstance(efficiency, float):
            message = (
                "that is the power given to the fluid; the shaft's is that over the efficiency"
            )
            yield Slip("efficiency-left-out", asked.right * efficiency, message)
            message = "the power was multiplied by the efficiency, not divided by it"
            yield Slip("efficiency-multiplied", asked.right * efficiency**2, message)


def _of_suction(asked: _Asked) -> Iterator[Slip]:
    if asked.call.command != "npsh":
        return
    options = dict(asked.call.options)
    other = "iso" if asked.result.method == "textbook" else "textbook"
    call = asked.call._replace(options=tuple((options | {"method": other}).items()))
    value = find_values(asked.subject.result(call), asked.path)[0].value
    if isinstance(value, float):
        done = "was not taken off" if other == "iso" else "was taken off, though NPSH holds it"
        yield Slip("velocity-head", value, f"the velocity head at the inlet {done}")
    if asked.steps[-1] in ("npsha_m", "margin_m", "max_suction_lift_m"):
        value = asked.right + asked.result.vapour_head_m
        yield Slip("vapour-left-out", value, "the vapour pressure was left out")
