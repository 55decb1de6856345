"""The types of file that a method can ask for: how each is read, and what a provider can say about it."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from submissions.models import Attachment


class FileType(NamedTuple):
    key: str
    method: str
    """The one that reads such a file by itself, if there is one."""
    input: str
    checks_cells: bool
    """False where only the calculation finds the faults in the rows."""
    options: tuple[str, ...]
    units: tuple[str, ...]
    columns: Mapping[str, str]
    """Our names, with their labels."""


_TABLE = ("member", "sheet", "header_row", "date_order", "decimal", "encoding")
_RECORDS = (*_TABLE, "doubtful_rows")
_SERIES = ("column", "unit", "timezone", "stamp", "year", "duplicates")
_METER = (
    "layout",
    "interval_minutes",
    "meter_id",
    "cumulative",
    "invert",
    "zeros_confirmed",
    "unknown_codes",
    "apply_multiplier",
    "separate_meters",
)
_METER_COLUMNS = {
    "meter_id": "Meter's name",
    "timestamp": "Date and time",
    "date": "Date alone",
    "time": "Time alone",
    "end": "End of the interval",
    "hour": "Number of the hour",
    "minute": "Minute",
    "period": "Number of the interval",
    "year": "Year",
    "month": "Month",
    "day": "Day of the month",
    "timezone": "Time zone",
    "delivered": "Energy delivered to the customer",
    "received": "Energy received from the customer",
    "unit": "Unit",
    "direction": "Direction of flow",
    "quality": "Actual or estimated",
    "estimate_method": "Method of an estimate",
    "phase": "Phase",
    "commodity": "Electricity, gas or another service",
    "multiplier": "Meter multiplier",
    "duration": "Length of the interval",
}
_WEATHER_COLUMNS = {
    "time": "Time, with or without its date",
    "date": "Date alone",
    "station": "Station",
    "dew_point": "Dew point",
    "humidity": "Relative humidity",
    "wind": "Wind speed",
    "quality": "Quality flag",
    "unit": "Unit of the temperature",
    "timezone": "Time zone",
    "parameter": "Name of what each row measures",
}
_LOGGER = ("column", "timezone", "stamp", "interval_minutes")
_LOGGER_COLUMNS = {"logger": "Logger's name", "time": "Time, with or without its date", "date": "Date alone"}
_ENERGY = ("Wh", "kWh", "MWh", "GWh", "W", "kW", "MW", "GW", "J", "kJ", "MJ", "GJ")


@cache
def _file_types() -> dict[str, FileType]:
    from calculations.readers.measures import COLUMNS

    measure_columns = {name: column.label for name, column in COLUMNS.items()}
    types = (
        FileType("meter_file", "read.meter", "meter", True, _SERIES + _METER + _TABLE, _ENERGY, _METER_COLUMNS),
        FileType("weather_file", "read.weather", "weather", True, _SERIES + _TABLE, ("F", "C"), _WEATHER_COLUMNS),
        FileType("measures_file", "read.measures", "measures", False, _RECORDS, (), measure_columns),
        FileType("logger_file", "", "", False, _LOGGER + _TABLE, (), _LOGGER_COLUMNS),
        FileType("table_file", "", "", False, ("column", *_RECORDS), _ENERGY, {}),
    )
    return {each.key: each for each in types}


def type_of(attachment: Attachment) -> FileType:
    """For an input of an analysis. A supporting document is never read."""
    inputs = attachment.analysis.offer.inputs if attachment.analysis else []
    return _file_types()[{question.key: question.type for question in inputs}[attachment.slot]]
