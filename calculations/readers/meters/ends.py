"""How long each reading is, where the table gives its end or its duration."""

import re

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.readers.meters.clock_times import clock_times, steadied, whole_lengths, without_marks
from calculations.readers.meters.readings import usual_length
from calculations.readers.tables import Column, Stamps, parse_stamps


def lengths_from_ends(stamps: Stamps, column: Column, *, by_time: bool) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The true starts, and each reading's length in seconds. With `by_time`, the ends have no date."""
    starts = stamps.wall
    if by_time:
        texts, codes, _ = without_marks(column)
        clock = clock_times(texts)[codes, 0]
        valid = ~np.isnan(clock)
        column.fault("not_a_time", "This is not a time of day, like 14:00 or 2:00 PM.", ~valid)
        seconds = (np.nan_to_num(clock).astype(np.int64) - starts - 1) % DAY + 1
    else:
        ends = parse_stamps(column)
        shift = np.nan_to_num(ends.offset - stamps.offset).astype(np.int64)
        valid, seconds = ends.valid, steadied(ends.wall) - starts - shift
        if not ends.has_time.any() and not np.isin(ends.wall[seconds > 0], starts).any():
            seconds = seconds + DAY  # A bill's last day belongs to it.
    valid &= stamps.valid
    seconds = whole_lengths(np.where(valid, seconds, 0))
    usual = usual_length(seconds[valid]) if valid.any() else HOUR
    # Across a change of the clock, early on a Sunday, the two clock times differ by an hour too much or too little.
    at_change = (
        ((starts // DAY + 3) % 7 == 6)
        & (starts % DAY < 4 * HOUR)
        & np.isin((seconds - usual) % DAY, (HOUR, DAY - HOUR))
    )
    starts = _true_starts(starts, np.where(at_change & valid, (seconds - usual) % DAY, 0))
    seconds = np.where(at_change | ~valid, usual, seconds)
    column.fault("end_before_start", "The interval must end after it starts.", seconds <= 0)
    return starts, np.where(seconds > 0, seconds, HOUR)


def _true_starts(starts: NDArray[np.int64], excess: NDArray[np.int64]) -> NDArray[np.int64]:
    """Some files start an interval at the 02:00 that an American clock never shows: 02:00 to 01:15, or to 03:15."""
    if not excess.any():
        return starts
    month = starts.astype("datetime64[s]").astype("datetime64[M]").astype(np.int64) % 12 + 1
    back, forward = (excess == DAY - HOUR) & (month == 11), (excess == HOUR) & (month == 3)
    return starts + np.where(starts % DAY == 2 * HOUR, HOUR * (forward.astype(np.int64) - back), 0)


def stated_lengths(column: Column) -> NDArray[np.int64] | int | None:
    """In seconds, from a column of durations. None where some are not plain, and the stamps must show them."""
    texts, codes = column.distinct()
    lengths = [_seconds_in(text.lower(), column.heading.lower()) for text in texts.to_pylist()]
    if not all(lengths) or column.source.interval_minutes:
        return None
    return lengths[0] if len(set(lengths)) == 1 else np.array(lengths, np.int64)[codes]


def _seconds_in(text: str, heading: str) -> int:
    """A bare number is minutes or seconds, whichever makes a usual interval. 60 could be either."""
    if clock := re.fullmatch(r"([0-9]{1,2}):([0-5][0-9]):00", text):
        return int(clock[1]) * HOUR + int(clock[2]) * 60
    if not (
        match := re.fullmatch(r"(?:pt)?([0-9]{0,5})[ -]?(?:(s)(?:ec\w*)?|(m)(?:in\w*)?|(h)(?:rs?|our\w*)?)?", text)
    ):
        return 0
    named = re.search(r"(?<![a-z])(sec|min|hour|hr)", heading)
    unit = match[2] or match[3] or match[4] or (named[0][0] if named and match[1] else None)
    count = int(match[1] or unit == "h")
    if unit:
        return count * {"s": 1, "m": 60, "h": HOUR}[unit]
    return count * 60 if count in (5, 10, 15, 30) else count if count in (300, 600, 900, 1800, 3600) else 0
