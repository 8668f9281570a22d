"""The `rig` key. Each of its keys is an option of the rig command too, which overrides it."""

from __future__ import annotations

from pumpcli import limits
from pumpcli.physics.acceptance import GRADES
from pumpcli.quantities import Kind
from pumpcli.readers.design_fields import PressureAsHead
from pumpcli.readers.fields import Choice, Field, Integer, Quantity, Text
from pumpcli.readers.section import Section


def _share(help: str) -> Quantity:
    return Quantity(help, Kind.SHARE, above=0, most=1)


def _tolerance(of: str) -> Quantity:
    return Quantity(
        f"The tolerance on {of}, in place of the grade's.", Kind.SHARE, least=0, most=0.5
    )


TABLES: dict[str, Field] = {
    "readings": Text("The table of readings, CSV or xlsx."),
    "parallel": Text("A table of readings of several machines in parallel."),
    "series": Text("A table of readings of several machines in series."),
    "second": Text("The table of the other machine alone, if the two are not alike."),
}
RIG_FIELDS: dict[str, Field] = {
    **TABLES,
    "count": Integer(
        "How many like machines ran together; 2 by default.", least=2, most=limits.COUNT
    ),
    "sheet": Text("The sheet of the readings, in a workbook."),
    "speed": Quantity(
        "The speed to bring all readings to; by default their mean.", Kind.SPEED, above=0
    ),
    "inlet_diameter": Quantity("The bore at the inlet gauge.", Kind.BORE, above=0),
    "outlet_diameter": Quantity("The bore at the outlet gauge.", Kind.BORE, above=0),
    "outlet_area": Quantity("In place of that, the area of a fan's outlet.", Kind.AREA, above=0),
    "gauge_height": Quantity(
        "The outlet gauge's height over the inlet's; 0 by default.", Kind.LENGTH
    ),
    "volume": Quantity("The volume collected, if the table has only times.", Kind.VOLUME, above=0),
    "orifice_constant": Quantity(
        "k in Q = k sqrt(dp), with dp in the unit of its column.", Kind.FLOW, above=0
    ),
    "orifice_diameter": Quantity(
        "Or the bore of the orifice, nozzle or inlet.", Kind.BORE, above=0
    ),
    "orifice_coefficient": Quantity("With that, c in Q = c S sqrt(2 dp/rho).", above=0, most=2),
    "motor_efficiency": _share("The motor's efficiency, for a column of electric power."),
    "drive_efficiency": _share("The efficiency of a belt or gear after the motor, if any."),
    "fit": Choice("How the curve is drawn through the points.", ("pchip", "linear", "quadratic")),
    "guarantee_flow": Quantity("The flow of the guarantee point.", Kind.FLOW, above=0),
    "guarantee_head": PressureAsHead(
        "Its head, or a fan's pressure in standard air.", above=0, fans_only=True
    ),
    "guarantee_efficiency": _share("Its efficiency."),
    "grade": Choice("The ISO 9906 grade to judge by; 2B by default.", tuple(GRADES)),
    "flow_tolerance": _tolerance("flow"),
    "head_tolerance": _tolerance("head"),
    "efficiency_tolerance": _tolerance("efficiency"),
}

RIG = Section("A test of a pump or fan.", RIG_FIELDS)
