"""The time of each row of a weather table, from one column or from several."""

import re
from dataclasses import replace
from zoneinfo import available_timezones

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.findings import Severity, note
from calculations.readers.tables import Cells, Stamps, Table, parse_numbers, parse_stamps, parse_times
from calculations.readers.tables.clocks import wall_to_utc, zone_named_in
from calculations.readers.weather.headings import chosen_column, words_of
from calculations.readers.weather.reports import Reports

_TIME_WORD = re.compile(r"\b(date|time|datetime|timestamp|stamp|valid|dt|day|hour|hr|he|period|epoch|utc)\b")
_DATE = re.compile(r"\d{1,4}([-/. ])\d\d?\1\d|[A-Za-z]{3}.*\d\d?\b.*\d\d|\d[- ]?[A-Za-z]{3}\D*\d\d")
_NUMERIC_DATE = re.compile(r"[2-7]\d{4}([.,]\d+)?$|\d{8}")
_WITH_CLOCK = re.compile(
    r"(?<![-+\d:])(?!0?0:00|12:00(:00)? ?[Aa])\d\d?(:\d\d| ?[AaPp][Mm])|^\d{5}[.,]0*[1-9]|^\d{8}.?\d\d"
)
_WITH_OFFSET = re.compile(r":\d\d(\.\d+)? ?(Z|[-+]\d\d(:?\d\d)?|[A-Z]{3})$")
_CLOCK_HEADING = re.compile(r"^(start |local |obs |utc )?(time(?! zone)|hour|hr|he|hh)\b")
_ENDING = re.compile(r"\b(end|ending|he)\b")
_PARTS = {
    "year": "year|yr|yyyy",
    "month": "month|mo|mm",
    "day": "day|dy|dd",
    "hour": "hour|hr|hh",
    "minute": "minute|mn",
}


def find_times(table: Table) -> dict[str, int]:
    """The positions of a `time`; or of a `date` and a `time` of day; or of a year, month, day, hour and minute."""
    if chosen := {name: at[0] for name in ("date", "time") if (at := chosen_column(table, name))}:
        return chosen if len(chosen) == 2 else {"time": next(iter(chosen.values()))}
    words = list(map(words_of, table.header))
    named = [at for at, each in enumerate(words) if _TIME_WORD.search(each)]
    samples = {at: [row[at] for row in table.sample[:60] if row[at]] for at in dict.fromkeys([*named, 0])}
    dated = [at for at, cells in samples.items() if _are_dates(cells, named=at in named)]
    if stamped := [at for at in dated if any(map(_WITH_CLOCK.search, samples[at]))]:
        # A stamp in UTC or with its offset leaves no doubt about the clock.
        sure = [at for at in stamped if _WITH_OFFSET.search(samples[at][0]) or zone_named_in(table.header[at]) == "UTC"]
        return {"time": (sure or stamped)[0]}
    if dated and (clocks := [at for at in named if at not in dated and _CLOCK_HEADING.search(words[at])]):
        return {"date": dated[0], "time": clocks[0]}
    parts = {
        name: at for name, spelled in _PARTS.items() for at, each in enumerate(words) if re.fullmatch(spelled, each)
    }
    if parts.keys() >= {"year", "month", "day", "hour"}:
        return parts
    if dated or named:
        return {"time": (dated or named)[0]}
    raise table.faults.refusal("columns_needed", "No column of dates and times was found. Name one “time”, or map it.")


def _are_dates(cells: list[str], *, named: bool) -> bool:
    dates = sum(bool(_DATE.search(cell[:60]) or (named and _NUMERIC_DATE.match(cell))) for cell in cells)
    return dates > len(cells) / 2


def read_stamps(cells: Cells, found: dict[str, int]) -> tuple[Stamps, bool]:
    """The stamps, and whether their hours are numbered 1 to 24, which makes them ends."""
    if "year" in found:
        year, month, day, hour = (parse_numbers(cells[found[name]], required=True) for name in list(_PARTS)[:4])
        minute = parse_numbers(cells[found["minute"]], required=True) if "minute" in found else np.zeros(len(cells))
        stamps = stamps_from_parts(year, month, day, hour, minute)
        faulty = ~stamps.valid & ~np.isnan(year + month + day + hour + minute)
        cells[found["day"]].faults.add("not_a_date", "This is not a date and a time of day.", cells.rows[faulty])
        return stamps, bool((hour == 24).any() and not (hour == 0).any())
    if "date" not in found:
        stamps = parse_stamps(cells[found["time"]])
        if stamps.valid.any() and not stamps.has_time.any():
            message = "The dates have no time of day. Weather is needed hour by hour."
            raise cells[found["time"]].faults.refusal("not_hourly", message, cells[found["time"]].heading)
        return stamps, False
    dates, clock = parse_stamps(cells[found["date"]]), cells[found["time"]]
    # ISO New England marks the repeated autumn hour as 02X.
    seconds = parse_times(replace(clock, text=pc.replace_substring_regex(clock.text, r"^\s*(0?2)[Xx*]\s*$", r"\1")))
    wall = dates.wall // DAY * DAY + np.nan_to_num(seconds).astype(np.int64)
    stamps = dates._replace(wall=wall, valid=dates.valid & ~np.isnan(seconds))
    return stamps, bool((seconds == DAY).any() and not (seconds == 0).any())


def stamps_from_parts(*parts: NDArray[np.float64]) -> Stamps:
    """From a year, month, day, hour and minute."""
    ranges = [(1900, 2200), (1, 12), (1, 31), (0, 24), (0, 59)]
    fits = [(part >= low) & (part <= high) & (part % 1 == 0) for part, (low, high) in zip(parts, ranges, strict=True)]
    valid = np.logical_and.reduce(fits)
    year, month, day, hour, minute = (np.where(valid, part, 1).astype(np.int64) for part in parts)
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + (day - 1)
    valid &= days.astype("datetime64[M]") == months
    wall = days.astype(np.int64) * DAY + hour * HOUR + minute * 60
    return Stamps(np.where(valid, wall, 0), np.full(len(wall), np.nan), valid, valid)


def place_in_time(reports: Reports, stamps: Stamps, *, ending: bool) -> None:
    """Give the reports their times in UTC, going by the source's options, then by the file."""
    table, heading = reports.table, reports.headings.get("time", reports.headings.get("hour", ""))
    reports.stamp = table.source.stamp or ("end" if ending or _ENDING.search(words_of(heading)) else "start")
    gaps = np.diff(np.unique(stamps.wall[stamps.valid]))
    interval = min(int(np.median(gaps)), HOUR) if len(gaps) else HOUR
    wall = stamps.wall - (interval if reports.stamp == "end" else 0)
    reports.times, reports.placed = wall - np.nan_to_num(stamps.offset).astype(np.int64), stamps.valid.copy()
    if not (local := stamps.valid & np.isnan(stamps.offset)).any():
        return
    zone = table.source.timezone or zone_named_in(heading) or _zone_above(table)
    reports.timezone = zone or EASTERN.key
    alone = np.zeros(len(wall), bool)
    for rows in by_station(reports.station_of, local):
        reports.times[rows], skipped, alone[rows] = wall_to_utc(wall[rows], reports.timezone)
        reports.placed[rows] = ~skipped
    # Some exports repeat 02:00 in autumn, and not 01:00.
    reports.may_repeat = np.isin(wall - HOUR, wall[alone])
    _report_clock(reports, stamps.valid & ~reports.placed, alone, heading, assumed=zone is None)


def _zone_above(table: Table) -> str | None:
    """A zone in the rows above the header: in the cell that announces it, beside that cell, or under it."""
    zones = {name for name in available_timezones() if "/" in name} if table.preamble else set()
    for row, next_row in zip(table.preamble, [*table.preamble[1:], []], strict=False):
        for at in (at for at, cell in enumerate(row) if re.search(r"(?i)time ?zone|times? (are )?in", cell)):
            for cell in [*row[at : at + 2], *next_row[at : at + 1]]:
                known = next((word for word in cell.split() if word in zones), None)
                if zone := known or zone_named_in(cell):
                    return zone
    return None


def by_station(station_of: NDArray[np.int32], wanted: NDArray[np.bool_]) -> list[NDArray[np.intp]]:
    """The positions of each station's wanted rows, in the file's order."""
    positions = np.flatnonzero(wanted)
    positions = positions[np.argsort(station_of[positions], kind="stable")]
    return np.split(positions, np.flatnonzero(np.diff(station_of[positions])) + 1) if len(positions) else []


def _report_clock(
    reports: Reports, skipped: NDArray[np.bool_], alone: NDArray[np.bool_], heading: str, *, assumed: bool
) -> None:
    faults, rows = reports.table.faults, reports.rows
    if assumed and skipped.any():
        message = (
            "The times run through the hour that Eastern clocks skip in spring, so they are on another clock. "
            "Give the timezone: Etc/GMT+5 is Eastern standard time all year, and UTC is another that is often used."
        )
        faults.add("timezone_needed", message, rows[skipped], heading)
        return
    if assumed:
        message = "The file names no time zone, so its times were read as Eastern, with daylight saving."
        faults.run.report(note("timezone_assumed", message, where=faults.where(column=heading)))
    message = "Left out, as clocks skipped this hour in spring."
    faults.add("skipped_hour", message, rows[skipped], heading, severity=Severity.WARNING)
    message = "This time came twice in autumn and stands once here, so it was taken as the first."
    faults.add("repeated_hour", message, rows[alone], heading, severity=Severity.NOTE)
