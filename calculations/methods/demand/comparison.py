"""The portal's comparison load: the highest of the last like days, adjusted to the event's morning.

Schedule 6 §K leaves the method to PJM's manuals, so every number here is an unconfirmed parameter.
"""

import math
from calendar import SATURDAY, SUNDAY
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from statistics import fmean
from typing import NamedTuple

from calculations.calendars.holidays import holidays_in
from calculations.calendars.windows import hour_name, hour_on, on_the_clock
from calculations.rulebooks.rules import Rules
from calculations.wording import counted, listed, long_date

_WEEKDAYS = "weekdays"


class NoBaseline(Exception):
    """The data is too thin to give a comparison load. The message says what it lacks."""


class Shape(NamedTuple):
    """An event's hours on the clock, counted from its day's midnight, so that they can be laid on another day."""

    event: list[int]
    adjustment: list[int]


@dataclass(frozen=True)
class Baseline:
    shape: Shape
    days: list[date]
    """Those kept, newest first."""
    passed_over: dict[date, str]
    unadjusted_kw: dict[int, float]
    """By clock hour, for the hours of the event and of the adjustment."""
    adjustment_kw: float

    def kw(self, clock_hour: int) -> float:
        return self.unadjusted_kw[clock_hour] + self.adjustment_kw


class Fitness(NamedTuple):
    days: int
    relative_rmse: float | None


def _clock_hour(hour: int, day: date) -> int:
    start = on_the_clock(hour)
    return (start.date() - day).days * 24 + start.hour


class LikeDays:
    def __init__(self, kw: Mapping[int, float], event_days: Collection[date], rules: Rules) -> None:
        self._kw, self._event_days, self._rules = kw, set(event_days), rules
        self._holidays = rules["baseline_holidays"]
        self._window = rules["baseline_window_days"]
        self._days: dict[tuple[date, tuple[int, ...]], dict[int, float] | None] = {}

    def shape(self, day: date, first_hour: int, hours: list[int]) -> Shape:
        start = _clock_hour(first_hour, day) - self._rules["baseline_adjustment_lead_hours"]
        adjustment = range(start, start + self._rules["baseline_adjustment_hours"])
        return Shape([_clock_hour(hour, day) for hour in hours], list(adjustment))

    def baseline(self, day: date, shape: Shape) -> Baseline:
        if missing := self._missing(day, shape.adjustment):
            raise NoBaseline(f"The adjustment needs the complete hours from {listed(list(map(hour_name, missing)))}.")
        passed_over: dict[date, str] = {}
        days = self._kept(day, shape, passed_over)
        loads = [self._whole(kept, shape) or {} for kept in days]
        means = {hour: fmean([kw[hour] for kw in loads]) for hour in (*shape.adjustment, *shape.event)}
        adjustment = fmean(self._on(day, hour) - means[hour] for hour in shape.adjustment)
        return Baseline(shape, days, passed_over, means, adjustment)

    def fitness(self, event_day: date, shape: Shape) -> Fitness:
        """How well the same method foretells the same hours on earlier days that had no event."""
        days, errors, actual = 0, [], []
        for day in _before(event_day, self._rules["baseline_test_days"]):
            if day in self._event_days or self._missing(day, shape.event):
                continue
            try:
                baseline = self.baseline(day, shape)
            except NoBaseline:
                continue
            days += 1
            actual += [self._on(day, hour) for hour in shape.event]
            errors += [baseline.kw(hour) - self._on(day, hour) for hour in shape.event]
        if days < self._rules["baseline_test_least_days"] or not any(actual):
            return Fitness(days, None)
        return Fitness(days, math.sqrt(fmean(error**2 for error in errors)) / fmean(actual))

    def _kept(self, day: date, shape: Shape, passed_over: dict[date, str]) -> list[date]:
        name = "baseline_weekdays" if self._kind(day) == _WEEKDAYS else "baseline_weekend_days"
        wanted, kept, low_share = self._rules[name], self._rules[f"{name}_kept"], self._rules["baseline_low_share"]
        usage: dict[date, float] = {}
        for candidate, kw in self._candidates(day, shape, passed_over):
            usage[candidate] = fmean([kw[hour] for hour in shape.event])
            if len(usage) < wanted:
                continue
            ranked = sorted(usage, key=lambda each: (usage[each], each), reverse=True)
            if usage[ranked[-1]] >= low_share * fmean(usage.values()):
                passed_over |= dict.fromkeys(ranked[kept:], f"not among the highest {kept}")
                return sorted(ranked[:kept], reverse=True)
            passed_over[ranked[-1]] = f"under {low_share:.0%} of the mean"
            del usage[ranked[-1]]
        raise NoBaseline(
            f"It needs {wanted} {self._kind(day)} with complete data and no event in the "
            f"{counted(self._window, 'day')} before {long_date(day)}, and the data has {len(usage)}."
        )

    def _candidates(
        self, event_day: date, shape: Shape, passed_over: dict[date, str]
    ) -> Iterator[tuple[date, dict[int, float]]]:
        kind = self._kind(event_day)
        for day in _before(event_day, self._window):
            if self._kind(day) != kind:
                if day.weekday() < SATURDAY and kind == _WEEKDAYS:
                    passed_over[day] = "holiday"
            elif day in self._event_days:
                passed_over[day] = "event day"
            elif (kw := self._whole(day, shape)) is None:
                passed_over[day] = "incomplete data"
            else:
                yield day, kw

    def _whole(self, day: date, shape: Shape) -> dict[int, float] | None:
        """The day's kW by clock hour, unless one is missing. The test of fitness asks for each day many times."""
        hours = (*shape.adjustment, *shape.event)
        if (day, hours) not in self._days:
            try:
                self._days[day, hours] = {hour: self._on(day, hour) for hour in hours}
            except KeyError:
                self._days[day, hours] = None
        return self._days[day, hours]

    def _kind(self, day: date) -> str:
        if day.weekday() == SUNDAY or day in holidays_in(self._holidays, day.year):
            return "Sundays or holidays"
        return "Saturdays" if day.weekday() == SATURDAY else _WEEKDAYS

    def _on(self, day: date, clock_hour: int) -> float:
        return self._kw[hour_on(day, clock_hour)]

    def _missing(self, day: date, clock_hours: list[int]) -> list[int]:
        return [hour for clock_hour in clock_hours if (hour := hour_on(day, clock_hour)) not in self._kw]


def _before(day: date, count: int) -> Iterator[date]:
    return (day - timedelta(days=back) for back in range(1, count + 1))
