"""NOAA's Integrated Surface Data, as CSV ("global hourly") or in lines of fixed width. It is in UTC, °C and m/s.

Positions, scales and codes follow the Federal Climate Complex Data Documentation for ISD, "Mandatory Data Section".
"""

import re
from collections.abc import Sequence

import numpy as np

from calculations.findings import Severity
from calculations.readers.tables import Table, limits, parse_stamps
from calculations.readers.weather.archives import in_utc
from calculations.readers.weather.plain import begin_reports
from calculations.readers.weather.reports import Reports
from calculations.readers.weather.times import stamps_from_parts

_NAME = "NOAA ISD"
_COLUMNS = {"station": "station", "time": "date", "temperature": "tmp", "dew_point": "dew", "wind": "wnd"}
_UNITS = {"temperature": "C", "dew_point": "C", "wind": "m/s"}
_ELEMENT = re.compile(r"(?:\d{3},\w,\w,)?([-+]?\d{1,4}),(\w)", re.ASCII)
"""Tenths and a quality code. A wind starts with its direction."""
_MISSING = 9999
_PASSED, _FAILED = "01459ACIMPRU", "2367"
_LINE = re.compile(
    r"\d{4}(?P<station>\w{6}\d{5})(?P<time>[12]\d{11}).[-+]\d{5}[-+]\d{6}.{24}"
    r"(?P<wind>\d{4}\w).{17}(?P<temperature>[-+]\d{4}\w)(?P<dew_point>[-+]\d{4}\w)",
    re.ASCII,
)


def is_isd(table: Table) -> bool:
    if not {"date", "tmp"} <= set(table.keys):
        return False
    return any(re.fullmatch(r"[-+]\d{4},\w", row[table.keys.index("tmp")]) for row in table.sample)


def read_isd(table: Table) -> Reports:
    found = {name: table.keys.index(key) for name, key in _COLUMNS.items() if key in table.keys}
    cells = table.read(found.values())
    reports = begin_reports(table, _NAME, cells, found)
    for name in (name for name in _UNITS if name in found):
        _add(reports, name, cells[found[name]].strings())
    return in_utc(reports, parse_stamps(cells[found["time"]]))


def is_isd_lines(table: Table) -> bool:
    return bool(_LINE.match(",".join(next(filter(any, table.grid.head)))))


def read_isd_lines(table: Table) -> Reports:
    lines, faulty = {}, []
    for number, row in enumerate(table.grid.rows(), 1):
        if line := _LINE.match(",".join(row)):
            lines[number] = line.groupdict()
        elif any(row):
            faulty.append(number)
        if number * _LINE.groups > limits.TABLE_CELLS:
            raise limits.too_large(f"The table has more than {limits.TABLE_CELLS:,} cells of data.", table.where)
    table.faults.add("bad_line", "The line is cut short, or is no record of NOAA's ISD.", faulty)
    rows = np.array(list(lines), np.int32)
    stations, station_of = np.unique([line["station"] for line in lines.values()], return_inverse=True)
    reports = Reports(table, _NAME, rows, stations.tolist(), station_of.astype(np.int32))
    for name in _UNITS:
        _add(reports, name, [f"{line[name][:-1]},{line[name][-1]}" for line in lines.values()])
    digits = np.array([int(line["time"]) for line in lines.values()], np.float64)
    stamps = stamps_from_parts(digits // 1e8, *(digits // place % 100 for place in (1e6, 1e4, 100, 1)))
    table.faults.add("not_a_date", "This is not a date and a time of day.", rows[~stamps.valid])
    return in_utc(reports, stamps)


def _add(reports: Reports, name: str, cells: Sequence[str]) -> None:
    elements = [_ELEMENT.fullmatch(cell or f"{_MISSING},9") for cell in cells]
    tenths = np.array([int(each[1]) if each else _MISSING for each in elements], np.float64)
    codes = np.array([each[2] if each else "" for each in elements], str)
    passed, failed = (np.isin(codes, list(known)) for known in (_PASSED, _FAILED))
    faults, heading, unknown = reports.table.faults, reports.headings.get(name), ~passed & ~failed
    message = "This is not a value in tenths with one of the quality codes of NOAA's ISD."
    examples = [cells[at] for at in np.flatnonzero(unknown)[:3]]
    faults.add("unknown_quality", message, reports.rows[unknown], heading, cells=examples)
    message, present = "Left out, as it failed NOAA's checks.", tenths != _MISSING
    faults.add("flagged_weather", message, reports.rows[failed & present], heading, severity=Severity.NOTE)
    reports.add(name, np.where(passed & present, tenths / 10, np.nan), _UNITS[name])
