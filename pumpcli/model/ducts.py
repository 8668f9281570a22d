"""A fan's station with what dust and warm or cold ducts do to it.

Every flow stays the volume at the fans' density, so that a balance of flows is one of mass.
"""

from __future__ import annotations

from dataclasses import replace

from pumpcli.errors import bad_input
from pumpcli.model.curve import Curve
from pumpcli.model.fluid import Fluid
from pumpcli.model.pipe import Line, Parallel, Pipe
from pumpcli.model.pump import Pump
from pumpcli.model.station import Station
from pumpcli.physics.dust import Dust
from pumpcli.physics.fluids import AIR, GASES


def with_gas(station: Station) -> Station:
    """The station as it was read, with the factors of its ducts and fans filled in."""
    fluid, system, graph = station.fluid, station.system, station.graph
    factor = fluid.dust.loss_factor if fluid.dust else 1.0
    if graph:
        pipes = tuple(_duct(pipe, fluid) for pipe in graph.pipes)
        valves = tuple(replace(valve, k=valve.k * factor) for valve in graph.valves)
        graph = replace(graph, pipes=pipes, valves=valves)
    return replace(
        station,
        pumps=tuple(laden(pump, fluid) for pump in station.pumps),
        suction=_ducts(station.suction, fluid),
        discharge=_ducts(station.discharge, fluid),
        system=system and replace(system, resistance=system.resistance * factor),
        graph=graph,
    )


def laden(fan: Pump, fluid: Fluid) -> Pump:
    """A fan and its own ducts on `fluid`."""
    return replace(
        fan,
        curve=_dusty(fan.curve, fluid.dust) if fan.curve and fluid.dust else fan.curve,
        suction=_ducts(fan.suction, fluid),
        discharge=_ducts(fan.discharge, fluid),
    )


def _dusty(curve: Curve, dust: Dust) -> Curve:
    return replace(
        curve,
        head=curve.head.scaled(1, dust.pressure_factor),
        power=curve.power and curve.power.scaled(1, dust.power_factor),
        efficiency=curve.efficiency and curve.efficiency.scaled(1, dust.efficiency_factor),
        trims=tuple(_dusty(trim, dust) for trim in curve.trims),
    )


def _ducts(line: Line, fluid: Fluid) -> Line:
    return tuple(
        Parallel(tuple(_ducts(branch, fluid) for branch in item.branches))
        if isinstance(item, Parallel)
        else _duct(item, fluid)
        for item in line
    )


def _duct(pipe: Pipe, fluid: Fluid) -> Pipe:
    """At one mass flow a loss, rho v^2 / 2, goes as 1 / rho, and Reynolds' number as 1 / mu."""
    expansion = thickening = 1.0
    if pipe.temperature is not None:
        if fluid.temperature is None:
            raise bad_input(
                f"{pipe.id} has a temperature, and the gas at the fan has none",
                "add temperature under fluid",
                pipe.place,
                "missing-key",
            )
        viscosity = GASES.get(fluid.name or "", AIR).dynamic_viscosity
        expansion = pipe.temperature / fluid.temperature
        thickening = viscosity(pipe.temperature) / viscosity(fluid.temperature)
    factor = expansion * (fluid.dust.loss_factor if fluid.dust else 1.0)
    return replace(pipe, expansion=expansion, viscosity_ratio=thickening, loss_factor=factor)
