"""Water hammer: screening, the transient, its verdict, and the size of the protection."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.station import Station
from pumpcli.solvers.surge.case import Case, prepare
from pumpcli.solvers.surge.conduits import listed
from pumpcli.solvers.surge.paths import Paths, find_paths
from pumpcli.solvers.surge.transient import Transient
from pumpcli.studies.hammer import screening
from pumpcli.studies.hammer.result import HammerResult, Verdict
from pumpcli.studies.hammer.sizing import find_size, refuse_unsized
from pumpcli.studies.hammer.verdict import judge, verdict_notices
from pumpcli.studies.pump_point import point_notices, pump_points
from pumpcli.studies.results import Progress, declared

_MOST_ALIKE = 8


def run(
    station: Station,
    *,
    screen: bool = False,
    series: bool = False,
    compare: bool = False,
    size: str | None = None,
    progress: Progress | None = None,
) -> HammerResult:
    if screen and (series or compare or size is not None):
        message = "--screen stops before the run that --series, --compare and --size need"
        raise bad_input(message, "leave it out", code="bad-option")
    case = prepare(station)
    refuse_unsized(case.hammer, size)
    paths = find_paths(case)
    if not screen:
        _refuse_idle(case, compare and size is None)
    sizing = None
    if size is not None:
        # A duration that suits one size may end before the extremes of another.
        open_ended = prepare(replace(station, hammer=replace(case.hammer, duration=None)))
        sizing, hammer = find_size(open_ended, paths, size, progress)
        case, progress = prepare(replace(station, hammer=hammer)), None
    estimates = screening.screen(case, paths)
    warnings = [*_steady_notices(case), *screening.screening_notices(case, estimates)]
    if screen:
        return HammerResult(estimates, case=case, paths=paths, warnings=tuple(_few(warnings)))
    verdict = judge(Transient(case, paths, series=series).run(_part(progress, 0, 1 + compare)))
    warnings += [*verdict_notices(verdict), *(_unrated(verdict) if sizing else ())]
    return HammerResult(
        estimates,
        sizing=sizing,
        **{name: getattr(verdict, name) for name in declared(Verdict)},
        unprotected=_unprotected(case, paths, _part(progress, 1, 2)) if compare else None,
        case=case,
        paths=paths,
        verdict=verdict,
        warnings=tuple(_few(warnings)),
    )


def _refuse_idle(case: Case, compare: bool) -> None:
    hammer = case.hammer
    if hammer.events is None and not case.plan.pumps:
        raise bad_input(
            "nothing happens: there are no events, and no pump that could trip",
            "add one, like hammer: {events: [{close: V, over: 5 s}]}",
            case.station.places.get("hammer"),
            "missing-key",
        )
    if compare and not hammer.devices:
        message = "--compare takes the devices away, and there are none"
        raise bad_input(message, "add devices under hammer, or leave it out", code="bad-option")


def _steady_notices(case: Case) -> Iterator[Notice]:
    """What casts doubt on the steady state. How well the pumps suit it is for operating-point."""
    for notice in point_notices(pump_points(case.network, case.state)):
        if notice.code not in ("off-bep", "motor-overload"):
            yield notice
    yield from case.notices


def _few(notices: list[Notice]) -> Iterator[Notice]:
    """The first few of each code, and one that names the rest: a network can have hundreds."""
    by_code: dict[str, list[Notice]] = {}
    for notice in notices:
        by_code.setdefault(notice.code, []).append(notice)
    for code, alike in by_code.items():
        yield from alike[:_MOST_ALIKE]
        if rest := [notice.subject or "" for notice in alike[_MOST_ALIKE:]]:
            yield Notice(code, None, Message("likewise for {names}", names=listed(rest)))


def _part(progress: Progress | None, done: int, parts: int) -> Progress | None:
    return progress and (lambda share: progress((done + share) / parts))


def _unprotected(case: Case, paths: Paths, progress: Progress | None) -> Verdict:
    bare = prepare(replace(case.station, hammer=replace(case.hammer, devices=())))
    return judge(Transient(bare, paths).run(progress))


def _unrated(verdict: Verdict) -> Iterator[Notice]:
    if names := [name for name, pipe in verdict.pipes.items() if pipe.rating_pa is None]:
        message = Message(
            "there is no rating for {pipes}, so the size sets no limit to the pressure there",
            pipes=listed(names),
        )
        yield Notice("no-rating", names[0], message)
