"""Pump curves as EPANET can have them: straight segments that always fall."""

from __future__ import annotations

from itertools import pairwise

from pumpcli.model.network import PumpLink
from pumpcli.model.performance import Performance
from pumpcli.output.export.common import Points, Remarks, sample_flows

_LEAST_FALL = 1e-5
"""From one point to the next, as a share of the highest head."""


def head_points(link: PumpLink, running: Performance, flow: float, remarks: Remarks) -> Points:
    """Points that EPANET draws through the pump's head at `flow`."""
    curve = running.head
    falls = all(a > b for a, b in pairwise(curve.values))
    bent = len(curve.flows) == 3 and curve.flows[0] == 0
    drawn_alike = curve.fit == "epanet" or (curve.fit == "linear" and not bent)
    if falls and drawn_alike and (flow <= 0 or flow >= curve.flows[0]):
        return list(zip(curve.flows, curve.values, strict=True))
    flows = sample_flows(running, flow)
    heads = [curve(at) for at in flows]
    true, fall = list(heads), _LEAST_FALL * max(heads)
    here = flows.index(flow) if flow in flows else 0
    for index in reversed(range(here)):
        heads[index] = max(heads[index], heads[index + 1] + fall)
    for index in range(here + 1, len(heads)):
        heads[index] = min(heads[index], heads[index - 1] - fall)
    if any(abs(a - b) > len(heads) * fall for a, b in zip(heads, true, strict=True)):
        remarks.add(
            "the hump is levelled off, since EPANET takes only falling curves", link.pump.id
        )
    return list(zip(flows, heads, strict=True))
