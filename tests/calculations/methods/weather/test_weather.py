import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal
from tests.calculations.weather.made import changing_days, clock


def weather(hours, temperature, wind=5.0):
    columns = {"time": hours, "Temperature (F)": temperature, "Relative humidity (%)": 100.0, "Wind speed (mph)": wind}
    return pd.DataFrame(columns).dropna(axis="columns")


def summer(year, low=66, high=88):
    hours = clock(f"{year}-05-31", f"{year}-07-15")
    temperature, wthi = changing_days(hours, low, high, seed=year)
    return weather(hours, temperature), pd.Series(wthi, hours)


def normalised(folder, **inputs):
    return ask(folder, "weather_normalised", programme="pjm-ee", **inputs)


def test_a_days_indices(tmp_path):
    hours = clock("2024-07-01", "2024-07-02")
    result = ask(tmp_path, "weather.index", weather=weather(hours, 60 + 10 * hours.day, wind=16), day="2024-07-02")
    assert result.values == pytest.approx({"max_thi": 80, "wthi": 78, "wwp": 77})


def test_an_index_that_cannot_be_had_is_null_and_a_day_outside_the_file_is_refused(tmp_path):
    windless = weather(clock("2024-07-01", "2024-07-02"), 70, wind=None)
    result = ask(tmp_path, "weather.index", weather=windless, day="2024-07-01")
    assert result.values == {"max_thi": 70, "wthi": None, "wwp": None}
    assert "to July 2, 2024" in refusal(ask(tmp_path, "weather.index", weather=windless, day="2024-08-01"))


def test_a_standard_is_the_mean_over_the_peaks(tmp_path):
    hours = clock("2000-12-19", "2000-12-20")
    peaks = [{"year": 1998, "value": 10}, {"year": 1999, "value": 20}, {"day": "2000-12-20", "hour_ending": 19}]
    result = ask(tmp_path, "weather.standard", season="winter", peaks=peaks, weather=weather(hours, hours.hour, 16))
    assert (result.values["standard"], result.values["peaks"][2]) == (15, {"year": 2001, "value": 15})
    assert "short_history" in codes(result)


@pytest.mark.parametrize(
    ("peaks", "words"),
    [
        ([{"year": 2001, "value": 80}] * 2, "more than one"),
        ([{"day": "2001-08-09"}], "or the weather"),
        ([{"day": "2001-01-09", "value": 80}], "cannot fall"),
    ],
)
def test_a_faulty_history_is_refused(tmp_path, peaks, words):
    assert words in refusal(ask(tmp_path, "weather.standard", peaks=peaks))


def test_the_reduction_is_read_at_the_zones_standard(tmp_path):
    days, wthi = summer(2024)
    result = normalised(tmp_path, weather=days, reduction=0.1 * (wthi - 60), zone="BGE")
    assert (result.values["summer_kw"], result.values["summer_precision"]) == pytest.approx((2.31, 0), abs=1e-6)
    assert result.values["winter_kw"] is None
    assert {"illustrative_standard", "no_standard"} <= codes(result)
    assert result.charts[0].guides[0].at == 83.1


def test_a_hotter_summer_does_not_hide_the_saving(tmp_path):
    (cool, before), (hot, after) = summer(2023, 62, 78), summer(2024, 76, 90)
    periods = {"baseline": 1.0 * (before - 60), "reporting": 0.8 * (after - 60)}
    result = normalised(tmp_path, weather=pd.concat([cool, hot]), summer_standard=83, **periods)
    assert periods["reporting"].mean() > periods["baseline"].mean()
    assert result.values["summer_kw"] == pytest.approx(4.6)
    assert {"standard_outside_range", "drift_not_covered"} <= codes(result, "warning", "note")


def test_side_by_side_series_are_subtracted_so_that_shared_noise_cancels(tmp_path):
    days, wthi = summer(2024)
    other_load = np.random.default_rng(0).uniform(50, 90, len(wthi))
    result = normalised(
        tmp_path, weather=days, baseline=other_load + wthi / 10, reporting=other_load + 0 * wthi, summer_standard=83
    )
    assert (result.values["summer_kw"], result.values["summer_precision"]) == pytest.approx((8.3, 0), abs=1e-6)
    assert "periods_overlap" not in codes(result)


def test_winter_follows_the_wind_or_may_be_a_plain_mean(tmp_path):
    hours = clock("2024-01-01", "2024-01-31")
    temperature, _ = changing_days(hours, 10, 45)
    inputs = {"weather": weather(hours, temperature, wind=20), "reduction": pd.Series(60 - (temperature - 5), hours)}
    assert normalised(tmp_path, **inputs, winter_standard=14).values["winter_kw"] == pytest.approx(46)
    inputs["reduction"] = pd.Series(3.0, hours)
    assert normalised(tmp_path, **inputs, sensitive_in="summer").values["winter_kw"] == pytest.approx(3)


def test_a_day_with_a_performance_hour_missing_is_left_out(tmp_path):
    days, wthi = summer(2024)
    reduction = (wthi / 10 + np.where(wthi.index.hour == 14, 3, -1)).drop(pd.Timestamp("2024-06-12 14:00-04:00"))
    result = normalised(tmp_path, weather=days, reduction=reduction, summer_standard=83)
    assert (result.values["summer_kw"], "incomplete_days" in codes(result)) == (pytest.approx(8.3), True)


def test_weather_of_another_year_is_refused(tmp_path):
    result = normalised(tmp_path, weather=summer(2023)[0], reduction=summer(2024)[1], summer_standard=83)
    assert {"no_season", "days_without_weather"} <= codes(result)
