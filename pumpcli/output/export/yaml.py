"""A network in the general form of a station file, an item to a line."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.network import Link, Network, Node, PumpLink, Valve
from pumpcli.model.performance import Performance
from pumpcli.model.pipe import Pipe
from pumpcli.model.schedule import (
    HOUR,
    KILOWATT_HOUR,
    Action,
    Control,
    Premise,
    Rule,
    Tariff,
    Times,
)
from pumpcli.output.export.common import (
    Remarks,
    clock,
    efficiency_points,
    number,
    sample_flows,
    unscheduled,
)
from pumpcli.readers.graph.schedule_keys import RELATIONS
from pumpcli.solvers.steady import SteadyState

Item = dict[str, Any]

_PLAIN = re.compile(r"-?\w[\w./+-]*( [\w./%]+)*")
_NULLS = ("null", "Null", "NULL")
_PER_SI = {"L/s": 1e3, "mm": 1e3, "mm2": 1e6, "cSt": 1e6, "kW": 1e-3, "kPa": 1e-3, "%": 100.0}
_LAW_UNITS = {"roughness": "mm", "resistance": "s2/m5", "specific_resistance": "s2/m6"}
_SETTING_UNITS = {"prv": "m", "psv": "m", "pbv": "m", "fcv": "L/s", "pcv": "%"}
_VARIABLE_UNITS = {"level": "m", "head": "m", "pressure": "m", "demand": "L/s", "flow": "L/s"}
_KEPT_FITS = ("epanet", "linear", "pchip", "quadratic")


def yaml_text(network: Network, state: SteadyState, title: str | None, remarks: Remarks) -> str:
    fluid, outflows, schedule = network.fluid, network.outflows, network.schedule
    writer, law = _Writer(network, state, remarks), outflows.pressure_demand
    price = schedule.tariff.price
    document = {
        "name": title,
        "fluid": {
            "density": _amount(fluid.density, "kg/m3"),
            "viscosity": _amount(fluid.viscosity, "cSt"),
            "vapour_pressure": _amount(fluid.vapour_pressure, "kPa"),
            "bulk_modulus": _amount(fluid.bulk_modulus and fluid.bulk_modulus / 1e9, "GPa"),
        },
        "options": {"friction": network.options.friction},
        "nodes": list(map(writer.node, network.nodes)),
        "pipes": list(map(writer.pipe, network.pipes)),
        "pumps": list(map(writer.pump, network.pumps)),
        "valves": list(map(writer.valve, network.valves)),
        "pressure_demand": law
        and {"minimum": _m(law.minimum), "required": _m(law.required), "exponent": law.exponent},
        "emitters": any(node.emitter for node in network.nodes)
        and {
            "exponent": outflows.emitter_exponent,
            "backflow": str(outflows.emitter_backflow).lower(),
        },
        "economics": price and {"price_per_kwh": price * KILOWATT_HOUR},
        "period": writer.period(),
        "patterns": [{"id": name, "factors": list(f)} for name, f in schedule.patterns.items()],
        "controls": list(map(writer.control, (*writer.first_speeds, *schedule.controls))),
        "rules": list(map(writer.rule, schedule.rules)),
    }
    if network.bends:
        remarks.add("left out", "the bends of links on the map")
    lines = []
    for key, value in document.items():
        if isinstance(value, list) and value:
            lines += [f"{key}:", *(f"  - {_inline(item)}" for item in value)]
        elif value:
            lines.append(f"{key}: {_inline(value)}")
    return "\n".join([*lines, ""])


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        given = (item for item in value.items() if item[1] is not None and item[1] != [])
        return "{" + ", ".join(f"{key}: {_inline(item)}" for key, item in given) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_inline, value)) + "]"
    if not isinstance(value, str):
        return "null" if value is None else "true" if value is True else number(value)
    if _PLAIN.fullmatch(value) and value not in _NULLS:
        return value
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(char if char.isprintable() else f"\\U{ord(char):08x}" for char in quoted)


def _amount(value: float | None, unit: str | None) -> str | float | None:
    if value is None or unit is None:
        return value
    return f"{number(value * _PER_SI.get(unit, 1.0))} {unit}"


def _m(value: float | None) -> str | float | None:
    return _amount(value, "m")


def _time(seconds: float) -> str:
    unit, size = next(
        (u, s) for u, s in (("h", HOUR), ("min", 60), ("s", 1e-3)) if seconds % s < 1e-3
    )
    return f"{number(seconds / max(size, 1))} {unit}"


def _columns(points: Iterable[tuple[float | None, ...]], **units: str) -> Item:
    """Points as columns, each with its unit in its title."""
    columns = zip(units.items(), zip(*points, strict=True), strict=False)
    return {
        f"{name} ({unit})": [None if v is None else v * _PER_SI.get(unit, 1.0) for v in values]
        for (name, unit), values in columns
        if any(value is not None for value in values)
    }


def _curve(running: Performance, solved: float) -> Item:
    """The curve as it runs. Its efficiency is also listed at the `solved` flow."""
    head, kept = running.head, running.head.fit in _KEPT_FITS
    flows = list(head.flows) if kept else sample_flows(running, solved)
    apart = solved > 0 and not any(math.isclose(solved, flow, rel_tol=1e-3) for flow in flows)
    efficiencies = dict(efficiency_points(running, [*flows, solved] if apart else flows))
    points = [
        (flow, head(flow) if flow in flows else None, efficiencies.get(flow))
        for flow in sorted({*flows, *efficiencies})
    ]
    columns = _columns(points, flow="L/s", head="m", efficiency="%")
    return columns | {"fit": head.fit if kept else None, "speed": _amount(running.speed, "rpm")}


class _Writer:
    """`first_speeds` start the pumps whose speed a schedule goes on to change."""

    def __init__(self, network: Network, state: SteadyState, remarks: Remarks) -> None:
        self.network, self.state, self.remarks = network, state, remarks
        self.schedule = network.schedule
        self.first_speeds = [
            Control(Action(link.id, setting=link.speed), "time", 0)
            for link in network.pumps
            if link.speed != 1 and link.id not in self.schedule.speeds
        ]

    def node(self, node: Node) -> Item:
        item: Item = {
            "id": node.id,
            "elevation": None if node.assumed_elevation else _m(node.elevation),
        }
        if tank := node.tank:
            item |= {key: _m(getattr(tank, key)) for key in ("level", "min_level", "max_level")}
            item["elevation"], item["overflow"] = _m(node.elevation), tank.overflow or None
            if tank.volumes:
                item["volume_curve"] = _columns(tank.volumes, level="m", volume="m3")
            else:
                item["diameter"] = _m(tank.diameter)
        else:
            item["head"] = _m(node.head)
        used = node.demand or (node.head is not None and not tank)
        item |= {
            "demand": _amount(node.demand or None, "L/s"),
            "pattern": node.pattern if used else None,
        }
        item["demands"] = [
            {"demand": _amount(q, "L/s"), "pattern": p} for q, p in node.more_demands
        ]
        if node.emitter:
            item["emitter"] = {"flow": _amount(node.emitter, "L/s"), "pressure": "1 m"}
        if point := self.network.positions.get(node.id):
            item["position"] = {"x": point[0], "y": point[1]}
        return item

    def _link(self, link: Link) -> Item:
        status = "closed" if link.closed else None
        return {"id": link.id, "from": link.start, "to": link.end, "status": status}

    def pipe(self, pipe: Pipe) -> Item:
        item = self._link(pipe) | {
            "length": _m(pipe.length),
            "diameter": _amount(pipe.diameter, "mm"),
        }
        law = pipe.law or ("" if pipe.k else "resistance")
        if law:
            item[law] = pipe.kind or _amount(pipe.coefficient, _LAW_UNITS.get(law))
        item |= {"k": pipe.k or None, "check_valve": pipe.check_valve or None}
        if leak := self.network.outflows.leaks.get(pipe.id):
            item["leakage"] = {"area": _amount(leak[0], "mm2"), "growth": _amount(leak[1], "mm2")}
        return item

    def pump(self, link: PumpLink) -> Item:
        item, running = self._link(link), unscheduled(link, self.network)
        head, fluid = running.head, self.network.fluid
        if head.fit == CONSTANT_POWER:
            item["constant_power"] = {
                "power": _amount(head(1.0) * fluid.weight, "kW"),
                "efficiency": _amount(running.efficiency(self.state.flow(link.id) or 1.0), "%"),
            }
        else:
            item["curve"] = _curve(running, self.state.flow(link.id))
        tariff = self.schedule.tariffs.get(link.pump.id, Tariff())
        return item | {
            "viscosity_correction": "none" if (fluid.viscosity or 0.0) > 1.5e-6 else None,
            "elevation": _m(link.pump.elevation),
            "check_valve": None if link.pump.check_valve else "false",
            "pattern": self.schedule.speeds.get(link.id),
            "price_per_kwh": tariff.price and tariff.price * KILOWATT_HOUR,
            "price_pattern": tariff.pattern,
        }

    def valve(self, valve: Valve) -> Item:
        item = self._link(valve) | {"diameter": _amount(valve.diameter, "mm"), "type": valve.type}
        item |= {"k": valve.k or None, "setting": self._setting(valve.id, valve.setting)}
        if valve.setting is None and not valve.closed:
            item["status"] = "open"
        if valve.type == "gpv":
            item["curve"] = _columns(valve.curve, flow="L/s", loss="m")
        elif valve.curve:
            item["curve"] = _columns(valve.curve, opening="%", capacity="%")
        return item

    def _setting(self, name: str, value: float | None) -> str | float | None:
        link = self.network.links[self.network.link_index[name]]
        return _amount(value, _SETTING_UNITS.get(link.type) if isinstance(link, Valve) else "%")

    def period(self) -> Item:
        times, usual, item = self.schedule.times, Times(report_step=self.schedule.times.step), {}
        for name in (field.name for field in fields(Times)):
            if (value := getattr(times, name)) != getattr(usual, name):
                item[name] = clock(value) if name == "start_clock" else _time(value)
        costs = {
            "price_pattern": self.schedule.tariff.pattern,
            "demand_charge": self.schedule.demand_charge * 1000,
        }
        return item | {key: value for key, value in costs.items() if value}

    def _action(self, action: Action) -> Item:
        if action.setting is None:
            return {"open" if action.status == "open" else "close": action.link}
        return {"set": action.link, "to": self._setting(action.link, action.setting)}

    def control(self, control: Control) -> Item:
        item = self._action(control.action)
        if control.trigger == "clock":
            return item | {"daily": clock(control.value)}
        if control.node is None:
            return item | {"at": _time(control.value)}
        node = self.network.nodes[self.network.node_index[control.node]]
        if node.head is not None and node.tank is None:
            self.remarks.add("a control on a reservoir acts only at the start", node.id)
            return item | {"at": _time(0)}
        return item | {"when": node.id, control.trigger: _m(control.value)}

    def rule(self, rule: Rule) -> Item:
        groups = [list(map(self._premise, group)) for group in rule.premises]
        return {
            "id": rule.id,
            "if": [group[0] if len(group) == 1 else {"any": group} for group in groups],
            "then": list(map(self._action, rule.then)),
            "else": list(map(self._action, rule.otherwise)),
            "priority": rule.priority or None,
        }

    def _premise(self, premise: Premise) -> Item:
        key = next(key for key, relation in RELATIONS.items() if relation == premise.relation)
        value: str | float | None = premise.value
        if premise.variable == "clock":
            value = clock(premise.limit)
        elif premise.variable.endswith("time"):
            value = _time(premise.limit)
        elif premise.variable == "setting":
            value = self._setting(premise.subject or "", premise.limit)
        elif premise.variable != "status":
            value = _amount(premise.limit, _VARIABLE_UNITS[premise.variable])
        return {"value": premise.variable, "of": premise.subject, key: value}
