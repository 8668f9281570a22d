"""One step of the method of characteristics, for all pipes and all plain joints.

With B = a/(g A), and U and W the neighbours of a section one step earlier:

    C+:  H = Cp - Bp Q      Cp = H_U + B Q_U      Bp = B + R |Q_U|
    C-:  H = Cm + Bm Q      Cm = H_W - B Q_W      Bm = B + R |Q_W|

Each section holds a cavity V = G / y, with y the head over vapour; G = 0 makes it a vapour
cavity. The grid is two interleaved grids, so V grows from its value two steps back.
Source: Wylie and Streeter, Fluid Transients in Systems.

`advance` does the interior sections and reduces the pipes at each joint to a straight line. The
links are then solved on those lines, and `settle` finishes the joints and the pipes' ends.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import NamedTuple

import numpy as np

from pumpcli.solvers import surge
from pumpcli.solvers.surge import arrays as row
from pumpcli.solvers.surge.arrays import Arrays, Floats


class Sweep(NamedTuple):
    advance: Callable[[int], None]
    settle: Callable[[int], None]


def make_sweep(arrays: Arrays) -> Sweep:
    if surge.sweep_name() == "numpy":
        sweep = NumpySweep(arrays)
        return Sweep(sweep.advance, sweep.settle)
    extension = import_module("pumpcli.solvers.surge._sweep")
    bound = extension.bind(
        arrays.sections,
        arrays.joints,
        arrays.spans,
        arrays.ends,
        0.5 / arrays.time_step,
        row.CAVITY_MODELS.index(arrays.cavities),
        arrays.unsteady,
    )
    return Sweep(partial(extension.advance, bound), partial(extension.settle, bound))


class NumpySweep:
    """It sweeps across the gaps between spans too; `settle` then writes over those sections."""

    def __init__(self, arrays: Arrays) -> None:
        self.arrays = arrays
        self.rate = 0.5 / arrays.time_step
        # Once it has freed a large block, glibc keeps that much at hand. Otherwise it returns the
        # temporaries of every step to the system, which takes longer than the sweep itself.
        np.empty(4_000_000)
        first, last, start, end = arrays.ends
        # The sweep stops at the last span, short of the padding.
        self.sections = list(arrays.sections[:, : last[-1] + 1])
        self.joints = list(arrays.joints)
        self.wave, self.base, self.friction, self.gas = (
            arrays.by_section(values)[1 : last[-1]] for values in arrays.spans[: row.START_WAVE]
        )
        # Both ends of every span, the starts first.
        self.tips = np.concatenate([first, last])
        self.inner = np.concatenate([first + 1, last - 1])
        self.meets = np.concatenate([start, end])
        self.sign = np.repeat([-1.0, 1.0], len(first))
        self.tip_wave, self.tip_base, self.tip_friction = np.tile(arrays.spans[: row.REACH_GAS], 2)
        width = arrays.sections.shape[1]
        self.flat = arrays.sections.reshape(-1)
        flows = np.repeat([row.ARRIVING, row.LEAVING], len(first)) * width + self.inner
        self.inner_flows = flows, flows + width
        self.inner_drags = np.repeat([row.BEHIND, row.AHEAD], len(first)) * width + self.inner

    def advance(self, step: int) -> None:
        now = step & 1
        self._interior(now, 1 - now)
        self._gather(now, 1 - now)

    def _interior(self, now: int, old: int) -> None:
        rows = self.sections
        head = rows[row.HEAD + old]
        leaving, arriving = rows[row.LEAVING + old][:-2], rows[row.ARRIVING + old][2:]
        cp = head[:-2] + self.wave * leaving
        cm = head[2:] - self.wave * arriving
        if self.arrays.unsteady:
            cp -= rows[row.AHEAD][:-2]
            cm += rows[row.BEHIND][2:]
        bp = self.base + self.friction * abs(leaving)
        bm = self.base + self.friction * abs(arriving)
        product, total = bp * bm, bp + bm
        inverse = 1 / (product * total)  # the only division
        yp, ym = bm * total * inverse, bp * total * inverse
        impedance = product * product * inverse
        new = (cp * yp + cm * ym) * impedance
        if self.arrays.cavities != "none":
            vapour, cavity = rows[row.VAPOUR][1:-1], rows[row.CAVITY + now][1:-1]
            stiffness = impedance * self.rate
            excess = new - vapour - cavity * stiffness
            softness = (yp + ym) * (1 / self.rate)
            new = vapour + self._separate(excess, stiffness, softness, self.gas, cavity)
            rows[row.CAVITY + now][self.tips] = 0
        rows[row.HEAD + now][1:-1] = new
        np.multiply(cp - new, yp, out=rows[row.ARRIVING + now][1:-1])
        np.multiply(new - cm, ym, out=rows[row.LEAVING + now][1:-1])

    def _separate(
        self, excess: Floats, stiffness: Floats, softness: Floats, gas: Floats, cavity: Floats
    ) -> Floats:
        """The head y over vapour that solves y = excess + stiffness V; `cavity` gets V."""
        if self.arrays.cavities == "none":
            return excess
        if self.arrays.cavities == "gas":
            root = np.sqrt(excess * excess + 4 * gas * stiffness)
        else:
            root = abs(excess)
        np.multiply(0.5 * (root - excess), softness, out=cavity)
        return 0.5 * (root + excess)

    def _gather(self, now: int, old: int) -> None:
        joints, count = self.joints, self.arrays.joints.shape[1]
        flow, head = self.flat[self.inner_flows[old]], joints[row.HEAD + old]
        wave = self.sections[row.HEAD + old][self.inner] + self.sign * self.tip_wave * flow
        if self.arrays.unsteady:
            wave -= self.sign * self.flat[self.inner_drags]
        ease = 1 / (self.tip_base + self.tip_friction * abs(flow))
        self.arrivals = wave, ease
        impedance = joints[row.IMPEDANCE]
        np.divide(1, np.bincount(self.meets, ease, count) + joints[row.STORAGE], out=impedance)
        supply = np.bincount(self.meets, (wave - head[self.meets]) * ease, count)
        surplus = supply - joints[row.DEMAND] - joints[row.CAVITY + now] * self.rate
        np.add(head - joints[row.VAPOUR], surplus * impedance, out=joints[row.EXCESS])

    def settle(self, step: int) -> None:
        now, joints, rows = step & 1, self.joints, self.sections
        stiffness = joints[row.IMPEDANCE] * self.rate
        excess = joints[row.EXCESS] + joints[row.IMPEDANCE] * joints[row.INFLOW]
        over = self._separate(
            excess, stiffness, 1 / stiffness, joints[row.GAS], joints[row.CAVITY + now]
        )
        head = np.add(joints[row.VAPOUR], over, out=joints[row.HEAD + now])[self.meets]
        wave, ease = self.arrivals
        flow = self.sign * (wave - head) * ease
        rows[row.HEAD + now][self.tips] = head
        rows[row.ARRIVING + now][self.tips] = rows[row.LEAVING + now][self.tips] = flow
        _note_extremes(joints, step)
        _note_extremes(rows, step)


def _note_extremes(rows: list[Floats], step: int) -> None:
    head = rows[row.HEAD + (step & 1)]
    for extreme, when, passed in (
        (row.HIGH, row.HIGH_AT, head - rows[row.HIGH] > row.NOISE),
        (row.LOW, row.LOW_AT, rows[row.LOW] - head > row.NOISE),
    ):
        np.copyto(rows[extreme], head, where=passed)
        np.copyto(rows[when], step, where=passed)
    np.maximum(rows[row.LARGEST], rows[row.CAVITY + (step & 1)], out=rows[row.LARGEST])


class UnsteadyFriction:
    """Brunone's term with Vitkovsky's sign, (k / 2g) (dv/dt + a sign(v) |dv/dx|), as the head
    that it takes from the wave that leaves each section in each direction.
    """

    def __init__(self, arrays: Arrays, coefficients: Floats) -> None:
        self.rows = list(arrays.sections)
        self.weight = arrays.by_section(coefficients * arrays.spans[row.WAVE] / 2)

    def prepare(self, step: int) -> None:
        rows, older, old = self.rows, step & 1, 1 - (step & 1)
        leaving, arriving = rows[row.LEAVING + old][:-1], rows[row.ARRIVING + old][1:]
        across = abs(arriving - leaving)
        ahead = leaving - rows[row.LEAVING + older][:-1] + np.sign(leaving) * across
        behind = arriving - rows[row.ARRIVING + older][1:] + np.sign(arriving) * across
        np.multiply(self.weight[:-1], ahead, out=rows[row.AHEAD][:-1])
        np.multiply(self.weight[1:], behind, out=rows[row.BEHIND][1:])
