"""A pump's curves with the impeller that is fitted, at the curve's own speed and stages."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from pumpcli.errors import bad_input
from pumpcli.model.characteristic import Characteristic, blend
from pumpcli.model.column import Column
from pumpcli.model.curve import Curve
from pumpcli.model.pump import Pump
from pumpcli.physics.affinity import FLOW_EXPONENTS, SQUARE_LAW_FROM, loss_growth

Size = tuple[float, Curve]
"""A listed diameter over the largest, and its curve."""


def trim_law(pump: Pump) -> str:
    """The law that comes to be used: plain, square or interpolate."""
    curve = pump.need_curve()
    law = pump.trim_law or ("interpolate" if curve.trims else "plain")
    if law == "interpolate" and not curve.trims:
        raise bad_input(
            f"{pump.id} has a curve for one diameter only, so there is nothing to interpolate",
            "give a table with an impeller column, or use the plain law",
            pump.place,
            "missing-key",
        )
    if law != "specific-speed":
        return law
    if curve.specific_speed is None:
        raise bad_input(
            f"the specific-speed law needs the specific speed of {pump.id}, which is not known",
            "add speed and efficiency to its curve, or use the plain or the square law",
            pump.place,
            "missing-key",
        )
    return "plain" if curve.specific_speed < SQUARE_LAW_FROM else "square"


def trimmed(pump: Pump, efficiency_loss: bool) -> Characteristic:
    curve, ratio = pump.need_curve(), pump.trim_ratio
    if ratio == 1:
        return Characteristic.of(curve)
    law = trim_law(pump)
    if law != "interpolate":
        return _cut(Characteristic.of(curve), ratio, efficiency_loss, FLOW_EXPONENTS[law])
    sizes, share = neighbours(curve, ratio)
    # Between two of the maker's curves the loss of efficiency is already in the data.
    beyond = efficiency_loss and len(sizes) == 1
    cuts = [_cut(_listed(curve, size, efficiency_loss), ratio / size[0], beyond) for size in sizes]
    return cuts[0].blended(cuts[1], share) if len(cuts) == 2 else cuts[0]


def suction_column(pump: Pump, name: str) -> Column | None:
    """The curve's `npshr` or `allowable_vacuum`. A trim leaves the eye as it is, so the column
    changes only where the maker lists another for a smaller impeller.
    """
    curve = pump.curve
    if curve is None:
        return None
    full: Column | None = getattr(curve, name)
    if not curve.trims or pump.trim_law not in (None, "interpolate"):
        return full
    sizes, share = neighbours(curve, pump.trim_ratio)
    columns = [column for _, size in sizes if (column := getattr(size, name) or full)]
    if len(columns) == 2 and columns[0] is not columns[1]:
        return blend(columns[0], columns[1], share)
    return columns[0] if columns else None


def listed_sizes(curve: Curve) -> list[Size]:
    """Largest first."""
    full = curve.impeller
    trims = [(trim.impeller / full, trim) for trim in curve.trims if trim.impeller and full]
    return [(1.0, curve), *trims]


def neighbours(curve: Curve, ratio: float) -> tuple[tuple[Size, ...], float]:
    """The listed sizes on either side of `ratio`, and how far it lies towards the smaller.

    At a listed size, or outside them all, there is only the nearest.
    """
    sizes = listed_sizes(curve)
    for larger, smaller in pairwise(sizes):
        if smaller[0] + 1e-12 < ratio < larger[0] - 1e-12:
            return (larger, smaller), (larger[0] - ratio) / (larger[0] - smaller[0])
    return (min(sizes, key=lambda size: abs(size[0] - ratio)),), 0.0


def _cut(
    full: Characteristic, ratio: float, efficiency_loss: bool, flow_exponent: int = 1
) -> Characteristic:
    cut = full.similar(ratio**flow_exponent, ratio**2)
    return cut.with_losses(loss_growth(trim_ratio=ratio)) if efficiency_loss else cut


def _listed(largest: Curve, size: Size, efficiency_loss: bool) -> Characteristic:
    """A listed curve. One that has heads only takes its efficiency from the largest."""
    ratio, curve = size
    speeds = largest.speed / curve.speed if largest.speed and curve.speed else 1.0
    own = Characteristic.of(curve).similar(speeds, speeds**2 * largest.stages / curve.stages)
    if curve.efficiency or curve.power:
        return own
    return replace(_cut(Characteristic.of(largest), ratio, efficiency_loss), head=own.head)
