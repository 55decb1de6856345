"""The holiday lists that the rulebooks name, on the days on which they are observed."""

from calendar import MONDAY, SATURDAY, SUNDAY, THURSDAY
from collections.abc import Callable
from datetime import date, timedelta
from functools import cache
from typing import Literal

HolidayList = Literal["federal", "nerc", "demand_response", "none"]


def _on_or_after(weekday: int, day: date) -> date:
    return day + timedelta(days=(weekday - day.weekday()) % 7)


def _nearest_weekday(day: date) -> date:
    return day + timedelta(days={SATURDAY: -1, SUNDAY: 1}.get(day.weekday(), 0))


def _six_common(year: int) -> list[date]:
    """New Year's, Memorial, Independence, Labor, Thanksgiving and Christmas Day."""
    return [
        date(year, 1, 1),
        _on_or_after(MONDAY, date(year, 5, 25)),
        date(year, 7, 4),
        _on_or_after(MONDAY, date(year, 9, 1)),
        _on_or_after(THURSDAY, date(year, 11, 22)),
        date(year, 12, 25),
    ]


def _nerc(year: int) -> list[date]:
    """Sunday's holiday moves to Monday; Saturday's does not move."""
    return [day + timedelta(days=1) if day.weekday() == SUNDAY else day for day in _six_common(year)]


def _demand_response(year: int) -> list[date]:
    """ISO New England's list adds Veterans Day."""
    return [_nearest_weekday(day) for day in (*_six_common(year), date(year, 11, 11))]


def _federal(year: int) -> list[date]:
    """5 U.S.C. §6103(a). One-off closures by executive order are not holidays here."""
    king_washington_columbus = [_on_or_after(MONDAY, date(year, *day)) for day in ((1, 15), (2, 15), (10, 8))]
    juneteenth = [_nearest_weekday(date(year, 6, 19))] if year >= 2021 else []
    return [*_demand_response(year), *king_washington_columbus, *juneteenth]


_LISTS: dict[HolidayList, Callable[[int], list[date]]] = {
    "federal": _federal,
    "nerc": _nerc,
    "demand_response": _demand_response,
    "none": lambda year: [],
}


@cache
def holidays_in(name: HolidayList, year: int) -> frozenset[date]:
    """A calendar year's holidays, which can include the next New Year's Day, observed on December 31."""
    return frozenset(day for day in (*_LISTS[name](year), *_LISTS[name](year + 1)) if day.year == year)


def is_working_day(day: date, name: HolidayList) -> bool:
    return day.weekday() < SATURDAY and day not in holidays_in(name, day.year)
