import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal
from tests.calculations.weather.made import clock


def meters(year, **kw):
    hours = clock(f"{year}-07-08", f"{year}-07-14")
    return pd.concat(pd.DataFrame({"meter": name, "time": hours, "kW": level}) for name, level in kw.items())


PERIODS = {"baseline": meters(2023, a=10, b=10, c=50, d=50), "reporting": meters(2024, a=9, b=7, c=40, d=30)}
LIST = pd.DataFrame({"meter": ["A", "b", "c", "d", "e"], "stratum": ["small", "small", "large", "large", "large"]})


def test_the_meters_reductions_are_expanded(tmp_path):
    values = ask(tmp_path, "sample.metered", **PERIODS, population=400).values
    assert values["summer_kw"] == pytest.approx(400 * 8.5)
    assert values["summer_precision"] == pytest.approx(1.282 * pd.Series([1, 3, 10, 20]).std() / 8.5 / 2)
    assert values["winter_kw"] is None


def test_a_listed_meter_without_data_is_a_lost_unit(tmp_path):
    result = ask(tmp_path, "sample.metered", **PERIODS, sample=LIST, population={"small": 100, "large": 10})
    assert (result.values["summer_kw"], "units_lost" in codes(result)) == (pytest.approx(350), True)


def test_a_meter_that_is_not_listed_is_refused(tmp_path):
    result = ask(tmp_path, "sample.metered", **PERIODS, sample=LIST[1:], population={"small": 100, "large": 10})
    assert "no row for meter a" in refusal(result)
