"""The general form: nodes, and the pipes, pumps and valves between them."""

from __future__ import annotations

from collections.abc import Sequence
from importlib import import_module

from pumpcli.model.fluid import Fluid
from pumpcli.model.network import Network
from pumpcli.model.options import Options
from pumpcli.model.pump import Pump
from pumpcli.readers.fields import Choice, Field, Later, Quantity, Text
from pumpcli.readers.section import Record


def _later(module: str, name: str, text: str) -> Field:
    """Most station files have none of these keys, and should not wait for their readers."""
    return Later(text, lambda: getattr(import_module(f"{__name__}.{module}"), name))


LINK_FIELDS: dict[str, Field] = {
    "from": Text("The node where it starts."),
    "to": Text("The node where it ends."),
    "status": Choice("Whether it is open at the start; open by default.", ("open", "closed")),
}

PUMP_LINK_FIELDS: dict[str, Field] = {
    **LINK_FIELDS,
    "pattern": Text("The pattern that multiplies its speed over a period; 0 stops it."),
    "price_per_kwh": Quantity("The price of a kWh for this pump.", least=0),
    "price_pattern": Text("The pattern that multiplies that price."),
}

CONSTANT_POWER_CURVE = _later(
    "items", "CONSTANT_POWER_CURVE", "In place of a curve: the power given to the water."
)

SCHEDULE_FIELDS: dict[str, Field] = {
    "period": _later("schedule_keys", "PERIOD", "The length and the steps of a run."),
    "patterns": _later("schedule_keys", "PATTERNS", "Factors that repeat over time."),
    "controls": _later("schedule_keys", "CONTROLS", "Switch a link at a time or at a level."),
    "rules": _later("schedule_keys", "RULES", "Switch links when several things are true."),
}

GRAPH_FIELDS: dict[str, Field] = {
    "nodes": _later("items", "NODES", "The junctions, reservoirs and tanks of a network."),
    "pipes": _later("items", "PIPES", "The pipes between its nodes."),
    "valves": _later("items", "VALVES", "The valves between its nodes."),
    "pressure_demand": _later("items", "PRESSURE_DEMAND", "Let demands fall with pressure."),
    "emitters": _later("items", "EMITTERS", "The law that all emitters follow."),
    **SCHEDULE_FIELDS,
}


def build_graph(
    top: Record, pumps: Sequence[tuple[Pump, Record]], fluid: Fluid, options: Options
) -> Network:
    """The network that the keys of GRAPH_FIELDS describe, with these pumps in it."""
    from pumpcli.readers.graph.build import build

    return build(top, pumps, fluid, options)
