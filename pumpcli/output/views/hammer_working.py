"""Water hammer as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator

from pumpcli.errors import Message
from pumpcli.output.blocks import Step
from pumpcli.output.views.working import fluid_step
from pumpcli.solvers.surge.case import Case
from pumpcli.solvers.surge.conduits import listed
from pumpcli.studies.hammer.result import HammerResult, Sizing, Verdict
from pumpcli.studies.hammer.screening import PipeEstimate, PumpEstimate

_WYLIE = "Wylie and Streeter, Fluid Transients in Systems"
_MOST_ITEMS = 5
_CAVITIES = {
    "gas": "each section's trace of gas: V (H - Hv) = constant; dV/dt = Q_out - Q_in",
    "vapour": "where H would fall below Hv: H = Hv and dV/dt = Q_out - Q_in, until V is 0 again",
}
_LAWS = {
    "air_vessel": "(H - z + Hb) V^n = constant; dV/dt = -q; its throttle loses r q|q|",
    "surge_tank": "As dz/dt = q; H = z + r q|q|",
    "one_way_tank": "As dz/dt = q, only while q < 0; H = z + r q|q|",
    "air_valve": "p V = m R T; dm/dt is the nozzle flow of air; dV/dt = -q",
    "relief_valve": "q is what holds the set pressure, up to Cd A sqrt(2g (H - z))",
    "bypass": "H_suction - H_discharge = r q^2, only while q > 0",
}


def explain(result: HammerResult) -> list[Step]:
    case, screening = result.case, result.screening
    steps = [fluid_step(case.network.fluid)]
    ranked = sorted(screening.pipes, key=lambda name: -screening.pipes[name].reflection_time_s)
    for name in ranked[:_MOST_ITEMS]:
        steps += [*_wave_steps(case, name, screening.pipes[name])]
        steps += _joukowsky_steps(case, name, screening.pipes[name])
    steps.append(
        Step(
            "The whole line, from the first event to its far end",
            "Tr = 2 sum(L/a); f1 = 1/(2 Tr)",
            Message("f1 = 1/(2 x {time:time})", time=screening.reflection_time_s),
            Message(
                "Tr = {time:time}, f1 = {frequency:frequency}",
                time=screening.reflection_time_s,
                frequency=screening.natural_frequency_hz,
            ),
        )
    )
    for name in list(case.tripped)[:_MOST_ITEMS]:
        steps += _rundown_steps(name, screening.pumps[name], screening.reflection_time_s)
    if verdict := result.verdict:
        steps += [*_method_steps(case, verdict), *_device_steps(verdict), *_peak_steps(verdict)]
    if result.sizing and result.sizing.needed:
        formula = "bracket the size, then halve the bracket until it is 1 % wide"
        text = Message(
            "{size}, after {runs} runs", size=size_words(result.sizing), runs=result.sizing.runs
        )
        title = Message("The size of {name}", name=result.sizing.id)
        steps.append(Step(title, formula, result=text))
    return steps


def size_words(sizing: Sizing) -> Message:
    text = {
        "air_vessel": "a volume of {volume:volume}, with {air:volume} of air in the steady state",
        "flywheel": "a flywheel of {inertia:inertia} on each pump",
        "valve": "a stroke of {time:time}",
    }.get(sizing.type, "an area of {area:area}")
    return Message(
        text,
        volume=sizing.volume_m3,
        air=sizing.air_volume_m3,
        inertia=sizing.inertia_kg_m2,
        time=sizing.stroke_time_s,
        area=sizing.area_m2,
    )


def _wave_steps(case: Case, name: str, item: PipeEstimate) -> Iterator[Step]:
    conduit, fluid = item.conduit, case.network.fluid
    title = Message("The wave speed in {pipe}", pipe=name)
    found = Message("a = {a:velocity}", a=conduit.liquid_wave_speed)
    if conduit.data.wave_speed or not (wall := conduit.data.wall):
        yield Step(Message("{title}, as given", title=title), result=found)
    else:
        numbers = Message(
            "a = 1/sqrt({rho:density}/{k:modulus} + {rho:density} x {d:bore} x {c:number}"
            "/({modulus:modulus} x {e:bore}))",
            rho=fluid.density,
            k=fluid.bulk_modulus,
            d=conduit.diameter,
            c=conduit.restraint,
            modulus=wall.modulus,
            e=wall.thickness,
        )
        formula = f"a = 1/sqrt(rho/K + rho D c/(E e)), with c for restraint: {wall.restraint}"
        yield Step(title, formula, numbers, found, "Korteweg; " + _WYLIE)
    if conduit.data.free_gas:
        yield Step(
            Message("{title}, with its free gas", title=title),
            "1/a^2 = (1 - x)(1/a0^2 + rho x/(1.2 p)), at the mean absolute pressure p",
            Message(
                "1/a^2 = (1 - {x:number})(1/({a:velocity})^2 + {rho:density} x {x:number}"
                "/(1.2 x {p:pressure}))",
                x=conduit.data.free_gas,
                a=conduit.liquid_wave_speed,
                rho=fluid.density,
                p=conduit.mean_pressure,
            ),
            Message("a = {a:velocity}", a=conduit.wave_speed),
            _WYLIE,
        )


def _joukowsky_steps(case: Case, name: str, item: PipeEstimate) -> list[Step]:
    conduit = item.conduit
    values = {
        "pipe": name,
        "a": item.wave_speed_m_s,
        "v": item.velocity_m_s,
        "q": abs(conduit.flow),
        "area": conduit.area,
        "length": conduit.length,
        "rho": case.network.fluid.density,
        "head": item.joukowsky_head_m,
        "rise": item.joukowsky_pressure_pa,
        "force": item.shut_valve_force_n,
        "time": item.reflection_time_s,
    }

    def step(title: str, formula: str, numbers: str, result: str, source: str = "") -> Step:
        title_, numbers_, result_ = (Message(text, **values) for text in (title, numbers, result))
        return Step(title_, formula, numbers_, result_, source)

    return [
        step(
            "The rise in {pipe} if its steady flow stops at once",
            "v = Q/A; dH = a v/g; dp = rho a v",
            "v = {q:flow} / {area:area}; dH = {a:velocity} x {v:velocity} / 9.80665 m/s2",
            "v = {v:velocity}, dH = {head:head}, dp = {rise:pressure}",
            "Joukowsky",
        ),
        step(
            "Its reflection time, and the force of that rise on a shut valve",
            "Tr = 2L/a; F = dp A",
            "Tr = 2 x {length:length} / {a:velocity}; F = {rise:pressure} x {area:area}",
            "Tr = {time:time}, F = {force:force}",
        ),
    ]


def _rundown_steps(name: str, pump: PumpEstimate, reflection: float) -> Iterator[Step]:
    rotor = pump.rotor
    if pump.inertia_estimated:
        yield Step(
            Message("The inertia of {pump}, estimated", pump=name),
            "J = 0.03768 (P/N^3)^0.9556 + 0.0043 (P/N)^1.48, with P in kW and N in 1000 rpm",
            Message(
                "P = {p:number}, N = {n:number}", p=rotor.rated.power / 1e3, n=rotor.speed / 1e3
            ),
            Message("J = {inertia:inertia}", inertia=rotor.inertia - rotor.flywheel),
            "regressions ascribed to Thorley, Fluid Transients in Pipeline Systems",
        )
    quick = (pump.rundown_time_s or 0.0) < reflection
    yield Step(
        Message("The run-down time of {pump}", pump=name),
        "Tm = J w^2/P, with w = pi n/30",
        Message(
            "Tm = {inertia:inertia} x (pi x {speed:number}/30 s)^2 / {power:power}",
            inertia=pump.inertia_kg_m2,
            speed=rotor.speed,
            power=rotor.power,
        ),
        Message(
            "Tm = {time:time}, " + ("under Tr: it acts as a sudden stop" if quick else "over Tr"),
            time=pump.rundown_time_s,
        ),
        "KSB, Water Hammer",
    )


def _method_steps(case: Case, verdict: Verdict) -> Iterator[Step]:
    transient = verdict.transient
    laid = max(transient.mesh.pipes.values(), key=lambda laid: laid.reaches)
    conduit = laid.conduit
    yield Step(
        Message("The grid: a wave crosses one reach of {pipe} in a step", pipe=conduit.pipe.id),
        "N = L/(a dt), rounded; B = a/(g A); R = h_f/(N Q^2)",
        Message(
            "N = {length:length} / ({a:velocity} x {dt:time}); "
            "B = {a:velocity} / (9.80665 m/s2 x {area:area})",
            length=conduit.length,
            a=conduit.wave_speed,
            dt=verdict.time_step_s,
            area=conduit.area,
        ),
        Message(
            "N = {n}, B = {b:number} s/m2, R = {r:number} s2/m5",
            n=laid.reaches,
            b=conduit.impedance,
            r=conduit.loss.square / laid.reaches,
        ),
    )
    if case.hammer.cavities in _CAVITIES:
        yield Step(
            "Column separation, at the vapour head Hv = z + pv/(rho g)",
            _CAVITIES[case.hammer.cavities],
            result=Message("pv = {pv:pressure}, gauge", pv=case.vapour_pressure),
            source=_WYLIE,
        )
    if case.throttles:
        title = Message("The stroke of {valves}", valves=listed(case.throttles))
        formula = "dH = k v|v|/(2 g tau^2); tau is 1 when open and 0 when shut"
        yield Step(title, formula, source=_WYLIE)
    if case.tripped:
        formula = "J dw/dt = -T(w, Q); H(w, Q) = the rise across it; both by the similarity laws"
        yield Step("A pump without power", formula, source=_WYLIE)
    check = transient.last_step(laid)
    yield Step(
        Message("The characteristics at the last step, halfway along {pipe}", pipe=conduit.pipe.id),
        "C+: H = H_U + B Q_U - (B + R|Q_U|) Q = Cp - Bp Q, from the section upstream",
        Message(
            "H = {cp:head} - {bp:number} s/m2 x {q:flow}",
            cp=check.wave,
            bp=check.impedance,
            q=check.flow,
        ),
        Message("H = {head:head}, which C- from the section downstream gives too", head=check.head),
        _WYLIE,
    )


def _device_steps(verdict: Verdict) -> Iterator[Step]:
    for name, device in verdict.devices.items():
        if device.type not in _LAWS:
            continue
        if device.max_air_volume_m3 is not None:
            found = Message("V reaches {air:volume}", air=device.max_air_volume_m3)
        elif device.max_level_m is not None:
            text = "z ranges from {low:length} to {high:length}"
            found = Message(text, low=device.min_level_m, high=device.max_level_m)
        else:
            found = Message("q reaches {flow:flow}", flow=device.max_flow_m3_s)
        title = Message("{name}, solved with the pipes at each step", name=name)
        yield Step(title, _LAWS[device.type], result=found, source=_WYLIE)


def _peak_steps(verdict: Verdict) -> Iterator[Step]:
    envelope, weight = verdict.envelope, verdict.transient.case.weight
    for word, heads, pick, pressure in (
        ("highest", envelope.max_head_m, max, verdict.max_pressure_pa),
        ("lowest", envelope.min_head_m, min, verdict.min_pressure_pa),
    ):
        points = zip(heads, envelope.elevation_m, envelope.pipe, envelope.distance_m, strict=True)
        head, level, pipe, distance = pick(points, key=lambda point: point[0] - point[1])
        yield Step(
            Message(
                "The {word} pressure of all steps and sections: {at:length} along {pipe}",
                word=word,
                at=distance,
                pipe=pipe,
            ),
            "p = rho g (H - z)",
            Message("p = {w:number} N/m3 x ({h:head} - {z:length})", w=weight, h=head, z=level),
            Message("p = {pressure:pressure}", pressure=pressure),
        )
