import numpy as np
import pytest

from calculations.charts.svg import render
from calculations.engine import calculate
from calculations.rulebooks.loader import rulebook
from tests.calculations.methods.regression.made import (
    AFTER,
    COOLING,
    HOURS,
    TEMPERATURE,
    during,
    office,
    regress,
    request_for,
    said,
)

RETROFIT = office() - 30 * AFTER


@pytest.fixture(scope="module")
def retrofit(tmp_path_factory):
    return regress(tmp_path_factory.mktemp("retrofit"), RETROFIT)


def test_a_saving_is_found_under_a_warmer_year(retrofit):
    assert retrofit.values["summer_kw"] == pytest.approx(30, abs=0.6)
    assert retrofit.values["winter_kw"] == pytest.approx(30, abs=0.6)
    assert retrofit.values["summer_precision"] < 0.05
    assert set(said(retrofit)) == {"weather_outside_range"}


def test_fit_statistics_measure_the_noise(retrofit):
    assert retrofit.values["cv_rmse"] == pytest.approx(2 / office()[:"2023"].mean(), rel=0.1)
    assert retrofit.values["nmbe"] == pytest.approx(0, abs=1e-4)


def test_the_hourly_table_gives_the_saving_again(retrofit):
    hourly = retrofit.tables["hourly"]
    assert list(hourly.start) == list(HOURS[HOURS.year == 2024])
    assert hourly.actual_kw.to_numpy() == pytest.approx(RETROFIT["2024":].to_numpy(), abs=1e-3)
    assert hourly.predicted_kw.notna().all()
    summer = hourly[hourly.counts_in == "summer"]
    assert len(summer) == 63 * 4
    assert (summer.predicted_kw - summer.actual_kw).mean() == pytest.approx(retrofit.values["summer_kw"])


def test_charts_draw_and_stay_small(retrofit):
    assert all("<svg" in render(chart) for chart in retrofit.charts)
    assert len(retrofit.charts) == 5
    assert len(retrofit.model_dump_json()) < 30_000


def test_the_same_request_gives_the_same_result(retrofit, tmp_path):
    assert regress(tmp_path, RETROFIT).model_dump() == retrofit.model_dump()


def test_the_prediction_never_looks_at_the_reporting_load(retrofit, tmp_path):
    other = regress(tmp_path, RETROFIT.where(~AFTER, 5.0))
    assert other.tables["hourly"].predicted_kw.equals(retrofit.tables["hourly"].predicted_kw)


def test_each_programme_uses_its_own_hours(tmp_path):
    load = office() - 40 * (AFTER & (HOURS.hour == 13))
    assert regress(tmp_path, load).values["summer_kw"] == pytest.approx(0, abs=0.6)
    assert regress(tmp_path, load, programme="isone").values["summer_kw"] == pytest.approx(10, abs=0.6)


def test_zeros_count_in_pjm_and_need_confirming_in_new_england(tmp_path):
    load = RETROFIT.mask(during("2024-07-08", "2024-07-19"), 0.0)
    pjm, isone = (regress(tmp_path, load, programme=programme) for programme in ("pjm-ee", "isone"))
    assert pjm.values["summer_kw"] > 50
    assert "zero_run" in said(pjm)
    assert isone.values["summer_kw"] == pytest.approx(30, abs=0.6)
    assert "unconfirmed_zeros" in said(isone)


def test_meters_add_up_and_one_with_too_little_data_is_named(tmp_path):
    result = regress(tmp_path, {"A": RETROFIT, "B": office(1) - 20 * AFTER, "C": RETROFIT["2023-12-25":]})
    assert result.values["meters"] == 2
    assert result.values["summer_kw"] == pytest.approx(50, abs=1.2)
    assert result.tables["meters"].summer_kw.sum() == pytest.approx(result.values["summer_kw"])
    assert "7 such days" in said(result)["too_little_data"]
    assert ": C." in said(result)["meters_left_out"]


def test_a_cooling_saving_is_stated_at_the_standard(tmp_path):
    # At 100% humidity THI is the temperature, and the performance hours average about 1 °F under the day's highest.
    load = office() - AFTER * COOLING / 2
    mild, hot = (regress(tmp_path, load, summer_standard=standard) for standard in (80, 110))
    assert mild.values["summer_kw"] == pytest.approx(1.5 * (79 - 63), abs=1.5)
    assert hot.values["summer_kw"] - mild.values["summer_kw"] == pytest.approx(1.5 * 30, rel=0.1)
    assert hot.values["summer_margin_kw"] > mild.values["summer_margin_kw"]
    assert "standard_outside_range" in said(hot).keys() - said(mild).keys()
    assert hot.values["winter_kw"] == mild.values["winter_kw"]
    assert "Summer reduction at the WTHI standard" in [chart.title for chart in mild.charts]


def test_a_heating_saving_is_stated_at_the_standard(tmp_path):
    load = office() - AFTER * (60 - TEMPERATURE).clip(lower=0)
    assert regress(tmp_path, load, winter_standard=20).values["winter_kw"] == pytest.approx(40, abs=1.5)


def test_a_zone_gives_its_posted_standard(tmp_path):
    request = request_for(tmp_path, office() - AFTER * COOLING / 2)
    posted = {"zone": "BGE", "sensitive_in": "summer", "rule_parameters": {"summer_weather_standards": {"BGE": 84}}}
    assert calculate(request | posted, tmp_path).values == calculate(request | {"summer_standard": 84}, tmp_path).values
    assert "no_standard" in said(calculate(request | {"sensitive_in": "winter"}, tmp_path))


def test_too_few_days_for_a_line_give_no_value(tmp_path):
    result = regress(tmp_path, RETROFIT[:"2024-06-04"], summer_standard=83)
    assert result.values["summer_kw"] is None
    assert "2 of 2 days" in said(result)["too_few_days"]


@pytest.mark.parametrize("kw", [0.0, 12.0, -12.0])
def test_a_constant_load_gives_a_result(tmp_path, kw):
    result = regress(tmp_path, RETROFIT * 0 + kw)
    assert result.values["summer_kw"] == pytest.approx(0, abs=1e-4)
    assert "non_routine_step" not in said(result)


def test_a_baseline_of_afternoons_predicts_only_afternoons(tmp_path):
    result = regress(tmp_path, RETROFIT[AFTER | np.isin(HOURS.hour, range(14, 18))])
    assert result.values["summer_kw"] == pytest.approx(30, abs=0.6)
    assert result.values["winter_kw"] is None
    assert {"hours_unpredicted", "baseline_gaps", "no_season_value"} <= said(result).keys()


def test_the_offer_asks_only_for_inputs_that_exist(tmp_path):
    offer = rulebook("pjm-ee").methods["regression"]
    cells = {"first_day": "2024-03-01", "last_day": "2024-03-02", "meter": "", "reason": "Flood", "kw": 1}
    tables = {q.key: [{column.key: cells[column.key] for column in q.columns}] for q in offer.inputs if q.columns}
    request = request_for(
        tmp_path, RETROFIT, station="", sensitive_in="both", summer_standard=83, winter_standard=20, **tables
    )
    assert {question.key for question in offer.inputs} <= request.keys()
    assert not calculate(request, tmp_path).refused
