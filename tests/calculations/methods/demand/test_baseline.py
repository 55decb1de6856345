from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.calendars.holidays import is_working_day
from calculations.calendars.windows import hour_on
from calculations.engine import calculate
from calculations.methods.demand.comparison import LikeDays
from calculations.run import Run
from tests.calculations.methods.demand.made import window
from tests.calculations.methods.made_loads import codes, refusal, said, write_load


@pytest.fixture
def baseline(tmp_path):
    def run(kw, day="2024-07-10", first="2024-06-10", **inputs):
        meter = write_load(tmp_path, "load.csv", first, day, kw)
        return calculate({"method": "pjm.dr.baseline", "meter": meter, "event": window(day)} | inputs, tmp_path)

    return run


def passed_over(result):
    return {each["day"][5:]: each["reason"] for each in result.values["passed_over"]}


def test_the_highest_four_of_five_weekdays_adjusted_to_the_morning(baseline):
    result = baseline(lambda start: 100 + start.day + (start.hour >= 13) * 50, event_days=["2024-07-08"])
    assert result.values["days"] == ["2024-07-09", "2024-07-05", "2024-07-03", "2024-07-02"]
    assert passed_over(result) == {"07-08": "event day", "07-04": "holiday", "07-01": "not among the highest 4"}
    assert result.values["adjustment_kw"] == pytest.approx(10 - 19 / 4)
    assert [hour["baseline_kw"] for hour in result.values["hours"]] == pytest.approx([160, 160])


def test_the_hour_before_the_event_cannot_raise_the_baseline(baseline):
    result = baseline(lambda start: 900 if (start.month, start.day) == (7, 10) and start.hour in (9, 13) else 100)
    assert result.values["adjustment_kw"] == 0


def test_low_and_incomplete_days_are_replaced_and_the_screen_is_repeated(baseline):
    result = baseline(
        lambda start: {9: 5, 8: None, 28: 10}.get(start.day, 100) if start.hour == 14 or start.day in (9, 28) else 100
    )
    assert (
        passed_over(result).items()
        >= {
            "07-09": "under 25% of the mean",
            "07-08": "incomplete data",
            "06-28": "under 25% of the mean",
        }.items()
    )
    assert result.values["days"] == ["2024-07-05", "2024-07-03", "2024-07-02", "2024-07-01"]


@pytest.mark.parametrize(
    ("day", "days"), [("2024-07-06", ["2024-06-29", "2024-06-22"]), ("2024-07-07", ["2024-07-04", "2024-06-30"])]
)
def test_saturdays_stand_alone_and_holidays_go_with_sundays(baseline, day, days):
    assert baseline(lambda start: 100, day).values["days"] == days


def test_too_few_like_days_are_refused(baseline):
    assert "needs 5 weekdays" in refusal(baseline(lambda start: 100, first="2024-07-03"))


def test_days_beyond_the_window_are_not_used(baseline):
    result = baseline(
        lambda start: 100 if start.date() < date(2024, 5, 30) or start.day == 10 else None, first="2024-05-01"
    )
    assert "45 days" in refusal(result)


def test_a_steady_load_is_fit_and_an_erratic_one_is_not(baseline):
    steady = baseline(lambda start: 100 + start.hour)
    assert (steady.values["relative_rmse"], steady.values["fit"]) == (0, True)
    erratic = baseline(lambda start: 300 if start.hour >= 14 and start.day % 2 else 100)
    assert erratic.values["fit"] is False
    assert "limit of 20%" in said(erratic, "baseline_unfit")


def test_a_short_history_is_untested(baseline):
    result = baseline(lambda start: 100, first="2024-07-01")
    assert result.values["fit"] is None
    assert "baseline_untested" in codes(result)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.dates(date(2023, 1, 1), date(2024, 12, 31)), st.integers(0, 23), st.sets(st.integers(1, 14), max_size=2))
def test_like_days_are_earlier_days_of_the_same_kind_without_events(day, start, events_ago):
    kw = dict.fromkeys(range(hour_on(day, -47 * 24), hour_on(day, 48), 3600), 80.0)
    event_days = {day - timedelta(days=ago) for ago in events_ago}
    like_days = LikeDays(kw, event_days, Run().rules("pjm-dr"))
    hours = [hour_on(day, start), hour_on(day, start) + 3600]
    found = like_days.baseline(day, like_days.shape(day, hours[0], hours))
    assert len(found.days) == (4 if is_working_day(day, "nerc") else 2)
    assert all(0 < (day - each).days <= 45 and each not in event_days for each in found.days)
    assert {is_working_day(each, "nerc") for each in found.days} == {is_working_day(day, "nerc")}
    assert {found.kw(hour) for hour in found.shape.event} == {80}
