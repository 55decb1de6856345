"""Running totals, and what common sense says of a series."""

from itertools import accumulate

import numpy as np
import pytest

from calculations.engine import calculate
from tests.calculations.readers.made import codes, inspect, lines, meters, stamps, write

HOURS = stamps("2024-07-16", 24 * 6)
HOUR = np.arange(len(HOURS))
USE = (10 + 6 * np.sin((HOUR - 8) / 12 * np.pi) + np.random.default_rng(3).uniform(0, 2, len(HOUR))).round(1)
DAILY = USE.reshape(-1, 24).cumsum(axis=1).ravel().round(1)


def average(folder, content):
    return calculate({"method": "window_average", "programme": "pjm-ee", "meter": write(folder, content)}, folder)


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (lines("Time,kWh", HOURS, np.where(HOUR < 80, USE, USE * 100)), "level_jump"),
        (lines("Time,kWh", HOURS[:40], np.where(HOUR < 20, USE * 1000, USE)[:40]), "level_jump"),
        (lines("Time,kWh", HOURS, np.roll(USE, 12)), "night_peak"),
        (lines("Time,kWh", HOURS, -USE), "negative_readings"),
        (lines("Time,kWh", HOURS, np.where(HOUR % 50, USE, -1)), "negative_readings"),
        (lines("Time,kW", HOURS, 9000 + USE.cumsum()), "unit_assumed"),
        (lines("Meter,Time,kWh", np.where(HOUR < 80, "Old", "New"), HOURS, USE), "meter_exchanged"),
    ],
    ids=lambda value: value[-20:],
)
def test_what_is_unlikely_warns_in_any_method(tmp_path, content, code):
    assert code in codes(average(tmp_path, content), "warning")


@pytest.mark.parametrize("load", [USE, np.maximum(0, USE - 11), np.where(HOUR % 24 // 8 == 1, 50, 0.05), USE - 8])
def test_ordinary_loads_do_not(tmp_path, load):
    assert not codes(inspect(tmp_path, lines("Time,kWh", HOURS, load)), "warning")


def test_periods_in_different_units_warn(tmp_path):
    before = write(tmp_path, lines("Time,kWh", stamps("2023-07-17", len(USE)), USE * 1000), "before.csv")
    request = {"method": "metered", "programme": "pjm-ee", "baseline": before}
    result = calculate(request | {"reporting": write(tmp_path, lines("Time,kWh", HOURS, USE))}, tmp_path)
    assert "scales_differ" in codes(result, "warning")


@pytest.mark.parametrize(
    ("content", "known"),
    [
        (lines("Time,kWh", HOURS, DAILY), HOUR),
        (lines("Time,kWh", stamps("2024-07-16 01:00", len(USE)), DAILY), HOUR[1:]),
        (lines("Time,kWh", HOURS, (DAILY - USE).round(1)), HOUR[HOUR % 24 < 23]),
        (lines("From,To,kWh", HOURS, stamps("2024-07-16 01:00", len(USE)), 900 + USE.cumsum()), HOUR[1:]),
        (lines("Date,HE,kWh", [each[:10] for each in HOURS], HOUR % 24 + 1, 900 + USE.cumsum()), HOUR[1:]),
        (lines("Time,kWh", HOURS[::-1], list(accumulate(USE[:-1], initial=900))[::-1]), HOUR[:-1]),
    ],
    ids=["daily by start", "daily by end", "daily from zero", "with both ends", "hour ending", "newest first"],
)
def test_a_running_total_is_asked_about_and_then_read_hour_for_hour(tmp_path, content, known):
    assert codes(inspect(tmp_path, content), "error") == ["cumulative_needed"]
    (series,) = meters(tmp_path, content, cumulative=True)
    assert ((series.starts - 1721102400) // 3600).tolist() == known.tolist()
    assert series.kwh == pytest.approx(USE[known])


def test_a_register_that_stalls_keeps_its_total_and_warns(tmp_path):
    totals = (900 + USE.cumsum())[np.where((HOUR > 30) & (HOUR < 40), 30, HOUR)]
    result = inspect(tmp_path, lines("Time,kWh", HOURS, totals), cumulative=True)
    assert codes(result, "warning") == ["register_stalled"]
    assert result.values["series"][0]["total_kwh"] == pytest.approx(USE[1:].sum())
