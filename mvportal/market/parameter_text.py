"""A parameter's value as the administrator reads and types it."""

from typing import Any

import yaml
from pydantic_core import to_jsonable_python

from calculations.rulebooks.parameters import Parameter

_LINES = ("texts", "dates")
_WORDS = ("text", "choice", "holidays")
_HINTS = {
    "texts": "One on each line.",
    "dates": "One on each line, like 2025-01-09.",
    "fraction": "A fraction: 0.1 is 10%.",
    "flag": "true or false.",
    "numbers": "One “name: number” on each line.",
    "season": "Keep the layout. Days are month-day; hours are on the Eastern clock, so [14, 18] is 14:00 to 18:00.",
    "holidays": "federal, nerc, demand_response or none.",
}


def hint(parameter: Parameter) -> str:
    choices = f"One of: {', '.join(parameter.choices)}." if parameter.choices else ""
    limits = "From {:,g} to {:,g}.".format(*parameter.range) if parameter.range else ""
    return " ".join(filter(None, [parameter.help, _HINTS.get(parameter.type), limits, choices]))


def is_one_line(parameter: Parameter) -> bool:
    return parameter.type not in (*_LINES, "text", "numbers", "season")


def may_be_empty(parameter: Parameter) -> bool:
    return parameter.type in _LINES


def as_text(parameter: Parameter, value: Any) -> str:
    if value is None or parameter.type in _WORDS:
        return value or ""
    if parameter.type in _LINES:
        return "\n".join(map(str, value))
    flow = False if parameter.type == "numbers" else None
    return yaml.safe_dump(value, default_flow_style=flow, sort_keys=False).removesuffix("...\n").strip()


def from_text(parameter: Parameter, text: str) -> Any:
    """The value as JSON holds it. Raises ValueError with a message for the administrator."""
    value: Any = text.strip()
    if parameter.type in _LINES:
        value = [line.strip() for line in text.splitlines() if line.strip()]
    elif parameter.type in ("days", "count") and value.isdecimal():
        value = int(value)  # YAML would read 030 as octal.
    elif parameter.type not in _WORDS:
        try:
            value = yaml.safe_load(text)
        except yaml.YAMLError:
            raise ValueError("This cannot be read; keep the layout of the current value") from None
    return to_jsonable_python(parameter.parse(value))
