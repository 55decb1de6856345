import numpy as np
import pytest
from scipy.signal import lfilter
from scipy.stats import t

from calculations.weather.lines import Line, read_at

WORKING_DAYS = np.array([day for day in range(4, 95) if (day + 3) % 7 < 5])


def test_the_margin_is_the_jackknife_done_the_long_way():
    random = np.random.default_rng(0)
    index, kw = random.uniform(70, 86, 10), random.normal(5, 1, 10)
    refits = np.array([np.polyval(np.polyfit(np.delete(index, n), np.delete(kw, n), 1), 83) for n in range(10)])
    reading = read_at([Line(WORKING_DAYS[:10], index, kw)], 83)
    assert reading.kw == pytest.approx(np.polyval(np.polyfit(index, kw, 1), 83))
    assert reading.margin_kw == pytest.approx(t.ppf(0.9, 8) * np.sqrt(0.9 * ((refits - refits.mean()) ** 2).sum()))


@pytest.mark.parametrize("persistence", [0.0, 0.6])
def test_the_interval_holds_the_truth_about_four_times_in_five(persistence):
    random = np.random.default_rng(1)
    held = []
    for _ in range(500):
        index = 77 + 3 * lfilter([1], [1, -0.6], random.normal(size=len(WORKING_DAYS)))
        noise = lfilter([1], [1, -persistence], random.normal(size=len(WORKING_DAYS)))
        reading = read_at([Line(WORKING_DAYS, index, 20 + (index - 83) + noise)], 83)
        held.append(abs(reading.kw - 20) <= reading.margin_kw)
    assert 0.75 <= np.mean(held) <= 0.88


def test_meters_that_err_together_gain_no_precision():
    random = np.random.default_rng(2)
    line = Line(WORKING_DAYS, random.uniform(70, 86, 65), random.normal(5, 1, 65))
    assert read_at([line] * 4, 83).precision == pytest.approx(read_at([line], 83).precision)


@pytest.mark.parametrize("index", [[70, 80], [75, 75, 75, 75], [75, 75, 75, 80]])
def test_a_line_needs_differing_days(index):
    assert not Line(WORKING_DAYS[: len(index)], np.array(index, float), np.ones(len(index))).can_be_fitted
