"""The tolerances of ISO 9906's acceptance grades, as others quote them.

The standard itself was not read. 1B and 2B are classes 1 and 2 of KSB's Centrifugal Pump Lexicon
("Total tolerance"). The others could not be checked against any source, and say so when used.
"""

from typing import NamedTuple


class Tolerance(NamedTuple):
    """Shares of the guaranteed value: below and above for flow and head, below for efficiency."""

    flow: tuple[float, float]
    head: tuple[float, float]
    efficiency: float
    verified: bool = True


GRADES = {
    "1U": Tolerance((0.0, 0.10), (0.0, 0.06), 0.0, verified=False),
    "1E": Tolerance((0.05, 0.05), (0.03, 0.03), 0.0, verified=False),
    "1B": Tolerance((0.045, 0.045), (0.03, 0.03), 0.03),
    "2U": Tolerance((0.0, 0.16), (0.0, 0.10), 0.05, verified=False),
    "2B": Tolerance((0.08, 0.08), (0.05, 0.05), 0.05),
    "3B": Tolerance((0.09, 0.09), (0.07, 0.07), 0.07, verified=False),
}
USUAL_GRADE = "2B"
