from datetime import UTC, date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calendars.windows import Window, hour_name, hour_on


@settings(derandomize=True, deadline=None)
@given(st.integers(0, 366 * 24 * 60), st.integers(1, 3000))
def test_a_windows_minutes_are_shared_out_over_the_hours_it_touches(offset, minutes):
    start = datetime(2024, 1, 1, tzinfo=UTC) + timedelta(minutes=offset)
    window = Window(start=start, end=start + timedelta(minutes=minutes))
    shares = [window.minutes_in(hour) for hour in window.hours]
    assert sum(shares) == minutes
    assert min(shares) > 0
    assert window.minutes_in(window.hours[0] - 3600) == window.minutes_in(window.hours[-1] + 3600) == 0


@pytest.mark.parametrize(("day", "hours"), [("2024-03-10", 3), ("2024-07-01", 4), ("2024-11-03", 5)])
def test_a_window_follows_the_change_of_clocks(day, hours):
    assert len(Window(start=f"{day}T00:00", end=f"{day}T04:00").hours) == hours


def test_a_window_can_end_in_the_repeated_hour():
    assert Window(start="2024-11-03T01:30-04:00", end="2024-11-03T01:15-05:00").seconds == 45 * 60


def test_a_window_runs_forwards():
    with pytest.raises(ValueError, match="after the start"):
        Window(start="2024-07-01T14:00", end="2024-07-01T14:00")


def test_clock_hours_run_on_into_the_days_around():
    assert hour_name(hour_on(date(2024, 7, 31), 25)) == "August 1, 2024 01:00 EDT"
    assert hour_name(hour_on(date(2024, 1, 1), -2)) == "December 31, 2023 22:00 EST"
