"""The elevations of the nodes, and of the pipes between them."""

from __future__ import annotations

import math
from collections.abc import Mapping

from pumpcli.errors import Message, Notice, bad_input
from pumpcli.model.layout import SOURCE
from pumpcli.model.network import Network
from pumpcli.model.pipe import Pipe
from pumpcli.model.surge import PipeSurge, Points
from pumpcli.solvers.surge.conduits import listed

_LEVEL_SLACK = 0.5


def node_elevations(
    network: Network, data: Mapping[str, PipeSurge], shorthand: bool
) -> tuple[dict[str, float], list[Notice]]:
    """Where a profile reaches a node whose elevation was left to its default, it sets it."""
    elevations = {node.id: node.elevation for node in network.nodes}
    assumed = {node.id for node in network.nodes if node.assumed_elevation}
    notices = []
    for pipe in network.pipes:
        profile = data[pipe.id].profile if pipe.id in data else ()
        for name, level in _profile_ends(pipe, profile):
            if name in assumed:
                elevations[name] = level
                assumed.remove(name)
            elif abs(level - elevations[name]) > _LEVEL_SLACK and not _is_fixed(network, name):
                message = Message(
                    "the profile of {pipe} meets {node} at {level:length}, but that node lies at "
                    "{elevation:length}",
                    pipe=pipe.id,
                    node=name,
                    level=level,
                    elevation=elevations[name],
                )
                notices.append(Notice("profile-mismatch", pipe.id, message))
    # In a station's line, a valve or a fitting has both its ends at one level.
    fittings = [p for p in network.pipes if shorthand and not (p.length or p.implied)]
    for pipe in (*fittings, *reversed(fittings)):
        for known, other in ((pipe.start, pipe.end), (pipe.end, pipe.start)):
            if other in assumed and known not in assumed and known != SOURCE:
                elevations[other] = elevations[known]
                assumed.remove(other)
    used = {end for pipe in network.pipes if pipe.id in data for end in (pipe.start, pipe.end)}
    if names := [node.id for node in network.nodes if node.id in assumed & used]:
        message = Message(
            "no elevation is given for {nodes}, so pressures there rest on a default; give the "
            "pump or node an elevation, or the pipe a profile",
            nodes=listed(names),
        )
        notices.append(Notice("assumed-elevation", names[0], message))
    return elevations, notices


def _is_fixed(network: Network, name: str) -> bool:
    return network.nodes[network.node_index[name]].head is not None


def _profile_ends(pipe: Pipe, profile: Points) -> list[tuple[str, float]]:
    ends = [(pipe.start, profile[0][1])] if profile and profile[0][0] == 0 else []
    if profile and math.isclose(profile[-1][0], pipe.length or 0.0, rel_tol=1e-6):
        ends.append((pipe.end, profile[-1][1]))
    return ends


def whole_profile(pipe: Pipe, data: PipeSurge, elevations: Mapping[str, float]) -> Points:
    """The listed profile, led on to the pipe's nodes."""
    length = pipe.length or 0.0
    for key, points in (("profile", data.profile), ("bends", data.bends)):
        if points and points[-1][0] > length * (1 + 1e-6):
            message = Message(
                "{key} of {pipe} goes on to {last:length}, but the pipe is {length:length} long",
                key=key,
                pipe=pipe.origin or pipe.id,
                last=points[-1][0],
                length=length,
            )
            raise bad_input(message, "distances run along the pipe from its start", data.place)
    ends = {pipe.start: elevations[pipe.start], pipe.end: elevations[pipe.end]}
    ends |= _profile_ends(pipe, data.profile)
    inner = (point for point in data.profile if 0 < point[0] < length * (1 - 1e-6))
    return ((0.0, ends[pipe.start]), *inner, (length, ends[pipe.end]))
