"""Load management from its baseline, and each meter's own limits and register."""

import pytest

from calculations.engine import calculate
from tests.calculations.methods.isone.made import at, codes, meter, monthly

HOURS = 31 * 24


def managed(folder, metered, baseline=500, **inputs):
    files = {"baseline": meter(folder, "baseline", baseline), "reporting": meter(folder, "load", metered)}
    return monthly(None, **files, **inputs)


def test_no_reduction_and_a_negative_one_count_and_the_limits_are_the_meters(tmp_path):
    result = managed(tmp_path, at({"1 13:00": 500, "1 14:00": 588}, 412), low_kw=300, high_kw=600)
    assert (result.values["hours"], result.values["average_kw"]) == (88, 85)


def test_a_failed_reading_or_a_gap_in_the_baseline_is_no_reduction(tmp_path):
    result = managed(tmp_path, at({"1 13:00": 0, "1 14:00": 9}, 400), at({"2 13:00": None}, 500), low_kw=100)
    assert (result.values["hours"], result.values["average_kw"]) == (85, 100)
    assert {"below_low_limit", "baseline_gaps"} <= codes(result)


def test_a_baseline_from_another_month_is_refused(tmp_path):
    files = {"baseline": meter(tmp_path, "b", 500, month="2023-07"), "reporting": meter(tmp_path, "m", 400)}
    assert codes(monthly(None, **files), "error") == {"no_baseline"}


@pytest.fixture
def two(tmp_path):
    small = meter(tmp_path, "a", at({"1 13:00": 800}, 100), meter_id="A")
    return [small, meter(tmp_path, "b", 900, meter_id="B")]


@pytest.mark.parametrize(
    ("checks", "kw"),
    [
        ({"high_kw": {"A": 150, "B": 1000}}, 1000),
        ({"high_kw": 1000, "meter_limits": [{"meter": "A", "high_kw": 150}]}, 1000),
        ({"register_kwh": {"A": 90 * HOURS, "B": 910 * HOURS}}, 900),
        ({"meter_registers": [{"meter": "A", "register_kwh": 90 * HOURS}]}, 900),
    ],
)
def test_each_meter_is_held_to_its_own_figures(two, checks, kw):
    assert monthly(two, **checks).values["average_kw"] == kw


def test_one_register_for_several_meters_is_a_warning_and_an_unknown_name_an_error(two):
    assert "one_register" in codes(monthly(two, register_kwh=1000 * HOURS))
    assert codes(monthly(two, low_kw={"C": 1}), "error") == {"unknown_meter"}


@pytest.mark.parametrize(
    ("registers", "each", "overall"),
    [
        ({"A": 101, "B": 900}, [True, True], True),
        ({"A": 90, "B": 910}, [False, True], False),
        ({"B": 900}, [None, True], None),
    ],
)
def test_the_sum_check_passes_only_if_each_meters_does(two, registers, each, overall):
    request = {"method": "meter.validate", "programme": "isone", "meter": two, "low_kw": 1, "high_kw": 2000}
    values = calculate(request | {"register_kwh": {name: kw * HOURS for name, kw in registers.items()}}).values
    assert ([row["sum_check"] for row in values["meters"]], values["sum_check"]) == (each, overall)
