"""[JUNCTIONS], [RESERVOIRS] and [TANKS], with the sections that add to them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from pumpcli.model.network import Node, Point
from pumpcli.model.tank import Tank
from pumpcli.readers.inp.options import InpOptions
from pumpcli.readers.inp.rows import Row, Sections, to_number
from pumpcli.readers.inp.tables import Tables


class NodeReader:
    def __init__(self, sections: Sections, options: InpOptions, tables: Tables) -> None:
        self.sections, self.options, self.tables = sections, options, tables
        self.length, self.demand = options.length, options.flow * options.demand_multiplier
        usable = options.default_pattern in tables.patterns
        self.default_pattern = options.default_pattern if usable else None
        # Taken from the rows, so that a node with a mistake in it is not also reported missing.
        rows = (row for name in ("JUNCTIONS", "RESERVOIRS", "TANKS") for row in sections.rows[name])
        self.ids = {row.fields[0]: row.fields[0] for row in rows}

    def read(self) -> tuple[Node, ...]:
        each = self.sections.each
        demands: dict[str, list[tuple[float, str | None]]] = {}
        for name, demand in each("DEMANDS", self._listed_demand):
            demands.setdefault(name, []).append(demand)
        emitters = dict(each("EMITTERS", self._emitter))
        junctions = each("JUNCTIONS", self._junction)
        for index, node in enumerate(junctions):
            if node.id in demands:
                (base, pattern), *more = demands[node.id]
                node = replace(node, demand=base, pattern=pattern, more_demands=tuple(more))
            if node.id in emitters:
                node = replace(node, emitter=emitters[node.id])
            junctions[index] = node
        return (*junctions, *each("RESERVOIRS", self._storage), *each("TANKS", self._storage))

    def _junction(self, row: Row) -> Node:
        return Node(
            row.fields[0],
            row.number(1, "the elevation") * self.length,
            None,
            row.number(2, "the demand") * self.demand,
            pattern=self.tables.pattern(row, 3) or self.default_pattern,
            place=row.place,
        )

    def _listed_demand(self, row: Row) -> tuple[str, tuple[float, str | None]]:
        row.need(2, "a junction and its demand")
        pattern = self.tables.pattern(row, 2) or self.default_pattern
        return row.lookup(0, "node", self.ids), (row.number(1, "the demand") * self.demand, pattern)

    def _emitter(self, row: Row) -> tuple[str, float]:
        row.need(2, "a junction and its coefficient")
        options = self.options
        per_head = options.head_of(None) ** -min(options.emitter_exponent, 100)
        coefficient = row.not_negative(1, "the coefficient") * options.flow * per_head
        return row.lookup(0, "node", self.ids), coefficient

    def _storage(self, row: Row) -> Node:
        """The number of fields, and not the section, tells a tank from a reservoir."""
        row.need(2, "an id and a head")
        name, elevation = row.fields[0], row.number(1, "the elevation") * self.length
        if len(row.fields) <= 3:
            pattern = self.tables.pattern(row, 2)
            return Node(name, elevation, elevation, pattern=pattern, place=row.place)
        row.need(6, "id, elevation, initial, minimum and maximum level, and diameter")
        names = ("the initial level", "the minimum level", "the maximum level", "the diameter")
        level, low, high, diameter = (
            row.not_negative(at, what) * self.length for at, what in enumerate(names, 2)
        )
        tank = self._tank(row, Tank(level, low, high, diameter)) if diameter else None
        return Node(name, elevation, elevation + level, tank=tank, place=row.place)

    def _tank(self, row: Row, tank: Tank) -> Tank:
        if not tank.min_level <= tank.level <= tank.max_level:
            message = "the tank's initial level is not between its minimum and its maximum"
            raise row.error(2, message, "their order is initial, minimum, maximum", "out-of-range")
        row.not_negative(6, "the minimum volume")
        if len(row.fields) > 8:
            tank = replace(tank, overflow=row.word(8, "overflow", ("YES", "NO")) == "YES")
        if len(row.fields) < 8 or row.fields[7][:1] in ("", "*"):
            return tank
        volumes = self.tables.curve(row, 7, self.length, self.length**3, fewest=2)
        if volumes[0][0] > tank.min_level + 1e-6 or volumes[-1][0] < tank.max_level - 1e-6:
            message = "the volume curve does not reach from the minimum level to the maximum"
            raise row.error(7, message, "add points to it", "out-of-range")
        if volumes[0][1] >= volumes[-1][1] or any(a[1] > b[1] for a, b in pairwise(volumes)):
            raise row.error(7, "the volume does not rise with the level", "correct that curve")
        return replace(tank, volumes=volumes)


def map_points(rows: list[Row], known: Mapping[str, object]) -> list[tuple[str, Point]]:
    """[COORDINATES] or [VERTICES]. Like EPANET, it passes over any line that it cannot use."""
    points = []
    for fields in (row.fields for row in rows):
        if len(fields) >= 3 and fields[0] in known:
            x, y = to_number(fields[1]), to_number(fields[2])
            if x is not None and y is not None:
                points.append((fields[0], (x, y)))
    return points
