"""The clock time of each reading, from whichever columns the table has for it."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.clock_times import as_whole_ends, clock_times, steadied, whole_lengths, without_marks
from calculations.readers.meters.ends import lengths_from_ends, stated_lengths
from calculations.readers.meters.periods import split_period
from calculations.readers.meters.plan import stamp_named_in
from calculations.readers.meters.slots import time_range
from calculations.readers.meters.zones import offset_in_cell
from calculations.readers.tables import (
    Cells,
    Column,
    Stamps,
    distinct_stamps,
    parse_numbers,
    parse_stamps,
    zone_named_in,
)
from calculations.readers.tables.dates import month_number, year_of

_FIRST_ROWS = 5000


@dataclass(frozen=True)
class Times:
    """For each reading. Stamps repeat from meter to meter, so they are held once each, with `codes` pointing there."""

    stamps: Stamps
    codes: NDArray[np.int32] | None = None
    stamp: str | None = None
    """`start` or `end` where the table shows which; `both` where it gives both, and these are the starts."""
    seconds: NDArray[np.int64] | int | None = None
    """The readings' lengths, where the table shows them."""
    second_pass: NDArray[np.bool_] | None = None
    midnight: NDArray[np.int64] | None = None
    """Each reading's day, where the table counts a day's intervals and so may count past 24:00."""

    def each(self, values: NDArray[Any], which: Any = slice(None)) -> NDArray[Any]:
        """One of the stamps' arrays, with an entry for each of the chosen readings."""
        return values[which] if self.codes is None else values.take(self.codes[which])


def read_times(cells: Cells, roles: dict[str, int]) -> Times:
    columns = {name: cells[at] for name, at in roles.items()}
    first, by_time = "timestamp" if "timestamp" in columns else "date", "time" in columns
    if first in columns and not by_time and (period := split_period(columns[first])):
        columns[first], columns["end"], by_time = period
    if "timestamp" in columns:
        times = _from_stamps(columns["timestamp"], has_end="end" in columns)
    else:
        days = read_days(columns)
        if "time" in columns:
            times = _from_times(days, columns["time"], has_end="end" in columns)
        elif "hour" in columns or "period" in columns:
            times = _from_counts(days, columns)
        else:
            times = Times(days, stamp=stamp_named_in(columns["date"].heading) if "date" in columns else None)
    # Beside stamps that are headed UTC, a zone only says where the meter is.
    if "timezone" in columns and not (first in columns and zone_named_in(columns[first].heading) == "UTC"):
        times = _with_offsets(times, columns["timezone"])
    if "end" in columns:
        return _with_ends(times, columns["end"], by_time=by_time)
    if "duration" in columns and times.seconds is None:
        return replace(times, seconds=stated_lengths(columns["duration"]))
    return times


def read_days(columns: dict[str, Column]) -> Stamps:
    if "date" in columns or "timestamp" in columns:
        return parse_stamps(columns.get("date") or columns["timestamp"])
    month = _months(columns["month"])
    day = parse_numbers(columns["day"], required=True) if "day" in columns else np.ones(len(month))
    year = parse_numbers(columns["year"], required=True) if "year" in columns else year_of(month, columns["month"])
    valid = (year >= 1900) & (year <= 2200) & np.isin(month, range(1, 13)) & np.isin(day, range(1, 32))
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + np.where(valid, day - 1, 0).astype("timedelta64[D]")
    valid &= days.astype("datetime64[M]") == months
    columns.get("day", columns["month"]).fault(
        "not_a_date", "The year, month and day are not a date.", ~valid & ~np.isnan(year + month + day)
    )
    return Stamps(days.astype(np.int64) * DAY, np.full(len(days), np.nan), valid, np.zeros(len(days), bool))


def _months(column: Column) -> NDArray[np.float64]:
    texts, codes = column.distinct()
    named = [month_number(text) for text in texts.to_pylist()]
    return np.array(named, float)[codes] if all(named) else parse_numbers(column, required=True)


def _from_stamps(column: Column, *, has_end: bool) -> Times:
    stamps, codes = distinct_stamps(column)
    stamp = stamp_named_in(column.heading)
    if not stamp:
        at_midnight = (stamps.has_time & (stamps.wall % DAY == 0))[codes[:_FIRST_ROWS]]
        midnights = column.text[:_FIRST_ROWS].filter(at_midnight)
        if len(midnights) and pc.all(pc.match_substring_regex(midnights.cast("string"), r"[ T]24:00")).as_py():
            stamp = "end"
    if not has_end and (ends := as_whole_ends(stamps.wall[stamps.valid], stamp or column.source.stamp)) is not None:
        wall = stamps.wall.copy()
        wall[stamps.valid], stamp = ends, "end"
        stamps = stamps._replace(wall=wall)
    return Times(stamps._replace(wall=steadied(stamps.wall)), codes, stamp)


def _at(days: Stamps, seconds: NDArray[np.float64], offset: NDArray[np.float64] | None = None) -> Stamps:
    valid = days.valid & ~np.isnan(seconds)
    wall = np.where(valid, days.wall // DAY * DAY + np.nan_to_num(seconds).astype(np.int64), 0)
    return Stamps(steadied(wall), np.full(len(wall), np.nan) if offset is None else offset, valid, valid)


def _from_times(days: Stamps, column: Column, *, has_end: bool) -> Times:
    texts, codes, second_pass = without_marks(column)
    ranges = [time_range(text) for text in texts]
    if sum(map(bool, ranges)) * 2 > len(ranges):
        start, length = np.array([span or (np.nan, 0) for span in ranges])[codes].T
        column.fault("not_a_time", "This is not an interval like 14:00-14:15.", np.isnan(start))
        return Times(_at(days, start), None, "both", whole_lengths(length.astype(np.int64)), second_pass)
    seconds, offset = clock_times(texts)[codes].T
    column.fault("not_a_time", "This is not a time of day, like 14:00 or 2:00 PM.", np.isnan(seconds))
    # Some files close each day with 00:00 under the same date, meaning 24:00.
    closing = (seconds[1:] == 0) & (seconds[:-1] >= DAY - HOUR) & (days.wall[1:] == days.wall[:-1])
    if closing.any() and closing.sum() == np.count_nonzero(seconds == 0):
        seconds = np.where(seconds == 0, DAY, seconds)
    ends_days = (seconds == DAY).any() and not (seconds == 0).any()
    stamp = stamp_named_in(column.heading) or ("end" if ends_days else None)
    known = ~np.isnan(seconds)
    ends = None if has_end else as_whole_ends(seconds[known].astype(np.int64), stamp or column.source.stamp)
    if ends is not None:
        seconds[known], stamp = ends, "end"
    return Times(_at(days, seconds, offset), None, stamp, None, second_pass)


def _from_counts(days: Stamps, columns: dict[str, Column]) -> Times:
    column = columns.get("hour") or columns["period"]
    texts, codes, second_pass = without_marks(column)
    matches = [re.fullmatch(r"(?:HE ?)?([0-9]{1,4})(?:\.0+)?", text, re.IGNORECASE) for text in texts]
    numbers = np.array([int(match[1]) if match else np.nan for match in matches])
    if np.nanmax(numbers, initial=0) >= 100 and not (np.nan_to_num(numbers) % 100).any():
        numbers = numbers / 100
    per_hour = 1 if "hour" in columns else max(1, round(np.nanmax(numbers, initial=0) / 24))
    if "hour" not in columns and (60 % per_hour or np.nanmax(numbers, initial=0) < 23 * per_hour):
        message = "The intervals are numbered, but no day is whole, so their length is not known. Add their times."
        raise column.faults.refusal("no_times", message, column.heading)
    counts = np.where(numbers <= 25 * per_hour, numbers, np.nan)[codes]
    column.fault("not_a_time", "This is not an hour or interval of the day.", np.isnan(counts))
    length, stamp = HOUR // per_hour, stamp_named_in(column.heading)
    if not stamp and (counts == 0).any() != (counts >= 24 * per_hour).any():
        stamp = "start" if (counts == 0).any() else "end"
    if "hour" in columns and "period" in columns and "minute" not in columns:
        parts = parse_numbers(columns["period"], required=True)
        if np.nanmin(parts, initial=2) == 1 and (most := int(np.nanmax(parts))) in (2, 4, 6, 12):
            starts = (counts - (stamp == "end")) * HOUR + (parts - 1) * (HOUR // most)
            return Times(_at(days, starts), None, "both", HOUR // most, second_pass, days.wall // DAY * DAY)
    if "minute" in columns:
        minutes = parse_numbers(columns["minute"], required=True)
        columns["minute"].fault("not_a_time", "This is not a minute of the hour.", (minutes < 0) | (minutes > 60))
        if stamp == "end" and not (counts == 0).any() and np.nanmax(minutes, initial=0) == 60:
            counts = counts - 1
        return Times(_at(days, counts * HOUR + minutes.clip(0, 60) * 60), None, stamp, None, second_pass)
    return Times(_at(days, counts * length), None, stamp, length, second_pass, days.wall // DAY * DAY)


def _with_offsets(times: Times, column: Column) -> Times:
    texts, codes = column.distinct()
    offsets = [offset_in_cell(text) if text else np.nan for text in texts.to_pylist()]
    if None in offsets:
        return times
    stamps = times.stamps if times.codes is None else times.stamps.take(times.codes)
    offset = np.where(np.isnan(stamps.offset), np.array(offsets, float)[codes], stamps.offset)
    return replace(times, stamps=stamps._replace(offset=offset), codes=None)


def _with_ends(times: Times, column: Column, *, by_time: bool) -> Times:
    stamps = times.stamps if times.codes is None else times.stamps.take(times.codes)
    starts, seconds = lengths_from_ends(stamps, column, by_time=by_time)
    return replace(times, stamps=stamps._replace(wall=starts), codes=None, stamp="both", seconds=seconds)
