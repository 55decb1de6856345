"""Each meter's mean load in the performance hours of each season."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from calculations.calendars.eastern import DAY, HOUR
from calculations.calendars.performance_hours import hours_between
from calculations.calendars.seasons import ChosenHours, Season
from calculations.readers.series import Hourly, Series
from calculations.rulebooks.rules import Rules
from calculations.weather.days import date_of

_BETWEEN_SEASONS = 21 * DAY
"""Working days that lie further apart than this belong to different years' seasons."""


@dataclass(frozen=True)
class SeasonalMean:
    kw: float | None
    """None where no performance hour is complete."""
    hours: int
    missing: NDArray[np.int64]
    """The performance hours without a value, in every year's season that has some."""
    zero_hours: int
    """How many of the hours counted had no load."""
    profile: NDArray[np.float64]
    """Mean kW in each of the 24 clock hours of the season's working days; NaN where there is no reading."""


@dataclass(frozen=True)
class MeterMeans:
    id: str
    where: str
    first_start: int
    last_start: int
    seasons: dict[str, SeasonalMean]
    zero_runs: list[tuple[int, int]]
    """The first hour and the length of each stretch of two or more hours without load."""
    unconfirmed_zeros: int
    """Zero readings that were not used."""


def zeros_need_confirmation(rules: Rules) -> bool:
    return "zeros_need_confirmation" in rules.book.parameters and bool(rules.get("zeros_need_confirmation"))


def _unusable_zeros(series: Series, confirm_zeros: bool) -> NDArray[np.int64]:
    return series.starts[series.kwh == 0] if confirm_zeros and not series.zeros_confirmed else series.starts[:0]


def usable_hours(series: Series, *, confirm_zeros: bool = False) -> Hourly:
    """With `confirm_zeros`, a zero that the provider has not confirmed leaves its hour incomplete."""
    hourly, zeros = series.hourly(), _unusable_zeros(series, confirm_zeros)
    if not len(zeros):
        return hourly
    usable = ~np.isin(hourly.starts, zeros // HOUR * HOUR)
    return Hourly(hourly.starts[usable], hourly.kw[usable])


def meter_means(series: Series, seasons: dict[str, Season], *, confirm_zeros: bool = False) -> MeterMeans:
    hourly = usable_hours(series, confirm_zeros=confirm_zeros)
    unconfirmed = len(_unusable_zeros(series, confirm_zeros))
    first, last = map(int, series.starts[[0, -1]]) if len(series.starts) else (0, 0)
    means = {name: seasonal_mean(hourly, season) for name, season in seasons.items()}
    return MeterMeans(series.id, series.where, first, last, means, _zero_runs(hourly), unconfirmed)


def seasonal_mean(hourly: Hourly, season: Season) -> SeasonalMean:
    """The plain mean over the performance hours, with several years' seasons pooled."""
    if not len(hourly.starts):
        return SeasonalMean(None, 0, hourly.starts, 0, np.full(24, np.nan))
    hours, occasions = _working_days(season.whole_days(), *(int(start) // DAY for start in hourly.starts[[0, -1]]))
    places = np.minimum(np.searchsorted(hourly.starts, hours), len(hourly.starts) - 1)
    present = hourly.starts[places] == hours
    kw = np.where(present, hourly.kw[places], 0.0)
    if isinstance(season, ChosenHours):
        due = np.isin(hours, season.starts)
    else:
        due = np.broadcast_to(np.isin(np.arange(24), season.clock_hours), hours.shape)
    days = due.any(axis=1)
    with np.errstate(invalid="ignore"):
        profile = kw[days].sum(axis=0) / present[days].sum(axis=0)

    seen = np.bincount(occasions, (present & due).any(axis=1))[occasions] > 0
    counted, missing = kw[present & due], hours[seen[:, None] & due & ~present]
    mean = float(counted.mean()) if len(counted) else None
    return SeasonalMean(mean, len(counted), missing, int((counted == 0).sum()), profile)


@lru_cache(maxsize=64)
def _working_days(whole_days: Season, first_day: int, last_day: int) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """A row of 24 hours for each day of the seasons that these UTC days reach, and which year's season each is in."""
    first, last = date(date_of(first_day).year - 1, 1, 1), date(date_of(last_day).year + 1, 12, 31)
    hours = hours_between(whole_days, first, last).reshape(-1, 24)
    occasions = np.cumsum(np.diff(hours[:, 0], prepend=hours[:1, 0]) > _BETWEEN_SEASONS, dtype=np.int64)
    inside = (hours[:, -1] >= first_day * DAY) & (hours[:, 0] < (last_day + 1) * DAY)
    reached = np.isin(occasions, occasions[inside])
    return hours[reached], occasions[reached]


def _zero_runs(hourly: Hourly) -> list[tuple[int, int]]:
    zeros = hourly.starts[hourly.kw == 0]
    firsts = np.flatnonzero(np.diff(zeros, prepend=zeros[:1]) != HOUR)
    lengths = np.diff(firsts, append=len(zeros))
    return list(zip(zeros[firsts][lengths > 1].tolist(), lengths[lengths > 1].tolist(), strict=True))


def total_kw(meters: Iterable[MeterMeans], season: str) -> float | None:
    """The sum over the meters that have a mean in the season."""
    means = [kw for meter in meters if (kw := meter.seasons[season].kw) is not None]
    return math.fsum(means) if means else None
