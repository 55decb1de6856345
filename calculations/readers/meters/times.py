"""The clock time of each reading, from whichever columns the table has for it."""

import re
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.plan import stamp_named_in
from calculations.readers.meters.readings import usual_length
from calculations.readers.meters.slots import time_range
from calculations.readers.tables import Cells, Column, Stamps, distinct_stamps, parse_numbers, parse_stamps
from calculations.readers.tables.clocks import offset_of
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
    if "timestamp" in columns:
        times = _from_stamps(columns["timestamp"])
    else:
        days = read_days(columns)
        if "time" in columns:
            times = _from_times(days, columns["time"])
        elif "hour" in columns or "period" in columns:
            times = _from_counts(days, columns)
        else:
            times = Times(days, stamp=stamp_named_in(columns["date"].heading) if "date" in columns else None)
    if "timezone" in columns:
        times = _with_offsets(times, columns["timezone"])
    return _with_ends(times, columns["end"], by_time="time" in columns) if "end" in columns else times


def read_days(columns: dict[str, Column]) -> Stamps:
    if "date" in columns or "timestamp" in columns:
        return parse_stamps(columns.get("date") or columns["timestamp"])
    year, month, day = (parse_numbers(columns[name], required=True) for name in ("year", "month", "day"))
    valid = (year >= 1900) & (year <= 2200) & np.isin(month, range(1, 13)) & np.isin(day, range(1, 32))
    months = np.where(valid, (year - 1970) * 12 + month - 1, 0).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + np.where(valid, day - 1, 0).astype("timedelta64[D]")
    valid &= days.astype("datetime64[M]") == months
    columns["day"].fault(
        "not_a_date", "The year, month and day are not a date.", ~valid & ~np.isnan(year + month + day)
    )
    return Stamps(days.astype(np.int64) * DAY, np.full(len(days), np.nan), valid, np.zeros(len(days), bool))


def _from_stamps(column: Column) -> Times:
    stamps, codes = distinct_stamps(column)
    stamp = stamp_named_in(column.heading)
    if not stamp:
        at_midnight = (stamps.has_time & (stamps.wall % DAY == 0))[codes[:_FIRST_ROWS]]
        midnights = column.text[:_FIRST_ROWS].filter(at_midnight)
        if len(midnights) and pc.all(pc.match_substring_regex(midnights.cast("string"), r"[ T]24:00")).as_py():
            stamp = "end"
    return Times(stamps._replace(wall=_steadied(stamps.wall)), codes, stamp)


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


def _from_times(days: Stamps, column: Column) -> Times:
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
    offsets = [offset_of(text) for text in texts.to_pylist()]
    if None in offsets:
        return times
    stamps = times.stamps if times.codes is None else times.stamps.take(times.codes)
    offset = np.where(np.isnan(stamps.offset), np.array(offsets, float)[codes], stamps.offset)
    return replace(times, stamps=stamps._replace(offset=offset), codes=None)


def _with_ends(times: Times, column: Column, *, by_time: bool) -> Times:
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
    seconds = np.where(at_change | ~valid, usual, seconds)
    column.fault("end_before_start", "The interval must end after it starts.", seconds <= 0)
    return replace(times, stamp="both", seconds=np.where(seconds > 0, seconds, HOUR))


def _whole_lengths(seconds: NDArray[np.int64]) -> NDArray[np.int64]:
    """An interval written 0:00 to 0:59, or to 0:59:59, is an hour long."""
    return seconds + (seconds % 60 == 59) + 60 * (seconds % 300 == 240)
