"""What is wrong with a request, in words for the person who wrote it."""

import difflib
from collections.abc import Iterator, Sequence
from typing import Any, get_args

from pydantic import BaseModel
from pydantic_core import ErrorDetails

from calculations.findings import Finding, error
from calculations.requests import HOW_TO_WRITE_DATES, Inputs
from calculations.wording import reason_in

_PLAINER = {
    "date_from_datetime_parsing": HOW_TO_WRITE_DATES,
    "datetime_from_date_parsing": HOW_TO_WRITE_DATES,
    "float_parsing": "write a plain number, like 1200 or 0.15",
    "model_type": "give an object, in braces",
}


def input_fault(fault: ErrorDetails, inputs: type[Inputs]) -> Finding:
    place = ".".join(str(part) for part in fault["loc"]) or "request"
    if fault["type"] == "extra_forbidden":
        *outer, name = fault["loc"]
        return error("unknown_input", no_such("input", str(name), _names_at(outer, inputs)), where=place)
    if fault["type"] == "missing":
        return error("missing_input", f"The input `{place}` is needed.", where=place)
    message = _PLAINER.get(fault["type"], reason_in(fault))
    return error("bad_input", f"`{place}`: {message}.", where=place)


def no_such(thing: str, name: str, known: list[str]) -> str:
    if close := difflib.get_close_matches(name, known, n=1):
        return f"There is no {thing} {name!r}. Did you mean {close[0]!r}?"
    return f"There is no {thing} {name!r}." + (f" Choose from: {', '.join(known)}." if known else "")


def _names_at(place: Sequence[int | str], model: type[BaseModel]) -> list[str]:
    """The inputs of the object at this place in a request."""
    for part in place:
        if field := model.model_fields.get(str(part)):
            model = next(_models_in(field.annotation), model)
    return list(model.model_fields)


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _models_in(inner)
