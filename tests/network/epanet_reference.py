"""EPANET 2.3.5 itself, with its answers in SI. Validation and benchmarks use it too."""

import os
import warnings
from dataclasses import dataclass, field

from epanet import toolkit

FOOT = 0.3048
# EPANET's own figures for 1 ft3/s, in the order of its codes for the units.
_PER_CFS = (1, 448.831, 0.64632, 0.5382, 1.9837, 28.317, 1699, 2.4466, 101.94, 2446.6, 0.028317)
_TRIALS = 400


@dataclass
class Reference:
    """`heads` and `flows` are by time and then by id. `energy` is each pump's, in J."""

    heads: dict = field(default_factory=dict)
    flows: dict = field(default_factory=dict)
    energy: dict = field(default_factory=dict)
    balanced: bool = True

    def head_error(self, heads, time=0):
        """The largest difference from `heads`, by id, over the nodes that have one."""
        known = {name: head for name, head in heads.items() if head is not None and head == head}
        return max(abs(head - self.heads[time][name]) for name, head in known.items())

    def period_error(self, result, nodes=None):
        """The same over the report times of a Period result, at `nodes` or else at all."""
        names = nodes or result.nodes
        return max(
            self.head_error({name: result.nodes[name].head_m[row] for name in names}, round(time))
            for row, time in enumerate(result.times_s)
        )


def run_epanet(path, duration=None, accuracy=1e-6, every=1, dry=False):
    """Solve a file, keeping the states at the multiples of `every` seconds.

    With `dry`, a tank that a step leaves with under half a second's flow is set to empty. Left to
    itself EPANET draws on such a tank for the whole of the next step.
    """
    project = toolkit.createproject()
    try:
        with warnings.catch_warnings(action="ignore"):
            toolkit.open(project, str(path), os.devnull, "")
            toolkit.setoption(project, toolkit.ACCURACY, accuracy)
            toolkit.setoption(project, toolkit.TRIALS, _TRIALS)
            if duration is not None:
                toolkit.settimeparam(project, toolkit.DURATION, duration)
            return _steps(project, every, dry)
    finally:
        toolkit.deleteproject(project)


def _steps(project, every, dry):
    units = toolkit.getflowunits(project)
    length, flow = FOOT if units < 5 else 1.0, FOOT**3 / _PER_CFS[units]
    nodes = {toolkit.getnodeid(project, n): n for n in _indices(project, toolkit.NODECOUNT)}
    links = {toolkit.getlinkid(project, n): n for n in _indices(project, toolkit.LINKCOUNT)}
    pumps = {
        name: n for name, n in links.items() if toolkit.getlinktype(project, n) == toolkit.PUMP
    }
    found, step = Reference(energy=dict.fromkeys(pumps, 0.0)), 1
    toolkit.openH(project)
    toolkit.initH(project, 0)
    while step:
        time = toolkit.runH(project)
        found.balanced &= toolkit.getstatistic(project, toolkit.ITERATIONS) <= _TRIALS
        if time % every == 0:
            found.heads[time] = _values(project, toolkit.getnodevalue, nodes, toolkit.HEAD, length)
            found.flows[time] = _values(project, toolkit.getlinkvalue, links, toolkit.FLOW, flow)
        powers = _values(project, toolkit.getlinkvalue, pumps, toolkit.ENERGY, 1000.0)
        step = toolkit.nextH(project)
        for name, power in powers.items():
            found.energy[name] += power * step
        for index in nodes.values() if dry else ():
            if toolkit.getnodetype(project, index) == toolkit.TANK:
                _empty_last_drops(project, index, flow / length**3)
    return found


def _empty_last_drops(project, index, volume_per_flow):
    volume, least, inflow, level = (
        toolkit.getnodevalue(project, index, what)
        for what in (toolkit.TANKVOLUME, toolkit.MINVOLUME, toolkit.DEMAND, toolkit.MINLEVEL)
    )
    if inflow < 0 and volume + inflow * volume_per_flow / 2 <= least:
        toolkit.setnodevalue(project, index, toolkit.TANKLEVEL, level)


def _indices(project, what):
    return range(1, toolkit.getcount(project, what) + 1)


def _values(project, read, indices, what, unit):
    return {name: read(project, index, what) * unit for name, index in indices.items()}
