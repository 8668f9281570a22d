"""The volumes that keep a pump from starting too often: wet wells and membrane tanks."""


def cycle_time(volume: float, flow: float, inflow: float) -> float:
    """From one start to the next, in s: V / Q_in + V / (Q_pump - Q_in).

    It is shortest, 4 V / Q_pump, when the inflow or the demand is half the pump's flow.

    >>> round(cycle_time(15, 0.1, 0.05))
    600
    """
    return volume / inflow + volume / (flow - inflow)


def drawdown(tank_volume: float, precharge: float, cut_in: float, cut_out: float) -> float:
    """What a membrane tank gives between two pressures, in m3: V p0 (1 / p_in - 1 / p_out).

    Boyle's law, in absolute pressures, with the precharge at most the cut-in pressure.

    >>> round(drawdown(0.1, 300e3, 300e3, 400e3), 3)
    0.025
    """
    return tank_volume * precharge * (1 / cut_in - 1 / cut_out)
