import pytest

from calculations.engine import calculate
from tests.calculations.methods.demand.made import FSL, GLD, window
from tests.calculations.methods.made_loads import codes, refusal, write_load

DAY = "2024-07-10"


@pytest.fixture
def compliance(tmp_path):
    def run(registration, kw, day=DAY, first=None, minutes=60, **inputs):
        request = {
            "method": "pjm.dr.compliance",
            "registration": registration,
            "winter_weather_factor": 1.2,
            "event": window(day),
            "meter": write_load(tmp_path, "load.csv", first or day, day, kw, minutes),
        }
        return calculate(request | inputs, tmp_path)

    return run


def hourly(result, name="reduction_kw"):
    return pytest.approx([hour[name] for hour in result.values["hours"]])


@pytest.mark.parametrize(
    ("day", "kw"), [("2024-04-30", 550), ("2024-05-01", 890), ("2024-10-31", 890), ("2024-11-01", 550)]
)
def test_may_to_october_is_measured_from_the_summer_peak(compliance, day, kw):
    assert compliance(FSL, lambda start: 100, day).values["average_kw"] == pytest.approx(kw)


def test_export_earns_nothing_and_a_firm_level_can_go_negative(compliance):
    result = compliance(FSL, lambda start: -300 if start.hour == 14 else 1000)
    assert hourly(result) == [1000, -100]
    assert "export" in codes(result)


def test_an_hour_counts_from_thirty_minutes(compliance):
    result = compliance(FSL, lambda start: 100, event=window(DAY, "13:30", "15:29"))
    assert hourly(result, "minutes") == [30, 60]
    assert hourly(result, "commitment_kw") == [890, 890]
    assert "part_hours" in codes(result)


def test_a_part_hour_is_prorated_only_without_capacity_performance(compliance):
    result = compliance(FSL, lambda start: 100, event=window(DAY, "13:30", "15:00"), capacity_performance=False)
    assert hourly(result, "commitment_kw") == [445, 890]


def test_one_minute_data_measures_the_dispatched_minutes(compliance):
    def kw(start):
        return 100 if (start.hour, start.minute) >= (13, 30) else 900

    inputs = {"event": window(DAY, "13:30", "15:00"), "one_minute_data": True}
    assert hourly(compliance(FSL, kw, minutes=1, **inputs)) == [890, 890]
    assert "one-minute readings" in refusal(compliance(FSL, kw, minutes=15, **inputs))


def test_an_event_without_a_counting_hour_has_no_average(compliance):
    result = compliance(GLD, lambda start: 100, event=window(DAY, "13:45", "14:15"))
    assert (result.values["average_kw"], result.values["hours"]) == (None, [])
    assert "no_hours" in codes(result)


def test_a_drop_counts_below_both_the_comparison_and_the_peak(compliance, tmp_path):
    own = write_load(tmp_path, "own.csv", DAY, DAY, lambda start: {14: 300, 15: 900}.get(start.hour, 50))
    result = compliance(GLD, lambda start: 100, event=window(DAY, end="17:00"), comparison=own)
    assert hourly(result) == [220, 290, 0]
    assert result.values["baseline"] is None


def test_without_a_comparison_load_the_portal_makes_one(compliance):
    result = compliance(GLD, lambda start: 100 if start.day == 10 and start.hour >= 14 else 300, first="2024-06-11")
    assert hourly(result) == [220, 220]
    assert result.values["baseline"]["fit"] is True
    at_two = {trace.label: trace.y[trace.x.index(f"{DAY}T14:00")] for trace in result.charts[0].traces}
    assert at_two == pytest.approx({"Metered load": 100, "Comparison load": 300, "Load that meets the commitment": 100})


def test_a_drop_with_neither_history_nor_comparison_is_refused(compliance):
    assert "comparison load of your own" in refusal(compliance(GLD, lambda start: 100))


def test_a_missing_reading_cannot_hide_a_bad_hour(compliance):
    result = compliance(FSL, lambda start: None if (start.hour, start.minute) == (15, 15) else 100, minutes=15)
    assert "July 10, 2024 15:00 EDT" in refusal(result)


@pytest.mark.parametrize(("capacity_performance", "shortfall_kw"), [(True, 55), (False, 0)])
def test_a_good_hour_offsets_a_bad_one_only_without_capacity_performance(
    compliance, capacity_performance, shortfall_kw
):
    result = compliance(FSL, lambda start: 0 if start.hour == 14 else 200, capacity_performance=capacity_performance)
    assert result.values["shortfall_kw"] == pytest.approx(shortfall_kw)
