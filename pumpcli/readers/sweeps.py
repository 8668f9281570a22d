"""`--vary`: the values that one path is swept through."""

from __future__ import annotations

import re
from dataclasses import replace

from pumpcli import limits
from pumpcli.errors import InputError, Place, bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.numbers import split_number
from pumpcli.readers.overrides import Override, parse_override
from pumpcli.readers.tree import Items, Scalar
from pumpcli.units import find_unit

# Three dots are the usual mark of a range in Ukrainian and Russian: 1...5 does not end at .5.
_RANGE = re.compile(r"(.+?)(?:\.{2,}|…)(.+):\s*([0-9]{1,99})")


def parse_sweep(text: str) -> list[Override]:
    """An override for each value of `PATH=FROM..TO:N`, or of `PATH=[A, B, ...]`.

    >>> [value.text for _, value in parse_sweep("source.level=50 cm..1.5 m:3")]
    ['50 cm', '100 cm', '150 cm']
    """
    if "=" not in text:
        raise _malformed(Place("", None, 7, len(text), f"--vary {text}"))
    path, given = parse_override(text, "", "--vary")
    if isinstance(given, Items) and given.items:
        return [Override(path, value) for value in given.items]
    found = _RANGE.fullmatch(given.text) if isinstance(given, Scalar) else None
    if not found:
        raise _malformed(given.place)
    count = int(found[3])
    if not 2 <= count <= limits.SCENARIOS:
        remedy = f"N counts both ends, and is from 2 to {limits.SCENARIOS}"
        raise bad_input(f"--vary cannot take {count} values", remedy, given.place, "bad-option")
    first, last, unit = _ends(Scalar(found[1], given.place), Scalar(found[2], given.place))
    numbers = ((first * (count - 1 - i) + last * i) / (count - 1) for i in range(count))
    return [Override(path, Scalar(f"{n:z.15g} {unit}".strip(), given.place)) for n in numbers]


def in_file(override: Override, file: str) -> Override:
    """An override from the command line, whose mistakes name the file that it is laid over."""
    path, value = override
    return Override(
        replace(path, place=path.place._replace(file=file)),
        replace(value, place=value.place._replace(file=file)),
    )


def _malformed(place: Place) -> InputError:
    remedy = 'write it like "source.level=98 m..102 m:5", or "pumps.P1.count=[1, 2, 3]"'
    return bad_input("--vary needs PATH=FROM..TO:N", remedy, place, "bad-option")


def _ends(start: Scalar, end: Scalar) -> tuple[float, float, str]:
    """Both ends in one unit. A unit that only one of them has holds for both."""
    (first, unit), (last, other) = split_number(start, "--vary"), split_number(end, "--vary")
    if not unit or not other or unit == other:
        return first, last, unit or other
    for kind in Kind:
        ours, theirs = find_unit(unit, kind), find_unit(other, kind)
        if ours and theirs and ours.zero == theirs.zero:
            return first, ours.from_si(theirs.to_si(last)), unit
    message = f'--vary cannot go from "{unit}" to "{other}"'
    raise bad_input(message, "write both ends in one unit", start.place, "wrong-unit")
