import numpy as np
import pandas as pd
import pytest
from scipy.stats import linregress, t

from tests.calculations.methods.asking import ask, codes, refusal
from tests.calculations.weather.made import clock

AMPS = np.arange(10.0, 70, 10)
PAIRS = pd.DataFrame({"proxy": AMPS, "kw": 2 + 0.5 * AMPS + np.array([1, -1, 0, 0, -1, 1])})


def log(year, amps):
    hours = clock(f"{year}-07-01", f"{year}-07-31")
    return pd.DataFrame({"time": pd.date_range(hours[0], hours[-1], freq="15min"), "Current (A)": amps})


def proxy(folder, **inputs):
    return ask(folder, "proxy", **{"programme": "pjm-ee", "pairs": PAIRS, "reporting": log(2024, 30)} | inputs)


def test_where_the_proxy_fell_only_the_slope_is_uncertain(tmp_path):
    values = proxy(tmp_path, baseline=log(2023, 50)).values
    assert (values["summer_kw"], values["winter_kw"]) == (pytest.approx(10), None)
    assert values["summer_precision"] == pytest.approx(t.ppf(0.9, 4) * linregress(AMPS, PAIRS["kw"]).stderr / 0.5)


def test_new_equipment_is_compared_with_the_old_at_the_same_duty(tmp_path):
    values = proxy(tmp_path, baseline_pairs=PAIRS.assign(kw=PAIRS["kw"] + 0.2 * AMPS)).values
    assert values["summer_kw"] == pytest.approx(6)
    assert values["summer_precision"] == pytest.approx(t.ppf(0.9, 4) * np.sqrt(2 * (1 / 6 + 25 / 1750)) / 6)


def test_a_poor_or_extended_line_is_flagged(tmp_path):
    result = proxy(tmp_path, pairs=PAIRS.assign(kw=[5, 9, 4, 8, 5, 9]), baseline=log(2023, 90))
    assert {"weak_correlation", "proxy_outside_range"} <= codes(result)


def test_it_takes_a_change_and_three_pairs(tmp_path):
    assert "nothing differs" in refusal(proxy(tmp_path))
    assert "3 or more pairs" in refusal(proxy(tmp_path, pairs=PAIRS[:2], baseline=log(2023, 50)))


def test_percentages_are_on_one_scale_in_the_pairs_and_the_logs(tmp_path):
    pairs = PAIRS.assign(proxy=[f"{value:g}%" for value in AMPS])
    result = proxy(tmp_path, pairs=pairs, baseline=log(2023, "50%"), reporting=log(2024, "30%"))
    assert result.values["summer_kw"] == pytest.approx(10)


def test_a_log_may_have_a_row_of_group_names_above_its_header(tmp_path):
    (tmp_path / "log.csv").write_text("Details,Values\n" + log(2023, 50).to_csv(index=False))
    assert proxy(tmp_path, baseline="log.csv").values["summer_kw"] == pytest.approx(10)
