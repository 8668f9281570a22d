"""What changes in a network over time. Times are whole seconds from the start."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from pumpcli.errors import Place

HOUR = 3600
DAY = 24 * HOUR
KILOWATT_HOUR = 1000.0 * HOUR


@dataclass(frozen=True)
class Times:
    """`start_clock` is the time of day at the start."""

    duration: int | None = None
    step: int = HOUR
    pattern_step: int = HOUR
    pattern_start: int = 0
    report_step: int = HOUR
    report_start: int = 0
    rule_step: int | None = None
    start_clock: int = 0


@dataclass(frozen=True)
class Action:
    """Give a link the `status` "open" or "closed", or else a `setting`: a pump's relative
    speed, or what a valve holds.
    """

    link: str
    status: str | None = None
    setting: float | None = None


@dataclass(frozen=True)
class Control:
    """Acts at the "time" or daily "clock" time `value`, or while `node` is "above" or "below"
    it: a tank's level, or a junction's pressure head.
    """

    action: Action
    trigger: str
    value: float
    node: str | None = None
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Premise:
    """`variable` of `subject`, held against `value` by one of = != < <= > >=.

    A node has head, level, pressure (as head), demand, fill_time and drain_time; a link has flow,
    setting and status; with no subject there are time, clock and demand. `allowance` moves the
    limit in favour of < and >, and against <= and >=, as EPANET does.
    """

    variable: str
    subject: str | None
    relation: str
    value: float | str
    allowance: float = 0.0

    @property
    def limit(self) -> float:
        """The value, with the allowance worked in."""
        signs = {"<": 1, ">=": 1, ">": -1, "<=": -1}
        return float(self.value) + signs.get(self.relation, 0) * self.allowance


LINK_VARIABLES = ("flow", "setting", "status")


@dataclass(frozen=True)
class Rule:
    """It holds when, in every group of `premises`, at least one is true."""

    id: str
    premises: tuple[tuple[Premise, ...], ...]
    then: tuple[Action, ...]
    otherwise: tuple[Action, ...] = ()
    priority: float = 0.0
    place: Place | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Tariff:
    """`price` is money per J, times the factors of `pattern`."""

    price: float | None = None
    pattern: str | None = None


@dataclass(frozen=True)
class Schedule:
    """`speeds` names the pattern of a pump link's speed. `tariffs` has the pumps, by id, that do
    not pay by `tariff`. `demand_charge` is money per W of the peak power.
    """

    times: Times = field(default_factory=Times)
    patterns: Mapping[str, tuple[float, ...]] = field(default_factory=dict)
    controls: tuple[Control, ...] = ()
    rules: tuple[Rule, ...] = ()
    speeds: Mapping[str, str] = field(default_factory=dict)
    tariff: Tariff = field(default_factory=Tariff)
    tariffs: Mapping[str, Tariff] = field(default_factory=dict)
    demand_charge: float = 0.0

    def factor(self, pattern: str | None, time: int) -> float:
        """The factor of a pattern at a time; 1 for no pattern."""
        if pattern is None:
            return 1.0
        factors = self.patterns[pattern]
        return factors[(time + self.times.pattern_start) // self.times.pattern_step % len(factors)]


NO_SCHEDULE = Schedule()
