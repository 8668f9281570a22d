"""A station's inputs as they were understood."""

from __future__ import annotations

from pumpcli.errors import Message
from pumpcli.model.curve import Curve
from pumpcli.model.pipe import Pipe, pipes_of
from pumpcli.model.pump import Pump
from pumpcli.model.station import Group, Station
from pumpcli.output.blocks import Block, Fact, Facts, Heading, Note, Table
from pumpcli.quantities import Kind

_MOST_PIPES = 200
_MOST_POINTS = 40
_LAWS = {
    "roughness": "roughness {value:bore}",
    "friction_factor": "friction factor {value:number}",
    "hazen_williams": "Hazen-Williams C {value:number}",
    "manning": "Manning n {value:number}",
    "specific_resistance": "A {value:specific_resistance}",
    "resistance": "S {value:resistance}",
    "shevelev": "Shevelev, {kind}",
}


def show(station: Station) -> list[Block]:
    curves = (_points(pump, pump.curve, station) for pump in station.pumps if pump.curve)
    return [
        *(_fluid(station), _system(station), _machines(station)),
        *filter(None, curves),
        *_pipes(station),
    ]


def _fluid(station: Station) -> Facts:
    fluid, site = station.fluid, station.site
    return Facts(
        "Fluid and site",
        [
            Fact("Fluid", fluid.name),
            Fact("Temperature", fluid.temperature, Kind.TEMPERATURE),
            Fact("Density", fluid.density, Kind.DENSITY),
            Fact("Viscosity", fluid.viscosity, Kind.VISCOSITY),
            Fact("Vapour pressure, absolute", fluid.vapour_pressure, Kind.PRESSURE),
            Fact("Altitude", site.altitude, Kind.LENGTH),
            Fact("Atmosphere", site.pressure, Kind.PRESSURE),
        ],
    )


def _system(station: Station) -> Facts:
    rows = []
    for name, side in (("Source", station.source), ("Destination", station.destination)):
        if side:
            rows += [
                Fact(f"{name} level", side.level, Kind.LENGTH),
                Fact(f"{name} pressure", side.pressure or None, Kind.PRESSURE),
                Fact("Free head", side.free_head or None, Kind.HEAD),
            ]
    if station.system:
        rows.append(Fact("Static head", station.system.static_head, Kind.HEAD))
        resistance = station.system.resistance * (station.fluid.weight if station.fans else 1.0)
        kind = Kind.FAN_RESISTANCE if station.fans else Kind.RESISTANCE
        rows.append(Fact("Resistance", resistance, kind))
    if station.graph:
        rows.append(Fact("Nodes", len(station.graph.nodes)))
        rows.append(Fact("Links", len(station.graph.links)))
    elif sum(pump.count for pump in station.pumps) > 1:
        joined = _joined(station.arrangement) if station.arrangement else "parallel"
        rows.append(Fact("Arrangement", joined))
    rows.append(Fact("Duty flow", station.duty.flow, Kind.FLOW))
    rows.append(Fact("Duty head", station.duty.head, Kind.HEAD))
    return Facts("System", rows)


def _joined(member: Group | str) -> str:
    if isinstance(member, str):
        return member
    return (
        f"{'series' if member.series else 'parallel'} ({', '.join(map(_joined, member.members))})"
    )


def _machines(station: Station) -> Table:
    headings = [
        *map(Heading, ("Id", "Curve", "Count")),
        Heading("Speed", Kind.SPEED),
        Heading("Impeller", Kind.BORE),
        Heading("Axis", Kind.LENGTH),
        Heading("Motor", Kind.POWER),
    ]
    rows = [
        [p.id, _curve(p), p.count, p.speed, p.impeller, p.elevation, p.motor.power]
        for p in station.pumps
    ]
    return Table("Fans" if station.fans else "Pumps", headings, rows)


def _curve(pump: Pump) -> str | None:
    if pump.curve is None:
        return None
    name = (pump.curve.name or "as given") + " (estimated)" * pump.curve.estimated
    return f"{name}; {pump.curve.source}" if pump.curve.source else name


def _points(pump: Pump, curve: Curve, station: Station) -> Table | None:
    """The curve as it is listed, which may stand in a catalog or in a file of its own."""
    # A fan's head is shown as a pressure of the station's gas, and its curve is for another.
    scale = curve.density / station.fluid.density if station.fans else 1.0
    columns = {
        Heading("Head", Kind.HEAD): (curve.head, scale),
        Heading("Efficiency", Kind.SHARE): (curve.efficiency, 1.0),
        Heading("Shaft power", Kind.POWER): (curve.power, 1.0),
        Heading("NPSHr", Kind.HEAD): (curve.npshr, 1.0),
        Heading("Allowable vacuum", Kind.HEAD): (curve.allowable_vacuum, 1.0),
    }
    points = [
        {q: factor * y for q, y in zip(column.flows, column.values, strict=True)} if column else {}
        for column, factor in columns.values()
    ]
    flows = sorted({flow for listed in points for flow in listed})
    if curve.estimated or curve.head.fit == "formula" or len(flows) > _MOST_POINTS:
        return None
    rows = [[flow, *(listed.get(flow) for listed in points)] for flow in flows]
    title = Message("The curve of {pump}, as listed", pump=pump.id)
    return Table(title, [Heading("Flow", Kind.FLOW), *columns], rows)


def _pipes(station: Station) -> list[Block]:
    own = [line for pump in station.pumps for line in (pump.suction, pump.discharge)]
    pipes = [pipe for line in (station.suction, *own, station.discharge) for pipe in pipes_of(line)]
    if station.graph:
        pipes = list(station.graph.pipes)
    if len(pipes) > _MOST_PIPES:
        return [Note(f"The {len(pipes)} pipes are listed in the input file only.")]
    headings = [
        *map(Heading, ("Id", "Count")),
        Heading("Length", Kind.LENGTH),
        Heading("Bore", Kind.BORE),
        Heading("Friction"),
        Heading("Local loss k", Kind.NUMBER),
    ]
    rows = [[p.id, p.count, p.length, p.diameter, _law(p), p.k or None] for p in pipes]
    return [Table("Ducts" if station.fans else "Pipes", headings, rows)]


def _law(pipe: Pipe) -> Message | str | None:
    if pipe.law not in _LAWS:
        return pipe.law
    return Message(_LAWS[pipe.law or ""], value=pipe.coefficient, kind=pipe.kind)
