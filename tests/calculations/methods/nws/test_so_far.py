from datetime import date, timedelta

from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calendars.windows import hour_on
from calculations.methods.nws.periods import Overload


@settings(derandomize=True, max_examples=100)
@given(st.dates(date(2024, 4, 1), date(2024, 10, 30)), st.integers(0, 23), st.integers(0, 23), st.integers(1, 23))
def test_readings_reach_the_last_day_whose_overload_period_they_finish(day, last, start, length):
    overload, hour = Overload.model_validate([f"{start}:00", f"{(start + length) % 24}:00"]), hour_on(day, last)
    reached = overload.last_day_by(hour)
    assert overload.hours_on(reached)[-1] <= hour < overload.hours_on(reached + timedelta(days=1))[-1]
