"""The schema of a line of --json."""

from __future__ import annotations

import operator
import pkgutil
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import is_dataclass
from functools import reduce
from importlib import import_module
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pumpcli.batch.check import Checked
from pumpcli.batch.commands import commands
from pumpcli.batch.grade import Grades
from pumpcli.batch.outcome import EXIT_CODES
from pumpcli.batch.report import Report
from pumpcli.errors import ERROR_CODES, WARNING_CODES
from pumpcli.output.schemas import DIALECT, Schema
from pumpcli.studies.results import declared

_OWN_RESULTS = {"check": Checked, "grade": Grades, "report": Report}
# A number that is not finite is written as null, whatever its annotation says.
_TYPES: dict[Any, Any] = {
    bool: "boolean",
    int: "integer",
    float: ["number", "null"],
    str: "string",
    NoneType: "null",
}
_TEXT = {"type": "string"}
_MAYBE_TEXT = {"type": ["string", "null"]}


def result_names() -> list[str]:
    return [*commands(), *_OWN_RESULTS]


def line_schema(names: Iterable[str]) -> Schema:
    """For the commands that are named, `result` is described. Other commands' lines pass too."""
    definitions: dict[str, Schema] = {}
    cases = [
        {
            "if": {"properties": {"command": {"const": name}}},
            "then": {"properties": {"result": _shape(_result_of(name) | None, definitions)}},
        }
        for name in names
    ]
    warning = _record({"code": _code(WARNING_CODES), "subject": _MAYBE_TEXT, "message": _TEXT})
    line = {"type": ["integer", "null"]}
    error = _record(
        {"code": _code(ERROR_CODES), "message": _TEXT, "file": _MAYBE_TEXT, "line": line}
    )
    step = {"type": "object", "additionalProperties": _TEXT, "required": ["title"]}
    keys: dict[str, Schema] = {
        "command": _TEXT,
        "file": _MAYBE_TEXT,
        "scenario": _MAYBE_TEXT,
        "set": {"type": "object", "description": "The values of --set and --vary, in SI."},
        "status": {"enum": list(EXIT_CODES)},
        "result": {"type": ["object", "null"]},
        "warnings": {"type": "array", "items": warning},
        "errors": {"type": "array", "items": error},
        "explain": {"type": "array", "items": step},
    }
    return {
        "$schema": DIALECT,
        "title": "pumpcli result",
        "description": "One line of --json. Numbers are SI, and keys end in their unit.",
        **_record(keys, optional=["explain"]),
        "allOf": cases,
        "$defs": definitions,
    }


def _result_of(name: str) -> Any:
    if name in _OWN_RESULTS:
        return _OWN_RESULTS[name]
    study = commands()[name].module("studies")
    result = get_type_hints(study.run)["return"]
    if not isinstance(result, type) or declared(result):
        return result
    # A base with no keys of its own stands for its subclasses, which are imported only when run.
    for module in pkgutil.iter_modules(study.__path__):
        import_module(f"{study.__name__}.{module.name}")
    return reduce(operator.or_, sorted(result.__subclasses__(), key=lambda kind: kind.__name__))


def _record(properties: Mapping[str, Schema], optional: Sequence[str] = ()) -> Schema:
    """Further keys are allowed, so that a script's copy still fits when a version adds one."""
    required = [name for name in properties if name not in optional]
    return {"type": "object", "properties": dict(properties), "required": required}


def _shape(hint: Any, definitions: dict[str, Schema]) -> Schema:
    origin, parts = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _shape(parts[0], definitions)
    if origin in (Union, UnionType):
        shapes = [_shape(part, definitions) for part in parts if part is not NoneType]
        if NoneType in parts and not any("null" in shape.get("type", ()) for shape in shapes):
            shapes.append({"type": "null"})
        return shapes[0] if len(shapes) == 1 else {"anyOf": shapes}
    if origin is Literal:
        return {"enum": list(parts)}
    if origin in (dict, Mapping):
        return {"type": "object", "additionalProperties": _shape(parts[1], definitions)}
    if origin in (list, tuple, Sequence):
        return {"type": "array", "items": _shape(parts[0], definitions)}
    if getattr(origin or hint, "__name__", "") in ("ndarray", "NDArray"):
        return {"type": "array", "items": {"type": _TYPES[float]}}
    if isinstance(hint, type) and is_dataclass(hint):
        return {"$ref": f"#/$defs/{_defined(hint, definitions)}"}
    return {"type": _TYPES[hint]}


def _defined(record: type, definitions: dict[str, Schema]) -> str:
    name = f"{record.__module__.split('.')[2]}.{record.__name__}"
    if name not in definitions:
        definitions[name] = {}
        fields = declared(record)
        properties = {key: _shape(field.hint, definitions) for key, field in fields.items()}
        definitions[name] = _record(properties, [key for key in fields if fields[key].optional])
    return name


def _code(known: tuple[str, ...]) -> dict[str, Any]:
    """Examples and not an enum, since a later version may add codes."""
    return {**_TEXT, "examples": list(known)}
