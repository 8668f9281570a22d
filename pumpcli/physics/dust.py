"""Solids carried by a gas. Source: Mandrus, Hydraulic and Aerodynamic Machines, 3.3.3."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Dust:
    """`loading` is the mass of solids over the mass of gas. Each factor is to clean gas.

    The defaults are for fine dust. For particles of 0.5 to 3 mm, `k_pressure` is 0.1 to 0.45 and
    `k_power` 1.5 to 1.7.

    >>> round(1400 / Dust(0.01, k_pressure=0.45).pressure_factor)  # example 3.12
    1406
    """

    loading: float
    k_loss: float = 1.4
    k_pressure: float = 0.0
    k_power: float = 1.0

    @property
    def loss_factor(self) -> float:
        """Of a duct's loss: 1 + k' mu (eq. 3.24)."""
        return 1 + self.k_loss * self.loading

    @property
    def pressure_factor(self) -> float:
        """Of a fan's pressure: 1 - k_p mu (eq. 3.25)."""
        return 1 - self.k_pressure * self.loading

    @property
    def power_factor(self) -> float:
        """Of a fan's shaft power: 1 + k_N mu (eqs. 3.23 and 3.26)."""
        return 1 + self.k_power * self.loading

    @property
    def efficiency_factor(self) -> float:
        return self.pressure_factor / self.power_factor
