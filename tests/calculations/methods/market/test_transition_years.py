"""Base Capacity, and the add-back of expected replacement."""

import pytest

from tests.calculations.methods.asking import ask, codes


@pytest.mark.parametrize(
    ("base_mw", "annual_mw", "short"),
    [(10, 0, (0, 0)), (12, 0, (2, 2)), (7, 3, (0, 0)), (5, 4, (0, 1)), (9, 3, (2, 2))],
)
def test_base_capacity_is_held_against_the_nominated_value_all_year(tmp_path, base_mw, annual_mw, short):
    commitments = [
        {"product": name, "ucap_mw": mw, "price": 80} for name, mw in (("base", base_mw), ("annual", annual_mw))
    ]
    values = {"nominated_mw": 10, "capacity_performance_mw": 3, "forecast_pool_requirement": 1}
    found = ask(tmp_path, "pjm.compliance", year="2019/20", commitments=commitments, **values).values
    assert (found["summer_shortfall_mw"], found["non_summer_shortfall_mw"]) == short
    assert found["charge"] == 100 * (184 * short[0] + 182 * short[1])


def addback(folder, year, auctions=({},) * 4, **inputs):
    usual = {"requirement_mw": 1000, "approved_mw": 100, "cleared_mw": 20}
    request = {"rule": "november_2015", "historical_ratio": 9, "auctions": [usual | each for each in auctions]}
    return ask(folder, "pjm.addback", year=year, **request | inputs)


@pytest.mark.parametrize(("year", "mw"), [("2015/16", 0), ("2016/17", 30), ("2018/19", 30), ("2019/20", 0)])
def test_the_third_auction_adds_back_replacement_in_three_years(tmp_path, year, mw):
    result = addback(tmp_path, year, replacement_ratio=0.5)
    assert [each["addback_mw"] for each in result.values["auctions"]] == [100, 0, 0, mw]
    assert ("replacement_ratio_unused" in codes(result, "note")) is (mw == 0)


def test_the_third_auction_can_be_named_and_a_missing_ratio_is_said(tmp_path):
    result = addback(tmp_path, "2017/18", [{}, {"kind": "3IA"}], rule_parameters={"replacement_ratio": 0.5})
    assert result.values["auctions"][1]["addback_mw"] == 10
    assert codes(addback(tmp_path, "2017/18")) == {"no_replacement_ratio"}
