"""A speed or a diameter that was given either outright or as a share of the curve's."""

from typing import NamedTuple

from pumpcli.errors import Place, bad_input


class Setting(NamedTuple):
    value: float
    relative: bool = False
    place: Place | None = None

    def ratio(self, reference: float | None, name: str) -> float:
        """The setting over `reference`, which is the curve's key called `name`."""
        if self.relative:
            return self.value
        if reference is None:
            raise bad_input(
                f"the curve does not say at what {name} it was measured",
                f"add {name} to the curve, or give this as a percentage, like 90 %",
                self.place,
                "missing-key",
            )
        return self.value / reference
