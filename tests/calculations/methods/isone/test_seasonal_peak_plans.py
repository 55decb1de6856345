"""Every savings method takes a Seasonal Peak resource's own hours."""

import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal

HOURS = pd.date_range("2023-01-01", "2024-08-31 23:00", freq="h", tz="America/New_York")
NEAR_PEAK = HOURS.hour.isin([18, 19]) & (HOURS.day % 2 == 0) & HOURS.month.isin([1, 7])
SAVED = pd.Series(np.where(HOURS.hour.isin([18, 19]), 20.0, 100.0), HOURS)
USUAL = pd.Series(500.0, HOURS)
BEFORE, AFTER = USUAL["2023-01":"2023-11"], (USUAL - SAVED)["2024-06":]
WEATHER = pd.DataFrame({"time": HOURS, "Temperature (F)": 70 + HOURS.day % 9, "Relative humidity (%)": 50})


def system_load(near_peak=NEAR_PEAK):
    return pd.DataFrame({"time": HOURS, "MW": np.where(near_peak, 22500, 15000)})


def seasonal(folder, method, **inputs):
    usual = {"system_load": system_load(), "summer_forecast_mw": 25000, "winter_forecast_mw": 25000}
    return ask(folder, method, programme="isone", resource_type="seasonal_peak", **usual | inputs)


@pytest.mark.parametrize(
    ("method", "inputs"),
    [
        ("metered", {"baseline": BEFORE, "reporting": AFTER}),
        ("window_average", {"meter": SAVED}),
        ("simulated", {"baseline": USUAL["2024-06":], "reporting": AFTER}),
        ("regression", {"baseline": BEFORE, "reporting": AFTER, "weather": WEATHER}),
        ("weather_normalised", {"reduction": SAVED, "weather": WEATHER, "summer_standard": 72}),
    ],
)
def test_the_saving_is_that_of_the_hours_that_qualified(tmp_path, method, inputs):
    assert seasonal(tmp_path, method, **inputs).values["summer_kw"] == pytest.approx(20, abs=0.01)


def test_a_load_shape_is_read_in_the_hours_that_qualified_in_its_year(tmp_path):
    kwh = np.tile([20.0 if hour in (18, 19) else 100.0 for hour in range(24)], 365)
    shape = pd.DataFrame({"share": kwh / kwh.sum()})
    result = seasonal(tmp_path, "load_shape", annual_kwh=kwh.sum(), shape=shape, shape_year=2023)
    assert (result.values["summer_kw"], result.values["winter_kw"]) == pytest.approx((20, 20))


def test_the_hours_of_a_year_are_counted_without_weekends_and_holidays(tmp_path):
    assert seasonal(tmp_path, "hours", year="2024/25").values == {"summer_hours": 20, "winter_hours": None}


def test_a_period_without_any_falls_back_to_its_on_peak_hours(tmp_path):
    before = (USUAL + SAVED)["2023-06":"2023-08"]
    forecasts = [{"year": "2023/24", "summer_mw": 28000}]
    result = seasonal(tmp_path, "metered", baseline=before, reporting=AFTER, forecasts=forecasts)
    assert result.values["summer_kw"] == 600 - 480
    assert "on_peak_fall_back" in codes(result)


@pytest.mark.parametrize(
    ("lack", "said"),
    [
        ({"system_load": None}, "hourly system load"),
        ({"system_load": system_load()[:100]}, "none of the summer working hours"),
        ({"summer_forecast_mw": None}, "forecast for the summer of 2024/25"),
    ],
)
def test_it_is_never_valued_on_on_peak_hours_for_want_of_an_input(tmp_path, lack, said):
    assert said in refusal(seasonal(tmp_path, "window_average", meter=AFTER, **lack))
