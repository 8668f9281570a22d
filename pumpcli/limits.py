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
PERIOD = 10 * 366 * 86400
"""Seconds of a run over time."""
PERIOD_STEPS = 1_000_000
"""Solves in one such run."""
PERIOD_VALUES = 50_000_000
"""Its report times, multiplied by its nodes and links."""

FILE_BYTES = 100_000_000
VALUES = 5_000_000
"""Values and lines of one YAML file."""
LIST_VALUES = 120_000
"""Numbers in one list: a year in steps of five minutes fits."""
DEPTH = 50
"""Lists and mappings inside one another."""
ALIAS_VALUES = 100_000
"""Values that aliases may copy, and beyond them ALIAS_GROWTH for each value that is typed."""
ALIAS_GROWTH = 10
CELLS = 2_000_000
"""Cells of one table."""
WORKBOOK_BYTES = 50_000_000
"""A workbook when it is unpacked."""
PROBLEMS = 100
"""Mistakes in one list, after which the rest of it is not read."""
