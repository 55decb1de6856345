"""The Network Overload Period and the Summer Performance Period."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any, Self

from pydantic import model_validator

from calculations.calendars.eastern import HOUR
from calculations.calendars.seasons import Season
from calculations.calendars.windows import Window, hour_on, on_the_clock
from calculations.requests import Inputs

_WHOLE_HOUR = re.compile(r"([01]?[0-9]|2[0-4]):00(?::00)?")


class Overload(Inputs):
    """Written as two clock times. A period that runs past midnight belongs to the day on which it starts."""

    start: int
    end: int
    """Hours after the midnight that starts the day, so 26 is 02:00 on the next."""

    @model_validator(mode="before")
    @classmethod
    def _from_clock_times(cls, times: Any) -> dict[str, int]:
        if isinstance(times, dict) and set(times) == {"start", "end"}:
            times = [times["start"], times["end"]]
        if not isinstance(times, list | tuple) or len(times) != 2:
            raise ValueError('give two clock times, like ["14:00", "22:00"]')
        start, end = map(_clock_hour, times)
        if start == 24 or start == end:
            raise ValueError("the period needs a start before 24:00 and a different end; a whole day is 00:00 to 24:00")
        return {"start": start, "end": end if end > start else end + 24}

    def hours_on(self, day: date) -> range:
        return range(hour_on(day, self.start), hour_on(day, self.end), HOUR)

    def last_day_by(self, hour: int) -> date:
        """The last day whose overload period is over when this hour ends."""
        day = on_the_clock(hour).date()
        while hour_on(day, self.end) > hour + HOUR:
            day -= timedelta(days=1)
        return day

    def day_of(self, event: Window) -> date:
        """The day whose overload period holds most of the event; the day it starts, where none holds any."""
        first = event.start.date()
        days = (first, first - timedelta(days=1), first + timedelta(days=1))
        return max(days, key=lambda day: sum(map(event.minutes_in, self.hours_on(day))))


def _clock_hour(text: object) -> int:
    if not (match := _WHOLE_HOUR.fullmatch(str(text).strip())):
        raise ValueError(f"{text!r} is not a whole hour like 14:00; performance is assessed by the clock hour")
    return int(match[1])


@dataclass(frozen=True)
class Summer:
    """One year's Summer Performance Period, as far as it is assessed."""

    season: Season
    first: date
    last: date
    through: date

    @classmethod
    def of(cls, season: Season, year: int, through: date | None = None) -> Self:
        first = date.fromisoformat(f"{year}-{season.first_day}")
        last = date.fromisoformat(f"{year + (season.last_day < season.first_day)}-{season.last_day}")
        return cls(season, first, last, min(last, through or last))

    @property
    def complete(self) -> bool:
        return self.through == self.last

    @property
    def weekdays(self) -> list[date]:
        return list(self.season.days_between(self.first, self.through))

    def holds(self, day: date) -> bool:
        return self.first <= day <= self.last
