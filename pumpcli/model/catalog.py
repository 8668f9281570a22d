"""One model of a catalog."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from pumpcli.errors import Message, Notice
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.options import USUAL_SERVICE
from pumpcli.physics import typical_curve


@dataclass(frozen=True)
class RatedPoint:
    flow: float
    head: float
    efficiency: float | None = None
    npshr: float | None = None

    def estimate(self, model: str) -> Curve:
        """A typical curve through this point, which warns that it is one."""

        def column(rated: float, shape: Callable[[float], float], head: bool = False) -> Column:
            flows = [self.flow * share for share in typical_curve.FLOWS]
            values = [rated * shape(share) for share in typical_curve.FLOWS]
            return Column.fitted(flows, values, "pchip", head=head)

        message = Message(
            "{model} is known only by its rated point, {flow:flow} at {head:head}, and the rest "
            "of its curve is an estimate; ask the maker for the real one",
            model=model,
            flow=self.flow,
            head=self.head,
        )
        return Curve(
            column(self.head, typical_curve.head, head=True),
            column(self.efficiency, typical_curve.efficiency) if self.efficiency else None,
            npshr=column(self.npshr, typical_curve.npshr) if self.npshr else None,
            estimated=True,
            notices=(Notice("estimated-curve", None, message),),
        )


@dataclass(frozen=True)
class Entry:
    """`catalog` is the name of the file that lists it, and `motor` the rating that it comes with.

    `rated` is there if the curve was estimated from it. With `unknown_stages` it has several
    stages, and its curve counts them as one.
    """

    model: str
    curve: Curve
    catalog: str
    fan: bool = False
    aliases: tuple[str, ...] = ()
    description: str | None = None
    note: str | None = None
    rated: RatedPoint | None = None
    motor: float | None = None
    max_temperature: float | None = None
    service: str = USUAL_SERVICE
    unknown_stages: bool = False

    @property
    def nominal(self) -> tuple[float, float]:
        """Flow and head at best efficiency, or failing that three quarters along the curve."""
        flows = self.curve.head.flows
        flow = self.curve.best_flow or flows[0] + 0.75 * (flows[-1] - flows[0])
        return flow, self.curve.head(flow)
