import pytest

from tests.calculations.methods.isone.made import at, codes, meter, monthly

JULY_HOURS = 22 * 4  # 23 weekdays less Independence Day


def figures(result):
    return tuple(result.values[name] for name in ("hours", "average_kw", "with_losses_kw"))


@pytest.mark.parametrize(
    ("month", "hours", "mean_clock_hour"),
    [("2024-07", JULY_HOURS, 14.5), ("2024-06", 20 * 4, 14.5), ("2021-12", 21 * 2, 17.5), ("2024-01", 22 * 2, 17.5)],
)
def test_on_peak_hours_follow_the_eastern_clock_and_the_isos_holidays(tmp_path, month, hours, mean_clock_hour):
    result = monthly(meter(tmp_path, "m", lambda start: start.hour + 1, month=month), month=month)
    assert figures(result) == pytest.approx((hours, mean_clock_hour + 1, (mean_clock_hour + 1) * 1.08))
    assert not codes(result)


@pytest.mark.parametrize(("month", "rows"), [("2024-03", 743), ("2024-11", 721)])
def test_a_month_outside_the_seasons_is_recorded_without_a_value(tmp_path, month, rows):
    result = monthly(meter(tmp_path, "m", 5, month=month), month=month, resource_type="seasonal_peak")
    assert figures(result) == (0, None, None)
    assert "no_performance_hours" in codes(result, "note")
    assert list(result.tables["hourly"]["class"]) == ["actual"] * rows


def test_the_wrong_months_file_gives_no_value(tmp_path):
    result = monthly(meter(tmp_path, "m", 5, month="2024-06"))
    assert figures(result) == (0, None, None)
    assert "no_data" in codes(result)


def test_an_hour_that_lacks_a_reading_is_left_out_and_never_zero(tmp_path):
    result = monthly(meter(tmp_path, "m", at({"1 13:15": None}, 100), minutes=15))
    assert figures(result) == pytest.approx((JULY_HOURS - 1, 100, 108))
    assert codes(result) == {"missing_hours", "unusable_hours"}


@pytest.mark.parametrize(("confirmed", "hours", "average"), [(False, JULY_HOURS - 1, 88), (True, JULY_HOURS, 87.75)])
def test_a_zero_counts_only_once_confirmed(tmp_path, confirmed, hours, average):
    result = monthly(meter(tmp_path, "m", at({"1 13:15": 0}, 88), minutes=15, zeros_confirmed=confirmed))
    assert figures(result)[:2] == pytest.approx((hours, average))
    assert ("unconfirmed_zeros" in codes(result)) != confirmed


def test_readings_beyond_the_limits_fail_and_those_on_them_pass(tmp_path):
    source = meter(tmp_path, "m", at({"1 13:00": 121, "1 14:00": 79, "2 13:00": 120, "2 14:00": 80}, 100), minutes=15)
    result = monthly(source, low_kw=80, high_kw=120)
    assert figures(result)[:2] == pytest.approx((JULY_HOURS - 2, 100))
    assert {"above_high_limit", "below_low_limit"} <= codes(result)


@pytest.mark.parametrize(
    ("check", "failure"),
    [
        ({"clock_error_seconds": 120, "register_kwh": 744 * 100}, None),
        ({"clock_error_seconds": -121}, "time_check_failed"),
        ({"register_kwh": 744 * 100 - 1}, "sum_check_failed"),
    ],
)
def test_a_failed_time_or_sum_check_fails_the_month(tmp_path, check, failure):
    result = monthly(meter(tmp_path, "m", 102), **check)
    assert result.values["average_kw"] == (None if failure else 102)
    assert codes(result) == ({failure, "unusable_hours"} if failure else set())


def test_the_table_classes_every_hour(tmp_path):
    result = monthly(
        meter(tmp_path, "m", at({"1 13:00": 9000, "1 15:00": None}, 100)),
        excluded=[{"start": "2024-07-01T13:20", "end": "2024-07-01T13:40", "reason": "Meter test"}],
        estimates=[{"start": "2024-07-01T14:00", "end": "2024-07-01T15:00", "method": "Mean of the neighbors"}],
    )
    afternoon = result.tables["hourly"][13:18]
    assert list(afternoon["class"]) == ["failed", "estimated", "missing", "actual", "actual"]
    assert list(afternoon["used"]) == [False, True, False, True, False]
    assert result.values["average_kw"] == 100
    assert any("Mean of the neighbors" in finding.message for finding in result.findings)


def test_the_chart_shades_each_days_hours(tmp_path):
    (chart,) = monthly(meter(tmp_path, "m", 100)).charts
    assert (len(chart.bands), chart.bands[0].start, chart.bands[0].end) == (22, "2024-07-01T13:00", "2024-07-01T17:00")


def test_parasitic_load_is_taken_off_hour_by_hour(tmp_path):
    output = meter(tmp_path, "m", at({"1 13:00": 500}, 100))
    result = monthly(output, parasitic_load=meter(tmp_path, "p", at({"1 13:00": None}, 4)))
    assert figures(result)[:2] == pytest.approx((JULY_HOURS - 1, 96))
    assert "parasitic_load_gaps" in codes(result)


@pytest.mark.parametrize(("facility_kw", "supply", "with_losses"), [(50, 0, 108), (-25, 25, 106), (-300, 100, 100)])
def test_net_supply_is_never_grossed_up(tmp_path, facility_kw, supply, with_losses):
    values = monthly(meter(tmp_path, "m", 100), facility_load=meter(tmp_path, "f", facility_kw)).values
    assert (values["average_kw"], values["net_supply_kw"]) == (100, supply)
    assert values["with_losses_kw"] == pytest.approx(with_losses)


def test_imports_in_one_hour_do_not_hide_exports_in_another(tmp_path):
    facility = meter(tmp_path, "f", lambda start: -40 if start.hour == 13 else 500)
    assert monthly(meter(tmp_path, "m", 100), facility_load=facility).values["net_supply_kw"] == 10


def test_an_hour_of_unknown_facility_load_earns_no_losses(tmp_path):
    result = monthly(meter(tmp_path, "m", 88), facility_load=meter(tmp_path, "f", at({"1 13:00": None}, 50)))
    assert figures(result) == pytest.approx((JULY_HOURS, 88, 88 + 87 * 0.08))
    assert "facility_load_gaps" in codes(result)


@pytest.mark.parametrize("reason", ["load_reporting_waived", "net_supply_capable"])
def test_no_losses_without_the_facility_load_that_is_owed_or_waived(tmp_path, reason):
    assert monthly(meter(tmp_path, "m", 100), **{reason: True}).values["with_losses_kw"] == 100


def seasonal(folder, system_mw, *, month="2024-07", **inputs):
    system = meter(folder, "s", lambda start: system_mw(start) and system_mw(start) * 1000, month=month)
    source = meter(folder, "m", lambda start: start.hour + 1)
    return monthly(source, **{"resource_type": "seasonal_peak", "system_load": system, "forecast_mw": 25001} | inputs)


def test_seasonal_peak_hours_are_any_of_a_working_day_from_nine_tenths_of_the_forecast(tmp_path):
    peaks = {"1 20:00": 22500.9, "2 10:00": 26000, "3 14:00": 22500.8, "4 14:00": 26000, "6 14:00": 26000}
    result = seasonal(tmp_path, at(peaks, 15000))
    assert (result.values["basis"], *figures(result)[:2]) == ("seasonal_peak", 2, 16)


def test_a_month_without_seasonal_peak_hours_falls_back_and_says_so(tmp_path):
    result = seasonal(tmp_path, at({}, 15000), forecast_mw=None, rule_parameters={"summer_peak_forecast_mw": 25000})
    assert (result.values["basis"], result.values["hours"]) == ("on_peak", JULY_HOURS)
    assert "on_peak_fall_back" in codes(result, "note")


def test_doubtful_system_load_never_falls_back_in_silence(tmp_path):
    assert codes(seasonal(tmp_path, at({}, 15000), month="2024-06"), "error") == {"no_system_load"}
    assert "system_load_gaps" in codes(seasonal(tmp_path, at({"2 14:00": None}, 15000)))
    assert "implausible_system_load" in codes(seasonal(tmp_path, at({}, 15)))


STRETCH = {"start": "2024-07-01T13:00", "end": "2024-07-01T14:00", "reason": "Test"}


@pytest.mark.parametrize(
    ("inputs", "places"),
    [
        ({"resource_type": "seasonal_peak"}, ["system_load", "forecast_mw"]),
        ({"month": "2024-13"}, ["month"]),
        ({"month": "2024-07-15"}, ["month"]),
        ({"low_kw": 2, "high_kw": 1}, ["request"]),
        ({"excluded": [STRETCH | {"end": "2024-07-01T12:00"}]}, ["excluded.0"]),
        ({"excluded": [STRETCH | {"meter": "Other"}]}, ["excluded.0"]),
    ],
)
def test_refusals_name_their_place(tmp_path, inputs, places):
    result = monthly(meter(tmp_path, "m", 100), **inputs)
    assert [finding.where for finding in result.findings if finding.severity == "error"] == places


def written(folder, name, *lines):
    (folder / name).write_text("\n".join(lines))
    return str(folder / name)


def test_one_meters_gap_takes_no_hour_from_another(tmp_path):
    engine = meter(tmp_path, "a", at({"1 13:00": None}, 100), meter_id="Engine")
    result = monthly([engine, meter(tmp_path, "b", at({"1 13:00": 98}, 10), meter_id="Roof")])
    assert [(each["id"], each["hours"]) for each in result.values["meters"]] == [("Engine", 87), ("Roof", 88)]
    assert result.values["average_kw"] == pytest.approx(111)


def test_a_facility_meter_with_two_channels_is_netted_before_its_zeros_are_checked(tmp_path):
    output = written(tmp_path, "m.csv", "start,kWh", "2024-07-01 13:00,100", "2024-07-01 14:00,100")
    rows = "start,Delivered kWh,Received kWh", "2024-07-01 13:00,0,50", "2024-07-01 14:00,30,0"
    result = monthly(output, facility_load=written(tmp_path, "f.csv", *rows))
    assert (result.values["net_supply_kw"], result.values["with_losses_kw"]) == (25, 106)
    assert "unconfirmed_zeros" not in codes(result)


def test_estimates_that_the_file_marks_reach_the_reviewer(tmp_path):
    rows = "start,kWh,Quality,Estimation method", "2024-07-01 13:00,10,A,", "2024-07-01 14:00,20,E,Last week's"
    result = monthly(written(tmp_path, "m.csv", *rows))
    assert list(result.tables["hourly"]["class"][13:15]) == ["actual", "estimated"]
    assert any("Last week's" in each.message for each in result.findings if each.code == "estimated_data")


def test_a_failed_reading_across_the_turn_of_an_hour_fails_both_hours(tmp_path):
    rows = [f"2024-07-01 {hour}:30,{9000 if hour == 13 else 10}" for hour in range(11, 19)]
    assert figures(monthly(written(tmp_path, "m.csv", "start,kWh", *rows), high_kw=50))[:2] == (2, 10)
