from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calendars.windows import Window, on_the_clock
from calculations.methods.nws.periods import Overload
from calculations.methods.nws.storage_events import adjusted_factor, charging_adjustment_kw

seeded = settings(derandomize=True, deadline=None)


@seeded
@given(st.dates(date(2024, 5, 1), date(2024, 9, 30)), st.integers(0, 23), st.integers(1, 23), st.data())
def test_each_overload_hour_belongs_to_the_day_on_which_its_period_starts(day, start, length, data):
    overload = Overload.model_validate([f"{start:02}:00", f"{(start + length) % 24:02}:00"])
    hours = overload.hours_on(day)
    assert (len(hours), on_the_clock(hours[0]).date(), on_the_clock(hours[0]).hour) == (length, day, start)
    assert not set(hours) & set(overload.hours_on(day + timedelta(days=1)))
    hour = data.draw(st.sampled_from(hours))
    assert overload.day_of(Window(start=on_the_clock(hour), end=on_the_clock(hour + 3600))) == day


@pytest.mark.parametrize(
    "times", [["14:30", "18:00"], ["14:00", "14:00"], ["25:00", "02:00"], ["14:00"], "14:00", [14, 18]]
)
def test_an_overload_period_is_two_different_whole_hours(times):
    with pytest.raises(ValueError, match=r"whole hour|two clock times|different end"):
        Overload.model_validate(times)


@seeded
@given(st.floats(-5, 5), st.floats(0, 1))
def test_doing_better_never_lowers_the_adjusted_factor(factor, gain):
    assert -0.9 <= adjusted_factor(factor, 0.9, -0.9) <= adjusted_factor(factor + gain, 0.9, -0.9)


@seeded
@given(st.lists(st.floats(-1e4, 1e4)))
def test_discharge_outside_an_event_offsets_no_charging(kwh):
    assert charging_adjustment_kw(kwh) == charging_adjustment_kw([min(0, each) for each in kwh]) <= 0
