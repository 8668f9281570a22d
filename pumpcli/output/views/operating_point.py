"""The operating point as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Heading, Note, Step, Table, table
from pumpcli.output.views.fans import gas_steps, surge_notes, surge_steps
from pumpcli.output.views.working import MANDRUS, fluid_step, pipe_steps, power_step
from pumpcli.physics.motors import reserve_factor
from pumpcli.studies.combinations import Combination
from pumpcli.studies.operating_point import InstalledPump, OperatingPoint

_MOST_PIPES = 30
_POINT = {
    "flow_m3_s": "Flow",
    "head_m": "Head",
    "efficiency": "Eff.",
    "shaft_power_w": "Shaft power",
}


def show(result: OperatingPoint) -> list[Block]:
    word = "Fan" if result.fans else "Pump"
    machines = {_counted(name, pump.count): pump for name, pump in result.machines.items()}
    title = f"{word}s" + (", each copy" if any(p.count > 1 for p in machines.values()) else "")
    details = {
        "bep_share": "Of best flow",
        "speed_rpm": "Speed",
        "specific_speed": "n_y" if result.fans else "n_s",
    }
    blocks: list[Block] = [
        *_answer(result),
        *surge_notes(result.surge),
        table(title, machines, word, **_POINT, **details, motor_w="IEC motor"),
    ]
    alone = {name: pump.alone for name, pump in result.machines.items() if pump.alone}
    blocks.append(table("Running alone", alone, word, **_POINT, bep_share="Of best flow"))
    if len(result.intersections) > 1:
        labels = {"flow_m3_s": "Flow", "head_m": "Head", "stable": "Stable"}
        blocks.append(table("Where the curves cross", result.intersections, **labels))
    if len(result.pipes) <= _MOST_PIPES and not result.solver.station.system:
        pipes = {_counted(name, pipe.count): pipe for name, pipe in result.pipes.items()}
        word = "Duct" if result.fans else "Pipe"
        labels = {"flow_m3_s": "Flow", "velocity_m_s": "Velocity", "loss_m": "Loss"}
        blocks.append(table(f"{word}s", pipes, word, **labels))
    if result.combinations:
        blocks.append(_combinations(result.combinations))
    return blocks


def _counted(name: str, count: int) -> str:
    return name if count == 1 else f"{count} x {name}" if count else f"{name} (off)"


def _answer(result: OperatingPoint) -> Iterator[Block]:
    if result.flow_m3_s is None:
        yield Answer(
            "The network has pumps in several places; name one with --pump for its curves."
        )
        return
    power = ""
    if result.shaft_power_w is not None:
        power = ", taking {power:power} at {efficiency:share} efficiency"
    yield Answer(
        Message(
            "{who} at {flow:flow} and {head:head}" + power + ".",
            who=f"{result.pump} runs" if result.pump else "Runs",
            flow=result.flow_m3_s,
            head=result.head_m,
            power=result.shaft_power_w,
            efficiency=result.efficiency,
        )
    )
    if duty := result.duty:
        text = "That is {share:share} of the duty, {flow:flow} at {head:head}."
        yield Note(Message(text, share=duty.share, flow=duty.flow_m3_s, head=duty.head_m))


def _listed(counts: Mapping[str, int]) -> str:
    return " + ".join(_counted(name, count) for name, count in counts.items() if count)


def _combinations(rows: list[Combination]) -> Table:
    labels = {**_POINT, "warnings": "Warnings"}
    numbers = table("", rows, **labels)
    return Table(
        "Combinations",
        [Heading("Running"), Heading("Open"), *numbers.headings],
        [
            [_listed(row.running), _listed(row.open), *cells]
            for row, cells in zip(rows, numbers.rows, strict=True)
        ],
    )


def explain(result: OperatingPoint) -> list[Step]:
    solver, state = result.solver, result.operation.state
    steps = [fluid_step(solver.station.fluid), *gas_steps(solver.network)]
    if result.fans:
        steps.append(Step("Below, every head H or h is given as its pressure", "p = rho g H"))
    if solver.whole:
        steps.append(_static_step(result))
    if len(result.pipes) <= _MOST_PIPES:
        pipes = {name: (item.pipe, item.flow_m3_s) for name, item in result.pipes.items()}
        steps += pipe_steps(pipes, solver.network)
    for name, pump in result.machines.items():
        if pump.count:
            link = solver.links[name][0]
            steps.append(_curve_step(name, pump, state.head(link.end) - state.head(link.start)))
    if solver.whole:
        steps += _balance_steps(result)
    for name, pump in result.machines.items():
        if pump.count and pump.shaft_power_w is not None:
            steps.append(power_step(name, pump))
        if pump.motor_w:
            steps.append(_motor_step(name, pump))
    return [*steps, *surge_steps(result.surge)]


def _static_head(result: OperatingPoint) -> float:
    state = result.operation.state
    return state.head("destination") - state.head("source")


def _static_step(result: OperatingPoint) -> Step:
    station = result.solver.station
    answer = Message("H_st = {head:head}", head=_static_head(result))
    if station.fans or not (station.source and station.destination):
        return Step("The static head, as given", result=answer)
    return Step(
        "The static head: what the system needs at zero flow",
        "H_st = z2 - z1 + (p2 - p1)/(rho g) + free head",
        Message(
            "H_st = {z2:length} - {z1:length} + ({p2:pressure} - {p1:pressure})"
            "/{weight:number} N/m3 + {free:head}",
            z2=station.destination.level,
            z1=station.source.level,
            p2=station.destination.pressure,
            p1=station.source.pressure,
            weight=station.fluid.weight,
            free=station.destination.free_head,
        ),
        answer,
        MANDRUS + ", eq. 3.17",
    )


def _curve_step(name: str, pump: InstalledPump, across: float) -> Step:
    given = pump.performance.pump
    moved = ""
    if given.speed_ratio != 1 or given.trim_ratio != 1:
        moved = ", moved to {speed:share} of its speed and {trim:share} of its diameter"
    if pump.performance.correction:
        moved += ", corrected for viscosity"
    return Step(
        Message(
            "The head of {pump} at its flow, from its curve" + moved,
            pump=name,
            speed=given.speed_ratio,
            trim=given.trim_ratio,
        ),
        "H = H(Q), which must equal the rise in head across it",
        Message("H({flow:flow}) = {head:head}", flow=pump.flow_m3_s, head=pump.head_m),
        Message(
            "H = {head:head}, and the rise across it is {across:head}"
            + ("" if pump.flow_m3_s else ", so its check valve stays shut"),
            head=pump.head_m,
            across=across,
        ),
    )


def _balance_steps(result: OperatingPoint) -> list[Step]:
    solver, state = result.solver, result.operation.state
    inflows = [link.id for link in solver.network.links if link.end == "outlet"]
    flows = {f"q{index}": state.flow(name) for index, name in enumerate(inflows)}
    balance = Step(
        "The operating point: the flow at which pumps and system have one head",
        "H_pumps(Q) = H_st + h_suction(Q) + h_discharge(Q)",
        Message(
            "{head:head} = {static:head} + {suction:head} + {discharge:head}",
            head=result.head_m,
            static=_static_head(result),
            suction=state.head("source") - state.head("inlet"),
            discharge=state.head("outlet") - state.head("destination"),
        ),
        Message("Q = {flow:flow}, H = {head:head}", flow=result.flow_m3_s, head=result.head_m),
        "Newton's method on heads and flows, after Todini and Pilati",
    )
    if len(flows) == 1:
        return [balance]
    together = Step(
        "Branches in parallel add their flows at equal head",
        "Q = sum of Q_i",
        Message("Q = " + " + ".join(f"{{{key}:flow}}" for key in flows), **flows),
        Message("Q = {flow:flow}", flow=result.flow_m3_s),
        MANDRUS + ", eq. 3.33",
    )
    return [together, balance]


def _motor_step(name: str, pump: InstalledPump) -> Step:
    power = max(point.shaft_power_w or 0.0 for point in (pump, pump.alone) if point)
    return Step(
        Message("The motor of {pump}, for the most that it takes", pump=name),
        "P_motor >= m P",
        Message("P_motor >= {m:number} x {power:power}", m=reserve_factor(power), power=power),
        Message("The next IEC rating is {motor:power}", motor=pump.motor_w),
        MANDRUS + ", eq. 1.14",
    )
