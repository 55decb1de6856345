import pytest

from calculations.engine import calculate
from tests.calculations.methods.made_loads import codes, refusal, said, write_load


def event(day, start=14, end=18, **more):
    return {"start": f"2024-07-{day:02}T{start:02}:00", "end": f"2024-07-{day:02}T{end:02}:00", **more}


def discharging(start):
    return 100 if 14 <= start.hour < 18 else -110 if start.hour < 4 else 0


@pytest.fixture
def battery(tmp_path):
    def run(kw=discharging, **inputs):
        meter = write_load(tmp_path, "battery.csv", "2024-07-01", "2024-07-08", kw, minutes=15)
        request = {
            "method": "nws.storage",
            "meter": meter,
            "overload": ["12:00", "20:00"],
            "guaranty_kw": 100,
            "events": [event(1)],
            "incentive_per_kw": 1000,
            "deduction_per_kwh": 2,
        }
        return calculate(request | inputs, tmp_path)

    return run


def test_a_season_from_events_to_payment(battery):
    changed = {(1, 12): -80, (1, 19): 50, (3, 13): -30, (3, 20): -500}
    result = battery(
        lambda start: changed.get((start.day, start.hour), discharging(start)),
        events=[event(1), event(2)],
        restricted_days=["2024-07-03"],
    )
    first = result.values["events"][0]
    assert [first[name] for name in ("charging_kw", "average_kw", "adjusted_factor")] == pytest.approx([-20, 80, 0.7])
    assert result.values["season_factor"] == pytest.approx(0.85)
    assert [result.values[name] for name in ("earned", "restricted_deduction", "payment", "owed")] == [
        4250,
        60,
        4190,
        0,
    ]
    assert len(result.charts) == 3
    assert not [finding for finding in result.findings if finding.severity == "warning"]


def test_readings_are_netted_over_the_hour(battery):
    result = battery(lambda start: (-40, 40)[start.minute >= 30] if start.hour == 12 else discharging(start))
    assert result.values["events"][0]["charging_kw"] == 0


def test_a_two_way_meters_output_is_received_less_delivered(battery, tmp_path):
    rows = [f"2024-07-01 {hour}:00,{40 if hour == 12 else 0},{100 if 14 <= hour < 18 else 0}" for hour in range(12, 20)]
    (tmp_path / "two_way.csv").write_text("\n".join(["start,Delivered kWh,Received kWh", *rows]))
    result = battery(meter="two_way.csv")
    assert (result.values["events"][0]["charging_kw"], result.values["events"][0]["average_kw"]) == (-10, 90)
    assert {"two_way_meter", "coarse_readings"} <= set(codes(result))


def test_an_event_that_fills_the_period_has_no_charging_adjustment(battery):
    assert battery(overload=["14:00", "18:00"]).values["events"][0]["charging_kw"] == 0


def test_an_event_after_midnight_belongs_to_the_evening_before(battery):
    result = battery(
        lambda start: -40 if (start.day, start.hour) == (1, 22) else 100,
        overload=["20:00", "04:00"],
        events=[event(2, 0, 4)],
    )
    assert (result.values["events"][0]["day"], result.values["events"][0]["charging_kw"]) == ("2024-07-01", -10)


@pytest.mark.parametrize(("choice", "charging_kw"), [("reading", -15), ("hour", 0)])
def test_the_operator_chooses_what_a_missing_reading_zeroes(battery, choice, charging_kw):
    def kw(start):
        return (None if start.minute == 15 else -80) if (start.day, start.hour) == (1, 12) else discharging(start)

    result = battery(kw, rule_parameters={"missing_readings": choice})
    assert result.values["events"][0]["charging_kw"] == charging_kw
    assert result.tables["excluded_or_zero"]["eastern"].tolist() == ["July 1, 2024 12:00 EDT"]
    assert "July 1, 2024 12:00" in said(result, "missing_readings")


def test_a_negative_payment_is_owed_and_the_factor_has_a_floor(battery):
    result = battery(lambda start: -discharging(start))
    assert (result.values["season_factor"], result.values["payment"], result.values["owed"]) == (-0.9, -4500, 4500)
    assert "$4,500.00 is owed" in said(result, "payment_owed")
    assert "during events" in said(result, "sign_reversed")


def test_a_reversed_sign_shows_before_the_first_event(battery):
    assert "sign_reversed" in codes(battery(lambda start: -discharging(start), events=[]))
    assert "sign_reversed" not in codes(battery(events=[]))


def test_half_a_cent_rounds_up_and_the_statement_adds_up(battery):
    result = battery(
        lambda start: -1.005 if (start.day, start.hour) == (3, 12) else discharging(start),
        restricted_days=["2024-07-03", "2024-07-03"],
        deduction_per_kwh=1,
    )
    assert (result.values["restricted_deduction"], result.values["payment_cents"]) == (1.01, 499899)


def test_a_season_without_events_has_no_payment(battery):
    result = battery(events=[], restricted_days=["2024-07-03"], overload=["03:00", "05:00"])
    assert [result.values[name] for name in ("season_factor", "payment", "restricted_deduction")] == [None, None, 220]
    assert "no_events" in codes(result)


def test_a_changed_call_window_is_measured_against_its_own_capacity(battery):
    values = battery(events=[event(1, 13, 18, adjusted_kw=80)]).values
    assert (values["events"][0]["performance_factor"], values["payment"]) == (1, 5000)


def test_short_notice_and_short_events_are_flagged_and_still_count(battery):
    result = battery(
        events=[event(2, notified="2024-07-01T17:00"), event(3, end=17, notified="2024-07-02T17:01")],
        restricted_days=[{"day": "2024-07-05", "notified": "2024-07-05T13:00"}],
    )
    assert [(each["short_notice"], each["short_event"]) for each in result.values["events"]] == [
        (False, False),
        (True, True),
    ]
    assert "20 h 59 min" in said(result, "short_notice")
    assert "no advance notice" in said(result, "short_notice")
    assert result.values["season_factor"] == 1


def test_only_days_in_the_season_so_far_count(battery):
    october = {"start": "2024-10-01T14:00", "end": "2024-10-01T18:00"}
    result = battery(events=[event(1), event(20), october], through="2024-07-08")
    assert [each["adjusted_factor"] for each in result.values["events"]] == [1, None, None]
    assert (result.values["season_factor"], result.values["complete"]) == (1, False)
    assert {"not_yet_assessed", "outside_season"} <= set(codes(result))


def test_an_event_without_data_is_taken_as_zero(battery):
    result = battery(events=[event(20)])
    assert result.values["events"][0]["average_kw"] == 0
    assert len(result.tables["excluded_or_zero"]) == 8


@pytest.mark.parametrize(
    ("events", "words"),
    [
        ([event(1, 12, 16), event(1, 16, 20)], "one call window"),
        ([event(1) | {"end": "2024-07-01T18:30"}], "on the hour"),
        ([event(1) | {"end": "2024-07-11T18:00"}], "24 hours at most"),
        ([event(1), {"start": "2023-07-01T14:00", "end": "2023-07-01T18:00"}], "2023 and 2024"),
    ],
)
def test_events_that_cannot_be_assessed_are_refused(battery, events, words):
    assert words in refusal(battery(events=events))
