"""Typical stiffness of pipe walls.

Moduli are short-term values. Poisson's ratios are customary figures and come from no standard.
"""

WALL_MATERIALS = {
    "steel": (207e9, 0.30),
    "ductile iron": (165e9, 0.28),
    "copper": (117e9, 0.34),
    "pvc": (2.8e9, 0.45),
    "hdpe": (0.9e9, 0.46),
}
"""Young's modulus in Pa, and Poisson's ratio."""
