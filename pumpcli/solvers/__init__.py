"""Heads and flows of a network: steady, over a period, and in a surge."""
