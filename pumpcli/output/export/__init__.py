"""A solved network written out as an EPANET file, or in the general form."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from pumpcli.errors import Notice, bad_input
from pumpcli.model.station import Duty
from pumpcli.output.export.common import Remarks, with_bounded_tanks
from pumpcli.output.export.inp import inp_text
from pumpcli.output.export.yaml import yaml_text
from pumpcli.studies.network.snapshot import NetworkResult


def export(result: NetworkResult, path: Path) -> tuple[bytes, list[Notice]]:
    """The file that the ending of `path` asks for, and a list of what is not carried over."""
    writers = {".inp": inp_text, ".yaml": yaml_text, ".yml": yaml_text}
    if path.suffix.casefold() not in writers:
        remedy = "end its name in .inp or .yaml"
        raise bad_input(f'cannot tell what kind of file "{path}" is', remedy, code="bad-option")
    if result.network.fluid.gas:
        remedy = "only a network of a liquid can be"
        raise bad_input("a network of a gas cannot be exported", remedy, code="bad-option")
    remarks = Remarks()
    network = with_bounded_tanks(result.network, remarks)
    schedule, price = network.schedule, result.station.economics.energy_price
    if schedule.tariff.price is None:
        schedule = replace(schedule, tariff=replace(schedule.tariff, price=price))
    if (duration := getattr(result, "duration_s", None)) is not None:
        schedule = replace(schedule, times=replace(schedule.times, duration=round(duration)))
    for part in _left_out(result):
        remarks.add("left out", part)
    write = writers[path.suffix.casefold()]
    text = write(replace(network, schedule=schedule), result.state, result.station.name, remarks)
    return text.encode("utf-8", "replace"), remarks.notices()


def _left_out(result: NetworkResult) -> Iterator[str]:
    station = result.station
    yield from (
        key for key in ("site", "scenarios", "checks", "questions") if key in station.places
    )
    if station.duty != Duty():
        yield "duty"
    surges = [pipe.surge for pipe in result.network.pipes] + [pump.surge for pump in station.pumps]
    if station.hammer or any(surges):
        yield "the data for water hammer"
    for pump in station.pumps:
        curve = pump.need_curve()
        if pump.npshr or pump.allowable_vacuum or curve.npshr or curve.allowable_vacuum:
            yield "the pumps' data for NPSH"
        if pump.motor.described:
            yield "the pumps' motors"
