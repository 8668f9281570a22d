"""The choice of a viscosity correction for a pump, and the range that each method holds in."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pumpcli.errors import Message, NoSolution, Notice
from pumpcli.model.characteristic import Best
from pumpcli.model.pump import Pump, ViscosityFactors
from pumpcli.physics import viscosity as formulas
from pumpcli.physics.viscosity import Factors, Stage

Span = tuple[float, float]


class Method(NamedTuple):
    """A correction, and the range of the tests behind it."""

    title: str
    viscosity: Span
    nq: Span
    flow: Span | None = None
    head: Span | None = None


METHODS = {
    "hi": Method("ANSI/HI 9.6.7", (0, 3000e-6), (0, 60), (3 / 3600, 260 / 3600), (6, 130)),
    # The published ranges are rounded, and these take in the stages that were tested.
    "esp": Method("KSB refitted to submersible stages", (19e-6, 1070e-6), (34.5, 62.5)),
    "ksb": Method("KSB", (0, 4000e-6), (6, 45)),
    "gulich": Method("Gülich", (0, 4000e-6), (7, 49.5)),
}


class Correction(NamedTuple):
    """`method` is a key of METHODS, or "maker" for factors that were given and need no `stage`."""

    method: str
    factors: Factors
    stage: Stage | None = None
    notices: tuple[Notice, ...] = ()


def lacking(pump: Pump, best: Best | None) -> str | None:
    """What the pump's curve must also give before its method can be used."""
    if isinstance(pump.viscosity_correction, ViscosityFactors):
        return None
    wanted = {"speed": pump.speed, "efficiency (with its peak)": best}
    if pump.viscosity_correction == "gulich":
        wanted["impeller"] = pump.impeller
    return " and ".join(name for name, value in wanted.items() if value is None) or None


def correction(pump: Pump, best: Best | None, viscosity: float | None) -> Correction | None:
    """The pump's own method at its best point on water, or None if something is `lacking`."""
    method = pump.viscosity_correction
    if isinstance(method, ViscosityFactors):
        return Correction("maker", Factors(method.c_q, method.c_h, method.c_eta))
    if best is None or pump.speed is None or viscosity is None or lacking(pump, best):
        return None
    stage = Stage(best.flow, best.head / pump.stage_count, pump.speed)
    if method == "hi":
        factors = formulas.hydraulic_institute(stage, viscosity)
    elif method == "gulich":
        factors = formulas.gulich(stage, viscosity, pump.impeller or 0.0)
    else:
        constants = formulas.KSB_REFIT if method == "esp" else formulas.KSB_ORIGINAL
        factors = formulas.ksb(stage, viscosity, constants)
    check_usable(method, factors, pump.id, viscosity)
    notices = range_notices(method, pump.id, viscosity, stage.flow, stage.head, stage.nq)
    return Correction(method, factors, stage, tuple(notices))


def check_usable(method: str, factors: Factors, subject: str, viscosity: float) -> None:
    if method == "hi" and factors.b is not None and factors.b >= formulas.HI_LIMIT:
        text = (
            "at {viscosity:viscosity} B is {b:number} for {subject}, and ANSI/HI 9.6.7 gives no "
            "correction from B = 40 on; it holds up to {most:viscosity}. Heat the liquid, take a "
            "larger or a displacement pump, or give the maker's factors as viscosity_correction"
        )
        most = viscosity * (formulas.HI_LIMIT / factors.b) ** 2
        raise NoSolution(
            Message(text, viscosity=viscosity, b=factors.b, subject=subject, most=most),
            "too-viscous",
        )
    if min(factors.c_q, factors.c_eta) < 0.01:
        text = "at {viscosity:viscosity} the {method} method leaves {subject} no useful output"
        raise NoSolution(
            Message(text, viscosity=viscosity, method=method, subject=subject), "too-viscous"
        )


def range_notices(
    method: str, subject: str | None, viscosity: float, flow: float, head: float, nq: float | None
) -> Iterator[Notice]:
    tested = METHODS[method]
    for name, kind, value, span in (
        ("viscosity", "viscosity", viscosity, tested.viscosity),
        ("specific speed nq", "number", nq, tested.nq),
        ("best flow on water", "flow", flow, tested.flow),
        ("head per stage", "head", head, tested.head),
    ):
        if span and value is not None and not span[0] <= value <= span[1]:
            side, bound = ("down", span[0]) if value < span[0] else ("up", span[1])
            text = (
                f"the {name} is {{value:{kind}}}, and the method ({tested.title}) was tested "
                f"only {side} to {{bound:{kind}}}"
            )
            yield Notice("outside-method-range", subject, Message(text, value=value, bound=bound))
