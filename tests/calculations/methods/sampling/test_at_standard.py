import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal

HOURS = pd.date_range("2024-06-09", "2024-06-21 23:00", freq="h")
TEMPERATURE = 70 + HOURS.day % 7
WEATHER = pd.DataFrame({"time": HOURS, "Temperature (F)": TEMPERATURE, "Relative humidity (%)": 100})


def meters(**kw):
    return pd.concat(pd.DataFrame({"meter": name, "time": HOURS, "kW": load}) for name, load in kw.items())


def sample(folder, **inputs):
    weighted = (4 * TEMPERATURE + 70 + (HOURS.day - 1) % 7) / 5
    before = meters(a=5 + 0.1 * (weighted - 60), b=5 + 0.3 * (weighted - 60))
    return ask(folder, "sample.metered", baseline=before, reporting=meters(a=5, b=5), population=300, **inputs)


def test_each_unit_is_read_at_the_standard_before_the_sample_is_expanded(tmp_path):
    result = sample(tmp_path, weather=WEATHER, summer_standard=80)
    assert result.tables["meters"]["summer_kw"].tolist() == pytest.approx([2, 6])
    assert result.values["summer_kw"] == pytest.approx(1200)
    assert "standard_outside_range" in codes(result)


def test_a_standard_without_weather_is_refused(tmp_path):
    assert "needs the weather" in refusal(sample(tmp_path, summer_standard=80))
