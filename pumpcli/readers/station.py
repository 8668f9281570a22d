"""The station file as a whole."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from pathlib import Path
from typing import Any

from pumpcli import limits
from pumpcli.errors import InputError, Place, Problem, bad_input
from pumpcli.model.ducts import with_gas
from pumpcli.model.options import FRICTION_FORMULAS, Options
from pumpcli.model.pipe import Pipe, pipes_of
from pumpcli.model.pump import Pump
from pumpcli.model.station import Duty, Economics, Site, Station
from pumpcli.quantities import Kind
from pumpcli.readers.bare_units import UNITS, use_units
from pumpcli.readers.checks import CHECKS, QUESTIONS
from pumpcli.readers.context import Context
from pumpcli.readers.design import DUTY, ECONOMICS
from pumpcli.readers.document import read_document
from pumpcli.readers.fields import (
    Choice,
    Either,
    Flag,
    Integer,
    Key,
    Later,
    ListOf,
    Quantity,
    Text,
)
from pumpcli.readers.fluid import FLUID, SITE, make_fluid, names_gas
from pumpcli.readers.graph import (
    GRAPH_FIELDS,
    LINK_FIELDS,
    PUMP_LINK_FIELDS,
    SCHEDULE_FIELDS,
    build_graph,
)
from pumpcli.readers.hammer import HAMMER
from pumpcli.readers.overrides import Override, overridden
from pumpcli.readers.pipes import LINE, named
from pumpcli.readers.pumps import ARRANGEMENT, PUMPS, make_arrangement, make_pump
from pumpcli.readers.scenarios import SCENARIOS
from pumpcli.readers.section import Record, Section, split_key
from pumpcli.readers.system import DESTINATION, SOURCE, SYSTEM
from pumpcli.readers.text import locate
from pumpcli.readers.tree import Pairs, Tree, collector_paused

FORMAT = 1
_SHORTHAND = ("source", "destination", "suction", "discharge")
_GRAPH = ("nodes", "pipes", "valves")


@dataclass(frozen=True)
class Project:
    """A file that has been read: its station, and what the reading found out.

    `record` has the value of every top-level key.
    """

    path: Path
    station: Station
    context: Context
    record: Record


@collector_paused()
def load_project(
    path: Path, overrides: Sequence[Override] = (), tree: Tree | None = None
) -> Project:
    """Read a station file or an EPANET `.inp` file. `tree` is its content, if already parsed."""
    context = Context(folder=path.parent, inputs=[path])
    if path.suffix.casefold() == ".inp":
        if overrides:
            remedy = "write it as YAML with pumpcli network --export, and change that"
            raise bad_input("values in an .inp file cannot be set", remedy, Place(str(path)))
        return Project(path, _read_inp(path, context), context, Record(Place(str(path)), context))
    tree = overridden(tree or read_document(path), overrides)
    if isinstance(tree, Pairs):
        context.fans = _is_about_fans(tree)
    record = STATION.read(tree, context, Key("the station file"))
    return Project(path, _station(record), context, record)


def _is_about_fans(tree: Pairs) -> bool:
    """This settles the default fluid and units, so it must be known before anything is read."""
    given = {split_key(key.text)[0]: value for key, value in tree.pairs}
    if "fans" in given or "pumps" in given:
        return "fans" in given
    return "fluid" in given and names_gas(given["fluid"])


def _read_inp(path: Path, context: Context) -> Station:
    from pumpcli.readers.inp import read_inp

    return read_inp(path, context)


def _use_fluid(top: Record) -> None:
    top["fluid"] = make_fluid(top.get("fluid"), top.get("site", Site()), top.context.fans)
    top.context.density = top["fluid"].density
    top.context.temperature = top["fluid"].temperature


def _use_catalogs(top: Record) -> None:
    given = top.get("catalogs", ())
    for name in [given] if isinstance(given, str) else given:
        path = locate(top.context.folder, name)
        if "\0" in name or not path.exists():
            remedy = "name a catalog file or folder, relative to this file"
            raise top.error("catalogs", f"there is no catalog {name}", remedy, "missing-file")
        top.context.catalogs.append(path)


_CATALOG = Text("A catalog file or folder.")

STATION = Section(
    "A pumping station or a pipe network.",
    {
        "format": Integer("The version of this format.", most=FORMAT),
        "name": Text("A title for tables and pictures."),
        "units": UNITS,
        "site": SITE,
        "fluid": FLUID,
        "catalogs": Either(
            "Catalogs to search before the built-in ones.",
            items=ListOf("Files or folders.", _CATALOG, most=limits.ITEMS),
            scalar=_CATALOG,
        ),
        "options": Section(
            "Choices of method.",
            {
                "friction": Choice("The friction formula for a roughness.", FRICTION_FORMULAS),
                "efficiency_loss": Flag("Lower the efficiency with trim and speed."),
                "npsh_ratio": Quantity("The least NPSH available over required.", least=1),
                "npsh_margin": Quantity("The least NPSH to spare.", Kind.HEAD, least=0),
            },
            lambda record: Options(**record),
        ),
        "pumps": PUMPS,
        "fans": PUMPS,
        "arrangement": ARRANGEMENT,
        "source": SOURCE,
        "destination": DESTINATION,
        "suction": LINE,
        "discharge": LINE,
        "system": SYSTEM,
        "duty": DUTY,
        "economics": ECONOMICS,
        **GRAPH_FIELDS,
        "network": Text("An EPANET .inp file that stands for the pumps, nodes and pipes."),
        "hammer": HAMMER,
        "rig": Later(
            "The test that pumpcli rig reduces.", lambda: import_module("pumpcli.readers.rig").RIG
        ),
        "scenarios": SCENARIOS,
        "checks": CHECKS,
        "questions": QUESTIONS,
    },
    then={"units": use_units, "fluid": _use_fluid, "catalogs": _use_catalogs},
)


def _station(top: Record) -> Station:
    _check_one_form(top)
    common: dict[str, Any] = {
        "site": top.get("site", Site()),
        "duty": top.get("duty", Duty()),
        "economics": top.get("economics", Economics()),
        "hammer": top.get("hammer"),
        "places": top.places,
    }
    if "network" in top:
        path = locate(top.context.folder, top["network"])
        if not path.is_file():
            message, remedy = f"there is no file {path}", "name an .inp file, relative to this one"
            raise top.error("network", message, remedy, "missing-file")
        top.context.inputs.append(path)
        station = _read_inp(path, top.context)
        return replace(station, name=top.get("name", station.name), **common)
    records = top.get(top.one_of("pumps", "fans") or "", ())
    stem = "F" if top.context.fans else "P"
    pumps = tuple(make_pump(record, f"{stem}{n}") for n, record in enumerate(records, 1))
    if (running := sum(pump.count for pump in pumps)) > limits.ITEMS:
        message, remedy = f"the counts add up to {running} machines", f"the limit is {limits.ITEMS}"
        raise top.error("fans" if top.context.fans else "pumps", message, remedy, "limit")
    options = top.get("options", Options())
    graph = None
    if any(key in top for key in _GRAPH):
        graph = build_graph(top, list(zip(pumps, records, strict=True)), top["fluid"], options)
    else:
        _check_shorthand(top, records)
    station = Station(
        top["fluid"],
        pumps,
        top.get("name"),
        arrangement=make_arrangement(top.get("arrangement"), pumps),
        source=top.get("source"),
        destination=top.get("destination"),
        suction=named(top.get("suction", ()), "suction"),
        discharge=named(top.get("discharge", ()), "discharge"),
        system=top.get("system"),
        graph=graph,
        options=options,
        **common,
    )
    _check_ids(station)
    if graph is None and _moves_in_time(top, records):
        from pumpcli.readers.graph.schedule import station_schedule

        schedule = station_schedule(top, list(zip(pumps, records, strict=True)), station)
        station = replace(station, schedule=schedule)
    return with_gas(station) if station.fluid.gas else station


def _moves_in_time(top: Record, pumps: Sequence[Record]) -> bool:
    return (
        any(top[end].storage for end in ("source", "destination") if end in top)
        or any(key in top for key in SCHEDULE_FIELDS)
        or any(key in PUMP_LINK_FIELDS for pump in pumps for key in pump)
    )


def _check_one_form(top: Record) -> None:
    """A system is described in one way: by reservoirs and lines, whole, as a graph, or by .inp."""
    forms = (_SHORTHAND, ("system",), _GRAPH, ("network",))
    top.one_of(*(next((key for key in keys if key in top), "") for keys in forms))
    for key in _GRAPH:
        top.one_of(key, "arrangement")
    if "network" in top:
        for key in ("pumps", "fans", "arrangement", "options", *GRAPH_FIELDS):
            top.one_of("network", key)
        if "fluid" in top.places:
            raise top.error("fluid", "an .inp file sets its own fluid", "take this key out")


def _check_shorthand(top: Record, pumps: Sequence[Record]) -> None:
    for record in (top, *pumps):
        for key in record:
            if key in LINK_FIELDS or (key in GRAPH_FIELDS and key not in SCHEDULE_FIELDS):
                message = f"{key} belongs to a network, and the file has no nodes"
                raise record.error(key, message, f"list the nodes, or take {key} out")
    for key in ("source", "destination"):
        if key in top and top[key].pressure < -top.get("site", Site()).pressure:
            remedy = "pressures are gauge: a full vacuum is about -1 bar"
            raise top.error(key, f"the pressure at the {key} is below a full vacuum", remedy)


def _check_ids(station: Station) -> None:
    seen: dict[str, Pipe | Pump] = {}
    problems = []
    for item in _named_items(station):
        first = seen.setdefault(item.id, item)
        if first is not item:
            where = f" on line {first.place.line}" if first.place and first.place.line else ""
            message = f'the id "{item.id}" is already taken{where}'
            remedy = "give each pump and pipe its own id"
            problems.append(Problem(message, remedy, item.place, "repeated-id"))
    if problems:
        raise InputError(*problems)


def _named_items(station: Station) -> Iterator[Pipe | Pump]:
    for pump in station.pumps:
        yield pump
        yield from pipes_of(pump.suction + pump.discharge)
    yield from pipes_of(station.suction + station.discharge)
