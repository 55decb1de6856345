from datetime import date

import pytest

from calculations.charts.svg import render
from calculations.engine import calculate
from calculations.methods.isone.references import ages_on
from calculations.run import Run
from tests.calculations.methods.isone.made import codes, measures


def efficiency(folder, *rows, month="2024-07", **inputs):
    return calculate({"method": "isone.efficiency", "month": month, "measures": measures(folder, *rows), **inputs})


@pytest.mark.parametrize(("month", "kw"), [("2024-07", 4), ("2025-01", 2), ("2024-10", None)])
def test_a_month_takes_its_seasons_factors(tmp_path, month, kw):
    result = efficiency(tmp_path, {}, month=month)
    assert (result.values["average_kw"], result.values["with_losses_kw"]) == (kw, kw and pytest.approx(kw * 1.08))
    assert not codes(result)


@pytest.mark.parametrize(
    ("row", "days"),
    [
        ({"installation_date": "2024-07-01"}, 22),
        ({"installation_date": "2024-07-31"}, 1),
        ({"installation_date": "2024-08-01"}, 0),
        ({"installation_date": "2019-07-01", "life_years": 5}, 0),
        ({"installation_date": "2019-08-01", "life_years": 5}, 22),
        ({"life_ends": "2024-07-05"}, 4),
    ],
)
def test_a_measure_counts_on_the_performance_days_of_its_life(tmp_path, row, days):
    result = efficiency(tmp_path, row)
    assert result.values["average_kw"] == pytest.approx(4 * days / 22)
    assert not codes(result)


def test_each_resource_has_its_own_value_and_future(tmp_path):
    rows = {"life_years": 5}, {"life_years": 6}, {"resource": "Pumps", "quantity": 1}
    result = efficiency(tmp_path, *rows, precision=0.05)
    found = [(each["resource"], each["average_kw"], each["average_precision"]) for each in result.values["resources"]]
    assert found == [("Lights", 8, 0.05), ("Pumps", 1, 0.05)]
    future = result.tables["future_capacity"].set_index(["resource", "month"])["average_kw"]["Lights"]
    assert list(future[["2024-07", "2024-12", "2025-01", "2025-06", "2026-01", "2026-06"]]) == [8, 4, 2, 4, 0, 0]
    assert "Future capacity of Pumps" in render(result.charts[1])


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ({"installation_date": None}, "no_installation_date"),
        ({"life_years": None}, "no_life"),
        ({"life_ends": "2019-01-01"}, "life_before_installation"),
    ],
)
def test_a_measure_whose_life_is_unknown_is_refused_by_row(tmp_path, row, code):
    (fault,) = [each for each in efficiency(tmp_path, {}, row).findings if each.severity == "error"]
    assert fault.code == code
    assert "row 3" in fault.where


RECORDS = {"address": "1 Mill Road", "account": "A-17", "distribution_company": "Town Light"}


@pytest.mark.parametrize(
    ("rows", "lacking"),
    [
        ([{"site": "Mill"}, {"site": "MILL", "quantity": 6}], 3),
        ([{"site": "Mill"}, {"site": "Mill", "quantity": 5}], 0),
        ([{"site": "Mill"}, {"site": "Shop", "quantity": 6}], 0),
        ([{"site": "Mill", **RECORDS}, {"site": "Mill", "quantity": 6}], 0),
        ([{"site": "Mill"}, {"site": "Mill", "quantity": 6, "life_years": 1}], 0),
        ([{"address": "1 Mill Road", "quantity": 10}], 2),
        ([{"quantity": 5000}], 0),
        ([{"quantity": 1, "baseline_kw": 21}], 3),
    ],
)
def test_a_facility_needs_its_records_from_10_kw(tmp_path, rows, lacking):
    assert [each.code for each in efficiency(tmp_path, *rows).findings].count("site_record_missing") == lacking


@pytest.mark.parametrize(
    ("published", "inputs", "warnings"),
    [
        ("2019-07-31", {}, set()),
        ("2019-07-31", {"month": "2024-08"}, {"reference_aged"}),
        ("2010-01-01", {"justified_documents": ["state  trm"]}, set()),
        (None, {}, {"reference_undated"}),
    ],
)
def test_a_reference_document_needs_a_justification_once_it_has_aged(tmp_path, published, inputs, warnings):
    row = {"reference_document": "State TRM", "reference_date": published}
    assert codes(efficiency(tmp_path, row, **inputs)) == warnings


def test_a_leap_days_document_ages_on_the_first_of_march():
    assert ages_on(date(2020, 2, 29), Run().rules("isone")) == date(2025, 3, 1)


@pytest.mark.parametrize(("project", "wrong"), [("Retrofit", False), ("Replacement", True), ("New construction", True)])
def test_only_a_retrofit_may_take_the_existing_load_as_its_baseline(tmp_path, project, wrong):
    result = efficiency(tmp_path, {"project_type": project, "baseline_type": "Current load"})
    assert ("wrong_baseline" in codes(result)) == wrong


def test_a_measure_must_lie_in_its_resources_load_zone(tmp_path):
    maine = [{"name": "Lights", "zone": "ME"}]
    assert not codes(efficiency(tmp_path, {"zone": "4001"}, resources=maine))
    assert codes(efficiency(tmp_path, {"zone": "4002"}, resources=maine)) == {"wrong_zone"}
