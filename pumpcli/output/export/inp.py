"""A network as an EPANET `.inp` file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable

from pumpcli.model.constant_power import CONSTANT_POWER
from pumpcli.model.network import Network, Node, PumpLink, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.schedule import KILOWATT_HOUR, Tariff
from pumpcli.output.export.common import (
    Points,
    Remarks,
    efficiency_points,
    number,
    sample_flows,
    unscheduled,
)
from pumpcli.output.export.inp_graph import Rebuilt, legal_ids, unused
from pumpcli.output.export.inp_pipes import common_law
from pumpcli.output.export.inp_pumps import head_points
from pumpcli.output.export.inp_schedule import LogicWriter, time_lines
from pumpcli.output.text import printable
from pumpcli.physics.friction import EPANET_HORSEPOWER, EPANET_VISCOSITY, EPANET_WEIGHT
from pumpcli.readers.inp.options import InpOptions
from pumpcli.solvers.steady import SteadyState

_FORMULAS = {"hazen_williams": "H-W", "roughness": "D-W", "manning": "C-M"}
_COLUMNS = {
    "TITLE": "",
    "JUNCTIONS": "ID Elevation Demand Pattern",
    "RESERVOIRS": "ID Head Pattern",
    "TANKS": "ID Elevation InitLevel MinLevel MaxLevel Diameter MinVol VolCurve Overflow",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "VALVES": "ID Node1 Node2 Diameter Type Setting MinorLoss",
    "DEMANDS": "Junction Demand Pattern",
    "EMITTERS": "Junction Coefficient",
    "LEAKAGE": "Pipe LeakArea LeakExpansion",
    "STATUS": "ID Status",
    "PATTERNS": "ID Multipliers",
    "CURVES": "ID X Y",
    **dict.fromkeys(("CONTROLS", "RULES", "ENERGY", "TIMES", "OPTIONS"), ""),
    "COORDINATES": "Node X Y",
    "VERTICES": "Link X Y",
}
_FACTORS_IN_A_LINE = 8

Cell = str | float | None


def inp_text(network: Network, state: SteadyState, title: str | None, remarks: Remarks) -> str:
    """`state` gives the flows at which what EPANET lacks is matched by what it has."""
    law = common_law(network)
    writer = _Writer(Rebuilt(network, state.flows, law, remarks).network(), law, remarks)
    if title:
        writer.lines["TITLE"].append(" ".join(printable(title).split()).lstrip("[; ")[:79])
    writer.write(state)
    lines = []
    for name, columns in _COLUMNS.items():
        if writer.lines[name]:
            heading = [";" + _row(columns.split())[1:]] if columns else []
            lines += [f"[{name}]", *heading, *writer.lines[name], ""]
    return "\n".join([*lines, "[END]", ""])


def _row(cells: Iterable[Cell]) -> str:
    texts = (cell if isinstance(cell, str) else number(cell) for cell in cells if cell is not None)
    return " " + " ".join(f"{text:<13}" for text in texts).rstrip()


class _TrueLitres(InpOptions):
    """EPANET's litre is 5 millionths short; to allow for that would spoil every round figure."""

    @property
    def flow(self) -> float:
        return 0.001


class _Writer:
    def __init__(self, network: Network, law: str, remarks: Remarks) -> None:
        self.network, self.schedule, self.remarks = network, network.schedule, remarks
        # Only in US units do all versions of EPANET agree on a pump of constant power.
        powered = any(link.pump.need_curve().head.fit == CONSTANT_POWER for link in network.pumps)
        gravity = network.fluid.weight / EPANET_WEIGHT
        units = InpOptions if network.like_epanet or powered else _TrueLitres
        self.units = units("GPM" if powered else "LPS", law=law, specific_gravity=gravity)
        self.nodes = legal_ids(network.node_index, remarks)
        self.links = legal_ids(network.link_index, remarks)
        self.patterns: dict[str | None, str] = dict(
            legal_ids(self.schedule.patterns, remarks).items()
        )
        self.curves: set[str] = set()
        self.efficiencies: dict[str, Points] = {}
        self.lines: dict[str, list[str]] = defaultdict(list)

    def add(self, section: str, *cells: Cell) -> None:
        self.lines[section].append(_row(cells))

    def write(self, state: SteadyState) -> None:
        network = self.network
        for node in network.nodes:
            (self._junction if node.head is None else self._storage)(node)
        for pipe in network.pipes:
            self._pipe(pipe)
        for link in network.pumps:
            speed = state.relative_speed(link.id) * link.speed
            self._pump(link, state.flow(link.id) / speed if speed else 0.0)
        for valve in network.valves:
            self._valve(valve)
        for name, factors in self.schedule.patterns.items():
            for at in range(0, len(factors), _FACTORS_IN_A_LINE):
                self.add("PATTERNS", self.patterns[name], *factors[at : at + _FACTORS_IN_A_LINE])
        logic = LogicWriter(network, self.units, self.nodes, self.links)
        self.lines["CONTROLS"], self.lines["RULES"] = list(logic.controls()), list(logic.rules())
        self.lines["TIMES"] = list(time_lines(self.schedule.times))
        self._energy()
        self._options()
        for name, point in network.positions.items():
            self.add("COORDINATES", self.nodes[name], *point)
        for name, points in network.bends.items():
            self.lines["VERTICES"] += [_row((self.links[name], *point)) for point in points]

    def _curve(self, name: str, points: Iterable[tuple[float, float]], x: float, y: float) -> str:
        name = unused(name, self.curves)
        self.curves.add(name)
        self.lines["CURVES"] += [_row((name, a / x, b / y)) for a, b in points]
        return name

    def _junction(self, node: Node) -> None:
        name, units = self.nodes[node.id], self.units
        demands = [(base / units.flow, self.patterns.get(p)) for base, p in node.demands]
        self.add("JUNCTIONS", name, node.elevation / units.length, *demands[0])
        for demand in demands if node.more_demands else ():
            self.add("DEMANDS", name, *demand)
        if node.emitter:
            per_pressure = units.pressure**self.network.outflows.emitter_exponent
            self.add("EMITTERS", name, node.emitter * per_pressure / units.flow)

    def _storage(self, node: Node) -> None:
        name, length, tank = self.nodes[node.id], self.units.length, node.tank
        if tank is None:
            self.add(
                "RESERVOIRS", name, (node.head or 0.0) / length, self.patterns.get(node.pattern)
            )
            return
        curve = self._curve(name, tank.volumes, length, length**3) if tank.volumes else None
        sizes = (node.elevation, tank.level, tank.min_level, tank.max_level, tank.diameter or 1.0)
        ending = (curve or "*", "YES") if tank.overflow else (curve,)
        self.add("TANKS", name, *(size / length for size in sizes), 0, *ending)

    def _ends(self, link: Pipe | PumpLink | Valve) -> tuple[str, str, str]:
        return self.links[link.id], self.nodes[link.start], self.nodes[link.end]

    def _pipe(self, pipe: Pipe) -> None:
        units = self.units
        length, bore = (pipe.length or 0.0) / units.length, (pipe.diameter or 0.0) / units.bore
        roughness = pipe.coefficient / (units.length / 1000 if pipe.law == "roughness" else 1.0)
        status = "CV" if pipe.check_valve else "Closed" if pipe.closed else "Open"
        self.add("PIPES", *self._ends(pipe), length, bore, roughness, pipe.k, status)
        if leak := self.network.outflows.leaks.get(pipe.id):
            self.add("LEAKAGE", self.links[pipe.id], *(area * 1e8 / length for area in leak))

    def _pump(self, link: PumpLink, flow: float) -> None:
        name, running, units = self.links[link.id], unscheduled(link, self.network), self.units
        words: list[Cell] = ["POWER", running.head(1.0) / EPANET_HORSEPOWER]
        if running.head.fit != CONSTANT_POWER:
            points = head_points(link, running, flow, self.remarks)
            words = ["HEAD", self._curve(name, points, units.flow, units.length)]
        if link.speed != 1:
            words += ["SPEED", link.speed]
        if link.id in self.schedule.speeds:
            words += ["PATTERN", self.patterns[self.schedule.speeds[link.id]]]
        self.add("PUMPS", *self._ends(link), *words)
        if link.closed:
            self.add("STATUS", name, "Closed")
        if not link.pump.check_valve:
            self.remarks.add(
                "a check valve is added, as on all of EPANET's pumps, to", link.pump.id
            )
        self.efficiencies[link.id] = efficiency_points(running, sample_flows(running, flow))

    def _valve(self, valve: Valve) -> None:
        name, units = self.links[valve.id], self.units
        kind = "TCV" if valve.type == "throttle" else valve.type.upper()
        setting: Cell = valve.k if kind == "TCV" else 0.0
        if kind == "GPV":
            setting = self._curve(name, valve.curve, units.flow, units.length)
        elif valve.setting is not None:
            setting = valve.setting / units.setting(valve.type)
        curve = (
            self._curve(name, valve.curve, 0.01, 0.01) if kind == "PCV" and valve.curve else None
        )
        bore = valve.diameter / units.bore
        self.add("VALVES", *self._ends(valve), bore, kind, setting, valve.k, curve)
        if valve.closed or (valve.setting is None and kind != "GPV"):
            self.add("STATUS", name, "Closed" if valve.closed else "Open")

    def _energy(self) -> None:
        levels = {
            name: {round(y, 9) for _, y in points} for name, points in self.efficiencies.items()
        }
        common = next((level for level in levels.values() if len(level) == 1), None)
        if common:
            self.add("ENERGY", "GLOBAL", "EFFIC", 100 * min(common))
        self._tariff(self.schedule.tariff, "GLOBAL")
        if self.schedule.demand_charge:
            self.add("ENERGY", "DEMAND", "CHARGE", self.schedule.demand_charge * 1000)
        for link in self.network.pumps:
            name, points = self.links[link.id], self.efficiencies[link.id]
            if points and levels[link.id] != common:
                curve = self._curve(f"{name}-eff", points, self.units.flow, 0.01)
                self.add("ENERGY", "PUMP", name, "EFFIC", curve)
            self._tariff(self.schedule.tariffs.get(link.pump.id, Tariff()), "PUMP", name)

    def _tariff(self, tariff: Tariff, *whose: str) -> None:
        if tariff.price is not None:
            self.add("ENERGY", *whose, "PRICE", tariff.price * KILOWATT_HOUR)
        if tariff.pattern is not None:
            self.add("ENERGY", *whose, "PATTERN", self.patterns[tariff.pattern])

    def _options(self) -> None:
        units, outflows = self.units, self.network.outflows
        options: dict[str, Cell] = {
            "UNITS": units.flow_unit,
            "HEADLOSS": _FORMULAS[units.law],
            "SPECIFIC GRAVITY": units.specific_gravity,
            "VISCOSITY": (self.network.fluid.viscosity or EPANET_VISCOSITY) / EPANET_VISCOSITY,
            "ACCURACY": 1e-5,
        }
        if "1" in self.patterns.values():  # which every demand without a pattern would take
            options["PATTERN"] = unused("none", self.patterns.values())
        if not math.isclose(outflows.emitter_exponent, 0.5):
            options["EMITTER EXPONENT"] = outflows.emitter_exponent
        if not outflows.emitter_backflow:
            options["BACKFLOW ALLOWED"] = "NO"
        if law := outflows.pressure_demand:
            options["DEMAND MODEL"] = "PDA"
            options["MINIMUM PRESSURE"] = max(law.minimum, 0.0) / units.pressure
            least = (max(law.minimum, 0.0) / units.pressure) + 0.100001
            options["REQUIRED PRESSURE"] = max(law.required / units.pressure, least)
            options["PRESSURE EXPONENT"] = law.exponent
            if law.minimum < 0:
                self.remarks.add("a negative value is raised to 0", "pressure_demand.minimum")
        self.lines["OPTIONS"] = [_row((f"{name:<18}", value)) for name, value in options.items()]
