import numpy as np
import pytest

from calculations.engine import calculate
from tests.calculations.methods.regression.made import (
    AFTER,
    HOURS,
    TEMPERATURE,
    during,
    office,
    regress,
    request_for,
    said,
)

RETROFIT = office() - 30 * AFTER
TENANT = {"first_day": "2024-07-08", "last_day": "2024-08-16", "reason": "A tenant's temporary chiller"}
WITH_TENANT = RETROFIT + 25 * during("2024-07-08", "2024-08-16")


def test_a_poor_fit_is_a_warning_with_its_figures(tmp_path):
    result = regress(tmp_path, office(noise=50).abs() - 30 * AFTER)
    assert result.values["summer_kw"] == pytest.approx(30, abs=10)
    assert f"{result.values['cv_rmse']:.1%}" in said(result)["poor_fit"]
    assert "non_routine_step" not in said(result)


def test_a_small_saving_and_a_rise_are_warnings(tmp_path):
    assert "small_saving" in said(regress(tmp_path, office() - 5 * AFTER))
    risen = regress(tmp_path, office() + 30 * AFTER)
    assert "load_rose" in said(risen)
    assert risen.values["summer_precision"] > 0


def test_a_baseline_without_summer_still_gives_a_summer(tmp_path):
    result = regress(tmp_path, RETROFIT["2023-09-05":])
    assert result.values["summer_kw"] == pytest.approx(30, abs=8)
    assert {"short_baseline", "season_beyond_baseline", "weather_outside_range"} <= said(result).keys()


def test_a_season_far_outside_the_baselines_weather_has_no_value(tmp_path):
    result = regress(tmp_path, RETROFIT[AFTER | during("2023-01-01", "2023-01-31")])
    assert (result.values["summer_kw"], result.values["winter_kw"]) == (None, pytest.approx(30, abs=2))
    assert "Add baseline data from a summer" in said(result)["season_out_of_reach"]
    hourly = result.tables["hourly"].set_index("start")
    assert np.isnan(hourly["predicted_kw"]["2024-07-16T19:00Z"])
    assert "summer" not in set(hourly["counts_in"])


def test_a_small_drift_fades_a_large_step_lasts_and_the_first_model_holds_both(tmp_path):
    def summer(load, **inputs):
        values = regress(tmp_path, load, **inputs).values
        return values["model"], values["summer_kw"] - 30

    high_december = RETROFIT + 8 * during("2023-11-01", "2023-12-31")
    (new, faded), (old, held) = summer(high_december), summer(high_december, model="ridge-1")
    assert (new, old) == ("ridge-2", "ridge-1")
    assert abs(faded) < held / 2
    grown = RETROFIT + 80 * during("2023-09-01", "2024-12-31")
    assert summer(grown)[1] == pytest.approx(summer(grown, model="ridge-1")[1], abs=3)


def test_short_gaps_in_the_weather_are_bridged_and_long_ones_are_not(tmp_path):
    gaps = during("2024-07-09", "2024-07-10") | (during("2024-07-16", "2024-07-16") & (HOURS.hour < 6))
    result = regress(tmp_path, RETROFIT, temperature=TEMPERATURE[~gaps])
    assert "6 hours" in said(result)["weather_filled"]
    assert "48 of 8,784 reporting hours" in said(result)["hours_without_weather"]
    assert result.values["summer_kw"] == pytest.approx(30, abs=0.6)


@pytest.mark.parametrize("year", ["2023", "2024"])
def test_weather_for_one_period_only_is_refused(tmp_path, year):
    result = regress(tmp_path, RETROFIT, temperature=TEMPERATURE[year])
    assert result.refused
    assert {"no_model", "hours_without_weather"} <= said(result).keys()


def test_a_load_that_comes_and_goes_is_found_with_its_dates(tmp_path):
    message = said(regress(tmp_path, WITH_TENANT))["non_routine_step"]
    assert "In the reporting period, load steps up by 25." in message.replace("24.", "25.")
    assert "July 8, 2024 and down by" in message
    assert "August 17, 2024" in message


def test_a_step_in_the_baseline_is_found(tmp_path):
    message = said(regress(tmp_path, RETROFIT - 20 * during("2023-09-12", "2024-12-31")))["non_routine_step"]
    assert "In the baseline, load steps down" in message
    assert "September 12, 2023" in message


def test_a_saving_that_follows_the_weather_needs_a_standard_and_is_not_a_step(tmp_path):
    load = office() - AFTER * 2 * (TEMPERATURE - 65).clip(lower=0)
    request = request_for(tmp_path, load)
    findings = said(calculate(request, tmp_path))
    assert "non_routine_step" not in findings
    assert "The summer saving follows the temperature" in findings["saving_follows_weather"]
    assert "saving_follows_weather" not in said(calculate(request | {"summer_standard": 83}, tmp_path))


@pytest.mark.parametrize("events", [{"exclusions": [TENANT]}, {"adjustments": [TENANT | {"kw": 25}]}])
def test_an_event_on_record_restores_the_saving(tmp_path, events):
    result = regress(tmp_path, WITH_TENANT, **events)
    assert result.values["summer_kw"] == pytest.approx(30, abs=0.6)
    assert result.values["summer_unadjusted_kw"] == pytest.approx(30 - 25 * 30 / 63, abs=0.6)
    assert "960 hours in all. The reason given: A tenant's temporary chiller" in said(result)["non_routine_event"]
    assert "events_raise_saving" in said(result)
    assert "non_routine_step" not in said(result)
    assert result.tables["hourly"].actual_kw.to_numpy() == pytest.approx(WITH_TENANT["2024":].to_numpy(), abs=1e-3)


@pytest.mark.parametrize(("name", "size"), [("exclusions", {}), ("adjustments", {"kw": 60})])
def test_an_event_in_the_baseline_lowers_an_inflated_saving(tmp_path, name, size):
    event = {"first_day": "2023-07-10", "last_day": "2023-07-28", "reason": "Building works", **size}
    result = regress(tmp_path, RETROFIT + 60 * during("2023-07-10", "2023-07-28"), **{name: [event]})
    assert result.values["summer_kw"] == pytest.approx(30, abs=0.6)
    assert result.values["summer_unadjusted_kw"] > 35
    assert "events_raise_saving" not in said(result)


def test_an_event_touches_only_its_meter(tmp_path):
    result = regress(tmp_path, {"A": RETROFIT, "B": WITH_TENANT}, adjustments=[TENANT | {"kw": 25, "meter": " b"}])
    assert result.tables["meters"].summer_kw.to_numpy() == pytest.approx(np.full(2, 30), abs=0.6)


def test_excluding_a_whole_period_leaves_no_value(tmp_path):
    after = regress(tmp_path, RETROFIT, exclusions=[TENANT | {"first_day": "2024-01-01", "last_day": "2024-12-31"}])
    assert (after.values["summer_kw"], after.values["winter_kw"]) == (None, None)
    assert regress(tmp_path, RETROFIT, exclusions=[TENANT | {"first_day": "2023-01-01"}]).refused


@pytest.mark.parametrize(
    ("events", "code"),
    [
        ({"exclusions": [TENANT | {"reason": "  "}]}, "bad_input"),
        ({"exclusions": [TENANT | {"last_day": "2024-07-07"}]}, "bad_input"),
        ({"exclusions": [TENANT | {"meter": "C"}]}, "unknown_meter"),
        ({"adjustments": [TENANT | {"kw": 25}]}, "which_meter"),
        ({"exclusions": [TENANT | {"first_day": "2019-07-08", "last_day": "2019-07-09"}]}, "event_without_hours"),
    ],
)
def test_a_faulty_event_is_named(tmp_path, events, code):
    weeks = RETROFIT["2023-12-01":"2024-01-31"]
    result = regress(tmp_path, {"A": weeks, "B": weeks}, **events)
    (finding,) = [finding for finding in result.findings if finding.code == code]
    assert finding.where.startswith(f"{next(iter(events))}.0")
    assert result.refused == (code != "event_without_hours")
