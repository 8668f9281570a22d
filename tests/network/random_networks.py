"""Seeded EPANET files with every kind of element, built so that each has one steady state."""

import random
from collections import defaultdict

# How many of each unit make 1 L/s.
FLOW_UNITS = {
    "LPS": 1,
    "LPM": 60,
    "MLD": 0.0864,
    "CMH": 3.6,
    "CMD": 86.4,
    "CMS": 0.001,
    "CFS": 0.035315,
    "GPM": 15.85,
    "MGD": 0.022824,
    "IMGD": 0.019005,
    "AFD": 0.070046,
}
VALVES = ("PRV", "PSV", "FCV", "TCV", "PBV", "GPV", "PCV")
SIDE = 5


def random_network(seed):
    """A grid of pipes between pumps and tanks, with a valve of each type across it."""
    return _Writer(random.Random(seed), list(FLOW_UNITS)[seed % len(FLOW_UNITS)]).text()


class _Writer:
    def __init__(self, dice, units):
        self.dice, self.between, self.units = dice, dice.uniform, units
        self.lines = defaultdict(list)
        self.metric = list(FLOW_UNITS).index(units) < 6
        self.flow = FLOW_UNITS[units]
        self.metre, self.mm = (1, 1) if self.metric else (3.2808, 1 / 25.4)
        self.pressure_unit = dice.choice(["METERS", "PSI", "KPA", "BAR", "FEET"])
        per_metre = {"METERS": 1, "PSI": 1.42, "KPA": 9.8, "BAR": 0.098, "FEET": 3.28}
        self.pressure = per_metre[self.pressure_unit]
        self.formula = dice.choice(["H-W", "D-W", "C-M"])
        self.grid = [f"J{row}{column}" for row in range(SIDE) for column in range(SIDE)]
        for section in ("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES"):
            self.lines[section] = []  # EPANET needs these before the lines that name them

    def add(self, section, *cells):
        words = (f"{cell:.7g}" if isinstance(cell, float) else str(cell) for cell in cells)
        self.lines[section].append(" ".join(words))

    def curve(self, name, points, x_unit, y_unit):
        for x, y in points:
            self.add("CURVES", name, x * x_unit, y * y_unit)
        return name

    def pipe(self, start, end, bore=None, status="Open"):
        name = f"P{len(self.lines['PIPES'])}"
        low, high = {"H-W": (90, 140), "D-W": (0.05, 2), "C-M": (0.01, 0.014)}[self.formula]
        size = self.between(150, 600) * self.metre, (bore or self.between(120, 250)) * self.mm
        k = self.dice.choice([0, self.between(0, 8)])
        self.add("PIPES", name, start, end, *size, self.between(low, high), k, status)
        return name

    def text(self):
        for part in (self.junctions, self.storage, self.pumps, self.valves, self.logic):
            part()
        self.options()
        return "".join(f"[{name}]\n" + "\n".join(rows) + "\n" for name, rows in self.lines.items())

    def junctions(self):
        for name, low, high in (("1", 0.4, 1.6), ("shop", 0, 2), ("tide", 0.9, 1.1)):
            self.add("PATTERNS", name, *(self.between(low, high) for _ in range(7)))
        self.add("PATTERNS", "drive", 1, 0.95, 0, 1.05, 0.9)
        for index, name in enumerate(self.grid):
            demand, pattern = self.between(0, 4) * self.flow, self.dice.choice(["", "shop"])
            self.add("JUNCTIONS", name, self.between(0, 25) * self.metre, demand, pattern)
            if index % SIDE:
                leaky = self.pipe(self.grid[index - 1], name)
            if index >= SIDE:
                status = self.dice.choice(["Open"] * 4 + ["CV", "Closed"]) if index % SIDE else ""
                self.pipe(self.grid[index - SIDE], name, status=status)
        self.add("LEAKAGE", leaky, self.between(1, 9), self.between(0, 0.1))
        first, second, third = self.dice.sample(self.grid, 3)
        self.add("DEMANDS", first, 2.0 * self.flow, "shop")
        self.add("DEMANDS", first, 1.0 * self.flow)
        self.add("DEMANDS", second, -1.5 * self.flow)
        self.add("EMITTERS", third, self.between(0.1, 0.5) * self.flow)

    def storage(self):
        metre = self.metre
        self.add("RESERVOIRS", "river", 10.0 * metre, "tide")
        self.add("RESERVOIRS", "lake", self.between(56, 60) * metre)
        self.add("RESERVOIRS", "pond", 20.0 * metre)
        self.pipe("lake", "J22", 200, "CV")
        levels = (self.between(3, 5) * metre, 0.5 * metre, 7.0 * metre)
        spills = self.dice.choice(["YES", "NO"])
        self.add("TANKS", "round", 56.0 * metre, *levels, 25.0 * metre, 0, "*", spills)
        shape = self.curve("shape", [(0, 0), (2, 600), (5, 2000), (8, 2900)], metre, metre**3)
        self.add("TANKS", "shaped", 55.0 * metre, *levels, 1, 0, shape)
        self.pipe("J44", "round", 200)
        self.pipe("shaped", "J40", 200)

    def pumps(self):
        size = self.between(0.8, 1.3)
        curves = {
            "one": [(25, 55)],
            "three": [(0, 75), (20, 62), (40, 30)],
            "many": [(0, 80), (10, 76), (20, 66), (30, 50), (45, 10)],
        }
        extras = {"one": (), "three": ("SPEED", 0.95), "many": ("PATTERN", "drive")}
        for (name, points), node in zip(curves.items(), ("J00", "J00", "J04"), strict=True):
            self.curve(name, points, size * self.flow, self.metre)
            self.add("PUMPS", name, "river", node, "HEAD", name, *extras[name])
        if not self.metric:  # in SI units EPANET 2.3.5 gives such a pump 1.341 times its power
            self.add("PUMPS", "powered", "river", "J02", "POWER", self.between(3, 8))
        efficiency = self.curve("efficiency", [(5, 40), (22, 78), (40, 55)], self.flow, 1.0)
        self.add("ENERGY", "PUMP many EFFIC", efficiency)
        self.add("ENERGY", "GLOBAL EFFIC", 70)
        self.add("ENERGY", "GLOBAL PRICE", 0.12)

    def valves(self):
        settings = {
            "PRV": self.between(25, 65) * self.pressure,
            "PSV": self.between(50, 65) * self.pressure,
            "FCV": self.between(1, 12) * self.flow,
            "TCV": self.between(1, 80),
            "PBV": self.between(0.5, 3) * self.pressure,
            "GPV": self.curve("loss", [(0, 0), (10, 1), (40, 9)], self.flow, self.metre),
            "PCV": self.between(20, 100),
        }
        opening = self.curve("opening", [(0, 0), (50, 25), (100, 100)], 1.0, 1.0)
        for kind in VALVES:
            before, after = self.dice.sample(self.grid, 2)
            self.add("JUNCTIONS", f"{kind}-in", 0)
            self.add(
                "JUNCTIONS", f"{kind}-out", 0, self.between(0, 3) * self.flow * (kind == "PRV")
            )
            self.pipe(before, f"{kind}-in")
            drains = kind in ("PRV", "PSV") and self.dice.random() < 0.5
            self.pipe(f"{kind}-out", "pond" if drains else after, 60 if drains else None)
            ending = settings[kind], self.between(0.5, 4), opening if kind == "PCV" else ""
            self.add("VALVES", kind, f"{kind}-in", f"{kind}-out", 150.0 * self.mm, kind, *ending)

    def logic(self):
        metre, hour = self.metre, self.dice.randint(2, 20)
        self.add("CONTROLS", "LINK one CLOSED IF NODE round ABOVE", self.between(5, 6) * metre)
        self.add("CONTROLS", "LINK one OPEN IF NODE round BELOW", self.between(3, 4.5) * metre)
        self.add("CONTROLS", "LINK FCV", self.between(1, 9) * self.flow, f"AT TIME {hour}:30")
        self.add("CONTROLS", "LINK TCV CLOSED AT CLOCKTIME 3 PM")
        self.add("CONTROLS", "LINK P3 CLOSED IF NODE J11 BELOW", 40.0 * self.pressure)
        self.add("RULES", "RULE night\nIF SYSTEM CLOCKTIME >= 10 PM\nOR SYSTEM CLOCKTIME < 5 AM")
        self.add("RULES", "AND TANK shaped LEVEL BELOW", self.between(4, 6.5) * metre)
        self.add("RULES", "THEN PUMP three SETTING IS 1.05\nELSE PUMP three SETTING IS 0.95")
        self.add("RULES", "RULE rest\nIF SYSTEM DEMAND <", self.between(20, 50) * self.flow)
        self.add("RULES", "AND PUMP one STATUS IS OPEN\nTHEN PUMP three SETTING IS 0.9\nPRIORITY 2")

    def options(self):
        self.add("TIMES", "DURATION 24:00\nPATTERN TIMESTEP 2:00\nSTART CLOCKTIME 6 AM")
        self.add("TIMES", "PATTERN START", self.dice.choice(["0", "0:30", "4:00"]))
        self.add("OPTIONS", f"UNITS {self.units}\nHEADLOSS {self.formula}")
        self.add("OPTIONS", "PRESSURE", self.pressure_unit)
        self.add("OPTIONS", "SPECIFIC GRAVITY", self.dice.choice([1, 1.03]))
        self.add("OPTIONS", "VISCOSITY", self.between(0.6, 1.5))
        self.add("OPTIONS", "DEMAND MULTIPLIER", self.between(0.8, 1.3))
        self.add("OPTIONS", "EMITTER EXPONENT", self.dice.choice([0.5, 0.8]))
        if self.dice.random() < 0.5:
            self.add("OPTIONS", "DEMAND MODEL PDA\nMINIMUM PRESSURE", 37.0 * self.pressure)
            self.add("OPTIONS", "REQUIRED PRESSURE", 50.0 * self.pressure)
