"""The model's terms, and the ridge penalty that holds each one back.

A penalty counts in days: a term that is 1 on n days, with a penalty of k, keeps n / (n + k) of its least-squares size.
Weather is held back least, so that whatever temperature can explain is credited to it and not to the time of year.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from calculations.calendars.holidays import holidays_in
from calculations.methods.regression.grid import Floats, Integers, Mask, Weather
from calculations.weather.days import date_of, day_number, eastern_days_and_hours

Term = tuple[NDArray[np.generic], float]
"""A value for each day, or for each hour of each day, and its penalty."""

FREE = 1e-6
MILD_F = 55
KNOTS_F = (25, 35, 45, 50, 55, 60, 65, 70, 75, 80, 85)
COARSE_KNOTS_F = (45, 55, 65, 75)
DRIFT_DAYS = 28
DRIFT_PENALTY = 100.0
MOST_DRIFT_TERMS = 40
"""Three years. Without a limit, memory would grow with the square of a baseline's length."""


@dataclass(frozen=True)
class Terms:
    span: range
    values: Floats
    """By clock hour, term and day."""
    penalties: Floats
    working: Mask
    """For each day."""
    causal: int
    """How many of the terms are the calendar's and the weather's. The rest follow the date, whatever the cause."""
    recurring: int
    """How many come round again each year. The rest are drift."""

    @cached_property
    def products(self) -> Floats:
        """XᵀX for each clock hour, with no day missing."""
        return self.values @ self.values.mT

    @cached_property
    def inverse(self) -> Floats:
        return np.linalg.inv(self.products + np.diag(self.penalties)).astype(np.float64, copy=False)

    @cached_property
    def daily(self) -> Floats:
        """Each term's mean on each day."""
        return self.values.mean(axis=0)


def terms_for(span: range, baseline: range, weather: Weather) -> Terms:
    """The terms on the days of `span`, for a model that is fitted on the days of `baseline`."""
    days = np.arange(span.start, span.stop)
    closures = _closures_on(days)
    weekday = (days + 3) % 7
    working = (weekday < 5) & ~closures["major"] & ~closures["year_end"]
    # Centered, so that a term and its working-day twin can be held back separately.
    contrast = working.astype(np.float64) - 5 / 7
    causal = [*_calendar(weekday, working, closures), *_temperature(weather.grids(span), contrast)]
    recurring = [*causal, *_time_of_year(days, contrast)]
    terms = [*recurring, *_drift(days, baseline)]
    values = np.empty((24, len(terms), len(days)))
    for position, (term, _) in enumerate(terms):
        values[:, position] = term
    return Terms(span, values, np.array([penalty for _, penalty in terms]), working, len(causal), len(recurring))


def _calendar(weekday: Integers, working: Mask, closures: dict[str, Mask]) -> Iterator[Term]:
    yield working, FREE
    yield ~working, FREE
    for day in range(7):
        yield weekday == day, 0.3
    for closed in closures.values():
        yield closed & (weekday < 5), 0.3
    yield (closures["year_end"] | closures["easter"]) & (weekday >= 5), 1.0


def _temperature(grids: Floats, contrast: Floats) -> Iterator[Term]:
    temperature, lagged = grids
    for bend in _bends(temperature, KNOTS_F):
        yield bend, 0.5
    for bend in _bends(temperature, COARSE_KNOTS_F):
        yield bend * contrast, 1.0
    for bend in _bends(lagged, COARSE_KNOTS_F):
        yield bend, 3.0


def _bends(temperature_f: Floats, knots: tuple[int, ...]) -> Iterator[Floats]:
    """A line, and a change of slope at each knot. Where the baseline has no data, the last slope carries on."""
    yield (temperature_f - MILD_F) / 10
    for knot in knots:
        yield np.maximum(temperature_f - knot if knot >= MILD_F else knot - temperature_f, 0) / 10


def _time_of_year(days: Integers, contrast: Floats) -> Iterator[Term]:
    """Daylight, terms and seasonal plant; and the hour's shift of equipment whose timer ignores the clock change."""
    for cycles in (1, 2, 3, 4):
        angle = 2 * np.pi * cycles * days / 365.25
        for wave in (np.sin(angle), np.cos(angle)):
            yield wave, 40.0 * cycles
            if cycles <= 2:
                yield wave * contrast, 20.0 * cycles
    _, hour_at_noon_utc = eastern_days_and_hours(days * 86400 + 43200)
    daylight_saving = hour_at_noon_utc == 8
    yield daylight_saving, 40.0
    yield daylight_saving * contrast, 10.0


def _drift(days: Integers, baseline: range) -> Iterator[Term]:
    """A ramp for each four weeks of the baseline. Outside it they are flat, until the model fades them."""
    for end in range(baseline.stop, baseline.start, -DRIFT_DAYS)[:MOST_DRIFT_TERMS]:
        yield np.clip((days - end) / DRIFT_DAYS, -1, 0), DRIFT_PENALTY


def _closures_on(days: Integers) -> dict[str, Mask]:
    years = [_closures_in(year) for year in range(date_of(days[0]).year, date_of(days[-1]).year + 1)]
    return {kind: np.isin(days, [day for year in years for day in year[kind]]) for kind in years[0]}


@cache
def _closures_in(year: int) -> dict[str, list[int]]:
    """Days on which a building may close. Its baseline shows how far it does, for each kind."""
    easter = (pd.Timestamp(year, 1, 1) + pd.offsets.Easter()).date()
    year_end = {date(year, 1, 1), *(date(year, 12, day) for day in range(24, 32))}
    major = holidays_in("nerc", year) - year_end
    kinds = {
        "major": major,
        "minor": holidays_in("federal", year) - major - year_end,
        "after_thanksgiving": {day + timedelta(days=1) for day in major if day.month == 11},
        "easter": {easter + timedelta(days=offset) for offset in range(-2, 2)},
        "year_end": year_end,
        "around_year_end": {date(year, month, day + n) for month, day in ((1, 2), (12, 21)) for n in range(3)},
    }
    return {kind: sorted(map(day_number, dates)) for kind, dates in kinds.items()}
