"""The stretches of time that a calculation treats apart, as its request gives them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import date, datetime
from typing import Any, Literal, NamedTuple

from calculations.calendars.eastern import HOUR, as_eastern
from calculations.calendars.performance_hours import SEASONS, hours_between
from calculations.calendars.windows import on_the_clock
from calculations.methods.nws.periods import Overload
from calculations.results import Values
from calculations.rulebooks.rules import Rules
from calculations.viewing.periods import Period

Kind = Literal["performance", "event", "gap", "set_aside"]
_IN_A_REQUEST: dict[str, tuple[Kind, str]] = {
    "events": ("event", "Event"),
    "event_days": ("event", "Event day"),
    "restricted_days": ("event", "Restricted day"),
    "outages": ("set_aside", "Outage"),
    "excluded": ("set_aside", "Excluded"),
    "exclusions": ("set_aside", "Excluded"),
    "estimates": ("set_aside", "Estimated"),
}


class Mark(NamedTuple):
    kind: Kind
    label: str
    period: Period


def marks_in(request: Values, meter: str) -> Iterator[Mark]:
    """With no `meter`, those of every meter."""
    for name, (kind, label) in _IN_A_REQUEST.items():
        for given in request.get(name) or ():
            entry = given if isinstance(given, dict) else {"day": given}
            if not meter or entry.get("meter") in (None, meter):
                about = entry.get("name") or entry.get("reason") or entry.get("method")
                with suppress(KeyError, TypeError, ValueError):  # The calculation has refused such an entry.
                    yield Mark(kind, f"{label}: {about}" if about else label, _period_of(entry))


def _period_of(entry: dict[str, Any]) -> Period:
    if "start" in entry:
        start, end = (int(as_eastern(datetime.fromisoformat(entry[name])).timestamp()) for name in ("start", "end"))
        return Period(start, end)
    first, last = (date.fromisoformat(entry.get(name) or entry["day"]) for name in ("first_day", "last_day"))
    return Period.of_days(first, last)


def performance_hours(request: Values, rules: Rules, period: Period) -> list[int] | None:
    """The starts of those in the period. None where the system's load decides them, and not the calendar."""
    if request.get("resource_type") == "seasonal_peak":
        return None
    first, last = on_the_clock(period.start - 24 * HOUR).date(), on_the_clock(period.end).date()
    if "overload" in request:
        overload = Overload.model_validate(request["overload"])
        return [
            hour for day in rules["performance_period"].days_between(first, last) for hour in overload.hours_on(day)
        ]
    seasons = [rules[f"{name}_hours"] for name in SEASONS if f"{name}_hours" in rules.book.parameters]
    return [hour for season in seasons for hour in hours_between(season, first, last).tolist()]


def runs_of(hours: Iterable[int]) -> list[Period]:
    runs: list[Period] = []
    for hour in sorted(set(hours)):
        if runs and runs[-1].end == hour:
            runs[-1] = Period(runs[-1].start, hour + HOUR)
        else:
            runs.append(Period(hour, hour + HOUR))
    return runs
