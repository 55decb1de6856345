from calculations.engine import calculate
from tests.calculations.methods.isone.made import at, codes, meter, monthly


def peak_hours(source, month="2024-07"):
    return calculate(
        {"method": "isone.seasonal_peak_hours", "month": month, "system_load": source, "forecast_mw": 20_000}
    )


def test_the_hours_are_those_of_working_days_at_ninety_percent_of_the_forecast(tmp_path):
    loads = {"4 15:00": 19e6, "6 15:00": 19e6, "16 17:00": 18e6, "16 18:00": 17.999e6}
    values = peak_hours(meter(tmp_path, "system", at(loads, 12e6))).values
    assert values["hours"] == [{"start": "2024-07-16 17:00 EDT", "system_load_mw": 18_000}]
    assert (values["seasonal_peak_hours"], values["threshold_mw"], values["highest_load_mw"]) == (1, 18_000, 19_000)


def test_a_mild_month_has_none_and_a_month_out_of_season_is_refused(tmp_path):
    source = meter(tmp_path, "system", 12e6)
    assert peak_hours(source).values["seasonal_peak_hours"] == 0
    assert codes(peak_hours(source, "2024-09"), "error") == {"out_of_season"}


def test_a_month_can_wait_for_its_system_load_without_a_value(tmp_path):
    result = monthly(meter(tmp_path, "output", 100), resource_type="seasonal_peak", await_system_load=True)
    assert (result.values["average_kw"], codes(result)) == (None, {"system_load_awaited"})
