"""The catalogs' pumps ranked for a duty."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass

from pumpcli.errors import Message, NoSolution, Notice, bad_input
from pumpcli.model.catalog import Entry
from pumpcli.model.options import USUAL_SERVICE
from pumpcli.model.station import Station
from pumpcli.physics.motors import standard_motor
from pumpcli.quantities import Bore, FanPressure, Flow, Head, Power, Share, Speed
from pumpcli.solvers.station import StationSolver
from pumpcli.studies.at_duty import wanted_point
from pumpcli.studies.fans import stall_notices
from pumpcli.studies.pump_point import PumpPoint, fan_pressure, point_notices
from pumpcli.studies.results import Result, internal, optional
from pumpcli.studies.suction import Inlet, margin_notice
from pumpcli.studies.vacancy import Fit, Lineup, Vacancy

_COUNTS = (1, 2, 3)
_GRAVE = {"cavitation", "stall"}
_DOUBTS = {"low-npsh-margin", "motor-overload", "off-bep", "viscosity-uncorrected"}
_OTHER_SERVICE = "special-service"


@dataclass(frozen=True)
class Candidate:
    """`count` like pumps. `shaft_power_w` is of them all, and `motor_w` and `pump` of one.

    `ratio` is that of the trim or the speed, whichever `control` names.
    """

    model: str
    catalog: str
    service: str
    estimated: bool
    count: int
    arrangement: str | None
    control: str
    ratio: Share
    speed_rpm: Speed | None
    impeller_m: Bore | None
    shaft_power_w: Power | None
    efficiency: Share | None
    bep_share: Share | None
    npshr_m: Head | None
    npsh_margin_m: Head | None
    motor_w: Power | None
    pump: PumpPoint
    warnings: list[str]
    _: KW_ONLY
    entry: Entry = internal()
    lineup: Lineup = internal()
    solver: StationSolver = internal()
    notices: list[Notice] = internal()
    most_power: float | None = internal()

    @property
    def rank(self) -> tuple[float, ...]:
        codes, power = set(self.warnings), self.shaft_power_w or math.inf
        faults = bool(codes & _GRAVE), bool(codes & _DOUBTS), _OTHER_SERVICE in codes
        return *faults, math.isinf(power), self.count, self.estimated, power, -self.ratio


@dataclass(frozen=True)
class Selection(Result):
    """`candidates` are the best of the `found`, best first, from `searched` models."""

    flow_m3_s: Flow
    head_m: Head
    searched: int
    found: int
    best: Candidate
    candidates: list[Candidate]
    _: KW_ONLY
    pressure_pa: FanPressure | None = optional()
    vacancy: Vacancy = internal()
    has_system: bool = internal()


def run(
    station: Station,
    *,
    entries: Sequence[Entry],
    flow: float | None = None,
    head: float | None = None,
    service: str | None = None,
    count: int | None = None,
    arrangement: str | None = None,
    control: str | None = None,
    no_estimates: bool = False,
    top: int = 8,
    pump: str | None = None,
) -> Selection:
    vacancy = Vacancy.of(station, *wanted_point(station, flow, head), pump)
    if vacancy.head <= 0:
        text = "the system needs {v.head:head} at {v.flow:flow}, so that flows without a pump"
        raise NoSolution(Message(text, v=vacancy), "duty-not-met")
    models = _suitable(entries, station, service, no_estimates)
    # A search among pumps of one service alone has asked for it.
    mixed = len({entry.service for entry in entries if service in (None, entry.service)}) > 1
    counts = (count,) if count else _COUNTS[1:] if arrangement else _COUNTS
    ways = [arrangement == "series"] if arrangement else [False, True]
    lineups = [vacancy.lineup(n, series) for n in counts for series in ways[: 1 if n == 1 else 2]]
    found = [
        _candidate(vacancy, entry, lineup, fit, mixed)
        for entry in models
        for lineup in lineups
        if (fit := vacancy.fit(entry, lineup, control))
    ]
    if not found:
        raise NoSolution(_nothing_fits(vacancy, models), "nothing-fits")
    listed = sorted(found, key=lambda candidate: candidate.rank)[:top]
    return Selection(
        vacancy.flow,
        vacancy.head,
        len(models),
        len(found),
        listed[0],
        listed,
        pressure_pa=fan_pressure(station, vacancy.head),
        vacancy=vacancy,
        has_system=station.has_system and not station.graph,
        warnings=tuple(_notices(listed)),
    )


def _suitable(
    entries: Sequence[Entry], station: Station, service: str | None, no_estimates: bool
) -> list[Entry]:
    """The models of the right kind that stand the fluid's temperature."""
    kind = [entry for entry in entries if entry.fan == station.fans]
    if not kind:
        word = "fans" if station.fans else "pumps"
        remedy = "make one with pumpcli catalog import, and name it with --catalog or in catalogs"
        if entries and not station.fans:
            remedy = 'for a fan, write fluid: air in the file, or add --set "fluid=air"'
        raise bad_input(f"no catalog that was searched lists {word}", remedy, code="missing-key")
    temperature = station.fluid.temperature or 0.0
    return [
        entry
        for entry in kind
        if temperature <= (entry.max_temperature or math.inf) + 1e-9
        and service in (None, entry.service)
        and not (no_estimates and entry.curve.estimated)
    ]


def _candidate(vacancy: Vacancy, entry: Entry, lineup: Lineup, fit: Fit, mixed: bool) -> Candidate:
    point, power = fit.point, fit.point.shaft_power_w
    solver = vacancy.filled(point.performance.pump, lineup.series)
    notices = [*point_notices({entry.model: point}), *stall_notices({entry.model: point})]
    if mixed and entry.service != USUAL_SERVICE:
        text = (
            "{e.model} is a {e.service} pump; give --service {e.service} if that is the duty, or "
            "--service clean to leave such pumps out"
        )
        notices.append(Notice(_OTHER_SERVICE, entry.model, Message(text, e=entry)))
    required, available = (None, None) if entry.fan else _npsh(solver, lineup.flow)
    if available is not None:
        short = margin_notice(entry.model, available, required, vacancy.station.options)
        notices += filter(None, [short])
    most = power and max(power, _power_alone(solver, point) if vacancy.on_system else 0.0)
    comes_with = entry.motor if entry.motor and entry.motor >= (most or 0.0) else None
    return Candidate(
        entry.model,
        entry.catalog,
        entry.service,
        entry.curve.estimated,
        lineup.count,
        None if lineup.count == 1 else "series" if lineup.series else "parallel",
        fit.control,
        fit.ratio,
        point.speed_rpm,
        point.impeller_m,
        power and power * lineup.count,
        point.efficiency,
        point.bep_share,
        required,
        None if available is None or required is None else available - required,
        comes_with or (standard_motor(most) if most else None),
        point,
        list(dict.fromkeys(notice.code for notice in notices)),
        entry=entry,
        lineup=lineup,
        solver=solver,
        notices=notices,
        most_power=most,
    )


def _npsh(solver: StationSolver, flow: float) -> tuple[float | None, float | None]:
    """NPSH required and available at the first pump, as far as they are known."""
    station = solver.station
    held = solver.held(station.pumps[0].id)
    inlet = Inlet(station, solver.network, held.state(flow), held.links[0])
    needs, head, vapour = inlet.requirement(), inlet.head_over_axis, station.fluid.vapour_pressure
    required = needs.npshr if needs else None
    if head is None or vapour is None:
        return required, None
    return required, head + (station.site.pressure - vapour) / station.fluid.weight


def _power_alone(solver: StationSolver, point: PumpPoint) -> float:
    """When the pumps beside it stop, one runs further out on its curve, and takes more."""
    name = point.performance.pump.id
    if rivals := solver.layout.rivals[name]:
        with suppress(NoSolution):
            flow = solver.operate(closed=rivals).state.flow(solver.links[name][0].id)
            return point.performance.shaft_power(flow) or 0.0
    return 0.0


def _notices(listed: Sequence[Candidate]) -> Iterator[Notice]:
    """All the warnings of the best, and one for the estimated curves among the others."""
    yield from listed[0].notices
    others = dict.fromkeys(c.model for c in listed if c.estimated and c.model != listed[0].model)
    if others:
        text = (
            "only a rated point is known of {models}, so the figures of each are estimates; ask "
            "the maker for the curve"
        )
        models = ", ".join(list(others)[:8]) + ", ..." * (len(others) > 8)
        yield Notice("estimated-curve", None, Message(text, models=models))


def _nothing_fits(vacancy: Vacancy, models: Sequence[Entry]) -> Message:
    if not models:
        return Message(
            "no model is left: each is an estimate, is for another service, or does not stand the "
            "temperature"
        )

    def distance(entry: Entry) -> float:
        flow, head = entry.nominal
        return math.hypot(math.log(flow / vacancy.flow), math.log(max(head, 1e-9) / vacancy.head))

    nearest = min(models, key=distance)
    return Message(
        "none of the {models} models meets {v.flow:flow} at {v.head:head} within its working "
        "range; the nearest is {name}, made for {flow:flow} at {head:head}. Try another --count, "
        "or add a catalog",
        models=len(models),
        v=vacancy,
        name=nearest.model,
        flow=nearest.nominal[0],
        head=nearest.nominal[1],
    )
