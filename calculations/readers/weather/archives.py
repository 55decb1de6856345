"""NOAA's two worldwide hourly archives, GHCNh and ISD-Lite. Both are in UTC, °C and m/s, whatever a source says."""

import re
from array import array

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR
from calculations.findings import Severity, note
from calculations.readers.tables import Cells, Stamps, Table, limits
from calculations.readers.weather.plain import begin_reports, weather_numbers
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.times import read_stamps, stamps_from_parts

_GHCNH = {
    "temperature": ("temperature", "C"),
    "dew_point": ("dew_point_temperature", "C"),
    "humidity": ("relative_humidity", "%"),
    "wind": ("wind_speed", "m/s"),
}
_GHCNH_ATTRIBUTES = {
    f"temperature_{kind}"
    for kind in ("measurement_code", "quality_code", "report_type", "source_code", "source_station_id")
}
_GHCN_STATION = re.compile(r"[A-Z]{2}[0-9A-Z]{4}[0-9A-Z-]{5}")
_PASSED = {"", "0", "1", "4", "5", "9", "A", "I", "M", "P", "R"}
_PASSED_BY_SOURCE = {
    # Whole degrees and an edited value. From other sources, C and U are failures of GHCNh's own checks.
    **dict.fromkeys(["313", "314", "315", "322", "335", "343", "344", "346"], _PASSED | {"C", "U"}),
    **dict.fromkeys(["220", "221", "222", "223", "347", "348"], _PASSED - {"5"}),  # Removed.
}
"""The quality codes of a usable value, by Table 3 of NOAA's README for GHCNh, version 1.0.1."""

_ISD_LITE_LINE = re.compile(r"[12][0-9]{3}( [0-9]{1,2}){3}( -?[0-9]{1,5}){8}")
_ISD_LITE_FIELDS = 12
_ISD_LITE_MISSING = -9999


def is_ghcnh(table: Table) -> bool:
    """NOAA's data service gives only the columns asked for, and then the station's identifier may be all that tells."""
    keys = set(table.keys)
    if "temperature" in keys and keys & _GHCNH_ATTRIBUTES:
        return True
    is_from_service = table.header[:2] == ["STATION", "DATE"] and "temperature" in table.header
    return is_from_service and any(_GHCN_STATION.fullmatch(row[0]) for row in table.sample[:1])


def read_ghcnh(table: Table) -> Reports:
    """A station's whole record has five columns for the time, and a single year has DATE."""
    at = {key: position for position, key in reversed(list(enumerate(table.keys)))}
    times = (
        {"time": at["date"]}
        if "date" in at
        else {part: at[part] for part in ("year", "month", "day", "hour", "minute") if part in at}
    )
    if "time" not in times and len(times) < 5:
        raise table.faults.refusal("columns_needed", "A GHCNh file needs DATE, or Year, Month, Day, Hour and Minute.")
    found = {name: at[key] for name, (key, _) in _GHCNH.items() if key in at}
    station = {"station": at.get("station_id", at.get("station", 0))} if at.keys() & {"station", "station_id"} else {}
    flags = [
        at[key] for name in found for kind in ("quality", "source") if (key := f"{_GHCNH[name][0]}_{kind}_code") in at
    ]
    cells = table.read([*(times | found | station).values(), *flags])
    reports = in_utc(begin_reports(table, "NOAA GHCNh", cells, times | found | station), read_stamps(cells, times)[0])
    reports.headings |= {f"quality {position}": table.header[position] for position in flags}
    for name, position in found.items():
        key, unit = _GHCNH[name]
        values = weather_numbers(cells[position])
        failed = ~_passed(cells, at, key) & ~np.isnan(values)
        cells[position].fault(
            "flagged_weather", "Left out, as it failed NOAA's checks.", failed, severity=Severity.NOTE
        )
        reports.add(name, np.where(failed, np.nan, values), unit)
    return reports


def _passed(cells: Cells, at: dict[str, int], key: str) -> NDArray[np.bool_]:
    qualities, quality_of = _codes(cells, at.get(f"{key}_quality_code"))
    sources, source_of = _codes(cells, at.get(f"{key}_source_code"))
    passed = np.zeros(len(cells), bool)
    for number, source in enumerate(sources):
        own, good = source_of == number, _PASSED_BY_SOURCE.get(source, _PASSED)
        if source == "345" and key in ("relative_humidity", "wind_speed"):
            good = good - {"1"}  # The field overflowed.
        passed[own] = np.array([quality in good for quality in qualities])[quality_of[own]]
    return passed


def _codes(cells: Cells, position: int | None) -> tuple[list[str], NDArray[np.int32]]:
    """A column's different codes, and each row's. NOAA spells one out as 9-Missing, and pandas writes 1 as 1.0."""
    if position is None:
        return [""], np.zeros(len(cells), np.int32)
    texts, of_row = cells[position].distinct()
    return [re.split("[-.]", text)[0] for text in texts.to_pylist()], of_row


def _spaced(row: list[str]) -> str:
    return " ".join(" ".join(row).split())


def is_isd_lite(table: Table) -> bool:
    """It has no header. Its twelve fields may have been split into a spreadsheet's columns."""
    return bool(_ISD_LITE_LINE.fullmatch(_spaced(next(filter(any, table.grid.head)))))


def read_isd_lite(table: Table) -> Reports:
    """A line holds the report of the ten minutes up to its hour (ISD-Lite Technical Document, Observation Selection).

    So it counts for the hour before, as that report does in NOAA's other formats.
    """
    numbers, faulty = array("i"), array("i")
    for number, row in enumerate(table.grid.rows(), 1):
        if _ISD_LITE_LINE.fullmatch(line := _spaced(row)):
            numbers.extend([number, *map(int, line.split())])
        elif line:
            faulty.append(number)
        if number * _ISD_LITE_FIELDS > limits.TABLE_CELLS:
            raise limits.too_large(f"The table has more than {limits.TABLE_CELLS:,} cells of data.", table.where)
    table.faults.add("bad_line", "A line of ISD-Lite has twelve whole numbers, starting with the year.", faulty)
    rows, *fields = np.array(numbers).reshape(-1, _ISD_LITE_FIELDS + 1).T
    year, month, day, hour, temperature, dew_point, _, _, wind = np.where(
        np.equal(fields, _ISD_LITE_MISSING), np.nan, fields
    )[:9]
    stamps = stamps_from_parts(year, month, day, hour, np.zeros(len(rows)))
    table.faults.add("not_a_date", "This is not a date and an hour.", rows[~stamps.valid])
    station = re.search(r"(?<![0-9A-Za-z])([0-9A-Z][0-9]{5})-", table.file.rpartition("/")[2])
    reports = Reports(table, "NOAA ISD-Lite", rows, [station[1] if station else ""], np.zeros(len(rows), np.int32))
    for name, tenths, unit in (("temperature", temperature, "C"), ("dew_point", dew_point, "C"), ("wind", wind, "m/s")):
        reports.add(name, tenths / 10, unit)
    reports.stamp = "end"
    return in_utc(reports, stamps._replace(wall=stamps.wall - HOUR), may_repeat=False)


def in_utc(reports: Reports, stamps: Stamps, *, may_repeat: bool = True) -> Reports:
    reports.times = stamps.wall - np.nan_to_num(stamps.offset).astype(np.int64)
    reports.placed, reports.may_repeat = stamps.valid, may_repeat
    reports.timezone, reports.unit, reports.wind_unit = "UTC", "C", "m/s"
    source = reports.table.source
    if source.timezone not in (None, "UTC") or source.unit not in (None, "C"):
        message = f"{reports.format} is always in UTC and °C, so the time zone and unit given were not applied."
        reports.table.run.report(note("options_not_applied", message, where=reports.table.where))
    return reports
