from datetime import date

from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.methods.isone.months import Month


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.dates(date(1990, 1, 1), date(2100, 1, 1)))
def test_months_follow_each_other_without_a_gap(day):
    month = Month.holding(day)
    assert month.first <= day <= month.last
    assert Month.parse(str(month)) == Month.parse(month.first) == month
    assert month.hours[-1] + 3600 == (month + 1).hours[0]
