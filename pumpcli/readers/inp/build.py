"""The sections of an `.inp` file, joined into a Station."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from pumpcli import limits
from pumpcli.errors import Message, Notice, Place, bad_input
from pumpcli.model.network import Link, Network, Node, Point, PumpLink, Valve
from pumpcli.model.options import Options
from pumpcli.model.pipe import Pipe
from pumpcli.model.schedule import Schedule, Tariff
from pumpcli.model.station import Station
from pumpcli.readers.context import Context
from pumpcli.readers.graph.checks import check_network
from pumpcli.readers.inp.controls import ControlReader
from pumpcli.readers.inp.links import LinkReader
from pumpcli.readers.inp.nodes import NodeReader, map_points
from pumpcli.readers.inp.options import read_options, read_times
from pumpcli.readers.inp.pumps import as_started
from pumpcli.readers.inp.rows import QUALITY_SECTIONS, Sections, to_number
from pumpcli.readers.inp.tables import Tables
from pumpcli.readers.text import read_text

_MOST_SPEED = 3.0
"""A relative speed above which the file must have meant per cent, or a power."""


def read_inp(path: Path, context: Context) -> Station:
    """The file as a Station whose `graph` is solved with EPANET's formulas and constants."""
    sections = Sections(read_text(path), str(path))
    _check_size(sections)
    options, tables, times = read_options(sections), Tables(sections), read_times(sections)
    node_reader = NodeReader(sections, options, tables)
    nodes = node_reader.read()
    links = LinkReader(sections, options, tables, node_reader.ids)
    sections.raise_problems()  # what follows would report each link with a mistake as missing
    sections.each("STATUS", links.read_status)
    leaks = {name: leak for name, leak in sections.each("LEAKAGE", links.read_leak) if any(leak)}
    logic, energy = ControlReader(links, {node.id: node for node in nodes}), links.pumps.energy
    schedule = Schedule(
        times,
        tables.patterns,
        logic.controls(sections),
        logic.rules(sections),
        links.pumps.speeds,
        energy.tariffs.get(None, Tariff()),
        {pump: tariff for pump, tariff in energy.tariffs.items() if pump is not None},
        energy.demand_charge,
    )
    every = list(links.links.values()) if len(links.links) == len(links.listed) else links.listed
    bends: dict[str, list[Point]] = {}
    for name, point in map_points(sections.rows["VERTICES"], links.links):
        bends.setdefault(name, []).append(point)
    network = Network(
        nodes,
        tuple(link for link in every if isinstance(link, Pipe)),
        tuple(_pumps(every, nodes, schedule)),
        tuple(link for link in every if isinstance(link, Valve)),
        options.fluid(),
        Options(friction="epanet"),
        schedule,
        options.outflows(leaks),
        dict(map_points(sections.rows["COORDINATES"], node_reader.ids)),
        bends,
    )
    check_network(network, Place(str(path)))
    options.show_in(context)
    context.density = network.fluid.density
    context.notices += [*_skipped(sections), *_racing(network)]
    title = next((row.text.partition(";")[0].strip() for row in sections.rows["TITLE"]), None)
    pumps = tuple(link.pump for link in network.pumps)
    return Station(network.fluid, pumps, title, graph=network, options=network.options)


def _check_size(sections: Sections) -> None:
    rows, place = sections.rows, Place(sections.file)
    if not any(rows[name] for name in ("JUNCTIONS", "RESERVOIRS", "TANKS")):
        sections.raise_problems()
        remedy = "an EPANET file lists them under [JUNCTIONS], [RESERVOIRS] and [TANKS]"
        raise bad_input("the file has no nodes", remedy, place, "missing-key")
    for name in ("JUNCTIONS", "PIPES"):
        if len(rows[name]) > limits.NODES:
            message = f"[{name}] has {len(rows[name])} lines"
            raise bad_input(message, f"the limit is {limits.NODES}", place, "limit")


def _pumps(links: list[Link], nodes: tuple[Node, ...], schedule: Schedule) -> Iterator[PumpLink]:
    elevations = {node.id: node.elevation for node in nodes if node.head is None}
    for link in links:
        if isinstance(link, PumpLink):
            pattern = schedule.speeds.get(link.id)
            speed = link.speed if pattern is None else schedule.factor(pattern, 0)
            yield as_started(link, speed, elevations)


def _racing(network: Network) -> Iterator[Notice]:
    actions = [control.action for control in network.schedule.controls]
    actions += [act for rule in network.schedule.rules for act in (*rule.then, *rule.otherwise)]
    pumps = {link.id for link in network.pumps}
    speeds = {a.link: a.setting for a in actions if (a.setting or 0.0) > _MOST_SPEED}
    for name in sorted(pumps & speeds.keys()):
        text = "a control or rule runs {pump} at {speed:number} times its speed; 75 % is 0.75"
        yield Notice("overspeed", name, Message(text, pump=name, speed=speeds[name]))


def _skipped(sections: Sections) -> Iterator[Notice]:
    # EPANET writes the orders of reaction, and rates of 0, into every file that it saves.
    used = [
        f"[{name}]"
        for name in QUALITY_SECTIONS
        if any(
            name != "REACTIONS" or (to_number(row.fields[-1]) and not row.starts(0, "ORDER"))
            for row in sections.rows[name]
        )
    ]
    if used:
        message = "water quality is not modelled; skipped: " + ", ".join(used)
        yield Notice("skipped-sections", None, message)
