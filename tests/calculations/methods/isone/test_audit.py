import pytest

from calculations.engine import calculate
from tests.calculations.methods.isone.made import codes, measures, meter


def audit(**inputs):
    return calculate({"method": "isone.audit", "window_start": "2024-07-01", "resource_type": "on_peak"} | inputs)


def test_an_audit_adds_metered_and_stipulated_assets_and_compares_them_with_the_report(tmp_path):
    table = measures(tmp_path, {}, {"resource": "Another"})
    result = audit(meter=meter(tmp_path, "m", 96), measures=table, resource="Lights", reported_kw=110)
    assert [result.values[name] for name in ("month", "average_kw", "difference_kw")] == ["2024-07", 100, -10]
    assert result.values["with_losses_kw"] == pytest.approx(108)
    assert codes(result) == {"below_reported"}


def test_an_audit_gives_both_of_its_dates(tmp_path):
    values = audit(measures=measures(tmp_path, {})).values
    assert (values["audit_due"], values["performance_due"]) == ("2024-07-30", "2024-08-05")


def test_a_seasonal_peak_audit_falls_back_to_on_peak_hours(tmp_path):
    system = {"system_load": meter(tmp_path, "s", 15e6), "forecast_mw": 25000}
    result = audit(meter=meter(tmp_path, "m", 50), resource_type="seasonal_peak", **system)
    assert (result.values["basis"], result.values["average_kw"]) == ("on_peak", 50)
    assert "on_peak_fall_back" in codes(result, "note")


def test_a_month_without_performance_hours_has_no_audited_value(tmp_path):
    values = audit(window_start="2024-10-07", measures=measures(tmp_path, {}), reported_kw=4).values
    assert (values["average_kw"], values["difference_kw"]) == (None, None)


def test_an_audit_without_assets_is_refused(tmp_path):
    assert codes(audit(), "error") == {"bad_input"}
    assert codes(audit(measures=measures(tmp_path, {}), resource="Pumps"), "error") == {"unknown_resource"}
