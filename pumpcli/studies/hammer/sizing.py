"""The smallest device, or the shortest stroke, that keeps a line within its limits."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, Notice, bad_input
from pumpcli.model.surge import Hammer
from pumpcli.model.surge_events import AirVessel, Device, Flywheel, OneWayTank, Stroke, SurgeTank
from pumpcli.physics.surge.rotors import rundown_time
from pumpcli.solvers.surge.case import Case, prepare
from pumpcli.solvers.surge.events import pumps_named, unknown
from pumpcli.solvers.surge.grid import make_grid
from pumpcli.solvers.surge.paths import Paths
from pumpcli.solvers.surge.transient import Transient
from pumpcli.studies.hammer.result import Sizing, Verdict
from pumpcli.studies.hammer.screening import lowest_allowed
from pumpcli.studies.hammer.verdict import broken_limits, judge
from pumpcli.studies.results import Progress

RESERVE = 1.1
"""A vessel's volume over the most air that it holds, so that a seal of liquid is left."""
_PRECISION = 1.01
_GROWTHS = (3.0,) * 7
_NUDGES = (1.005, 1.01, 1.02, 1.05, 1.2, 3.0, 3.0, 3.0)
"""The size is found on a rough grid, and then seldom lies far off on the proper one."""
_USUAL_RUNS = 12


class Target(NamedTuple):
    """What is sized. `at` gives the hammer section for a size, and `without` that with none."""

    type: str
    key: str
    first: float
    at: Callable[[float], Hammer]
    without: Hammer


@dataclass
class _Search:
    case: Case
    paths: Paths
    progress: Progress | None
    rough: bool = False
    runs: int = 0
    broken: Notice | None = None

    def passing(self, hammer: Hammer) -> Verdict | None:
        """The run with this section, if it breaks no limit."""
        case = prepare(replace(self.case.station, hammer=hammer))
        transient = Transient(case, self.paths, rough=self.rough)
        transient.run(self._tell, hopeless=lambda so_far: judge(so_far).within_limits is False)
        self.runs += 1
        verdict = judge(transient)
        if verdict.within_limits is not False:
            return verdict
        self.broken = broken_limits(verdict)[0]
        return None

    def _tell(self, share: float) -> None:
        if self.progress:
            self.progress((self.runs + share) / max(_USUAL_RUNS, self.runs + 2))


def rounded_up(value: float) -> float:
    """To three digits, so that the size that is shown is the size that was run.

    >>> rounded_up(3.8012), rounded_up(1.1 * 100)
    (3.81, 110.0)
    """
    digits = 2 - math.floor(math.log10(abs(value)))
    return round(math.ceil(value * 10.0**digits - 1e-9) / 10.0**digits, digits)


def refuse_unsized(hammer: Hammer, sized: str | None) -> None:
    """Only the device that is to be `sized` may come without a size."""
    for device in hammer.devices:
        if device.id != sized and (missing := _missing_size(device)):
            key = missing.partition(":")[0]
            remedy = f"add one, like {missing}, or find it with --size {device.id}"
            raise bad_input(f"{device.id} has no {key}", remedy, device.place, "missing-key")


def _missing_size(device: Device) -> str | None:
    if isinstance(device, AirVessel) and not device.air_volume and device.precharge is None:
        return "air_volume: 4 m3"
    if isinstance(device, SurgeTank | OneWayTank) and not device.area:
        return "area: 5 m2"
    if isinstance(device, Flywheel) and device.inertia is None:
        return "inertia: 20 kg m2"
    return None


def find_size(
    case: Case, paths: Paths, name: str, progress: Progress | None
) -> tuple[Sizing, Hammer]:
    """The size, and the hammer section that has it."""
    target = _target(case, paths, name)
    _refuse_hopeless(case)
    search = _Search(case, paths, progress)
    if search.passing(target.without):
        nothing = {target.key: 0.0}
        return (
            Sizing(name, target.type, False, governed_by=None, runs=search.runs, **nothing),
            target.without,
        )
    search.rough = True
    size, verdict = _smallest(search, target, name, target.first, _GROWTHS)
    if make_grid(verdict.transient.case, paths).time_step != verdict.time_step_s:
        search.rough = False
        size, verdict = _smallest(search, target, name, size, _NUDGES)
    hammer, sizes = target.at(size), {target.key: size}
    vessel = next((device for device in hammer.devices if device.id == name), None)
    if isinstance(vessel, AirVessel):
        found = verdict.devices[name]
        sizes.setdefault("air_volume_m3", found.initial_air_volume_m3 or 0.0)
        sizes.setdefault("volume_m3", rounded_up(RESERVE * (found.max_air_volume_m3 or size)))
        hammer = _with(hammer, replace(vessel, volume=sizes["volume_m3"]))
    governing = search.broken.code if search.broken else None
    return Sizing(name, target.type, True, governed_by=governing, runs=search.runs, **sizes), hammer


def _smallest(
    search: _Search, target: Target, name: str, first: float, growths: Sequence[float]
) -> tuple[float, Verdict]:
    """Bracket the size, then halve the bracket. All that a run tells is pass or fail."""
    failing, size, best = 0.0, rounded_up(first), None
    for growth in growths:
        if verdict := search.passing(target.at(size)):
            best = size, verdict
        else:
            failing = size
        if best and failing:
            break
        size = -rounded_up(-size / growth) if best else rounded_up(size * growth)
    if best is None:
        message = Message(
            "no size of {name} keeps the line within its limits: at {times:.0f} times the size "
            "that the search began with, {broken}",
            name=name,
            times=failing / target.first,
            broken=search.broken and search.broken.message,
        )
        raise NoSolution(message, "no-size")
    while failing and best[0] > _PRECISION * failing:
        size = rounded_up(math.sqrt(failing * best[0]))
        if size >= best[0]:
            break
        if verdict := search.passing(target.at(size)):
            best = size, verdict
        else:
            failing = size
    return best


def _refuse_hopeless(case: Case) -> None:
    for name, conduit in case.conduits.items():
        for distance, level in conduit.profile:
            pressure = (conduit.head(distance) - level) * case.weight
            floor, rating = lowest_allowed(case, conduit), conduit.data.rating or math.inf
            if not floor - 1 <= pressure <= rating + 1:
                message = Message(
                    "no protection helps: at {at:length} along {pipe} the steady pressure of "
                    "{pressure:pressure} is already past the limit of {limit:pressure}",
                    at=distance,
                    pipe=name,
                    pressure=pressure,
                    limit=floor if pressure < floor else rating,
                )
                raise NoSolution(message, "no-size")


def _with(hammer: Hammer, device: Device) -> Hammer:
    devices = {item.id: item for item in hammer.devices} | {device.id: device}
    return replace(hammer, devices=tuple(devices.values()))


def _target(case: Case, paths: Paths, name: str) -> Target:
    hammer = case.hammer
    devices = {device.id: device for device in hammer.devices}
    strokes = [event for event in hammer.events or () if isinstance(event, Stroke)]
    if name not in devices and any(stroke.target == name for stroke in strokes):
        return _stroke(hammer, name, 2 * paths.to_end)
    if name not in devices and name not in case.rotors:
        choices = [*devices, *(stroke.target for stroke in strokes), *case.rotors]
        raise unknown("device, stroked valve or pump", name, choices, hammer.places.get("devices"))
    device = devices.get(name) or Flywheel(id=name, pump=name, inertia=0.0)
    without = replace(hammer, devices=tuple(item for item in hammer.devices if item.id != name))

    def target(key: str, first: float, resized: Callable[[float], Device]) -> Target:
        return Target(device.type, key, first, lambda size: _with(hammer, resized(size)), without)

    if isinstance(device, Flywheel):
        first = device.inertia or _first_flywheel(case, paths, device)
        return target("inertia_kg_m2", first, lambda size: replace(device, inertia=size))
    if isinstance(device, SurgeTank | OneWayTank):
        return target("area_m2", device.area or 1.0, lambda size: replace(device, area=size))
    if not isinstance(device, AirVessel):
        remedy = "--size takes an air vessel, a tank, a flywheel, a pump or a stroked valve"
        raise bad_input(f"{name} is of type {device.type}", remedy, device.place, "bad-option")
    if device.precharge is None and not device.area:
        # Its shell has no say in the pressures, so the air is sized first and the shell round it.
        open_ended = replace(device, volume=None)
        first = device.air_volume or _first_air(case, paths)
        return target("air_volume_m3", first, lambda size: replace(open_ended, air_volume=size))
    return target("volume_m3", device.volume or 1.0, lambda size: _scaled(device, size))


def _scaled(vessel: AirVessel, volume: float) -> AirVessel:
    """A vessel of like shape, and with the same share of air."""
    ratio = volume / (vessel.volume or volume)
    air, area = vessel.air_volume, vessel.area
    return replace(
        vessel, volume=volume, air_volume=air and air * ratio, area=area and area * ratio ** (2 / 3)
    )


def _first_air(case: Case, paths: Paths) -> float:
    """What the line carries in one reflection time."""
    flow = max(max(abs(conduit.flow), 0.1 * conduit.area) for conduit in case.conduits.values())
    return 2 * paths.to_end * flow


def _first_flywheel(case: Case, paths: Paths, wheel: Flywheel) -> float:
    """The inertia that makes the run-down time one reflection time."""
    names = [link.pump.id for link in pumps_named(case.network, wheel.pump, wheel.place)]
    rotors = [case.tripped[name] for name in names if name in case.tripped]
    if not rotors:
        message = "a flywheel does nothing on a pump that does not lose its power"
        raise bad_input(message, "add a trip to the events", wheel.place, "bad-option")
    return 2 * paths.to_end / rundown_time(1.0, rotors[0].speed, rotors[0].power)


def _stroke(hammer: Hammer, name: str, reflection: float) -> Target:
    """All strokes of the valve are stretched alike, from the start of the first."""
    events = hammer.events or ()
    own = [event for event in events if isinstance(event, Stroke) and event.target == name]
    start = min(stroke.at for stroke in own)
    whole = max(stroke.at + stroke.over for stroke in own) - start

    def stretched(stroke: Stroke, time: float) -> Stroke:
        if not whole:
            return replace(stroke, over=time, path=((time, stroke.path[-1][1]),))
        ratio = time / whole
        path = tuple((ratio * after, opening) for after, opening in stroke.path)
        at = start + ratio * (stroke.at - start)
        return replace(stroke, at=at, over=ratio * stroke.over, path=path)

    def at(time: float) -> Hammer:
        moved = (stretched(e, time) if isinstance(e, Stroke) and e in own else e for e in events)
        return replace(hammer, events=tuple(moved))

    return Target("valve", "stroke_time_s", max(whole, reflection), at, at(0.0))
