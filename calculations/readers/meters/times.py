"""The clock time of each reading, from whichever columns the table has for it."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.periods import split_period
from calculations.readers.meters.plan import stamp_named_in
from calculations.readers.meters.readings import usual_length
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
from calculations.readers.tables.stamps import time_of_day

_FIRST_ROWS = 5000
_REPEAT_MARK = re.compile(r"(?<=[0-9]) ?[xX*]$")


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
        return with_ends(times, columns["end"], by_time=by_time)
    return with_durations(times, columns["duration"]) if "duration" in columns and times.seconds is None else times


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
    if not has_end and (ends := _as_whole_ends(stamps.wall[stamps.valid], stamp or column.source.stamp)) is not None:
        wall = stamps.wall.copy()
        wall[stamps.valid], stamp = ends, "end"
        stamps = stamps._replace(wall=wall)
    return Times(stamps._replace(wall=_steadied(stamps.wall)), codes, stamp)


def _as_whole_ends(wall: NDArray[np.int64], stamp: str | None) -> NDArray[np.int64] | None:
    """Ends that are written a minute or a second short: all, as in 0:29 and 0:59, or only the day's last, as 23:59."""
    grid = 300 if stamp == "end" else 900
    short = np.isin(wall % grid, (grid - 60, grid - 1))
    if stamp == "start" or not short.any():
        return None
    only_last = (wall[short] % DAY >= DAY - 60).all() and not (wall[~short] % 300).any() and (wall % DAY).all()
    return np.where(short, wall + -wall % grid, wall) if short.all() or only_last else None


def _steadied(wall: NDArray[np.int64]) -> NDArray[np.int64]:
    """Loggers and spreadsheets give 14:14:59 and 14:30:01 for readings on the quarter hour."""
    nearest = (wall + 30) // 60 * 60
    off = np.abs(wall - nearest)
    return nearest if 0 < off.max() <= 5 else wall


def _at(days: Stamps, seconds: NDArray[np.float64], offset: NDArray[np.float64] | None = None) -> Stamps:
    valid = days.valid & ~np.isnan(seconds)
    wall = np.where(valid, days.wall // DAY * DAY + np.nan_to_num(seconds).astype(np.int64), 0)
    return Stamps(_steadied(wall), np.full(len(wall), np.nan) if offset is None else offset, valid, valid)


def _marked(column: Column) -> tuple[list[str], NDArray[np.int32], NDArray[np.bool_] | None]:
    """The column's different texts without the X that marks the repeated hour, their codes, and the marked rows."""
    found, codes = column.distinct()
    texts = found.to_pylist()
    marked = np.array([bool(_REPEAT_MARK.search(text)) for text in texts])
    return [_REPEAT_MARK.sub("", text) for text in texts], codes, marked[codes] if marked.any() else None


def _clock_times(texts: list[str]) -> NDArray[np.float64]:
    """Among times like 1415, 15 is a quarter past midnight."""
    military = any(re.fullmatch("[0-9]{3,4}", text) for text in texts)
    return np.array([time_of_day(text.zfill(4) if military and text.isdigit() else text) for text in texts])


def _from_times(days: Stamps, column: Column, *, has_end: bool) -> Times:
    texts, codes, second_pass = _marked(column)
    ranges = [time_range(text) for text in texts]
    if sum(map(bool, ranges)) * 2 > len(ranges):
        start, length = np.array([span or (np.nan, 0) for span in ranges])[codes].T
        column.fault("not_a_time", "This is not an interval like 14:00-14:15.", np.isnan(start))
        return Times(_at(days, start), None, "both", _whole_lengths(length.astype(np.int64)), second_pass)
    seconds, offset = _clock_times(texts)[codes].T
    column.fault("not_a_time", "This is not a time of day, like 14:00 or 2:00 PM.", np.isnan(seconds))
    # Some files close each day with 00:00 under the same date, meaning 24:00.
    closing = (seconds[1:] == 0) & (seconds[:-1] >= DAY - HOUR) & (days.wall[1:] == days.wall[:-1])
    if closing.any() and closing.sum() == np.count_nonzero(seconds == 0):
        seconds = np.where(seconds == 0, DAY, seconds)
    ends_days = (seconds == DAY).any() and not (seconds == 0).any()
    stamp = stamp_named_in(column.heading) or ("end" if ends_days else None)
    known = ~np.isnan(seconds)
    ends = None if has_end else _as_whole_ends(seconds[known].astype(np.int64), stamp or column.source.stamp)
    if ends is not None:
        seconds[known], stamp = ends, "end"
    return Times(_at(days, seconds, offset), None, stamp, None, second_pass)


def _from_counts(days: Stamps, columns: dict[str, Column]) -> Times:
    column = columns.get("hour") or columns["period"]
    texts, codes, second_pass = _marked(column)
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


def with_ends(times: Times, column: Column, *, by_time: bool) -> Times:
    starts = times.each(times.stamps.wall)
    if by_time:
        texts, codes, _ = _marked(column)
        clock = _clock_times(texts)[codes, 0]
        valid = ~np.isnan(clock)
        column.fault("not_a_time", "This is not a time of day, like 14:00 or 2:00 PM.", ~valid)
        seconds = (np.nan_to_num(clock).astype(np.int64) - starts - 1) % DAY + 1
    else:
        ends = parse_stamps(column)
        shift = np.nan_to_num(ends.offset - times.each(times.stamps.offset)).astype(np.int64)
        valid, seconds = ends.valid, _steadied(ends.wall) - starts - shift
        if not ends.has_time.any() and not np.isin(ends.wall[seconds > 0], starts).any():
            seconds = seconds + DAY  # A bill's last day belongs to it.
    valid &= times.each(times.stamps.valid)
    seconds = _whole_lengths(np.where(valid, seconds, 0))
    usual = usual_length(seconds[valid]) if valid.any() else HOUR
    # Across a change of the clock, early on a Sunday, the two clock times differ by an hour too much or too little.
    at_change = (
        ((starts // DAY + 3) % 7 == 6)
        & (starts % DAY < 4 * HOUR)
        & np.isin((seconds - usual) % DAY, (HOUR, DAY - HOUR))
    )
    times = _with_true_starts(times, starts, np.where(at_change & valid, (seconds - usual) % DAY, 0))
    seconds = np.where(at_change | ~valid, usual, seconds)
    column.fault("end_before_start", "The interval must end after it starts.", seconds <= 0)
    return replace(times, stamp="both", seconds=np.where(seconds > 0, seconds, HOUR))


def _with_true_starts(times: Times, starts: NDArray[np.int64], excess: NDArray[np.int64]) -> Times:
    """Some files start an interval at the 02:00 that an American clock never shows: 02:00 to 01:15, or to 03:15."""
    month = starts.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12 + 1 if excess.any() else 0
    back, forward = (excess == DAY - HOUR) & (month == 11), (excess == HOUR) & (month == 3)
    shift = np.where(starts % DAY == 2 * HOUR, HOUR * (forward.astype(np.int64) - back), 0)
    if not shift.any():
        return times
    stamps = times.stamps if times.codes is None else times.stamps.take(times.codes)
    return replace(times, stamps=stamps._replace(wall=starts + shift), codes=None)


def with_durations(times: Times, column: Column) -> Times:
    """A bare number is minutes or seconds, whichever makes a usual interval. 60 could be either."""
    texts, codes = column.distinct()
    lengths = [_seconds_in(text.lower(), column.heading.lower()) for text in texts.to_pylist()]
    if not all(lengths) or column.source.interval_minutes:
        return times
    return replace(times, seconds=lengths[0] if len(set(lengths)) == 1 else np.array(lengths, np.int64)[codes])


def _seconds_in(text: str, heading: str) -> int:
    if (
        not (match := re.fullmatch(r"(?:pt)?(\d{0,5})[ -]?(?:(s|m|h)[a-z]*)?", text))
        or "month" in text
        or "half" in text
    ):
        return 0
    named = re.search(r"(?<![a-z])(s)ec|(?<![a-z])(m)in|(?<![a-z])(h)(?:ou)?r", heading)
    unit = match[2] or (named[0][0] if named and match[1] else None)
    count = int(match[1] or 1)
    if unit:
        return count * {"s": 1, "m": 60, "h": HOUR}[unit] if match[1] or unit == "h" else 0
    return count * 60 if count in (5, 10, 15, 30) else count if count in (300, 600, 900, 1800, 3600) else 0


def _whole_lengths(seconds: NDArray[np.int64]) -> NDArray[np.int64]:
    """An interval written 0:00 to 0:59, or to 0:59:59, is an hour long."""
    return seconds + (seconds % 60 == 59) + 60 * (seconds % 300 == 240)
