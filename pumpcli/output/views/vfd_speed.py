"""A speed, and a year on a drive, as tables and as a worked solution."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from pumpcli.errors import Message
from pumpcli.output.blocks import Answer, Block, Fact, Facts, Heading, Note, Step, Table
from pumpcli.output.views.adjustment import (
    adjustment_steps,
    against_throttling,
    answer,
    machine_tables,
    power_steps,
)
from pumpcli.quantities import Kind
from pumpcli.studies.duty_profile import ProfileStep, Year
from pumpcli.studies.vfd_speed import DrivenPump, VfdSpeed


def show(result: VfdSpeed) -> list[Block]:
    blocks = [Answer(_answer(result)), *_drive(result), *against_throttling(result)]
    if result.profile and result.year:
        blocks += _year(result, result.profile, result.year)
    return [*blocks, *machine_tables(result, speed_rpm="Speed")]


def _answer(result: VfdSpeed) -> Message:
    shares = ["{ratio:share}"] * bool(result.ratio) + ["{hz:frequency}"] * bool(result.frequency_hz)
    speed = "{ratio:share} of its speed"
    if result.speed_rpm is not None:
        speed = "{rpm:speed}" + (f" ({', '.join(shares)})" if shares else "")
    values = {"rpm": result.speed_rpm, "ratio": result.ratio, "hz": result.frequency_hz}
    setting = Message("at " + speed, **values)
    return answer(result, "Run", setting, setting)


def _speed(ratio: float | None, pump: DrivenPump | None) -> Message | None:
    if not ratio:
        return None
    if pump is None or pump.full.speed is None:
        return Message("{ratio:share} of the curve's speed", ratio=ratio)
    return Message("{rpm:speed} ({ratio:share})", rpm=ratio * pump.full.speed, ratio=ratio)


def _drive(result: VfdSpeed) -> Iterator[Block]:
    first = next(iter(result.driven.values()))
    lowest = _speed(result.min_ratio, first if result.min_speed_rpm else None)
    rows = [Fact("Flow stops at", lowest)]
    if first.cutout_ratio:
        rows = [
            Fact("Beside the others, it stops delivering at", _speed(first.cutout_ratio, first)),
            Fact("Against the static head alone, at", lowest),
        ]
    rows.append(Fact("Electric power", result.input_power_w, Kind.POWER))
    if first.supply and len(result.driven) == 1:
        rows.append(Fact("Motor efficiency", first.supply.motor_efficiency, Kind.SHARE))
        rows.append(Fact("Drive efficiency", first.supply.drive_efficiency, Kind.SHARE))
    if any(row.value is not None for row in rows):
        yield Facts("The drive", rows)
    if any(pump.losses_estimated for pump in result.driven.values()):
        yield Note("A motor or drive efficiency that the file does not give is a typical one.")


def _lineup(running: Mapping[str, int] | None, alike: bool) -> str | int | None:
    if running is None:
        return None
    if alike or not running:
        return sum(running.values())
    return "+".join(name if count == 1 else f"{count}x{name}" for name, count in running.items())


def _year(result: VfdSpeed, profile: list[ProfileStep], year: Year) -> Iterator[Block]:
    alike = len(result.machines) == 1
    by_rpm = all(step.speed_rpm or not step.flow_m3_s for step in profile)
    where = "electric" if year.measured_at == "supply" else "shaft"
    yield Table(
        f"The duty profile, with {where} power",
        [
            Heading("Flow", Kind.FLOW),
            Heading("Time", Kind.LONG_TIME),
            Heading("Head", Kind.HEAD),
            Heading("Running"),
            Heading("Speed", Kind.SPEED if by_rpm else Kind.SHARE),
            Heading("Eff.", Kind.SHARE),
            Heading("Power", Kind.POWER),
            Heading("Throttled", Kind.POWER),
        ],
        [
            [
                *(step.flow_m3_s, step.time_s, step.head_m, _lineup(step.running, alike)),
                *(step.speed_rpm if by_rpm else step.ratio, step.efficiency),
                *(step.power_w, step.throttled_power_w),
            ]
            for step in profile
        ],
    )
    if year.energy_j is None:
        yield Note("The year's energy needs an efficiency or a power column in every curve.")
        return
    money = f"Cost, {year.currency}" if year.currency else "Cost"
    yield Table(
        "A year",
        [Heading(""), Heading("Energy", Kind.ENERGY), Heading(money, Kind.NUMBER)],
        [
            ["On the drive", year.energy_j, year.cost],
            ["Throttled", year.throttled_energy_j, year.throttled_cost],
            ["Saved", year.saved_energy_j, year.saved_cost],
        ],
    )
    if year.life_saving is not None:
        text = "Over {years} years the saving is worth {money:number}{currency} today."
        currency = f" {year.currency}" if year.currency else ""
        years = result.scope.station.economics.years
        yield Note(Message(text, years=years, money=year.life_saving, currency=currency))
    if year.measured_at == "shaft":
        yield Note("Motor and drive losses are not counted; describe each motor to have them.")


def explain(result: VfdSpeed) -> list[Step]:
    steps = [*adjustment_steps(result), *_standstill_steps(result), *power_steps(result)]
    for name, pump in result.driven.items():
        steps += _drive_steps(name, pump)
    if result.profile and result.year and result.year.energy_j is not None:
        steps.append(_energy_step(result.profile, result.year))
    return steps


def _standstill_steps(result: VfdSpeed) -> Iterator[Step]:
    heads = result.standstill
    if heads and result.min_ratio:
        series = bool(heads.fixed)
        lift = "({static:head} - {fixed:head})" if series else "{static:head}"
        root = "sqrt" if heads.power == 2 else ""
        yield Step(
            "Flow stops where the shut-off head has fallen to the static head",
            f"r_min = {root}(" + ("(H_st - H_0,others)" if series else "H_st") + " / H_0)",
            Message(f"r_min = {root}({lift} / {{driven:head}})", **heads._asdict()),
            Message("r_min = {r:number}", r=result.min_ratio),
        )


def _drive_steps(name: str, pump: DrivenPump) -> Iterator[Step]:
    if pump.frequency_hz:
        yield Step(
            Message("The frequency for {name}, with its motor's slip the same share", name=name),
            "f' = r f",
            Message(
                "f' = {r:number} x {f:frequency}", r=pump.ratio, f=pump.frequency_hz / pump.ratio
            ),
            Message("f' = {f:frequency}", f=pump.frequency_hz),
        )
    if supply := pump.supply:
        yield Step(
            Message("The electric power of {name}", name=name),
            "P_el = P / (eta_motor eta_drive)",
            Message(
                "P_el = {shaft:power} / ({motor:number} x {drive:number})",
                shaft=pump.shaft_power_w,
                motor=supply.motor_efficiency,
                drive=supply.drive_efficiency,
            ),
            Message("P_el = {power:power}", power=supply.power),
            "typical efficiencies of the fluids library" if supply.estimated else "",
        )


def _energy_step(profile: list[ProfileStep], year: Year) -> Step:
    terms = {
        f"t{index}": Message(
            "{p:number} kW x {t:number} h", p=(step.power_w or 0.0) / 1e3, t=step.time_s / 3600
        )
        for index, step in enumerate(profile)
    }
    return Step(
        "The energy of a year, each flow with the line-up that takes least",
        "E = sum of P t",
        Message("E = " + " + ".join(f"{{{key}}}" for key in terms), **terms),
        Message("E = {energy:energy}", energy=year.energy_j),
    )
