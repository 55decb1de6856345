import pytest

from calculations.engine import calculate
from tests.calculations.methods.asking import ask, codes, refusal


@pytest.mark.parametrize("programme", ["pjm-ee", "isone"])
def test_size(tmp_path, programme):
    assert ask(tmp_path, "sample.size", programme=programme, cv=0.5, population=150).values == {"required": 33}


def test_the_operator_can_change_the_standard():
    request = {"method": "sample.size", "cv": 0.5, "rule_parameters": {"standard_precision": 0.05}}
    assert calculate(request).values == {"required": 165}


@pytest.mark.parametrize(("variation", "required", "planned"), [("homogeneous", 42, 47), ("heterogeneous", 165, 184)])
def test_a_plan_takes_the_default_cv_and_allows_for_attrition(tmp_path, variation, required, planned):
    result = ask(tmp_path, "sample.plan", variation=variation, attrition=0.1)
    assert (result.values["required"], result.values["planned"], codes(result)) == (required, planned, set())


def test_a_low_cv_needs_a_source_and_a_plan_needs_spare_units(tmp_path):
    assert codes(ask(tmp_path, "sample.plan", cv=0.3)) == {"unsupported_cv", "no_attrition"}
    assert not codes(ask(tmp_path, "sample.plan", cv=0.3, cv_source="The 2023 evaluation", attrition=0.1))
    small = ask(tmp_path, "sample.plan", population=10, attrition=0.2)
    assert (small.values["planned"], codes(small)) == (10, {"no_spare_units"})


def test_large_sites_are_taken_whole_and_optimal_allocation_is_the_smaller(tmp_path):
    strata = [
        {"stratum": "small", "population": 900, "mean_kw": 1},
        {"stratum": "large", "population": 8, "mean_kw": 200},
    ]
    optimal, proportional = (
        ask(tmp_path, "sample.plan", strata=strata, allocation=allocation).values
        for allocation in ("optimal", "proportional")
    )
    assert optimal["strata"][1]["required"] == 8
    assert optimal["required"] < proportional["required"]
    assert optimal["expected_precision"] <= 0.1


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"population": 9, "strata": [{"stratum": "a", "population": 5}]}, "the strata hold 5"),
        ({"strata": [{"stratum": "a", "population": 5}, {"stratum": "A", "population": 5}]}, "listed twice"),
        ({"precision": 10}, "precision"),
        ({"population": True}, "whole number"),
    ],
)
def test_a_plan_that_cannot_be_right_is_refused(tmp_path, inputs, words):
    assert words in refusal(ask(tmp_path, "sample.plan", **inputs))
