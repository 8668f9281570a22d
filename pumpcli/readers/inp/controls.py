"""[CONTROLS] and [RULES]."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from pumpcli.model.network import Node, Valve
from pumpcli.model.schedule import DAY, HOUR, Action, Control, Premise, Rule
from pumpcli.readers.inp.links import LinkReader
from pumpcli.readers.inp.rows import Row, Sections

_ALLOWANCE = 0.001
_NODE_WORDS = ("NODE", "JUNCtion", "RESERvoir", "TANK")
_LINK_WORDS = ("LINK", "PIPE", "PUMP", "VALVE")
_NODE_VALUES = ("DEMAND", "HEAD", "GRADE", "LEVEL", "PRESSURE", "FILLtime", "DRAIntime")
_VARIABLES = {"GRADE": "head", "FILLTIME": "fill_time", "DRAINTIME": "drain_time"}
_RELATIONS = {
    "=": "=",
    "<>": "!=",
    "<=": "<=",
    ">=": ">=",
    "<": "<",
    ">": ">",
    "IS": "=",
    "NOT": "!=",
    "BELOW": "<",
    "ABOVE": ">",
}
_MAY_FOLLOW = {
    "IF": ("RULE",),
    "AND": ("IF", "THEN", "ELSE"),
    "OR": ("IF",),
    "THEN": ("IF",),
    "ELSE": ("THEN",),
    "PRIORITY": ("THEN", "ELSE"),
    "DISABLED": ("THEN", "ELSE", "PRIORITY"),
}


@dataclass
class _Draft:
    """A rule as far as it has been read. `part` is the clause that it has reached."""

    row: Row
    part: str = "RULE"
    premises: list[list[Premise]] = field(default_factory=list)
    actions: dict[str, list[Action]] = field(default_factory=lambda: {"THEN": [], "ELSE": []})
    priority: float = 0.0

    def rule(self) -> Rule:
        then, otherwise = map(tuple, self.actions.values())
        premises = tuple(map(tuple, self.premises))
        return Rule(self.row.fields[1], premises, then, otherwise, self.priority, self.row.place)


class ControlReader:
    def __init__(self, links: LinkReader, nodes: Mapping[str, Node]) -> None:
        self.links, self.nodes, self.options = links, nodes, links.options
        self.drafts: list[_Draft] = []

    def controls(self, sections: Sections) -> tuple[Control, ...]:
        return tuple(filter(None, sections.each("CONTROLS", self._control)))

    def rules(self, sections: Sections) -> tuple[Rule, ...]:
        sections.each("RULES", self._rule_line)
        sections.raise_problems()
        acting = (draft for draft in self.drafts if any(draft.actions.values()))
        return tuple(draft.rule() for draft in acting if draft.part != "DISABLED")

    def _control(self, row: Row) -> Control | None:
        """EPANET reads a control by position, whatever its small words are."""
        if row.starts(len(row.fields) - 1, "DISABLED"):
            return None
        row.need(6, "LINK id status, then AT TIME t, AT CLOCKTIME t or IF NODE id ABOVE value")
        action = self.links.action(row, row.lookup(1, "link", self.links.links), 2)
        if row.starts(4, "TIME"):
            return Control(action, "time", int(HOUR * row.hours(5)), place=row.place)
        if row.starts(4, "CLOCKTIME"):
            return Control(action, "clock", int(HOUR * row.hours(5)) % DAY, place=row.place)
        row.need(8, "LINK id status IF NODE id ABOVE value, or BELOW")
        node = row.lookup(5, "node", self.nodes)
        unit = self.options.pressure if node.head is None else self.options.length
        trigger = row.word(6, "the comparison", ("ABOVE", "BELOW")).lower()
        return Control(action, trigger, row.number(7, "the level") * unit, node.id, row.place)

    def _rule_line(self, row: Row) -> None:
        words = ("RULE", "IF", "AND", "OR", "THEN", "ELSE", "PRIOrity", "DISABLED")
        word = row.word(0, "the first word of a rule's line", words)
        if word == "RULE":
            self.drafts.append(_Draft(row))
            row.need(2, "RULE and its name")
            return
        if not self.drafts or self.drafts[-1].part not in _MAY_FOLLOW[word]:
            remedy = "the order is RULE, IF with AND and OR, THEN with AND, ELSE with AND, PRIORITY"
            raise row.error(0, f"{word} is out of place", remedy)
        draft = self.drafts[-1]
        if word not in ("AND", "OR"):
            draft.part = word
        if draft.part == "IF":
            if word != "OR" or not draft.premises:
                draft.premises.append([])
            draft.premises[-1].append(self._premise(row))
        elif word == "PRIORITY":
            draft.priority = row.number(1, "the priority")
        elif word != "DISABLED":
            row.need(6, f"{word} LINK id STATUS IS OPEN, or SETTING IS value")
            link = row.lookup(2, "link", self.links.links)
            if not row.starts(5, "ACTIVE"):  # EPANET takes this and does nothing
                draft.actions[draft.part].append(self.links.action(row, link, 5))

    def _premise(self, row: Row) -> Premise:
        form = "IF TANK id LEVEL ABOVE value, or IF SYSTEM TIME = t"
        row.need(5, form)
        kind = row.word(1, "the kind of object", (*_NODE_WORDS, *_LINK_WORDS, "SYSTem"))
        if kind == "SYSTEM":
            word = row.word(2, "a value of the system", ("DEMAND", "TIME", "CLOCKTIME"))
            relation = _RELATIONS[row.word(3, "the comparison", _RELATIONS)]
            if word == "DEMAND":
                return self._compared(row, "demand", None, relation, self.options.flow)
            variable = "time" if word == "TIME" else "clock"
            return Premise(variable, None, relation, int(row.hours(4) * HOUR))
        row.need(6, form)
        relation = _RELATIONS[row.word(4, "the comparison", _RELATIONS)]
        if kind in _LINK_WORDS:
            return self._link_premise(row, relation)
        node = row.lookup(2, "node", self.nodes)
        word = row.word(3, "a value of a node", _NODE_VALUES)
        variable = _VARIABLES.get(word, word.lower())
        if variable.endswith("_time"):
            return Premise(variable, node.id, relation, row.number(5, "the time") * HOUR)
        units = {"demand": self.options.flow, "pressure": self.options.pressure}
        unit = units.get(variable, self.options.length)
        return self._compared(row, variable, node.id, relation, unit)

    def _link_premise(self, row: Row, relation: str) -> Premise:
        link = row.lookup(2, "link", self.links.links)
        variable = row.word(3, "a value of a link", ("FLOW", "STATUS", "SETTING")).lower()
        statuses = ("OPEN", "CLOSED", "ACTIVE")
        if variable == "status" or row.find(5, statuses):
            return Premise("status", link.id, relation, row.word(5, "a status", statuses).lower())
        unit = self.options.setting(link.type) if isinstance(link, Valve) else 1.0
        unit = self.options.flow if variable == "flow" else unit
        return self._compared(row, variable, link.id, relation, unit)

    def _compared(
        self, row: Row, variable: str, subject: str | None, relation: str, unit: float
    ) -> Premise:
        value = row.number(len(row.fields) - 1, f"the {variable}")
        return Premise(variable, subject, relation, value * unit, _ALLOWANCE * unit)
