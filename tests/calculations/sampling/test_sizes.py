import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.sampling.sizes import (
    Spread,
    required_size,
    shared_in_proportion,
    standard_error,
    stratified_sizes,
    with_attrition,
)
from calculations.sampling.standard import Standard

STANDARD = Standard(1.282, 0.10, 200)
quick = settings(derandomize=True, max_examples=60, deadline=None)


@pytest.mark.parametrize(
    ("cv", "population", "size"),
    [(0.5, None, 42), (1, None, 165), (0.5, 100, 30), (1, 199, 91), (1, 200, 165), (2, 300, 300), (1, 1, 1)],
)
def test_required_size(cv, population, size):
    assert required_size(cv, population, STANDARD) == size


def test_rounding_error_adds_no_unit():
    assert with_attrition(42, 0.3) == 60


@quick
@given(st.floats(0.2, 3), st.integers(20, 3000))
def test_one_stratum_takes_the_manuals_size(cv, population):
    assert stratified_sizes([Spread(population, cv)], population, STANDARD) == [required_size(cv, population, STANDARD)]


@quick
@given(
    st.lists(st.builds(Spread, st.integers(1, 2000), st.just(0.0) | st.floats(0.01, 50)), min_size=1, max_size=6),
    st.sampled_from(["optimal", "proportional"]),
)
def test_an_allocation_meets_the_standard_within_its_strata(strata, allocation):
    total = 5.0 * sum(stratum.population for stratum in strata)
    sizes = stratified_sizes(strata, total, STANDARD, allocation)
    assert 1.282 * standard_error(strata, sizes, STANDARD) / total <= 0.1 + 1e-9
    assert all(min(2, s.population) <= size <= s.population for s, size in zip(strata, sizes, strict=True))


def test_neyman_allocation_matches_the_textbook():
    # n = (Σ N s)² / (0.1 × 5,000 / 1.282)² = 164.4, shared 2 to 3.
    assert stratified_sizes([Spread(2000, 1), Spread(1000, 3)], 5000, STANDARD) == [66, 99]


def test_proportional_shares_add_up():
    assert shared_in_proportion(10, {"c": 100, "a": 100, "b": 100}) == {"a": 4, "b": 3, "c": 3}
