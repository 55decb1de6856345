import numpy as np
import pytest

from calculations.findings import InputRefused
from calculations.sampling.estimates import Stratum, mean_estimate, ratio_estimate
from calculations.sampling.sizes import required_size
from calculations.sampling.standard import Standard

STANDARD = Standard(1.282, 0.10, 200)
KW = np.array([2.0, 3, 7, 4, 9])
CV = KW.std(ddof=1) / KW.mean()


@pytest.mark.parametrize(("population", "correction"), [(50, 0.9), (199, 194 / 199), (200, 1), (5, 0)])
def test_precision_is_the_manuals_formula(population, correction):
    estimate = mean_estimate([Stratum("", population, KW)], STANDARD)
    assert estimate.total == pytest.approx(5 * population)
    assert estimate.precision == pytest.approx(np.sqrt(correction) * 1.282 * CV / np.sqrt(5))
    assert estimate.cv == pytest.approx(CV)
    assert estimate.recalibrated_sizes() == [required_size(CV, population, STANDARD)]


def test_a_large_census_and_a_stratum_of_one_have_no_sampling_error():
    strata = [Stratum("many", 500, np.arange(500.0)), Stratum("one", 1, np.array([9.0]))]
    assert mean_estimate(strata, STANDARD).precision == 0


@pytest.mark.parametrize(("population", "size"), [(12, 1), (12, 0), (3, 5)])
def test_a_stratum_of_impossible_size_is_refused_by_name(population, size):
    with pytest.raises(InputRefused, match="stratum 'large'"):
        mean_estimate([Stratum("small", 50, KW), Stratum("large", population, KW[:size])], STANDARD)


def test_the_ratios_interval_holds_the_true_total_four_times_in_five():
    random = np.random.default_rng(0)
    claims = [random.uniform(1, 5, 2000), random.uniform(20, 80, 120)]
    truths = [claimed * random.normal(0.85, 0.25, len(claimed)) for claimed in claims]
    held = []
    for _ in range(600):
        picks = [random.choice(len(claimed), 30, replace=False) for claimed in claims]
        strata = [Stratum("", len(c), t[p], c[p]) for c, t, p in zip(claims, truths, picks, strict=True)]
        estimate = ratio_estimate(strata, sum(map(np.sum, claims)), STANDARD)
        held.append(abs(estimate.total - sum(map(np.sum, truths))) <= estimate.precision * estimate.total)
    assert 0.75 <= np.mean(held) <= 0.85
