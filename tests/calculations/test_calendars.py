from datetime import date, timedelta

import holidays
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calendars.deadlines import add_business_days
from calculations.calendars.eastern import end_of, start_of
from calculations.calendars.holidays import holidays_in
from calculations.engine import calculate
from calculations.rulebooks.loader import rulebook
from calculations.rulebooks.rules import Rules
from calculations.years import DeliveryYear

seeded = settings(derandomize=True, deadline=None, database=None)
days = st.dates(date(2005, 1, 1), date(2060, 1, 1))


def test_federal_holidays_agree_with_an_independent_list():
    for year in range(2005, 2061):
        theirs = {day for day in holidays.country_holidays("US", years=year) if day.weekday() < 5}
        assert holidays_in("federal", year) == theirs


@pytest.mark.parametrize(
    ("name", "day", "observed"),
    [
        ("nerc", date(2021, 12, 24), False),
        ("nerc", date(2021, 7, 5), True),
        ("demand_response", date(2021, 12, 31), True),
        ("demand_response", date(2023, 6, 19), False),
    ],
)
def test_each_list_moves_a_weekend_holiday_in_its_own_way(name, day, observed):
    assert (day in holidays_in(name, day.year)) is observed


@seeded
@given(days, st.integers(-40, 40).filter(bool))
def test_business_days_agree_with_numpy(day, count):
    closed = [each for year in range(day.year - 1, day.year + 2) for each in holidays_in("federal", year)]
    expected = np.busday_offset(day, count, roll="backward" if count > 0 else "forward", holidays=closed)
    assert add_business_days(day, count, Rules(rulebook("pjm-ee"))) == expected.item()


@seeded
@given(days)
def test_a_day_ends_where_the_next_begins_and_lies_in_its_delivery_year(day):
    assert end_of(day) - start_of(day) in [timedelta(hours=hours) for hours in (23, 24, 25)]
    year = DeliveryYear.holding(day)
    assert year.start <= day <= year.end
    assert DeliveryYear.parse(str(year)) == year


@pytest.mark.parametrize("text", ["2024", "2024/26", "24/25", 2024, "2024/25/26"])
def test_a_year_is_not_guessed(text):
    with pytest.raises(ValueError, match="like 2024/25"):
        DeliveryYear.parse(text)


def test_performance_hours_skip_juneteenth_and_the_leap_day():
    # Summer 2027 has 66 weekdays, less June 18 and July 5. January and February 2028 have 41 before the 29th, less two.
    assert calculate({"method": "hours", "programme": "pjm-ee", "year": "2027/28"}).values == {
        "summer_hours": 64 * 4,
        "winter_hours": 39 * 4,
    }


def test_the_review_counts_from_the_eastern_date_and_a_closure_moves_the_report():
    request = {"method": "deadlines", "programme": "pjm-ee", "year": "2023/24", "auction_opens": "2022-06-08"}
    values = calculate(request | {"received": "2022-05-02T03:59:59Z"}).values
    assert (values["plan_due"], values["decision_due"], values["report_due"]) == (
        "2022-05-09",
        "2022-05-11",
        "2023-05-10",
    )
    closed = calculate(request | {"rule_parameters": {"closure_days": ["2023-05-19"]}}).values
    assert (closed["report_due"], closed["decision_due"]) == ("2023-05-09", None)
