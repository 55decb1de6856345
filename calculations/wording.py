"""Small pieces of English that messages share."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def counted(count: int, noun: str, plural: str = "") -> str:
    """`1 row`, `1,200 rows`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[object], *, joiner: str = "and", most: int = 8) -> str:
    """`a, b and c`; a long list ends in `and 4 more`."""
    names = [str(item) for item in items[:most]]
    if len(items) > most:
        names.append(f"{len(items) - most:,} more")
    return f"{', '.join(names[:-1])} {joiner} {names[-1]}" if len(names) > 1 else "".join(names)


def reason_in(fault: Mapping[str, Any]) -> str:
    """One of pydantic's faults in words: a validator's own, where it raised one."""
    return str(fault["ctx"]["error"] if fault["type"] == "value_error" else fault["msg"])
