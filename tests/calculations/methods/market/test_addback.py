import pytest

from calculations.engine import calculate
from calculations.methods.market.addback_rules import historical_ratio, replacement_limit_mw
from calculations.years import DeliveryYear


def addback(rule, *auctions, **more):
    rows = [dict(zip(("requirement_mw", "approved_mw", "cleared_mw"), row, strict=True)) for row in auctions]
    return calculate({"method": "pjm.addback", "rule": f"{rule}_2015", "auctions": rows, **more})


def column(result, name):
    return [row.get(name) for row in result.values["auctions"]]


def test_october_takes_back_what_did_not_clear():
    result = addback("october", (9000, 100, 60), (9200, 10, 10), (9100, 30, 0))
    assert column(result, "addback_mw") == [100, -30, 30]
    assert column(result, "adjusted_requirement_mw") == [9100, 9170, 9130]
    assert column(result, "buy_mw") == [None, 170, -70]


@pytest.mark.parametrize(("ratio", "expected"), [(2, [100, 0, 10, 5]), (1.25, [75, 5, 30, 5])])
def test_november_adds_only_what_clears_beyond_the_base_addback(ratio, expected):
    auctions = (9000, 100, 60), (9000, 25, 20), (9000, 40, 30), (9000, 5, 5)
    assert column(addback("november", *auctions, historical_ratio=ratio), "addback_mw") == expected


def test_an_auction_that_has_not_cleared():
    assert column(addback("november", (9000, 100, None), historical_ratio=1), "addback_mw") == [100]
    waiting = (9000, 100, 90), (9000, 20, None)
    assert column(addback("october", *waiting), "addback_mw") == [100, 10]
    result = addback("november", *waiting, historical_ratio=2)
    assert column(result, "addback_mw") == [100, None]
    assert [finding.code for finding in result.findings] == ["not_cleared"]


def test_clearing_more_than_was_approved_is_a_warning():
    result = addback("october", (9000, 10, 15), (9000, 10, 10))
    assert column(result, "addback_mw") == [10, 10]
    assert [finding.code for finding in result.findings] == ["cleared_above_approved"]


def test_november_needs_a_ratio_from_the_request_or_the_operator():
    assert addback("november", (9000, 100, 50)).findings[0].where == "historical_ratio"
    assert column(addback("november", (9000, 100, 50), rule_parameters={"historical_ratio": 1.5}), "addback_mw") == [75]


def test_the_historical_ratio_needs_three_years():
    assert historical_ratio([(10, 10), (30, 20), (80, 40)]) == 1.5
    assert historical_ratio([(10, 10), (30, 20)]) is None
    assert historical_ratio([(10, 0), (30, 20), (80, 40)]) is None


@pytest.mark.parametrize(
    ("rule", "year", "limit"), [("october_2015", 2019, 15), ("november_2015", 2019, 0), ("november_2015", 2018, None)]
)
def test_the_limit_on_replacing_other_resources(rule, year, limit):
    assert replacement_limit_mw(rule, 60, 45, DeliveryYear(year)) == limit
