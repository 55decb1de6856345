import numpy as np
import pandas as pd
import pytest

from calculations.calendars.eastern import HOUR
from calculations.readers.series import Series
from tests.calculations.readers.made import codes, inspect, lines, meters, stamps, summary

SPRING, AUTUMN = "2024-03-10", "2024-11-03"


def day_of(day, minutes):
    first = pd.Timestamp(day, tz="America/New_York")
    return pd.date_range(first, first + pd.DateOffset(days=1), freq=f"{minutes}min", inclusive="left")


def assert_in_order(series, starts):
    assert series.starts.tolist() == [start.timestamp() for start in starts]
    assert series.kwh.tolist() == list(range(1, len(starts) + 1))


@pytest.mark.parametrize("day", [SPRING, AUTUMN])
@pytest.mark.parametrize("minutes", [15, 60])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("stamp", ["start", "end on the wall clock", "end as an instant", "both"])
def test_days_of_23_and_25_hours(tmp_path, day, minutes, order, stamp):
    starts, length = day_of(day, minutes), pd.Timedelta(minutes=minutes)
    wall, instants = starts.tz_localize(None), (starts + length).tz_localize(None)
    header, columns = {
        "start": ("Start", [wall]),
        "end on the wall clock": ("End", [wall + length]),
        "end as an instant": ("End", [instants]),
        "both": ("Start,End", [wall, instants]),
    }[stamp]
    columns = [column[::order] for column in (*columns, range(1, len(starts) + 1))]
    assert_in_order(*meters(tmp_path, lines(f"{header},kWh", *columns)), starts)


@pytest.mark.parametrize(
    ("day", "hours"),
    [
        (AUTUMN, range(1, 26)),
        (AUTUMN, [1, 2, "02X", *range(3, 25)]),
        (AUTUMN, [1, 2, *range(2, 25)]),
        (SPRING, [1, 2, *range(4, 25)]),
        (SPRING, [1, *range(3, 25)]),
        (SPRING, range(1, 24)),
    ],
)
def test_numbered_hours_on_the_days_of_change(tmp_path, day, hours):
    content = lines("Date,Hour Ending,kWh", [day] * len(hours), hours, range(1, len(hours) + 1))
    assert_in_order(*meters(tmp_path, content), day_of(day, 60))


@pytest.mark.parametrize(
    ("day", "values"),
    [(AUTUMN, range(1, 26)), (SPRING, [*range(1, 24), "", ""]), (SPRING, [1, 2, "", *range(3, 24), ""])],
)
def test_a_row_for_each_day_of_change(tmp_path, day, values):
    content = f"Date,{','.join(f'HE{hour}' for hour in range(1, 26))}\n{day},{','.join(map(str, values))}\n"
    assert_in_order(*meters(tmp_path, content, unit="kWh"), day_of(day, 60))


def test_a_25th_hour_on_an_ordinary_day_is_a_fault(tmp_path):
    content = lines("Date,HE,kWh", ["2024-07-16"] * 25, range(1, 26), [1] * 25)
    assert codes(inspect(tmp_path, content), "error") == ["extra_hour"]


def test_a_clock_that_never_changes_must_be_named(tmp_path):
    content = lines("Time,kWh", stamps(SPRING, 24), [1] * 24)
    assert codes(inspect(tmp_path, content), "error") == ["timezone_needed"]
    assert summary(inspect(tmp_path, timezone="Etc/GMT+5"))[0][0] == 24
    eastern = inspect(tmp_path, timezone="America/New_York")
    assert summary(eastern)[0][0] == 23
    assert [each.where for each in eastern.findings if each.code == "skipped_hour"] == ["m.csv, row 4"]


def test_est_over_a_clock_that_changes_is_a_question(tmp_path):
    content = lines("Time (EST),kWh", day_of(SPRING, 60).tz_localize(None), [1] * 23)
    assert codes(inspect(tmp_path, content), "error") == ["timezone_needed"]


def test_a_night_pasted_twice_gains_no_hour(tmp_path):
    result = inspect(tmp_path, lines("Time,kWh", stamps(AUTUMN, 6) * 2, [1] * 12))
    assert summary(result)[0][0] == 6
    assert {"repeated_hour", "duplicates_merged"} <= set(codes(result))


@pytest.mark.parametrize(("rule", "total"), [("first", 3), ("last", 7), ("mean", 5)])
def test_two_values_for_one_interval(tmp_path, rule, total):
    times = stamps("2024-07-16", 2)
    refused = inspect(tmp_path, lines("Time,kWh", [*times, times[1], times[1], times[0]], [1, 2, "", 6, ""]))
    assert [each.where for each in refused.findings if each.severity == "error"] == ["m.csv, rows 3 and 5"]
    assert summary(inspect(tmp_path, duplicates=rule))[0][3] == total


@pytest.mark.parametrize(("unit", "values"), [("kW", [8] * 32), ("kWh", [8] * 8 + [2] * 24)])
def test_a_meter_that_changes_its_interval(tmp_path, unit, values):
    times = stamps("2024-07-16", 8) + stamps("2024-07-16 08:00", 24, 15)
    (series,) = meters(tmp_path, lines(f"Time,{unit}", times, values))
    assert series.hourly().kw.tolist() == [8] * 14
    assert series.gaps().readings.sum() == 0


def test_hours_with_one_reading_of_four_are_not_low_hours(tmp_path):
    times = stamps("2024-07-16", 8) + stamps("2024-07-16 08:00", 24, 15)
    (series,) = meters(tmp_path, lines("Time,kWh", times, [2] * 32))
    assert series.hourly().kw.tolist() == [8] * 6


def test_a_stray_stamp_is_an_overlap(tmp_path):
    content = lines("Time,kWh", [*stamps("2024-07-16", 12), "2024-07-16 03:20"], [1] * 13)
    assert codes(inspect(tmp_path, content), "error") == ["overlap"]


def test_hours_picked_from_several_days_are_not_daily_readings(tmp_path):
    content = lines("Time,kW", stamps("2024-07-16 15:00", 3, 1440), [1, 1, 1])
    assert codes(inspect(tmp_path, content), "error") == ["interval_needed"]
    assert summary(inspect(tmp_path, interval_minutes=60))[0][3] == 3


def test_one_reading_needs_its_length(tmp_path):
    assert codes(inspect(tmp_path, "Time,kW\n2024-07-16 14:00,8\n"), "error") == ["interval_needed"]
    assert summary(inspect(tmp_path, interval_minutes=15))[0][3] == 2


@pytest.mark.parametrize(
    ("content", "hours"),
    [
        (lines("Date,kWh", ["2024-03-09", SPRING, "2024-03-11"], [1, 2, 1]), [24, 23, 24]),
        (lines("Month,kWh", ["2024-05-01", "2024-06-01", "2024-07-01"], [1, 2, 1]), [744, 720, 744]),
        (lines("From,To,kWh", ["5/15/24", "6/15/24"], ["6/14/24", "7/14/24"], [2, 1]), [744, 720]),
        (lines("From,To,kWh", ["5/15/24", "6/15/24"], ["6/15/24", "7/15/24"], [2, 1]), [744, 720]),
    ],
)
def test_readings_longer_than_an_hour_give_no_hours(tmp_path, content, hours):
    (series,) = meters(tmp_path, content)
    assert (series.seconds / HOUR).tolist() == hours
    assert not len(series.hourly(partial=True).starts)


def test_readings_every_half_minute(tmp_path):
    (series,) = meters(tmp_path, lines("Time,kW", stamps("2024-07-16", 150, 0.5, "%F %T"), [6] * 150))
    assert series.hourly().kw == pytest.approx([6])


def test_readings_across_the_hour_are_shared():
    series = Series("", "delivered", 40, np.arange(4) * 2400, np.array([4.0, 8, 4, 4]), "")
    assert series.hourly().kw.tolist() == [8, 8]
    assert series.hourly(partial=True).kw.tolist() == [8, 8, 4]
