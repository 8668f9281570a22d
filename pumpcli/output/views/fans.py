"""What a fan adds to the view of an operating point."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.model.network import Network
from pumpcli.output.blocks import Note, Step
from pumpcli.output.views.working import MANDRUS
from pumpcli.studies.fans import SurgeTest

_MOST_DUCTS = 10


def surge_notes(surge: SurgeTest | None) -> Iterator[Note]:
    """Where the pressure falls with flow there is nothing to tell."""
    if surge is None or surge.fan_slope_pa_s_m3 <= 0:
        return
    text = {
        True: "Surge test: stable. The fan's slope of {own:number} Pa per m3/s is under the "
        "{critical:number} that its ducts damp.",
        False: "Surge test: the flow swings"
        + (", at about {frequency:frequency}." if surge.frequency_hz else "."),
        None: "The surge test needs the length and diameter of every duct.",
    }[surge.stable]
    own, critical = surge.fan_slope_pa_s_m3, surge.critical_slope_pa_s_m3
    yield Note(Message(text, own=own, critical=critical, frequency=surge.frequency_hz))


def gas_steps(network: Network) -> Iterator[Step]:
    """The factors for dust and for ducts at their own temperature."""
    if dust := network.fluid.dust:
        yield Step(
            "Dust raises the losses and the power, and lowers the fan's pressure",
            "loss x (1 + k' mu), pressure x (1 - k_p mu), power x (1 + k_N mu)",
            Message(
                "mu = {d.loading:number}, k' = {d.k_loss:number}, k_p = {d.k_pressure:number}, "
                "k_N = {d.k_power:number}",
                d=dust,
            ),
            Message(
                "loss x {d.loss_factor:number}, pressure x {d.pressure_factor:number}, "
                "power x {d.power_factor:number}",
                d=dust,
            ),
            f"{MANDRUS}, eqs. 3.23 to 3.27",
        )
    ducts = {pipe.origin or pipe.id: pipe for pipe in network.pipes if pipe.expansion != 1}
    for name, duct in list(ducts.items())[:_MOST_DUCTS]:
        yield Step(
            Message("The same mass of gas takes another volume in {duct}", duct=name),
            "Q_duct / Q = rho / rho_duct = T_duct / T",
            Message(
                "Q_duct / Q = {hot:temperature} / {cold:temperature}",
                hot=duct.temperature,
                cold=network.fluid.temperature,
            ),
            Message("its velocity and its loss are {ratio:number} times", ratio=duct.expansion),
        )


def surge_steps(surge: SurgeTest | None) -> Iterator[Step]:
    if surge is None or surge.critical_slope_pa_s_m3 is None:
        return
    yield Step(
        "Kazakevich's surge test, on the slopes k' of the fan's pressure and k of the system's",
        "stable if k' < k and k' < L/(k C), with L = rho l1/A1 and C = l2 A2/(rho c^2)",
        Message(
            "k = {s.system_slope_pa_s_m3:number} Pa s/m3, L = {s.inertance:number} kg/m4, "
            "C = {s.compliance:number} m3/Pa",
            s=surge,
        ),
        Message(
            "k' = {s.fan_slope_pa_s_m3:number} against a limit of "
            "{s.critical_slope_pa_s_m3:number} Pa s/m3: {verdict}",
            s=surge,
            verdict="stable" if surge.stable else "it surges",
        ),
        f"{MANDRUS}, section 3.6",
    )
