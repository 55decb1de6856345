"""Which kinds of file a request reads."""

from collections.abc import Iterator
from typing import Any, Literal

from pydantic import BaseModel

from calculations.engine import parse
from calculations.findings import InputRefused
from calculations.readers.sources import Source
from calculations.results import Values
from calculations.run import Run

FileKind = Literal["meter", "weather", "table"]

_LISTS = frozenset(
    {"after", "before", "found", "frame", "measures", "registrations_file", "results", "sample", "sites_file"}
)
"""The inputs that hold no readings. Any other counts as a meter file, so a new method is covered from the start."""


def files_read(request: Values) -> set[FileKind]:
    """Every file is a `table` too, since the readers of meters and of weather are built on that of tables."""
    try:
        inputs = parse(request, Run())
    except InputRefused:
        return set()
    return {kind for name in _file_inputs(inputs, "") for kind in _kinds_of(name)}


def _kinds_of(name: str) -> tuple[FileKind, ...]:
    if name in _LISTS:
        return ("table",)
    return ("table", "weather" if "weather" in name else "meter")


def _file_inputs(value: Any, name: str) -> Iterator[str]:
    match value:
        case Source():
            yield name
        case BaseModel():
            for field, item in value:
                yield from _file_inputs(item, field)
        case dict():
            yield from _file_inputs(list(value.values()), name)
        case list() | tuple():
            for item in value:
                yield from _file_inputs(item, name)
