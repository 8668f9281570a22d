"""A measured curve as a table that a station's `file:` reads."""

from __future__ import annotations

import csv
import io
from pathlib import Path

from pumpcli.errors import Notice, Place, bad_input
from pumpcli.physics.constants import CURVE_AIR_DENSITY, CURVE_WATER_DENSITY, GRAVITY
from pumpcli.quantities import Kind
from pumpcli.studies.rig import RigTest
from pumpcli.studies.rig.reduction import efficiency_at
from pumpcli.units import shown_units


def write(result: RigTest, path: Path) -> tuple[bytes, list[Notice]]:
    """The fitted curve at the flows of the test, for the density that a station assumes."""
    if path.suffix.casefold() != ".csv":
        remedy = "end its name in .csv; pumpcli catalog import makes a catalog entry of that"
        raise bad_input("--export writes a CSV table", remedy, Place(str(path)), "bad-option")
    for point in result.points:
        if not 0 <= (point.efficiency or 0.0) <= 1:
            message = "this reading gives an impossible efficiency, so no curve is written"
            raise bad_input(
                message, "correct it, or take it away", point.reading.place, "bad-table"
            )
    curve, fan = result.curves[0], result.fluid.gas
    density = CURVE_AIR_DENSITY if fan else CURVE_WATER_DENSITY
    rise = ("pressure", Kind.FAN_PRESSURE) if fan else ("head", Kind.HEAD)
    columns: dict[tuple[str, Kind], list[float | None]] = {
        ("flow", Kind.FLOW): list(curve.head.flows),
        rise: [curve.head(flow) * (density * GRAVITY if fan else 1) for flow in curve.head.flows],
        ("efficiency", Kind.SHARE): [efficiency_at(curve, flow) for flow in curve.head.flows],
        ("power", Kind.POWER): [
            curve.power(flow) * density / curve.density
            if curve.power and curve.power.covers(flow)
            else None
            for flow in curve.head.flows
        ],
        ("speed", Kind.SPEED): [curve.speed] * len(curve.head.flows),
    }
    units, text = shown_units("metric", fan), io.StringIO()
    cells = [
        [f"{name} [{units[kind].symbol}]"]
        + ["" if value is None else f"{units[kind].from_si(value):.7g}" for value in values]
        for (name, kind), values in columns.items()
        if any(values)
    ]
    csv.writer(text, lineterminator="\n").writerows(zip(*cells, strict=True))
    return text.getvalue().encode(), []
