"""Customers' hourly load, and the hours of an event that count."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import TYPE_CHECKING, Self

from pydantic import model_validator

from calculations.calendars.eastern import HOUR
from calculations.calendars.windows import Window
from calculations.rulebooks.rules import Rules

if TYPE_CHECKING:
    from calculations.readers.series import Series

COMPLIANCE = "RAA Schedule 6 §K"


class Event(Window):
    """A Load Management event or a test."""

    @model_validator(mode="after")
    def _plausible(self) -> Self:
        if self.seconds > 7 * 24 * HOUR:
            raise ValueError("an event lasts a week at most; check its dates")
        return self

    @property
    def days(self) -> list[date]:
        first, last = self.start.date(), (self.end - timedelta(seconds=1)).date()
        return [first + timedelta(days) for days in range((last - first).days + 1)]

    def compliance_hours(self, rules: Rules) -> list[int]:
        """§K: the clock hours in which the registration was dispatched for long enough."""
        return [hour for hour in self.hours if self.minutes_in(hour) >= rules["least_dispatch_minutes"]]


@dataclass(frozen=True)
class Load:
    """The meters of one registration."""

    meters: Sequence["Series"]

    @property
    def where(self) -> str:
        return "; ".join(dict.fromkeys(series.where for series in self.meters))

    @cached_property
    def kw(self) -> Mapping[int, float]:
        from calculations.methods.demand.hourly_loads import HourlyLoad  # Models import this module, and not numpy.

        return HourlyLoad(self.meters)

    def of_meters(self, names: Collection[str]) -> "Load | None":
        named = [series for series in self.meters if series.id in names]
        return self if len(named) == len(self.meters) else Load(named) if named else None

    def exports_in(self, hour: int) -> bool:
        return any(each.kwh[slice(*each.starts.searchsorted([hour, hour + HOUR]))].sum() < 0 for each in self.meters)

    def kw_while_dispatched(self, hour: int, event: Event) -> float | None:
        """From one-minute readings, the mean over the hour's dispatched minutes. None if one is missing."""
        first, end = max(hour, event.start.timestamp()) // 60 * 60, min(hour + HOUR, event.end.timestamp()) // 60 * 60
        minutes = [series.kwh[(series.starts >= first) & (series.starts < end)] for series in self.meters]
        if any(len(kwh) * 60 != end - first for kwh in minutes):
            return None
        return sum(max(0.0, float(kwh.mean()) * 60) for kwh in minutes)
