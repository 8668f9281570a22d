"""A curve that is typed in a station or a catalog: lists of points, or a formula."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pumpcli import limits
from pumpcli.errors import bad_input
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import read_amount, read_unit
from pumpcli.readers.context import Context
from pumpcli.readers.curves.facts import FACTS, IMPELLER, CurveSection, take_density
from pumpcli.readers.curves.points import VALUES, family, make_curve, paired, read_values
from pumpcli.readers.fields import Either, Field, Key, ListOf, Quantity, Text, scalar
from pumpcli.readers.section import Record, Section
from pumpcli.readers.tree import Scalar, Tree

_DASHES = ("-", "–", "—")


@dataclass(frozen=True)
class _Points(ListOf):
    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        cells = [scalar(item, key) for item in self.entries(tree, key)]
        given = [None if cell.null or cell.text in _DASHES else cell for cell in cells]
        return read_values(given, key, tree.place, context)


@dataclass(frozen=True)
class _Formula(Section):
    """A polynomial for head or pressure, whose unit is in the title, as a Column of heads."""

    def read(self, tree: Tree, context: Context, key: Key) -> Any:
        record: Record = super().read(tree, context, Key(key.name))
        if "flow_unit" in record:
            typed = Scalar(record["flow_unit"], record.places["flow_unit"])
            flow_unit = read_unit(typed, Kind.FLOW, context, "flow_unit")
        elif Kind.FLOW in context.bare:
            context.typed.setdefault(Kind.FLOW, context.bare[Kind.FLOW])
            flow_unit = context.bare[Kind.FLOW]
        else:
            remedy = "add it, like flow_unit: L/s"
            raise record.error(None, "the formula has no flow_unit", remedy, "missing-key")
        scale = _one_unit_of_head(tree, context, key)
        coefficients = record["coefficients"]
        in_si = [c * scale / flow_unit.factor**power for power, c in enumerate(coefficients)]
        return Column.formula(in_si, flow_unit.to_si(_run_out(coefficients, record)))


def _one_unit_of_head(tree: Tree, context: Context, key: Key) -> float:
    kind = VALUES[key.name].kind if context.fans or key.name == "head" else Kind.PRESSURE
    if key.unit is None and kind not in context.bare:
        remedy = "put it in the title, like head [m] or pressure [Pa]"
        raise bad_input(f"{key.name} has no unit", remedy, tree.place, "missing-unit")
    one = read_amount(Scalar("1", tree.place), kind, context, key.name, key.unit)
    return one if kind is Kind.HEAD else one / (context.density * GRAVITY)


def _run_out(coefficients: tuple[float, ...], record: Record) -> float:
    """The flow at which a polynomial falls to zero, or else at which it stops falling."""
    import numpy as np

    if len(coefficients) > 1 and coefficients[0] > 0:
        highest_first = coefficients[::-1]
        slope = np.polyder(highest_first)
        for polynomial in highest_first, slope:
            flows = [
                float(root.real)
                for root in np.roots(polynomial)
                if root.real > 0 and abs(root.imag) <= 1e-6 * root.real
                if np.polyval(highest_first, root.real) < coefficients[0]
            ]
            if flows:
                return min(flows)
    raise record.error(
        "coefficients",
        "this formula does not start above zero and fall as the flow rises",
        "list the lowest power first: [50, 0, -0.004] is 50 - 0.004 Q^2",
        "bad-curve",
    )


_FORMULA = _Formula(
    "A polynomial in the flow.",
    {
        "coefficients": ListOf("Lowest power first.", Quantity("A coefficient."), most=10),
        "flow_unit": Text("The unit of flow that the coefficients are for."),
    },
    required=["coefficients"],
)
_LISTS: dict[str, Field] = {
    name: _Points(field.help, field, most=limits.POINTS, gaps=True)
    for name, field in VALUES.items()
}
_COLUMNS = _LISTS | {
    name: Either(VALUES[name].help, items=_LISTS[name], pairs=_FORMULA)
    for name in ("head", "pressure")
}


def _one_curve(record: Record, facts: Mapping[str, Any]) -> Curve:
    rise = record.one_of("head", "pressure")
    record.one_of("npshr", "allowable_vacuum")
    if rise is None:
        name, unit = ("pressure", "Pa") if record.context.fans else ("head", "m")
        remedy = f"add {name} [{unit}]: with a value for each flow"
        raise record.error(None, f"the curve has no {name}", remedy, "missing-key")
    formula = record[rise] if isinstance(record[rise], Column) else None
    listed = {}
    for name in VALUES:
        if name == "flow" or name not in record or record[name] is formula:
            continue
        if "flow" not in record:
            remedy = "add the flow of each point, like flow [m3/h]: [0, 40, 80]"
            raise record.error(None, "the curve has no flow", remedy, "missing-key")
        _check_length(record, name)
        listed[name] = paired(name, record["flow"], record[name])
    return make_curve(listed, facts, record.context.density, record.places[rise], formula)


def _check_length(record: Record, name: str) -> None:
    values, flows = len(record[name]), len(record["flow"])
    if values != flows:
        remedy = "give one for each flow, and null for a missing point"
        if values > flows:
            remedy = "give one for each flow, and write decimals with a point, not a comma"
        message = f"{name} has {values} values and flow has {flows}"
        raise record.error(name, message, remedy, "bad-curve")


def _build(record: Record) -> Curve:
    if not record.get("diameters"):
        return _one_curve(record, record)
    for name in ("impeller", *VALUES):
        if name in record and name != "flow":
            remedy = "move it into the item of diameters that it belongs to"
            raise record.error(name, f"{name} cannot stand beside diameters", remedy)
    for item in record["diameters"]:
        if "flow" in record:
            item.setdefault("flow", record["flow"])
    return family([(_one_curve(item, record | item), item.place) for item in record["diameters"]])


_DIAMETER = Section(
    "The curve of one impeller.", {"impeller": IMPELLER, **_COLUMNS}, required=["impeller"]
)
CURVE = CurveSection(
    "A machine's curve.",
    {
        **FACTS,
        **_COLUMNS,
        "diameters": ListOf("The curves of several impellers.", _DIAMETER, most=limits.COUNT),
    },
    _build,
    then={"density": take_density},
)
