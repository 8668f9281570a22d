"""Typical loss coefficients of valves against their opening.

They are handbook figures, and no standard: a maker's own curve should go before them. A ball
valve has those of a plug cock. Quarter-turn valves are listed by the angle from open.
"""

LINEAR_LOSS = 0.2
"""What a valve of no named type, and with no loss of its own, is taken to lose when open."""

_TURN = (1 - 60 / 90, 1 - 40 / 90, 1 - 20 / 90, 1 - 10 / 90, 1.0)
_TENTHS = tuple(n / 10 for n in range(1, 11))

VALVE_LOSSES = {
    "linear": ((1.0, LINEAR_LOSS),),
    "gate": tuple(zip(_TENTHS, (60, 32, 18, 10, 5.9, 3.0, 1.6, 0.8, 0.4, 0.2), strict=True)),
    "butterfly": tuple(zip(_TURN, (118, 10.8, 1.54, 0.52, 0.24), strict=True)),
    "ball": tuple(zip(_TURN, (206, 17.3, 1.56, 0.29, 0.05), strict=True)),
    "globe": ((0.25, 112), (0.5, 36), (0.75, 13), (1.0, 9)),
}
