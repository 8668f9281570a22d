"""Tanks whose levels zigzag only because EPANET's steps are too long for them."""

from __future__ import annotations

import numpy as np

from pumpcli.model.network import Network
from pumpcli.solvers.steady import SteadyState
from pumpcli.solvers.steady.state import CLOSED

_ZIGZAGS = 3
"""How often a tank's flow must have reversed in two steps running, for it to swing."""
_LEAST_MOVE = 0.01  # m


class Swings:
    """A step at its first inflow overshoots the level at which a tank would have come to rest, and
    the next one overshoots back. Reversals that a control or the demand causes are real.
    """

    def __init__(self, network: Network) -> None:
        self.tanks = np.flatnonzero([node.tank is not None for node in network.nodes])
        self.turned, self.zigzags = np.zeros(len(self.tanks), bool), np.zeros(len(self.tanks), int)
        self.last: SteadyState | None = None

    def found(self, state: SteadyState) -> list[tuple[int, float]]:
        """The tanks that this solve shows to swing, each with how far its level has just moved."""
        last, self.last, tanks = self.last, state, self.tanks
        if last is None:
            return []
        before, now = last.demands[tanks], state.demands[tanks]
        moves = np.abs(state.heads[tanks] - last.heads[tanks])
        turned = (before * now < 0) & (moves > _LEAST_MOVE)
        if turned.any():
            turned &= np.abs(now - before) > np.abs(state.asked - last.asked).sum()
            turned &= _same_orders(last, state)
        again, self.turned = turned & self.turned, turned
        self.zigzags += again
        swinging = np.flatnonzero(again & (self.zigzags == _ZIGZAGS))
        return [(tanks.item(at), moves.item(at)) for at in swinging]


def _same_orders(first: SteadyState, second: SteadyState) -> bool:
    """Whether no link has been switched or set."""
    same_closed = np.array_equal(first.statuses == CLOSED, second.statuses == CLOSED)
    return same_closed and first.settings == second.settings
