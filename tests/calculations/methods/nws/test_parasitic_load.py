import pandas as pd
import pytest

from tests.calculations.methods.asking import ask

HOURS = pd.date_range("2024-07-15", "2024-07-16 23:00", freq="h")


@pytest.mark.parametrize("charged_kwh", [0, 30])
def test_only_the_storage_meter_shows_charging(tmp_path, charged_kwh):
    battery = pd.Series(0.0, HOURS)
    battery["2024-07-15 14:00":"2024-07-15 17:00"] = 200
    battery[HOURS.hour == 20] = -charged_kwh
    values = ask(
        tmp_path,
        "nws.storage",
        meter=battery,
        parasitic=pd.Series(8.0, HOURS),
        overload=["12:00", "22:00"],
        guaranty_kw=200,
        events=[{"start": "2024-07-15T14:00", "end": "2024-07-15T18:00"}],
        restricted_days=["2024-07-16"],
        incentive_per_kw=1000,
        deduction_per_kwh=2,
    ).values
    assert values["events"][0]["average_kw"] == 200 - 8 - charged_kwh / 6
    assert values["restricted_deduction"] == 2 * charged_kwh
