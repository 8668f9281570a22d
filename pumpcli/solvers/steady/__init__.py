"""The steady state of any network: Newton's method on heads and flows."""

from pumpcli.solvers.steady.pipes import PipeWorking, pipe_loss, pipe_working
from pumpcli.solvers.steady.solver import SteadySolver
from pumpcli.solvers.steady.state import SteadyState

__all__ = ["PipeWorking", "SteadySolver", "SteadyState", "pipe_loss", "pipe_working"]
