import pytest

from calculations.engine import calculate


def annual(ucap_mw, price=100):
    return {"product": "annual", "ucap_mw": ucap_mw, "price": price}


def compliance(**changes):
    request = {
        "method": "pjm.compliance",
        "year": "2024/25",
        "nominated_mw": 20,
        "capacity_performance_mw": 10,
        "forecast_pool_requirement": 1.1,
        "commitments": [annual(12)],
    }
    return calculate(request | changes)


def codes(result):
    return [finding.code for finding in result.findings]


@pytest.mark.parametrize(("year", "days"), [("2024/25", 181), ("2023/24", 182)])
def test_a_winter_shortfall_is_charged_from_november_to_april(year, days):
    values = compliance(year=year).values
    assert (values["summer_shortfall_mw"], values["summer_surplus_mw"]) == (0, 10)
    assert values["non_summer_shortfall_mw"] == 1
    assert values["charge"] == pytest.approx(120 * days)


@pytest.mark.parametrize(("price", "rate"), [(0, 20), (50, 70), (300, 360)])
def test_the_rate_adds_a_fifth_and_at_least_twenty_dollars(price, rate):
    assert compliance(commitments=[annual(12, price)]).values["charge"] == pytest.approx(rate * 181)


def test_each_period_is_priced_on_its_own_commitments():
    values = compliance(commitments=[annual(12, 50), {"product": "summer", "ucap_mw": 12, "price": 350}]).values
    assert values["summer_charge"] == pytest.approx(2 * 240 * 184)
    assert values["non_summer_charge"] == pytest.approx(1 * 70 * 181)


def test_an_exact_cover_is_no_shortfall():
    result = compliance(capacity_performance_mw=0.7, forecast_pool_requirement=0.1, commitments=[annual(0.07)])
    assert (result.values["charge"], codes(result)) == (0, [])


def test_nothing_committed_costs_nothing():
    assert compliance(commitments=[]).values["charge"] == 0


def test_replacement_lowers_the_shortfall():
    assert compliance(non_summer_replacement_mw=0.25).values["non_summer_shortfall_mw"] == 0.75


@pytest.mark.parametrize(
    ("year", "frr", "factor"),
    [("2017/18", False, 0.99), ("2018/19", False, 1.1), ("2018/19", True, 0.99), ("2019/20", True, 1.1)],
)
def test_the_dr_factor_ends_a_year_later_for_frr_plans(year, frr, factor):
    result = compliance(year=year, frr=frr, dr_factor=0.9)
    assert result.values["ucap_factor"] == pytest.approx(factor)
    assert ("dr_factor_ended" in codes(result)) == (factor == 1.1)


def test_an_frr_shortfall_has_no_estimated_charge():
    result = compliance(frr=True, commitments=[annual(12, None)])
    assert (result.values["non_summer_shortfall_mw"], result.values["charge"]) == (1, None)
    assert "no_charge" in codes(result)


def test_the_years_requirement_comes_from_the_rulebook_with_a_note():
    result = compliance(forecast_pool_requirement=None)
    assert result.values["ucap_factor"] == 1.0894
    assert "unconfirmed_parameter" in codes(result)


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"year": "2020/21", "forecast_pool_requirement": None}, "forecast_pool_requirement"),
        ({"year": "2026/27", "forecast_pool_requirement": None}, "forecast_pool_requirement"),
        ({"year": "2016/17"}, "dr_factor"),
        ({"capacity_performance_mw": 21}, "nominated_mw"),
        ({"commitments": [annual(1, None)]}, "price"),
        ({"commitments": [annual(-1)]}, "ucap_mw"),
    ],
)
def test_refusals_name_their_cause(changes, named):
    result = compliance(**changes)
    assert result.refused
    assert named in result.findings[0].message
