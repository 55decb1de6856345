import pandas as pd
import pytest

from calculations.engine import calculate
from tests.reference import reference_file


def hourly(first, last, kw, meter=None):
    """`kw` is a number, or a function of the Eastern time that gives None for a missing hour."""
    times = pd.date_range(first, f"{last} 23:00", freq="h", tz="America/New_York")
    rows = [(time.tz_convert("UTC").isoformat(), kw(time) if callable(kw) else kw) for time in times]
    table = pd.DataFrame([row for row in rows if row[1] is not None], columns=["timestamp", "kwh"])
    return table if meter is None else table.assign(meter_id=meter)[["meter_id", "timestamp", "kwh"]]


@pytest.fixture
def run(tmp_path):
    def run(method, programme="pjm-ee", options=None, **tables):
        for name, table in tables.items():
            table.to_csv(tmp_path / f"{name}.csv", index=False)
        sources = {name: {"path": f"{name}.csv", **(options or {})} for name in tables}
        return calculate({"method": method, "programme": programme, **sources}, tmp_path)

    return run


def said(result):
    return {finding.code: finding.message for finding in result.findings}


def test_only_performance_hours_count(run):
    def load(time):
        return 10 if 14 <= time.hour < 18 and time.weekday() < 5 and f"{time:%m%d}" not in ("0619", "0704") else 99

    result = run("window_average", meter=hourly("2024-05-20", "2024-09-10", load))
    assert result.values == {"summer_kw": 10, "winter_kw": None, "summer_hours": 252, "winter_hours": 0, "meters": 1}
    assert "winter" in said(result)["season_absent"]
    assert not {"missing_hours", "partial_season"} & set(said(result))
    assert result.steps[0].inputs == {"kwh": 2520, "hours": 252}
    assert "meter.csv" in result.steps[0].where


def test_a_gap_and_a_short_season_are_told_apart(run):
    result = run("window_average", meter=hourly("2024-07-01", "2024-07-03", lambda at: None if at.day == 2 else 6))
    assert (result.values["summer_kw"], result.values["summer_hours"]) == (6, 8)
    assert "4 of 252" in said(result)["missing_hours"]
    assert "14:00 Eastern on July 2, 2024" in said(result)["missing_hours"]
    assert "240 of 252" in said(result)["partial_season"]


@pytest.mark.parametrize(
    ("programme", "confirmed", "kw", "code"),
    [("pjm-ee", False, 4, "zero_run"), ("isone", False, 8, "unconfirmed_zeros"), ("isone", True, 4, "zero_run")],
)
def test_zeros_count_unless_the_programme_wants_them_confirmed(run, programme, confirmed, kw, code):
    meter = hourly("2024-07-01", "2024-07-02", lambda at: 0 if at.day == 2 else 8)
    result = run("window_average", programme, {"zeros_confirmed": confirmed}, meter=meter)
    assert result.values["summer_kw"] == kw
    assert code in said(result)


def test_the_reduction_is_the_baseline_mean_less_the_reporting_mean(run):
    baseline = hourly("2023-02-27", "2023-06-02", 50)
    reporting = hourly("2024-02-27", "2024-06-04", lambda at: 38 if at.month == 6 else 53)
    result = run("metered", baseline=baseline, reporting=reporting)
    assert (result.values["summer_kw"], result.values["winter_kw"]) == (12, -3)
    assert "winter load rose by 3 kW" in said(result)["load_rose"]
    summer = result.charts[0]
    assert [(trace.label, trace.y[14]) for trace in summer.traces] == [("Baseline", 50), ("Reporting", 38)]
    assert [(band.start, band.end) for band in summer.bands] == [(14, 18)]


@pytest.mark.parametrize(("day", "code"), [("2024-07-02", "periods_overlap"), ("2023-07-05", "periods_swapped")])
def test_periods_out_of_order_are_a_warning(run, day, code):
    assert code in said(run("metered", baseline=hourly("2024-07-01", "2024-07-02", 5), reporting=hourly(day, day, 4)))


def meters(day, **loads):
    return pd.concat(hourly(day, day, kw, name) for name, kw in loads.items())


def test_a_meter_in_one_period_only_is_no_saving(run):
    result = run(
        "metered", baseline=meters("2023-07-05", A=10, B=20, gone=500), reporting=meters("2024-07-02", b=15, A=9)
    )
    assert result.values["summer_kw"] == 6
    assert "Only the baseline data have meter gone" in said(result)["meter_unmatched"]
    assert result.tables["meters"].set_index("meter")["summer_kw"].to_dict() == {"A": 1, "B": 5}


def test_a_season_that_a_meter_has_in_one_period_only_is_no_saving(run):
    baseline = pd.concat([meters("2023-02-01", A=10, B=20), meters("2023-07-05", A=10, B=20)])
    reporting = pd.concat([meters("2024-02-01", A=7), meters("2024-07-02", A=9, B=15)])
    result = run("metered", baseline=baseline, reporting=reporting)
    assert (result.values["summer_kw"], result.values["winter_kw"]) == (6, 3)
    assert "meter B" in said(result)["meter_without_season"]


def test_periods_without_a_common_meter_are_refused(run):
    result = run("metered", baseline=meters("2023-07-05", A=1, B=2), reporting=meters("2024-07-02", C=1, D=2))
    assert result.refused
    assert "no_common_meter" in said(result)


def test_meters_add_up_and_seasons_are_pooled_by_the_hour(run):
    short = hourly("2023-08-31", "2023-08-31", 10, "A")
    result = run(
        "window_average",
        meter=pd.concat([short, hourly("2024-07-01", "2024-07-03", 2, "A"), meters("2024-07-01", B=1)]),
    )
    assert result.values["summer_kw"] == (10 + 3 * 2) / 4 + 1


def test_a_real_building():
    before, after = (
        {"path": str(reference_file(f"buildings/b2_{year}.csv")), "timezone": "Etc/GMT+5"} for year in (2017, 2018)
    )
    values = calculate({"method": "metered", "programme": "pjm-ee", "baseline": before, "reporting": after}).values
    assert (values["summer_kw"], values["winter_kw"]) == pytest.approx((24.35, 67.55), abs=0.005)
