"""The calculating commands as Python functions, with their options as keywords.

A quantity is text with its unit, like "180 m3/h", or a number in SI (a speed in rpm). A result is
a frozen dataclass whose fields are the keys of the command's JSON, and `warnings`. Importing this
loads nothing heavy, since every start of the command line goes through it.
"""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, cast

if TYPE_CHECKING:
    from pumpcli.readers.station import Project
    from pumpcli.studies.hammer.result import HammerResult
    from pumpcli.studies.network.period import Period
    from pumpcli.studies.network.snapshot import Snapshot
    from pumpcli.studies.npsh import Npsh
    from pumpcli.studies.operating_point import OperatingPoint
    from pumpcli.studies.regulate import Regulation
    from pumpcli.studies.rig import RigTest
    from pumpcli.studies.select import Selection
    from pumpcli.studies.trim import Trim
    from pumpcli.studies.vfd_speed import VfdSpeed
    from pumpcli.studies.viscosity_correct import ViscosityCorrection

Amount = str | float


class StationFile:
    """What `load` gives: a station that has been read, and can be calculated any number of times.

    `scenarios` are the ids that `load` takes for this file.
    """

    def __init__(self, project: Project, scenario: str | None, scenarios: tuple[str, ...]) -> None:
        self.path = project.path
        self.name = project.station.name
        self.scenario = scenario
        self.scenarios = scenarios
        self._project = project

    def __repr__(self) -> str:
        return f"StationFile({str(self.path)!r}, scenario={self.scenario!r})"


Source = StationFile | str | PathLike[str]


def load(
    path: str | PathLike[str],
    *,
    scenario: str | int | None = None,
    set: Mapping[str, object] | None = None,
) -> StationFile:
    """Read a station file or an EPANET .inp file. `set` changes values by path, as --set does."""
    from pumpcli.batch.outcome import raising
    from pumpcli.readers.settings import override_of
    from pumpcli.readers.variants import Variants

    file, scenario = fspath(path), None if scenario is None else str(scenario)
    with raising(file):
        variants = Variants(file, [override_of(*item, file) for item in (set or {}).items()])
        return StationFile(variants.project(scenario), scenario, tuple(variants.scenarios))


def _run(command: str, station: Source | None, **options: Amount | bool | None) -> Any:
    from pumpcli.batch.runner import calculate

    given = {n: value for n, value in options.items() if value is not None and value is not False}
    if isinstance(station, StationFile):
        return calculate(command, station._project, given)
    return calculate(command, None if station is None else fspath(station), given)


def operating_point(
    station: Source, *, combinations: bool = False, pump: str | None = None
) -> OperatingPoint:
    """Where the station runs: flow, head, efficiency and power."""
    return cast("OperatingPoint", _run("operating-point", **locals()))


def trim(
    station: Source,
    *,
    flow: Amount | None = None,
    head: Amount | None = None,
    pump: str | None = None,
    to: Amount | None = None,
    law: str | None = None,
) -> Trim:
    """The impeller diameter that meets a duty, or the curve at the diameter `to`."""
    return cast("Trim", _run("trim", **locals()))


def vfd_speed(
    station: Source,
    *,
    flow: Amount | None = None,
    head: Amount | None = None,
    pump: str | None = None,
    to: Amount | None = None,
) -> VfdSpeed:
    """The speed that meets a duty, or the curve at the speed `to`."""
    return cast("VfdSpeed", _run("vfd-speed", **locals()))


def npsh(
    station: Source,
    *,
    flow: Amount | None = None,
    method: str | None = None,
    pump: str | None = None,
    npshr: Amount | None = None,
    elevation: Amount | None = None,
    rudnev_c: float | None = None,
    rudnev_reserve: float | None = None,
) -> Npsh:
    """NPSH available against required, and the highest suction lift."""
    return cast("Npsh", _run("npsh", **locals()))


def regulate(
    station: Source,
    *,
    flow: Amount | None = None,
    head: Amount | None = None,
    pump: str | None = None,
) -> Regulation:
    """Throttle, bypass, speed and trim side by side for a reduced flow."""
    return cast("Regulation", _run("regulate", **locals()))


def select(
    station: Source | None = None,
    *,
    flow: Amount | None = None,
    head: Amount | None = None,
    catalog: str | None = None,
    service: str | None = None,
    count: int | None = None,
    arrangement: str | None = None,
    control: str | None = None,
    no_estimates: bool = False,
    top: int | None = None,
    pump: str | None = None,
) -> Selection:
    """The catalogs' pumps, ranked for a duty or a station."""
    return cast("Selection", _run("select", **locals()))


def viscosity_correct(
    station: Source,
    *,
    pump: str | None = None,
    method: str | None = None,
    compare: bool = False,
    inverse: bool = False,
    flow: Amount | None = None,
    head: Amount | None = None,
    stages: int | None = None,
) -> ViscosityCorrection:
    """A pump's water curve corrected for a viscous liquid."""
    return cast("ViscosityCorrection", _run("viscosity-correct", **locals()))


def network(
    station: Source,
    *,
    period: bool = False,
    duration: Amount | None = None,
    profile: str | None = None,
) -> Snapshot | Period:
    """Heads and flows in a pipe network, at one moment or over time."""
    return cast("Snapshot | Period", _run("network", **locals()))


def hammer(
    station: Source,
    *,
    screen: bool = False,
    series: bool = False,
    compare: bool = False,
    size: str | None = None,
) -> HammerResult:
    """Water hammer: the highest and lowest pressures, and the protection that they need."""
    return cast("HammerResult", _run("hammer", **locals()))


def rig(
    station: Source,
    *,
    fan: bool = False,
    readings: str | None = None,
    parallel: str | None = None,
    series: str | None = None,
    second: str | None = None,
    count: int | None = None,
    sheet: str | None = None,
    speed: Amount | None = None,
    inlet_diameter: Amount | None = None,
    outlet_diameter: Amount | None = None,
    outlet_area: Amount | None = None,
    gauge_height: Amount | None = None,
    volume: Amount | None = None,
    orifice_constant: Amount | None = None,
    orifice_diameter: Amount | None = None,
    orifice_coefficient: Amount | None = None,
    motor_efficiency: Amount | None = None,
    drive_efficiency: Amount | None = None,
    fit: str | None = None,
    guarantee_flow: Amount | None = None,
    guarantee_head: Amount | None = None,
    guarantee_efficiency: Amount | None = None,
    grade: str | None = None,
    flow_tolerance: Amount | None = None,
    head_tolerance: Amount | None = None,
    efficiency_tolerance: Amount | None = None,
) -> RigTest:
    """Test readings reduced to a curve, and judged. `station` may be the table of readings."""
    return cast("RigTest", _run("rig", **locals()))
