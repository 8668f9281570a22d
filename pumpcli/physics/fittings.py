"""Roughness of pipe materials, loss coefficients of fittings, and bores of standard pipes."""

from collections.abc import Callable
from typing import Any

# Least and greatest roughness in mm. Source: Mandrus, Hydraulic and Aerodynamic Machines, I.2.
_ROUGHNESS_RANGES = {
    "steel": (0.02, 0.05),
    "welded steel": (0.04, 0.1),
    "galvanised steel": (0.07, 0.15),
    "galvanized steel": (0.07, 0.15),
    "old steel": (0.15, 0.3),
    "old welded steel": (0.3, 0.7),
    "copper": (0.002, 0.01),
    "brass": (0.002, 0.01),
    "aluminium": (0.02, 0.06),
    "aluminum": (0.02, 0.06),
    "cast iron": (0.25, 1.0),
    "old cast iron": (1.0, 1.5),
    "rubber hose": (0.03, 0.03),
    "concrete": (1.0, 2.5),
    "plastic": (0.007, 0.007),
    "pvc": (0.007, 0.007),
    "hdpe": (0.007, 0.007),
}

ROUGHNESS = {name: (low + high) / 2000 for name, (low, high) in _ROUGHNESS_RANGES.items()}
"""In m: the middle of each tabled range."""

# Source: Mandrus, table I.3; the strainer is the middle of its range.
_FIXED = {
    "entrance": 0.5,
    "exit": 1.0,
    "sharp turn 30": 0.16,
    "sharp turn 45": 0.32,
    "sharp turn 60": 0.56,
    "sharp turn 90": 1.2,
    "diffuser": 0.15,
    "reducer": 0.1,
    "strainer": 5.0,
}

# Source: Crane Technical Paper 410, through the library fluids. Valves are fully open.
_BY_BORE: dict[str, Callable[[Any, float], float]] = {
    "elbow": lambda crane, bore: crane.bend_rounded_Crane(bore, 90, bend_diameters=1),
    "elbow 90": lambda crane, bore: crane.bend_rounded_Crane(bore, 90, bend_diameters=1),
    "elbow 45": lambda crane, bore: crane.bend_rounded_Crane(bore, 45, bend_diameters=1),
    "bend 90": lambda crane, bore: crane.bend_rounded_Crane(bore, 90, bend_diameters=1.5),
    "bend 45": lambda crane, bore: crane.bend_rounded_Crane(bore, 45, bend_diameters=1.5),
    "tee run": lambda crane, bore: 20 * crane.ft_Crane(bore),
    "tee branch": lambda crane, bore: 60 * crane.ft_Crane(bore),
    "gate valve": lambda crane, bore: crane.K_gate_valve_Crane(bore, bore, 0),
    "ball valve": lambda crane, bore: crane.K_ball_valve_Crane(bore, bore, 0),
    "globe valve": lambda crane, bore: crane.K_globe_valve_Crane(bore, bore),
    "butterfly valve": lambda crane, bore: crane.K_butterfly_valve_Crane(bore),
    "check valve": lambda crane, bore: crane.K_swing_check_valve_Crane(bore),
    "lift check valve": lambda crane, bore: crane.K_lift_check_valve_Crane(bore, bore, False),
    "foot valve": lambda crane, bore: crane.K_foot_valve_Crane(bore),
}

FITTINGS = (*_FIXED, *_BY_BORE)

SCHEDULES = (
    "5",
    "10",
    "20",
    "30",
    "40",
    "60",
    "80",
    "100",
    "120",
    "140",
    "160",
    "STD",
    "XS",
    "XXS",
)


def loss_coefficient(fitting: str, bore: float) -> float:
    """Velocity heads lost in one of FITTINGS, in turbulent flow.

    >>> round(loss_coefficient("gate valve", 0.15), 2)
    0.12
    """
    if fitting in _FIXED:
        return _FIXED[fitting]
    from fluids import fittings

    return float(_BY_BORE[fitting](fittings, bore))


def schedule_bore(nominal_size: float, schedule: str) -> float | None:
    """Bore in m of the ASME B36.10 steel pipe of this NPS, or None if there is no such pipe.

    >>> round(schedule_bore(6, "40"), 4)
    0.1541
    """
    from fluids.piping import nearest_pipe

    try:
        return float(nearest_pipe(NPS=nominal_size, schedule=schedule)[1])
    except ValueError:
        return None
