"""The step of a worked solution that finds an efficiency from a power."""

from pumpcli.errors import Message
from pumpcli.model.fluid import Fluid
from pumpcli.output.blocks import Step


def efficiency_step(
    title: str | Message,
    fluid: Fluid,
    flow: float,
    head: float,
    power: float | None,
    efficiency: float | None,
) -> Step:
    formula, useful = "rho g Q H", "{rho:density} x 9.80665 m/s2 x {flow:flow} x {head:head}"
    if fluid.gas:
        formula, useful = "Q p", "{flow:flow} x {pressure:fan_pressure}"
    numbers = Message(
        f"eta = {useful} / {{power:power}}",
        rho=fluid.density,
        flow=flow,
        head=head,
        pressure=head * fluid.weight,
        power=power,
    )
    return Step(title, f"eta = {formula} / P", numbers, Message("eta = {e:share}", e=efficiency))
