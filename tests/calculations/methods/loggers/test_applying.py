"""A study's factor and precision, in the measures that it stands for and in a plan's value."""

import pandas as pd
import pytest

from calculations.engine import calculate

DAYS = pd.date_range("2024-07-13", periods=14)
LOGS = pd.DataFrame(
    [
        (f"L{off}", day + pd.Timedelta(hours=hour), state)
        for off in (15, 16, 17)
        for day in DAYS
        for hour, state in ((7, 1), (off, 0))
    ],
    columns=["logger", "time", "state"],
)
ROW = {"quantity": 1000, "baseline_kw": 0.1, "installed_kw": 0.04, "summer_cf": 1.0, "winter_cf": 0.4}
MEASURES = pd.DataFrame(ROW | {"resource": ["A", "A", "B"], "measure": ["Troffer", "Exit sign", "Exit sign"]})


def test_the_studied_rows_take_its_factor_and_their_resource_their_share_of_its_margin():
    study = calculate({"method": "logger.factors", "programme": "pjm-ee", "logs": LOGS}).values
    studies = [{"logs": LOGS, "measures": ["Troffer"]}]
    result = calculate({"method": "stipulated", "programme": "pjm-ee", "measures": MEASURES, "studies": studies})

    studied, other = result.values["resources"]
    assert study["summer_cf"] == pytest.approx(0.5, abs=0.03)
    kw, margin_kw = 60 + 60 * study["summer_cf"], 60 * study["summer_cf"] * study["summer_precision"]
    assert (studied["summer_kw"], other["summer_kw"]) == pytest.approx((kw, 60))
    assert studied["summer_precision"] == pytest.approx(margin_kw / kw)
    assert result.values["summer_precision"] == pytest.approx(margin_kw / (kw + 60))
    assert other["summer_precision"] is studied["winter_precision"] is None
    assert result.tables["measures"]["logger_study"].tolist() == ["The logger study", "", ""]
    assert "factor_from_study" in {each.code for each in result.findings}

    value = calculate({"method": "pjm.plan_value", "programme": "pjm-ee", "year": "2024/25", "parts": [studied]})
    assert value.values["summer_precision"] == pytest.approx(margin_kw / kw)
