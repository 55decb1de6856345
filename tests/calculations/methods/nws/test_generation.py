import pytest

from calculations.engine import calculate
from tests.calculations.methods.made_loads import codes, refusal, said, write_load


@pytest.fixture
def generator(tmp_path):
    def run(kw=lambda start: 100, last="2024-05-14", **inputs):
        meter = write_load(tmp_path, "generator.csv", "2024-05-01", last, kw, minutes=15)
        request = {"year": 2024, "overload": ["14:00", "18:00"], "pledge_kw": 100, "through": "2024-05-14"}
        return calculate({"method": "nws.generation", "meter": meter} | request | inputs, tmp_path)

    return run


def test_a_whole_season_has_every_weekday_holidays_included(generator):
    values = generator(last="2024-09-30", through=None).values
    assert (values["overload_hours"], values["lowest_hours"], values["hours"]) == (109 * 4, 21, 415)
    assert (values["performance_factor"], values["complete"]) == (1, True)


def test_outages_go_first_and_then_the_lowest_hours_rounded_down(generator):
    def kw(start):
        return {(2, 14): 0, (3, 14): 10, (6, 14): 26}.get((start.day, start.hour), 100)

    result = generator(kw, outages=[{"start": "2024-05-02T14:50", "end": "2024-05-02T15:10"}])
    assert (result.values["outage_hours"], result.values["lowest_hours"], result.values["hours"]) == (2, 1, 37)
    assert result.values["average_kw"] == pytest.approx(98)
    assert result.tables["excluded_or_zero"][["eastern", "reason"]].to_numpy().tolist() == [
        ["May 2, 2024 14:00 EDT", "Utility outage"],
        ["May 2, 2024 15:00 EDT", "Utility outage"],
        ["May 3, 2024 14:00 EDT", "Among the lowest 5%"],
    ]
    assert "season_so_far" in codes(result)


def test_fridays_period_runs_into_saturday_and_sundays_is_left_out(generator):
    def kw(start):
        return {5: 200, 0: 0}.get(start.weekday(), 100) if start.hour < 2 else 100

    result = generator(kw, overload=["22:00", "02:00"], through="2024-05-06")
    assert result.values["average_kw"] == pytest.approx((14 * 100 + 2 * 200) / 16)


@pytest.mark.parametrize(("kw", "underperformance"), [(33.3, 0), (33.2, 3.8), (50, 0)])
def test_underperformance_starts_below_ninety_per_cent(generator, kw, underperformance):
    result = generator(lambda start: kw, pledge_kw=37, event_days=["2024-05-04", "2024-05-04"])
    (event,) = result.values["events"]
    assert event["underperformance_kw"] == pytest.approx(underperformance)
    assert event["performance_factor"] == pytest.approx(kw / 37)
    assert [chart.title for chart in result.charts] == ["Event on May 4, 2024"]


def test_an_outage_in_an_event_is_a_finding_and_changes_no_figure(generator):
    result = generator(
        lambda start: 0 if (start.day, start.hour) == (4, 15) else 100,
        event_days=["2024-05-04"],
        outages=[{"start": "2024-05-04T15:00", "end": "2024-05-04T16:00"}],
    )
    assert result.values["events"][0]["average_kw"] == 75
    assert "May 4, 2024 15:00" in said(result, "outage_in_event")


def test_output_is_net_of_parasitic_load(generator, tmp_path):
    pump = write_load(tmp_path, "pump.csv", "2024-05-01", "2024-05-13", lambda start: 10, minutes=15)
    result = generator(parasitic=pump, event_days=["2024-05-13", "2024-05-14"])
    assert [event["average_kw"] for event in result.values["events"]] == [90, 100]
    assert "Parasitic load readings missing" in said(result, "missing_readings")


def test_a_negative_parasitic_load_is_refused(generator, tmp_path):
    pump = write_load(tmp_path, "pump.csv", "2024-05-01", "2024-05-14", lambda start: -10, minutes=15)
    assert "would add to the output" in refusal(generator(parasitic=pump))


def test_another_years_file_is_refused(generator):
    assert "no reading from May 1, 2025" in refusal(generator(year=2025, through=None))


def test_before_the_season_there_is_no_factor(generator):
    result = generator(through="2024-04-30")
    assert (result.values["hours"], result.values["performance_factor"]) == (0, None)
    assert "no_hours" in codes(result)


def test_negative_output_suggests_a_reversed_sign(generator):
    assert "sign_reversed" in codes(generator(lambda start: -100))
