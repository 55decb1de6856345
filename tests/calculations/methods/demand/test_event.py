import pytest

from calculations.engine import calculate
from tests.calculations.methods.demand.made import FSL, GLD, window
from tests.calculations.methods.made_loads import codes, refusal, said, write_load

DAY = "2024-07-10"


@pytest.fixture
def event(tmp_path):
    def run(mill=lambda start: 300, store=50, **inputs):
        def store_kw(start):
            return store if start.day == 10 and start.hour >= 14 else 300

        meters = [
            {"path": write_load(tmp_path, "mill.csv", DAY, DAY, mill), "meter_id": "mill"},
            {"path": write_load(tmp_path, "store.csv", "2024-07-01", DAY, store_kw), "meter_id": "M-2"},
        ]
        registrations = [FSL | {"zone": "AEP"}, GLD | {"zone": "PS-NORTH", "meter": "M-2", "notice_minutes": 120}]
        request = {"method": "pjm.dr.event", "event": window(DAY), "registrations": registrations, "meter": meters}
        return calculate(request | inputs, tmp_path)

    return run


def each(result, name):
    return pytest.approx([row[name] for row in result.values["registrations"]])


def test_a_surplus_offsets_a_shortfall_and_the_rest_falls_on_who_missed(event):
    result = event()
    assert each(result, "position_kw") == [-220, 55]
    assert each(result, "allocated_shortfall_kw") == [165, 0]
    assert [result.values[name] for name in ("average_kw", "commitment_kw", "position_kw")] == pytest.approx(
        [945, 1110, -165]
    )
    assert [row["comparison"] for row in result.values["registrations"]] == [None, "portal"]
    assert [chart.title for chart in result.charts] == ["All registrations", "Registration mill", "Registration store"]
    assert len(result.tables["hourly"]) == 4


@pytest.mark.parametrize(("capacity_performance", "shortfall_kw"), [(True, 82.5), (False, 0)])
def test_capacity_performance_is_netted_within_each_hour(event, capacity_performance, shortfall_kw):
    result = event(lambda start: 300 if start.hour == 14 else 0, capacity_performance=capacity_performance)
    assert result.values["shortfall_kw"] == pytest.approx(shortfall_kw)


def test_only_the_zones_that_were_called_count(event):
    result = event(zones=["PSEG"])
    assert [row["id"] for row in result.values["registrations"]] == ["store"]
    assert "mill" in said(result, "unmatched_meter")


def test_a_registration_owes_nothing_until_its_notice_has_run(event):
    result = event(notified=f"{DAY}T13:00")
    assert [hour["commitment_kw"] for hour in result.values["hours"]] == pytest.approx([890, 1110])
    assert result.values["commitment_kw"] == pytest.approx(1000)
    assert event(notified=f"{DAY}T14:00").values["registrations"][1]["average_kw"] is None


def test_the_hours_before_a_late_start_do_not_lower_its_comparison_load(event):
    result = event(event=window(DAY, end="18:00"), notified=f"{DAY}T14:00")
    assert result.values["registrations"][1]["average_kw"] == pytest.approx(275)


def test_a_registration_without_data_keeps_its_commitment_and_gets_no_credit(event):
    spare = [FSL, FSL | {"id": "pit"}]
    assert "no meter named pit" in refusal(event(registrations=spare))
    result = event(registrations=spare, without_data=["pit"])
    assert each(result, "position_kw") == [-220, -890]
    assert "no_data" in codes(result)


def test_one_meter_cannot_serve_two_registrations(event):
    assert "counts once" in refusal(event(registrations=[FSL, FSL | {"id": "twin", "meter": "mill"}]))


def test_registrations_come_from_a_table_too(event, tmp_path):
    table = tmp_path / "registrations.csv"
    table.write_text("Registration;Type;PLC;Summer kW;Loss factor\nmill;Firm Service Level;1000;100;1,1\n")
    assert each(event(registrations=[], registrations_file=table.name), "average_kw") == [670]
    table.write_text(table.read_text() + "mill;FSL;1;1;1\npit;other;1;1;1\n")
    assert event(registrations=[], registrations_file=table.name).tables["faults"]["row"].tolist() == [4, 2, 3]
