import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.engine import calculate
from calculations.rulebooks.kinds import ValueSpec


def final(summer, winter, summer_precision, winter_precision):
    names = ("summer_mw", "winter_mw", "summer_precision", "winter_precision")
    request = dict(zip(names, (summer, winter, summer_precision, winter_precision), strict=True))
    return list(calculate({"method": "pjm.final_value", **request}).values.values())


@pytest.mark.parametrize(
    ("estimates", "values"),
    [
        ((9, 9, 0.2, 0.9), [8, 8, 0]),
        ((9, 4.5, 0.01, 0.4), [9, 3, 6]),
        ((9, 8, 0.55, 0.1), [4.5, 4.5, 0]),
        ((9, -1, 1.5, 0.1), [0, 0, 0]),
        ((-2, 3, 0.1, 0.1), [0, 0, 0]),
    ],
)
def test_final_values(estimates, values):
    assert final(*estimates) == pytest.approx(values)


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(-10, 1000), st.floats(-10, 1000), st.floats(0, 3), st.floats(0, 3))
def test_precision_only_ever_reduces(summer, winter, summer_precision, winter_precision):
    nominated, annual, remainder = final(summer, winter, summer_precision, winter_precision)
    assert 0 <= annual <= nominated <= max(summer, 0)
    assert annual <= max(winter, 0)
    assert annual + remainder == pytest.approx(nominated)


def test_weak_precision_warns_on_a_plan_and_reduces_a_report():
    parts = [
        {"summer_kw": 600, "summer_precision": 0.25, "winter_kw": 100},
        {"summer_kw": 400, "summer_precision": 0.5, "winter_kw": None},
    ]
    request = {"programme": "pjm-ee", "year": "2024/25", "parts": parts}
    plan, report = (calculate({"method": f"pjm.{name}_value", **request}) for name in ("plan", "report"))
    assert (plan.values["nominated_mw"], plan.values["summer_precision"]) == pytest.approx((1, 0.25))
    assert "weak_precision" in [finding.code for finding in plan.findings]
    assert (report.values["nominated_mw"], report.values["capacity_performance_mw"]) == pytest.approx((0.75 / 0.9, 0.1))


def eligible(period, year, auction, **more):
    request = {"method": "pjm.eligibility", "installation_period": period, "year": year, "auction": auction}
    return calculate(request | more).values["eligible"]


def test_each_year_of_age_closes_one_more_auction():
    years = ["2020/21", "2021/22", "2022/23", "2023/24", "2024/25", "2025/26"]
    open_to_it = [sum(eligible("2020/21", year, kind) for kind in ("BRA", "1IA", "2IA", "3IA")) for year in years]
    assert open_to_it == [0, 4, 3, 2, 1, 0]


def test_a_transition_exception_opens_only_its_own_auction():
    assert eligible("2014/15", "2018/19", "1IA")
    assert not eligible("2014/15", "2018/19", "2IA")
    assert not eligible("2012/13", "2017/18", "2IA")


def test_equipment_must_reach_the_last_day_of_the_peak_season():
    assert eligible("2020/21", "2021/22", "BRA", life_ends="2022-02-28")
    assert not eligible("2020/21", "2021/22", "BRA", life_ends="2022-02-27")


@pytest.mark.parametrize(("value", "shown"), [(1.0005, "1.001"), (0.0125 * 3, "0.038"), (-0.0001, "0.000")])
def test_a_half_rounds_up_whatever_binary_made_of_it(value, shown):
    assert str(ValueSpec(key="mw", label="Value").rounded(value)) == shown


def test_a_calculated_remainder_is_the_one_that_follows_from_claiming_what_was_calculated():
    spec = ValueSpec(key="rest", label="Remainder", claimed=False, remainder_of=("whole", "part"))
    values = {"whole": 1.0004, "part": 0.4006, "rest": 0.5998}
    claimed = {key: spec.rounded(values[key]) for key in ("whole", "part")}
    assert str(spec.rounded(spec.calculated_in(values))) == str(spec.among(claimed)) == "0.599"
