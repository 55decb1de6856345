"""A month under Options B, C and D, and by asset."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from calculations.engine import calculate
from calculations.methods.isone.months import Month
from programmes.isone.demo.data import hours_of, system_load_csv
from submissions.demo import data

JULY = Month(date(2024, 7, 1))
HOURS, BEFORE = hours_of(JULY), hours_of(Month(date(2023, 7, 1)))


def office(hours, kw):
    """Twice the load on weekdays, apart from Independence Day."""
    return pd.Series(np.where((hours.day_of_week < 5) & (hours.day != 4), kw, kw / 2), index=hours)


@pytest.fixture
def month(tmp_path):
    def run(method="isone.monthly", **inputs):
        for name, given in inputs.items():
            if isinstance(given, pd.Series):
                given = data.series_csv(given, "kwh")
            elif isinstance(given, dict) and name in ("history", "reporting", "meter"):
                given = pd.concat(given, names=["meter", "interval_start"]).rename("kwh").to_csv().encode()
            if isinstance(given, bytes):
                (tmp_path / f"{name}.csv").write_bytes(given)
                inputs[name] = f"{name}.csv"
        when = {"window_start": "2024-07-08"} if method == "isone.audit" else {"month": "2024-07"}
        return calculate({"method": method, "resource_type": "on_peak"} | when | inputs, tmp_path)

    return run


def codes(result):
    return {each.code for each in result.findings if each.severity != "note"}


def test_like_days_take_the_same_month_and_kind_of_day_and_are_adjusted(month):
    history = pd.concat([office(hours_of(Month(date(2023, 1, 1))), 9000), office(BEFORE, 500)])
    result = month(history=history, reporting=office(HOURS, 380))
    assert (result.values["average_kw"], result.values["average_precision"], codes(result)) == (120, 0, set())

    added = {"first_day": "2024-07-01", "last_day": "2024-07-16", "kw": 30, "reason": "A new freezer."}
    for method in ("isone.monthly", "isone.audit"):
        result = month(method, history=history, reporting=office(HOURS, 380), adjustments=[added])
        assert (result.values["average_kw"], codes(result)) == (120 + 30 * 11 / 22, {"baseline_adjusted"})

    winter = month(history=history[:744], reporting=office(HOURS, 380))
    assert "baseline_other_months" in codes(winter)
    assert codes(month(history=office(HOURS, 500), reporting=office(HOURS, 380))) == {"no_baseline"}


@pytest.mark.parametrize("kind", ["on_peak", "seasonal_peak"])
def test_a_regression_finds_the_saving_in_the_months_own_weather(month, kind):
    after, without = (data.building_load(2024, retrofitted=flag)[HOURS] for flag in (True, False))
    hours = {"resource_type": kind, "system_load": system_load_csv(JULY), "forecast_mw": 25_000}
    true_kw = month(baseline=without, reporting=after, **hours).values["average_kw"]
    files = {"history": data.building_load(2023), "reporting": after, "weather": data.weather_csv(2023, 2024)}
    values = month(baseline_method="regression", **files, **hours).values
    assert (values["basis"], values["average_kw"]) == (kind, pytest.approx(true_kw, rel=0.05))
    assert 0 < values["average_precision"] < 0.3


def test_a_sample_is_expanded_to_its_population(month):
    savings = {"a": 10, "b": 12, "c": 14, "d": 12}
    history = {name: office(BEFORE, 50) for name in savings}
    result = month(history=history, reporting={k: office(HOURS, 50 - kw) for k, kw in savings.items()}, population=1000)
    assert (result.values["average_kw"], result.values["with_losses_kw"]) == pytest.approx((12_000, 12_960))
    assert result.values["average_precision"] == pytest.approx(1.282 * np.std([*savings.values()], ddof=1) / 2 / 12)


def test_a_simulation_is_tested_against_the_meter(month):
    runs = {"baseline": office(HOURS, 500), "reporting": office(HOURS, 400)}
    assert month(**runs, measured=office(HOURS, 410)).values.items() >= {"average_kw": 100, "calibrated": True}.items()
    assert "not_calibrated" in codes(month(**runs, measured=office(HOURS, 480)))


def test_only_the_meters_of_approved_assets_count(month):
    meters = {"m-1": office(HOURS, 300), "M 2": office(HOURS, 200)}

    def with_second(**second):
        result = month(meter=meters, demand_assets=[{"name": "One", "meter": "m-1"}, {"name": "Two", **second}])
        return result.values["average_kw"], codes(result)

    assert with_second() == (500, set())
    assert with_second(approved=False) == with_second(approved=False, account="m2") == (300, {"asset_not_approved"})
    assert with_second(approved=False, meter="other") == (300, {"asset_unknown"})
    assert month(meter=meters["m-1"], demand_assets=[{"name": "One", "approved": False}]).values["average_kw"] is None


def test_efficiency_is_given_by_asset(month):
    rows = data.measure_rows("Lights", "CT", "CT", JULY.year - 2)
    whole = month("isone.efficiency", measures=data.measures_csv(rows)).values["average_kw"]
    assets = [{"name": "Small sites", "is_aggregate": True}, {"name": rows[0]["site"].upper(), "approved": False}]
    values = month("isone.efficiency", measures=data.measures_csv(rows), demand_assets=assets).values
    waiting, group = values["assets"]
    assert (waiting["counted"], group["asset"]) == (False, "Small sites")
    assert 0 < values["average_kw"] == pytest.approx(group["average_kw"]) == whole - waiting["average_kw"]
