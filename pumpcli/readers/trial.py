"""A whole test, from the `rig` key, the options that override it, and its tables."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pumpcli.errors import Place
from pumpcli.model.rig import Guarantee, Reading, Rig, Trial
from pumpcli.physics.acceptance import GRADES, USUAL_GRADE
from pumpcli.physics.constants import CURVE_AIR_DENSITY
from pumpcli.physics.geometry import circle_area
from pumpcli.readers.rig import TABLES
from pumpcli.readers.rig_sheet import read_sheet
from pumpcli.readers.section import Record
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Scalar

_NEEDS = {
    "orifice_diameter": "orifice_coefficient",
    "orifice_coefficient": "orifice_diameter",
    "guarantee_head": "guarantee_flow",
    "guarantee_flow": "guarantee_head",
    **dict.fromkeys(
        (
            "guarantee_efficiency",
            "grade",
            "flow_tolerance",
            "head_tolerance",
            "efficiency_tolerance",
        ),
        "guarantee_flow",
    ),
}


def read_trial(top: Record, options: Mapping[str, Any]) -> Trial:
    """`top` is the station file. A table that an option names is relative to where we are."""
    context, in_file = top.context, top.get("rig")
    rig = Record(in_file.place if in_file else top.place, context)
    rig.update(in_file or {}, **options)
    rig.places = (
        {k: place for k, place in in_file.places.items() if k not in options} if in_file else {}
    )
    _check(rig)
    sheets: dict[str, tuple[Reading, ...]] = {}
    for key in TABLES:
        if key in rig:
            path = Path(rig[key]) if key in options else locate(context.folder, rig[key])
            sheet = None
            if key == "readings" and "sheet" in rig:
                sheet = Scalar(rig["sheet"], rig.places.get("sheet", Place(str(path))))
            sheets[key] = read_sheet(path, rig, context, rig.places.get(key), sheet)
    _check_bores(rig, [reading for sheet in sheets.values() for reading in sheet])
    return Trial(
        _rig(rig),
        sheets["readings"],
        rig.get("speed"),
        rig.get("fit", "pchip"),
        _guarantee(rig) if "guarantee_flow" in rig else None,
        {key: sheets[key] for key in ("parallel", "series") if key in sheets},
        sheets.get("second", ()),
        rig.get("count", 2),
    )


def _add(key: str) -> str:
    return f"give --{key.replace('_', '-')}, or add {key} under rig"


def _check(rig: Record) -> None:
    if "readings" not in rig:
        remedy = "add rig: {readings: TABLE}, or name the table itself in place of this file"
        raise rig.error(None, "there is no table of readings", remedy, "missing-key")
    rig.one_of("orifice_constant", "orifice_diameter")
    rig.one_of("outlet_diameter", "outlet_area")
    rig.one_of("second", "count")
    for key, other in _NEEDS.items():
        if key in rig and other not in rig:
            raise rig.error(key, f"{key} needs {other}", _add(other), "missing-key")
    for key in "second", "count":
        if key in rig and "parallel" not in rig and "series" not in rig:
            message = f"{key} is about a test of several machines together"
            raise rig.error(key, message, _add("parallel") + "; or series", "missing-key")


def _check_bores(rig: Record, readings: list[Reading]) -> None:
    """Velocity heads cancel in a pump whose two bores are alike. A fan's never do."""
    if all(reading.rise is not None for reading in readings):
        return
    outlet = "outlet_diameter" in rig or "outlet_area" in rig
    if rig.context.fans and not outlet:
        message = "a fan's total pressure needs the size of its outlet"
        raise rig.error(None, message, _add("outlet_diameter") + "; or outlet_area", "missing-key")
    if not rig.context.fans and outlet != ("inlet_diameter" in rig):
        missing = "inlet_diameter" if outlet else "outlet_diameter"
        raise rig.error(None, "the velocity heads need both bores", _add(missing), "missing-key")


def _rig(rig: Record) -> Rig:
    def area(key: str) -> float | None:
        return circle_area(rig[key]) if key in rig else None

    return Rig(
        area("inlet_diameter"),
        rig.get("outlet_area", area("outlet_diameter")),
        0.0 if rig.context.fans else rig.get("gauge_height", 0.0),
        area("orifice_diameter"),
        rig.get("orifice_coefficient"),
        rig.get("drive_efficiency", 1.0),
    )


def _guarantee(rig: Record) -> Guarantee:
    grade = rig.get("grade", USUAL_GRADE)
    own: dict[str, Any] = {
        key: (rig[f"{key}_tolerance"],) * 2 for key in ("flow", "head") if f"{key}_tolerance" in rig
    }
    if "efficiency_tolerance" in rig:
        own["efficiency"] = rig["efficiency_tolerance"]
    if len(own) == 3:
        own["verified"] = True
    # A fan's pressure was read as a head of the test's gas, and is promised in standard air.
    to_standard = rig.context.density / CURVE_AIR_DENSITY if rig.context.fans else 1.0
    return Guarantee(
        rig["guarantee_flow"],
        rig["guarantee_head"] * to_standard,
        rig.get("guarantee_efficiency"),
        "custom" if own else grade,
        GRADES[grade]._replace(**own),
    )
