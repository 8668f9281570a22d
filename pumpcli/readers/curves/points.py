"""From listed values, typed in a station or read from a table, to a Curve."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from pumpcli.errors import InputError, Message, Notice, Place, Problem, bad_input
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import usual_symbols
from pumpcli.readers.context import Context
from pumpcli.readers.fields import Key, Quantity
from pumpcli.readers.numbers import split_number
from pumpcli.readers.tree import Scalar

VALUES = {
    "flow": Quantity("The flow at each point.", Kind.FLOW, least=0),
    "head": Quantity("The head, or the pressure rise.", Kind.HEAD),
    "pressure": Quantity("A fan's total pressure, in place of head.", Kind.FAN_PRESSURE),
    "efficiency": Quantity("The efficiency, in % or as a fraction.", Kind.SHARE, least=0, most=1),
    "power": Quantity("The power at the shaft.", Kind.POWER, least=0),
    "npshr": Quantity("The NPSH required.", Kind.HEAD, least=0),
    "allowable_vacuum": Quantity("The allowable vacuum head.", Kind.HEAD),
}
_FACTS = ("speed", "impeller", "stages", "double_suction", "source")
_SCATTER = 0.01
"""How far two readings at one flow may differ, as a share of the column's largest value."""
_DISAGREEMENT = 0.05
"""Of efficiency: twice what rounding and reading a maker's chart leave."""
_SHOWN_PROBLEMS = 5


class Value(NamedTuple):
    number: float
    place: Place


class Point(NamedTuple):
    flow: float
    value: float
    place: Place


def read_values(
    cells: Sequence[Scalar | None], key: Key, title: Place, context: Context
) -> list[Value | None]:
    """One column of a curve in SI. None is a missing point."""
    field = VALUES[key.name]
    if key.name == "pressure" and not context.fans:
        field = replace(field, kind=Kind.PRESSURE)
    if key.unit is None:
        key = _without_unit([cell for cell in cells if cell], key, field.kind, title, context)
    told = len(context.notices)
    values: list[Value | None] = []
    problems: dict[Problem, None] = {}
    for cell in cells:
        try:
            values.append(Value(field.read(cell, context, key), cell.place) if cell else None)
        except InputError as error:
            problems |= dict.fromkeys(error.problems)
    # One warning for the column is enough: the one about its last doubtful value.
    del context.notices[told:-1]
    if problems:
        raise InputError(*list(problems)[:_SHOWN_PROBLEMS])
    if key.name == "efficiency" and 0 < max((v.number for v in values if v), default=0) <= 0.01:
        message = (
            f"{title.file}:{title.line}: an efficiency of at most 1 % is far from plausible; "
            "if these are fractions, take the % away"
        )
        context.notices.append(Notice("implausible-value", None, message))
    return values


def _without_unit(cells: list[Scalar], key: Key, kind: Kind, title: Place, context: Context) -> Key:
    """Settle a column whose title has no unit as a whole, and not cell by cell."""
    if kind in context.bare:
        return key
    bare = [number for number, unit in (split_number(c, key.name) for c in cells) if not unit]
    if kind is Kind.SHARE:
        return Key(key.name, Scalar("%", title)) if max(bare, default=0) > 1.5 else key
    if any(bare):
        choice = " or ".join(f"{key.name} [{unit}]" for unit in usual_symbols(kind, context.fans))
        remedy = f"put it in the title, like {choice}"
        raise bad_input(f"{key.name} has no unit", remedy, title, "missing-unit")
    return key


def paired(name: str, flows: Sequence[Value | None], values: Sequence[Value | None]) -> list[Point]:
    points = []
    for flow, value in zip(flows, values, strict=True):
        if value and not flow:
            remedy = "write its flow, or take the point away"
            raise bad_input(f"this {name} has no flow", remedy, value.place, "bad-curve")
        if value and flow:
            points.append(Point(flow.number, *value))
    return points


def make_curve(
    listed: Mapping[str, list[Point]],
    facts: Mapping[str, Any],
    density: float,
    place: Place,
    formula: Column | None = None,
) -> Curve:
    """`listed` has the points under each key of VALUES but flow, and `facts` the other keys."""
    notices: list[Notice] = []
    points = {
        name: _distinct(name, _without_blanks(name, given, notices), notices)
        for name, given in listed.items()
    }
    if "pressure" in points:
        weight = density * GRAVITY
        points["head"] = [p._replace(value=p.value / weight) for p in points.pop("pressure")]
    fit = facts.get("fit", "pchip")
    numbers = {
        name: (tuple(p.flow for p in given), tuple(p.value for p in given))
        for name, given in points.items()
    }
    beside = list(numbers.values())
    heads = points.pop("head", [])
    if not formula:
        _check_head(heads, place)
    head = formula or Column.fitted(*numbers["head"], fit, head=True, beside=beside)
    if len(heads) == 1:
        message = (
            "the curve is a parabola through its one point, from 133 % of that head at no flow "
            "to no head at twice that flow; list more points of the maker's curve"
        )
        notices.append(Notice("estimated-curve", None, message))
    other_fit = "linear" if fit in ("linear", "epanet") else "pchip"
    columns: dict[str, Any] = {
        name: Column.fitted(*numbers[name], other_fit, beside=beside)
        for name, given in points.items()
        if any(p.value for p in given)
    }
    notices += _disagreement(columns, heads or _sampled(head, points), density)
    return Curve(
        head,
        **columns,
        **{name: facts[name] for name in _FACTS if name in facts},
        density=density,
        estimated=len(heads) == 1,
        notices=tuple(notices),
    )


def family(curves: Sequence[tuple[Curve, Place]]) -> Curve:
    """The curve of the largest impeller, with the others as its trims."""
    ordered = sorted(curves, key=lambda entry: -(entry[0].impeller or 0))
    for (larger, _), (smaller, place) in pairwise(ordered):
        if larger.impeller == smaller.impeller:
            message = Message("there are two curves for {size:bore}", size=larger.impeller)
            raise bad_input(message, "keep one", place, "bad-curve")
    return replace(ordered[0][0], trims=tuple(curve for curve, _ in ordered[1:]))


def _check_head(points: list[Point], place: Place) -> None:
    if not any(point.value > 0 for point in points):
        remedy = "list the heads that the machine gives at its flows"
        raise bad_input("this curve has no head above zero", remedy, place, "bad-curve")
    if points[-1].flow == 0:
        remedy = "add a point at which there is flow"
        raise bad_input("this curve has only the head at no flow", remedy, place, "bad-curve")


def _without_blanks(name: str, points: list[Point], notices: list[Notice]) -> list[Point]:
    """Drop the zeros that tables hold for "not measured", where no machine can have a zero."""
    zeros = [point for point in points if point.value == 0]
    if name == "efficiency":
        last = max((point.flow for point in points), default=0)
        zeros = [point for point in zeros if 0 < point.flow < last]
    elif name != "power" and not (name == "npshr" and any(point.flow for point in zeros)):
        return points
    if zeros:
        where = f"{zeros[0].place.file}:{zeros[0].place.line}"
        message = f"{where}: {name} cannot be 0 here, so its zeros are taken as missing points"
        notices.append(Notice("zero-as-missing", None, message))
    dropped = set(zeros)
    return [point for point in points if point not in dropped]


def _distinct(name: str, points: list[Point], notices: list[Notice]) -> list[Point]:
    """The points by rising flow. Readings at one flow are averaged, if they nearly agree."""
    if all(later.flow > point.flow * (1 + 1e-8) for point, later in pairwise(points)):
        return points
    scale = max(abs(point.value) for point in points)
    kept = []
    averaged = False
    ordered = sorted(points, key=lambda point: point.flow)
    for _, group in groupby(ordered, key=lambda point: f"{point.flow:.10g}"):
        same = list(group)
        values = [point.value for point in same]
        if max(values) - min(values) > _SCATTER * scale:
            message = Message(
                "the flow {flow:flow} is listed twice, with different values of {name}",
                flow=same[0].flow,
                name=name,
            )
            remedy = "keep one point at each flow, and look for a decimal comma inside brackets"
            raise bad_input(message, remedy, same[-1].place, "bad-curve")
        differ = max(values) > min(values)
        averaged |= differ
        kept.append(same[0]._replace(value=sum(values) / len(values)) if differ else same[0])
    if averaged:
        text = f"some flows are listed twice, and their values of {name} are averaged"
        notices.append(Notice("repeated-flow", None, text))
    return kept


def _sampled(head: Column, points: Mapping[str, list[Point]]) -> list[Point]:
    return [point._replace(value=head(point.flow)) for point in points.get("efficiency", [])]


def _disagreement(
    columns: Mapping[str, Column], heads: list[Point], density: float
) -> list[Notice]:
    """Hold efficiency against power, at the head's points that both cover."""
    if "efficiency" not in columns or "power" not in columns:
        return []
    gaps = []
    efficiency_at, power_at = _reading(columns["efficiency"]), _reading(columns["power"])
    for flow, head, _ in heads:
        stated, power = efficiency_at(flow), power_at(flow)
        if stated and power:
            implied = density * GRAVITY * flow * head / power
            gaps.append((abs(implied - stated), flow, stated, implied))
    gap, flow, stated, implied = max(gaps, default=(0, 0, 0, 0))
    if gap <= _DISAGREEMENT:
        return []
    message = Message(
        "the curve's efficiency and power disagree: at {flow:flow} it lists {stated:share}, and "
        "its power gives {implied:share}; the efficiency is used",
        flow=flow,
        stated=stated,
        implied=implied,
    )
    return [Notice("inconsistent-curve", None, message)]


def _reading(column: Column) -> Callable[[float], float | None]:
    """The listed value at a flow, or one between close neighbours; PCHIP would load scipy."""
    if len(column.flows) < 10:
        return dict(zip(column.flows, column.values, strict=True)).get
    line = Column.fitted(column.flows, column.values, "linear")
    return lambda flow: line(flow) if line.covers(flow) else None
