"""A measured curve held against its guarantee point, as ISO 9906 does it.

The curve passes if it touches either bar of the tolerance cross. Efficiency is judged where the
line from the origin through the guarantee point meets the curve.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise

from pumpcli.errors import Message, Notice
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.rig import Guarantee
from pumpcli.physics.acceptance import GRADES, Tolerance
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import FanPressure, Flow, Head, Share
from pumpcli.studies.results import internal, optional
from pumpcli.studies.rig.reduction import efficiency_at

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Grade:
    """None is what the test cannot tell. The tolerances are `verified` if a source was seen."""

    passed: bool | None
    curve_passed: bool | None
    efficiency_passed: bool | None
    verified: bool
    _: KW_ONLY
    tolerance: Tolerance = internal()


@dataclass(frozen=True)
class Verdict:
    """Flow, head and efficiency are the guaranteed ones, and a deviation is a share of its own.

    `head_deviation` is at the guaranteed flow, and `flow_deviation` at the guaranteed head.
    """

    grade: str
    passed: bool | None
    flow_m3_s: Flow
    head_m: Head
    efficiency: Share | None
    flow_deviation: Share | None
    head_deviation: Share | None
    efficiency_deviation: Share | None
    measured_efficiency: Share | None
    grades: dict[str, Grade]
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    judged_flow: float | None = internal()


def judge(curve: Curve, promise: Guarantee, fan: bool) -> Verdict:
    head, flow = curve.head, promise.flow
    at_head = _crossing(head, lambda _: promise.head, flow)
    on_line = _crossing(head, lambda at: at * promise.head / flow, flow)
    efficiency = None if on_line is None else efficiency_at(curve, on_line)
    deviations = (
        None if at_head is None else at_head / flow - 1,
        head(flow) / promise.head - 1 if head.covers(flow) else None,
        efficiency / promise.efficiency - 1 if efficiency and promise.efficiency else None,
    )
    tolerances = GRADES | {promise.grade: promise.tolerance}
    grades = {name: _grade(head, promise, deviations[2], item) for name, item in tolerances.items()}
    return Verdict(
        promise.grade,
        grades[promise.grade].passed,
        flow,
        promise.head,
        promise.efficiency,
        *deviations,
        efficiency,
        grades,
        pressure_pa=promise.head * curve.density * GRAVITY if fan else None,
        judged_flow=on_line,
    )


def _crossing(head: Column, other: Callable[[float], float], near: float) -> float | None:
    """The flow nearest to `near` at which the measured stretch of the curve meets another line."""
    from scipy.optimize import brentq

    def gap(flow: float) -> float:
        return head(flow) - other(flow)

    spans = [span for span in pairwise(head.flows) if gap(span[0]) * gap(span[1]) <= 0]
    roots = [float(brentq(gap, *span, xtol=1e-12 * span[1])) for span in spans]
    return min(roots, key=lambda flow: abs(flow - near), default=None)


def _grade(head: Column, promise: Guarantee, shortfall: float | None, within: Tolerance) -> Grade:
    touches = _touches(head, promise, within)
    efficient = None if shortfall is None else shortfall >= -within.efficiency - _ROUNDING
    parts = [touches, efficient] if promise.efficiency else [touches]
    passed = False if False in parts else None if None in parts else True
    return Grade(passed, touches, efficient, within.verified, tolerance=within)


def _touches(head: Column, promise: Guarantee, within: Tolerance) -> bool | None:
    """Nothing is extrapolated: a miss counts only if the test reaches past both ends of the bar."""
    flow = promise.flow
    excess = head(flow) / promise.head - 1
    if head.covers(flow) and -within.head[0] - _ROUNDING <= excess <= within.head[1] + _ROUNDING:
        return True
    low, high = flow * (1 - within.flow[0]), flow * (1 + within.flow[1])
    first, last = max(low, head.flows[0]), min(high, head.flows[-1])
    heads = [head(at) for at in (first, *head.flows, last) if first <= at <= last]
    if heads and min(heads) * (1 - _ROUNDING) <= promise.head <= max(heads) * (1 + _ROUNDING):
        return True
    # A curve falls, so one that ends under the bar, or starts over it, stays clear of it.
    settled_left = head.covers(low) or excess > 0
    settled_right = head.covers(high) or excess < 0
    return False if head.covers(flow) and settled_left and settled_right else None


def verdict_notices(verdict: Verdict) -> Iterator[Notice]:
    grade = verdict.grades[verdict.grade]
    if grade.passed is False:
        what = "curve misses the tolerance cross"
        if grade.curve_passed is not False:
            what = "efficiency is too low"
        text = Message("the {what} for grade {grade}", what=what, grade=verdict.grade)
        yield Notice("guarantee-not-met", None, text)
    elif grade.passed is None:
        lacking = (
            "readings on both sides of it" if grade.curve_passed is None else "the power near it"
        )
        yield Notice("guarantee-not-judged", None, f"to judge the guarantee point, add {lacking}")
    if not grade.verified:
        message = (
            "the tolerances of this grade were not checked against ISO 9906; compare them with "
            "your copy, and give flow_tolerance, head_tolerance and efficiency_tolerance"
        )
        yield Notice("unverified-tolerance", None, message)
    if verdict.pressure_pa is not None and verdict.grade != "custom":
        message = "ISO 9906 is for pumps; for a fan give the tolerances that were agreed"
        yield Notice("outside-method-range", None, message)
