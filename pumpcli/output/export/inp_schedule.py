"""The sections of an `.inp` file that say what happens over time."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from pumpcli.model.network import Network, Valve
from pumpcli.model.schedule import HOUR, LINK_VARIABLES, Action, Premise, Times
from pumpcli.output.export.common import clock, number
from pumpcli.output.export.inp_graph import unused
from pumpcli.readers.inp.options import InpOptions

_WORDS = {"clock": "CLOCKTIME", "fill_time": "FILLTIME", "drain_time": "DRAINTIME"}


def time_lines(times: Times) -> Iterator[str]:
    for name, seconds in (
        ("DURATION", times.duration or 0),
        ("HYDRAULIC TIMESTEP", times.step),
        ("PATTERN TIMESTEP", times.pattern_step),
        ("PATTERN START", times.pattern_start),
        ("REPORT TIMESTEP", times.report_step),
        ("REPORT START", times.report_start),
        ("RULE TIMESTEP", times.rule_step),
        ("START CLOCKTIME", times.start_clock),
    ):
        if seconds is not None:
            yield f"{name} {clock(seconds)}"


def _instant(seconds: float) -> str:
    """EPANET cuts the decimals off such a time, so that h:mm can come out a second short."""
    exact = int(HOUR * (seconds // HOUR + seconds % HOUR // 60 / 60 + seconds % 60 / HOUR))
    return clock(seconds) if exact == seconds else number((seconds + 0.5) / HOUR)


class LogicWriter:
    """`nodes` and `links` give each id as it is written."""

    def __init__(
        self,
        network: Network,
        units: InpOptions,
        nodes: Mapping[str, str],
        links: Mapping[str, str],
    ) -> None:
        self.network, self.units, self.nodes, self.links = network, units, nodes, links

    def controls(self) -> Iterator[str]:
        for control in self.network.schedule.controls:
            line = f"LINK {self.links[control.action.link]} {self._value(control.action)}"
            if control.node is None:
                word = _WORDS.get(control.trigger, "TIME")
                yield f"{line} AT {word} {_instant(control.value)}"
                continue
            node = self.network.nodes[self.network.node_index[control.node]]
            level = control.value / (
                self.units.pressure if node.head is None else self.units.length
            )
            yield f"{line} IF NODE {self.nodes[node.id]} {control.trigger.upper()} {number(level)}"

    def rules(self) -> Iterator[str]:
        for rule in self.network.schedule.rules:
            yield f"RULE {unused(rule.id, ())}"
            for count, (first, *others) in enumerate(rule.premises):
                yield f"{'AND' if count else 'IF'} {self._premise(first)}"
                yield from (f"OR {self._premise(other)}" for other in others)
            then = rule.then or (Action(rule.otherwise[0].link, "active"),)
            for word, actions in (("THEN", then), ("ELSE", rule.otherwise)):
                for count, action in enumerate(actions):
                    what = f"{'STATUS' if action.status else 'SETTING'} IS {self._value(action)}"
                    yield f"{'AND' if count else word} LINK {self.links[action.link]} {what}"
            yield from [f"PRIORITY {number(rule.priority)}"] if rule.priority else []

    def _setting_unit(self, name: str) -> float:
        link = self.network.links[self.network.link_index[name]]
        return self.units.setting(link.type) if isinstance(link, Valve) else 1.0

    def _value(self, action: Action) -> str:
        if action.setting is None:
            return (action.status or "").upper()
        return number(action.setting / self._setting_unit(action.link))

    def _premise(self, premise: Premise) -> str:
        variable, value, units = premise.variable, premise.value, self.units
        whose = "SYSTEM"
        if premise.subject is not None:
            kind, ids = ("LINK", self.links) if variable in LINK_VARIABLES else ("NODE", self.nodes)
            whose = f"{kind} {ids[premise.subject]}"
        relation = premise.relation.replace("!=", "<>")
        if isinstance(value, str):
            text = value.upper()
        elif variable in ("time", "clock"):
            text = _instant(value)
        elif variable == "setting":
            text = number(value / self._setting_unit(premise.subject or ""))
        else:
            by_variable = {"demand": units.flow, "flow": units.flow, "pressure": units.pressure}
            unit = HOUR if variable.endswith("_time") else by_variable.get(variable, units.length)
            text = number(value / unit)
        return f"{whose} {_WORDS.get(variable, variable.upper())} {relation} {text}"
