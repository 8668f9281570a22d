"""[PIPES] and [VALVES], and [STATUS] and [LEAKAGE], which add to the links."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace

from pumpcli.model.network import Link, PumpLink, Valve
from pumpcli.model.pipe import Pipe
from pumpcli.model.schedule import Action
from pumpcli.readers.inp.options import InpOptions
from pumpcli.readers.inp.pumps import PumpReader
from pumpcli.readers.inp.rows import Row, Sections
from pumpcli.readers.inp.tables import Tables

_USUAL_ROUGHNESS = {"hazen_williams": 130.0, "roughness": 0.0005, "manning": 0.01}
_PIPE_STATUSES = ("CV", "CLOSED", "OPEN")
_LEADING_DIGITS = re.compile(r"\d{0,18}")


class LinkReader:
    """`links` has them all by id. An id that is used twice is found later, among `listed`."""

    def __init__(
        self, sections: Sections, options: InpOptions, tables: Tables, nodes: Mapping[str, str]
    ) -> None:
        self.sections, self.options, self.tables, self.nodes = sections, options, tables, nodes
        self.length, self.bore = options.length, options.bore
        self.usual_length, self.usual_bore = (100.0, 254.0) if options.metric else (330.0, 10.0)
        self.roughness = self.length / 1000 if options.law == "roughness" else 1.0
        self.pumps = PumpReader(sections, options, tables)
        self.listed: list[Link] = [
            *sections.each("PIPES", self._pipe),
            *sections.each("PUMPS", lambda row: self.pumps.pump(row, *self._ends(row))),
            *sections.each("VALVES", self._valve),
        ]
        self.links = {link.id: link for link in self.listed}

    def _ends(self, row: Row) -> tuple[str, str]:
        fields, nodes = row.fields, self.nodes
        if len(fields) > 2 and fields[1] in nodes and fields[2] in nodes:
            return nodes[fields[1]], nodes[fields[2]]
        row.need(3, "a link's id and its two nodes")
        return row.lookup(1, "node", self.nodes), row.lookup(2, "node", self.nodes)

    def _pipe(self, row: Row) -> Pipe:
        start, end = self._ends(row)
        count, law = len(row.fields), self.options.law
        length, bore, roughness = row.plain_sizes(3) or (
            row.positive(3, "the length", self.usual_length),
            row.positive(4, "the diameter", self.usual_bore),
            row.positive(5, "the roughness", _USUAL_ROUGHNESS[law]),
        )
        status = row.fields[7].upper() if count > 7 else None
        if status is not None and status not in _PIPE_STATUSES:
            status = row.word(7, "a pipe's status", _PIPE_STATUSES)
        elif count == 7:
            status = row.find(6, _PIPE_STATUSES)
        no_loss = count < 7 or row.fields[6] == "0" or (status and count == 7)
        return Pipe(
            row.fields[0],
            start,
            end,
            length * self.length,
            bore * self.bore,
            law,
            roughness * self.roughness,
            0.0 if no_loss else row.not_negative(6, "the loss coefficient"),
            check_valve=status == "CV",
            closed=status == "CLOSED",
            place=row.place,
        )

    def _valve(self, row: Row) -> Valve:
        start, end = self._ends(row)
        row.need(5, "id, two nodes, diameter, type and setting")
        kind = row.word(4, "a valve's type", ("PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV"))
        valve = Valve(
            row.fields[0],
            start,
            end,
            row.positive(3, "the diameter") * self.bore,
            row.not_negative(6, "the loss coefficient"),
            "throttle" if kind == "TCV" else kind.lower(),
            place=row.place,
        )
        if kind == "GPV":
            row.need(6, "the id of its loss curve after GPV")
            return replace(
                valve, curve=self.tables.curve(row, 5, self.options.flow, self.length, 2)
            )
        if kind == "PCV" and len(row.fields) > 7:
            valve = replace(valve, curve=self.tables.curve(row, 7, 0.01, 0.01))
        setting = row.number(5, "the setting") * self.options.setting(valve.type)
        return replace(valve, setting=setting)

    def action(self, row: Row, link: Link, at: int) -> Action:
        """The status or setting in a field, as something to do to a link."""
        if isinstance(link, Pipe) and link.check_valve:
            message = f"{link.id} has a check valve, and EPANET lets nothing else open or close it"
            raise row.error(at, message, "add another pipe in series with it", "conflict")
        if status := row.find(at, ("OPEN", "CLOSED")):
            return Action(link.id, status.lower())
        if isinstance(link, Valve):
            if link.type == "gpv":
                raise row.error(at, f"{link.id} has no setting", "write OPEN or CLOSED")
            value = row.number(at, "the setting") * self.options.setting(link.type)
            return Action(link.id, setting=value)
        value = row.not_negative(at, "the status or setting")
        if isinstance(link, Pipe):
            return Action(link.id, "open" if value else "closed")
        return Action(link.id, setting=value)

    def read_status(self, row: Row) -> None:
        row.need(2, "a link and OPEN, CLOSED or a setting")
        last = len(row.fields) - 1
        chosen = (
            [row.lookup(0, "link", self.links)] if last == 1 else self._between(*row.fields[:2])
        )
        for link in chosen:
            action = self.action(row, link, last)
            closed = action.status == "closed"
            if isinstance(link, PumpLink):
                speed = float(not closed) if action.setting is None else action.setting
                self.links[link.id] = replace(link, speed=speed)
            elif isinstance(link, Valve):
                self.links[link.id] = replace(link, closed=closed, setting=action.setting)
            elif row.find(last, ("OPEN", "CLOSED")):
                self.links[link.id] = replace(link, closed=closed)

    def _between(self, first: str, last: str) -> list[Link]:
        """The links whose ids lie in a range: of numbers if both ends are, else of text."""
        low, high = _number_in(first), _number_in(last)
        return [
            link
            for name, link in self.links.items()
            if (low <= _number_in(name) <= high if low and high else first <= name <= last)
            and not getattr(link, "check_valve", False)
        ]

    def read_leak(self, row: Row) -> tuple[str, tuple[float, float]]:
        """The file has mm2 for each 100 of its units of length."""
        row.need(3, "a pipe, its leak area and its leak expansion")
        link = row.lookup(0, "link", self.links)
        hundreds = (link.length or 0.0) / self.length / 100 if isinstance(link, Pipe) else 0.0
        area, growth = row.not_negative(1, "the leak area"), row.not_negative(2, "the expansion")
        return link.id, (area * 1e-6 * hundreds, growth * 1e-6 * hundreds)


def _number_in(name: str) -> int:
    digits = _LEADING_DIGITS.match(name)
    return int(digits[0]) if digits and digits[0] else 0
