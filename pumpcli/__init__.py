"""A design calculator for pumping stations."""

__version__ = "0.1.0"
