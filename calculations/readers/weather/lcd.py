"""NOAA's Local Climatological Data.

Both versions use the same headings and local standard time, and name neither their units nor their zone. Version 1 is
in °F and mph, version 2 in °C and m/s. The METAR text in the remarks is always in °C and UTC, and so settles both.
"""

import re
from collections import Counter
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from calculations.calendars.eastern import DAY, HOUR
from calculations.findings import Severity, warning
from calculations.readers.tables import Column, Stamps, Table, match_columns, parse_stamps
from calculations.readers.weather.clocks import by_station, standard_offset
from calculations.readers.weather.plain import begin_reports, given_scale, rewritten, weather_numbers
from calculations.readers.weather.reports import Numbers, Reports, Scale

_COLUMNS = {
    "station": "STATION",
    "time": "DATE",
    "temperature": "HourlyDryBulbTemperature",
    "dew_point": "HourlyDewPointTemperature",
    "humidity": "HourlyRelativeHumidity",
    "wind": "HourlyWindSpeed",
    "remarks": "REM",
}
_OLDER_HEADINGS = {"temperature": "HOURLYDRYBULBTEMPF", "dew_point": "HOURLYDewPointTempF"}
"""Of early downloads of version 1, which name a station like WBAN:14732."""
_METAR = re.compile(r"\b[0-3][0-9]([0-2][0-9])([0-5][0-9])Z .*? (M?[0-9]{2})/(?:M?[0-9]{2})? ")
_METARS_CONSULTED = 500


class _Evidence(NamedTuple):
    hours_ahead: int | None
    scale: Scale | None


def _columns(table: Table) -> dict[str, int]:
    found: dict[str, int] = {}
    for headings in (_OLDER_HEADINGS, _COLUMNS):
        found |= {
            name: at[0] for name, at in match_columns(table.header, dict.fromkeys(headings, ()), headings).items()
        }
    return found


def is_lcd(table: Table) -> bool:
    return _columns(table).keys() >= {"time", "temperature"}


def read_lcd(table: Table) -> Reports:
    found = _columns(table)
    cells = table.read(found.values())
    remarks = cells[found.pop("remarks")].strings() if "remarks" in found else []
    reports = begin_reports(table, "NOAA LCD", cells, found)
    stamps = parse_stamps(cells[found["time"]])
    values = {name: _unflagged(cells[at]) for name, at in found.items() if name not in ("station", "time")}
    evidence = _from_metars(remarks, stamps.wall, values["temperature"])
    reports.unit = _scale(table, reports.stations[0].removeprefix("WBAN:"), evidence.scale)
    reports.unit_from = "option" if table.source.unit else "file"
    reports.wind_unit = "mph" if reports.unit == "F" else "m/s"
    for name, given in values.items():
        reports.add(name, given, {"humidity": "%", "wind": reports.wind_unit}.get(name, reports.unit))
    _place(reports, stamps, remarks, values["temperature"])
    return reports


def _place(reports: Reports, stamps: Stamps, remarks: list[str], temperatures: Numbers) -> None:
    """Station by station, since one order can hold several zones."""
    reports.times, reports.placed, reports.may_repeat = stamps.wall.copy(), stamps.valid, True
    zones = set()
    for own in by_station(reports.station_of, stamps.valid):
        shown = _from_metars([remarks[at] for at in own] if remarks else [], stamps.wall[own], temperatures[own])
        ahead = _standard_offset(reports.table, shown.hours_ahead)
        reports.times[own] -= ahead
        if reports.table.source.timezone or shown.hours_ahead is None:
            reports.timezone_from = "option" if reports.table.source.timezone else "assumed"
        zones.add(f"Etc/GMT{-ahead // HOUR:+}")
    reports.timezone = zones.pop() if len(zones) == 1 else None


def _unflagged(column: Column) -> Numbers:
    """A value that ends in s is suspect, and one that ends in V varied."""
    suspect = np.asarray(pc.match_substring_regex(column.text, r"\ds\s*$"))
    column.fault("flagged_weather", "Left out, as NOAA marks the value as suspect.", suspect, severity=Severity.NOTE)
    return np.where(suspect, np.nan, weather_numbers(rewritten(column, r"(\d)(V?s|V)\s*$", r"\1")))


def _from_metars(remarks: list[str], wall: np.ndarray, temperatures: Numbers) -> _Evidence:
    offsets: Counter[int] = Counter()
    scales: Counter[Scale] = Counter()
    for remark, clock, temperature in zip(remarks, wall, temperatures, strict=False):
        if metar := _METAR.search(remark[:500]):
            ahead = (int(clock) - int(metar[1]) * HOUR - int(metar[2]) * 60 + DAY // 2) % DAY - DAY // 2
            offsets[round(ahead / HOUR)] += 1
            celsius = int(metar[3].replace("M", "-"))
            scales["C" if abs(temperature - celsius) < 1.5 else "F"] += not np.isnan(temperature)
            if offsets.total() >= _METARS_CONSULTED:
                break
    return _Evidence(
        offsets.most_common(1)[0][0] if offsets else None, scales.most_common(1)[0][0] if +scales else None
    )


def _scale(table: Table, station: str, shown: Scale | None) -> Scale:
    """Version 1 numbers its stations. Version 2 gives them names that start with a country's letters."""
    by_version: Scale | None = "C" if station[:2].isalpha() else "F" if station[:1].isdigit() else None
    given, found = given_scale(table), shown or by_version
    if given and found and given != found:
        message = f"This LCD file appears to be in °{found}, but was read as °{given}, the unit given."
        table.run.report(warning("unit_overridden", message, where=table.where))
    if scale := given or found:
        return scale
    message = "This LCD file does not show its version. Give the unit (`unit`): °F in version 1, °C in version 2."
    raise table.faults.refusal("unit_needed", message)


def _standard_offset(table: Table, shown: int | None) -> int:
    """Seconds ahead of UTC. A zone that is given counts without its daylight saving."""
    if table.source.timezone:
        given = standard_offset(table.source.timezone)
        if shown is not None and shown * HOUR != given:
            message = f"The station's reports show UTC{shown:+}, but its times were read in the zone given."
            table.run.report(warning("timezone_overridden", message, where=table.where))
        return given
    if shown is None:
        message = "LCD times are the station's standard time, here taken as Eastern. Say if it is another (`timezone`)."
        table.run.report(warning("timezone_assumed", message, where=table.where))
    return (-5 if shown is None else shown) * HOUR
