import numpy as np
import pytest

from calculations.run import Run
from calculations.weather.days import date_of
from calculations.weather.indices import daily_max_thi, daily_wthi, daily_wwp, thi, wwp
from tests.calculations.weather.made import clock, station


def test_thi_follows_appendix_a_and_is_the_temperature_when_cool():
    index = thi(np.array([102.0, 94, 50, 50, 80]), np.array([34, 48, 20, np.nan, np.nan]))
    assert index == pytest.approx([86.03, 83.70, 50, 50, np.nan], abs=0.005, nan_ok=True)


def test_wind_counts_only_above_ten_miles_an_hour():
    assert wwp(np.full(4, 20.0), np.array([0, 10, 24, np.nan])) == pytest.approx([20, 20, 13, np.nan], nan_ok=True)


def test_the_day_is_the_eastern_one():
    hours = clock("2024-07-01", "2024-07-02")
    late_evening = (hours.day == 1) & (hours.hour == 23)
    assert daily_max_thi(station(hours, np.where(late_evening, 90, 70))).values.tolist() == [90, 70]


def test_wthi_needs_the_calendar_day_before():
    hours = clock("2024-07-01", "2024-07-05")
    hours = hours[hours.day != 3]
    weighted = daily_wthi(station(hours, 70 + hours.day * 5))
    assert {date_of(day).day: value for day, value in zip(weighted.days, weighted.values, strict=True)} == {
        2: 79,
        5: 94,
    }


def test_a_day_without_its_afternoon_has_no_highest_thi():
    hours = clock("2024-07-01", "2024-07-01")[:12]
    assert not len(daily_max_thi(station(hours, 70)).days)


def test_wwp_is_the_mean_over_the_winter_performance_hours():
    hours = clock("2024-01-10", "2024-01-10")
    daily = daily_wwp(station(hours, hours.hour, wind_mph=14), Run().rules("pjm-ee")["winter_hours"])
    assert daily.values == pytest.approx([(7 + 8 + 18 + 19) / 4 - 2])
