"""The state of all pipes and joints, in the four arrays that both sweeps work on.

A span is a pipe, or the part of one between two devices; it is cut into reaches, with a section
at each cut and each end. A joint is where spans and links meet. The rows are those of _sweep.c.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]

# Sections and joints. A quantity with two rows keeps even steps in the first, odd in the second.
HEAD, CAVITY = 0, 2
VAPOUR, HIGH, LOW, HIGH_AT, LOW_AT, LARGEST = range(4, 10)
# Sections alone: the flows on the two sides of a cavity, and unsteady friction in each direction.
ARRIVING, LEAVING, AHEAD, BEHIND, SECTION_ROWS = 10, 12, 14, 15, 16
# Joints alone. With no cavity, the head is VAPOUR + EXCESS + IMPEDANCE * INFLOW, where INFLOW
# comes from links. STORAGE is the flow that raises the head by 1 m in one step.
GAS, STORAGE, DEMAND, INFLOW, EXCESS, IMPEDANCE, JOINT_ROWS = range(10, 17)
# Spans. A wave meets the impedance BASE + FRICTION |Q|; its inverse is called ease here.
WAVE, BASE, FRICTION, REACH_GAS, START_WAVE, START_EASE, END_WAVE, END_EASE, SPAN_ROWS = range(9)
# Each span's first and last section, and the joints there.
FIRST, LAST, START, END = range(4)

CAVITY_MODELS = ("none", "vapour", "gas")
NOISE = 1e-6
"""A head in m must pass an extreme by this much, so that rounding does not move its time."""
FIXED = 1e30
"""The STORAGE of a reservoir."""


@dataclass(frozen=True)
class Arrays:
    sections: Floats
    joints: Floats
    spans: Floats
    ends: Indices
    time_step: float
    cavities: str
    unsteady: bool

    def by_section(self, values: Floats) -> Floats:
        """A value of each span, repeated for its sections."""
        spread = np.repeat(values, self.ends[LAST] - self.ends[FIRST] + 1)
        return np.pad(spread, (0, self.sections.shape[1] - len(spread)), mode="edge")


def section_rows(count: int) -> Floats:
    """Zeros for `count` sections, and a few more so that each row starts on a cache line."""
    width = (count + 7) // 8 * 8
    memory = np.zeros(SECTION_ROWS * width + 8)
    skip = -memory.ctypes.data % 64 // 8
    return memory[skip : skip + SECTION_ROWS * width].reshape(SECTION_ROWS, width)
