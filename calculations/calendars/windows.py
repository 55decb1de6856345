"""Events and outages, and the clock hours that they touch. An hour is named by its start, in seconds since 1970 UTC."""

from datetime import date, datetime, time, timedelta
from functools import lru_cache
from typing import Self

from pydantic import model_validator

from calculations.calendars.eastern import EASTERN, HOUR
from calculations.requests import Inputs, Moment
from calculations.wording import long_date


class Window(Inputs):
    start: Moment
    end: Moment

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        if self.seconds <= 0:
            raise ValueError("the end must come after the start")
        return self

    @property
    def seconds(self) -> float:
        """Elapsed time, which differs from the clock's where the clocks change."""
        return self.end.timestamp() - self.start.timestamp()

    @property
    def hours(self) -> range:
        """Every clock hour that the window touches."""
        return range(int(self.start.timestamp() // HOUR) * HOUR, int(self.end.timestamp()), HOUR)

    def minutes_in(self, hour: int) -> float:
        return max(0.0, min(self.end.timestamp(), hour + HOUR) - max(self.start.timestamp(), hour)) / 60


def on_the_clock(hour: int) -> datetime:
    return datetime.fromtimestamp(hour, EASTERN)


@lru_cache(maxsize=8192)
def hour_on(day: date, clock_hour: int) -> int:
    """The hour that starts when the Eastern clock shows `clock_hour`. Hour 25 is 01:00 on the next day."""
    return int((datetime.combine(day, time.min, EASTERN) + timedelta(hours=clock_hour)).timestamp())


def hour_name(hour: int) -> str:
    """`July 16, 2024 14:00 EDT`."""
    start = on_the_clock(hour)
    return f"{long_date(start)} {start:%H:%M %Z}"


def chart_time(moment: datetime | int) -> str:
    """A moment or an hour as a position on a chart's time axis."""
    return f"{on_the_clock(moment) if isinstance(moment, int) else moment:%Y-%m-%dT%H:%M}"
