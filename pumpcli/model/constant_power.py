"""A pump that is known only by the power that it gives to the water."""

from __future__ import annotations

from functools import partial

from pumpcli.model.column import Column

CONSTANT_POWER = "constant-power"
"""The `fit` of a head curve whose head times flow is the same at every flow."""

_LISTED_HEADS = (1000.0, 300.0, 100.0, 30.0, 10.0, 3.0, 1.0)
_LEAST_FLOW = 1e-9


def constant_power_head(product: float) -> Column:
    """The head `product` / Q, listed over all the heads that a pump could have."""
    flows = tuple(product / head for head in _LISTED_HEADS)
    return Column(flows, _LISTED_HEADS, CONSTANT_POWER, partial(_hyperbola, product))


def _hyperbola(product: float, flow: float) -> tuple[float, float]:
    flow = max(flow, _LEAST_FLOW)
    return product / flow, -product / flow**2
