"""Hourly data laid out as the model reads it: a row for each hour of the Eastern clock, a column for each day."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.eastern import HOUR
from calculations.calendars.seasons import ChosenHours, Season
from calculations.readers.series import Hourly
from calculations.readers.weather_series import Station
from calculations.weather.days import date_of, eastern_days_and_hours

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]
Cell = TypeVar("Cell", bound=np.generic)

LONGEST_FILLED_GAP = 6
"""Hours without a temperature that a straight line may bridge."""
LAG_HOURS = 48
"""How long a building's mass, and its operator, remember the weather."""


@dataclass(frozen=True)
class Period:
    """A meter's hours in the baseline or the reporting period."""

    starts: Integers
    days: Integers
    hours: Integers
    kw: Floats

    @property
    def span(self) -> range:
        return range(int(self.days[0]), int(self.days[-1]) + 1)

    def in_season(self, season: Season) -> Mask:
        """For each hour, whether it is a performance hour."""
        if isinstance(season, ChosenHours):
            return np.isin(self.starts, season.starts)
        return self.read_from(_performance_grid(season, self.span))

    def only(self, keep: Mask) -> "Period":
        return Period(self.starts[keep], self.days[keep], self.hours[keep], self.kw[keep])

    def laid_out(self, values: Floats, span: range | None = None) -> Floats:
        """A value for each of these hours, as a grid: NaN where there is none, the mean in the repeated fall hour."""
        span = span or self.span
        cells = self.hours * len(span) + self.days - span.start
        size = 24 * len(span)
        with np.errstate(invalid="ignore"):
            return (np.bincount(cells, values, size) / np.bincount(cells, minlength=size)).reshape(24, -1)

    def read_from(self, grid: NDArray[Cell]) -> NDArray[Cell]:
        return grid.take(self.hours * grid.shape[1] + (self.days - self.span.start))


@lru_cache(maxsize=16)
def _performance_grid(season: Season, span: range) -> Mask:
    return np.isin(np.arange(24), season.clock_hours)[:, None] & [season.holds(date_of(day)) for day in span]


class Weather:
    """A station's temperature in every hour from its first to its last."""

    def __init__(self, station: Station) -> None:
        starts = np.arange(station.starts[0], station.starts[-1] + 1, HOUR)
        following = np.searchsorted(station.starts, starts)
        gap = (station.starts[following] - station.starts[following - 1]) // HOUR - 1
        observed = station.starts[following] == starts
        self.known: Mask = observed | (gap <= LONGEST_FILLED_GAP)
        self.filled_hours = int(np.count_nonzero(self.known & ~observed))
        temperature = np.interp(starts, station.starts, station.temperature_f)
        self._hours = Period(starts, *eastern_days_and_hours(starts), temperature)

    def place(self, hourly: Hourly) -> Period:
        """Those of a meter's hours that have a temperature."""
        at = self._positions(hourly.starts)
        usable = (at >= 0) & (at < len(self.known))
        usable[usable] = self.known[at[usable]]
        at = at[usable]
        return Period(hourly.starts[usable], self._hours.days[at], self._hours.hours[at], hourly.kw[usable])

    def during(self, period: Period) -> Floats:
        return self._hours.kw[self._positions(period.starts)]

    def grids(self, span: range) -> Floats:
        """The temperature and the lagged temperature on these days."""
        first = self._hours.span.start
        return self._grids[:, :, span.start - first : span.stop - first]

    @cached_property
    def _grids(self) -> Floats:
        temperature = self._hours.kw
        lagged = pd.Series(np.where(self.known, temperature, np.nan)).ewm(alpha=1 / LAG_HOURS).mean().to_numpy()
        # A cell without an hour, such as the one skipped in spring, never holds a reading: any number will do there.
        return np.nan_to_num([self._hours.laid_out(values) for values in (temperature, lagged)])

    def _positions(self, starts: Integers) -> Integers:
        return (starts - self._hours.starts[0]) // HOUR
