import pytest

from calculations.engine import calculate
from tests.calculations.methods.demand.made import FSL, GLD
from tests.calculations.methods.made_loads import codes, refusal, said


def nominated(*registrations, **inputs):
    request = {
        "method": "pjm.dr.nominated",
        "winter_weather_factor": 1.2,
        "registrations": list(registrations or (FSL, GLD)),
    }
    return calculate(request | inputs)


def test_a_level_comes_off_the_peak_and_a_drop_is_capped_by_it():
    rows = nominated().values["registrations"]
    assert [row[period] for row in rows for period in ("summer_kw", "winter_kw")] == pytest.approx([890, 440, 220, 660])


@pytest.mark.parametrize(
    ("inputs", "daily"),
    [
        ({"year": "2016/17"}, [1110, 1110]),
        ({"year": "2017/18"}, [660, 660]),
        ({"year": "2018/19"}, [660, 660]),
        ({"year": "2019/20"}, [1100, 1100]),
        ({"year": "2020/21"}, [1110, 1100]),
        ({}, [1110, 1100]),
        ({"year": "2018/19", "capacity_performance": False}, [1110, 1110]),
    ],
)
def test_the_daily_value_follows_the_years_rule(inputs, daily):
    values = nominated(**inputs).values
    assert [values["summer_kw"], values["non_summer_kw"]] == pytest.approx(daily)


@pytest.mark.parametrize(
    ("year", "frr", "factor"),
    [("2017/18", False, 0.99), ("2018/19", False, 1.1), ("2018/19", True, 0.99), ("2019/20", True, 1.1)],
)
def test_the_dr_factor_ends_a_year_later_for_frr_plans(year, frr, factor):
    values = nominated(year=year, frr=frr, forecast_pool_requirement=1.1, dr_factor=0.9).values
    assert values["summer_ucap_kw"] == pytest.approx(values["summer_kw"] * factor)


def test_one_years_pool_requirement_is_not_carried_into_the_next():
    assert nominated(year="2025/26").values["ucap_factor"] == 0.938
    later = nominated(year="2027/28")
    assert later.values["summer_ucap_kw"] is None
    assert "forecast_pool_requirement" in said(later, "no_ucap")


def test_one_resources_winter_does_not_support_another():
    values = nominated(FSL | {"resource": "A"}, GLD | {"resource": "B"}).values
    assert [each["non_summer_kw"] for each in values["resources"]] == pytest.approx([440, 220])
    assert values["non_summer_kw"] == pytest.approx(660)


def test_a_slip_of_spelling_does_not_split_a_resource():
    result = nominated(FSL | {"resource": "North"}, GLD | {"resource": "NORTH."})
    assert {each["resource"]: each["non_summer_kw"] for each in result.values["resources"]} == pytest.approx(
        {"North": 1100}
    )
    assert "resource_respelt" in codes(result)


def test_a_sub_zone_takes_its_zones_weather_factor():
    inputs = {"winter_weather_factor": None, "rule_parameters": {"winter_weather_factors": {"PS": 1.2}}}
    assert nominated(FSL | {"zone": "ps-north"}, **inputs).values["non_summer_kw"] == pytest.approx(440)
    assert "entered none for PECO" in refusal(nominated(FSL | {"zone": "PECO"}, **inputs))


def test_a_summer_only_registration_has_no_winter_value():
    result = nominated(FSL | {"winter_peak_load_kw": None, "winter_kw": None})
    assert result.values["non_summer_kw"] == 0
    assert "summer_only" in codes(result)


def test_a_level_above_the_peak_is_flagged():
    assert "mill" in said(nominated(FSL | {"summer_kw": 2000}), "level_above_peak")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"loss_factor": 0.05}, "write 5% losses as 1.05"),
        ({"loss_factor": 5}, "loss_factor"),
        ({"winter_kw": None}, "or neither"),
        ({"notice_minutes": 90}, "30, 60 or 120"),
        ({"id": "store"}, "have the id store"),
        ({"zone": "Maine"}, "not a PJM zone"),
    ],
)
def test_a_faulty_registration_is_refused(change, words):
    assert words in refusal(nominated(FSL | change, GLD))


def test_the_plans_clock_skips_weekends_and_holidays():
    values = calculate(
        {"method": "deadlines", "programme": "pjm-dr", "year": "2027/28", "auction_opens": "2025-12-04"}
    ).values
    names = ("plan_due", "duplicates_notice_due", "support_letters_due", "decision_due")
    assert [values[name] for name in names] == ["2025-11-04", "2025-11-19", "2025-11-24", "2025-11-26"]
