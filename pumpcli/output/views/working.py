"""Steps that the worked solutions of several commands share."""

from __future__ import annotations

from collections.abc import Mapping

from pumpcli.errors import Message
from pumpcli.model.fluid import Fluid
from pumpcli.model.network import Network
from pumpcli.model.pipe import Pipe
from pumpcli.output.blocks import Step
from pumpcli.physics.friction import LAMINAR_LIMIT, TURBULENT_FROM
from pumpcli.solvers.steady import PipeWorking, pipe_working
from pumpcli.studies.pump_point import PumpPoint

MANDRUS = "Mandrus, Hydraulic and Aerodynamic Machines"

_FRICTION_FACTORS = {
    "colebrook": ("1/sqrt(f) = -2 lg(e/(3.7 d) + 2.51/(Re sqrt(f)))", "Colebrook"),
    "swamee-jain": ("f = 0.25/lg^2(e/(3.7 d) + 5.74/Re^0.9)", "Swamee and Jain"),
    "epanet": ("f = 0.25/lg^2(e/(3.7 d) + 5.74/Re^0.9)", "the EPANET 2.2 manual"),
    "altshul": ("f = 0.11 (68/Re + e/d)^0.25", "Altshul"),
}
_DARCY = (
    "f (L/d) v^2/(2g)",
    "{f:number} x ({length:length} / {bore:bore}) x ({v:velocity})^2/(2g)",
    "Darcy and Weisbach",
)
# The formula of each law's friction loss, the same with numbers, and whose it is.
_LOSSES = {
    "resistance": ("S Q^2", "{c:resistance} x ({q:flow})^2", ""),
    "specific_resistance": (
        "A L Q^2",
        "{c:specific_resistance} x {length:length} x ({q:flow})^2",
        "",
    ),
    "hazen_williams": (
        "10.67 L Q^1.852/(C^1.852 d^4.871)",
        "10.67 x {length:length} x ({q:flow})^1.852/({c:number}^1.852 x ({bore:bore})^4.871)",
        "Hazen and Williams",
    ),
    "manning": (
        "n^2 L v^2/(d/4)^(4/3)",
        "{c:number}^2 x {length:length} x ({v:velocity})^2/({bore:bore}/4)^(4/3)",
        "Manning",
    ),
    "shevelev": (*_DARCY[:2], "Shevelev's formulas give f for this kind of pipe at this velocity"),
    "roughness": _DARCY,
    "friction_factor": _DARCY,
}


def fluid_step(fluid: Fluid) -> Step:
    title = "The fluid" + (": {name}" if fluid.name else "")
    title += " at {temperature:temperature}" if fluid.temperature else ""
    result = "rho = {density:density}" + (", nu = {nu:viscosity}" if fluid.viscosity else "")
    return Step(
        Message(title, name=fluid.name, temperature=fluid.temperature),
        result=Message(result, density=fluid.density, nu=fluid.viscosity),
        source="IAPWS, unless the file gives the value" if fluid.name == "water" else "",
    )


def pipe_steps(pipes: Mapping[str, tuple[Pipe, float]], network: Network) -> list[Step]:
    """The loss of each pipe at its flow."""
    steps = []
    for name, (pipe, signed) in pipes.items():
        if flow := abs(signed):
            working = pipe_working(pipe, flow, network.fluid, network.options)
            if pipe.law == "roughness":
                steps.append(_friction_step(name, pipe, working, network))
            steps.append(_loss_step(name, pipe, flow, working, network.fluid))
    return steps


def _friction_step(name: str, pipe: Pipe, working: PipeWorking, network: Network) -> Step:
    formula, source = _FRICTION_FACTORS[network.options.friction]
    reynolds = working.reynolds or 0.0
    if reynolds <= LAMINAR_LIMIT:
        formula, source = "f = 64/Re", "Hagen and Poiseuille, for laminar flow"
    elif reynolds < TURBULENT_FROM[network.options.friction]:
        source += ", joined to 64/Re in the transition from laminar flow"
    return Step(
        Message("The friction factor of {pipe}", pipe=name),
        "Re = v d/nu; " + formula,
        Message(
            "Re = {v:velocity} x {bore:bore} / {nu:viscosity} = {re:number}; e/d = {e:number}",
            v=working.velocity,
            bore=pipe.diameter,
            nu=(network.fluid.viscosity or 0.0) * pipe.viscosity_ratio * pipe.expansion,
            re=reynolds,
            e=pipe.coefficient / (pipe.diameter or 1.0),
        ),
        Message("f = {f:number}", f=working.friction_factor),
        source,
    )


def _loss_step(name: str, pipe: Pipe, flow: float, working: PipeWorking, fluid: Fluid) -> Step:
    terms = [_LOSSES[pipe.law]] if pipe.law else []
    if pipe.k:
        terms.append(("k v^2/(2g)", "{k:number} x ({v:velocity})^2/(2g)", ""))
    formula, numbers, source = (" + ".join(filter(None, (t[i] for t in terms))) for i in range(3))
    symbol = "h"
    if fluid.gas:
        # A velocity is the duct's own, so it goes with the duct's density; a flow is the fan's.
        by_flow = "{q:" in numbers and not pipe.k
        density = fluid.density * (pipe.expansion if by_flow else 1 / pipe.expansion)
        symbol, formula = "dp", f"rho g ({formula or 0})"
        numbers = f"{density:.4g} kg/m3 x 9.80665 m/s2 x ({numbers or 0})"
        if fluid.dust:
            formula, numbers = formula + " (1 + k' mu)", f"{numbers} x {fluid.dust.loss_factor:.4g}"
    return Step(
        Message("The loss in {pipe} at {flow:flow}", pipe=name, flow=flow),
        f"{symbol} = {formula or 0}",
        Message(
            f"{symbol} = {numbers or 0}",
            q=flow,
            v=working.velocity,
            f=working.friction_factor,
            c=pipe.coefficient,
            k=pipe.k,
            length=pipe.length,
            bore=pipe.diameter,
        ),
        Message(symbol + " = {loss:head}", loss=working.friction_loss + working.local_loss),
        source,
    )


def power_step(name: str, point: PumpPoint) -> Step:
    title = Message("The shaft power of {pump}", pump=name)
    result = Message("P = {power:power}", power=point.shaft_power_w)
    if not point.efficiency:
        return Step(title, "P = P(Q), from its power curve", result=result)
    gas = point.performance.fluid.gas
    weight = "" if gas else "{density:density} x 9.80665 m/s2 x "
    numbers = Message(
        "P = " + weight + "{flow:flow} x {head:head} / {eta:number}",
        density=point.performance.fluid.density,
        flow=point.flow_m3_s,
        head=point.head_m,
        eta=point.efficiency,
    )
    formula = f"P = {'Q p' if gas else 'rho g Q H'} / eta, with eta from its curve"
    return Step(title, formula, numbers, result, MANDRUS + ", eq. 1.5 and 1.8")
