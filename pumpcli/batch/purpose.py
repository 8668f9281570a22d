"""Which commands a file has the data for, when nobody has named one."""

from __future__ import annotations

from pumpcli.batch.asking import Call, Subject
from pumpcli.batch.commands import commands
from pumpcli.errors import InputError
from pumpcli.readers.station import Project

_CORRECTED_ABOVE = 1.8e-6  # m2/s; curves are measured on cold water


def applicable(project: Project) -> list[Call]:
    """The commands that may have something to say of the file, in the order of --help."""
    station = project.station
    curves = bool(station.pumps) and all(pump.curve for pump in station.pumps)
    duty = (station.duty.flow is not None or bool(station.duty.profile)) and not station.graph
    viscous = not station.fans and (station.fluid.viscosity or 0.0) > _CORRECTED_ABOVE
    wanted = {
        Call("operating-point"): curves and station.has_system,
        Call("trim"): curves and duty,
        Call("vfd-speed"): curves and duty,
        Call("npsh"): bool(station.pumps) and not station.fans,
        Call("regulate"): curves and duty and station.has_system,
        Call("select"): duty and not station.pumps,
        Call("viscosity-correct"): viscous and curves,
        Call("viscosity-correct", (("inverse", True),)): viscous and duty and not station.pumps,
        Call("network"): station.graph is not None,
        Call("network", (("period", True),)): station.graph
        and station.graph.schedule.times.duration,
        Call("hammer"): station.hammer is not None,
        Call("rig"): "rig" in project.record,
    }
    return [call for name in commands() for call in wanted if call.command == name and wanted[call]]


def solve(subject: Subject) -> None:
    """Run what the file is plainly there for.

    That is its network or its operating point, its water hammer and its test. A file with none of
    these, such as a pump with a duty, solves if any command can do something with it.
    """
    calls = applicable(subject.project)
    plain = [call for call in map(Call, ("network", "operating-point")) if call in calls][:1]
    plain += [call for call in map(Call, ("hammer", "rig")) if call in calls]
    for call in plain:
        subject.result(call)
    errors: list[InputError] = []
    # These two come last, for they may find nothing where the file is sound.
    calls.sort(key=lambda call: call.command in ("trim", "select"))
    for call in [] if plain else calls or [Call("operating-point")]:
        try:
            subject.result(call)
            return
        except InputError as error:
            errors.append(error)
    if errors:
        raise errors[0]
