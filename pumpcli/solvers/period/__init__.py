"""A network over time: a chain of steady states, between which the tanks' levels move."""

from pumpcli.solvers.period.run import Moment, report_times, simulate

__all__ = ["Moment", "report_times", "simulate"]
