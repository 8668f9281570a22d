"""The values of a result by their JSON paths, each with the kind that it declares."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import is_dataclass
from typing import Any, NamedTuple

from pumpcli.errors import Place, bad_input
from pumpcli.quantities import Kind
from pumpcli.readers.overrides import join_path, split_path, suggest_step
from pumpcli.studies.results import declared, plain

EVERY = "*"


class Value(NamedTuple):
    """A number, a truth or a text. It is None if the result does not know it."""

    path: str
    value: float | bool | str | None
    kind: Kind | None = None


def find_values(result: Any, path: str, place: Place | None = None) -> list[Value]:
    """What `path` names: one value, or all that a `*` or a list stands for. Never nothing."""
    found = list(_follow(result, None, "", split_path(path), place))
    if not found:
        message = f"{path} names nothing, for that list is empty"
        raise bad_input(message, "name another value", place, "unknown-name")
    return found


def _is_record(held: Any) -> bool:
    return isinstance(held, dict) or is_dataclass(held)


def _is_list(held: Any) -> bool:
    return isinstance(held, list | tuple) or getattr(held, "ndim", 0) > 0


def _parts(held: Any, kind: Kind | None) -> dict[str, tuple[Any, Kind | None]]:
    if isinstance(held, dict):
        return {str(name): (part, kind) for name, part in held.items()}
    if _is_list(held):
        return {str(index): (part, kind) for index, part in enumerate(held)}
    return {
        name: (part, item.kind)
        for name, item in declared(type(held)).items()  # type: ignore[arg-type]
        if (part := getattr(held, name)) is not None or not item.optional
    }


def _follow(
    held: Any, kind: Kind | None, path: str, steps: Sequence[str], place: Place | None
) -> Iterator[Value]:
    if not (_is_record(held) or _is_list(held)):
        if steps and (held is not None or kind):
            message = f'{path} is a single value, and has no "{steps[0]}"'
            raise bad_input(message, f"write {path}", place, "unknown-name")
        yield Value(path, plain(held), kind)
        return
    parts = _parts(held, kind)
    if not steps and _is_record(held):
        example = join_path(path, next(iter(parts), EVERY))
        message = f"{path or 'the result'} holds several values"
        raise bad_input(message, f"name one, like {example}", place, "unknown-name")
    step = steps[0] if steps else EVERY
    if step == "-1" and _is_list(held) and parts:
        step = str(len(parts) - 1)
    if step != EVERY and step not in parts:
        remedy = suggest_step(path, step, parts)
        if _is_list(held):
            remedy = f"it is a list of {len(parts)}: count from 0, or write * for each"
        raise bad_input(f'{path or "the result"} has no "{step}"', remedy, place, "unknown-name")
    for name in parts if step == EVERY and step not in parts else [step]:
        yield from _follow(*parts[name], join_path(path, name), steps[1:], place)
