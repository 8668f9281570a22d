"""The shape of a typical pump curve, for a pump that is known only by its rated point.

Each function takes the flow over the rated flow, which is taken to be that of best efficiency,
and gives a quantity over its rated value. docs/validation.md says how far real curves lie off.
"""

SHUTOFF = 1.25
"""Head at no flow over the rated head."""
FLOWS = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 1.2, 1.4)
"""Where the estimate is listed; past the last, makers seldom draw a curve."""


def head(flow: float) -> float:
    """A parabola that is level at no flow.

    >>> head(0), head(1)
    (1.25, 1.0)
    """
    return SHUTOFF - (SHUTOFF - 1) * flow**2


def efficiency(flow: float) -> float:
    """A parabola from the origin with its top at the rated point."""
    return flow * (2 - flow)


def npshr(flow: float) -> float:
    """The rated value up to the rated flow, then rising steeply, so as to err to the safe side."""
    return float(max(flow, 1.0) ** 1.5)
