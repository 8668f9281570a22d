"""The warnings that a humped curve calls for."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message, Notice
from pumpcli.solvers.crossings import Held
from pumpcli.solvers.station import NO_FLOW, Operation, StationSolver


def stability_notices(solver: StationSolver, operation: Operation) -> list[Notice]:
    notices = [notice for held in solver.humped() for notice in _of_pump(held, operation)]
    unstable = [crossing for crossing in operation.crossings if not crossing.stable]
    if unstable and not any(notice.code == "unstable" for notice in notices):
        message = Message(
            "the curves also cross at {flow:flow}, where the flow is unstable; a disturbance may "
            "make it surge or collapse",
            flow=unstable[-1].flow,
        )
        notices.append(Notice("unstable", None, message))
    return notices


def _of_pump(held: Held, operation: Operation) -> Iterator[Notice]:
    name, flow = held.links[0].pump.id, operation.state.flow(held.links[0].id)
    if flow <= NO_FLOW or held.clear_of_hump(operation.state):
        return
    # The last copy to start meets the head that all the others make.
    needed = Held(held.solver, held.links[:1], held.head).needed(0.0)
    if needed > held.head(0.0):
        message = Message(
            "{pump} cannot start from rest: it meets {needed:head} and its shut-off head is "
            "{shutoff:head}; start it against a lower head, or through a bypass",
            pump=name,
            needed=needed,
            shutoff=held.head(0.0),
        )
        yield Notice("cannot-start", name, message)
    if held.head.shape(flow)[1] <= 0:
        return
    if len(held.links) > 1:
        text = "the copies of {pump} run where head rises with flow, and will not share it evenly"
        yield Notice("unstable", name, Message(text, pump=name))
    elif not held.links[0].pump.fan:
        text = "{pump} runs where its head rises with flow, and may surge against air or a tank"
        yield Notice("rising-curve", name, Message(text, pump=name))
