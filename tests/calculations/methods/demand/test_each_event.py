"""A month whose events each have their own comparison load and their own sites without data."""

import pandas as pd
import pytest

from calculations.engine import calculate

DAYS = ("2024-07-16", "2024-07-23")
EVENTS = [{"name": day, "start": f"{day}T14:00", "end": f"{day}T16:00"} for day in DAYS]
CUSTOMERS = [{"meter": name, "account": name, "peak_load_contribution_kw": 1000, "summer_kw": 200} for name in "ab"]
STORES = {"id": "stores", "type": "gld", "loss_factor": 1, "customers": CUSTOMERS}


@pytest.fixture
def month(tmp_path):
    hours = pd.date_range("2024-07-01", "2024-07-23 23:00", freq="h")
    called = hours.strftime("%Y-%m-%d").isin(DAYS) & hours.hour.isin([14, 15])
    loads = {"load.csv": pd.Series(800 - 200 * called, hours), "own.csv": pd.Series(900, hours)[DAYS[0]]}
    for name, kwh in loads.items():
        pd.concat(dict.fromkeys("ab", kwh), names=["meter", "interval_start"]).rename("kwh").to_csv(tmp_path / name)

    def run(**inputs):
        request = {"method": "pjm.dr.month", "year": "2024/25", "events": EVENTS, "registrations": [STORES]}
        result = calculate(
            request | {"resources": [{"name": "R", "zone": "PECO"}], "meter": "load.csv"} | inputs, tmp_path
        )
        return [each["average_kw"] for each in result.values.get("events", [])], {each.code for each in result.findings}

    return run


def test_a_comparison_load_serves_the_event_whose_day_it_has(month):
    averages, codes = month(comparison="own.csv")
    assert averages == [600, 400]
    assert "comparison_of_portal" in codes


@pytest.mark.parametrize(
    ("missing", "averages", "code"),
    [
        ({}, [0, 0], "no_data"),
        ({"day": DAYS[1]}, [400, 0], "no_data"),
        ({"day": DAYS[0], "start": "14:00", "customer": "b"}, [200, 400], "no_data"),
        ({"day": DAYS[0], "start": "09:00"}, [400, 400], "unknown_event"),
        ({"customer": "c"}, [], "unknown_customer"),
    ],
)
def test_a_site_without_data_loses_only_its_own_event(month, missing, averages, code):
    found, codes = month(without_data=[{"registration": "stores", "reason": "Lost."} | missing])
    assert (found, code in codes) == (averages, True)
