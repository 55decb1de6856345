"""How a request names a file, and says what the file does not say itself."""

from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BeforeValidator, Field

from calculations.requests import Inputs


def _known_zone(name: str) -> str:
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{name!r} is not a time zone; write one like America/New_York or Etc/GMT+5") from None
    return name


class Source(Inputs):
    path: str
    sheet: str | None = None
    column: str | None = None
    unit: Literal["Wh", "kWh", "MWh", "W", "kW", "MW", "F", "C"] | None = None
    timezone: Annotated[str, AfterValidator(_known_zone)] | None = None
    stamp: Literal["start", "end"] | None = None
    duplicates: Literal["first", "last", "mean"] | None = None
    zeros_confirmed: bool = False
    invert: bool = False


def _as_objects(value: Any) -> Any:
    items = value if isinstance(value, list) else [value]
    return [{"path": item} if isinstance(item, str) else item for item in items]


Sources = Annotated[list[Source], BeforeValidator(_as_objects), Field(min_length=1)]
"""A path, an object, or a list of either."""
