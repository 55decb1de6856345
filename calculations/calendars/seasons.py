"""A season's performance hours, as a rulebook describes them."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from calculations.calendars.holidays import HolidayList, is_working_day
from calculations.years import DeliveryYear


def _real_day(text: str) -> str:
    date.fromisoformat(f"2001-{text}")
    return text


def _forwards(span: tuple[int, int]) -> tuple[int, int]:
    if not 0 <= span[0] < span[1] <= 24:
        raise ValueError("hours run forwards, between 0 and 24")
    return span


MonthDay = Annotated[str, Field(pattern=r"^[0-9]{2}-[0-9]{2}$"), AfterValidator(_real_day)]


class Season(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    first_day: MonthDay
    last_day: MonthDay
    hours: Annotated[tuple[Annotated[tuple[int, int], AfterValidator(_forwards)], ...], Field(min_length=1)]
    """Stretches of the Eastern clock: (14, 18) is 14:00 to 18:00, the hours ending 15:00 to 18:00."""
    holidays: HolidayList

    @property
    def clock_hours(self) -> list[int]:
        """The hours at which a performance hour starts."""
        return sorted({hour for start, end in self.hours for hour in range(start, end)})

    def holds(self, day: date) -> bool:
        """Whether the day has performance hours."""
        month_day = f"{day:%m-%d}"
        if self.first_day <= self.last_day:
            within = self.first_day <= month_day <= self.last_day
        else:
            within = month_day >= self.first_day or month_day <= self.last_day
        return within and is_working_day(day, self.holidays)

    def whole_days(self) -> "Season":
        """Every hour of its working days."""
        return Season(first_day=self.first_day, last_day=self.last_day, hours=((0, 24),), holidays=self.holidays)

    def days_between(self, first: date, last: date) -> Iterator[date]:
        days = (first + timedelta(days=offset) for offset in range((last - first).days + 1))
        return filter(self.holds, days)

    def days_in(self, year: DeliveryYear) -> list[date]:
        return list(self.days_between(year.start, year.end))

    def describe(self) -> str:
        first, last = (date.fromisoformat(f"2001-{day}") for day in (self.first_day, self.last_day))
        hours = " and ".join(f"{start:02}:00–{end:02}:00" for start, end in self.hours)
        return f"{hours} Eastern on working days from {first:%B} {first.day} to {last:%B} {last.day}"


class ChosenHours(Season):
    """Some hours of a season's working days, picked by something other than the clock. `hours` spans them."""

    starts: tuple[int, ...]
    """In seconds since 1970 UTC."""
    description: str

    def describe(self) -> str:
        return self.description
