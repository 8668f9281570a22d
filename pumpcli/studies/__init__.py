"""A module for each command: model in, result dataclass out."""
