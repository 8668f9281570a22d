"""What a network is asked to do at one moment, by its file, its patterns and its controls."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace

import numpy as np

from pumpcli.model.column import Column
from pumpcli.model.network import Network
from pumpcli.model.schedule import DAY, Action, Control
from pumpcli.physics.friction import FOOT, Array

HEAD_SLACK = 0.0005 * FOOT
"""How near to its limit a pressure sets off a control, as in EPANET."""


@dataclass
class Conditions:
    """Nodes and links are named by index. `heads` counts only where the head is fixed.

    `settings` has every pump and valve. `full` tanks take nothing and `empty` ones give nothing.
    `curves` replaces pumps' head curves, and `forced` links carry a given flow. For a solver that
    is `storing`, `storage` has each tank's net inflow for a metre of rise above its `heads`.
    """

    demands: Array
    heads: Array
    closed: set[int]
    settings: dict[int, float | None]
    full: set[int] = field(default_factory=set)
    empty: set[int] = field(default_factory=set)
    curves: dict[int, Column] = field(default_factory=dict)
    forced: dict[int, float] = field(default_factory=dict)
    storage: dict[int, float] = field(default_factory=dict)

    def copy(self) -> Conditions:
        """One whose nodes and links can be changed without changing this."""
        return replace(
            self,
            demands=self.demands.copy(),
            heads=self.heads.copy(),
            closed=set(self.closed),
            settings=dict(self.settings),
        )


class Timetable:
    """Sets Conditions by a network's patterns and simple controls, as EPANET does."""

    def __init__(self, network: Network) -> None:
        self.network, self.schedule = network, network.schedule
        self.tanks = {index: node.tank for index, node in enumerate(network.nodes) if node.tank}
        self.first_pump = len(network.pipes)
        self.first_valve = self.first_pump + len(network.pumps)
        self.on_pressure: list[Control] = []
        self.before_solving: list[Control] = []
        for control in self.schedule.controls:
            node = None if control.node is None else network.nodes[network.node_index[control.node]]
            at_junction = node is not None and node.head is None
            (self.on_pressure if at_junction else self.before_solving).append(control)
        if self.schedule.patterns:
            self._index_patterns()

    def _index_patterns(self) -> None:
        nodes = self.network.nodes
        self.patterns = [None, *self.schedule.patterns]
        number = {name: index for index, name in enumerate(self.patterns)}
        more = [(at, *demand) for at, node in enumerate(nodes) for demand in node.more_demands]
        self.demand_nodes = np.array([*range(len(nodes)), *(at for at, _, _ in more)])
        self.bases = np.array([node.demand for node in nodes] + [base for _, base, _ in more])
        patterns = [node.pattern for node in nodes] + [pattern for _, _, pattern in more]
        self.demand_patterns = np.array([number[pattern] for pattern in patterns])
        self.moving_heads = [
            (index, node.head, node.pattern)
            for index, node in enumerate(nodes)
            if node.head is not None and node.pattern is not None and not node.tank
        ]

    def start(self) -> Conditions:
        """The conditions at time zero. One more node than the network's stands for the open air."""
        network = self.network
        demands = [node.demand for node in network.nodes]
        for index, node in enumerate(network.nodes):
            if node.more_demands:
                demands[index] += sum(base for base, _ in node.more_demands)
        speeds = [0.0 if link.closed else link.speed for link in network.pumps]
        settings = [*speeds, *(valve.setting for valve in network.valves)]
        conditions = Conditions(
            np.array([*demands, 0.0]),
            np.array([*(node.head or 0.0 for node in network.nodes), 0.0]),
            {index for index, link in enumerate(network.links) if link.closed},
            dict(enumerate(settings, self.first_pump)),
        )
        levels = {index: tank.level for index, tank in self.tanks.items()}
        self.set_levels(conditions, levels)
        self.set_time(conditions, 0, levels, {})
        return conditions

    def set_levels(self, conditions: Conditions, levels: dict[int, float]) -> None:
        """Set the tanks' heads, and which of them are full or empty."""
        conditions.full, conditions.empty = set(), set()
        for index, tank in self.tanks.items():
            first_head = self.network.nodes[index].head or 0.0
            conditions.heads[index] = first_head + (levels[index] - tank.level)
            if levels[index] >= tank.max_level and not tank.overflow:
                conditions.full.add(index)
            if levels[index] <= tank.min_level:
                conditions.empty.add(index)

    def set_time(
        self, conditions: Conditions, time: int, levels: dict[int, float], inflows: dict[int, float]
    ) -> None:
        """Apply the patterns, then the controls. `levels` and `inflows` are the tanks'."""
        if self.schedule.patterns:
            self._apply_patterns(conditions, time)
        for control in self.before_solving:
            if self._is_due(control, time, levels, inflows):
                self.act(conditions, control.action)

    def _apply_patterns(self, conditions: Conditions, time: int) -> None:
        factor = self.schedule.factor
        factors = np.array([factor(name, time) for name in self.patterns])
        demands = self.bases * factors[self.demand_patterns]
        conditions.demands[:] = np.bincount(self.demand_nodes, demands, len(conditions.demands))
        for index, head, pattern in self.moving_heads:
            conditions.heads[index] = head * factor(pattern, time)
        for link, pattern in self.schedule.speeds.items():
            self.act(conditions, Action(link, setting=factor(pattern, time)))

    def _is_due(
        self, control: Control, time: int, levels: dict[int, float], inflows: dict[int, float]
    ) -> bool:
        if control.node is None:
            clock = (time + self.schedule.times.start_clock) % DAY
            return control.value == (time if control.trigger == "time" else clock)
        index = self.network.node_index[control.node]
        tank = self.tanks.get(index)
        if tank is None:  # EPANET compares volumes, and those of a reservoir are all the same
            return True
        excess = tank.volume_at(levels[index]) - tank.volume_at(control.value)
        # Steps are whole seconds, so a level may fall short by one second's flow.
        return (excess if control.trigger == "above" else -excess) >= -abs(inflows.get(index, 0.0))

    def react(self, conditions: Conditions, heads: Array, locked: Collection[int]) -> list[str]:
        """Apply the controls on junctions' pressures, and give the links that they changed."""
        if not self.on_pressure:
            return []
        before = conditions.copy()
        for control in self.on_pressure:
            if self.network.link_index[control.action.link] in locked:
                continue
            index = self.network.node_index[control.node or ""]
            # A node that is cut off has lost its pressure.
            head = np.nan_to_num(heads[index], nan=-np.inf)
            excess = head - self.network.nodes[index].elevation - control.value
            if (excess if control.trigger == "above" else -excess) >= -HEAD_SLACK:
                self.act(conditions, control.action)
        changed = before.closed ^ conditions.closed
        changed.update(k for k, value in conditions.settings.items() if value != before.settings[k])
        return [self.network.links[index].id for index in sorted(changed)]

    def outcome(self, action: Action) -> tuple[int, bool, float | None]:
        """The link of an action, whether it leaves it closed, and the setting that it leaves."""
        index = self.network.link_index[action.link]
        closed = action.status == "closed"
        if index >= self.first_valve:
            return index, closed, action.setting
        speed = float(not closed) if action.setting is None else action.setting
        return index, speed == 0, speed if index >= self.first_pump else None

    def changes(self, conditions: Conditions, action: Action) -> bool:
        index, closed, setting = self.outcome(action)
        return closed != (index in conditions.closed) or setting != conditions.settings.get(index)

    def act(self, conditions: Conditions, action: Action) -> None:
        index, closed, setting = self.outcome(action)
        (conditions.closed.add if closed else conditions.closed.discard)(index)
        if index >= self.first_pump:
            conditions.settings[index] = setting

    def switch_on(self, conditions: Conditions, index: int) -> None:
        conditions.closed.discard(index)
        if self.first_pump <= index < self.first_valve:
            conditions.settings[index] = self.network.pumps[index - self.first_pump].speed
