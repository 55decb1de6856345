"""Part hours, what a resource owes, accounts, customers and Emergency Action Areas."""

import pandas as pd
import pytest

from tests.calculations.methods.asking import ask, codes, refusal

DAY = "2024-07-16"


def fsl(name, peak=1000, level=200, **more):
    figures = {"peak_load_contribution_kw": peak, "summer_kw": level, "loss_factor": 1}
    return {"id": name, "type": "fsl", "account": f"{name}-1", **figures, **more}


def loads(day=DAY, first=14, **meters):
    rows = [(name, f"{day} {first + at:02}:00", kw) for name, hours in meters.items() for at, kw in enumerate(hours)]
    return pd.DataFrame(rows, columns=["meter", "time", "kW"])


def window(start="14:00", end="16:00", day=DAY):
    return {"start": f"{day}T{start}", "end": f"{day}T{end}"}


@pytest.mark.parametrize(
    ("options", "profiled_kw", "commitment_kw"),
    [
        ({}, 900, 800),
        ({"base_capacity": True}, 900, 800),
        ({"capacity_performance": False}, 600, 800 * 40 / 60),
    ],
)
def test_a_part_hour_is_profiled_or_prorated_and_never_both(tmp_path, options, profiled_kw, commitment_kw):
    request = {"registration": fsl("a"), "event": window("14:20"), "meter": loads(a=[400, 200])}
    first = ask(tmp_path, "pjm.dr.compliance", **request, **options).values["hours"][0]
    assert (first["reduction_kw"], first["profiled_kw"], first["commitment_kw"]) == (600, profiled_kw, commitment_kw)


@pytest.mark.parametrize(("capped", "kw"), [(False, 1600), (True, 1000)])
def test_the_operator_says_whether_the_peak_caps_profiling(tmp_path, capped, kw):
    request = {"registration": fsl("a"), "event": window("14:30"), "meter": loads(a=[200, 200])}
    result = ask(tmp_path, "pjm.dr.compliance", **request, rule_parameters={"peak_caps_profiling": capped})
    assert result.values["hours"][0]["profiled_kw"] == kw


SEASONAL = [
    fsl("rink", 600, 100, winter_peak_load_kw=1300, winter_kw=100, resource="North"),
    fsl("shop", 700, 100, winter_peak_load_kw=400, winter_kw=100, resource="North"),
]
"""1,100 kW in summer and 1,500 kW in winter; the lesser values add up to 800 kW."""


@pytest.mark.parametrize(
    ("day", "options", "owed_kw"),
    [
        ("2024-07-16", {}, 1100),
        ("2025-01-22", {}, 1100),
        ("2017-01-18", {}, 1100),
        ("2017-07-18", {}, 800),
        ("2019-01-22", {}, 800),
        ("2019-01-22", {"base_capacity": True}, 1100),
        ("2019-01-22", {"capacity_performance": False}, 1100),
        ("2019-07-17", {}, 1100),
    ],
)
def test_a_resource_owes_its_daily_nominated_value(tmp_path, day, options, owed_kw):
    request = {"registrations": SEASONAL, "winter_weather_factor": 1, **options}
    meter = loads(day, rink=[100, 100], shop=[100, 100])
    result = ask(tmp_path, "pjm.dr.event", event=window(day=day), meter=meter, **request)
    assert result.values["commitment_kw"] == pytest.approx(owed_kw)


def month(folder, events, registrations, meter, **more):
    resources = [{"name": zone, "zone": zone} for zone in dict.fromkeys(each["zone"] for each in registrations)]
    linked = [each | {"resource": each["zone"]} for each in registrations]
    events = [{"name": f"Call {at}", **each} for at, each in enumerate(events, 1)]
    request = {"events": events, "resources": resources, "registrations": linked, "meter": meter}
    return ask(folder, "pjm.dr.month", year="2024/25", **request, **more)


def shortfalls(result):
    return [each["shortfall_kwh"] for each in result.values["resources"]]


def test_a_summer_only_registration_counts_in_the_summer_sum_of_a_winter_event(tmp_path):
    registrations = [SEASONAL[0] | {"zone": "BGE"}, fsl("pool", 500, 100, zone="BGE")]
    event, meter = window(day="2025-01-22"), loads("2025-01-22", rink=[500, 500])
    result = month(tmp_path, [event], registrations, meter, winter_weather_factor=1)
    assert (result.values["resources"][0]["commitment_kw"], shortfalls(result)) == (900, [200])


PAIR = [fsl("a", zone="BGE"), fsl("b", zone="PEPCO")]


@pytest.mark.parametrize(
    ("areas", "options", "expected"),
    [
        (("East", "east "), {}, [0, 150]),
        (("East", "East"), {"with_base_capacity": ["BGE"], "without_capacity_performance": ["BGE"]}, [0, 150]),
        (("East", "West"), {}, [0, 300]),
        ((None, None), {}, [0, 300]),
        (("East", "East"), {"without_capacity_performance": ["BGE", "PEPCO"]}, [0, 300]),
    ],
)
def test_calls_are_netted_by_the_hour_within_an_area(tmp_path, areas, options, expected):
    events = [window() | {"zones": ["BGE"]}, window("15:00", "17:00") | {"zones": ["PEPCO"]}]
    events = [event | {"area": area} for event, area in zip(events, areas, strict=True)]
    result = month(tmp_path, events, PAIR, loads(a=[0, 0, 0], b=[900, 350, 350]), **options)
    assert shortfalls(result) == expected
    assert [each["hours"] for each in result.values["resources"]] == [2, 2]


@pytest.mark.parametrize("calls", [[("14:00", "14:30"), ("14:30", "16:00")], [("14:00", "16:00"), ("15:00", "16:00")]])
def test_an_hour_that_two_calls_of_an_area_reach_counts_once(tmp_path, calls):
    result = month(tmp_path, [window(*each) | {"area": "East"} for each in calls], PAIR[:1], loads(a=[500, 300]))
    assert shortfalls(result) == [400]


def test_an_hours_shortfall_goes_to_those_that_fell_short_in_it(tmp_path):
    assert shortfalls(month(tmp_path, [window()], PAIR, loads(a=[300, 200], b=[100, 260]))) == [0, 60]


@pytest.mark.parametrize(
    ("other", "refused"),
    [
        ({"account": " 12 34", "zone": "PSEG"}, True),
        ({"account": "1234", "zone": "PS-NORTH"}, True),
        ({"account": "1234"}, True),
        ({"account": "1234", "zone": "BGE"}, False),
        ({"account": "12340", "zone": "PSEG"}, False),
    ],
)
def test_an_account_counts_once_in_its_zone(tmp_path, other, refused):
    registrations = [fsl("a", account="0012-34", zone="PSEG"), fsl("b", **other)]
    result = ask(tmp_path, "pjm.dr.nominated", registrations=registrations)
    assert ("account_twice" in codes(result, "error")) is refused


@pytest.mark.parametrize(("since", "refused"), [("2024-07-10T00:00", False), ("2024-07-09T00:00", True)])
def test_one_registration_of_an_account_may_follow_another(tmp_path, since, refused):
    first, second = fsl("a", zone="BGE", until="2024-07-10T00:00"), fsl("b", zone="BGE", account="a1", since=since)
    assert month(tmp_path, [window()], [first, second], loads(b=[200, 200])).refused is refused


@pytest.mark.parametrize("account", [None, "N/A", "pending", "000"])
def test_a_missing_account_is_a_warning_that_names_the_registration(tmp_path, account):
    result = ask(tmp_path, "pjm.dr.nominated", registrations=[fsl("a", account=account), fsl("b", account=account)])
    assert result.values["summer_kw"] == 1600
    assert "for a and b" in next(each.message for each in result.findings if each.code == "no_account")


CUSTOMERS = [
    {"account": "11", "meter": "x", "peak_load_contribution_kw": 300, "summer_kw": 500},
    {"account": "12", "meter": "y", "peak_load_contribution_kw": 900, "summer_kw": 100},
]
STORES = {"id": "stores", "type": "gld", "loss_factor": 1, "zone": "BGE", "customers": CUSTOMERS}


def test_each_customers_drop_is_capped_and_checked_alone(tmp_path):
    assert ask(tmp_path, "pjm.dr.nominated", registrations=[STORES]).values["summer_kw"] == 400
    comparison = loads(x=[500, 500], y=[600, 600])
    result = month(tmp_path, [window()], [STORES], loads(x=[100, 100], y=[700, 700]), comparison=comparison)
    assert (result.values["resources"][0]["average_kw"], shortfalls(result)) == (200, [400])
    assert "whole_day_owed" in codes(result)


def test_a_customer_without_a_meter_or_named_twice_is_refused(tmp_path):
    result = month(tmp_path, [window()], [STORES], loads(x=[1, 1]), comparison=loads(x=[5, 5]))
    assert "no meter named y" in refusal(result)
    twice = STORES | {"customers": [CUSTOMERS[0], CUSTOMERS[1] | {"account": "011"}]}
    assert "twice on registration stores" in refusal(ask(tmp_path, "pjm.dr.nominated", registrations=[twice]))


def test_rows_of_a_table_can_be_the_customers_of_one_registration(tmp_path):
    rows = pd.DataFrame(CUSTOMERS).rename(columns={"meter": "id"}).assign(type="GLD", part_of="stores")
    result = ask(tmp_path, "pjm.dr.nominated", registrations_file=rows.assign(loss_factor=1))
    assert [(each["id"], each["summer_kw"]) for each in result.values["registrations"]] == [("stores", 400)]
    assert result.tables["customers"]["meter"].tolist() == ["x", "y"]
    differing = ask(tmp_path, "pjm.dr.nominated", registrations_file=rows.assign(loss_factor=[1, 1.1]))
    assert "differ in “Loss factor”" in refusal(differing)


def test_a_guaranteed_drop_with_its_whole_day_owes_nothing_more(tmp_path):
    request = {"registration": fsl("a") | {"type": "gld"}, "event": window()}
    files = {"meter": loads(first=0, a=[100] * 24), "comparison": loads(first=0, a=[400] * 24)}
    assert not codes(ask(tmp_path, "pjm.dr.compliance", **request, **files))
