"""The nodes, pipes and valves of the general form, each read by itself."""

from __future__ import annotations

from pumpcli import limits
from pumpcli.model.column import Column
from pumpcli.model.constant_power import constant_power_head
from pumpcli.model.curve import Curve
from pumpcli.model.network import VALVE_TYPES, Node, PressureDemand, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.physics.constants import GRAVITY
from pumpcli.quantities import Kind
from pumpcli.readers.design_fields import PressureAsHead
from pumpcli.readers.fields import Choice, Flag, Key, ListOf, Quantity, Raw, Text
from pumpcli.readers.graph import LINK_FIELDS
from pumpcli.readers.graph.tank import TANK_FIELDS, make_tank
from pumpcli.readers.hammer import CHARACTERISTIC, column, points
from pumpcli.readers.pipes import PIPE_FIELDS, make_pipe
from pumpcli.readers.section import Record, Section

SETTINGS = {
    "throttle": Quantity("A loss coefficient.", least=0),
    "prv": PressureAsHead("The pressure after the valve."),
    "psv": PressureAsHead("The pressure before the valve."),
    "pbv": PressureAsHead("The pressure that the valve takes away.", least=0),
    "fcv": Quantity("The most flow that the valve passes.", Kind.FLOW, least=0),
    "pcv": Quantity("The valve's opening.", Kind.SHARE, least=0, most=1),
}


def _constant_power(record: Record) -> Curve:
    density = record.context.density
    head = constant_power_head(record["power"] / (density * GRAVITY))
    given = record.get("efficiency")
    efficiency = given and Column.fitted((0.0, head.flows[-1]), (given, given), "linear")
    return Curve(head, efficiency, density=density)


CONSTANT_POWER_CURVE = Section(
    "A pump that gives the water the same power at any flow.",
    {
        "power": Quantity("The power given to the water, like 10 kW.", Kind.POWER, above=0),
        "efficiency": Quantity("Its efficiency, like 75 %.", Kind.SHARE, above=0, most=1),
    },
    _constant_power,
    required=("power",),
)


def _node(record: Record) -> tuple[Node, Record]:
    elevation, head, tank = record.get("elevation", 0.0), record.get("head"), None
    tank_keys = [key for key in ("level", *TANK_FIELDS) if key in record]
    if tank_keys:
        record.one_of(tank_keys[0], "head", "emitter")
        tank = make_tank(record, 0.0)
        head = elevation + tank.level
    elif head is not None:
        for key in ("demand", "demands", "emitter"):
            record.one_of("head", key)
    node = Node(
        record["id"],
        elevation,
        head,
        record.get("demand", 0.0),
        assumed_elevation="elevation" not in record,
        pattern=record.get("pattern"),
        more_demands=record.get("demands", ()),
        tank=tank,
        place=record.place,
    )
    return node, record


def _position(record: Record) -> tuple[float, float]:
    return record["x"], record["y"]


_DEMAND = {
    "demand": Quantity("What is drawn here; a negative one is an inflow.", Kind.FLOW),
    "pattern": Text("The pattern that multiplies the demand, or a fixed head."),
}
_POINT = Section(
    "A point of the map, in any one unit.",
    {"x": Quantity("Eastward."), "y": Quantity("Northward.")},
    _position,
    required=("x", "y"),
)
_NODE = Section(
    "A junction, reservoir or tank.",
    {
        "id": Text("The node's name."),
        "elevation": Quantity("Its elevation, or a tank's floor; 0 by default.", Kind.LENGTH),
        "head": Quantity("A fixed head, which makes it a reservoir.", Kind.HEAD),
        **_DEMAND,
        "demands": ListOf(
            "Further demands, each with its own pattern.",
            Section(
                "A demand.",
                _DEMAND,
                lambda record: (record["demand"], record.get("pattern")),
                required=("demand",),
            ),
            most=limits.ITEMS,
        ),
        "emitter": Section(
            "A nozzle or sprinkler, by its flow at one pressure.",
            {
                "flow": Quantity("The flow, like 2 L/s.", Kind.FLOW, above=0),
                "pressure": PressureAsHead("The pressure at that flow, like 3 bar.", above=0),
            },
            required=("flow", "pressure"),
        ),
        "level": Quantity("A tank's level above its elevation, at the start.", Kind.LENGTH),
        **TANK_FIELDS,
        "position": _POINT,
    },
    _node,
    required=("id",),
)
NODES = ListOf("The nodes.", _NODE, most=limits.NODES)


def _pipe(record: Record) -> tuple[Pipe, Record]:
    return make_pipe(record), record


_PIPE = Section(
    "A pipe between two nodes.",
    {
        **PIPE_FIELDS,
        **LINK_FIELDS,
        "leakage": Section(
            "The cracks of the whole pipe, which leak at its two ends.",
            {
                "area": Quantity("Their area at no pressure.", Kind.AREA, least=0),
                "growth": Quantity("The area added by each metre of head.", Kind.AREA, least=0),
            },
            lambda record: (record.get("area", 0.0), record.get("growth", 0.0)),
        ),
    },
    _pipe,
    required=("from", "to"),
)
PIPES = ListOf("The pipes.", _PIPE, most=limits.NODES)


def _valve_curve(record: Record, kind: str) -> tuple[tuple[float, float], ...]:
    if "curve" not in record:
        if kind == "gpv":
            remedy = "add curve: {flow: [...], loss: [...]}"
            raise record.error(None, "a gpv needs a curve", remedy, "missing-key")
        return ()
    if kind not in ("gpv", "pcv"):
        raise record.error("curve", f"a {kind} has no curve", "write type: gpv or pcv")
    return points(
        record["curve"], *(("flow", "loss") if kind == "gpv" else ("opening", "capacity"))
    )


def _valve(record: Record) -> tuple[Valve, Record]:
    kind, setting = record.get("type", "throttle"), None
    if kind == "tcv":  # EPANET's name for it
        kind = "throttle"
    if "setting" in record:
        if kind == "gpv":
            raise record.error("setting", "a gpv has no setting", "its curve gives its loss")
        setting = SETTINGS[kind].read(record["setting"], record.context, Key("setting"))
    elif kind not in ("throttle", "gpv") and "status" not in record:
        remedy = f"add setting: {SETTINGS[kind].help.lower().rstrip('.')}"
        raise record.error(None, f"a {kind} needs a setting", remedy, "missing-key")
    valve = Valve(
        record.get("id", ""),
        record["from"],
        record["to"],
        record["diameter"],
        record.get("k", 0.0),
        kind,
        setting,
        record.get("status") == "closed",
        record.get("characteristic"),
        _valve_curve(record, kind),
        record.place,
    )
    return valve, record


_VALVE = Section(
    "A valve between two nodes.",
    {
        "id": Text("The valve's name."),
        **LINK_FIELDS,
        "diameter": Quantity("The bore, like 200 mm.", Kind.BORE, above=0),
        "k": Quantity("Its loss coefficient when fully open.", least=0),
        "type": Choice("What it regulates; throttle by default.", (*VALVE_TYPES, "tcv")),
        "setting": Raw("The pressure, flow or opening that it holds."),
        "curve": Section(
            "A gpv's flow and loss, or a pcv's opening and capacity.",
            {
                "flow": column("Flows.", Kind.FLOW, least=0),
                "loss": column("Losses at those flows.", Kind.HEAD, least=0),
                "opening": column("Openings.", Kind.SHARE, least=0, most=1),
                "capacity": column("Shares of the full flow coefficient.", Kind.SHARE, least=0),
            },
        ),
        "characteristic": CHARACTERISTIC,
    },
    _valve,
    required=("from", "to", "diameter"),
)
VALVES = ListOf("The valves.", _VALVE, most=limits.NODES)


def _pressure_demand(record: Record) -> PressureDemand:
    law = PressureDemand(
        record.get("minimum", 0.0), record["required"], record.get("exponent", 0.5)
    )
    if law.required <= law.minimum:
        raise record.error("required", "required is not above minimum", "raise it", "out-of-range")
    return law


PRESSURE_DEMAND = Section(
    "Demands that fall when the pressure does.",
    {
        "minimum": PressureAsHead("The pressure at which nothing is drawn; 0 by default."),
        "required": PressureAsHead("The pressure that gives the whole demand, like 20 m."),
        "exponent": Quantity("The power of pressure between them; 0.5.", least=0.1, most=5),
    },
    _pressure_demand,
    required=("required",),
)

EMITTERS = Section(
    "The law of all emitters.",
    {
        "exponent": Quantity("The power of pressure; 0.5 by default.", least=0.1, most=5),
        "backflow": Flag("Whether they suck at negative pressure; true by default."),
    },
)
