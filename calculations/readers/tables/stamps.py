"""Dates with times of day. Each different date and each different time is parsed once, however long the column."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY
from calculations.readers.tables.cells import Column, is_missing_mark
from calculations.readers.tables.clocks import offset_of
from calculations.readers.tables.dates import days_of

_DATE_AND_TIME = (
    r"^(?P<date>.*?)(?:(?:[ T_,]+|^)(?P<time>\d\d?(?::\d\d| ?[AaPp]\.? ?[Mm]\b).*)"
    r"|[ T](?P<digits>\d{4}(?:\d\d)?[Z+-].*))?$"
)
_TIME = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.? ?m?\b\.?)? ?(.*)", re.IGNORECASE | re.ASCII
)
_COMPACT = re.compile(
    r"((?:19|20)\d{6})[T _]?(\d{2}|\d{4}|\d{6})|(.*\d{4}.*) (\d{4}|\d\d[.h]\d\d(?:\.\d\d)?)", re.ASCII
)
_RESPELLINGS = [
    (r"([A-Za-z]{3}\d{2,4}):(\d\d:\d\d:)", r"\1 \2"),
    (r" (\d\d?:[\d:]+(?: [A-Z]{3})?) (\d{4})$", r" \2 \1"),
]
"""For SAS's 16JUL2024:14:00:00, and Unix's Tue Jul 16 14:00:00 2024."""
_EXCEL_EPOCH = -25569
_EARLIEST, _LATEST = -25567 * DAY, 84370 * DAY


class Stamps(NamedTuple):
    wall: NDArray[np.int64]
    """What the clock showed, in seconds since it showed January 1, 1970. 0 where not `valid`."""
    offset: NDArray[np.float64]
    """Seconds ahead of UTC, so that UTC is `wall - offset`. NaN where the stamp does not say."""
    valid: NDArray[np.bool_]
    has_time: NDArray[np.bool_]

    def take(self, positions: NDArray[np.integer] | NDArray[np.bool_]) -> "Stamps":
        return Stamps(self.wall[positions], self.offset[positions], self.valid[positions], self.has_time[positions])


def parse_stamps(column: Column, *, required: bool = True) -> Stamps:
    """The stamps of a series, one for each cell. Excel serials and Unix times are read too, and 24:00 ends its day."""
    stamps, codes = distinct_stamps(column, required=required)
    return stamps.take(codes)


def parse_dates(column: Column, *, required: bool = False) -> NDArray[np.datetime64]:
    """Days that need not lie near each other, NaT where blank or faulty. A time of day is dropped."""
    stamps, codes = distinct_stamps(column, required=required, series=False)
    days = (stamps.wall // DAY).astype("datetime64[D]")
    return np.where(stamps.valid, days, np.datetime64("NaT", "D"))[codes]


def distinct_stamps(column: Column, *, required: bool = True, series: bool = True) -> tuple[Stamps, NDArray[np.int32]]:
    """The column's different stamps, and for each cell the position of its own."""
    texts, codes = column.distinct()
    stamps = _iso_stamps(texts) or _spelled_stamps(texts, column, series)
    if not stamps.valid.all():
        blank = is_missing_mark(texts)
        message = "This is not a date. Write it like 2024-07-16 or, with a time, 2024-07-16 14:00."
        column.fault("not_a_date", message, (~stamps.valid & ~blank)[codes])
        if required:
            column.fault("date_missing", "A date is needed here.", blank[codes])
    return stamps, codes


def parse_times(column: Column) -> NDArray[np.float64]:
    """Times of day in seconds after midnight, NaN where blank or faulty. A bare number up to 24 is an hour."""
    texts, codes = column.distinct()
    seconds = np.array([time_of_day(text)[0] for text in texts.to_pylist()])
    column.fault("not_a_time", "This is not a time of day, like 14:00 or 2:00 PM.", np.isnan(seconds)[codes])
    return seconds[codes]


def time_of_day(text: str) -> tuple[float, float]:
    """Seconds after midnight and the offset from UTC, each NaN where the text does not give it."""
    if re.fullmatch(r"0?\.[0-9]{3,}|0?\.[0-9]*5", text):
        return round(float(text) * DAY), np.nan
    # Excel shows 24:00 as the first day of its calendar.
    if early := re.fullmatch(r"(1899-12-3[01]|1900-01-01)[ T]?(.*)", text):
        return time_of_day(early[2] or "0")[0] % DAY or DAY * (early[1] != "1899-12-30"), np.nan
    match = _TIME.fullmatch(text.zfill(4) if len(text) == 3 and text.isdigit() else text)
    if not match:
        return np.nan, np.nan
    hour, minute, second = int(match[1]), int(match[2] or 0), float((match[3] or "0").replace(",", "."))
    offset = offset_of(match[5]) if match[5] else np.nan
    if offset is None or minute > 59 or second >= 60 or (match[4] and hour > 12):
        return np.nan, np.nan
    if match[4]:
        hour = hour % 12 + 12 * (match[4].lower() == "p")
    seconds = round(hour * 3600 + minute * 60 + second)
    return (seconds, offset) if seconds <= DAY else (np.nan, np.nan)


def _iso_stamps(texts: pa.Array) -> Stamps | None:
    """The quick way, for stamps like 2024-07-16 14:00 throughout."""
    try:
        texts[:20].cast(pa.timestamp("s"))
        wall = texts.cast(pa.timestamp("s")).cast(pa.int64()).to_numpy()
    except pa.ArrowInvalid:
        return None
    has_time = np.asarray(pc.binary_length(texts)) > len("2024-07-16")
    return _stamps(wall.astype(np.float64), np.full(len(wall), np.nan), has_time)


def _spelled_stamps(texts: pa.Array, column: Column, series: bool) -> Stamps:
    spaced = pc.replace_substring_regex(texts, r"[\s\x{a0}\x{202f}]+", " ")
    for pattern, replacement in _RESPELLINGS:
        if re.search(pattern, spaced[0].as_py()):
            spaced = pc.replace_substring_regex(spaced, pattern, replacement)
    parts = pc.extract_regex(spaced, _DATE_AND_TIME)
    dates = parts.field("date").dictionary_encode()
    times = pc.binary_join_element_wise(parts.field("time"), parts.field("digits"), "").dictionary_encode()
    midnight, inner_time = _dates(dates.dictionary.to_pylist(), column, series)
    clock = np.array([time_of_day(text) if text else (0, np.nan) for text in times.dictionary.to_pylist()])
    of_date, of_time = dates.indices.to_numpy(), times.indices.to_numpy()
    inner = inner_time.take(of_date)
    wall = midnight[of_date] + inner.wall + clock[of_time, 0]
    has_time = inner.has_time | np.asarray(pc.not_equal(times.dictionary, ""))[of_time]
    return _stamps(np.where(inner.valid, wall, np.nan), np.fmin(inner.offset, clock[of_time, 1]), has_time)


def _dates(texts: list[str], column: Column, series: bool) -> tuple[NDArray[np.float64], Stamps]:
    """Each text's midnight, and any time that it holds without a colon: as digits, or as a serial's fraction."""
    seconds, offset, has_time = np.zeros(len(texts)), np.full(len(texts), np.nan), np.zeros(len(texts), bool)
    days, spelled = np.full(len(texts), np.nan), {}
    for at, text in enumerate(texts):
        if re.fullmatch(r"[2-7][0-9]{4}([.,][0-9]+)?", text):
            serial = float(text.replace(",", ".")) + column.serial_offset
            # A serial cut to five decimals is up to half a second out, and to four over four seconds.
            grain = 60 if len(text) <= len("45000.1234") else 1
            days[at], seconds[at] = _EXCEL_EPOCH + serial // 1, round(serial % 1 * DAY / grain) * grain
            has_time[at] = len(text) > 5
        elif re.fullmatch(r"1[0-8][0-9]{8}([0-9]{3}|\.0+)?", text):
            (days[at], seconds[at]), offset[at], has_time[at] = divmod(int(text[:10]), DAY), 0, True
        elif compact := _COMPACT.fullmatch(text):
            spelled[at], time = filter(None, compact.groups())
            seconds[at], has_time[at] = time_of_day(time)[0], True
        else:
            spelled[at] = text
    different = list(dict.fromkeys(spelled.values()))
    parsed = dict(zip(different, days_of(different, column, series=series), strict=True))
    days[list(spelled)] = [parsed[text] for text in spelled.values()]
    return days * DAY, _stamps(seconds, offset, has_time)


def _stamps(wall: NDArray[np.float64], offset: NDArray[np.float64], has_time: NDArray[np.bool_]) -> Stamps:
    valid = (wall >= _EARLIEST) & (wall <= _LATEST)
    return Stamps(np.where(valid, wall, 0).astype(np.int64), offset, valid, has_time)
