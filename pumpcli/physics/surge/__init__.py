"""Formulas of water hammer."""
