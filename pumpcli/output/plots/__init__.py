"""A module for each command: `draw(result, canvas)` makes its picture."""
