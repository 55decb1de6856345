import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.findings import InputRefused
from calculations.methods.market.positions import Commitment, position, replacements
from calculations.methods.market.ucap import ucap_factor
from calculations.run import Run
from calculations.years import DeliveryYear

YEAR = DeliveryYear(2024)


def held(owned, committed, price=100):
    commitments = [Commitment(product="annual", ucap_mw=committed, price=price)]
    return position("summer", YEAR, commitments, Run().rules("pjm-ee", YEAR), icap_mw=owned, ucap_factor=1)


def test_surplus_goes_to_the_dearest_shortfall_first():
    found = replacements({"cheap": held(0, 3, 30), "dear": held(0, 2, 300), "a": held(1, 0), "b": held(7, 5)})
    assert found == [("a", "dear", 1), ("b", "dear", 1), ("b", "cheap", 1)]


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.tuples(st.integers(0, 9000), st.integers(0, 9000)), max_size=6))
def test_replacement_covers_all_it_can_and_never_overdraws(pairs):
    positions = {key: held(owned / 1000, committed / 1000) for key, (owned, committed) in enumerate(pairs)}
    found = replacements(positions)
    for key, each in positions.items():
        assert sum(one.ucap_mw for one in found if one.giver == key) <= each.surplus_mw + 1e-9
        assert sum(one.ucap_mw for one in found if one.taker == key) <= each.shortfall_mw + 1e-9
    totals = [sum(getattr(each, name) for each in positions.values()) for name in ("surplus_mw", "shortfall_mw")]
    assert sum(one.ucap_mw for one in found) == pytest.approx(min(totals))


def test_ucap_needs_the_operators_figures():
    year = DeliveryYear(2018)
    with pytest.raises(InputRefused, match="Forecast Pool Requirement"):
        ucap_factor(Run().rules("pjm-ee", year), year)
    rules = Run(overrides={"forecast_pool_requirement": 1.1, "dr_factor": 0.5}).rules("pjm-ee", year)
    assert (ucap_factor(rules, year), ucap_factor(rules, year, frr=True)) == (1.1, 0.55)
