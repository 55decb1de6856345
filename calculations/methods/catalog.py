"""The methods as people look them up. Inputs come from each method's own class, and the rest from `catalog.yaml`."""

import inspect
import json
from datetime import date
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

import yaml
from pydantic import BaseModel

from calculations.methods import load_method
from calculations.readers.sources import Source
from calculations.results import Values
from calculations.wording import listed

_WORDS = {
    "bool": "true or false",
    "int": "whole number",
    "float": "number",
    "Decimal": "number",
    "str": "text",
    "datetime": "time",
    "time": "time of day",
    "DeliveryYear": "year like 2024/25",
    "Month": "month like 2024-07",
    "Any": "anything",
}


class Input(NamedTuple):
    name: str
    takes: str
    required: bool
    default: str
    """As JSON. Empty where it has none worth telling."""


class Described(NamedTuple):
    about: str
    values: list[str]
    tables: list[str]
    example: Values


@cache
def _entries() -> dict[str, Values]:
    return dict(yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8")))


def described(name: str) -> Described:
    """An added program's method has no entry, and gets its docstring."""
    entry = _entries().get(name) or {"about": (inspect.getdoc(load_method(name).function) or "").partition("\n")[0]}
    example = json.loads(json.dumps(entry.get("example", {}), default=date.isoformat))
    values, tables = (entry.get(part, "").split() for part in ("values", "tables"))
    return Described(entry["about"], values, tables, {"method": name} | example)


def inputs_of(name: str) -> list[Input]:
    """The required ones first."""
    found = [
        Input(key, _in_words(field.annotation), field.is_required(), _told(field.default))
        for key, field in load_method(name).inputs.model_fields.items()
    ]
    return sorted(found, key=lambda each: not each.required)


def _told(default: object) -> str:
    return json.dumps(default) if isinstance(default, str | int | float) and default != "" else ""


def _in_words(annotation: Any, nested: bool = False) -> str:
    origin, parts = get_origin(annotation), [each for each in get_args(annotation) if each not in (NoneType, ...)]
    if origin is Annotated:
        return _in_words(parts[0], nested)
    if origin in (Union, UnionType):
        return ", or ".join(dict.fromkeys(_in_words(each, nested) for each in parts))
    if origin is Literal:
        return listed(parts, joiner="or", most=len(parts))
    if annotation is Source or parts == [Source]:
        return "source"
    if origin in (list, tuple, set, frozenset):
        return f"list, each {_in_words(parts[0], nested)}"
    if origin is dict:
        return f"object, each {_in_words(parts[1], nested)}"
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return "{" + ", ".join(annotation.model_fields) + "}"
    name = getattr(annotation, "__name__", "Any")
    return _WORDS.get(name, "text" if name[0].isupper() else name)
