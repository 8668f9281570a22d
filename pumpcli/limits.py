"""How much an input may hold. Each is far above real use; past one, the input is refused."""

COUNT = 100
"""Copies of one pump or pipe."""
STAGES = 1000
POINTS = 10_000
"""Points of one curve."""
ITEMS = 1000
"""Pumps of a station, pipes of one line, and other short lists."""
NODES = 1_000_000
"""Nodes of a network, and likewise its links."""
SCENARIOS = 100_000
COMBINATIONS = 2000
