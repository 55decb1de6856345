"""A stretch of time on the Eastern clock, and the ways to move from it: in, out, earlier and later."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from typing import Literal, NamedTuple

from calculations.calendars.eastern import DAY, EASTERN, HOUR
from calculations.calendars.windows import hour_on, on_the_clock
from calculations.wording import long_date

Unit = Literal["hour", "day", "week", "month", "year"]
_LONGEST: dict[Unit, int] = {
    "hour": HOUR,
    "day": DAY + HOUR,
    "week": 7 * DAY + HOUR,
    "month": 31 * DAY + HOUR,
    "year": 366 * DAY,
}
_MOST_PARTS = 60


class Period(NamedTuple):
    """In seconds since 1970 UTC. The end is not in it."""

    start: int
    end: int

    @classmethod
    def of_days(cls, first: date, last: date) -> "Period":
        return cls(hour_on(first, 0), hour_on(last, 24))

    @classmethod
    def holding(cls, moment: int, unit: Unit) -> "Period":
        day = on_the_clock(moment).date()
        if unit == "hour":
            return cls(moment // HOUR * HOUR, moment // HOUR * HOUR + HOUR)
        if unit == "week":
            return cls.of_days(monday := day - timedelta(day.weekday()), monday + timedelta(6))
        if unit == "month":
            following = (day.replace(day=28) + timedelta(4)).replace(day=1)
            return cls.of_days(day.replace(day=1), following - timedelta(1))
        return cls.of_days(date(day.year, 1, 1), date(day.year, 12, 31)) if unit == "year" else cls.of_days(day, day)

    @property
    def seconds(self) -> int:
        return self.end - self.start

    @property
    def unit(self) -> Unit | None:
        """The one that it is exactly."""
        return next((unit for unit in _LONGEST if Period.holding(self.start, unit) == self), None)

    def overlaps(self, other: "Period") -> bool:
        return self.start < other.end and other.start < self.end

    def earlier(self) -> "Period":
        return Period.holding(self.start - 1, self.unit) if self.unit else Period(self.start - self.seconds, self.start)

    def later(self) -> "Period":
        return Period.holding(self.end, self.unit) if self.unit else Period(self.end, self.end + self.seconds)

    def wider(self) -> "Period | None":
        """The hour, day, week, month or year around its middle."""
        middle, units = (self.start + self.end) // 2, list(_LONGEST)
        around = (Period.holding(middle, unit) for unit in units[units.index(self.unit) + 1 if self.unit else 0 :])
        return next((each for each in around if each.seconds > self.seconds), None)

    def parts(self) -> Iterator[tuple[str, "Period"]]:
        """The years, months, days or hours that it touches, each with a short name."""
        shorter = [unit for unit, longest in _LONGEST.items() if self.seconds > longest and unit != "week"]
        if not shorter:
            return
        unit = "month" if shorter[-1] == "year" and self.seconds < 800 * DAY else shorter[-1]
        spelling = {"hour": "%H:%M", "day": "%a %-d", "month": "%b %Y", "year": "%Y"}[unit]
        part = Period.holding(self.start, unit)
        for _ in range(_MOST_PARTS):
            if part.start < self.end:
                yield f"{on_the_clock(part.start):{spelling}}", part
                part = Period.holding(part.end, unit)

    def with_margin(self) -> "Period":
        """Its whole days, or as long again on both sides, for seeing it beside what came before and after."""
        margin = self.seconds if self.seconds > DAY // 2 else 0
        return Period(
            Period.holding(self.start - margin, "day").start, Period.holding(self.end + margin - 1, "day").end
        )

    def __str__(self) -> str:
        start, end = on_the_clock(self.start), on_the_clock(self.end)
        if self.unit in ("year", "month", "day"):
            return {"year": f"{start:%Y}", "month": f"{start:%B %Y}"}.get(self.unit, f"{start:%A}, {long_date(start)}")
        if _is_midnight(start) and _is_midnight(end):
            return f"{long_date(start)} to {long_date(end - timedelta(1))}"
        last_day = "" if start.date() == end.date() else f"{long_date(end)}, "
        first_zone = "" if start.tzname() == end.tzname() else f" {start:%Z}"
        return f"{long_date(start)}, {start:%H:%M}{first_zone} to {last_day}{end:%H:%M %Z}"


def _is_midnight(moment: datetime) -> bool:
    return moment == datetime.combine(moment.date(), datetime.min.time(), EASTERN)
