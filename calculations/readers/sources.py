"""How a request names a file, and says what the file does not say itself."""

import codecs
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import AfterValidator, BeforeValidator, Field

from calculations.readers.units import Unit, unit_in
from calculations.requests import Inputs

_MISLEADING_ZONES = {
    "EST": "it is standard time all year, though many write it for a clock that changes",
    **dict.fromkeys(["Etc/GMT-4", "Etc/GMT-5"], "it lies east of Greenwich, as these names have the sign reversed"),
}


def _known_zone(name: str) -> str:
    if why := _MISLEADING_ZONES.get(name):
        raise ValueError(
            f"{name!r} is not taken: {why}. Write America/New_York for the Eastern clock with daylight saving, "
            "or Etc/GMT+5 for Eastern standard time all year"
        )
    try:
        ZoneInfo(name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"{name!r} is not a time zone; write one like America/New_York or Etc/GMT+5") from None
    return name


def _known_encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")
    except (LookupError, ValueError):
        raise ValueError(f"{name!r} is not a text encoding; write one like utf-8 or cp1252") from None
    return codecs.lookup(name).name


def _as_we_spell(unit: Any) -> Any:
    return (unit_in(unit.strip()) or unit) if isinstance(unit, str) else unit


class Source(Inputs):
    """A file and its options, which docs/files/tables.md describes."""

    path: str
    sheet: str | None = None
    column: str | None = None
    unit: Annotated[Literal[Unit, "F", "C"] | None, BeforeValidator(_as_we_spell)] = None
    timezone: Annotated[str, AfterValidator(_known_zone)] | None = None
    stamp: Literal["start", "end"] | None = None
    duplicates: Literal["first", "last", "mean"] | None = None
    zeros_confirmed: bool = False
    invert: bool = False
    columns: dict[str, str] = {}
    """From our name for a column to its heading in the file. An empty heading says that the file has none."""
    constants: dict[str, str | float] = {}
    """In a measures table: from our name for a column to its value in every row that lacks it."""
    ignored: list[str] = []
    """In a measures or meter table: the headings of columns that are not to be used, or asked about."""
    saved_per: Literal["unit", "row"] | None = None
    """Whether a measures table's savings are multiplied by the quantity, or are each row's total."""
    saved_as: Literal["gross", "net"] | None = None
    """Net savings hold the in-service and realization rates already."""
    mapping_name: Annotated[str, Field(max_length=100)] | None = None
    """The saved mapping that these keys came from. It is only a label."""
    member: str | None = None
    """The one file to read in a zip archive."""
    header_row: Annotated[int, Field(ge=0, le=200)] | None = None
    """The row that holds the headings; 0 where there is none."""
    encoding: Annotated[str, AfterValidator(_known_encoding)] | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["mdy", "dmy", "ymd"] | None = None
    interval_minutes: Annotated[int, Field(ge=1, le=366 * 1440)] | None = None
    layout: Literal["long", "meter_columns", "day_rows"] | None = None
    cumulative: bool | None = None
    """Whether the values are a register's running total, and not each interval's own."""
    doubtful_rows: Literal["records", "totals"] | None = None
    """What the rows are that could be either records or totals of other rows."""
    meter_id: str | None = None
    """Names the meter of a file that names none, or picks one meter from a file that has several."""
    meters: list[str] = []
    """The only meters to read, in a file that also has others."""
    year: Annotated[int, Field(ge=1900, le=2200)] | None = None
    """The calendar year of stamps that have none, as in a simulation's output."""
    unknown_codes: Literal["actual", "estimated", "missing"] | None = None
    """What a reading is whose status code is not a known one."""
    apply_multiplier: bool | None = None
    """Whether the values are yet to be multiplied by the meter multiplier that the file gives."""
    separate_meters: bool | None = None
    """Whether each file that names no meter is a meter of its own, as in a logger study, or all are one meter's."""


def _as_objects(value: Any) -> Any:
    items = value if isinstance(value, list) else [value]
    if not items or not all(isinstance(item, str | dict | Source) for item in items):
        raise ValueError("give a path, an object with a path, or a list of either")
    return [{"path": item} if isinstance(item, str) else item for item in items]


Sources = Annotated[list[Source], BeforeValidator(_as_objects), Field(min_length=1)]
"""A path, an object, or a list of either."""

QUESTIONS = {
    "member_needed": "member",
    "member_missing": "member",
    "sheet_needed": "sheet",
    "sheet_missing": "sheet",
    "header_needed": "header_row",
    "column_needed": "column",
    "columns_needed": "columns",
    "layout_needed": "layout",
    "unit_needed": "unit",
    "timezone_needed": "timezone",
    "interval_needed": "interval_minutes",
    "date_order_needed": "date_order",
    "decimal_needed": "decimal",
    "encoding_needed": "encoding",
    "duplicates_needed": "duplicates",
    "cumulative_needed": "cumulative",
    "doubtful_rows_needed": "doubtful_rows",
    "meter_id_needed": "meter_id",
    "year_needed": "year",
    "unknown_codes_needed": "unknown_codes",
    "multiplier_needed": "apply_multiplier",
    "separate_meters_needed": "separate_meters",
    # These are no errors. They say what was taken for granted, and the option corrects it.
    "timezone_assumed": "timezone",
    "layout_assumed": "layout",
    "cumulative_assumed": "cumulative",
    "stamp_assumed": "stamp",
    "interval_assumed": "interval_minutes",
    "date_order_assumed": "date_order",
    "decimal_assumed": "decimal",
    "doubtful_rows_assumed": "doubtful_rows",
    "encoding_assumed": "encoding",
    "unit_assumed": "unit",
    "column_assumed": "column",
    "multiplier_ignored": "apply_multiplier",
}
"""The findings that ask something, and the option that answers each."""
