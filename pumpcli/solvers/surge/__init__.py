"""The method of characteristics. Importing this package loads no numpy."""

from importlib.util import find_spec


def sweep_name() -> str:
    """Which sweep along the pipes is in use: "C" if the extension was built, else "numpy"."""
    return "C" if find_spec("pumpcli.solvers.surge._sweep") else "numpy"
