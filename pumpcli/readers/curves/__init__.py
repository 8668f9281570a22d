"""A machine's curve, typed in place (CURVE) or kept in a table (CURVE_FILE). Both give a Curve."""

from pumpcli.readers.curves.file import CURVE_FILE
from pumpcli.readers.curves.inline import CURVE

__all__ = ["CURVE", "CURVE_FILE"]
