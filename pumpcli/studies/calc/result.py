"""What a calculation gives: a record with a field for each of its topic's values."""

from __future__ import annotations

from dataclasses import dataclass, make_dataclass
from functools import cache
from typing import Annotated, Any

from pumpcli.quantities import Kind
from pumpcli.studies.calc.advice import enough_for
from pumpcli.studies.calc.plan import Move
from pumpcli.studies.calc.solve import Solution
from pumpcli.studies.calc.topic import Chart, Topic, Value
from pumpcli.studies.results import Result, internal

_ADVISED = 3
_ENDINGS = {
    "_m": (Kind.LENGTH, Kind.HEAD, Kind.BORE),
    "_m2": (Kind.AREA,),
    "_m3": (Kind.VOLUME, Kind.DISPLACEMENT),
    "_m3_s": (Kind.FLOW,),
    "_m_s": (Kind.VELOCITY,),
    "_m2_s": (Kind.VISCOSITY,),
    "_pa": (Kind.PRESSURE, Kind.FAN_PRESSURE),
    "_w": (Kind.POWER,),
    "_k": (Kind.TEMPERATURE,),
    "_kg_m3": (Kind.DENSITY,),
    "_kg_s": (Kind.MASS_FLOW,),
    "_rpm": (Kind.SPEED,),
    "_rad_s": (Kind.ANGULAR_SPEED,),
    "_rad": (Kind.ANGLE,),
    "_hz": (Kind.FREQUENCY,),
    "_s": (Kind.TIME,),
    "_s2_m5": (Kind.RESISTANCE,),
    "_s2_m6": (Kind.SPECIFIC_RESISTANCE,),
    "_n": (Kind.FORCE,),
    "_n_m": (Kind.TORQUE,),
    "_j_kg": (Kind.SPECIFIC_WORK,),
    "_j_kg_k": (Kind.SPECIFIC_HEAT,),
    "": (Kind.NUMBER, Kind.SHARE, None),
}


def key_of(value: Value) -> str:
    """Its name in JSON and CSV, which ends in its SI unit."""
    return value.name + next(ending for ending, kinds in _ENDINGS.items() if value.kind in kinds)


@dataclass(frozen=True)
class Calculation(Result):
    """`given`, `assumed` and `found` hold keys. `headline` names the values that answer it."""

    topic: str
    given: list[str]
    assumed: list[str]
    found: list[str]
    declaration: Topic = internal()
    known: dict[str, Any] = internal()
    moves: list[Move] = internal()
    headline: list[str] = internal()
    solution: Solution = internal()

    def advice(self) -> dict[str, str]:
        """The options that would give each of the topic's first answers that is still unknown."""
        unknown = (name for name in self.declaration.answers[:_ADVISED] if name not in self.known)
        return {name: options for name in unknown if (options := enough_for(self.solution, name))}

    def charts(self) -> list[Chart]:
        draw = self.declaration.charts
        return draw(self.declaration, self.known) if draw else []


@cache
def result_class(topic: Topic) -> type[Calculation]:
    fields: list[tuple[str, Any]] = [(name, str | None) for name in topic.variants]
    fields += [(key_of(value), Annotated[Any, value.kind]) for value in topic.values.values()]
    return make_dataclass("Calculation", fields, bases=(Calculation,), frozen=True)
