"""Wet wells and booster tanks."""

from dataclasses import replace

from pumpcli.physics.geometry import circle_area
from pumpcli.physics.machines import storage
from pumpcli.quantities import Kind
from pumpcli.studies.calc.laws import default, estimate, law, refuse_unless, smaller, warn_unless
from pumpcli.studies.calc.topic import Part, Topic, Value, count, from_zero, ratio, size
from pumpcli.studies.calc.topics import common


def _cycling(other_flow: Value, volume: Value) -> Part:
    """A pump that is switched by a volume, which `other_flow` fills or drains."""
    other = other_flow.name
    return Part(
        "Pump and cycle",
        replace(common.FLOW, label="Flow of the pump", hint="for a further pump, what it adds"),
        other_flow,
        volume,
        ratio("starts", "z", "Starts an hour", "of each pump"),
        Value("cycle_time", "t", Kind.TIME, "Time from start to start"),
        count("pumps", "pumps", "Pumps that take turns"),
        law(
            f"cycle_time = volume / {other} + volume / (flow - {other})",
            storage.cycle_time,
            inflow=other,
        ),
        law("starts = 3600 / cycle_time / pumps"),
        default("pumps", 1.0),
        estimate(f"{other} = flow / 2", None, "the worst case, of the shortest cycle"),
        smaller(other, "flow"),
    )


WET_WELL = Topic(
    "wet-well",
    "The volume between a pump's start and stop levels, or its starts an hour. As a rule a cycle "
    "should last 10-15 min under 15 kW, 15-20 min to 75 kW and 20-30 min to 185 kW.",
    (
        _cycling(
            Value("inflow", "Q_in", Kind.FLOW, "Inflow", "by default the worst: half the pump's"),
            Value("volume", "V", Kind.VOLUME, "Working volume"),
        ),
        Part(
            "Well",
            size("diameter", "D", "Diameter of the well"),
            Value("area", "A", Kind.AREA, "Plan area"),
            Value("depth", "h", Kind.LENGTH, "Depth from start to stop level"),
            Value("fill_time", "t_f", Kind.TIME, "Time to fill", option=False),
            law("area = pi * diameter^2 / 4", circle_area),
            law("volume = area * depth"),
            law("fill_time = volume / inflow"),
            warn_unless(
                lambda fill_time: fill_time <= 1800,
                "the well takes {fill_time} to fill; sewage should not stand for over 30 minutes",
                "long-detention",
            ),
        ),
    ),
    ("volume", "starts", "depth"),
    {
        "The volume and depth": "--flow 360m3/h --starts 6 --diameter 3m",
        "The starts an hour": "--flow 100L/s --volume 12m3 --inflow 30L/s",
    },
)


def _drawdown(
    tank_volume: float, precharge: float, cut_in: float, cut_out: float, barometric_pressure: float
) -> float:
    return storage.drawdown(
        tank_volume, *(gauge + barometric_pressure for gauge in (precharge, cut_in, cut_out))
    )


BOOSTER_TANK = Topic(
    "booster-tank",
    "The membrane tank of a booster set, or its starts an hour. Pressures are gauge. The air "
    "follows Boyle's law.",
    (
        Part(
            "Tank",
            Value("tank_volume", "V_t", Kind.VOLUME, "Volume of the tank"),
            Value("cut_in", "p_1", Kind.PRESSURE, "Pressure at which the pump starts"),
            Value("cut_out", "p_2", Kind.PRESSURE, "Pressure at which it stops"),
            from_zero("precharge", "p_0", Kind.PRESSURE, "Precharge", "by default p_1, the most"),
            law(
                "volume = tank_volume * (precharge + barometric_pressure) * "
                "(1 / (cut_in + barometric_pressure) - 1 / (cut_out + barometric_pressure))",
                _drawdown,
                "Boyle's law",
            ),
            smaller("cut_in", "cut_out"),
            refuse_unless(
                lambda precharge, cut_in: precharge <= cut_in,
                "with a precharge of {precharge} the tank is empty before the pump starts at "
                "{cut_in}",
            ),
        ),
        common.ATMOSPHERE,
        _cycling(
            Value("demand", "Q_d", Kind.FLOW, "Demand", "by default the worst: half the pump's"),
            Value("volume", "V", Kind.VOLUME, "Drawdown", "the water that one cycle gives"),
        ),
        Part("Tank", estimate("precharge = cut_in", None, "the most that keeps water in the tank")),
    ),
    ("tank_volume", "volume", "starts"),
    {
        "The tank": "--flow 4m3/h --starts 20 --cut-in 2bar --cut-out 3.5bar --precharge 1.8bar",
        "The starts an hour": "--flow 3m3/h --tank-volume 60L --cut-in 2bar --cut-out 3bar",
    },
)

TOPICS = (WET_WELL, BOOSTER_TANK)
