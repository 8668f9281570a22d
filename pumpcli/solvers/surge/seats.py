"""Where each device stands."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from pumpcli.errors import InputError, Message, bad_input
from pumpcli.model.surge_events import Device
from pumpcli.solvers.surge.conduits import Conduit
from pumpcli.solvers.surge.events import unknown

if TYPE_CHECKING:
    from pumpcli.solvers.surge.case import Case


class Seat(NamedTuple):
    """A place with its steady `head`. `atmosphere` is an absolute head, and `weight` in N/m3.

    The last two are known once there is a grid.
    """

    elevation: float
    head: float
    atmosphere: float
    weight: float
    joint: int = 0
    time_step: float = 0.0


def misfit(device: Device, template: str, remedy: str, **values: object) -> InputError:
    return bad_input(Message(template, name=device.id, **values), remedy, device.place, "conflict")


def known_node(case: Case, name: str, device: Device) -> str:
    if name not in case.heads:
        raise unknown("node", name, case.heads, device.place)
    return name


def carrier(case: Case, device: Device) -> Conduit:
    """The pipe that a device stands on."""
    name = device.pipe or ""
    if name not in case.conduits:
        raise unknown("open pipe", name, case.conduits, device.place)
    conduit = case.conduits[name]
    if device.distance > conduit.length * (1 + 1e-9):
        text = "{name} stands past the end of its pipe, which is {length:length} long"
        raise misfit(device, text, "distance runs from the pipe's start", length=conduit.length)
    return conduit


def find_seat(case: Case, device: Device) -> Seat:
    if device.node is None:
        conduit = carrier(case, device)
        where = conduit.elevation(device.distance), conduit.head(device.distance)
    else:
        node = known_node(case, device.node, device)
        where = case.elevations[node], case.heads[node]
    return Seat(*where, case.atmosphere, case.weight)
