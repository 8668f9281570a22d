"""Pipes, and the lines that they are laid in."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from pumpcli.errors import Place
from pumpcli.physics.geometry import circle_area

if TYPE_CHECKING:
    from pumpcli.model.surge import PipeSurge


@dataclass(frozen=True, slots=True)
class Pipe:
    """A pipe, or without a length a local loss.

    `law` names the friction law, and `coefficient` is its number in SI: "roughness",
    "friction_factor", "hazen_williams", "manning", "specific_resistance", "resistance" (the
    whole loss), "shevelev" (with the pipe kind in `kind`), or None for no friction.

    In a network it runs from `start` to `end` and `count` is 1: each copy is a pipe of its own,
    whose `origin` is the id that the file gave. An `implied` pipe stands in no file: it joins two
    nodes of a station that are one place, and loses nothing.

    A duct may be at another `temperature` than its fan. Its gas then takes `expansion` times the
    volume and has `viscosity_ratio` times the dynamic viscosity; `loss_factor` is what that and
    any dust do to its loss.
    """

    id: str
    start: str = ""
    end: str = ""
    length: float | None = None
    diameter: float | None = None
    law: str | None = None
    coefficient: float = 0.0
    k: float = 0.0
    check_valve: bool = False
    closed: bool = False
    kind: str | None = None
    count: int = 1
    origin: str | None = None
    implied: bool = False
    temperature: float | None = None
    expansion: float = 1.0
    viscosity_ratio: float = 1.0
    loss_factor: float = 1.0
    surge: PipeSurge | None = None
    place: Place | None = field(default=None, compare=False)

    @property
    def area(self) -> float | None:
        return None if self.diameter is None else circle_area(self.diameter)

    def velocity(self, flow: float) -> float | None:
        area = self.area
        return None if area is None else flow * self.expansion / area


@dataclass(frozen=True)
class Parallel:
    """Lines side by side."""

    branches: tuple[Line, ...]


Line = tuple[Pipe | Parallel, ...]
"""Items in series, in the direction of flow."""


def pipes_of(line: Line) -> Iterator[Pipe]:
    """Every pipe of a line, in the order written."""
    for item in line:
        if isinstance(item, Parallel):
            for branch in item.branches:
                yield from pipes_of(branch)
        else:
            yield item
