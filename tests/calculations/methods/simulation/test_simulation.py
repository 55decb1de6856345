import numpy as np
import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal
from tests.calculations.weather.made import clock

HOURS = clock("2023-04-01", "2023-08-31")
FLAT = pd.Series(100.0, HOURS)
AFTERNOON = np.isin(HOURS.hour, range(14, 18))


def test_the_statistics_divide_by_n_less_p_and_the_hourly_test_decides(tmp_path):
    result = ask(tmp_path, "calibration", measured=FLAT, simulated=FLAT * 1.08, parameters=2)
    inflation = len(HOURS) / (len(HOURS) - 2)
    assert result.values["hourly_nmbe"] == pytest.approx(-0.08 * inflation)
    assert result.values["hourly_cv_rmse"] == pytest.approx(0.08 * inflation**0.5)
    assert result.values["monthly_nmbe"] == pytest.approx(-0.08 * 5 / 3)
    assert (result.values["calibrated"], codes(result)) == (True, set())


def test_right_totals_in_the_wrong_hours_fail(tmp_path):
    result = ask(tmp_path, "calibration", measured=FLAT, simulated=FLAT + np.where(AFTERNOON, 100, -20))
    assert (result.values["monthly_nmbe"], result.values["calibrated"]) == (0, False)
    assert codes(result) == {"not_calibrated", "performance_hours_bias"}


def test_a_gap_in_the_meter_is_left_out_of_both_sides(tmp_path):
    result = ask(tmp_path, "calibration", measured=FLAT.drop(HOURS[100:400]), simulated=FLAT)
    assert result.values["monthly_cv_rmse"] == 0


def test_bills_are_judged_by_the_monthly_limits(tmp_path):
    bills = [{"first_day": f"2023-0{month}-01", "last_day": f"2023-0{month}-30", "kwh": 72_000} for month in (4, 5, 6)]
    values = ask(tmp_path, "calibration", bills=bills, simulated=FLAT * 0.96).values
    assert (values["monthly_nmbe"], values["hourly_nmbe"], values["calibrated"]) == (pytest.approx(0.06), None, False)
    assert "both cover" in refusal(ask(tmp_path, "calibration", bills=bills * 2, simulated=FLAT))
    late = ask(tmp_path, "calibration", bills=bills, simulated=FLAT[48:] * 0.99)
    assert (late.values["monthly_nmbe"], codes(late)) == (pytest.approx(0.02), {"periods_unmatched"})


@pytest.mark.parametrize("period", ["D", "MS"])
@pytest.mark.parametrize("coarse", [["measured"], ["simulated"], ["measured", "simulated"]])
def test_daily_or_monthly_readings_on_either_side_give_the_monthly_test(tmp_path, period, coarse):
    series = {"measured": FLAT, "simulated": FLAT * 0.98}
    totals = {
        name: series[name].resample(period).sum().rename("kWh").rename_axis("start").reset_index() for name in coarse
    }
    values = ask(tmp_path, "calibration", **series | totals).values
    assert (values["monthly_nmbe"], values["hourly_nmbe"], values["calibrated"]) == (pytest.approx(0.025), None, True)


def test_a_simulation_of_another_year_is_refused(tmp_path):
    other = pd.Series(100.0, clock("2017-07-01", "2017-07-09"))
    assert "no complete hour in common" in refusal(ask(tmp_path, "calibration", measured=FLAT, simulated=other))


@pytest.mark.parametrize(("programme", "summer_kw"), [("pjm-ee", 20), ("isone", 15)])
def test_the_saving_is_taken_over_the_programmes_hours(tmp_path, programme, summer_kw):
    result = ask(tmp_path, "simulated", programme=programme, baseline=FLAT, reporting=FLAT - 20 * AFTERNOON)
    assert (result.values["summer_kw"], result.values["winter_kw"]) == (pytest.approx(summer_kw), None)
    assert "calibration_not_shown" in codes(result)


@pytest.mark.parametrize(("case", "calibrated"), [("baseline", True), ("reporting", False)])
def test_the_run_that_was_metered_is_the_one_tested(tmp_path, case, calibrated):
    runs = {"baseline": FLAT, "reporting": FLAT * 0.7, "measured": FLAT}
    values = ask(tmp_path, "simulated", programme="pjm-ee", measured_case=case, **runs).values
    assert (values["summer_kw"], values["calibrated"]) == (pytest.approx(30), calibrated)
