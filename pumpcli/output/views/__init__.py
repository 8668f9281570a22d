"""A module for each command: `show(result)` gives its blocks, `explain(result)` its steps."""
