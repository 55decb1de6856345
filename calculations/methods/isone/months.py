"""The Obligation Month, for which performance is reported."""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import TYPE_CHECKING, Self

from calculations.calendars.eastern import HOUR, end_of, start_of
from calculations.calendars.seasons import Season
from calculations.rulebooks.rules import Rules
from calculations.spelled import Spelled
from calculations.years import DeliveryYear

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_SPELLING = re.compile(r"\s*((?:19|20|21)[0-9]{2})-(0[1-9]|1[0-2])(?:-01)?\s*")


@dataclass(frozen=True, order=True)
class Month(Spelled):
    """Written `2024-07`, or as its first day. Models use it, so numpy is loaded only when it is needed."""

    first: date

    @classmethod
    def parse(cls, text: object) -> Self:
        if isinstance(text, cls):
            return text
        if not (match := _SPELLING.fullmatch(str(text))):
            raise ValueError(f"{text!r} is not a month like 2024-07")
        return cls(date(int(match[1]), int(match[2]), 1))

    @classmethod
    def holding(cls, day: date) -> Self:
        return cls(day.replace(day=1))

    @property
    def last(self) -> date:
        return (self + 1).first - timedelta(days=1)

    @property
    def year(self) -> DeliveryYear:
        return DeliveryYear.holding(self.first)

    @property
    def name(self) -> str:
        return f"{self.first:%B %Y}"

    @property
    def span(self) -> tuple[int, int]:
        """From its first second to the next month's, in seconds since 1970 UTC."""
        return int(start_of(self.first).timestamp()), int(end_of(self.last).timestamp())

    @property
    def hours(self) -> "NDArray[np.int64]":
        import numpy as np

        return np.arange(*self.span, HOUR, dtype=np.int64)

    def days_of(self, season: Season) -> list[date]:
        return list(season.days_between(self.first, self.last))

    def season(self, rules: Rules) -> tuple[str, Season] | None:
        """The season that has performance hours in this month, with its name."""
        from calculations.calendars.performance_hours import seasons_of

        return next(((name, season) for name, season in seasons_of(rules).items() if self.days_of(season)), None)

    def __add__(self, months: int) -> Self:
        year, month = divmod(self.first.year * 12 + self.first.month - 1 + months, 12)
        return type(self)(date(year, month + 1, 1))

    def __str__(self) -> str:
        return f"{self.first:%Y-%m}"


def audit_anchors(window_start: date, requested_on: date | None) -> dict[str, date]:
    """The dates that an audit's deadlines count from."""
    start = max(window_start, requested_on or window_start)
    return {"audit_window_start": start, "month_end": Month.holding(window_start).last}
