"""One row of the validation page."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    """A method held against something outside the code.

    `measure` says what `error` is, such as "mean head error", and `unit` is its unit. The run
    fails if the error passes `limit`.
    """

    method: str
    source: str
    valid_for: str
    compared_with: str
    measure: str
    error: float
    limit: float
    unit: str = "%"
