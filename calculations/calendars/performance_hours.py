"""Picking the performance hours out of hourly data. An hour is named by its start, in seconds since 1970 UTC."""

from datetime import UTC, date, datetime
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR, eastern_date, start_of
from calculations.calendars.seasons import ChosenHours, Season
from calculations.rulebooks.rules import Rules

SEASONS = ("summer", "winter")


def seasons_of(rules: Rules) -> dict[str, Season]:
    return {name: rules[f"{name}_hours"] for name in SEASONS}


@lru_cache(maxsize=256)
def hours_between(season: Season, first: date, last: date) -> NDArray[np.int64]:
    """The season's performance hours on the Eastern days from `first` to `last`, in order."""
    # Clocks change on Sundays, so a working day's hours lie evenly after its midnight.
    midnights = np.array([start_of(day).timestamp() for day in season.days_between(first, last)], dtype=np.int64)
    hours = np.add.outer(midnights, np.multiply(season.clock_hours, HOUR)).ravel()
    if isinstance(season, ChosenHours):
        hours = hours[np.isin(hours, season.starts)]
    hours.flags.writeable = False
    return hours


def hours_spanning(season: Season, starts: NDArray[np.int64]) -> NDArray[np.int64]:
    """The season's performance hours from the earliest of `starts` to the latest."""
    if not len(starts):
        return np.empty(0, dtype=np.int64)
    earliest, latest = int(starts.min()), int(starts.max())
    hours = hours_between(season, *(eastern_date(datetime.fromtimestamp(at, UTC)) for at in (earliest, latest)))
    return hours[(hours >= earliest) & (hours <= latest)]


def in_season(season: Season, starts: NDArray[np.int64]) -> NDArray[np.bool_]:
    """For each hour, whether it is a performance hour."""
    return np.isin(starts, hours_spanning(season, starts))
