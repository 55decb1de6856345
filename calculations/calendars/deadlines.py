"""Deadlines, counted as the rulebook says."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from calculations.calendars.eastern import end_of
from calculations.calendars.holidays import is_working_day
from calculations.rulebooks.rules import Rules
from calculations.wording import counted
from calculations.years import DeliveryYear


@dataclass(frozen=True)
class Deadline:
    label: str
    day: date
    """The last day. The deadline passes at the Eastern midnight that ends it."""
    reckoning: str
    """How the day was reached: `30 days before the auction opens`."""
    rule: str

    @property
    def ends(self) -> datetime:
        return end_of(self.day)

    def passed(self, at: datetime) -> bool:
        return at >= self.ends


def add_business_days(day: date, count: int, rules: Rules) -> date:
    """`count` business days after `day`, or before it when negative. `day` itself is not counted."""
    holidays, closures = rules["business_holidays"], rules["closure_days"]
    stride = timedelta(days=1 if count > 0 else -1)
    for _ in range(abs(count)):
        day += stride
        while not is_working_day(day, holidays) or day in closures:
            day += stride
    return day


def year_anchors(year: DeliveryYear) -> dict[str, date]:
    return {"year_start": year.start, "year_end": year.end}


def deadline(name: str, rules: Rules, anchors: Mapping[str, date]) -> Deadline | None:
    """The named deadline, or None while the date that it counts from is not among `anchors`."""
    clock = rules.book.deadlines[name]
    if clock.anchor not in anchors:
        return None
    days = rules[clock.days] if isinstance(clock.days, str) else clock.days
    offset = -days if clock.before else days
    start = anchors[clock.anchor]
    day = add_business_days(start, offset, rules) if clock.business else start + timedelta(days=offset)
    event = rules.book.anchors[clock.anchor]
    span = counted(days, "business day" if clock.business else "day")
    reckoning = f"{span} {'before' if clock.before else 'after'} {event}" if days else event
    return Deadline(clock.label, day, reckoning, clock.rule)
