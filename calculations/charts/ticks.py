"""Round places on an axis, and their labels."""

import math
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from calculations.calendars.eastern import DAY, HOUR

_MONTH = 30.44 * DAY
_MONDAY = 4 * DAY
"""The first Monday of 1970, from which weeks are counted."""
_CLOCK_STRIDES = [60, 300, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY, 2 * DAY, 7 * DAY, 14 * DAY]
_MONTH_STRIDES = [1, 2, 3, 6, 12, 24, 60, 120, 600, 6000, 60000]


class Tick(NamedTuple):
    at: float
    label: str
    below: str = ""
    """A second line: the day under an hour, or the year under a month."""


def round_ticks(low: float, high: float, about: int = 6) -> list[Tick]:
    """Multiples of 1, 2 or 5 times a power of ten, from at or below `low` to at or above `high`."""
    size = max(abs(low), abs(high))
    if high - low <= max(size * 1e-9, 1e-12):
        low, high = (low - size / 10, high + size / 10) if size > 1e-12 else (0, 1)
    rough = (high - low) / about
    power = 10.0 ** math.floor(math.log10(rough))
    stride = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * 0.85)
    places = max(0, -math.floor(math.log10(stride) + 1e-9))
    counts = range(math.floor(low / stride + 1e-9), math.ceil(high / stride - 1e-9) + 1)
    return [Tick(count * stride, number_label(count * stride, places)) for count in counts]


def number_label(value: float, places: int | None = None) -> str:
    if abs(value) >= 1e12:
        spelled = f"{value:.4g}"
    else:
        spelled = f"{value:,.10g}" if places is None else f"{value:,.{places}f}"
    return spelled.replace("-", "−")


def time_ticks(low: float, high: float, most: int = 9, *, whole_days: bool = False) -> list[Tick]:
    """Ticks between two wall-clock times, given in seconds since 1970."""
    for stride in _CLOCK_STRIDES:
        if (high - low) / stride <= most and (stride >= DAY or not whole_days):
            first = math.ceil((low - _MONDAY) / stride) * stride + _MONDAY
            return labelled_times([*range(first, math.floor(high) + 1, stride)])
    months = next(stride for stride in _MONTH_STRIDES if (high - low) / (stride * _MONTH) <= most + 3.1)
    return labelled_times(list(_month_starts(low, high, months)))


def _month_starts(low: float, high: float, stride: int) -> Iterator[float]:
    for month in range(_moment(low).year * 12, _moment(high).year * 12 + 12):
        start = datetime(month // 12, month % 12 + 1, 1, tzinfo=UTC).timestamp()
        if month % stride == 0 and low <= start <= high:
            yield start


def labelled_times(times: list[float]) -> list[Tick]:
    """Each label is as short as the times allow, and the larger unit is given where it changes."""
    moments = [_moment(at) for at in times]
    label, larger = _spellings(moments)
    ticks, previous = [], ""
    for at, moment in zip(times, moments, strict=True):
        ticks.append(Tick(at, label(moment), "" if larger(moment) == previous else larger(moment)))
        previous = larger(moment)
    return ticks


def _spellings(moments: list[datetime]) -> tuple[Callable[[datetime], str], Callable[[datetime], str]]:
    if any(moment.hour or moment.minute for moment in moments):
        return "{:%H:%M}".format, "{0:%b} {0.day}, {0.year}".format
    if any(moment.day != 1 for moment in moments) or len(moments) == 1:
        return "{0:%b} {0.day}".format, "{0.year}".format
    if any(moment.month != 1 for moment in moments):
        return "{:%b}".format, "{0.year}".format
    return "{0.year}".format, "".format


def _moment(at: float) -> datetime:
    return datetime.fromtimestamp(at, UTC)
