"""Hourly values gathered into Eastern calendar days. A day is named by its number, counted from January 1, 1970."""

from datetime import date, timedelta
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.eastern import EASTERN, HOUR
from calculations.calendars.seasons import ChosenHours, Season

_DAY_ZERO = date(1970, 1, 1)


class Daily(NamedTuple):
    days: NDArray[np.int64]
    """In order, each once."""
    values: NDArray[np.float64]
    hours: NDArray[np.int64]
    """How many hours each value rests on."""

    def on(self, days: NDArray[np.int64]) -> NDArray[np.float64]:
        """The value on each of these days; NaN where there is none."""
        if not len(self.days):
            return np.full(len(days), np.nan)
        at = np.searchsorted(self.days, days).clip(max=len(self.days) - 1)
        return np.where(self.days[at] == days, self.values[at], np.nan)

    def only(self, keep: NDArray[np.bool_]) -> "Daily":
        return Daily(self.days[keep], self.values[keep], self.hours[keep])


def day_number(day: date) -> int:
    return (day - _DAY_ZERO).days


def date_of(number: int) -> date:
    return _DAY_ZERO + timedelta(days=int(number))


def week_of(days: NDArray[np.int64]) -> NDArray[np.int64]:
    """A number for each week from Monday to Sunday. Day zero was a Thursday."""
    return (days + 3) // 7


def eastern_days_and_hours(starts: NDArray[np.int64]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The day and the hour on the Eastern clock at which each of `starts` falls."""
    clock = pd.DatetimeIndex(starts.astype("datetime64[s]"), tz="UTC").tz_convert(EASTERN).tz_localize(None)
    hours = clock.to_numpy().astype("datetime64[s]").astype(np.int64) // HOUR
    return hours // 24, hours % 24


def hours_on(season: Season, days: NDArray[np.int64]) -> NDArray[np.int64]:
    """How many performance hours each of these performance days has."""
    if not isinstance(season, ChosenHours):
        return np.full(len(days), len(season.clock_hours))
    chosen, _ = eastern_days_and_hours(np.array(season.starts))
    return np.searchsorted(chosen, days, side="right") - np.searchsorted(chosen, days)


def daily_means(days: NDArray[np.int64], values: NDArray[np.float64]) -> Daily:
    known = np.isfinite(values)
    first = days.min() if len(days) else 0
    places = days[known] - first
    totals, counts = np.bincount(places, values[known]), np.bincount(places)
    present = np.flatnonzero(counts)
    return Daily(present + first, totals[present] / counts[present], counts[present])


def daily_maxima(days: NDArray[np.int64], values: NDArray[np.float64]) -> Daily:
    known = np.isfinite(values)
    distinct, index, counts = np.unique(days[known], return_inverse=True, return_counts=True)
    highest = np.full(len(distinct), -np.inf)
    np.maximum.at(highest, index, values[known])
    return Daily(distinct, highest, counts)
