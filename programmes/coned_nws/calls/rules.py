"""When a call runs, and what it must meet to be declared. Short notice and a short event are only flagged."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from calculations.calendars.eastern import eastern_date
from calculations.calendars.windows import Window, hour_on, on_the_clock
from calculations.methods.nws import sections
from calculations.methods.nws.periods import Summer
from calculations.wording import long_date
from mvportal import clock
from mvportal.refusals import Refusal
from programmes.coned_nws.models import Call
from programmes.coned_nws.projects.agreements import Agreement
from programmes.coned_nws.selectors import rules_in, standing_calls, summer_in

LEAST_KW, MOST_KW = Decimal("0.001"), Decimal(10**9)


class Hours(NamedTuple):
    """Hours of the Eastern clock, from 0 to 23 and from 1 to 24. An end before the start is on the next day."""

    start: int
    end: int


def set_times(call: Call, agreement: Agreement, day: date, hours: Hours | None = None) -> None:
    """Without `hours`, the call lasts the day's overload period."""
    if hours and not (0 <= hours.start < 24 and 0 < hours.end <= 24 and hours.start != hours.end):
        raise Refusal("The call window starts on one hour and ends on another.", field="end_hour")
    overload = agreement.overload
    start, end = hours or (overload.start, overload.end)
    call.start = on_the_clock(hour_on(day, start))
    call.end = on_the_clock(hour_on(day, end if end > start else end + 24))
    call.day = overload.day_of(Window(start=call.start, end=call.end))


def check(call: Call) -> None:
    summer = summer_in(rules_in(call.day.year), call.day.year)
    if call.kind == Call.Kind.OUTAGE:
        _check_outage(call, summer)
    else:
        _check_called_day(call, summer)


def _outside(summer: Summer, field: str) -> Refusal:
    message = f"The Summer Performance Period runs from {long_date(summer.first)} to {long_date(summer.last)}."
    return Refusal(message, code="outside_season", rule=sections.ASSESSMENT, field=field)


def _check_called_day(call: Call, summer: Summer) -> None:
    if not summer.holds(call.day):
        raise _outside(summer, "day")
    if call.notified_at and call.notified_at > clock.now():
        raise Refusal("That is in the future. Leave it empty if this is the notice.", field="notified_at")
    if call.adjusted_kw is not None and not LEAST_KW <= call.adjusted_kw <= MOST_KW:
        raise Refusal(f"Enter a capacity from {LEAST_KW} to {MOST_KW:,} kW.", field="adjusted_kw")
    others = standing_calls(call.project_id, call.day.year).exclude(pk=call.pk)
    if same := others.filter(kind=call.kind, day=call.day).first():
        raise Refusal(f"{call.project} already has the {same}. Change or cancel it.", code="called_twice", field="day")


def _check_outage(call: Call, summer: Summer) -> None:
    # The last day's overload period can run into the next.
    if eastern_date(call.end) < summer.first or (call.day - summer.last).days > 1:
        raise _outside(summer, "start")
    if call.end > clock.now():
        raise Refusal("That is in the future. Record an outage once service is back.", field="end")
    others = standing_calls(call.project_id, call.day.year)
    if same := others.filter(kind=call.kind, start__lt=call.end, end__gt=call.start).first():
        raise Refusal(f"{call.project} already has an outage {same.times}.", code="called_twice", field="start")
