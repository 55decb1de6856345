"""The time of each row of a weather table, from one column or from several."""

import re
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.findings import Severity, warning
from calculations.readers.tables import Cells, Column, Stamps, Table, parse_numbers, parse_stamps, parse_times
from calculations.readers.tables.clocks import zone_named_in
from calculations.readers.weather.clocks import apply_zone, find_zone, stated_offset, zone_at
from calculations.readers.weather.exports import ANY_TABLE, WeatherExport
from calculations.readers.weather.headings import chosen_column, words_of
from calculations.readers.weather.qualifiers import clock_in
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
    "minute": "minute|min|mn",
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


def names_a_time(words: str) -> bool:
    return bool(_TIME_WORD.search(words) or re.fullmatch("|".join(_PARTS.values()), words))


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
    # ISO New England marks the repeated fall hour as 02X.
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


def place_in_time(
    reports: Reports, stamps: Stamps, *, ending: bool, export: WeatherExport = ANY_TABLE, zones: Column | None = None
) -> None:
    """Give the reports their times in UTC, going by the source's options, then by the file."""
    table, heading = reports.table, reports.headings.get("time", reports.headings.get("hour", ""))
    shown = export.stamp or ("end" if ending or _ENDING.search(words_of(heading)) else None)
    reports.stamp = table.source.stamp or shown or "start"
    reports.stamp_from = "option" if table.source.stamp else "file" if shown else "assumed"
    gaps = np.diff(np.unique(stamps.wall[stamps.valid]))
    interval = min(int(np.median(gaps)), HOUR) if len(gaps) else HOUR
    wall = stamps.wall - (interval if reports.stamp == "end" else 0)
    reports.placed, reports.may_repeat = stamps.valid.copy(), export.may_repeat
    if export.typical:
        wall = _in_one_year(reports, wall)
    offsets, zone = stamps.offset, None
    if (stated := stated_offset(table, export)) is not None:
        offsets, reports.timezone = np.where(np.isnan(offsets), stated, offsets), zone_at(stated)
    # Beside stamps in UTC, a column of zones only says where the station is.
    elif zones is not None and np.isnan(offsets[stamps.valid]).any() and zone_named_in(heading) != "UTC":
        if isinstance(clock := clock_in(zones), str):
            zone = clock
        else:
            offsets = np.where(np.isnan(offsets), clock, offsets)
    reports.times = wall - np.nan_to_num(offsets).astype(np.int64)
    if (local := reports.placed & np.isnan(offsets)).any():
        find_zone(reports, wall, heading, export, zone)
        apply_zone(reports, wall, local, heading)


def _in_one_year(reports: Reports, wall: NDArray[np.int64]) -> NDArray[np.int64]:
    """A typical year's months keep the years that they were taken from, unless the source gives them one."""
    table, months = reports.table, wall.astype("datetime64[s]").astype("datetime64[M]")
    if (year := table.source.year) is None:
        if (np.abs(np.diff(months[reports.placed].astype(np.int64))) > 1).any():
            message = (
                "This is a typical year, put together from months of different years, and not any one year's weather. "
                "To lay it on one calendar, give the year (`year`)."
            )
            table.run.report(warning("year_assumed", message, where=table.where))
        return wall
    moved = (months.astype(np.int64) % 12 + (year - 1970) * 12).astype("datetime64[M]")
    times = wall + (moved.astype("datetime64[s]") - months.astype("datetime64[s]")).astype(np.int64)
    leap_day = reports.placed & (times.astype("datetime64[s]").astype("datetime64[M]") != moved)
    message = f"Left out, as {year} has no February 29."
    table.faults.add("leap_day", message, reports.rows[leap_day], severity=Severity.NOTE)
    reports.placed &= ~leap_day
    return times
